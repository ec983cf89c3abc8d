(** What the kernel's isMapOf finds out: the listed triangles are the map's first faces, in order. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Indexing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma wound_either_way a b c : 0 < orient a b c -> wound a b c = (a, b, c) /\ wound a c b = (a, b, c).
Proof.
  intros H. unfold wound. replace (orient a c b) with (- orient a b c) by (unfold orient; ring).
  destruct (Z.ltb_spec 0 (orient a b c)), (Z.ltb_spec 0 (- orient a b c)); (now split) || lia.
Qed.

Lemma faces_snoc m x : 1 <= x -> faces m 1 (x + 1) = faces m 1 x ++ if is_first m x then face_of m x :: nil else nil.
Proof. intros H. unfold faces. rewrite range_snoc, filter_app, map_app by lia. cbn [filter]. now destruct is_first. Qed.

Lemma branch_isAt coords site p (Q : bool -> Prop) : all_finite coords -> is_point coords site ->
  (point_at coords site = point_at coords p -> Q true) -> Q false -> ensures (Kernel.isAt coords site p) Q.
Proof.
  intros Hfinite Hsite Hyes Hno. apply ensures_bind, branch_isPoint; [assumption | intros Hp | exact Hno].
  now apply ensures_bind, ensures_bind, branch_samePoint.
Qed.

Section Listing.
  Variables (m : Darts) (listed : array Z).
  Notation corner i := (point_at (Darts.coords m) (item listed i)).

  (** The first h corners are those of the faces before dart x. *)
  Definition lists_before (x h : Z) : Prop :=
    0 <= h <= size listed /\ h mod 3 = 0 /\
    map (fun t => wound (corner (3 * t)) (corner (3 * t + 1)) (corner (3 * t + 2))) (range 0 (h / 3)) = faces m 1 x.

  Lemma lists_no_face x h : 1 <= x -> lists_before x h -> is_first m x = false -> lists_before (x + 1) h.
  Proof. intros Hx H E. unfold lists_before. now rewrite faces_snoc, E, app_nil_r. Qed.

  Lemma lists_a_face x h : 1 <= x -> lists_before x h -> is_first m x = true -> h + 3 <= size listed ->
    wound (corner h) (corner (h + 1)) (corner (h + 2)) = face_of m x -> lists_before (x + 1) (h + 3).
  Proof.
    intros Hx (Hh & Hwhole & Hbefore) Hfirst Hroom Hface.
    assert (3 * (h / 3) = h /\ (h + 3) / 3 = h / 3 + 1 /\ (h + 3) mod 3 = 0) as (Hstart & Hcount & Hwhole')
      by (Z.div_mod_to_equations; lia).
    split; [lia|]. split; [assumption|].
    rewrite faces_snoc, Hfirst, Hcount, range_snoc, map_app, Hbefore by lia. cbn [map]. now rewrite Hstart, Hface.
  Qed.

  Theorem isMapOf_spec : Indexed m -> size listed < dart_limit m ->
    (forall x, 0 < x <= size listed -> 0 < orient (fpoint m x) (fpoint m (next m x)) (fpoint m (previous m x))) ->
    ensures (Kernel.isMapOf m listed) (fun _ => triangles (Darts.coords m) listed = faces m 1 (size listed + 1)).
  Proof.
    intros Hm Hfits Hturns. pose proof (indexed_sizes m Hm) as Hsizes. pose proof (size_nonneg listed) as Hsize.
    unfold Kernel.isMapOf. run m. apply (ensures_loop lists_before); [lia | lia | now repeat split | |].
    - intros x h Hx Hbefore. pose proof (proj1 Hbefore) as Hh. assert (Hindex : is_index m x) by auto with indices.
      destruct (wound_either_way _ _ _ (Hturns x ltac:(lia))) as [Hstraight Hturned]. clear Hturns.
      run m; [|now apply lists_no_face].
      repeat (apply branch_isAt; [solve [in_bounds m] .. | intro |]; run m).
      all: apply lists_a_face; try easy; rewrite ?Z.add_0_r, ?Z.sub_0_r in *.
      + unfold face_of, fpoint in *. congruence.
      + replace (h + 1 + 1) with (h + 2) in * by lia. replace (h + 2 - 1) with (h + 1) in * by lia.
        unfold face_of, fpoint in *. congruence.
    - intros h (_ & _ & H). rewrite Z.max_r in H by lia. run m. now subst h.
  Qed.
End Listing.

Corollary isMapOf_again m q outer listed : Indexed m -> Triangulated m q outer -> size listed = last_dart q ->
  ensures (Kernel.isMapOf m listed) (fun _ => triangles (Darts.coords m) listed = mesh m q).
Proof.
  intros Hindexed Hmap Hsize. pose proof (layout m q outer Hmap) as Hlayout.
  rewrite (as_listed m q outer Hmap), <- Hsize. apply isMapOf_spec; [assumption | lia |].
  intros x Hx. apply (inner_turns m q outer Hmap). lia.
Qed.
