(** What a selection from a short list can put into each column. *)
From Zformal Require Import Binomial Counting Rearrange Budget.
From Zformal Require Export Tables Room.

Local Opaque has Uint63.to_Z.

(** The selected members of one sum: a word for each block. [columns] has the same for each column.
    *)
Record pick := { pick_group : group; chosen : list int; columns : array (list int) }.
Definition pick_sum (p : pick) : int := group_sum (pick_group p).
Definition pick_most (p : pick) : int := group_most (pick_group p).

(** The chosen lanes whose row has Q. A block is given by the row in each lane. *)
Fixpoint held (Q : int -> bool) (blocks : list (nat -> int)) (words : list int) : Z :=
  match blocks, words with
  | row :: blocks, w :: words => count 63 (fun i => has w i && Q (row i)) + held Q blocks words
  | _, _ => 0
  end.

Definition shows (Q : int -> bool) (row : nat -> int) (w : int) : Prop :=
  forall i, (i < 63)%nat -> has w i = Q (row i).

Definition pick_ok (n : nat) (rows : list int) (p : pick) : Prop :=
  tally (weighs (pick_sum p)) rows <= val (pick_most p) /\
  exists blocks,
    (forall j, (j < n)%nat -> Forall2 (shows (through j)) blocks (columns p).[of_nat j]) /\
    forall Q, tally (fun y => weighs (pick_sum p) y && Q y) rows <= held Q blocks (chosen p).

Definition picks_ok (n : nat) (rows : list int) (picks : list pick) : Prop :=
  (forall y, In y rows -> exists p, In p picks /\ popcount y = pick_sum p) /\
    Forall (pick_ok n rows) picks.

Lemma held_nonneg Q blocks : forall words, 0 <= held Q blocks words.
Proof.
  induction blocks as [|row blocks IH]; intros [|w words]; cbn [held]; try lia.
  apply Z.add_nonneg_nonneg; [apply count_range | apply IH].
Qed.

(** [missing], less the chosen lanes that have a 1 in the column, once [flip] is added to it. *)
Fixpoint shortfall (words column : list int) (flip missing : int) : int :=
  match words, column with
  | w :: words, cells :: column =>
      let common := w land (cells lxor flip) in
      if common =? 0 then shortfall words column flip missing else
      let found := popcount common in
      if missing <=? found then 0 else shortfall words column flip (missing - found)
  | _, _ => missing
  end%uint63.

Lemma shortfall_sound Q flip blocks column :
  Forall2 (fun row cells => shows Q row (cells lxor flip)) blocks column ->
  forall words missing, val (shortfall words column flip missing)
    <= Z.max 0 (val missing - held Q blocks words).
Proof.
  induction 1 as [|row cells blocks column Hshows _ IH]; intros [|w words] missing;
    cbn [shortfall held]; try lia.
  replace (count 63 _) with (bits (w land (cells lxor flip)))
    by (rewrite bits_all; apply count_ext; intros; now rewrite has_land, Hshows).
  set (common := (w land _)%uint63). destruct (common =? 0)%uint63 eqn:E.
  - apply eqb_spec in E. rewrite E, bits_0. apply IH.
  - rewrite leb_val. unfold bits. destruct (Z.leb_spec (val missing) (val (popcount common))).
    + apply Z.le_max_l.
    + rewrite IH, val_sub; lia.
Qed.

Fixpoint unmet (picks : list pick) (j flip missing : int) : int :=
  match picks with
  | [] => missing
  | p :: others =>
      if (missing =? 0)%uint63 then missing else
      let wanted := imin (pick_most p) missing in
      unmet others j flip
        (monus missing (monus wanted (shortfall (chosen p) (columns p).[j] flip wanted)))
  end.

(** At most this many rows have a 1 in column j (a 0, if [flip] is all ones), unless [limit] do. *)
Definition supply (picks : list pick) (j flip limit : int) :
  int := monus limit (unmet picks j flip limit).

Lemma has_max_int i : (i < 63)%nat -> has max_int i = true.
Proof.
  intros. change max_int with (first_bits 63). rewrite has_first_bits. change (idx 63) with 63%nat.
  now compare_nats.
Qed.

Lemma supply_sound n rows picks j (zero : bool) limit : picks_ok n rows picks -> (j < n)%nat ->
  Z.min (val limit) (tally (fun y => xorb (has y j) zero) rows)
  <= val (supply picks (of_nat j) (if zero then max_int else 0%uint63) limit).
Proof.
  intros [Hcover Hpicks] Hj. set (Q := fun y => xorb (has y j) zero).
  set (flip := if zero then _ else _).
  set (part := fun p => tally (fun y => weighs (pick_sum p) y && Q y) rows).
  assert (Htotal : tally Q rows <= add_up part picks).
  { pose proof (by_groups pick_sum picks rows Q (fun _ => 1) Hcover (fun _ => Z.le_0_1)) as H.
    etransitivity; [|etransitivity; [exact H|]]; apply add_up_le; unfold part; lia. }
  enough (H : forall missing, val (unmet picks (of_nat j) flip missing)
    <= Z.max 0 (val missing - add_up part picks))
    by (specialize (H limit); unfold supply; rewrite val_monus; lia).
  clear Hcover Htotal. induction Hpicks as [|p picks (Hmost & blocks & Hcolumns & Hheld) _ IH];
    intros missing; cbn [unmet add_up]; [lia|].
  rewrite eqb_val. change (val 0) with 0. destruct (Z.eqb_spec (val missing) 0); [lia|].
  rewrite IH, !val_monus. set (wanted := imin _ _).
  assert (Hshort : val (shortfall (chosen p) (columns p).[of_nat j] flip wanted)
                   <= Z.max 0 (val wanted - held Q blocks (chosen p))).
  { apply shortfall_sound. specialize (Hcolumns j Hj). clear - Hcolumns.
    induction Hcolumns as [|row cells ? ? Hshows]; constructor; trivial.
    intros i Hi. rewrite has_lxor, Hshows by easy. unfold Q, flip. f_equal.
    destruct zero; auto using has_max_int, has_0. }
  specialize (Hheld Q). fold (part p) in Hheld.
  assert (part p <= tally (weighs (pick_sum p)) rows)
    by (apply tally_le; now intros y _ []%andb_true_iff).
  assert (0 <= add_up part picks) by (apply add_up_nonneg; intros; apply tally_range).
  assert (val wanted = Z.min (val (pick_most p)) (val missing)) by apply val_imin. lia.
Qed.

Lemma supply_ones n rows picks j limit : picks_ok n rows picks -> (j < n)%nat ->
  Z.min (val limit) (tally (through j) rows) <= val (supply picks (of_nat j) 0 limit).
Proof.
  intros H Hj. rewrite <- (supply_sound n rows picks j false limit H Hj).
  apply Z.min_le_compat_l, tally_le. intros y _. now rewrite xorb_false_r.
Qed.

Definition supported (picks : list pick) (j : int) (s : space) : space :=
  {| most_ones := supply picks j 0 (most_ones s);
     most_zeros := supply picks j max_int (most_zeros s) |}.

Lemma supported_ok n rows picks j s : picks_ok n rows picks -> (j < n)%nat ->
  space_ok rows j s -> space_ok rows j (supported picks (of_nat j) s).
Proof.
  intros H Hj [Hones Hzeros]. split; cbn [supported most_ones most_zeros].
  - rewrite <- (supply_ones n rows) by easy. lia.
  - rewrite <- (supply_sound n rows picks j true) by easy. rewrite <- tally_negb in *.
    apply Z.min_glb; [easy|]. apply tally_le. intros y _. now rewrite xorb_true_r.
Qed.

(** * The members through a column *)

(** Zero words at the end are left off, which shortens every later walk. *)
Definition push_word (w : int) (words : list int) : list int :=
  match words with [] => if (w =? 0)%uint63 then [] else [w] | _ => w :: words end.

Lemma held_push_word Q blocks w words :
  held Q blocks (push_word w words) = held Q blocks (w :: words).
Proof.
  destruct words; trivial. cbn [push_word]. destruct (w =? 0)%uint63 eqn:E; trivial.
  apply eqb_spec in E as ->. destruct blocks as [|row blocks]; trivial. cbn [held].
  unfold count. rewrite sum_zero by (intros; now rewrite has_0). now destruct blocks.
Qed.

Fixpoint common_lanes (words column : list int) : list int :=
  match words, column with
  | w :: words, cells :: column => push_word (w land cells) (common_lanes words column)
  | _, _ => []
  end.

Definition picks_through (picks : list pick) (j : int) : list pick :=
  map (fun p => {| pick_group := pick_group p; chosen := common_lanes (chosen p) (columns p).[j];
                   columns := columns p |}) picks.

Lemma picks_filter n rows picks P : picks_ok n rows picks -> picks_ok n (filter P rows) picks.
Proof.
  intros [Hcover Hpicks]. split; [intros y [? _]%filter_In; auto|].
  assert (Hless : forall Q, tally Q (filter P rows) <= tally Q rows)
    by (intros; rewrite tally_filter; apply tally_le; now intros y _ []%andb_true_iff).
  eapply Forall_impl, Hpicks. intros p (Hmost & blocks & Hcolumns & Hheld).
  split; [now rewrite Hless|]. exists blocks. split; [easy|]. intros. now rewrite Hless.
Qed.

Lemma picks_through_ok n rows picks j : picks_ok n rows picks -> (j < n)%nat ->
  (forall y, In y rows -> has y j = true) -> picks_ok n rows (picks_through picks (of_nat j)).
Proof.
  intros [Hcover Hpicks] Hj Hrows. split.
  { intros y (p & Hp & E)%Hcover. eexists. split; [apply in_map, Hp | exact E]. }
  apply Forall_map. eapply Forall_impl, Hpicks. intros p (Hmost & blocks & Hcolumns & Hheld).
  split; [exact Hmost|]. exists blocks. split; [exact Hcolumns|]. intros Q.
  etransitivity; [|etransitivity; [apply (Hheld (fun y => through j y && Q y))|]].
  - apply tally_le. intros y Hy. unfold through. now rewrite Hrows.
  - cbn [chosen]. generalize (chosen p). specialize (Hcolumns j Hj). clear - Hcolumns.
    induction Hcolumns as [|row cells ? ? Hshows _ IH]; intros [|w words]; cbn [common_lanes];
      rewrite ?held_push_word; cbn [held]; try lia.
    apply Z.add_le_mono, IH. apply count_le. intros i Hi. now rewrite has_land, Hshows, andb_assoc.
Qed.

(** * Taking all the later rows from the selection *)

Fixpoint lanes_short (words : list int) (missing : int) : int :=
  match words with
  | [] => missing
  | w :: others => let found := popcount w in
      if missing <=? found then 0 else lanes_short others (missing - found)
  end%uint63.

Lemma lanes_short_sound Q words : forall blocks missing,
  val (lanes_short words missing) <= Z.max 0 (val missing - held Q blocks words).
Proof.
  induction words as [|w words IH]; intros blocks missing; cbn [lanes_short].
  { destruct blocks; cbn [held]; lia. }
  rewrite leb_val. destruct (Z.leb_spec (val missing) (val (popcount w))); [apply Z.le_max_l|].
  rewrite (IH (tl blocks)), val_sub by lia. pose proof (popcount_range w).
  destruct blocks as [|row blocks]; cbn [held tl]; [lia|].
  enough (count 63 (fun i => has w i && Q (row i)) <= bits w) by (unfold bits in *; lia).
  rewrite bits_all. apply count_le. now intros i _ []%andb_true_iff.
Qed.

Definition available (p : pick) :
  Z := val (monus (pick_most p) (lanes_short (chosen p) (pick_most p))).

Lemma available_sound n rows p :
  pick_ok n rows p -> tally (weighs (pick_sum p)) rows <= available p.
Proof.
  intros (Hmost & blocks & _ & Hheld). specialize (Hheld (fun _ => true)).
  rewrite (tally_ext _ (weighs (pick_sum p))) in Hheld by (intros; apply andb_true_r).
  pose proof (lanes_short_sound (fun _ => true) (chosen p) blocks (pick_most p)).
  unfold available. rewrite val_monus. lia.
Qed.

(** The sums on offer, with how many rows can have each. *)
Definition on_offer (picks : list pick) : stock :=
  filter (fun '(_, number) => 0 <? number) (map (fun p => (val (pick_sum p), available p)) picks).

Lemma on_offer_sound n rows picks f : picks_ok n rows picks -> (forall s, 0 <= f s) ->
  add_up (fun y => f (bits y)) rows <= worth f (on_offer picks).
Proof.
  intros [Hcover Hpicks] Hf. rewrite Forall_forall in Hpicks.
  pose proof (by_groups pick_sum picks rows (fun _ => true) f Hcover Hf) as H.
  cbn [Z.b2z] in H. rewrite add_up_scale, Z.mul_1_l in H. rewrite H.
  unfold worth, on_offer. rewrite add_up_filter, add_up_map. apply add_up_le.
  intros p Hp%Hpicks%available_sound.
  rewrite (tally_ext _ (weighs (pick_sum p))) by (intros; apply andb_true_r).
  specialize (Hf (val (pick_sum p))). destruct (Z.ltb_spec 0 (available p)); cbn [Z.b2z]; nia.
Qed.

(** No row has more ones than any s, plus its excess over s. *)
Definition can_fill (q : quota) (offer : stock) : bool :=
  let rows := val (rows_left q) in
  (rows <=? worth (fun _ => 1) offer) &&
  forallb (fun '(s, _) =>
    val (ones_left q) <=? s * rows + worth (fun t => Z.max 0 (t - s)) offer) offer.

Lemma can_fill_sound n q rows picks : quota_ok n q rows -> picks_ok n rows picks ->
  can_fill q (on_offer picks) = true.
Proof.
  intros Hq H. unfold can_fill. rewrite (quota_rows _ _ _ Hq), (quota_ones _ _ _ Hq).
  apply andb_true_iff. split; [|apply forallb_forall; intros [s ?] _]; apply Z.leb_le.
  - rewrite <- (on_offer_sound n rows), add_up_const by (trivial; lia). lia.
  - apply Z.le_sub_le_add_l. rewrite <- (on_offer_sound n rows) by (trivial; lia).
    apply Z.le_sub_le_add_l. rewrite <- add_up_const, <- add_up_add. apply add_up_le. lia.
Qed.

Definition lightest (offer : stock) : Z := fold_right (fun '(s, _) => Z.min s) 63 offer.

Lemma lightest_sound n rows picks y :
  picks_ok n rows picks -> In y rows -> lightest (on_offer picks) <= bits y.
Proof.
  intros [Hcover Hpicks] Hy. destruct (Hcover y Hy) as (p & Hp & E).
  assert (H : In (bits y, available p) (on_offer picks)).
  { apply filter_In. split; [apply in_map_iff; exists p; now rewrite <- E|].
    rewrite Forall_forall in Hpicks. apply Z.ltb_lt, Z.le_succ_l.
    rewrite <- (available_sound n rows) by auto. apply (tally_one _ _ y Hy). now apply eqb_spec. }
  unfold lightest. induction (on_offer picks) as [|[s ?] ? IH]; [easy|]. cbn [fold_right].
  destruct H as [H%(f_equal fst)|H%IH]; cbn [fst] in H; lia.
Qed.

(** * For a = 2: the rows through a column have no b - 1 other columns in common *)

Fixpoint overlap (words column : list int) : bool :=
  match words, column with
  | w :: words, cells :: column => if (w land cells =? 0)%uint63 then overlap words column else true
  | _, _ => false
  end.

Fixpoint any_through (picks : list pick) (j : int) : bool :=
  match picks with
  | [] => false
  | p :: others => if overlap (chosen p) (columns p).[j] then true else any_through others j
  end.

Lemma any_through_sound n rows picks j y : picks_ok n rows picks -> (j < n)%nat -> In y rows ->
  has y j = true -> any_through picks (of_nat j) = true.
Proof.
  intros H Hj Hy Hone. apply (supply_ones _ _ _ j 1) in H; trivial. apply not_false_iff_true.
  intros E.
  pose proof (tally_one (through j) _ _ Hy Hone). unfold supply in H. rewrite val_monus in H.
  enough (F : forall missing, unmet picks (of_nat j) 0 missing = missing)
    by (rewrite F in H; change (val 1) with 1 in H; lia).
  clear - E. induction picks as [|p picks IH]; intros missing; trivial.
  cbn [any_through unmet] in *.
  destruct (overlap _ _) eqn:F; [discriminate E|]. destruct (missing =? 0)%uint63; trivial.
  rewrite (IH E).
  set (wanted := imin _ _). replace (shortfall _ _ _ _) with wanted.
  - apply to_Z_inj. rewrite !val_monus. pose proof (val_nonneg missing). lia.
  - revert F. generalize (columns p).[of_nat j].
    induction (chosen p) as [|w words IHw]; intros [|cells column]; trivial.
    cbn [overlap shortfall]. rewrite lxor0_r. destruct (_ =? 0)%uint63; [apply IHw | discriminate].
Qed.

Definition is_partner (holders : list pick) (j other : int) : bool :=
  negb (other =? j)%uint63 && any_through holders other.

Fixpoint count_partners (holders : list pick) (j : int) (count : nat) (other found : int) : int :=
  match count with
  | O => found
  | S k => count_partners holders j k (other + 1) (if is_partner holders j other then found + 1
      else found)
  end%uint63.

Lemma count_partners_spec holders j more : forall first found, val found + Z.of_nat more <= 63 ->
  val (count_partners holders j more (of_nat first) found)
  = val found + tally (fun l => is_partner holders j (of_nat l)) (seq first more).
Proof.
  induction more as [|more IH]; intros first found H; cbn [count_partners seq];
    [symmetry; apply Z.add_0_r|].
  rewrite tally_cons, <- of_nat_S. destruct (is_partner _ _ _); rewrite IH; rewrite ?val_succ;
    cbn [Z.b2z]; lia.
Qed.

Definition by_pairs (n : nat) (b least : Z) (picks : list pick) (j : int) (s : space) : space :=
  if (most_ones s =? 0)%uint63 then s else
  let holders := picks_through picks j in
  let partners := val (count_partners holders j n 0 0) in
  cap_ones s (row_limit (table_choose partners (b - 1) / table_choose (least - 1) (b - 1))).

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation m := (height c).
  Notation n := (width c).
  Notation b := (Z.of_nat (minor_cols c)).

  Lemma pairs_count prefix rest j Q : completes c prefix rest -> minor_rows c = 2%nat ->
    (j < n)%nat ->
    Q j = false ->
    add_up (fun y => choose (count n (fun l => Q l && has y l)) (minor_cols c - 1))
      (filter (through j) rest)
    <= choose (count n Q) (minor_cols c - 1).
  Proof.
    intros [M k Hfits _ Hk _ ->] Ha Hj HQ. rewrite add_up_filter, add_up_rest by lia.
    pose proof (admissible_transpose _ _ _ _ _ (fits_admissible _ _ Hfits)) as H. rewrite Ha in H.
    apply (counting _ _ _ _ _ (Nat.eqb j) Q (fun i => (k <=? i)%nat &&
      M i j) (minor_cols c - 1)) in H.
    - rewrite Z.mul_1_l in H. rewrite <- H. apply sum_le. intros i Hi. unfold through.
      rewrite (count_ext n _ (fun l => Q l && transpose M l i)), has_row
        by (trivial; intros; now rewrite has_row).
      destruct (k <=? i)%nat, (M i j); cbn [andb Z.b2z]; lia.
    - unfold count. rewrite (sum_single n j), Nat.eqb_refl by (trivial; intros; now compare_nats).
      red in Hc. cbn [Z.b2z]. lia.
    - now intros l _ <-%Nat.eqb_eq.
    - now intros l i _ _ <-%Nat.eqb_eq []%andb_true_iff.
  Qed.

  Lemma by_pairs_ok prefix rest picks least j s : completes c prefix rest -> minor_rows c = 2%nat ->
    picks_ok n rest picks -> b <= least <= 63 -> (forall y, In y rest -> least <= bits y) ->
      (j < n)%nat ->
    space_ok rest j s -> space_ok rest j (by_pairs n b least picks (of_nat j) s).
  Proof.
    intros H Ha Hpicks Hleast Hrows Hj Hs. unfold by_pairs. destruct (_ =? _)%uint63; trivial.
    apply cap_ones_ok, (row_limit_ok c Hc prefix); trivial. pose proof Hc as (? & ? & ? & ? & _).
    rewrite (count_partners_spec _ _ n 0 0), Z.add_0_l by (change (val 0) with 0; lia).
    unfold tally at 2. rewrite add_up_seq.
    set (Q := fun l => is_partner (picks_through picks (of_nat j)) (of_nat j) (of_nat l)).
    change (sum n _) with (count n Q). pose proof (count_range n Q).
    rewrite !table_choose_spec by lia.
    replace (Z.to_nat (b - 1)) with (minor_cols c - 1)%nat by lia.
    apply Z.div_le_lower_bound; [apply choose_pos; lia|].
    rewrite <- (pairs_count prefix rest j Q)
      by (trivial; unfold Q, is_partner; now rewrite eqb_refl).
    rewrite <- len_filter, <- add_up_const. apply add_up_le. intros y Hy. apply choose_mono.
    pose proof Hy as [Hrest Hone]%filter_In. specialize (Hrows y Hrest).
    rewrite (bits_count n), (count_split _ _ (Nat.eqb j)) in Hrows
      by (clear - Hc H Hrest; revert y Hrest; apply Forall_forall;
        now apply rest_inside with prefix).
    assert (count n (fun l => has y l && (j =? l)%nat) <= 1).
    { unfold count. rewrite (sum_single n j); trivial; [apply b2z_range|].
      intros. compare_nats. now rewrite andb_false_r. }
    enough (count n (fun l => has y l && negb (j =? l)%nat) <= count n (fun l => Q l && has y l))
      by lia.
    apply count_le. intros l Hl [Hyl Hne%negb_true_iff%Nat.eqb_neq]%andb_true_iff.
    assert (Hholders : picks_ok n (filter (through j) rest) (picks_through picks (of_nat j))).
    { apply picks_through_ok; auto using picks_filter. now intros z []%filter_In. }
    unfold Q, is_partner. rewrite (any_through_sound _ _ _ l y Hholders Hl Hy Hyl), Hyl, eqb_val.
    rewrite !val_of_nat, (proj2 (Z.eqb_neq _ _)) by lia. reflexivity.
  Qed.

  (** Narrows the room to what the selection can give it. Fails if the selection fails as a list. *)
  Definition support (pairs : bool) (b : Z) (q : quota) (picks : list pick) (r : room) :
    option room :=
    let offer := on_offer picks in
    if can_fill q offer then
      do r <- narrow_room q (supported picks) r;
      let least := lightest offer in
      if pairs && (b <=? least) then narrow_room q (by_pairs n b least picks) r else Some r
    else None.

  Theorem support_ok prefix rest q picks r : completes c prefix rest -> quota_ok n q rest ->
    picks_ok n rest picks -> room_ok n r rest ->
    yields (support (minor_rows c =? 2)%nat b q picks r) (fun r => room_ok n r rest).
  Proof.
    intros H Hq Hpicks Hr. unfold support. rewrite (can_fill_sound n q rest) by trivial.
    pose proof (rest_inside c Hc _ _ H) as Hinside.
    eapply yields_then; [eapply narrow_room_ok; eauto using supported_ok|].
    clear r Hr. intros r Hr. cbv beta zeta. destruct (_ && _) eqn:E; [|exact Hr].
    apply andb_true_iff in E as [Ha%Nat.eqb_eq Hb%Z.leb_le]. eapply narrow_room_ok; eauto.
    intros j s. apply by_pairs_ok with prefix; eauto using lightest_sound. split; trivial.
    clear. unfold lightest. induction (on_offer picks) as [|[]]; cbn [fold_right]; lia.
  Qed.
End Case.
