(** Reads a certificate from nested lists of numbers, as tools/zcheck/hints/claim_terms.cpp writes
    them. What is missing reads as 0 or as empty. The theorem holds for every certificate, so
    nothing here needs a proof. *)
From Zformal Require Import Claim Cells Outcome Boxes Tree Solutions Search MarkedSearch Certificate.

Inductive term := Number (z : Z) | Items (items : list term).

Definition items (t : term) : list term := match t with Items l => l | Number _ => [] end.
Definition integer (t : term) : Z := match t with Number z => z | Items _ => 0 end.
Definition part (t : term) (k : nat) : term := nth k (items t) (Items []).
Definition integer_at (t : term) (k : nat) : Z := integer (part t k).
Definition flag_at (t : term) (k : nat) : bool := integer_at t k =? 1.
Definition list_at {A} (read : term -> A) (t : term) (k : nat) : list A := map read (items (part t k)).

Definition read_line (t : term) : nat := Z.to_nat (Z.min 64 (integer t)).
Definition read_interval (t : term) : Z * Z := (integer_at t 0, integer_at t 1).

Definition read_cells (t : term) : cells :=
  fold_right (fun row => Row (of_Z (integer_at row 0)) (of_Z (integer_at row 1)) (of_Z (integer_at row 2)))
    NoCells (items t).

Definition read_solution (t : term) : solution :=
  {| class := integer_at t 0; turned := flag_at t 1;
     image_rows := list_at read_line t 2; image_cols := list_at read_line t 3 |}.

Definition read_leaf (t : term) : leaf solution :=
  {| number := integer_at t 0; cube := read_cells (part t 1);
     children := list_at read_cells t 2; solutions := list_at read_solution t 3 |}.

Definition read_case (t : term) : sums_case :=
  {| sums := (list_at read_interval t 0, list_at read_interval t 1); transposed := flag_at t 2;
     ranks := list_at read_line t 3; leaves := list_at read_leaf t 4 |}.

Definition read_completion (t : term) : completion :=
  {| columns := list_at (fun block => of_Z (integer block)) t 0; sections := list_at read_leaf t 1 |}.

Definition read_marked_case (t : term) : marked_case :=
  {| through := read_line (part t 0); listed_ones := integer_at t 1; listed_degree := integer_at t 2;
     catalogue := integer_at t 3; completions := list_at read_completion t 4 |}.

Definition read_argument (t : term) : argument :=
  match Z.to_nat (Z.min 64 (integer_at t 0)) with
  | 1 => Matrix (flag_at t 1) (list_at integer t 2)
  | 2 => Trivial
  | 3 => Roman
  | 4 => Deletion
  | 5 => BySums (list_at read_case t 1)
  | 6 => ByMark (flag_at t 1) (integer_at t 2) (list_at read_marked_case t 3)
  | _ => Unknown
  end%nat.

Definition read_claim (t : term) : claim :=
  {| about := {| cell_a := integer_at t 0; cell_b := integer_at t 1;
                 cell_m := integer_at t 2; cell_n := integer_at t 3 |};
     value := integer_at t 4;
     says := if integer_at t 5 =? 0 then Lower else if integer_at t 5 =? 1 then Upper
             else Classes (list_at (fun rows => map integer (items rows)) t 6) |}.

Definition read_dependency (t : term) : dependency :=
  {| sub_m := integer_at t 0; sub_n := integer_at t 1; sub_upper := integer_at t 2;
     assumed := flag_at t 3 |}.

Definition read_certificate (t : term) : certificate :=
  {| claimed := read_claim (part t 0); dependencies := list_at read_dependency t 1;
     reason := read_argument (part t 2) |}.
