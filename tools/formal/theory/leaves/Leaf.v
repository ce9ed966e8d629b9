(** One leaf of a search: each model that agrees with its cube agrees with one of its exits, which
    are its children's cubes and the ones of its solutions. docs/hints.md describes the steps. *)
From Coq Require Import String.
From Zformal Require Import Statement Model Slots Setup Lemma Propagation Encoding.
From Zformal Require Export Hints Cells.

Record state := {
  units : board;
  (** To delete a clause, the hints use its slot again. *)
  clauses : array cells;
  (** True clauses that have no slot yet. *)
  waiting : list cells;
  kept : memory }.

Inductive progress := Closed | Going (next : state) | Failed (reason : string).

Fixpoint in_matrix (m : int) (p : cells) : bool :=
  match p with NoCells => true | Row i _ _ rest => (i <? m)%uint63 && in_matrix m rest end.

(** Splits off [count] triples of a row, its ones and its zeros. *)
Fixpoint read_cells (count : int) (numbers : list int) (p : cells) : cells * list int :=
  if (count =? 0)%uint63 then (p, numbers) else
  match numbers with
  | i :: ones :: zeros :: more => read_cells (count - 1) more (Row i ones zeros p)
  | _ => (p, [])
  end.

Definition with_units (st : state) (o : outcome) : progress :=
  match o with
  | Conflict => Closed
  | Known b => Going {| units := b; clauses := clauses st; waiting := waiting st; kept := kept st |}
  | Stuck => Failed "the clause is not a unit"
  end.

Definition with_clause (st : state) (slot : int) (p : cells) (rest : list cells) (k : memory) :=
  Going {| units := units st; clauses := store (clauses st) slot p; waiting := rest; kept := k |}.

Definition lemma_step (s : setup) (m : int) (st : state) (slot : int) (numbers : list int) :=
  match check_lemma s (kept st) numbers with
  | Passed (p, k) => if in_matrix m p then with_clause st slot p (waiting st) k
                     else Failed "the lemma has too many rows"
  | Refused reason => Failed reason
  end.

Definition rup_step (st : state) (slot : int) (numbers : list int) : progress :=
  let (p, chain) := read_cells (hd 0%uint63 numbers) (tl numbers) NoCells in
  if is_rup (clauses st) (units st) p chain then with_clause st slot p (waiting st) (kept st)
  else Failed "the added clause does not follow by unit propagation from its hints".

Definition premise_step (st : state) (slot : int) : progress :=
  match waiting st with
  | p :: rest => with_clause st slot p rest (kept st)
  | [] => Failed "no clause of the formula is left"
  end.

Definition step (s : setup) (m : int) (st : state) (numbers : list int) : progress :=
  match numbers with
  | kind :: slot :: more =>
      if kind =? 1 then lemma_step s m st slot more
      else if kind =? 2 then rup_step st slot more
      else if kind =? 3 then with_units st (propagate (units st) (clauses st).[slot])
      else if kind =? 4 then premise_step st slot
      else Failed "no step is of this kind"
  | _ => Failed "the step has too few numbers"
  end%uint63.

(** [None] accepts. A refusal has the number of its step. *)
Fixpoint run (s : setup) (m : int) (st : state) (number : int) (h : hints) : option (int * string) :=
  match h with
  | Done => Some (number, "the proof ends with no empty clause"%string)
  | Step numbers rest =>
      match step s m st numbers with
      | Closed => None
      | Going next => run s m next (number + 1) (rest tt)
      | Failed reason => Some (number, reason)
      end
  end.

(** A plain proof has [extra] rows for the variables of its encoding. *)
Definition first_state (c : case) (s : setup) (cube : cells) (exits : list cells) (options extra : int) :=
  let st := {| units := blank (of_nat (height c) + imin extra 8192);
               clauses := PArray.make 256 absurd;
               waiting := if (extra =? 0)%uint63 then exits else exits ++ encoding c;
               kept := start c options |} in
  match assume (units st) (cells_of (given_known s)) with
  | Known b => with_units st (assume b cube)
  | o => with_units st o
  end.

Definition check_leaf (c : case) (cube : cells) (exits : list cells) (h : hints) : option (int * string) :=
  let m := of_nat (height c) in
  if negb (within_limits c) then Some (0%uint63, "a search may have at most 62 rows and 62 columns"%string)
  else if negb (forallb (in_matrix m) (cube :: exits))
  then Some (0%uint63, "a cube names a row outside the matrix"%string)
  else match h with
  | Step [options; extra] rest =>
      let s := prepare c in
      match first_state c s cube exits options extra with
      | Closed => None
      | Going st => run s m st 1 (rest tt)
      | Failed reason => Some (0%uint63, reason)
      end
  | _ => Some (0%uint63, "the leaf's hints have no heading"%string)
  end.

(** Suppose a model that agrees with the cube and with no exit. Then no step closes the leaf. *)
Section Soundness.
  Variables (c : case) (M : matrix).
  Hypotheses (small : limits c) (bounds : bounds_hold c) (is_model : model c M).
  Notation V := (extended c M).
  Notation m := (of_nat (height c)).

  Lemma agrees_in_matrix p : in_matrix m p = true -> agrees V p <-> agrees M p.
  Proof.
    induction p as [|i ones zeros rest IH]; cbn [in_matrix agrees]; [reflexivity|].
    rewrite ltb_val, <- val_idx, val_of_nat by (destruct small; lia). intros [I <-%IH]%andb_prop.
    unfold extended at 1. rewrite (proj2 (Nat.ltb_lt _ _)) by lia. reflexivity.
  Qed.

  Record state_ok (st : state) : Prop := {
    units_ok : shows V (units st);
    clauses_ok : excluded V (clauses st);
    waiting_ok : all_excluded c M (waiting st);
    kept_ok : memory_ok c (kept st) }.

  Definition progress_ok (next : progress) : Prop :=
    match next with Closed => False | Going st => state_ok st | Failed _ => True end.

  Lemma with_units_ok st o : state_ok st -> follows V o -> progress_ok (with_units st o).
  Proof. intros [_ C W K] F. destruct o; try exact F. split; [exact F | exact C | exact W | exact K]. Qed.

  Lemma with_clause_ok st slot p rest k : state_ok st -> ~ agrees V p -> all_excluded c M rest ->
    memory_ok c k -> progress_ok (with_clause st slot p rest k).
  Proof.
    intros [U C _ _] P W K. split; [exact U | exact (all_slots_store (fun p => ~ agrees V p) _ _ _ C P) | exact W | exact K].
  Qed.

  Lemma step_ok st numbers : state_ok st -> progress_ok (step (prepare c) m st numbers).
  Proof.
    intros Ok. pose proof Ok as [U C W K]. destruct numbers as [|kind [|slot more]]; try exact I.
    unfold step. repeat (destruct (kind =? _)%uint63; [shelve|]). exact I. Unshelve.
    - unfold lemma_step. destruct check_lemma as [[p k]|] eqn:E; [|exact I].
      destruct (check_lemma_sound _ _ _ _ _ small bounds K E) as [K' P].
      destruct in_matrix eqn:Inside; [|exact I]. refine (with_clause_ok _ _ _ _ _ Ok _ W K').
      rewrite (agrees_in_matrix _ Inside). exact (P M is_model).
    - unfold rup_step. destruct read_cells as [p chain]. destruct is_rup eqn:E; [|exact I].
      exact (with_clause_ok _ _ _ _ _ Ok (is_rup_sound _ _ _ _ _ C U E) W K).
    - exact (with_units_ok _ _ Ok (propagate_sound _ _ _ U (C slot))).
    - unfold premise_step. destruct W as [|p rest P W]; [exact I|].
      exact (with_clause_ok _ _ _ _ _ Ok P W K).
  Qed.

  Lemma run_refuses h : forall st number, state_ok st -> run (prepare c) m st number h <> None.
  Proof.
    induction h as [|numbers rest IH]; intros st number Ok; cbn [run]; [discriminate|].
    apply (step_ok st numbers) in Ok. destruct step; [destruct Ok | exact (IH _ _ _ Ok) | discriminate].
  Qed.

  Lemma given_cells_agree : agrees V (cells_of (given_known (prepare c))).
  Proof.
    assert (List.length (given_known (prepare c)) = given c) as Length
      by (cbn [prepare given_known]; now rewrite map_length, seq_length).
    pose proof small as (? & _ & _ & _ & ?). apply cells_of_agree; [lia|]. intros i.
    destruct (le_lt_dec (given c) i); [rewrite nth_overflow by lia; apply line_agrees_0|].
    unfold extended. rewrite (proj2 (Nat.ltb_lt _ _)) by lia.
    exact (given_agree c M small (model_fits c M is_model) i).
  Qed.

  Lemma first_state_ok cube exits options extra : agrees V cube -> all_excluded c M exits ->
    progress_ok (first_state c (prepare c) cube exits options extra).
  Proof.
    intros A E. unfold first_state. set (st := Build_state _ _ _ _). assert (state_ok st) as Ok.
    { split; cbn [st units clauses waiting kept];
        [apply shows_blank | apply excluded_absurd | | exact (start_ok _ _ small bounds)].
      destruct (extra =? 0)%uint63; [exact E|].
      apply Forall_app. exact (conj E (encoding_sound c M small is_model)). }
    clearbody st. pose proof (assume_sound V _ _ (units_ok _ Ok) given_cells_agree) as F.
    destruct assume; apply (with_units_ok _ _ Ok); [exact F | exact (assume_sound _ _ _ F A) | exact F].
  Qed.
End Soundness.

Lemma agrees_dec M p : agrees M p \/ ~ agrees M p.
Proof.
  assert (forall x (f : nat -> bool) value,
    let all := forall j, has x j = true -> f j = value in all \/ ~ all) as Line.
  { intros x f value. generalize (has x) (has_below x). generalize 63%nat. intros n P B.
    destruct (Forall_Exists_dec (fun j => P j = true -> f j = value)) with (l := seq 0 n) as [F | E].
    - intros j. destruct (P j), (bool_dec (f j) value); auto. now left.
    - left. rewrite Forall_forall in F. intros j H. apply F; [apply in_seq; apply B in H; lia | easy].
    - right. apply Exists_exists in E as (j & _ & N). auto. }
  induction p as [|i ones zeros rest IH]; cbn [agrees]; [now left|].
  apply Decidable.dec_and; [apply Decidable.dec_and; apply Line | exact IH].
Qed.

Theorem check_leaf_sound c cube exits h : check_leaf c cube exits h = None -> bounds_hold c ->
  forall M, model c M -> agrees M cube -> Exists (agrees M) exits.
Proof.
  intros H B M Mo A.
  assert (Exists (agrees M) exits \/ Forall (fun p => ~ agrees M p) exits) as [E | E]; [|exact E|exfalso].
  { clear H. induction exits as [|p exits [IH|IH]]; [right; constructor | left; right; exact IH|].
    destruct (agrees_dec M p) as [P|P]; [left; left; exact P | right; constructor; [exact P | exact IH]]. }
  revert H. unfold check_leaf. destruct within_limits eqn:L; [apply within_limits_spec in L | discriminate].
  destruct forallb eqn:Inside; [|discriminate]. rewrite forallb_forall in Inside. cbn [negb].
  destruct h as [|[|options [|extra [|]]] rest]; try discriminate.
  assert (progress_ok c M (first_state c (prepare c) cube exits options extra)) as Ok.
  { apply (first_state_ok c M L B Mo).
    - apply (agrees_in_matrix c M L _ (Inside _ (in_eq _ _))), A.
    - rewrite Forall_forall in E. apply Forall_forall. intros p P.
      rewrite (agrees_in_matrix c M L _ (Inside _ (in_cons _ _ _ P))). exact (E p P). }
  destruct first_state; [destruct Ok | exact (run_refuses c M L B Mo _ _ _ Ok) | discriminate].
Qed.
