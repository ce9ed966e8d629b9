(** Unit propagation along hints. A clause is kept as the cells that would make it false, and the
    variables of an encoding are further rows of the matrix. *)
From Zformal Require Import Statement Model Sums.
From Zformal Require Export Tables Cells Popcount.

(** The cells known so far, by row. A row past the end stays unknown. *)
Record board := { ones_at : array int; zeros_at : array int }.

Definition blank (rows : int) : board :=
  {| ones_at := PArray.make rows 0%uint63; zeros_at := PArray.make rows 0%uint63 |}.

Definition copy_board (b : board) : board :=
  {| ones_at := PArray.copy (ones_at b); zeros_at := PArray.copy (zeros_at b) |}.

Definition add_bits (t : array int) (i x : int) : array int :=
  if (x =? 0)%uint63 then t else t.[i <- (t.[i] lor x)%uint63].

Definition learn (b : board) (i ones zeros : int) : board :=
  {| ones_at := add_bits (ones_at b) i ones; zeros_at := add_bits (zeros_at b) i zeros |}.

Inductive outcome := Conflict | Known (b : board) | Stuck.

Fixpoint assume (b : board) (p : cells) : outcome :=
  match p with
  | NoCells => Known b
  | Row i ones zeros rest =>
      let b := learn b i ones zeros in
      if disjoint (ones_at b).[i] (zeros_at b).[i] then assume b rest else Conflict
  end.

Fixpoint on_board (b : board) (p : cells) : bool :=
  match p with
  | NoCells => true
  | Row i ones zeros rest =>
      subset ones (ones_at b).[i] && subset zeros (zeros_at b).[i] && on_board b rest
  end.

(** All cells of p but one must be on the board. That one gets the other value. *)
Fixpoint propagate (b : board) (p : cells) : outcome :=
  match p with
  | NoCells => Conflict
  | Row i ones zeros rest =>
      let x := minus ones (ones_at b).[i] in
      let y := minus zeros (zeros_at b).[i] in
      if x lor y =? 0 then propagate b rest
      else if (popcount (x lor y) =? 1) && disjoint x y && on_board b rest then Known (learn b i y x)
      else Stuck
  end%uint63.

Fixpoint reaches_conflict (clauses : array cells) (b : board) (chain : list int) : bool :=
  match chain with
  | [] => false
  | slot :: rest =>
      match propagate b clauses.[slot] with
      | Conflict => true
      | Known b => reaches_conflict clauses b rest
      | Stuck => false
      end
  end.

Definition is_rup (clauses : array cells) (units : board) (p : cells) (chain : list int) : bool :=
  match assume (copy_board units) p with
  | Conflict => true
  | Known b => reaches_conflict clauses b chain
  | Stuck => false
  end.

(** A cell that is both 1 and 0. It fills the slots that hold no clause. *)
Definition absurd : cells := Row 0 1 1 NoCells.

Definition shows (V : matrix) (b : board) : Prop :=
  forall i, line_agrees (V (idx i)) (ones_at b).[i] (zeros_at b).[i].

Definition follows (V : matrix) (o : outcome) : Prop :=
  match o with Conflict => False | Known b => shows V b | Stuck => True end.

Definition excluded (V : matrix) (clauses : array cells) : Prop :=
  forall slot, ~ agrees V clauses.[slot].

Lemma excluded_absurd V slots : excluded V (PArray.make slots absurd).
Proof.
  intros slot. rewrite PArray.get_make. intros [[One Zero] _].
  specialize (One O (has_1 O)). specialize (Zero O (has_1 O)). congruence.
Qed.

Lemma shows_blank V rows : shows V (blank rows).
Proof. intros i. cbn [blank ones_at zeros_at]. rewrite PArray.get_make. apply line_agrees_0. Qed.

Lemma has_add_bits t i x k j :
  has (add_bits t i x).[k] j = true -> has t.[k] j = true \/ k = i /\ has x j = true.
Proof.
  unfold add_bits. destruct (x =? 0)%uint63; [now left|].
  destruct (get_set t i (t.[i] lor x)%uint63 k) as [[-> ->] | ->]; [|now left].
  rewrite has_lor. intros [H|H]%orb_prop; [left | right; split]; exact H || reflexivity.
Qed.

Lemma shows_learn V b i ones zeros :
  shows V b -> line_agrees (V (idx i)) ones zeros -> shows V (learn b i ones zeros).
Proof.
  intros S [O Z] k. destruct (S k) as [O' Z'].
  split; intros j [H | [-> H]]%has_add_bits; [apply O' | apply O | apply Z' | apply Z]; exact H.
Qed.

Lemma assume_sound V p : forall b, shows V b -> agrees V p -> follows V (assume b p).
Proof.
  induction p as [|i ones zeros rest IH]; intros b S; cbn [assume agrees]; [intros _; exact S|].
  intros [A R]. apply (shows_learn _ _ _ _ _ S) in A.
  rewrite (proj2 (disjoint_spec _ _)); [exact (IH _ A R)|].
  destruct (A i) as [O Z]. intros j H%O. apply not_true_is_false. intros N%Z. congruence.
Qed.

Lemma on_board_sound V b p : shows V b -> on_board b p = true -> agrees V p.
Proof.
  intros S. induction p as [|i ones zeros rest IH]; cbn [on_board agrees]; [trivial|].
  rewrite !andb_true_iff, !subset_spec. intros [[X Y] R%IH]. destruct (S i) as [O Z].
  split; [split; intros j H; [apply O, X, H | apply Z, Y, H] | exact R].
Qed.

Lemma single_bit x j k : (popcount x =? 1)%uint63 = true -> has x j = true -> has x k = true -> j = k.
Proof.
  intros One%eqb_spec%(f_equal val) J K. rewrite val_popcount in One. change (val 1) with 1 in One.
  pose proof (has_below _ _ J) as Lj. pose proof (has_below _ _ K) as Lk.
  generalize dependent (has x). generalize dependent 63%nat. intros n Lj Lk P One J K.
  destruct (Nat.eq_dec j k) as [|D%Nat.eqb_neq]; [assumption | exfalso].
  change (count n P = 1) in One. rewrite (count_split n P (Nat.eqb j)) in One.
  pose proof (fun i Q L => sum_term n i (fun i => Z.b2z (Q i)) L (fun i _ => proj1 (b2z_range _))) as T.
  pose proof (T j (fun i => P i && (j =? i)%nat) Lj) as Tj.
  pose proof (T k (fun i => P i && negb (j =? i)%nat) Lk) as Tk.
  cbv beta in Tj, Tk. rewrite J, Nat.eqb_refl in Tj. rewrite K, D in Tk.
  unfold count in One. cbn [andb negb Z.b2z] in Tj, Tk. lia.
Qed.

Lemma propagate_sound V b p : shows V b -> ~ agrees V p -> follows V (propagate b p).
Proof.
  intros S. induction p as [|i ones zeros rest IH]; cbn [propagate agrees]; [now intros []|].
  set (x := minus ones _). set (y := minus zeros _). destruct (S i) as [O Z].
  assert (line_agrees (V (idx i)) x y -> line_agrees (V (idx i)) ones zeros) as Open.
  { intros [X Y]. unfold x, y in X, Y. split; intros j H.
    - specialize (X j). specialize (O j). rewrite has_minus, H in X.
      destruct (has (ones_at b).[i] j); [apply O | apply X]; reflexivity.
    - specialize (Y j). specialize (Z j). rewrite has_minus, H in Y.
      destruct (has (zeros_at b).[i] j); [apply Z | apply Y]; reflexivity. }
  clearbody x y. clear O Z. intros No. destruct (x lor y =? 0)%uint63 eqn:Empty.
  { apply IH. intros R. apply No. split; [apply Open | exact R]. rewrite empty_spec in Empty.
    split; intros j H; specialize (Empty j); rewrite has_lor, H, ?orb_true_r in Empty; discriminate. }
  destruct (_ && _) eqn:Unit; [|exact I]. rewrite !andb_true_iff, disjoint_spec in Unit.
  destruct Unit as [[One Apart] R%(on_board_sound V _ _ S)]. apply (shows_learn _ _ _ _ _ S).
  assert (forall j k, has x j || has y j = true -> has x k || has y k = true -> j = k) as Same.
  { intros j k. rewrite <- !has_lor. exact (single_bit _ j k One). }
  assert (~ line_agrees (V (idx i)) x y) as Wrong by (intros A%Open; exact (No (conj A R))).
  revert Apart Same Wrong. unfold line_agrees. generalize (has x) (has y) (V (idx i)). clear.
  intros X Y f Apart Same Wrong.
  split; intros j H; [apply not_false_is_true | apply not_true_is_false]; intros E; apply Wrong;
    split; intros k K; assert (j = k) as <- by (apply Same; rewrite ?H, ?K; auto with bool); auto.
  - now rewrite Apart in H.
  - now rewrite Apart in K.
Qed.

Theorem is_rup_sound V clauses units p chain : excluded V clauses -> shows V units ->
  is_rup clauses units p chain = true -> ~ agrees V p.
Proof.
  intros E S H A. revert H. unfold is_rup. apply (assume_sound V p (copy_board units)) in A.
  2: { intros i. cbn [copy_board ones_at zeros_at]. rewrite !PArray.get_copy. apply S. }
  destruct assume as [|b|]; [destruct A | | discriminate]. clear S. revert b A.
  induction chain as [|slot rest IH]; intros b S; cbn [reaches_conflict]; [discriminate|].
  pose proof (propagate_sound V b _ S (E slot)) as P.
  destruct propagate; [destruct P | exact (IH _ P) | discriminate].
Qed.
