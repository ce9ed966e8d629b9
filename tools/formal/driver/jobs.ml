type claim = {
  entry : Store.entry;
  certificate : Verified.certificate option;
  mutable unsettled : int;
  mutable error : string option;
  mutable proofs_checked : int;
  mutable seconds : float;
  mutable verdict : Verified.verdict;
}

type job = { claim : claim; position : int; task : Verified.task }

let is_leaf job = match job.task with Leaf _ -> true | Closed _ -> false

let prepare (entry : Store.entry) =
  let certificate = Option.map Verified.read_certificate (Result.to_option entry.term) in
  let tasks = Option.fold certificate ~none:[] ~some:Verified.tasks in
  let error = Result.fold entry.term ~ok:(fun _ -> None) ~error:Option.some in
  let unsettled = List.length tasks in
  let claim = { entry; certificate; unsettled; error; proofs_checked = 0; seconds = 0.; verdict = Unfinished } in
  (claim, List.mapi (fun position task -> { claim; position; task }) tasks)

let explain why numbers =
  let show list = String.concat " " (List.map Z.to_string list) in
  let rec fill pieces numbers =
    match (pieces, numbers) with
    | piece :: (_ :: _ as pieces), list :: numbers -> piece ^ show list ^ fill pieces numbers
    | _ -> String.concat "?" pieces
  in
  fill (String.split_on_char '?' why) numbers

(* The only source of [Ok] for a task, apart from the reports of shards. *)
let perform task hints =
  match Verified.perform (fun _ -> hints ()) task with
  | Fine -> Ok ()
  | Rejected (why, numbers) -> Error (explain why numbers)
  | exception Stack_overflow -> Error "a list is too long for the stack"

let work_on wire job =
  match job.task with
  | Closed _ -> perform job.task (fun () -> Done)
  | Leaf (number, _, _, _) -> (
      let name, request = job.claim.entry.leaves.(Z.to_int number) and wire = Lazy.force wire in
      match Wire.ask wire request (fun () -> perform job.task (fun () -> Store.hints wire)) with
      | Ok (), _ -> Ok ()
      | Error why, None -> Error (Printf.sprintf "leaf %s: %s" name why)
      | Error why, Some cause -> Error (Printf.sprintf "leaf %s: %s (zcheck: %s)" name why cause))

let record job = function
  | Ok () ->
      job.claim.unsettled <- job.claim.unsettled - 1;
      if is_leaf job then job.claim.proofs_checked <- job.claim.proofs_checked + 1
  | Error why -> if job.claim.error = None then job.claim.error <- Some why

let run (options : Options.t) jobs =
  let start () =
    let wire = lazy (Store.connect options) in
    fun index ->
      let began = Unix.gettimeofday () in
      let result = work_on wire jobs.(index) in
      (result, Unix.gettimeofday () -. began)
  in
  let lost =
    Printf.sprintf "a worker or its zcheck ended, perhaps at the memory limit of %d MiB; raise it with --memory-limit"
      (options.heap_bytes lsr 20)
  in
  let progress = Progress.start ~total:(Array.length jobs) in
  let finish index outcome =
    let job = jobs.(index) and result, seconds = Option.value outcome ~default:(Error lost, 0.) in
    record job result;
    job.claim.seconds <- job.claim.seconds +. seconds;
    Progress.advance progress job.claim.entry.file
  in
  let wanted index = jobs.(index).claim.error = None in
  Workers.run ~processes:options.threads ~jobs:(Array.length jobs) ~wanted ~start ~finish;
  Progress.finish progress

let check (options : Options.t) (store : Store.t) reports =
  let claims, jobs = List.split (List.map prepare (Array.to_list store.entries)) in
  let is_ours job =
    match (options.shard, reports) with
    | _ when not (is_leaf job) -> true
    | Some (index, count), _ -> Shards.owner ~count job.claim.entry ~position:job.position = index
    | None, reports -> Option.is_none reports
  in
  let ours, theirs = List.partition is_ours (List.concat jobs) in
  run options (Array.of_list ours);
  let believe reports job =
    record job (Option.fold ~none:(Ok ()) ~some:Result.error
                  (Shards.objection reports job.claim.entry ~position:job.position))
  in
  Option.iter (fun reports -> List.iter (believe reports) theirs) reports;
  let readable = List.filter (fun claim -> Option.is_some claim.certificate) claims in
  let work = List.map (fun claim -> (Option.get claim.certificate, claim.unsettled = 0)) readable in
  List.iter2 (fun claim verdict -> claim.verdict <- verdict) readable (Verified.conclude store.assumptions work);
  claims
