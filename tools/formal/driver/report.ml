open Printf

type status = Holds of Verified.claim * bool | Fails of string | No_fault

type t = {
  options : Options.t;
  store : Store.t;
  results : (Jobs.claim * status) list;
  missing_shards : int list;
  seconds : float;
}

let cell_name ({ cell_a; cell_b; cell_m; cell_n } : Verified.cell) =
  sprintf "%ax%a-%ax%a" Z.sprint cell_a Z.sprint cell_b Z.sprint cell_m Z.sprint cell_n

let kind (claim : Verified.claim) =
  match claim.says with Lower -> "lower" | Upper -> "upper" | Classes _ -> "classes"

let counted count one many = sprintf "%d %s" count (if count = 1 then one else many)

let sentence ({ about = z; says; value } : Verified.claim) =
  let number = Z.to_string in
  let z = sprintf "z_{%s,%s}(%s,%s)" (number z.cell_a) (number z.cell_b) (number z.cell_m) (number z.cell_n) in
  match says with
  | Lower -> sprintf "%s >= %s" z (number value)
  | Upper -> sprintf "%s <= %s" z (number value)
  | Classes members ->
      sprintf "%s: a list of %s holds every class with %s ones" z
        (counted (List.length members) "matrix" "matrices") (number value)

let is_about text ({ about = z; _ } : Verified.claim) =
  let turned : Verified.cell = { cell_a = z.cell_b; cell_b = z.cell_a; cell_m = z.cell_n; cell_n = z.cell_m } in
  text = cell_name z || text = cell_name turned

let is_requested (options : Options.t) claim =
  options.cells = [] || List.exists (fun text -> is_about text claim) options.cells

let unsupported (certificate : Verified.certificate) (d : Verified.dependency) =
  let cell = cell_name { certificate.claimed.about with cell_m = d.sub_m; cell_n = d.sub_n } in
  if d.assumed then
    sprintf "it assumes that %s is at most %s, which no table given by --assume says"
      cell (Z.to_string d.sub_upper)
  else sprintf "it needs that %s is at most %s, which is not verified" cell (Z.to_string d.sub_upper)

(* Other programs know a claim by its file, so that must name what was proved. *)
let status_of (options : Options.t) (job : Jobs.claim) =
  match (job.error, job.verdict) with
  | Some why, _ -> Fails why
  | None, _ when options.shard <> None -> No_fault
  | None, Unfinished -> Fails "not all of its tasks were done"
  | None, Unsupported dependency -> Fails (unsupported (Option.get job.certificate) dependency)
  | None, Proved (claim, conditional) ->
      let stem = sprintf "%s/%s-%s" (cell_name claim.about) (kind claim) (Z.to_string claim.value) in
      if job.entry.file = stem ^ "-conditional.json" then Holds (claim, conditional)
      else if job.entry.file <> stem ^ ".json" then Fails ("its certificate is that of " ^ stem)
      else if conditional then Fails "it rests on an assumption, but its name does not end in -conditional.json"
      else Holds (claim, false)

let failures t = List.filter_map (function job, Fails why -> Some (job, why) | _ -> None) t.results
let proved t =
  List.filter_map (function _, Holds (claim, conditional) -> Some (claim, conditional) | _ -> None) t.results
let passes t = failures t = [] && t.missing_shards = []

let make (options : Options.t) store claims ~missing_shards ~seconds =
  if claims = [] then Options.usage "nothing was checked: the store has no claims";
  let results = List.map (fun job -> (job, status_of options job)) claims in
  let t = { options; store; results; missing_shards; seconds } in
  let require cell =
    if not (List.exists (fun (claim, _) -> is_about cell claim) (proved t)) then
      Options.usage "the store has no claim on the cell %s" cell
  in
  if passes t && options.shard = None then List.iter require options.cells;
  t

let verdict t =
  let total count = List.fold_left (fun sum (job, _) -> sum + count job) 0 t.results in
  let leaves = counted (total (fun (job : Jobs.claim) -> job.entry.leaves)) "leaf" "leaves" in
  let claims = List.length t.results and failed = List.length (failures t) in
  let conditional = List.length (List.filter snd (proved t)) in
  match t.options.shard with
  | _ when t.missing_shards <> [] ->
      sprintf "NOT VERIFIED: missing shards: %s." (Shards.as_ranges t.missing_shards)
  | _ when failed > 0 ->
      sprintf "NOT VERIFIED: %d of %s %s." failed (counted claims "claim" "claims")
        (if failed = 1 then "fails" else "fail")
  | Some (index, count) ->
      sprintf "PARTIAL: shard %d/%d found no fault in %d of %s. Only --join gives a verdict." index count
        (total (fun job -> job.proofs_checked))
        (counted (total (fun job -> Array.length job.entry.proofs)) "proof" "proofs")
  | None ->
      sprintf "VERIFIED: %s%s (%s, %.2f s)."
        (if claims = 1 then "the 1 claim holds" else sprintf "all %d claims hold" claims)
        (if conditional > 0 then sprintf ", %d only under the assumptions" conditional else "")
        leaves t.seconds

(* Names and messages may quote a damaged file, whose bytes must not steer the terminal. *)
let printable = String.map (fun c -> if c < ' ' || c > '~' then '?' else c)

let text t =
  let shown = List.filter (fun (claim, _) -> is_requested t.options claim) (proved t) in
  let assumed = if List.exists snd shown then t.store.assumptions else [] in
  let proved_line (claim, conditional) =
    "PROVED " ^ sentence claim ^ if conditional then ", under the assumptions" else ""
  in
  List.concat
    [ List.map (fun name -> sprintf "SKIPPED %s: by its name or place it is no claim" name) t.store.skipped;
      List.map (fun claim -> "ASSUMED " ^ sentence claim) assumed;
      List.map proved_line shown;
      List.map (fun ((job : Jobs.claim), why) -> sprintf "FAILED %s: %s" job.entry.file why) (failures t);
      [ verdict t ] ]
  |> List.map (fun line -> printable line ^ "\n")
  |> String.concat ""

let claim_fields (claim : Verified.claim) : (string * Yojson.Safe.t) list =
  [ ("cell", `String (cell_name claim.about)); ("kind", `String (kind claim));
    ("value", `Intlit (Z.to_string claim.value)) ]

let members_field (claim : Verified.claim) : (string * Yojson.Safe.t) list =
  let row mask =
    `String (String.init (Z.to_int claim.about.cell_n) (fun j -> if Z.testbit mask j then '1' else '0'))
  in
  match claim.says with
  | Classes members -> [ ("classes", `List (List.map (fun rows -> `List (List.map row rows)) members)) ]
  | Lower | Upper -> []

(* A claim that is not proved is described by its file's name. *)
let name_fields file : (string * Yojson.Safe.t) list =
  let words = String.split_on_char '-' (Filename.remove_extension (Filename.basename file)) in
  let value = Option.value (Option.bind (List.nth_opt words 1) int_of_string_opt) ~default:0 in
  [ ("cell", `String (printable (Filename.dirname file))); ("kind", `String (printable (List.hd words)));
    ("value", `Int value) ]

let result_json ((job : Jobs.claim), status) : Yojson.Safe.t =
  let text = Option.fold ~none:`Null ~some:(fun text -> `String (printable text)) in
  let described, holds, conditional, error =
    match status with
    | Holds (claim, conditional) -> (claim_fields claim @ members_field claim, `Bool true, conditional, None)
    | Fails why -> (name_fields job.entry.file, `Bool false, false, Some why)
    | No_fault -> (name_fields job.entry.file, `Null, false, None)
  in
  `Assoc
    ((("file", text (Some job.entry.file)) :: described)
    @ [ ("argument", text job.entry.argument); ("holds", holds); ("conditional", `Bool conditional);
        ("error", text error); ("leaves", `Int job.entry.leaves);
        ("proofs_checked", `Int job.proofs_checked); ("digest", `String job.entry.digest);
        ("check_seconds", `Float job.seconds) ])

let json t =
  let if_any key show = function [] -> [] | items -> [ (key, `List (List.map show items)) ] in
  let shard (index, count) = [ ("shard", `Assoc [ ("index", `Int index); ("count", `Int count) ]) ] in
  let fields =
    [ ("zformal", `String Options.version);
      ("holds", if passes t && t.options.shard <> None then `Null else `Bool (passes t));
      ("verdict", `String (verdict t)); ("seconds", `Float t.seconds);
      ("assumptions", `List (List.map (fun claim -> `Assoc (claim_fields claim)) t.store.assumptions));
      ("claims", `List (List.map result_json t.results)) ]
    @ Option.fold t.options.shard ~none:[] ~some:shard
    @ if_any "missing_shards" (fun shard -> `Int shard) t.missing_shards
    @ if_any "skipped" (fun name -> `String (printable name)) t.store.skipped
  in
  Yojson.Safe.to_string (`Assoc fields) ^ "\n"
