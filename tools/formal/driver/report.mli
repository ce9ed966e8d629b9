(** What is printed. The words on a claim that holds come from the checker's verdict alone. *)

type t

val make : Options.t -> Store.t -> Jobs.claim list -> missing_shards:int list -> seconds:float -> t
val passes : t -> bool
val text : t -> string
val json : t -> string

val is_requested : Options.t -> Verified.claim -> bool
(** Whether it is about a [--cell], in either orientation, or there is none. *)
