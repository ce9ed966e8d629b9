(** Runs through the blocks that can be the next of a family, and looks each up in a list. *)
From Zformal Require Import Statement Model Sums Binomial.
From Zformal Require Export BlockTests.

(** A kind, with its numbers in the form to compute with. *)
Record sizes := {
  kind_of : kind; all_points : int; set_points : Z; set_room : Z; ones_wanted : Z; degree_wanted : Z }.

Definition sizes_of (k : kind) : sizes :=
  {| kind_of := k;
     all_points := first_bits (of_nat (points k));
     set_points := Z.of_nat (set_size k);
     set_room := (Z.of_nat (set_limit k) - 1) * table_choose (Z.of_nat (points k)) (Z.of_nat (set_size k));
     ones_wanted := Z.of_nat (least_ones k);
     degree_wanted := Z.of_nat (least_degree k) |}.

(** Adds to [found] the parts of x, of [a] points or more, that lie in [count] blocks of f. *)
Fixpoint shared (a : Z) (f : family) (count : nat) (x : int) (found : list int) {struct f} : list int :=
  if card x <? a then found else
  match count, f with
  | O, _ => x :: found
  | S c, z :: rest => shared a rest c (x land z) (shared a rest count x found)
  | S _, [] => found
  end.

(** What the tests need of a family. *)
Record node := {
  members_of : family;
  (** The blocks that it lacks after the next. *)
  later : Z;
  degrees : array Z;
  ones_lacking : Z;
  degrees_lacking : Z;
  light : int;
  required : int;
  sets_used : Z;
  smallest : Z;
  largest : Z;
  twins : int;
  (** No further block may have [set_size] points of one of these. *)
  saturated : list int }.

Definition points_where (T : nat) (holds : int -> bool) : int :=
  fold_from (fun x p => if holds p then x lor only p else x)%uint63 T 0 0%uint63.

Definition node_of (s : sizes) (f : family) : node :=
  let T := points (kind_of s) in
  let r := Z.of_nat (blocks (kind_of s) - S (length f)) in
  let ds := tabulate T 0 (fun p => over (fun x => Z.b2z (test x p)) f) in
  let lacking := ones_wanted s - over card f in
  {| members_of := f; later := r; degrees := ds;
     ones_lacking := lacking;
     degrees_lacking := total T (fun p => Z.max 0 (degree_wanted s - ds.[p]));
     light := points_where T (fun p => ds.[p] <? degree_wanted s);
     required := points_where T (fun p => ds.[p] + r <? degree_wanted s);
     sets_used := over (fun x => table_choose (card x) (set_points s)) f;
     smallest := (lacking + r) / (r + 1);
     largest := fold_right (fun x => Z.min (card x)) 63 f;
     twins := fold_right (fun x t => minus t (x lxor (x << 1))) (minus (all_points s) 1) f;
     saturated := shared (set_points s) f (set_limit (kind_of s) - 1) (all_points s) [] |}.

Section Search.
  Variables (s : sizes) (v : node) (listed : list int).

  (** Tests 4 and 5. *)
  Definition leaves_room (y : int) : bool :=
    let size := card y in
    let need := Z.max (ones_lacking v - size) (degrees_lacking v - card (y land light v)) in
    (need <=? later v * size) &&
    let q := Z.max 0 (Z.min size (need / later v)) in
    sets_used v + table_choose size (set_points s) + later v * table_choose q (set_points s) +
    (need - later v * q) * table_choose q (set_points s - 1) <=? set_room s.

  Definition weight_with (y x : int) : Z :=
    total (points (kind_of s)) (fun p =>
      if test x p then let d := Z.b2z (test y p) + (degrees v).[p] in d * d else 0).

  (** Test 6. *)
  Definition is_least (y : int) : bool :=
    let size := card y in
    let weight := weight_with y y in
    forallb (fun x => (size <? card x) || (weight <=? weight_with y x)) (members_of v).

  (** Takes from [allowed] the points that would make a minor with y. Only the sets that hold
      one of the [new] points need a look. *)
  Fixpoint forbid (sets : list int) (spare : Z) (y new allowed : int) : int :=
    match sets with
    | [] => allowed
    | x :: rest => forbid rest spare y new
        (if disjoint x new || (card (x land y) <? spare) then allowed else minus allowed x)
    end.

  (** Adds to [found] the sets that have more than [spare] points in [reach]. There is no result if
      one has more than [most]. *)
  Fixpoint at_risk (sets : list int) (spare most : Z) (reach : int) (found : list int) :=
    match sets with
    | [] => Some found
    | x :: rest =>
        let inside := card (x land reach) in
        if inside <=? spare then at_risk rest spare most reach found
        else if inside <=? most then at_risk rest spare most reach (x :: found) else None
    end.

  (** Whether all next blocks are listed that are y below point p, and within [allowed] from p on.
      [sets] are some of the saturated ones. A block can leave out only [slack] points, and must
      leave out all but [spare] of each set. *)
  Fixpoint all_listed (count : nat) (sets : list int) (p y allowed : int) : bool :=
    let spare := set_points s - 1 in
    let slack := card (y lor allowed) - smallest v in
    (slack <? 0) ||
    match count with
    | O => negb (leaves_room y) || existsb (fun x => x =? y)%uint63 listed || negb (is_least y)
    | S c =>
        let others := minus allowed (only p) in
        match (if test allowed p then at_risk sets spare (spare + slack) (y lor allowed) [] else Some sets) with
        | None => true
        | Some sets =>
            (test (required v) p || all_listed c sets (p + 1) y others) &&
            (negb (test allowed p) || (largest v <=? card y) || test (minus (twins v) (y << 1)) p ||
             let more := (y lor only p)%uint63 in
             all_listed c sets (p + 1) more
               (if card more <? spare then others else forbid sets spare more (only p) others))
        end
    end.
End Search.

Definition lists_all_blocks (s : sizes) (f : family) (listed : list int) : bool :=
  let v := node_of s f in
  all_listed s v listed (points (kind_of s)) (saturated v) 0 0
    (forbid (saturated v) (set_points s - 1) 0 (all_points s) (all_points s)).

Lemma has_points_where T holds p : (T <= 62)%nat ->
  has (points_where T holds) p = (p <? T)%nat && holds (of_nat p).
Proof.
  intros B. rewrite <- (has_mask_of T (fun p => holds (of_nat p))) by lia. f_equal. clear B.
  unfold points_where. change 0%uint63 with (of_nat 0) at 1. rewrite fold_from_seq.
  induction T as [|T IH]; [reflexivity|]. now rewrite seq_S, fold_left_app, IH.
Qed.

Lemma below_land_l n x y : below n x -> below n (x land y).
Proof. intros B j. rewrite has_land. intros [H _]%andb_prop. exact (B j H). Qed.

Lemma card_le x y : (forall j, has x j = true -> has y j = true) -> card x <= card y.
Proof. intros H. rewrite !(card_count 63) by exact (has_below _). apply count_le. intros j _. apply H. Qed.

Lemma over_ext g h f : (forall x, In x f -> g x = h x) -> over g f = over h f.
Proof. intros H. apply Z.le_antisymm; apply over_le; intros x ->%H; apply Z.le_refl. Qed.

Lemma shared_spec a f : forall count x found z, In z (shared a f count x found) ->
  In z found \/ (forall p, has z p = true -> has x p = true) /\
    Z.of_nat count <= over (fun b => Z.b2z (subset z b)) f.
Proof.
  assert (forall z f, 0 <= over (fun b => Z.b2z (subset z b)) f) as Positive.
  { intros z g. induction g as [|b g]; cbn [over]; [|pose proof (b2z_range (subset z b))]; lia. }
  induction f as [|b f IH]; intros [|c] x found z; cbn [shared]; (destruct (card x <? a); [now left|]);
    try (intros [<- | H]; [right; split; [intros p Q; exact Q | apply Positive] | now left]); [now left|].
  cbn [over]. intros [[H | [S C]]%IH | [S C]]%IH; [now left | right..].
  - split; [exact S|]. pose proof (b2z_range (subset z b)). lia.
  - assert (forall p, has z p = true -> has x p = true /\ has b p = true) as S'
      by (intros p H%S; rewrite has_land in H; exact (andb_prop _ _ H)).
    split; [apply S'|]. rewrite (proj2 (subset_spec z b)) by apply S'. cbn [Z.b2z]. lia.
Qed.

Section Soundness.
  Variables (k : kind) (P : matrix) (f : family) (Y : int) (a : nat).
  Notation T := (points k).
  Notation s := (sizes_of k).
  Notation v := (node_of s f).
  Hypotheses (small : (T <= 62)%nat) (has_sets : set_size k = S a) (small_sets : (a < 15)%nat).
  Hypotheses (good : of_kind k P) (inside : Forall (below T) f) (next : next_block T (blocks k) P f Y).

  Lemma card_member x : In x f -> card x = block_size T x.
  Proof. intros X. apply card_count. rewrite Forall_forall in inside. exact (inside x X). Qed.

  Lemma card_next : card Y = block_size T Y.
  Proof. apply card_count, next. Qed.

  Lemma node_degree p : (p < T)%nat -> (degrees v).[of_nat p] = degree f p.
  Proof.
    intros L. cbn [node_of degrees sizes_of kind_of]. rewrite get_tabulate by lia.
    apply over_ext. intros x _. now rewrite test_spec, idx_of_nat by lia.
  Qed.

  Lemma later_blocks : exists rest, length (rest ++ Y :: f) = blocks k /\
    of_kind k (family_matrix (rest ++ Y :: f)) /\ later v = Z.of_nat (length rest) /\
    over (block_size T) rest <= later v * block_size T Y /\
    ones_lacking v - block_size T Y <= over (block_size T) rest.
  Proof.
    destruct (grows_to _ _ _ small _ (next_grows _ _ _ _ _ next)) as (rest & L & R & S). exists rest.
    pose proof (of_kind_rearranged k _ _ R good) as G. assert (later v = Z.of_nat (length rest)) as E.
    { cbn [node_of later sizes_of kind_of]. rewrite <- L, app_length. cbn [length]. lia. }
    split; [exact L | split; [exact G | split; [exact E | split]]].
    - rewrite E, <- over_const. apply over_le. intros z Z. exact (S z Y Z (in_eq _ _)).
    - pose proof (rest_ones k _ _ L G) as H. cbn [over] in H.
      cbn [node_of ones_lacking sizes_of ones_wanted]. rewrite (over_ext _ _ _ card_member). lia.
  Qed.

  Lemma next_leaves_room : leaves_room s v Y = true.
  Proof.
    destruct later_blocks as (rest & L & G & E & Most & Ones). unfold leaves_room. rewrite card_next.
    set (need := Z.max (_ - _) _). assert (need <= over (block_size T) rest) as Need.
    { apply Z.max_lub; [exact Ones|]. eapply Z.le_trans; [|exact (rest_deficit k _ _ L G)].
      rewrite (card_count T) by apply below_land_l, next.
      change (degrees_lacking v) with (total T (fun p => Z.max 0 (degree_wanted s - (degrees v).[p]))).
      change (light v) with (points_where T (fun p => (degrees v).[p] <? degree_wanted s)).
      unfold count. rewrite total_sum, <- sum_sub. apply sum_le. intros p I.
      rewrite has_land, has_points_where, node_degree, (proj2 (Nat.ltb_lt _ _) I) by assumption.
      change (degree (Y :: f) p) with (Z.b2z (has Y p) + degree f p). cbn [sizes_of degree_wanted].
      destruct (has Y p), (Z.ltb_spec (degree f p) (Z.of_nat (least_degree k))); cbn [andb Z.b2z]; lia. }
    clearbody need. apply andb_true_intro. split; apply Z.leb_le; [lia|].
    assert (forall x, 0 <= block_size T x <= Z.of_nat T) as Range by (intros; apply count_range).
    pose proof (Range Y). set (q := Z.max 0 _). assert (0 <= q < 64) as Q by lia. clearbody q.
    pose proof (rest_sets k _ _ L G a need q has_sets (proj1 Q) Need) as Sets. cbn [over] in Sets.
    rewrite E. cbn [node_of sets_used sizes_of set_points set_room]. rewrite has_sets.
    rewrite (over_ext _ (fun x => choose (block_size T x) (S a))).
    - replace (Z.of_nat (S a) - 1) with (Z.of_nat a) by lia. rewrite !table_choose_spec, !Nat2Z.id by lia. lia.
    - intros x ->%card_member. specialize (Range x). now rewrite table_choose_spec, Nat2Z.id by lia.
  Qed.

  Lemma next_is_least : is_least s v Y = true.
  Proof.
    assert (forall x, weight_with s v Y x = block_weight T (Y :: f) x) as W.
    { intros x. unfold weight_with. rewrite total_sum. apply sum_ext. cbn [sizes_of kind_of]. intros p I.
      fold s. rewrite node_degree, !test_spec, idx_of_nat by lia.
      change (degree (Y :: f) p) with (Z.b2z (has Y p) + degree f p). destruct (has x p); cbn [Z.b2z]; lia. }
    apply forallb_forall. intros x X. rewrite !W, card_next, (card_member x X), orb_true_iff, Z.ltb_lt, Z.leb_le.
    destruct (next_least _ _ _ _ _ next x X); lia.
  Qed.

  Lemma next_size : smallest v <= card Y <= largest v.
  Proof.
    split.
    - destruct later_blocks as (rest & _ & _ & E & Most & Ones). rewrite card_next.
      change (smallest v) with ((ones_lacking v + later v) / (later v + 1)).
      apply Z.lt_succ_r, Z.div_lt_upper_bound; lia.
    - assert (forall x, In x f -> card Y <= card x) as H.
      { intros x X. rewrite card_next, (card_member x X). destruct (next_least _ _ _ _ _ next x X); lia. }
      cbn [node_of largest]. clear - H. induction f; cbn [fold_right]; [apply popcount_range|].
      apply Z.min_glb; [apply H; now left | apply IHf0; intros x X; apply H; now right].
  Qed.

  Lemma next_required p : has (required v) p = true -> has Y p = true.
  Proof.
    change (required v) with (points_where T (fun p => (degrees v).[p] + later v <? degree_wanted s)).
    rewrite has_points_where by exact small. intros [I%Nat.ltb_lt H%Z.ltb_lt]%andb_prop.
    destruct later_blocks as (rest & L & G & E & _). rewrite (node_degree p I), E in H.
    pose proof (rest_degree k _ _ L G p I) as D. pose proof (degree_range rest p).
    change (degree (Y :: f) p) with (Z.b2z (has Y p) + degree f p) in D. cbn [sizes_of degree_wanted] in H.
    destruct (has Y p); [reflexivity | cbn [Z.b2z] in D; lia].
  Qed.

  Lemma node_twins p : (p < T)%nat -> has (twins v) p = true -> exists p', p = S p' /\ are_twins f p'.
  Proof.
    intros L. cbn [node_of twins]. clear - L small. induction f as [|x g IH]; cbn [fold_right]; rewrite has_minus.
    - rewrite has_1. destruct p as [|p']; [now rewrite andb_false_r|]. exists p'. split; [reflexivity | intros ? []].
    - intros [(p' & -> & Twins)%IH Same%negb_true_iff]%andb_prop. exists p'. split; [reflexivity|].
      intros z [<- | Z]; [|exact (Twins z Z)]. rewrite has_lxor, has_lsl in Same. change (idx 1) with 1%nat in Same.
      rewrite (proj2 (Nat.ltb_lt _ _)), Nat.sub_succ, Nat.sub_0_r in Same by lia. exact (xorb_eq _ _ Same).
  Qed.

  Lemma next_avoids x : In x (saturated v) -> card (x land Y) <= set_points s - 1.
  Proof.
    intros [[] | [_ Many]]%shared_spec. destruct later_blocks as (rest & L & G & _).
    apply Z.lt_le_pred, Z.nle_gt. intros H. rewrite (card_count T) in H.
    2: { intros p. rewrite has_land. intros [_ Q]%andb_prop. exact (next_below _ _ _ _ _ next p Q). }
    apply (few_blocks k _ _ L G) in H. cbn [over] in H. cbn [sizes_of kind_of] in Many.
    rewrite (proj2 (subset_spec (x land Y) Y)) in H by (intros p; rewrite has_land; intros [_ Q]%andb_prop; exact Q).
    enough (over (fun b => Z.b2z (subset x b)) f <= over (fun b => Z.b2z (subset (x land Y) b)) f)
      by (cbn [Z.b2z] in H; lia).
    apply over_le. intros b _. destruct (subset x b) eqn:S; [|apply b2z_range]. rewrite subset_spec in S.
    rewrite (proj2 (subset_spec _ b)); [apply Z.le_refl|].
    intros p. rewrite has_land. intros [Q _]%andb_prop. exact (S p Q).
  Qed.

  Lemma card_lt x y p : (forall j, has x j = true -> has y j = true) -> has x p = false ->
    has y p = true -> card x < card y.
  Proof.
    intros S No Yes. apply Z.nle_gt. rewrite !(card_count 63) by exact (has_below _).
    generalize (has_below _ _ Yes). generalize 63%nat. intros n L H.
    assert (Z.b2z (has x p) = Z.b2z (has y p)) as E; [|rewrite No, Yes in E; discriminate E].
    refine (sum_tight n (fun j => Z.b2z (has x j)) (fun j => Z.b2z (has y j)) _ H p L).
    intros j _. specialize (S j). destruct (has x j); [rewrite S by reflexivity; apply Z.le_refl | apply b2z_range].
  Qed.

  Lemma forbid_keeps sets y new p : incl sets (saturated v) -> (forall j, has y j = true -> has Y j = true) ->
    has y p = false -> has Y p = true -> forall allowed, has allowed p = true ->
    has (forbid sets (set_points s - 1) y new allowed) p = true.
  Proof.
    intros Among Part No Yes. generalize (fun x X => next_avoids x (Among x X)). clear Among.
    generalize (set_points s - 1). intros spare. induction sets as [|x sets IH]; intros Avoid allowed A; cbn [forbid]; [exact A|].
    apply IH; [intros z Z; apply Avoid; now right|]. destruct (disjoint x new); [exact A|].
    destruct (Z.ltb_spec (card (x land y)) spare); cbn [orb]; [exact A|]. rewrite has_minus, A.
    destruct (has x p) eqn:X; [exfalso | reflexivity]. specialize (Avoid x (in_eq _ _)).
    enough (card (x land y) < card (x land Y)) by lia.
    apply (card_lt _ _ p); [intros j; rewrite 2 has_land | rewrite has_land, X; exact No | rewrite has_land, X; exact Yes].
    intros [-> ->%Part]%andb_prop. reflexivity.
  Qed.

  Lemma card_split x r : card r = card (x land r) + card (minus r x).
  Proof.
    rewrite !(card_count 63) by exact (has_below _). generalize 63%nat. intros n.
    rewrite (count_split n (has r) (has x)). apply f_equal2; apply count_ext; intros j _.
    - rewrite has_land. apply andb_comm.
    - now rewrite has_minus.
  Qed.

  Lemma at_risk_keeps reach sets : (forall j, has Y j = true -> has reach j = true) ->
    forall found, incl sets (saturated v) -> incl found (saturated v) -> exists kept,
    at_risk sets (set_points s - 1) (set_points s - 1 + (card reach - smallest v)) reach found = Some kept /\
    incl kept (saturated v).
  Proof.
    intros Within. induction sets as [|x sets IH]; intros found Among Found; cbn [at_risk].
    { exists found. exact (conj eq_refl Found). }
    apply incl_cons_inv in Among as [X Among]. destruct (_ <=? set_points s - 1); [exact (IH _ Among Found)|].
    rewrite (proj2 (Z.leb_le _ _)); [exact (IH _ Among (incl_cons X Found))|].
    pose proof (next_avoids x X). pose proof next_size. pose proof (card_split x reach). pose proof (card_split x Y).
    enough (card (minus Y x) <= card (minus reach x)) by lia.
    apply card_le. intros j. rewrite 2 has_minus. intros [->%Within ->]%andb_prop. reflexivity.
  Qed.

  Lemma all_listed_sound listed count : forall sets p y allowed,
    incl sets (saturated v) -> (p + count = T)%nat ->
    (forall j, has y j = (j <? p)%nat && has Y j) ->
    (forall j, (p <= j)%nat -> has Y j = true -> has allowed j = true) ->
    all_listed s v listed count sets (of_nat p) y allowed = true -> In Y listed.
  Proof.
    pose proof next_size as Size.
    induction count as [|c IH]; intros sets p y allowed Among Count Done Open; cbn [all_listed].
    all: assert (forall j, has Y j = true -> has (y lor allowed) j = true) as Within
      by (intros j J; rewrite has_lor, Done, J; destruct (Nat.ltb_spec j p) as [|L]; [reflexivity | exact (Open j L J)]).
    all: rewrite (proj2 (Z.ltb_ge (_ - _) 0)), orb_false_l by (pose proof (card_le _ _ Within); lia).
    { replace y with Y.
      - rewrite next_leaves_room, next_is_least, orb_false_r. cbn [negb orb].
        intros (x & X & <-%eqb_spec)%existsb_exists. exact X.
      - apply has_ext. intros j _. rewrite Done. destruct (has Y j) eqn:J; [|now rewrite andb_false_r].
        apply (next_below _ _ _ _ _ next) in J. now rewrite (proj2 (Nat.ltb_lt _ _)) by lia. }
    assert (forall j, has (only (of_nat p)) j = (j =? p)%nat) as Only.
    { intros j. rewrite has_only, idx_of_nat by lia. destruct (Nat.ltb_spec j 63), (Nat.eqb_spec j p); easy || lia. }
    assert (forall j, (S p <= j)%nat -> has Y j = true -> has (minus allowed (only (of_nat p))) j = true) as Others.
    { intros j L J. rewrite has_minus, Only, (Open j), (proj2 (Nat.eqb_neq _ _)); [reflexivity | lia | lia | exact J]. }
    assert (forall j, (j <? S p)%nat && has Y j = has y j || (j =? p)%nat && has Y p) as Longer.
    { intros j. rewrite Done. destruct (Nat.ltb_spec j (S p)), (Nat.ltb_spec j p), (Nat.eqb_spec j p) as [->|];
        try lia; cbn [andb orb]; now rewrite ?orb_false_r. }
    set (risk := if test allowed _ then _ else Some sets).
    assert (exists kept, risk = Some kept /\ incl kept (saturated v)) as (kept & -> & Kept).
    { unfold risk. destruct test; [exact (at_risk_keeps _ _ Within [] Among (incl_nil_l _))|].
      exists sets. exact (conj eq_refl Among). }
    rewrite <- of_nat_S, !test_spec, idx_of_nat by lia. intros [Without With]%andb_prop.
    destruct (has Y p) eqn:Here; [clear Without | clear With].
    2: { apply orb_prop in Without as [R%next_required | Without]; [rewrite Here in R; discriminate R|].
         refine (IH _ (S p) y _ Kept _ _ Others Without); [lia|]. intros j. now rewrite Longer, andb_false_r, orb_false_r. }
    assert (forall j, has (y lor only (of_nat p)) j = (j <? S p)%nat && has Y j) as More
      by (intros j; now rewrite has_lor, Only, Longer, andb_true_r).
    rewrite (Open p (le_n p) Here), !orb_true_iff in With. destruct With as [[[No | Large%Z.leb_le] | Twin] | With].
    - discriminate No.
    - enough (card y < card Y) by lia. apply (card_lt _ _ p); [|now rewrite Done, Nat.ltb_irrefl | exact Here].
      intros j. rewrite Done. intros [_ J]%andb_prop. exact J.
    - exfalso. rewrite has_minus in Twin. apply andb_prop in Twin as [(p' & -> & Twins)%node_twins Gap]; [|lia].
      rewrite has_lsl in Gap. change (idx 1) with 1%nat in Gap. rewrite Nat.sub_succ, Nat.sub_0_r, Done in Gap.
      rewrite (next_twins _ _ _ _ _ next p' Twins Here), !(proj2 (Nat.ltb_lt _ _)) in Gap by lia. discriminate Gap.
    - refine (IH _ (S p) _ _ Kept _ More _ With); [lia|]. intros j L J.
      destruct (card _ <? _); [exact (Others j L J)|].
      refine (forbid_keeps _ _ _ j Kept _ _ J _ (Others j L J)); [intros i|]; rewrite More.
      + intros [_ I]%andb_prop. exact I.
      + now rewrite (proj2 (Nat.ltb_ge _ _) L).
  Qed.

  Theorem lists_all_blocks_sound listed : lists_all_blocks s f listed = true -> In Y listed.
  Proof.
    apply (all_listed_sound listed T _ O); [apply incl_refl | reflexivity | intros j; apply has_0 |]. intros j _ J.
    refine (forbid_keeps _ _ _ j (incl_refl _) _ (has_0 j) J _ _); [intros i; rewrite has_0; discriminate|].
    cbn [sizes_of all_points]. rewrite has_every by exact small.
    apply Nat.ltb_lt, (next_below _ _ _ _ _ next), J.
  Qed.
End Soundness.
