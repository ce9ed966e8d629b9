type t = int

let () = assert (Sys.int_size = 63)

external of_int : int -> t = "%identity"
external add : t -> t -> t = "%addint"
external sub : t -> t -> t = "%subint"
external mul : t -> t -> t = "%mulint"
external logand : t -> t -> t = "%andint"
external logor : t -> t -> t = "%orint"
external logxor : t -> t -> t = "%xorint"
external equal : t -> t -> bool = "%eq"

let[@inline] less x y = x + min_int < y + min_int
let[@inline] at_most x y = x + min_int <= y + min_int
let[@inline] shift_left x count = if 0 <= count && count < 63 then x lsl count else 0
let[@inline] shift_right x count = if 0 <= count && count < 63 then x lsr count else 0
let[@inline] widen x = Int64.logand (Int64.of_int x) Int64.max_int
let div x y = if y = 0 then 0 else Int64.to_int (Int64.div (widen x) (widen y))
let rem x y = if y = 0 then x else Int64.to_int (Int64.rem (widen x) (widen y))
let trailing_zeros x = if x = 0 then 63 else Z.trailing_zeros (Z.of_int x)
