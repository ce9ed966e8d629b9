(** A block of up to 63 rows, kept by columns. Each row has a *lane*: one bit of each word. So one
    operation on words tests all of the rows. *)
From Zformal Require Export Sieve.

(** A row, and its sorted form. *)
Definition entry := (int * int)%type.

(** The last element gets lane 0. *)
Definition gather {A} (f : A -> int) := fix gather (l : list A) (word : int) : int :=
  match l with [] => word | e :: others => gather others ((word << 1) lor f e)%uint63 end.

Lemma has_gather {A} (f : A -> int) P l : (forall e i, has (f e) i = (i =? 0)%nat && P e) ->
  forall i, (i < 63)%nat -> has (gather f (rev l) 0) i = nth i (map P l) false.
Proof.
  intros Hf. assert (E : forall l e w, gather f (l ++ [e]) w = ((gather f l w << 1) lor f e)%uint63)
    by (intros k; induction k; cbn; auto).
  induction l as [|e l IH]; intros i Hi; cbn [rev map]; [destruct i; apply has_0|].
  rewrite E, has_lor, has_lsl, Hf. change (idx 1) with 1%nat. destruct i; [easy|].
  replace (S i - 1)%nat with i by lia. rewrite IH by lia. compare_nats. apply orb_false_r.
Qed.

Definition column_word (j : int) : list entry -> int -> int :=
  Eval cbv beta delta [gather] in gather (fun e : entry =>
    (let (y, _) := e in (y >> j) land 1)%uint63).

Definition not_greater_word (x : int) : list entry -> int -> int :=
  Eval cbv beta delta [gather] in
  gather (fun e : entry => let (_, key) := e in if is_greater key x then 0%uint63 else 1%uint63).

Record block := {
  entries : list entry;
  lanes : int;
  slices : list int;
  least_key : int;
  greatest_key : int }.

Fixpoint rise (last : int) (l : list entry) : bool :=
  match l with
  | [] => true
  | (_, key) :: others => if (key =? last)%uint63 || is_greater key last then rise key others
      else false
  end.

(** If the keys rise, most blocks lie wholly on one side of a row. If not, the bounds say nothing.
    *)
Definition block_of (n : nat) (l : list entry) : block :=
  let first := snd (hd (0, 0)%uint63 l) in
  let in_order := rise first l in
  {| entries := l;
     lanes := gather (fun _ => 1%uint63) l 0;
     slices := map_from (fun j => column_word j l 0) n 0;
     least_key := if in_order then first else 0%uint63;
     greatest_key := if in_order then snd (last l (0, 0)%uint63) else max_int |}.

Definition entry_at (l : list entry) (i : nat) : entry := nth i (rev l) (0, 0)%uint63.

Lemma has_column_word j l i :
  (i < 63)%nat -> has (column_word j l 0) i = has (fst (entry_at l i)) (idx j).
Proof.
  intros Hi. rewrite <- (rev_involutive l) at 1.
  etransitivity; [apply (has_gather _ (fun e : entry => has (fst e) (idx j))); trivial|].
  - intros [y key] k. rewrite has_land, has_1, has_lsr.
    destruct k; [apply andb_true_r | apply andb_false_r].
  - rewrite <- (has_0 (idx j)).
    apply (map_nth (fun e : entry => has (fst e) (idx j)) _ (0, 0)%uint63).
Qed.

Lemma has_gathered (f : entry -> int) P l i : (forall e i, has (f e) i = (i =? 0)%nat && P e) ->
  (i < length l <= 63)%nat -> has (gather f l 0) i = P (entry_at l i).
Proof.
  intros Hf Hi. rewrite <- (rev_involutive l) at 1. rewrite (has_gather f P) by (trivial; lia).
  rewrite (nth_indep _ _ (P (0, 0)%uint63)) by now rewrite map_length, rev_length. apply map_nth.
Qed.

(** * Tests on all lanes *)

Fixpoint lane (i : nat) (y : int) (words : list int) : Prop :=
  match words with [] => True | w :: others => has w i = has y 0 /\ lane i (y >> 1) others end.

Lemma lane_of i f count :
  forall j y, (forall k, (k < count)%nat -> has (f (j + k)%nat) i = has y k) ->
  lane i y (map f (seq j count)).
Proof.
  induction count as [|count IH]; intros j y H; [easy|]. split.
  - rewrite <- H, Nat.add_0_r by lia. reflexivity.
  - apply IH. intros k ?. rewrite has_half, <- H, Nat.add_succ_comm by lia. reflexivity.
Qed.

(** The lanes of [kept] whose row equals [value] on the columns [fixed]. *)
Fixpoint settle (words : list int) (fixed value kept : int) : int :=
  if (fixed =? 0)%uint63 then kept else
  match words with
  | [] => kept
  | w :: others => settle others (fixed >> 1) (value >> 1)
      (if fixed land 1 =? 0 then kept else if value land 1 =? 0 then minus kept w
        else kept land w)%uint63
  end.

Lemma half_land x y : ((x land y) >> 1 = (x >> 1) land (y >> 1))%uint63.
Proof. apply has_ext. intros. now rewrite has_land, !has_half, has_land. Qed.

Lemma settle_keeps i words : forall y fixed kept, lane i y words -> has kept i = true ->
  has (settle words fixed (y land fixed) kept) i = true.
Proof.
  induction words as [|w words IH]; intros y fixed kept Hlane Hkept; cbn [settle];
    destruct (fixed =? 0)%uint63; trivial.
  destruct Hlane as [Hw Hlane]. rewrite half_land. apply IH; trivial. rewrite !odd_spec, has_land.
  destruct (has fixed 0), (has y 0); cbn [negb andb];
    now rewrite ?has_minus, ?has_land, ?Hkept, ?Hw.
Qed.

(** Counter t has the lanes in which t ones have been counted. *)
Fixpoint count_to_4 (words : list int) (meet c1 c2 c3 c4 : int) : int :=
  match words with
  | [] => c4
  | w :: others =>
      if meet land 1 =? 0 then if meet =? 0 then c4 else count_to_4 others (meet >> 1) c1 c2 c3 c4
      else count_to_4 others (meet >> 1) (c1 lor w) (c2 lor (c1 land w)) (c3 lor (c2 land w))
             (c4 lor (c3 land w))
  end%uint63.

Fixpoint count_to_8 (words : list int) (meet c1 c2 c3 c4 c5 c6 c7 c8 : int) : int :=
  match words with
  | [] => c8
  | w :: others =>
      if meet land 1 =? 0 then count_to_8 others (meet >> 1) c1 c2 c3 c4 c5 c6 c7 c8
      else count_to_8 others (meet >> 1) (c1 lor w) (c2 lor (c1 land w)) (c3 lor (c2 land w))
             (c4 lor (c3 land w)) (c5 lor (c4 land w)) (c6 lor (c5 land w)) (c7 lor (c6 land w))
             (c8 lor (c7 land w))
  end%uint63.

Section Counters.
  Variable i : nat.
  Let counted (counter : int) (t seen : Z) : Prop := has counter i = true -> t <= seen.

  Lemma count_one w y c t seen : has w i = has y 0 -> 0 <= seen -> t = 1 -> counted c t seen ->
    counted (c lor w) t (seen + Z.b2z (has y 0)).
  Proof.
    unfold counted. rewrite has_lor. intros <-. destruct (has c i), (has w i); cbn; intuition lia.
  Qed.

  Lemma count_more w y lower c t seen : has w i = has y 0 -> counted lower (Z.pred t) seen ->
    counted c t seen ->
    counted (c lor (lower land w)) t (seen + Z.b2z (has y 0)).
  Proof.
    unfold counted. rewrite has_lor, has_land. intros <-.
    destruct (has c i), (has lower i), (has w i); cbn; intuition (lia || easy).
  Qed.

  Lemma count_done c t seen y : counted c t seen -> counted c t (seen + bits y).
  Proof. intros H ?%H. pose proof (popcount_range y). unfold bits. lia. Qed.

  Lemma bits_land_half y meet :
    bits (y land meet) = (if has meet 0 then Z.b2z (has y 0)
      else 0) + bits ((y >> 1) land (meet >> 1)).
  Proof. rewrite bits_half, has_land, half_land. now destruct (has y 0), (has meet 0). Qed.

  Lemma count_to_4_sound words : forall y meet c1 c2 c3 c4 seen, lane i y words -> 0 <= seen ->
    counted c1 1 seen -> counted c2 2 seen -> counted c3 3 seen -> counted c4 4 seen ->
    counted (count_to_4 words meet c1 c2 c3 c4) 4 (seen + bits (y land meet)).
  Proof.
    induction words as [|w words IH]; intros * Hlane **; cbn [count_to_4]; [now apply count_done|].
    destruct Hlane. rewrite odd_spec. pose proof (bits_land_half y meet) as E.
    pose proof (b2z_range (has y 0)). destruct (has meet 0); cbn [negb].
    - rewrite E, Z.add_assoc. apply IH; auto using count_one, count_more. lia.
    - destruct (meet =? 0)%uint63; [now apply count_done|]. rewrite E. now apply IH.
  Qed.

  Lemma count_to_8_sound words : forall y meet c1 c2 c3 c4 c5 c6 c7 c8 seen, lane i y words ->
    0 <= seen ->
    counted c1 1 seen -> counted c2 2 seen -> counted c3 3 seen -> counted c4 4 seen ->
    counted c5 5 seen -> counted c6 6 seen -> counted c7 7 seen -> counted c8 8 seen ->
    counted (count_to_8 words meet c1 c2 c3 c4 c5 c6 c7 c8) 8 (seen + bits (y land meet)).
  Proof.
    induction words as [|w words IH]; intros * Hlane **; cbn [count_to_8]; [now apply count_done|].
    destruct Hlane. rewrite odd_spec, bits_land_half, Z.add_assoc.
    pose proof (b2z_range (has y 0)). destruct (has meet 0); cbn [negb].
    - apply IH; auto using count_one, count_more. lia.
    - rewrite Z.add_0_r. now apply IH.
  Qed.

  (** To count to b, start the counters as if the difference had been counted already. *)
  Definition head_start (b limit : int) : int := if (b <=? limit)%uint63 then max_int else 0%uint63.

  Definition sharing (b : int) (words : list int) (meet : int) : int :=
    if (b <=? 4)%uint63
      then count_to_4 words meet (head_start b 3) (head_start b 2) (head_start b 1) 0
    else count_to_8 words meet (head_start b 7) (head_start b 6) (head_start b 5) 0 0 0 0 0.

  Lemma sharing_sound b words y meet : val b <= 8 -> lane i y words ->
    has (sharing b words meet) i = true -> val b <= bits (y land meet).
  Proof.
    intros Hb Hlane. unfold sharing. rewrite leb_val. change (val 4) with 4.
    assert (Hzero : forall t seen, counted 0 t seen) by (intros t seen; red; now rewrite has_0).
    assert (Hstart : forall limit t top, val limit = top - t ->
      counted (head_start b limit) t (top - val b)).
    { intros limit t top E. unfold head_start. rewrite leb_val.
      destruct (Z.leb_spec (val b) (val limit)); [red; lia | apply Hzero]. }
    destruct (Z.leb_spec (val b) 4); intros Hshares.
    - apply (count_to_4_sound words y _ _ _ _ _ (4 - val b)) in Hshares; auto; lia.
    - apply (count_to_8_sound words y _ _ _ _ _ _ _ _ _ (8 - val b)) in Hshares; auto; lia.
  Qed.
End Counters.

Fixpoint avoid (b : int) (words meets : list int) (kept : int) : int :=
  match meets with
  | [] => kept
  | meet :: others =>
      if (kept =? 0)%uint63 then kept else avoid b words others (minus kept (sharing b words meet))
  end.

(** The lanes whose row passes the sieve and, if [capped], whose key is not greater than x. *)
Definition select (b : int) (s : sieve) (capped : bool) (x : int) (k : block) : int :=
  if capped && is_greater (least_key k) x then 0%uint63 else
  let kept := if capped && is_greater (greatest_key k) x then not_greater_word x (entries k) 0
    else lanes k in
  avoid b (slices k) (meets s) (settle (slices k) (fixed s) (value s) kept).

Lemma rise_exceeds x l : forall first, rise first l = true -> exceeds first x ->
  forall e, In e l -> exceeds (snd e) x.
Proof.
  induction l as [|[y key] l IH]; intros first; [easy|]. cbn [rise].
  destruct (_ || _) eqn:E; [|easy]. intros Hrise Hfirst. assert (exceeds key x).
  { apply orb_true_iff in E as [->%eqb_spec|?%is_greater_sound]; eauto using exceeds_trans. }
  intros e [<-|]; eauto.
Qed.

Lemma block_slices n l :
  slices (block_of n l) = map (fun j => column_word (of_nat j) l 0) (seq 0 n).
Proof. apply (map_from_seq (fun j => column_word j l 0) n 0). Qed.

Lemma has_lanes n l i : (i < length l <= 63)%nat -> has (lanes (block_of n l)) i = true.
Proof. apply (has_gathered _ (fun _ => true)). intros. now rewrite has_1, andb_true_r. Qed.

Theorem select_keeps b n s capped x l i : val b <= 8 -> (n <= 62)%nat -> (i < length l <= 63)%nat ->
  passes b s (fst (entry_at l i)) = true -> (capped = true -> ~ exceeds (snd (entry_at l i)) x) ->
  has (select b s capped x (block_of n l)) i = true.
Proof.
  intros Hb Hn Hi [Hfixed Hmeets]%passes_spec Hcap. unfold select.
  assert (Hlane : lane i (fst (entry_at l i)) (slices (block_of n l))).
  { rewrite block_slices. apply lane_of. intros. now rewrite has_column_word, idx_of_nat by lia. }
  destruct (capped && is_greater (least_key _) x) eqn:E.
  { apply andb_true_iff in E as [? E%is_greater_sound]. destruct Hcap; trivial.
    cbn [block_of least_key] in E. destruct (rise _ l) eqn:Hrise.
    - apply (rise_exceeds x l _ Hrise E), in_rev, nth_In. now rewrite rev_length.
    - destruct E as (j & E & _). now rewrite has_0 in E. }
  set (kept := settle _ _ _ _). assert (Hkept : has kept i = true).
  { unfold kept. rewrite <- Hfixed. apply settle_keeps; trivial.
    destruct (capped && is_greater (greatest_key _) x) eqn:F; [|now apply has_lanes].
    etransitivity; [apply (has_gathered _ (fun e => negb (is_greater (snd e) x))); trivial|].
    - intros [y key] k. cbn [snd].
      destruct (is_greater key x); rewrite ?has_0, ?has_1; now destruct k.
    - apply negb_true_iff, not_true_iff_false. intros ?%is_greater_sound.
      apply andb_true_iff in F. tauto. }
  clearbody kept. revert kept Hkept. induction (meets s) as [|meet others IH]; intros; [easy|].
  cbn [avoid]. destruct (kept =? 0)%uint63; [easy|]. apply IH; [auto with datatypes|].
  rewrite has_minus, Hkept. apply negb_true_iff, not_true_iff_false.
  intros F%(sharing_sound _ _ _ _ _ Hb Hlane). specialize (Hmeets meet (in_eq _ _)). lia.
Qed.
