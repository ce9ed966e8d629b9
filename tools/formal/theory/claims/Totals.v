(** Sums of lists, and binomial coefficients that can be computed. *)
From Coq Require Import List ZArith Lia.
From Zformal Require Import Model Sums Binomial.
Import ListNotations.

Fixpoint total (l : list Z) : Z := match l with [] => 0 | x :: rest => x + total rest end.

Lemma total_app l k : total (l ++ k) = total l + total k.
Proof. induction l; cbn [app total]; lia. Qed.

Lemma total_from f k : forall j, total (map f (seq j k)) = sum (j + k) f - sum j f.
Proof.
  induction k; intros j; cbn [seq map total]; [rewrite Nat.add_0_r; lia|].
  rewrite IHk, Nat.add_succ_r. cbn [sum Nat.add]. lia.
Qed.

Lemma total_seq f n : total (map f (seq 0 n)) = sum n f.
Proof. rewrite total_from. cbn. lia. Qed.

Lemma total_nth {A} (f : A -> Z) d l : sum (length l) (fun i => f (nth i l d)) = total (map f l).
Proof. induction l; [easy|]. cbn [length]. rewrite sum_first. cbn [nth map total]. lia. Qed.

Lemma nth_map_seq {A} (f : nat -> A) n i d : (i < n)%nat -> nth i (map f (seq 0 n)) d = f i.
Proof.
  intros. rewrite (nth_indep _ d (f O)), map_nth, seq_nth; auto.
  now rewrite map_length, seq_length.
Qed.

Fixpoint ways (x : Z) (k : nat) : Z :=
  match k with O => 1 | S k' => ways (x - 1) k' * x / Z.of_nat k end.

Lemma choose_absorb x : 0 <= x -> forall k, choose x k * (x + 1) = choose (x + 1) (S k) * Z.of_nat (S k).
Proof.
  revert x. refine (natlike_ind _ _ _); [now intros [|[|k]]|].
  unfold Z.succ. intros x H IH [|k]; [rewrite choose_0, choose_1; lia|].
  rewrite (choose_succ (x + 1)) by lia. pose proof (IH k). pose proof (IH (S k)).
  pose proof (choose_succ x k H). nia.
Qed.

Lemma ways_spec k : forall x, 0 <= x -> ways x k = choose x k.
Proof.
  induction k; intros x H; [now rewrite choose_0|]. cbn [ways].
  destruct (Z.eq_dec x 0) as [->|]; [now rewrite Z.mul_0_r|].
  pose proof (choose_absorb (x - 1) ltac:(lia) k) as E. rewrite Z.sub_add in E.
  rewrite IHk, E, Z.div_mul; lia.
Qed.

(** C(x, k+1) is convex, so it lies above its chord from p to p + 1. *)
Lemma above_chord p x k : 0 <= p -> 0 <= x ->
  choose p (S k) + (x - p) * choose p k <= choose x (S k).
Proof.
  intros P X. destruct (Z.le_ge_cases p x) as [L|L].
  - clear X. revert x L. apply Z.le_ind; [now intros ? ? -> | lia |]. unfold Z.succ. intros x L IH.
    rewrite choose_succ by lia. pose proof (choose_mono p x k L). lia.
  - clear P. revert p L. apply Z.le_ind; [now intros ? ? -> | lia |]. unfold Z.succ. intros p L IH.
    rewrite choose_succ by lia. pose proof (choose_mono p (p + 1) k ltac:(lia)). nia.
Qed.

(** The least that C(x, a) can add up to over k numbers x whose total is [amount] or more. *)
Definition least_count (a : nat) (k amount : Z) : Z :=
  let p := Z.max 0 (amount / k) in k * ways p a + (amount - k * p) * ways p (pred a).

Lemma least_count_spec a l amount : amount <= total l -> (0 < a)%nat -> Forall (Z.le 0) l ->
  least_count a (Z.of_nat (length l)) amount <= total (map (fun x => choose x a) l).
Proof.
  intros Less A L. destruct a; [easy|]. unfold least_count. set (p := Z.max _ _).
  assert (0 <= p) as P by lia. clearbody p. rewrite !ways_spec by easy. cbn [pred].
  apply (Z.le_trans _ (Z.of_nat (length l) * choose p (S a) + (total l - Z.of_nat (length l) * p) * choose p a));
    [pose proof (choose_nonneg p a); nia | clear Less].
  induction L as [|x l X]; cbn [length total map]; [lia|].
  pose proof (above_chord p x a P X). lia.
Qed.
