(** With Hypermaps.v, the words of the theorems about kernel/flips.ts. There are no proofs here. *)
From Coq Require Import ZArith List Permutation Relations Floats.
Require Import Flipcert.Statements Flipcert.kernel.JS Flipcert.kernel.Meaning Flipcert.kernel.Hypermaps.
Require Flipcert.kernel.Kernel Flipcert.kernel.KernelFlips.
Import ListNotations.
Module Links := KernelFlips.Links.
Open Scope Z_scope.

(** * Arrays that stand for a term *)

(** The run is not stuck and does not refuse. *)
Definition returns {A} (run : outcome A) (holds : A -> Prop) : Prop := exists a, run = Done a /\ holds a.

Definition index_of (k : dim) : Z := match k with zero => 0 | one => 1 end.

(** On the darts of m, the first array is [step] and the second is its inverse. *)
Definition tabulate (m : fmap) (step : dart -> dart) (forth back : array Z) : Prop :=
  forall z, exd m z -> z < size forth /\ z < size back /\ item forth z = step z /\ item back (step z) = z.

Record Represents (a : Links.t) (m : fmap) : Prop := {
  is_hypermap : inv_hmap m;
  darts_fit : forall z, exd m z -> z < 2 ^ 31;
  absent_are_nil : forall z, 0 <= z < size (Links.edge a) -> item (Links.edge a) z <> 0 -> exd m z;
  edges_agree : tabulate m (cA m zero) (Links.edge a) (Links.edge_1 a);
  faces_agree : tabulate m (cF m) (Links.face a) (Links.face_1 a);
  points_agree : forall z, exd m z ->
    z < size (Links.site a) /\ names_a_point (Links.coords a) (item (Links.site a) z)
    /\ point_at (Links.coords a) (item (Links.site a) z) = fpoint m z
}.

(** Neither of Flip's two Merges joins a dart to itself. [prec_Flip] may hold without this. *)
Definition apexes_apart (m : fmap) (x : dart) : Prop :=
  let y := cA m zero x in
  cF m (cA_1 m one y) <> x /\ cF m (cA_1 m one x) <> y.

(** * Well-embedded triangulations. Unlike the paper's, the outer face may have any number of darts. *)

Section Invariants.
  Variables (m : fmap) (outer : dart).

  Definition is_outer (z : dart) : Prop := reaches (cF m) outer z.
  Definition is_inner (z : dart) : Prop := exd m z /\ ~ is_outer z.

  (** The points of z and of the next two darts in its face. *)
  Definition triangle_at (z : dart) : triangle := (fpoint m z, fpoint m (cF m z), fpoint m (cF m (cF m z))).

  Definition orient_of '((p, q, r) : triangle) : Z := orient p q r.
  Definition is_before (p q : point) : Prop := px p < px q \/ (px p = px q /\ py p < py q).
  Definition dips '((p, q, r) : triangle) : Prop := is_before q p /\ is_before q r.

  Definition isMap : Prop := forall z, exd m z -> cA m zero z <> z /\ cA m zero (cA m zero z) = z.
  Definition isPoly : Prop := forall z, exd m z -> cA m one z <> z.
  Definition isTriangulation : Prop := forall z, is_inner z -> cF m z <> z /\ cF m (cF m (cF m z)) = z.
  Definition inv_Triangulation : Prop := inv_hmap m /\ isMap /\ isPoly /\ isTriangulation.

  Record isWellembed : Prop := {
    outer_exists : exd m outer;
    isWellembede : forall z, exd m z -> fpoint m (cA m zero z) <> fpoint m z;
    isWellembedv : forall z, exd m z -> fpoint m (cA m one z) = fpoint m z;
    isWellembedf : forall z, is_inner z -> 0 < orient_of (triangle_at z);
    (** The outer face is convex: it never turns left, and has one local minimum in (x, y) order. *)
    never_left : forall z, is_outer z -> orient_of (triangle_at z) <= 0;
    one_dip : forall z w, is_outer z -> is_outer w -> dips (triangle_at z) -> dips (triangle_at w) -> z = w
  }.

  (** The mesh has one triangle for each face, and those faces have just these darts. *)
  Definition Lists (darts : list dart) (mesh : list triangle) : Prop :=
    NoDup darts /\ (forall z, In z darts -> is_inner z) /\
    exists firsts, mesh = map triangle_at firsts /\ Permutation darts (flat_map (fun z => [z; cF m z; cF m (cF m z)]) firsts).

  Definition has_point (p : point) : Prop := exists z, exd m z /\ fpoint m z = p.
End Invariants.

(** * Flips *)

(** The edge pq, between the triangles pqr and qps, is illegal. *)
Definition illegal_edge (p q r s : point) : Prop := 0 < orient p q r /\ 0 < orient q p s /\ 0 < circle p q r s.

Definition illegal (m : fmap) (x : dart) : Prop :=
  let y := cA m zero x in
  exd m x /\ illegal_edge (fpoint m x) (fpoint m y) (fpoint m (cF_1 m x)) (fpoint m (cF_1 m y)).

(** The [flip] of Flips.v, which holds proofs and so cannot be loaded here. *)
Definition flip (before after : list triangle) : Prop :=
  exists p q r s t u rest,
  Permutation before (t :: u :: rest) /\ In (p, q, r) (rotations t) /\ In (q, p, s) (rotations u)
  /\ illegal_edge p q r s /\ after = (r, s, q) :: (s, r, p) :: rest.

Inductive flips_in (start : list triangle) : Z -> list triangle -> Prop :=
| no_flip : flips_in start 0 start
| one_flip_more n before after : flips_in start n before -> flip before after -> flips_in start (n + 1) after.

(** The term after the first n darts of a list are flipped. *)
Definition flipped (m : fmap) (flips : array Z) (n : Z) : fmap := fold_left Flip (map (item flips) (range 0 n)) m.

(** Each of those darts is illegal when its turn comes, and neither it nor its twin is fixed. *)
Definition were_illegal (m : fmap) (fixed flips : array Z) (n : Z) : Prop :=
  forall i, 0 <= i < n ->
  let (now, x) := (flipped m flips i, item flips i) in
  illegal now x /\ item fixed x = 0 /\ item fixed (cA now zero x) = 0.

(** Every dart has a mark, and one that is not marked 0 is fixed. *)
Definition free_only (m : fmap) (fixed : array Z) (may_be_free : dart -> Prop) : Prop :=
  forall z, exd m z -> z < size fixed /\ (item fixed z = 0 -> may_be_free z).

(** What kernel/numbering.ts is to make of a map that is numbered face by face, for [replay] to start from. *)
Record Unpacks (d : Kernel.Darts.t) (a : Links.t) : Prop := {
  same_arrays : Links.edge a = Kernel.Darts.edge d /\ Links.edge_1 a = Kernel.Darts.edge d
    /\ Links.site a = Kernel.Darts.site d /\ Links.coords a = Kernel.Darts.coords d;
  nil_is_absent : item (Links.edge a) 0 = 0;
  faces_filled : forall z, 0 < z < size (Links.edge a) ->
    z < size (Links.face a) /\ z < size (Links.face_1 a)
    /\ (if z <? Kernel.Darts.outer d then Kernel.nextInTriangle z else Kernel.nextInOuterFace d z)
       = Done (item (Links.face a) z)
    /\ item (Links.face_1 a) (item (Links.face a) z) = z
}.
