(** When judge refuses with no_dart_illegal, the mesh is a triangulation; and what the kernel's isIllegal finds out. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements Geometry Tiling JS Meaning Answers Runs Facts Circle Faces Walks Constraints.
From Flipcert Require Import Criterion Conforms Stages LastRefusal.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma Delaunay_is_Triangulation d points fixed constraints mesh : Delaunay d points fixed mesh ->
  (forall a b, In (a, b) constraints -> made_of_edges mesh a b) -> Triangulation d points constraints mesh.
Proof. now intros []. Qed.

Lemma Illegal_is_not_Delaunay d points constraints mesh a b :
  Illegal constraints mesh a b -> ~ Delaunay d points constraints mesh.
Proof. intros (free & c & e & Hc & He & inside) D. exact (free (no_edge_illegal _ _ _ _ D a b c e Hc He inside)). Qed.

Lemma ends_are_between a b : between a a b /\ between a b b.
Proof. unfold between, orient. lia. Qed.

Section Refuted.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis T : Triangulated m q outer.

  (** So what is known of Delaunay meshes, circles aside, holds of every triangulation. *)
  Lemma Delaunay_with_all_fixed :
    Delaunay (if Question.hull q then hull else outline) (points (Darts.coords m)) (flat_map sides (mesh m q)) (mesh m q).
  Proof.
    apply (tiled_is_Delaunay m q outer _ T).
    - intros a b [c H]%in_sides. apply (along _ a b b c); [auto | apply ends_are_between | constructor].
    - intros a b c e H _ _. exists a, b. split; [apply in_sides; eauto | apply ends_are_between].
  Qed.

  Lemma link_at_edge x y : 0 < x <= last_dart q ->
    joins m q y (fpoint m x) (fpoint m (next m x)) -> y = x \/ y = twin m x.
  Proof.
    intros Hx [Hy ends]. pose proof (layout _ _ _ T). destruct (twin_reverses _ _ _ x T) as (? & _ & ? & ?); [lia|].
    destruct ends as [[? ?]|[? ?]]; [left | right]; apply (darts_distinct m q outer _ _ T); try congruence; trivial; lia.
  Qed.

  Theorem isIllegal_spec e links x : are_links m q (Evidence.chains e) links -> ensures (Kernel.isIllegal m q e x)
    (fun yes => yes = true -> Illegal (constraints m q) (mesh m q) (fpoint m x) (fpoint m (twin m x))).
  Proof.
    intros linked. pose proof (map_sizes _ _ _ T) as Hsizes. unfold Kernel.isIllegal. fold (last_dart q). cbv zeta.
    destruct (Z.ltb_spec x 1); [now run_on m|]. destruct (Z.ltb_spec (last_dart q) x); [now run_on m|].
    destruct (twin_reverses _ _ _ x T) as (Htwin & _ & from & to); [lia|].
    destruct (inverses _ _ _ T x) as (_ & Hapex & _); [lia|]. destruct (inverses _ _ _ T _ Htwin) as (_ & Hopposite & _).
    run_on m; [discriminate|].
    pose proof linked as (Hlinks & Hsize & _).
    apply (ensures_loop (fun stop _ => forall link, 0 <= link < stop ->
      item (Evidence.chains e) link <> x /\ item (Evidence.chains e) link <> twin m x)); [lia | lia | intros; lia | |].
    { intros link _ Hlink earlier. run_on m; try discriminate.
      intros other Hother. destruct (Z.eq_dec other link) as [->|]; [auto | apply earlier; lia]. }
    intros _ unlinked. run_on m. call circleSide_spec ltac:(apply (sites_are_points _ _ _ T); lia).
    intros sign ->. run_on m. intros inside%Z.ltb_lt%Z.sgn_pos. rewrite Z.sgn_sgn, Z.sgn_pos_iff in inside. split.
    - rewrite from. intros (link & Hlink & at_edge%link_at_edge)%(fixed_edge_is_link m q outer _ _ T Delaunay_with_all_fixed _ _ _ linked); [|lia ..].
      specialize (unlinked link). lia.
    - exists (fpoint m (previous m x)), (fpoint m (previous m (twin m x))). split; [|split; [|exact inside]];
        apply (has_face _ _ _ _ T); [exists x | exists (twin m x)]; unfold face_of; (split; [lia | congruence]).
  Qed.
End Refuted.

Theorem start_is_sound m q e : ensures (Kernel.judgeTriangulation m q e) (fun _ =>
  all_finite (Darts.coords m)
  /\ Triangulation (if Question.hull q then hull else outline) (points (Darts.coords m)) (constraints m q) (mesh m q)
  /\ (Question.hasRegion q = true -> Covers (segments (Darts.coords m) (Question.region q)) (mesh m q))).
Proof.
  apply (weaken _ _ _ (judgeTriangulation_spec m q e)). intros links (_ & T & kept & covers & _).
  pose proof (Delaunay_with_all_fixed m q _ T) as D. split; [exact (coords_finite _ _ _ T)|].
  split; [exact (Delaunay_is_Triangulation _ _ _ _ _ D kept) | intros asked; exact (covers asked _ _ D)].
Qed.

Theorem refusal_is_sound m q e : Kernel.judge m q e = Refused "no_dart_illegal" ->
  all_finite (Darts.coords m)
  /\ Triangulation (if Question.hull q then hull else outline) (points (Darts.coords m)) (constraints m q) (mesh m q)
  /\ (Question.hasRegion q = true -> Covers (segments (Darts.coords m) (Question.region q)) (mesh m q))
  /\ forall x, ensures (Kernel.isIllegal m q e x) (fun yes => yes = true ->
       Illegal (constraints m q) (mesh m q) (fpoint m x) (fpoint m (twin m x))
       /\ forall d, ~ Delaunay d (points (Darts.coords m)) (constraints m q) (mesh m q)).
Proof.
  intros [links E]%last_refusal. pose proof (judgeTriangulation_spec m q e) as H. rewrite E in H.
  destruct H as (_ & T & kept & covers & linked). pose proof (Delaunay_with_all_fixed m q _ T) as D.
  split; [exact (coords_finite _ _ _ T)|]. split; [exact (Delaunay_is_Triangulation _ _ _ _ _ D kept)|].
  split; [intros asked; exact (covers asked _ _ D)|].
  intros x. apply (weaken _ _ _ (isIllegal_spec m q _ T e links x linked)). intros yes illegal said.
  split; [auto | intros d; exact (Illegal_is_not_Delaunay _ _ _ _ _ _ (illegal said))].
Qed.
