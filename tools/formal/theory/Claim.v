(** The claims that zformal prints, and their meaning in the words of Statement.v. *)
From Coq Require Import List ZArith.
From Zformal Require Import Statement.

(** z_{a,b}(m,n). *)
Record cell := { cell_a : Z; cell_b : Z; cell_m : Z; cell_n : Z }.

(** Bit j of the i-th number is the entry (i, j). *)
Definition bit (row : Z) (j : nat) : bool := Z.testbit row (Z.of_nat j).
Definition matrix_of (rows : list Z) : matrix := fun i => bit (nth i rows 0%Z).

Inductive statement := Lower | Upper | Classes (members : list (list Z)).
Record claim := { about : cell; says : statement; value : Z }.

Definition is_true_claim (c : claim) : Prop :=
  let '{| cell_a := a; cell_b := b; cell_m := m; cell_n := n |} := about c in
  let apply_to (P : nat -> nat -> nat -> nat -> nat -> Prop) :=
    P (Z.to_nat a) (Z.to_nat b) (Z.to_nat m) (Z.to_nat n) (Z.to_nat (value c)) in
  match says c with
  | Lower => apply_to at_least
  | Upper => apply_to at_most
  | Classes members => apply_to (fun a b m n w => all_classes a b m n w (map matrix_of members))
  end.
