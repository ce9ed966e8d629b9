(** What the candidate lists speak of: the ways to complete some first rows.

    A completion need only be the greatest of its class as far as the prefix goes. So, unlike the
    models, the completions are closed under exchanging columns that the prefix cannot tell apart,
    and each fact about one row holds for all the rows that sort to it. *)
From Zformal Require Import Binomial Counting Rearrange.
From Zformal Require Export Tally.

(** A row fits in a mask, and the counters of Slices.v reach 8. *)
Definition listable (c : case) : Prop :=
  (height c <= 62 /\ width c <= 62 /\ 1 <= minor_rows c <= 8 /\ 1 <= minor_cols c <= 8 /\
   given c <= height c)%nat.

(** Whether x has the 1 in the first column where it differs from y. *)
Definition is_greater (x y : int) : bool :=
  let d := (x lxor y)%uint63 in negb (x land (d lxor (d land (d - 1))) =? 0)%uint63.

Lemma lowest_bit j : forall d, Z.testbit d (Z.of_nat j) = true ->
  Z.testbit (d - 1) (Z.of_nat j) = false <-> forall i, (i < j)%nat ->
    Z.testbit d (Z.of_nat i) = false.
Proof.
  induction j as [|j IH]; intros d Hd.
  { change (Z.of_nat 0) with 0 in *. rewrite Z.bit0_odd in *. rewrite Z.odd_sub, Hd.
    split; [lia | easy]. }
  rewrite Nat2Z.inj_succ in *. destruct (Z.Even_or_Odd d) as [[h ->]|[h ->]].
  - replace (2 * h - 1) with (2 * (h - 1) + 1) by lia. rewrite Z.testbit_even_succ in Hd by lia.
    rewrite Z.testbit_odd_succ, IH by (trivial; lia). split; intros H i Hi.
    + destruct i; [apply Z.testbit_even_0|].
      rewrite Nat2Z.inj_succ, Z.testbit_even_succ, H; trivial; lia.
    + rewrite <- (H (S i)), Nat2Z.inj_succ, Z.testbit_even_succ; trivial; lia.
  - rewrite Z.testbit_odd_succ in Hd by lia. rewrite Z.add_simpl_r, Z.testbit_even_succ, Hd by lia.
    split; [easy|]. intros H. rewrite <- (H 0%nat), Z.testbit_odd_0; trivial; lia.
Qed.

Definition exceeds (x y : int) : Prop :=
  exists j, has x j = true /\ has y j = false /\ forall i, (i < j)%nat -> has x i = has y i.

Lemma is_greater_sound x y : is_greater x y = true -> exceeds x y.
Proof.
  unfold is_greater. set (d := (x lxor y)%uint63). set (low := (x land _)%uint63). intros H.
  destruct (tally_cases (has low) (seq 0 63)) as [E|(j & _ & E)].
  - replace low with 0%uint63 in H; [easy|]. apply has_ext. intros j Hj. rewrite has_0.
    destruct (has low j) eqn:F; [|easy]. apply (tally_one _ (seq 0 63)) in F; [lia|].
    apply in_seq. lia.
  - pose proof (has_below _ _ E) as Hj. unfold low in E. rewrite has_land, has_lxor, has_land in E.
    destruct (has x j) eqn:Hx, (has d j) eqn:Hd, (has (d - 1) j) eqn:Hless; try discriminate E.
    unfold has in Hless. rewrite sub_spec in Hless. change wB with (2 ^ 63) in Hless.
    rewrite Z.mod_pow2_bits_low in Hless by lia.
    exists j. split; [easy|]. split.
    + unfold d in Hd. rewrite has_lxor, Hx in Hd. now destruct (has y j).
    + intros i Hi. apply xorb_eq. rewrite <- has_lxor. now apply (proj1 (lowest_bit j (val d) Hd)).
Qed.

Lemma is_greater_complete x y : exceeds x y -> is_greater x y = true.
Proof.
  intros (j & Hx & Hy & Hbefore). unfold is_greater. set (d := (x lxor y)%uint63).
  assert (Hd : has d j = true) by (unfold d; now rewrite has_lxor, Hx, Hy).
  apply negb_true_iff, not_true_iff_false. rewrite empty_spec. intros H. specialize (H j).
  rewrite has_land, has_lxor, has_land, Hx, Hd in H.
  enough (E : has (d - 1) j = false) by now rewrite E in H.
  pose proof (has_below _ _ Hx). unfold has. rewrite sub_spec. change wB with (2 ^ 63).
  rewrite Z.mod_pow2_bits_low by lia. apply lowest_bit; trivial. intros i Hi.
  change (has d i = false). unfold d. rewrite has_lxor, Hbefore by easy. apply xorb_nilpotent.
Qed.

Lemma exceeds_trans x y z : exceeds x y -> exceeds y z -> exceeds x z.
Proof.
  intros (i & Hx & Hy & Hi) (j & Hy' & Hz & Hj). destruct (lt_eq_lt_dec i j) as [[Hlt| ->]|Hlt].
  - exists i. rewrite <- Hj by easy. repeat split; trivial. intros. rewrite Hi, Hj; auto; lia.
  - congruence.
  - exists j. rewrite Hi by easy. repeat split; trivial. intros. rewrite Hi, Hj; auto; lia.
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation m := (height c).
  Notation n := (width c).
  Notation a := (Z.of_nat (minor_rows c)).
  Notation b := (Z.of_nat (minor_cols c)).

  Definition row_of (M : matrix) (i : nat) : int := mask_of n (M i).

  (** The first k rows, the last one first, and the other rows in their order. *)
  Definition prefix_of (M : matrix) (k : nat) : list int := rev (map (row_of M) (seq 0 k)).
  Definition rest_of (M : matrix) (k : nat) : list int := map (row_of M) (seq k (m - k)).

  Definition greatest_in (k : nat) (M : matrix) : Prop :=
    forall p q, permutes m p -> permutes n q -> fits c (image p q M) ->
      ~ greater k n (image p q M) M.

  Inductive completes (prefix rest : list int) : Prop :=
    Completion M k : fits c M -> greatest_in k M -> (given c <= k <= m)%nat ->
      prefix = prefix_of M k -> rest = rest_of M k -> completes prefix rest.

  Lemma has_row_of M i j : has (row_of M i) j = (j <? n)%nat && M i j.
  Proof. red in Hc. unfold row_of. now rewrite has_mask_of by lia. Qed.

  Lemma has_row M i j : (j < n)%nat -> has (row_of M i) j = M i j.
  Proof. intros. rewrite has_row_of. now compare_nats. Qed.

  Lemma row_inside M i : inside n (row_of M i).
  Proof. intros j. rewrite has_row_of. now compare_nats. Qed.

  Lemma bits_row M i : bits (row_of M i) = row_sum n M i.
  Proof. rewrite (bits_count n) by apply row_inside. apply count_ext. apply has_row. Qed.

  Lemma row_ext M N i k : (forall j, (j < n)%nat -> M i j = N k j) -> row_of M i = row_of N k.
  Proof. intros H. apply has_ext. intros j _. rewrite !has_row_of. compare_nats; cbn; auto. Qed.

  Lemma prefix_of_S M k : prefix_of M (S k) = row_of M k :: prefix_of M k.
  Proof. unfold prefix_of. now rewrite seq_S, map_app, rev_app_distr. Qed.

  Lemma prefix_length M k : length (prefix_of M k) = k.
  Proof. unfold prefix_of. now rewrite rev_length, map_length, seq_length. Qed.

  Lemma rest_length M k : length (rest_of M k) = (m - k)%nat.
  Proof. unfold rest_of. now rewrite map_length, seq_length. Qed.

  Lemma rest_of_S M k : (k < m)%nat -> rest_of M k = row_of M k :: rest_of M (S k).
  Proof. intros. unfold rest_of. now replace (m - k)%nat with (S (m - S k)) by lia. Qed.

  Lemma in_prefix M k y : In y (prefix_of M k) <-> exists i, row_of M i = y /\ (i < k)%nat.
  Proof.
    unfold prefix_of. rewrite <- in_rev, in_map_iff. setoid_rewrite in_seq.
    split; intros (i & ? & ?); exists i; split; trivial; lia.
  Qed.

  Lemma in_rest M k y : In y (rest_of M k) <-> exists i, row_of M i = y /\ (k <= i < m)%nat.
  Proof.
    unfold rest_of. rewrite in_map_iff. setoid_rewrite in_seq.
    split; intros (i & ? & ?); exists i; split; trivial; lia.
  Qed.

  Lemma add_up_prefix f M k : add_up f (prefix_of M k) = sum k (fun i => f (row_of M i)).
  Proof. unfold prefix_of. now rewrite add_up_rev, add_up_map, add_up_seq. Qed.

  Lemma add_up_rows f M k : (k <= m)%nat ->
    add_up f (prefix_of M k) + add_up f (rest_of M k) = sum m (fun i => f (row_of M i)).
  Proof.
    intros. unfold prefix_of, rest_of. rewrite add_up_rev, !add_up_map, <- add_up_app, <- seq_app.
    rewrite add_up_seq. f_equal. lia.
  Qed.

  Lemma add_up_rest f M k : (k <= m)%nat ->
    add_up f (rest_of M k) = sum m (fun i => Z.b2z (k <=? i)%nat * f (row_of M i)).
  Proof.
    intros. rewrite <- add_up_seq. replace m with (k + (m - k))%nat at 1 by lia.
    rewrite seq_app, add_up_app, add_up_seq, sum_zero by (intros; now compare_nats).
    unfold rest_of. rewrite add_up_map. apply add_up_ext. intros i ?%in_seq.
    compare_nats. cbn [Z.b2z]. lia.
  Qed.

  Lemma greatest_in_less k k' M : (k <= k')%nat -> greatest_in k' M -> greatest_in k M.
  Proof.
    intros Hk H p q Hp Hq Hfits (i & j & Hi & Hrest). apply (H p q); trivial.
    exists i, j. split; [lia | easy].
  Qed.

  Lemma model_completes M k : model c M -> (given c <= k <= m)%nat ->
    completes (prefix_of M k) (rest_of M k).
  Proof.
    intros [Hfits H] Hk. apply Completion with M k; trivial. now apply greatest_in_less with m.
  Qed.

  Lemma completes_back x prefix rest : (given c <= length prefix)%nat ->
    completes (x :: prefix) rest -> completes prefix (x :: rest).
  Proof.
    intros Hgiven [M [|k] Hfits Hgreatest Hk E ->]; [easy|]. rewrite prefix_of_S in E.
    injection E as -> ->. rewrite prefix_length in Hgiven.
    apply Completion with M k; trivial; [|lia|now rewrite <- rest_of_S by lia].
    apply greatest_in_less with (S k); auto.
  Qed.

  Lemma completes_length prefix rest : completes prefix rest ->
    (given c <= length prefix /\ length prefix + length rest = m)%nat.
  Proof. intros [M k _ _ Hk -> ->]. rewrite prefix_length, rest_length. lia. Qed.

  Lemma prefix_inside prefix rest : completes prefix rest -> Forall (inside n) prefix.
  Proof.
    intros [M k _ _ _ -> _]. apply Forall_forall. intros y (i & <- & _)%in_prefix. apply row_inside.
  Qed.

  Lemma rest_inside prefix rest : completes prefix rest -> Forall (inside n) rest.
  Proof.
    intros [M k _ _ _ _ ->]. apply Forall_forall. intros y (i & <- & _)%in_rest. apply row_inside.
  Qed.

  Lemma completes_weight prefix rest : completes prefix rest ->
    add_up bits prefix + add_up bits rest = weight c.
  Proof.
    intros [M k Hfits _ Hk -> ->]. rewrite add_up_rows, <- (fits_weight _ _ Hfits) by lia.
    apply sum_ext. intros. apply bits_row.
  Qed.

  Lemma column_parts M k j : (k <= m)%nat -> (j < n)%nat ->
    tally (through j) (prefix_of M k) + tally (through j) (rest_of M k) = col_sum m M j.
  Proof.
    intros. unfold tally, through. rewrite add_up_rows by easy.
    apply sum_ext. intros. now rewrite has_row.
  Qed.

  (** At most a - 1 rows hold any b columns. *)
  Lemma few_rows prefix rest set : completes prefix rest -> b <= bits set ->
    tally (subset set) prefix + tally (subset set) rest <= a - 1.
  Proof.
    intros [M k Hfits _ Hk -> ->] Hset. unfold tally. rewrite add_up_rows by lia.
    apply Z.nlt_ge. intros Hmany. apply (fits_admissible _ _ Hfits).
    destruct (choose_members (minor_rows c) m (fun i => subset set (row_of M i)))
      as (rows & Hrows & Hhold); [unfold count; lia|].
    setoid_rewrite subset_spec in Hhold.
    assert (Hinside : inside n set).
    { destruct rows as [|i]; [destruct Hrows as [E _]; cbn in E; red in Hc; lia|].
      intros j Hj. apply (row_inside M i), Hhold; auto with datatypes. }
    rewrite (bits_count n) in Hset by easy. apply choose_members in Hset as (cols & Hcols & Hin).
    exists rows, cols. do 2 (split; trivial). intros i j Hi Hj. rewrite <- has_row; auto.
  Qed.

  (** * Columns that the prefix cannot tell apart *)

  Definition alike (prefix : list int) (i j : nat) : Prop :=
    col_lo c i = col_lo c j /\ col_hi c i = col_hi c j /\ forall y, In y prefix ->
      has y i = has y j.

  Definition symmetry (prefix : list int) (q : nat -> nat) : Prop :=
    permutes n q /\ forall j, (j < n)%nat -> alike prefix (q j) j.

  Definition permuted (q : nat -> nat) (y : int) : int := mask_of n (fun j => has y (q j)).

  (** z is y with such columns rearranged. *)
  Definition similar (prefix : list int) (y z : int) : Prop :=
    exists q, symmetry prefix q /\ z = permuted q y.

  Lemma has_permuted q y j : has (permuted q y) j = (j <? n)%nat && has y (q j).
  Proof. red in Hc. unfold permuted. now rewrite has_mask_of by lia. Qed.

  Lemma permuted_row q M i :
    permutes n q -> permuted q (row_of M i) = row_of (image (fun i => i) q M) i.
  Proof.
    intros Hq. apply has_ext. intros j _. rewrite has_permuted, (has_row_of (image _ _ _)).
    compare_nats; [|easy]. now rewrite has_row by now apply permutes_below.
  Qed.

  Lemma similar_refl prefix y : inside n y -> similar prefix y y.
  Proof.
    intros Hy. exists (fun j => j). split; [split; [apply permutes_id | easy]|].
    apply has_ext. intros j _. rewrite has_permuted.
    compare_nats; [easy | now apply inside_high with n].
  Qed.

  Lemma similar_inside prefix y z : similar prefix y z -> inside n z.
  Proof. intros (q & _ & ->) j. rewrite has_permuted. now compare_nats. Qed.

  Lemma similar_bits prefix y z : inside n y -> similar prefix y z -> bits z = bits y.
  Proof.
    intros Hy Hz. rewrite !(bits_count n) by eauto using similar_inside.
    destruct Hz as (q & [Hq _] & ->). unfold count.
    rewrite <- (sum_permute n q (fun j => Z.b2z (has y j))) by easy.
    apply sum_ext. intros. rewrite has_permuted. now compare_nats.
  Qed.

  Lemma similar_exchange prefix y z z' u v : (u < n)%nat -> (v < n)%nat -> alike prefix u v ->
    similar prefix y z -> (forall j, has z' j = has z (exchange u v j)) -> similar prefix y z'.
  Proof.
    intros Hu Hv (Elo & Ehi & Erows) (q & [Hq Halike] & ->) Hz'.
    exists (fun j => q (exchange u v j)). split; [split|].
    - apply permutes_compose; auto using permutes_exchange.
    - intros j Hj. destruct (exchange_spec u v j) as [[-> ->]|[[-> ->]|(_ & _ & ->)]]; auto.
      + destruct (Halike v Hv) as (? & ? & E). repeat split; try congruence. intros.
        now rewrite E, Erows.
      + destruct (Halike u Hu) as (? & ? & E). repeat split; try congruence. intros.
        now rewrite E, Erows.
    - apply has_ext. intros j _. rewrite Hz', !has_permuted. pose proof (exchange_spec u v j).
      now compare_nats.
  Qed.

  Lemma symmetry_keeps M k q i j : symmetry (prefix_of M k) q -> (i < k)%nat -> (j < n)%nat ->
    M i (q j) = M i j.
  Proof.
    intros [Hq H] Hi Hj. rewrite <- !(has_row M) by auto using permutes_below.
    apply H; trivial. apply in_prefix. eauto.
  Qed.

  Lemma symmetry_fits M k p q : fits c M -> (given c <= k)%nat -> symmetry (prefix_of M k) q ->
    permutes m p -> (forall i, (i < k)%nat -> p i = i) ->
    (forall i, row_sum n M (p i) = row_sum n M i) -> fits c (image p q M).
  Proof.
    intros Hfits Hk Hq Hp Hstay Hsums. apply fits_image; auto; [apply Hq| |].
    - intros j Hj. destruct Hq as [Hq H]. destruct (H j Hj) as (<- & <- & _).
      apply Hfits. now apply permutes_below.
    - intros i j Hi Hj. rewrite Hstay by lia. apply symmetry_keeps with k; trivial. lia.
  Qed.

  Lemma completes_permuted prefix rest q : completes prefix rest -> symmetry prefix q ->
    completes prefix (map (permuted q) rest).
  Proof.
    intros [M k Hfits Hgreatest Hk -> ->] Hq.
    apply Completion with (image (fun i => i) q M) k; trivial.
    - apply symmetry_fits with k; auto using permutes_id. lia.
    - intros p' q' Hp' Hq' Hfits' (i & j & Hi & Hj & Hone & Hzero & Hbefore).
      apply (Hgreatest p' (fun j => q (q' j))); trivial; [now apply permutes_compose; [apply Hq|]|].
      exists i, j. repeat split; trivial.
      + now rewrite <- (symmetry_keeps M k q).
      + intros i' j' Hj' Hlt. rewrite <- (symmetry_keeps M k q i' j') by (trivial; lia).
        now apply Hbefore.
    - unfold prefix_of. f_equal. apply map_ext_in. intros i ?%in_seq. apply row_ext.
      intros. symmetry. apply symmetry_keeps with k; trivial. lia.
    - unfold rest_of. rewrite map_map. apply map_ext. intros. apply permuted_row, Hq.
  Qed.

  (** Otherwise exchanging the rows x and y, and rearranging the columns, makes the matrix greater.
      *)
  Lemma last_row_greatest x prefix rest y z : (given c <= length prefix)%nat ->
    completes (x :: prefix) rest -> In y (x :: rest) -> bits y = bits x -> similar prefix y z ->
    ~ exceeds z x.
  Proof.
    intros Hgiven [M [|k] Hfits Hgreatest Hk E ->]; [easy|]. rewrite prefix_of_S in E.
    injection E as -> ->. rewrite prefix_length in Hgiven. rewrite <- rest_of_S by lia.
    intros (l & <- & Hl)%in_rest Hsum (q & Hq & ->) (j & Hone & Hzero & Hbefore).
    rewrite !bits_row in Hsum. rewrite permuted_row in Hone, Hbefore by apply Hq.
    pose proof (row_inside _ _ _ Hone) as Hj. rewrite has_row in Hone, Hzero by easy.
    assert (Hp : permutes m (exchange k l)) by (apply permutes_exchange; lia).
    assert (Hstay : forall i, (i < k)%nat -> exchange k l i = i)
      by (intros i; pose proof (exchange_spec k l i); lia).
    assert (Hmove : exchange k l k = l) by (pose proof (exchange_spec k l k); lia).
    apply (Hgreatest (exchange k l) q); trivial; [apply Hq| |].
    - apply symmetry_fits with k; trivial. intros i.
      now destruct (exchange_spec k l i) as [[-> ->]|[[-> ->]|(_ & _ & ->)]].
    - exists k, j. unfold image. rewrite Hmove. repeat split; auto.
      intros i' j' Hj' [Hlt|[-> Hlt]].
      + rewrite Hstay by easy. now apply symmetry_keeps with k.
      + rewrite Hmove. specialize (Hbefore j' Hlt). now rewrite !has_row in Hbefore.
  Qed.
End Case.
