(** What the answers other than "delaunay" mean. Like Meaning.v, this is trusted, and has no proofs. *)
From Coq Require Import ZArith List.
Require Import Flipcert.Statements Flipcert.kernel.Meaning.
Open Scope Z_scope.

(** The fields of [Delaunay], but for the two that speak of circles. *)
Record Triangulation (d : domain) (points : list point) (constraints : list edge) (mesh : list triangle) : Prop := {
  has_a_triangle : mesh <> nil;

  on_the_points : forall t, In t mesh -> incl (corners t) points;

  turning_left : forall a b c, In (a, b, c) mesh -> 0 < orient a b c;

  without_overlap :
    ForallOrdPairs (fun s t => forall r, 0 < rw r -> ~ (in_interior s r /\ in_interior t r)) mesh;

  no_point_astray : forall p t, In p points -> In t mesh -> in_closed t (lift p) -> In p (corners t);

  with_the_constraints : forall a b, In (a, b) constraints -> made_of_edges mesh a b;

  without_gap : d = hull -> forall l, l <> nil -> incl l points -> exists t, In t mesh /\ in_closed t (mean l)
}.

(** The edge from a to b is on no constraint, and has two triangles, one with its apex inside the other's circle. *)
Definition Illegal (constraints : list edge) (mesh : list triangle) (a b : point) : Prop :=
  ~ on_a_constraint constraints a b /\ exists c e, has mesh (a, b, c) /\ has mesh (b, a, e) /\ 0 < circle a b c e.

(** Every Delaunay triangulation of the points has just these triangles. *)
Definition Unique (points : list point) (mesh : list triangle) : Prop :=
  forall other, Delaunay hull points nil other -> forall t, has other t <-> has mesh t.
