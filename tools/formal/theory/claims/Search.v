(** A search by row and column sums finds every answer. *)
From Zformal Require Import Statement Model Claim Sums Rearrange Cells.
From Zformal Require Import Outcome Totals Index Isomorphism Greatest Question Partitions Boxes.
From Zformal Require Import Coverage Tree Solutions Cases.

Record sums_case := {
  sums : region;
  transposed : bool;
  ranks : list nat;
  leaves : list (leaf solution) }.

Definition case_of (q : question) (r : region) (ranks : list nat) : case :=
  let row i := nth (apply ranks i) (fst r) (0, 0) in
  let col j := nth j (snd r) (0, 0) in
  {| minor_rows := qa q; minor_cols := qb q; height := qm q; width := qn q; weight := qw q;
     smaller := qz q;
     row_lo := fun i => fst (row i); row_hi := fun i => snd (row i);
     col_lo := fun j => fst (col j); col_hi := fun j => snd (col j);
     given := O; given_rows := fun _ _ => false; rank := apply ranks; marked := None |}.

Definition check_case (q : question) (classes : index (list Z)) (k : sums_case) : outcome :=
  provided check_sides q;
  require (length (fst (sums k)) =? qm q)%nat && (length (snd (sums k)) =? qn q)%nat
    else "a case needs an interval for each line";
  require is_permutation (qm (seen (transposed k) q)) (apply (ranks k))
    else "row ranks must be a permutation";
  check_tree q classes (leaves k).

Definition case_tasks (q : question) (classes : index (list Z)) (k : sums_case) : list task :=
  let c := case_of (seen (transposed k) q) (if transposed k then swap (sums k) else sums k) (ranks k) in
  tree_tasks classes (transposed k) c (leaves k).

Definition search_tasks (q : question) (members : list (list Z)) (cases : list sums_case) : list task :=
  let classes := numbered members in
  Closed (fun _ => provided check_coverage q (map sums cases); each (check_case q classes) cases)
  :: flat_map (case_tasks q classes) cases.

Lemma fits_case_of q r ranks M : answer q M -> falling (qm q) (row_sum (qn q) M) -> within q r M ->
  length (fst r) = qm q -> length (snd r) = qn q -> permutes (qm q) (apply ranks) ->
  fits (case_of q r ranks) (image (apply ranks) (fun j => j) M).
Proof.
  intros A F [Rows Cols] Lr Lc P. pose proof (permutes_id (qn q)) as Id.
  destruct (answer_image _ _ _ _ P Id A) as [A' W]. pose proof (fun i => permutes_below _ _ i P) as Below.
  split; cbn [case_of minor_rows minor_cols height width weight row_lo row_hi col_lo col_hi given rank];
    try easy; intros; rewrite ?row_sum_image, ?col_sum_image by easy.
  - now rewrite <- ones_by_rows.
  - apply (inside_nth _ _ (apply ranks i)) in Rows; [|rewrite Lr; auto].
    unfold col_sums in Rows. rewrite nth_map_seq in Rows; auto.
  - apply (inside_nth _ _ j) in Cols; [|lia]. unfold col_sums in Cols. now rewrite nth_map_seq in Cols.
  - apply F. split; [easy | now apply Below].
Qed.

Section Sound.
  Variables (q : question) (members : list (list Z)).
  Hypothesis Posed : well_posed q.
  Hypothesis Members : forall rows, In rows members -> answer q (matrix_of rows).

  Lemma case_sound k M : check_case q (numbered members) k = Fine ->
    Forall settled (case_tasks q (numbered members) k) ->
    answer q M -> sorted (qm q) (qn q) M -> within q (sums k) M -> ~ ~ found q members M.
  Proof.
    unfold check_case, case_tasks. intros H Tasks A [Fr Fc] [Wr Wc] Missed. passed H.
    apply andb_prop in Test as [Lr%Nat.eqb_eq Lc%Nat.eqb_eq]. apply is_permutation_spec in Test0.
    set (flip := transposed k) in *.
    apply tree_sound with (q := q) (M := image (apply (ranks k)) (fun j => j) (view flip M)) in Tasks; try easy.
    - apply Tasks. intros F%found_view_image; auto using permutes_id. now destruct flip.
    - now destruct flip, q.
    - apply fits_case_of; try easy; destruct flip; try easy. now apply answer_turn.
  Qed.

  Theorem search_sound cases M :
    Forall settled (search_tasks q members cases) -> answer q M -> ~ ~ found q members M.
  Proof.
    intros [H Tasks]%Forall_cons_iff A Missed. cbn [settled] in H. passed H.
    rewrite Forall_flat_map, Forall_forall in Tasks.
    destruct (sorted_image_exists (qm q) (qn q) M) as (p & r & P & R & Sorted).
    apply (answer_image _ _ _ _ P R) in A. set (N := image p r M) in *.
    assert (~ found q members N) as No by now intros ?%listed_image.
    destruct (check_coverage_sound _ _ _ Check Posed A Sorted) as (? & (k & <- & K)%in_map_iff & W).
    pose proof (fun N => case_sound k N (each_fine _ _ H k K) (Tasks k K)) as Case.
    destruct W as [W|(Ea & Em & W)]; [now apply (Case N)|]. apply Case in W; clear Case.
    all: apply answer_turn in A; unfold answer, sorted, found in *; cbn [turn qa qb qm qn qw] in A.
    all: rewrite Ea, Em in *; try easy.
    destruct W. now intros ?%listed_transpose.
  Qed.
End Sound.
