(** The kernel's orientation and angleSide give the exact sign, through every stage. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact TwoProducts.
From Flipcert Require Kernel.
Open Scope Z_scope.

(** The last lines of both functions. *)
Lemma exact_stages coords p q r expansion integer sign :
  is_point coords p -> is_point coords q -> is_point coords r ->
  (is_moderate coords p -> is_moderate coords q -> is_moderate coords r -> expansion = Done sign) ->
  ensures integer (fun result => result = sign) ->
  ensures (do first <- Kernel.inRange coords p;
           do both <- (if first then do b <- Kernel.inRange coords q; Done b else Done false);
           do safe <- (if both then do b <- Kernel.inRange coords r; Done b else Done false);
           do result <- (if safe then do s <- expansion; Done s else do s <- integer; Done s);
           Done result) (fun result : Z => result = sign).
Proof.
  intros Hp Hq Hr Hexpansion Hinteger.
  assert (Hfallback : ensures (do result <- (do s <- integer; Done s); Done result) (fun result => result = sign))
    by now destruct integer.
  apply (ensures_call (inRange_spec _ _ Hp)). intros [] Mp; [|exact Hfallback].
  do 2 apply ensures_bind. apply (weaken _ _ _ (inRange_spec _ _ Hq)). intros [] Mq; [|exact Hfallback].
  do 2 apply ensures_bind. apply (weaken _ _ _ (inRange_spec _ _ Hr)). intros [] Mr; [|exact Hfallback].
  now rewrite Hexpansion by auto.
Qed.

(** Runs the opening lines, which read coordinates of points. *)
Ltac read_coordinates :=
  repeat lazymatch goal with
  | |- ensures (bind (whole _) _) _ => apply ensures_bind, ensures_whole; [lia | cbv beta]
  | |- ensures (bind (read _ _) _) _ => apply ensures_bind, ensures_read; [lia | cbv beta]
  end.

Theorem orientation_spec x coords p q r :
  expansions_are_exact x -> is_point coords p -> is_point coords q -> is_point coords r ->
  ensures (Kernel.orientation (expansionOrientation x) coords p q r)
    (fun sign => sign = Z.sgn (orient (point_at coords p) (point_at coords q) (point_at coords r))).
Proof.
  intros Hexact Hp Hq Hr. pose proof Hp as (? & ? & _). pose proof Hq as (? & ? & _). pose proof Hr as (? & ? & _).
  cbv beta zeta delta [Kernel.orientation]. read_coordinates.
  destruct (_ <? _)%float eqn:Hfilter; [|destruct (if (_ =? _)%float then _ else _) eqn:Hline].
  - apply difference_filter in Hfilter. cbn [ensures]. rewrite Hfilter. f_equal.
    unfold orient, point_at. cbn [px py]. ring.
  - unfold orient, point_at. cbn [ensures px py]. symmetry. apply Z.sgn_null.
    apply orb_prop in Hline as [[-> ->]%zero_differences | [-> ->]%zero_differences]; ring.
  - apply exact_stages; trivial; [|now apply integerOrientation_spec].
    intros Mp Mq Mr. apply (Hexact coords p q r r Mp Mq Mr Mr).
Qed.

Theorem angleSide_spec coords p q r :
  is_point coords p -> is_point coords q -> is_point coords r ->
  ensures (Kernel.angleSide coords p q r)
    (fun sign => sign = Z.sgn (angle (point_at coords p) (point_at coords q) (point_at coords r))).
Proof.
  intros Hp Hq Hr. pose proof Hp as (? & ? & _). pose proof Hq as (? & ? & _). pose proof Hr as (? & ? & _).
  cbv beta zeta delta [Kernel.angleSide]. read_coordinates. destruct (_ <? _)%float eqn:Hfilter.
  - apply sum_filter, Hfilter.
  - now apply (ensures_call (integerAngle_spec coords p q r Hp Hq Hr)).
Qed.
