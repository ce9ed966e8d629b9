type worker = { pid : int; orders : out_channel; results : in_channel; mutable job : int }

let serve ~work ~leave orders results =
  try
    while true do
      let job : int = input_value orders in
      output_value results (work job);
      flush results
    done
  with _ -> ( try leave () with _ -> ())

let hang_up worker =
  close_out_noerr worker.orders;
  close_in_noerr worker.results

let spawn serve others =
  let its_orders, orders = Unix.pipe ~cloexec:true () in
  let results, its_results = Unix.pipe ~cloexec:true () in
  match Unix.fork () with
  | 0 ->
      List.iter hang_up others;
      List.iter Unix.close [ orders; results ];
      serve (Unix.in_channel_of_descr its_orders) (Unix.out_channel_of_descr its_results);
      Unix._exit 0
  | pid ->
      List.iter Unix.close [ its_orders; its_results ];
      { pid; orders = Unix.out_channel_of_descr orders; results = Unix.in_channel_of_descr results; job = -1 }

let run ~processes ~jobs ~wanted ~work ~leave ~finish =
  let busy = ref [] and next = ref 0 in
  let rec has_job () = !next < jobs && (wanted !next || (incr next; has_job ())) in
  let assign worker =
    worker.job <- !next;
    incr next;
    (* A worker that has died is noticed when its result is read. *)
    try output_value worker.orders worker.job; flush worker.orders with Sys_error _ -> ()
  in
  let dismiss worker =
    busy := List.filter (( != ) worker) !busy;
    hang_up worker;
    ignore (Unix.waitpid [] worker.pid)
  in
  let collect worker =
    let result = try Some (input_value worker.results) with End_of_file | Failure _ -> None in
    finish worker.job result;
    if Option.is_some result && has_job () then assign worker else dismiss worker
  in
  let descriptor worker = Unix.descr_of_in_channel worker.results in
  while has_job () || !busy <> [] do
    if List.length !busy < processes && has_job () then begin
      busy := spawn (serve ~work ~leave) !busy :: !busy;
      assign (List.hd !busy)
    end
    else
      match Unix.select (List.map descriptor !busy) [] [] (-1.) with
      | ready, _, _ -> List.iter collect (List.filter (fun w -> List.mem (descriptor w) ready) !busy)
      | exception Unix.Unix_error (EINTR, _, _) -> ()
  done
