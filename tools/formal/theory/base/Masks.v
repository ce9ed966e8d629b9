(** A machine integer as a set of up to 63 lines: bit j stands for line j. *)
From Zformal Require Export Ints.

Definition has (x : int) (j : nat) : bool := Z.testbit (val x) (Z.of_nat j).

Definition only (j : int) : int := (1 << j)%uint63.
(** All of the 63 bits if [count] is 63 or more. *)
Definition first_bits (count : int) : int := (1 << count - 1)%uint63.
Definition minus (x y : int) : int := (x lxor (x land y))%uint63.
Definition test (x j : int) : bool := negb ((x >> j) land 1 =? 0)%uint63.
Definition subset (x y : int) : bool := (x land y =? x)%uint63.
Definition disjoint (x y : int) : bool := (x land y =? 0)%uint63.

Lemma has_high x j : (63 <= j)%nat -> has x j = false.
Proof.
  intros. unfold has. rewrite <- (Z.mod_small (val x) (2 ^ 63)) by apply val_range.
  apply Z.mod_pow2_bits_high. lia.
Qed.

Lemma has_below x j : has x j = true -> (j < 63)%nat.
Proof. intros H. destruct (le_lt_dec 63 j); [now rewrite has_high in H | easy]. Qed.

Lemma has_ext x y : (forall j, (j < 63)%nat -> has x j = has y j) -> x = y.
Proof.
  intros H. apply to_Z_inj, Z.bits_inj'. intros j Hj. rewrite <- (Z2Nat.id j Hj).
  destruct (le_lt_dec 63 (Z.to_nat j)); [|now apply H].
  change (has x (Z.to_nat j) = has y (Z.to_nat j)). now rewrite !has_high.
Qed.

Lemma has_0 j : has 0 j = false.
Proof. apply Z.bits_0. Qed.

Lemma has_1 j : has 1 j = (j =? 0)%nat.
Proof. now destruct j. Qed.

Lemma has_land x y j : has (x land y) j = has x j && has y j.
Proof. unfold has. rewrite land_spec'. apply Z.land_spec. Qed.

Lemma has_lor x y j : has (x lor y) j = has x j || has y j.
Proof. unfold has. rewrite lor_spec'. apply Z.lor_spec. Qed.

Lemma has_lxor x y j : has (x lxor y) j = xorb (has x j) (has y j).
Proof. unfold has. rewrite lxor_spec'. apply Z.lxor_spec. Qed.

Lemma has_minus x y j : has (minus x y) j = has x j && negb (has y j).
Proof. unfold minus. rewrite has_lxor, has_land. now destruct (has x j), (has y j). Qed.

Lemma has_lsr x s j : has (x >> s) j = has x (j + idx s).
Proof.
  unfold has. rewrite lsr_spec, Z.div_pow2_bits, Nat2Z.inj_add, val_idx;
    auto using val_nonneg with zarith.
Qed.

Lemma has_lsl x s j : has (x << s) j = (j <? 63)%nat && (idx s <=? j)%nat && has x (j - idx s).
Proof.
  destruct (Nat.ltb_spec j 63); [|now apply has_high].
  unfold has. rewrite lsl_spec. change wB with (2 ^ 63). pose proof (val_idx s).
  rewrite Z.mod_pow2_bits_low, Z.mul_pow2_bits by lia.
  destruct (Nat.leb_spec (idx s) j); cbn [andb]; [f_equal | apply Z.testbit_neg_r]; lia.
Qed.

Lemma has_only i j : has (only i) j = (j <? 63)%nat && (j =? idx i)%nat.
Proof.
  unfold only. rewrite has_lsl, has_1, <- andb_assoc. f_equal. apply eq_true_iff_eq.
  rewrite andb_true_iff, Nat.leb_le, !Nat.eqb_eq. lia.
Qed.

Lemma has_first_bits count j : has (first_bits count) j = (j <? 63)%nat && (j <? idx count)%nat.
Proof.
  destruct (Nat.ltb_spec j 63); [|now apply has_high].
  unfold has, first_bits. rewrite sub_spec, lsl_spec, Zminus_mod_idemp_l.
  change wB with (2 ^ 63). change (val 1) with 1. pose proof (val_idx count).
  rewrite Z.mod_pow2_bits_low, Z.mul_1_l, Z.sub_1_r, <- Z.ones_equiv by lia.
  destruct (Nat.ltb_spec j (idx count)); [apply Z.ones_spec_low | apply Z.ones_spec_high]; lia.
Qed.

Lemma empty_spec x : (x =? 0)%uint63 = true <-> forall j, has x j = false.
Proof.
  rewrite eqb_spec. split; [intros ->; apply has_0|].
  intros H. apply has_ext. intros. now rewrite H, has_0.
Qed.

Lemma odd_spec x : (x land 1 =? 0)%uint63 = negb (has x 0).
Proof.
  apply eq_true_iff_eq. rewrite empty_spec, negb_true_iff. split.
  - intros H. specialize (H O). now rewrite has_land, has_1, andb_true_r in H.
  - intros H j. rewrite has_land, has_1. destruct j; [now rewrite H | apply andb_false_r].
Qed.

Lemma test_spec x j : test x j = has x (idx j).
Proof. unfold test. now rewrite odd_spec, negb_involutive, has_lsr. Qed.

Lemma has_half x j : has (x >> 1) j = has x (S j).
Proof. rewrite has_lsr. f_equal. change (idx 1) with 1%nat. lia. Qed.

Lemma val_low_bit x : val (x land 1) = Z.b2z (has x 0).
Proof.
  rewrite land_spec'. change (val 1) with (Z.ones 1). rewrite Z.land_ones by easy.
  symmetry. apply Z.bit0_mod.
Qed.

Lemma subset_spec x y : subset x y = true <-> forall j, has x j = true -> has y j = true.
Proof.
  unfold subset. rewrite eqb_spec. split.
  - intros <- j. rewrite has_land. now intros [_ ?]%andb_true_iff.
  - intros H. apply has_ext. intros j _. rewrite has_land. specialize (H j).
    destruct (has x j); auto.
Qed.

Lemma disjoint_spec x y : disjoint x y = true <-> forall j, has x j = true -> has y j = false.
Proof.
  unfold disjoint. rewrite empty_spec.
  split; intros H j; specialize (H j); rewrite has_land in *; destruct (has x j); now auto.
Qed.

(** The mask of the lines below [count] for which [f] holds. *)
Fixpoint mask_of (count : nat) (f : nat -> bool) : int :=
  match count with
  | O => 0
  | S k => if f k then mask_of k f lor only (of_nat k) else mask_of k f
  end%uint63.

Lemma has_mask_of count f j : (count <= 63)%nat -> has (mask_of count f) j = (j <? count)%nat && f j.
Proof.
  induction count as [|k IH]; intros Hk; [apply has_0|]. cbn [mask_of].
  destruct (f k) eqn:E; rewrite ?has_lor, ?has_only, ?idx_of_nat, IH by lia;
    destruct (Nat.ltb_spec j k), (Nat.ltb_spec j (S k)), (Nat.eqb_spec j k), (Nat.ltb_spec j 63);
    subst; try lia; rewrite ?E; cbn; auto using orb_false_r.
Qed.

Global Hint Rewrite has_0 has_minus has_land has_lor has_lxor has_only has_first_bits test_spec : has.
