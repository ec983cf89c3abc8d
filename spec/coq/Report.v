(** The theorems of this development, and what each assumes. *)
From Flipcert Require Import Statements Geometry Checker Soundness Region Kept Flips.

Check check_sound.
Print Assumptions check_sound.
Check check_with_region_sound.
Print Assumptions check_with_region_sound.
Check check_keeps_region.
Print Assumptions check_whole.
Print Assumptions check_with_region_whole.
Check flipping_terminates.
Print Assumptions flipping_terminates.
Check flipping_keeps_region.
Print Assumptions flipping_keeps_region.
Check flipping_ends_legal.
Print Assumptions flipping_ends_legal.
Print Assumptions circle_meaning.
Print Assumptions axiom1.
Print Assumptions axiom2.
Print Assumptions axiom3.
Print Assumptions axiom4.
Print Assumptions axiom5.
Print Assumptions exchange.
Print Assumptions mes_Flip.
Print Assumptions mes_falls.
