(** The command line. *)

type t = {
  store : string;
  cells : string list;
  assume : string option;
  threads : int;
  json : bool;
  theorem : string option;
  shard : (int * int) option;  (** Share I, from 1, of N. *)
  join : string list;
  heap_bytes : int;
  zcheck : string;
}

exception Usage of string
(** The request cannot be carried out, so nothing is said about any claim. *)

val usage : ('a, unit, string, 'b) format4 -> 'a
(** Raises [Usage]. *)

val parse : string array -> t
(** Prints the help or the version and exits, if that is asked for. *)

val version : string
