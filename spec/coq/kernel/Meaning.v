(** With Statements.v and JS.v, all that you must read to believe the theorems in Pinned.v. There are no proofs
    here. All coordinates are scaled by 2^1074, which makes them whole and changes no sign. *)
From Coq Require Import ZArith List Floats.
Require Import Flipcert.Statements Flipcert.kernel.JS.
Open Scope Z_scope.

(** * The points, segments and triangles that flat arrays stand for *)

(** from, from + 1, ..., to - 1 *)
Definition range (from to : Z) : list Z := map (fun i => from + Z.of_nat i) (seq 0 (Z.to_nat (to - from))).

Definition point_at (coords : array float) (p : Z) : point :=
  P (scaled (item coords (2 * p))) (scaled (item coords (2 * p + 1))).

(** What the predicates ask of each point. *)
Definition names_a_point (coords : array float) (p : Z) : Prop :=
  0 <= p < 2 ^ 28 /\ 2 * p + 1 < size coords
  /\ isFinite (item coords (2 * p)) = true /\ isFinite (item coords (2 * p + 1)) = true.

Definition points (coords : array float) : list point := map (point_at coords) (range 0 (size coords / 2)).

Definition segments (coords : array float) (ends : array Z) : list edge :=
  let point i := point_at coords (item ends i) in
  map (fun s => (point (2 * s), point (2 * s + 1))) (range 0 (size ends / 2)).

(** A triangle may be listed with either winding. *)
Definition wound (a b c : point) : triangle := if 0 <? orient a b c then (a, b, c) else (a, c, b).

Definition triangles (coords : array float) (corners : array Z) : list triangle :=
  let point i := point_at coords (item corners i) in
  map (fun t => wound (point (3 * t)) (point (3 * t + 1)) (point (3 * t + 2))) (range 0 (size corners / 3)).

(** * Conforming meshes *)

(** Negative when the angle at c, between a and b, is obtuse. *)
Definition angle (a b c : point) : Z := (px a - px c) * (px b - px c) + (py a - py c) * (py b - py c).

Definition on_a_constraint (constraints : list edge) (a b : point) : Prop :=
  exists u v, In (u, v) constraints /\ between u a v /\ between u b v.

(** An edge that faces an obtuse angle has a triangle on its other side, and is on no constraint. *)
Definition Conforming (constraints : list edge) (mesh : list triangle) : Prop :=
  forall a b c, has mesh (a, b, c) -> angle a b c < 0 ->
  (exists e, has mesh (b, a, e)) /\ ~ on_a_constraint constraints a b.

(** * What is shown of a run: it is never stuck, and if it returns, this holds of the result *)

Definition ensures {A} (run : outcome A) (holds : A -> Prop) : Prop :=
  match run with Done a => holds a | Refused _ => True | Stuck => False end.
