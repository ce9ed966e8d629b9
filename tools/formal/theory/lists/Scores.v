(** In a marked case no column outscores the mark, which limits the later ones of each. *)
From Zformal Require Import Budget.
From Zformal Require Export Room.

Local Opaque has Uint63.to_Z.

(** A number of later rows, the greatest first, and the least that they add to a column's score. *)
Definition gains := list (int * Z).

(** For each sum s on offer: what the lighter rows lack of s, and what the heavier ones exceed it
    by. *)
Definition pivots (offer : stock) : list (Z * Z * Z) :=
  map (fun '(s, _) =>
    (s, worth (fun t => Z.max 0 (s - t)) offer, worth (fun t => Z.max 0 (t - s)) offer)) offer.

(** The least ones in [some] of the rows, by those rows and by the others. *)
Definition least_ones (pivots : list (Z * Z * Z)) (rows need some : Z) : Z :=
  fold_right (fun '(s, lack, excess) =>
    Z.max (Z.max (s * some - lack) (need - s * (rows - some) - excess))) 0 pivots.

Definition gains_of (beta : Z) (q : quota) : gains :=
  let offer := map (fun g => (val (group_sum g), val (group_most g))) (groups q) in
  let rows := val (rows_left q) in
  let pivots := pivots offer in
  if rows <=? worth (fun _ => 1) offer then
    rev' (map_from (fun some =>
      (some, 2 * least_ones pivots rows (val (ones_left q)) (val some) - beta * val some))
            (S (idx (rows_left q))) 0)
  else [].

Lemma gains_of_sound n beta q rest j : quota_ok n q rest ->
  exists some gain, In (some, gain) (gains_of beta q) /\ val some = tally (through j) rest /\
    gain <= score_from beta rest j.
Proof.
  intros Hq. unfold gains_of. set (offer := map _ (groups q)). set (ones := tally (through j) rest).
  assert (Hoffer : forall f, (forall s, 0 <= f s) ->
    add_up (fun y => f (bits y)) rest <= worth f offer).
  { intros f Hf. unfold worth, offer. rewrite add_up_map.
    etransitivity; [|etransitivity;
      [apply (by_groups group_sum _ rest (fun _ => true) f (quota_cover _ _ _ Hq) Hf)|]];
      apply add_up_le; [cbn [Z.b2z]; lia|]. intros g Hg%(quota_most _ _ _ Hq).
    rewrite (tally_ext _ (weighs (group_sum g))) by (intros; apply andb_true_r).
    specialize (Hf (val (group_sum g))). nia. }
  pose proof (quota_rows _ _ _ Hq) as Hrows. pose proof (val_range (rows_left q)).
  pose proof (val_idx (rows_left q)).
  pose proof (tally_range (through j) rest) as Hones. fold ones in Hones.
  rewrite (proj2 (Z.leb_le _ _)) by (rewrite <- Hoffer, add_up_const; lia).
  assert (E : val (of_nat (Z.to_nat ones)) = ones) by (rewrite val_of_nat; lia).
  exists (of_nat (Z.to_nat ones)). eexists. split; [|split; [exact E|]].
  { unfold rev'. rewrite <- rev_alt, <- in_rev. change 0%uint63 with (of_nat 0).
    rewrite map_from_seq.
    apply in_map_iff. exists (Z.to_nat ones). split; [reflexivity | apply in_seq; lia]. }
  rewrite E, Hrows, (quota_ones _ _ _ Hq).
  set (held := add_up (fun y => Z.b2z (has y j) * bits y) rest).
  replace (score_from beta rest j) with (2 * held + - beta * ones)
    by (unfold held, ones, tally, through; rewrite <- !add_up_scale, <- add_up_add;
      apply add_up_ext; lia).
  enough (least_ones (pivots offer) (len rest) (add_up bits rest) ones <= held) by lia.
  unfold least_ones, pivots. generalize offer at 3. intros sums.
  induction sums as [|[s ?] sums IH]; cbn [map fold_right].
  { apply add_up_nonneg. intros y _.
    apply Z.mul_nonneg_nonneg; [apply b2z_range | apply popcount_range]. }
  apply Z.max_lub, IH. clear IH.
  pose proof (Hoffer (fun t => Z.max 0 (s - t)) ltac:(lia)).
  pose proof (Hoffer (fun t => Z.max 0 (t - s)) ltac:(lia)).
  enough (s * ones <= held + add_up (fun y => Z.max 0 (s - bits y)) rest /\
          add_up bits rest + s * ones <= held + s * len rest + add_up (fun y =>
            Z.max 0 (bits y - s)) rest)
    by (cbv beta in *; lia).
  unfold held, ones, tally, through. rewrite <- add_up_const, <- add_up_scale, <- !add_up_add.
  split; apply add_up_le; intros y _; destruct (has y j); cbn [Z.b2z]; lia.
Qed.

(** What columns j, j + 1 and so on may still score. The list is empty if the rule is not used. *)
Fixpoint credits_ok (beta : Z) (rest : list int) (j : nat) (credits : list Z) : Prop :=
  match credits with
  | [] => True
  | z :: others => score_from beta rest j <= z /\ credits_ok beta rest (S j) others
  end.

Fixpoint charge (gain : Z) (x : int) (credits : list Z) : list Z :=
  match credits with
  | [] => []
  | z :: others => (if (x land 1 =? 0)%uint63 then z else z - gain) :: charge gain (x >> 1) others
  end.

Definition credits_after (beta : Z) (x : int) (credits : list Z) : list Z :=
  match credits with [] => [] | _ => charge (2 * bits x - beta) x credits end.

Lemma credits_after_ok beta x rest credits :
  credits_ok beta (x :: rest) 0 credits -> credits_ok beta rest 0 (credits_after beta x credits).
Proof.
  replace (credits_after beta x credits) with (charge (2 * bits x - beta) x credits)
    by now destruct credits.
  enough (H : forall j y, (forall i, has y i = has x (j + i)) ->
    credits_ok beta (x :: rest) j credits ->
      credits_ok beta rest j (charge (2 * bits x - beta) y credits))
    by now apply H.
  induction credits as [|z credits IH]; intros j y Hy; trivial. intros [Hz Hothers]. split.
  - rewrite odd_spec, Hy, Nat.add_0_r. unfold score_from in *. cbn [add_up] in Hz.
    destruct (has x j); cbn [negb Z.b2z] in *; lia.
  - apply IH; trivial. intros. now rewrite has_half, Hy, Nat.add_succ_comm.
Qed.

Fixpoint most_affordable (table : gains) (limit : int) (credit : Z) : option int :=
  match table with
  | [] => None
  | (some, gain) :: fewer =>
      if (some <=? limit)%uint63 && (gain <=? credit) then Some some
        else most_affordable fewer limit credit
  end.

Fixpoint cap_by_credits (table : gains) (credits : list Z) (r : room) : option room :=
  match credits, r with
  | z :: credits, s :: r =>
      do limit <- most_affordable table (most_ones s) z;
      do r <- cap_by_credits table credits r;
      Some (cap_ones s limit :: r)
  | _, _ => Some r
  end.

Definition narrow_by_scores (q : quota) (table : gains) (credits : list Z) (r : room) :
  option room :=
  match credits with
  | [] => Some r
  | _ => do r <- cap_by_credits table credits r; narrow_room q (fun _ s => s) r
  end.

Lemma gains_fall beta q limit credit some gain : In (some, gain) (gains_of beta q) ->
  val some <= val limit -> gain <= credit ->
  yields (most_affordable (gains_of beta q) limit credit) (fun most => val some <= val most).
Proof.
  unfold gains_of. destruct (_ <=? _); [|intros []]. unfold rev'. change 0%uint63 with (of_nat 0).
  rewrite <- rev_alt, map_from_seq. set (f := fun k : nat => _). intros H Hlimit Hgain. revert H.
  assert (Hsmall : Z.of_nat (S (idx (rows_left q))) <= 2 ^ 63)
    by (pose proof (val_range (rows_left q)); pose proof (val_idx (rows_left q)); lia).
  induction (S (idx (rows_left q))) as [|count IH]; [intros []|].
  rewrite seq_S, map_app, rev_app_distr. cbn [Nat.add map rev app]. intros H.
  assert (val some <= val (of_nat count)).
  { destruct H as [[= <- _]|(i & [= <- _] & ?%in_seq)%in_rev%in_map_iff]; rewrite !val_of_nat; lia.
    }
  unfold f at 1. cbn [most_affordable]. destruct (_ && _) eqn:E; [assumption|].
  destruct H as [H|H]; [|apply IH; [lia | exact H]]. apply pair_equal_spec in H as [Hsome Hsame].
  rewrite Hsame, Hsome, leb_val, !(proj2 (Z.leb_le _ _)) in E by assumption. discriminate E.
Qed.

Theorem narrow_by_scores_ok n beta q credits r rest : quota_ok n q rest -> Forall (inside n) rest ->
  credits_ok beta rest 0 credits -> room_ok n r rest ->
  yields (narrow_by_scores q (gains_of beta q) credits r) (fun r => room_ok n r rest).
Proof.
  intros Hq Hinside Hcredits Hr.
  assert (H : yields (cap_by_credits (gains_of beta q) credits r) (fun r => room_ok n r rest)).
  { unfold room_ok in *. revert r Hcredits Hr. generalize 0%nat, n.
    induction credits as [|z credits IH]; intros j count r Hcredits Hr; [exact Hr|].
    destruct count; inversion_clear Hr as [|? s ? others Hs Hothers]; [constructor|].
    destruct Hcredits as [Hz Hcredits], (gains_of_sound n beta q rest j Hq)
      as (some & gain & Hin & E & Hgain).
    cbn [cap_by_credits].
    eapply yields_then; [apply (gains_fall _ _ _ _ _ _ Hin); destruct Hs; lia|].
    intros limit Hlimit. cbv beta in Hlimit.
    eapply yields_then; [exact (IH _ _ _ Hcredits Hothers)|].
    intros r' Hr'. constructor; [apply cap_ones_ok; [exact Hs | lia] | exact Hr']. }
  destruct credits; [exact Hr|]. eapply yields_then; [exact H|]. intros r' Hr'.
  eapply narrow_room_ok; eauto.
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.

  Definition beta_of : Z := match marked c with Some k => twice_beta k | None => 0 end.

  Definition first_credits (used : bool) (prefix : list int) : list Z :=
    match (if used then marked c else None) with
    | Some k => map (fun j => top_score k - score_from (twice_beta k) prefix j) (seq 0 (width c))
    | None => []
    end.

  Lemma first_credits_ok used prefix rest : completes c prefix rest ->
    credits_ok beta_of rest 0 (first_credits used prefix).
  Proof.
    intros H. unfold first_credits, beta_of. destruct used; [|exact I].
    destruct (marked c) as [k|] eqn:Hk; [|exact I].
    assert (Hn : (0 + width c <= width c)%nat) by lia. revert Hn. generalize 0%nat.
    generalize (width c) at 1 3.
    intros count. induction count as [|count IH]; intros j Hj; [exact I|]. split; [|apply IH; lia].
    pose proof (completes_scores c Hc prefix rest k j H Hk). lia.
  Qed.
End Case.
