(** Sums and counts over lists of rows. A row is a mask of columns. *)
From Zformal Require Export Statement Model Sums Popcount.

Fixpoint add_up {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => f x + add_up f rest end.

Definition tally {A} (P : A -> bool) (l : list A) : Z := add_up (fun x => Z.b2z (P x)) l.
Definition len {A} (l : list A) : Z := Z.of_nat (length l).

Section Sums.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> Z) (P Q : A -> bool).

  Lemma add_up_app f l l' : add_up f (l ++ l') = add_up f l + add_up f l'.
  Proof. induction l; cbn [add_up app]; lia. Qed.

  Lemma add_up_rev f l : add_up f (rev l) = add_up f l.
  Proof. induction l; cbn [rev]; rewrite ?add_up_app; cbn [add_up]; lia. Qed.

  Lemma add_up_map {B} f (h : B -> A) (l : list B) :
    add_up f (map h l) = add_up (fun x => f (h x)) l.
  Proof. induction l; cbn [add_up map]; lia. Qed.

  Lemma add_up_le f g l : (forall x, In x l -> f x <= g x) -> add_up f l <= add_up g l.
  Proof. induction l; intros H; cbn [add_up]; [lia|]. apply Z.add_le_mono; auto with datatypes. Qed.

  Lemma add_up_ext f g l : (forall x, In x l -> f x = g x) -> add_up f l = add_up g l.
  Proof. induction l; intros H; cbn [add_up]; f_equal; auto with datatypes. Qed.

  Lemma add_up_const z l : add_up (fun _ => z) l = z * len l.
  Proof. unfold len. induction l; cbn [add_up length]; lia. Qed.

  Lemma add_up_add f g l : add_up (fun x => f x + g x) l = add_up f l + add_up g l.
  Proof. induction l; cbn [add_up]; lia. Qed.

  Lemma add_up_scale z f l : add_up (fun x => z * f x) l = z * add_up f l.
  Proof. induction l; cbn [add_up]; lia. Qed.

  Lemma add_up_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= add_up f l.
  Proof. intros H%add_up_le. now rewrite add_up_const in H. Qed.

  Lemma add_up_term f l x : In x l -> (forall x, In x l -> 0 <= f x) -> f x <= add_up f l.
  Proof.
    intros (l1 & l2 & ->)%in_split H. rewrite add_up_app. cbn [add_up].
    assert (0 <= add_up f l1 /\ 0 <= add_up f l2); [|lia].
    split; apply add_up_nonneg; auto with datatypes.
  Qed.

  Lemma add_up_sum n (f : A -> nat -> Z) l :
    add_up (fun x => sum n (f x)) l = sum n (fun j => add_up (fun x => f x j) l).
  Proof. induction n; cbn [sum]; [apply add_up_const | now rewrite add_up_add, IHn]. Qed.

  Lemma add_up_filter f P l : add_up f (filter P l) = add_up (fun x => Z.b2z (P x) * f x) l.
  Proof. induction l; cbn [add_up filter]; [|destruct (P a); cbn [add_up Z.b2z]]; lia. Qed.

  Lemma tally_cons P x l : tally P (x :: l) = Z.b2z (P x) + tally P l.
  Proof. reflexivity. Qed.

  Lemma tally_app P l l' : tally P (l ++ l') = tally P l + tally P l'.
  Proof. apply add_up_app. Qed.

  Lemma len_cons x l : len (x :: l) = len l + 1.
  Proof. unfold len. cbn [length]. lia. Qed.

  Lemma tally_range P l : 0 <= tally P l <= len l.
  Proof.
    induction l; [easy|]. rewrite tally_cons, len_cons. pose proof (b2z_range (P a)). lia.
  Qed.

  Lemma tally_le P Q l : (forall x, In x l -> P x = true -> Q x = true) -> tally P l <= tally Q l.
  Proof.
    intros H. apply add_up_le. intros x Hx. specialize (H x Hx).
    destruct (P x); [now rewrite H | apply b2z_range].
  Qed.

  Lemma tally_ext P Q l : (forall x, In x l -> P x = Q x) -> tally P l = tally Q l.
  Proof. intros H. apply add_up_ext. intros. now rewrite H. Qed.

  Lemma tally_split Q P l :
    tally P l = tally (fun x => P x && Q x) l + tally (fun x => P x && negb (Q x)) l.
  Proof.
    unfold tally. rewrite <- add_up_add. apply add_up_ext. intros x _. now destruct (P x), (Q x).
  Qed.

  Lemma tally_negb P l : tally (fun x => negb (P x)) l = len l - tally P l.
  Proof.
    induction l; [easy|]. rewrite !tally_cons, len_cons. destruct (P a); cbn [negb Z.b2z]; lia.
  Qed.

  Lemma tally_filter P Q l : tally Q (filter P l) = tally (fun x => P x && Q x) l.
  Proof.
    unfold tally. rewrite add_up_filter. apply add_up_ext. intros x _. now destruct (P x), (Q x).
  Qed.

  Lemma len_filter P l : len (filter P l) = tally P l.
  Proof.
    induction l; [easy|]. rewrite tally_cons. cbn [filter].
    destruct (P a); rewrite ?len_cons; cbn [Z.b2z]; lia.
  Qed.

  Lemma tally_one P l x : In x l -> P x = true -> 1 <= tally P l.
  Proof.
    intros Hx HP. apply (add_up_term (fun x => Z.b2z (P x))) in Hx; [now rewrite HP in Hx|].
    intros. apply b2z_range.
  Qed.

  Lemma tally_cases P l : tally P l = 0 \/ exists x, In x l /\ P x = true.
  Proof.
    rewrite <- len_filter. destruct (filter P l) as [|x] eqn:E; [now left|].
    right. exists x. apply filter_In. rewrite E. now left.
  Qed.
End Sums.

Lemma add_up_swap {A B} (f : A -> B -> Z) l l' :
  add_up (fun x => add_up (f x) l') l = add_up (fun y => add_up (fun x => f x y) l) l'.
Proof. induction l'; cbn [add_up]; [apply add_up_const | now rewrite add_up_add, IHl']. Qed.

Lemma add_up_seq f n : add_up f (seq 0 n) = sum n f.
Proof. induction n; [easy|]. rewrite seq_S, add_up_app, IHn. cbn. lia. Qed.

(** * The ones of a row *)

Definition bits (y : int) : Z := val (popcount y).
Definition inside (n : nat) (y : int) : Prop := forall j, has y j = true -> (j < n)%nat.
Definition through (j : nat) (y : int) : bool := has y j.

Lemma inside_high n y j : inside n y -> (n <= j)%nat -> has y j = false.
Proof. intros H Hj. destruct (has y j) eqn:E; [apply H in E; lia | easy]. Qed.

Lemma bits_count n y : inside n y -> bits y = count n (has y).
Proof. intros H. apply val_popcount_below. intros j. now apply inside_high. Qed.

Lemma bits_all y : bits y = count 63 (has y).
Proof. apply val_popcount. Qed.

Lemma bits_half y : bits y = Z.b2z (has y 0) + bits (y >> 1).
Proof.
  rewrite (bits_count 64 y), bits_all by (intros j ?%has_below; lia).
  unfold count. rewrite (sum_first 63). f_equal. apply sum_ext. intros. now rewrite has_half.
Qed.

Lemma bits_0 : bits 0 = 0.
Proof. rewrite (bits_count 0); [easy|]. intros j. now rewrite has_0. Qed.

Lemma bits_total n ys :
  Forall (inside n) ys -> add_up bits ys = sum n (fun j => tally (through j) ys).
Proof.
  rewrite Forall_forall. intros H. unfold tally. rewrite <- add_up_sum.
  apply add_up_ext. intros y Hy. now apply bits_count, H.
Qed.

Lemma subset_land_l x y : subset (x land y) x = true.
Proof. apply subset_spec. intros j. rewrite has_land. now intros []%andb_true_iff. Qed.

Lemma subset_land_r x y : subset (x land y) y = true.
Proof. rewrite landC. apply subset_land_l. Qed.

Lemma subset_trans x y z : subset x y = true -> subset y z = true -> subset x z = true.
Proof. rewrite !subset_spec. auto. Qed.

(** The outcome of a test on a prefix that can be completed: it does not fail, and P holds. *)
Definition yields {A} (result : option A) (P : A -> Prop) : Prop :=
  match result with Some x => P x | None => False end.

Notation "'do' x <- e ; f" := (match e with Some x => f | None => None end)
  (at level 200, x name, e at level 100, f at level 200).

Lemma yields_then {A B} (e : option A) (f : A -> option B) P Q :
  yields e P -> (forall x, P x -> yields (f x) Q) -> yields (do x <- e; f x) Q.
Proof. destruct e; cbn; auto. Qed.

(** Settles the comparisons of [nat] in the goal, one case after another. *)
Ltac compare_nats :=
  repeat match goal with
  | |- context [(?x <? ?y)%nat] => destruct (Nat.ltb_spec x y); try (exfalso; lia)
  | |- context [(?x <=? ?y)%nat] => destruct (Nat.leb_spec x y); try (exfalso; lia)
  | |- context [(?x =? ?y)%nat] => destruct (Nat.eqb_spec x y); try (exfalso; lia)
  end.
