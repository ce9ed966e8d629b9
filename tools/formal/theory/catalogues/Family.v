(** Families of blocks, and the order in which a catalogue builds a matrix from its columns. *)
From Coq Require Import Permutation.
From Zformal Require Import Statement Model Sums Rearrange.
From Zformal Require Export Pattern.

(** The catalogue AxB-TxN-E-R of docs/marks.md. *)
Record kind := {
  set_size : nat; set_limit : nat; points : nat; blocks : nat; least_ones : nat; least_degree : nat }.

(** A block is a mask of points. *)
Definition family := list int.

Definition family_matrix (f : family) : matrix := fun p j => has (nth j f 0%uint63) p.

Fixpoint over (g : int -> Z) (f : family) : Z :=
  match f with [] => 0 | x :: rest => g x + over g rest end.

Definition degree (f : family) (p : nat) : Z := over (fun x => Z.b2z (has x p)) f.

Lemma over_app g f f' : over g (f ++ f') = over g f + over g f'.
Proof. induction f; cbn [over app]; lia. Qed.

Lemma over_permutation g f f' : Permutation f f' -> over g f = over g f'.
Proof. induction 1; cbn [over]; lia. Qed.

Lemma over_le g h f : (forall x, In x f -> g x <= h x) -> over g f <= over h f.
Proof. induction f; cbn [over]; intros H; [lia|]. apply Z.add_le_mono; auto with datatypes. Qed.

Lemma over_linear u v g f : over (fun x => u + v * g x) f = Z.of_nat (length f) * u + v * over g f.
Proof. induction f; cbn [over length]; lia. Qed.

Lemma over_const u f : over (fun _ => u) f = Z.of_nat (length f) * u.
Proof. induction f; cbn [over length]; lia. Qed.

Lemma over_nth g f : over g f = sum (length f) (fun j => g (nth j f 0%uint63)).
Proof. induction f as [|x f IH]; [reflexivity|]. cbn [length over]. now rewrite sum_first, IH. Qed.

Lemma degree_range f p : 0 <= degree f p <= Z.of_nat (length f).
Proof. unfold degree. rewrite over_nth. apply (count_range _ (family_matrix f p)). Qed.

Section Growth.
  Variables (T N : nat) (P : matrix).
  Hypothesis small : (T <= 62)%nat.

  Definition block_size (x : int) : Z := count T (has x).
  Definition block_weight (f : family) (x : int) : Z :=
    sum T (fun p => Z.b2z (has x p) * (degree f p * degree f p)).

  Definition no_greater (f : family) (y x : int) : Prop :=
    block_size y < block_size x \/ block_size y = block_size x /\ block_weight f y <= block_weight f x.

  (** The family becomes P by blocks of which each is a least one when it is added. *)
  Inductive grows : family -> Prop :=
  | grown f : length f = N -> rearranged T N (family_matrix f) P -> grows f
  | growing y f : below T y -> (forall x, In x f -> no_greater (y :: f) y x) -> grows (y :: f) -> grows f.

  Lemma degrees_total f : sum T (degree f) = over block_size f.
  Proof.
    unfold degree. induction f as [|x f IH]; cbn [over]; [now apply sum_zero|]. now rewrite sum_add, IH.
  Qed.

  Lemma rearranged_after p q (L M : matrix) : permutes T p -> permutes N q ->
    (forall i j, (i < T)%nat -> (j < N)%nat -> L i j = M (p i) (q j)) ->
    rearranged T N M P -> rearranged T N L P.
  Proof.
    intros Pp Pq E (p' & q' & Pp' & Pq' & E'). exists (fun i => p' (p i)), (fun j => q' (q j)).
    do 2 (split; [now apply permutes_compose|]). intros i j I J.
    rewrite E, E'; auto using permutes_below.
  Qed.

  Lemma block_weight_permutation f f' x : Permutation f f' -> block_weight f x = block_weight f' x.
  Proof. intros H. apply sum_ext. intros p _. unfold degree. now rewrite (over_permutation _ _ _ H). Qed.

  Lemma grows_permutation f : grows f -> forall f', Permutation f f' -> grows f'.
  Proof.
    induction 1 as [f L R | y f B Least _ IH]; intros f' H.
    - apply (Permutation_nth _ _ 0%uint63) in H as (L' & q & Q & I & E). rewrite L in *.
      apply (grown _ L'), (rearranged_after (fun i => i) q _ (family_matrix f)), R.
      + apply permutes_id.
      + apply permutes_iff. exact (conj Q I).
      + intros i j _ J. unfold family_matrix. now rewrite E.
    - pose proof (perm_skip y H) as H'. apply (growing y _ B); [|exact (IH _ H')].
      intros x X. unfold no_greater. rewrite <- !(block_weight_permutation _ _ _ H').
      apply Least. now rewrite H.
  Qed.

  (** x' is x with each point i replaced by p i. *)
  Definition maps_to (p : nat -> nat) (x x' : int) : Prop :=
    forall i, (i < T)%nat -> has x' (p i) = has x i.

  Lemma maps_to_size p x x' : permutes T p -> maps_to p x x' -> block_size x' = block_size x.
  Proof.
    intros Pp H. unfold block_size, count. rewrite <- (sum_permute T p _ Pp).
    apply sum_ext. intros i I. now rewrite (H i I).
  Qed.

  Lemma maps_to_weight p f f' x x' : permutes T p -> Forall2 (maps_to p) f f' -> maps_to p x x' ->
    block_weight f' x' = block_weight f x.
  Proof.
    intros Pp F H. unfold block_weight. rewrite <- (sum_permute T p _ Pp). apply sum_ext. intros i I.
    rewrite (H i I). enough (degree f' (p i) = degree f i) as -> by reflexivity.
    unfold degree. induction F as [|z z' ? ? Z _ IH]; cbn [over]; [|rewrite IH, (Z i I)]; reflexivity.
  Qed.

  Lemma maps_to_some p x : permutes T p -> exists x', below T x' /\ maps_to p x x'.
  Proof.
    intros Pp. destruct (permutes_inverse T p Pp) as (q & _ & Q).
    exists (mask_of T (fun i => has x (q i))). split; intros i; rewrite has_mask_of by lia.
    - intros [H%Nat.ltb_lt _]%andb_prop. exact H.
    - intros I. now rewrite (proj2 (Q i I)), (proj2 (Nat.ltb_lt _ _) (permutes_below T p i Pp I)).
  Qed.

  Lemma least_maps_to p y y' f f' : permutes T p -> maps_to p y y' -> Forall2 (maps_to p) f f' ->
    (forall x, In x f -> no_greater (y :: f) y x) -> forall x', In x' f' -> no_greater (y' :: f') y' x'.
  Proof.
    intros Pp Y F Least x' X'. assert (exists x, In x f /\ maps_to p x x') as (x & X%Least & M).
    { clear Least. induction F as [|z z' ? ? Z _ IH]; [destruct X'|]. destruct X' as [<- | X'].
      - exists z. exact (conj (in_eq _ _) Z).
      - destruct (IH X') as (x & X & M). exists x. exact (conj (in_cons _ _ _ X) M). }
    pose proof (Forall2_cons _ _ Y F) as F'. unfold no_greater.
    rewrite (maps_to_size p _ _ Pp Y), (maps_to_size p _ _ Pp M).
    rewrite (maps_to_weight p _ _ _ _ Pp F' Y), (maps_to_weight p _ _ _ _ Pp F' M). exact X.
  Qed.

  Lemma grows_maps_to p f : permutes T p -> grows f -> forall f', Forall2 (maps_to p) f f' -> grows f'.
  Proof.
    intros Pp. induction 1 as [f L R | y f _ Least _ IH]; intros f' F.
    - assert (length f' = length f /\ forall j, maps_to p (nth j f 0%uint63) (nth j f' 0%uint63)) as [L' E].
      { clear L R. induction F as [|z z' ? ? Z _ [L E]]; cbn [length].
        - split; [reflexivity|]. intros [|] i _; cbn [nth]; now rewrite !has_0.
        - split; [now rewrite L|]. intros [|j]; [exact Z | exact (E j)]. }
      destruct (permutes_inverse T p Pp) as (q & Pq & Q).
      apply grown, (rearranged_after q (fun j => j) _ (family_matrix f) Pq (permutes_id N)), R; [lia|].
      intros i j I _. unfold family_matrix.
      now rewrite <- (E j (q i) (permutes_below T q i Pq I)), (proj1 (Q i I)).
    - destruct (maps_to_some p y Pp) as (y' & B & Y).
      exact (growing y' _ B (least_maps_to p _ _ _ _ Pp Y F Least) (IH _ (Forall2_cons _ _ Y F))).
  Qed.

  Lemma least_block whole x f : exists y rest, Permutation (x :: f) (y :: rest) /\
    forall z, In z rest -> no_greater whole y z.
  Proof.
    revert x. induction f as [|x' f IH]; intros x; [exists x, []; split; [reflexivity | intros ? []]|].
    destruct (IH x') as (y & rest & H & Least).
    assert (no_greater whole y x \/ no_greater whole x y) as [Y | X] by (unfold no_greater; lia).
    - exists y, (x :: rest). split; [rewrite H; apply perm_swap | intros z [<- | Z]; [exact Y | exact (Least z Z)]].
    - exists x, (y :: rest). split; [now rewrite H|]. intros z [<- | Z%Least]; [exact X|].
      unfold no_greater in *. lia.
  Qed.

  (** Take away a least block of P, again and again. *)
  Theorem root_grows : grows [].
  Proof.
    set (whole := map (fun j => mask_of T (fun i => P i j)) (seq 0 N)).
    assert (grows whole) as G.
    { apply grown; [unfold whole; now rewrite map_length, seq_length|].
      exists (fun i => i), (fun j => j). do 2 (split; [apply permutes_id|]). intros i j I J.
      unfold family_matrix, whole.
      rewrite (nth_indep _ _ (mask_of T (fun i => P i O))) by now rewrite map_length, seq_length.
      rewrite (map_nth (fun j => mask_of T (fun i => P i j))), seq_nth, has_mask_of by lia.
      now rewrite (proj2 (Nat.ltb_lt _ _) I). }
    assert (Forall (below T) whole) as B.
    { apply Forall_map, Forall_forall. intros j _ i. rewrite has_mask_of by lia.
      intros [H%Nat.ltb_lt _]%andb_prop. exact H. }
    clearbody whole. remember (length whole) as k eqn:L. revert whole L G B.
    induction k as [|k IH]; intros [|x f] L G B; try discriminate L; [exact G|].
    destruct (least_block (x :: f) x f) as (y & rest & H & Least).
    rewrite (Permutation_length H) in L. rewrite H in B. apply Forall_cons_iff in B as [Y B].
    apply (IH rest); [cbn [length] in L; lia | | exact B].
    apply (growing y _ Y); [|exact (grows_permutation _ G _ H)].
    intros z Z. unfold no_greater. rewrite <- !(block_weight_permutation _ _ _ H). exact (Least z Z).
  Qed.

  Lemma grows_to f : grows f -> exists rest, length (rest ++ f) = N /\
    rearranged T N (family_matrix (rest ++ f)) P /\
    forall z x, In z rest -> In x f -> block_size z <= block_size x.
  Proof.
    induction 1 as [f L R | y f _ Least _ (rest & L & R & S)].
    - exists []. do 2 (split; [assumption|]). intros ? ? [].
    - exists (rest ++ [y]). rewrite <- app_assoc. split; [exact L | split; [exact R|]].
      intros z x [Z | [<- | []]]%in_app_or X; [exact (S z x Z (in_cons _ _ _ X))|].
      apply Least in X. unfold no_greater in X. lia.
  Qed.

  Lemma grows_complete f : grows f -> length f = N -> rearranged T N (family_matrix f) P.
  Proof.
    intros ([|z rest] & L & R & _)%grows_to L'; [exact R|]. rewrite app_length in L. cbn [length] in L. lia.
  Qed.

  Definition are_twins (f : family) (p : nat) : Prop := forall x, In x f -> has x (S p) = has x p.

  Record next_block (f : family) (y : int) : Prop := {
    next_below : below T y;
    next_least : forall x, In x f -> no_greater (y :: f) y x;
    next_grows : grows (y :: f);
    next_twins : forall p, are_twins f p -> has y (S p) = true -> has y p = true }.

  (** Exchanging twins keeps the family, and lowers the sum of the block's points. *)
  Theorem has_next_block f : grows f -> length f <> N -> exists y, next_block f y.
  Proof.
    intros [f' L _ | y f' B Least G] Short; [destruct (Short L)|]. clear f Short. rename f' into f.
    set (height y := sum T (fun i => Z.b2z (has y i) * Z.of_nat i)).
    assert (forall y, 0 <= height y) as Positive.
    { intros x. apply sum_nonneg. intros i _. pose proof (b2z_range (has x i)). nia. }
    revert B Least G. induction y as [y IH] using (induction_ltof1 _ (fun y => Z.to_nat (height y))).
    intros B Least G.
    set (out_of_order p := forallb (fun x => Bool.eqb (has x (S p)) (has x p)) f && has y (S p) && negb (has y p)).
    destruct (find out_of_order (seq 0 T)) as [p|] eqn:Found.
    2: { exists y. split; [exact B | exact Least | exact G |]. intros p Twins Late.
         apply (fun H => find_none _ _ H p) in Found; [|apply in_seq; apply B in Late; lia].
         unfold out_of_order in Found. rewrite Late, (proj2 (forallb_forall _ _)) in Found.
         - exact (proj1 (negb_false_iff _) Found).
         - intros x ->%Twins. apply eqb_reflx. }
    apply find_some in Found as [_ [[All Late]%andb_prop Early%negb_true_iff]%andb_prop].
    assert (are_twins f p) as Twins by (intros x X; exact (eqb_prop _ _ (proj1 (forallb_forall _ _) All x X))).
    pose proof (B _ Late) as Inside.
    set (swap := exchange p (S p)). assert (permutes T swap) as Pp by (apply permutes_exchange; lia).
    destruct (maps_to_some swap y Pp) as (y' & B' & Y). assert (Forall2 (maps_to swap) f f) as F.
    { clear - Twins. induction f as [|x f IH]; constructor; [|apply IH; intros z Z; apply Twins; now right].
      intros i _. unfold swap. pose proof (Twins x (in_eq _ _)) as E.
      destruct (exchange_spec p (S p) i) as [[-> ->] | [[-> ->] | (_ & _ & ->)]];
        [exact E | exact (eq_sym E) | reflexivity]. }
    refine (IH y' _ B' (least_maps_to _ _ _ _ _ Pp Y F Least)
      (grows_maps_to _ _ Pp G _ (Forall2_cons _ _ Y F))).
    unfold ltof. pose proof (Positive y'). enough (height y - height y' = 1) by lia.
    unfold height. rewrite <- (sum_permute T swap (fun i => Z.b2z (has y' i) * _) Pp), <- sum_sub.
    rewrite (sum_single T (S p) _ Inside); [|intros i I ?]; rewrite Y by assumption; unfold swap.
    - rewrite Late. pose proof (exchange_spec p (S p) (S p)). cbn [Z.b2z]. lia.
    - destruct (exchange_spec p (S p) i) as [[-> _] | [[-> _] | (_ & _ & ->)]];
        [rewrite Early; cbn [Z.b2z]|..]; lia.
  Qed.
End Growth.
