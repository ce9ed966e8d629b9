(** Binomial coefficients, by Pascal's rule. These are for proofs; they are too slow to run. *)
From Coq Require Import ZArith Lia.
Open Scope Z_scope.

Fixpoint binomial (n k : nat) : Z :=
  match k, n with
  | O, _ => 1
  | S _, O => 0
  | S k', S n' => binomial n' k' + binomial n' k
  end.

(** A negative x counts as 0. *)
Definition choose (x : Z) (k : nat) : Z := binomial (Z.to_nat x) k.

Lemma binomial_nonneg n k : 0 <= binomial n k.
Proof.
  revert k. induction n; intros [|k]; simpl; try lia. now apply Z.add_nonneg_nonneg.
Qed.

Lemma binomial_le_power n k : binomial n k <= 2 ^ Z.of_nat n.
Proof.
  revert k. induction n; intros k; [now destruct k|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  destruct k; cbn [binomial]; [lia|]. pose proof (IHn k). pose proof (IHn (S k)). lia.
Qed.

Lemma choose_nonneg x k : 0 <= choose x k.
Proof. apply binomial_nonneg. Qed.

Lemma choose_0 x : choose x 0 = 1.
Proof. unfold choose. now destruct (Z.to_nat x). Qed.

Lemma choose_succ x k : 0 <= x -> choose (x + 1) (S k) = choose x k + choose x (S k).
Proof. intros. unfold choose. now replace (Z.to_nat (x + 1)) with (S (Z.to_nat x)) by lia. Qed.

Lemma choose_1 x : 0 <= x -> choose x 1 = x.
Proof.
  revert x. apply natlike_ind; [easy|]. intros x H E. unfold Z.succ.
  rewrite choose_succ, choose_0; lia.
Qed.

Lemma choose_mono x y k : x <= y -> choose x k <= choose y k.
Proof.
  intros H. destruct k; [now rewrite !choose_0|]. unfold choose.
  assert (Z.to_nat x <= Z.to_nat y)%nat as L by lia.
  induction L as [|n]; [lia|]. pose proof (binomial_nonneg n k). cbn [binomial]. lia.
Qed.

Lemma choose_small x k : 0 <= x < Z.of_nat k -> choose x k = 0.
Proof.
  intros H. unfold choose. assert (Z.to_nat x < k)%nat as L by lia. clear H. revert k L.
  induction (Z.to_nat x); intros [|k] L; simpl; rewrite ?IHn; lia.
Qed.

Lemma choose_pos x k : Z.of_nat k <= x -> 0 < choose x k.
Proof.
  revert x. induction k; intros x H; [now rewrite choose_0|].
  replace x with (x - 1 + 1) by lia. rewrite choose_succ by lia.
  specialize (IHk (x - 1)). pose proof (choose_nonneg (x - 1) (S k)). lia.
Qed.
