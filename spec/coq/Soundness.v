(** If the checker accepts, the mesh is Delaunay in the sense of Statements.v. *)
From Coq Require Import ZArith List Bool Lia.
From Flipcert Require Import Statements Geometry Boundary Tiling Reach Tables Checker.
Import ListNotations.
Open Scope Z_scope.

Ltac conjuncts :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

Lemma each {A} {test : A -> bool} {l} : forallb test l = true -> forall x, In x l -> test x = true.
Proof. apply forallb_forall. Qed.

Lemma betweenb_sound a m b : betweenb a m b = true -> between a m b.
Proof. intros [H1%Z.eqb_eq H2%Z.leb_le]%andb_prop. now split. Qed.

Lemma precedesb_sound a b : precedesb a b = true -> precedes a b.
Proof. unfold precedesb. now rewrite orb_true_iff, andb_true_iff, !Z.ltb_lt, Z.eqb_eq. Qed.

Lemma is_chain_sound z edges : forall a, is_chain a z edges = true -> chain a z edges.
Proof.
  induction edges as [|[a' b] [|[b' c] rest] IH]; [easy| |]; intros a [->%point_eq H]%andb_prop.
  - rewrite (point_eq _ _ H). constructor.
  - apply andb_prop in H. destruct H as [Hturn%Z.leb_le H%IH].
    assert (b' = b) as -> by now inversion H. now constructor.
Qed.

Lemma convex_boundary_sound e : convex_boundary e = true -> exists K, convex K (boundary e).
Proof.
  intros [[[H1 H2]%andb_prop H3]%andb_prop H4]%andb_prop.
  apply (boundary_convex (least e) (greatest e)); auto using is_chain_sound; intros [a b] H; apply precedesb_sound.
  - exact (each H2 _ H).
  - exact (each H4 _ H).
Qed.

Lemma is_key_sound mesh a b : is_key (apexes mesh) (a, b) = true -> exists c, has mesh (a, b, c).
Proof. unfold is_key. destruct lookup as [c|] eqn:E; [|easy]. exists c. exact (lookup_sound _ _ _ E). Qed.

Lemma follows_sound mesh b stops : forall a, follows (apexes mesh) a b stops = true -> made_of_edges mesh a b.
Proof.
  induction stops as [|m rest IH]; intros a; [intros ->%point_eq; constructor|].
  intros [[Hedge%orb_prop Hm%betweenb_sound]%andb_prop Hrest%IH]%andb_prop.
  destruct Hedge as [[c H]%is_key_sound|[c H]%is_key_sound]; apply (along _ a m b c); auto.
Qed.

Lemma all_follow_sound mesh constraints :
  forall chains, all_follow (apexes mesh) constraints chains = true ->
  forall a b, In (a, b) constraints -> made_of_edges mesh a b.
Proof.
  induction constraints as [|[u v] rest IH]; [easy|].
  intros chains [H1 H2]%andb_prop a b [[= <- <-]|H]; eauto using follows_sound.
Qed.

Lemma is_fixed_sound constraints e a b :
  is_fixed (table_of (constraint_edges constraints e)) (a, b) = true ->
  exists u v, In (u, v) constraints /\ between u a v /\ between u b v.
Proof.
  unfold is_fixed. destruct lookup as [[u v]|] eqn:E; [|easy].
  intros [Ha%betweenb_sound Hb%betweenb_sound]%andb_prop. exists u, v. split; auto.
  apply lookup_sound, in_flat_map in E. destruct E as ([c stops] & Hc%in_combine_l & E).
  apply in_map_iff in E. now destruct E as (side & [= _ <-] & _).
Qed.

Lemma no_dart_illegal_sound fixed e mesh :
  no_dart_illegal fixed e mesh = true ->
  (forall a b c, has mesh (a, b, c) -> lookup (apexes mesh) (a, b) = Some c)
  /\ (forall a b, In (a, b) (boundary e) -> lookup (apexes mesh) (b, a) = None)
  /\ forall a b c d, has mesh (a, b, c) -> has mesh (b, a, d) -> 0 < circle a b c d -> fixed (a, b) = true.
Proof.
  intros [Hlegal Houter]%andb_prop.
  assert (Hapex : forall a b c, has mesh (a, b, c) -> lookup (apexes mesh) (a, b) = Some c).
  { intros a b c H%(each Hlegal). destruct (lookup _ (a, b)); [|easy].
    f_equal. apply point_eq. destruct lookup; now conjuncts. }
  repeat split; trivial.
  - intros a b H%(each Houter). unfold is_key, swap in H. cbn [fst snd] in H. now destruct lookup.
  - intros a b c d H Hd Hin. pose proof (each Hlegal _ H) as L. cbv beta iota in L.
    rewrite (Hapex _ _ _ H), (Hapex _ _ _ Hd) in L. apply andb_prop in L.
    destruct L as [_ [L%Z.leb_le|L]%orb_prop]; [lia | trivial].
Qed.

Lemma corner_first T p : In p (flat_map corners T) -> exists b c, has T (p, b, c).
Proof.
  intros ([[a b] c] & H%has_in & [<-|[<-|[<-|[]]]])%in_flat_map; eauto using has_rotate.
Qed.

Lemma mean_weight l : l <> [] -> 0 < rw (mean l).
Proof.
  assert (H : forall l, 0 <= rw (mean l)) by (intros k; induction k; cbn [mean rw]; lia).
  destruct l as [|p l]; [easy|]. specialize (H l). cbn [mean rw]. lia.
Qed.

(** A mesh that is part of a tiling, and passes the local tests, is Delaunay. *)
Lemma tiling_is_Delaunay K d points constraints mesh rest B (apex : edge -> option point) :
  tiling K (mesh ++ rest) B -> mesh <> [] -> (d = hull -> rest = []) ->
  (forall t, In t mesh -> incl (corners t) points) ->
  (forall p, In p points -> exists b c, has (mesh ++ rest) (p, b, c)) ->
  (forall a b c, has mesh (a, b, c) -> apex (a, b) = Some c) ->
  (forall a b, In (a, b) B -> apex (b, a) = None) ->
  (forall a b, In (a, b) constraints -> made_of_edges mesh a b) ->
  (forall a b c e, has mesh (a, b, c) -> has mesh (b, a, e) -> 0 < circle a b c e ->
   exists u v, In (u, v) constraints /\ between u a v /\ between u b v) ->
  Delaunay d points constraints mesh.
Proof.
  intros tiles Hsome Hrest Hgiven Hcorner Hinner Houter Hkept Hfixed.
  assert (Honly : forall p t, In p points -> In t mesh -> in_closed t (lift p) -> In p (corners t)).
  { intros p t (b & c & Hp)%Hcorner Ht. apply (only_corners _ _ _ tiles p b c); auto using has_in, in_or_app. }
  assert (Hwhole : d = hull -> mesh ++ rest = mesh) by (intros ->%Hrest; apply app_nil_r).
  split; trivial.
  - intros a b c H. apply (all_ccw _ _ _ tiles). auto using in_or_app.
  - exact (part_disjoint _ _ _ tiles mesh rest eq_refl).
  - (* All the triangles, stepping toward a point of the hull. *)
    intros Hd l Hl Hincl. rewrite (Hwhole Hd) in *.
    assert (exists t, In t mesh) as [[[a b] c] Ht] by (destruct mesh as [|t ?]; [easy | exists t; now left]).
    destruct (reach K mesh _ tiles _ Hinner Houter (fun _ _ _ => true) (mean l) (mean_weight l Hl))
      with (a := a) (b := b) (c := c) as (x & y & z & ? & _ & ?); eauto.
    intros u v Huv. apply (mean_within _ _ _ tiles); auto.
  - (* The triangles with p in their circles: one would hold p, which would be its corner, on its circle. *)
    intros Hd -> a b c p Ht Hp. rewrite (Hwhole Hd) in *. apply Z.nlt_ge. intros Hin.
    destruct (reach K mesh _ tiles _ Hinner Houter (fun a b c => 0 <? circle a b c p) (lift p) Z.lt_0_1)
      with (a := a) (b := b) (c := c) as (x & y & z & Hxyz & Hchosen%Z.ltb_lt & Hholds); trivial.
    + intros x y z. now rewrite circle_rotate.
    + intros u v Huv. rewrite side_lift. destruct (Hcorner p Hp) as (x & y & H).
      exact (corner_within _ _ _ tiles p x y u v H Huv).
    + intros u v x y Hx Hy. rewrite side_lift, !Z.ltb_lt.
      apply step_toward; try now apply (has_ccw _ _ _ tiles).
      apply Z.nlt_ge. intros H%(Hfixed _ _ _ _ Hx Hy). now destruct H as (? & ? & [] & _).
    + now apply Z.ltb_lt.
    + assert (circle x y z p = 0); [|lia]. destruct (Honly p _ Hp Hxyz Hholds) as [<-|[<-|[<-|[]]]]; algebra.
Qed.

Theorem check_sound d points constraints mesh e :
  check d points constraints mesh e = true -> Delaunay d points constraints mesh.
Proof.
  unfold check.
  intros [[[[[[Hsome Hfiller]%andb_prop Hconvex]%andb_prop _]%andb_prop _]%andb_prop Hmesh]%andb_prop Hlegal]%andb_prop.
  destruct (convex_boundary_sound _ Hconvex) as [K HK].
  destruct (no_dart_illegal_sound _ _ _ Hlegal) as (Hinner & Houter & Hfixed).
  revert Hmesh.
  intros [[[[Hccw Hpaired]%andb_prop Hused%subset_sound]%andb_prop Hgiven%subset_sound]%andb_prop Hchains]%andb_prop.
  assert (tiles : tiling K (mesh ++ filler e) (boundary e)).
  { split; auto using same_edges_sound. intros a b c H. apply Z.ltb_lt, (each Hccw _ H). }
  apply (tiling_is_Delaunay K _ _ _ _ (filler e) (boundary e) (lookup (apexes mesh))); auto using corner_first.
  - now destruct mesh.
  - intros ->. now destruct (filler e).
  - intros t Ht p Hp. apply Hgiven, in_flat_map. eauto using in_or_app.
  - exact (all_follow_sound _ _ _ Hchains).
  - intros a b c s H1 H2 H3. eapply is_fixed_sound, Hfixed; eauto.
Qed.
