(** The tree of leaves under a case finds every matrix that fits the case. *)
From Zformal Require Import Statement Model Claim Sums Rearrange Cells.
From Zformal Require Import Outcome Index Isomorphism Greatest Question Tree Solutions.

(** The question as the leaves see it. *)
Definition seen (flip : bool) (q : question) : question := if flip then turn q else q.

Definition poses (c : case) (q : question) : Prop :=
  q = {| qa := minor_rows c; qb := minor_cols c; qm := height c; qn := width c; qw := weight c;
         qz := smaller c |}.

Definition check_sides (q : question) : outcome :=
  require (qm q <=? 62)%nat && (qn q <=? 62)%nat else "zformal limits a search to sides of 62"; Fine.

Definition check_tree (q : question) (classes : index (list Z)) (leaves : list (leaf solution)) : outcome :=
  require is_forest [NoCells] leaves else "a leaf's cube is not the one that its parent or case gives it";
  each (fun l => each (check_solution q classes) (solutions l)) leaves.

Definition tree_tasks (classes : index (list Z)) (flip : bool) (c : case)
    : list (leaf solution) -> list task :=
  map (leaf_task c (fun s => ones_of (height c) (width c) (view flip (matrix_at classes s)))).

Lemma check_sides_spec q : check_sides q = Fine -> (qm q <= 62 /\ qn q <= 62)%nat.
Proof. unfold check_sides. intros H. passed H. now rewrite andb_true_iff, !Nat.leb_le in Test. Qed.

Lemma well_posed_seen flip q : well_posed q -> well_posed (seen flip q).
Proof. destruct flip; [apply well_posed_turn | easy]. Qed.

Lemma answer_seen flip q M : answer q M -> answer (seen flip q) (view flip M).
Proof. destruct flip; [apply answer_turn | easy]. Qed.

Lemma found_view_image q members flip p r M :
  permutes (qm (seen flip q)) p -> permutes (qn (seen flip q)) r ->
  found q members (view flip (image p r M)) -> found q members (view flip M).
Proof.
  destruct flip; intros P R; [apply (listed_image _ _ _ _ _ r p (transpose M)) | apply listed_image]; easy.
Qed.

Theorem tree_sound q members flip c leaves M :
  well_posed q -> (forall rows, In rows members -> answer q (matrix_of rows)) ->
  poses c (seen flip q) -> check_sides q = Fine -> check_tree q (numbered members) leaves = Fine ->
  Forall settled (tree_tasks (numbered members) flip c leaves) ->
  fits c M -> ~ ~ found q members (view flip M).
Proof.
  unfold check_tree, tree_tasks, poses. intros Posed Members Same Sides%check_sides_spec H Tasks. passed H.
  assert (height c = qm (seen flip q) /\ width c = qn (seen flip q)) as [Em En] by now rewrite Same.
  apply (models_suffice c (fun N => ~ found q members (view flip N))).
  { rewrite Em, En. now intros p r N P R No ?%found_view_image. }
  intros N Model No. eapply forest_sound in Tasks as (l & s & L & S & Agrees); eauto.
  - apply No, (solution_sound _ _ s); [|easy | |].
    + exact (each_fine _ _ (each_fine _ _ H l L) s S).
    + assert (answer (seen flip q) N) as A.
      { rewrite Same. destruct Model as [[] _]. split; [easy | now rewrite ones_by_rows]. }
      destruct flip; [now apply answer_turn in A | easy].
    + rewrite Em, En in Agrees. intros i j I J.
      destruct flip; apply (ones_of_spec _ _ _ _) with (3 := Agrees); cbn [seen turn qm qn]; lia.
  - apply (well_posed_seen flip) in Posed. rewrite Same in Posed. intros i j ? I J.
    now apply (smaller_hold _ Posed).
  - now constructor.
Qed.
