(** A running [zcheck --hints], which answers requests. Nothing that it says is believed. *)

type t

exception Closed
(** zcheck has ended. *)

val start : string -> string list -> t
(** The program and its arguments. *)

val stop : t -> unit

val ask : t -> string -> (unit -> 'a) -> 'a * string option
(** Sends a request, and has the function read as much of the reply as it wants. With its result
    comes the reason why zcheck cut the reply short, if it did. *)

val text : t -> string
(** The rest of the reply. *)

val record : t -> Uint63.t list option
(** The reply's next record of hints. *)
