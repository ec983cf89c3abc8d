(** The kernel's conditions, as a boolean function that runs in about n log n. *)
From Coq Require Import ZArith List Bool.
From Flipcert Require Import Statements Tiling Tables Replay.
Import ListNotations.
Open Scope Z_scope.

(** What the theorem does not mention, and the checker does not trust. *)
Record evidence := {
  start : list triangle;
  filler : list triangle;
  flips : list Z;
  (** The boundary, counter-clockwise, cut at its one minimum and its one maximum in (x, y) order. *)
  least : point;
  greatest : point;
  lower : list edge;
  upper : list edge;
  (** For each constraint, the points that it passes after its first. *)
  chains : list (list point)
}.

Definition precedesb (a b : point) : bool := (px a <? px b) || ((px a =? px b) && (py a <? py b)).

Definition betweenb (a m b : point) : bool :=
  (orient a b m =? 0) && ((px m - px a) * (px m - px b) + (py m - py a) * (py m - py b) <=? 0).

Fixpoint is_chain (a z : point) (edges : list edge) : bool :=
  match edges with
  | [] => false
  | (a', b) :: rest =>
      point_eqb a' a &&
      match rest with
      | [] => point_eqb b z
      | (_, c) :: _ => (0 <=? orient a b c) && is_chain b z rest
      end
  end.

Definition boundary (e : evidence) : list edge := lower e ++ upper e.

Definition convex_boundary (e : evidence) : bool :=
  is_chain (least e) (greatest e) (lower e) && forallb (fun '(a, b) => precedesb a b) (lower e)
  && is_chain (greatest e) (least e) (upper e) && forallb (fun '(a, b) => precedesb b a) (upper e).

Definition apexes (mesh : list triangle) : table point := table_of (flat_map rotations mesh).

Fixpoint follows (t : table point) (a b : point) (stops : list point) : bool :=
  match stops with
  | [] => point_eqb a b
  | m :: rest => (is_key t (a, m) || is_key t (m, a)) && betweenb a m b && follows t m b rest
  end.

Fixpoint all_follow (t : table point) (constraints : list edge) (chains : list (list point)) : bool :=
  match constraints with
  | [] => true
  | (a, b) :: rest => follows t a b (hd [] chains) && all_follow t rest (tl chains)
  end.

(** Each edge of a constraint, in both directions, with that constraint. *)
Definition constraint_edges (constraints : list edge) (e : evidence) : list (edge * edge) :=
  flat_map (fun '(c, stops) => map (fun side => (side, c)) (combine (fst c :: stops) stops ++ combine stops (fst c :: stops)))
    (combine constraints (chains e)).

Definition is_fixed (t : table edge) '((a, b) : edge) : bool :=
  match lookup t (a, b) with Some (u, v) => betweenb u a v && betweenb u b v | None => false end.

(** With its filler, the mesh is a triangulation of the hull of the points, and it has the constraints. *)
Definition is_triangulation (points : list point) (constraints : list edge) (e : evidence) (mesh : list triangle) : bool :=
  let whole := mesh ++ filler e in
  let all := darts whole (boundary e) in
  forallb (fun '(a, b, c) => 0 <? orient a b c) whole
  && same_edges all (map swap all)
  && subset points (flat_map corners whole) && subset (flat_map corners whole) points
  && all_follow (apexes mesh) constraints (chains e).

Definition no_dart_illegal (fixed : edge -> bool) (e : evidence) (mesh : list triangle) : bool :=
  let t := apexes mesh in
  let legal '(a, b, c) :=
    match lookup t (a, b), lookup t (b, a) with
    | Some c', Some d => point_eqb c' c && ((circle a b c d <=? 0) || fixed (a, b))
    | Some c', None => point_eqb c' c
    | None, _ => false
    end in
  forallb legal (flat_map rotations mesh) && forallb (fun side => negb (is_key t (swap side))) (boundary e).

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Definition check (d : domain) (points : list point) (constraints : list edge) (mesh : list triangle) (e : evidence) : bool :=
  let fixed := is_fixed (table_of (constraint_edges constraints e)) in
  negb (is_empty mesh)
  && match d with hull => is_empty (filler e) | outline => true end
  && convex_boundary e
  && is_triangulation points constraints e (start e)
  && match replay fixed (start e) (flips e) with Some result => list_eqb triangle_eqb result mesh | None => false end
  && is_triangulation points constraints e mesh
  && no_dart_illegal fixed e mesh.
