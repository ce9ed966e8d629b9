(** How many items a budget pays for, the cheapest first.

    For any price p > 0, p times the number bought is at most the budget plus what the items that
    are cheaper than p save. The least of these bounds is the greedy count, and needs no sorting. *)
From Zformal Require Export Tally.

(** Pairs of a cost and the number of items that have it. *)
Definition stock := list (Z * Z).

Definition worth (f : Z -> Z) (items : stock) :
  Z := add_up (fun '(cost, number) => number * f cost) items.

(** Pairs of a price and the savings at that price. *)
Definition tariffs (items : stock) : list (Z * Z) :=
  map (fun price => (price, worth (fun cost => Z.max 0 (price - cost)) items))
    (nodup Z.eq_dec (filter (Z.ltb 0) (map fst items))).

Fixpoint afford (tariffs : list (Z * Z)) (budget limit : Z) : Z :=
  match tariffs with
  | [] => limit
  | (price, savings) :: rest => afford rest budget (Z.min limit ((budget + savings) / price))
  end.

Lemma afford_sound {A} (cost : A -> Z) (bought : list A) items budget :
  (forall f, (forall x, 0 <= f x) -> add_up (fun x => f (cost x)) bought <= worth f items) ->
  add_up cost bought <= budget ->
  forall limit, len bought <= limit -> len bought <= afford (tariffs items) budget limit.
Proof.
  intros Hstock Hbudget. unfold tariffs. set (prices := nodup _ _).
  assert (Hprices : Forall (Z.lt 0) prices).
  { apply Forall_forall. now intros price [_ ?%Z.ltb_lt]%nodup_In%filter_In. }
  induction Hprices as [|price rest Hprice _ IH]; intros limit Hlimit; [easy|].
  apply IH, Z.min_glb, Z.div_le_lower_bound; trivial.
  eapply Z.le_trans, Z.add_le_mono; [|apply Hbudget | apply Hstock; lia].
  rewrite <- add_up_add, <- add_up_const. apply add_up_le. lia.
Qed.
