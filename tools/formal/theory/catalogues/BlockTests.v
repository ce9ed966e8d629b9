(** What the six tests of docs/marks.md rest on: facts about a family that grows into a matrix of
    the catalogue's kind. *)
From Zformal Require Import Statement Model Sums Binomial Counting Rearrange.
From Zformal Require Export Family.

Record of_kind (k : kind) (P : matrix) : Prop := {
  kind_admissible : admissible (set_size k) (set_limit k) (points k) (blocks k) P;
  kind_ones : (least_ones k <= ones (points k) (blocks k) P)%nat;
  kind_degrees : forall p, (p < points k)%nat -> Z.of_nat (least_degree k) <= row_sum (blocks k) P p }.

Lemma of_kind_rearranged k M P : rearranged (points k) (blocks k) M P -> of_kind k P -> of_kind k M.
Proof.
  intros (p & q & Pp & Pq & E) [A O D].
  assert (forall i, (i < points k)%nat -> row_sum (blocks k) M i = row_sum (blocks k) (image p q P) i) as R.
  { intros i I. apply sum_ext. intros j J. now rewrite E. }
  split.
  - intros (rs & cs & Rs & Cs & H). apply (admissible_image _ _ _ _ p q P Pp Pq A).
    exists rs, cs. do 2 (split; [assumption|]). intros i j I J. unfold image.
    rewrite <- E; [auto | now apply Rs | now apply Cs].
  - rewrite <- (ones_image _ _ p q P Pp Pq) in O. apply Nat2Z.inj_le in O. apply Nat2Z.inj_le.
    rewrite ones_by_rows in *. now rewrite (sum_ext _ _ _ R).
  - intros i I. rewrite R, row_sum_image; auto using permutes_below.
Qed.

(** A binomial coefficient lies above each of its chords from q to q + 1, outside them. *)
Lemma choose_chord a q x : 0 <= q -> 0 <= x ->
  choose q (S a) + (x - q) * choose q a <= choose x (S a).
Proof.
  assert (forall u d, 0 <= u -> 0 <= d ->
    d * choose u a <= choose (u + d) (S a) - choose u (S a) <= d * choose (u + d) a) as H.
  { intros u d U. revert d. apply natlike_ind; [rewrite Z.add_0_r; lia|]. intros d D IH.
    unfold Z.succ. rewrite Z.add_assoc, choose_succ by lia.
    pose proof (choose_mono u (u + d) a). pose proof (choose_mono (u + d) (u + d + 1) a). nia. }
  intros Q X. destruct (Z.le_ge_cases q x); [specialize (H q (x - q)) | specialize (H x (q - x))];
    rewrite Zplus_minus in H; lia.
Qed.

Section Rest.
  Variables (k : kind) (rest f : family).
  Notation T := (points k).
  Hypotheses (complete : length (rest ++ f) = blocks k) (good : of_kind k (family_matrix (rest ++ f))).

  Lemma rest_ones : Z.of_nat (least_ones k) - over (block_size T) f <= over (block_size T) rest.
  Proof.
    pose proof (inj_le _ _ (kind_ones _ _ good)) as H. rewrite ones_by_rows, rows_total, <- complete in H.
    enough (Z.of_nat (least_ones k) <= over (block_size T) (rest ++ f)) by (rewrite over_app in *; lia).
    rewrite over_nth. exact H.
  Qed.

  Lemma rest_degree p : (p < T)%nat -> Z.of_nat (least_degree k) - degree f p <= degree rest p.
  Proof.
    intros H%(kind_degrees _ _ good). rewrite <- complete in H.
    enough (Z.of_nat (least_degree k) <= degree (rest ++ f) p) by (unfold degree in *; rewrite over_app in *; lia).
    unfold degree. rewrite over_nth. exact H.
  Qed.

  Lemma rest_deficit :
    sum T (fun p => Z.max 0 (Z.of_nat (least_degree k) - degree f p)) <= over (block_size T) rest.
  Proof.
    rewrite <- degrees_total. apply sum_le. intros p H%rest_degree. pose proof (degree_range rest p). lia.
  Qed.

  Lemma rest_sets a need q : set_size k = S a -> 0 <= q -> need <= over (block_size T) rest ->
    let r := Z.of_nat (length rest) in
    over (fun x => choose (block_size T x) (S a)) f + r * choose q (S a) + (need - r * q) * choose q a
    <= (Z.of_nat (set_limit k) - 1) * choose (Z.of_nat T) (S a).
  Proof.
    intros A Q Need r. pose proof (argument_a _ _ _ _ _ (kind_admissible _ _ good)) as H.
    rewrite A, <- complete in H. eapply Z.le_trans; [|exact H]. clear H.
    apply Z.le_trans with (over (fun x => choose (block_size T x) (S a)) (rest ++ f));
      [rewrite over_app | rewrite over_nth; apply Z.le_refl].
    assert (over (fun x => choose q (S a) - q * choose q a + choose q a * block_size T x) rest <=
      over (fun x => choose (block_size T x) (S a)) rest) as H.
    { apply over_le. intros x _. pose proof (choose_chord a q (block_size T x) Q (proj1 (count_range _ _))). lia. }
    rewrite over_linear in H. fold r in H. pose proof (choose_nonneg q a). nia.
  Qed.

  Lemma few_blocks x : Z.of_nat (set_size k) <= block_size T x ->
    over (fun z => Z.b2z (subset x z)) f <= Z.of_nat (set_limit k) - 1.
  Proof.
    intros (ps & Ps & H)%choose_members.
    eapply Z.le_trans; [|exact (few_columns _ _ _ _ _ ps (kind_admissible _ _ good) Ps)].
    apply Z.le_trans with (over (fun z => Z.b2z (subset x z)) (rest ++ f)).
    - rewrite over_app, (over_nth _ rest).
      pose proof (count_range (length rest) (fun j => subset x (nth j rest 0%uint63))). unfold count in *. lia.
    - rewrite over_nth, complete. apply (count_le _ (fun j => subset x (nth j (rest ++ f) 0%uint63))).
      intros j _ S. rewrite subset_spec in S. apply forallb_forall. intros p I. exact (S p (H p I)).
  Qed.
End Rest.
