(** The double count behind arguments A and D. *)
From Coq Require Import List ZArith Lia Bool.
From Zformal Require Import Statement Model Sums Binomial.
Import ListNotations.

Definition holds (M : matrix) (rows : list nat) (j : nat) : bool := forallb (fun i => M i j) rows.

(** At most b - 1 columns hold any a rows. *)
Lemma few_columns a b m n M rows : admissible a b m n M -> choice a m rows ->
  count n (holds M rows) <= Z.of_nat b - 1.
Proof.
  intros A R. apply Z.lt_le_pred, Z.nle_gt. intros (cols & C & H)%choose_members.
  apply A. exists rows, cols. do 2 (split; [easy|]).
  intros i j I J%H. unfold holds in J. rewrite forallb_forall in J. auto.
Qed.

(** Count the pairs of a column in P and k rows in Q that it holds. *)
Lemma double_count n M Q limit : forall m k P,
  (forall rows, choice k m rows -> (forall i, In i rows -> Q i = true) ->
    count n (fun j => P j && holds M rows j) <= limit) ->
  sum n (fun j => Z.b2z (P j) * choose (count m (fun i => Q i && M i j)) k)
    <= limit * choose (count m Q) k.
Proof.
  induction m; intros [|k] P H.
  1, 3: rewrite choose_0, Z.mul_1_r, <- (H []) by easy || now repeat constructor.
  1, 2: apply sum_le; intros j _; rewrite choose_0; now destruct (P j).
  { rewrite sum_zero; intros; cbn; lia. }
  assert (forall rows, choice (S k) m rows -> choice (S k) (S m) rows) as W.
  { intros rows (L & D & B). repeat split; auto. intros x ?%B. lia. }
  pose proof (IHm (S k) P (fun rows R => H rows (W rows R))) as Without.
  unfold count in * |- *. cbn [sum]. destruct (Q m) eqn:E; cbn [andb Z.b2z].
  2: { rewrite Z.add_0_r, <- Without. apply sum_le. intros. now rewrite Z.add_0_r. }
  rewrite choose_succ, Z.mul_add_distr_l by apply count_range.
  eapply Z.le_trans; [|apply Z.add_le_mono; [apply (IHm k (fun j => P j && M m j)) | apply Without]].
  - rewrite <- sum_add. apply sum_le. intros j _. destruct (P j), (M m j); cbn [andb Z.b2z];
      rewrite ?Z.add_0_r, ?choose_succ by apply (count_range m (fun i => Q i && M i j)); lia.
  - intros rows (<- & D & B) I. rewrite <- (H (m :: rows)).
    + apply sum_le. intros. simpl. now rewrite andb_assoc.
    + repeat split; [constructor; [intros ?%B; lia | easy] | intros x [<-|?%B]; lia].
    + intros i [<-|]; auto.
Qed.

(** The columns in P hold all rows of T, and no row of T is in Q. Then any k = a - |T| rows
    of Q lie in at most b - 1 of those columns. *)
Theorem counting a b m n M (T Q P : nat -> bool) k : admissible a b m n M ->
  count m T + Z.of_nat k = Z.of_nat a ->
  (forall i, (i < m)%nat -> T i = true -> Q i = false) ->
  (forall i j, (i < m)%nat -> (j < n)%nat -> T i = true -> P j = true -> M i j = true) ->
  sum n (fun j => Z.b2z (P j) * choose (count m (fun i => Q i && M i j)) k)
    <= (Z.of_nat b - 1) * choose (count m Q) k.
Proof.
  intros A Size Apart Held. apply double_count. intros rows (L & D & B) I.
  rewrite <- (few_columns a b m n M (rows ++ members m T) A).
  - apply count_le. intros j J [Pj H]%andb_prop. unfold holds in *. rewrite forallb_app, H.
    apply forallb_forall. intros i []%in_members. auto.
  - repeat split.
    + rewrite app_length. pose proof (members_length m T). lia.
    + clear L B. induction D; [apply members_choice|]. simpl. constructor; auto with datatypes.
      intros [|[? F%Apart]%in_members]%in_app_or; auto. rewrite I in F; now auto with datatypes.
    + intros x [|?%in_members]%in_app_or; intuition.
Qed.

Corollary argument_a a b m n M : admissible a b m n M ->
  sum n (fun j => choose (col_sum m M j) a) <= (Z.of_nat b - 1) * choose (Z.of_nat m) a.
Proof.
  intros A. replace (Z.of_nat m) with (count m (fun _ => true))
    by (unfold count; rewrite sum_const; simpl; lia).
  rewrite <- (counting a b m n M (fun _ => false) _ (fun _ => true) a A); try easy.
  - apply sum_le. intros. now rewrite Z.mul_1_l.
  - unfold count. now rewrite sum_zero.
Qed.

(** Argument A inside the columns of one row. *)
Corollary argument_d a b m n M row : admissible (S a) b m n M -> (row < m)%nat ->
  sum n (fun j => Z.b2z (M row j) * choose (col_sum m M j - 1) a)
    <= (Z.of_nat b - 1) * choose (Z.of_nat m - 1) a.
Proof.
  intros A L. set (T i := (i =? row)%nat).
  assert (forall P, count m (fun i => P i && T i) = Z.b2z (P row)) as One.
  { intros P. unfold count, T. rewrite (sum_single m row); [| easy |].
    - now rewrite Nat.eqb_refl, andb_true_r.
    - intros i _ ->%Nat.eqb_neq. now rewrite andb_false_r. }
  pose proof (One (fun _ => true) : count m T = 1) as Size.
  replace (Z.of_nat m - 1) with (count m (fun i => negb (T i))) by (rewrite count_negb; lia).
  rewrite <- (counting _ b m n M T _ (M row) a A).
  - apply sum_le. intros j _. destruct (M row j) eqn:E; [|easy]. rewrite !Z.mul_1_l.
    apply choose_mono. change (col_sum m M j) with (count m (fun i => M i j)).
    rewrite (count_split m _ T), One, E, (count_ext m _ _ (fun i _ => andb_comm _ _)).
    cbn [Z.b2z]. lia.
  - lia.
  - now intros i _ ->.
  - now intros i j _ _ ->%Nat.eqb_eq.
Qed.
