(** A catalogue, level by level: some node of each level grows into any matrix of its kind. The
    hints have one record for each node, with the numbers that the catalogue's file has for it. *)
From Coq Require Import String Permutation.
From Zformal Require Import Statement Model Sums Rearrange Slots SymmetryRule Blocks.
From Zformal Require Export Hints Family.

(** The nodes found for the next level, last first, and by their number within it. *)
Record level := { found : list family; numbered : array family; found_count : int }.

Definition empty_level (_ : unit) : level :=
  {| found := []; numbered := PArray.make 16 []; found_count := 0 |}.

Definition add_node (lv : level) (f : family) : level :=
  {| found := f :: found lv; numbered := store (numbered lv) (found_count lv) f;
     found_count := found_count lv + 1 |}.

(** The points that the permutation takes into x. *)
Fixpoint preimage (image : list int) (x : int) : int :=
  match image with
  | [] => 0
  | p :: rest => (preimage rest x << 1) lor ((x >> p) land 1)
  end%uint63.

Fixpoint take_block (x : int) (f : family) : option family :=
  match f with
  | [] => None
  | z :: rest => if (z =? x)%uint63 then Some rest else option_map (cons z) (take_block x rest)
  end.

Fixpoint same_blocks (f g : family) : bool :=
  match f with
  | [] => match g with [] => true | _ => false end
  | x :: rest => match take_block x g with Some g' => same_blocks rest g' | None => false end
  end.

Definition turns_into (s : sizes) (image : list int) (f g : family) : bool :=
  (List.length image =? points (kind_of s))%nat && distinct image (all_points s) &&
  same_blocks (map (preimage image) g) f.

(** Takes in a node's blocks, and adds them to [listed]. [fuel] has a member for each. *)
Fixpoint read_blocks (s : sizes) (f : family) (fuel numbers listed : list int) (lv : level) :
    checked (list int * level) :=
  match numbers, fuel with
  | y :: back :: more, _ :: fuel =>
      let T := points (kind_of s) in
      if negb (subset y (all_points s)) then Refused "a block names a point that is not there"
      else if (back =? 0)%uint63 then read_blocks s f fuel more (y :: listed) (add_node lv (y :: f))
      else if turns_into s (firstn T more) (y :: f) (numbered lv).[found_count lv - back]
      then read_blocks s f fuel (skipn T more) (y :: listed) lv
      else Refused "a permutation does not lead to the node that it names"
  | _, _ => Passed (listed, lv)
  end.

Definition check_node (s : sizes) (f : family) (numbers : list int) (lv : level) : checked level :=
  match read_blocks s f numbers (tl numbers) [] lv with
  | Passed (listed, lv) =>
      if lists_all_blocks s f listed then Passed lv else Refused "a node lacks a block that passes the tests"
  | Refused reason => Refused reason
  end.

Definition is_complete (s : sizes) (f : family) : bool := (List.length f =? blocks (kind_of s))%nat.

Definition projections (s : sizes) (last_first : list family) : checked (list family) :=
  if forallb (is_complete s) last_first then Passed (fold_left (fun ps f => rev f :: ps) last_first [])
  else Refused "the catalogue is cut short".

(** [waiting] are the nodes that are left of this level. The hints end with the last level. *)
Fixpoint walk (s : sizes) (waiting : list family) (lv : level) (h : hints) : checked (list family) :=
  match h with
  | Done => projections s (rev_append waiting (found lv))
  | Step numbers rest =>
      match match waiting with [] => (rev' (found lv), empty_level tt) | _ => (waiting, lv) end with
      | (f :: others, lv) =>
          if is_complete s f then Refused "the catalogue goes on past its projections" else
          match check_node s f numbers lv with
          | Passed lv => walk s others lv (rest tt)
          | Refused reason => Refused reason
          end
      | _ => Refused "the catalogue goes on past its last node"
      end
  end.

(** The projections in order, each with its blocks from the root on. *)
Definition check_catalogue (k : kind) (h : hints) : checked (list family) :=
  if ((points k <=? 62) && (1 <=? set_size k) && (set_size k <=? 15))%nat
  then walk (sizes_of k) [[]] (empty_level tt) h
  else Refused "a catalogue may have at most 62 points, and sets of 1 to 15".

Lemma has_preimage image x : forall i, (i < List.length image)%nat -> (i < 63)%nat ->
  has (preimage image x) i = has x (moved image i).
Proof.
  induction image as [|p image IH]; cbn [List.length preimage]; intros i L B; [lia|].
  rewrite has_lor, has_lsl, has_land, has_1, has_lsr, (proj2 (Nat.ltb_lt _ _) B).
  change (idx 1) with 1%nat. destruct i as [|i]; cbn [Nat.leb Nat.eqb andb orb].
  - apply andb_true_r.
  - rewrite andb_false_r, orb_false_r, Nat.sub_succ, Nat.sub_0_r. apply IH; lia.
Qed.

Lemma same_blocks_spec f : forall g, same_blocks f g = true -> Permutation g f.
Proof.
  induction f as [|x f IH]; intros g; cbn [same_blocks]; [now destruct g|].
  destruct take_block as [g'|] eqn:E; [|discriminate]. intros <-%IH. clear IH. revert g' E.
  induction g as [|z g IH]; cbn [take_block]; intros g'; [discriminate|].
  destruct (z =? x)%uint63 eqn:Same; [apply eqb_spec in Same as ->; now intros [= ->]|].
  destruct take_block; [|discriminate]. intros [= <-]. rewrite (IH _ eq_refl). apply perm_swap.
Qed.

Section Soundness.
  Variables (k : kind) (P : matrix) (a : nat).
  Notation T := (points k).
  Notation s := (sizes_of k).
  Notation grows := (grows T (blocks k) P).
  Hypotheses (small : (T <= 62)%nat) (has_sets : set_size k = S a) (small_sets : (a < 15)%nat).
  Hypothesis good : of_kind k P.

  Lemma turns_into_grows image f g : turns_into s image f g = true -> grows f -> grows g.
  Proof.
    intros [[L Pp]%(is_permutation_spec T O image small) Same%same_blocks_spec]%andb_prop G.
    apply (grows_maps_to _ _ _ small _ _ Pp (grows_permutation _ _ _ _ G _ Same)).
    clear Same. induction g; constructor; [|assumption]. intros i I. symmetry. apply has_preimage; lia.
  Qed.

  Definition level_ok (lv : level) : Prop :=
    Forall (Forall (below T)) (found lv) /\ all_slots (fun f => f = [] \/ In f (found lv)) (numbered lv).

  Lemma empty_level_ok : level_ok (empty_level tt).
  Proof. split; [constructor | apply all_slots_make; now left]. Qed.

  Lemma add_node_ok lv f : level_ok lv -> Forall (below T) f -> level_ok (add_node lv f).
  Proof.
    intros [B S] F. split; [exact (Forall_cons _ F B) | apply all_slots_store; [|right; now left]].
    intros slot. destruct (S slot) as [E | I]; [left; exact E | right; right; exact I].
  Qed.

  Lemma read_blocks_sound f fuel : Forall (below T) f -> forall numbers listed lv listed' lv',
    read_blocks s f fuel numbers listed lv = Passed (listed', lv') -> level_ok lv ->
    level_ok lv' /\ (Exists grows (found lv) -> Exists grows (found lv')) /\
    forall y, In y listed' -> grows (y :: f) -> In y listed \/ Exists grows (found lv').
  Proof.
    intros F. induction fuel as [|? fuel IH]; intros [|y [|back more]] listed lv listed' lv'; cbn [read_blocks];
      try (intros [= <- <-] Ok; split; [exact Ok | split; [trivial | intros; now left]]).
    destruct subset eqn:Inside; [cbn [negb] | discriminate]. assert (below T y) as Y.
    { rewrite subset_spec in Inside. intros p H%Inside. cbn [sizes_of all_points] in H.
      now rewrite has_every, Nat.ltb_lt in H. }
    destruct (back =? 0)%uint63; [|destruct turns_into eqn:Turns; [|discriminate]]; intros H Ok.
    - destruct (IH _ _ _ _ _ H (add_node_ok _ _ Ok (Forall_cons _ Y F))) as (Ok' & Keep & New).
      split; [exact Ok' | split; [intros E; apply Keep; right; exact E|]].
      intros z Z G. destruct (New z Z G) as [[<- | I] | E]; [right; apply Keep; left; exact G | left; exact I | right; exact E].
    - destruct (IH _ _ _ _ _ H Ok) as (Ok' & Keep & New). split; [exact Ok' | split; [exact Keep|]].
      intros z Z G. destruct (New z Z G) as [[<- | I] | E]; [right | left; exact I | right; exact E].
      apply Keep, Exists_exists. eexists. split; [|exact (turns_into_grows _ _ _ Turns G)].
      destruct (proj2 Ok (found_count lv - back)%uint63) as [E | I]; [exfalso | exact I].
      apply andb_prop in Turns as [_ Same%same_blocks_spec]. symmetry in Same.
      apply (f_equal (map (preimage (firstn T more)))) in E.
      exact (Permutation_nil_cons (eq_ind _ (fun g => Permutation g (y :: f)) Same _ E)).
  Qed.

  Lemma check_node_sound f numbers lv lv' : check_node s f numbers lv = Passed lv' ->
    Forall (below T) f -> List.length f <> blocks k -> level_ok lv ->
    level_ok lv' /\ (grows f \/ Exists grows (found lv) -> Exists grows (found lv')).
  Proof.
    unfold check_node. destruct read_blocks as [[listed lv'']|] eqn:R; [|discriminate].
    destruct lists_all_blocks eqn:All; [|discriminate]. intros [= ->] F Short Ok.
    destruct (read_blocks_sound _ _ F _ _ _ _ _ R Ok) as (Ok' & Keep & New).
    split; [exact Ok'|]. intros [G | E]; [|exact (Keep E)].
    destruct (has_next_block _ _ _ small f G Short) as [y Next].
    pose proof (lists_all_blocks_sound k P f y a small has_sets small_sets good F Next _ All) as Y.
    destruct (New y Y (next_grows _ _ _ _ _ Next)) as [[] | E]. exact E.
  Qed.

  Definition covers (ps : list family) : Prop :=
    exists f, In f ps /\ List.length f = blocks k /\ rearranged T (blocks k) (family_matrix f) P.

  Lemma projections_sound fs ps : projections s fs = Passed ps -> Exists grows fs -> covers ps.
  Proof.
    unfold projections. destruct forallb eqn:All; [|discriminate]. rewrite forallb_forall in All.
    intros [= <-] (f & F & G)%Exists_exists. exists (rev f).
    assert (List.length (rev f) = blocks k) as L by (rewrite rev_length; apply Nat.eqb_eq, All, F).
    split; [|split; [exact L|]].
    - rewrite <- fold_left_rev_right. apply (in_map (@rev int) (rev fs)). now rewrite <- in_rev.
    - exact (grows_complete _ _ _ small _ (grows_permutation _ _ _ _ G _ (Permutation_rev f)) L).
  Qed.

  Lemma walk_sound ps h : forall waiting lv, walk s waiting lv h = Passed ps ->
    Forall (Forall (below T)) waiting -> level_ok lv -> Exists grows (waiting ++ found lv) -> covers ps.
  Proof.
    induction h as [|numbers rest IH]; intros waiting lv; cbn [walk].
    { intros H _ _ E. apply (projections_sound _ _ H). now rewrite rev_append_rev, <- Permutation_rev. }
    intros H W Ok E. set (now := match waiting with [] => _ | _ => _ end) in H.
    assert (Forall (Forall (below T)) (fst now) /\ level_ok (snd now) /\ Exists grows (fst now ++ found (snd now)))
      as (W' & Ok' & E').
    { destruct waiting; [|exact (conj W (conj Ok E))]. unfold now, rev'. cbn [fst snd empty_level found].
      rewrite <- rev_alt, app_nil_r. exact (conj (Forall_rev (proj1 Ok)) (conj empty_level_ok (Exists_rev E))). }
    clearbody now. clear waiting lv W Ok E. destruct now as [[|f others] lv]; [discriminate H|]. cbn [fst snd] in *.
    destruct is_complete eqn:Short; [discriminate H|]. apply Nat.eqb_neq in Short.
    destruct check_node as [lv'|] eqn:C; [|discriminate H]. apply Forall_cons_iff in W' as [F W].
    destruct (check_node_sound _ _ _ _ C F Short Ok') as [Ok Keep]. apply (IH tt _ _ H W Ok).
    apply Exists_app. apply Exists_cons in E' as [G | [E | E]%Exists_app];
      [right; apply Keep; left; exact G | left; exact E | right; apply Keep; right; exact E].
  Qed.
End Soundness.

Theorem check_catalogue_sound k h ps : check_catalogue k h = Passed ps ->
  forall P, admissible (set_size k) (set_limit k) (points k) (blocks k) P ->
  (least_ones k <= ones (points k) (blocks k) P)%nat ->
  (forall p, (p < points k)%nat -> Z.of_nat (least_degree k) <= row_sum (blocks k) P p) ->
  exists f, In f ps /\ List.length f = blocks k /\ rearranged (points k) (blocks k) (family_matrix f) P.
Proof.
  unfold check_catalogue. destruct (_ && _) eqn:Limits; [|discriminate].
  rewrite !andb_true_iff, !Nat.leb_le in Limits. intros H P A O D.
  refine (walk_sound k P (set_size k - 1) _ _ _ (Build_of_kind k P A O D) ps h _ _ H _ (empty_level_ok k) _); try lia.
  - repeat constructor.
  - left. apply root_grows. lia.
Qed.
