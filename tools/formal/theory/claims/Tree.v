(** The pieces of work that a certificate falls into, and the tree of leaves under a case. *)
From Zformal Require Import Statement Model Cells Hints Outcome.

(** A task that needs hints has a number, by which the driver finds them. *)
Inductive task :=
  | Closed (check : unit -> outcome)
  | Streamed (number : Z) (check : hints -> outcome)
  | Leaf (number : Z) (c : case) (cube : cells) (exits : list cells).

Definition settled (t : task) : Prop :=
  match t with
  | Closed check => check tt = Fine
  | Streamed _ check => exists h, check h = Fine
  | Leaf _ c cube exits =>
      bounds_hold c -> forall M, model c M -> agrees M cube -> Exists (agrees M) exits
  end.

Fixpoint same_cells (p q : cells) : bool :=
  match p, q with
  | NoCells, NoCells => true
  | Row i x y p, Row i' x' y' q => ((i =? i') && (x =? x') && (y =? y'))%uint63 && same_cells p q
  | _, _ => false
  end.

Lemma same_cells_spec p : forall q, same_cells p q = true -> p = q.
Proof.
  induction p; intros []; try easy. cbn [same_cells]. rewrite !andb_true_iff, !Uint63.eqb_spec.
  now intros [[[-> ->] ->] ->%IHp].
Qed.

Record leaf (A : Type) := { number : Z; cube : cells; children : list cells; solutions : list A }.
Arguments number {A}.
Arguments cube {A}.
Arguments children {A}.
Arguments solutions {A}.

(** The leaves come in preorder, so each has the cube that has waited the shortest. *)
Fixpoint is_forest {A} (waiting : list cells) (leaves : list (leaf A)) : bool :=
  match waiting, leaves with
  | [], [] => true
  | expected :: waiting, l :: leaves =>
      if same_cells expected (cube l) then is_forest (children l ++ waiting) leaves else false
  | _, _ => false
  end.

Definition leaf_task {A} (c : case) (exit : A -> cells) (l : leaf A) : task :=
  Leaf (number l) c (cube l) (children l ++ map exit (solutions l)).

Theorem forest_sound {A} c (exit : A -> cells) M : bounds_hold c -> model c M ->
  forall leaves waiting, is_forest waiting leaves = true ->
  Forall settled (map (leaf_task c exit) leaves) -> Exists (agrees M) waiting ->
  exists l s, In l leaves /\ In s (solutions l) /\ agrees M (exit s).
Proof.
  intros B Model. induction leaves as [|l leaves IH]; intros [|expected waiting]; try easy.
  cbn [is_forest map]. intros [->%same_cells_spec F]%andb_prop [L S]%Forall_cons_iff E.
  assert (Exists (agrees M) (children l ++ waiting) \/ Exists (agrees M) (map exit (solutions l)))
    as [Later|(? & (s & <- & ?)%in_map_iff & ?)%Exists_exists].
  - rewrite Exists_app. apply Exists_cons in E as [?%(L B M Model)%Exists_app|]; tauto.
  - destruct (IH _ F S Later) as (l' & s & ? & ?). exists l', s. auto with datatypes.
  - exists l, s. auto with datatypes.
Qed.
