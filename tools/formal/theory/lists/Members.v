(** The list of the sorted rows that can follow a prefix, and how it follows from its parent's. *)
From Zformal Require Import Rearrange.
From Zformal Require Export Room Refinement.

Local Opaque has Uint63.to_Z.

(** The members of each sum. *)
Definition listing := list (group * list int).

Fixpoint members_with (s : int) (l : listing) : list int :=
  match l with
  | [] => []
  | (g, members) :: others => if (group_sum g =? s)%uint63 then members else members_with s others
  end.

Definition listing_ok (joins : int) (q : quota) (l : listing) (rest : list int) : Prop :=
  map fst l = groups q /\
  forall g members y, In (g, members) l -> In y rest -> popcount y = group_sum g ->
    sorted joins y ->
    In y members.

Lemma in_members_with n joins q l rest y : quota_ok n q rest -> listing_ok joins q l rest ->
  In y rest -> sorted joins y -> In y (members_with (popcount y) l).
Proof.
  intros Hq [Hgroups Hl] Hy Hsorted. destruct (quota_cover _ _ _ Hq y Hy) as (g & Hg & E).
  rewrite <- Hgroups in Hg. clear Hgroups. induction l as [|[g' members] l IH]; [easy|].
  cbn [members_with]. destruct (_ =? _)%uint63 eqn:F.
  - apply eqb_spec in F. apply (Hl g'); auto with datatypes.
  - apply IH; [eauto with datatypes|]. destruct Hg as [<-|]; [|easy].
    cbn [fst] in E. now rewrite E, eqb_refl in F.
Qed.

(** Refines the members, except, if [capped], those greater than x. *)
Fixpoint refine_all (b : int) (r : refinement) (capped : bool) (x : int)
  (members found : list int) :=
  match members with
  | [] => found
  | y :: others =>
      refine_all b r capped x others (if capped && is_greater y x then found
        else refine b r y found)
  end.

Lemma in_refine_all b r capped x y z members : capped && is_greater z x = false ->
  (forall found, In y (refine b r z found)) ->
  forall found, In z members \/ In y found -> In y (refine_all b r capped x members found).
Proof.
  intros Hcap Hz. induction members as [|w members IH]; intros found; [now intros [|]|].
  intros [[->|]|]; apply IH; [rewrite Hcap| |destruct (_ && is_greater w x)];
    auto using refine_keeps.
Qed.

Definition joins_after (joins x : int) : int := minus joins (x lxor (x >> 1)).

Definition next_listing (b : int) (r : refinement) (x : int) (parent : listing) (q : quota) :
  listing :=
  map (fun g =>
    (g, refine_all b r (weighs (group_sum g) x) x (members_with (group_sum g) parent) []))
    (groups q).

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).

  Definition joins_ok (prefix : list int) (joins : int) : Prop :=
    forall j, has joins j = true -> (S j < n)%nat /\ alike c prefix j (S j).

  Definition first_joins : int :=
    mask_of n (fun j => (S j <? n)%nat && (col_lo c j =? col_lo c (S j)) &&
      (col_hi c j =? col_hi c (S j))).

  Lemma first_joins_ok : joins_ok [] first_joins.
  Proof.
    intros j. unfold first_joins. rewrite has_mask_of by (red in Hc; lia).
    rewrite !andb_true_iff, !Z.eqb_eq, !Nat.ltb_lt. now repeat split.
  Qed.

  Lemma has_joins_after joins x j :
    has (joins_after joins x) j = true <-> has joins j = true /\ has x j = has x (S j).
  Proof.
    unfold joins_after. rewrite has_minus, has_lxor, has_half.
    now destruct (has joins j), (has x j), (has x (S j)).
  Qed.

  Lemma joins_after_ok prefix joins x :
    joins_ok prefix joins -> joins_ok (x :: prefix) (joins_after joins x).
  Proof.
    intros H j [(? & ? & ? & ?)%H ?]%has_joins_after. repeat split; trivial. intros y [<-|]; auto.
  Qed.

  Lemma joined_alike prefix joins u v : joins_ok prefix joins -> (u < v)%nat ->
    (forall j, (u <= j < v)%nat -> has joins j = true) -> (v < n)%nat /\ alike c prefix u v.
  Proof.
    intros H. induction 1 as [|v Huv IH]; intros Hjoined; [apply H, Hjoined; lia|].
    destruct IH as (_ & ? & ? & E); [intros; apply Hjoined; lia|].
    destruct (H v) as (? & ? & ? & F); [apply Hjoined; lia|].
    repeat split; trivial; try congruence. intros. now rewrite E, F.
  Qed.

  (** Some sorted form of y refines to y. *)
  Lemma sorted_form prefix b coarse fine s y : joins_ok prefix coarse ->
    (forall j, has fine j = true -> has coarse j = true) ->
    inside n y -> sorted fine y -> passes b s y = true ->
    exists z, similar c prefix y z /\ sorted coarse z /\
      forall found, In y (refine b (refinement_of b n coarse fine s) z found).
  Proof.
    intros Hjoins Hfiner Hy Hsorted Hpasses. apply refine_complete; auto using similar_refl.
    - intros u v z z' Huv Hjoined. destruct (joined_alike _ _ _ _ Hjoins Huv Hjoined).
      apply similar_exchange; trivial. lia.
    - red in Hc. lia.
    - apply Hjoins.
  Qed.

  Lemma similar_completes prefix rest y z :
    completes c prefix rest -> In y rest -> similar c prefix y z ->
    exists other, completes c prefix other /\ In z other /\ popcount z = popcount y /\
      tally (Uint63.eqb y) rest <= tally (Uint63.eqb z) other.
  Proof.
    intros H Hy Hz. assert (E : popcount z = popcount y).
    { apply to_Z_inj, (similar_bits c Hc prefix); trivial. clear Hz. revert y Hy.
      apply Forall_forall. now apply rest_inside with prefix. }
    destruct Hz as (q & Hq & ->). exists (map (permuted c q) rest).
    split; [now apply completes_permuted|]. split; [now apply in_map|]. split; [easy|].
    unfold tally at 2. rewrite add_up_map. apply tally_le. intros ? _ <-%eqb_spec. apply eqb_refl.
  Qed.

  Lemma next_row_sorted x prefix rest joins :
    (given c <= length prefix)%nat -> joins_ok prefix joins ->
    completes c (x :: prefix) rest -> sorted joins x.
  Proof.
    intros Hgiven Hjoins H j (Hj & Halike)%Hjoins Hone. destruct (has x j) eqn:Hzero; [easy|].
    exfalso.
    assert (Hx : inside n x) by (apply prefix_inside in H; [now inversion H | easy]).
    assert (Hz : forall i, has (permuted c (exchange j (S j)) x) i = has x (exchange j (S j) i)).
    { intros i. rewrite has_permuted by easy. compare_nats; [easy|].
      rewrite (inside_high n); trivial. pose proof (exchange_spec j (S j) i). lia. }
    apply (last_row_greatest c Hc x prefix rest x (permuted c (exchange j (S j)) x));
      auto with datatypes.
    - apply (similar_exchange c Hc prefix x x _ j (S j)); auto using similar_refl. lia.
    - exists j. split; [|split; [easy | intros i ?]]; rewrite Hz; [rewrite <- Hone|]; f_equal;
        [pose proof (exchange_spec j (S j) j) | pose proof (exchange_spec j (S j) i)]; lia.
  Qed.

  Lemma not_too_great x prefix rest y z :
    (given c <= length prefix)%nat -> completes c (x :: prefix) rest ->
    In y rest -> similar c prefix y z -> weighs (popcount y) x = true -> ~ exceeds z x.
  Proof.
    intros Hgiven H Hy Hz E%eqb_spec.
    apply (last_row_greatest c Hc x prefix rest y); auto with datatypes.
    unfold bits. now rewrite E.
  Qed.

  Lemma next_listing_ok b prefix joins parent_quota parent x s q rest :
    (given c <= length prefix)%nat -> joins_ok prefix joins ->
    (forall other, completes c prefix other ->
      quota_ok n parent_quota other /\ listing_ok joins parent_quota parent other) ->
    completes c (x :: prefix) rest -> (forall y, In y rest -> passes b s y = true) ->
    listing_ok (joins_after joins x) q
      (next_listing b (refinement_of b n joins (joins_after joins x) s) x parent q) rest.
  Proof.
    intros Hgiven Hjoins Hparent H Hpasses.
    split; [unfold next_listing; rewrite map_map; apply map_id|].
    intros g members y (? & [= -> <-] & _)%in_map_iff Hy <- Hsorted.
    pose proof (rest_inside c Hc _ _ H) as Hinside. rewrite Forall_forall in Hinside.
    destruct (sorted_form prefix b joins (joins_after joins x) s y) as (z & Hz & Hcoarse & Hfound);
      auto.
    { now intros j []%has_joins_after. }
    apply in_refine_all with z; trivial.
    - apply not_true_iff_false. intros [E F%is_greater_sound]%andb_true_iff.
      now apply (not_too_great x prefix rest y z).
    - left. destruct (similar_completes prefix (x :: rest) y z)
        as (other & [? ?]%Hparent & ? & <- & _);
        auto using completes_back with datatypes.
      now apply (in_members_with n joins parent_quota _ other).
  Qed.

  (** A row that shared b columns with a - 1 rows of the prefix would complete a minor. *)
  Lemma no_minor prefix rest meet y : completes c prefix rest -> In y rest ->
    Z.of_nat (minor_rows c) - 1 <= tally (subset meet) prefix ->
      bits (y land meet) < Z.of_nat (minor_cols c).
  Proof.
    intros H Hy Hmeet. apply Z.nle_gt. intros Hmany%(few_rows c Hc prefix rest); trivial.
    pose proof (tally_one (subset (y land meet)) _ _ Hy (subset_land_l _ _)).
    assert (tally (subset meet) prefix <= tally (subset (y land meet)) prefix); [|lia].
    apply tally_le. intros z _. apply subset_trans, subset_land_r.
  Qed.
End Case.
