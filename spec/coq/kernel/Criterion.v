(** A triangulated map that keeps its constraints and has no illegal dart is Delaunay. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements Tiling Tables Soundness JS Meaning Runs Facts Faces.
Open Scope Z_scope.

Lemma edge_eqb_refl e : edge_eqb e e = true.
Proof. unfold edge_eqb, point_eqb. now rewrite !Z.eqb_refl. Qed.

(** The third corner of the inner face on the left of an edge. *)
Definition apex_of (m : Darts) (outer : Z) (e : edge) : option point :=
  option_map (fun x => fpoint m (previous m x)) (find (fun x => edge_eqb (edge_of m x) e) (range 1 outer)).

Section Criterion.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis triangulated : Triangulated m q outer.

  Let bounds := layout _ _ _ triangulated.

  Lemma apex_of_inner x : 0 < x < outer -> apex_of m outer (edge_of m x) = Some (fpoint m (previous m x)).
  Proof.
    intros Hx. unfold apex_of. destruct find as [y|] eqn:E.
    - apply find_some in E. destruct E as [Hy%in_range E%edge_eq].
      now rewrite (inner_darts_distinct _ _ _ triangulated y x) by (trivial; lia).
    - apply find_none with (x := x) in E; [now rewrite edge_eqb_refl in E | apply in_range; lia].
  Qed.

  Lemma apex_of_outer a b : In (a, b) (outline_of m outer) -> apex_of m outer (b, a) = None.
  Proof.
    intros Hab. unfold apex_of. destruct find as [x|] eqn:E; trivial.
    apply find_some in E. destruct E as [Hx%in_range E%edge_eq].
    destruct (inner_not_outer _ _ _ triangulated x); [lia | now rewrite E].
  Qed.

  Lemma fpoint_in_points x : 0 < x < dart_limit m -> In (fpoint m x) (points (Darts.coords m)).
  Proof.
    intros (Hsite & Hsize & _)%(sites_are_points _ _ _ triangulated). apply (in_map (point_at _)), in_range.
    clear - Hsite Hsize. Z.div_mod_to_equations. lia.
  Qed.

  Lemma mesh_corners_are_points t : In t (mesh m q) -> incl (corners t) (points (Darts.coords m)).
  Proof.
    intros (x & Hx & ->)%has_in%(has_face _ _ _ _ triangulated).
    destruct (inverses _ _ _ triangulated x) as (? & ? & _); [lia|].
    intros p [<-|[<-|[<-|[]]]]; apply fpoint_in_points; lia.
  Qed.

  Lemma mesh_not_empty : mesh m q <> nil.
  Proof.
    assert (H : has (mesh m q) (face_of m 1)) by (apply (has_face _ _ _ _ triangulated); exists 1; split; trivial; lia).
    intros E. now rewrite E in H.
  Qed.

  (** Two triangles that share an edge are the faces of twin darts. *)
  Lemma twin_faces a b c e : has (mesh m q) (a, b, c) -> has (mesh m q) (b, a, e) ->
    exists x, 0 < x <= last_dart q /\ twin m x <= last_dart q
    /\ a = fpoint m x /\ b = fpoint m (next m x) /\ c = fpoint m (previous m x) /\ e = fpoint m (previous m (twin m x)).
  Proof.
    rewrite !(has_face _ _ _ _ triangulated).
    intros (x & Hx & [= -> -> ->]) (y & Hy & [[Efrom Eto]%pair_equal_spec ->]%pair_equal_spec).
    destruct (twins _ _ _ triangulated x) as [Htwin _]; [lia|].
    pose proof (edge_of_twin _ _ _ triangulated x ltac:(lia)) as [Tfrom Tto]%pair_equal_spec.
    cbn [edge_of fst snd] in Tfrom, Tto.
    assert (y = twin m x) as -> by (apply (darts_distinct _ _ _ _ _ triangulated); [lia | lia | congruence ..]).
    now exists x.
  Qed.
End Criterion.

Lemma tiled_is_Delaunay m q outer fixed :
  Triangulated m q outer -> (forall a b, In (a, b) fixed -> made_of_edges (mesh m q) a b) ->
  (forall a b c e, has (mesh m q) (a, b, c) -> has (mesh m q) (b, a, e) -> 0 < circle a b c e -> on_a_constraint fixed a b) ->
  Delaunay (if Question.hull q then hull else outline) (points (Darts.coords m)) fixed (mesh m q).
Proof.
  intros H Hkept Hlegal. destruct (faces_tile _ _ _ H) as [K tiles].
  apply (tiling_is_Delaunay K _ _ _ _ (faces m (last_dart q + 1) outer) (outline_of m outer) (apex_of m outer));
    rewrite <- ?(mesh_and_filler _ _ _ H); trivial.
  - exact (mesh_not_empty _ _ _ H).
  - destruct (Question.hull q) eqn:E; [intros _ | easy].
    unfold faces. now rewrite (no_filler _ _ _ H E), range_empty by lia.
  - exact (mesh_corners_are_points _ _ _ H).
  - intros p (x & Hx & <-)%(points_used _ _ _ H). do 2 eexists. exact (has_inner _ _ _ H x Hx).
  - intros a b c (x & Hx & [= -> -> ->])%(has_face _ _ _ _ H).
    apply (apex_of_inner _ _ _ H). pose proof (layout _ _ _ H). lia.
  - exact (apex_of_outer _ _ _ H).
Qed.

Theorem map_is_Delaunay m q outer :
  Triangulated m q outer -> keeps_constraints m q -> no_dart_illegal m q ->
  Delaunay (if Question.hull q then hull else outline) (points (Darts.coords m)) (constraints m q) (mesh m q).
Proof.
  intros H Hkept Hlegal. apply (tiled_is_Delaunay m q outer _ H Hkept). intros a b c e Hc He.
  destruct (twin_faces m q outer H _ _ _ _ Hc He) as (x & Hx & Hinner & -> & -> & -> & ->). now apply Hlegal.
Qed.
