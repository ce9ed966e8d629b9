(** The cases of a search cover all sorted row and column sums that an answer can have. *)
From Zformal Require Import Statement Model Sums Rearrange.
From Zformal Require Import Outcome Totals Greatest Question Partitions Boxes.

Definition is_square (q : question) : bool := (qa q =? qb q)%nat && (qm q =? qn q)%nat.

(** A partition, after the greatest sum that it allows on the other side. *)
Definition points (q : question) : list point :=
  let heaviest := heaviest_row q in
  fold_left (fun points sums => (heaviest sums :: sums) :: points) (partitions q) [].

Definition swap (r : region) : region := (snd r, fst r).

(** The pairs of points that fail argument D make up regions too. *)
Definition too_heavy (top : nat) : list region :=
  let any := (0, Z.of_nat top) in
  map (fun k => ([any; (Z.of_nat k + 1, Z.of_nat top)], [(0, Z.of_nat k)])) (seq 0 top).

Definition regions_of (q : question) (cases : list region) : list region :=
  let top := (qm q + qn q)%nat in
  let any := (0, Z.of_nat top) in
  too_heavy top ++ map swap (too_heavy top) ++
  map (fun r => (any :: fst r, any :: snd r)) (cases ++ if is_square q then map swap cases else []).

Definition check_coverage (q : question) (cases : list region) : outcome :=
  if has_partition q && has_partition (turn q) then
    let rows := points (turn q) in
    let cols := points q in
    let fuel := (2 * S (qm q) * S (qn q))%nat in
    match uncovered fuel (regions_of q cases) rows cols (hull rows) (hull cols) with
    | None => Fine
    | Some (r, c) => Rejected "no case covers the row sums ? with the column sums ?" [tl r; tl c]
    end
  else Fine.

Definition within (q : question) (r : region) (M : matrix) : Prop :=
  inside (fst r) (col_sums (turn q) (transpose M)) /\ inside (snd r) (col_sums q M).

Definition point_of (q : question) (M : matrix) : point := heaviest_row q (col_sums q M) :: col_sums q M.

Lemma in_points q M : In (col_sums q M) (partitions q) -> In (point_of q M) (points q).
Proof.
  unfold points, point_of. rewrite in_rev, <- fold_left_rev_right.
  induction (rev (partitions q)); [easy|]. intros [->|]; [now left | right; auto].
Qed.

Lemma never_too_heavy q M top r : well_posed q -> answer q M -> In r (too_heavy top) ->
  inside (fst r) (point_of (turn q) (transpose M)) -> ~ inside (snd r) (point_of q M).
Proof.
  intros Q A (k & <- & _)%in_map_iff (_ & Heavy & _) (Allowed & _).
  pose proof (heaviest_row_sound q M O Q A) as D. cbn [point_of hd tl] in *.
  unfold col_sums in Heavy. cbn [turn qm qn] in Heavy. destruct (qm q); cbn [seq map hd] in Heavy; [lia|].
  change (col_sum (qn q) (transpose M) O) with (row_sum (qn q) M O) in Heavy. lia.
Qed.

Theorem check_coverage_sound q cases M : check_coverage q cases = Fine ->
  well_posed q -> answer q M -> sorted (qm q) (qn q) M ->
  exists r, In r cases /\
    (within q r M \/ qa q = qb q /\ qm q = qn q /\ within q r (transpose M)).
Proof.
  intros H Q A [Rows Cols]. pose proof (well_posed_turn q Q) as Q'. pose proof (answer_turn q M A) as A'.
  destruct (partitions_complete _ _ Q A Cols) as [Hc C%in_points].
  destruct (partitions_complete _ _ Q' A' Rows) as [Hr R%in_points].
  unfold check_coverage in H. rewrite Hc, Hr in H. cbn [andb] in H.
  destruct uncovered as [[]|] eqn:U; [easy|].
  destruct (uncovered_sound _ _ _ _ _ _ _ _ U R C) as (r & I & Ir & Ic); auto using inside_hull.
  unfold regions_of in I. rewrite !in_app_iff, !in_map_iff in I.
  destruct I as [I|[(s & <- & I)|(s & <- & I)]].
  - now destruct (never_too_heavy _ _ _ _ Q A I).
  - destruct (never_too_heavy _ _ _ _ Q' A' I); [now destruct q | easy].
  - destruct Ir as [_ Ir], Ic as [_ Ic]. cbn [point_of tl] in *.
    apply in_app_or in I as [I|I]; [exists s; split; [easy | now left]|].
    destruct (is_square q) eqn:S; [|easy]. apply andb_prop in S as [Ea%Nat.eqb_eq Em%Nat.eqb_eq].
    apply in_map_iff in I as (t & <- & I). exists t. split; [easy|]. right. do 2 (split; [easy|]).
    unfold within, col_sums in *. cbn [turn qm qn swap fst snd] in *. now rewrite Em in *.
Qed.
