(** The program zformal. *)
