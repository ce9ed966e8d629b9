open Printf

let max_numbers = 1_000_000

(* Coq's parser recurses along a list, so a long one is written in pieces. *)
let piece_length = 200

let check_name path =
  let stem = Filename.remove_extension (Filename.basename path) in
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  let is_allowed c = is_letter c || c = '_' || ('0' <= c && c <= '9') in
  if not (Filename.check_suffix path ".v" && stem <> ""
          && is_letter stem.[0] && String.for_all is_allowed stem) then
    Options.usage
      "--theorem needs a name that Coq takes: a letter, then letters, digits or _, then .v; not %S" path

(* The definitions so far, and how many numbers they hold. *)
type t = { definitions : Buffer.t; mutable names : int; mutable numbers : int }

let define t kind body =
  t.names <- t.names + 1;
  bprintf t.definitions "Definition part%d : %s := %s.\n" t.names kind body;
  sprintf "part%d" t.names

let number t digits =
  t.numbers <- t.numbers + 1;
  if t.numbers > max_numbers then
    Options.usage "the claims hold, but a theorem file is limited to %d numbers, and they need more"
      max_numbers;
  digits

let bracket items = "[" ^ String.concat "; " items ^ "]"

let rec list_of t kind items =
  if List.compare_length_with items piece_length <= 0 then bracket items
  else
    let items = Array.of_list items in
    let piece k =
      let start = k * piece_length in
      let members = Array.sub items start (min piece_length (Array.length items - start)) in
      define t (sprintf "list (%s)" kind) (bracket (Array.to_list members))
    in
    let pieces = List.init (((Array.length items - 1) / piece_length) + 1) piece in
    sprintf "(concat %s)" (list_of t (sprintf "list (%s)" kind) pieces)

let integer t z = number t (if Z.sign z < 0 then sprintf "(%a)" Z.sprint z else Z.to_string z)

let rec term t : Verified.term -> string = function
  | Number z -> "Number " ^ integer t z
  | Items items -> "Items " ^ list_of t "term" (List.map (term t) items)

let proof t wire ({ request; _ } : Store.proof) =
  let rec records found =
    match Wire.record wire with
    | None -> List.rev found
    | Some numbers ->
        let literal x = number t (sprintf "%u%%uint63" x) in
        records (list_of t "int" (List.map literal numbers) :: found)
  in
  let records, _ = Wire.ask wire request (fun () -> records []) in
  define t "list (list int)" (list_of t "list int" records)

let evidence t wire ({ entry; _ } : Jobs.claim) =
  let proofs = list_of t "list (list int)" (List.map (proof t wire) (Array.to_list entry.proofs)) in
  define t "evidence" (sprintf "(%s, %s)" (term t (Result.get_ok entry.term)) proofs)

let sizes ({ about = z; value; _ } : Verified.claim) =
  List.map Z.to_string [ z.cell_a; z.cell_b; z.cell_m; z.cell_n; value ]
let applied relation claim = String.concat " " (relation :: sizes claim)
let matrices members = bracket (List.map (fun rows -> bracket (List.map Z.to_string rows)) members) ^ "%Z"

let claim_term ({ about = z; says; value } : Verified.claim) =
  let says =
    match says with
    | Lower -> "Lower"
    | Upper -> "Upper"
    | Classes members -> "(Classes " ^ matrices members ^ ")"
  in
  let cell = String.concat " " (List.map Z.to_string [ z.cell_a; z.cell_b; z.cell_m; z.cell_n ]) in
  sprintf "Build_claim (Build_cell %s) %s %a" cell says Z.sprint value

(* The name, the statement and the last step of the proof, in which Ck is the k-th claim. *)
let theorems (claims : Verified.claim list) =
  let numbered = List.mapi (fun k claim -> (k, claim)) claims in
  let find says (claim : Verified.claim) =
    List.find_opt (fun (_, other) -> other = { claim with says }) numbered
  in
  let theorem (k, (claim : Verified.claim)) =
    let state ?(more = "") relation proof =
      Some (String.concat "_" (relation :: sizes claim), applied relation claim ^ more, proof)
    in
    match (claim.says, find Lower claim, find Upper claim) with
    | Classes members, _, _ ->
        state "all_classes" (sprintf "C%d" k) ~more:(" (map matrix_of " ^ matrices members ^ ")")
    | Lower, _, Some (upper, _) -> state "exactly" (sprintf "(conj C%d C%d)" k upper)
    | Lower, _, None -> state "at_least" (sprintf "C%d" k)
    | Upper, None, _ -> state "at_most" (sprintf "C%d" k)
    | Upper, Some _, _ -> None
  in
  List.sort_uniq (fun (x, _, _) (y, _, _) -> compare x y) (List.filter_map theorem numbered)

let print out definitions work assumptions goals =
  let positions, claims = List.split goals in
  let hypotheses = List.mapi (fun k _ -> sprintf "H%d" k) assumptions in
  let granted = List.fold_right (sprintf "(conj %s %s)") hypotheses "I" in
  fprintf out
    "(** Written by zformal. The theorems are at the end. To check them:\n\
    \    coqc -R tools/formal Zformal FILE.v *)\n\
     From Zformal Require Import Replay.\n\n\
     %a\nDefinition work : list evidence := %s.\n\
     Definition assumptions : list claim := %s.\n\n\
     (** The kernel runs the checker at Qed. *)\n\
     Lemma checked : accepted assumptions work %s = %s.\n\
     Proof. match goal with |- _ = ?claims => vm_cast_no_check (eq_refl claims) end. Qed.\n\n\
     Close Scope Z_scope.\n"
    Buffer.output_buffer definitions work (bracket (List.map claim_term assumptions))
    (bracket (List.map string_of_int positions)) (bracket (List.map claim_term claims));
  let print_theorem (name, statement, proof) =
    fprintf out "\nTheorem %s :\n" name;
    List.iter (fun claim -> fprintf out "  %s ->\n" (applied "at_most" claim)) assumptions;
    fprintf out "  %s.\nProof.\n" statement;
    if hypotheses <> [] then fprintf out "  intros %s.\n" (String.concat " " hypotheses);
    fprintf out "  destruct (accepted_true _ _ _ _ checked %s) as (%s_).\n  exact %s.\nQed.\n" granted
      (String.concat "" (List.mapi (fun k _ -> sprintf "C%d & " k) claims)) proof
  in
  List.iter print_theorem (theorems claims)

let is_stronger (x : Verified.claim) (y : Verified.claim) =
  x.about = y.about
  && match (x.says, y.says) with
     | Lower, Lower -> Z.gt x.value y.value
     | Upper, Upper -> Z.lt x.value y.value
     | _ -> false

let write options (store : Store.t) (claims : Jobs.claim list) path =
  let t = { definitions = Buffer.create 65536; names = 0; numbers = 0 } in
  let wire = Store.connect options in
  let work = Fun.protect ~finally:(fun () -> Wire.stop wire) (fun () -> List.map (evidence t wire) claims) in
  let work = list_of t "evidence" work in
  let goal position (job : Jobs.claim) =
    match job.verdict with
    | Proved (claim, _) when Report.is_requested options claim -> [ (position, claim) ]
    | _ -> []
  in
  let goals = List.concat (List.mapi goal claims) in
  let goals =
    List.filter (fun (_, claim) -> not (List.exists (fun (_, other) -> is_stronger other claim) goals)) goals
  in
  try
    let out = open_out path in
    print out t.definitions work store.assumptions goals;
    close_out out
  with Sys_error why -> Options.usage "cannot write the theorem file: %s" why
