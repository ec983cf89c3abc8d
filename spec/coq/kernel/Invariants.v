(** What the kernel's inv_Triangulation and isWellembed find out, of the darts that are present or marked as outer. *)
From Coq Require Import ZArith Bool Lia Floats.
From Flipcert Require Import Statements Boundary JS Meaning Runs Facts Exact Orientation Indexing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma order_same a : order a a = 0.
Proof. unfold order. now rewrite Z.eqb_refl, Z.sub_diag. Qed.

Lemma precedes_order a b : precedes a b -> order b a = 1.
Proof. unfold precedes, order. destruct (Z.eqb_spec (px b) (px a)); lia. Qed.

Section Invariants.
  Variable m : Darts.

  Definition each_dart (holds : Z -> Prop) : Prop := forall x, 1 <= x < dart_limit m -> holds x.

  Definition in_triangle (x : Z) : Prop :=
    next m x <> 0 -> mark m x = 0 -> next m x <> x /\ next m (next m x) = previous m x.

  Definition has_twin (x : Z) : Prop := next m x <> 0 -> twin m x <> 0 /\ twin m x <> x /\ twin m (twin m x) = x.

  Theorem inv_Triangulation_spec : all_finite (Darts.coords m) ->
    ensures (Kernel.inv_Triangulation m) (fun _ => Indexed m /\ each_dart in_triangle /\ each_dart has_twin).
  Proof.
    intros Hfinite. pose proof (size_nonneg (Darts.edge m)) as Hsize. unfold Kernel.inv_Triangulation, Kernel.LIMIT.
    fold (dart_limit m) in *. run m.
    apply (ensures_each (fun x => entries_fit m x /\ in_triangle x /\ has_twin x)); [lia | |].
    - intros x Hx. run m; unfold entries_fit, is_index, in_triangle, has_twin; repeat apply conj.
      all: try lia; match goal with H : is_point _ _ |- _ => apply H end.
    - intros Heach. split; [split; [assumption | lia | apply Heach] | split; intros x Hx; apply Heach; lia].
  Qed.

  Variable e : expansions.
  Hypothesis exact : expansions_are_exact e.
  Hypothesis indexed : Indexed m.

  Definition never_left (x : Z) : Prop := mark m x <> 0 ->
    fpoint m x <> fpoint m (next m x) /\ orient (fpoint m (previous m x)) (fpoint m x) (fpoint m (next m x)) <= 0.

  Definition first_turns_left (x : Z) : Prop :=
    is_first m x = true -> mark m x = 0 -> 0 < orient (fpoint m x) (fpoint m (next m x)) (fpoint m (previous m x)).

  Definition meets_twin (x : Z) : Prop := next m x <> 0 -> fpoint m (twin m x) = fpoint m (next m x).

  Definition has_one_minimum : Prop := exists least, each_dart (fun x => mark m x <> 0 -> is_minimum m x -> x = least).

  (** What isConvex knows when it comes to dart i. *)
  Definition convex_before (i minima : Z) : Prop :=
    0 <= minima <= 1 /\ exists least, forall x, 1 <= x < i ->
    never_left x /\ (mark m x <> 0 -> is_minimum m x -> minima = 1 /\ x = least).

  Lemma convex_passes i minima :
    convex_before i minima -> never_left i -> ~ (mark m i <> 0 /\ is_minimum m i) -> convex_before (i + 1) minima.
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
    intros Hmark Hminimum. specialize (Hleast Hmark Hminimum). lia.
  Qed.

  Lemma never_left_by_signs x : order (fpoint m x) (fpoint m (next m x)) <> 0 ->
    Z.sgn (orient (fpoint m (previous m x)) (fpoint m x) (fpoint m (next m x))) <= 0 -> never_left x.
  Proof. intros Horder Hsign _. split; [|lia]. intros E. now rewrite E, order_same in Horder. Qed.

  Ltac run_orientation := call orientation_spec ltac:(auto with indices); intros ? ->; run m.

  Lemma isConvex_spec :
    ensures (Kernel.isConvex (expansionOrientation e) m) (fun _ => each_dart never_left /\ has_one_minimum).
  Proof.
    destruct (indexed_sizes m indexed) as (Hface & Hsizes). unfold Kernel.isConvex. cbv zeta.
    rewrite Hface. apply (ensures_loop convex_before); [lia | lia | split; [|exists 0]; lia | |].
    - intros x minima Hx Hbefore. pose proof (proj1 Hbefore) as Hminima.
      assert (Hindex : is_index m x) by auto with indices.
      run m; [apply convex_passes; unfold never_left; tauto | run_orientation ..].
      1: apply convex_counts; auto using never_left_by_signs.
      all: rewrite Z.add_0_r; apply convex_passes; auto using never_left_by_signs.
      all: intros (_ & Hprevious%precedes_order & Hnext%precedes_order); contradiction.
    - intros minima (_ & least & H). split; [|exists least]; intros x Hx; apply H; lia.
  Qed.

  Lemma isWellembedf_spec :
    ensures (Kernel.isWellembedf (expansionOrientation e) m) (fun _ => each_dart first_turns_left).
  Proof.
    destruct (indexed_sizes m indexed) as (Hface & Hsizes). unfold Kernel.isWellembedf. cbv zeta.
    rewrite Hface. apply (ensures_each first_turns_left); [lia | | trivial].
    intros x Hx. run m; [run_orientation | congruence ..]. intros _ _. now apply Z.sgn_pos_iff; unfold fpoint; lia.
  Qed.

  Lemma isWellembedv_spec : ensures (Kernel.isWellembedv m) (fun _ => each_dart meets_twin).
  Proof.
    destruct (indexed_sizes m indexed) as (Hface & Hsizes). unfold Kernel.isWellembedv. cbv zeta.
    rewrite Hface. apply (ensures_each meets_twin); [lia | | trivial].
    intros x Hx. run m; now intro.
  Qed.

  Theorem isWellembed_spec : ensures (Kernel.isWellembed (expansionOrientation e) m)
    (fun _ => each_dart never_left /\ has_one_minimum /\ each_dart first_turns_left /\ each_dart meets_twin).
  Proof.
    apply (ensures_call isConvex_spec). intros _ [Houter Hminimum].
    apply (ensures_call isWellembedf_spec). intros _ Hinner.
    apply (ensures_call isWellembedv_spec). now intros _ Hvertices.
  Qed.
End Invariants.
