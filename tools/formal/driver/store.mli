(** A store's claims and hints, as zcheck passes them on. *)

type proof = { name : string; source : string; request : string }
(** A leaf, a section or a catalogue: its name, the file that has it, and how to ask for its hints. *)

type entry = {
  file : string;  (** CELL/FILE. *)
  argument : string option;
  term : (Verified.term, string) result;  (** The certificate, or why it cannot be read. *)
  digest : string;  (** The SHA-256 of the certificate and of [proofs], computed here. *)
  leaves : int;
  proofs : proof array;  (** By the number that the certificate gives each. *)
}

type t = {
  entries : entry array;  (** Smaller cells first. *)
  assumptions : Verified.claim list;  (** The table's bounds that the claims name. *)
  skipped : string list;  (** Files that look like claims, but are none. *)
}

val connect : Options.t -> Wire.t

val read : Options.t -> t
(** Raises [Options.Usage] if zcheck cannot list the claims. *)

val hints : Wire.t -> Verified.hints
(** The rest of the reply. Each record is read when it is needed, and only once. *)
