(** The quotas for each sum of the next row, and so on down. Many prefixes have the same sums, and
    a part of this tree is worked out only once, when it is first needed. *)
From Zformal Require Export Scores.

Section Case.
  Variable c : case.
  Hypothesis Hc : listable c.
  Hypothesis Hbounds : bounds_hold c.
  Variable by_squares : bool.
  Notation n := (width c).

  CoInductive forecast := Forecast (here : option (quota * gains)) (below heavier : forecast).

  Definition terms_for (l : ledger) : option (quota * gains) :=
    do q <- quota_of c by_squares l; Some (q, gains_of (beta_of c) q).

  CoFixpoint forecast_from (l : ledger) (s : Z) : forecast :=
    let next := ledger_after l s in
    Forecast (terms_for next) (forecast_from next (low (next_place next)))
      (forecast_from l (s + 1)).

  Record outlook := { now : quota; scoring : gains; later : forecast }.

  Definition outlook_ok (o : outlook) (prefix rest : list int) : Prop :=
    quota_ok n (now o) rest /\ scoring o = gains_of (beta_of c) (now o) /\
    exists l, ledger_ok l prefix rest /\ later o = forecast_from l (next_low (now o)).

  Fixpoint look_up (skip : nat) (f : forecast) : option outlook :=
    match f with
    | Forecast here below heavier =>
        match skip with
        | O => do terms <- here; Some {| now := fst terms; scoring := snd terms; later := below |}
        | S k => look_up k heavier
        end
    end.

  Definition outlook_after (o : outlook) (x : int) : option outlook :=
    look_up (Z.to_nat (bits x - next_low (now o))) (later o).

  Definition outlook_of (l : ledger) : option outlook :=
    do terms <- terms_for l;
    Some {| now := fst terms; scoring := snd terms;
      later := forecast_from l (low (next_place l)) |}.

  Lemma outlook_of_ok l prefix rest : completes c prefix rest -> ledger_ok l prefix rest ->
    yields (outlook_of l) (fun o => outlook_ok o prefix rest).
  Proof.
    intros H Hl. pose proof (quota_of_ok c Hc Hbounds by_squares l prefix rest H Hl) as Hq.
    unfold outlook_of, terms_for.
    destruct (quota_of c by_squares l) as [q|] eqn:E; [|exact Hq]. split; [exact Hq|].
    split; [reflexivity|].
    exists l. split; [exact Hl|].
    unfold quota_of in E. destruct (_ && _) in E; [|easy]. now injection E as <-.
  Qed.

  Lemma look_up_spec l skip : forall s,
    look_up skip (forecast_from l s) = outlook_of (ledger_after l (s + Z.of_nat skip)).
  Proof.
    induction skip as [|skip IH]; intros; [now rewrite Z.add_0_r|].
    change (look_up (S skip) (forecast_from l s)) with (look_up skip (forecast_from l (s + 1))).
    rewrite IH. do 2 f_equal. lia.
  Qed.

  Lemma outlook_after_ok o x prefix rest : completes c (x :: prefix) rest ->
    outlook_ok o prefix (x :: rest) ->
      yields (outlook_after o x) (fun o => outlook_ok o (x :: prefix) rest).
  Proof.
    intros H (Hq & _ & l & [Hsums Hplaced] & E). unfold outlook_after. rewrite E, look_up_spec.
    pose proof (quota_next _ _ _ Hq _ _ eq_refl). replace (_ + _) with (bits x) by lia.
    apply outlook_of_ok; trivial. split; [cbn; now f_equal | now apply places_after_placed].
  Qed.
End Case.
