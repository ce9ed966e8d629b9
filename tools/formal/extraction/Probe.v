(** Tries the trusted directives on edge cases. Coq computes [expected] with its own primitives, and
    zformal computes [probe] with OCaml's each time that it starts. *)
From Coq Require Import List ZArith Uint63 PArray.
Import ListNotations.
Open Scope Z_scope.

Definition words : list int :=
  [0; 1; 2; 5; 62; 63; 64; 4611686018427387903; 4611686018427387904; 6148914691236517205;
   9223372036854775807]%uint63.

Definition on_words (x y : int) : list Z :=
  map to_Z [x + y; x - y; x * y; x / y; x mod y; x land y; x lor y; x lxor y; x << y; x >> y; tail0 x]%uint63
  ++ map Z.b2z [x =? y; x <? y; x <=? y]%uint63.

Definition integers : list Z := flat_map (fun x => [to_Z x; - to_Z x; 4 * to_Z x + 3]) words.

Definition on_integers (x y : Z) : list Z :=
  [Z.min x y; Z.max x y; x / y; x mod y; to_Z (of_Z (x - y)); Z.of_nat (Z.to_nat (Z.min 70 x))]
  ++ map Z.b2z [x =? y; x <? y; x <=? y; Z.testbit x (Z.min 70 y)].

(** Old versions are read after newer ones are made, and some indices are out of range. *)
Definition on_arrays (i j : int) : list Z :=
  let start := make 6 7 in
  let once := set start i 1 in
  let twice := set once j 2 in
  let branch := set start j 3 in
  let apart := set (copy once) j 4 in
  flat_map (fun t => [get t i; get t j; default t; to_Z (length t)]) [twice; start; apart; branch; once; twice].

Definition on_pairs {A} (f : A -> A -> list Z) (l : list A) : list Z := flat_map (fun x => flat_map (f x) l) l.

Definition probe (_ : unit) : Z :=
  fold_left (fun digest x => (digest * 1000003 + x) mod 2147483647)
    (to_Z max_length :: on_pairs on_words words ++ on_pairs on_integers integers ++ on_pairs on_arrays words) 0.

Definition expected : Z := Eval vm_compute in probe tt.
Definition primitives_agree (_ : unit) : bool := probe tt =? expected.
