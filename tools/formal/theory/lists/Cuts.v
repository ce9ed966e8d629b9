(** A weighted count below the next row, as a linear inequality that this row must meet. *)
From Zformal Require Export Level Weighted.

Local Opaque has Uint63.to_Z.

(** The weights of a row's ones add up to [threshold] or more. *)
Record cut := { threshold : Z; weights : list Z }.

Fixpoint weigh (weights : list Z) (x : int) (sum : Z) : Z :=
  match weights with
  | [] => sum
  | w :: others => weigh others (x >> 1) (if (x land 1 =? 0)%uint63 then sum else sum + w)
  end.

Definition allows (t : cut) (x : int) : bool := threshold t <=? weigh (weights t) x 0.

Lemma weigh_spec f count : forall first x start,
  weigh (map f (seq first count)) x start = start + sum count (fun j =>
    Z.b2z (has x j) * f (first + j)%nat).
Proof.
  induction count as [|count IH]; intros; [cbn; lia|]. cbn [seq map weigh].
  rewrite IH, sum_first, odd_spec, Nat.add_0_r.
  rewrite (sum_ext _ _ (fun j => Z.b2z (has x (S j)) * f (first + S j)%nat))
    by (intros; now rewrite has_half, Nat.add_succ_comm).
  destruct (has x 0); cbn [negb Z.b2z]; lia.
Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).

  Definition cut_of (v : level) (price : Z) (witness : list int) : cut :=
    let q := now (view v) in
    let rows := val (rows_left q) - 1 in
    let all := inequalities_of (minor_rows c) (S (length (prefix v))) (rev' (prefix v)) witness in
    let terms := map_from (fun j =>
      let '(lo, hi) := ones_below v j in
      (best price (column_weights all j false) rows lo hi,
       best price (column_weights all j true) rows (lo - 1) (hi - 1))) n 0 in
    {| threshold := price * val (ones_left q) - allowance
       (Z.of_nat (minor_cols c)) rows all - add_up fst terms;
       weights := map (fun '(zero, one) => price + one - zero) terms |}.

  Theorem cut_of_sound shared rows v price witness x rest : completes c (x :: rows) rest ->
    level_ok c shared rows v (x :: rest) -> allows (cut_of v price witness) x = true.
  Proof.
    intros [M [|k] Hfits _ Hk E ->] Hv; [discriminate E|]. rewrite prefix_of_S in E.
    injection E as -> ->.
    pose proof (proj1 (level_view _ _ _ _ _ Hv)) as Hq. unfold allows, cut_of.
    cbn [threshold weights].
    rewrite (level_prefix _ _ _ _ _ Hv), (quota_rows _ _ _ Hq), (quota_ones _ _ _ Hq),
      prefix_length.
    rewrite len_cons, Z.add_simpl_r. unfold len, rev'. rewrite rest_length, <- rev_alt.
    unfold prefix_of at 1 2 3 4 5.
    rewrite rev_involutive. set (all := inequalities_of _ _ _ _). set (r := Z.of_nat (_ - _)).
    set (terms := fun j : int => let '(lo, hi) := ones_below v j in _).
    change (map_from terms n 0) with (map_from terms n (of_nat 0)).
    rewrite map_from_seq, map_map, weigh_spec, add_up_map, add_up_seq. cbn [add_up Nat.add].
    set (term := fun j => (if M k j then snd else fst) (terms (of_nat j))).
    rewrite (sum_ext n (fun j => _ * _) (fun j =>
      price * Z.b2z (M k j) + term j - fst (terms (of_nat j)))).
    2:{ intros j Hj. unfold term. rewrite has_row by trivial.
      destruct (M k j), (terms _); cbn [Z.b2z fst snd]; lia. }
    rewrite sum_sub, sum_add, sum_scale, bits_row by trivial. fold (row_sum n M k). apply Z.leb_le.
    enough (price * add_up bits (rest_of c M (S k))
      <= allowance (Z.of_nat (minor_cols c)) r all + sum n term) by lia.
    apply (weighted_count c Hc M k (S k) (M k)); trivial; [lia|]. fold all. intros j Hj.
    pose proof (ones_below_ok c Hc _ _ _ _ j Hv Hj) as Hlimits. rewrite tally_cons in Hlimits.
    change (through j (row_of c M k)) with (has (row_of c M k) j) in Hlimits.
    rewrite has_row in Hlimits by trivial.
    unfold term, terms. destruct (ones_below v _), (M k j); cbn [fst snd Z.b2z] in *;
      apply best_sound; try apply later_range; lia.
  Qed.
End Case.
