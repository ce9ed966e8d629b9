(** A lemma's forced rows, and the two rules that go with them: weighted counting and no candidate.
    *)
From Zformal Require Import Pattern.
From Zformal Require Export Path.

Local Opaque has Uint63.to_Z.

(** * What a path adds to a pattern *)

Definition complete_rows (all : int) (rows : list int) : known_rows :=
  map (fun y => (y, minus all y)) rows.

Definition forced_rows (all : int) (v : level) (next : option int) : known_rows :=
  complete_rows all (rev_append (prefix v) (match next with Some x => [x] | None => [] end)).

Fixpoint ones_in (j : int) (rows : list int) (sum : Z) : Z :=
  match rows with
  | [] => sum
  | y :: others => ones_in j others (if test y j then sum + 1 else sum)
  end.

Definition column_sums (n : nat) (v : level) : list (Z * Z) :=
  map_from (fun j => let above := ones_in j (prefix v) 0 in
                     let '(lo, hi) := ones_below v j in (above + lo, above + hi)) n 0.

Lemma ones_in_spec j rows :
  (j <= 63)%nat -> forall start, ones_in (of_nat j) rows start = start + tally (through j) rows.
Proof.
  intros Hj. induction rows as [|y rows IH]; intros; [cbn; lia|]. cbn [ones_in].
  rewrite IH, tally_cons, test_spec, idx_of_nat by lia. change (through j y) with (has y j).
  destruct (has y j); cbn [Z.b2z]; lia.
Qed.

(** The leading rows that are known completely, and at most [count] of them. *)
Fixpoint leading_rows (all : int) (count : nat) (known : known_rows) : list int :=
  match count, known with
  | S k, (ones, zeros) :: later =>
      if subset all (ones lor zeros) then (ones land all)%uint63 :: leading_rows all k later else []
  | _, _ => []
  end.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation m := (height c).
  Notation n := (width c).
  Notation all := (first_bits (of_nat n)).

  Lemma has_all j : has all j = (j <? n)%nat.
  Proof. apply has_every, Hc. Qed.

  Lemma complete_rows_agree count :
    forall M, rows_agree M (complete_rows all (map (row_of c M) (seq 0 count))).
  Proof.
    induction count as [|count IH]; intros M; [apply rows_agree_nil|]. cbn [seq map complete_rows].
    apply rows_agree_cons.
    split; [|rewrite <- seq_shift, (map_map S); apply (IH (fun i => M (S i)))].
    split; intros j; rewrite ?has_minus, ?has_all, has_row_of by exact Hc;
      now destruct (j <? n)%nat, (M 0%nat j).
  Qed.

  Lemma forced_rows_agree k M v next : outcome_holds c k M (Reached v next) ->
    rows_agree M (forced_rows all v next) /\ (length (forced_rows all v next) <= m)%nat.
  Proof.
    intros (i & Hi & Hv & Hnext). unfold forced_rows.
    enough (exists count, (count <= m)%nat /\ rev_append (prefix v) match next with Some x =>
      [x] | None => [] end
                          = map (row_of c M) (seq 0 count)) as (count & ? & ->).
    { split; [apply complete_rows_agree|]. unfold complete_rows.
      now rewrite !map_length, seq_length. }
    rewrite (level_prefix _ _ _ _ _ Hv), rev_append_rev. unfold prefix_of. rewrite rev_involutive.
    destruct next as [x|]; [destruct (Hnext x eq_refl) as [? ->]; exists (S i) | exists i];
      (split; [trivial|]).
    - now rewrite seq_S, map_app.
    - apply app_nil_r.
  Qed.

  Lemma column_sums_sound k M v next p : limits c -> outcome_holds c k M (Reached v next) ->
    describes c M p -> describes c M (narrow_columns p (column_sums n v)).
  Proof.
    intros L (i & Hi & Hv & _). pose proof Hc as (_ & ? & _). unfold column_sums.
    change 0%uint63 with (of_nat 0). rewrite map_from_seq.
    apply narrow_columns_sound; trivial; [rewrite map_length, seq_length; lia|]. intros j lo hi Hj.
    rewrite nth_error_map, (nth_error_nth' _ 0%nat), seq_nth by (rewrite ?seq_length; lia).
    cbn [option_map Nat.add].
    pose proof (ones_below_ok c Hc _ _ _ _ j Hv Hj) as Hbelow. destruct (ones_below v _).
    rewrite ones_in_spec, (level_prefix _ _ _ _ _ Hv), <- (column_parts c Hc M i j) by lia.
    cbn [fst snd] in Hbelow.
    intros [<- <-]%(f_equal (fun o => match o with Some x => x | None =>
      (0, 0) end))%pair_equal_spec. lia.
  Qed.

  Lemma leading_rows_spec count : forall M known, rows_agree M known ->
    exists k, (k <= count)%nat /\ leading_rows all count known = map (row_of c M) (seq 0 k).
  Proof.
    induction count as [|count IH]; intros M [|[ones zeros] known] H;
      try (exists 0%nat; split; [lia | reflexivity]).
    cbn [leading_rows]. destruct (subset _ _) eqn:E; [|exists 0%nat; split; [lia | reflexivity]].
    apply rows_agree_cons in H as [[Hones Hzeros] (k & Hk & ->)%IH]. exists (S k). split; [lia|].
    cbn [seq map]. rewrite <- seq_shift, map_map. f_equal. apply has_ext. intros j _.
    rewrite subset_spec in E. specialize (E j). specialize (Hones j). specialize (Hzeros j).
    rewrite has_lor, has_all in E. rewrite has_land, has_all, has_row_of by exact Hc.
    destruct (j <? n)%nat, (has ones j), (has zeros j), (M 0%nat j); cbn in *; intuition congruence.
  Qed.

  (** The inequality of weighted counting, below the complete rows of the pattern. *)
  Definition weighted_rule (known : known_rows) (p : pattern) (price : Z) (witness : list int) :
    bool :=
    let rows := leading_rows all m known in
    let later := Z.of_nat (m - length rows) in
    let terms := inequalities_of (minor_rows c) (length rows) rows witness in
    allowance (Z.of_nat (minor_cols c)) later terms +
    total n (fun j => let above := ones_in j rows 0 in let l := (cols p).[j] in
                      best price (column_weights terms j false) later (least l - above)
                        (most l - above))
    <? price * (weight c - add_up bits rows).

  Theorem weighted_rule_sound M known p price witness :
    fits c M -> rows_agree M known -> describes c M p ->
    weighted_rule known p price witness = false.
  Proof.
    intros Hfits (k & Hk & E)%(leading_rows_spec m) [_ Hcols]. unfold weighted_rule.
    rewrite E, map_length, seq_length, total_sum. apply Z.ltb_ge.
    replace (weight c - _) with (add_up bits (rest_of c M k)).
    2:{ rewrite <- (fits_weight _ _ Hfits), <- (add_up_rev _ (map _ _)). fold (prefix_of c M k).
        rewrite <- (sum_ext m (fun i => bits (row_of c M i))), <- (add_up_rows c _ M k)
          by auto using bits_row. lia. }
    apply (weighted_count c Hc M k k (fun _ => false)); trivial; [lia | discriminate |].
    intros j Hj.
    apply best_sound; [apply later_range|]. pose proof Hc as (_ & ? & _).
    pose proof (ok_sum _ _ _ (Hcols j Hj)) as Hsum. change (count m _) with (col_sum m M j) in Hsum.
    rewrite <- (column_parts c Hc M k j) in Hsum by trivial. rewrite ones_in_spec by lia.
    unfold prefix_of, tally in *. rewrite add_up_rev in Hsum. lia.
  Qed.
End Case.
