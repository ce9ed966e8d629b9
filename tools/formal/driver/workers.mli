(** Runs jobs in forked processes. *)

val run :
  processes:int ->
  jobs:int ->
  wanted:(int -> bool) ->
  work:(int -> 'a) ->
  leave:(unit -> unit) ->
  finish:(int -> 'a option -> unit) ->
  unit
(** Each process calls [work] on job after job, and [leave] at its end. For each
    job below [jobs] that is still [wanted] when its turn comes, this process calls [finish] once:
    with the result, or with [None] if the worker raised an exception or died. *)
