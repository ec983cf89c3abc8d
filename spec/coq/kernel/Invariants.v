(** What the kernel's requireMap and requireWellembedded find out. *)
From Coq Require Import ZArith Bool Lia Floats.
From Flipcert Require Import Statements Geometry Boundary JS Meaning Runs Facts Exact Orientation Layout Indexing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma order_same a : order a a = 0.
Proof. unfold order. now rewrite Z.eqb_refl, Z.sub_diag. Qed.

Lemma precedes_order a b : precedes a b -> order b a = 1.
Proof. unfold precedes, order. destruct (Z.eqb_spec (px b) (px a)); lia. Qed.

Section Invariants.
  Variable m : Darts.
  Notation outer := (Darts.outer m).

  Definition has_site (points x : Z) : Prop := 0 <= item (Darts.site m) x < points.

  Theorem requireMap_spec points : ensures (Kernel.requireMap m points)
    (fun _ => LaidOut m /\ forall x, is_dart m x -> has_twin m x /\ has_site points x).
  Proof.
    pose proof (size_nonneg (Darts.edge m)) as Hsize. unfold Kernel.requireMap, Kernel.LIMIT.
    assert (Hedges : size (Darts.edge m) = dart_limit m) by reflexivity. run m.
    apply (ensures_each (fun x => has_twin m x /\ has_site points x)); [lia | |].
    - intros x Hx. run m. unfold has_twin, has_site, is_dart. lia.
    - intros Heach. run m. split; [unfold LaidOut; lia|]. intros x Hx. apply Heach. unfold is_dart in Hx. lia.
  Qed.

  Hypothesis indexed : Indexed m.

  Definition never_left (x : Z) : Prop :=
    fpoint m x <> fpoint m (next m x) /\ orient (fpoint m (previous m x)) (fpoint m x) (fpoint m (next m x)) <= 0.

  Definition turns_left (x : Z) : Prop := 0 < orient (fpoint m x) (fpoint m (next m x)) (fpoint m (previous m x)).

  Definition meets_twin (x : Z) : Prop := fpoint m (twin m x) = fpoint m (next m x).

  Definition runs_clockwise : Prop :=
    exists least, forall x, outer <= x < dart_limit m -> never_left x /\ (is_minimum m x -> x = least).

  (** What requireConvex knows when it comes to dart i. *)
  Definition convex_before (i minima : Z) : Prop :=
    0 <= minima <= 1 /\ exists least, forall x, outer <= x < i ->
    never_left x /\ (is_minimum m x -> minima = 1 /\ x = least).

  Lemma convex_passes i minima :
    convex_before i minima -> never_left i -> ~ is_minimum m i -> convex_before (i + 1) minima.
  Proof.
    intros (Hminima & least & Hbefore) Hturn Hno. split; [assumption|]. exists least. intros x Hx.
    destruct (Z.eq_dec x i) as [->|]; [tauto | apply Hbefore; lia].
  Qed.

  Lemma convex_counts i minima :
    convex_before i minima -> never_left i -> minima + 1 <= 1 -> convex_before (i + 1) (minima + 1).
  Proof.
    intros (Hminima & least & Hbefore) Hturn Hnone. split; [lia|]. exists i. intros x Hx.
    destruct (Z.eq_dec x i) as [->|]; [split; [assumption | lia]|].
    destruct (Hbefore x) as [Hleft Hleast]; [lia|]. split; [assumption|].
    intros Hminimum%Hleast. lia.
  Qed.

  Lemma never_left_by_signs x : order (fpoint m x) (fpoint m (next m x)) <> 0 ->
    Z.sgn (orient (fpoint m (previous m x)) (fpoint m x) (fpoint m (next m x))) <= 0 -> never_left x.
  Proof. intros Horder Hsign. split; [|lia]. intros E. now rewrite E, order_same in Horder. Qed.

  Ltac run_orientation := call orientation_spec ltac:(auto with indices); intros ? ->; run m.

  Lemma requireConvex_spec : ensures (Kernel.requireConvex m) (fun _ => runs_clockwise).
  Proof.
    destruct (indexed_layout m indexed) as (? & ? & ? & Hsites). unfold Kernel.requireConvex. cbv zeta.
    rewrite Hsites. apply (ensures_loop convex_before); [lia | lia | split; [|exists 0]; lia | |].
    - intros x minima Hx Hbefore. pose proof (proj1 Hbefore) as Hminima.
      assert (Hdart : is_dart m x) by auto with indices.
      apply ensures_bind, weaken with (eq (previous m x)); [rewrite outer_previous by lia; now run m | intros ? <-].
      run m; run_orientation.
      1: apply convex_counts; auto using never_left_by_signs.
      all: rewrite Z.add_0_r; apply convex_passes; auto using never_left_by_signs.
      all: intros (Hprevious%precedes_order & Hnext%precedes_order); contradiction.
    - intros minima (_ & least & Hall). exists least. intros x Hx. destruct (Hall x); [lia | tauto].
  Qed.

  (** Only the first dart of a triangle is tested, but all three have the same orientation. *)
  Lemma requireLeftTurns_spec :
    ensures (Kernel.requireLeftTurns m) (fun _ => forall x, 0 < x < outer -> turns_left x).
  Proof.
    pose proof (indexed_layout m indexed) as Hlaid. pose proof Hlaid as (? & ? & ? & ?).
    eapply ensures_each; [lia | | exact (by_triangles m Hlaid turns_left)].
    intros t Ht. run m. run_orientation. unfold turns_left.
    destruct (triangle_darts m Hlaid t Ht) as ((-> & -> & ->) & -> & -> & ->). set (x := 3 * t + 1) in *.
    assert (Hturn : 0 < orient (fpoint m x) (fpoint m (x + 1)) (fpoint m (x + 2))) by (unfold fpoint; lia).
    split; [|split; [rewrite orient_rotate | rewrite <- orient_rotate]]; exact Hturn.
  Qed.

  Lemma requireOnePointPerVertex_spec : ensures (Kernel.requireOnePointPerVertex m) (fun _ => forall x, is_dart m x -> meets_twin x).
  Proof.
    pose proof (indexed_layout m indexed) as Hlaid. pose proof Hlaid as (? & ? & ? & Hsites).
    assert (Hedges : size (Darts.edge m) = dart_limit m) by reflexivity.
    apply (ensures_each (fun t => let x := 3 * t + 1 in meets_twin x /\ meets_twin (x + 1) /\ meets_twin (x + 2)));
      [lia | |].
    { intros t Ht. run m. unfold meets_twin. now destruct (triangle_darts m Hlaid t Ht) as ((-> & -> & ->) & _). }
    intros Hinner. apply (ensures_each meets_twin); [lia | intros x Hx; now run m |].
    intros Houter x Hx. unfold is_dart in Hx.
    destruct (Z.lt_ge_cases x outer); [apply (by_triangles m Hlaid _ Hinner) | apply Houter]; lia.
  Qed.

  Theorem requireWellembedded_spec : ensures (Kernel.requireWellembedded m)
    (fun _ => runs_clockwise /\ (forall x, 0 < x < outer -> turns_left x) /\ forall x, is_dart m x -> meets_twin x).
  Proof.
    apply (ensures_call requireConvex_spec). intros _ Houter.
    apply (ensures_call requireLeftTurns_spec). intros _ Hinner.
    apply (ensures_call requireOnePointPerVertex_spec). now intros _ Hvertices.
  Qed.
End Invariants.
