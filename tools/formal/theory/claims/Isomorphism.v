(** Isomorphism is kept by rearranging, and can be decided. *)
From Coq Require Import List ListDec ZArith Lia Bool Decidable.
From Zformal Require Import Statement Model Sums Rearrange Totals.
Import ListNotations.

Lemma rearranged_trans m n L M N : rearranged m n L M -> rearranged m n M N -> rearranged m n L N.
Proof.
  intros (p & q & P & Q & E) (p' & q' & P' & Q' & E').
  exists (fun i => p' (p i)), (fun j => q' (q j)). split; [|split]; auto using permutes_compose.
  intros. rewrite E, E'; auto using permutes_below.
Qed.

Lemma rearranged_image m n p q M : permutes m p -> permutes n q -> rearranged m n M (image p q M).
Proof.
  intros (p' & P & Ep)%permutes_inverse (q' & Q & Eq)%permutes_inverse. exists p', q'.
  do 2 (split; [easy|]). intros i j [I _]%Ep [J _]%Eq. unfold image. now rewrite I, J.
Qed.

Lemma rearranged_transpose m n M N : rearranged m n M N -> rearranged n m (transpose M) (transpose N).
Proof. intros (p & q & P & Q & E). exists q, p. unfold transpose. auto. Qed.

Definition listed (a b m n : nat) (classes : list matrix) (M : matrix) : Prop :=
  exists N, In N classes /\ isomorphic a b m n M N.

Lemma listed_image a b m n classes p q M : permutes m p -> permutes n q ->
  listed a b m n classes (image p q M) -> listed a b m n classes M.
Proof.
  intros P Q (N & I & R). exists N. split; [easy|]. pose proof (rearranged_image m n p q M P Q).
  destruct R as [|(? & ? & ?)]; [left | right]; eauto using rearranged_trans.
Qed.

Lemma listed_transpose a m classes M :
  listed a a m m classes (transpose M) -> listed a a m m classes M.
Proof.
  intros (N & I & R). exists N. split; [easy|].
  destruct R as [R|(_ & _ & R)]; apply rearranged_transpose in R; [right | left]; auto.
Qed.

Fixpoint distinct (l : list nat) : bool :=
  match l with [] => true | x :: rest => negb (existsb (Nat.eqb x) rest) && distinct rest end.

Definition is_permutation (n : nat) (p : nat -> nat) : bool :=
  let l := map p (seq 0 n) in distinct l && forallb (fun x => x <? n)%nat l.

Lemma distinct_spec l : distinct l = true <-> NoDup l.
Proof.
  induction l as [|x l IH]; [split; constructor|]. cbn.
  rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, existsb_exists, NoDup_cons_iff, IH.
  setoid_rewrite Nat.eqb_eq. firstorder congruence.
Qed.

Lemma is_permutation_spec n p : is_permutation n p = true <-> permutes n p.
Proof.
  unfold is_permutation, permutes, choice.
  rewrite andb_true_iff, distinct_spec, forallb_forall, map_length, seq_length.
  setoid_rewrite Nat.ltb_lt. tauto.
Qed.

(** The search refutes an unlisted matrix. To find the class of a given one without the excluded
    middle, the proof tries every pair of permutations. Nothing below is ever run. *)
Lemma some_member_decidable {A} (P : A -> Prop) l :
  (forall x, decidable (P x)) -> decidable (exists x, In x l /\ P x).
Proof.
  intros D. induction l as [|y l [(x & ? & ?)|No]]; [right; firstorder | left; exists x; cbn; auto|].
  destruct (D y); [left; exists y; cbn; auto | right; intros (x & [<-|] & ?); eauto].
Qed.

Fixpoint tuples (n k : nat) : list (list nat) :=
  match k with O => [[]] | S k => flat_map (fun x => map (cons x) (tuples n k)) (seq 0 n) end.

Lemma in_tuples n l : (forall x, In x l -> x < n)%nat -> In l (tuples n (length l)).
Proof.
  induction l as [|x l IH]; intros H; [now left|]. apply in_flat_map. exists x.
  split; [apply in_seq; specialize (H x (in_eq x l)); lia | apply in_map; auto with datatypes].
Qed.

Lemma some_permutation_decidable n (P : (nat -> nat) -> Prop) : (forall p, decidable (P p)) ->
  (forall p p', (forall i, (i < n)%nat -> p' i = p i) -> P p -> P p') ->
  decidable (exists p, permutes n p /\ P p).
Proof.
  intros D Ext. set (at_ l i := nth i l O).
  destruct (some_member_decidable (fun l => permutes n (at_ l) /\ P (at_ l)) (tuples n n))
    as [(l & _ & ?)|No]; [|left; eauto | right].
  - intros l. apply dec_and; [|easy]. unfold decidable. rewrite <- is_permutation_spec.
    destruct is_permutation; auto.
  - intros (p & C & H). apply No. exists (map p (seq 0 n)). split; [|split].
    + destruct C as (L & _ & B). rewrite <- L at 3. now apply in_tuples.
    + apply permutes_iff, choice_nth, C.
    + apply (Ext p); [|easy]. intros. now apply nth_map_seq.
Qed.

Lemma all_below_decidable n (P : nat -> Prop) :
  (forall i, decidable (P i)) -> decidable (forall i, (i < n)%nat -> P i).
Proof.
  intros D. induction n as [|n [IH|IH]]; [now left | | right; auto 6].
  destruct (D n); [left | right; auto].
  intros i ?. destruct (Nat.eq_dec i n); [now subst | apply IH; lia].
Qed.

Lemma rearranged_decidable m n M N : decidable (rearranged m n M N).
Proof.
  set (same p q := forall i, (i < m)%nat -> forall j, (j < n)%nat -> M i j = N (p i) (q j)).
  destruct (some_permutation_decidable m (fun p => exists q, permutes n q /\ same p q))
    as [(p & ? & q & ? & ?)|No].
  - intros p. apply some_permutation_decidable.
    + intros q. do 2 (apply all_below_decidable; intro). red. decide equality.
    + intros q q' E H i I j J. rewrite E; auto.
  - intros p p' E (q & Q & H). exists q. split; [easy|]. intros i I j J. rewrite E; auto.
  - left. exists p, q. auto.
  - right. intros (p & q & ? & ? & ?). apply No. unfold same. eauto 8.
Qed.

Lemma listed_decidable a b m n classes M : decidable (listed a b m n classes M).
Proof.
  apply some_member_decidable. intros N.
  apply dec_or; [|repeat apply dec_and]; auto using rearranged_decidable, Nat.eq_decidable.
Qed.
