(** Tests on a single row: the columns whose value is settled, and forbidden minors. *)
From Zformal Require Export Prefix.

(** A row must equal [value] on the columns [fixed], and share fewer than b columns with each meet.
    *)
Record sieve := { fixed : int; value : int; meets : list int }.

Fixpoint shares (b y : int) (meets : list int) : bool :=
  match meets with
  | [] => false
  | meet :: rest => if (b <=? popcount (y land meet))%uint63 then true else shares b y rest
  end.

Definition passes (b : int) (s : sieve) (y : int) : bool :=
  if (y land fixed s =? value s)%uint63 then negb (shares b y (meets s)) else false.

Definition no_sieve : sieve := {| fixed := 0; value := 0; meets := [] |}.

Lemma shares_spec b y meets :
  shares b y meets = true <-> exists meet, In meet meets /\ val b <= bits (y land meet).
Proof.
  rewrite <- Exists_exists. induction meets; cbn [shares]; [now rewrite Exists_nil|].
  rewrite Exists_cons, <- IHmeets, leb_val. unfold bits.
  destruct (Z.leb_spec (val b) (val (popcount (y land a)))); intuition lia.
Qed.

Lemma passes_spec b s y : passes b s y = true <->
  (y land fixed s)%uint63 = value s /\ forall meet, In meet (meets s) -> bits (y land meet) < val b.
Proof.
  unfold passes. rewrite <- eqb_spec. destruct (_ =? _)%uint63; [|easy].
  rewrite negb_true_iff, <- not_true_iff_false, shares_spec. split.
  - intros H. split; [easy|]. intros meet Hmeet. apply Z.nle_gt. eauto.
  - intros [_ H] (meet & Hmeet%H & ?). lia.
Qed.

Lemma passes_no_sieve b y : passes b no_sieve y = true.
Proof. apply passes_spec. split; [apply land0_r | easy]. Qed.

(** What is left of each meet within a row, where that is still b columns. *)
Fixpoint meets_with (b row : int) (meets found : list int) : list int :=
  match meets with
  | [] => found
  | meet :: rest => let common := (meet land row)%uint63 in
      meets_with b row rest (if (b <=? popcount common)%uint63 then common :: found else found)
  end.

Lemma in_meets_with b row meets y : forall found, In y (meets_with b row meets found) ->
  In y found \/ exists meet, In meet meets /\ y = (meet land row)%uint63.
Proof.
  induction meets as [|meet rest IH]; cbn [meets_with]; intros found H; [now left|].
  apply IH in H as [H|(other & ? & ?)]; [|eauto with datatypes].
  destruct (_ <=? _)%uint63; [destruct H|]; eauto with datatypes.
Qed.

(** The part of a sieve that needs no column in [open], less the meets that miss [fresh]. *)
Definition restrict (b : int) (s : sieve) (open fresh : int) : sieve :=
  let decided := minus max_int open in
  {| fixed := fixed s land decided; value := value s land decided;
     meets := filter (fun meet =>
       negb (disjoint meet fresh)) (meets_with b decided (meets s) []) |}.

Lemma passes_restrict b s open fresh y z : passes b s y = true ->
  (forall j, has open j = false -> has z j = has y j) ->
    passes b (restrict b s open fresh) z = true.
Proof.
  rewrite !passes_spec. cbn [restrict fixed value meets]. intros [<- Hmeets] Hsame.
  assert (E : forall w,
    (z land (w land minus max_int open) = y land w land minus max_int open)%uint63).
  { intros w. apply has_ext. intros j _. autorewrite with has. specialize (Hsame j).
    destruct (has open j); [now rewrite !andb_false_r | now rewrite Hsame, andb_assoc]. }
  split; [apply E|]. intros ? [[[]|(meet & Hmeet%Hmeets & ->)]%in_meets_with _]%filter_In.
  eapply Z.le_lt_trans, Hmeet. rewrite E, !bits_all. apply count_le. intros j _.
  apply subset_spec, subset_land_l.
Qed.

(** * Meets of the prefix

    A list of layers. The meets of a layer lie in as many rows of the prefix as layers follow it. *)

Fixpoint layers_ok (prefix : list int) (layers : list (list int)) : Prop :=
  match layers with
  | [] => True
  | layer :: lower =>
      (forall meet, In meet layer -> len lower <= tally (subset meet) prefix) /\
        layers_ok prefix lower
  end.

Fixpoint first_layers (count : nat) (all : int) : list (list int) :=
  match count with O => [] | S k => match k with O => [all] | _ => [] end :: first_layers k all end.

Fixpoint layers_with (b row : int) (layers : list (list int)) : list (list int) :=
  match layers with
  | [] => []
  | layer :: lower => meets_with b row (hd [] lower) layer :: layers_with b row lower
  end.

Lemma first_layers_ok count all :
  layers_ok [] (first_layers count all) /\ length (first_layers count all) = count.
Proof.
  induction count as [|count [IH E]]; [easy|]. cbn [first_layers layers_ok length].
  split; [split; [|exact IH] | now rewrite E]. now destruct count.
Qed.

Lemma layers_with_length b row layers : length (layers_with b row layers) = length layers.
Proof. induction layers; cbn; auto. Qed.

Lemma top_layer_with b row prefix layers meet : layers_ok prefix layers ->
  In meet (meets_with b row (hd [] layers) []) -> len layers <= tally (subset meet) (row :: prefix).
Proof.
  intros H [[]|(old & Hold & ->)]%in_meets_with. destruct layers; [easy|]. apply H in Hold.
  rewrite len_cons, tally_cons, subset_land_r, Z.add_comm. apply Z.add_le_mono_l.
  rewrite Hold. apply tally_le. intros y _. apply subset_trans, subset_land_l.
Qed.

Lemma meets_with_app b row meets : forall found,
  meets_with b row meets found = meets_with b row meets [] ++ found.
Proof.
  induction meets as [|meet rest IH]; intros; cbn [meets_with]; [easy|].
  destruct (_ <=? _)%uint63; [|apply IH]. now rewrite IH, (IH [_]), <- app_assoc.
Qed.

Lemma layers_with_ok b row prefix layers :
  layers_ok prefix layers -> layers_ok (row :: prefix) (layers_with b row layers).
Proof.
  induction layers as [|layer lower IH]; [easy|]. intros [Hlayer Hlower]. split; [|auto].
  unfold len. rewrite layers_with_length, meets_with_app. intros meet [H|H%Hlayer]%in_app_or.
  - now apply top_layer_with with b.
  - rewrite tally_cons. pose proof (b2z_range (subset meet row)). unfold len in H. lia.
Qed.
