let run () =
  let began = Unix.gettimeofday () in
  let options = Options.parse Sys.argv in
  if not (Verified.primitives_agree ()) then Options.usage "this build does not compute as Coq does";
  Option.iter Theorem_file.check_name options.theorem;
  Limits.apply ~heap_bytes:options.heap_bytes;
  Sys.set_signal Sys.sigpipe Signal_ignore;
  let reports = if options.join = [] then None else Some (Shards.read options.join) in
  let store = Store.read options in
  let claims = Jobs.check options store reports in
  let missing_shards = Option.fold reports ~none:[] ~some:Shards.missing in
  let report = Report.make options store claims ~missing_shards ~seconds:(Unix.gettimeofday () -. began) in
  print_string (if options.json then Report.json report else Report.text report);
  flush stdout;
  if Report.passes report then Option.iter (Theorem_file.write options store claims) options.theorem;
  if Report.passes report then 0 else 2

let describe = function
  | Options.Usage why | Sys_error why -> why
  | Out_of_memory -> "the claims are past the memory limit; raise it with --memory-limit, or name fewer cells"
  | other -> Printexc.to_string other

let () =
  Unix._exit
    (try run ()
     with error ->
       prerr_endline ("zformal: " ^ describe error);
       1)
