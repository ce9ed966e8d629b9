(** What this process may use. *)

val cores : unit -> int

val apply : heap_bytes:int -> unit
(** Past that size an allocation raises [Out_of_memory] or ends the process. *)

val fit_garbage : heap_bytes:int -> unit
(** Frees what is dead, and keeps later garbage within the room that the live data leaves. *)

val lifted : heap_bytes:int -> (unit -> 'a) -> 'a
(** Runs a function with no limit on the heap, so that a program that it starts inherits none. *)
