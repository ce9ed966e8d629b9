(** A case in the form that the rules compute with. It is made once for a leaf. *)
From Coq Require Import Sorted.
From Zformal Require Import Statement Model Sums.
From Zformal Require Export Tables Cells Popcount.

(** What is known of a row or a column: some of its cells, and limits on its sum. *)
Record line := { line_ones : int; line_zeros : int; least : Z; most : Z }.

(** The rows, or the columns. A forbidden minor takes [minor] of them. *)
Record side := { lines : nat; size : Z; every : int; minor : Z }.

Record setup := {
  source : case;
  row_side : side;
  col_side : side;
  (** The case's intervals, with no cell known. *)
  open_rows : array line;
  open_cols : array line;
  given_known : known_rows;
  (** The rows that are not given, the heaviest first, and the lightest first. *)
  falling : list int;
  rising : list int }.

(** A line must fit in a mask, and a binomial coefficient in the table. *)
Definition within_limits (c : case) : bool :=
  ((height c <=? 62) && (width c <=? 62) && (minor_rows c <=? 15) && (minor_cols c <=? 15) &&
   (given c <=? height c))%nat.

Definition limits (c : case) : Prop :=
  (height c <= 62 /\ width c <= 62 /\ minor_rows c <= 15 /\ minor_cols c <= 15 /\
   given c <= height c)%nat.

Lemma within_limits_spec c : within_limits c = true -> limits c.
Proof. unfold within_limits, limits. rewrite !andb_true_iff, !Nat.leb_le. tauto. Qed.

Definition side_of (count minor : nat) : side :=
  {| lines := count; size := Z.of_nat count; every := first_bits (of_nat count);
     minor := Z.of_nat minor |}.

Definition open_line (lo hi : Z) : line :=
  {| line_ones := 0; line_zeros := 0; least := lo; most := hi |}.

Definition open_lines (count : nat) (lo hi : nat -> Z) : array line :=
  tabulate count (open_line 0 0) (fun i => open_line (lo (idx i)) (hi (idx i))).

Definition given_row (c : case) (i : nat) : int * int :=
  let ones := mask_of (width c) (given_rows c i) in (ones, minus (first_bits (of_nat (width c))) ones).

Fixpoint insert_by (key : nat -> nat) (key_i i : nat) (sorted : list nat) : list nat :=
  match sorted with
  | k :: rest => if (key_i <=? key k)%nat then i :: sorted else k :: insert_by key key_i i rest
  | [] => [i]
  end.

Definition by_rank (c : case) : list nat :=
  fold_right (fun i => insert_by (rank c) (rank c i) i) [] (seq (given c) (height c - given c)).

Definition prepare (c : case) : setup :=
  let order := map of_nat (by_rank c) in
  {| source := c;
     row_side := side_of (height c) (minor_rows c);
     col_side := side_of (width c) (minor_cols c);
     open_rows := open_lines (height c) (row_lo c) (row_hi c);
     open_cols := open_lines (width c) (col_lo c) (col_hi c);
     given_known := map (given_row c) (seq 0 (given c));
     falling := order;
     rising := rev order |}.

Lemma has_every count j : (count <= 62)%nat -> has (first_bits (of_nat count)) j = (j <? count)%nat.
Proof.
  intros. rewrite has_first_bits, idx_of_nat by lia.
  destruct (Nat.ltb_spec j 63), (Nat.ltb_spec j count); easy || lia.
Qed.

Lemma given_agree c M : limits c -> fits c M -> rows_agree M (given_known (prepare c)).
Proof.
  intros L F i. unfold limits in L. cbn [prepare given_known].
  destruct (le_lt_dec (given c) i).
  - rewrite nth_overflow by now rewrite map_length, seq_length. apply line_agrees_0.
  - rewrite (nth_indep _ _ (given_row c O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
    split; intros j; rewrite ?has_minus, ?has_every, has_mask_of by lia;
      (destruct (Nat.ltb_spec j (width c)); [|easy]); rewrite (fits_given c M F) by easy;
      cbn; now destruct (given_rows c i j).
Qed.

Lemma in_insert_by key key_i i l x : In x (insert_by key key_i i l) <-> i = x \/ In x l.
Proof. induction l; cbn [insert_by]; [|destruct (_ <=? _)%nat]; cbn [In]; tauto. Qed.

Lemma by_rank_members c i : In i (by_rank c) <-> (given c <= i < height c)%nat.
Proof.
  transitivity (In i (seq (given c) (height c - given c))); [|rewrite in_seq; lia].
  unfold by_rank. induction (seq _ _); cbn [fold_right In]; rewrite ?in_insert_by; tauto.
Qed.

Lemma by_rank_sorted c : StronglySorted (fun i k => rank c i <= rank c k)%nat (by_rank c).
Proof.
  unfold by_rank. induction (seq _ _) as [|i ? IH]; cbn [fold_right]; [constructor|].
  induction IH as [|k rest S IH A]; cbn [insert_by]; [repeat constructor|].
  destruct (Nat.leb_spec (rank c i) (rank c k)); repeat constructor; auto;
    rewrite Forall_forall in *.
  - intros x ?%A. lia.
  - intros x [<-|]%in_insert_by; auto. lia.
Qed.
