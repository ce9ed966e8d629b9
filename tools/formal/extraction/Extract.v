(** Writes the checker as verified.ml. Each directive is trusted: it names the OCaml function that
    stands for one of Coq's. [nat] stays unary, and [Z] becomes Zarith's unbounded integers. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString ExtrOcamlZBigInt.
From Coq Require Import ZArith Uint63 PArray.
From Zformal Require Certificate Conclude Decode Soundness Probe.

Extraction Blacklist Uint63 Parray Big.

Extract Inlined Constant PrimInt63.int => "Uint63.t".
Extract Inlined Constant PrimInt63.add => "Uint63.add".
Extract Inlined Constant PrimInt63.sub => "Uint63.sub".
Extract Inlined Constant PrimInt63.mul => "Uint63.mul".
Extract Inlined Constant PrimInt63.div => "Uint63.div".
Extract Inlined Constant PrimInt63.mod => "Uint63.rem".
Extract Inlined Constant PrimInt63.land => "Uint63.logand".
Extract Inlined Constant PrimInt63.lor => "Uint63.logor".
Extract Inlined Constant PrimInt63.lxor => "Uint63.logxor".
Extract Inlined Constant PrimInt63.lsl => "Uint63.shift_left".
Extract Inlined Constant PrimInt63.lsr => "Uint63.shift_right".
Extract Inlined Constant PrimInt63.eqb => "Uint63.equal".
Extract Inlined Constant PrimInt63.ltb => "Uint63.less".
Extract Inlined Constant PrimInt63.leb => "Uint63.at_most".
Extract Inlined Constant PrimInt63.tail0 => "Uint63.trailing_zeros".
Extract Inlined Constant Uint63.to_Z => "Big.of_unsigned".
Extract Inlined Constant Uint63.of_Z => "Big.to_unsigned".

Extract Constant PArray.array "'a" => "'a Parray.t".
Extract Inlined Constant PArray.make => "Parray.make".
Extract Inlined Constant PArray.get => "Parray.get".
Extract Inlined Constant PArray.set => "Parray.set".
Extract Inlined Constant PArray.length => "Parray.length".
Extract Inlined Constant PArray.default => "Parray.default".
Extract Inlined Constant PArray.copy => "Parray.copy".
Extract Inlined Constant PArray.max_length => "Parray.max_length".

Extract Inlined Constant Z.leb => "Big.at_most".
Extract Inlined Constant Z.ltb => "Big.less".
Extract Inlined Constant Z.eqb => "Big.equal".
Extract Inlined Constant Z.min => "Big.min".
Extract Inlined Constant Z.max => "Big.max".
Extract Inlined Constant Z.testbit => "Big.testbit".
Extract Constant Z.of_nat =>
  "fun n -> let rec count k = function O -> k | S n -> count (k + 1) n in Big.of_unsigned (count 0 n)".
Extract Constant Z.to_nat =>
  "fun z -> let rec build n k = if k = 0 then n else build (S n) (k - 1) in build O (Big.to_count z)".

Set Warnings "+extraction-axiom-to-realize".
Extraction "verified.ml"
  Decode.read_claim Decode.read_certificate Certificate.tasks Soundness.perform Conclude.conclude
  Probe.primitives_agree.
