(** Runs jobs in forked processes. *)

val run :
  processes:int ->
  jobs:int ->
  wanted:(int -> bool) ->
  start:(unit -> int -> 'a) ->
  finish:(int -> 'a option -> unit) ->
  unit
(** Each process calls [start ()] once, and the function that it gets on job after job. For each
    job below [jobs] that is still [wanted] when its turn comes, this process calls [finish] once:
    with the result, or with [None] if the worker raised an exception or died. *)
