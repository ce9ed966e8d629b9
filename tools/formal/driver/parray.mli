(** Coq's persistent arrays. Every version stays valid, and the one used last is fast. *)

type 'a t

val max_length : Uint63.t
val make : Uint63.t -> 'a -> 'a t
val get : 'a t -> Uint63.t -> 'a
val set : 'a t -> Uint63.t -> 'a -> 'a t
val length : 'a t -> Uint63.t
val default : 'a t -> 'a
val copy : 'a t -> 'a t
