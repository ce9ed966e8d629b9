(** Coq's primitive integers: OCaml's 63 bits, read as unsigned. *)

type t = int

external of_int : int -> t = "%identity"
external add : t -> t -> t = "%addint"
external sub : t -> t -> t = "%subint"
external mul : t -> t -> t = "%mulint"
external logand : t -> t -> t = "%andint"
external logor : t -> t -> t = "%orint"
external logxor : t -> t -> t = "%xorint"
external equal : t -> t -> bool = "%eq"
val less : t -> t -> bool
val at_most : t -> t -> bool
val shift_left : t -> t -> t
val shift_right : t -> t -> t

val div : t -> t -> t
(** As in Coq, x / 0 is 0 and x mod 0 is x. *)

val rem : t -> t -> t

val trailing_zeros : t -> t
(** 63 for 0. *)
