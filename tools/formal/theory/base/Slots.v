(** An array that grows as it is written to. *)
From Zformal Require Export Tables.

(** Copies [span] = 2^depth slots from [first] on. The depth keeps the stack short. *)
Fixpoint copy_slots {A : Set} (old : array A) (depth : nat) (first span : int) (new : array A) :=
  if (PArray.length old <=? first)%uint63 then new else
  match depth with
  | O => new.[first <- old.[first]]
  | S d => let half := (span >> 1)%uint63 in
           copy_slots old d (first + half) half (copy_slots old d first half new)
  end.

(** An array has fewer than 2^22 slots. What is stored in a later one is lost. *)
Definition store {A : Set} (t : array A) (slot : int) (x : A) : array A :=
  let roomy :=
    if (slot <? PArray.length t)%uint63 || (PArray.max_length <=? slot)%uint63 then t
    else copy_slots t 22 0 (1 << 22) (PArray.make (2 * slot + 1) (PArray.default t)) in
  roomy.[slot <- x].

Section AllSlots.
  Context {A : Set} (P : A -> Prop).

  Definition all_slots (t : array A) : Prop := forall slot, P t.[slot].

  Lemma all_slots_make size x : P x -> all_slots (PArray.make size x).
  Proof. intros H slot. rewrite PArray.get_make. exact H. Qed.

  Lemma all_slots_set t slot x : all_slots t -> P x -> all_slots t.[slot <- x].
  Proof. intros T H k. destruct (get_set t slot x k) as [[_ ->] | ->]; [exact H | apply T]. Qed.

  Lemma all_slots_copy old depth : all_slots old ->
    forall first span new, all_slots new -> all_slots (copy_slots old depth first span new).
  Proof.
    intros T. induction depth as [|d IH]; intros first span new N; cbn [copy_slots];
      (destruct (_ <=? _)%uint63; [exact N|]); [apply all_slots_set, T | apply IH, IH]; exact N.
  Qed.

  Theorem all_slots_store t slot x : all_slots t -> P x -> all_slots (store t slot x).
  Proof.
    intros T H. apply all_slots_set; [|exact H].
    destruct (_ || _); [exact T | apply (all_slots_copy _ _ T), all_slots_make].
    rewrite <- (PArray.get_out_of_bounds _ t (PArray.length t)); [apply T|].
    rewrite ltb_val. apply Z.ltb_irrefl.
  Qed.
End AllSlots.
