(** When the ends of the region's segments and of the mesh's boundary edges pair off, the mesh covers the region. *)
From Coq Require Import ZArith List Bool Lia Floats Permutation.
From Flipcert Require Import Statements Sums Tiling Parity JS Meaning Runs Facts Faces.
Open Scope Z_scope.

Lemma sum_involution (f mate : Z -> Z) from to :
  (forall i, from <= i < to -> from <= mate i < to /\ mate (mate i) = i) ->
  sum (fun i => f i + f (mate i)) (range from to) = 2 * sum f (range from to).
Proof.
  intros Hmate. rewrite sum_plus, <- (sum_map mate f), (sum_permutation f (map mate _) (range from to)); [lia|].
  symmetry. apply NoDup_Permutation_bis; [apply range_distinct | now rewrite map_length |].
  intros i [Hi <-]%in_range%Hmate. now apply in_map, in_range.
Qed.

(** * Ends that pair off *)

Section Ends.
  Variables (coords : array float) (listed : array Z).

  Definition end_point (i : Z) : point := point_at coords (item listed i).
  Definition other_end (i : Z) : Z := i + 1 - 2 * (i mod 2).
  Definition first_segments (n : Z) : list edge :=
    map (fun s => (end_point (2 * s), end_point (2 * s + 1))) (range 0 n).

  Definition pairs_with (partner : Z -> Z) (i : Z) : Prop :=
    0 <= partner i < size listed /\ partner i <> i /\ partner (partner i) = i /\ end_point i = end_point (partner i)
    /\ aligned (end_point i, end_point (other_end i), end_point (other_end (partner i))).

  Lemma first_segments_snoc n : 0 <= n ->
    first_segments (n + 1) = first_segments n ++ (end_point (2 * n), end_point (2 * n + 1)) :: nil.
  Proof. intros Hn. unfold first_segments. now rewrite range_snoc, map_app. Qed.

  Lemma ends_of_segments n : 0 <= n ->
    ends (first_segments n) = map (fun i => (end_point i, end_point (other_end i))) (range 0 (2 * n)).
  Proof.
    revert n. apply natlike_ind; [reflexivity|]. unfold Z.succ, ends. intros n Hn IH.
    replace (2 * (n + 1)) with (2 * n + 1 + 1) by lia.
    rewrite first_segments_snoc, flat_map_app, IH, !range_snoc, <- app_assoc, map_app by lia. cbn [map app].
    replace (other_end (2 * n)) with (2 * n + 1) by (unfold other_end; Z.div_mod_to_equations; lia).
    now replace (other_end (2 * n + 1)) with (2 * n) by (unfold other_end; Z.div_mod_to_equations; lia).
  Qed.

  (** Partners weigh the same, so the sum is twice that over the lesser of each pair. *)
  Lemma paired_crossings_even partner r v :
    size listed mod 2 = 0 -> (forall i, 0 <= i < size listed -> pairs_with partner i) ->
    Z.odd (sum (signed r v) (segments coords listed)) = false.
  Proof.
    intros Heven Hpairs. change (segments coords listed) with (first_segments (size listed / 2)).
    rewrite signed_ends, ends_of_segments, sum_map by (apply Z.div_pos; [apply size_nonneg | lia]).
    rewrite <- Z_div_exact_full_2 by lia.
    pose (lesser i := if i <? partner i then weight r v (end_point i, end_point (other_end i)) else 0).
    rewrite (sum_ext _ (fun i => lesser i + lesser (partner i))), sum_involution.
    - now rewrite Z.odd_mul.
    - intros i Hi%Hpairs. split; apply Hi.
    - intros i (_ & Hother & Hback & Hsame & Haligned)%in_range%Hpairs. unfold lesser.
      rewrite Hback, <- Hsame, <- (weight_aligned r v _ _ _ Haligned).
      destruct (Z.ltb_spec i (partner i)), (Z.ltb_spec (partner i) i); lia.
  Qed.
End Ends.

Lemma distance2_positive a b : a <> b -> 0 < distance2 a b.
Proof.
  destruct a as [x y], b as [x' y']. unfold distance2. cbn [px py]. intros Hapart.
  assert (H : ~ (x = x' /\ y = y')) by (now intros [-> ->]).
  assert (H' : x' - x <> 0 \/ y' - y <> 0) by lia. revert H'. generalize (x' - x) (y' - y). clear. nia.
Qed.

(** * The mesh's boundary *)

Section Mesh.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis triangulated : Triangulated m q outer.

  (** The boundary as the darts outside the mesh have it, which is backwards. *)
  Definition rim_below (to : Z) : list edge :=
    flat_map (fun x => if twin m x <=? last_dart q then (fpoint m x, fpoint m (twin m x)) :: nil else nil)
      (range (last_dart q + 1) to).

  (** The darts of the mesh and of its rim are twins of one another. *)
  Lemma twins_cancel (f : edge -> Z) : (forall e, f (swap e) = - f e) ->
    sum (fun t => sum f (sides t)) (mesh m q) = - sum f (rim_below (dart_limit m)).
  Proof.
    intros Hswap. pose proof (layout _ _ _ triangulated) as Hlayout.
    rewrite <- sum_flat_map, (sum_permutation _ _ _ (sides_are_darts _ _ _ triangulated)), sum_map.
    pose (share x :=
      if (x <=? last_dart q) || (twin m x <=? last_dart q) then f (fpoint m x, fpoint m (twin m x)) else 0).
    assert (Hzero : 2 * sum share (range 1 (dart_limit m)) = 0).
    { rewrite <- (sum_involution share (twin m)) by (intros x Hx; pose proof (twins _ _ _ triangulated x); lia).
      rewrite (sum_ext _ (fun _ => 0)); [apply sum_zero|]. intros x Hx%in_range. unfold share.
      destruct (twins _ _ _ triangulated x) as (_ & _ & ->); [lia|]. rewrite orb_comm.
      destruct (_ || _); [apply Z.add_move_0_l, (Hswap (_, _)) | reflexivity]. }
    rewrite (range_split 1 (last_dart q + 1)), sum_app in Hzero by lia. unfold rim_below. rewrite sum_flat_map.
    rewrite (sum_ext _ share (range 1 _)), (sum_ext _ share (range (_ + 1) _)); [lia | |];
      intros x Hx%in_range; unfold share.
    - rewrite (proj2 (Z.leb_gt x _)) by lia. destruct (_ <=? _); cbn [sum orb]; lia.
    - now rewrite (proj2 (Z.leb_le x _)), (vertices _ _ _ triangulated) by lia.
  Qed.

  Theorem even_crossings_cover d points constraints region : Delaunay d points constraints (mesh m q) ->
    (forall r v, Z.odd (sum (signed r v) (region ++ rim_below (dart_limit m))) = false) -> Covers region (mesh m q).
  Proof.
    intros D Heven. pose proof (counter_clockwise _ _ _ _ D) as Hccw.
    assert (Hparity : forall r v, crosses_oddly r v region <-> Z.odd (sum (around r v) (mesh m q)) = true).
    { intros r v. specialize (Heven r v). rewrite sum_app, Z.odd_add in Heven. unfold crosses_oddly, around.
      now rewrite count_signed, (twins_cancel _ (signed_swap r v)), Z.odd_opp, (xorb_eq _ _ Heven). }
    split; intros r v Hr Hv; rewrite Hparity.
    - intros (t & Ht & Hin). now rewrite (around_once r v Hr Hv _ t Hccw (interiors_disjoint _ _ _ _ D) Ht Hin).
    - destruct (around_somewhere r v Hr _ Hccw) as [->|]; easy.
  Qed.
End Mesh.
