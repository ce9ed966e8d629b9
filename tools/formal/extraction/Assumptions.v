(** The build compares what this prints with assumptions.txt. *)
From Zformal Require Soundness Replay Examples.

Definition everything :=
  (Soundness.soundness, Replay.accepted_true, Examples.fano_bound, Examples.not_at_most_20,
   Examples.all_ones_not_admissible).
Print Assumptions everything.
