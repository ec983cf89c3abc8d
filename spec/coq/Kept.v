(** If the checker accepts, the final mesh covers just what the starting mesh did. Each tiles the same
    boundary with the same filler, so this needs nothing of the replay. *)
From Coq Require Import ZArith List Bool Lia.
From Flipcert Require Import Statements Geometry Sums Tiling Tables Checker Soundness Region.
Import ListNotations.
Open Scope Z_scope.

Section Parts.
  Variables (K : Z) (one other rest : list triangle) (B : list edge).
  Hypothesis (Hone : tiling K (one ++ rest) B) (Hother : tiling K (other ++ rest) B).

  Lemma same_cover r : sum (cover K r) one = sum (cover K r) other.
  Proof.
    assert (E : forall T, tiling K T B -> sum (cover K r) T = sum (fan K r r) B).
    { intros T tiles. rewrite <- (cancel _ _ _ tiles) by apply fan_swap.
      apply sum_ext. intros t _. symmetry. apply fan_sides. }
    pose proof (E _ Hone) as E1. pose proof (E _ Hother) as E2. rewrite sum_app in E1, E2. lia.
  Qed.

  (** Step from r into its triangle, by too little to cross a side of any other. *)
  Lemma still_covered r :
    0 < rw r -> (exists t, In t one /\ in_closed t r) -> exists t, In t other /\ in_closed t r.
  Proof.
    intros Hr ([[a b] c] & Ht & Hclosed).
    destruct (nudge (flat_map sides ((a, b, c) :: other)) r (mean [a; b; c]) Hr eq_refl) as (near & Hnear & L).
    assert (Hside : forall t u v, In t ((a, b, c) :: other) -> In (u, v) (sides t) ->
                    leads (side u v r) (side u v (mean [a; b; c])) (side u v near)).
    { intros t u v ? ?. apply L, in_flat_map. eauto. }
    assert (Hin : in_interior (a, b, c) near).
    { assert (Hccw : ccw a b c) by (apply (all_ccw _ _ _ Hone); auto using in_or_app).
      destruct Hclosed as (? & ? & ?), (centre_inside _ _ _ Hccw) as (? & ? & ?).
      repeat split; match goal with |- 0 < side ?u ?v _ =>
        destruct (Hside (a, b, c) u v) as (? & _ & ?); [now left | cbn; auto | lia] end. }
    destruct (sum_positive (cover K near) other) as ([[x y] z] & Hu & Hcover).
    { rewrite <- same_cover. apply Z.lt_le_trans with (cover K near (a, b, c)); [now rewrite cover_interior|].
      apply term_le_sum; trivial. intros. apply (cover_nonneg _ _ _ Hone); auto using in_or_app. }
    exists (x, y, z). split; trivial.
    destruct (cover_cases _ _ _ Hother near (x, y, z)) as [|(_ & ? & ? & ?)]; auto using in_or_app; [lia|].
    repeat split; match goal with |- 0 <= side ?u ?v _ =>
      destruct (Hside (x, y, z) u v) as (_ & ? & _); [now right | cbn; auto | lia] end.
  Qed.
End Parts.

Lemma is_triangulation_tiles K points constraints e mesh :
  Boundary.convex K (boundary e) -> is_triangulation points constraints e mesh = true ->
  tiling K (mesh ++ filler e) (boundary e).
Proof.
  intros HK [[[[Hccw Hpaired]%andb_prop _]%andb_prop _]%andb_prop _]%andb_prop.
  split; auto using same_edges_sound. intros a b c H. apply Z.ltb_lt, (each Hccw _ H).
Qed.

Theorem check_keeps_region d points constraints mesh e :
  check d points constraints mesh e = true -> SameRegion (start e) mesh.
Proof.
  intros [[[[[_ Hconvex]%andb_prop Hstart]%andb_prop _]%andb_prop Hmesh]%andb_prop _]%andb_prop.
  destruct (convex_boundary_sound _ Hconvex) as [K HK].
  apply (is_triangulation_tiles K) in Hstart, Hmesh; trivial.
  split; eapply still_covered; eassumption.
Qed.

(** * The two forms of the theorem in Mesh.v *)

Theorem check_whole d points constraints mesh e :
  check d points constraints mesh e = true -> Delaunay d points constraints mesh /\ SameRegion (start e) mesh.
Proof. eauto using check_sound, check_keeps_region. Qed.

Theorem check_with_region_whole d points constraints region mesh e pairs :
  check_with_region d points constraints region mesh e pairs = true ->
  Delaunay d points constraints mesh /\ Covers region mesh /\ SameRegion (start e) mesh.
Proof.
  intros H. destruct (check_with_region_sound _ _ _ _ _ _ _ H). apply andb_prop, proj1, check_keeps_region in H. auto.
Qed.
