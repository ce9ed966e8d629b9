(** The first list: all sorted rows that pass a sieve, built column by column.

    Below the given rows of a marked case most rows make a minor. So each new one closes the
    columns that would complete a minor, and a row is given up when too few columns are open. *)
From Zformal Require Export Members.

Local Opaque has Uint63.to_Z.

(** A column, the one that a sorted row needs before it, if any, and the meets that have it. *)
Record column := { bit : int; needs : int; in_meets : list int }.

Definition column_of (joins : int) (meets : list int) (j : int) : column :=
  {| bit := only j; needs := (only j >> 1) land joins;
     in_meets := filter (fun meet => test meet j) meets |}.

Lemma val_bits y : val (popcount y) = bits y.
Proof. reflexivity. Qed.

Lemma fewer_in_meet y z meet l : subset y z = true -> has z l = true -> has y l = false ->
  has meet l = true -> bits (y land meet) < bits (z land meet).
Proof.
  intros Hpart Hz Hy Hmeet. rewrite !bits_all. generalize (has_below _ _ Hz). generalize 63%nat.
  intros n Hl. apply Z.nle_gt. intros H. apply sum_tight with (i := l) in H; [| |exact Hl].
  - rewrite !has_land, Hz, Hy, Hmeet in H. discriminate H.
  - intros j _. rewrite !has_land. destruct (has y j) eqn:E; [|apply b2z_range].
    rewrite (proj1 (subset_spec y z) Hpart j E). apply Z.le_refl.
Qed.

Section Grow.
  (** [last_but_one] is b - 1. *)
  Variables (last_but_one lightest heaviest required : int).

  Fixpoint close (meets : list int) (y open : int) : int :=
    match meets with
    | [] => open
    | meet :: others =>
        close others y
          (if (last_but_one <=? popcount (y land meet))%uint63 then minus open meet else open)
    end.

  Lemma close_cons meet others y open : close (meet :: others) y open = close others y
    (if (last_but_one <=? popcount (y land meet))%uint63 then minus open meet else open).
  Proof. reflexivity. Qed.

  Fixpoint grow (columns : list column) (y open : int) (found : list int) : list int :=
    match columns with
    | [] => if subset required y then y :: found else found
    | next :: later =>
        if disjoint open (bit next) then grow later y open found else
        let reach := (y lor open)%uint63 in
        if (popcount reach <? lightest)%uint63 || negb (subset required reach) then found else
        let open := minus open (bit next) in
        let found := grow later y open found in
        let more := (y lor bit next)%uint63 in
        if subset (needs next) y && (popcount more <=? heaviest)%uint63
        then grow later more (close (in_meets next) more open) found else found
    end.

  Lemma grow_keeps x columns : forall y open found, In x found -> In x (grow columns y open found).
  Proof.
    induction columns as [|next later IH]; intros y open found H; cbn [grow].
    - destruct (subset _ _); auto with datatypes.
    - destruct (disjoint _ _); auto. destruct (_ || _); auto. destruct (_ && _); auto.
  Qed.

  Variables (n : nat) (joins z : int) (meets : list int).
  Hypothesis Hn : (n <= 62)%nat.
  Hypothesis Hinside : inside n z.
  Hypothesis Hsorted : sorted joins z.
  Hypothesis Hsum : val lightest <= bits z <= val heaviest.
  Hypothesis Hrequired : subset required z = true.
  Hypothesis Hmeets : forall meet, In meet meets -> bits (z land meet) <= val last_but_one.

  Lemma close_sound some y l : incl some meets -> subset y z = true -> has z l = true ->
    has y l = false -> forall open, has open l = true -> has (close some y open) l = true.
  Proof.
    intros Hsome Hy Hz Hnew. induction some as [|meet some IH]; intros open Hopen; [exact Hopen|].
    apply incl_cons_inv in Hsome as [Hmeet%Hmeets Hsome]. rewrite close_cons. apply (IH Hsome).
    destruct (_ <=? _)%uint63 eqn:Hfull; [|exact Hopen]. apply leb_spec in Hfull.
    rewrite has_minus, Hopen. destruct (has meet l) eqn:E; [exfalso | reflexivity].
    pose proof (fewer_in_meet y z meet l Hy Hz Hnew E) as H. rewrite <- val_bits in H.
    clear - H Hfull Hmeet. lia.
  Qed.

  Lemma grow_complete count : forall j y open found, (j + count = n)%nat ->
    (forall l, has y l = (l <? j)%nat && has z l) ->
    (forall l, (j <= l)%nat -> has z l = true -> has open l = true) ->
    In z (grow (map (fun j => column_of joins meets (of_nat j)) (seq j count)) y open found).
  Proof.
    induction count as [|count IH]; intros j y open found Hj Hy Hopen; cbn [seq map grow].
    { replace y with z; [rewrite Hrequired; now left|]. apply has_ext. intros l _. rewrite Hy.
      compare_nats; [reflexivity | apply (inside_high n); [exact Hinside | lia]]. }
    cbn [column_of bit needs in_meets].
    assert (Hbit : forall l, has (only (of_nat j)) l = (l =? j)%nat)
      by (intros; rewrite has_only, idx_of_nat by lia; now compare_nats).
    assert (Hleft : forall l, (S j <= l)%nat -> has z l = true ->
      has (minus open (only (of_nat j))) l = true).
    { intros l Hl Hz. rewrite has_minus, Hbit, (Hopen l) by (exact Hz || lia). now compare_nats. }
    assert (Hreach : subset z (y lor open) = true).
    { apply subset_spec. intros l Hz. rewrite has_lor, Hy, Hz. compare_nats; [reflexivity|].
      now rewrite (Hopen l). }
    assert (Hless : forall u v, subset u v = true -> bits u <= bits v)
      by (intros u v H; rewrite !bits_all; apply count_le; intros l _; now apply subset_spec).
    rewrite (subset_trans _ _ _ Hrequired Hreach), ltb_val, (proj2 (Z.ltb_ge _ _))
      by (apply Hless in Hreach; unfold bits in *; lia).
    cbn [orb negb]. destruct (has z j) eqn:Hz; cycle 1.
    { assert (Hsame : forall l, has y l = (l <? S j)%nat && has z l).
      { intros l. rewrite Hy. destruct (Nat.eq_dec l j) as [->|]; [rewrite Hz|]; now compare_nats. }
      destruct (disjoint _ _); [apply IH; [lia | exact Hsame | intros l ?; apply Hopen; lia]|].
      destruct (_ && _); [apply grow_keeps|]; (apply IH; [lia | exact Hsame | exact Hleft]). }
    destruct (disjoint _ _) eqn:E.
    { rewrite disjoint_spec in E. specialize (E j (Hopen j (le_n _) Hz)).
      rewrite Hbit, Nat.eqb_refl in E. discriminate E. }
    set (more := (y lor only (of_nat j))%uint63).
    assert (Hmore : forall l, has more l = (l <? S j)%nat && has z l).
    { intros l. unfold more. rewrite has_lor, Hy, Hbit. compare_nats; subst;
        [apply orb_false_r | now rewrite Hz | reflexivity]. }
    assert (Hpart : subset more z = true)
      by (apply subset_spec; intros l; rewrite Hmore; intros [_ H]%andb_true_iff; exact H).
    rewrite leb_val, (proj2 (Z.leb_le _ _)) by (apply Hless in Hpart; unfold bits in *; lia).
    rewrite (proj2 (subset_spec _ y)).
    - apply IH; [lia | exact Hmore |]. intros l Hl Hzl.
      apply close_sound; [apply incl_filter | exact Hpart | exact Hzl | | exact (Hleft l Hl Hzl)].
      rewrite Hmore. now compare_nats.
    - intros l. rewrite has_land, has_half, Hbit, Hy.
      intros [<-%Nat.eqb_eq Hjoin]%andb_true_iff. rewrite (Hsorted l Hjoin Hz). now compare_nats.
  Qed.
End Grow.

Fixpoint with_sum (s : int) (rows found : list int) : list int :=
  match rows with
  | [] => found
  | y :: others => with_sum s others (if weighs s y then y :: found else found)
  end.

Lemma in_with_sum y rows : forall found, In y rows \/ In y found ->
  In y (with_sum (popcount y) rows found).
Proof.
  induction rows as [|x rows IH]; intros found; [now intros [|]|]. cbn [with_sum].
  intros [[->|]|]; apply IH.
  - unfold weighs. rewrite eqb_refl. auto with datatypes.
  - now left.
  - destruct (weighs _ x); auto with datatypes.
Qed.

Definition first_listing (b : int) (n : nat) (joins : int) (s : sieve) (q : quota) : listing :=
  let sums := map group_sum (groups q) in
  let open := minus (first_bits (of_nat n)) (minus (fixed s) (value s)) in
  let rows := grow (monus b 1) (fold_right imin max_int sums) (fold_right imax 0%uint63 sums)
                (value s) (map_from (column_of joins (meets s)) n 0) 0
                (close (monus b 1) (meets s) 0 open) [] in
  map (fun g => (g, with_sum (group_sum g) rows [])) (groups q).

Theorem first_listing_ok b n joins s q rest : (n <= 62)%nat -> Forall (inside n) rest ->
  (forall y, In y rest -> passes b s y = true) ->
  listing_ok joins q (first_listing b n joins s q) rest.
Proof.
  intros Hn Hinside Hpasses. unfold first_listing. split; [rewrite map_map; apply map_id|].
  intros g members z (g' & [-> <-]%pair_equal_spec & Hg%(in_map group_sum))%in_map_iff Hz E Hsorted.
  rewrite <- E in *. apply in_with_sum. left. rewrite Forall_forall in Hinside.
  destruct (proj1 (passes_spec _ _ _) (Hpasses z Hz)) as [<- Hmeets].
  assert (Hfew : forall meet, In meet (meets s) -> bits (z land meet) <= val (monus b 1))
    by (intros meet ?%Hmeets; rewrite val_monus; change (val 1) with 1; lia).
  change (map_from ?f n 0) with (map_from f n (of_nat 0)). rewrite map_from_seq.
  apply grow_complete with n; auto using subset_land_l, has_0.
  - unfold bits. clear - Hg. induction (map group_sum _) as [|t sums IH]; [destruct Hg|].
    cbn [fold_right]. rewrite val_imin, val_imax. destruct Hg as [->|?%IH]; lia.
  - intros l _ Hl. apply (close_sound _ z (meets s) Hfew);
      [apply incl_refl | apply subset_spec; intros j; now rewrite has_0 | exact Hl | apply has_0 |].
    pose proof (Hinside z Hz l Hl).
    rewrite !has_minus, has_land, Hl, has_first_bits, idx_of_nat by lia. compare_nats.
    now destruct (has (fixed s) l).
Qed.
