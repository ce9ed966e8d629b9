(** The functions on Coq's [Z] that its own extraction to Zarith leaves slow. *)

val less : Z.t -> Z.t -> bool
val at_most : Z.t -> Z.t -> bool
val equal : Z.t -> Z.t -> bool
val min : Z.t -> Z.t -> Z.t
val max : Z.t -> Z.t -> Z.t
val testbit : Z.t -> Z.t -> bool
val of_unsigned : Uint63.t -> Z.t

val to_unsigned : Z.t -> Uint63.t
(** Modulo 2^63. *)

val to_count : Z.t -> int
(** 0 for a negative number. Raises [Z.Overflow] rather than wrap. *)
