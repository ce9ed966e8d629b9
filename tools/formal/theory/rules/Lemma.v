(** Reads a lemma in the form of docs/lemmas.md, and applies its rule. *)
From Coq Require Import String.
From Zformal Require Import Statement Model Hints SumRules CountingRule SymmetryRule.

(** What one lemma of a leaf leaves for the next. *)
Definition memory : Set := unit.
Definition memory_ok (c : case) (kept : memory) : Prop := True.

(** [options] holds the bits of the leaf's key "without". *)
Definition start (c : case) (options : int) : memory := tt.

Lemma start_ok c options : limits c -> bounds_hold c -> memory_ok c (start c options).
Proof. easy. Qed.

(** Splits off the ones and the zeros of [count] rows. *)
Fixpoint read_rows (count : int) (numbers : list int) : known_rows * list int :=
  if (count =? 0)%uint63 then ([], numbers) else
  match numbers with
  | ones :: zeros :: more => let (known, rest) := read_rows (count - 1) more in ((ones, zeros) :: known, rest)
  | _ => ([], [])
  end.

(** The rules that need nothing but the pattern. *)
Definition pattern_rule (s : setup) (p : pattern) (rule : int) (witness : list int) : bool :=
  if (rule =? 3)%uint63
  then symmetry_rule s p (firstn (lines (row_side s)) witness) (skipn (lines (row_side s)) witness)
  else match witness with
  | [R; C] => (rule =? 2)%uint63 && minor_rule s p R C
  | [side; R; X] =>
      if (rule =? 4)%uint63 then counting_rule s p (side =? 1)%uint63 R X
      else (rule =? 5)%uint63 && inclusion_rule s p (side =? 1)%uint63 R X
  | _ => false
  end.

(** If an interval is empty, a lemma holds whatever its rule. *)
Definition refutes (s : setup) (p : pattern) (rule : int) (witness : list int) : bool :=
  if pattern_rule s p rule witness then true else sums_rule s p.

Theorem refutes_sound c M p rule witness : limits c -> bounds_hold c -> model c M ->
  describes c M p -> refutes (prepare c) p rule witness <> true.
Proof.
  intros L B Mo D. pose proof (model_fits c M Mo) as F. unfold refutes.
  destruct (pattern_rule _ _ _ _) eqn:E; [intros _; revert E | exact (sums_rule_sound c M p F D)].
  unfold pattern_rule. destruct (rule =? 3)%uint63; [exact (symmetry_rule_sound c M p _ _ L Mo D)|].
  destruct witness as [|x [|y [|z [|]]]]; try discriminate.
  - destruct (rule =? 2)%uint63; [exact (minor_rule_sound c M p _ _ L F D) | discriminate].
  - destruct (rule =? 4)%uint63; [exact (counting_rule_sound c M p _ _ _ L F D)|].
    destruct (rule =? 5)%uint63; [exact (inclusion_rule_sound c M p _ _ _ L B F D) | discriminate].
Qed.

(** The result is the lemma's pattern, which no model has. *)
Definition check_lemma (s : setup) (kept : memory) (numbers : list int) : checked (cells * memory) :=
  match numbers with
  | rule :: forced :: count :: more =>
      let (stated, witness) := read_rows count more in
      if negb (List.length stated <=? 64)%nat then Refused "the lemma has too many rows"
      else if refutes s (narrow s stated) rule witness then Passed (cells_of stated, kept)
      else Refused "the lemma does not hold"
  | _ => Refused "the lemma has too few numbers"
  end.

Theorem check_lemma_sound c kept numbers p kept' : limits c -> bounds_hold c -> memory_ok c kept ->
  check_lemma (prepare c) kept numbers = Passed (p, kept') ->
  memory_ok c kept' /\ forall M, model c M -> ~ agrees M p.
Proof.
  intros L B _. destruct numbers as [|rule [|forced [|count more]]]; try discriminate.
  unfold check_lemma. destruct read_rows as [stated witness].
  destruct (Nat.leb_spec (List.length stated) 64) as [Short|]; [|discriminate]. cbn [negb].
  destruct refutes eqn:R; [|discriminate]. intros [= <- <-]. split; [exact I|].
  intros M Mo A%(cells_of_agree _ _ Short).
  exact (refutes_sound c M _ _ _ L B Mo (narrow_sound c M _ L (model_fits c M Mo) Short A) R).
Qed.
