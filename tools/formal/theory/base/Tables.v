(** Arrays that hold the values of a function, and binomial coefficients from such a table. *)
From Coq Require PArray.
From Zformal Require Import Model Sums Binomial.
From Zformal Require Export Ints.
Export PArray.PArrayNotations.
Open Scope array_scope.

(** At one universe, or [rewrite] tells equal-looking arrays apart. *)
Notation array := PArray.array@{Set}.

(** A write past the end is lost, so this holds for any index. *)
Lemma get_set {A : Set} (t : array A) i x j : j = i /\ t.[i <- x].[j] = x \/ t.[i <- x].[j] = t.[j].
Proof.
  destruct (eqs i j) as [<-|]; [|right; now apply PArray.get_set_other].
  destruct (i <? PArray.length t)%uint63 eqn:E; [left; now rewrite PArray.get_set_same|].
  right. now rewrite !PArray.get_out_of_bounds, PArray.default_set by now rewrite ?PArray.length_set.
Qed.

Definition tabulate {A : Set} (count : nat) (default : A) (f : int -> A) : array A :=
  fold_from (fun t i => t.[i <- f i]) count 0 (PArray.make (of_nat count) default).

Lemma get_tabulate {A : Set} count (default : A) f i : (i < count <= 64)%nat ->
  (tabulate count default f).[of_nat i] = f (of_nat i).
Proof.
  intros [L B]. unfold tabulate. change 0%uint63 with (of_nat 0). rewrite fold_from_seq.
  set (fill k := fold_left (fun t i => t.[of_nat i <- f (of_nat i)]) (seq 0 k)
    (PArray.make (of_nat count) default)).
  enough (forall k, (k <= count)%nat -> PArray.length (fill k) = of_nat count /\
    ((i < k)%nat -> (fill k).[of_nat i] = f (of_nat i))) as H by now apply H.
  induction k; intros K; unfold fill.
  - split; [|lia]. cbn [seq fold_left]. rewrite PArray.length_make, leb_val, val_of_nat by lia.
    assert (64 <= val PArray.max_length) by easy. now rewrite (proj2 (Z.leb_le _ _)) by lia.
  - rewrite seq_S, fold_left_app. fold (fill k). cbn [fold_left Nat.add].
    destruct IHk as [E G]; [lia|]. rewrite PArray.length_set. split; [easy|]. intros I.
    destruct (Nat.eq_dec k i) as [->|].
    + apply PArray.get_set_same. rewrite E, ltb_val, !val_of_nat; lia.
    + rewrite PArray.get_set_other; [apply G; lia|].
      intros Q%(f_equal idx). rewrite !idx_of_nat in Q; lia.
Qed.

Definition total (count : nat) (f : int -> Z) : Z := fold_from (fun s i => s + f i) count 0 0.

Lemma total_sum count f : total count f = sum count (fun i => f (of_nat i)).
Proof.
  unfold total. change 0%uint63 with (of_nat 0). rewrite fold_from_seq.
  induction count; [easy|]. now rewrite seq_S, fold_left_app, IHcount.
Qed.

Lemma all_below f count : all_from f count 0 = true <-> forall i, (i < count)%nat -> f (of_nat i) = true.
Proof.
  change 0%uint63 with (of_nat 0). rewrite all_from_seq, forallb_forall.
  split; intros H i I; apply H; rewrite in_seq in *; lia.
Qed.

Fixpoint pascal_row (n : nat) : list Z :=
  match n with
  | O => [1]
  | S n' => let above := pascal_row n' in
            1 :: map (fun k => nth k above 0 + nth (S k) above 0) (seq 0 15)
  end.

Lemma pascal_row_spec n k : (k < 16)%nat -> nth k (pascal_row n) 0 = binomial n k.
Proof.
  revert k. induction n; intros [|k] L; try easy; [now destruct k|].
  cbn [pascal_row binomial]. rewrite <- !IHn by lia. generalize (pascal_row n). intros above.
  set (f k := nth k above 0 + nth (S k) above 0). cbv zeta. cbn [nth].
  rewrite (nth_indep _ 0 (f O)), (map_nth f), seq_nth; rewrite ?map_length, ?seq_length; easy || lia.
Qed.

Definition pascal : array (array Z) :=
  tabulate 64 (PArray.make 0 0) (fun n =>
    let row := pascal_row (idx n) in tabulate 16 0 (fun k => nth (idx k) row 0)).

Definition table_choose (x k : Z) : Z := pascal.[of_Z x].[of_Z k].

Lemma table_choose_spec x k : 0 <= x < 64 -> 0 <= k < 16 -> table_choose x k = choose x (Z.to_nat k).
Proof.
  intros X K. unfold table_choose, pascal, choose.
  assert (forall z, 0 <= z -> of_Z z = of_nat (Z.to_nat z)) as E by (intros; unfold of_nat; f_equal; lia).
  rewrite (E x), (E k) by lia. rewrite get_tabulate by lia. cbv zeta.
  rewrite get_tabulate, !idx_of_nat by lia. apply pascal_row_spec. lia.
Qed.

Global Opaque pascal table_choose.
