(** One claim follows from its certificate, given the bounds that it depends on. *)
From Zformal Require Import Statement Model Claim Rearrange.
From Zformal Require Import Outcome Totals Isomorphism Witness Question Formulas Tree Solutions Search.
From Zformal Require Import MarkedSearch.

Record dependency := { sub_m : Z; sub_n : Z; sub_upper : Z; assumed : bool }.

Inductive argument :=
  | Matrix (transposed : bool) (rows : list Z)
  | Trivial
  | Roman
  | Deletion
  | BySums (cases : list sums_case)
  | ByMark (transposed : bool) (twice_beta : Z) (cases : list marked_case)
  | Unknown.

Record certificate := { claimed : claim; dependencies : list dependency; reason : argument }.

Notation "# x" := (Z.to_nat x) (at level 1, format "# x").

Definition supported (z : cell) (d : dependency) : Prop :=
  bounded #(cell_a z) #(cell_b z) #(sub_m d) #(sub_n d) (sub_upper d).

Definition bound_for (ds : list dependency) (m n : Z) : Z :=
  fold_left (fun u d => if (sub_m d =? m) && (sub_n d =? n) then Z.min u (sub_upper d) else u) ds (m * n).

Lemma bound_for_spec z ds m n : Forall (supported z) ds -> 0 <= m -> 0 <= n ->
  bounded #(cell_a z) #(cell_b z) #m #n (bound_for ds m n).
Proof.
  intros H M N. pose proof (bounded_area #(cell_a z) #(cell_b z) #m #n) as B.
  rewrite !Z2Nat.id in B by easy. unfold bound_for. revert B. generalize (m * n).
  induction H as [|d ds D _ IH]; intros u B; [easy|]. apply IH. destruct andb eqn:E; [|easy].
  apply andb_prop in E as [<-%Z.eqb_eq <-%Z.eqb_eq]. now apply Z.min_case.
Qed.

Definition bounds_table (z : cell) (ds : list dependency) : list (list Z) :=
  map (fun i => map (fun j => bound_for ds (Z.of_nat i) (Z.of_nat j)) (seq 0 (S #(cell_n z))))
      (seq 0 (S #(cell_m z))).

Definition question_of (z : cell) (table : list (list Z)) (w : Z) : question :=
  {| qa := #(cell_a z); qb := #(cell_b z); qm := #(cell_m z); qn := #(cell_n z); qw := w;
     qz := fun i j => nth j (nth i table []) 0 |}.

Lemma question_posed z ds w : Forall (supported z) ds -> 0 < cell_a z -> 0 < cell_b z ->
  well_posed (question_of z (bounds_table z ds) w).
Proof.
  intros H A B. split; cbn [question_of qa qb qm qn qz]; [lia..|]. intros i j I J.
  unfold bounds_table. rewrite !nth_map_seq by lia.
  rewrite <- (Nat2Z.id i) at 1. rewrite <- (Nat2Z.id j) at 1. apply bound_for_spec; [easy | lia..].
Qed.

Definition in_range (c : claim) : bool :=
  let within top x := (0 <? x) && (x <=? top) in
  let z := about c in
  within 8 (cell_a z) && within 8 (cell_b z) && within 100000 (cell_m z) && within 100000 (cell_n z)
  && (0 <=? value c).

Definition by_formula (z : cell) (ds : list dependency) (u : Z) (why : argument) : bool :=
  let '{| cell_a := a; cell_b := b; cell_m := m; cell_n := n |} := z in
  let w := u + 1 in
  (m * n <=? u) ||
  match why with
  | Roman => roman_excludes #a #b m n w || roman_excludes #b #a n m w
  | Deletion => (bound_for ds (m - 1) n <? w - w / m) || (bound_for ds m (n - 1) <? w - w / n)
  | _ => false
  end.

Definition refusal why : list task := [Closed (fun _ => Rejected why [])].
Arguments refusal why%string.

Definition check_member (z : cell) (w : Z) (rows : list Z) : outcome :=
  check_matrix #(cell_a z) #(cell_b z) #(cell_m z) #(cell_n z) w rows.

(** The tasks which show that [members] are answers, and that no other class is. *)
Definition exhaustion (z : cell) (ds : list dependency) (w : Z) (members : list (list Z))
    (why : argument) : list task :=
  if (64 <? cell_m z) || (64 <? cell_n z) then refusal "the argument is limited to sides of 64" else
  let q := question_of z (bounds_table z ds) w in
  Closed (fun _ => each (check_member z w) members) ::
  match why with
  | BySums cases => search_tasks q members cases
  | ByMark flip beta cases => marked_tasks q members flip beta cases
  | _ => refusal "zformal knows no such argument for this claim"
  end.

Definition tasks (c : certificate) : list task :=
  let '{| about := z; says := kind; value := v |} := claimed c in
  if negb (in_range (claimed c)) then refusal "the cell is past the limits" else
  match kind, reason c with
  | Lower, Matrix false rows => [Closed (fun _ => check_member z v rows)]
  | Lower, Matrix true cols =>
      [Closed (fun _ => check_matrix #(cell_b z) #(cell_a z) #(cell_n z) #(cell_m z) v cols)]
  | Lower, _ => refusal "a lower bound needs a matrix"
  | Upper, (Trivial | Roman | Deletion) as why =>
      [Closed (fun _ =>
         require by_formula z (dependencies c) v why else "the argument does not give the bound"; Fine)]
  | Upper, why => exhaustion z (dependencies c) (v + 1) [] why
  | Classes members, why => exhaustion z (dependencies c) v members why
  end.

Lemma refusal_fails why : ~ Forall settled (refusal why).
Proof. now intros H%Forall_inv. Qed.

Section Sound.
  Variables (z : cell) (ds : list dependency).
  Hypothesis Supported : Forall (supported z) ds.
  Hypothesis Positive : 0 < cell_a z /\ 0 < cell_b z /\ 0 < cell_m z /\ 0 < cell_n z.

  Lemma by_formula_sound u why : 0 <= u -> by_formula z ds u why = true ->
    bounded #(cell_a z) #(cell_b z) #(cell_m z) #(cell_n z) u.
  Proof.
    pose proof (fun m n => bound_for_spec z ds m n Supported) as B. clear Supported.
    destruct z as [a b m n]. cbn [cell_a cell_b cell_m cell_n by_formula] in *.
    intros U [H%Z.leb_le|H]%orb_prop; [intros M ?%bounded_area; nia|].
    destruct why; try easy; apply orb_prop in H as [H|H].
    - apply roman_sound; rewrite ?Z2Nat.id; easy || lia.
    - apply bounded_turn, roman_sound; rewrite ?Z2Nat.id; easy || lia.
    - replace #m with (S #(m - 1)) by lia.
      apply (deletion_sound _ _ _ _ _ (bound_for ds (m - 1) n) U); [apply B; lia|].
      replace (Z.of_nat _) with m; lia.
    - apply bounded_turn. replace #n with (S #(n - 1)) by lia.
      apply (deletion_sound _ _ _ _ _ (bound_for ds m (n - 1)) U); [apply bounded_turn, B; lia|].
      replace (Z.of_nat _) with n; lia.
  Qed.

  Lemma exhaustion_sound w members why : Forall settled (exhaustion z ds w members why) ->
    let q := question_of z (bounds_table z ds) w in
    (forall rows, In rows members -> answer q (matrix_of rows)) /\
    forall M, answer q M -> found q members M.
  Proof.
    unfold exhaustion. destruct orb; [now intros ?%refusal_fails|]. set (q := question_of _ _ _).
    intros [H Tasks]%Forall_cons_iff. assert (well_posed q) as Posed by now apply question_posed.
    assert (forall rows, In rows members -> answer q (matrix_of rows)) as Members
      by (intros rows I; exact (check_matrix_sound _ _ _ _ _ _ (each_fine _ _ H _ I))).
    split; [easy|]. intros M A. apply Decidable.dec_not_not; [apply listed_decidable|].
    destruct why; try now apply refusal_fails in Tasks.
    - now apply (search_sound q members Posed Members cases).
    - now apply (marked_sound q members _ _ Posed Members cases M Tasks).
  Qed.
End Sound.

Lemma at_most_bounded a b m n u : 0 <= u -> at_most a b m n #u <-> bounded a b m n u.
Proof. intros U. split; intros H M ?%H; lia. Qed.

Theorem tasks_sound c : Forall settled (tasks c) ->
  Forall (supported (about (claimed c))) (dependencies c) -> is_true_claim (claimed c).
Proof.
  destruct c as [[z kind v] ds why]. unfold tasks. cbn [claimed dependencies reason about].
  destruct in_range eqn:Range; cbn [negb]; [|now intros ?%refusal_fails]. intros Tasks Supported.
  assert ((0 < cell_a z /\ 0 < cell_b z /\ 0 < cell_m z /\ 0 < cell_n z) /\ 0 <= v) as [Positive V]
    by (unfold in_range in Range; cbn [about value] in Range; lia).
  pose proof (by_formula_sound z ds Supported Positive v why V) as Formula.
  pose proof (fun w members => exhaustion_sound z ds Supported Positive w members why) as Exhausted.
  clear Range Supported Positive. destruct z as [a b m n].
  unfold is_true_claim, answer, found, check_member in *.
  cbn [about says value question_of qa qb qm qn qw cell_a cell_b cell_m cell_n] in *. destruct kind.
  - destruct why as [[] rows| | | | | |]; try now apply refusal_fails in Tasks.
    all: apply Forall_inv, check_matrix_sound in Tasks as [A W].
    + exists (transpose (matrix_of rows)). rewrite ones_transpose.
      split; [now apply admissible_transpose | lia].
    + exists (matrix_of rows). split; [easy | lia].
  - apply at_most_bounded; [easy|].
    destruct why; try (apply Forall_inv in Tasks; cbn [settled] in Tasks; passed Tasks; now apply Formula).
    all: apply bounded_by_refutation; [easy|]; intros M A W.
    all: now destruct (proj2 (Exhausted _ _ Tasks) M) as (N & [] & _).
  - destruct (Exhausted _ _ Tasks) as [Members All]. split.
    + intros ? (rows & <- & [A W]%Members)%in_map_iff. split; [easy | lia].
    + intros M A W. apply All. split; [easy | lia].
Qed.
