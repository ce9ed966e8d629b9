(** In a marked case the scores add up to at most n times the mark's. That limits the squares of
    the row sums, and so how many rows can be far from the mean. *)
From Zformal Require Export Prefix.

Local Opaque has Uint63.to_Z.

(** The least total of the squares of [parts] whole numbers that add up to x. *)
Definition even_squares (x parts : Z) : Z :=
  if parts =? 0 then 0 else let q := x / parts in (2 * q + 1) * x - q * (q + 1) * parts.

Definition squares (rows : list int) : Z := add_up (fun y => bits y * bits y) rows.

(** Whether [some] of the later rows can have the sum s. *)
Definition can_have (budget rows need s some : Z) : bool :=
  (some * s <=? need) && (some * (s * s) + even_squares (need - some * s) (rows - some) <=? budget).

Lemma can_have_sound budget rest s some : squares rest <= budget -> 0 <= s ->
  0 <= some <= tally (fun y => bits y =? s) rest ->
    can_have budget (len rest) (add_up bits rest) s some = true.
Proof.
  intros Hbudget Hs Hsome.
  assert (H : forall f : Z -> Z, (forall t, 0 <= t -> 0 <= f t) ->
    some * f s <= add_up (fun y => f (bits y)) rest).
  { intros f Hf.
    transitivity (f s * tally (fun y => bits y =? s) rest); [specialize (Hf s Hs); nia|].
    unfold tally. rewrite <- add_up_scale. apply add_up_le. intros y _.
    specialize (Hf (bits y) (proj1 (popcount_range y))).
    destruct (Z.eqb_spec (bits y) s) as [<-|]; cbn [Z.b2z]; lia. }
  apply andb_true_iff. split; apply Z.leb_le; [now apply (H (fun t => t))|]. unfold even_squares.
  destruct (_ =? 0); [specialize (H (fun t => t * t) ltac:(nia)); unfold squares in *; lia|].
  set (q := _ / _). clearbody q.
  specialize (H (fun t => t * t + (- (2 * q + 1) * t + q * (q + 1)))).
  cbv beta in H. rewrite !add_up_add, add_up_scale, add_up_const in H. fold (squares rest) in H.
  lapply H; [lia|]. intros t _.
  assert (0 <= (t - q) * (t - q - 1)) by (clear; destruct (Z_le_gt_dec t q); nia). lia.
Qed.

(** The last number, from [some] on and at most [more] further, up to which [allowed] holds. *)
Fixpoint last_allowed (allowed : Z -> bool) (more : nat) (some : Z) : Z :=
  match more with
  | S k => if allowed (some + 1) then last_allowed allowed k (some + 1) else some
  | O => some
  end.

Definition most_by_squares (budget : option Z) (rows need s most : Z) : Z :=
  match budget with
  | Some x => last_allowed (can_have x rows need s) (Z.to_nat most) 0
  | None => most
  end.

Definition within (budget : option Z) (rest : list int) :
  Prop := forall x, budget = Some x -> squares rest <= x.

Definition squares_possible (budget : option Z) (rows need : Z) : bool :=
  match budget with Some x => can_have x rows need 0 0 | None => true end.

Lemma squares_possible_sound budget rest : within budget rest ->
  squares_possible budget (len rest) (add_up bits rest) = true.
Proof.
  intros H. destruct budget as [x|]; trivial. apply can_have_sound; [auto | easy |].
  split; [easy | apply tally_range].
Qed.

Lemma most_by_squares_sound budget rest s most : within budget rest -> 0 <= s ->
  tally (fun y => bits y =? s) rest <= most ->
  tally (fun y => bits y =? s) rest <= most_by_squares budget (len rest) (add_up bits rest) s most.
Proof.
  intros H Hs Hmost. destruct budget as [x|]; trivial. cbn [most_by_squares].
  pose proof (fun some => can_have_sound x rest s some (H _ eq_refl) Hs) as Hcan.
  set (actual := tally _ _) in *.
  assert (Hreach : 0 <= 0 /\ actual <= 0 + Z.of_nat (Z.to_nat most)) by lia. revert Hreach.
  generalize 0 at 2 3 4. induction (Z.to_nat most) as [|more IH]; intros some Hreach;
    cbn [last_allowed]; [lia|].
  specialize (Hcan (some + 1)). destruct (can_have _ _ _ _ _); [apply IH; lia | lia].
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).

  (** Twice the score that the rows give to column j. *)
  Definition score_from (beta : Z) (rows : list int) (j : nat) : Z :=
    add_up (fun y => Z.b2z (has y j) * (2 * bits y - beta)) rows.

  Lemma completes_scores prefix rest k j : completes c prefix rest -> marked c = Some k ->
    (j < n)%nat ->
    score_from (twice_beta k) prefix j + score_from (twice_beta k) rest j <= top_score k.
  Proof.
    intros [M i Hfits _ Hi -> ->] Hk Hj. unfold score_from. rewrite add_up_rows by lia.
    rewrite <- (fits_scores _ _ Hfits k Hk j Hj). apply Z.eq_le_incl, sum_ext. intros.
    now rewrite has_row, bits_row.
  Qed.

  Lemma scores_total beta rows : Forall (inside n) rows ->
    sum n (score_from beta rows) = 2 * squares rows + - beta * add_up bits rows.
  Proof.
    rewrite Forall_forall. intros H. unfold squares. rewrite <- !add_up_scale, <- add_up_add.
    unfold score_from. rewrite <- (add_up_sum n (fun y j => Z.b2z (has y j) * _)). apply add_up_ext.
    intros y Hy.
    rewrite (sum_ext _ _ (fun j => (2 * bits y - beta) * Z.b2z (has y j))), sum_scale by lia.
    fold (count n (has y)). rewrite <- bits_count by auto. lia.
  Qed.

  (** What is left for the squares of the later sums. *)
  Definition squares_budget (used : bool) (sums : list Z) : option Z :=
    do k <- (if used then marked c else None);
    Some ((Z.of_nat n * top_score k + twice_beta k * weight c) / 2 - add_up (fun s => s * s) sums).

  Lemma squares_budget_sound used prefix rest : completes c prefix rest ->
    within (squares_budget used (map bits prefix)) rest.
  Proof.
    intros H x. unfold squares_budget. destruct used; [|discriminate].
    destruct (marked c) as [k|] eqn:Hk; [|discriminate]. intros [= <-].
    pose proof (sum_le n _ _ (fun j => completes_scores prefix rest k j H Hk)) as Hscores.
    rewrite sum_add, sum_const, !scores_total in Hscores by eauto using prefix_inside, rest_inside.
    rewrite add_up_map, <- (completes_weight c Hc _ _ H). fold (squares prefix).
    apply Z.le_add_le_sub_l, Z.div_le_lower_bound; lia.
  Qed.
End Case.
