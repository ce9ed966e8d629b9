(** From a row that is sorted in coarse classes of columns, to the rows sorted in finer ones.

    Classes are runs of columns, given by a mask whose bit j *joins* column j to column j + 1.
    They are split at one place after another. At each split, ones move from the end of the left
    part to the right part. *)
From Zformal Require Import Rearrange.
From Zformal Require Export Sieve.

Definition sorted_at (y : int) (j : nat) : Prop := has y (S j) = true -> has y j = true.
Definition sorted (joins y : int) : Prop := forall j, has joins j = true -> sorted_at y j.

Record split :=
  { left_part : int; right_part : int; first_right : int; most_moves : nat; check : sieve }.

Definition can_move (s : split) (y : int) : bool :=
  if (y land left_part s =? 0)%uint63 then false
    else negb (y land right_part s =? right_part s)%uint63.

Definition move (s : split) (y : int) : int :=
  let on_left := (y land left_part s)%uint63 in
  ((y lxor on_left) lor ((on_left >> 1) land left_part s) lor
   ((y << 1) land right_part s) lor first_right s)%uint63.

Definition spread (b : int) (s : split) (deeper : int -> list int -> list int) :=
  fix spread (moves : nat) (y : int) (found : list int) : list int :=
    let found := if passes b (check s) y then deeper y found else found in
    if can_move s y then match moves with O => found | S k => spread k (move s y) found end
    else found.

Definition extend : int -> list split -> int -> list int -> list int :=
  Eval cbv beta delta [spread] in
  fix extend b splits y found :=
    match splits with
    | [] => y :: found
    | s :: rest => spread b s (extend b rest) (most_moves s) y found
    end.

Definition between (first last : int) : int := minus (first_bits last) (first_bits first).

Fixpoint class_end (fuel : nat) (joins j : int) : int :=
  match fuel with
  | S k => if test joins j then class_end k joins (j + 1) else j + 1
  | O => j + 1
  end%uint63.

(** The splits after column j, whose fine class starts at [first], and the columns that they touch.
    *)
Fixpoint splits_from (n : nat) (b coarse fine : int) (s : sieve) (count : nat) (first j : int) :
  list split * int :=
  match count with
  | O => ([], 0%uint63)
  | S k =>
      let next := (j + 1)%uint63 in
      let '(rest, open) :=
        splits_from n b coarse fine s k (if test fine j then first else next) next in
      if test (minus coarse fine) j then
        let last := class_end n coarse next in
        let whole := between first last in
        ({| left_part := between first next; right_part := between next last;
          first_right := only next;
            most_moves := n; check :=
              restrict b s open (minus whole open) |} :: rest, (open lor whole)%uint63)
      else (rest, open)
  end.

Record refinement := { first_check : sieve; splits : list split }.

Definition refinement_of (b : int) (n : nat) (coarse fine : int) (s : sieve) : refinement :=
  let '(splits, open) := splits_from n b coarse fine s n 0 0 in
  {| first_check := restrict b s open max_int; splits := splits |}.

(** Adds to [found] the rows that pass the sieve, are sorted in the fine classes, and sort to y. *)
Definition refine (b : int) (r : refinement) (y : int) (found : list int) : list int :=
  if passes b (first_check r) y then extend b (splits r) y found else found.

Lemma extend_cons b s rest : extend b (s :: rest) = spread b s (extend b rest) (most_moves s).
Proof. reflexivity. Qed.

Lemma spread_keeps b s deeper x : (forall y found, In x found -> In x (deeper y found)) ->
  forall moves y found, In x found -> In x (spread b s deeper moves y found).
Proof.
  intros H. induction moves; intros; cbn [spread]; destruct (passes _ _ _), (can_move _ _); auto.
Qed.

Lemma extend_keeps b x splits : forall y found, In x found -> In x (extend b splits y found).
Proof. induction splits; intros; [now right|]. rewrite extend_cons. now apply spread_keeps. Qed.

Lemma refine_keeps b r x y found : In x found -> In x (refine b r y found).
Proof. unfold refine. destruct (passes _ _ _); auto using extend_keeps. Qed.

Lemma has_between first last j : (first <= 63)%nat -> (last <= 63)%nat ->
  has (between (of_nat first) (of_nat last)) j = (first <=? j)%nat && (j <? last)%nat.
Proof.
  intros. unfold between. autorewrite with has. rewrite !idx_of_nat by lia. now compare_nats.
Qed.

Lemma sorted_run y first last : (first <= last)%nat ->
  (forall j, (first <= j)%nat -> (S j < last)%nat -> sorted_at y j) ->
  exists u, (first <= u <= last)%nat /\ forall j, (first <= j < last)%nat -> has y j = (j <? u)%nat.
Proof.
  induction 1 as [|last Hle IH]; intros H; [exists first; split; lia|].
  destruct IH as (u & Hu & Hrun); [auto|]. destruct (has y last) eqn:E.
  - exists (S last). split; [lia|]. intros j Hj.
    destruct (Nat.eq_dec j last) as [->|]; [now compare_nats|].
    destruct last; [lia|]. apply H in E; try lia. rewrite Hrun in * by lia. revert E.
    now compare_nats.
  - exists u. split; [lia|]. intros j Hj.
    destruct (Nat.eq_dec j last) as [->|]; [now compare_nats | apply Hrun; lia].
Qed.

(** Opaque, as nothing is gained by computing it. *)
Lemma some_mask f : { y | forall j, has y j = (j <? 63)%nat && f j }.
Proof. exists (mask_of 63 f). intros. now apply has_mask_of. Qed.

Definition as_mask (f : nat -> bool) : int := proj1_sig (some_mask f).

Section Complete.
  (** G holds for all the rearrangements of some row within the coarse classes. *)
  Variables (b coarse : int) (G : int -> Prop).
  Hypothesis closed :
    forall u v z z', (u < v)%nat -> (forall j, (u <= j < v)%nat -> has coarse j = true) ->
    G z -> (forall j, has z' j = has z (exchange u v j)) -> G z'.

  Section OneSplit.
    Variables (first next last limit : nat) (tested : sieve).
    Hypothesis in_order : (first < next < last /\ last <= 63 /\ last <= limit)%nat.
    Hypothesis joined : forall j, (first <= j)%nat -> (S j < last)%nat -> has coarse j = true.

    Let s := {| left_part := between (of_nat first) (of_nat next);
                right_part := between (of_nat next) (of_nat last);
                first_right := only (of_nat next); most_moves := limit; check := tested |}.

    (** Outside the class, the row y. Inside, ones up to u in the left part and v in the right. *)
    Let shape (y : int) (u v j : nat) : bool :=
      if (j <? first)%nat then has y j else if (j <? next)%nat then (j <? u)%nat
      else if (j <? last)%nat then (j <? v)%nat else has y j.

    Lemma has_shape y u v j : has (as_mask (shape y u v)) j = shape y u v j.
    Proof.
      unfold as_mask. rewrite (proj2_sig (some_mask _)). destruct (Nat.ltb_spec j 63); [easy|].
      unfold shape. compare_nats. now rewrite has_high.
    Qed.

    Lemma move_shape y u v : (first <= u < next)%nat -> (next <= v < last)%nat ->
      can_move s (as_mask (shape y (S u) v)) = true /\
      move s (as_mask (shape y (S u) v)) = as_mask (shape y u (S v)).
    Proof.
      intros Hu Hv. unfold can_move, move. cbn [s left_part right_part first_right]. split.
      - destruct (_ =? 0)%uint63 eqn:E.
        + rewrite empty_spec in E. specialize (E u). revert E.
          rewrite has_land, has_shape, has_between by lia. unfold shape. now compare_nats.
        + apply negb_true_iff, not_true_iff_false. intros F%eqb_spec%(f_equal (fun w => has w v)).
          revert F. rewrite has_land, has_shape, has_between by lia. unfold shape. now compare_nats.
      - apply has_ext. intros j Hj.
        rewrite !has_lor, has_lxor, !has_land, has_half, has_land, has_lsl, has_only, !has_shape.
        rewrite !has_between, idx_of_nat by lia. change (idx 1) with 1%nat.
        destruct (Nat.ltb_spec j 63); [|lia].
        destruct (Nat.leb_spec first j), (Nat.ltb_spec j next), (Nat.leb_spec next j),
          (Nat.ltb_spec j last), (Nat.eqb_spec j next); try (exfalso; lia);
          cbn [andb]; rewrite ?andb_false_r, ?andb_true_r, ?xorb_false_r, ?xorb_nilpotent,
            ?orb_false_r;
          unfold shape; now compare_nats.
    Qed.

    Lemma undo_moves deeper x y : (forall y found, In x found -> In x (deeper y found)) ->
      forall gap u v least, (u + gap = next)%nat -> (first <= u)%nat -> (next <= v <= last)%nat ->
      G (as_mask (shape y u v)) ->
      (forall moves found, (least <= moves)%nat ->
        In x (spread b s deeper moves (as_mask (shape y u v)) found)) ->
      exists z, G z /\ (forall j, (j < first \/ last <= j)%nat -> has z j = has y j) /\
        (forall j, (first <= j)%nat -> (S j < last)%nat -> sorted_at z j) /\
        forall moves found, (least + gap <= moves)%nat -> In x (spread b s deeper moves z found).
    Proof.
      intros Hkeeps. induction gap as [gap IH] using lt_wf_ind.
      intros u v least Hgap Hu Hv HG Hfound.
      assert (Hcases : (u = next \/ v = next) \/ (u < next < v)%nat) by lia.
      destruct Hcases as [Hdone|Hmore].
      - exists (as_mask (shape y u v)). repeat split; trivial.
        + intros j Hj. rewrite has_shape. unfold shape. now compare_nats.
        + intros j ? ?. unfold sorted_at. rewrite !has_shape. unfold shape. now compare_nats.
        + intros. apply Hfound. lia.
      - destruct v as [|v], gap as [|gap]; try lia. rewrite <- Nat.add_succ_comm.
        apply (IH gap (Nat.lt_succ_diag_r _) (S u) v); try lia.
        + apply (closed u v _ _) with (3 := HG); [lia | intros; apply joined; lia |].
          intros j. rewrite !has_shape.
          destruct (exchange_spec u v j) as [[-> ->]|[[-> ->]|(? & ? & ->)]]; unfold shape;
            now compare_nats.
        + intros [|moves] found Hmoves; [lia|]. cbn [spread].
          destruct (move_shape y u v) as [-> ->]; try lia. apply Hfound. lia.
    Qed.

    Lemma undo_split deeper x y : (forall y found, In x found -> In x (deeper y found)) ->
      G y -> passes b tested y = true -> (forall found, In x (deeper y found)) ->
      (forall j, (first <= j)%nat -> (S j < last)%nat -> S j <> next -> sorted_at y j) ->
      exists z, G z /\ (forall j, (j < first \/ last <= j)%nat -> has z j = has y j) /\
        (forall j, (first <= j)%nat -> (S j < last)%nat -> sorted_at z j) /\
        forall found, In x (spread b s deeper limit z found).
    Proof.
      intros Hkeeps HG Hpasses Hfound Hsorted.
      destruct (sorted_run y first next) as (u & Hu & Hleft); [lia | intros; apply Hsorted; lia |].
      destruct (sorted_run y next last) as (v & Hv & Hright); [lia | intros; apply Hsorted; lia |].
      assert (E : as_mask (shape y u v) = y).
      { apply has_ext. intros j _. rewrite has_shape. unfold shape.
        destruct (Nat.ltb_spec j first), (Nat.ltb_spec j next), (Nat.ltb_spec j last);
          trivial; symmetry; auto. }
      destruct (undo_moves deeper x y Hkeeps (next - u) u v 0) as (z & ? & ? & ? & Hz);
        rewrite ?E; trivial; try lia.
      - intros [|moves] found _; cbn [spread s check]; rewrite Hpasses; destruct (can_move _ _);
          auto using spread_keeps.
      - exists z. repeat split; trivial. intros. apply Hz. lia.
    Qed.
  End OneSplit.

  Variables (n : nat) (fine : int) (s : sieve).
  Hypothesis narrow : (n <= 62)%nat.
  Hypothesis coarse_inside : forall j, has coarse j = true -> (S j < n)%nat.
  Hypothesis finer : forall j, has fine j = true -> has coarse j = true.

  Lemma class_end_spec fuel : forall j, (j < n <= fuel + j)%nat ->
    exists last, class_end fuel coarse (of_nat j) = of_nat (S last) /\ (j <= last < n)%nat /\
      has coarse last = false /\ forall i, (j <= i < last)%nat -> has coarse i = true.
  Proof.
    induction fuel as [|fuel IH]; intros j Hj; [lia|]. cbn [class_end].
    rewrite test_spec, idx_of_nat, <- of_nat_S by lia. destruct (has coarse j) eqn:E.
    - destruct (IH (S j)) as (last & -> & ? & ? & H); [apply coarse_inside in E; lia|].
      exists last. repeat split; trivial; try lia. intros i ?.
      destruct (Nat.eq_dec i j) as [->|]; [easy | apply H; lia].
    - exists j. repeat split; trivial; lia.
  Qed.

  Lemma splits_complete y : G y -> sorted fine y -> passes b s y = true ->
    forall count first j, (j + count = n)%nat -> (first <= j)%nat ->
    (forall i, (first <= i < j)%nat -> has fine i = true) ->
      (forall i, S i = first -> has fine i = false) ->
    let '(rest, open) := splits_from n b coarse fine s count (of_nat first) (of_nat j) in
    exists z, G z /\ (forall i, has open i = false -> has z i = has y i) /\ sorted fine z /\
      (forall i, (j <= i)%nat -> has coarse i = true -> sorted_at z i) /\
      forall found, In y (extend b rest z found).
  Proof.
    intros HG Hsorted Hpasses. induction count as [|count IH]; intros first j Hn Hfirst Hrun Hstart.
    { exists y. repeat split; trivial; [|now left]. intros i ? ?%coarse_inside. lia. }
    cbn [splits_from]. rewrite !test_spec, has_minus, idx_of_nat, <- of_nat_S by lia.
    specialize (IH (if has fine j then first else S j) (S j)).
    replace (if has fine j then of_nat first else _)
      with (of_nat (if has fine j then first else S j))
      by now destruct (has fine j).
    destruct (splits_from _ _ _ _ _ count _ _) as [rest open].
    destruct IH as (z & Gz & Hsame & Hfine & Hcoarse & Hfound);
      [lia | destruct (has fine j); lia | | |].
    { intros i. destruct (has fine j) eqn:E; [|lia].
      destruct (Nat.eq_dec i j) as [->|]; [easy | intros; apply Hrun; lia]. }
    { destruct (has fine j) eqn:E; [easy | now intros i [= ->]]. }
    destruct (has coarse j && negb (has fine j)) eqn:E; cycle 1.
    { exists z. repeat split; trivial. intros i Hi Hjoin.
      destruct (Nat.eq_dec i j) as [->|]; [|apply Hcoarse; trivial; lia].
      apply Hfine. rewrite Hjoin in E. now destruct (has fine j). }
    apply andb_true_iff in E as [Hjoin _]. pose proof (coarse_inside _ Hjoin) as Hj.
    destruct (class_end_spec n (S j)) as (last & -> & Hlast & Hend & Hclass); [lia|].
    set (tested := restrict _ _ _ _).
    destruct (undo_split first (S j) (S last) n tested)
      with (deeper := extend b rest) (x := y) (y := z)
      as (w & Gw & Houtside & Hinside & Hw); auto using extend_keeps; try lia.
    { intros i ? ?. destruct (lt_eq_lt_dec i j) as [[?| ->]|?]; auto. apply Hclass. lia. }
    { now apply passes_restrict with y. }
    { intros i ? ? ?. destruct (le_lt_dec j i); [apply Hcoarse, Hclass; lia | auto]. }
    assert (Hkept : forall i, has coarse i = true -> S i <> first -> sorted_at z i ->
      sorted_at w i).
    { intros i Hi ? Hz. assert (i <> last) by congruence.
      assert (Hcases : (first <= i < last \/ S i < first \/ last < i)%nat) by lia.
      destruct Hcases; [apply Hinside; lia|]. unfold sorted_at. now rewrite !Houtside by lia. }
    exists w. repeat split; trivial.
    - intros i. rewrite has_lor, has_between by lia. intros [Hopen Hi]%orb_false_iff.
      rewrite Houtside; auto. revert Hi. compare_nats; (lia || easy).
    - intros i Hi. apply Hkept; auto. intros F%Hstart. congruence.
    - intros i ? ?. destruct (Nat.eq_dec i j); [apply Hinside; lia|].
      apply Hkept, Hcoarse; trivial; lia.
  Qed.

  Theorem refine_complete y : G y -> sorted fine y -> passes b s y = true ->
    exists z, G z /\ sorted coarse z /\
      forall found, In y (refine b (refinement_of b n coarse fine s) z found).
  Proof.
    intros HG Hsorted Hpasses. pose proof (splits_complete y HG Hsorted Hpasses n 0 0) as H.
    unfold refinement_of. change (of_nat 0) with 0%uint63 in H.
    destruct (splits_from _ _ _ _ _ _ _ _) as [rest open].
    destruct H as (z & Gz & Hsame & _ & Hcoarse & Hfound); try lia.
    exists z. repeat split; trivial.
    - intros j. apply Hcoarse. lia.
    - intros found. unfold refine. cbn [first_check splits].
      now rewrite (passes_restrict _ _ _ _ y).
  Qed.
End Complete.
