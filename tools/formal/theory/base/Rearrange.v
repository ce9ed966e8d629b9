(** Transposes, permutations and submatrices, and what they keep. *)
From Coq Require Import List ZArith Lia Bool Permutation.
From Zformal Require Import Statement Model Sums.

Definition transpose (M : matrix) : matrix := fun i j => M j i.

Lemma admissible_transpose a b m n M : admissible a b m n M -> admissible b a n m (transpose M).
Proof.
  intros A (rows & cols & R & C & H). apply A. exists cols, rows. unfold transpose in H. auto 6.
Qed.

Lemma ones_transpose m n M : ones n m (transpose M) = ones m n M.
Proof. apply Nat2Z.inj. rewrite !ones_by_rows. symmetry. apply rows_total. Qed.

(** p takes the numbers below k to different numbers below n. *)
Definition injects (k n : nat) (p : nat -> nat) : Prop :=
  (forall i, (i < k)%nat -> (p i < n)%nat) /\
  forall i j, (i < k)%nat -> (j < k)%nat -> p i = p j -> i = j.

Lemma choice_map a k n p lines : injects k n p -> choice a k lines -> choice a n (map p lines).
Proof.
  intros [R I] (L & D & B). repeat split.
  - now rewrite map_length.
  - clear L. induction D; simpl; constructor.
    + intros (y & E & Y)%in_map_iff. apply I in E; subst; auto with datatypes.
    + auto with datatypes.
  - intros x (y & <- & Y)%in_map_iff. auto.
Qed.

Lemma choice_nth k n lines : choice k n lines -> injects k n (fun i => nth i lines O).
Proof. intros (<- & D & B). split; [auto using nth_In | now apply NoDup_nth]. Qed.

Lemma permutes_iff n p : permutes n p <-> injects n n p.
Proof.
  split.
  - intros [R I]%choice_nth.
    assert (forall i, (i < n)%nat -> nth i (map p (seq 0 n)) O = p i) as E.
    { intros. rewrite (nth_indep _ O (p O)), map_nth, seq_nth; auto.
      now rewrite map_length, seq_length. }
    split; intros; [rewrite <- E | apply I; rewrite ?E]; auto.
  - intros I. apply (choice_map _ _ _ _ _ I).
    repeat split; [apply seq_length | apply seq_NoDup | intros x ?%in_seq; lia].
Qed.

Lemma permutes_below n p i : permutes n p -> (i < n)%nat -> (p i < n)%nat.
Proof. intros [R _]%permutes_iff. auto. Qed.

Lemma permutes_id n : permutes n (fun i => i).
Proof. now apply permutes_iff. Qed.

Lemma permutes_compose n p q : permutes n p -> permutes n q -> permutes n (fun i => p (q i)).
Proof. rewrite !permutes_iff. intros [] []. split; auto. Qed.

Lemma permutes_permutation n p : permutes n p -> Permutation (map p (seq 0 n)) (seq 0 n).
Proof.
  intros (L & D & B). apply NoDup_Permutation_bis; [easy | rewrite seq_length; lia |].
  intros x ?%B. apply in_seq. lia.
Qed.

Lemma permutes_onto n p k : permutes n p -> (k < n)%nat -> exists i, (i < n)%nat /\ p i = k.
Proof.
  intros P%permutes_permutation L.
  assert (In k (map p (seq 0 n))) as (i & E & I%in_seq)%in_map_iff
    by (rewrite P; apply in_seq; lia).
  now exists i.
Qed.

Lemma permutes_inverse n p : permutes n p ->
  exists q, permutes n q /\ forall i, (i < n)%nat -> p (q i) = i /\ q (p i) = i.
Proof.
  intros P. set (q k := match find (fun i => p i =? k)%nat (seq 0 n) with Some i => i | _ => O end).
  assert (forall k, (k < n)%nat -> (q k < n)%nat /\ p (q k) = k) as Q.
  { intros k L. unfold q. destruct find eqn:F.
    - apply find_some in F as [?%in_seq ?%Nat.eqb_eq]. lia.
    - destruct (permutes_onto n p k P L) as (i & ? & ?).
      apply (fun F => find_none _ _ F i) in F; [apply Nat.eqb_neq in F | apply in_seq]; lia. }
  apply permutes_iff in P as [R I]. exists q. split.
  - apply permutes_iff. split; [apply Q|]. intros i j [_ ?]%Q [_ ?]%Q. congruence.
  - intros i L. split; [|apply I; auto]; apply Q; auto.
Qed.

Definition exchange (x y i : nat) : nat := if (i =? x)%nat then y else if (i =? y)%nat then x else i.

Lemma exchange_spec x y i :
  i = x /\ exchange x y i = y \/ i = y /\ exchange x y i = x \/
  i <> x /\ i <> y /\ exchange x y i = i.
Proof. unfold exchange. destruct (Nat.eqb_spec i x), (Nat.eqb_spec i y); lia. Qed.

Lemma permutes_exchange n x y : (x < n)%nat -> (y < n)%nat -> permutes n (exchange x y).
Proof.
  intros. apply permutes_iff.
  split; intros i; [|intros j; pose proof (exchange_spec x y j)];
    pose proof (exchange_spec x y i); lia.
Qed.

Lemma sum_permute n p f : permutes n p -> sum n (fun i => f (p i)) = sum n f.
Proof.
  intros P%permutes_permutation. set (total := fold_right (fun i s => f i + s) 0).
  assert (forall l k, Permutation l k -> total l = total k) as T by (induction 1; simpl; lia).
  assert (forall g, sum n (fun i => f (g i)) = total (map g (seq 0 n))) as E.
  { clear P. intros g. induction n; [easy|].
    rewrite seq_S, map_app, (T _ _ (Permutation_app_comm _ _)). simpl. lia. }
  rewrite E, (T _ _ P), <- (map_id (seq 0 n)). symmetry. apply E.
Qed.

Lemma row_sum_image n p q M i : permutes n q -> row_sum n (image p q M) i = row_sum n M (p i).
Proof. apply (sum_permute n q (fun j => Z.b2z (M (p i) j))). Qed.

Lemma col_sum_image m p q M j : permutes m p -> col_sum m (image p q M) j = col_sum m M (q j).
Proof. apply (sum_permute m p (fun i => Z.b2z (M i (q j)))). Qed.

Lemma score_image m n beta p q M j : permutes m p -> permutes n q ->
  score m n beta (image p q M) j = score m n beta M (q j).
Proof.
  intros P Q. unfold score. symmetry. rewrite <- (sum_permute m p _ P).
  apply sum_ext. intros. now rewrite row_sum_image.
Qed.

Lemma ones_image m n p q M : permutes m p -> permutes n q -> ones m n (image p q M) = ones m n M.
Proof.
  intros P Q. apply Nat2Z.inj. rewrite !ones_by_rows, <- (sum_permute m p (row_sum n M) P).
  apply sum_ext. intros. now apply row_sum_image.
Qed.

Lemma admissible_injects a b m n m' n' p q M : injects m' m p -> injects n' n q ->
  admissible a b m n M -> admissible a b m' n' (image p q M).
Proof.
  intros P Q A (rows & cols & R & C & H). apply A. exists (map p rows), (map q cols).
  split; [|split]; eauto using choice_map.
  intros ? ? (i & <- & I)%in_map_iff (j & <- & J)%in_map_iff. now apply H.
Qed.

Lemma admissible_image a b m n p q M : permutes m p -> permutes n q ->
  admissible a b m n M -> admissible a b m n (image p q M).
Proof. rewrite !permutes_iff. apply admissible_injects. Qed.

(** Argument I: the rows P and the columns Q of an admissible matrix form an admissible matrix. *)
Lemma submatrix a b m n M P Q : admissible a b m n M ->
  exists N, admissible a b (Z.to_nat (count m P)) (Z.to_nat (count n Q)) N /\
    Z.of_nat (ones (Z.to_nat (count m P)) (Z.to_nat (count n Q)) N) =
    sum n (fun j => Z.b2z (Q j) * count m (fun i => P i && M i j)).
Proof.
  intros A. rewrite <- !members_length, !Nat2Z.id.
  exists (image (fun i => nth i (members m P) O) (fun j => nth j (members n Q) O) M). split.
  - eapply admissible_injects; eauto using choice_nth, members_choice.
  - rewrite ones_by_rows, rows_total, <- sum_members. apply sum_ext. intros j _.
    unfold col_sum, image. rewrite (sum_members m P (fun i => Z.b2z (M i _))).
    apply sum_ext. intros i _. now destruct (P i), (M i _).
Qed.

(** A rearrangement fits the case if it keeps the given rows, each row's sum and each column's
    interval. *)
Lemma fits_image c M p q : fits c M -> permutes (height c) p -> permutes (width c) q ->
  (forall i, (i < height c)%nat -> row_sum (width c) M (p i) = row_sum (width c) M i) ->
  (forall j, (j < width c)%nat -> col_lo c j <= col_sum (height c) M (q j) <= col_hi c j) ->
  (forall i j, (i < given c)%nat -> (j < width c)%nat -> M (p i) (q j) = M i j) ->
  fits c (image p q M).
Proof.
  intros F P Q R C G.
  assert (forall i, (i < height c)%nat ->
    row_sum (width c) (image p q M) i = row_sum (width c) M i) as E
    by (intros; rewrite row_sum_image; auto).
  destruct F. split; intros.
  - now apply admissible_image.
  - now rewrite (sum_ext _ _ _ E).
  - rewrite E; auto.
  - rewrite col_sum_image; auto.
  - unfold image. rewrite G; auto.
  - rewrite !E by lia. auto.
  - rewrite score_image; auto using permutes_below.
Qed.
