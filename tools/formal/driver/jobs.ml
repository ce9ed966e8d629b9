type claim = {
  entry : Store.entry;
  certificate : Verified.certificate option;
  mutable unsettled : int;
  mutable error : string option;
  mutable proofs_checked : int;
  mutable seconds : float;
  mutable verdict : Verified.verdict;
}

(* Some successive tasks of a claim. [position] counts the claim's jobs. *)
type job = { claim : claim; position : int; tasks : Verified.task list }

let number_of : Verified.task -> Z.t option = function
  | Closed _ -> None
  | Leaf (number, _, _, _) | Streamed (number, _) -> Some number

let proof_of (entry : Store.entry) task =
  match number_of task with
  | Some number when Z.sign number >= 0 && Z.lt number (Z.of_int (Array.length entry.proofs)) ->
      Some entry.proofs.(Z.to_int number)
  | _ -> None

let has_proofs job = Option.is_some (proof_of job.claim.entry (List.hd job.tasks))

(* The sections of one leaf stay together, so that its file is read once. *)
let by_source entry tasks =
  let source task = Option.map (fun (proof : Store.proof) -> proof.source) (proof_of entry task) in
  let add groups task =
    match groups with
    | (next :: _ as group) :: later when source task <> None && source task = source next ->
        (task :: group) :: later
    | _ -> [ task ] :: groups
  in
  List.fold_left add [] (List.rev tasks)

let prepare (entry : Store.entry) =
  let certificate = Option.map Verified.read_certificate (Result.to_option entry.term) in
  let tasks = Option.fold certificate ~none:[] ~some:Verified.tasks in
  let error = Result.fold entry.term ~ok:(fun _ -> None) ~error:Option.some in
  let unsettled = List.length tasks in
  let claim =
    { entry; certificate; unsettled; error; proofs_checked = 0; seconds = 0.; verdict = Unfinished }
  in
  (claim, List.mapi (fun position tasks -> { claim; position; tasks }) (by_source entry tasks))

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

let perform_with_hints wire entry task =
  match proof_of entry task with
  | None -> perform task (fun () -> Done)
  | Some { name; request; _ } -> (
      let wire = Lazy.force wire in
      match Wire.ask wire request (fun () -> perform task (fun () -> Store.hints wire)) with
      | Ok (), _ -> Ok ()
      | Error why, None -> Error (Printf.sprintf "%s: %s" name why)
      | Error why, Some cause -> Error (Printf.sprintf "%s: %s (zcheck: %s)" name why cause))

let work_on wire job =
  let continue so_far task = Result.bind so_far (fun () -> perform_with_hints wire job.claim.entry task) in
  List.fold_left continue (Ok ()) job.tasks

let record job = function
  | Ok () ->
      let count = List.length job.tasks in
      job.claim.unsettled <- job.claim.unsettled - count;
      if has_proofs job then job.claim.proofs_checked <- job.claim.proofs_checked + count
  | Error why -> if job.claim.error = None then job.claim.error <- Some why

let run (options : Options.t) jobs =
  (* Only the workers force this, so each starts a zcheck of its own. *)
  let wire = lazy (Store.connect options) in
  let leave () = if Lazy.is_val wire then Wire.stop (Lazy.force wire) in
  let work index =
    let began = Unix.gettimeofday () in
    let result = work_on wire jobs.(index) in
    (result, Unix.gettimeofday () -. began)
  in
  let lost =
    Printf.sprintf
      "a worker or its zcheck ended, perhaps at the memory limit of %d MiB; raise it with --memory-limit"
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
  Workers.run ~processes:options.threads ~jobs:(Array.length jobs) ~wanted ~work ~leave ~finish;
  Progress.finish progress

let check (options : Options.t) (store : Store.t) reports =
  let claims, jobs = List.split (List.map prepare (Array.to_list store.entries)) in
  let is_ours job =
    match (options.shard, reports) with
    | _ when not (has_proofs job) -> true
    | Some (index, count), _ -> Shards.owner ~count job.claim.entry ~position:job.position = index
    | None, reports -> Option.is_none reports
  in
  let ours, theirs = List.partition is_ours (List.concat jobs) in
  let ours = Array.of_list ours in
  (* Each worker inherits all certificates, and they count against its limit. *)
  Limits.fit_garbage ~heap_bytes:options.heap_bytes;
  run options ours;
  let believe reports job =
    record job (Option.fold ~none:(Ok ()) ~some:Result.error
                  (Shards.objection reports job.claim.entry ~position:job.position))
  in
  Option.iter (fun reports -> List.iter (believe reports) theirs) reports;
  let readable = List.filter (fun claim -> Option.is_some claim.certificate) claims in
  let work = List.map (fun claim -> (Option.get claim.certificate, claim.unsettled = 0)) readable in
  List.iter2 (fun claim verdict -> claim.verdict <- verdict)
    readable (Verified.conclude store.assumptions work);
  claims
