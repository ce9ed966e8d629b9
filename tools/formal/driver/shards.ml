open Yojson.Safe.Util

let owner ~count (entry : Store.entry) ~position =
  ((int_of_string ("0x" ^ String.sub entry.digest 0 8) + position) mod count) + 1

(* [errors] has a binding for each report of a shard on a digest. *)
type reports = { count : int; seen : bool array; errors : (int * string, string option) Hashtbl.t }

let read_report errors path =
  try
    let json = Yojson.Safe.from_file path in
    let index = to_int (member "index" (member "shard" json)) in
    let count = to_int (member "count" (member "shard" json)) in
    if to_string (member "zformal" json) <> Options.version then
      Options.usage "%s comes from another version of zformal" path;
    if index < 1 || index > count || count > 1_000_000 then raise Exit;
    let add claim =
      let error = to_string_option (List.assoc "error" (to_assoc claim)) in
      Hashtbl.add errors (index, to_string (member "digest" claim)) error
    in
    List.iter add (to_list (member "claims" json));
    (path, index, count)
  with
  | Sys_error _ -> Options.usage "cannot read the file %s" path
  | Exit | Not_found | Yojson.Json_error _ | Yojson.End_of_input | Type_error _ ->
      Options.usage "%s is not a report of zformal --shard --json" path

let read paths =
  let errors = Hashtbl.create 1024 in
  let shards = List.map (read_report errors) paths in
  let first, _, count = List.hd shards in
  let seen = Array.make count false in
  let note (path, index, its_count) =
    if its_count <> count then
      Options.usage "%s is one of %d shards, but %s is one of %d" path its_count first count;
    seen.(index - 1) <- true
  in
  List.iter note shards;
  { count; seen; errors }

let missing reports = List.filter (fun i -> not reports.seen.(i - 1)) (List.init reports.count succ)

let objection reports (entry : Store.entry) ~position =
  let shard = owner ~count:reports.count entry ~position in
  match Hashtbl.find_all reports.errors (shard, entry.digest) with
  | [] when not reports.seen.(shard - 1) -> Some (Printf.sprintf "shard %d is missing" shard)
  | [] -> Some (Printf.sprintf "shard %d did not check what the store has now" shard)
  | errors -> List.find_map (Option.map (Printf.sprintf "shard %d: %s" shard)) errors

let as_ranges numbers =
  let extend ranges number =
    match ranges with
    | (first, last) :: earlier when number = last + 1 -> (first, number) :: earlier
    | _ -> (number, number) :: ranges
  in
  let show (first, last) = if first = last then string_of_int first else Printf.sprintf "%d-%d" first last in
  String.concat ", " (List.rev_map show (List.fold_left extend [] numbers))
