(** The kernel's check of a region, as a boolean function that runs in about n log n, and its soundness. *)
From Coq Require Import ZArith List Bool Lia.
From Flipcert Require Import Statements Sums Tiling Tables Checker Soundness Parity.
Import ListNotations.
Open Scope Z_scope.

(** What the theorem does not mention, and the checker does not trust. *)
Record pairing := {
  (** The sides of triangles that have no neighbour. *)
  rim : list edge;
  (** The ends of those and of the region's segments, two by two: their point, then the far end from each. *)
  joints : list (point * point * point)
}.

Definition alignedb '((p, a, b) : triangle) : bool :=
  (point_eqb a p && point_eqb b p) || ((orient p a b =? 0) && (0 <? distance2 p a) && (0 <? distance2 p b)).

Definition ends_pair_off (region : list edge) (mesh : list triangle) (e : pairing) : bool :=
  let all := darts mesh (rim e) in
  same_edges all (map swap all)
  && same_edges (ends (region ++ rim e)) (flat_map arms (joints e))
  && forallb alignedb (joints e).

Definition check_with_region d points constraints region mesh (e : evidence) (pairs : pairing) : bool :=
  check d points constraints mesh e && ends_pair_off region mesh pairs.

Lemma alignedb_sound joint : alignedb joint = true -> aligned joint.
Proof.
  destruct joint as [[p a] b]. intros [[?%point_eq ?%point_eq]%andb_prop|H]%orb_prop; [now left | right].
  rewrite !andb_true_iff, Z.eqb_eq, !Z.ltb_lt in H. tauto.
Qed.

(** A ray crosses the region's segments as often as the sides of the triangles, modulo 2. *)
Lemma ends_pair_off_sound region mesh e r v :
  ends_pair_off region mesh e = true -> 0 < rw r -> v <> P 0 0 ->
  crosses_oddly r v region <-> Z.odd (sum (around r v) mesh) = true.
Proof.
  intros [[Hrim%same_edges_sound Hends%same_edges_sound]%andb_prop Hjoints]%andb_prop Hr Hv.
  unfold crosses_oddly, around. rewrite count_signed, (cancel_paired _ _ _ Hrim (signed_swap r v)); trivial.
  assert (E : Z.odd (sum (signed r v) (region ++ rim e)) = false).
  { apply paired_ends_even with (joints e); trivial.
    apply Forall_forall. intros joint H. apply alignedb_sound, (each Hjoints _ H). }
  rewrite sum_app, Z.odd_add in E. now rewrite (xorb_eq _ _ E).
Qed.

Theorem check_with_region_sound d points constraints region mesh e pairs :
  check_with_region d points constraints region mesh e pairs = true ->
  Delaunay d points constraints mesh /\ Covers region mesh.
Proof.
  intros [D%check_sound Hpairs]%andb_prop. split; [trivial|].
  pose proof (counter_clockwise _ _ _ _ D) as Hccw.
  split; intros r v Hr Hv; rewrite (ends_pair_off_sound _ _ _ r v Hpairs Hr Hv).
  - intros (t & Ht & Hin). now rewrite (around_once r v Hr Hv mesh t Hccw (interiors_disjoint _ _ _ _ D) Ht Hin).
  - edestruct (around_somewhere r v) as [->|]; eauto. easy.
Qed.
