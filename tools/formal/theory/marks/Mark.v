(** Each answer can be arranged around a column of the greatest score, and what follows for it. *)
From Coq Require Import ZifyBool.
From Zformal Require Import Statement Model Sums Rearrange Outcome Totals Greatest Question.

(** The least sum of squares of k whole numbers that add up to x. *)
Definition even_squares (x k : Z) : Z := let p := x / k in (2 * p + 1) * x - k * (p * (p + 1)).

Lemma even_squares_spec k f : even_squares (sum k f) (Z.of_nat k) <= sum k (fun i => f i * f i).
Proof.
  unfold even_squares. generalize (sum k f / Z.of_nat k). intros p.
  induction k; cbn [sum]; [lia|].
  assert (0 <= (f k - p) * (f k - p - 1)) by (generalize (f k - p); intros d;
    destruct (Z_le_gt_dec d 0); nia). lia.
Qed.

Lemma sum_listed n f lines : NoDup lines -> (forall j, In j lines -> j < n)%nat ->
  sum n (fun j => Z.b2z (negb (existsb (Nat.eqb j) lines)) * f j) = sum n f - total (map f lines).
Proof.
  induction 1 as [|x lines New _ IH]; intros B; cbn [existsb map total].
  { rewrite Z.sub_0_r. apply sum_ext. intros. apply Z.mul_1_l. }
  specialize (IH (fun j J => B j (or_intror J))).
  assert (sum n (fun j => Z.b2z (j =? x)%nat * f j) = f x) as One.
  { rewrite (sum_single n x), Nat.eqb_refl; [apply Z.mul_1_l | apply B; now left |].
    now intros i _ ->%Nat.eqb_neq. }
  rewrite (Z.add_comm (f x)), Z.sub_add_distr, <- IH, <- One, <- sum_sub. apply sum_ext. intros j _.
  destruct (Nat.eqb_spec j x) as [->|]; [|cbn [orb Z.b2z]; lia].
  destruct existsb eqn:E; [|cbn [orb negb Z.b2z]; lia].
  now apply existsb_exists in E as (y & ? & <-%Nat.eqb_eq).
Qed.

(** Argument I without some columns, or some rows. *)
Lemma without_cols q M d lines : well_posed q -> answer q M -> choice d (qn q) lines ->
  qw q - qz q (qm q) (qn q - d) <= total (map (col_sum (qm q) M) lines).
Proof.
  intros [_ _ Smaller] [A W] (<- & D & B). rewrite ones_by_cols in W.
  set (kept j := negb (existsb (Nat.eqb j) lines)).
  destruct (submatrix _ _ _ _ _ (fun _ => true) kept A) as (N & A' & E).
  assert (count (qn q) kept = Z.of_nat (qn q) - Z.of_nat (length lines)) as Kept.
  { pose proof (sum_listed (qn q) (fun _ => 1) lines D B) as H.
    rewrite <- (total_nth _ O), !sum_const, !Z.mul_1_r in H. rewrite <- H. apply sum_ext. intros.
    now rewrite Z.mul_1_r. }
  replace (Z.to_nat (count (qn q) kept)) with (qn q - length lines)%nat in * by lia.
  replace (Z.to_nat (count (qm q) (fun _ => true))) with (qm q) in *
    by (unfold count; rewrite sum_const; cbn [Z.b2z]; lia).
  apply Smaller in A'; [|lia..]. pose proof (eq_trans E (sum_listed _ (col_sum (qm q) M) _ D B)). lia.
Qed.

Lemma without_rows q M d lines : well_posed q -> answer q M -> choice d (qm q) lines ->
  qw q - qz q (qm q - d) (qn q) <= total (map (row_sum (qn q) M) lines).
Proof. intros Q%well_posed_turn A%answer_turn. exact (without_cols _ _ d lines Q A). Qed.

Lemma choice_one n x : (x < n)%nat -> choice 1 n [x].
Proof. repeat split; [now repeat constructor | now intros ? [<-|]]. Qed.

Section Mark.
  Variables (q : question) (beta : Z).
  Notation m := (qm q).
  Notation n := (qn q).
  Notation w := (qw q).

  (** Column 0 has the greatest score and holds the first t rows. The other rows are sorted. *)
  Record is_marked (t : nat) (M : matrix) : Prop := {
    marked_answer : answer q M;
    marked_height : (t <= m)%nat;
    marked_column : forall i, (i < m)%nat -> M i O = (i <? t)%nat;
    marked_best : forall j, (j < n)%nat -> score m n beta M j <= score m n beta M O;
    marked_sorted : forall i k, (t <= i <= k)%nat -> (k < m)%nat -> row_sum n M k <= row_sum n M i }.

  (** For t rows through the mark, with these totals of their sums and of their squares. *)
  Definition may_be_mark (t : nat) (ones squares : Z) : bool :=
    let top := 2 * ones - beta * Z.of_nat t in
    (2 * (squares + even_squares (w - ones) (Z.of_nat (m - t))) - beta * w <=? Z.of_nat n * top) &&
    (w - qz q m (n - 1) <=? Z.of_nat t) &&
    (0 <=? w - ones) && (w - ones <=? qz q (m - t) (n - 1)) && (ones <=? qz q t n).

  Hypothesis Posed : well_posed q.
  Hypothesis Wide : (0 < n)%nat.

  Lemma mark_exists M : answer q M ->
    exists p r t, permutes m p /\ permutes n r /\ is_marked t (image p r M).
  Proof using Wide.
    clear Posed. intros A.
    destruct (least_exists (n - 1) (fun j => - score m n beta M j)) as (best & Best & Top).
    assert (permutes n (exchange 0 best)) as R by (apply permutes_exchange; lia).
    destruct (sorting_exists m (fun i => Z.b2z (M i best) * (Z.of_nat n + 1) + row_sum n M i)) as (p & P & F).
    assert (forall u, (u <= m)%nat ->
      exists t, (t <= u)%nat /\ forall i, (i < u)%nat -> M (p i) best = (i <? t)%nat) as Threshold.
    { induction u as [|u IH]; intros U; [now exists O|]. destruct (M (p u) best) eqn:E.
      - exists (S u). split; [easy|]. intros i I. specialize (F i u ltac:(lia)). cbv beta in F.
        pose proof (row_sum_range n M (p i)). pose proof (row_sum_range n M (p u)).
        rewrite E in F. destruct (M (p i) best); cbn [Z.b2z] in F; lia.
      - destruct IH as (t & T & H); [lia|]. exists t. split; [lia|].
        intros i I. destruct (Nat.eq_dec i u) as [->|]; [lia | apply H; lia]. }
    destruct (Threshold m (le_n _)) as (t & T & Column). exists p, (exchange 0 best), t.
    do 2 (split; [easy|]). split; [now apply answer_image | easy | exact Column | |].
    - intros j J%(permutes_below _ _ _ R). rewrite !score_image by easy.
      specialize (Top (exchange 0 best j)). change (exchange 0 best 0) with best. lia.
    - intros i k I K. rewrite !row_sum_image by easy. specialize (F i k ltac:(lia)). cbv beta in F.
      rewrite !Column, !(proj2 (Nat.ltb_ge _ _)) in F by lia. easy.
  Qed.

  Section Facts.
    Variables (t : nat) (M : matrix).
    Hypothesis Marked : is_marked t M.
    Notation r := (row_sum n M).

    Lemma through_mark f : sum m (fun i => Z.b2z (M i O) * f i) = sum t f.
    Proof using Marked.
      clear Posed Wide. destruct Marked as [_ T C _ _].
      rewrite (sum_trim t _ _ T); [apply sum_ext|]; intros i I;
        rewrite C by lia; destruct (Nat.ltb_spec i t); cbn [Z.b2z]; lia.
    Qed.

    Lemma mark_sum : col_sum m M O = Z.of_nat t.
    Proof using Marked.
      rewrite <- (Z.mul_1_r (Z.of_nat t)), <- sum_const, <- through_mark. apply sum_ext. intros.
      now rewrite Z.mul_1_r.
    Qed.

    Lemma mark_score : score m n beta M O = 2 * sum t r - beta * Z.of_nat t.
    Proof using Marked. unfold score. rewrite through_mark, sum_sub, sum_scale, sum_const. ring. Qed.

    Lemma row_beside_mark i : (i < m)%nat ->
      r i = Z.b2z (i <? t)%nat + row_sum (n - 1) (fun i j => M i (S j)) i.
    Proof using Marked Wide.
      intros I. rewrite <- (marked_column _ _ Marked i I). clear Posed. destruct n as [|n']; [easy|].
      rewrite Nat.sub_succ, Nat.sub_0_r. apply sum_first.
    Qed.

    Lemma mark_conditions squares : squares <= sum t (fun i => r i * r i) ->
      may_be_mark t (sum t r) squares = true.
    Proof.
      intros Squares. destruct Marked as [Answer T _ Best _]. pose proof Answer as [A W].
      rewrite ones_by_rows in W.
      assert (forall f, sum m f = sum t f + sum (m - t) (fun i => f (t + i)%nat)) as Split
        by (intros; rewrite <- sum_split; f_equal; lia).
      assert (w - sum t r = sum (m - t) (fun i => r (t + i)%nat)) as Others by (rewrite <- W, Split; lia).
      unfold may_be_mark. rewrite !andb_true_iff, !Z.leb_le, Others. repeat split.
      - apply sum_le in Best. rewrite sum_const, mark_score in Best. unfold score in Best.
        rewrite <- sum_swap in Best.
        rewrite (sum_ext _ _ (fun i => 2 * (r i * r i) - beta * r i)) in Best.
        + rewrite sum_sub, !sum_scale, W, Split in Best.
          pose proof (even_squares_spec (m - t) (fun i => r (t + i)%nat)) as Even.
          cbv beta in Even. lia.
        + intros i _. rewrite (sum_ext _ _ _ (fun j _ => Z.mul_comm _ _)), sum_scale. fold (r i). ring.
      - pose proof (without_cols q M 1 [O] Posed Answer (choice_one _ _ Wide)) as H.
        cbn [map total] in H. rewrite mark_sum in H. lia.
      - apply sum_nonneg. intros. apply row_sum_range.
      - apply (admissible_injects _ _ _ _ (m - t) (n - 1) (Nat.add t) S), (smaller_hold _ Posed) in A;
          try split; try lia.
        rewrite ones_by_rows in A. eapply Z.le_trans, A. apply sum_le. intros i I.
        now rewrite row_beside_mark, (proj2 (Nat.ltb_ge _ _)) by lia.
      - rewrite <- ones_by_rows. apply (smaller_hold _ Posed); [easy..|]. revert A.
        now apply admissible_corner.
    Qed.
  End Facts.
End Mark.
