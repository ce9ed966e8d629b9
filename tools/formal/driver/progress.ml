type t = { total : int; visible : bool; began : float; mutable count : int; mutable shown : float }

let start ~total =
  let began = Unix.gettimeofday () in
  { total; visible = Unix.isatty Unix.stderr; began; count = 0; shown = began }

let advance t name =
  let now = Unix.gettimeofday () in
  t.count <- t.count + 1;
  if t.visible && now -. t.shown >= 0.2 then begin
    t.shown <- now;
    Printf.eprintf "\r\027[K%d of %d tasks, %.0f s, at %s%!" t.count t.total (now -. t.began)
      (String.escaped name)
  end

let finish t = if t.shown > t.began then Printf.eprintf "\r\027[K%!"
