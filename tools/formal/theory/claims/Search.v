(** A search by row and column sums finds every answer. *)
From Zformal Require Import Statement Model Claim Sums Rearrange Cells.
From Zformal Require Import Outcome Totals Index Isomorphism Greatest Question Partitions Boxes.
From Zformal Require Import Coverage Tree Solutions.

Record sums_case := {
  sums : region;
  transposed : bool;
  ranks : list nat;
  leaves : list (leaf solution) }.

Definition seen (flip : bool) (q : question) : question := if flip then turn q else q.

Definition case_of (q : question) (r : region) (ranks : list nat) : case :=
  let row i := nth (apply ranks i) (fst r) (0, 0) in
  let col j := nth j (snd r) (0, 0) in
  {| minor_rows := qa q; minor_cols := qb q; height := qm q; width := qn q; weight := qw q;
     smaller := qz q;
     row_lo := fun i => fst (row i); row_hi := fun i => snd (row i);
     col_lo := fun j => fst (col j); col_hi := fun j => snd (col j);
     given := O; given_rows := fun _ _ => false; rank := apply ranks; marked := None |}.

Definition check_case (q : question) (classes : index (list Z)) (k : sums_case) : outcome :=
  require (qm q <=? 63)%nat && (qn q <=? 63)%nat else "a search is limited to sides of 62";
  require (length (fst (sums k)) =? qm q)%nat && (length (snd (sums k)) =? qn q)%nat
    else "a case needs an interval for each line";
  require is_permutation (qm (seen (transposed k) q)) (apply (ranks k))
    else "row ranks must be a permutation";
  require is_forest [NoCells] (leaves k)
    else "a leaf's cube is not the one that its parent or case gives it";
  each (fun l => each (check_solution q classes) (solutions l)) (leaves k).

Definition case_tasks (q : question) (classes : index (list Z)) (k : sums_case) : list task :=
  let q' := seen (transposed k) q in
  let c := case_of q' (if transposed k then swap (sums k) else sums k) (ranks k) in
  let exit s := ones_of (qm q') (qn q') (view (transposed k) (matrix_at classes s)) in
  map (leaf_task c exit) (leaves k).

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

Lemma answer_of_fit c q M : fits c M -> minor_rows c = qa q -> minor_cols c = qb q ->
  height c = qm q -> width c = qn q -> weight c = qw q -> answer q M.
Proof. intros [] ? ? ? ? ?. split; [|rewrite ones_by_rows]; congruence. Qed.

Section Sound.
  Variables (q : question) (members : list (list Z)).
  Hypothesis Posed : well_posed q.
  Hypothesis Members : forall rows, In rows members -> answer q (matrix_of rows).

  Lemma found_view_image flip p r M :
    permutes (qm (seen flip q)) p -> permutes (qn (seen flip q)) r ->
    found q members (view flip (image p r M)) -> found q members (view flip M).
  Proof.
    destruct flip; intros P R; [apply (listed_image _ _ _ _ _ r p (transpose M)) | apply listed_image]; easy.
  Qed.

  Lemma case_sound k M : check_case q (numbered members) k = Fine ->
    Forall settled (case_tasks q (numbered members) k) ->
    answer q M -> sorted (qm q) (qn q) M -> within q (sums k) M -> ~ ~ found q members M.
  Proof.
    unfold check_case, case_tasks. intros H Tasks A [Fr Fc] [Wr Wc] Missed. passed H.
    apply andb_prop in Test as [Hm%Nat.leb_le Hn%Nat.leb_le].
    apply andb_prop in Test0 as [Lr%Nat.eqb_eq Lc%Nat.eqb_eq]. apply is_permutation_spec in Test1.
    set (flip := transposed k) in *. set (c := case_of _ _ _) in Tasks.
    apply (models_suffice c (fun N => ~ found q members (view flip N)))
      with (M := image (apply (ranks k)) (fun j => j) (view flip M)).
    - intros p r N P R No ?%found_view_image; easy.
    - intros N Model No. eapply forest_sound in Tasks as (l & s & L & S & Agrees); eauto.
      + apply No, (solution_sound _ _ s); [|easy | |].
        * exact (each_fine _ _ (each_fine _ _ H l L) s S).
        * apply model_fits, (answer_of_fit _ (seen flip q)) in Model; try easy.
          destruct flip; [now apply answer_turn in Model | easy].
        * intros i j I J. destruct flip; apply (ones_of_spec _ _ _ _) with (3 := Agrees); easy.
      + assert (well_posed (seen flip q)) as [_ _ B] by (destruct flip; cbn; auto using well_posed_turn).
        intros i j ? I J. now apply B.
      + now constructor.
    - apply fits_case_of; try easy; destruct flip; try easy. now apply answer_turn.
    - intros F%found_view_image; auto using permutes_id. now destruct flip.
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
