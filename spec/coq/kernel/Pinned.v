(** Every theorem about the kernel. Each is stated before any proof is loaded, so no proof can change what a word
    means. The files required here hold those meanings, and are trusted. *)
From Coq Require Import ZArith.
Require Import Flipcert.Statements Flipcert.kernel.JS Flipcert.kernel.Meaning.
Require Import Flipcert.kernel.Answers.
Require Flipcert.kernel.Kernel Flipcert.kernel.KernelFlips.
Open Scope Z_scope.

(** The records have just the fields that the kernel's trusted code supplies. A further one would be taken for a
    number here, and be none when the code runs. *)
Section Records.
Import Flipcert.kernel.Kernel.
Variables (a : array Z) (c : array PrimFloat.float) (n : Z) (b : bool).
Example judge_takes := Kernel.judge
  {| Darts.edge := a; Darts.site := a; Darts.coords := c; Darts.triangles := n; Darts.outer := n |}
  {| Question.hull := b; Question.corners := a; Question.constraints := a; Question.hasRegion := b; Question.region := a |}
  {| Evidence.dartOf := a; Evidence.inner := a; Evidence.chains := a; Evidence.linkOf := a;
     Evidence.ends := a; Evidence.partners := a |}.
Import Flipcert.kernel.KernelFlips.
Example replay_takes := KernelFlips.replay
  {| Links.edge := a; Links.edge_1 := a; Links.face := a; Links.face_1 := a; Links.site := a; Links.coords := c |} a a n.
End Records.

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

(** After the judgement, the map has a site for each of the claim's corners, besides that of dart 0.
    Of the lists of that length, isMapOf accepts only those of the judged triangles. *)
Definition isMapOf_is_sound := forall m q e ties listed,
  Kernel.judge m q e = Done ties ->
  let coords := Kernel.Darts.coords m in
  let corners := Kernel.Question.corners q in
  size corners < size (Kernel.Darts.site m)
  /\ (size listed = size corners ->
      ensures (Kernel.isMapOf m listed) (fun _ => triangles coords listed = triangles coords corners)).

(** What judge refuses with no_dart_illegal is a triangulation, and covers the region if one is claimed.
    If isIllegal then says yes of a dart, its edge is illegal, and the mesh is not Delaunay. *)
Definition refusal_is_sound := forall m q e, Kernel.judge m q e = Refused "no_dart_illegal" ->
  let coords := Kernel.Darts.coords m in
  let mesh := triangles coords (Kernel.Question.corners q) in
  let constraints := segments coords (Kernel.Question.constraints q) in
  let start x := point_at coords (item (Kernel.Darts.site m) x) in
  (forall i, 0 <= i < size coords -> isFinite (item coords i) = true)
  /\ Triangulation (if Kernel.Question.hull q then hull else outline) (points coords) constraints mesh
  /\ (Kernel.Question.hasRegion q = true -> Covers (segments coords (Kernel.Question.region q)) mesh)
  /\ forall x, ensures (Kernel.isIllegal m q e x) (fun yes => yes = true ->
       Illegal constraints mesh (start x) (start (item (Kernel.Darts.edge m) x))
       /\ forall d, ~ Delaunay d (points coords) constraints mesh).

(** judgeTriangulation, which comes before any flip, is never stuck, and what it accepts is a triangulation too. *)
Definition start_is_sound := forall m q (e : Kernel.Evidence.t), ensures (Kernel.judgeTriangulation m q e) (fun _ =>
  let coords := Kernel.Darts.coords m in
  let mesh := triangles coords (Kernel.Question.corners q) in
  let constraints := segments coords (Kernel.Question.constraints q) in
  (forall i, 0 <= i < size coords -> isFinite (item coords i) = true)
  /\ Triangulation (if Kernel.Question.hull q then hull else outline) (points coords) constraints mesh
  /\ (Kernel.Question.hasRegion q = true -> Covers (segments coords (Kernel.Question.region q)) mesh)).

(** If judge counts no ties, under hull and with no constraints, the points have no other Delaunay triangulation. *)
Definition no_ties_is_unique := forall m q e, Kernel.judge m q e = Done 0 ->
  Kernel.Question.hull q = true -> size (Kernel.Question.constraints q) = 0 ->
  let coords := Kernel.Darts.coords m in
  Unique (points coords) (triangles coords (Kernel.Question.corners q)).

(** On finite points, the three predicates and the comparison are never stuck, and give the exact sign. *)
Definition signs_are_exact := forall coords p q r s,
  (forall i, List.In i (p :: q :: r :: s :: nil) -> names_a_point coords i) ->
  let point := point_at coords in
  ensures (Kernel.orientation coords p q r) (fun sign => sign = Z.sgn (orient (point p) (point q) (point r)))
  /\ ensures (Kernel.angleSide coords p q r) (fun sign => sign = Z.sgn (angle (point p) (point q) (point r)))
  /\ ensures (Kernel.circleSide coords p q r s) (fun sign => sign = Z.sgn (circle (point p) (point q) (point r) (point s)))
  /\ ensures (Kernel.compare coords p q) (fun sign =>
       sign = if px (point p) =? px (point q) then Z.sgn (py (point p) - py (point q)) else Z.sgn (px (point p) - px (point q))).

Definition integerOf_is_exact := forall x, ensures (Kernel.integerOf x) (fun n => n = scaled x).

(** These files come only now, so that nothing above depends on them. The paper's short names stay within the section. *)
Require Flipcert.kernel.Hypermaps Flipcert.kernel.FlipMeaning.
Section OfFlips.
Import Flipcert.kernel.Hypermaps Flipcert.kernel.FlipMeaning.

(** Under the paper's preconditions, the kernel's operations do to arrays what the paper's do to terms.
    Flip has one hypothesis more, which operations.ts tests. *)
Definition Split_refines := forall a m k x y, Represents a m -> prec_Split m k x y ->
  returns (KernelFlips.Split a (index_of k) x y) (fun b => Represents b (Split m k x y)).

Definition Merge_refines := forall a m k x y, Represents a m -> prec_Merge m k x y ->
  returns (KernelFlips.Merge a (index_of k) x y) (fun b => Represents b (Merge m k x y)).

Definition Flip_refines := forall a m x, Represents a m -> prec_Flip m x -> apexes_apart m x ->
  returns (KernelFlips.Flip a x) (fun b => Represents b (Flip m x)).

(** replay flips only illegal edges that are not fixed. It keeps the invariants, the points and the region. *)
Definition replay_is_sound := forall a m outer darts mesh fixed flips count,
  Represents a m -> inv_Triangulation m outer -> isWellembed m outer ->
  Lists m outer darts mesh -> free_only m fixed (fun z => List.In z darts) ->
  0 <= count <= size flips -> count < 2 ^ 53 ->
  ensures (KernelFlips.replay a fixed flips count) (fun b =>
    let final := flipped m flips count in
    Represents b final /\ inv_Triangulation final outer /\ isWellembed final outer
    /\ were_illegal m fixed flips count
    /\ (forall p, has_point final p <-> has_point m p)
    /\ exists result, Lists final outer darts result /\ flips_in mesh count result /\ SameRegion mesh result).

(** The same, less isPoly, from any map that judgeTriangulation accepts, with the filler and the outer face fixed.
    No term is assumed. *)
Definition replay_from_judged := forall d q e links a fixed flips count,
  Kernel.judgeTriangulation d q e = Done links -> Unpacks d a ->
  let last := size (Kernel.Question.corners q) in
  let start := triangles (Kernel.Darts.coords d) (Kernel.Question.corners q) in
  size fixed = size (Kernel.Darts.edge d) -> (forall z, last < z < size fixed -> item fixed z <> 0) ->
  0 <= count <= size flips -> count < 2 ^ 53 ->
  exists m, Represents a m /\
  ensures (KernelFlips.replay a fixed flips count) (fun b =>
    let (final, outer) := (flipped m flips count, Kernel.Darts.outer d) in
    Links.coords b = Kernel.Darts.coords d
    /\ Represents b final /\ isMap final /\ isTriangulation final outer /\ isWellembed final outer
    /\ were_illegal m fixed flips count /\ (forall p, has_point final p <-> has_point m p)
    /\ exists result, Lists final outer (range 1 (last + 1)) result /\ flips_in start count result /\ SameRegion start result).

(** That is not vacuous: every such map can be unpacked, once dart 0 has no twin. *)
Definition judged_unpacks := forall d q e links,
  Kernel.judgeTriangulation d q e = Done links -> item (Kernel.Darts.edge d) 0 = 0 -> exists a, Unpacks d a.

End OfFlips.

(** * The proofs: their files, then one line for each statement *)
From Flipcert Require Judgement.
Definition judge_is_sound_proof : judge_is_sound := Judgement.judge_is_sound.
Definition isMapOf_is_sound_proof : isMapOf_is_sound := Judgement.isMapOf_is_sound.
Definition signs_are_exact_proof : signs_are_exact := Judgement.signs_are_exact.
From Flipcert Require Exact.
Definition integerOf_is_exact_proof : integerOf_is_exact := Exact.integerOf_spec.
From Flipcert Require Refuted NoTies.
Definition refusal_is_sound_proof : refusal_is_sound := Refuted.refusal_is_sound.
Definition start_is_sound_proof : start_is_sound := Refuted.start_is_sound.
Definition no_ties_is_unique_proof : no_ties_is_unique := NoTies.no_ties_is_unique.
From Flipcert Require Refinement Replaying Start.
Definition Split_refines_proof : Split_refines := Refinement.Split_refines.
Definition Merge_refines_proof : Merge_refines := Refinement.Merge_refines.
Definition Flip_refines_proof : Flip_refines := Refinement.Flip_refines.
Definition replay_is_sound_proof : replay_is_sound := Replaying.replay_is_sound.
Definition replay_from_judged_proof : replay_from_judged := Start.replay_from_judged.
Definition judged_unpacks_proof : judged_unpacks := Start.judged_unpacks.
