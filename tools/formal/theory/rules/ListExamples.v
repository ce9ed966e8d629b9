(** The rules of the candidate lists accept a true lemma, and refuse a false one that is close to
    it.
    A lemma is: rule, forced, rows, their ones and zeros, witness. *)
From Zformal Require Import Statement Model Hints Setup Lemma.

(** A 7 x 7 matrix with no 2 x 2 minor. The Fano plane has 21 ones, and nothing has more. *)
Definition plane (ones : Z) : case :=
  {| minor_rows := 2; minor_cols := 2; height := 7; width := 7; weight := ones;
     smaller := fun i j => Z.of_nat (i * j);
     row_lo := fun _ => 3; row_hi := fun _ => 4; col_lo := fun _ => 3; col_hi := fun _ => 4;
     given := 0; given_rows := fun _ _ => false; rank := fun i => i; marked := None |}.

(** The same below the three lines through point 0. With beta = 1, each column scores 12. *)
Definition marked_plane (top : Z) : case :=
  {| minor_rows := 2; minor_cols := 2; height := 7; width := 7; weight := 21;
     smaller := fun i j => Z.of_nat (i * j);
     row_lo := fun _ => 0; row_hi := fun _ => 6; col_lo := fun _ => 3; col_hi := fun _ => 3;
     given := 3; given_rows := fun i j => ((j =? 0) || ((j + 1) / 2 =? i + 1))%nat; rank :=
       fun i => i;
     marked := Some {| twice_beta := 2; top_score := top |} |}.

Definition accepts (c : case) (without : int) (lemma : list int) : bool :=
  if check_lemma (prepare c) (start c without) lemma then true else false.

Local Open Scope uint63_scope.

Example no_first_row :
  map (fun ones => accepts (plane ones) 0 [7; 0; 0]) [21; 22]%Z = [false; true].
Proof. now vm_compute. Qed.

(** Sorted, the first row has its ones in columns 0, 1 and 2. *)
Example first_row_sorted :
  map (fun zeros => accepts (plane 21) 0 [7; 0; 1; 0; zeros]) [4; 8] = [true; false].
Proof. now vm_compute. Qed.

(** The greatest Fano plane has the rows 0000111 and 0011001, read from the right. *)
Example second_row_forced :
  map (fun ones => accepts (plane 21) 0 [7; 1; 2; 0; 0; ones; 0]) [3; 25] = [true; false].
Proof. now vm_compute. Qed.

(** Every row is forced to that of the plane, and no candidate is needed below the last. *)
Example whole_plane :
  accepts (plane 21) 0 [7; 7; 7; 7; 0; 25; 0; 97; 0; 42; 0; 82; 0; 76; 0; 52; 0] = false.
Proof. now vm_compute. Qed.

(** 3w is at most C(7,2) + 7 * 6, which is 63. Scaled by 2^61, the sums pass 63 bits. *)
Example weighted_count : forall scale, In scale [1; 1 << 61] ->
  map (fun ones => accepts (plane ones) 0 [6; 0; 0; 0; 3 * scale; 1; 0; scale]) [21; 22]%Z = [false;
    true].
Proof. intros scale [<-|[<-|[]]]; now vm_compute. Qed.

(** Bit 2 leaves out the squares, and bit 3 the scores. Either refutes a mark that scores too
    little. *)
Example mark_too_low :
  map (fun without => accepts (marked_plane 11) without [7; 0; 0]) [4; 8; 12] = [true; true; false].
Proof. now vm_compute. Qed.

Example mark_high_enough : accepts (marked_plane 12) 0 [7; 0; 0] = false.
Proof. now vm_compute. Qed.
