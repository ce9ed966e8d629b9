(** The verdicts on a list of claims, each of which may rest on earlier ones and on assumptions. *)
From Zformal Require Import Statement Claim Outcome Index Question Tree Certificate.

Inductive verdict :=
  | Proved (c : claim) (conditional : bool)
  | Unsupported (d : dependency)
  | Unfinished.

(** Bounds are filed by area, which a cell shares with its transpose. *)
Definition file (c : claim) (t : index claim) : index claim :=
  insert (cell_m (about c) * cell_n (about c)) c t.

Definition implies (z : cell) (d : dependency) (c : claim) : bool :=
  let is a b m n := let y := about c in
    (cell_a y =? a) && (cell_b y =? b) && (cell_m y =? m) && (cell_n y =? n) in
  match says c with
  | Upper =>
      (0 <=? value c) && (value c <=? sub_upper d) &&
      (is (cell_a z) (cell_b z) (sub_m d) (sub_n d) || is (cell_b z) (cell_a z) (sub_n d) (sub_m d))
  | _ => false
  end.

Definition backed (z : cell) (t : index claim) (d : dependency) : bool :=
  (Z.max 0 (sub_m d) * Z.max 0 (sub_n d) <=? sub_upper d)
  || existsb (implies z d) (lookup (sub_m d * sub_n d) t).

(** [certain] has what is proved outright, and [known] that and what is proved under the [table]. *)
Definition judge (table certain known : index claim) (c : certificate) : verdict :=
  let z := about (claimed c) in
  let outright d := backed z (if assumed d then no_items else certain) d in
  match find (fun d => negb (backed z (if assumed d then table else known) d)) (dependencies c) with
  | Some d => Unsupported d
  | None => Proved (claimed c) (negb (forallb outright (dependencies c)))
  end.

(** Beside each certificate stands whether all of its tasks have passed. *)
Fixpoint judge_all (table certain known : index claim) (work : list (certificate * bool)) : list verdict :=
  match work with
  | [] => []
  | (c, passed) :: rest =>
      let v := if passed then judge table certain known c else Unfinished in
      v :: match v with
           | Proved c conditional =>
               judge_all table (if conditional then certain else file c certain) (file c known) rest
           | _ => judge_all table certain known rest
           end
  end.

Definition conclude (assumptions : list claim) (work : list (certificate * bool)) : list verdict :=
  judge_all (fold_right file no_items assumptions) no_items no_items work.

Lemma backed_sound z t d : all_items is_true_claim t -> backed z t d = true -> supported z d.
Proof.
  intros T [H%Z.leb_le|([[a b m n] [] u] & C%T & H)%existsb_exists]%orb_prop; try easy.
  { intros M ?%bounded_area. lia. }
  unfold implies in H. cbn [says about value cell_a cell_b cell_m cell_n] in H.
  rewrite !andb_true_iff, orb_true_iff, !andb_true_iff, !Z.eqb_eq, !Z.leb_le in H.
  destruct H as [[U L] Same]. apply (at_most_bounded _ _ _ _ _ U) in C.
  destruct Same as [[[[-> ->] ->] ->]|[[[-> ->] ->] ->]]; [|apply bounded_turn in C]; intros M ?%C; lia.
Qed.

Section Sound.
  Variables (table : index claim) (granted : Prop).
  Hypothesis Table : granted -> all_items is_true_claim table.

  Lemma judge_sound certain known c c' conditional : Forall settled (tasks c) ->
    all_items is_true_claim certain -> (granted -> all_items is_true_claim known) ->
    judge table certain known c = Proved c' conditional ->
    (conditional = true -> granted) -> is_true_claim c'.
  Proof.
    unfold judge. intros Tasks Certain Known H G. destruct find eqn:F; [easy|]. injection H as <- <-.
    apply tasks_sound, Forall_forall; [easy|]. intros d D. destruct forallb eqn:E.
    - rewrite forallb_forall in E. apply E in D. revert D. apply backed_sound.
      destruct (assumed d); auto using all_no_items.
    - apply (find_none _ _ F), negb_false_iff in D. revert D. apply backed_sound.
      destruct (assumed d); auto.
  Qed.

  Lemma judge_all_sound work c conditional : (conditional = true -> granted) ->
    (forall x, In (x, true) work -> Forall settled (tasks x)) -> forall certain known,
    all_items is_true_claim certain -> (granted -> all_items is_true_claim known) ->
    In (Proved c conditional) (judge_all table certain known work) -> is_true_claim c.
  Proof.
    intros G. induction work as [|[x passed] work IH]; [easy|]. intros Work certain known Certain Known.
    specialize (IH (fun y I => Work y (or_intror I))). cbn [judge_all].
    destruct passed; [|intros [|]; [easy | eauto]].
    pose proof (fun c' k => judge_sound _ _ x c' k (Work x (in_eq _ _)) Certain Known) as J.
    destruct judge as [c' k| |]; intros [E|I]; try easy; eauto.
    specialize (J c' k eq_refl). revert I. apply IH.
    - destruct k; [easy|]. apply all_insert; [now apply J | easy].
    - intros. apply all_insert; auto.
  Qed.
End Sound.

Theorem conclude_sound assumptions work c conditional :
  (forall x, In (x, true) work -> Forall settled (tasks x)) ->
  In (Proved c conditional) (conclude assumptions work) ->
  (conditional = true -> Forall is_true_claim assumptions) -> is_true_claim c.
Proof.
  intros Work I G. revert I. apply (judge_all_sound _ (Forall is_true_claim assumptions));
    auto using all_no_items.
  clear. induction 1; [apply all_no_items | now apply all_insert].
Qed.
