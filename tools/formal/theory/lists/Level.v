(** All that is known of the rows below one prefix, and the step to a longer prefix. *)
From Zformal Require Export FirstList ShortList Packing Forecast.

Local Opaque has Uint63.to_Z.

(** What the levels of one leaf share. *)
Record context := {
  minor_a : int;
  minor_b : int;
  johnson : option packing;
  looks_ahead : bool;
  by_squares : bool;
  by_scores : bool }.

Record level := {
  prefix : list int;
  joins : int;
  layers : list (list int);
  view : outlook;
  credits : list Z;
  spaces : room;
  settled : sieve;
  listed : listing;
  (** Only for a short list. *)
  shelves : option (list shelf) }.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Hypothesis Hbounds : bounds_hold c.
  Notation n := (width c).

  Definition context_of (packing_bound look_ahead squares scores : bool) : context :=
    {| minor_a := of_nat (minor_rows c); minor_b := of_nat (minor_cols c);
       johnson := if packing_bound then packing_for n (minor_cols c) else None;
       looks_ahead := look_ahead; by_squares := squares; by_scores := scores |}.

  Definition context_ok (k : context) : Prop :=
    val (minor_a k) = Z.of_nat (minor_rows c) /\ val (minor_b k) = Z.of_nat (minor_cols c) /\
    forall p, johnson k = Some p -> packing_ok n (Z.of_nat (minor_cols c)) p.

  Lemma context_of_ok packing_bound look_ahead squares scores :
    context_ok (context_of packing_bound look_ahead squares scores).
  Proof.
    red in Hc. split; [|split]; cbn [context_of minor_a minor_b johnson];
      try (apply val_of_nat; lia).
    destruct packing_bound; [|discriminate]. intros p. rewrite packing_for_spec by lia.
    apply packing_of_ok. lia.
  Qed.

  Variable k : context.
  Hypothesis Hk : context_ok k.
  Notation a := (minor_a k).
  Notation b := (minor_b k).

  Definition supports (q : quota) (picks : list pick) (r : room) : option room :=
    support c (a =? 2)%uint63 (val b) q picks r.

  Definition pack (rows : list int) (q : quota) (r : room) : option room :=
    match johnson k with
    | Some p => if one_sum q then Some r else narrow_by_prefix n (val a) p rows q r
    | None => Some r
    end.

  Definition pack_by_list (rows : list int) (picks : list pick) (q : quota) (r : room) :
    option room :=
    match johnson k with
    | Some p =>
        if negb (a =? 2)%uint63 &&
          (add_up (fun s => val (most_ones s)) r - val (ones_left q) <=? Z.of_nat n)
        then narrow_by_list a p rows picks q r else Some r
    | None => Some r
    end.

  Definition finish (rows : list int) (joins : int) (layers : list (list int)) (o : outlook)
      (credits : list Z) (r : room) (l : listing) : option level :=
    let level_with r shelves :=
      Some {| prefix := rows; joins := joins; layers := layers; view := o; credits := credits;
              spaces := r; settled := sieve_of r []; listed := l; shelves := shelves |} in
    if is_short a b n joins (hd [] layers) l then
      let shelves := short_list c a b joins (hd [] layers) (now o) l in
      let picks := select_all shelves in
      do r <- supports (now o) picks r;
      do r <- pack_by_list rows picks (now o) r;
      level_with r (Some shelves)
    else level_with r None.

  (** The layers of the rows, and the meets of a - 1 of them. *)
  Fixpoint all_meets (rows : list int) : list (list int) * list int :=
    match rows with
    | [] => (first_layers (minor_rows c - 1) (first_bits (of_nat n)), [])
    | x :: above => let '(layers, forbidden) := all_meets above in
                    (layers_with b x layers, meets_with b x (hd [] layers) forbidden)
    end.

  (** The level below the given rows. [None] says that no model has the prefix. *)
  Definition first_level : option level :=
    let rows := prefix_of c (given_rows c) (given c) in
    let joins := fold_right (fun x joins => joins_after joins x) (first_joins c) rows in
    let '(layers, forbidden) := all_meets rows in
    do o <- outlook_of c (by_squares k) (first_ledger c);
    do r <- first_room c (now o) rows;
    let credits := first_credits c (by_scores k) rows in
    do r <- narrow_by_scores (now o) (scoring o) credits r;
    do r <- pack rows (now o) r;
    finish rows joins layers o credits r (first_listing b n joins (sieve_of r forbidden) (now o)).

  Definition place_row (v : level) (x : int) : option (outlook * list Z * room) :=
    if passes b (settled v) x then
      do o <- outlook_after (view v) x;
      do r <- room_after (now o) x (spaces v);
      let credits := credits_after (beta_of c) x (credits v) in
      do r <- narrow_by_scores (now o) (scoring o) credits r;
      Some (o, credits, r)
    else None.

  Definition sieve_after (v : level) (x : int) (r : room) : sieve :=
    sieve_of r (meets_with b x (hd [] (layers v)) []).

  Definition next_level (v : level) (x : int) : option level :=
    do placed <- place_row v x;
    let '(o, credits, r) := placed in
    do r <- pack (x :: prefix v) (now o) r;
    let finer := joins_after (joins v) x in
    finish (x :: prefix v) finer (layers_with b x (layers v)) o credits r
      (next_listing b (refinement_of b n (joins v) finer (sieve_after v x r)) x (listed v) (now o)).

  (** Whether the candidate x is live, cuts aside. *)
  Definition is_supported (v : level) (x : int) : bool :=
    match place_row v x, shelves v with
    | None, _ => false
    | Some (o, _, r), Some shelves =>
        if looks_ahead k then
          if supports (now o) (select_after b (now o) (sieve_after v x r) x shelves) r
          then true else false
        else true
    | Some _, None => true
    end.

  Definition meets_ok (rows : list int) (layers : list (list int)) : Prop :=
    layers_ok rows layers /\ len layers = Z.of_nat (minor_rows c) - 1.

  Record level_ok (rows : list int) (v : level) (rest : list int) : Prop := {
    level_prefix : prefix v = rows;
    level_joins : joins_ok c rows (joins v);
    level_layers : meets_ok rows (layers v);
    level_view : outlook_ok c (by_squares k) (view v) rows rest;
    level_credits : credits_ok (beta_of c) rest 0 (credits v);
    level_spaces : room_ok n (spaces v) rest;
    level_settled : settled v = sieve_of (spaces v) [];
    level_listed : listing_ok (joins v) (now (view v)) (listed v) rest;
    level_shelves : forall s, shelves v = Some s -> shelves_ok c rows rest (now (view v)) s }.

  (** If the rows can be completed, there is a result, and it has P for each completion. *)
  Definition always {A} (rows : list int) (result : option A) (P : A -> list int -> Prop) : Prop :=
    forall rest, completes c rows rest -> yields result (fun x => P x rest).

  Lemma always_then {A B} rows (e : option A) (f : A -> option B) P Q : always rows e P ->
    (forall x, (forall rest, completes c rows rest -> P x rest) -> always rows (f x) Q) ->
    always rows (do x <- e; f x) Q.
  Proof. destruct e as [x|]; intros He Hf; [exact (Hf x He) | exact He]. Qed.

  Lemma supports_ok rows rest q picks r : completes c rows rest -> quota_ok n q rest ->
    picks_ok n rest picks -> room_ok n r rest ->
      yields (supports q picks r) (fun r => room_ok n r rest).
  Proof.
    destruct Hk as (Ha & Hb & _). unfold supports. rewrite eqb_val, Ha, Hb. change (val 2) with 2.
    replace (_ =? 2) with (minor_rows c =? 2)%nat
      by (apply eq_true_iff_eq; rewrite Nat.eqb_eq, Z.eqb_eq; lia).
    now apply support_ok.
  Qed.

  Lemma pack_ok rows rest q r : completes c rows rest -> quota_ok n q rest -> room_ok n r rest ->
    yields (pack rows q r) (fun r => room_ok n r rest).
  Proof.
    intros H Hq Hr. destruct Hk as (Ha & _ & Hp). unfold pack.
    destruct (johnson k) as [p|]; [|exact Hr].
    destruct (one_sum q); [exact Hr|]. rewrite Ha. apply narrow_by_prefix_ok; auto.
  Qed.

  Lemma finish_ok rows joins layers o credits r l : joins_ok c rows joins -> meets_ok rows layers ->
    (forall rest, completes c rows rest ->
      outlook_ok c (by_squares k) o rows rest /\ credits_ok (beta_of c) rest 0 credits /\
      room_ok n r rest /\ listing_ok joins (now o) l rest) ->
    always rows (finish rows joins layers o credits r l) (level_ok rows).
  Proof.
    intros Hjoins Hlayers Hall rest H. destruct (Hall _ H) as (Ho & Hcredits & Hr & Hl).
    pose proof (proj1 Ho) as Hq.
    unfold finish. destruct (is_short _ _ _ _ _ _); [|split; trivial; discriminate].
    pose proof Hk as (Ha & Hb & Hp). set (s := short_list _ _ _ _ _ _ _).
    assert (Hs : shelves_ok c rows rest (now o) s).
    { apply short_list_ok; trivial.
      - destruct Hlayers as [Hlayers E], layers; [easy|]. rewrite len_cons in E.
        intros meet ?%Hlayers. lia.
      - intros other ([? _] & _ & _ & ?)%Hall. auto. }
    pose proof (select_all_ok c Hc _ _ _ _ Hq Hs) as Hpicks. cbv zeta.
    eapply yields_then; [apply (supports_ok rows rest); trivial|]. clear r Hr Hall. intros r Hr.
    apply yields_then with (fun r => room_ok n r rest).
    - unfold pack_by_list. destruct (johnson k) as [p|]; [|exact Hr].
      destruct (_ && _); [|exact Hr].
      apply (narrow_by_list_ok c Hc rows rest); auto.
    - intros r' Hr'. split; trivial. now intros ? [= <-].
  Qed.

  Lemma meets_ok_with rows layers x :
    meets_ok rows layers -> meets_ok (x :: rows) (layers_with b x layers).
  Proof.
    intros [H E]. split; [now apply layers_with_ok|]. unfold len. now rewrite layers_with_length.
  Qed.

  Lemma all_meets_ok rows : meets_ok rows (fst (all_meets rows)) /\
    forall meet, In meet (snd (all_meets rows)) ->
      Z.of_nat (minor_rows c) - 1 <= tally (subset meet) rows.
  Proof.
    induction rows as [|x rows IH]; cbn [all_meets].
    - destruct (first_layers_ok (minor_rows c - 1) (first_bits (of_nat n))) as [H E].
      split; [split; [exact H|] | intros ? []]. unfold len. cbn [fst]. red in Hc. lia.
    - destruct (all_meets rows) as [layers forbidden], IH as [Hlayers Hforbidden].
      cbn [fst snd] in *.
      split; [now apply meets_ok_with|]. rewrite meets_with_app.
      intros meet [H|H%Hforbidden]%in_app_or.
      + destruct Hlayers as [? <-]. now apply top_layer_with with b.
      + rewrite tally_cons. pose proof (b2z_range (subset meet x)). lia.
  Qed.

  Lemma sieve_of_ok rows rest r meets y : completes c rows rest -> room_ok n r rest ->
    (forall meet, In meet meets -> Z.of_nat (minor_rows c) - 1 <= tally (subset meet) rows) ->
    In y rest -> passes b (sieve_of r meets) y = true.
  Proof.
    intros H Hr Hmeets Hy. apply passes_spec. split; [now apply (sieve_of_fixed n r rest)|].
    intros meet ?%Hmeets. destruct Hk as (_ & -> & _). now apply (no_minor c Hc rows rest).
  Qed.

  Theorem first_level_ok : let rows := prefix_of c (given_rows c) (given c) in
    always rows first_level (level_ok rows).
  Proof.
    intros rows. unfold first_level. fold rows. set (joins := fold_right _ _ _).
    assert (Hjoins : joins_ok c rows joins).
    { unfold joins. generalize rows. intros l.
      induction l; [now apply first_joins_ok | now apply joins_after_ok]. }
    destruct (all_meets_ok rows) as [Hlayers Hforbidden].
    destruct (all_meets rows) as [layers forbidden].
    apply always_then with (fun o => outlook_ok c (by_squares k) o rows).
    { intros rest H. apply outlook_of_ok; trivial. now apply first_ledger_ok. }
    intros o Ho. apply always_then with (room_ok n).
    { intros rest H. apply first_room_ok; trivial. now apply Ho. }
    intros r0 Hr0. apply always_then with (room_ok n).
    { intros rest H. destruct (Ho _ H) as (Hq & -> & _).
      apply narrow_by_scores_ok; eauto using first_credits_ok, rest_inside. }
    intros r1 Hr1. apply always_then with (room_ok n).
    { intros rest H. apply pack_ok; auto. now apply Ho. }
    intros r Hr. apply finish_ok; trivial. intros rest H.
    do 3 (split; [auto using first_credits_ok|]).
    apply first_listing_ok; [apply Hc | now apply rest_inside with rows |].
    intros y. apply (sieve_of_ok rows); auto.
  Qed.

  Section Step.
    Variables (rows : list int) (v : level) (x : int).
    Hypothesis Hgiven : (given c <= length rows)%nat.
    Hypothesis Hv : forall rest, completes c rows rest -> level_ok rows v rest.

    Lemma parent_ok rest : completes c (x :: rows) rest -> level_ok rows v (x :: rest).
    Proof. intros H. now apply Hv, completes_back. Qed.

    Lemma place_row_ok : always (x :: rows) (place_row v x)
      (fun '(o, credits, r) rest => outlook_ok c (by_squares k) o (x :: rows) rest /\
         credits_ok (beta_of c) rest 0 credits /\ room_ok n r rest).
    Proof.
      intros rest H. destruct (parent_ok _ H) as [_ _ _ Ho Hcredits%credits_after_ok Hr E _ _].
      unfold place_row.
      rewrite E, (sieve_of_ok rows (x :: rest)); auto using completes_back with datatypes;
        [|intros ? []].
      eapply yields_then; [apply (outlook_after_ok c Hc Hbounds (by_squares k) _ x rows rest);
        trivial|]. intros o Ho'.
      pose proof Ho' as (Hq & -> & _). pose proof (rest_inside c Hc _ _ H) as Hinside.
      eapply yields_then; [apply (room_after_ok n _ x _ rest); trivial; apply Hc|]. intros r0 Hr0.
      cbv zeta.
      eapply yields_then; [apply (narrow_by_scores_ok n _ _ _ _ rest); trivial|].
      intros r Hr'. exact (conj Ho' (conj Hcredits Hr')).
    Qed.

    Lemma sieve_after_ok rest r y : completes c (x :: rows) rest -> room_ok n r rest -> In y rest ->
      passes b (sieve_after v x r) y = true.
    Proof.
      intros H Hr. apply (sieve_of_ok (x :: rows)); trivial.
      destruct (level_layers _ _ _ (parent_ok _ H)) as [? <-]. intros meet.
      now apply top_layer_with.
    Qed.

    Theorem next_level_ok : always (x :: rows) (next_level v x) (level_ok (x :: rows)).
    Proof.
      intros some Hsome. destruct (parent_ok _ Hsome) as [E Hjoins Hlayers _ _ _ _ _ _].
      revert some Hsome.
      unfold next_level. rewrite E. eapply always_then; [apply place_row_ok|].
      intros [[o credits] r0] Hplaced.
      apply always_then with (room_ok n).
      { intros rest H. destruct (Hplaced _ H) as ([? _] & _ & ?). now apply pack_ok. }
      intros r Hr. apply finish_ok; auto using joins_after_ok, meets_ok_with.
      intros rest H. do 2 (split; [now apply Hplaced|]). split; [auto|].
      apply (next_listing_ok c Hc b rows _ (now (view v))); trivial.
      - intros other [_ _ _ [? _] _ _ _ ? _]%Hv. auto.
      - intros y. apply sieve_after_ok; auto.
    Qed.

    Theorem is_supported_sound rest : completes c (x :: rows) rest -> is_supported v x = true.
    Proof.
      intros H. pose proof (place_row_ok _ H) as Hplaced. unfold is_supported.
      destruct (place_row v x) as [[[o credits] r]|]; [|destruct Hplaced].
      destruct Hplaced as ([Hq _] & _ & Hr).
      destruct (parent_ok _ H) as [_ _ _ [Hparent _] _ _ _ _ Hs].
      destruct (shelves v) as [s|]; trivial. destruct (looks_ahead k); trivial.
      set (picks := select_after _ _ _ _ _).
      assert (Hpicks : picks_ok n rest picks).
      { pose proof Hk as (Ha & Hb & _). eapply select_after_ok; eauto using sieve_after_ok. }
      pose proof (supports_ok _ _ _ _ _ H Hq Hpicks Hr) as Hsupports. now destruct (supports _ _ _).
    Qed.

    (** The next row is among the members whose sum it can have. *)
    Lemma next_row_listed rest : completes c (x :: rows) rest ->
      exists g members, In (g, members) (listed v) /\ In x members /\
        next_low (now (view v)) <= val (group_sum g) <= next_high (now (view v)).
    Proof.
      intros H. destruct (parent_ok _ H) as [_ Hjoins _ [Hq _] _ _ _ [Hgroups Hl] _].
      destruct (quota_cover _ _ _ Hq x) as (g & Hg & E); [now left|]. rewrite <- Hgroups in Hg.
      apply in_map_iff in Hg as ([? members] & [= ->] & Hg). exists g, members. split; [easy|].
      split.
      - apply (Hl g); auto with datatypes. now apply (next_row_sorted c Hc x rows rest).
      - rewrite <- E. exact (quota_next _ _ _ Hq _ _ eq_refl).
    Qed.
  End Step.

  (** The least and the most ones of the later rows in column j. *)
  Definition ones_below (v : level) (j : int) : Z * Z :=
    let s := nth (idx j) (spaces v) {| most_ones := 0; most_zeros := 0 |} in
    (val (rows_left (now (view v))) - val (most_zeros s), val (most_ones s)).

  Lemma ones_below_ok rows v rest j : level_ok rows v rest -> (j < n)%nat ->
    fst (ones_below v (of_nat j)) <= tally (through j) rest <= snd (ones_below v (of_nat j)).
  Proof.
    intros [_ _ _ [Hq _] _ Hr _ _ _] Hj. unfold ones_below. red in Hc.
    rewrite idx_of_nat, (quota_rows _ _ _ Hq) by lia. cbn [fst snd].
    enough (H : forall d, space_ok rest (0 + j) (nth j (spaces v) d))
      by (destruct (H {| most_ones := 0; most_zeros := 0 |}); cbn [Nat.add] in *; lia).
    intros d. red in Hr. revert j Hj Hr. generalize (spaces v) 0%nat. clear. generalize n.
    intros count.
    induction count as [|count IH]; intros r first j Hj Hr; [lia|]. inversion_clear Hr.
    destruct j; [now rewrite Nat.add_0_r|]. rewrite <- Nat.add_succ_comm. cbn [nth].
    apply IH; trivial. lia.
  Qed.
End Case.
