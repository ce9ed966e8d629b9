(** The rows through the mark, as a family of blocks, and the case of the matrices that have them. *)
From Coq Require Import Permutation ZifyBool.
From Zformal Require Import Statement Model Sums Rearrange Family.
From Zformal Require Import Outcome Totals Isomorphism Question Mark.

Definition given_sums (t : nat) (L : family) : list Z := map (fun i => Z.succ (degree L i)) (seq 0 t).

Fixpoint insert_row (sums : list Z) (i : nat) (rows : list nat) : list nat :=
  match rows with
  | k :: later => if nth k sums 0 <? nth i sums 0 then k :: insert_row sums i later else i :: rows
  | [] => [i]
  end.

(** For each d, the d lightest rows. Any sets of rows would be sound. *)
Definition light_sets (t : nat) (sums : list Z) : list (list nat) :=
  let order := fold_right (insert_row sums) [] (seq 0 t) in
  filter (fun rows => distinct rows && forallb (fun i => i <? t)%nat rows)
    (map (fun d => firstn d order) (seq 0 (S t))).

Section Projection.
  Variables (q : question) (beta : Z) (t : nat).
  Notation m := (qm q).
  Notation n := (qn q).
  Notation w := (qw q).

  (** What argument I wants from [more] other rows, beyond what these rows hold. *)
  Definition shortfall (sums : list Z) (more : nat) (rows : list nat) : Z :=
    w - qz q (m - (more + length rows)) n - total (map (fun i => nth i sums 0) rows).

  Definition hopeless (L : family) : bool :=
    let sums := given_sums t L in
    if may_be_mark q beta t (total sums) (total (map (fun s => s * s) sums))
    then existsb (fun rows => 0 <? shortfall sums 0 rows) (light_sets t sums)
    else true.

  Definition completion_case (L : family) : case :=
    let sums := given_sums t L in
    let later_lo := fold_right Z.max 0 (map (shortfall sums 1) (light_sets t sums)) in
    let other_lo := Z.max 0 (w - qz q m (n - 1)) in
    {| minor_rows := qa q; minor_cols := qb q; height := m; width := n; weight := w; smaller := qz q;
       row_lo := fun i => nth i sums later_lo;
       row_hi := fun i => nth i sums (Z.of_nat n - 1);
       col_lo := fun j => match j with O => Z.of_nat t | _ => other_lo end;
       col_hi := fun j => match j with O => Z.of_nat t | _ => Z.of_nat m end;
       given := t;
       given_rows := fun i j => match j with O => true | S j => family_matrix L i j end;
       rank := fun i => i;
       marked := Some {| twice_beta := beta; top_score := 2 * total sums - beta * Z.of_nat t |} |}.

  Definition projection_kind (ones least : Z) : kind :=
    {| set_size := qa q; set_limit := Nat.pred (qb q); points := t; blocks := n - 1;
       least_ones := Z.to_nat (Z.min 4096 ones); least_degree := Z.to_nat (Z.min 64 least) |}.

  Definition projection (M : matrix) : matrix := fun i j => M i (S j).

  Definition projects (M : matrix) (L : family) : Prop :=
    length L = (n - 1)%nat /\ forall i j, (i < t)%nat -> (j < n - 1)%nat -> M i (S j) = family_matrix L i j.

  Hypothesis Posed : well_posed q.
  Hypothesis Wide : (0 < n)%nat.

  Section Kind.
    Variable M : matrix.
    Hypothesis Marked : is_marked q beta t M.

    Lemma projection_row i : (i < t)%nat -> row_sum n M i = row_sum (n - 1) (projection M) i + 1.
    Proof using Wide Marked.
      intros I. pose proof (marked_height _ _ _ _ Marked).
      rewrite (row_beside_mark q beta Wide t M Marked), (proj2 (Nat.ltb_lt _ _) I) by lia. apply Z.add_comm.
    Qed.

    Lemma projection_admissible : admissible (qa q) (Nat.pred (qb q)) t (n - 1) (projection M).
    Proof.
      destruct Marked as [[A _] T Column _ _]. intros (rows & cols & (Lr & Dr & Br) & C & All).
      apply A. exists rows, (O :: map S cols). split; [repeat split; auto; intros ? ?%Br; lia|]. split.
      - apply (choice_map _ _ n S) in C as (Lc & Dc & Bc); [|split; lia]. pose proof (some_cols _ Posed).
        split; [cbn; lia|]. split; [|intros ? [<-|]; auto].
        constructor; [now intros (? & ? & _)%in_map_iff | easy].
      - intros i ? I [<-|(j & <- & J)%in_map_iff]; [|now apply All]. apply Br in I. rewrite Column; lia.
    Qed.

    Lemma projection_ones : Z.of_nat (ones t (n - 1) (projection M)) = sum t (row_sum n M) - Z.of_nat t.
    Proof using Wide Marked.
      rewrite ones_by_rows, (sum_ext _ _ _ projection_row), (sum_add t (row_sum _ _)), sum_const. lia.
    Qed.

    Lemma projection_degree i : (i < t)%nat ->
      Z.max 0 (w - qz q (m - 1) n - 1) <= row_sum (n - 1) (projection M) i.
    Proof.
      intros I. destruct Marked as [Answer T _ _ _].
      pose proof (without_rows q M 1 [i] Posed Answer (choice_one m i ltac:(lia))) as Row.
      cbn [map total] in Row. rewrite projection_row in Row by easy.
      pose proof (row_sum_range (n - 1) (projection M) i). lia.
    Qed.
  End Kind.

  Section Facts.
    Variables (M : matrix) (L : family).
    Hypothesis Marked : is_marked q beta t M.
    Hypothesis Projects : projects M L.
    Notation r := (row_sum n M).
    Let T := marked_height _ _ _ _ Marked.
    Let Answer := marked_answer _ _ _ _ Marked.

    Lemma given_sum i : (i < t)%nat -> r i = Z.succ (degree L i).
    Proof.
      intros I. destruct Projects as [Length Same]. rewrite (projection_row M Marked i I).
      apply (f_equal Z.succ). unfold degree. rewrite over_nth, Length. apply sum_ext. intros.
      unfold projection. now rewrite Same.
    Qed.

    Lemma given_sums_spec : given_sums t L = map r (seq 0 t).
    Proof.
      unfold given_sums. apply map_ext_in. intros i ?%in_seq.
      now rewrite given_sum.
    Qed.

    Lemma shortfall_met rows more : In rows (light_sets t (given_sums t L)) ->
      NoDup more -> (forall i, In i more -> t <= i < m)%nat -> (length more <= 1)%nat ->
      shortfall (given_sums t L) (length more) rows <= total (map r more).
    Proof.
      intros [_ [D%distinct_spec B]%andb_prop]%filter_In D' Later One. rewrite forallb_forall in B.
      setoid_rewrite Nat.ltb_lt in B. pose proof T. unfold shortfall. rewrite given_sums_spec.
      rewrite (map_ext_in _ r rows) by (intros; apply nth_map_seq; auto).
      pose proof (without_rows q M (length more + length rows) (more ++ rows) Posed Answer) as I.
      rewrite map_app, total_app in I. lapply I; [lia|]. split; [apply app_length|].
      split; [|intros i [?%Later|?%B]%in_app_or; lia].
      destruct more as [|i [|]]; [easy | | cbn in One; lia].
      constructor; [|easy]. intros ?%B. specialize (Later i (in_eq _ _)). lia.
    Qed.

    Lemma not_hopeless : hopeless L = false.
    Proof.
      unfold hopeless. rewrite given_sums_spec at 1 2. rewrite map_map, !total_seq, mark_conditions by easy.
      apply not_true_iff_false. intros (rows & I & ?%Z.ltb_lt)%existsb_exists.
      apply (shortfall_met _ []) in I; [cbn [length map total] in I; lia | constructor | easy | auto].
    Qed.

    Lemma fits_completion : fits (completion_case L) M.
    Proof.
      pose proof Answer as [A W]. pose proof T. rewrite ones_by_rows in W.
      split; cbn [completion_case minor_rows minor_cols height width weight row_lo row_hi col_lo col_hi
                  given given_rows rank marked]; try easy.
      - intros i I. destruct (le_lt_dec t i); [|now rewrite given_sums_spec, !nth_map_seq].
        rewrite !nth_overflow by now rewrite given_sums_spec, map_length, seq_length. split.
        + pose proof (fun rows In => shortfall_met rows [i] In) as Met.
          induction (light_sets t _) as [|rows sets IH]; cbn [map fold_right]; [apply row_sum_range|].
          apply Z.max_lub; [|auto with datatypes]. rewrite <- (Z.add_0_r (r i)).
          apply Met; [now left | now repeat constructor | now intros ? [<-|] | easy].
        + rewrite (row_beside_mark q beta Wide t M Marked), (proj2 (Nat.ltb_ge _ _)) by easy.
          pose proof (row_sum_range (n - 1) (fun i j => M i (S j)) i). cbn [Z.b2z]. lia.
      - intros [|j] J; [now rewrite (mark_sum q beta t M Marked)|].
        pose proof (without_cols q M 1 _ Posed Answer (choice_one _ _ J)) as I. cbn [map total] in I.
        pose proof (col_sum_range m M (S j)). lia.
      - intros i [|j] I J; [rewrite (marked_column _ _ _ _ Marked); lia | apply Projects; lia].
      - intros. apply (marked_sorted _ _ _ _ Marked); lia.
      - intros ? [= <-] j J. cbn [twice_beta top_score].
        rewrite given_sums_spec, total_seq. pose proof (mark_score q beta t M Marked) as E.
        pose proof (marked_best _ _ _ _ Marked j J) as Best. now rewrite E in Best.
    Qed.
  End Facts.

  (** The given rows and the other columns may be put in any order. *)
  Lemma remark M L : is_marked q beta t M -> length L = (n - 1)%nat ->
    rearranged t (n - 1) (family_matrix L) (projection M) ->
    exists p c, permutes m p /\ permutes n c /\ is_marked q beta t (image p c M) /\ projects (image p c M) L.
  Proof.
    intros [A T Column Best Sorted] Length (p & c & [Rp Ip]%permutes_iff & [Rc Ic]%permutes_iff & Same).
    set (p' i := if (i <? t)%nat then p i else i). set (c' j := match j with O => O | S j => S (c j) end).
    assert (forall i, (i < t /\ p' i = p i /\ p i < t \/ t <= i /\ p' i = i)%nat) as Spec
      by (intros i; unfold p'; specialize (Rp i); destruct (Nat.ltb_spec i t); lia).
    assert (permutes m p') as P.
    { apply permutes_iff.
      split; intros i; [|intros j; pose proof (Spec j); pose proof (Ip i j)]; specialize (Spec i); lia. }
    assert (permutes n c') as C.
    { apply permutes_iff.
      split; [intros [|j]; [|specialize (Rc j)] | intros [|i] [|j]; try specialize (Ic i j)]; cbn [c']; lia. }
    exists p', c'. do 2 (split; [easy|]). split; split; try easy.
    - now apply answer_image.
    - intros i I. unfold image. cbn [c']. specialize (Spec i). rewrite Column; lia.
    - intros j J. rewrite !score_image by easy. now apply Best, permutes_below.
    - intros i k I K. rewrite !row_sum_image by easy. pose proof (Spec i). pose proof (Spec k).
      apply Sorted; lia.
    - intros i j I J. unfold image. cbn [c']. destruct (Spec i) as [(_ & -> & ?)|]; [|lia]. now rewrite Same.
  Qed.

  Lemma reordered M L L' : projects M L -> Permutation L L' ->
    length L' = (n - 1)%nat /\ rearranged t (n - 1) (family_matrix L') (projection M).
  Proof.
    intros [Length Same] (Length' & c & Range & Injective & Moved)%(Permutation_nth L L' 0%uint63).
    rewrite Length in *. split; [easy|]. exists (fun i => i), c.
    split; [apply permutes_id|]. split; [now apply permutes_iff|].
    intros i j I J. unfold projection. rewrite Same by auto. unfold family_matrix. now rewrite Moved.
  Qed.
End Projection.
