(** The checker, and the theorem that what it accepts is true. *)
From Coq Require String.
From Zformal Require Import Claim Ints Hints Leaf Outcome Tree Certificate Conclude.

(** [supply] gives the hints for the task of a number. *)
Definition perform (supply : Z -> hints) (t : task) : outcome :=
  match t with
  | Closed check => check tt
  | Streamed number check => check (supply number)
  | Leaf number c cube exits =>
      match check_leaf c cube exits (supply number) with
      | None => Fine
      | Some (step, why) => Rejected (String.append "step ?: " why) [[val step]]
      end
  end.

Definition passes (t : task) : Prop := exists supply, perform supply t = Fine.

(** For any certificates and any hints whatever: if a certificate is called finished only when each
    of its tasks has passed, then each claim that is called proved is true. One that is called
    conditional is true if the assumptions are. *)
Theorem soundness (assumptions : list claim) (work : list (certificate * bool)) c conditional :
  (forall finished, In (finished, true) work -> Forall passes (tasks finished)) ->
  In (Proved c conditional) (conclude assumptions work) ->
  (conditional = true -> Forall is_true_claim assumptions) ->
  is_true_claim c.
Proof.
  intros Work. apply conclude_sound. intros x Tasks%Work. revert Tasks. apply Forall_impl.
  intros [check | number check | number k cube exits] [supply H]; cbn [perform settled] in *; eauto.
  destruct check_leaf as [[]|] eqn:E; [easy|]. exact (check_leaf_sound _ _ _ _ E).
Qed.

(** The same without worker processes, as Coq runs it for a theorem file. *)
Definition check (assumptions : list claim) (work : list (certificate * (Z -> hints))) : list verdict :=
  conclude assumptions
    (map (fun '(x, supply) => (x, if each (perform supply) (tasks x) then true else false)) work).

Corollary check_sound assumptions work c conditional :
  In (Proved c conditional) (check assumptions work) ->
  (conditional = true -> Forall is_true_claim assumptions) -> is_true_claim c.
Proof.
  apply soundness. intros x ([y supply] & [= -> H] & _)%in_map_iff.
  destruct each eqn:E; [|easy]. apply Forall_forall. intros t T. exists supply.
  exact (each_fine _ _ E t T).
Qed.
