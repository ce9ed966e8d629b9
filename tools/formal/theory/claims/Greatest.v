(** Lines can be sorted, and a case that holds a matrix has a model. *)
From Coq Require Import List ZArith Lia Permutation Sorted.
From Zformal Require Import Statement Model Sums Rearrange.
Import ListNotations.

Definition falling (n : nat) (f : nat -> Z) : Prop := forall i k, (i <= k < n)%nat -> f k <= f i.

Lemma least_exists n (f : nat -> Z) : exists k, (k <= n)%nat /\ forall i, (i <= n)%nat -> f k <= f i.
Proof.
  induction n as [|n (k & K & H)]; [exists O; split; [easy | now intros i ->%Nat.le_0_r]|].
  destruct (Z.le_ge_cases (f k) (f (S n))); [exists k | exists (S n)]; (split; [lia|]);
    intros i [I%H| ->]%Nat.le_succ_r; lia.
Qed.

(** Move a least value to the end, and sort the rest. *)
Lemma sorting_exists n : forall f, exists p, permutes n p /\ falling n (fun i => f (p i)).
Proof.
  induction n as [|n IH]; intros f; [exists (fun i => i); split; [apply permutes_id | red; lia]|].
  destruct (least_exists n f) as (k & K & Least).
  destruct (IH (fun i => f (exchange k n i))) as (p & [R I]%permutes_iff & F).
  set (p' i := if (i <? n)%nat then p i else n).
  assert (permutes (S n) (fun i => exchange k n (p' i))) as P.
  { apply permutes_compose; [apply permutes_exchange; lia|]. apply permutes_iff. unfold p'.
    split; [intros i | intros i j; pose proof (R j); pose proof (I i j); destruct (Nat.ltb_spec j n)];
      pose proof (R i); destruct (Nat.ltb_spec i n); lia. }
  eexists. split; [exact P|]. intros i j L. destruct (Nat.eq_dec j n) as [->|].
  - replace (exchange k n (p' n)) with k.
    + apply Least, Nat.lt_succ_r, (permutes_below _ _ i P). lia.
    + unfold p'. rewrite Nat.ltb_irrefl. pose proof (exchange_spec k n n). lia.
  - unfold p'. rewrite !(proj2 (Nat.ltb_lt _ _)) by lia. apply F. lia.
Qed.

Definition sorted (m n : nat) (M : matrix) : Prop :=
  falling m (row_sum n M) /\ falling n (col_sum m M).

Lemma sorted_image_exists m n M : exists p q, permutes m p /\ permutes n q /\ sorted m n (image p q M).
Proof.
  destruct (sorting_exists m (row_sum n M)) as (p & P & Fp).
  destruct (sorting_exists n (col_sum m M)) as (q & Q & Fq).
  exists p, q. do 2 (split; [easy|]).
  split; intros i k L; rewrite ?row_sum_image, ?col_sum_image by easy; [apply Fp | apply Fq]; easy.
Qed.

(** The number with the digits f 0, ..., f (k-1). *)
Fixpoint numeral (base : Z) (k : nat) (f : nat -> Z) : Z :=
  match k with O => 0 | S k => numeral base k f * base + f k end.

Lemma numeral_range base k f : (forall i, 0 <= f i < base) -> 0 <= numeral base k f < base ^ Z.of_nat k.
Proof.
  intros D. induction k; [easy|]. cbn [numeral]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  specialize (D k). nia.
Qed.

Lemma numeral_ext base k f g :
  (forall i, (i < k)%nat -> f i = g i) -> numeral base k f = numeral base k g.
Proof. induction k; intros H; cbn; [easy|]. rewrite IHk, H; auto. Qed.

Lemma numeral_less base k f g at_ : (forall i, 0 <= f i < base) -> (forall i, 0 <= g i < base) ->
  (at_ < k)%nat -> (forall i, (i < at_)%nat -> f i = g i) -> f at_ < g at_ ->
  numeral base k f < numeral base k g.
Proof.
  intros F G L Same Less. induction L as [|k _ IH]; cbn [numeral].
  - rewrite (numeral_ext _ _ _ _ Same). lia.
  - specialize (F k). specialize (G k). nia.
Qed.

Section Order.
  Variables m n : nat.
  Let row (M : matrix) i := numeral 2 n (fun j => Z.b2z (M i j)).
  Let value M := numeral (2 ^ Z.of_nat n) m (row M).

  Lemma greater_well_founded : well_founded (greater m n).
  Proof.
    assert (forall x, 0 <= Z.b2z x < 2) as Bit by now intros [].
    assert (forall M i, 0 <= row M i < 2 ^ Z.of_nat n) as Row by (intros; now apply numeral_range).
    apply (well_founded_lt_compat _ (fun M => Z.to_nat ((2 ^ Z.of_nat n) ^ Z.of_nat m - value M))).
    intros M N (i & j & I & J & One & Zero & Same).
    pose proof (numeral_range _ m _ (Row M) : _ <= value M < _).
    enough (value N < value M) by lia. apply (numeral_less _ _ _ _ i); auto.
    - intros. apply numeral_ext. intros. rewrite Same; auto.
    - apply (numeral_less _ _ _ _ j); auto; [|now rewrite One, Zero].
      intros. rewrite Same; auto; lia.
  Qed.
End Order.

(** To refute a property that rearranging keeps, it is enough to refute it for the models. *)
Theorem models_suffice c (bad : matrix -> Prop) :
  (forall p q M, permutes (height c) p -> permutes (width c) q -> bad M -> bad (image p q M)) ->
  (forall M, model c M -> ~ bad M) -> forall M, fits c M -> ~ bad M.
Proof.
  intros Kept Models M. induction (greater_well_founded (height c) (width c) M) as [M _ IH].
  intros F B. apply (Models M); [|easy]. split; [easy|]. intros p q P Q F' G. apply (IH _ G F'). auto.
Qed.
