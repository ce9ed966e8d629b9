(** The number of bits in a mask. Neighbouring fields of 1, 2 and then 4 bits are added side by
    side, and one product adds up the bytes. *)
From Zformal Require Import Model.
From Zformal Require Export Masks.

Definition add_fields (x width alternate : int) : int :=
  ((x land alternate) + ((x >> width) land alternate))%uint63.

Definition popcount (x : int) : int := Eval cbv beta delta [add_fields] in
  (let x := add_fields x 1 0x5555555555555555 in
   let x := add_fields x 2 0x3333333333333333 in
   let x := add_fields x 4 0x0f0f0f0f0f0f0f0f in
   (x * 0x0101010101010101) >> 56)%uint63.

Section Fields.
  Fixpoint pack (width : Z) (fields : list Z) : Z :=
    match fields with [] => 0 | d :: rest => d + 2 ^ width * pack width rest end.

  Fixpoint pair_sums (pairs : nat) (fields : list Z) : list Z :=
    match pairs, fields with S k, d :: e :: rest => d + e :: pair_sums k rest | _, _ => [] end.

  Lemma land_split w d x e y : 0 <= w -> 0 <= d < 2 ^ w -> 0 <= e < 2 ^ w ->
    Z.land (d + 2 ^ w * x) (e + 2 ^ w * y) = Z.land d e + 2 ^ w * Z.land x y.
  Proof.
    intros Hw Hd He. set (z := Z.land (_ + _) _).
    rewrite (Z.div_mod z (2 ^ w)), Z.add_comm by lia. unfold z. f_equal; [|f_equal].
    - rewrite <- Z.land_ones, <- (Z.land_diag (Z.ones w)) by easy.
      rewrite Z.land_assoc, <- (Z.land_assoc (d + _)), (Z.land_comm (e + _)), Z.land_assoc.
      rewrite <- Z.land_assoc, !Z.land_ones, !(Z.mul_comm (2 ^ w)), !Z_mod_plus_full by easy.
      now rewrite !Z.mod_small.
    - rewrite <- Z.shiftr_div_pow2, Z.shiftr_land, !Z.shiftr_div_pow2 by easy.
      rewrite !(Z.mul_comm (2 ^ w)), !Z.div_add, !Z.div_small by lia. reflexivity.
  Qed.

  Lemma pack_pair_sums w pairs : 0 < w -> forall fields, length fields = (pairs * 2)%nat ->
    Forall (fun d => 0 <= d < 2 ^ w) fields ->
    let alternate := pack (w + w) (repeat (Z.ones w) pairs) in
    Z.land (pack w fields) alternate + Z.land (pack w (tl fields)) alternate
    = pack (w + w) (pair_sums pairs fields).
  Proof.
    intros Hw. assert (Hones : 0 <= Z.ones w < 2 ^ w) by (rewrite Z.ones_equiv; lia).
    assert (Hlow : forall d e x y, 0 <= d < 2 ^ w -> 0 <= e < 2 ^ w ->
      Z.land (d + 2 ^ w * (e + 2 ^ w * x)) (Z.ones w + 2 ^ (w + w) * y)
      = d + 2 ^ (w + w) * Z.land x y).
    { intros. rewrite Z.pow_add_r, <- !Z.mul_assoc, land_split by lia.
      rewrite <- (Z.add_0_l (2 ^ w * y)), land_split, Z.land_0_r, Z.land_ones, Z.mod_small; lia. }
    induction pairs as [|k IH]; intros [|d [|e rest]] Hlength Hall; try easy.
    inversion_clear Hall as [|? ? Hd Hall']. inversion_clear Hall' as [|? ? He Hall].
    cbn [pack pair_sums repeat tl]. rewrite <- (IH rest), Hlow by (easy || (cbn in Hlength; lia)).
    replace (pack w rest) with (hd 0 rest + 2 ^ w * pack w (tl rest)) at 2
      by (destruct rest; cbn [pack hd tl]; lia).
    rewrite Hlow; [ring | easy | destruct Hall; cbn [hd]; lia].
  Qed.

  Lemma pair_sums_bounded top pairs : forall fields, Forall (fun d => 0 <= d <= top) fields ->
    Forall (fun d => 0 <= d <= 2 * top) (pair_sums pairs fields).
  Proof.
    induction pairs; intros [|d [|e rest]] H; cbn [pair_sums]; auto.
    inversion_clear H as [|? ? ? H']. inversion_clear H'. constructor; [lia | auto].
  Qed.

  Lemma val_add_fields x width alternate pairs top fields :
    let w := val width in
    val x = pack w fields -> Forall (fun d => 0 <= d <= top) fields ->
    length fields = (pairs * 2)%nat -> 0 < w -> top < 2 ^ w ->
    val alternate = pack (w + w) (repeat (Z.ones w) pairs) ->
    val (add_fields x width alternate) = pack (w + w) (pair_sums pairs fields) mod wB.
  Proof.
    intros w Hx Hall Hlength Hw Htop Halt. unfold add_fields.
    rewrite add_spec, !land_spec', lsr_spec, Hx, Halt, <- pack_pair_sums; try easy.
    - do 3 f_equal. fold w. destruct Hall; cbn [pack tl]; [easy|].
      rewrite (Z.mul_comm (2 ^ w)), Z.div_add, Z.div_small; lia.
    - eapply Forall_impl, Hall. fold w. cbv beta. lia.
  Qed.

  Lemma pack_bits z count : forall i,
    pack 1 (map (fun j => Z.b2z (Z.testbit z (Z.of_nat j))) (seq i count))
    = (z / 2 ^ Z.of_nat i) mod 2 ^ Z.of_nat count.
  Proof.
    induction count as [|k IH]; intros i; [now rewrite Z.mod_1_r|].
    cbn [seq map pack]. rewrite IH, !Nat2Z.inj_succ, !Z.pow_succ_r, Z.testbit_spec' by lia.
    rewrite Z.rem_mul_r, Z.div_div, (Z.mul_comm _ 2) by lia. reflexivity.
  Qed.

  Lemma pack_range w top low last : 0 < w -> top < 2 ^ w ->
    Forall (fun d => 0 <= d <= top) (low ++ [last]) ->
    0 <= pack w (low ++ [last]) < (last + 1) * (2 ^ w) ^ Z.of_nat (length low).
  Proof.
    intros Hw Ht. induction low as [|d low IH]; intros Hall;
      inversion_clear Hall as [|? ? Hd Hrest]; cbn [app pack length]; [lia|].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. specialize (IH Hrest). nia.
  Qed.

  Lemma pack_fits w top fields : Forall (fun d => 0 <= d <= top) fields -> 0 < w -> top < 2 ^ w ->
    last fields 0 <= top - 1 -> top * (2 ^ w) ^ Z.of_nat (length (removelast fields)) <= wB ->
    pack w fields mod wB = pack w fields.
  Proof.
    intros Hall Hw Ht Hlast Hroom. destruct (list_eq_dec Z.eq_dec fields []) as [->|Hne]; [easy|].
    apply Z.mod_small. rewrite (app_removelast_last 0 Hne) in Hall.
    apply (pack_range w) in Hall; trivial. rewrite <- (app_removelast_last 0 Hne) in Hall. nia.
  Qed.
End Fields.

Lemma val_popcount x : val (popcount x) = sum 63 (fun j => Z.b2z (has x j)).
Proof.
  set (f := fun j => Z.b2z (has x j)).
  assert (Hf : forall j, 0 <= f j <= 1) by (intros j; unfold f; now destruct (has x j)).
  assert (Htop : f 63%nat = 0) by (unfold f; now rewrite has_high).
  assert (H1 : val x = pack 1 (map f (seq 0 64))).
  { unfold f, has. rewrite pack_bits, Z.div_1_r, Z.mod_small; [easy|].
    pose proof (val_range x). lia. }
  assert (B1 : Forall (fun d => 0 <= d <= 1) (map f (seq 0 64))).
  { apply Forall_forall. now intros ? (j & <- & _)%in_map_iff. }
  clearbody f.
  pose proof (pair_sums_bounded _ 32 _ B1) as B2.
  pose proof (pair_sums_bounded _ 16 _ B2) as B4.
  pose proof (pair_sums_bounded _ 8 _ B4) as B8.
  pose proof (Hf 62%nat). pose proof (Hf 61%nat). pose proof (Hf 60%nat). pose proof (Hf 59%nat).
  pose proof (Hf 58%nat). pose proof (Hf 57%nat). pose proof (Hf 56%nat).
  pose proof (val_add_fields _ 1 0x5555555555555555 32 _ _ H1 B1 eq_refl eq_refl eq_refl eq_refl) as E2.
  rewrite (pack_fits _ _ _ B2) in E2 by (reflexivity || (cbn [seq map pair_sums last]; lia) || discriminate).
  pose proof (val_add_fields _ 2 0x3333333333333333 16 _ _ E2 B2 eq_refl eq_refl eq_refl eq_refl) as E4.
  rewrite (pack_fits _ _ _ B4) in E4 by (reflexivity || (cbn [seq map pair_sums last]; lia) || discriminate).
  pose proof (val_add_fields _ 4 0x0f0f0f0f0f0f0f0f 8 _ _ E4 B4 eq_refl eq_refl eq_refl eq_refl) as E8.
  set (bytes := pair_sums 8 _) in *. set (y := add_fields _ 4 _) in E8.
  change (popcount x) with ((y * 0x0101010101010101) >> 56)%uint63.
  replace (sum 63 f) with (fold_right Z.add 0 bytes)
    by (cbn [bytes seq map pair_sums fold_right sum]; rewrite Htop; ring).
  assert (Hbytes : length bytes = 8%nat /\ last bytes 0 <= 7)
    by (split; [reflexivity | cbn [bytes seq map pair_sums last]; lia]).
  rewrite lsr_spec, mul_spec, E8, Zmult_mod_idemp_l. clearbody bytes. clear - B8 Hbytes. destruct Hbytes as [Hlength Hlast].
  destruct bytes as [|d0 [|d1 [|d2 [|d3 [|d4 [|d5 [|d6 [|d7 [|]]]]]]]]]; try discriminate Hlength.
  repeat (apply Forall_cons_iff in B8; destruct B8 as [? B8]).
  cbn [pack fold_right last] in *. change (val 4) with 4. change (val 56) with 56.
  change (val 0x0101010101010101) with 0x0101010101010101. rewrite wB_value.
  set (low := pack 8 [d0; d0+d1; d0+d1+d2; d0+d1+d2+d3; d0+d1+d2+d3+d4; d0+d1+d2+d3+d4+d5;
                      d0+d1+d2+d3+d4+d5+d6]).
  set (high := pack 8 [d1+d2+d3+d4+d5+d6+d7; d2+d3+d4+d5+d6+d7; d3+d4+d5+d6+d7; d4+d5+d6+d7;
                       d5+d6+d7; d6+d7; d7]).
  symmetry. apply Z.div_unique with low; [left; cbn [low pack]; lia|].
  symmetry. apply Z.mod_unique with (2 * high); cbn [low high pack]; lia.
Qed.

(** The same, for a mask within the first n lines. *)
Lemma val_popcount_below n x : (forall j, (n <= j)%nat -> has x j = false) ->
  val (popcount x) = sum n (fun j => Z.b2z (has x j)).
Proof.
  intros H. rewrite val_popcount.
  assert (Hstay : forall p q, (p <= q)%nat -> (forall j, (p <= j)%nat -> has x j = false) ->
    sum q (fun j => Z.b2z (has x j)) = sum p (fun j => Z.b2z (has x j))).
  { intros p q Hle Hp. induction Hle; [easy|]. cbn [sum]. rewrite Hp by easy. cbn. lia. }
  destruct (Nat.le_ge_cases n 63); [|symmetry]; auto using has_high.
Qed.

Lemma popcount_range x : 0 <= val (popcount x) <= 63.
Proof.
  rewrite val_popcount. change 63 with (Z.of_nat 63). generalize 63%nat.
  induction n; cbn [sum]; [easy|]. destruct (has x n); cbn [Z.b2z]; lia.
Qed.

Global Opaque popcount.
