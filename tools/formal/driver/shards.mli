(** The share of the leaves that each machine checks, and the reports that come back. *)

val owner : count:int -> Store.entry -> position:int -> int
(** The shard, from 1, that has the task at this position among the certificate's tasks. *)

type reports

val read : string list -> reports
(** Raises [Options.Usage] unless all are reports of shards of one run of this version. *)

val missing : reports -> int list

val objection : reports -> Store.entry -> position:int -> string option
(** [None] if the shard that has the task reports no fault in this very certificate. *)

val as_ranges : int list -> string
