(** If no inner edge of a Delaunay triangulation of the hull is a tie, there is no other such triangulation. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements Geometry Tiling.
Import ListNotations.
Open Scope Z_scope.

Lemma same_triangle a b c p q s : ccw a b c -> ccw p q s -> incl [a; b; c] [p; q; s] -> In (a, b, c) (rotations (p, q, s)).
Proof.
  unfold ccw. intros Habc Hpqs H.
  destruct (H a) as [<-|[<-|[<-|[]]]], (H b) as [<-|[<-|[<-|[]]]], (H c) as [<-|[<-|[<-|[]]]];
    try (cbn; auto; fail); exfalso; clear H; unfold orient in *; lia.
Qed.

Section Points.
  Variable points : list point.
  Notation is_Delaunay := (Delaunay hull points []).

  (** No circumcircle has a fourth point on it. *)
  Definition strict (mesh : list triangle) : Prop :=
    forall a b c p, has mesh (a, b, c) -> In p points -> circle a b c p = 0 -> In p [a; b; c].

  Lemma from_any_corner mesh a b c : is_Delaunay mesh -> has mesh (a, b, c) ->
    ccw a b c /\ incl [a; b; c] points /\ forall p, In p points ->
    circle a b c p <= 0 /\ (in_closed (a, b, c) (lift p) -> In p [a; b; c]).
  Proof.
    intros D. apply (has_ind mesh (fun '(a, b, c) => ccw a b c /\ incl [a; b; c] points /\ forall p, In p points ->
      circle a b c p <= 0 /\ (in_closed (a, b, c) (lift p) -> In p [a; b; c]))); clear a b c.
    - intros [[a b] c] H. split; [now apply (counter_clockwise _ _ _ _ D)|].
      split; [exact (corners_are_points _ _ _ _ D _ H)|]. intros p Hp.
      split; [now apply (circles_empty _ _ _ _ D) | exact (only_corners_inside _ _ _ _ D p _ Hp H)].
    - clear D. intros a b c (turn & given & empty). split; [now apply axiom1|].
      split; intros p; [specialize (given p) | specialize (empty p); rewrite (circle_rotate a b c)]; cbn in *; tauto.
  Qed.

  (** A fourth point on a circle is beyond an edge, and would be inside the circle on that edge's other side. *)
  Theorem no_ties_is_strict K mesh B : tiling K mesh B -> is_Delaunay mesh ->
    (forall p, In p points -> exists b c, has mesh (p, b, c)) ->
    (forall a b c d, has mesh (a, b, c) -> has mesh (b, a, d) -> circle a b c d < 0) -> strict mesh.
  Proof.
    intros tiles D used no_ties a b c p H Hp on.
    assert (inward : forall a b c, has mesh (a, b, c) -> circle a b c p = 0 -> 0 <= orient a b p).
    { clear a b c H on. intros a b c H on. destruct (twin _ _ _ tiles _ _ _ H) as [[d Hd]|outer].
      - pose proof (no_ties _ _ _ _ H Hd) as outside. pose proof (has_ccw _ _ _ tiles _ _ _ H) as turn.
        destruct (from_any_corner _ _ _ _ D Hd) as (_ & _ & empty). destruct (empty p Hp) as [empty' _].
        assert (E : orient a b c * circle b a d p + orient a b d * circle a b c p = circle a b c d * orient a b p)
          by algebra.
        rewrite on in E. unfold ccw in turn. clear - E turn outside empty'. nia.
      - destruct (used p Hp) as (x & y & corner). exact (corner_within _ _ _ tiles _ _ _ _ _ corner outer). }
    apply (from_any_corner _ _ _ _ D H); trivial. cbn [in_closed]. rewrite !side_lift.
    split; [apply (inward a b c) | split; [apply (inward b c a) | apply (inward c a b)]];
      auto using has_rotate; now rewrite <- ?(circle_rotate c a b), ?(circle_rotate a b c).
  Qed.

  (** The triangle of the second mesh that holds the centre of one of the first has the same circle. *)
  Lemma within_strict first second t : is_Delaunay first -> is_Delaunay second -> strict second ->
    has first t -> has second t.
  Proof.
    destruct t as [[a b] c]. intros D1 D2 only H1. destruct (from_any_corner _ _ _ _ D1 H1) as (turn & given1 & empty1).
    destruct (hull_covered _ _ _ _ D2 eq_refl [a; b; c] ltac:(easy) given1) as ([[p q] s] & listed & Bs & Bp & Bq).
    pose proof (has_in _ _ listed) as H2. destruct (from_any_corner _ _ _ _ D2 H2) as (turn2 & given2 & empty2).
    pose proof (fun x I => proj1 (empty1 x (given2 x I))) as C1. pose proof (fun x I => proj1 (empty2 x (given1 x I))) as C2.
    set (r := mean [a; b; c]) in *.
    assert (E : side q s r * circle a b c p + side s p r * circle a b c q + side p q r * circle a b c s
                + orient a b c * (circle p q s a + circle p q s b + circle p q s c) = 0)
      by (unfold r; cbn [mean]; algebra).
    pose proof (Z.mul_nonneg_nonpos _ _ Bp (C1 p ltac:(cbn; auto))).
    pose proof (Z.mul_nonneg_nonpos _ _ Bq (C1 q ltac:(cbn; auto))).
    pose proof (Z.mul_nonneg_nonpos _ _ Bs (C1 s ltac:(cbn; auto))).
    assert (0 <= circle p q s a + circle p q s b + circle p q s c) by (apply (Z.mul_nonneg_cancel_l _ _ turn); lia).
    pose proof (C2 a ltac:(cbn; auto)). pose proof (C2 b ltac:(cbn; auto)). pose proof (C2 c ltac:(cbn; auto)).
    apply in_flat_map. exists (p, q, s). split; trivial. apply same_triangle; trivial.
    intros x I. apply (only _ _ _ _ H2 (given1 x I)). destruct I as [<-|[<-|[<-|[]]]]; lia.
  Qed.

  Theorem strict_is_unique mesh other : is_Delaunay mesh -> strict mesh -> is_Delaunay other ->
    forall t, has other t <-> has mesh t.
  Proof.
    intros D only D' t. pose proof (fun t => within_strict other mesh t D' D only) as within.
    split; [apply within | apply within_strict; trivial]. intros a b c p H. now apply only, within.
  Qed.
End Points.
