(** What numbering the darts face by face makes of [next] and [previous], and how the kernel computes them. *)
From Coq Require Import ZArith List Bool Lia.
From Flipcert Require Import JS Meaning Runs Facts.
From Flipcert Require Kernel.
Open Scope Z_scope.

Definition LaidOut (m : Darts) : Prop :=
  0 <= Darts.triangles m /\ Darts.outer m = 3 * Darts.triangles m + 1 /\ Darts.outer m < dart_limit m <= 2 ^ 28
  /\ size (Darts.site m) = dart_limit m.

Ltac thirds := Z.div_mod_to_equations; lia.

Section Layout.
  Variable m : Darts.
  Notation outer := (Darts.outer m).

  Lemma outer_next x : outer <= x -> next m x = if x + 1 <? dart_limit m then x + 1 else outer.
  Proof. intros H%Z.ltb_ge. unfold next. now rewrite H. Qed.

  Lemma outer_previous x : outer <= x -> previous m x = if x =? outer then dart_limit m - 1 else x - 1.
  Proof. intros H%Z.ltb_ge. unfold previous. now rewrite H. Qed.

  Lemma nextInTriangle_done x : 0 < x < outer -> outer <= 2 ^ 28 -> Kernel.nextInTriangle x = Done (next m x).
  Proof.
    intros Hx Hlimit. unfold Kernel.nextInTriangle, next. rewrite (proj2 (Z.ltb_lt x outer)), remainder_done by lia. cbn [bind].
    destruct (x mod 3 =? 0); cbn [Z.b2z]; repeat (rewrite whole_done by lia; cbn [bind]); f_equal; lia.
  Qed.

  Lemma previousInTriangle_done x : 0 < x < outer -> outer <= 2 ^ 28 -> Kernel.previousInTriangle x = Done (previous m x).
  Proof.
    intros Hx Hlimit. unfold Kernel.previousInTriangle, previous. rewrite (proj2 (Z.ltb_lt x outer)), remainder_done by lia.
    cbn [bind]. destruct (x mod 3 =? 1); cbn [Z.b2z]; repeat (rewrite whole_done by lia; cbn [bind]); f_equal; lia.
  Qed.

  Hypothesis laid_out : LaidOut m.

  Lemma nextInOuterFace_done x : outer <= x < dart_limit m -> Kernel.nextInOuterFace m x = Done (next m x).
  Proof.
    intros Hx. destruct laid_out as (? & ? & ? & Hsites). unfold Kernel.nextInOuterFace.
    rewrite outer_next, whole_done, Hsites by lia. cbn [bind]. now destruct (_ <? _).
  Qed.

  Lemma triangle_darts t : 0 <= t < Darts.triangles m -> let x := 3 * t + 1 in
    (next m x = x + 1 /\ next m (x + 1) = x + 2 /\ next m (x + 2) = x)
    /\ previous m x = x + 2 /\ previous m (x + 1) = x /\ previous m (x + 2) = x + 1.
  Proof.
    intros Ht x. destruct laid_out as (_ & Houter & _).
    assert (x mod 3 = 1 /\ (x + 1) mod 3 = 2 /\ (x + 2) mod 3 = 0) as (E1 & E2 & E3) by (subst x; clear; thirds).
    unfold next, previous. rewrite E1, E2, E3, !(proj2 (Z.ltb_lt _ outer)) by lia. cbn [Z.eqb Pos.eqb]. lia.
  Qed.

  (** To show something of every inner dart, show it of the three of each triangle. *)
  Lemma by_triangles (holds : Z -> Prop) :
    (forall t, 0 <= t < Darts.triangles m -> let x := 3 * t + 1 in holds x /\ holds (x + 1) /\ holds (x + 2)) ->
    forall x, 0 < x < outer -> holds x.
  Proof.
    intros Heach x Hx. destruct laid_out as (_ & Houter & _).
    assert (exists t, 0 <= t < Darts.triangles m /\ (x = 3 * t + 1 \/ x = 3 * t + 1 + 1 \/ x = 3 * t + 1 + 2))
      as (t & Ht & [->|[->| ->]]) by (exists ((x - 1) / 3); thirds); now apply Heach.
  Qed.

  Lemma inner_triangle last : last mod 3 = 0 -> forall x, 0 < x < outer ->
    0 < next m x < outer /\ (x <= last <-> next m x <= last) /\ next m x <> x /\ next m (next m x) = previous m x.
  Proof.
    intros Hlast. apply by_triangles. intros t Ht. destruct laid_out as (_ & Houter & _). cbv zeta.
    destruct (triangle_darts t Ht) as ((N1 & N2 & N3) & -> & -> & ->). repeat rewrite ?N1, ?N2, ?N3.
    clear N1 N2 N3. thirds.
  Qed.

  Lemma next_and_previous x : 0 < x < dart_limit m ->
    0 < next m x < dart_limit m /\ 0 < previous m x < dart_limit m
    /\ previous m (next m x) = x /\ next m (previous m x) = x.
  Proof.
    intros Hx. destruct laid_out as (? & ? & ? & _). destruct (Z.lt_ge_cases x outer) as [Hinner|Houter].
    - pattern x. apply by_triangles; [|lia]. intros t Ht. cbv zeta.
      destruct (triangle_darts t Ht) as ((N1 & N2 & N3) & P1 & P2 & P3).
      repeat rewrite ?N1, ?N2, ?N3, ?P1, ?P2, ?P3. lia.
    - rewrite (outer_next x), (outer_previous x) by assumption.
      destruct (Z.ltb_spec (x + 1) (dart_limit m)), (Z.eqb_spec x outer); rewrite outer_next, outer_previous by lia;
        destruct (_ =? _) eqn:Hfirst; destruct (_ <? _) eqn:Hlast;
        rewrite ?Z.eqb_eq, ?Z.eqb_neq, ?Z.ltb_lt, ?Z.ltb_ge in *; lia.
  Qed.

  Lemma faces_in_order n : 0 <= n -> n <= Darts.triangles m ->
    faces m 1 (3 * n + 1) = map (fun t => face_of m (3 * t + 1)) (range 0 n).
  Proof.
    intros Hn. pattern n. apply natlike_ind; [reflexivity | | exact Hn]. unfold Z.succ, faces. intros t Ht IH Hroom.
    destruct (triangle_darts t) as ((N1 & N2 & N3) & P1 & P2 & P3); [lia|].
    rewrite (range_snoc 0), map_app, <- IH by lia. replace (3 * (t + 1) + 1) with (3 * t + 1 + 1 + 1 + 1) by lia.
    cbn [map]. set (x := 3 * t + 1) in *.
    rewrite (range_snoc 1 (x + 1 + 1)), (range_snoc 1 (x + 1)), (range_snoc 1 x), <- !app_assoc by lia.
    rewrite filter_app, map_app. f_equal. replace (x + 1 + 1) with (x + 2) by lia. cbn [app filter]. unfold is_first.
    rewrite N1, N2, N3, P1, P2, P3, (proj2 (Z.ltb_ge (x + 1) x)), (proj2 (Z.ltb_ge (x + 2) x)) by lia.
    now rewrite !(proj2 (Z.ltb_lt x _)), andb_false_r by lia.
  Qed.
End Layout.
