(** What a case of a search means. Every lemma and clause of a leaf is a fact about its models. *)
From Coq Require Import List ZArith.
From Zformal Require Import Statement.
Open Scope Z_scope.

Fixpoint sum (n : nat) (f : nat -> Z) : Z :=
  match n with O => 0 | S k => sum k f + f k end.

Definition row_sum (n : nat) (M : matrix) (i : nat) : Z := sum n (fun j => Z.b2z (M i j)).
Definition col_sum (m : nat) (M : matrix) (j : nat) : Z := sum m (fun i => Z.b2z (M i j)).

(** Twice the score of column j, which keeps it whole when beta is half an integer. *)
Definition score (m n : nat) (twice_beta : Z) (M : matrix) (j : nat) : Z :=
  sum m (fun i => Z.b2z (M i j) * (2 * row_sum n M i - twice_beta)).

Record mark := { twice_beta : Z; top_score : Z }.

(** A case as its leaves see it, after any transposition. An unmarked case has no given rows. *)
Record case := {
  minor_rows : nat;
  minor_cols : nat;
  height : nat;
  width : nat;
  weight : Z;
  (** [smaller i j] bounds the ones in i rows and j columns, once [bounds_hold] is known. *)
  smaller : nat -> nat -> Z;
  row_lo : nat -> Z;
  row_hi : nat -> Z;
  col_lo : nat -> Z;
  col_hi : nat -> Z;
  (** The first [given] rows are those of [given_rows]. Only the later ones have a rank. *)
  given : nat;
  given_rows : matrix;
  rank : nat -> nat;
  marked : option mark }.

Definition bounds_hold (c : case) : Prop :=
  forall i j N, (i <= height c)%nat -> (j <= width c)%nat ->
    admissible (minor_rows c) (minor_cols c) i j N -> Z.of_nat (ones i j N) <= smaller c i j.

Record fits (c : case) (M : matrix) : Prop := {
  fits_admissible : admissible (minor_rows c) (minor_cols c) (height c) (width c) M;
  fits_weight : sum (height c) (row_sum (width c) M) = weight c;
  fits_rows : forall i, (i < height c)%nat -> row_lo c i <= row_sum (width c) M i <= row_hi c i;
  fits_cols : forall j, (j < width c)%nat -> col_lo c j <= col_sum (height c) M j <= col_hi c j;
  fits_given : forall i j, (i < given c)%nat -> (j < width c)%nat -> M i j = given_rows c i j;
  fits_rank : forall i k, (given c <= i < height c)%nat -> (given c <= k < height c)%nat ->
    (rank c i <= rank c k)%nat -> row_sum (width c) M k <= row_sum (width c) M i;
  fits_scores : forall k, marked c = Some k -> forall j, (j < width c)%nat ->
    score (height c) (width c) (twice_beta k) M j <= top_score k }.

Definition image (p q : nat -> nat) (M : matrix) : matrix := fun i j => M (p i) (q j).

(** M has the 1 in the first cell, in row-major order, where the two differ. *)
Definition greater (m n : nat) (M N : matrix) : Prop :=
  exists i j, (i < m)%nat /\ (j < n)%nat /\ M i j = true /\ N i j = false /\
    forall i' j', (j' < n)%nat -> (i' < i \/ i' = i /\ j' < j)%nat -> M i' j' = N i' j'.

(** A model fits the case, and no rearrangement of it that also fits is greater. *)
Record model (c : case) (M : matrix) : Prop := {
  model_fits : fits c M;
  model_greatest : forall p q, permutes (height c) p -> permutes (width c) q ->
    fits c (image p q M) -> ~ greater (height c) (width c) (image p q M) M }.
