(** A solution of a leaf is given as an image of a listed class. *)
From Zformal Require Import Statement Model Claim Sums Rearrange Cells.
From Zformal Require Import Outcome Totals Index Isomorphism Question Coverage.

Record solution := { class : Z; turned : bool; image_rows : list nat; image_cols : list nat }.

(** A list as a function. What it does not reach stays in place. *)
Definition apply (l : list nat) (i : nat) : nat := nth i l i.

Definition view (transposed : bool) (M : matrix) : matrix := if transposed then transpose M else M.

Definition matrix_at (classes : index (list Z)) (s : solution) : matrix :=
  image (apply (image_rows s)) (apply (image_cols s))
    (view (turned s) (matrix_of (hd [] (lookup (class s) classes)))).

Definition check_solution (q : question) (classes : index (list Z)) (s : solution) : outcome :=
  require match lookup (class s) classes with [] => false | _ => true end
    else "a leaf has a solution that is not a listed image of a class";
  require is_permutation (qm q) (apply (image_rows s)) && is_permutation (qn q) (apply (image_cols s))
    else "the rows and cols of an image must be permutations";
  require implb (turned s) (is_square q) else "an image can be transposed only if m = n and a = b";
  Fine.

Definition ones_of (m n : nat) (N : matrix) : cells :=
  cells_of (map (fun i => (mask_of n (N i), 0%uint63)) (seq 0 m)).

Lemma ones_of_spec m n M N : (m <= 63)%nat -> (n <= 63)%nat -> agrees M (ones_of m n N) ->
  forall i j, (i < m)%nat -> (j < n)%nat -> N i j = true -> M i j = true.
Proof.
  intros Hm Hn H i j I J%Nat.ltb_lt One.
  apply cells_of_agree in H; [|rewrite map_length, seq_length; lia].
  specialize (H i). rewrite nth_map_seq in H by easy. apply H. now rewrite has_mask_of, J.
Qed.

Lemma same_ones m n M N : ones m n M = ones m n N ->
  (forall i j, (i < m)%nat -> (j < n)%nat -> N i j = true -> M i j = true) ->
  forall i j, (i < m)%nat -> (j < n)%nat -> M i j = N i j.
Proof.
  intros E%(f_equal Z.of_nat) Sub i j I J. rewrite !ones_by_rows in E.
  assert (row_sum n N i = row_sum n M i) as R.
  { apply (sum_tight m); [|lia | easy]. intros k K. apply (count_le n (N k) (M k)). auto. }
  symmetry. apply Z.b2z_inj, (sum_tight n (fun j => Z.b2z (N i j)) (fun j => Z.b2z (M i j)));
    [|unfold row_sum in R; lia | easy].
  intros k K. specialize (Sub i k I K). destruct (N i k), (M i k); cbn; lia.
Qed.

Definition found (q : question) (members : list (list Z)) : matrix -> Prop :=
  listed (qa q) (qb q) (qm q) (qn q) (map matrix_of members).

(** An answer that has all the ones of a solution is that solution. *)
Theorem solution_sound q members s M : check_solution q (numbered members) s = Fine ->
  (forall rows, In rows members -> answer q (matrix_of rows)) -> answer q M ->
  (forall i j, (i < qm q)%nat -> (j < qn q)%nat -> matrix_at (numbered members) s i j = true -> M i j = true) ->
  found q members M.
Proof.
  unfold check_solution, matrix_at. intros H Members [_ W] Sub. passed H.
  pose proof (all_numbered members (class s)) as I.
  destruct lookup as [|rows others]; [easy|]. specialize (I rows (in_eq _ _)). cbn [hd] in Sub.
  apply andb_prop in Test0 as [P%is_permutation_spec Q%is_permutation_spec].
  destruct (Members _ I) as [_ W']. exists (matrix_of rows). split; [now apply in_map|].
  assert (turned s = true -> qa q = qb q /\ qm q = qn q) as Square.
  { intros T. rewrite T in Test1. now apply andb_prop in Test1 as [?%Nat.eqb_eq ?%Nat.eqb_eq]. }
  assert (rearranged (qm q) (qn q) M (view (turned s) (matrix_of rows))) as R.
  { do 2 eexists. split; [exact P|]. split; [exact Q|].
    refine (same_ones _ _ _ _ _ Sub).
    rewrite ones_image by easy. destruct (turned s); cbn [view]; [|lia].
    destruct Square as [_ E]; [easy|]. rewrite E in *. rewrite ones_transpose. lia. }
  destruct (turned s); [right | now left]. now destruct Square.
Qed.
