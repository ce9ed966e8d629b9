external limit_heap : int -> unit = "zformal_limit_heap"
external limit_stack : int -> unit = "zformal_limit_stack"
external cores : unit -> int = "zformal_cores"

(* Coq's functions on lists recurse as deep as a list is long. Linux leaves a gap of 128 MiB below
   the stack, so it can grow this far without a restart. *)
let stack_bytes = 120 lsl 20

(* The garbage that the collector tolerates, in percent of the live data. *)
let most_overhead = 200
let least_overhead = 10

let apply ~heap_bytes =
  limit_stack stack_bytes;
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = most_overhead };
  limit_heap heap_bytes

let fit_garbage ~heap_bytes =
  Gc.set { (Gc.get ()) with space_overhead = least_overhead };
  Gc.compact ();
  let live = (Gc.stat ()).live_words * (Sys.word_size / 8) in
  (* The collector overshoots its aim, and the proofs need room too. *)
  let spare = (heap_bytes - live) / 4 in
  let space_overhead = max least_overhead (min most_overhead (spare / (live / 100 + 1))) in
  Gc.set { (Gc.get ()) with space_overhead }

let lifted ~heap_bytes work =
  limit_heap (-1);
  Fun.protect work ~finally:(fun () -> limit_heap heap_bytes)
