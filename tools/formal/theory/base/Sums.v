(** Finite sums, and sets of numbers below a limit given as tests. *)
From Coq Require Import List ZArith Lia Bool.
From Zformal Require Import Statement Model.
Import ListNotations.

Definition count (n : nat) (P : nat -> bool) : Z := sum n (fun i => Z.b2z (P i)).
Definition members (n : nat) (P : nat -> bool) : list nat := filter P (seq 0 n).

Lemma b2z_range b : 0 <= Z.b2z b <= 1.
Proof. destruct b; simpl; lia. Qed.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof. induction n; simpl; intros H; [lia|]. apply Z.add_le_mono; auto. Qed.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. induction n; simpl; intros H; [lia|]. f_equal; auto. Qed.

Lemma sum_const n x : sum n (fun _ => x) = Z.of_nat n * x.
Proof. induction n; cbn [sum]; lia. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lia. Qed.

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lia. Qed.

Lemma sum_add n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n; simpl; lia. Qed.

Lemma sum_sub n f g : sum n (fun i => f i - g i) = sum n f - sum n g.
Proof. induction n; simpl; lia. Qed.

Lemma sum_scale n x f : sum n (fun i => x * f i) = x * sum n f.
Proof. induction n; simpl; lia. Qed.

Lemma sum_swap m n (f : nat -> nat -> Z) :
  sum m (fun i => sum n (fun j => f i j)) = sum n (fun j => sum m (fun i => f i j)).
Proof. induction m; simpl; [now rewrite sum_zero|]. now rewrite sum_add, IHm. Qed.

Lemma sum_split k r f : sum (k + r) f = sum k f + sum r (fun i => f (k + i)%nat).
Proof. induction r; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lia. Qed.

Lemma sum_first n f : sum (S n) f = f O + sum n (fun i => f (S i)).
Proof. exact (sum_split 1 n f). Qed.

Lemma sum_trim k n f : (k <= n)%nat -> (forall i, (k <= i < n)%nat -> f i = 0) -> sum n f = sum k f.
Proof.
  induction 1; intros Z0; [easy|]. simpl. rewrite IHle, Z0; intros; try apply Z0; lia.
Qed.

Lemma sum_single n k f :
  (k < n)%nat -> (forall i, (i < n)%nat -> i <> k -> f i = 0) -> sum n f = f k.
Proof.
  intros L Z0. rewrite (sum_trim (S k)); simpl; [rewrite sum_zero| |]; intros; try apply Z0; lia.
Qed.

Lemma sum_term n k f : (k < n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> f k <= sum n f.
Proof.
  induction n; intros L H; [lia|]. simpl. destruct (Nat.eq_dec k n) as [->|].
  - assert (0 <= sum n f) by (apply sum_nonneg; auto). lia.
  - assert (f k <= sum n f) by (apply IHn; auto; lia). specialize (H n). lia.
Qed.

(** If no term is greater and the total is no less, all terms are equal. *)
Lemma sum_tight n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n g <= sum n f ->
  forall i, (i < n)%nat -> f i = g i.
Proof.
  intros H T i L. assert (g i - f i <= sum n (fun i => g i - f i)) as D.
  { apply (sum_term n i (fun i => g i - f i) L). intros k Lk. specialize (H k Lk). lia. }
  rewrite sum_sub in D. specialize (H i L). lia.
Qed.

Lemma count_range n P : 0 <= count n P <= Z.of_nat n.
Proof. unfold count. induction n; cbn [sum]; [|pose proof (b2z_range (P n))]; lia. Qed.

Lemma count_ext n P Q : (forall i, (i < n)%nat -> P i = Q i) -> count n P = count n Q.
Proof. intros H. apply sum_ext. intros. now rewrite H. Qed.

Lemma count_le n P Q :
  (forall i, (i < n)%nat -> P i = true -> Q i = true) -> count n P <= count n Q.
Proof.
  intros H. apply sum_le. intros i L. specialize (H i L).
  destruct (P i), (Q i); simpl; lia.
Qed.

Lemma count_negb n P : count n (fun i => negb (P i)) = Z.of_nat n - count n P.
Proof. unfold count. induction n; cbn [sum]; [|destruct (P n); cbn [negb Z.b2z]]; lia. Qed.

Lemma count_split n P Q :
  count n P = count n (fun i => P i && Q i) + count n (fun i => P i && negb (Q i)).
Proof. unfold count. rewrite <- sum_add. apply sum_ext. intros. now destruct (P i), (Q i). Qed.

Lemma in_members n P i : In i (members n P) <-> (i < n)%nat /\ P i = true.
Proof. unfold members. rewrite filter_In, in_seq. intuition lia. Qed.

Lemma members_succ n P : members (S n) P = members n P ++ if P n then [n] else [].
Proof. unfold members. now rewrite seq_S, filter_app. Qed.

Lemma members_choice n P : choice (length (members n P)) n (members n P).
Proof. repeat split; [apply NoDup_filter, seq_NoDup | apply in_members]. Qed.

(** The i-th member runs through the set. *)
Lemma sum_members n P f :
  sum (length (members n P)) (fun i => f (nth i (members n P) O)) =
  sum n (fun i => Z.b2z (P i) * f i).
Proof.
  induction n; [easy|]. rewrite members_succ, app_length, sum_split. cbn [sum]. f_equal.
  - rewrite <- IHn. apply sum_ext. intros. now rewrite app_nth1.
  - destruct (P n); cbn [length sum Z.b2z]; [|lia]. rewrite app_nth2_plus. cbn [nth]. lia.
Qed.

Lemma members_length n P : Z.of_nat (length (members n P)) = count n P.
Proof.
  pose proof (sum_members n P (fun _ => 1)) as H. cbv beta in H.
  rewrite sum_const, Z.mul_1_r in H.
  rewrite H. apply sum_ext. lia.
Qed.

Lemma choose_members k n P : Z.of_nat k <= count n P ->
  exists lines, choice k n lines /\ forall i, In i lines -> P i = true.
Proof.
  revert k. induction n; intros [|k] H; try (now exists []; repeat constructor).
  unfold count in *. cbn [sum] in H. destruct (P n) eqn:E; cbn [Z.b2z] in H.
  - destruct (IHn k) as (l & (<- & D & B) & A); [lia|]. exists (n :: l). repeat split.
    + constructor; [intros I%B; lia | easy].
    + intros x [<-|I%B]; lia.
    + intros x [<-|I]; auto.
  - destruct (IHn (S k)) as (l & (L & D & B) & A); [lia|]. exists l. repeat split; auto.
    intros x I%B. lia.
Qed.

Lemma list_sum_seq n f : Z.of_nat (list_sum (map f (seq 0 n))) = sum n (fun i => Z.of_nat (f i)).
Proof. induction n; [easy|]. rewrite seq_S, map_app, list_sum_app. simpl. lia. Qed.

Lemma ones_by_rows m n M : Z.of_nat (ones m n M) = sum m (row_sum n M).
Proof.
  unfold ones. rewrite list_sum_seq. apply sum_ext. intros i _. rewrite list_sum_seq.
  apply sum_ext. intros j _. now destruct (M i j).
Qed.

Lemma rows_total m n M : sum m (row_sum n M) = sum n (col_sum m M).
Proof. apply (sum_swap m n (fun i j => Z.b2z (M i j))). Qed.

Lemma row_sum_range n M i : 0 <= row_sum n M i <= Z.of_nat n.
Proof. apply (count_range n (M i)). Qed.

Lemma col_sum_range m M j : 0 <= col_sum m M j <= Z.of_nat m.
Proof. apply (count_range m (fun i => M i j)). Qed.
