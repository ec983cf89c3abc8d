(** The kernel's orientation and angleSide give the exact sign, through every stage. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact TwoProducts Ties.
From Flipcert Require Kernel.
Open Scope Z_scope.

(** Runs the opening lines, which read coordinates of points. *)
Ltac read_coordinates :=
  repeat lazymatch goal with
  | |- ensures (bind (whole _) _) _ => apply ensures_bind, ensures_whole; [lia | cbv beta]
  | |- ensures (bind (read _ _) _) _ => apply ensures_bind, ensures_read; [lia | cbv beta]
  end.

Theorem orientation_spec coords p q r :
  names_a_point coords p -> names_a_point coords q -> names_a_point coords r ->
  ensures (Kernel.orientation coords p q r)
    (fun sign => sign = Z.sgn (orient (point_at coords p) (point_at coords q) (point_at coords r))).
Proof.
  intros Hp Hq Hr. pose proof Hp as (? & ? & _). pose proof Hq as (? & ? & _). pose proof Hr as (? & ? & _).
  cbv beta zeta delta [Kernel.orientation]. read_coordinates.
  destruct (_ <? _)%float eqn:Hfilter; [|destruct (if (_ =? _)%float then _ else _) eqn:Hline].
  - apply difference_filter in Hfilter. cbn [ensures]. rewrite Hfilter. f_equal.
    unfold orient, point_at. cbn [px py]. ring.
  - unfold orient, point_at. cbn [ensures px py]. symmetry. apply Z.sgn_null.
    apply orb_prop in Hline as [[-> ->]%zero_differences | [-> ->]%zero_differences]; ring.
  - repeat first [step idtac | call samePoint_spec assumption; intros [|] ?];
      try now apply tiedOrientation_spec.
    all: match goal with same : true = true <-> _ |- _ => rewrite (proj1 same eq_refl) end.
    all: symmetry; apply Z.sgn_null; unfold orient; ring.
Qed.

Theorem angleSide_spec coords p q r :
  names_a_point coords p -> names_a_point coords q -> names_a_point coords r ->
  ensures (Kernel.angleSide coords p q r)
    (fun sign => sign = Z.sgn (angle (point_at coords p) (point_at coords q) (point_at coords r))).
Proof.
  intros Hp Hq Hr. pose proof Hp as (? & ? & _). pose proof Hq as (? & ? & _). pose proof Hr as (? & ? & _).
  cbv beta zeta delta [Kernel.angleSide]. read_coordinates. destruct (_ <? _)%float eqn:Hfilter.
  - apply sum_filter, Hfilter.
  - now apply (ensures_call (integerAngle_spec coords p q r Hp Hq Hr)).
Qed.
