(** Prints the theorems and all that they assume. Nothing is imported, so each name shows its module. *)
From Flipcert Require Judgement.

Check Judgement.judge_is_sound.
Check Judgement.isMapOf_is_sound.
Print Assumptions Judgement.judge_is_sound.
Print Assumptions Judgement.isMapOf_is_sound.
