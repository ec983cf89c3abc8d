(** All that you must read to believe the theorem about a mesh. There are no proofs here,
    and nothing here depends on the checker. *)
From Coq Require Import ZArith List Bool.
Import ListNotations.
Open Scope Z_scope.

(** * Points, with y up *)

Record point := P { px : Z; py : Z }.
Definition edge : Set := point * point.
Definition triangle : Set := point * point * point.

(** Positive when a, b, c turn counter-clockwise. *)
Definition orient (a b c : point) : Z :=
  (px b - px a) * (py c - py a) - (py b - py a) * (px c - px a).

Definition distance2 (a b : point) : Z :=
  (px b - px a) * (px b - px a) + (py b - py a) * (py b - py a).

(** The paper's determinant, with the origin moved to d. For counter-clockwise a, b, c it is positive
    when d is strictly inside their circle. *)
Definition circle (a b c d : point) : Z :=
  distance2 d a * orient d b c + distance2 d b * orient d c a + distance2 d c * orient d a b.

(** m is on the closed segment from a to b. *)
Definition between (a m b : point) : Prop :=
  orient a b m = 0 /\ (px m - px a) * (px m - px b) + (py m - py a) * (py m - py b) <= 0.

(** * Rational points: (rx / rw, ry / rw), where rw is positive *)

Record rational := R { rx : Z; ry : Z; rw : Z }.

Definition lift (p : point) : rational := R (px p) (py p) 1.

(** Positive when r is strictly left of the line from a to b. *)
Definition side (a b : point) (r : rational) : Z :=
  (px b - px a) * (ry r - py a * rw r) - (py b - py a) * (rx r - px a * rw r).

(** The mean of a list. With repeats allowed, the means of the input points are exactly the rational
    points of their convex hull. *)
Fixpoint mean (l : list point) : rational :=
  match l with
  | [] => R 0 0 0
  | p :: rest => R (px p + rx (mean rest)) (py p + ry (mean rest)) (1 + rw (mean rest))
  end.

(** * Triangles *)

Definition corners '((a, b, c) : triangle) : list point := [a; b; c].
Definition rotations '((a, b, c) : triangle) : list triangle := [(a, b, c); (b, c, a); (c, a, b)].

Definition in_interior '((a, b, c) : triangle) (r : rational) : Prop :=
  0 < side a b r /\ 0 < side b c r /\ 0 < side c a r.

Definition in_closed '((a, b, c) : triangle) (r : rational) : Prop :=
  0 <= side a b r /\ 0 <= side b c r /\ 0 <= side c a r.

(** The mesh has this triangle, starting from any of its corners. *)
Definition has (mesh : list triangle) (t : triangle) : Prop := In t (flat_map rotations mesh).

(** The segment from a to b is a chain of edges of the mesh. *)
Inductive made_of_edges (mesh : list triangle) : point -> point -> Prop :=
| arrived a : made_of_edges mesh a a
| along a m b apex :
    has mesh (a, m, apex) \/ has mesh (m, a, apex) ->
    between a m b -> made_of_edges mesh m b -> made_of_edges mesh a b.

(** * What it means to be a (constrained) Delaunay triangulation *)

Inductive domain := hull | outline.

Record Delaunay (d : domain) (points : list point) (constraints : list edge) (mesh : list triangle) : Prop := {
  not_empty : mesh <> [];

  corners_are_points : forall t, In t mesh -> incl (corners t) points;

  counter_clockwise : forall a b c, In (a, b, c) mesh -> 0 < orient a b c;

  (** Of any two entries of the list, even equal ones. *)
  interiors_disjoint :
    ForallOrdPairs (fun s t => forall r, 0 < rw r -> ~ (in_interior s r /\ in_interior t r)) mesh;

  only_corners_inside :
    forall p t, In p points -> In t mesh -> in_closed t (lift p) -> In p (corners t);

  constraints_kept : forall a b, In (a, b) constraints -> made_of_edges mesh a b;

  (** An edge with an apex inside the other triangle's circle lies on a constraint. *)
  no_edge_illegal :
    forall a b c e, has mesh (a, b, c) -> has mesh (b, a, e) -> 0 < circle a b c e ->
    exists u v, In (u, v) constraints /\ between u a v /\ between u b v;

  hull_covered :
    d = hull -> forall l, l <> [] -> incl l points -> exists t, In t mesh /\ in_closed t (mean l);

  circles_empty :
    d = hull -> constraints = [] ->
    forall a b c p, In (a, b, c) mesh -> In p points -> circle a b c p <= 0
}.

(** * What it means to cover a region

    A ray starts at r and runs in the direction of the vector v. *)

(** Positive when p is strictly left of the ray's line. *)
Definition offset (r : rational) (v p : point) : Z :=
  px v * (py p * rw r - ry r) - py v * (px p * rw r - rx r).

(** The way from a to b passes from the right of the ray's line to its left, ahead of r. An end on that line
    counts as on the right, as if the ray ran just to the left of it. *)
Definition passes (r : rational) (v a b : point) : bool :=
  (offset r v a <=? 0) && (0 <? offset r v b) && (0 <? side a b r).

Definition crosses (r : rational) (v : point) '((a, b) : edge) : bool := passes r v a b || passes r v b a.

Definition crosses_oddly (r : rational) (v : point) (segments : list edge) : Prop :=
  Nat.odd (length (filter (crosses r v) segments)) = true.

(** So a point that is on no side of a triangle is in a triangle if and only if a ray from it, in whatever
    direction, crosses an odd number of the segments. A segment that is listed twice counts twice. *)
Record Covers (region : list edge) (mesh : list triangle) : Prop := {
  nothing_more :
    forall r v, 0 < rw r -> v <> P 0 0 ->
    (exists t, In t mesh /\ in_interior t r) -> crosses_oddly r v region;

  nothing_less :
    forall r v, 0 < rw r -> v <> P 0 0 ->
    crosses_oddly r v region -> exists t, In t mesh /\ in_closed t r
}.

(** * What it means to cover the same points as another mesh, sides and corners included *)

Record SameRegion (before after : list triangle) : Prop := {
  nothing_lost :
    forall r, 0 < rw r ->
    (exists t, In t before /\ in_closed t r) -> exists t, In t after /\ in_closed t r;

  nothing_gained :
    forall r, 0 < rw r ->
    (exists t, In t after /\ in_closed t r) -> exists t, In t before /\ in_closed t r
}.
