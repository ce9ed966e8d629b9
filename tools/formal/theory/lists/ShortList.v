(** A short list in full: all the members, unsorted ones and copies too, in blocks. *)
From Zformal Require Export Members Slices Support.

Local Opaque has Uint63.to_Z.

(** * Whether a list is short. Soundness does not rest on this part. *)

Definition most_members : int := 4096.

(** The classes of more than one column. *)
Fixpoint wide_classes (count : nat) (joins column class : int) : list (int * int) :=
  match count with
  | O => []
  | S k =>
      let class := class lor column in
      if disjoint joins column then
        let others := wide_classes k joins (column << 1) 0 in
        if class =? column then others else (class, popcount class) :: others
      else wide_classes k joins (column << 1) class
  end%uint63.

(** [ways] times C(size, ones), or any number above the limit if that is more. *)
Fixpoint times_choose (fuel : nat) (ways size ones done : int) : int :=
  match fuel with
  | S k => if (ones <=? done) || (most_members <? ways) then ways
           else times_choose k (ways * (size - done) / (done + 1)) size ones (done + 1)
  | O => ways
  end%uint63.

Fixpoint arrangements (n : nat) (classes : list (int * int)) (y ways : int) : int :=
  match classes with
  | [] => ways
  | (class, size) :: others =>
      let inner := y land class in
      arrangements n others y
        (if (inner =? 0) || (inner =? class) then ways else
         let ones := popcount inner in times_choose n ways size (imin ones (size - ones)) 0)
  end%uint63.

(** * Copies *)

Definition copies (a b : int) (meets : list int) (g : group) (y : int) : int :=
  (if (group_sum g <? b) || (group_most g =? 1) then group_most g
  else if shares b y meets then 1 else imin (group_most g) (a - 1))%uint63.

Fixpoint add_sizes (size : int -> int) (members : list int) (total : int) : int :=
  match members with
  | [] => total
  | y :: others => if (most_members <? total)%uint63 then total
      else add_sizes size others (total + size y)
  end.

Definition is_short (a b : int) (n : nat) (joins : int) (meets : list int) (l : listing) : bool :=
  let classes := wide_classes n joins 1 0 in
  (fold_left (fun total '(g, members) =>
     add_sizes (fun y => arrangements n classes y (copies a b meets g y)) members total) l 0
   <=? most_members)%uint63.

(** * Sorting, the greatest first *)

Fixpoint merge (xs : list int) : list int -> list int :=
  match xs with
  | [] => fun ys => ys
  | x :: xs' => fix merge_with ys :=
      match ys with
      | [] => xs
      | y :: ys' => if is_greater x y then x :: merge xs' ys else y :: merge_with ys'
      end
  end.

(** The first 2^depth members in order, and the others. *)
Fixpoint sort_some (depth : nat) (l : list int) : list int * list int :=
  match l, depth with
  | [], _ => ([], [])
  | x :: others, O => ([x], others)
  | _, S k => let '(xs, l) := sort_some k l in let '(ys, l) := sort_some k l in (merge xs ys, l)
  end.

Definition sort (l : list int) : list int := let '(xs, others) := sort_some 12 l in xs ++ others.

Lemma in_merge z xs : forall ys, In z xs \/ In z ys -> In z (merge xs ys).
Proof.
  induction xs as [|x xs IH]; [now intros ys [|]|].
  induction ys as [|y ys IHy]; [now intros [|]|]. cbn [merge] in *. specialize (IH (y :: ys)).
  destruct (is_greater x y); cbn [In] in *; tauto.
Qed.

Lemma in_sort z l : In z l -> In z (sort l).
Proof.
  unfold sort. generalize 12%nat. intros depth.
  enough (H : In z l -> In z (fst (sort_some depth l)) \/ In z (snd (sort_some depth l)))
    by (destruct (sort_some depth l); auto using in_or_app).
  revert l. induction depth as [|depth IH]; intros [|x l]; cbn [sort_some];
    [auto | cbn; tauto | auto |].
  intros H%IH. destruct (sort_some depth (x :: l)) as [xs l']. specialize (IH l').
  destruct (sort_some depth l') as [ys l'']. pose proof (in_merge z xs ys). cbn [fst snd] in *.
  tauto.
Qed.

(** * Entries and blocks *)

Fixpoint with_key (key : int) (rows : list int) (found : list entry) : list entry :=
  match rows with [] => found | y :: others => with_key key others ((y, key) :: found) end.

Fixpoint with_copies (count : nat) (key : int) (rows : list int) (found : list entry) :
  list entry :=
  match count with O => found | S k => with_copies k key rows (with_key key rows found) end.

Fixpoint expand (b : int) (unsort : refinement) (copies_of : int ->
  int) (keys : list int) (found : list entry) :=
  match keys with
  | [] => found
  | key :: others =>
      let count := copies_of key in
      expand b unsort copies_of others
        (with_copies (if (count =? 1)%uint63 then 1%nat
          else idx count) key (refine b unsort key []) found)
  end.

Lemma tally_with_key W key rows : forall found,
  tally W (with_key key rows found) = tally (fun y => W (y, key)) rows + tally W found.
Proof.
  induction rows; intros; cbn [with_key]; [easy|]. rewrite IHrows, !tally_cons. unfold entry. lia.
Qed.

Lemma tally_expand W b unsort copies_of keys : forall found,
  tally W (expand b unsort copies_of keys found)
  = add_up (fun key =>
    val (copies_of key) * tally (fun y => W (y, key)) (refine b unsort key [])) keys
    + tally W found.
Proof.
  induction keys as [|key keys IH]; intros; cbn [expand add_up]; [easy|]. rewrite IH, <- val_idx.
  replace (if (_ =? _)%uint63 then _ else _) with (idx (copies_of key))
    by (destruct (_ =? _)%uint63 eqn:E; [apply eqb_spec in E; rewrite E|]; reflexivity).
  clear IH. revert found. induction (idx (copies_of key)) as [|k IH]; intros; cbn [with_copies];
    [lia|].
  rewrite IH, tally_with_key. lia.
Qed.

(** Runs of 63 entries. The last one is filled from [run], which has [free] places left. *)
Fixpoint runs (l : list entry) (free : nat) (run : list entry) : list (list entry) :=
  match l, free with
  | [], _ => [rev' run]
  | e :: others, O => rev' run :: runs others 62 [e]
  | e :: others, S k => runs others k (e :: run)
  end.

Lemma runs_spec W l : forall free run, (free + length run <= 63)%nat ->
  Forall (fun run => length run <= 63)%nat (runs l free run) /\
  add_up (tally W) (runs l free run) = tally W l + tally W run.
Proof.
  assert (E : forall run : list entry, rev' run = rev run) by (intros; symmetry; apply rev_alt).
  assert (F : forall run : list entry, tally W (rev run) = tally W run) by apply add_up_rev.
  induction l as [|e l IH]; intros free run H; cbn [runs]; [|destruct free as [|free]];
    cbn [add_up]; rewrite ?E, ?F.
  - split; [constructor; [rewrite rev_length; lia | constructor] | cbn; lia].
  - destruct (IH 62%nat [e]) as [? ->]; [easy|].
    split; [constructor; [now rewrite rev_length | easy]|].
    rewrite !tally_cons. change (tally W []) with 0. lia.
  - destruct (IH free (e :: run)) as [? ->]; [cbn [length]; lia|]. split; [easy|].
    rewrite !tally_cons. lia.
Qed.

(** The members of one sum. *)
Record shelf := { shelf_group : group; blocks : list block; shelf_columns : array (list int) }.

Fixpoint word_at (words : list int) (j : int) : int :=
  match words with
  | [] => 0
  | w :: others => if j =? 0 then w else word_at others (j - 1)
  end%uint63.

Definition shelf_of (n : nat) (g : group) (l : list entry) : shelf :=
  let blocks := map (block_of n) (runs l 63 []) in
  {| shelf_group := g; blocks := blocks;
     shelf_columns := tabulate n [] (fun j => map (fun k => word_at (slices k) j) blocks) |}.

Fixpoint chosen_words (choose : block -> int) (blocks : list block) : list int :=
  match blocks with [] => [] | k :: others => push_word (choose k) (chosen_words choose others) end.

Definition pick_from (g : group) (choose : block -> int) (s : shelf) : pick :=
  {| pick_group := g; chosen := chosen_words choose (blocks s); columns := shelf_columns s |}.

Lemma word_at_spec f count : forall first j, (j < count <= 63)%nat ->
  word_at (map f (seq first count)) (of_nat j) = f (first + j)%nat.
Proof.
  induction count as [|count IH]; intros first j Hj; [lia|]. cbn [seq map word_at].
  rewrite eqb_val, val_of_nat by lia. change (val 0) with 0.
  destruct j; [now rewrite Nat.add_0_r|].
  rewrite (proj2 (Z.eqb_neq _ _)), <- Nat.add_succ_comm by lia.
  rewrite <- IH by lia. f_equal. apply to_Z_inj.
  rewrite val_sub; change (val 1) with 1; rewrite !val_of_nat; lia.
Qed.

Lemma tally_entries (W : entry -> bool) l :
  tally W l = count (length l) (fun i => W (entry_at l i)).
Proof.
  unfold tally, entry_at, count. rewrite <- add_up_rev, <- rev_length. fold entry.
  induction (rev l) as [|e k IH]; [easy|]. cbn [length add_up]. now rewrite sum_first, IH.
Qed.

Lemma pick_from_ok n rows g g' l choose (wanted : entry -> bool) : (n <= 62)%nat ->
  tally (weighs (group_sum g')) rows <= val (group_most g') ->
  (forall Q, tally (fun y => weighs (group_sum g') y && Q y) rows <= tally (fun e => wanted e &&
    Q (fst e)) l) ->
  (forall run i, (i < length run <= 63)%nat -> wanted (entry_at run i) = true ->
    has (choose (block_of n run)) i = true) ->
  pick_ok n rows (pick_from g' choose (shelf_of n g l)).
Proof.
  intros Hn Hmost Hstock Hchoose. split; [exact Hmost|].
  exists (map (fun run i => fst (entry_at run i)) (runs l 63 [])).
  cbn [pick_from shelf_of columns chosen shelf_columns blocks]. split.
  - intros j Hj. rewrite get_tabulate by lia.
    induction (runs l 63 []) as [|run others IH]; constructor; trivial.
    intros i Hi. now rewrite block_slices, word_at_spec, has_column_word, idx_of_nat by lia.
  - intros Q. rewrite Hstock.
    destruct (runs_spec (fun e => wanted e && Q (fst e)) l 63 []) as [Hruns E]; [easy|].
    rewrite Z.add_0_r in E. fold entry. rewrite <- E. clear E.
    induction Hruns as [|run others Hrun _ IH]; [easy|]. cbn [map chosen_words].
    rewrite held_push_word. apply Z.add_le_mono, IH.
    rewrite tally_entries. replace 63%nat with (length run + (63 - length run))%nat by lia.
    unfold count. rewrite sum_split, <- (Z.add_0_r (sum _ _)) at 1.
    apply Z.add_le_mono; [apply count_le | apply count_range].
    intros i Hi [? ->]%andb_true_iff. now rewrite Hchoose.
Qed.

Lemma tally_by_rows (rows : list int) (l : list entry) (W : entry -> bool) : forall Q : int -> bool,
  (forall y, In y rows -> Q y = true ->
    tally (Uint63.eqb y) rows <= tally (fun e => W e && (y =? fst e)%uint63) l) ->
  tally Q rows <= tally (fun e => W e && Q (fst e)) l.
Proof.
  enough (H : forall some Q, (forall y, In y rows -> Q y = true -> In y some) ->
    (forall y, In y rows -> Q y = true ->
      tally (Uint63.eqb y) rows <= tally (fun e => W e && (y =? fst e)%uint63) l) ->
    tally Q rows <= tally (fun e => W e && Q (fst e)) l) by (intros Q; now apply (H rows)).
  induction some as [|x some IH]; intros Q Hsome Hrows.
  { destruct (tally_cases Q rows) as [->|(y & Hy & HQ)];
      [apply tally_range | destruct (Hsome y Hy HQ)]. }
  rewrite (tally_split (Uint63.eqb x) Q), (tally_split (fun e : entry => (x =? fst e)%uint63) _ l).
  apply Z.add_le_mono.
  - destruct (tally_cases (fun y => Q y && (x =? y)%uint63) rows)
      as [->|(y & Hy & [HQ <-%eqb_spec]%andb_true_iff)];
      [apply tally_range|].
    etransitivity; [|etransitivity; [apply (Hrows x Hy HQ)|]]; apply tally_le;
      intros e _ [HW E]%andb_true_iff; trivial.
    apply eqb_spec in E. now rewrite <- E, HW, HQ, eqb_refl.
  - rewrite IH.
    + apply tally_le. intros e _. now rewrite andb_assoc.
    + intros y Hy [HQ E]%andb_true_iff. destruct (Hsome y Hy HQ) as [->|]; trivial.
      now rewrite eqb_refl in E.
    + intros y Hy [HQ _]%andb_true_iff. auto.
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).
  Variables a b : int.
  Hypothesis Ha : val a = Z.of_nat (minor_rows c).
  Hypothesis Hb : val b = Z.of_nat (minor_cols c).

  (** Only members of the next row's sum are ever compared with it, so only they are put in order.
      *)
  Definition short_list (joins : int) (meets : list int) (q : quota) (l : listing) : list shelf :=
    let unsort := refinement_of b n joins 0 no_sieve in
    map (fun '(g, members) =>
      let is_next := (next_low q <=? val (group_sum g)) && (val (group_sum g) <=? next_high q) in
      shelf_of n g (expand b unsort (copies a b meets g) (if is_next then sort members
        else members) [])) l.

  Definition stocked (prefix rest : list int) (s : shelf) : Prop :=
    exists l, s = shelf_of n (shelf_group s) l /\
      forall y, In y rest -> popcount y = group_sum (shelf_group s) ->
      exists key, similar c prefix y key /\ forall W, W (y, key) = true ->
        tally (Uint63.eqb y) rest <= tally W l.

  Definition shelves_ok (prefix rest : list int) (q : quota) (shelves : list shelf) : Prop :=
    map shelf_group shelves = groups q /\ Forall (stocked prefix rest) shelves.

  Lemma copies_sound prefix rest q meets g y : completes c prefix rest -> quota_ok n q rest ->
    (forall meet, In meet meets -> val a - 2 <= tally (subset meet) prefix) ->
    In g (groups q) -> popcount y = group_sum g ->
      tally (Uint63.eqb y) rest <= val (copies a b meets g y).
  Proof.
    intros H Hq Hmeets Hg E. assert (Hmost : tally (Uint63.eqb y) rest <= val (group_most g)).
    { rewrite <- (quota_most _ _ _ Hq g Hg). apply tally_le. intros ? _ <-%eqb_spec.
      now apply eqb_spec. }
    assert (Hfew : forall set, subset set y = true -> val b <= bits set ->
      tally (subset set) prefix + tally (Uint63.eqb y) rest <= val a - 1).
    { intros set Hset. rewrite Ha, Hb. intros <-%(few_rows c Hc prefix rest set H).
      apply Z.add_le_mono_l, tally_le. now intros ? _ <-%eqb_spec. }
    unfold copies. destruct (_ || _) eqn:F; trivial. apply orb_false_iff in F as [F _].
    rewrite ltb_val, <- E, Z.ltb_ge in F. destruct (shares b y meets) eqn:Hshares.
    - apply shares_spec in Hshares as (meet & Hmeet%Hmeets & Hmany%Hfew); [|apply subset_land_l].
      assert (tally (subset meet) prefix <= tally (subset (y land meet)) prefix);
        [|change (val 1) with 1; lia].
      apply tally_le. intros z _. apply subset_trans, subset_land_r.
    - apply Hfew in F; [|now apply subset_spec]. pose proof (tally_range (subset y) prefix).
      red in Hc.
      rewrite val_imin, val_sub; change (val 1) with 1; lia.
  Qed.

  Lemma short_list_ok prefix joins meets q l rest : joins_ok c prefix joins ->
    (forall meet, In meet meets -> val a - 2 <= tally (subset meet) prefix) ->
    (forall other, completes c prefix other -> quota_ok n q other /\ listing_ok joins q l other) ->
    completes c prefix rest -> shelves_ok prefix rest q (short_list joins meets q l).
  Proof.
    intros Hjoins Hmeets Hall H. destruct (Hall _ H) as (_ & Hgroups & _). unfold short_list. split.
    { rewrite <- Hgroups, map_map. apply map_ext. now intros []. }
    apply Forall_map, Forall_forall. intros [g members] Hg. eexists. split; [reflexivity|].
    cbn [shelf_of shelf_group]. intros y Hy E.
    pose proof (rest_inside c Hc _ _ H) as Hinside. rewrite Forall_forall in Hinside.
    destruct (sorted_form c Hc prefix b joins 0 no_sieve y) as (key & Hkey & Hsorted & Hfound);
      auto using passes_no_sieve; try (intros j; now rewrite has_0).
    exists key. split; trivial. intros W HW.
    destruct (similar_completes c Hc _ _ _ _ H Hy Hkey) as (other & Hother & Hin & Hsum & ->).
    destruct (Hall _ Hother) as (Hq & _ & Hl). rewrite E in Hsum.
    rewrite (copies_sound prefix other q meets g), tally_expand, Z.add_0_r; trivial;
      [|rewrite <- Hgroups; apply (in_map fst _ _ Hg)].
    rewrite <- (add_up_term _ _ key).
    - pose proof (tally_one (fun y => W (y, key)) _ _ (Hfound []) HW).
      pose proof (val_nonneg (copies a b meets g key)). nia.
    - destruct (_ && _); eauto using in_sort.
    - intros. apply Z.mul_nonneg_nonneg; [apply val_nonneg | apply tally_range].
  Qed.

  Lemma stocked_pick prefix rest rows s g choose (wanted : entry -> bool) : stocked prefix rest s ->
    incl rows rest -> (forall P, tally P rows <= tally P rest) ->
      group_sum g = group_sum (shelf_group s) ->
    tally (weighs (group_sum g)) rows <= val (group_most g) ->
    (forall y key, In y rows -> popcount y = group_sum g -> similar c prefix y key ->
      wanted (y, key) = true) ->
    (forall run i, (i < length run <= 63)%nat -> wanted (entry_at run i) = true ->
      has (choose (block_of n run)) i = true) ->
    pick_ok n rows (pick_from g choose s).
  Proof.
    intros (l & E & Hl) Hincl Hpart Hsum Hmost Hwanted Hchoose. rewrite E.
    apply pick_from_ok with wanted; trivial; [apply Hc|]. intros Q.
    rewrite (tally_by_rows rows l wanted).
    - apply tally_le. intros e _. rewrite !andb_true_iff. tauto.
    - intros y Hy [F%eqb_spec _]%andb_true_iff.
      destruct (Hl y) as (key & Hkey & HW); auto; [congruence|].
      rewrite Hpart. apply HW. now rewrite Hwanted, eqb_refl.
  Qed.

  Definition select_all (shelves : list shelf) : list pick :=
    map (fun s => pick_from (shelf_group s) lanes s) shelves.

  Lemma select_all_ok prefix rest q shelves :
    quota_ok n q rest -> shelves_ok prefix rest q shelves ->
    picks_ok n rest (select_all shelves).
  Proof.
    intros Hq [Hgroups Hstocked]. split.
    - intros y (g & Hg & E)%(quota_cover _ _ _ Hq). rewrite <- Hgroups in Hg.
      apply in_map_iff in Hg as (s & <- & Hs). eexists. split; [apply in_map, Hs | exact E].
    - apply Forall_map. rewrite Forall_forall in *. intros s Hs.
      apply stocked_pick with prefix rest (fun _ => true);
        auto using incl_refl, Z.le_refl, has_lanes.
      apply Hq. rewrite <- Hgroups. now apply in_map.
  Qed.

  (** The members that can follow x. The quota and the sieve are those below x. *)
  Definition select_after (q : quota) (tested : sieve) (x : int) (shelves : list shelf) :
    list pick :=
    flat_map (fun s =>
      let sum := group_sum (shelf_group s) in
      match find (fun g => group_sum g =? sum)%uint63 (groups q) with
      | Some g => let capped := weighs sum x in
          [pick_from g (fun k => select b tested capped x k) s]
      | None => []
      end) shelves.

  Lemma select_after_ok prefix x rest parent q tested shelves : (given c <= length prefix)%nat ->
    completes c (x :: prefix) rest -> quota_ok n parent (x :: rest) -> quota_ok n q rest ->
    (forall y, In y rest -> passes b tested y = true) ->
      shelves_ok prefix (x :: rest) parent shelves ->
    picks_ok n rest (select_after q tested x shelves).
  Proof.
    intros Hgiven H Hparent Hq Hpasses [Hgroups Hstocked]. unfold select_after. split.
    - intros y Hy. destruct (quota_cover _ _ _ Hparent y) as (g & Hg & E); [now right|].
      rewrite <- Hgroups in Hg. apply in_map_iff in Hg as (s & <- & Hs).
      destruct (find (fun g => group_sum g =? group_sum (shelf_group s))%uint63 (groups q))
        as [g|] eqn:F.
      + eexists. split; [apply in_flat_map; exists s; rewrite F; split; [easy | now left]|].
        apply find_some in F as [_ F%eqb_spec]. rewrite E. symmetry. exact F.
      + destruct (quota_cover _ _ _ Hq y Hy) as (g & Hg & E'). apply (find_none _ _ F) in Hg.
        now rewrite <- E, E', eqb_refl in Hg.
    - apply Forall_flat_map. eapply Forall_impl, Hstocked. intros s Hs. cbv beta zeta.
      destruct (find _ _) as [g|] eqn:F; constructor; trivial.
      apply find_some in F as [Hg F%eqb_spec].
      apply stocked_pick with prefix (x :: rest)
        (fun e => passes b tested (fst e) && negb (weighs (group_sum g) x && is_greater (snd e) x));
        auto with datatypes.
      + intros P. rewrite tally_cons. pose proof (b2z_range (P x)). lia.
      + now apply Hq.
      + intros y key Hy <- Hkey. cbn [fst snd]. rewrite Hpasses by easy.
        apply negb_true_iff, not_true_iff_false. intros [? ?%is_greater_sound]%andb_true_iff.
        now apply (not_too_great c Hc x prefix rest y key).
      + intros run i Hi [Hsieve Hcap%negb_true_iff]%andb_true_iff. red in Hc.
        apply select_keeps; trivial; try lia. rewrite <- F. intros Hcapped Hexceeds.
        now rewrite Hcapped, is_greater_complete in Hcap.
  Qed.
End Case.
