(** The theorems about kernel/judgement.ts. Meaning.v and Statements.v say what their words mean. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Indexing Listing Stages Criterion Conforms.
From Flipcert Require Import Exact Orientation Circle.
From Flipcert Require Kernel.
Open Scope Z_scope.

Theorem judge_is_sound (m : Kernel.Darts) (q : Kernel.Question) (e : Kernel.Evidence) :
  let coords := Kernel.Darts.coords m in
  let mesh := triangles coords (Kernel.Question.corners q) in
  let constraints := segments coords (Kernel.Question.constraints q) in
  ensures (Kernel.judge m q e) (fun _ =>
    (forall i, 0 <= i < size coords -> isFinite (item coords i) = true)
    /\ Delaunay (if Kernel.Question.hull q then hull else outline) (points coords) constraints mesh
    /\ (Kernel.Question.hasRegion q = true -> Covers (segments coords (Kernel.Question.region q)) mesh)
    /\ ensures (Kernel.conforms m q e)
         (fun yes => yes = true -> Conforming constraints mesh)).
Proof.
  apply (weaken _ _ _ (judge_spec m q e)). intros _ (_ & Hmap & Hkept & Hregion & Hlegal).
  pose proof (map_is_Delaunay m q _ Hmap Hkept Hlegal) as Hdelaunay.
  split; [exact (coords_finite m q _ Hmap)|]. split; [exact Hdelaunay|]. split.
  - intros Hasked. exact (Hregion Hasked _ _ Hdelaunay).
  - exact (conforms_spec m q _ e _ Hmap Hdelaunay).
Qed.

(** After the judgement, isMapOf accepts only listings of the triangles that were judged. *)
Theorem isMapOf_is_sound (m : Kernel.Darts) (q : Kernel.Question) (e : Kernel.Evidence) ties listed :
  Kernel.judge m q e = Done ties ->
  let coords := Kernel.Darts.coords m in
  let corners := Kernel.Question.corners q in
  size corners < size (Kernel.Darts.site m)
  /\ (size listed = size corners ->
      ensures (Kernel.isMapOf m listed) (fun _ => triangles coords listed = triangles coords corners)).
Proof.
  intros Hreturns coords corners. pose proof (judge_spec m q e) as H. rewrite Hreturns in H.
  destruct H as (Hindexed & Hmap & _). split; [|exact (isMapOf_again m q listed Hindexed Hmap)].
  pose proof (sizes _ _ _ Hmap). pose proof (layout _ _ _ Hmap). unfold last_dart, corners in *. lia.
Qed.

Theorem signs_are_exact coords p q r s : (forall i, In i (p :: q :: r :: s :: nil) -> names_a_point coords i) ->
  let point := point_at coords in
  ensures (Kernel.orientation coords p q r) (fun sign => sign = Z.sgn (orient (point p) (point q) (point r)))
  /\ ensures (Kernel.angleSide coords p q r) (fun sign => sign = Z.sgn (angle (point p) (point q) (point r)))
  /\ ensures (Kernel.circleSide coords p q r s) (fun sign => sign = Z.sgn (circle (point p) (point q) (point r) (point s)))
  /\ ensures (Kernel.compare coords p q) (fun sign =>
       sign = if px (point p) =? px (point q) then Z.sgn (py (point p) - py (point q)) else Z.sgn (px (point p) - px (point q))).
Proof.
  intros H. repeat split; [apply orientation_spec | apply angleSide_spec | apply circleSide_spec | rewrite compare_done; [reflexivity | ..]];
    apply H; cbn; tauto.
Qed.
