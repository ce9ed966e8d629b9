(* A reply is a run of chunks, an empty chunk, and a chunk with the error, if any. Each chunk follows
   its length, in four bytes with the highest first. *)
type t = {
  pid : int;
  requests : out_channel;
  replies : in_channel;
  mutable chunk : string;
  mutable position : int;
  mutable ended : bool;
}

exception Closed

let start program arguments =
  let its_input, requests = Unix.pipe ~cloexec:true () in
  let replies, its_output = Unix.pipe ~cloexec:true () in
  let command = Array.of_list (program :: arguments) in
  let pid = Unix.create_process program command its_input its_output Unix.stderr in
  List.iter Unix.close [ its_input; its_output ];
  let requests = Unix.out_channel_of_descr requests and replies = Unix.in_channel_of_descr replies in
  { pid; requests; replies; chunk = ""; position = 0; ended = true }

let stop t =
  close_out_noerr t.requests;
  close_in_noerr t.replies;
  ignore (Unix.waitpid [] t.pid)

let read_chunk t =
  try really_input_string t.replies (input_binary_int t.replies)
  with End_of_file | Invalid_argument _ -> raise Closed

let next_chunk t =
  t.chunk <- (if t.ended then "" else read_chunk t);
  t.position <- 0;
  t.ended <- t.chunk = ""

let text t =
  let text = Buffer.create 4096 in
  while not t.ended do
    Buffer.add_substring text t.chunk t.position (String.length t.chunk - t.position);
    next_chunk t
  done;
  Buffer.contents text

let ask t request read =
  (try Printf.fprintf t.requests "%s\n%!" request with Sys_error _ -> raise Closed);
  t.ended <- false;
  next_chunk t;
  let result = read () in
  while not t.ended do
    next_chunk t
  done;
  (result, match read_chunk t with "" -> None | error -> Some error)

let[@inline] at_end t =
  if t.position = String.length t.chunk then next_chunk t;
  t.ended

let rec varint t shift value =
  if at_end t || shift > 56 then raise_notrace Exit;
  let byte = Char.code (String.unsafe_get t.chunk t.position) in
  t.position <- t.position + 1;
  let value = value lor ((byte land 127) lsl shift) in
  if byte < 128 then value else varint t (shift + 7) value

let rec numbers t count =
  if count <= 0 then []
  else
    let first = varint t 0 0 in
    first :: numbers t (count - 1)

let record t = try Some (numbers t (varint t 0 0)) with Exit -> None
