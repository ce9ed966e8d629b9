external limit_heap : int -> unit = "zformal_limit_heap"
external limit_stack : int -> unit = "zformal_limit_stack"
external cores : unit -> int = "zformal_cores"

(* Coq's functions on lists recurse as deep as a list is long. Linux leaves a gap of 128 MiB below
   the stack, so it can grow this far without a restart. *)
let stack_bytes = 120 lsl 20

let apply ~heap_bytes =
  limit_stack stack_bytes;
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  limit_heap heap_bytes

let lifted ~heap_bytes work =
  limit_heap (-1);
  Fun.protect work ~finally:(fun () -> limit_heap heap_bytes)
