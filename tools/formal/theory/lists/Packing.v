(** Johnson's bound on how many of the later rows hold each column.

    The *load* of a set of t columns is the sum of s - t over the later rows that hold it, where s
    is a row's sum. A bound on the load limits those rows, and the limits of the sets of one more
    column add up to a bound on the load. *)
From Zformal Require Import Budget.
From Zformal Require Export Support.

Local Opaque has Uint63.to_Z.

(** A set with one more column, and where its limit is kept. *)
Record superset := { added : int; whole : int; slot : int }.
Record node := { node_set : int; node_columns : list int; supersets : list superset }.

(** The sets of t columns below n, in the order of their masks, and the place of a set in that
    order. Soundness rests on neither. *)
Fixpoint sets_of (t n : nat) : list int :=
  match t, n with
  | O, _ => [0%uint63]
  | S _, O => []
  | S t', S n' => sets_of t n' ++ map (Uint63.lor (only (of_nat n'))) (sets_of t' n')
  end.

Definition place_of_set (n : nat) (set : int) : int :=
  of_Z (fst (fold_from (fun '(place, seen) j =>
    if test set j then (place + table_choose (val j) (seen + 1), seen + 1)
      else (place, seen)) n 0 (0, 0))).

Definition node_of (columns : list int) (place : int -> int) (set : int) : node :=
  {| node_set := set; node_columns := filter (test set) columns;
     supersets := map (fun j => let whole := (set lor only j)%uint63 in
                                {| added := j; whole := whole; slot := place whole |})
                    (filter (fun j => negb (test set j)) columns) |}.

Definition layer_of (n : nat) (place : int -> int) (t : nat) : list node :=
  map (node_of (map of_nat (seq 0 n)) place)
    (filter (fun set => (bits set =? Z.of_nat t) &&
      subset set (first_bits (of_nat n))) (sets_of t n)).

(** The sets of b - 1 columns, and the smaller ones, each layer with the size of its sets. *)
Record packing := { top_size : Z; top_layer : list node; lower_layers : list (Z * list node) }.

Definition most_sets : Z := 4096.

Definition packing_of (n b : nat) : option packing :=
  if (2 <=? b)%nat &&
    forallb (fun t => table_choose (Z.of_nat n) (Z.of_nat t) <=? most_sets) (seq 1 (b - 1))
  then Some {| top_size := Z.of_nat (b - 1); top_layer := layer_of n (fun _ => 0%uint63) (b - 1);
               lower_layers :=
                 map (fun t => (Z.of_nat t, layer_of n (place_of_set n) t)) (rev (seq 1 (b - 2))) |}
  else None.

(** Each size is worked out once, when it is first needed: a marked leaf has thousands of cases. *)
CoInductive deferred := Deferred (result : option packing).
Local Set Warnings "-non-recursive".
CoFixpoint defer (n b : nat) : deferred := Deferred (packing_of n b).

Definition packings : list (list deferred) := map (fun n => map (defer n) (seq 0 9)) (seq 0 63).

Definition packing_for (n b : nat) : option packing :=
  do sizes <- nth_error packings n; do found <- nth_error sizes b; let (result) := found in result.

Lemma packing_for_spec n b : (n < 63)%nat -> (b < 9)%nat -> packing_for n b = packing_of n b.
Proof.
  intros. unfold packing_for, packings.
  do 2 (rewrite nth_error_map, (nth_error_nth' _ 0%nat), seq_nth
    by (rewrite ?seq_length; assumption);
        cbn [option_map Nat.add]).
  reflexivity.
Qed.

(** Sets, each with a limit on the later rows that hold it. *)
Definition table := array (int * Z).

Definition limit_of (rows : Z) (t : table) (place set : int) : Z :=
  let '(kept, limit) := t.[place] in if (kept =? set)%uint63 then limit else rows.

Fixpoint fill (limit : node -> Z) (nodes : list node) (place : int) (t : table) : table :=
  match nodes with
  | [] => t
  | v :: others => fill limit others (place + 1) t.[place <- (node_set v, limit v)]
  end.

(** A row of the sum s uses s - t of a load. *)
Definition costs (q : quota) (t : Z) : stock :=
  map (fun g => (val (group_sum g) - t, val (group_most g))) (filter (fun g =>
    t <=? val (group_sum g)) (groups q)).

Definition table_of (q : quota) (t : Z) (nodes : list node) (load : node -> Z) : table :=
  let rows := val (rows_left q) in
  let items := costs q t in
  let prices := tariffs items in
  let limit := Z.min rows (worth (fun _ => 1) items) in
  fill (fun v =>
    afford prices (load v) limit) nodes 0 (PArray.make (of_Z (len nodes)) (0%uint63, rows)).

Definition narrow_by_loads (p : packing) (q : quota) (top_load : node -> Z) (r : room) :
  option room :=
  let rows := val (rows_left q) in
  let singles := fold_left (fun above '(t, nodes) =>
      table_of q t nodes (fun v =>
        add_up (fun s => limit_of rows above (slot s) (whole s)) (supersets v)))
    (lower_layers p) (table_of q (top_size p) (top_layer p) top_load) in
  narrow_room q (fun j s => cap_ones s (row_limit (limit_of rows singles j (only j)))) r.

(** Each row is given with its sum less the size of the set. *)
Fixpoint load_left (set : int) (prefix : list (int * Z)) (capacity : Z) : Z :=
  match prefix with
  | [] => capacity
  | (y, used) :: others => load_left set others (if subset set y then capacity - used else capacity)
  end.

Definition narrow_by_prefix (n : nat) (a : Z) (p : packing) (prefix : list int) (q : quota) :
  room -> option room :=
  let rows := map (fun y => (y, bits y - top_size p)) prefix in
  let capacity := (a - 1) * (Z.of_nat n - top_size p) in
  narrow_by_loads p q (fun v => load_left (node_set v) rows capacity).

Fixpoint times_left (set : int) (prefix : list int) (times : int) : int :=
  match prefix with
  | [] => times
  | y :: others => times_left set others (if subset set y then monus times 1 else times)
  end.

Fixpoint list_load (holders : list pick) (above : list int) (times : int) (sets : list superset)
  (sum : Z) : Z :=
  match sets with
  | [] => sum
  | s :: others =>
      let limit := times_left (whole s) above times in
      list_load holders above times others (if (limit =? 0)%uint63 then sum
        else sum + val (supply holders (added s) 0 limit))
  end.

Lemma list_load_spec holders above times sets :
  forall start, list_load holders above times sets start
  = start + add_up (fun s =>
    val (supply holders (added s) 0 (times_left (whole s) above times))) sets.
Proof.
  induction sets as [|s sets IH]; intros; cbn [list_load add_up]; [lia|]. rewrite IH, eqb_val.
  set (limit := times_left _ _ _). change (val 0) with 0.
  destruct (Z.eqb_spec (val limit) 0); [|lia].
  pose proof (val_nonneg (unmet holders (added s) 0 limit)). unfold supply at 2. rewrite val_monus.
  lia.
Qed.

(** The same, but b columns count only as often as the members of the list hold them. *)
Definition narrow_by_list (a : int) (p : packing) (prefix : list int) (picks : list pick)
  (q : quota) :=
  narrow_by_loads p q (fun v =>
    let above := filter (subset (node_set v)) prefix in
    let holders := fold_left picks_through (node_columns v) picks in
    list_load holders above (monus a 1) (supersets v) 0).

Definition load (t : Z) (set : int) (rows : list int) : Z :=
  add_up (fun y => bits y - t) (filter (subset set) rows).

Definition node_ok (n : nat) (t : Z) (v : node) : Prop :=
  exists place set, v = node_of (map of_nat (seq 0 n)) place set /\ bits set = t /\ inside n set.

Definition packing_ok (n : nat) (b : Z) (p : packing) : Prop :=
  top_size p = b - 1 /\ Forall (node_ok n (top_size p)) (top_layer p) /\
  Forall (fun '(t, nodes) => Forall (node_ok n t) nodes) (lower_layers p).

Lemma packing_of_ok n b p : (n <= 62)%nat -> packing_of n b = Some p -> packing_ok n (Z.of_nat b) p.
Proof.
  intros Hn. assert (H : forall place t, Forall (node_ok n (Z.of_nat t)) (layer_of n place t)).
  { intros. apply Forall_map, Forall_forall. intros set [_ [E%Z.eqb_eq F]%andb_true_iff]%filter_In.
    exists place, set. repeat split; trivial. rewrite subset_spec in F. intros j Hj%F.
    rewrite has_first_bits, idx_of_nat, andb_true_iff, !Nat.ltb_lt in Hj; lia. }
  unfold packing_of. destruct (Nat.leb_spec 2 b); [|easy]. destruct (forallb _ _); [|easy].
  intros [= <-]. split; [cbn [top_size]; lia|]. split; [apply H|]. apply Forall_map, Forall_forall.
  auto.
Qed.

Lemma subset_added set j y : (j < 63)%nat -> subset (set lor only (of_nat j)) y = subset set y &&
  has y j.
Proof.
  intros Hj. apply eq_true_iff_eq. rewrite andb_true_iff, !subset_spec.
  setoid_rewrite has_lor. setoid_rewrite has_only. rewrite idx_of_nat by lia. split.
  - intros H. split; [intros i Hi|]; apply H; [now rewrite Hi|]. compare_nats. apply orb_true_r.
  - intros [H ?] i [?|[_ ->%Nat.eqb_eq]%andb_true_iff]%orb_true_iff; auto.
Qed.

Lemma add_up_supersets n place set f : (n <= 62)%nat ->
  add_up f (supersets (node_of (map of_nat (seq 0 n)) place set))
  = sum n (fun j => Z.b2z (negb (has set j)) *
      f {| added := of_nat j; whole := set lor only (of_nat j);
        slot := place (set lor only (of_nat j))%uint63 |}).
Proof.
  intros. cbn [node_of supersets]. rewrite add_up_map, add_up_filter, add_up_map, add_up_seq.
  apply sum_ext. intros. now rewrite test_spec, idx_of_nat by lia.
Qed.

Lemma load_spec n set rows : (n <= 62)%nat -> inside n set -> Forall (inside n) rows ->
  load (bits set) set rows
  = sum n (fun j => Z.b2z (negb (has set j)) * tally (subset (set lor only (of_nat j))) rows).
Proof.
  intros Hn Hset Hrows. rewrite Forall_forall in Hrows. unfold load, tally.
  erewrite sum_ext by (intros; symmetry; apply add_up_scale).
  rewrite <- add_up_sum, add_up_filter. apply add_up_ext. intros y Hy.
  rewrite !(bits_count n) by auto. unfold count. rewrite <- sum_sub, <- sum_scale.
  apply sum_ext. intros j Hj. rewrite subset_added by lia.
  destruct (subset set y) eqn:E; [|cbn [andb Z.b2z]; lia]. rewrite subset_spec in E.
  specialize (E j).
  destruct (has set j); [now rewrite E | now destruct (has y j)].
Qed.

Section Rows.
  Variables (n : nat) (q : quota) (rest : list int).
  Hypothesis Hn : (n <= 62)%nat.
  Hypothesis Hq : quota_ok n q rest.
  Hypothesis Hinside : Forall (inside n) rest.

  Definition table_ok (t : table) : Prop := forall i, tally (subset (fst t.[i])) rest <= snd t.[i].

  Lemma limit_of_sound t place set :
    table_ok t -> tally (subset set) rest <= limit_of (val (rows_left q)) t place set.
  Proof.
    intros H. specialize (H place). unfold limit_of. destruct t.[place] as [kept limit].
    destruct (kept =? set)%uint63 eqn:E; [apply eqb_spec in E; now subst|].
    rewrite (quota_rows _ _ _ Hq). apply tally_range.
  Qed.

  Lemma costs_sound set f : (forall x, 0 <= f x) ->
    add_up (fun y => f (bits y - bits set)) (filter (subset set) rest)
      <= worth f (costs q (bits set)).
  Proof.
    intros Hf. set (h := fun s => if bits set <=? s then f (s - bits set) else 0).
    assert (Hh : forall s, 0 <= h s) by (intros s; unfold h; now destruct (_ <=? _)).
    unfold worth, costs. rewrite add_up_map, !add_up_filter.
    etransitivity; [|etransitivity;
      [apply (by_groups group_sum _ rest (subset set) h (quota_cover _ _ _ Hq) Hh)|]];
      apply add_up_le.
    - intros y _. destruct (subset set y) eqn:E; [|easy]. unfold h.
      rewrite (proj2 (Z.leb_le _ _)); [easy|].
      rewrite !bits_all. apply count_le. intros j _. now apply subset_spec.
    - intros g Hg%(quota_most _ _ _ Hq). unfold h. destruct (_ <=? _); [|easy]. cbn [Z.b2z].
      rewrite Z.mul_1_l, Z.mul_comm. apply Z.mul_le_mono_nonneg_r; trivial.
      rewrite <- Hg. apply tally_le. now intros y _ []%andb_true_iff.
  Qed.

  Lemma table_of_ok t nodes bound : Forall (node_ok n t) nodes ->
    (forall v, node_ok n t v -> load t (node_set v) rest <= bound v) ->
      table_ok (table_of q t nodes bound).
  Proof.
    intros Hnodes Hbound. unfold table_of. set (start := PArray.make _ _).
    assert (Hstart : table_ok start).
    { intros i. unfold start. rewrite PArray.get_make, (quota_rows _ _ _ Hq). apply tally_range. }
    clearbody start. revert start Hstart. generalize 0%uint63.
    induction Hnodes as [|v nodes Hv _ IH]; intros place start Hstart; [exact Hstart|].
    apply IH. intros i. edestruct (get_set start place) with (j := i) as [[_ ->]| ->];
      [|apply Hstart].
    cbn [fst snd]. pose proof (Hbound v Hv) as Hload. rewrite <- len_filter.
    assert (t = bits (node_set v)) as -> by now destruct Hv as (? & ? & -> & <- & _).
    apply afford_sound with (2 := Hload); [apply costs_sound|]. apply Z.min_glb.
    - rewrite len_filter, (quota_rows _ _ _ Hq). apply tally_range.
    - rewrite <- costs_sound, add_up_const; lia.
  Qed.

  Lemma load_by_supersets t v f : node_ok n t v ->
    (forall j place, (j < n)%nat -> has (node_set v) j = false ->
      let whole := (node_set v lor only (of_nat j))%uint63 in
      tally (subset whole) rest <= f {| added := of_nat j; whole := whole; slot := place |}) ->
    load t (node_set v) rest <= add_up f (supersets v).
  Proof.
    intros (place & set & -> & <- & Hset) H. rewrite add_up_supersets by easy.
    cbn [node_of node_set] in *.
    rewrite (load_spec n) by easy. apply sum_le. intros j Hj. destruct (has set j) eqn:E; [easy|].
    apply Z.mul_le_mono_nonneg_l; [easy | now apply H].
  Qed.

  Lemma narrow_by_loads_ok b p top_load r :
    len rest <= 63 -> packing_ok n b p -> room_ok n r rest ->
    (forall v, node_ok n (b - 1) v -> load (b - 1) (node_set v) rest <= top_load v) ->
    yields (narrow_by_loads p q top_load r) (fun r => room_ok n r rest).
  Proof.
    intros Hrows (<- & Htop & Hlower) Hr Hload. unfold narrow_by_loads.
    set (singles := fold_left _ _ _).
    assert (Hsingles : table_ok singles).
    { unfold singles. generalize (table_of_ok _ _ _ Htop Hload).
      generalize (table_of q (top_size p) (top_layer p) top_load).
      clear singles. induction Hlower as [|[t nodes] lower Hnodes _ IH]; intros above Habove;
        [exact Habove|].
      apply IH, table_of_ok; trivial. intros v Hv. apply load_by_supersets; trivial.
      intros. now apply limit_of_sound. }
    eapply narrow_room_ok; eauto. intros j s Hj Hs. apply cap_ones_ok, val_of_Z_ge; trivial.
    - rewrite <- limit_of_sound by easy. apply tally_le. intros y _ Hy.
      rewrite <- (lor0 (only _)), subset_added, andb_true_iff by lia. split; trivial.
      apply subset_spec. intros i. now rewrite has_0.
    - pose proof (tally_range (through j) rest). lia.
  Qed.
End Rows.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).
  Notation a := (Z.of_nat (minor_rows c)).
  Notation b := (Z.of_nat (minor_cols c)).
  Variables (prefix rest : list int) (q : quota) (p : packing) (r : room).
  Hypothesis H : completes c prefix rest.
  Hypothesis Hq : quota_ok n q rest.
  Hypothesis Hp : packing_ok n b p.
  Hypothesis Hr : room_ok n r rest.

  Let Hn : (n <= 62)%nat.
  Proof. apply Hc. Qed.

  Let Hrows : len rest <= 63.
  Proof. pose proof (completes_length c _ _ H). red in Hc. unfold len. lia. Qed.

  Lemma few_holders set j : bits set = b - 1 -> (j < n)%nat -> has set j = false ->
    let whole := (set lor only (of_nat j))%uint63 in
    tally (subset whole) prefix + tally (subset whole) rest <= a - 1.
  Proof.
    intros E Hj Hnew. apply (few_rows c Hc); trivial.
    enough (bits (set lor only (of_nat j)) - bits set = 1) by lia.
    rewrite !bits_all. unfold count. rewrite <- sum_sub, (sum_single _ j); [|lia|intros i ? ?];
      rewrite has_lor, has_only, idx_of_nat by lia; compare_nats;
        [now rewrite Hnew | now destruct (has set i)].
  Qed.

  Theorem narrow_by_prefix_ok :
    yields (narrow_by_prefix n a p prefix q r) (fun r => room_ok n r rest).
  Proof.
    pose proof (rest_inside c Hc _ _ H) as Hrest. pose proof (prefix_inside c Hc _ _ H) as Hprefix.
    apply narrow_by_loads_ok with b; trivial. intros v (place & set & -> & E & Hset).
    rewrite (proj1 Hp). cbn [node_of node_set].
    assert (Hleft : forall rows capacity,
      load_left set (map (fun y => (y, bits y - (b - 1))) rows) capacity
        = capacity - load (b - 1) set rows).
    { unfold load. induction rows as [|y rows IH]; intros; cbn [map load_left filter add_up];
        [lia|].
      rewrite IH. destruct (subset set y); cbn [add_up]; lia. }
    rewrite Hleft, <- E, !(load_spec n), (bits_count n), <- count_negb by trivial.
    apply Z.le_add_le_sub_l. unfold count. rewrite <- sum_add, <- sum_scale. apply sum_le.
    intros j Hj.
    destruct (has set j) eqn:F; cbn [negb Z.b2z]; [lia|]. pose proof (few_holders set j E Hj F).
    cbv zeta in *. lia.
  Qed.

  Theorem narrow_by_list_ok minor picks : val minor = a -> picks_ok n rest picks ->
    yields (narrow_by_list minor p prefix picks q r) (fun r => room_ok n r rest).
  Proof.
    intros Ha Hpicks. pose proof (rest_inside c Hc _ _ H) as Hrest.
    apply narrow_by_loads_ok with b; trivial. intros v Hv. cbv zeta.
    rewrite list_load_spec, Z.add_0_l. apply load_by_supersets with n; trivial.
    destruct Hv as (place & set & -> & E & Hset). cbn [node_of node_set node_columns added whole].
    intros j _ Hj F. pose proof (few_holders set j E Hj F) as Hfew. cbv zeta in Hfew.
    set (all := (set lor _)%uint63) in *.
    rewrite <- (supply_ones n (filter (subset set) rest)); [apply Z.min_glb| |easy].
    - assert (Hleft : forall rows times, val times - tally (subset all) rows
        <= val (times_left all rows times)).
      { induction rows as [|y rows IH]; intros; cbn [times_left]; [cbn; lia|].
        rewrite <- IH, tally_cons.
        destruct (subset all y); rewrite ?val_monus; change (val 1) with 1; cbn [Z.b2z]; lia. }
      rewrite <- Hleft, val_monus, tally_filter. change (val 1) with 1.
      enough (tally (fun y => subset set y && subset all y) prefix <= tally (subset all) prefix)
        by lia.
      apply tally_le. now intros y _ []%andb_true_iff.
    - rewrite tally_filter. apply tally_le. intros y _. unfold all. now rewrite subset_added by lia.
    - apply (picks_filter _ _ _ (subset set)) in Hpicks. revert picks Hpicks.
      assert (Hcolumns : Forall (fun l => l < n)%nat (seq 0 n))
        by (apply Forall_forall; intros l ?%in_seq; lia).
      induction Hcolumns as [|l others Hl _ IH]; intros picks Hpicks; [exact Hpicks|].
      cbn [map filter].
      rewrite test_spec, idx_of_nat by lia. destruct (has set l) eqn:G; apply IH; trivial.
      apply picks_through_ok; trivial. intros y [_ Hy]%filter_In. rewrite subset_spec in Hy. auto.
  Qed.
End Case.
