(** Whether pairs of boxes cover the product of two sets of points. The product is cut along the
    faces of the boxes until each piece lies in one pair, so no pair of points is ever formed. *)
From Zformal Require Import Outcome.

Definition point := list Z.
(** An interval for each of the leading coordinates. *)
Definition box := list (Z * Z).
Definition region := (box * box)%type.

Fixpoint inside (b : box) (p : point) : Prop :=
  match b with [] => True | (lo, hi) :: b => lo <= hd 0 p <= hi /\ inside b (tl p) end.

Fixpoint widen (b : box) (p : point) : box :=
  match b with
  | [] => []
  | (lo, hi) as same :: b =>
      let x := hd 0 p in
      (if x <? lo then (x, hi) else if hi <? x then (lo, x) else same) :: widen b (tl p)
  end.

Definition hull (points : list point) : box :=
  match points with [] => [] | p :: rest => fold_left widen rest (map (fun x => (x, x)) p) end.

Fixpoint touches (b h : box) : bool :=
  match b, h with
  | (lo, hi) :: b, (lo', hi') :: h => if (lo <=? hi') && (lo' <=? hi) then touches b h else false
  | _, _ => true
  end.

(** A coordinate in which h sticks out of b, and the least value beyond that face. *)
Fixpoint overhang (b h : box) (axis : nat) : option (nat * Z) :=
  match b, h with
  | [], _ => None
  | _, [] => Some (axis, 0)
  | (lo, hi) :: b, (lo', hi') :: h =>
      if lo' <? lo then Some (axis, lo) else
      if hi <? hi' then Some (axis, hi + 1) else overhang b h (S axis)
  end.

Definition contains (b h : box) : bool := if overhang b h O then false else true.

Definition cut (points : list point) (face : nat * Z) : list point * list point :=
  fold_left (fun '(low, high) p =>
    if nth (fst face) p 0 <? snd face then (p :: low, high) else (low, p :: high)) points ([], []).

(** Each cut shrinks a hull, so the sum of the hulls' widths is enough fuel. The result is a pair
    that may not be covered. *)
Fixpoint uncovered (fuel : nat) (regions : list region) (ps qs : list point) (hp hq : box)
    : option (point * point) :=
  let regions := filter (fun r => if touches (fst r) hp then touches (snd r) hq else false) regions in
  if existsb (fun r => if contains (fst r) hp then contains (snd r) hq else false) regions then None else
  match fuel, regions with
  | S fuel, (bp, bq) :: _ =>
      let both (part : list point -> _) '(low, high) :=
        match part low with None => part high | Some gap => Some gap end in
      match overhang bp hp O, overhang bq hq O with
      | Some face, _ => both (fun ps => uncovered fuel regions ps qs (hull ps) hq) (cut ps face)
      | None, Some face => both (fun qs => uncovered fuel regions ps qs hp (hull qs)) (cut qs face)
      | None, None => None
      end
  | _, _ => Some (hd [] ps, hd [] qs)
  end.

Lemma widen_spec b : forall p q, inside b p -> inside (widen b q) p /\ inside (widen b q) q.
Proof.
  induction b as [|[lo hi] b IH]; [easy|]. intros p q [X [? ?]%(IH _ (tl q))]. cbn [widen].
  destruct (Z.ltb_spec (hd 0 q) lo), (Z.ltb_spec hi (hd 0 q)); cbn [inside]; intuition lia.
Qed.

Lemma inside_hull points p : In p points -> inside (hull points) p.
Proof.
  destruct points as [|q rest]; [easy|]. cbn [hull].
  assert (inside (map (fun x => (x, x)) q) q) as Q by (induction q; cbn; auto with zarith).
  revert Q. generalize (map (fun x => (x, x)) q). revert q.
  induction rest as [|r rest IH]; intros q b Q; [now intros [<-|]|].
  destruct (widen_spec b q r Q). intros [<-|I]; [apply (IH q) | apply (IH r)]; auto with datatypes.
Qed.

Lemma no_overhang b : forall h axis p, overhang b h axis = None -> inside h p -> inside b p.
Proof.
  induction b as [|[lo hi] b IH]; [easy|]. intros [|[lo' hi'] h] axis p; [easy|]. cbn.
  destruct (Z.ltb_spec lo' lo), (Z.ltb_spec hi hi'); try easy. intros N [? ?]. split; [lia | eauto].
Qed.

Lemma contains_spec b h p : contains b h = true -> inside h p -> inside b p.
Proof. unfold contains. destruct overhang eqn:E; [easy|]. eauto using no_overhang. Qed.

Lemma cut_spec points face p : In p points -> In p (fst (cut points face)) \/ In p (snd (cut points face)).
Proof.
  unfold cut, point in *. rewrite in_rev, <- fold_left_rev_right. induction (rev points) as [|q l IH]; [easy|].
  cbn [fold_right]. destruct fold_right, Z.ltb; cbn in *; tauto.
Qed.

Theorem uncovered_sound p q fuel : forall regions ps qs hp hq,
  uncovered fuel regions ps qs hp hq = None -> In p ps -> In q qs -> inside hp p -> inside hq q ->
  exists r, In r regions /\ inside (fst r) p /\ inside (snd r) q.
Proof.
  induction fuel as [|fuel IH]; intros regions ps qs hp hq H P Q Hp Hq; cbn [uncovered] in H.
  all: match type of H with context [filter ?f ?l] => set (near := filter f l) in H end.
  all: enough (exists r, In r near /\ inside (fst r) p /\ inside (snd r) q) as (r & [? _]%filter_In & ?)
    by eauto.
  all: clearbody near; destruct existsb eqn:E; [|try easy].
  1, 2: apply existsb_exists in E as (r & R & [? ?]%andb_prop); eauto 7 using contains_spec.
  destruct near as [|[bp bq] near]; [easy|].
  destruct (overhang bp) as [face|] eqn:Op; [|destruct (overhang bq) as [face|] eqn:Oq].
  - apply (cut_spec _ face) in P. destruct cut as [low high], (uncovered _ _ low) eqn:L; [easy|].
    destruct P; [eapply IH in L | eapply IH in H]; eauto using inside_hull.
  - apply (cut_spec _ face) in Q. destruct cut as [low high], (uncovered _ _ _ low) eqn:L; [easy|].
    destruct Q; [eapply IH in L | eapply IH in H]; eauto using inside_hull.
  - exists (bp, bq). cbn. eauto 6 using no_overhang.
Qed.

Lemma inside_nth b : forall p i, inside b p -> (i < length b)%nat ->
  fst (nth i b (0, 0)) <= nth i p 0 <= snd (nth i b (0, 0)).
Proof.
  induction b as [|[lo hi] b IH]; [easy|]. intros p [|i] [X I] L; [now destruct p|].
  specialize (IH _ i I (proj2 (Nat.succ_lt_mono _ _) L)). destruct p; [now destruct i | easy].
Qed.
