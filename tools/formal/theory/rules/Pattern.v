(** A lemma's pattern by rows and by columns, with the limits on their sums that follow from it. *)
From Coq Require Import Sorted.
From Zformal Require Import Statement Model Sums Rearrange.
From Zformal Require Export Setup.

Record pattern := { rows : array line; cols : array line }.

Definition card (x : int) : Z := val (popcount x).

(** Puts cells of a line in place of those known, and narrows its limits. The line runs [across]
    the other side. *)
Definition with_cells (across : side) (l : line) (ones zeros : int) : line :=
  let ones := (ones land every across)%uint63 in
  let zeros := (zeros land every across)%uint63 in
  {| line_ones := ones; line_zeros := zeros;
     least := Z.max (least l) (card ones); most := Z.min (most l) (size across - card zeros) |}.

Definition with_limits (l : line) (lo hi : Z) : line :=
  {| line_ones := line_ones l; line_zeros := line_zeros l; least := lo; most := hi |}.

Fixpoint enter_rows (across : side) (known : known_rows) (i : int) (t : array line) : array line :=
  match known with
  | [] => t
  | (ones, zeros) :: rest => enter_rows across rest (i + 1) t.[i <- with_cells across t.[i] ones zeros]
  end.

(** Column j of the known rows, the first of which is row i. *)
Fixpoint gather_column (across : side) (l : line) (j : int) (known : known_rows) (i ones zeros : int) :=
  match known with
  | [] => with_cells across l ones zeros
  | (x, y) :: rest => gather_column across l j rest (i + 1)
      (ones lor (((x >> j) land 1) << i)) (zeros lor (((y >> j) land 1) << i))
  end%uint63.

Definition enter_columns (s : setup) (known : known_rows) : array line :=
  fold_from (fun t j => t.[j <- gather_column (row_side s) t.[j] j known 0 0 0])
    (lines (col_side s)) 0 (PArray.copy (open_cols s)).

(** No row in [order] is heavier than one before it, or than [limit]. *)
Fixpoint pass_down (order : list int) (limit : Z) (t : array line) : array line :=
  match order with
  | [] => t
  | i :: rest => let l := t.[i] in
      if most l <=? limit then pass_down rest (most l) t
      else pass_down rest limit t.[i <- with_limits l (least l) limit]
  end.

Fixpoint pass_up (order : list int) (limit : Z) (t : array line) : array line :=
  match order with
  | [] => t
  | i :: rest => let l := t.[i] in
      if limit <=? least l then pass_up rest (least l) t
      else pass_up rest limit t.[i <- with_limits l limit (most l)]
  end.

(** The given rows are part of every pattern. *)
Definition narrow (s : setup) (stated : known_rows) : pattern :=
  let known := join_rows (given_known s) stated in
  let entered := enter_rows (col_side s) known 0 (PArray.copy (open_rows s)) in
  {| rows := pass_up (rising s) 0 (pass_down (falling s) (size (col_side s)) entered);
     cols := enter_columns s known |}.

Fixpoint limit_lines (intervals : list (Z * Z)) (j : int) (t : array line) : array line :=
  match intervals with
  | [] => t
  | (lo, hi) :: rest => let l := t.[j] in
      limit_lines rest (j + 1) t.[j <- with_limits l (Z.max (least l) lo) (Z.min (most l) hi)]
  end.

(** [intervals] holds further limits on the sums of columns 0, 1, 2 and so on. *)
Definition narrow_columns (p : pattern) (intervals : list (Z * Z)) : pattern :=
  {| rows := rows p; cols := limit_lines intervals 0 (PArray.copy (cols p)) |}.

(** * What a pattern says of a matrix *)

Definition below (n : nat) (x : int) : Prop := forall j, has x j = true -> (j < n)%nat.

Record line_ok (n : nat) (f : nat -> bool) (l : line) : Prop := {
  ok_cells : line_agrees f (line_ones l) (line_zeros l);
  ok_ones : below n (line_ones l);
  ok_zeros : below n (line_zeros l);
  ok_sum : least l <= count n f <= most l }.

Definition lines_ok (m n : nat) (M : matrix) (t : array line) : Prop :=
  forall i, (i < m)%nat -> line_ok n (M i) t.[of_nat i].

Definition describes (c : case) (M : matrix) (p : pattern) : Prop :=
  lines_ok (height c) (width c) M (rows p) /\ lines_ok (width c) (height c) (transpose M) (cols p).

Lemma card_count n x : below n x -> card x = count n (has x).
Proof.
  intros B. apply val_popcount_below. intros j J. apply not_true_is_false. intros ?%B. lia.
Qed.

Lemma below_every n x : (n <= 62)%nat -> below n (x land first_bits (of_nat n)).
Proof. intros N j. rewrite has_land, has_every by easy. now intros [_ ?%Nat.ltb_lt]%andb_prop. Qed.

Lemma with_cells_ok n b f l ones zeros : (n <= 62)%nat ->
  line_ok n f l -> line_agrees f ones zeros -> line_ok n f (with_cells (side_of n b) l ones zeros).
Proof.
  intros N [_ _ _ S] [O Z].
  assert (line_agrees f (ones land first_bits (of_nat n)) (zeros land first_bits (of_nat n))) as A.
  { split; intros j; rewrite has_land; intros []%andb_prop; auto. }
  split; cbn [with_cells side_of every size line_ones line_zeros least most]; auto using below_every.
  rewrite !(card_count n), <- count_negb by now apply below_every. destruct A as [A B].
  split; [apply Z.max_lub | apply Z.min_glb]; try easy; apply count_le; auto.
  intros j _ F. apply negb_true_iff, not_true_is_false. intros ?%B. congruence.
Qed.

Lemma with_limits_ok n f l lo hi :
  line_ok n f l -> lo <= count n f <= hi -> line_ok n f (with_limits l lo hi).
Proof. intros [A O Z _] S. split; [exact A | exact O | exact Z | exact S]. Qed.

Lemma lines_ok_set m n M t k l : (m <= 62)%nat -> Z.of_nat k < 2 ^ 62 -> lines_ok m n M t ->
  ((k < m)%nat -> line_ok n (M k) l) -> lines_ok m n M t.[of_nat k <- l].
Proof.
  intros B K T H i I. destruct (get_set t (of_nat k) l (of_nat i)) as [[E ->] | ->]; auto.
  apply (f_equal idx) in E. rewrite !idx_of_nat in E by lia. subst. auto.
Qed.

Lemma lines_ok_copy m n M t : lines_ok m n M t -> lines_ok m n M (PArray.copy t).
Proof. intros T i I. rewrite PArray.get_copy. auto. Qed.

Lemma open_lines_ok m n M lo hi : (m <= 62)%nat ->
  (forall i, (i < m)%nat -> lo i <= count n (M i) <= hi i) -> lines_ok m n M (open_lines m lo hi).
Proof.
  intros B H i I. unfold open_lines. rewrite get_tabulate, idx_of_nat by lia.
  split; [apply line_agrees_0 | | | now apply H]; intros j; cbn [open_line line_ones line_zeros];
    now rewrite has_0.
Qed.

Lemma enter_rows_ok m n b M known : (m <= 62)%nat -> (n <= 62)%nat -> forall k N t,
  (k + length known <= 64)%nat -> (forall i, N i = M (k + i)%nat) -> rows_agree N known ->
  lines_ok m n M t -> lines_ok m n M (enter_rows (side_of n b) known (of_nat k) t).
Proof.
  intros Bm Bn. induction known as [|[x y] known IH]; intros k N t L E; cbn [enter_rows length] in *; auto.
  intros [A R]%rows_agree_cons T. rewrite E, Nat.add_0_r in A. rewrite <- of_nat_S.
  eapply IH; [lia | | exact R |].
  - intros i. cbv beta. rewrite E. f_equal. lia.
  - apply lines_ok_set; auto using with_cells_ok. lia.
Qed.

Lemma has_moved_bit x j i k : has (((x >> j) land 1) << i) k = true -> k = idx i /\ has x (idx j) = true.
Proof.
  rewrite has_lsl, has_land, has_1, has_lsr, !andb_true_iff, Nat.leb_le, Nat.eqb_eq.
  intros [[_ L] [H E]]. rewrite E in H. split; [lia | easy].
Qed.

Lemma gather_column_ok m a M l j known : (m <= 62)%nat -> line_ok m (transpose M (idx j)) l ->
  forall k N ones zeros, (k + length known <= 64)%nat -> (forall i, N i = M (k + i)%nat) ->
  rows_agree N known -> line_agrees (transpose M (idx j)) ones zeros ->
  line_ok m (transpose M (idx j)) (gather_column (side_of m a) l j known (of_nat k) ones zeros).
Proof.
  intros B Ok. induction known as [|[x y] known IH]; intros k N ones zeros L E;
    cbn [gather_column length] in *; auto using with_cells_ok.
  intros [[X Y] R]%rows_agree_cons A. rewrite E, Nat.add_0_r in X, Y. rewrite <- of_nat_S.
  eapply IH; [lia | | exact R |].
  - intros i. cbv beta. rewrite E. f_equal. lia.
  - apply line_agrees_lor; [easy|].
    split; intros i [-> H]%has_moved_bit; rewrite idx_of_nat by lia; unfold transpose; auto.
Qed.

Lemma enter_columns_ok c M known : limits c -> fits c M -> (length known <= 64)%nat ->
  rows_agree M known -> lines_ok (width c) (height c) (transpose M) (enter_columns (prepare c) known).
Proof.
  intros (Bm & Bn & _) F L A. unfold enter_columns. cbn [prepare row_side col_side open_cols].
  change 0%uint63 with (of_nat 0) at 4. rewrite fold_from_seq, <- fold_left_rev_right.
  cbn [lines side_of].
  assert (Forall (fun j => j < width c)%nat (rev (seq 0 (width c)))) as J
    by (apply Forall_rev, Forall_forall; now intros j ?%in_seq).
  induction J as [|j ? J _ IH]; cbn [fold_right].
  - apply lines_ok_copy, open_lines_ok, F; easy.
  - apply lines_ok_set; [easy | lia | exact IH | intros _]. specialize (IH j J).
    rewrite <- (idx_of_nat j) at 1 by lia.
    apply (gather_column_ok _ _ _ _ _ _ Bm) with (k := O) (N := M); auto using line_agrees_0.
    now rewrite idx_of_nat by lia.
Qed.

Section Ranks.
  Variables (m n : nat) (M : matrix).
  Hypothesis small : (m <= 62)%nat.

  Lemma pass_down_ok order : StronglySorted (fun i k => count n (M k) <= count n (M i)) order ->
    forall limit t, (forall i, In i order -> (i < m)%nat /\ count n (M i) <= limit) ->
    lines_ok m n M t -> lines_ok m n M (pass_down (map of_nat order) limit t).
  Proof.
    induction 1 as [|i order _ IH A]; intros limit t H T; cbn [map pass_down]; auto.
    rewrite Forall_forall in A. destruct (H i (in_eq _ _)) as [I Li].
    pose proof (ok_sum _ _ _ (T i I)). destruct (_ <=? _); apply IH; auto with datatypes.
    - intros k K. specialize (A k K). specialize (H k (in_cons _ _ _ K)). lia.
    - apply lines_ok_set; try (easy || lia). intros _. apply with_limits_ok; [auto | lia].
  Qed.

  Lemma pass_up_ok order : StronglySorted (fun i k => count n (M i) <= count n (M k)) order ->
    forall limit t, (forall i, In i order -> (i < m)%nat /\ limit <= count n (M i)) ->
    lines_ok m n M t -> lines_ok m n M (pass_up (map of_nat order) limit t).
  Proof.
    induction 1 as [|i order _ IH A]; intros limit t H T; cbn [map pass_up]; auto.
    rewrite Forall_forall in A. destruct (H i (in_eq _ _)) as [I Li].
    pose proof (ok_sum _ _ _ (T i I)). destruct (_ <=? _); apply IH; auto with datatypes.
    - intros k K. specialize (A k K). specialize (H k (in_cons _ _ _ K)). lia.
    - apply lines_ok_set; try (easy || lia). intros _. apply with_limits_ok; [auto | lia].
  Qed.
End Ranks.

Lemma sorted_rev {A} (R : A -> A -> Prop) l :
  StronglySorted R l -> StronglySorted (fun x y => R y x) (rev l).
Proof.
  induction 1 as [|x l _ IH F]; cbn [rev]; [constructor|]. apply Forall_rev in F.
  induction IH; cbn [app]; [repeat constructor|]. inversion_clear F.
  constructor; [auto | apply Forall_app; auto].
Qed.

Lemma by_rank_falls c M : fits c M ->
  StronglySorted (fun i k => count (width c) (M k) <= count (width c) (M i)) (by_rank c).
Proof.
  intros F. pose proof (fun i => proj1 (by_rank_members c i)) as B.
  induction (by_rank_sorted c) as [|i l _ IH A]; constructor; auto with datatypes.
  rewrite Forall_forall in *. intros k K. apply (fits_rank c M F); auto with datatypes.
Qed.

Lemma join_rows_length p : forall q, length (join_rows p q) = Nat.max (length p) (length q).
Proof. induction p as [|[] p IH]; intros [|[] q]; cbn; auto. Qed.

Theorem narrow_sound c M stated : limits c -> fits c M -> (length stated <= 64)%nat ->
  rows_agree M stated -> describes c M (narrow (prepare c) stated).
Proof.
  intros B F L A. apply (join_rows_agree _ _ _ (given_agree c M B F)) in A.
  pose proof B as (Bm & Bn & _ & _ & Bg).
  assert (length (join_rows (given_known (prepare c)) stated) <= 64)%nat as L'.
  { rewrite join_rows_length. cbn [prepare given_known]. rewrite map_length, seq_length. lia. }
  split; [|now apply enter_columns_ok]. unfold narrow. set (known := join_rows _ _) in *.
  cbn [rows prepare rising falling col_side open_rows]. rewrite <- map_rev.
  apply pass_up_ok; [easy | exact (sorted_rev _ _ (by_rank_falls c M F)) | |].
  { intros i ?%in_rev%by_rank_members. split; [easy | apply count_range]. }
  apply pass_down_ok; [easy | now apply by_rank_falls | |].
  { intros i ?%by_rank_members. split; [easy | apply count_range]. }
  apply (enter_rows_ok _ _ _ _ _ Bm Bn O M); auto. apply lines_ok_copy, open_lines_ok, F; easy.
Qed.

Theorem narrow_columns_sound c M p intervals : limits c -> (length intervals <= 64)%nat ->
  (forall j lo hi, (j < width c)%nat -> nth_error intervals j = Some (lo, hi) ->
    lo <= col_sum (height c) M j <= hi) ->
  describes c M p -> describes c M (narrow_columns p intervals).
Proof.
  intros (_ & B & _) L H [R C%lines_ok_copy]. split; [easy|]. cbn [narrow_columns cols].
  set (ok := lines_ok (width c) (height c) (transpose M)).
  enough (forall k, (k + length intervals <= 64)%nat ->
    (forall j lo hi, (k + j < width c)%nat -> nth_error intervals j = Some (lo, hi) ->
      lo <= count (height c) (transpose M (k + j)%nat) <= hi) ->
    forall t, ok t -> ok (limit_lines intervals (of_nat k) t)) as G by exact (G O L H _ C).
  clear L H.
  induction intervals as [|[lo hi] rest IH]; intros k L H t T; cbn [limit_lines length] in *; auto.
  rewrite <- of_nat_S. apply IH; [lia | |].
  - intros j. rewrite Nat.add_succ_comm. apply (H (S j)).
  - apply lines_ok_set; try (easy || lia). intros K. apply with_limits_ok; auto.
    specialize (H O lo hi). rewrite Nat.add_0_r in H. specialize (H K eq_refl).
    pose proof (ok_sum _ _ _ (T k K)). lia.
Qed.
