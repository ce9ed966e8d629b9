(** Known ones and zeros of a matrix. A cube is such a set, and a clause is one that no model has. *)
From Zformal Require Import Statement.
From Zformal Require Export Masks.

Inductive cells := NoCells | Row (i ones zeros : int) (rest : cells).

Definition line_agrees (line : nat -> bool) (ones zeros : int) : Prop :=
  (forall j, has ones j = true -> line j = true) /\ (forall j, has zeros j = true -> line j = false).

Fixpoint agrees (M : matrix) (p : cells) : Prop :=
  match p with
  | NoCells => True
  | Row i ones zeros rest => line_agrees (M (idx i)) ones zeros /\ agrees M rest
  end.

Lemma line_agrees_0 line : line_agrees line 0 0.
Proof. split; intros j; now rewrite has_0. Qed.

Lemma line_agrees_lor line x y x' y' :
  line_agrees line x y -> line_agrees line x' y' -> line_agrees line (x lor x') (y lor y').
Proof. intros [] []. split; intros j; rewrite has_lor; intros []%orb_prop; auto. Qed.

(** The ones and the zeros of rows 0, 1, 2 and so on. *)
Definition known_rows := list (int * int).

Definition rows_agree (M : matrix) (rows : known_rows) : Prop :=
  forall i, let '(ones, zeros) := nth i rows (0, 0)%uint63 in line_agrees (M i) ones zeros.

Lemma rows_agree_nil M : rows_agree M [].
Proof. intros [|]; apply line_agrees_0. Qed.

Lemma rows_agree_cons M ones zeros rest : rows_agree M ((ones, zeros) :: rest) <->
  line_agrees (M O) ones zeros /\ rows_agree (fun i => M (S i)) rest.
Proof.
  split; [intros H; split; [exact (H O) | intros i; exact (H (S i))]|].
  intros [H R] [|i]; [exact H | exact (R i)].
Qed.

Fixpoint join_rows (p q : known_rows) : known_rows :=
  match p, q with
  | (x, y) :: p', (x', y') :: q' => (x lor x', y lor y')%uint63 :: join_rows p' q'
  | [], _ => q
  | _, [] => p
  end.

Lemma join_rows_agree p : forall M q, rows_agree M p -> rows_agree M q -> rows_agree M (join_rows p q).
Proof.
  induction p as [|[x y] p IH]; intros M [|[x' y'] q]; cbn [join_rows]; auto.
  rewrite !rows_agree_cons. intros [] []. auto using line_agrees_lor.
Qed.

Fixpoint cells_from (i : int) (rows : known_rows) : cells :=
  match rows with
  | [] => NoCells
  | (ones, zeros) :: rest => Row i ones zeros (cells_from (i + 1) rest)
  end.

Definition cells_of (rows : known_rows) : cells := cells_from 0 rows.

Lemma cells_of_agree M rows : (length rows <= 64)%nat ->
  agrees M (cells_of rows) <-> rows_agree M rows.
Proof.
  enough (forall k N, (k + length rows <= 64)%nat -> (forall i, N i = M (k + i)%nat) ->
    agrees M (cells_from (of_nat k) rows) <-> rows_agree N rows) as H by (intros; now apply (H O)).
  induction rows as [|[x y] rows IH]; intros k N L E; cbn [cells_from agrees length] in *.
  - split; auto using rows_agree_nil.
  - rewrite rows_agree_cons, <- of_nat_S, (IH (S k) (fun i => N (S i))), idx_of_nat, E, Nat.add_0_r;
      try (easy || lia).
    intros i. rewrite E. f_equal. lia.
Qed.
