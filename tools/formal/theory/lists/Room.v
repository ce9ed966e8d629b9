(** How many ones, and how many zeros, the later rows can put into each column. *)
From Zformal Require Export Quota Sieve.

Local Opaque has Uint63.to_Z.

Record space := { most_ones : int; most_zeros : int }.
Definition room := list space.

Definition space_ok (rest : list int) (j : nat) (s : space) : Prop :=
  tally (through j) rest <= val (most_ones s) /\
    len rest - tally (through j) rest <= val (most_zeros s).

Definition room_ok (n : nat) (r : room) (rest : list int) :
  Prop := Forall2 (space_ok rest) (seq 0 n) r.

Definition cap_ones (s : space) (limit : int) : space :=
  {| most_ones := imin (most_ones s) limit; most_zeros := most_zeros s |}.

Lemma cap_ones_ok rest j s limit :
  space_ok rest j s -> tally (through j) rest <= val limit -> space_ok rest j (cap_ones s limit).
Proof. unfold space_ok. cbn [cap_ones most_ones most_zeros]. rewrite val_imin. lia. Qed.

Lemma val_of_Z_ge x z : x <= z -> x <= 63 -> x <= val (of_Z (Z.max 0 (Z.min 63 z))).
Proof. intros. rewrite val_of_Z; lia. Qed.

(** A limit on a number of rows, as a machine integer. *)
Definition row_limit (z : Z) : int := of_Z (Z.max 0 (Z.min 63 z)).

(** [ones] and [zeros] are those of the later rows that the earlier columns have no space for. *)
Fixpoint narrow_from (f : int -> space -> space) (rows : int) (r : room) (j ones zeros : int) :
  option room :=
  match r with
  | [] => if (ones =? 0)%uint63 && (zeros =? 0)%uint63 then Some [] else None
  | s :: others =>
      let s := f j s in
      if (monus rows (most_zeros s) <=? most_ones s)%uint63 then
        do others <- narrow_from f rows others (j + 1) (monus ones (most_ones s))
          (monus zeros (most_zeros s));
        Some (s :: others)
      else None
  end.

(** Applies f to each column. Fails if a column, or all together, cannot take the later rows. *)
Definition narrow_room (q : quota) (f : int -> space -> space) (r : room) : option room :=
  narrow_from f (rows_left q) r 0 (ones_left q) (zeros_left q).

Lemma narrow_room_ok n q f r rest (P : nat -> space -> Prop) :
  quota_ok n q rest -> Forall (inside n) rest -> Forall2 P (seq 0 n) r ->
  (forall j s, (j < n)%nat -> P j s -> space_ok rest j (f (of_nat j) s)) ->
  yields (narrow_room q f r) (fun r => room_ok n r rest).
Proof.
  intros Hq Hinside Hr Hf.
  enough (H : forall count j r ones zeros, (j + count = n)%nat -> Forall2 P (seq j count) r ->
    val ones <= add_up (fun j => tally (through j) rest) (seq j count) ->
    val zeros <= add_up (fun j => len rest - tally (through j) rest) (seq j count) ->
    yields (narrow_from f (rows_left q) r (of_nat j) ones zeros)
      (Forall2 (space_ok rest) (seq j count))).
  { apply (H n 0%nat); trivial; rewrite add_up_seq, ?sum_sub, ?sum_const, <- bits_total by easy;
      now apply Z.eq_le_incl, Hq. }
  clear r Hr. induction count as [|count IH]; intros j r ones zeros Hn Hr; cbn [seq add_up] in *.
  - inversion_clear Hr. intros. cbn [narrow_from]. rewrite !eqb_val. change (val 0) with 0.
    pose proof (val_nonneg ones). pose proof (val_nonneg zeros).
    rewrite !(proj2 (Z.eqb_eq _ _)) by lia. constructor.
  - inversion_clear Hr as [|? s ? others Hs Hothers]. intros Hones Hzeros. cbn [narrow_from].
    apply Hf in Hs; [|lia]. pose proof Hs as [? ?]. pose proof (tally_range (through j) rest).
    rewrite leb_val, val_monus, (quota_rows _ _ _ Hq), (proj2 (Z.leb_le _ _)), <- of_nat_S by lia.
    eapply yields_then; [apply IH; trivial; [lia|..] | now constructor];
      rewrite val_monus; (apply Z.max_lub; [|lia]); apply add_up_nonneg; intros i _;
      pose proof (tally_range (through i) rest); lia.
Qed.

(** The columns, that have no space for a one, and those that have none for a zero. *)
Fixpoint without_ones (r : room) : int :=
  match r with
  | [] => 0
  | s :: others => (without_ones others << 1) lor (if most_ones s =? 0 then 1 else 0)
  end%uint63.

Fixpoint without_zeros (r : room) : int :=
  match r with
  | [] => 0
  | s :: others => (without_zeros others << 1) lor (if most_zeros s =? 0 then 1 else 0)
  end%uint63.

Lemma settled_columns rest y :
  In y rest -> forall count j r, Forall2 (space_ok rest) (seq j count) r ->
  forall i, (has (without_ones r) i = true -> has y (j + i) = false) /\
            (has (without_zeros r) i = true -> has y (j + i) = true).
Proof.
  intros Hy. induction count as [|count IH]; intros j r Hr i;
    inversion_clear Hr as [|? s ? others Hs Hothers];
    cbn [without_ones without_zeros]; [now rewrite has_0|].
  rewrite !has_lor, !has_lsl, !eqb_val. change (idx 1) with 1%nat. change (val 0) with 0.
  destruct i.
  - destruct Hs as [Hones Hzeros]. rewrite <- tally_negb in Hzeros. rewrite Nat.add_0_r.
    pose proof (tally_one (through j) _ _ Hy) as Hone.
    pose proof (tally_one (fun y => negb (through j y)) _ _ Hy) as Hzero. cbv beta in Hzero.
    change (through j y) with (has y j) in *.
    set (ones := val (most_ones s)) in *. set (zeros := val (most_zeros s)) in *.
    clearbody ones zeros.
    destruct (Z.eqb_spec ones 0), (Z.eqb_spec zeros 0), (has y j); rewrite ?has_0, ?has_1;
      cbn [Nat.leb Nat.ltb andb orb negb] in *; split; trivial; intros; lia.
  - specialize (IH _ _ Hothers i). rewrite <- Nat.add_succ_comm.
    replace (S i - 1)%nat with i by lia.
    assert (E : forall empty : bool, has (if empty then 1 else 0)%uint63 (S i) = false)
      by (intros []; [apply has_1 | apply has_0]).
    rewrite !E, !orb_false_r. destruct IH as [IHones IHzeros].
    split; intros [_ H]%andb_true_iff; [exact (IHones H) | exact (IHzeros H)].
Qed.

Definition sieve_of (r : room) (meets : list int) : sieve :=
  let starved := without_zeros r in
  {| fixed := without_ones r lor starved; value := starved; meets := meets |}.

Lemma sieve_of_fixed n r rest meets y : room_ok n r rest -> In y rest ->
  (y land fixed (sieve_of r meets))%uint63 = value (sieve_of r meets).
Proof.
  intros Hr Hy. apply has_ext. intros j _. cbn [sieve_of fixed value]. autorewrite with has.
  destruct (settled_columns _ _ Hy _ _ _ Hr j) as [Hfull Hstarved]. cbn [Nat.add] in *.
  destruct (has y j), (has (without_ones r) j), (has (without_zeros r) j); cbn;
    intuition congruence.
Qed.

(** The room below one more row, x. The quota is that below x. *)
Definition room_after (q : quota) (x : int) : room -> option room :=
  let rows := rows_left q in
  narrow_room q (fun j s =>
    let one := ((x >> j) land 1)%uint63 in
    {| most_ones := imin rows (monus (most_ones s) one);
       most_zeros := imin rows (monus (most_zeros s) (1 - one)) |}).

Lemma room_after_ok n q x r rest : (n <= 62)%nat -> quota_ok n q rest -> Forall (inside n) rest ->
  room_ok n r (x :: rest) -> yields (room_after q x r) (fun r => room_ok n r rest).
Proof.
  intros Hn Hq Hinside Hr. apply narrow_room_ok with (space_ok (x :: rest)); trivial.
  intros j s Hj. unfold space_ok. cbn [most_ones most_zeros]. pose proof (b2z_range (has x j)).
  assert (E : val ((x >> of_nat j) land 1) = Z.b2z (has x j))
    by now rewrite val_low_bit, has_lsr, idx_of_nat by lia.
  rewrite !val_imin, !val_monus, val_sub, E, (quota_rows _ _ _ Hq), tally_cons, len_cons
    by (change (val 1) with 1; lia).
  change (val 1) with 1. change (through j x) with (has x j).
  pose proof (tally_range (through j) rest). lia.
Qed.

Lemma Forall2_map_r {A B} (P : A -> B -> Prop) f l :
  (forall x, In x l -> P x (f x)) -> Forall2 P l (map f l).
Proof. induction l; constructor; auto with datatypes. Qed.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Notation n := (width c).

  (** The room that the case's intervals leave. *)
  Definition first_room (q : quota) (prefix : list int) : option room :=
    let rows := val (rows_left q) in
    let limits := map (fun j => let above := tally (through j) prefix in
                                (col_hi c j - above, rows - (col_lo c j - above))) (seq 0 n) in
    if forallb (fun '(ones, zeros) => (0 <=? ones) && (0 <=? zeros)) limits then
      narrow_room q (fun _ s => s)
        (map (fun '(ones, zeros) => {| most_ones := row_limit (Z.min rows ones);
                                       most_zeros := row_limit (Z.min rows zeros) |}) limits)
    else None.

  Lemma row_limit_ok prefix rest P z : completes c prefix rest -> tally P rest <= z ->
    tally P rest <= val (row_limit z).
  Proof.
    intros H%completes_length Hz. apply val_of_Z_ge; trivial.
    pose proof (tally_range P rest). unfold len in *. red in Hc. lia.
  Qed.

  Lemma first_room_ok q prefix rest : completes c prefix rest -> quota_ok n q rest ->
    yields (first_room q prefix) (fun r => room_ok n r rest).
  Proof.
    intros H Hq. unfold first_room. rewrite (quota_rows _ _ _ Hq).
    assert (Hcols : forall j, In j (seq 0 n) ->
      col_lo c j <= tally (through j) prefix + tally (through j) rest <= col_hi c j).
    { intros j ?%in_seq. destruct H as [M k Hfits _ Hk -> ->].
      rewrite column_parts by (trivial; lia).
      apply Hfits. lia. }
    rewrite (proj2 (forallb_forall _ _)).
    - apply narrow_room_ok with (space_ok rest); eauto using rest_inside. rewrite map_map.
      apply Forall2_map_r. intros j ?%Hcols. pose proof (tally_range (through j) rest).
      split; [|rewrite <- tally_negb]; apply row_limit_ok with prefix; rewrite ?tally_negb; trivial;
        lia.
    - intros ? (j & <- & ?%Hcols)%in_map_iff. pose proof (tally_range (through j) rest).
      rewrite andb_true_iff, !Z.leb_le. lia.
  Qed.
End Case.
