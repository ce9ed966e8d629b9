(** Upper bounds that need no search: Roman's, and deleting the lightest line. *)
From Zformal Require Import Statement Model Sums Binomial Counting Rearrange.
From Zformal Require Import Outcome Totals Greatest Question.

(** Argument A fails even for the most even column sums. *)
Definition roman_excludes (a b : nat) (m n w : Z) : bool :=
  (Z.of_nat b - 1) * ways m a <? least_count a n w.

Lemma roman_sound a b m n u : (0 < a)%nat -> 0 <= u ->
  roman_excludes a b (Z.of_nat m) (Z.of_nat n) (u + 1) = true -> bounded a b m n u.
Proof.
  intros Pos U H%Z.ltb_lt. apply bounded_by_refutation; [easy|]. intros M A%argument_a W.
  pose proof (least_count_spec a (map (col_sum m M) (seq 0 n)) _ (Z.le_refl _) Pos) as L.
  rewrite map_map, !total_seq, map_length, seq_length, <- ones_by_cols, W in L.
  rewrite ways_spec in H by lia. lapply L; [lia|].
  apply Forall_map, Forall_forall. intros. apply col_sum_range.
Qed.

Lemma deletion_sound a b m n u z : 0 <= u -> bounded a b m n z ->
  z < u + 1 - (u + 1) / Z.of_nat (S m) -> bounded a b (S m) n u.
Proof.
  intros U Smaller H. apply bounded_by_refutation; [easy|]. intros M A W.
  destruct (sorted_image_exists (S m) n M) as (p & q & P & Q & F & _).
  apply (admissible_image _ _ _ _ _ _ _ P Q) in A. rewrite <- (ones_image _ _ _ _ _ P Q) in W.
  set (N := image p q M) in *. apply (admissible_corner _ _ _ _ m n), Smaller in A; [|lia..].
  rewrite ones_by_rows in *. enough (row_sum n N m <= (u + 1) / Z.of_nat (S m)) by (cbn [sum] in W; lia).
  apply Z.div_le_lower_bound; [lia|]. rewrite <- W, <- sum_const. apply sum_le. intros. apply F. lia.
Qed.
