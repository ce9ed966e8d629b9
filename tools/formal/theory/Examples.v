(** The definitions of Statement.v say something. Nothing here uses the checker. *)
From Coq Require Import List Arith Lia.
From Zformal Require Import Statement.
Import ListNotations.

(** Line i of the Fano plane holds the points i, i + 1 and i + 3, modulo 7. *)
Definition fano : matrix := fun i j => existsb (fun d => (i + d) mod 7 =? j) [0; 1; 3].

Example fano_ones : ones 7 7 fano = 21.
Proof. reflexivity. Qed.

Lemma choice_of_two n lines : choice 2 n lines ->
  exists x y, In x lines /\ In y lines /\ In x (seq 0 n) /\ In y (seq 0 n) /\ (x =? y) = false.
Proof.
  intros (L & D & B). destruct lines as [|x [|y [|]]]; try easy. exists x, y.
  rewrite !in_seq, Nat.eqb_neq. inversion_clear D. cbn in *. intuition.
Qed.

Example fano_admissible : admissible 2 2 7 7 fano.
Proof.
  intros (rows & cols & R%choice_of_two & C%choice_of_two & Ones).
  destruct R as (i & k & ? & ? & I & K & Rows), C as (j & l & ? & ? & J & L & Cols).
  set (all f := forallb f (seq 0 7)).
  assert (forall f x, In x (seq 0 7) -> all f = true -> f x = true) as At
    by (intros f x X A; now apply (proj1 (forallb_forall f _) A)).
  assert (all (fun i => all (fun k => all (fun j => all (fun l =>
    (i =? k) || (j =? l) || negb (fano i j && fano i l && fano k j && fano k l)))))%bool = true) as No
    by reflexivity.
  apply (At _ i I), (At _ k K), (At _ j J), (At _ l L) in No. now rewrite Rows, Cols, !Ones in No.
Qed.

Example fano_bound : at_least 2 2 7 7 21.
Proof. exists fano. split; [apply fano_admissible | now rewrite fano_ones]. Qed.

Example not_at_most_20 : ~ at_most 2 2 7 7 20.
Proof. intros H. specialize (H fano fano_admissible). rewrite fano_ones in H. lia. Qed.

Lemma first_lines k n : k <= n -> choice k n (seq 0 k).
Proof. repeat split; [apply seq_length | apply seq_NoDup | intros x ?%in_seq; lia]. Qed.

(** An a x b minor has a rows and b columns, and not the other way round. *)
Example minor_shape a b m n : has_minor a b m n (fun _ _ => true) <-> a <= m /\ b <= n.
Proof.
  assert (forall k n lines, choice k n lines -> k <= n) as Fits.
  { intros k top lines (<- & D & B). rewrite <- (seq_length top 0). apply (NoDup_incl_length D).
    intros x ?%B. apply in_seq. lia. }
  split; [intros (rows & cols & ? & ? & _); eauto|].
  intros []. exists (seq 0 a), (seq 0 b). auto using first_lines.
Qed.

Example all_ones_not_admissible : ~ admissible 2 2 2 2 (fun _ _ => true).
Proof. intros A. now apply A, minor_shape. Qed.
