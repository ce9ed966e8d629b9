(** A line on standard error, if that is a terminal. *)

type t

val start : total:int -> t

val advance : t -> string -> unit
(** One more task is done, of the claim with this name. *)

val finish : t -> unit
