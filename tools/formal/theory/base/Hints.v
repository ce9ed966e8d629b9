(** What the checker reads: records of numbers, which nobody vouches for. *)
From Coq Require Import String Uint63.

(** The rest is a function, so that the extracted program reads it only when it gets there. *)
Inductive hints := Done | Step (numbers : list int) (rest : unit -> hints).

Inductive checked (A : Type) := Passed (result : A) | Refused (reason : string).
Arguments Passed {A}.
Arguments Refused {A}.
