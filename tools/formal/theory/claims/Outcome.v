(** The result of a check: nothing against it, or why it is refused. *)
From Coq Require Export List ZArith Lia Bool.
From Coq Require String.
Export String.StringSyntax ListNotations.
Open Scope Z_scope.

(** Each ? in [why] stands for the next list of [numbers]. *)
Inductive outcome := Fine | Rejected (why : String.string) (numbers : list (list Z)).
Delimit Scope string_scope with string.
Arguments Rejected why%string numbers.

Notation "'require' test 'else' why ; rest" := (if test then rest else Rejected why [])
  (at level 200, why at level 0, right associativity, only parsing).
Notation "'provided' check ; rest" :=
  (match check with Fine => rest | Rejected why numbers => Rejected why numbers end)
  (at level 200, right associativity, only parsing).

Fixpoint each {A} (check : A -> outcome) (items : list A) : outcome :=
  match items with [] => Fine | x :: rest => provided check x; each check rest end.

Lemma each_fine {A} (check : A -> outcome) items :
  each check items = Fine -> forall x, In x items -> check x = Fine.
Proof.
  induction items as [|y rest IH]; [easy|]. cbn. destruct (check y) eqn:E; [|easy].
  intros H x [<-|]; auto.
Qed.

(** Takes apart H : ... = Fine, and leaves what each of its tests has shown. *)
Ltac passed H :=
  repeat match type of H with
  | (if ?test then _ else Rejected _ _) = Fine =>
      let E := fresh "Test" in destruct test eqn:E; [|discriminate H]
  | match ?check with Fine => _ | Rejected _ _ => _ end = Fine =>
      let E := fresh "Check" in destruct check eqn:E; [|discriminate H]
  end.
