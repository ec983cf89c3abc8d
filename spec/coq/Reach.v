(** A set of triangles that is closed under stepping toward p, and is not empty, has one that holds p.

    This stands in for walking toward p, which could go round in circles among ties. The set's own boundary
    has p on its left throughout, so the set is a fan about p, and covers points as near to p as we like.
    Covering the hull and the empty circles are both instances. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements Geometry Sums Winding Boundary Tiling.
Import ListNotations.
Open Scope Z_scope.

Section Reach.
  Variables (K : Z) (T : list triangle) (B : list edge).
  Hypothesis tiles : tiling K T B.

  (** The third corner of the triangle on the left of a dart. *)
  Variable apex : edge -> option point.
  Hypothesis apex_inner : forall a b c, has T (a, b, c) -> apex (a, b) = Some c.
  Hypothesis apex_outer : forall a b, In (a, b) B -> apex (b, a) = None.

  Variables (chosen : point -> point -> point -> bool) (p : rational).
  Hypothesis Hp : 0 < rw p.
  Hypothesis chosen_rotate : forall a b c, chosen b c a = chosen a b c.
  Hypothesis within : forall a b, In (a, b) B -> 0 <= side a b p.
  Hypothesis closed : forall a b c d,
    has T (a, b, c) -> has T (b, a, d) -> side a b p < 0 -> chosen a b c = true -> chosen b a d = true.

  Let weight '((a, b, c) : triangle) : Z := Z.b2z (chosen a b c).
  Let left (e : edge) : Z := match apex e with Some c => weight (e, c) | None => 0 end.
  Let count (r : rational) : Z := sum (fun t => weight t * cover K r t) T.
  Let term (r : rational) (e : edge) : Z := (left e - left (swap e)) * fan K p r e.

  Lemma count_by_edges r : 2 * count r = sum (term r) (darts T B).
  Proof.
    assert (E : count r = sum (fun e => left e * fan K p r e) (darts T B)).
    { unfold darts. rewrite sum_app, sum_map, sum_flat_map, (sum_ext _ (fun _ => 0) B), sum_zero, Z.add_0_r.
      - apply sum_ext. intros [[a b] c] H1. rewrite <- (fan_sides K p). apply has_in in H1.
        pose proof (has_rotate _ _ _ _ H1) as H2. pose proof (has_rotate _ _ _ _ H2) as H3.
        cbn [sides sum]. unfold left. rewrite (apex_inner _ _ _ H1), (apex_inner _ _ _ H2), (apex_inner _ _ _ H3).
        unfold weight. rewrite (chosen_rotate b c a), (chosen_rotate a b c). ring.
      - intros [a b] H. unfold left, swap. cbn [fst snd]. now rewrite (apex_outer a b H). }
    replace (2 * count r) with (count r + count r) by ring. rewrite E.
    rewrite (sum_twins K T B tiles) at 2. rewrite <- sum_plus.
    apply sum_ext. intros e _. unfold term. rewrite fan_swap. ring.
  Qed.

  Lemma term_swap r e : term r (swap e) = term r e.
  Proof. unfold term. rewrite fan_swap. destruct e as [a b]. unfold swap. cbn [fst snd]. ring. Qed.

  Lemma left_nonneg e : 0 <= left e.
  Proof.
    unfold left, weight. destruct e as [a b], (apex (a, b)) as [c|]; [destruct (chosen a b c)|]; cbn; lia.
  Qed.

  Lemma toward a b : In (a, b) (darts T B) -> 0 < side a b p -> left (b, a) <= left (a, b).
  Proof.
    intros H Hside. pose proof (side_swap a b p) as Hswap.
    destruct (dart_cases T B a b H) as [[c Hc]|HB]; [|specialize (within _ _ HB); lia].
    destruct (twin K T B tiles _ _ _ Hc) as [[d Hd]|HB].
    - unfold left. rewrite (apex_inner _ _ _ Hc), (apex_inner _ _ _ Hd). cbn.
      destruct (chosen b a d) eqn:E; [rewrite (closed b a d c); trivial; cbn | destruct (chosen a b c); cbn]; lia.
    - unfold left at 1. rewrite (apex_outer _ _ HB). apply left_nonneg.
  Qed.

  Lemma det_fan a b : det p (lift a) (lift b) = side a b p.
  Proof. unfold det. algebra. Qed.

  Lemma term_facing r a b :
    0 < rw r -> In (a, b) (darts T B) -> 0 <= side a b p ->
    term r (a, b) = 0 \/ (0 < term r (a, b) /\ 0 < side a b p /\ left (b, a) < left (a, b)).
  Proof.
    intros Hr H Hside. unfold term, fan, swap. cbn [fst snd].
    pose proof (wind_cases K p (lift a) (lift b) r Hp Z.lt_0_1 Z.lt_0_1 Hr) as W. rewrite det_fan in W.
    destruct (W Hside) as [->|(-> & Hpos & _)]; [|pose proof (toward a b H Hpos)]; lia.
  Qed.

  Lemma term_cases r e :
    0 < rw r -> In e (darts T B) ->
    term r e = 0
    \/ (0 < term r e /\ exists a b, In (a, b) (darts T B) /\ 0 < side a b p /\ left (b, a) < left (a, b)).
  Proof.
    destruct e as [a b]. intros Hr H. destruct (Z_lt_le_dec (side a b p) 0) as [Hside|Hside].
    - rewrite <- term_swap. apply (twin_dart K T B tiles) in H.
      destruct (term_facing r b a Hr H) as [?|[? ?]]; [rewrite side_swap; lia | auto | right; eauto].
    - destruct (term_facing r a b Hr H Hside) as [?|[? ?]]; [auto | right; eauto].
  Qed.

  Theorem reach a b c :
    In (a, b, c) T -> chosen a b c = true ->
    exists a b c, In (a, b, c) T /\ chosen a b c = true /\ in_closed (a, b, c) p.
  Proof.
    intros Hin Hchosen.
    (* The triangle's centre is counted, so some edge uv of the set's boundary faces p. *)
    set (g := mean [a; b; c]). assert (Hg : 0 < rw g) by reflexivity.
    assert (Hcount : 0 < sum (term g) (darts T B)).
    { rewrite <- count_by_edges. assert (weight (a, b, c) * cover K g (a, b, c) <= count g) as L.
      { apply (term_le_sum (fun t => weight t * cover K g t)); trivial. intros [[x y] z] H.
        apply Z.mul_nonneg_nonneg; [cbn; destruct (chosen x y z); cbn; lia | now apply (cover_nonneg K T B)]. }
      rewrite cover_interior in L; [|trivial | now apply centre_inside, (all_ccw _ _ _ tiles)].
      unfold weight in L. rewrite Hchosen in L. cbn [Z.b2z] in L. lia. }
    destruct (sum_positive _ _ Hcount) as (e & He & Hterm).
    destruct (term_cases g e Hg He) as [?|(_ & u & v & Huv & Hside & Hleft)]; [lia|].
    (* So a point r near p, in the triangle puv, is counted too. *)
    pose proof (eventually_all _ (flat_map sides T)
      (fun e _ => eventually_leads (side (fst e) (snd e) p) (side (fst e) (snd e) (mean [u; v])))) as E.
    destruct (eventually_some _ E) as (n & Hn & Hnear).
    set (r := R (n * rx p + px u + px v) (n * ry p + py u + py v) (n * rw p + 2)).
    assert (Hr : 0 < rw r) by (cbn; clear - Hn Hp; nia).
    assert (Hfan : fan K p r (u, v) = 1).
    { apply wind_inside; trivial; cbn [fst snd];
        [| apply (Z.lt_le_trans _ _ _ (Z.mul_pos_pos _ _ Hn Hside)) |];
        try apply (Z.lt_le_trans _ _ _ Hside); apply Z.eq_le_incl; unfold det, r; algebra. }
    assert (Hcounted : 0 < count r).
    { assert (term r (u, v) <= 2 * count r) as L.
      { rewrite count_by_edges. apply term_le_sum; trivial. intros e' He'.
        destruct (term_cases r e' Hr He') as [|[]]; lia. }
      unfold term in L. rewrite Hfan in L. unfold swap in L. cbn [fst snd] in L. lia. }
    destruct (sum_positive _ _ Hcounted) as ([[x y] z] & Ht & Hpos). exists x, y, z.
    destruct (cover_cases K T B tiles r _ Hr Ht) as [Z|[_ (C1 & C2 & C3)]]; [rewrite Z in Hpos; lia|].
    split; [trivial | split; [unfold weight in Hpos; now destruct (chosen x y z)|]].
    assert (Hback : forall s t, In (s, t) (sides (x, y, z)) -> 0 <= side s t r -> 0 <= side s t p).
    { intros s t Hst. destruct (Hnear (s, t)) as (_ & L & _); [apply in_flat_map; eauto|]. cbn [fst snd] in L.
      replace (side s t r) with (n * side s t p + side s t (mean [u; v])) by (unfold r; cbn [mean]; algebra). lia. }
    repeat split; apply Hback; cbn; auto.
  Qed.
End Reach.
