(** Weighted counting: a sum of counting inequalities below k rows, as a rule and as a cut.
    Its numbers are integers of any size, so nothing overflows. *)
From Zformal Require Import Binomial Counting.
From Zformal Require Export Tables Prefix.

Local Opaque has Uint63.to_Z.

(** A set T of rows with its weight: the columns that hold the known rows of T, and whether T also
    has the row after those. *)
Record term := { holding : int; has_last : bool; factor : Z }.

Fixpoint columns_holding (rows : list int) (set columns : int) : int :=
  match rows with
  | [] => columns
  | y :: later => columns_holding later (set >> 1) (if set land 1 =? 0 then columns
      else columns land y)
  end%uint63.

(** The witness has a set and a weight, and so on. Keeps the sets of [size] rows within [allowed].
    *)
Fixpoint terms_of (rows : list int) (last allowed size : int) (witness : list int) : list term :=
  match witness with
  | set :: weight :: more =>
      let others := terms_of rows last allowed size more in
      if (popcount set =? size)%uint63 && subset set allowed
      then {| holding := columns_holding rows set max_int; has_last := test set last;
        factor := val weight |} :: others
      else others
  | _ => []
  end.

(** The terms for each d = a - |T|. *)
Definition inequalities := list (Z * list term).

Definition inequalities_of (a k : nat) (rows witness : list int) : inequalities :=
  filter (fun '(_, terms) => match terms with [] => false | _ => true end)
    (map (fun t => (Z.of_nat (a - t),
                    terms_of rows (of_nat (length rows)) (first_bits (of_nat k))
                      (of_nat t) witness)) (seq 0 a)).

Definition holds_term (j : int) (last : bool) (t : term) :
  bool := test (holding t) j && (last || negb (has_last t)).

Fixpoint weight_in (j : int) (last : bool) (terms : list term) (sum : Z) : Z :=
  match terms with
  | [] => sum
  | t :: others => weight_in j last others (if holds_term j last t then sum + factor t else sum)
  end.

Definition column_weights (all : inequalities) (j : int) (last : bool) : list (Z * Z) :=
  map (fun '(d, terms) => (d, weight_in j last terms 0)) all.

Fixpoint penalty (weights : list (Z * Z)) (q : Z) : Z :=
  match weights with
  | [] => 0
  | (d, weight) :: others => weight * table_choose q d + penalty others q
  end.

Fixpoint best_from (price : Z) (weights : list (Z * Z)) (more : nat) (q : Z) : Z :=
  let gain := price * q - penalty weights q in
  match more with O => gain | S k => Z.max gain (best_from price weights k (q + 1)) end.

(** The term of a column that has from lo to hi ones in the later [rows]. *)
Definition best (price : Z) (weights : list (Z * Z)) (rows lo hi : Z) : Z :=
  let lo := Z.max 0 lo in best_from price weights (Z.to_nat (Z.min rows hi - lo)) lo.

Definition allowance (b rows : Z) (all : inequalities) : Z :=
  add_up (fun '(d, terms) => add_up factor terms * ((b - 1) * table_choose rows d)) all.

Lemma best_sound price weights rows lo hi q : 0 <= q <= rows -> lo <= q <= hi ->
  price * q - penalty weights q <= best price weights rows lo hi.
Proof.
  intros Hrows Hq. unfold best. set (first := Z.max 0 lo). set (more := Z.to_nat _).
  assert (H : first <= q <= first + Z.of_nat more) by lia. clearbody first more. revert first H.
  induction more as [|more IH]; intros first H; cbn [best_from]; [replace first with q; lia|].
  destruct (Z.eq_dec q first) as [->|]; [lia|]. specialize (IH (first + 1)). lia.
Qed.

Lemma weight_in_spec j last terms : forall start,
  weight_in j last terms start = start + add_up (fun t =>
    factor t * Z.b2z (holds_term j last t)) terms.
Proof.
  induction terms as [|t terms IH]; intros; cbn [weight_in add_up]; [lia|]. rewrite IH.
  destruct (holds_term j last t); cbn [Z.b2z]; lia.
Qed.

Lemma columns_holding_spec j rows :
  forall set columns, has (columns_holding rows set columns) j = true ->
  has columns j = true /\ forall i, (i < length rows)%nat -> has set i = true ->
    has (nth i rows 0%uint63) j = true.
Proof.
  induction rows as [|y rows IH]; intros set columns H; [split; [exact H | cbn [length]; lia]|].
  cbn [columns_holding] in H. apply IH in H as [H Hlater]. rewrite odd_spec in H.
  assert (has columns j = true /\ (has set 0 = true -> has y j = true)) as [Hcolumns Hy].
  { destruct (has set 0); cbn [negb] in H;
      [rewrite has_land in H; apply andb_true_iff in H as [H1 H2]|];
      (split; [|intros E]); [exact H1 | exact H2 | exact H | discriminate E]. }
  split; [exact Hcolumns|]. intros [|i] Hi Hset; [exact (Hy Hset)|].
  apply Hlater; [cbn [length] in Hi; lia | rewrite has_half; exact Hset].
Qed.

Lemma in_terms_of rows last allowed size t :
  forall witness, In t (terms_of rows last allowed size witness) ->
  exists set weight, popcount set = size /\ subset set allowed = true /\
    t = {| holding := columns_holding rows set max_int; has_last := test set last;
      factor := val weight |}.
Proof.
  intros witness. induction witness as [witness IH] using (induction_ltof1 _ (@length int)).
  destruct witness as [|set [|weight more]]; [intros [] ..|]. cbn [terms_of].
  specialize (IH more ltac:(red; cbn [length]; lia)).
  destruct (_ && _) eqn:E; [intros [<-|H]|intros H]; try exact (IH H).
  apply andb_true_iff in E as [E%eqb_spec F]. now exists set, weight.
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation m := (height c).
  Notation n := (width c).
  Notation b := (Z.of_nat (minor_cols c)).

  (** The first [known] rows are known, and the inequalities are about k rows: those, or one more.
      *)
  Variables (M : matrix) (known k : nat) (last : nat -> bool).
  Hypothesis Hfits : fits c M.
  Hypothesis Hk : (known <= k <= S known /\ k <= m)%nat.
  Hypothesis Hlast : forall j, (j < n)%nat -> last j = true -> M known j = true.
  Let rows := map (row_of c M) (seq 0 known).
  Let q j := tally (through j) (rest_of c M k).
  Let r := Z.of_nat (m - k).

  Lemma later_range j : 0 <= q j <= r.
  Proof. unfold r. rewrite <- (rest_length c M). apply tally_range. Qed.

  Lemma term_bound t size witness : (size < minor_rows c)%nat ->
    In t (terms_of rows (of_nat (length rows)) (first_bits (of_nat k)) (of_nat size) witness) ->
    let d := Z.of_nat (minor_rows c - size) in
    0 <= factor t /\
    sum n (fun j => Z.b2z (holds_term (of_nat j) (last j) t) * table_choose (q j) d)
      <= (b - 1) * table_choose r d.
  Proof.
    intros Hsize (set & weight & E%(f_equal val) & Hset & Ht)%in_terms_of d.
    pose proof Hc as (? & ? & ? & _).
    split; [rewrite Ht; apply val_nonneg|]. rewrite val_of_nat in E by lia.
    assert (Hlength : length rows = known) by (unfold rows; now rewrite map_length, seq_length).
    assert (Hin : forall i, has set i = true -> (i < k)%nat).
    { rewrite subset_spec in Hset. intros i Hi%Hset.
      rewrite has_first_bits, idx_of_nat, andb_true_iff, !Nat.ltb_lt in Hi; lia. }
    rewrite table_choose_spec by lia. replace r with (count m (Nat.leb k)).
    2:{ unfold r. rewrite <- (rest_length c M), <- (Z.mul_1_l (Z.of_nat _)).
      fold (len (rest_of c M k)).
        rewrite <- add_up_const, add_up_rest by lia. apply sum_ext. lia. }
    rewrite <- (counting (minor_rows c) _ m n M (has set) _ (fun j =>
      holds_term (of_nat j) (last j) t)).
    - apply Z.eq_le_incl, sum_ext. intros j Hj. pose proof (later_range j).
      rewrite table_choose_spec by lia. do 2 f_equal. unfold q, tally, through.
      rewrite add_up_rest by lia.
      apply sum_ext. intros i _. rewrite has_row by trivial. now destruct (k <=? i)%nat, (M i j).
    - apply Hfits.
    - rewrite <- bits_count by (intros i ?%Hin; lia). unfold bits. lia.
    - intros i _ ?%Hin. now apply Nat.leb_gt.
    - intros i j _ Hj Hi. rewrite Ht. unfold holds_term. cbn [holding has_last].
      rewrite !test_spec, Hlength, !idx_of_nat by lia.
      intros [[_ Hrows]%columns_holding_spec Hl]%andb_true_iff.
      destruct (Nat.eq_dec i known) as [->|].
      + rewrite Hi, orb_false_r in Hl. auto.
      + pose proof (Hin i Hi). rewrite <- (has_row c Hc), <- (Hrows i) by (trivial; lia). f_equal.
        rewrite (nth_indep _ _ (row_of c M 0)) by lia. unfold rows.
        now rewrite map_nth, seq_nth by lia.
  Qed.

  Theorem weighted_count witness price (bound : nat -> Z) :
    let all := inequalities_of (minor_rows c) k rows witness in
    (forall j, (j < n)%nat -> price * q j - penalty (column_weights all (of_nat j) (last j)) (q j)
      <= bound j) ->
    price * add_up bits (rest_of c M k) <= allowance b r all + sum n bound.
  Proof.
    intros all Hbound. apply sum_le in Hbound. rewrite sum_sub, sum_scale in Hbound.
    rewrite (bits_total n) by (apply Forall_forall; intros y (i & <- & _)%in_rest;
      now apply row_inside).
    enough (sum n (fun j => penalty (column_weights all (of_nat j) (last j)) (q j))
      <= allowance b r all)
      by (unfold q in *; lia).
    assert (Hall : Forall (fun '(d, terms) => forall t, In t terms -> 0 <= factor t /\
      sum n (fun j => Z.b2z (holds_term (of_nat j) (last j) t) * table_choose (q j) d)
      <= (b - 1) * table_choose r d) all).
    { apply Forall_forall. intros ? [(size & <- & ?%in_seq)%in_map_iff _]%filter_In t.
      apply term_bound. lia. }
    clear Hbound. unfold allowance, column_weights.
    induction Hall as [|[d terms] others Hterms _ IH]; cbn [map penalty add_up];
      [now rewrite sum_zero|].
    rewrite sum_add. apply Z.add_le_mono, IH. rewrite (Z.mul_comm (add_up _ _)), <- add_up_scale.
    rewrite (sum_ext _ _ (fun j => add_up (fun t =>
      factor t * (Z.b2z (holds_term (of_nat j) (last j) t) * table_choose (q j) d)) terms)).
    - rewrite <- (add_up_sum n (fun t j => factor t * _)). apply add_up_le. intros t [? ?]%Hterms.
      rewrite sum_scale. nia.
    - intros j _. rewrite weight_in_spec, Z.add_0_l, Z.mul_comm, <- add_up_scale. apply add_up_ext.
      lia.
  Qed.
End Case.
