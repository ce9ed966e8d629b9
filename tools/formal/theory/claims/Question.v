(** Which admissible matrices have exactly w ones? *)
From Zformal Require Import Statement Model Sums Rearrange Outcome.

Record question := {
  qa : nat; qb : nat; qm : nat; qn : nat; qw : Z;
  (** Bounds on the ones of submatrices. *)
  qz : nat -> nat -> Z }.

Definition answer (q : question) (M : matrix) : Prop :=
  admissible (qa q) (qb q) (qm q) (qn q) M /\ Z.of_nat (ones (qm q) (qn q) M) = qw q.

Definition bounded (a b m n : nat) (u : Z) : Prop :=
  forall M, admissible a b m n M -> Z.of_nat (ones m n M) <= u.

Record well_posed (q : question) : Prop := {
  some_rows : (0 < qa q)%nat;
  some_cols : (0 < qb q)%nat;
  smaller_hold : forall i j, (i <= qm q)%nat -> (j <= qn q)%nat -> bounded (qa q) (qb q) i j (qz q i j) }.

Definition turn (q : question) : question :=
  {| qa := qb q; qb := qa q; qm := qn q; qn := qm q; qw := qw q; qz := fun i j => qz q j i |}.

Lemma bounded_turn a b m n u : bounded a b m n u -> bounded b a n m u.
Proof. intros B M A%admissible_transpose%B. now rewrite ones_transpose in A. Qed.

Lemma bounded_area a b m n : bounded a b m n (Z.of_nat m * Z.of_nat n).
Proof. intros M _. rewrite ones_by_rows, <- sum_const. apply sum_le. intros. apply row_sum_range. Qed.

Lemma answer_turn q M : answer q M -> answer (turn q) (transpose M).
Proof. intros [A W]. split; [now apply admissible_transpose | now rewrite <- ones_transpose in W]. Qed.

Lemma well_posed_turn q : well_posed q -> well_posed (turn q).
Proof. intros []. split; cbn; auto using bounded_turn. Qed.

Lemma answer_image q p r M : permutes (qm q) p -> permutes (qn q) r ->
  answer q M -> answer q (image p r M).
Proof. intros P R [A W]. split; [now apply admissible_image | now rewrite ones_image]. Qed.

Lemma admissible_corner a b m n m' n' M : (m' <= m)%nat -> (n' <= n)%nat ->
  admissible a b m n M -> admissible a b m' n' M.
Proof. intros ? ?. apply (admissible_injects _ _ _ _ _ _ (fun i => i) (fun j => j)); split; lia. Qed.

Lemma ones_by_cols m n M : Z.of_nat (ones m n M) = sum n (col_sum m M).
Proof. now rewrite ones_by_rows, rows_total. Qed.

Lemma fewer_members n P : forall k, 0 <= k <= count n P ->
  exists Q, count n Q = k /\ forall j, Q j = true -> P j = true.
Proof.
  induction n as [|n IH]; intros k K; [exists P; split; [cbn in *; lia | easy]|].
  destruct (Z.eq_dec k (count (S n) P)) as [->|]; [now exists P|].
  change (count (S n) P) with (count n P + Z.b2z (P n)) in *. pose proof (b2z_range (P n)).
  destruct (IH k) as (Q & <- & Sub); [lia|]. exists (fun j => (j <? n)%nat && Q j). split.
  - unfold count. cbn [sum]. rewrite Nat.ltb_irrefl, Z.add_0_r.
    apply sum_ext. now intros j ->%Nat.ltb_lt.
  - intros j []%andb_prop. auto.
Qed.

Lemma fewer_ones m n M : forall k, 0 <= k <= sum m (row_sum n M) ->
  exists N, sum m (row_sum n N) = k /\ forall i j, N i j = true -> M i j = true.
Proof.
  induction m as [|m IH]; cbn [sum]; intros k K; [exists M; split; [lia | easy]|].
  pose proof (row_sum_range n M m).
  assert (0 <= sum m (row_sum n M)) by (apply sum_nonneg; intros; apply row_sum_range).
  destruct (IH (Z.min k (sum m (row_sum n M)))) as (N & E & Sub); [lia|].
  destruct (fewer_members n (M m) (k - sum m (row_sum n N))) as (last & E' & Sub');
    [change (count n (M m)) with (row_sum n M m); lia|].
  exists (fun i => if (i =? m)%nat then last else N i). split.
  - rewrite (sum_ext _ _ (row_sum n N)); unfold row_sum at 2; [rewrite Nat.eqb_refl; fold (count n last); lia|].
    intros i L. unfold row_sum. now rewrite (proj2 (Nat.eqb_neq i m)) by lia.
  - intros i j. destruct (Nat.eqb_spec i m); subst; auto.
Qed.

(** Removing ones keeps a matrix admissible, so it is enough to refute u + 1 ones. *)
Theorem bounded_by_refutation a b m n u : 0 <= u ->
  (forall M, admissible a b m n M -> Z.of_nat (ones m n M) <> u + 1) -> bounded a b m n u.
Proof.
  intros U None M A. apply Z.nlt_ge. rewrite ones_by_rows. intros More.
  destruct (fewer_ones m n M (u + 1)) as (N & E & Sub); [lia|].
  apply (None N); [|now rewrite ones_by_rows].
  intros (rows & cols & R & C & H). apply A. exists rows, cols. auto 6.
Qed.
