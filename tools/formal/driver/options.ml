type t = {
  store : string;
  cells : string list;
  assume : string option;
  threads : int;
  json : bool;
  theorem : string option;
  shard : (int * int) option;
  join : string list;
  heap_bytes : int;
  zcheck : string;
}

exception Usage of string

let usage format = Printf.ksprintf (fun message -> raise (Usage message)) format
let version = Version.number

let help =
  "Checks the claims in a zsolve store by a program that is proved sound in Coq.\n\
   Usage: zformal STORE [OPTIONS]\n\n\
   Exit status: 0 if all claims hold (with --shard: if its share has no fault),\n\
   2 if one is not verified, 1 if the request cannot be carried out.\n\n\
   Options:"

let scan text format build =
  try Some (Scanf.sscanf text format build) with Scanf.Scan_failure _ | Failure _ | End_of_file -> None

let parse_shard text =
  match scan text "%u/%u%!" (fun index count -> (index, count)) with
  | Some (index, count) when 1 <= index && index <= count && count <= 1_000_000 -> (index, count)
  | _ -> usage "--shard takes I/N with 1 <= I <= N <= 1000000, not %S" text

let parse_size text =
  let shifts = [ ("K", 10); ("", 20); ("M", 20); ("G", 30); ("T", 40) ] in
  let read number unit = (number, List.assoc_opt (String.uppercase_ascii unit) shifts) in
  match scan text "%u%s%!" read with
  | Some (number, Some shift) when number <= max_int lsr shift && number lsl shift >= 32 lsl 20 ->
      number lsl shift
  | _ -> usage "--memory-limit takes a size of at least 32M, such as 512M or 4G, not %S" text

let parse_threads = function
  | 0 -> Limits.cores ()
  | count when 0 < count && count <= 500 -> count
  | count -> usage "--threads takes a number from 0 to 500, not %d" count

let zcheck_beside () =
  let beside = Filename.concat (Filename.dirname Sys.executable_name) "zcheck" in
  if Sys.file_exists beside then beside else "zcheck"

let validate o =
  if o.store = "" then usage "name a store; see --help";
  if o.shard <> None && o.join <> [] then usage "--shard excludes --join";
  if o.theorem <> None && o.shard <> None then usage "--shard excludes --theorem";
  if o.theorem <> None && o.cells = [] then usage "--theorem needs a --cell";
  o

let parse arguments =
  let o =
    ref
      { store = ""; cells = []; assume = None; threads = min 500 (Limits.cores ()); json = false;
        theorem = None; shard = None; join = []; heap_bytes = 2 lsl 30; zcheck = zcheck_beside () }
  in
  let joining = ref false in
  let text change = Arg.String (fun value -> joining := false; o := change !o value) in
  let add_report file = joining := true; o := { !o with join = !o.join @ [ file ] } in
  let positional word =
    if !joining then add_report word
    else if !o.store = "" then o := { !o with store = word }
    else usage "%S is one store too many" word
  in
  let options =
    [ ("--cell", text (fun o cell -> { o with cells = o.cells @ [ cell ] }),
       "AxB-MxN Check only this cell and what it rests on; repeatable");
      ("--assume", text (fun o file -> { o with assume = Some file }),
       "FILE Take this table's upper bounds as hypotheses");
      ("--threads", Arg.Int (fun count -> o := { !o with threads = parse_threads count }),
       "N Use N worker processes (default, or 0: one for each core)");
      ("--json", Arg.Unit (fun () -> o := { !o with json = true }), " Print one JSON object");
      ("--theorem", text (fun o file -> { o with theorem = Some file }),
       "FILE.v Write the cells' claims as theorems that coqc checks");
      ("--shard", text (fun o share -> { o with shard = Some (parse_shard share) }),
       "I/N Check share I, from 1, of N shares of the proofs");
      ("--join", Arg.String add_report,
       "REPORT... Take the proofs as checked by these shards' JSON reports");
      ("--memory-limit", text (fun o size -> { o with heap_bytes = parse_size size }),
       "SIZE Refuse what needs more memory in one process (default 2G)");
      ("--zcheck", text (fun o zcheck -> { o with zcheck }),
       "PROGRAM Where the hints come from (default: the zcheck beside zformal, or on PATH)");
      ("--version", Arg.Unit (fun () -> print_endline ("zformal " ^ version); exit 0),
       " Print the version") ]
  in
  (try Arg.parse_argv arguments (Arg.align options) positional help with
  | Arg.Help text -> print_string text; exit 0
  | Arg.Bad text ->
      let line = List.hd (String.split_on_char '\n' text) in
      let start = String.length arguments.(0) + 2 in
      usage "%s" (String.sub line start (String.length line - start)));
  validate !o
