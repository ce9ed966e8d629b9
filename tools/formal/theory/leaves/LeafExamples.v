(** Tests of the leaf's checker. Soundness is proved; these show that it accepts what it should, and
    where it refuses. *)
From Coq Require Import String.
From Zformal Require Import Model Setup Lemma Leaf.
Open Scope uint63_scope.

Definition uniform (a b m n : nat) (w : Z) (rows cols : Z * Z) (bound : Z) (first : list int) : case :=
  {| minor_rows := a; minor_cols := b; height := m; width := n; weight := w;
     smaller := fun _ _ => bound;
     row_lo := fun _ => fst rows; row_hi := fun _ => snd rows;
     col_lo := fun _ => fst cols; col_hi := fun _ => snd cols;
     given := List.length first; given_rows := fun i => has (nth i first 0);
     rank := fun i => i; marked := None |}.

(** A lemma is its rule, [forced], the number of rows, their ones and zeros, and its witness. *)
Definition holds (c : case) (lemma : list int) : bool :=
  match check_lemma (prepare c) (start c 0) lemma with Passed _ => true | Refused _ => false end.

Ltac run := vm_compute; reflexivity.

Definition loose := uniform 2 2 3 3 6 (0, 3)%Z (0, 3)%Z 9 [].
Definition fixed := uniform 2 2 3 3 6 (2, 2)%Z (2, 2)%Z 9 [].

Example sums_fall_with_rank :
  map (holds loose) [[1; 0; 1; 0; 3]; [1; 0; 3; 0; 0; 0; 0; 7; 0]; [1; 0; 1; 0; 1]; [1; 0; 3; 0; 0; 0; 0; 0; 3]]
  = [true; true; false; false].
Proof. run. Qed.

Example minor_is_all_ones :
  map (fun witness => holds loose ([2; 0; 2; 3; 0; 3; 0] ++ witness)) [[3; 3]; [3; 1]; [5; 3]; [3; 9]; [3]]
  = [true; false; false; false; false].
Proof. run. Qed.

Example symmetry_makes_greater :
  map (holds fixed) [[3; 0; 1; 2; 1; 0; 1; 2; 1; 0; 2]; [3; 0; 1; 1; 2; 0; 1; 2; 1; 0; 2];
                     [3; 0; 1; 2; 1; 0; 1; 2; 1; 1; 2]; [3; 0; 1; 2; 1; 0; 1; 2; 1; 0; 3]]
  = [true; false; false; false].
Proof. run. Qed.

Example symmetry_needs_equal_sums :
  map (fun row => holds (uniform 2 2 3 3 5 (1, 2)%Z (1, 2)%Z 9 []) [3; 0; 2; 0; 1; row; 0; 1; 0; 2; 0; 1; 2]) [3; 1]
  = [true; false].
Proof. run. Qed.

(** The given rows are 1100 and 0011. Exchanging the pairs of columns needs them exchanged too. *)
Example symmetry_keeps_given_rows :
  map (fun rows => holds (uniform 2 2 4 4 8 (2, 2)%Z (2, 2)%Z 16 [3; 12])
         ([3; 0; 3; 0; 0; 0; 0; 4; 1] ++ rows ++ [2; 3; 0; 1])) [[1; 0; 2; 3]; [0; 1; 2; 3]]
  = [true; false].
Proof. run. Qed.

Example counting_takes_open_cells :
  map (fun w => holds (uniform 2 2 4 3 9 (w, 3)%Z (3, 3)%Z 12 []) [4; 0; 0; 0; 1; 1]) [2%Z; 1%Z] = [true; false] /\
  map (holds (uniform 2 2 4 3 9 (0, 3)%Z (3, 3)%Z 12 [])) [[4; 0; 0; 0; 8; 8]; [4; 0; 0; 0; 2; 1]; [4; 0; 0; 0; 3; 3]]
  = [false; false; false].
Proof. split; run. Qed.

Example inclusion_needs_its_bound :
  map (fun bound => holds (uniform 2 3 3 4 8 (0, 4)%Z (2, 2)%Z bound []) [5; 0; 3; 0; 0; 0; 0; 0; 3; 0; 4; 7]) [4%Z; 5%Z]
  = [true; false].
Proof. run. Qed.

Definition refused_at (cube : cells) (exits : list cells) (records : list (list int)) : option int :=
  option_map fst (check_leaf loose cube exits (fold_right (fun r h => Step r (fun _ => h)) Done ([0; 0] :: records))).

(** Four children cover the values of cells (0,0) and (0,1). The unit follows from slots 1 and 2. *)
Definition quarters := [Row 0 3 0 NoCells; Row 0 1 2 NoCells; Row 0 2 1 NoCells; Row 0 0 3 NoCells].
Definition split_with (chain : list int) : list (list int) :=
  [[4; 1]; [4; 2]; [4; 3]; [4; 4000]; [2; 5; 1; 0; 1; 0] ++ chain; [3; 5]; [3; 3]; [3; 4000]].

Example right_hints : refused_at NoCells quarters (split_with [1; 2]) = None.
Proof. run. Qed.

Example wrong_hints :
  map (fun chain => refused_at NoCells quarters (split_with chain)) [[]; [1]; [1; 1]; [1; 3]; [0]; [9]; [1 << 40]]
  = repeat (Some 5) 7.
Proof. run. Qed.

Example missing_child : refused_at NoCells (removelast quarters) (split_with [1; 2]) = Some 4.
Proof. run. Qed.

Example cut_short : refused_at NoCells quarters (removelast (split_with [1; 2])) = Some 8.
Proof. run. Qed.

Example not_a_unit : refused_at NoCells quarters [[4; 1]; [3; 1]] = Some 2.
Proof. run. Qed.

Example cube_outside : refused_at (Row 3 1 1 NoCells) [] [] = Some 0.
Proof. run. Qed.

Example too_wide :
  check_leaf (uniform 2 2 3 63 6 (0, 3)%Z (0, 3)%Z 9 []) NoCells [] Done
  = Some (0, "a search may have at most 62 rows and 62 columns"%string).
Proof. run. Qed.
