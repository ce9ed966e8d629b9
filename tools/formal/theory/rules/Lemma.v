(** Reads a lemma in the form of docs/lemmas.md, and applies its rule. *)
From Coq Require Import String.
From Zformal Require Import Statement Model Hints SumRules CountingRule SymmetryRule.
From Zformal Require ListRules.
Import ListRules(forced_rows, column_sums, weighted_rule).
Import Path(path(..), errand(..), outcome(..), visit, path_of, path_ok, outcome_holds).

(** What one lemma of a leaf leaves for the next: the candidate lists, if the case can have any. *)
Definition memory := option (Level.context * path).

Definition given_prefix (c : case) : list int := Prefix.prefix_of c (given_rows c) (given c).

Definition memory_ok (c : case) (kept : memory) : Prop :=
  match kept with
  | Some (k, p) => Prefix.listable c /\ Level.context_ok c k /\ path_ok c k (given_prefix c) p
  | None => True
  end.

(** [options] has a bit for each entry of the leaf's key "without": packing-bound, look-ahead,
    squares and scores. *)
Definition start (c : case) (options : int) : memory :=
  if ((1 <=? minor_rows c) && (minor_rows c <=? 8) && (1 <=? minor_cols c) &&
    (minor_cols c <=? 8))%nat
  then let uses part := negb (test options part) in
       Some (Level.context_of c (uses 0) (uses 1) (uses 2) (uses 3), Unbuilt)%uint63
  else None.

Lemma start_ok c options : limits c -> bounds_hold c -> memory_ok c (start c options).
Proof.
  intros L _. unfold start. destruct (_ && _) eqn:E; [|exact I].
  rewrite !andb_true_iff, !Nat.leb_le in E. assert (H : Prefix.listable c) by (red in L; red; lia).
  split; [exact H|]. split; [now apply Level.context_of_ok | exact I].
Qed.

(** Splits off the ones and the zeros of [count] rows. *)
Fixpoint read_rows (count : int) (numbers : list int) : known_rows * list int :=
  if (count =? 0)%uint63 then ([], numbers) else
  match numbers with
  | ones :: zeros :: more => let (known, rest) := read_rows (count - 1) more in
      ((ones, zeros) :: known, rest)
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

(** How many rows below the given ones a lemma needs the lists to pass, and what it needs then. *)
Definition errand_of (forced : nat) (rule : int) (witness : list int) : option (nat * errand) :=
  let last_row e := match forced with O => None | S above => Some (above, e) end in
  if (rule =? 7)%uint63 then Some (forced, Force) else
  match (rule =? 6)%uint63, witness with
  | true, listed :: price :: _ :: terms =>
      if (listed =? 1)%uint63 then Some (forced, Look) else last_row (CutAndForce (val price) terms)
  | _, _ => last_row Force
  end.

Definition consult (c : case) (kept : memory) (wanted : option (nat * errand))
  (stated : known_rows) :=
  match kept, wanted with
  | Some (k, p), Some (depth, e) =>
      let p := match p with Unbuilt => path_of (Level.first_level c k) | _ => p end in
      let (p, result) := visit c k e depth (skipn (given c) stated) p in (Some (k, p), result)
  | _, _ => (kept, None)
  end.

Lemma consult_sound c kept wanted stated : bounds_hold c -> memory_ok c kept ->
  memory_ok c (fst (consult c kept wanted stated)) /\
  forall result M, snd (consult c kept wanted stated) = Some result -> model c M ->
    rows_agree M stated ->
    Prefix.listable c /\ exists k, outcome_holds c k M result.
Proof.
  intros B K. destruct kept as [[k p]|], wanted as [[depth e]|];
    try (split; [exact K | discriminate]).
  destruct K as (L & K & P). cbn [consult]. set (built := match p with Unbuilt => _ | _ => _ end).
  assert (G : (given c <= List.length (given_prefix c))%nat)
    by (unfold given_prefix; now rewrite Prefix.prefix_length).
  assert (P' : path_ok c k (given_prefix c) built).
  { destruct p; try exact P. apply Path.path_of_ok; trivial. now apply Level.first_level_ok. }
  destruct (Path.visit_sound c L B k K e depth (skipn (given c) stated) _ _ G P') as [Kept Holds].
  destruct visit as [p' result']. split; [exact (conj L (conj K Kept))|]. intros result M E Mo A.
  split; [exact L|]. exists k. apply (Holds result M (given c) E Mo); [apply L | |].
  - symmetry. apply Quota.given_prefix; [exact L | apply Mo].
  - intros i. specialize (A (given c + i)%nat).
    replace (nth i _ _) with (nth (given c + i) stated (0, 0)%uint63); trivial.
    clear. revert stated. induction (given c); intros [|]; cbn; trivial. now destruct i.
Qed.

(** [known] has the stated rows and the forced ones. *)
Definition apply_rule (s : setup) (kept : memory) (known : known_rows) (p : pattern) (rule : int)
  (witness : list int) :=
  match kept, (rule =? 6)%uint63, witness with
  | Some _, true, _ :: price :: _ :: terms =>
      if weighted_rule (source s) (join_rows (given_known s) known) p (val price) terms then true
        else sums_rule s p
  | _, _, _ => refutes s p rule witness
  end.

Lemma apply_rule_sound c kept M known p rule witness :
  limits c -> bounds_hold c -> memory_ok c kept ->
  model c M -> rows_agree M known -> describes c M p ->
    apply_rule (prepare c) kept known p rule witness <> true.
Proof.
  intros L B K Mo A D. pose proof (refutes_sound c M p rule witness L B Mo D) as R.
  unfold apply_rule.
  destruct kept as [[k path]|]; [|exact R]. destruct (rule =? 6)%uint63; [|exact R].
  destruct witness as [|listed [|price [|count terms]]]; try exact R.
  pose proof (model_fits c M Mo) as F.
  rewrite (ListRules.weighted_rule_sound c (proj1 K) M); trivial;
    [exact (sums_rule_sound c M p F D)|].
  exact (join_rows_agree _ _ _ (given_agree c M L F) A).
Qed.

Definition lemma_holds (s : setup) (kept : memory) (result : option outcome) (stated : known_rows)
    (rule : int) (witness : list int) : bool :=
  match result with
  | Some NoModel => true
  | Some (Reached v next) =>
      let known := join_rows (forced_rows (every (col_side s)) v next) stated in
      apply_rule s kept known
        (narrow_columns (narrow s known) (column_sums (lines (col_side s)) v)) rule witness
  | None => apply_rule s kept stated (narrow s stated) rule witness
  end.

(** The result is the lemma's pattern, which no model has. *)
Definition check_lemma (s : setup) (kept : memory) (numbers : list int) :
  checked (cells * memory) :=
  match numbers with
  | rule :: forced :: count :: more =>
      let (stated, witness) := read_rows count more in
      if negb (List.length stated <=? 64)%nat then Refused "the lemma has too many rows" else
      let c := source s in
      let (kept, result) :=
        consult c kept (errand_of (idx (imin forced 64) - given c) rule witness) stated in
      if lemma_holds s kept result stated rule witness then Passed (cells_of stated, kept)
      else Refused "the lemma does not hold"
  | _ => Refused "the lemma has too few numbers"
  end.

Theorem check_lemma_sound c kept numbers p kept' : limits c -> bounds_hold c -> memory_ok c kept ->
  check_lemma (prepare c) kept numbers = Passed (p, kept') ->
  memory_ok c kept' /\ forall M, model c M -> ~ agrees M p.
Proof.
  intros L B K. destruct numbers as [|rule [|forced [|count more]]]; try discriminate.
  unfold check_lemma. destruct read_rows as [stated witness].
  destruct (Nat.leb_spec (List.length stated) 64) as [Short|]; [|discriminate]. cbn [negb].
  change (source (prepare c)) with c.
  generalize (errand_of (idx (imin forced 64) - given c) rule witness).
  intros wanted. destruct (consult_sound c kept wanted stated B K) as [K' Holds].
  destruct consult as [after result]. cbn [fst snd] in K', Holds.
  destruct lemma_holds eqn:R; [|discriminate]. intros [= <- <-]. split; [exact K'|].
  intros M Mo A%(cells_of_agree _ _ Short). pose proof (model_fits c M Mo) as F.
  destruct result as [result|];
    [|exact (apply_rule_sound c _ M _ _ _ _ L B K' Mo A (narrow_sound c M _ L F Short A) R)].
  destruct (Holds result M eq_refl Mo A) as (Listable & k & H).
  destruct result as [|v next]; [exact H|].
  destruct (ListRules.forced_rows_agree c Listable k M v next H) as [Forced Few].
  pose proof (join_rows_agree _ _ _ Forced A) as Known.
  refine (apply_rule_sound c _ M _ _ _ _ L B K' Mo Known _ R).
  apply (ListRules.column_sums_sound c Listable k M v next _ L H), narrow_sound; trivial.
  rewrite join_rows_length. apply Nat.max_lub; [|exact Short]. apply (Nat.le_trans _ _ _ Few).
  red in L. lia.
Qed.
