(** The paper's counters and comparators, in the order of docs/certificates.md. Each of their
    variables is given a value from the model, and then each clause is true. *)
From Zformal Require Import Statement Model Sums Rearrange Setup.

Definition literal (row bit : nat) (value : bool) (rest : cells) : cells :=
  let x := only (of_nat bit) in if value then Row (of_nat row) x 0 rest else Row (of_nat row) 0 x rest.

(** The clauses f i (i + j), for [count] numbers i from [first], and for j below [spare]. *)
Definition grid (first count spare : nat) (f : nat -> nat -> cells) : list cells :=
  flat_map (fun i => map (fun j => f i (i + j)%nat) (seq 0 spare)) (seq first count).

Section Encoding.
  Variable c : case.
  Notation m := (height c).
  Notation n := (width c).

  (** Lines 0 to m - 1 are the rows, and the next n are the columns. *)
  Definition length_of (l : nat) : nat := if (l <? m)%nat then n else m.
  Definition interval (l : nat) : Z * Z :=
    if (l <? m)%nat then (row_lo c l, row_hi c l) else (col_lo c (l - m), col_hi c (l - m)).
  Definition cell (l t : nat) := if (l <? m)%nat then literal l t else literal t (l - m).

  (** Bit t of this row says that the first t cells of line l hold i ones or more. With i = 0 it
      says that they differ from those of line l - 1. *)
  Definition extra_row (l i : nat) : nat := m + (l + i * (m + n)).

  (** A counter for k ones leaves out the variables whose value is plain. *)
  Definition reached (l k t i : nat) (rest : cells) : cells :=
    if ((i =? 0) || (i + length_of l <=? k + t))%nat then rest else literal (extra_row l i) t true rest.
  Definition short (l k t i : nat) (rest : cells) : cells :=
    if ((t <? i) || (k <? i))%nat then rest else literal (extra_row l i) t false rest.

  Definition counter (l k : nat) : list cells :=
    let spare := (length_of l - k)%nat in
    grid 1 k (spare - 1) (fun i t => reached l k t i (short l k (S t) i NoCells)) ++
    grid 0 (S k) spare (fun i t => reached l k t i (cell l t true (short l k (S t) (S i) NoCells))) ++
    grid 1 (k - 1) spare (fun i t => reached l k (S t) (S i) (short l k t i NoCells)) ++
    grid 0 k (S spare) (fun i t => reached l k (S t) (S i) (cell l t false (short l k t (S i) NoCells))).

  Definition differ (l t : nat) : cells -> cells := literal (extra_row l 0) t true.
  Definition alike (l t : nat) (rest : cells) : cells :=
    if (t =? 0)%nat then rest else literal (extra_row l 0) t false rest.

  Definition comparator (l : nat) : list cells :=
    let first_at t x y rest := alike l t (cell l t x (cell (l - 1) t y rest)) in
    let inner := seq 0 (length_of l - 1) in
    map (fun t => differ l t (alike l (S t) NoCells)) (seq 1 (length_of l - 2)) ++
    map (fun t => first_at t true false NoCells) (seq 0 (length_of l)) ++
    map (fun t => first_at t false false (differ l (S t) NoCells)) inner ++
    map (fun t => first_at t true true (differ l (S t) NoCells)) inner ++
    map (fun t => first_at t false true (alike l (S t) NoCells)) inner.

  Definition has_sum (l : nat) (k : Z) : bool := let (lo, hi) := interval l in (lo =? k) && (hi =? k).
  Definition sum_of (l : nat) : Z := fst (interval l).

  Definition is_ordered (l : nat) : bool :=
    ((given c =? 0) && negb (l =? 0) && negb (l =? m))%nat &&
    has_sum l (sum_of l) && has_sum (l - 1) (sum_of l).

  Definition encoding : list cells :=
    flat_map (fun l => if has_sum l (sum_of l) then counter l (Z.to_nat (sum_of l)) else []) (seq 0 (m + n)) ++
    flat_map (fun l => if is_ordered l then comparator l else []) (seq 0 (m + n)).

  Variable M : matrix.

  Definition line_of (l t : nat) : bool := if (l <? m)%nat then M l t else M t (l - m)%nat.
  Definition differences (l t : nat) : Z := count t (fun u => xorb (line_of l u) (line_of (l - 1) u)).

  Definition extended : matrix := fun row t =>
    if (row <? m)%nat then M row t else
    let l := ((row - m) mod (m + n))%nat in
    match ((row - m) / (m + n))%nat with
    | O => 0 <? differences l t
    | i => Z.of_nat i <=? count t (line_of l)
    end.

  Hypothesis small : limits c.
  Hypothesis is_model : model c M.

  Lemma agrees_literal row bit value rest : Z.of_nat row < 2 ^ 62 -> (bit <= 62)%nat ->
    agrees extended (literal row bit value rest) -> extended row bit = value /\ agrees extended rest.
  Proof.
    intros R B. assert (has (only (of_nat bit)) bit = true) as H.
    { rewrite has_only, idx_of_nat, Nat.eqb_refl, andb_true_r by lia. apply Nat.ltb_lt. lia. }
    destruct value; cbn [literal agrees]; rewrite idx_of_nat by lia; intros [[O Z] A];
      (split; [|exact A]); [apply O | apply Z]; exact H.
  Qed.

  Lemma length_small l : (length_of l <= 62)%nat.
  Proof. unfold length_of, limits in *. destruct (_ <? _)%nat; lia. Qed.

  Lemma agrees_cell l t value rest : (l < m + n)%nat -> (t < length_of l)%nat ->
    agrees extended (cell l t value rest) -> line_of l t = value /\ agrees extended rest.
  Proof.
    unfold cell, line_of, length_of, limits in *. intros L.
    destruct (Nat.ltb_spec l m); intros T [E A]%agrees_literal; try lia; (split; [|exact A]);
      unfold extended in E; rewrite (proj2 (Nat.ltb_lt _ _)) in E; assumption.
  Qed.

  Lemma agrees_extra l i t value rest : (l < m + n)%nat -> (i <= 63)%nat -> (t <= length_of l)%nat ->
    agrees extended (literal (extra_row l i) t value rest) ->
    match i with O => 0 <? differences l t | _ => Z.of_nat i <=? count t (line_of l) end = value /\
    agrees extended rest.
  Proof.
    pose proof (length_small l). unfold extra_row, limits in *.
    intros L I T [E A]%agrees_literal; [|nia|lia]. split; [|exact A]. unfold extended in E.
    rewrite (proj2 (Nat.ltb_ge _ _)), (Nat.add_comm m (l + _)), Nat.add_sub in E by lia.
    rewrite Nat.mod_add, Nat.div_add, Nat.mod_small, Nat.div_small in E by lia. now destruct i.
  Qed.

  Lemma count_prefix f t u : (t <= u)%nat -> count t f <= count u f <= count t f + Z.of_nat (u - t).
  Proof. unfold count. induction 1 as [|u]; cbn [sum]; [|pose proof (b2z_range (f u))]; lia. Qed.

  Lemma count_step f t : count (S t) f = count t f + Z.b2z (f t).
  Proof. reflexivity. Qed.

  Definition all_excluded : list cells -> Prop := Forall (fun p => ~ agrees extended p).

  Lemma grid_excluded first count spare f :
    (forall i j, (first <= i < first + count)%nat -> (j < spare)%nat -> ~ agrees extended (f i (i + j)%nat)) ->
    all_excluded (grid first count spare f).
  Proof.
    intros H. apply Forall_forall. intros p (i & I%in_seq & (j & <- & J%in_seq)%in_map_iff)%in_flat_map.
    apply H; lia.
  Qed.

  Local Opaque grid.

  Lemma counter_sound l k : (l < m + n)%nat -> count (length_of l) (line_of l) = Z.of_nat k ->
    all_excluded (counter l k).
  Proof.
    intros L K. pose proof (length_small l). pose proof (count_range (length_of l) (line_of l)).
    assert (forall t i rest, (t <= length_of l)%nat -> (i <= S k)%nat ->
      agrees extended (reached l k t i rest) ->
      Z.of_nat i <= count t (line_of l) /\ agrees extended rest) as Reached.
    { intros t i rest T I. pose proof (count_prefix (line_of l) _ _ T). pose proof (count_range t (line_of l)).
      unfold reached. destruct (Nat.eqb_spec i 0), (Nat.leb_spec (i + length_of l) (k + t)); cbn [orb];
        [intros A..| intros [E A]%agrees_extra; try lia]; (split; [|exact A]); try lia.
      destruct i; [lia | now apply Z.leb_le]. }
    assert (forall t i rest, (t <= length_of l)%nat -> (0 < i <= S k)%nat ->
      agrees extended (short l k t i rest) -> count t (line_of l) < Z.of_nat i) as Short.
    { intros t i rest T I. pose proof (count_prefix (line_of l) _ _ T). pose proof (count_range t (line_of l)).
      unfold short. destruct (Nat.ltb_spec t i), (Nat.ltb_spec k i); cbn [orb];
        [intros _..| intros [E _]%agrees_extra; try lia]; try lia.
      destruct i; [lia | now apply Z.leb_gt]. }
    repeat (apply Forall_app; split); apply grid_excluded; intros i j I J A;
      pose proof (count_step (line_of l) (i + j)) as Step; pose proof (b2z_range (line_of l (i + j)));
      (apply Reached in A as [? A]; [|lia..]).
    2, 4: apply agrees_cell in A as [E A]; [rewrite E in Step; cbn [Z.b2z] in Step | lia..].
    all: apply Short in A; lia.
  Qed.

  Lemma has_sum_spec l k : has_sum l k = true -> interval l = (k, k).
  Proof. unfold has_sum. destruct interval. now intros [->%Z.eqb_eq ->%Z.eqb_eq]%andb_prop. Qed.

  Lemma line_sum l k : (l < m + n)%nat -> interval l = (k, k) -> count (length_of l) (line_of l) = k.
  Proof.
    unfold interval, length_of, line_of. destruct is_model as [F _]. intros L.
    destruct (Nat.ltb_spec l m); intros [= Lo Hi].
    - pose proof (fits_rows c M F l). change (row_sum n M l = k). lia.
    - pose proof (fits_cols c M F (l - m)). change (col_sum m M (l - m) = k). lia.
  Qed.

  (** Otherwise exchanging the two lines would make the model greater. *)
  Lemma lines_in_order l t : (l < m + n)%nat -> is_ordered l = true -> (t < length_of l)%nat ->
    differences l t <= 0 -> line_of l t = true -> line_of (l - 1) t = false -> False.
  Proof.
    unfold is_ordered. rewrite !andb_true_iff, !negb_true_iff, Nat.eqb_eq, !Nat.eqb_neq.
    intros L [[[[Given First] Second] Here%has_sum_spec] Before%has_sum_spec] T D.
    assert (forall u, (u < t)%nat -> line_of l u = line_of (l - 1) u) as Same.
    { intros u U. apply xorb_eq.
      pose proof (sum_term t u (fun u => Z.b2z (xorb (line_of l u) (line_of (l - 1) u))) U
        (fun _ _ => proj1 (b2z_range _))) as B.
      unfold differences, count in D. cbv beta in B. destruct (xorb _ _); [cbn [Z.b2z] in B; lia | easy]. }
    clear D. generalize dependent (sum_of l). intros k Here Before.
    pose proof (line_sum l k L Here) as Sum. pose proof (line_sum (l - 1) k ltac:(lia) Before) as Sum'.
    destruct is_model as [F Greatest]. unfold interval, length_of, line_of in *.
    destruct (Nat.ltb_spec l m), (Nat.ltb_spec (l - 1) m); try lia; intros One Zero.
    - assert (permutes m (exchange (l - 1) l)) as P by now apply permutes_exchange.
      apply (Greatest _ _ P (permutes_id n)).
      + apply fits_image; auto using permutes_id; [|apply F | lia]. intros i _.
        destruct (exchange_spec (l - 1) l i) as [[-> ->] | [[-> ->] | (_ & _ & ->)]];
          [exact (eq_trans Sum (eq_sym Sum')) | exact (eq_trans Sum' (eq_sym Sum)) | easy].
      + exists (l - 1)%nat, t. unfold image. repeat split; auto; [|intros i j _ Early].
        * unfold exchange. now rewrite Nat.eqb_refl.
        * destruct (exchange_spec (l - 1) l i) as [[-> ->] | [[-> ->] | (_ & _ & ->)]];
            [apply Same; lia | lia | easy].
    - assert (permutes n (exchange (l - 1 - m) (l - m))) as Q by (apply permutes_exchange; lia).
      apply (Greatest _ _ (permutes_id m) Q).
      + apply fits_image; auto using permutes_id; [|lia]. intros j J.
        injection Here as ? ?. injection Before as ? ?.
        change (col_sum m M (l - m) = k) in Sum. change (col_sum m M (l - 1 - m) = k) in Sum'.
        destruct (exchange_spec (l - 1 - m) (l - m) j) as [[-> ->] | [[-> ->] | (_ & _ & ->)]];
          [lia | lia | now apply F].
      + exists t, (l - 1 - m)%nat. unfold image. repeat split; auto; [lia | | intros i j _ Early].
        * unfold exchange. now rewrite Nat.eqb_refl.
        * destruct (exchange_spec (l - 1 - m) (l - m) j) as [[-> ->] | [[-> ->] | (_ & _ & ->)]];
            [apply Same; lia | symmetry; apply Same; lia | easy].
  Qed.

  Lemma comparator_sound l : (l < m + n)%nat -> is_ordered l = true -> all_excluded (comparator l).
  Proof.
    intros L Ordered. assert (length_of (l - 1) = length_of l) as Length.
    { unfold is_ordered in Ordered. rewrite !andb_true_iff, !negb_true_iff, !Nat.eqb_neq in Ordered.
      unfold length_of. destruct (Nat.ltb_spec l m), (Nat.ltb_spec (l - 1) m); lia. }
    assert (forall t rest, (t <= length_of l)%nat -> agrees extended (alike l t rest) ->
      differences l t <= 0 /\ agrees extended rest) as Alike.
    { intros [|t] rest T; [now split|]. unfold alike. cbn [Nat.eqb].
      intros [E%Z.ltb_ge A]%agrees_extra; try lia. exact (conj E A). }
    repeat (apply Forall_app; split); apply Forall_map, Forall_forall; intros t T%in_seq A;
      pose proof (count_step _ t : differences l (S t) = differences l t + _) as Step; cbv beta in Step.
    all: unfold differ in A.
    { apply agrees_extra in A as [E%Z.ltb_lt [D _]%Alike]; try lia.
      pose proof (b2z_range (xorb (line_of l t) (line_of (l - 1) t))). lia. }
    all: apply Alike in A as [D [X [Y A]%agrees_cell]%agrees_cell]; try lia;
      rewrite X, Y in Step; cbn [xorb Z.b2z] in Step.
    - apply (lines_in_order l t); auto; lia.
    - apply agrees_extra in A as [E%Z.ltb_lt _]; lia.
    - apply agrees_extra in A as [E%Z.ltb_lt _]; lia.
    - apply Alike in A as [E _]; [|lia]. enough (0 <= differences l t) by lia. apply count_range.
  Qed.

  Theorem encoding_sound : all_excluded encoding.
  Proof.
    apply Forall_app. split; apply Forall_flat_map, Forall_forall; intros l L%in_seq.
    - destruct has_sum eqn:S; [|constructor]. apply has_sum_spec, line_sum in S; [|lia].
      pose proof (count_range (length_of l) (line_of l)). apply counter_sound; lia.
    - destruct is_ordered eqn:O; [|constructor]. apply comparator_sound; [lia | exact O].
  Qed.
End Encoding.
