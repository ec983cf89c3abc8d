(** Every theorem about the kernel. Each is stated before any proof is loaded, so no proof can change what a word
    means. The files required here hold those meanings, and are trusted. *)
From Coq Require Import ZArith.
Require Import Flipcert.Statements Flipcert.kernel.JS Flipcert.kernel.Meaning.
Require Flipcert.kernel.Kernel.
Open Scope Z_scope.

(** What judge accepts is Delaunay, and covers the region if one is claimed. If conforms then says yes, it conforms. *)
Definition judge_is_sound := forall m q e,
  let coords := Kernel.Darts.coords m in
  let mesh := triangles coords (Kernel.Question.corners q) in
  let constraints := segments coords (Kernel.Question.constraints q) in
  ensures (Kernel.judge m q e) (fun _ =>
    (forall i, 0 <= i < size coords -> isFinite (item coords i) = true)
    /\ Delaunay (if Kernel.Question.hull q then hull else outline) (points coords) constraints mesh
    /\ (Kernel.Question.hasRegion q = true -> Covers (segments coords (Kernel.Question.region q)) mesh)
    /\ ensures (Kernel.conforms m q e) (fun yes => yes = true -> Conforming constraints mesh)).

(** After the judgement, isMapOf accepts only listings of the triangles that were judged. *)
Definition isMapOf_is_sound := forall m q e ties listed,
  Kernel.judge m q e = Done ties ->
  let coords := Kernel.Darts.coords m in
  let corners := Kernel.Question.corners q in
  size listed = size corners ->
  ensures (Kernel.isMapOf m listed) (fun _ => triangles coords listed = triangles coords corners).

(** * The proofs: their files, then one line for each statement *)
From Flipcert Require Judgement.
Definition judge_is_sound_proof : judge_is_sound := Judgement.judge_is_sound.
Definition isMapOf_is_sound_proof : isMapOf_is_sound := Judgement.isMapOf_is_sound.
