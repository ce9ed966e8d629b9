(** The clauses of a leaf, in numbered slots. To delete one, the hints use its slot again. *)
From Zformal Require Import Statement.
From Zformal Require Export Propagation.

(** What an empty slot holds: a cell that is both 1 and 0. *)
Definition absurd : cells := Row 0 1 1 NoCells.

Definition no_clauses (slots : int) : array cells := PArray.make slots absurd.

(** Copies 2^depth slots from [first] on. The depth keeps the stack short. *)
Fixpoint copy_slots (old : array cells) (depth : nat) (first span : int) (new : array cells) :=
  if (PArray.length old <=? first)%uint63 then new else
  match depth with
  | O => new.[first <- old.[first]]
  | S d => let half := (span >> 1)%uint63 in
           copy_slots old d (first + half) half (copy_slots old d first half new)
  end.

(** An array has fewer than 2^22 slots. A clause in a later slot is lost, and so of no use. *)
Definition store (clauses : array cells) (slot : int) (p : cells) : array cells :=
  let roomy :=
    if (slot <? PArray.length clauses)%uint63 || (PArray.max_length <=? slot)%uint63 then clauses
    else copy_slots clauses 22 0 (1 << 22) (no_clauses (2 * slot + 1)) in
  roomy.[slot <- p].

Lemma excluded_none V slots : excluded V (no_clauses slots).
Proof.
  intros slot. unfold no_clauses. rewrite PArray.get_make. intros [[One Zero] _].
  specialize (One O (has_1 O)). specialize (Zero O (has_1 O)). congruence.
Qed.

Lemma excluded_set V clauses slot p :
  excluded V clauses -> ~ agrees V p -> excluded V clauses.[slot <- p].
Proof. intros E P k. destruct (get_set clauses slot p k) as [[_ ->] | ->]; [exact P | apply E]. Qed.

Lemma excluded_copy V old depth : excluded V old ->
  forall first span new, excluded V new -> excluded V (copy_slots old depth first span new).
Proof.
  intros E. induction depth as [|d IH]; intros first span new N; cbn [copy_slots];
    (destruct (_ <=? _)%uint63; [exact N|]); [apply excluded_set, E | apply IH, IH]; exact N.
Qed.

Theorem excluded_store V clauses slot p :
  excluded V clauses -> ~ agrees V p -> excluded V (store clauses slot p).
Proof.
  intros E P. apply excluded_set; [|exact P].
  destruct (_ || _); [exact E | apply excluded_copy, excluded_none; exact E].
Qed.
