(* Baker's method. All versions share [cells], which hold the current one: that with [at] < 0.
   Any other version is its [next] with [value] at the index [at]. *)
type 'a t = {
  cells : 'a array;
  default : 'a;
  mutable at : int;
  mutable value : 'a;
  mutable next : 'a t option;
}

let max_length = 4194303
let[@inline] current cells default = { cells; default; at = -1; value = default; next = None }

let make length default =
  current (Array.make (if Uint63.less length max_length then length else max_length) default) default

(* Writes to the cells, and lets [old], which was current, remember what they held. *)
let[@inline] hand_over old heir at value =
  old.at <- at;
  old.value <- Array.unsafe_get old.cells at;
  old.next <- Some heir;
  Array.unsafe_set old.cells at value

let make_current version =
  let rec path t later = match t.next with None -> (t, later) | Some next -> path next (t :: later) in
  let step old heir =
    hand_over old heir heir.at heir.value;
    heir.at <- -1;
    heir.next <- None;
    heir
  in
  let now, heirs = path version [] in
  ignore (List.fold_left step now heirs)

let[@inline] length t = Array.length t.cells
let[@inline] default t = t.default

let[@inline] get t i =
  if t.at >= 0 then make_current t;
  if 0 <= i && i < length t then Array.unsafe_get t.cells i else t.default

let set t i value =
  if t.at >= 0 then make_current t;
  if 0 <= i && i < length t then begin
    let heir = current t.cells t.default in
    hand_over t heir i value;
    heir
  end
  else t

let copy t =
  make_current t;
  current (Array.copy t.cells) t.default
