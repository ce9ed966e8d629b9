(** What a file written by zformal --theorem needs to run the checker inside Coq. *)
From Zformal Require Export Statement Claim Ints Decode.
From Zformal Require Import Hints Outcome Index Conclude Soundness.

Fixpoint hints_of (records : list (list int)) : hints :=
  match records with [] => Done | numbers :: rest => Step numbers (fun _ => hints_of rest) end.

(** A certificate, and the records of hints for each of its leaves. *)
Definition evidence := (term * list (list (list int)))%type.

(** The claims at these positions, as far as they are proved. *)
Definition accepted (assumptions : list claim) (work : list evidence) (positions : list Z) : list claim :=
  let prepare '(certificate, leaves) :=
    let leaves := numbered leaves in
    (read_certificate certificate, fun number => hints_of (hd [] (lookup number leaves))) in
  let verdicts := numbered (check assumptions (map prepare work)) in
  flat_map (fun v => match v with Proved c _ => [c] | _ => [] end)
    (flat_map (fun k => lookup k verdicts) positions).

Definition all_true : list claim -> Prop := fold_right (fun c => and (is_true_claim c)) True.

Theorem accepted_true assumptions work positions claims :
  accepted assumptions work positions = claims -> all_true assumptions -> all_true claims.
Proof.
  intros <- A%Forall_fold_right. apply Forall_fold_right, Forall_forall.
  intros c ([c' conditional| |] & (k & _ & V%all_numbered)%in_flat_map & C)%in_flat_map; try easy.
  destruct C as [<-|[]]. now apply check_sound in V.
Qed.
