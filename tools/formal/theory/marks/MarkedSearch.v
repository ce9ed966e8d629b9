(** A marked search finds every answer. *)
From Coq Require Import Permutation.
From Zformal Require Import Catalogue Statement Model Claim Sums Rearrange Cells.
From Zformal Require Import Outcome Totals Index Isomorphism Question Tree Solutions Cases Mark Projection.

(** A projection, with its blocks in the order of the columns, and the tree of its sections. *)
Record completion := { columns : family; sections : list (leaf solution) }.

Record marked_case := {
  through : nat;
  listed_ones : Z;
  listed_degree : Z;
  (** The number under which the catalogue's hints are found. *)
  catalogue : Z;
  completions : list completion }.

(** Each projection must be hopeless, or the next of those that are [refuted]. *)
Fixpoint all_refuted (hopeless : family -> bool) (refuted projections : list family) : outcome :=
  match projections with
  | [] => Fine
  | F :: later =>
      if match refuted with G :: _ => same_blocks G F | [] => false end
      then all_refuted hopeless (tl refuted) later
      else if hopeless F then all_refuted hopeless refuted later
      else Rejected "the projection with the blocks ? has no proof" [map val F]
  end.

Lemma all_refuted_spec hopeless F projections : forall refuted,
  all_refuted hopeless refuted projections = Fine -> In F projections -> hopeless F = false ->
  exists G, In G refuted /\ Permutation F G.
Proof.
  induction projections as [|F' later IH]; [easy|]. intros refuted H I Hope. cbn [all_refuted] in H.
  destruct (match refuted with [] => false | _ => _ end) eqn:E.
  - destruct refuted as [|G refuted]; [easy|]. destruct I as [->|I].
    + exists G. split; [now left | now apply same_blocks_spec].
    + destruct (IH _ H I Hope) as (G' & ? & ?). exists G'. split; [now right | easy].
  - passed H. destruct I as [->|]; [congruence | auto].
Qed.

Section Marked.
  Variables (q : question) (members : list (list Z)) (flip : bool) (beta : Z).
  Notation q' := (seen flip q).

  Definition serves (t : nat) (ones : Z) (k : marked_case) : bool :=
    (through k =? t)%nat && (listed_ones k <=? ones - Z.of_nat t) &&
    (listed_degree k <=? Z.max 0 (qw q' - qz q' (qm q' - 1) (qn q') - 1)).

  Definition check_marks (cases : list marked_case) : outcome :=
    each (fun t => each (fun s =>
      let ones := Z.of_nat s in
      if if may_be_mark q' beta t ones (even_squares ones (Z.of_nat t))
        then existsb (serves t ones) cases else true
      then Fine else Rejected "no catalogue covers a mark with ? rows that hold ? ones" [[Z.of_nat t];
        [ones]])
      (seq 0 (S (t * qn q')))) (seq 0 (S (qm q'))).

  Definition marked_case_tasks (classes : index (list Z)) (k : marked_case) : list task :=
    let t := through k in
    Closed (fun _ => each (fun c => check_tree q classes (sections c)) (completions k))
    :: Streamed (catalogue k) (fun h =>
         match check_catalogue (projection_kind q' t (listed_ones k) (listed_degree k)) h with
         | Passed projections => all_refuted (hopeless q' beta t) (map columns (completions k)) projections
         | Refused why => Rejected why []
         end)
    :: flat_map (fun c => tree_tasks classes flip (completion_case q' beta t (columns c)) (sections c))
         (completions k).

  Definition marked_tasks (cases : list marked_case) : list task :=
    let classes := numbered members in
    Closed (fun _ => require (0 <? qn q')%nat else "a mark needs a column";
                     provided check_sides q; check_marks cases)
    :: flat_map (marked_case_tasks classes) cases.

  Hypothesis Posed : well_posed q.
  Hypothesis Members : forall rows, In rows members -> answer q (matrix_of rows).

  Theorem marked_sound cases M : Forall settled (marked_tasks cases) -> answer q M -> ~ ~ found q members M.
  Proof.
    intros [H Tasks]%Forall_cons_iff A Missed. cbn [settled] in H. passed H. apply Nat.ltb_lt in Test as Wide.
    pose proof (well_posed_seen flip q Posed) as Posed'. apply (answer_seen flip) in A.
    set (missed N := ~ found q members (view flip N)).
    assert (forall p c N, permutes (qm q') p -> permutes (qn q') c -> missed N ->
      missed (image p c N)) as Kept
      by now intros p c N P C No ?%found_view_image.
    destruct (mark_exists q' beta Wide _ A) as (p & c & t & P & C & Marked).
    assert (missed (image p c (view flip M))) as No by (apply Kept; try easy; now destruct flip).
    set (N := image p c _) in *. clearbody N. pose proof (marked_height _ _ _ _ Marked) as T.
    set (ones := sum t (row_sum (qn q') N)). assert (0 <= ones <= Z.of_nat t * Z.of_nat (qn q')) as Range.
    { split; [apply sum_nonneg | rewrite <- sum_const; apply sum_le]; intros; apply row_sum_range. }
    assert (exists k, In k cases /\ serves t ones k = true) as (k & K & Serves).
    { assert (In t (seq 0 (S (qm q'))) /\ In (Z.to_nat ones) (seq 0 (S (t * qn q')))) as [It Is]
        by (rewrite !in_seq; lia).
      pose proof (each_fine _ _ (each_fine _ _ H t It) _ Is) as E. cbv beta zeta in E.
      rewrite Z2Nat.id in E by easy.
      replace (may_be_mark _ _ _ _ _) with true in E
        by (symmetry; exact (mark_conditions q' beta Posed' Wide t N Marked _ (even_squares_spec _ _))).
      apply existsb_exists. now destruct existsb. }
    unfold serves in Serves. rewrite !andb_true_iff, Nat.eqb_eq, !Z.leb_le in Serves.
    destruct Serves as [[Same Ones] Degree]. rewrite Forall_flat_map, Forall_forall in Tasks.
    apply Tasks in K. unfold marked_case_tasks in K. rewrite Same in K. clear Tasks H.
    apply Forall_cons_iff in K as [Trees [[h Listed] Tasks]%Forall_cons_iff].
    rewrite Forall_flat_map, Forall_forall in Tasks.
    destruct check_catalogue as [projections|] eqn:Complete; [|easy].
    destruct (check_catalogue_sound _ _ _ Complete (projection N)) as (F & I & Length & Form);
      cbn [projection_kind set_size set_limit points blocks least_ones least_degree] in *.
    { now apply (projection_admissible q' beta). }
    { pose proof (projection_ones q' beta t Wide N Marked). lia. }
    { intros i I. pose proof (projection_degree q' beta t Posed' Wide N Marked i I). lia. }
    destruct (remark q' beta t Wide N F Marked Length Form) as (p1 & c1 & P1 & C1 & Marked1 & Projects1).
    apply (all_refuted_spec _ F) in Listed as (? & (d & <- & D)%in_map_iff & Order);
      [|easy | exact (not_hopeless q' beta t Posed' Wide _ F Marked1 Projects1)].
    destruct (reordered q' t _ _ _ Projects1 Order) as [Length2 Form2].
    destruct (remark q' beta t Wide _ _ Marked1 Length2 Form2) as (p2 & c2 & P2 & C2 & Marked2 & Projects2).
    refine (tree_sound q members flip _ _ _ Posed Members _ Check (each_fine _ _ Trees d D) (Tasks d D)
      (fits_completion q' beta t Posed' Wide _ _ Marked2 Projects2) _); [now destruct flip, q|].
    now apply Kept, Kept.
  Qed.
End Marked.
