(** What zformal proves. These definitions are all that a reader must accept.
    [nat] is 0, 1, 2, ...; rows and columns are numbered from 0. *)
From Coq Require Import List.

(** A 0/1 matrix gives each row i and column j an entry; [true] is 1.
    In an m x n matrix only the entries with i < m and j < n count. *)
Definition matrix := nat -> nat -> bool.

(** [lines] lists exactly k different numbers below n. *)
Definition choice (k n : nat) (lines : list nat) : Prop :=
  length lines = k /\ NoDup lines /\ forall x, In x lines -> x < n.

(** Some a of the m rows and some b of the n columns meet in ones only. *)
Definition has_minor (a b m n : nat) (M : matrix) : Prop :=
  exists rows cols, choice a m rows /\ choice b n cols /\
    forall i j, In i rows -> In j cols -> M i j = true.

Definition admissible (a b m n : nat) (M : matrix) : Prop := ~ has_minor a b m n M.

(** The number of ones. [seq 0 m] is the list 0, ..., m-1. *)
Definition ones (m n : nat) (M : matrix) : nat :=
  list_sum (map (fun i => list_sum (map (fun j => if M i j then 1 else 0) (seq 0 n))) (seq 0 m)).

(** z_{a,b}(m,n) is at most u, at least l, and exactly z. *)
Definition at_most (a b m n u : nat) : Prop :=
  forall M, admissible a b m n M -> ones m n M <= u.
Definition at_least (a b m n l : nat) : Prop :=
  exists M, admissible a b m n M /\ l <= ones m n M.
Definition exactly (a b m n z : nat) : Prop := at_least a b m n z /\ at_most a b m n z.

(** p permutes 0, ..., n-1. *)
Definition permutes (n : nat) (p : nat -> nat) : Prop := choice n n (map p (seq 0 n)).

(** M is N with its rows and its columns in another order. *)
Definition rearranged (m n : nat) (M N : matrix) : Prop :=
  exists p q, permutes m p /\ permutes n q /\
    forall i j, i < m -> j < n -> M i j = N (p i) (q j).

(** Transposing counts as well where the problem is symmetric. *)
Definition isomorphic (a b m n : nat) (M N : matrix) : Prop :=
  rearranged m n M N \/ (a = b /\ m = n /\ rearranged m n M (fun i j => N j i)).

(** The members of [classes] are admissible with w ones, and up to isomorphism no other matrix is. *)
Definition all_classes (a b m n w : nat) (classes : list matrix) : Prop :=
  (forall N, In N classes -> admissible a b m n N /\ ones m n N = w) /\
  forall M, admissible a b m n M -> ones m n M = w ->
    exists N, In N classes /\ isomorphic a b m n M N.
