(** What the sums of the first rows leave to the later ones. *)
From Zformal Require Import Rearrange Budget.
From Zformal Require Export Squares.

(** At most [group_most] later rows have the sum [group_sum]. *)
Record group := { group_sum : int; group_most : int }.

Record quota := {
  rows_left : int;
  ones_left : int;
  zeros_left : int;
  (** The heaviest first. *)
  groups : list group;
  (** The interval of the next row. *)
  next_low : Z;
  next_high : Z;
  (** The last row and all later rows have one sum. Nothing rests on this. *)
  one_sum : bool }.

Definition weighs (s y : int) : bool := (popcount y =? s)%uint63.

Record quota_ok (n : nat) (q : quota) (rest : list int) : Prop := {
  quota_rows : val (rows_left q) = len rest;
  quota_ones : val (ones_left q) = add_up bits rest;
  quota_zeros : val (zeros_left q) = Z.of_nat n * len rest - add_up bits rest;
  quota_cover : forall y, In y rest -> exists g, In g (groups q) /\ popcount y = group_sum g;
  quota_most : forall g, In g (groups q) -> tally (weighs (group_sum g)) rest <= val (group_most g);
  quota_next : forall x later, rest = x :: later -> next_low q <= bits x <= next_high q }.

(** A sum over the later rows can be taken group by group. *)
Lemma by_groups {A} (sum_of : A -> int) (parts : list A) rest (P : int -> bool) (f : Z -> Z) :
  (forall y, In y rest -> exists g, In g parts /\ popcount y = sum_of g) -> (forall s, 0 <= f s) ->
  add_up (fun y => Z.b2z (P y) * f (bits y)) rest
  <= add_up (fun g => f (val (sum_of g)) * tally (fun y => weighs (sum_of g) y && P y) rest) parts.
Proof.
  intros Hcover Hf. unfold tally.
  erewrite (add_up_ext _ _ parts) by (intros; symmetry; apply add_up_scale).
  rewrite add_up_swap. apply add_up_le. intros y (g & Hg & E)%Hcover.
  rewrite <- (add_up_term _ _ g Hg).
  - unfold weighs, bits. rewrite E, eqb_refl. cbn [andb]. lia.
  - intros. apply Z.mul_nonneg_nonneg; [apply Hf | apply b2z_range].
Qed.

(** * The intervals of the later rows *)

Record place := { order : Z; low : Z; high : Z }.

Inductive placed : list place -> list int -> Prop :=
  Placed (rows : list nat) (place_of : nat -> place) (row : nat -> int) :
    (forall i, In i rows -> low (place_of i) <= bits (row i) <= high (place_of i)) ->
    (forall i k, In i rows -> In k rows -> order (place_of i) <= order (place_of k) ->
      bits (row k) <= bits (row i)) ->
    placed (map place_of rows) (map row rows).

Definition tighten (other p : place) : place :=
  {| order := order p;
     low := if order p <=? order other then Z.max (low p) (low other) else low p;
     high := if order other <=? order p then Z.min (high p) (high other) else high p |}.

Lemma tighten_ok other p s t : low other <= s <= high other -> low p <= t <= high p ->
  (order p <= order other -> s <= t) -> (order other <= order p -> t <= s) ->
  low (tighten other p) <= t <= high (tighten other p).
Proof.
  cbn. destruct (Z.leb_spec (order p) (order other)), (Z.leb_spec (order other) (order p)); lia.
Qed.

Definition tighten_all (places : list place) : list place :=
  map (fun p => fold_right tighten p places) places.

Lemma tighten_all_placed places rest : placed places rest -> placed (tighten_all places) rest.
Proof.
  intros [rows place_of row Hsums Horder]. unfold tighten_all. rewrite map_map.
  assert (E : forall p l, order (fold_right tighten p l) = order p) by now induction l.
  constructor; [|intros i k; rewrite !E; auto]. intros i Hi.
  pose proof (incl_refl rows) as Hsome. revert Hsome. generalize rows at 1 3 4. intros some.
  induction some as [|k some IH]; [intros _; now apply Hsums|]. intros [Hk Hsome]%incl_cons_inv.
  cbn [map fold_right]. apply tighten_ok with (bits (row k)); rewrite ?E; auto.
Qed.

Definition places_after (s : Z) (places : list place) : list place :=
  match places with
  | [] => []
  | p :: later => map (tighten {| order := order p; low := s; high := s |}) later
  end.

Lemma places_after_placed places x rest :
  placed places (x :: rest) -> placed (places_after (bits x) places) rest.
Proof.
  remember (x :: rest) as all eqn:E. intros H.
  destruct H as [[|i rows] place_of row Hsums Horder]; [easy|].
  injection E as <- <-. cbn [map places_after]. rewrite map_map.
  constructor; [|auto with datatypes].
  intros k Hk. apply tighten_ok with (bits (row i)); cbn [order low high]; auto with datatypes. lia.
Qed.

(** How many rows of the sum s a slack pays for, if one costs [cost] of its place. *)
Definition paid_for (cost : place -> Z) (slack : Z) (holding : list place) : Z :=
  afford (tariffs (map (fun p => (cost p, 1)) holding)) slack (len holding).

Definition most_with (places : list place) (above below s : Z) : Z :=
  let holding := filter (fun p => (low p <=? s) && (s <=? high p)) places in
  Z.min (paid_for (fun p => high p - s) above holding) (paid_for (fun p =>
    s - low p) below holding).

Lemma paid_for_sound (rows : list nat) place_of chosen holds cost used :
  (forall i, In i rows -> chosen i = true -> holds (place_of i) = true /\
    cost (place_of i) = used i) ->
  (forall i, In i rows -> 0 <= used i) ->
  tally chosen rows <= paid_for cost (add_up used rows) (filter holds (map place_of rows)).
Proof.
  intros Hchosen Hused. rewrite <- len_filter.
  apply afford_sound with (cost := fun i => cost (place_of i)).
  - intros f Hf. unfold worth. rewrite add_up_map, !add_up_filter, add_up_map. apply add_up_le.
    intros i Hi. specialize (Hchosen i Hi). specialize (Hf (cost (place_of i))).
    destruct (chosen i), (holds (place_of i)); cbn [Z.b2z]; intuition (lia || easy).
  - rewrite add_up_filter. apply add_up_le. intros i Hi. specialize (Hchosen i Hi).
    specialize (Hused i Hi). destruct (chosen i); cbn [Z.b2z]; intuition lia.
  - rewrite !len_filter. unfold tally at 2. rewrite add_up_map. apply tally_le. apply Hchosen.
Qed.

Lemma add_up_sub {A} (f g : A -> Z) l : add_up f l - add_up g l = add_up (fun x => f x - g x) l.
Proof. induction l; cbn [add_up]; lia. Qed.

Lemma most_with_sound places rest s : placed places rest ->
  tally (fun y => bits y =? s) rest
  <= most_with places (add_up high places - add_up bits rest)
    (add_up bits rest - add_up low places) s.
Proof.
  intros [rows place_of row Hsums _]. unfold tally. rewrite !add_up_map, !add_up_sub.
  apply Z.min_glb; apply (paid_for_sound rows place_of (fun i => bits (row i) =? s));
    intros i ?%Hsums; rewrite ?Z.eqb_eq, ?andb_true_iff, ?Z.leb_le; lia.
Qed.

Lemma placed_facts places rest : placed places rest ->
  length places = length rest /\ add_up low places <= add_up bits rest <= add_up high places /\
  forallb (fun p => low p <=? high p) places = true /\
  forall x later, rest = x :: later -> forall d, low (hd d places) <= bits x <= high (hd d places).
Proof.
  intros [rows place_of row Hsums _]. rewrite !map_length, !add_up_map.
  split; [easy|]. split; [split; apply add_up_le, Hsums|]. split.
  - apply forallb_forall. intros p (i & <- & ?%Hsums)%in_map_iff. apply Z.leb_le. lia.
  - destruct rows; intros x later [= <- _] d. apply Hsums. now left.
Qed.

(** * Quotas *)

(** All that a quota depends on. The sums are those of the prefix, the last one first. *)
Record ledger := { sums : list Z; places : list place }.

Definition ledger_ok (l : ledger) (prefix rest : list int) : Prop :=
  sums l = map bits prefix /\ placed (places l) rest.

Definition next_place (l : ledger) : place := hd {| order := 0; low := 1; high := 0 |} (places l).

Definition ledger_after (l : ledger) (s : Z) : ledger :=
  {| sums := s :: sums l; places := places_after s (places l) |}.

Fixpoint groups_up (most : Z -> Z) (count : nat) (s : Z) (lighter : list group) : list group :=
  match count with
  | O => lighter
  | S k => let rows := Z.min 63 (most s) in
      groups_up most k (s + 1)
        (if 0 <? rows then {| group_sum := of_Z s; group_most := of_Z rows |} :: lighter
          else lighter)
  end.

Lemma in_groups_up most g count : forall s lighter, In g (groups_up most count s lighter) <->
  In g lighter \/ exists t, s <= t < s + Z.of_nat count /\ 0 < most t /\
    g = {| group_sum := of_Z t; group_most := of_Z (Z.min 63 (most t)) |}.
Proof.
  induction count as [|count IH]; intros; cbn [groups_up].
  { split; [auto | intros [|(t & ? & _)]; [easy | lia]]. }
  rewrite IH. split.
  - intros [H|(t & ? & ?)]; [|right; exists t; split; [lia | easy]].
    destruct (Z.ltb_spec 0 (Z.min 63 (most s))); [destruct H|]; auto.
    right. exists s. repeat split; auto; lia.
  - intros [H|(t & ? & ? & ->)]; [left; destruct (0 <? _); auto with datatypes|].
    destruct (Z.eq_dec t s) as [->|]; [left | right; exists t; repeat split; trivial; lia].
    destruct (Z.ltb_spec 0 (Z.min 63 (most s))); [now left | lia].
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Hypothesis Hbounds : bounds_hold c.
  Variable by_squares : bool.
  Notation m := (height c).
  Notation n := (width c).

  Definition first_ledger : ledger :=
    {| sums := map bits (prefix_of c (given_rows c) (given c));
       places := tighten_all (map (fun i => {| order := Z.of_nat (rank c i); low := row_lo c i;
                                               high := row_hi c i |}) (seq (given c)
                                                 (m - given c))) |}.

  Definition quota_of (l : ledger) : option quota :=
    let placed_ones := add_up (fun s => s) (sums l) in
    let need := weight c - placed_ones in
    let above := add_up high (places l) - need in
    let below := need - add_up low (places l) in
    let budget := squares_budget c by_squares (sums l) in
    if forallb (fun p => low p <=? high p) (places l) && (0 <=? above) && (0 <=? below) &&
       (placed_ones <=? smaller c (length (sums l)) n) &&
         squares_possible budget (len (places l)) need
    then Some {|
      rows_left := of_Z (len (places l));
      ones_left := of_Z need;
      zeros_left := of_Z (Z.of_nat n * len (places l) - need);
      groups := groups_up (fun s =>
        most_by_squares budget (len (places l)) need s (most_with (places l) above below s))
                  (S n) 0 [];
      next_low := low (next_place l);
      next_high := high (next_place l);
      one_sum := (given c <? length (sums l))%nat &&
        forallb (fun p => (low p =? hd 0 (sums l)) && (high p =? low p)) (places l) |}
    else None.

  Lemma given_prefix M : fits c M -> prefix_of c M (given c) = prefix_of c (given_rows c) (given c).
  Proof.
    intros H. unfold prefix_of. f_equal. apply map_ext_in. intros i ?%in_seq.
    apply row_ext; trivial. intros. apply H; lia.
  Qed.

  Lemma first_ledger_ok rest : let prefix := prefix_of c (given_rows c) (given c) in
    completes c prefix rest -> ledger_ok first_ledger prefix rest.
  Proof.
    intros prefix [M k Hfits _ Hk E%(f_equal (@length _)) ->]. unfold prefix in E.
    rewrite !prefix_length in E. subst k. split; [easy|]. apply tighten_all_placed. constructor.
    - intros i ?%in_seq. rewrite bits_row by easy. apply Hfits. lia.
    - intros i k ?%in_seq ?%in_seq. cbn [order]. intros. rewrite !bits_row by easy.
      apply Hfits; lia.
  Qed.

  Lemma prefix_bound prefix rest : completes c prefix rest ->
    add_up bits prefix <= smaller c (length prefix) n.
  Proof.
    intros [M k Hfits _ Hk -> _]. rewrite prefix_length, add_up_prefix.
    rewrite (sum_ext _ _ (row_sum n M)), <- ones_by_rows by (intros; now apply bits_row).
    apply Hbounds; try lia.
    apply (admissible_injects _ _ m n k n (fun i => i) (fun j => j)); [split; lia ..| apply Hfits].
  Qed.

  Lemma quota_of_ok l prefix rest : completes c prefix rest -> ledger_ok l prefix rest ->
    yields (quota_of l) (fun q => quota_ok n q rest).
  Proof.
    intros H [Hsums Hplaced]. unfold quota_of. rewrite Hsums, add_up_map, map_length.
    change (fun x => bits x) with bits.
    replace (weight c - _) with (add_up bits rest)
      by (pose proof (completes_weight c Hc _ _ H); lia).
    destruct (placed_facts _ _ Hplaced) as (Hlength & Htotal & -> & Hnext).
    rewrite !(proj2 (Z.leb_le _ _)) by (lia || now apply prefix_bound with rest).
    replace (len (places l)) with (len rest) by (unfold len; now rewrite Hlength).
    assert (Hbits : forall y, In y rest -> 0 <= bits y <= Z.of_nat n).
    { intros y Hy. rewrite (bits_count n); [apply count_range|].
      revert y Hy. apply Forall_forall. now apply rest_inside with prefix. }
    assert (0 <= add_up bits rest <= Z.of_nat n * len rest)
      by (rewrite <- add_up_const; split; [apply add_up_nonneg | apply add_up_le]; apply Hbits).
    assert (0 <= len rest <= 62 /\ Z.of_nat n <= 62)
      by (apply completes_length in H; red in Hc; unfold len; lia).
    pose proof (squares_budget_sound c Hc by_squares _ _ H) as Hbudget.
    rewrite squares_possible_sound by easy.
    pose proof (fun s Hs =>
      most_by_squares_sound _ _ s _ Hbudget Hs (most_with_sound _ _ s Hplaced)) as Hmost.
    split; cbn [rows_left ones_left zeros_left groups next_low next_high];
      try (apply val_of_Z; nia).
    - intros y Hy. eexists. rewrite in_groups_up. split; [right; exists (bits y); repeat split|].
      + now apply Hbits.
      + apply Hbits in Hy. lia.
      + eapply Z.lt_le_trans, Hmost; [|apply popcount_range].
        apply Z.le_succ_l, (tally_one _ _ y Hy), Z.eqb_refl.
      + symmetry. apply of_to_Z.
    - intros g [[]|(s & Hs & Hsome & ->)]%in_groups_up. cbn [group_sum group_most].
      rewrite val_of_Z by lia.
      apply Z.min_glb; [pose proof (tally_range (weighs (of_Z s)) rest); lia|].
      rewrite <- Hmost by lia. apply tally_le. intros y _. unfold weighs.
      now rewrite eqb_val, val_of_Z by lia.
    - intros x later E. now apply Hnext with later.
  Qed.
End Case.
