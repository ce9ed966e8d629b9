open Yojson.Safe.Util

type proof = { name : string; source : string; request : string }

type entry = {
  file : string;
  argument : string option;
  term : (Verified.term, string) result;
  digest : string;
  leaves : int;
  proofs : proof array;
}

type t = { entries : entry array; assumptions : Verified.claim list; skipped : string list }

let connect (options : Options.t) =
  Limits.lifted ~heap_bytes:options.heap_bytes @@ fun () ->
  let limit = Printf.sprintf "--memory-limit=%dK" (options.heap_bytes lsr 10) in
  let cells = List.map (fun cell -> "--cell=" ^ cell) options.cells in
  try Wire.start options.zcheck (("--hints" :: limit :: cells) @ [ "--"; options.store ])
  with Unix.Unix_error (error, _, _) ->
    Options.usage "cannot run %s: %s" options.zcheck (Unix.error_message error)

let rec term_of : Yojson.Safe.t -> Verified.term = function
  | `Int number -> Number (Z.of_int number)
  | `Intlit digits -> Number (Z.of_string digits)
  | json -> Items (List.rev (List.rev_map term_of (to_list json)))

let entry_of json =
  let certificate = member "certificate" json in
  let proof json =
    let part k = to_string (index k json) in
    { name = part 0; source = part 1; request = part 2 }
  in
  { file = to_string (member "file" json);
    argument = to_string_option (member "argument" json);
    term = (match member "error" json with `String why -> Error why | _ -> Ok (term_of certificate));
    digest =
      Sha256.to_hex (Sha256.string (Yojson.Safe.to_string (`List [ certificate; member "proofs" json ])));
    leaves = to_int (member "leaves" json);
    proofs = Array.map proof (Array.of_list (to_list (member "proofs" json))) }

(* The table may be a pipe, which only this process can read, so zcheck gets its bytes. *)
let table_in_hex path =
  let hex = Buffer.create 4096 in
  try
    let channel = if path = "-" then stdin else open_in_bin path in
    while Buffer.length hex <= 2 lsl 26 do
      Printf.bprintf hex "%02x" (input_byte channel)
    done;
    Options.usage "%s: the limit is %d bytes" path (1 lsl 26)
  with
  | End_of_file -> Buffer.contents hex
  | Sys_error _ -> Options.usage "cannot read the file %s" path

let read (options : Options.t) =
  let table = Option.map (fun path -> (path, table_in_hex path)) options.assume in
  let wire = connect options in
  let ask place request =
    match Wire.ask wire request (fun () -> Wire.text wire) with
    | text, None -> text
    | _, Some error -> Options.usage "%s%s" place error
  in
  Fun.protect ~finally:(fun () -> Wire.stop wire) @@ fun () ->
  try
    Option.iter (fun (path, hex) -> ignore (ask (path ^ ": ") ("table " ^ hex))) table;
    (* A line for each claim, and then one about them all. *)
    let lines = List.rev (String.split_on_char '\n' (ask "" "claims")) in
    let summary = Yojson.Safe.from_string (List.hd lines) in
    let entry line = entry_of (Yojson.Safe.from_string line) in
    let claim json = Verified.read_claim (term_of json) in
    { entries = Array.of_list (List.rev_map entry (List.tl lines));
      assumptions = convert_each claim (member "assumptions" summary);
      skipped = convert_each to_string (member "skipped" summary) }
  with Wire.Closed | Yojson.Json_error _ | Type_error _ | Undefined _ ->
    Options.usage "%s did not list the claims; it must be the zcheck of this version" options.zcheck

let rec hints wire : Verified.hints =
  match Wire.record wire with
  | None -> Done
  | Some numbers ->
      (* Keeping the rest would chain all records together, and take them out of the minor heap. *)
      let asked = ref false in
      let rest () =
        if !asked then failwith "the checker read its hints twice";
        asked := true;
        hints wire
      in
      Step (numbers, rest)
