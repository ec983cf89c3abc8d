(** What the judgement finds out about a map, apart from how it finds it out. *)
From Coq Require Import ZArith List Bool Floats.
From Flipcert Require Import Statements Boundary JS Meaning.
From Flipcert Require Kernel.
Module Darts := Kernel.Darts.
Module Question := Kernel.Question.
Module Evidence := Kernel.Evidence.
Notation Darts := Kernel.Darts.t.
Notation Question := Kernel.Question.t.
Notation Evidence := Kernel.Evidence.t.
Open Scope Z_scope.

Definition all_finite (coords : array float) : Prop := forall i, 0 <= i < size coords -> isFinite (item coords i) = true.

(** The sign of a - b in (x, y) order. *)
Definition order (a b : point) : Z := if px a =? px b then Z.sgn (py a - py b) else Z.sgn (px a - px b).

Section Map.
  Variable m : Darts.

  Definition dart_limit : Z := size (Darts.edge m).
  Definition twin : Z -> Z := item (Darts.edge m).

  (** Darts 3t + 1 to 3t + 3 go round triangle t, and the rest go round the outer face. *)
  Definition next (x : Z) : Z :=
    if x <? Darts.outer m then if x mod 3 =? 0 then x - 2 else x + 1
    else if x + 1 <? dart_limit then x + 1 else Darts.outer m.

  Definition previous (x : Z) : Z :=
    if x <? Darts.outer m then if x mod 3 =? 1 then x + 2 else x - 1
    else if x =? Darts.outer m then dart_limit - 1 else x - 1.

  Definition fpoint (x : Z) : point := point_at (Darts.coords m) (item (Darts.site m) x).

  Definition face_of (x : Z) : triangle := (fpoint x, fpoint (next x), fpoint (previous x)).
  Definition is_first (x : Z) : bool := (x <? next x) && (x <? previous x).
  Definition faces (from to : Z) : list triangle := map face_of (filter is_first (range from to)).
  Definition is_minimum (x : Z) : Prop := precedes (fpoint x) (fpoint (previous x)) /\ precedes (fpoint x) (fpoint (next x)).

  (** The darts from [outer] on, each turned round to run counter-clockwise. *)
  Definition outline_of (outer : Z) : list edge := map (fun x => (fpoint (next x), fpoint x)) (range outer dart_limit).

  Variables (q : Question) (outer : Z).

  (** The mesh's darts run from 1 to this. *)
  Definition last_dart : Z := size (Question.corners q).
  Definition mesh : list triangle := triangles (Darts.coords m) (Question.corners q).
  Definition constraints : list edge := segments (Darts.coords m) (Question.constraints q).

  Record Triangulated : Prop := {
    coords_finite : all_finite (Darts.coords m);
    sizes : size (Darts.site m) = dart_limit /\ Darts.outer m = outer;
    layout : 0 < last_dart < outer /\ outer < dart_limit <= 2 ^ 28;
    no_filler : Question.hull q = true -> outer = last_dart + 1;
    sites_are_points : forall x, 0 < x < dart_limit -> names_a_point (Darts.coords m) (item (Darts.site m) x);
    twins : forall x, 0 < x < dart_limit -> 0 < twin x < dart_limit /\ twin x <> x /\ twin (twin x) = x;
    inverses : forall x, 0 < x < dart_limit ->
      0 < next x < dart_limit /\ 0 < previous x < dart_limit /\ previous (next x) = x /\ next (previous x) = x;
    inner_faces : forall x, 0 < x < outer ->
      0 < next x < outer /\ (x <= last_dart <-> next x <= last_dart) /\ next x <> x /\ next (next x) = previous x;
    outer_face : forall x, outer <= x < dart_limit -> next x = if x + 1 <? dart_limit then x + 1 else outer;
    vertices : forall x, 0 < x < dart_limit -> fpoint (twin x) = fpoint (next x);
    inner_turns : forall x, 0 < x < outer -> 0 < orient (fpoint x) (fpoint (next x)) (fpoint (previous x));
    outer_turns : forall x, outer <= x < dart_limit ->
      fpoint x <> fpoint (next x) /\ orient (fpoint (previous x)) (fpoint x) (fpoint (next x)) <= 0;
    one_minimum : forall x y, outer <= x < dart_limit -> outer <= y < dart_limit -> is_minimum x -> is_minimum y -> x = y;
    points_used : forall p, In p (points (Darts.coords m)) -> exists x, 0 < x < outer /\ fpoint x = p;
    as_listed : mesh = faces 1 (last_dart + 1)
  }.

  Definition keeps_constraints : Prop := forall a b, In (a, b) constraints -> made_of_edges mesh a b.

  Definition no_dart_illegal : Prop :=
    forall x, 0 < x <= last_dart -> twin x <= last_dart ->
    0 < circle (fpoint x) (fpoint (next x)) (fpoint (previous x)) (fpoint (previous (twin x))) ->
    on_a_constraint constraints (fpoint x) (fpoint (next x)).
End Map.
