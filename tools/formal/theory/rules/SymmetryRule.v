(** The rule "symmetry": a rearrangement keeps the matrix in its case and makes it greater. *)
From Zformal Require Import Statement Model Sums Rearrange.
From Zformal Require Export Pattern.

(** Whether the list holds different lines, all in [unused]. *)
Fixpoint distinct (l : list int) (unused : int) : bool :=
  match l with
  | [] => true
  | i :: rest => test unused i && distinct rest (minus unused (only i))
  end.

Definition is_permutation (sd : side) (l : list int) : bool :=
  (length l =? lines sd)%nat && distinct l (every sd).

(** What is known of the image in some cells, taken in order. *)
Inductive comparison := Above | NotBelow | Unknown.

(** [f] gets a place and the line that moves there. *)
Fixpoint compare_all (f : int -> int -> comparison) (l : list int) (i : int) : comparison :=
  match l with
  | [] => NotBelow
  | from :: rest => match f i from with NotBelow => compare_all f rest (i + 1) | found => found end
  end.

Fixpoint all_moves (f : int -> int -> bool) (l : list int) (i : int) : bool :=
  match l with [] => true | from :: rest => f i from && all_moves f rest (i + 1) end.

Definition same_sum (l k : line) : bool := (most l <=? least k) && (most k <=? least l).

Definition same_cells (image row : line) (col_of : list int) : bool :=
  all_moves (fun j from => test (line_ones image) from && test (line_ones row) j ||
                           test (line_zeros image) from && test (line_zeros row) j) col_of 0.

Definition compare_row (stays : bool) (image row : line) (col_of : list int) : comparison :=
  compare_all (fun j from =>
    if stays && (from =? j)%uint63 then NotBelow
    else if test (line_ones image) from then if test (line_zeros row) j then Above else NotBelow
    else if test (line_zeros row) j then NotBelow else Unknown) col_of 0.

Definition symmetry_rule (s : setup) (p : pattern) (row_of col_of : list int) : bool :=
  let fixed := of_nat (given (source s)) in
  is_permutation (row_side s) row_of && is_permutation (col_side s) col_of &&
  all_moves (fun i from => (from =? i)%uint63 || same_sum (rows p).[from] (rows p).[i]) row_of 0 &&
  all_moves (fun j from => let l := (open_cols s).[from] in let k := (open_cols s).[j] in
    (least k <=? least l) && (most l <=? most k)) col_of 0 &&
  all_moves (fun i from => (fixed <=? i)%uint63 || same_cells (rows p).[from] (rows p).[i] col_of)
    row_of 0 &&
  match compare_all (fun i from => if (i <? fixed)%uint63 then NotBelow
          else compare_row (from =? i)%uint63 (rows p).[from] (rows p).[i] col_of) row_of 0 with
  | Above => true
  | _ => false
  end.

Definition moved (l : list int) (i : nat) : nat := idx (nth i l 0%uint63).

Lemma distinct_spec l : forall unused, distinct l unused = true ->
  NoDup (map idx l) /\ forall i, In i (map idx l) -> has unused i = true.
Proof.
  induction l as [|x l IH]; intros unused; cbn [distinct map]; [split; [constructor | easy]|].
  rewrite test_spec. intros [X [D H]%IH]%andb_prop. split.
  - constructor; [|easy]. intros I%H. apply has_below, Nat.ltb_lt in X.
    now rewrite has_minus, has_only, Nat.eqb_refl, X, andb_false_r in I.
  - intros i [<-|I%H]; [easy|]. rewrite has_minus in I. now apply andb_prop in I.
Qed.

Lemma is_permutation_spec n b l : (n <= 62)%nat -> is_permutation (side_of n b) l = true ->
  length l = n /\ permutes n (moved l).
Proof.
  intros B [L%Nat.eqb_eq [D H]%distinct_spec]%andb_prop. cbn [side_of lines every] in *.
  split; [easy|]. assert (choice n n (map idx l)) as [R I]%choice_nth.
  { repeat split; [now rewrite map_length | easy |]. intros i I%H. now rewrite has_every, Nat.ltb_lt in I. }
  apply permutes_iff. unfold moved. split; [intros i | intros i j]; rewrite <- !(map_nth idx); auto.
Qed.

Lemma all_moves_spec f l : all_moves f l 0 = true ->
  forall i, (i < length l)%nat -> f (of_nat i) (of_nat (moved l i)) = true.
Proof.
  unfold moved. intros H i. rewrite of_nat_idx. change i with (0 + i)%nat at 2.
  change 0%uint63 with (of_nat 0) in H. revert i H. generalize O.
  induction l; cbn [all_moves length]; intros k i; [lia|]. rewrite <- of_nat_S. intros [F R]%andb_prop L.
  destruct i; [now rewrite Nat.add_0_r | rewrite <- Nat.add_succ_comm; apply IHl; [easy | lia]].
Qed.

Definition first_above (n : nat) (not_below above : nat -> Prop) (found : comparison) : Prop :=
  match found with
  | Above => exists k, (k < n)%nat /\ above k /\ forall i, (i < k)%nat -> not_below i
  | NotBelow => forall i, (i < n)%nat -> not_below i
  | Unknown => True
  end.

Lemma compare_all_spec f l (not_below above : nat -> Prop) :
  (forall i, (i < length l)%nat -> match f (of_nat i) (of_nat (moved l i)) with
    | Above => above i | NotBelow => not_below i | Unknown => True end) ->
  first_above (length l) not_below above (compare_all f l 0).
Proof.
  enough (forall k, (forall i, (i < k)%nat -> not_below i) ->
    (forall i, (i < length l)%nat -> match f (of_nat (k + i)) (of_nat (moved l i)) with
      | Above => above (k + i)%nat | NotBelow => not_below (k + i)%nat | Unknown => True end) ->
    first_above (k + length l) not_below above (compare_all f l (of_nat k))) as G
    by (apply (G O); lia).
  induction l as [|x l IH]; intros k Before H; cbn [compare_all length] in *.
  { now rewrite Nat.add_0_r. }
  pose proof (H O (Nat.lt_0_succ _)) as Here. unfold moved in Here.
  rewrite Nat.add_0_r, of_nat_idx in Here. cbn [nth] in Here.
  destruct (f (of_nat k) x); [exists k; split; [lia | easy] | | easy].
  rewrite <- of_nat_S, <- Nat.add_succ_comm. apply IH.
  - intros i I. destruct (Nat.eq_dec i k) as [->|]; [easy | apply Before; lia].
  - intros i I. rewrite Nat.add_succ_comm. apply (H (S i)). lia.
Qed.

Lemma compare_row_spec n f g stays image row col_of : (n <= 62)%nat -> length col_of = n ->
  line_ok n f image -> line_ok n g row -> (stays = true -> f = g) ->
  first_above n (fun j => g j = true -> f (moved col_of j) = true)
    (fun j => f (moved col_of j) = true /\ g j = false) (compare_row stays image row col_of).
Proof.
  intros B <- [[One _] _ _ _] [[_ Zero] _ _ _] Same. apply compare_all_spec. intros j J.
  assert (idx (of_nat (moved col_of j)) = moved col_of j) as E by (unfold moved; now rewrite of_nat_idx).
  destruct (stays && _) eqn:Skip.
  - apply andb_prop in Skip as [->%Same Q%eqb_spec]. now rewrite <- E, Q, idx_of_nat by lia.
  - rewrite !test_spec, E, idx_of_nat by lia. specialize (One (moved col_of j)). specialize (Zero j).
    destruct (has (line_ones _) _), (has (line_zeros _) _); auto. now rewrite Zero.
Qed.

(** N is greater if it is above M in one cell and below it in no earlier one. *)
Lemma greater_if_above m n (N M : matrix) i j : (i < m)%nat -> (j < n)%nat ->
  N i j = true -> M i j = false ->
  (forall i' j', (j' < n)%nat -> (i' < i \/ i' = i /\ j' < j)%nat -> M i' j' = true -> N i' j' = true) ->
  ~ ~ greater m n N M.
Proof.
  revert j. induction i as [i IHi] using lt_wf_ind. intros j. induction j as [j IHj] using lt_wf_ind.
  intros I J Nij Mij H No. apply No. exists i, j. repeat split; auto. intros i' j' J' Before.
  destruct (M i' j') eqn:Em; [now apply H|]. apply not_true_is_false. intros En.
  destruct Before as [L | [-> L]]; [apply (IHi i' L j') | apply (IHj j' L)]; auto; try lia;
    intros; apply H; auto; lia.
Qed.

Theorem symmetry_rule_sound c M p row_of col_of : limits c -> model c M -> describes c M p ->
  symmetry_rule (prepare c) p row_of col_of <> true.
Proof.
  intros (Bm & Bn & _ & _ & Bg) [F Greatest] [Rows _]. unfold symmetry_rule.
  cbn [prepare row_side col_side open_cols source]. rewrite !andb_true_iff.
  intros [[[[[[Lp P]%is_permutation_spec [Lq Q]%is_permutation_spec] Sums] Intervals] Given] Order]; auto.
  pose proof (fun i => permutes_below _ _ i P) as Rp. pose proof (fun j => permutes_below _ _ j Q) as Rq.
  assert (forall i, (i < height c)%nat -> (of_nat (moved row_of i) =? of_nat i)%uint63 = true ->
    moved row_of i = i) as Stays.
  { intros i I E%eqb_spec%(f_equal idx). specialize (Rp i I). now rewrite !idx_of_nat in E by lia. }
  assert (forall i j, (i < given c)%nat -> (j < width c)%nat ->
    M (moved row_of i) (moved col_of j) = M i j) as Kept.
  { intros i j I J. apply (fun H => all_moves_spec _ _ H i) in Given; [cbv beta in Given | lia].
    rewrite leb_val, !val_of_nat, (proj2 (Z.leb_gt _ _)) in Given by lia.
    apply (fun H => all_moves_spec _ _ H j) in Given; [cbv beta in Given | lia]. specialize (Rq j J).
    rewrite !test_spec, !idx_of_nat in Given by lia.
    destruct (Rows i) as [[O Z] _ _ _], (Rows (moved row_of i)) as [[O' Z'] _ _ _]; try apply Rp; try lia.
    now apply orb_prop in Given as [[->%O' ->%O]%andb_prop | [->%Z' ->%Z]%andb_prop]. }
  assert (fits c (image (moved row_of) (moved col_of) M)) as Fits.
  { apply fits_image; auto.
    - intros i I. apply (fun H => all_moves_spec _ _ H i) in Sums; [|lia].
      apply orb_prop in Sums as [->%Stays | [?%Z.leb_le ?%Z.leb_le]%andb_prop]; auto.
      pose proof (ok_sum _ _ _ (Rows i I)). pose proof (ok_sum _ _ _ (Rows _ (Rp i I))).
      change (count (width c) (M (moved row_of i)) = count (width c) (M i)). lia.
    - intros j J. apply (fun H => all_moves_spec _ _ H j) in Intervals; [cbv beta zeta in Intervals | lia].
      specialize (Rq j J).
      unfold open_lines in Intervals. rewrite !get_tabulate, !idx_of_nat in Intervals by lia.
      cbn [open_line least most] in Intervals. pose proof (fits_cols c M F _ Rq). lia. }
  set (cells i := first_above (width c)
    (fun j => M i j = true -> M (moved row_of i) (moved col_of j) = true)
    (fun j => M (moved row_of i) (moved col_of j) = true /\ M i j = false)).
  set (found := compare_all _ _ _) in Order.
  assert (first_above (length row_of) (fun i => cells i NotBelow) (fun i => cells i Above) found) as First.
  { apply compare_all_spec. intros i I. rewrite Lp in I.
    rewrite ltb_val, !val_of_nat by lia. destruct (Z.ltb_spec (Z.of_nat i) (Z.of_nat (given c))).
    - intros j J. now rewrite Kept by lia.
    - set (here := compare_row _ _ _ _). enough (cells i here) by now destruct here.
      apply (compare_row_spec _ (M (moved row_of i)) (M i)); auto. }
  destruct found; try discriminate. destruct First as (i & I & (j & J & [One Zero] & Left) & Up).
  refine (greater_if_above _ _ _ M i j _ J _ Zero _ (Greatest _ _ P Q Fits)); [lia | easy |].
  intros i' j' J' [L | [-> L]]; [now apply Up | now apply Left].
Qed.
