(** Machine integers of 63 bits, read as unsigned, and loops over them. *)
From Coq Require Export Bool List ZArith Lia Uint63.
Export ListNotations.
Open Scope Z_scope.

Notation val := Uint63.to_Z.
Definition idx (x : int) : nat := Z.to_nat (val x).
Definition of_nat (k : nat) : int := of_Z (Z.of_nat k).

(** Comparisons and sums are rewritten by the lemmas below, each with the side condition that
    nothing wraps. That keeps [mod] out of the goals of [lia]. *)
Lemma wB_value : wB = 9223372036854775808.
Proof. reflexivity. Qed.

Lemma val_range x : 0 <= val x < 9223372036854775808.
Proof. exact (to_Z_bounded x). Qed.

Lemma val_nonneg x : 0 <= val x.
Proof. apply val_range. Qed.

Lemma val_idx x : Z.of_nat (idx x) = val x.
Proof. apply Z2Nat.id, val_nonneg. Qed.

Lemma val_of_Z z : 0 <= z < 9223372036854775808 -> val (of_Z z) = z.
Proof. intros. rewrite of_Z_spec. now apply Z.mod_small. Qed.

Lemma val_of_nat k : Z.of_nat k < 9223372036854775808 -> val (of_nat k) = Z.of_nat k.
Proof. intros. apply val_of_Z. lia. Qed.

Lemma val_add x y : val x + val y < 9223372036854775808 -> val (x + y) = val x + val y.
Proof.
  intros. rewrite add_spec, wB_value. apply Z.mod_small.
  pose proof (val_nonneg x). pose proof (val_nonneg y). lia.
Qed.

Lemma val_sub x y : val y <= val x -> val (x - y) = val x - val y.
Proof.
  intros. rewrite sub_spec, wB_value. apply Z.mod_small.
  pose proof (val_range x). pose proof (val_nonneg y). lia.
Qed.

Lemma val_mul x y : val x * val y < 9223372036854775808 -> val (x * y) = val x * val y.
Proof.
  intros. rewrite mul_spec, wB_value. apply Z.mod_small.
  pose proof (val_nonneg x). pose proof (val_nonneg y). nia.
Qed.

Lemma val_succ x : val x < 9223372036854775807 -> val (x + 1) = val x + 1.
Proof. intros. rewrite val_add; change (val 1) with 1; lia. Qed.

(** Wrapping only lowers a sum or a product, so lower bounds need no side condition. *)
Lemma val_add_le x y : val (x + y) <= val x + val y.
Proof.
  rewrite add_spec. pose proof (val_nonneg x). pose proof (val_nonneg y).
  apply Z.mod_le; [lia | reflexivity].
Qed.

Lemma val_mul_le x y : val (x * y) <= val x * val y.
Proof.
  rewrite mul_spec. pose proof (val_nonneg x). pose proof (val_nonneg y).
  apply Z.mod_le; [nia | reflexivity].
Qed.

Lemma leb_val x y : (x <=? y)%uint63 = (val x <=? val y).
Proof. apply eq_true_iff_eq. now rewrite leb_spec, Z.leb_le. Qed.

Lemma ltb_val x y : (x <? y)%uint63 = (val x <? val y).
Proof. apply eq_true_iff_eq. now rewrite ltb_spec, Z.ltb_lt. Qed.

Lemma eqb_val x y : (x =? y)%uint63 = (val x =? val y).
Proof.
  apply eq_true_iff_eq. rewrite eqb_spec, Z.eqb_eq. split; [congruence | apply to_Z_inj].
Qed.

Definition imin (x y : int) : int := if (x <=? y)%uint63 then x else y.
Definition imax (x y : int) : int := if (x <=? y)%uint63 then y else x.
(** The difference, or 0 if that is negative. *)
Definition monus (x y : int) : int := if (x <=? y)%uint63 then 0%uint63 else (x - y)%uint63.

Lemma val_imin x y : val (imin x y) = Z.min (val x) (val y).
Proof. unfold imin. rewrite leb_val. destruct (Z.leb_spec (val x) (val y)); lia. Qed.

Lemma val_imax x y : val (imax x y) = Z.max (val x) (val y).
Proof. unfold imax. rewrite leb_val. destruct (Z.leb_spec (val x) (val y)); lia. Qed.

Lemma val_monus x y : val (monus x y) = Z.max 0 (val x - val y).
Proof.
  unfold monus. rewrite leb_val. destruct (Z.leb_spec (val x) (val y)).
  - change (val 0) with 0. lia.
  - rewrite val_sub; lia.
Qed.

(** [f i], [f (i+1)] and so on, [count] times. A loop only walks down its [nat], so build that
    once, outside the loops. *)
Fixpoint map_from {A} (f : int -> A) (count : nat) (i : int) : list A :=
  match count with O => [] | S k => f i :: map_from f k (i + 1)%uint63 end.

Fixpoint fold_from {A} (f : A -> int -> A) (count : nat) (i : int) (start : A) : A :=
  match count with O => start | S k => fold_from f k (i + 1)%uint63 (f start i) end.

Fixpoint all_from (f : int -> bool) (count : nat) (i : int) : bool :=
  match count with O => true | S k => if f i then all_from f k (i + 1)%uint63 else false end.

Lemma of_nat_S k : of_nat (S k) = (of_nat k + 1)%uint63.
Proof.
  apply to_Z_inj. unfold of_nat. rewrite add_spec, !of_Z_spec, Zplus_mod_idemp_l.
  f_equal. change (val 1) with 1. lia.
Qed.

Lemma of_nat_idx x : of_nat (idx x) = x.
Proof. unfold of_nat. rewrite val_idx. apply of_to_Z. Qed.

Lemma idx_of_nat k : Z.of_nat k < 9223372036854775808 -> idx (of_nat k) = k.
Proof. intros. unfold idx. rewrite val_of_nat; lia. Qed.

Lemma map_from_seq {A} (f : int -> A) count : forall i,
  map_from f count (of_nat i) = map (fun k => f (of_nat k)) (seq i count).
Proof. induction count; intros; cbn [map_from seq map]; now rewrite <- ?of_nat_S, ?IHcount. Qed.

Lemma fold_from_seq {A} (f : A -> int -> A) count : forall i start,
  fold_from f count (of_nat i) start = fold_left (fun s k => f s (of_nat k)) (seq i count) start.
Proof.
  induction count; intros; cbn [fold_from seq fold_left]; now rewrite <- ?of_nat_S, ?IHcount.
Qed.

Lemma all_from_seq f count : forall i,
  all_from f count (of_nat i) = forallb (fun k => f (of_nat k)) (seq i count).
Proof. induction count; intros; cbn [all_from seq forallb]; now rewrite <- ?of_nat_S, ?IHcount. Qed.
