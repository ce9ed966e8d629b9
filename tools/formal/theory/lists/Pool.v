(** The candidates for one row that are not known to be dead. They are split by a column when a
    lemma first asks about it, and tested when one first agrees with them. *)
From Zformal Require Export Tally Cells.

Local Opaque has Uint63.to_Z.

(** A candidate's stamp says which tests it has passed. Soundness does not rest on it. *)
Inductive bag := NoMore | Candidate (row stamp : int) (others : bag).
Inductive pool := Bag (b : bag) | Fork (column : int) (ones zeros : pool).

Inductive matches := NoRow | OneRow (row : int) | Several.

Fixpoint in_bag (x : int) (b : bag) : Prop :=
  match b with NoMore => False | Candidate y _ others => y = x \/ in_bag x others end.

Fixpoint in_pool (x : int) (p : pool) : Prop :=
  match p with
  | Bag b => in_bag x b
  | Fork column ones zeros => if disjoint x column then in_pool x zeros else in_pool x ones
  end.

Definition admits (found : matches) (x : int) : Prop :=
  match found with NoRow => False | OneRow y => y = x | Several => True end.

Fixpoint add_rows (rows : list int) (b : bag) : bag :=
  match rows with [] => b | y :: others => add_rows others (Candidate y 0 b) end.

Fixpoint divide (column : int) (b ones zeros : bag) : pool * pool :=
  match b with
  | NoMore => (Bag ones, Bag zeros)
  | Candidate y stamp others =>
      if disjoint y column then divide column others ones (Candidate y stamp zeros)
      else divide column others (Candidate y stamp ones) zeros
  end.

Definition fork (column : int) (ones zeros : pool) : pool :=
  match ones, zeros with Bag NoMore, Bag NoMore => ones | _, _ => Fork column ones zeros end.

Lemma in_add_rows x rows : forall b, In x rows \/ in_bag x b -> in_bag x (add_rows rows b).
Proof.
  induction rows as [|y rows IH]; intros b H; [now destruct H|]. apply IH. cbn in *. tauto.
Qed.

Lemma in_divide x column b :
  forall ones zeros, in_bag x b \/ in_pool x (Fork column (Bag ones) (Bag zeros)) ->
  in_pool x (Fork column (fst (divide column b ones zeros)) (snd (divide column b ones zeros))).
Proof.
  induction b as [|y stamp b IH]; intros ones zeros H; [now destruct H|]. cbn [divide].
  destruct (disjoint y column) eqn:E; apply IH; cbn [in_pool in_bag] in *;
    (destruct H as [[<-|]|]; [rewrite E | | destruct (disjoint x column)]); auto.
Qed.

Lemma in_fork x column ones zeros :
  in_pool x (Fork column ones zeros) -> in_pool x (fork column ones zeros).
Proof.
  destruct ones as [[]|], zeros as [[]|]; trivial; cbn [fork in_pool in_bag];
    destruct (disjoint x column); trivial.
Qed.

Section Search.
  Variables (is_live : int -> int -> bool) (stamp ones zeros : int).

  Fixpoint scan (b : bag) (found : matches) : bag * matches :=
    match b with
    | NoMore => (b, found)
    | Candidate y old others =>
        if is_live y old then
          match found with
          | NoRow => let '(others, found) := scan others (OneRow y) in
              (Candidate y stamp others, found)
          | _ => (Candidate y stamp others, Several)
          end
        else scan others found
    end.

  (** Counts the live candidates with these ones and zeros, up to two, and drops the dead ones that
      it meets. [open] has the known columns that the forks above have not asked about. *)
  Fixpoint search (fuel : nat) (p : pool) (open : int) (found : matches) : pool * matches :=
    match found, fuel with
    | Several, _ | _, O => (p, Several)
    | _, S k =>
        let both column with_one with_zero :=
          let open := minus open column in
          let '(with_one, found) := if subset column zeros then (with_one, found)
            else search k with_one open found in
          let '(with_zero, found) := if disjoint column ones then search k with_zero open found
            else (with_zero, found) in
          (fork column with_one with_zero, found) in
        match p with
        | Fork column with_one with_zero => both column with_one with_zero
        | Bag NoMore => (p, found)
        | Bag b =>
            if (open =? 0)%uint63 then let '(b, found) := scan b found in (Bag b, found) else
            let column := minus open (open - 1) in
            let '(with_one, with_zero) := divide column b NoMore NoMore in
            both column with_one with_zero
        end
    end.

  Variable x : int.
  Hypothesis live : forall old, is_live x old = true.

  Lemma scan_sound b : forall found, (in_bag x b -> in_bag x (fst (scan b found))) /\
    (in_bag x b \/ admits found x -> admits (snd (scan b found)) x).
  Proof.
    induction b as [|y old b IH]; intros found; cbn [scan in_bag]; [cbn; tauto|].
    destruct (is_live y old) eqn:E.
    - specialize (IH (OneRow y)). destruct found, (scan b (OneRow y)); cbn in *; tauto.
    - specialize (IH found). assert (y <> x) by (intros ->; now rewrite live in E). tauto.
  Qed.

  Definition searched (p : pool) (found : matches) (result : pool * matches) : Prop :=
    (in_pool x p -> in_pool x (fst result)) /\
    (in_pool x p /\ line_agrees (has x) ones zeros \/ admits found x -> admits (snd result) x).

  Theorem search_sound fuel : forall p open found, searched p found (search fuel p open found).
  Proof.
    induction fuel as [|k IH]; intros p open found; [destruct found; now split|].
    assert (Hboth : forall column with_one with_zero open,
      searched (Fork column with_one with_zero) found
      (let '(with_one, found) := if subset column zeros then (with_one, found)
        else search k with_one open found in
       let '(with_zero, found) := if disjoint column ones then search k with_zero open found
         else (with_zero, found) in
       (fork column with_one with_zero, found))).
    { intros column p1 p0 open'.
      assert (Hskip : line_agrees (has x) ones zeros ->
        (subset column zeros = true -> disjoint x column = true) /\
          (disjoint x column = true -> disjoint column ones = true)).
      { intros [Hones Hzeros]. rewrite subset_spec, !disjoint_spec.
        split; intros H j Hj; apply not_true_iff_false.
        - intros E%H%Hzeros. rewrite E in Hj. discriminate Hj.
        - intros E%Hones%H. rewrite E in Hj. discriminate Hj. }
      pose proof (IH p1 open' found) as H1. destruct (search k p1 open' found) as [p1' found1].
      destruct (subset column zeros);
        [pose proof (IH p0 open' found) as H0 | pose proof (IH p0 open' found1) as H0];
        destruct (search k p0 open' _) as [p0' found0], (disjoint column ones);
        (split; [intros H; apply in_fork; revert H|]); unfold searched in H0, H1;
          cbn [fst snd in_pool] in *;
        clear IH; destruct (disjoint x column); intuition discriminate. }
    assert (Hbag : forall b, searched (Bag b) found (let '(b, found) := scan b found in
      (Bag b, found))).
    { intros b. pose proof (scan_sound b found). destruct (scan b found). unfold searched. cbn in *.
      tauto. }
    destruct found; [| |now split]; cbn [search];
      (destruct p as [[|y old b]|]; [unfold searched; cbn; tauto | | apply Hboth]);
      (destruct (open =? 0)%uint63; [apply Hbag|]); set (column := minus open _);
      pose proof (in_divide x column (Candidate y old b) NoMore NoMore) as Hdivide;
      destruct (divide _ _ _ _) as [p1 p0]; destruct (Hboth column p1 p0 (minus open column))
        as [Hkept Hfound];
      (split; [intros H; apply Hkept, Hdivide; now left | intros H; apply Hfound]);
      (destruct H as [[H ?]|H]; [left; split; [apply Hdivide; now left | trivial] | now right]).
  Qed.
End Search.
