(** Has the verified checker perform the certificates' tasks, and draw its conclusions. *)

type claim = private {
  entry : Store.entry;
  certificate : Verified.certificate option;
  mutable unsettled : int;  (** The tasks that have not passed. *)
  mutable error : string option;  (** Why one of them has not. *)
  mutable proofs_checked : int;
  mutable seconds : float;
  mutable verdict : Verified.verdict;
}

val check : Options.t -> Store.t -> Shards.reports option -> claim list
