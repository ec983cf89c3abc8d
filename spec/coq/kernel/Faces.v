(** From darts to triangles: the faces of a triangulated map tile its outline. *)
From Coq Require Import ZArith List Bool Lia Permutation.
From Flipcert Require Import Statements Geometry Tiling JS Meaning Runs Facts Outline.
Import ListNotations.
Open Scope Z_scope.

(** * Lists *)

Lemma flat_map_distinct {A B} (f : A -> list B) l :
  NoDup l -> (forall x, In x l -> NoDup (f x)) ->
  (forall x y z, In x l -> In y l -> In z (f x) -> In z (f y) -> x = y) -> NoDup (flat_map f l).
Proof.
  induction 1 as [|x l Hx _ IH]; intros Heach Hapart; cbn [flat_map]; [constructor|].
  assert (Hnew : forall z, In z (f x) -> ~ In z (flat_map f l)).
  { intros z Hz (y & Hy & Hzy)%in_flat_map. rewrite (Hapart x y z) in Hx; auto with datatypes. }
  induction (Heach x (in_eq _ _)) as [|z k Hz _ IHk]; [apply IH; eauto with datatypes|].
  cbn [app]. constructor; [|auto with datatypes]. intros [H|H]%in_app_or; [easy | now apply (Hnew z (in_eq _ _))].
Qed.

Lemma pairs_of_map {A B} (Q : B -> B -> Prop) (f : A -> B) l :
  ForallOrdPairs Q (map f l) -> ForallOrdPairs (fun x y => Q (f x) (f y)) l.
Proof. induction l; intros H; inversion H; constructor; [now apply Forall_map | auto]. Qed.

(** * Triangles *)

Lemma sides_of_rotations T : flat_map sides T = map fst (flat_map rotations T).
Proof. induction T as [|[[a b] c] T IH]; cbn; [|rewrite IH]; reflexivity. Qed.

(** Two triangles on the same side of an edge overlap near its middle. *)
Lemma same_side_overlap a b c d :
  ccw a b c -> ccw a b d -> exists r, 0 < rw r /\ in_interior (a, b, c) r /\ in_interior (a, b, d) r.
Proof.
  unfold ccw. intros Hc Hd.
  destruct (nudge (sides (a, b, c) ++ sides (a, b, d)) (mean [a; b]) (lift c) eq_refl Z.lt_0_1) as (r & Hr & H).
  assert (Hab : 0 < side a b r).
  { destruct (H a b (in_eq _ _)) as (_ & _ & E). now rewrite E, side_lift by (cbn [mean]; algebra). }
  assert (Hmiddle : forall p, side b p (mean [a; b]) = orient a b p /\ side p a (mean [a; b]) = orient a b p)
    by (split; cbn [mean]; algebra).
  destruct (Hmiddle c), (Hmiddle d). exists r.
  repeat split; trivial; (apply H; [cbn; auto 7 | congruence]).
Qed.

(** * The three darts of a face *)

Definition darts_round (m : Darts) (x : Z) : list Z := [x; next m x; previous m x].
Definition edge_of (m : Darts) (x : Z) : edge := (fpoint m x, fpoint m (next m x)).

Section Faces.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis triangulated : Triangulated m q outer.

  Let bounds := layout _ _ _ triangulated.

  Lemma three_cycle x : 0 < x < outer ->
    next m (next m x) = previous m x /\ previous m (next m x) = x
    /\ next m (previous m x) = x /\ previous m (previous m x) = next m x.
  Proof.
    intros Hx. destruct (inner_faces _ _ _ triangulated x Hx) as (Hnext & _ & _ & E).
    destruct (inverses _ _ _ triangulated x) as (_ & _ & ? & ?); [lia|].
    destruct (inverses _ _ _ triangulated (next m x)) as (_ & _ & ? & _); [lia|].
    repeat split; congruence.
  Qed.

  Lemma three_darts x : 0 < x < outer -> next m x <> x /\ previous m x <> x /\ previous m x <> next m x.
  Proof.
    intros Hx. destruct (inner_faces _ _ _ triangulated x Hx) as (_ & _ & ? & _).
    destruct (three_cycle x Hx) as (? & ? & ? & ?). repeat split; congruence.
  Qed.

  Lemma rotations_round x : 0 < x < outer -> rotations (face_of m x) = map (face_of m) (darts_round m x).
  Proof. intros (E1 & E2 & E3 & E4)%three_cycle. unfold face_of. cbn. now rewrite E1, E2, E3, E4. Qed.

  Lemma same_round x y z : 0 < x < outer -> In y (darts_round m x) -> In z (darts_round m x) -> In z (darts_round m y).
  Proof.
    intros (E1 & E2 & E3 & E4)%three_cycle [<-|[<-|[<-|[]]]]; cbn; rewrite ?E1, ?E2, ?E3, ?E4; tauto.
  Qed.

  Lemma is_first_least x : is_first m x = true <-> x < next m x /\ x < previous m x.
  Proof. unfold is_first. now rewrite andb_true_iff, !Z.ltb_lt. Qed.

  Lemma first_exists x : 0 < x < outer -> exists y, In y (darts_round m x) /\ is_first m y = true.
  Proof.
    intros Hx. destruct (three_cycle x Hx) as (E1 & E2 & E3 & E4). pose proof (three_darts x Hx) as Hdistinct.
    assert (is_first m x = true \/ is_first m (next m x) = true \/ is_first m (previous m x) = true) as [H|[H|H]]
      by (rewrite !is_first_least, E1, E2, E3, E4; clear - Hdistinct; lia);
      eexists; (split; [|exact H]); cbn; auto.
  Qed.

  (** * The faces of the darts below a limit, where those darts make whole faces *)

  Definition whole_faces (limit : Z) : Prop := limit <= outer /\ forall x, 0 < x < limit -> 0 < next m x < limit.

  Lemma whole_inner : whole_faces outer.
  Proof. split; [lia|]. intros x Hx. now apply (inner_faces _ _ _ triangulated). Qed.

  Lemma whole_mesh : whole_faces (last_dart q + 1).
  Proof. split; [lia|]. intros x Hx. pose proof (inner_faces _ _ _ triangulated x). lia. Qed.

  Lemma round_within limit x y : whole_faces limit -> 0 < x < limit -> In y (darts_round m x) -> 0 < y < limit.
  Proof.
    intros [Hlimit Hclosed] Hx [<-|[<-|[<-|[]]]]; auto. destruct (three_cycle x) as [<- _]; [lia | auto].
  Qed.

  Let firsts (limit : Z) : list Z := filter (is_first m) (range 1 limit).

  Lemma in_firsts limit x : In x (firsts limit) <-> 0 < x < limit /\ is_first m x = true.
  Proof. unfold firsts. rewrite filter_In, in_range. split; intros [? ?]; split; trivial; lia. Qed.

  Lemma listed_round limit x :
    whole_faces limit -> 0 < x < limit -> exists y, In y (firsts limit) /\ In x (darts_round m y).
  Proof.
    intros Hwhole Hx. assert (Hinner : 0 < x < outer) by (destruct Hwhole; lia).
    destruct (first_exists x Hinner) as (y & Hy & Hfirst). exists y. rewrite in_firsts.
    split; [eauto using round_within | apply (same_round x); trivial; now left].
  Qed.

  Lemma rounds_partition limit :
    whole_faces limit -> Permutation (flat_map (darts_round m) (firsts limit)) (range 1 limit).
  Proof.
    intros Hwhole. pose proof (proj1 Hwhole) as Hlimit. apply NoDup_Permutation; [|apply range_distinct|].
    - apply flat_map_distinct; [apply NoDup_filter, range_distinct | |].
      + intros x [Hx _]%in_firsts. destruct (three_darts x) as (? & ? & ?); [lia|]. repeat constructor; cbn; tauto.
      + intros x y z [Hx Fx%is_first_least]%in_firsts [Hy Fy%is_first_least]%in_firsts Hzx Hzy.
        pose proof (round_within _ _ _ Hwhole Hx Hzx) as Hz.
        assert (In x (darts_round m z)) by (apply (same_round x); [lia | trivial | now left]).
        assert (In y (darts_round m z)) by (apply (same_round y); [lia | trivial | now left]).
        assert (In x (darts_round m y) /\ In y (darts_round m x)) as Hboth
          by (split; apply (same_round z); trivial; lia).
        cbn in Hboth. clear - Hboth Fx Fy. lia.
    - intros x. rewrite in_flat_map, in_range. split.
      + intros (y & [Hy _]%in_firsts & Hx). pose proof (round_within _ _ _ Hwhole Hy Hx). lia.
      + intros Hx. apply listed_round; trivial. lia.
  Qed.

  Lemma rotations_are_darts limit :
    whole_faces limit -> Permutation (flat_map rotations (faces m 1 limit)) (map (face_of m) (range 1 limit)).
  Proof.
    intros Hwhole. rewrite <- (rounds_partition limit Hwhole).
    unfold faces. rewrite 2 flat_map_concat_map, concat_map, 2 map_map. apply Permutation_refl'. f_equal.
    apply map_ext_in. intros x [Hx _]%in_firsts. apply rotations_round. destruct Hwhole. lia.
  Qed.

  Lemma faces_have limit t :
    whole_faces limit -> (has (faces m 1 limit) t <-> exists x, 0 < x < limit /\ t = face_of m x).
  Proof.
    intros Hwhole. unfold has. rewrite (rotations_are_darts limit Hwhole), in_map_iff. setoid_rewrite in_range.
    split; intros (x & ? & ?); exists x; split; auto; lia.
  Qed.

  Lemma faces_sides limit :
    whole_faces limit -> Permutation (flat_map sides (faces m 1 limit)) (map (edge_of m) (range 1 limit)).
  Proof. intros Hwhole. now rewrite sides_of_rotations, (rotations_are_darts limit Hwhole), map_map. Qed.

  Lemma has_inner x : 0 < x < outer -> has (faces m 1 outer) (face_of m x).
  Proof. intros Hx. apply (faces_have _ _ whole_inner). eauto. Qed.

  Lemma mesh_and_filler : faces m 1 outer = mesh m q ++ faces m (last_dart q + 1) outer.
  Proof.
    rewrite (as_listed _ _ _ triangulated). unfold faces.
    now rewrite (range_split 1 (last_dart q + 1) outer), filter_app, map_app by lia.
  Qed.

  (** * The tiling *)

  Lemma edge_of_twin x : 0 < x < dart_limit m -> edge_of m (twin m x) = swap (edge_of m x).
  Proof.
    intros Hx. destruct (twins _ _ _ triangulated x Hx) as (Htwin & _ & E). unfold edge_of.
    now rewrite <- (vertices _ _ _ triangulated _ Htwin), E, (vertices _ _ _ triangulated x Hx).
  Qed.

  Lemma twin_permutes : Permutation (range 1 (dart_limit m)) (map (twin m) (range 1 (dart_limit m))).
  Proof.
    apply NoDup_Permutation_bis; [apply range_distinct | now rewrite map_length|].
    intros x Hx%in_range. destruct (twins _ _ _ triangulated x) as (Htwin & _ & <-); [lia|].
    apply in_map, in_range. lia.
  Qed.

  Lemma all_darts :
    Permutation (darts (faces m 1 outer) (outline_of m outer)) (map (edge_of m) (range 1 (dart_limit m))).
  Proof.
    rewrite (range_split 1 outer (dart_limit m)), map_app by lia.
    apply Permutation_app; [apply faces_sides, whole_inner|]. unfold outline_of. now rewrite map_map.
  Qed.

  Theorem faces_tile : exists K, tiling K (faces m 1 outer) (outline_of m outer).
  Proof.
    destruct (outline_convex _ _ _ triangulated) as [K HK]. exists K. split; trivial.
    - intros a b c (x & Hx & [= -> -> ->])%has_in%(faces_have _ _ whole_inner).
      exact (inner_turns _ _ _ triangulated x Hx).
    - rewrite all_darts. rewrite twin_permutes at 1. rewrite !map_map. apply Permutation_refl', map_ext_in.
      intros x Hx%in_range. apply edge_of_twin. lia.
  Qed.

  Lemma overlapping_faces x y r :
    0 < x < outer -> 0 < y < outer -> 0 < rw r -> in_interior (face_of m x) r -> in_interior (face_of m y) r ->
    In y (darts_round m x).
  Proof.
    intros Hx Hy Hr Ix Iy. destruct faces_tile as [K tiles].
    assert (Hback : forall u z, In u (firsts outer) -> In z (darts_round m u) ->
                    in_interior (face_of m z) r -> in_interior (face_of m u) r).
    { intros u z [Hu _]%in_firsts Hz%(in_map (face_of m)). rewrite <- (rotations_round u Hu) in Hz.
      destruct Hz as [<-|[<-|[<-|[]]]]; cbn; tauto. }
    destruct (listed_round _ x whole_inner Hx) as (u & Hu & Hxu), (listed_round _ y whole_inner Hy) as (v & Hv & Hyv).
    pose proof (pairs_of_map _ _ _ (part_disjoint _ _ _ tiles _ [] (app_nil_end _))) as Hdisjoint.
    destruct (ForallOrdPairs_In Hdisjoint u v Hu Hv) as [->|[H|H]]; [|destruct (H r Hr); eauto ..].
    apply (same_round v); trivial. now apply in_firsts.
  Qed.

  Lemma inner_darts_distinct x y : 0 < x < outer -> 0 < y < outer -> edge_of m x = edge_of m y -> x = y.
  Proof.
    intros Hx Hy [Efrom Eto]%pair_equal_spec.
    pose proof (inner_turns _ _ _ triangulated x Hx) as Cx. pose proof (inner_turns _ _ _ triangulated y Hy) as Cy.
    rewrite <- Efrom, <- Eto in Cy. destruct (same_side_overlap _ _ _ _ Cx Cy) as (r & Hr & Ix & Iy).
    rewrite Efrom, Eto in Iy.
    (* They are darts of one face, whose corners differ. *)
    destruct (overlapping_faces x y r Hx Hy Hr Ix Iy) as [E|[<-|[<-|[]]]]; trivial;
      rewrite Efrom in Cx; apply Z.lt_neq in Cx; destruct Cx; algebra.
  Qed.

  (** The third corner would be outside the outline. *)
  Lemma inner_not_outer x : 0 < x < outer -> ~ In (swap (edge_of m x)) (outline_of m outer).
  Proof.
    intros Hx Hout. destruct faces_tile as [K tiles]. pose proof (inner_turns _ _ _ triangulated x Hx) as Hturn.
    pose proof (has_rotate _ _ _ _ (has_rotate _ _ _ _ (has_inner x Hx))) as Hhas.
    pose proof (corner_within _ _ _ tiles _ _ _ _ _ Hhas Hout) as H. cbn [edge_of fst snd] in H.
    rewrite orient_swap in H. lia.
  Qed.
End Faces.

Lemma has_face m q outer t :
  Triangulated m q outer -> (has (mesh m q) t <-> exists x, 0 < x <= last_dart q /\ t = face_of m x).
Proof.
  intros H. rewrite (as_listed _ _ _ H), (faces_have _ _ _ H _ _ (whole_mesh _ _ _ H)).
  split; intros (x & ? & ?); exists x; split; trivial; lia.
Qed.

Lemma sides_are_darts m q outer : Triangulated m q outer ->
  Permutation (flat_map sides (mesh m q))
    (map (fun x => (fpoint m x, fpoint m (next m x))) (range 1 (last_dart q + 1))).
Proof. intros H. rewrite (as_listed _ _ _ H). exact (faces_sides _ _ _ H _ (whole_mesh _ _ _ H)). Qed.

(** No two darts run between the same two points. *)
Lemma darts_distinct m q outer x y : Triangulated m q outer -> 0 < x < outer -> 0 < y < dart_limit m ->
  fpoint m x = fpoint m y -> fpoint m (next m x) = fpoint m (next m y) -> x = y.
Proof.
  intros H Hx Hy Efrom Eto. destruct (Z_lt_le_dec y outer).
  - apply (inner_darts_distinct _ _ _ H); [lia .. | unfold edge_of; congruence].
  - destruct (inner_not_outer _ _ _ H x Hx). apply in_map_iff. exists y. unfold edge_of. rewrite Efrom, Eto, in_range.
    split; [reflexivity | lia].
Qed.
