(* Zarith keeps a number that fits in an [int] as that [int]. *)
external is_small : Z.t -> bool = "%obj_is_int"
external small : Z.t -> int = "%identity"

let[@inline] less x y = if is_small x && is_small y then small x < small y else Z.lt x y
let[@inline] at_most x y = if is_small x && is_small y then small x <= small y else Z.leq x y
let[@inline] equal x y = if is_small x && is_small y then small x = small y else Z.equal x y
let[@inline] min x y = if at_most x y then x else y
let[@inline] max x y = if at_most x y then y else x
let testbit x position = Z.sign position >= 0 && Z.testbit x (Z.to_int position)
let[@inline] of_unsigned x = if x >= 0 then Z.of_int x else Z.extract (Z.of_int x) 0 63
let[@inline] to_unsigned x = if is_small x then small x else Z.to_int (Z.signed_extract x 0 63)
let to_count x = if Z.sign x < 0 then 0 else Z.to_int x
