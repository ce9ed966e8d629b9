(** The rules "sums", "minor" and "inclusion". Each shows that no matrix of the case has the
    pattern. *)
From Zformal Require Import Statement Model Sums Rearrange.
From Zformal Require Export Pattern.

Definition can_total (sd : side) (t : array line) (weight : Z) : bool :=
  all_from (fun i => let l := t.[i] in least l <=? most l) (lines sd) 0 &&
  (total (lines sd) (fun i => least t.[i]) <=? weight) &&
  (weight <=? total (lines sd) (fun i => most t.[i])).

Definition sums_rule (s : setup) (p : pattern) : bool :=
  negb (can_total (row_side s) (rows p) (weight (source s)) &&
        can_total (col_side s) (cols p) (weight (source s))).

Lemma can_total_complete m a n M t :
  lines_ok m n M t -> can_total (side_of m a) t (sum m (row_sum n M)) = true.
Proof.
  intros T. unfold can_total. rewrite !andb_true_iff, all_below, !Z.leb_le, !total_sum.
  repeat split; try apply sum_le; intros i [_ _ _ S]%T; try apply S. lia.
Qed.

Theorem sums_rule_sound c M p : fits c M -> describes c M p -> sums_rule (prepare c) p <> true.
Proof.
  intros F [R C]. unfold sums_rule. cbn [prepare row_side col_side source].
  rewrite <- (fits_weight c M F), can_total_complete, rows_total by easy.
  change (col_sum (height c) M) with (row_sum (height c) (transpose M)).
  now rewrite can_total_complete.
Qed.

Definition minor_rule (s : setup) (p : pattern) (R S : int) : bool :=
  let R := (R land every (row_side s))%uint63 in
  let S := (S land every (col_side s))%uint63 in
  (minor (row_side s) <=? card R) && (minor (col_side s) <=? card S) &&
  all_from (fun i => negb (test R i) || subset S (line_ones (rows p).[i])) (lines (row_side s)) 0.

Theorem minor_rule_sound c M p R S : limits c -> fits c M -> describes c M p ->
  minor_rule (prepare c) p R S <> true.
Proof.
  intros (Bm & Bn & _) F [T _]. unfold minor_rule.
  cbn [prepare row_side col_side side_of every minor lines].
  rewrite !andb_true_iff, all_below, !Z.leb_le.
  rewrite (card_count _ _ (below_every _ R Bm)), (card_count _ _ (below_every _ S Bn)).
  intros [[(rs & Rs & Hr)%choose_members (cs & Cs & Hc)%choose_members] H].
  apply (fits_admissible c M F). exists rs, cs. do 2 (split; [easy|]).
  intros i j I J%Hc. assert (i < height c)%nat as L by now apply Rs.
  specialize (H i L). rewrite test_spec, idx_of_nat, Hr in H by (easy || lia).
  apply (T i L). now apply (proj1 (subset_spec _ _) H).
Qed.

(** The fewest ones that a column can have outside the rows R. *)
Definition least_outside (l : line) (R : int) : Z :=
  Z.max (card (minus (line_ones l) R)) (least l - card (minus R (line_zeros l))).

Lemma below_minus n x y : below n x -> below n (minus x y).
Proof. intros B j. rewrite has_minus. intros []%andb_prop. auto. Qed.

Lemma least_outside_sound m f l R : line_ok m f l -> below m R ->
  0 <= least_outside l R <= count m (fun i => negb (has R i) && f i).
Proof.
  intros [[O Z] Bo _ S] B. unfold least_outside. rewrite !(card_count m) by now apply below_minus.
  split; [apply Z.max_le_iff; left; apply count_range | apply Z.max_lub].
  - apply count_le. intros i _. rewrite has_minus. now intros [->%O ->]%andb_prop.
  - rewrite (count_split m f (has R)) in S.
    rewrite (count_ext m (fun i => negb (has R i) && f i) _ (fun i _ => andb_comm _ _)).
    enough (count m (fun i => f i && has R i) <= count m (has (minus R (line_zeros l)))) by lia.
    apply count_le. intros i _ [Fi Ri]%andb_prop. rewrite has_minus, Ri.
    apply negb_true_iff, not_true_is_false. intros ?%Z. congruence.
Qed.

(** [down] are the rows and [across] the columns, or the other way round. *)
Definition inclusion_fails (down across : side) (cols : array line) (bound : nat -> nat -> Z)
    (R S : int) : bool :=
  let R := (R land every down)%uint63 in
  let S := (S land every across)%uint63 in
  bound (Z.to_nat (size down - card R)) (Z.to_nat (card S)) <?
  total (lines across) (fun j => if test S j then least_outside cols.[j] R else 0).

Lemma inclusion_holds a b m n M t bound R S : (m <= 62)%nat -> (n <= 62)%nat ->
  admissible a b m n M -> lines_ok n m (transpose M) t ->
  (forall i j N, (i <= m)%nat -> (j <= n)%nat -> admissible a b i j N ->
    Z.of_nat (ones i j N) <= bound i j) ->
  inclusion_fails (side_of m a) (side_of n b) t bound R S <> true.
Proof.
  intros Bm Bn A T H. unfold inclusion_fails. cbn [side_of every size lines].
  generalize (below_every _ R Bm) (below_every _ S Bn).
  generalize (R land first_bits (of_nat m))%uint63 (S land first_bits (of_nat n))%uint63.
  clear R S. intros R S BR BS.
  rewrite (card_count _ _ BR), (card_count _ _ BS), <- count_negb, total_sum, Z.ltb_lt.
  destruct (submatrix a b m n M (fun i => negb (has R i)) (has S) A) as (N & AN & E).
  pose proof (count_range m (fun i => negb (has R i))). pose proof (count_range n (has S)).
  apply Z.nlt_ge. eapply Z.le_trans; [|apply (H _ _ N); easy || lia].
  rewrite E. apply sum_le. intros j J. rewrite test_spec, idx_of_nat by lia.
  destruct (has S j); [|easy]. rewrite Z.mul_1_l. apply (least_outside_sound _ _ _ _ (T j J) BR).
Qed.

Definition inclusion_rule (s : setup) (p : pattern) (transposed : bool) (R S : int) : bool :=
  if transposed
  then inclusion_fails (col_side s) (row_side s) (rows p) (fun j i => smaller (source s) i j) R S
  else inclusion_fails (row_side s) (col_side s) (cols p) (smaller (source s)) R S.

Theorem inclusion_rule_sound c M p transposed R S : limits c -> bounds_hold c -> fits c M ->
  describes c M p -> inclusion_rule (prepare c) p transposed R S <> true.
Proof.
  intros (Bm & Bn & _) H [A] [Rows Cols]. destruct transposed.
  - apply (inclusion_holds _ _ _ _ (transpose M)); auto using admissible_transpose.
    intros j i N J I AN%admissible_transpose. rewrite <- ones_transpose. now apply H.
  - now apply (inclusion_holds _ _ _ _ M).
Qed.
