(** A file that states claims as theorems, with all that Coq needs to run the checker on them.
    Coq checks the file, so nothing here is trusted. *)

val check_name : string -> unit
(** Raises [Options.Usage] if [coqc] would not take a file of that name. *)

val write : Options.t -> Store.t -> Jobs.claim list -> string -> unit
(** All the claims must hold. Raises [Options.Usage] past the limit of size. *)
