(** A matrix given as a mask for each row: its ones, and that it is admissible. The search for a
    minor runs over sets of columns, so the columns should be the shorter side. *)
From Zformal Require Import Statement Model Claim Sums Outcome Totals.

(** No a of the rows share [more] of the first n columns. Beside each row is its slack: how many
    more than [more] ones it has there. *)
Fixpoint minor_free (a n more : nat) (rows : list (Z * Z)) : bool :=
  let rows := filter (fun row => 0 <=? snd row) rows in
  if (length rows <? a)%nat then true else
  match more, n with
  | O, _ => false
  | S _, O => true
  | S fewer, S last =>
      let j := Z.of_nat last in
      if minor_free a last fewer (filter (fun row => Z.testbit (fst row) j) rows)
      then minor_free a last more
             (map (fun row => if Z.testbit (fst row) j then (fst row, snd row - 1) else row) rows)
      else false
  end.

Definition check_matrix (a b m n : nat) (w : Z) (rows : list Z) : outcome :=
  require (length rows =? m)%nat else "the matrix has the wrong number of rows";
  let sums := map (fun row => (row, count n (bit row))) rows in
  let found := total (map snd sums) in
  provided if found =? w then Fine else Rejected "the matrix has ? ones, not ?" [[found]; [w]];
  require minor_free a n b (map (fun row => (fst row, snd row - Z.of_nat b)) sums)
    else "the matrix has an all-one minor";
  Fine.

Section Columns.
  Variable chosen : nat -> bool.

  Fixpoint covers (n : nat) (row : Z) : bool :=
    match n with O => true | S j => implb (chosen j) (bit row j) && covers j row end.
  Let covering n (rows : list (Z * Z)) := total (map (fun row => Z.b2z (covers n (fst row))) rows).

  Lemma covers_count n row : covers n row = true -> count n chosen <= count n (bit row).
  Proof.
    unfold count. induction n; cbn [covers sum]; [easy|]. intros [H ?%IHn]%andb_prop.
    destruct (chosen n), (bit row n); cbn [Z.b2z]; easy || lia.
  Qed.

  Lemma covering_length n rows : covering n rows <= Z.of_nat (length rows).
  Proof.
    unfold covering. induction rows as [|row]; cbn [map total length]; [easy|].
    pose proof (b2z_range (covers n (fst row))). lia.
  Qed.

  Lemma covering_filter n keep rows :
    (forall row, In row rows -> covers n (fst row) = true -> keep row = true) ->
    covering n (filter keep rows) = covering n rows.
  Proof.
    unfold covering. induction rows as [|row rows IH]; intros H; [easy|]. cbn [filter map total].
    rewrite <- IH by auto with datatypes. specialize (H row (in_eq _ _)).
    destruct (keep row); [easy|]. destruct covers; [now discriminate H | easy].
  Qed.

  Lemma minor_free_sound a n : forall more rows, minor_free a n more rows = true ->
    (forall row, In row rows -> count n (bit (fst row)) <= snd row + Z.of_nat more) ->
    Z.of_nat more <= count n chosen -> covering n rows < Z.of_nat a.
  Proof.
    induction n as [|n IH]; intros more rows H Slack Size.
    all: rewrite <- (covering_filter _ (fun row => 0 <=? snd row))
      by (intros row ?%Slack ?%covers_count; lia).
    all: cbn [minor_free] in H; set (kept := filter _ rows) in *.
    all: destruct (Nat.ltb_spec (length kept) a); [eapply Z.le_lt_trans; [apply covering_length | lia]|].
    all: destruct more as [|fewer]; [easy|].
    { cbn in Size. lia. }
    destruct (minor_free a n fewer _) eqn:With; [|easy].
    assert (forall row, In row kept ->
      count n (bit (fst row)) + Z.b2z (bit (fst row) n) <= snd row + Z.of_nat (S fewer)) as Left
      by (intros row [? _]%filter_In; now apply Slack).
    change (count (S n) chosen) with (count n chosen + Z.b2z (chosen n)) in Size.
    clearbody kept. unfold covering in *. cbn [covers]. destruct (chosen n); cbn [Z.b2z implb andb] in *.
    - eapply Z.le_lt_trans, (IH _ _ With); [| |lia].
      + clear. induction kept as [|row]; [easy|]. cbn [map filter total]. unfold bit at 1.
        destruct Z.testbit; cbn [map total andb Z.b2z]; lia.
      + intros row [L%Left E]%filter_In. unfold bit at 2 in L. rewrite E in L. cbn [Z.b2z] in L. lia.
    - eapply Z.le_lt_trans, (IH _ _ H); [| |lia].
      + rewrite map_map. apply Z.eq_le_incl. f_equal. apply map_ext. intros. now destruct Z.testbit.
      + intros ? (row & <- & L%Left)%in_map_iff. unfold bit at 2 in L.
        destruct Z.testbit; cbn [Z.b2z fst snd] in *; lia.
  Qed.
End Columns.

Lemma choice_count k n lines P : choice k n lines -> (forall i, In i lines -> P i = true) ->
  Z.of_nat k <= count n P.
Proof.
  intros (<- & D & B) H. rewrite <- members_length. apply inj_le, (NoDup_incl_length D).
  intros i I. apply in_members. auto.
Qed.

Theorem check_matrix_sound a b m n w rows : check_matrix a b m n w rows = Fine ->
  admissible a b m n (matrix_of rows) /\ Z.of_nat (ones m n (matrix_of rows)) = w.
Proof.
  unfold check_matrix. intros H. passed H. passed Check. rewrite map_map in *. cbn [fst snd] in *.
  apply Nat.eqb_eq in Test as <-. split.
  - intros (R & C & HR & HC & All). set (chosen j := existsb (Nat.eqb j) C).
    assert (forall j, chosen j = true <-> In j C) as Chosen.
    { intros j. unfold chosen. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq. firstorder congruence. }
    apply (minor_free_sound chosen) in Test0.
    + rewrite map_map, <- (total_nth _ 0) in Test0. apply Z.nle_gt in Test0. apply Test0.
      apply (choice_count _ _ _ _ HR). intros i I. cbn [fst]. generalize n.
      intros k. induction k as [|k IH]; [easy|]. cbn [covers]. rewrite IH.
      destruct (chosen k) eqn:E; [|easy]. apply Chosen, (All i _ I) in E. unfold matrix_of in E.
      now rewrite E.
    + intros ? (row & <- & _)%in_map_iff. cbn [fst snd]. lia.
    + apply (choice_count _ _ _ _ HC), Chosen.
  - apply Z.eqb_eq in Test1 as <-. now rewrite ones_by_rows, <- (total_nth _ 0).
Qed.
