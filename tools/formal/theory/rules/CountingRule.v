(** The rule "counting": argument D fails for the rows T, outside the rows R. *)
From Zformal Require Import Statement Model Sums Binomial Counting Rearrange.
From Zformal Require Export SumRules.

Section Count.
  Variables (down across : side) (cols : array line) (R T : int).

  Definition term (more : Z) (l : line) : Z := table_choose (least_outside l R) more.

  (** At least [held] columns hold T. Each pays [price] out of its term and the total gets that
      back, so a column that may or may not hold T adds at most nothing. Any price from 0 is
      sound. *)
  Definition count_exceeds (more held price : Z) : bool :=
    (minor across - 1) * table_choose (size down - card R) more <?
    price * held + total (lines across) (fun j =>
      let l := cols.[j] in
      if subset T (line_ones l) then term more l - price
      else if (0 <? price) && disjoint T (line_zeros l) then Z.min 0 (term more l - price) else 0).

  Fixpoint insert_term (x : Z) (sorted : list Z) : list Z :=
    match sorted with
    | y :: rest => if x <=? y then x :: sorted else y :: insert_term x rest
    | [] => [x]
    end.

  (** The best price is the term of the last of the cheapest open cells that the row needs. *)
  Definition best_price (more : Z) (row : line) : Z :=
    let lacking := least row - card (line_ones row) in
    if lacking <=? 0 then 0 else
    let known := (line_ones row lor line_zeros row)%uint63 in
    let terms := fold_from (fun sorted j =>
      if test known j then sorted else insert_term (term more cols.[j]) sorted) (lines across) 0 [] in
    nth (Z.to_nat (lacking - 1)) terms 0.
End Count.

Definition counting_fails (down across : side) (rows cols : array line) (R T : int) : bool :=
  let R := (R land every down)%uint63 in
  let more := minor down - card T in
  let row := popcount (T - 1) in
  subset T R && (0 <=? more) &&
  if (T =? only row)%uint63 && (val row <? size down)
  then count_exceeds down across cols R T more (least rows.[row])
         (Z.max 0 (best_price across cols R more rows.[row]))
  else count_exceeds down across cols R T more 0 0.

Definition holds_all (m : nat) (M : matrix) (T : int) (j : nat) : bool :=
  holds M (members m (has T)) j.

Lemma holds_all_spec m M T j : below m T ->
  holds_all m M T j = true <-> forall i, has T i = true -> M i j = true.
Proof.
  intros B. unfold holds_all, holds. rewrite forallb_forall.
  split; intros H i I; apply H; rewrite in_members in *; intuition.
Qed.

Lemma count_within a b m n M t R T held price : (m <= 62)%nat -> (a <= 15)%nat ->
  admissible a b m n M -> lines_ok n m (transpose M) t -> below m R ->
  (forall i, has T i = true -> has R i = true) -> 0 <= Z.of_nat a - card T ->
  0 <= price -> held <= count n (holds_all m M T) ->
  count_exceeds (side_of m a) (side_of n b) t R T (Z.of_nat a - card T) held price <> true.
Proof.
  intros Bm Ba A Ok BR Sub More Price Held. assert (below m T) as BT by (intros i ?; auto).
  unfold count_exceeds, term. cbn [side_of minor size lines].
  rewrite (card_count _ _ BT) in *. rewrite (card_count _ _ BR), <- count_negb.
  pose proof (count_range m (has T)). pose proof (count_range m (fun i => negb (has R i))).
  set (more := Z.of_nat a - _) in *. rewrite table_choose_spec, total_sum, Z.ltb_lt by lia.
  apply Z.nlt_ge. eapply Z.le_trans; [|apply (counting a b m n M (has T) _ (holds_all m M T) _ A)].
  - apply (Z.mul_le_mono_nonneg_l _ _ price Price) in Held.
    eapply Z.le_trans; [apply Z.add_le_mono_r, Held|]. unfold count at 1.
    rewrite <- sum_scale, <- sum_add. apply sum_le. intros j J%Ok.
    pose proof (least_outside_sound _ _ _ _ J BR) as [Q0 Q]. unfold transpose in Q.
    pose proof (count_range m (fun i => negb (has R i) && M i j)).
    rewrite table_choose_spec by lia. apply (choose_mono _ _ (Z.to_nat more)) in Q.
    pose proof (choose_nonneg (least_outside t.[of_nat j] R) (Z.to_nat more)).
    destruct J as [[O Z] _ _ _]. pose proof (holds_all_spec m M T j BT) as Spec.
    destruct (subset T _) eqn:Known.
    { rewrite subset_spec in Known. rewrite (proj2 Spec) by (intros; apply O; auto). cbn [Z.b2z]. lia. }
    destruct (holds_all m M T j); cbn [Z.b2z]; [|destruct (_ && _); lia].
    rewrite (proj2 (disjoint_spec _ _)); [destruct (Z.ltb_spec 0 price); cbn [andb]; lia|].
    intros i I%(proj1 Spec eq_refl). apply not_true_is_false. intros N%Z. unfold transpose in N. congruence.
  - lia.
  - now intros i _ ->%Sub.
  - intros i j _ _ I H'. now apply (holds_all_spec m M T j BT).
Qed.

Lemma counting_holds a b m n M rows cols R T : (m <= 62)%nat -> (a <= 15)%nat ->
  admissible a b m n M -> lines_ok m n M rows -> lines_ok n m (transpose M) cols ->
  counting_fails (side_of m a) (side_of n b) rows cols R T <> true.
Proof.
  intros Bm Ba A Rows Cols. unfold counting_fails. cbn [side_of every minor size].
  fold (side_of m a) (side_of n b). generalize (popcount (T - 1)). intros row.
  rewrite !andb_true_iff, subset_spec, Z.leb_le. intros [[Sub More] H]. revert H.
  pose proof (below_every _ R Bm) as BR.
  destruct (_ && _) eqn:Single; apply (count_within _ _ _ _ M); try (easy || lia); [|apply count_range].
  apply andb_prop in Single as [E%eqb_spec L%Z.ltb_lt]. rewrite <- val_idx in L.
  rewrite <- (of_nat_idx row) at 1. eapply Z.le_trans; [apply (Rows (idx row)); lia|].
  apply count_le. intros j _ One. apply holds_all_spec; [intros i ?; auto|].
  intros i. rewrite E, has_only. now intros [_ ->%Nat.eqb_eq]%andb_prop.
Qed.

Definition counting_rule (s : setup) (p : pattern) (transposed : bool) (R T : int) : bool :=
  if transposed then counting_fails (col_side s) (row_side s) (cols p) (rows p) R T
  else counting_fails (row_side s) (col_side s) (rows p) (cols p) R T.

Theorem counting_rule_sound c M p transposed R T : limits c -> fits c M -> describes c M p ->
  counting_rule (prepare c) p transposed R T <> true.
Proof.
  intros (Bm & Bn & Ba & Bb & _) [A] [Rows Cols]. destruct transposed.
  - apply (counting_holds _ _ _ _ (transpose M)); auto using admissible_transpose.
  - now apply (counting_holds _ _ _ _ M).
Qed.
