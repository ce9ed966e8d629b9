(** Items filed under numbers. The proofs only need that nothing comes out which was not put in. *)
From Coq Require Import List ZArith FMapPositive.
Import ListNotations.

Definition index (A : Type) := PositiveMap.t (list A).
Definition no_items {A} : index A := PositiveMap.empty _.

Definition lookup {A} (key : Z) (t : index A) : list A :=
  match PositiveMap.find (Z.to_pos (key + 1)) t with Some items => items | None => [] end.

Definition insert {A} (key : Z) (x : A) (t : index A) : index A :=
  PositiveMap.add (Z.to_pos (key + 1)) (x :: lookup key t) t.

(** The items under the keys 0, 1, 2 and so on. *)
Definition numbered {A} (items : list A) : index A :=
  snd (fold_left (fun '(key, t) x => (key + 1, insert key x t)%Z) items (0%Z, no_items)).

Definition all_items {A} (P : A -> Prop) (t : index A) : Prop := forall key x, In x (lookup key t) -> P x.

Lemma all_no_items {A} (P : A -> Prop) : all_items P no_items.
Proof. intros key x. unfold lookup, no_items. now rewrite PositiveMap.gempty. Qed.

Lemma all_insert {A} (P : A -> Prop) key x t : P x -> all_items P t -> all_items P (insert key x t).
Proof.
  intros X T k y. unfold insert, lookup at 1.
  destruct (Pos.eq_dec (Z.to_pos (k + 1)) (Z.to_pos (key + 1))) as [->|].
  - rewrite PositiveMap.gss. intros [<-|]; eauto.
  - rewrite PositiveMap.gso by easy. apply T.
Qed.

Lemma all_numbered {A} (items : list A) : all_items (fun x => In x items) (numbered items).
Proof.
  unfold numbered. pose proof (all_no_items (fun x => In x items)) as T. pose proof (incl_refl items) as I.
  revert T I. generalize (@no_items A), 0%Z. generalize items at 2 5.
  intros l. induction l; intros t key T I; [easy|]. apply incl_cons_inv in I as [].
  apply IHl; [now apply all_insert | easy].
Qed.
