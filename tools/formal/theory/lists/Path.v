(** The levels along one path of forced rows. Successive lemmas share most of their path, so a
    level, with its cuts and its last answer, is kept until a row above it changes. *)
From Zformal Require Export Cuts Pool.

Local Opaque has Uint63.to_Z.

Record stage := {
  stage_level : level;
  candidates : pool;
  (** The newest first, each with the stamp of the time before it. *)
  cuts : list (int * cut);
  clock : int;
  (** Ones, zeros, and the one live candidate that has them. *)
  answer : option (int * int * int) }.

Inductive path := Unbuilt | Impossible | Stage (here : stage) (row : int) (below : path).

(** Either no model has the pattern, or all that do have the level's prefix, and then [next]. *)
Inductive outcome := NoModel | Reached (v : level) (next : option int).

Definition path_of (built : option level) : path :=
  match built with
  | None => Impossible
  | Some v =>
      let q := now (view v) in
      let rows := fold_right (fun '(g, members) b =>
        if (next_low q <=? val (group_sum g)) && (val (group_sum g) <=? next_high q)
          then add_rows members b else b)
        NoMore (listed v) in
      Stage {| stage_level := v; candidates := Bag rows; cuts := []; clock := 1;
        answer := None |} 0 Unbuilt
  end.

Fixpoint meets_cuts (l : list (int * cut)) (x stamp : int) : bool :=
  match l with
  | [] => true
  | (time, t) :: older => if (time <? stamp)%uint63 then true else if allows t x
      then meets_cuts older x stamp else false
  end.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Hypothesis Hbounds : bounds_hold c.
  Variable k : context.
  Hypothesis Hk : context_ok c k.
  Notation n := (width c).

  Definition is_live (s : stage) (x stamp : int) : bool :=
    if meets_cuts (cuts s) x stamp then if (stamp =? 0)%uint63
      then is_supported c k (stage_level s) x else true
    else false.

  Definition force_anew (s : stage) (ones zeros : int) : stage * matches :=
    let all := first_bits (of_nat n) in
    let '(left_over, found) :=
      search (fun x stamp => is_live s x stamp) (clock s) (ones land all) zeros
                                 (S n) (candidates s) ((ones lor zeros) land all) NoRow in
    ({| stage_level := stage_level s; candidates := left_over; cuts := cuts s; clock := clock s;
        answer := match found with OneRow x => Some (ones, zeros, x) | _ => answer s end |}, found).

  (** The live candidates with these ones and zeros. Below the last row nothing is forced. *)
  Definition force (s : stage) (ones zeros : int) : stage * matches :=
    if (rows_left (now (view (stage_level s))) =? 0)%uint63 then (s, Several) else
    match answer s with
    | Some (old_ones, old_zeros, x) =>
        if (old_ones =? ones)%uint63 && (old_zeros =? zeros)%uint63 then (s, OneRow x)
          else force_anew s ones zeros
    | None => force_anew s ones zeros
    end.

  Definition add_cut (s : stage) (price : Z) (witness : list int) : stage :=
    {| stage_level := stage_level s; candidates := candidates s;
       cuts := (clock s, cut_of c (stage_level s) price witness) :: cuts s; clock :=
         clock s + 1; answer := None |}.

  (** What to do at the end of the path. *)
  Inductive errand := Look | Force | CutAndForce (price : Z) (witness : list int).

  Definition run (e : errand) (s : stage) (ones zeros : int) : stage * matches :=
    match e with
    | Look => (s, Several)
    | Force => force s ones zeros
    | CutAndForce price witness => force (add_cut s price witness) ones zeros
    end.

  (** Forces [depth] rows, or as many as it can, and then runs the errand. *)
  Fixpoint visit (e : errand) (depth : nat) (known : known_rows) (p : path) :
    path * option outcome :=
    match p with
    | Unbuilt => (p, None)
    | Impossible => (p, Some NoModel)
    | Stage s row below =>
        let '(ones, zeros) := hd (0, 0)%uint63 known in
        let '(s, found) := run (match depth with O => e | _ => Force end) s ones zeros in
        match found, depth with
        | NoRow, _ => (Stage s row below, Some NoModel)
        | Several, _ => (Stage s row below, Some (Reached (stage_level s) None))
        | OneRow x, O => (Stage s row below, Some (Reached (stage_level s) (Some x)))
        | OneRow x, S deeper =>
            let kept := match below with Unbuilt => false | _ => (x =? row)%uint63 end in
            let '(below, result) := visit e deeper (tl known)
              (if kept then below else path_of (next_level c k (stage_level s) x)) in
            (Stage s x below, result)
        end
    end.

  Definition agrees_inside (x ones zeros : int) : Prop :=
    line_agrees (has x) (ones land first_bits (of_nat n)) zeros.

  Definition stage_ok (rows : list int) (s : stage) : Prop :=
    (forall rest, completes c rows rest -> level_ok c k rows (stage_level s) rest) /\
    forall x rest, completes c (x :: rows) rest ->
      in_pool x (candidates s) /\ Forall (fun '(_, t) => allows t x = true) (cuts s) /\
      forall ones zeros y, answer s = Some (ones, zeros, y) -> agrees_inside x ones zeros -> y = x.

  Fixpoint path_ok (rows : list int) (p : path) : Prop :=
    match p with
    | Unbuilt => True
    | Impossible => forall rest, ~ completes c rows rest
    | Stage s row below => stage_ok rows s /\ path_ok (row :: rows) below
    end.

  Lemma path_of_ok rows built :
    (given c <= length rows)%nat -> always c rows built (level_ok c k rows) ->
    path_ok rows (path_of built).
  Proof.
    intros Hgiven H. destruct built as [v|]; [|exact H]. split; [|exact I]. split; [exact H|].
    intros x rest Hx. split; [|split; [constructor | discriminate]].
    destruct (next_row_listed c Hc k rows v x Hgiven H rest Hx) as (g & members & Hg & Hin & Hsum).
    cbn [candidates in_pool]. induction (listed v) as [|[g' members'] l IH]; [destruct Hg|].
    cbn [fold_right].
    destruct Hg as [[= -> ->]|Hg%IH].
    - rewrite !(proj2 (Z.leb_le _ _)) by lia. apply in_add_rows. now left.
    - destruct (_ && _); [apply in_add_rows; now right | exact Hg].
  Qed.

  Section Stage.
    Variable rows : list int.
    Hypothesis Hgiven : (given c <= length rows)%nat.

    Definition answered (ones zeros : int) (result : stage * matches) : Prop :=
      stage_ok rows (fst result) /\
      forall rest, completes c rows rest ->
        match rest with
        | [] => snd result = Several
        | x :: later => completes c (x :: rows) later -> agrees_inside x ones zeros ->
            admits (snd result) x
        end.

    Lemma force_ok s ones zeros : stage_ok rows s -> answered ones zeros (force s ones zeros).
    Proof.
      intros Hs. pose proof Hs as [Hv Hnext]. unfold force. rewrite eqb_val. change (val 0) with 0.
      destruct (Z.eqb_spec (val (rows_left (now (view (stage_level s))))) 0) as [_|Hleft].
      { split; [exact Hs|]. now intros []. }
      assert (Hmore : ~ completes c rows []).
      { intros [_ _ _ [Hq _] _ _ _ _ _]%Hv. exact (Hleft (quota_rows _ _ _ Hq)). }
      clear Hleft. assert (Hanew : answered ones zeros (force_anew s ones zeros)).
      { unfold force_anew. set (result := search _ _ _ _ _ _ _ _).
        assert (H : forall x rest, completes c (x :: rows) rest ->
          in_pool x (fst result) /\ (agrees_inside x ones zeros -> admits (snd result) x)).
        { intros x rest Hx. destruct (Hnext x rest Hx) as (Hin & Hcuts & _).
          enough (H : searched (ones land first_bits (of_nat n)) zeros x
            (candidates s) NoRow result)
            by (destruct H as [H1 H2]; split;
              [exact (H1 Hin) | intros H; exact (H2 (or_introl (conj Hin H)))]).
          apply search_sound. intros stamp. unfold is_live.
          rewrite (is_supported_sound c Hc Hbounds k Hk rows _ x Hgiven Hv rest Hx).
          replace (meets_cuts _ _ _) with true; [now destruct (_ =? _)%uint63|]. clear - Hcuts.
          induction Hcuts as [|[time t] l E _ IH]; [easy|]. cbn [meets_cuts]. rewrite E.
          now destruct (_ <? _)%uint63. }
        clearbody result. destruct result as [left_over found]. cbn [fst snd] in H. split.
        - split; [exact Hv|]. intros x rest Hx.
          destruct (Hnext x rest Hx) as (_ & Hcuts & Hanswer), (H x rest Hx) as [Hin Hfound].
          split; [exact Hin|]. split; [exact Hcuts|]. destruct found; try exact Hanswer.
          intros ? ? ? [= <- <- <-]. exact Hfound.
        - intros [|x later] Hrest; [destruct (Hmore Hrest)|]. intros Hx.
          exact (proj2 (H x later Hx)). }
      destruct (answer s) as [[[old_ones old_zeros] y]|]; [|exact Hanew].
      destruct (_ && _) eqn:E; [|exact Hanew].
      apply andb_true_iff in E as [->%eqb_spec ->%eqb_spec]. split; [exact Hs|].
      intros [|x later] Hrest; [destruct (Hmore Hrest)|]. intros (_ & _ & Hanswer)%Hnext.
      exact (Hanswer _ _ _ eq_refl).
    Qed.

    Lemma run_ok e s ones zeros : stage_ok rows s -> answered ones zeros (run e s ones zeros).
    Proof.
      intros Hs. destruct e;
        [split; [exact Hs | now intros []] | now apply force_ok | apply force_ok].
      destruct Hs as [Hv Hnext]. split; [exact Hv|]. intros x rest Hx.
      destruct (Hnext x rest Hx) as (Hin & Hcuts & _).
      split; [exact Hin|]. split; [|discriminate]. constructor; [|exact Hcuts].
      apply (cut_of_sound c Hc k rows _ _ _ _ rest Hx). now apply Hv, completes_back.
    Qed.
  End Stage.

  Definition outcome_holds (M : matrix) (result : outcome) : Prop :=
    match result with
    | NoModel => False
    | Reached v next => exists i, (i <= height c)%nat /\
        level_ok c k (prefix_of c M i) v (rest_of c M i) /\
                                  forall x, next = Some x -> (i < height c)%nat /\ x = row_of c M i
    end.

  Theorem visit_sound e depth : forall known rows p, (given c <= length rows)%nat ->
    path_ok rows p ->
    path_ok rows (fst (visit e depth known p)) /\
    forall result M i, snd (visit e depth known p) = Some result -> model c M ->
      (i <= height c)%nat ->
      rows = prefix_of c M i -> rows_agree (fun l => M (i + l)%nat) known -> outcome_holds M result.
  Proof.
    induction depth as [depth IH] using lt_wf_ind. intros known rows p Hgiven Hp.
    assert (Hcompletes : forall M i, model c M -> (i <= height c)%nat -> rows = prefix_of c M i ->
      completes c rows (rest_of c M i) /\
      ((i < height c)%nat -> completes c (row_of c M i :: rows) (rest_of c M (S i)))).
    { intros M i HM Hi ->. rewrite prefix_length in Hgiven. rewrite <- prefix_of_S.
      split; intros; apply model_completes; trivial; lia. }
    destruct p as [| |s row below].
    { destruct depth; (split; [exact I | discriminate]). }
    { destruct depth; (split; [exact Hp|]); intros ? M i [= <-] HM Hi E _;
        exact (Hp _ (proj1 (Hcompletes M i HM Hi E))). }
    destruct Hp as [Hs Hbelow]. destruct (hd (0, 0)%uint63 known) as [ones zeros] eqn:Hhead.
    destruct (run_ok rows Hgiven (match depth with O => e | _ => Force end) s ones zeros Hs)
      as [Hs' Hfound].
    destruct (run _ s ones zeros) as [s' found] eqn:Hrun. cbn [fst snd] in Hs', Hfound.
    assert (Hrow : forall M i, model c M -> (i <= height c)%nat -> rows = prefix_of c M i ->
      rows_agree (fun l => M (i + l)%nat) known ->
      level_ok c k (prefix_of c M i) (stage_level s') (rest_of c M i) /\
      (found = Several \/ (i < height c)%nat /\ admits found (row_of c M i))).
    { intros M i HM Hi E Hknown. destruct (Hcompletes M i HM Hi E) as [Hhere Hnext].
      split; [rewrite <- E; exact (proj1 Hs' _ Hhere)|]. specialize (Hfound _ Hhere).
      destruct (Nat.eq_dec i (height c)) as [->|].
      { left. unfold rest_of in Hfound. now rewrite Nat.sub_diag in Hfound. }
      right. split; [lia|]. rewrite rest_of_S in Hfound by lia. apply Hfound; [apply Hnext; lia|].
      specialize (Hknown 0%nat).
      replace (nth 0 known _) with (ones, zeros) in Hknown by now destruct known.
      rewrite Nat.add_0_r in Hknown. destruct Hknown as [Hones Hzeros].
      pose proof Hc as (_ & ? & _).
      split; intros j; rewrite has_row_of by trivial; [|intros ->%Hzeros; apply andb_false_r].
      rewrite has_land, has_first_bits, idx_of_nat by lia.
      now intros [->%Hones [_ ->]%andb_true_iff]%andb_true_iff. }
    destruct found as [|x|], depth as [|depth]; cbn [visit]; rewrite Hhead, Hrun.
    4:{ set (child := if match below with Unbuilt => false | _ => _ end then below else _).
        assert (Hchild : path_ok (x :: rows) child).
        { assert (Hnew : path_ok (x :: rows) (path_of (next_level c k (stage_level s') x))).
          { apply path_of_ok; [cbn [length]; lia|]. apply next_level_ok; trivial. exact (proj1 Hs').
            }
          unfold child. destruct (x =? row)%uint63 eqn:E; [apply eqb_spec in E; subst row|];
            destruct below; (exact Hnew || exact Hbelow). }
        destruct (IH depth (Nat.lt_succ_diag_r _) (tl known) (x :: rows) child) as [Hpath Hresult];
          [cbn [length]; lia | exact Hchild |].
        destruct (visit e depth _ child) as [below' result']. split; [exact (conj Hs' Hpath)|].
        intros result M i E HM Hi Hrows Hknown.
        destruct (Hrow M i HM Hi Hrows Hknown) as [_ [[=]|[Hlt Hx]]]. cbn [admits] in Hx.
        apply (Hresult result M (S i) E HM Hlt); [rewrite prefix_of_S; congruence|].
        intros l. specialize (Hknown (S l)). cbv beta in *. rewrite Nat.add_succ_comm.
        destruct known; [destruct l|]; exact Hknown. }
    all: split; [exact (conj Hs' Hbelow)|]; intros ? M i [= <-] HM Hi Hrows Hknown;
      destruct (Hrow M i HM Hi Hrows Hknown) as [Hv Hcases].
    1,2: now destruct Hcases as [[=]|[_ []]].
    all: exists i; split; [exact Hi|]; split; [exact Hv|]; intros y [=].
    subst y. now destruct Hcases as [[=]|[? ?]].
  Qed.
End Case.
