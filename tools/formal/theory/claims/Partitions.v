(** The sorted column sums that pass arguments A and I, and what argument D says of them. *)
From Zformal Require Import Statement Model Sums Binomial Counting Outcome Totals Greatest Question.

(** A list of needs gives, for each position, the least total from there on. The sum before k
    others is at least their average, which strengthens the needs from the back. *)
Fixpoint strengthen (needs : list Z) : list Z :=
  match needs with
  | [] => []
  | need :: later =>
      let later := strengthen later in
      let k := Z.of_nat (length later) in
      Z.max need (hd 0 later + (hd 0 later + k - 1) / k) :: later
  end.

(** Whether k sums of at most [cap] may add up to [rest] and cost no more than [budget]. *)
Definition viable (a : nat) (need k cap rest budget : Z) : bool :=
  if (need <=? rest) && (rest <=? cap * k) then least_count a k rest <=? budget else false.

(** Adds to [found] each completion of [prefix], which is reversed. [costs] has (x, C(x, a)). *)
Fixpoint extend (a : nat) (costs : list (Z * Z)) (needs : list Z) (k cap rest budget : Z)
    (prefix : list Z) (found : list (list Z)) : list (list Z) :=
  match needs with
  | [] => if (rest =? 0) && (0 <=? budget) then rev_append prefix [] :: found else found
  | need :: later =>
      if viable a need k cap rest budget then
        fold_left (fun found '(x, cost) =>
          if x <=? cap
          then extend a costs later (k - 1) x (rest - x) (budget - cost) (x :: prefix) found
          else found) costs found
      else found
  end.

Definition needs_of (q : question) : list Z :=
  strengthen (map (fun j => qw q - qz q (qm q) j) (seq 0 (qn q))).
Definition budget_of (q : question) : Z := (Z.of_nat (qb q) - 1) * ways (Z.of_nat (qm q)) (qa q).

Definition has_partition (q : question) : bool :=
  viable (qa q) (hd 0 (needs_of q)) (Z.of_nat (qn q)) (Z.of_nat (qm q)) (qw q) (budget_of q).

Definition partitions (q : question) : list (list Z) :=
  let costs := map (fun x => (Z.of_nat x, ways (Z.of_nat x) (qa q))) (seq 0 (S (qm q))) in
  extend (qa q) costs (needs_of q) (Z.of_nat (qn q)) (Z.of_nat (qm q)) (qw q) (budget_of q) [] [].

Fixpoint descending (cap : Z) (sums : list Z) : Prop :=
  match sums with [] => True | x :: rest => 0 <= x <= cap /\ descending x rest end.

Inductive meets : list Z -> list Z -> Prop :=
  | meets_nil : meets [] []
  | meets_cons need later x rest :
      need <= x + total rest -> meets later rest -> meets (need :: later) (x :: rest).

Lemma descending_spec sums : forall cap, descending cap sums ->
  Forall (Z.le 0) sums /\ total sums <= cap * Z.of_nat (length sums).
Proof.
  induction sums as [|x rest IH]; cbn [descending total length]; intros cap; [split; [easy | lia]|].
  intros [X []%IH]. split; [now constructor | nia].
Qed.

Lemma meets_spec needs sums : meets needs sums -> length needs = length sums /\ hd 0 needs <= total sums.
Proof. induction 1; cbn; lia. Qed.

Lemma meets_strengthen needs sums : meets needs sums ->
  forall cap, descending cap sums -> meets (strengthen needs) sums.
Proof.
  induction 1 as [|need later x rest N _ IH]; [constructor|]. intros cap [X D].
  specialize (IH x D). cbn [strengthen]. constructor; [|easy].
  apply meets_spec in IH as [-> L]. apply descending_spec in D as [_ T].
  set (k := Z.of_nat _) in *. set (d := hd _ _) in *. enough ((d + k - 1) / k < x + 1) by lia.
  destruct (Z.eq_dec k 0) as [->|]; [rewrite Zdiv_0_r | apply Z.div_lt_upper_bound]; lia.
Qed.

Notation cost a sums := (total (map (fun x => choose x a) sums)).

Lemma viable_spec a needs cap sums budget : (0 < a)%nat -> meets needs sums -> descending cap sums ->
  cost a sums <= budget -> viable a (hd 0 needs) (Z.of_nat (length sums)) cap (total sums) budget = true.
Proof.
  intros A [_ N]%meets_spec [P%(least_count_spec a _ _ (Z.le_refl _) A) T]%descending_spec B. unfold viable.
  apply Z.leb_le in N as ->. apply Z.leb_le in T as ->. apply Z.leb_le. lia.
Qed.

Lemma fold_keeps {A B} (P : A -> Prop) (f : A -> B -> A) l :
  (forall s x, P s -> P (f s x)) -> forall s, P s -> P (fold_left f l s).
Proof. intros H. induction l; cbn; auto. Qed.

Lemma extend_keeps a costs sums needs : forall k cap rest budget prefix found,
  In sums found -> In sums (extend a costs needs k cap rest budget prefix found).
Proof.
  induction needs; intros; cbn [extend]; [destruct andb | destruct viable]; auto with datatypes.
  apply fold_keeps; [|easy]. intros ? [x c] ?. destruct (x <=? cap); auto.
Qed.

Lemma extend_finds a costs needs sums : (0 < a)%nat -> meets needs sums ->
  forall cap budget prefix found, descending cap sums -> cost a sums <= budget ->
  (forall x, 0 <= x <= cap -> In (x, choose x a) costs) ->
  In (rev_append prefix sums)
     (extend a costs needs (Z.of_nat (length sums)) cap (total sums) budget prefix found).
Proof.
  intros A. induction 1 as [|need later x rest N Later IH]; intros cap budget prefix found D B C.
  { cbn in *. apply Z.leb_le in B as ->. now left. }
  cbn [extend]. rewrite (viable_spec a (need :: later)) by (easy || now constructor).
  destruct D as [X D]. destruct (in_split _ _ (C x X)) as (before & after & E).
  set (step := fun _ '(_, _) => _). rewrite E, fold_left_app. cbn [fold_left]. apply fold_keeps.
  - intros ? [y c] ?. unfold step. destruct (y <=? cap); auto using extend_keeps.
  - unfold step at 1. rewrite (proj2 (Z.leb_le x cap)) by easy. cbn [total length map] in *.
    rewrite Z.add_simpl_l, Nat2Z.inj_succ, Z.sub_1_r, Z.pred_succ.
    apply (IH x _ (x :: prefix)); [easy | lia | intros; apply C; lia].
Qed.

Definition col_sums (q : question) (M : matrix) : list Z := map (col_sum (qm q) M) (seq 0 (qn q)).

Theorem partitions_complete q M : well_posed q -> answer q M -> falling (qn q) (col_sum (qm q) M) ->
  has_partition q = true /\ In (col_sums q M) (partitions q).
Proof.
  intros [Pos _ Smaller] [A W] F. rewrite ones_by_cols in W.
  assert (forall k j cap, (j + k = qn q)%nat -> ((0 < k)%nat -> col_sum (qm q) M j <= cap) ->
    descending cap (map (col_sum (qm q) M) (seq j k))) as Down.
  { induction k; intros j cap E C; [easy|]. split; [split; [apply col_sum_range | lia]|].
    apply IHk; intros; [|apply F]; lia. }
  assert (descending (Z.of_nat (qm q)) (col_sums q M)) as D
    by (apply Down; intros; [easy | apply col_sum_range]).
  assert (meets (needs_of q) (col_sums q M)) as N.
  { eapply meets_strengthen, D. unfold col_sums.
    assert (0 + qn q = qn q)%nat as E by easy. revert E. generalize (qn q) at 1 3 4, O.
    intros k. induction k; intros j E; constructor; [|apply IHk; lia].
    change (_ + total _) with (total (map (col_sum (qm q) M) (seq j (S k)))).
    rewrite total_from, E, W, <- ones_by_cols. apply Z.sub_le_mono_l, Smaller; [lia..|].
    revert A. apply admissible_corner; lia. }
  assert (cost (qa q) (col_sums q M) <= budget_of q) as B.
  { unfold col_sums, budget_of. rewrite map_map, total_seq, ways_spec by lia. now apply argument_a. }
  unfold has_partition, partitions. rewrite <- W, <- total_seq. fold (col_sums q M).
  replace (Z.of_nat (qn q)) with (Z.of_nat (length (col_sums q M)))
    by (unfold col_sums; now rewrite map_length, seq_length).
  split; [now apply viable_spec|]. apply (extend_finds _ _ _ _ Pos N _ _ []); try easy.
  intros x X. apply in_map_iff. exists (Z.to_nat x). rewrite Z2Nat.id, ways_spec, in_seq by easy.
  split; [easy | lia].
Qed.

(** The cost of the first column that no longer fits, taking the cheapest first. *)
Fixpoint first_misfit (costs : list Z) (room otherwise : Z) : Z :=
  match costs with
  | [] => otherwise
  | c :: rest => if c <=? room then first_misfit rest (room - c) otherwise else c
  end.

(** The greatest row sum that argument D allows. Each column of the row earns a price and pays its
    cost. Any price is sound, and this one gives the count of the cheapest columns that fit. *)
Definition heaviest_row (q : question) : list Z -> Z :=
  let room := (Z.of_nat (qb q) - 1) * ways (Z.of_nat (qm q) - 1) (pred (qa q)) in
  fun sums =>
    let costs := map (fun x => ways (x - 1) (pred (qa q))) (filter (Z.ltb 0) sums) in
    let price := Z.max 1 (first_misfit (rev_append costs []) room (room + 1)) in
    (room + total (map (fun c => Z.max 0 (price - c)) costs)) / price.

Lemma total_filter (f : Z -> Z) keep l :
  total (map f (filter keep l)) = total (map (fun x => if keep x then f x else 0) l).
Proof. induction l as [|x]; cbn; [easy|]. destruct (keep x); cbn; lia. Qed.

Theorem heaviest_row_sound q M i : well_posed q -> answer q M -> (i < qm q)%nat ->
  row_sum (qn q) M i <= heaviest_row q (col_sums q M).
Proof.
  intros [Pos _ _] [A _] I. unfold heaviest_row. destruct (qa q) as [|a]; [easy|]. cbn [pred].
  set (price := Z.max 1 _). assert (0 < price) by lia. clearbody price.
  apply Z.div_le_lower_bound; [easy|]. unfold col_sums, row_sum.
  rewrite ways_spec by lia.
  eapply Z.le_trans; [|apply Z.add_le_mono; [apply (argument_d _ _ _ _ _ _ A I) | apply Z.le_refl]].
  rewrite map_map, total_filter, map_map, total_seq, <- sum_add, <- sum_scale.
  apply sum_le. intros j _.
  assert (Z.b2z (M i j) <= col_sum (qm q) M j)
    by (apply (sum_term _ i (fun i => Z.b2z (M i j)) I); intros; apply b2z_range).
  destruct (Z.ltb_spec 0 (col_sum (qm q) M j)); rewrite ?ways_spec by lia;
    destruct (M i j); cbn [Z.b2z] in *; lia.
Qed.
