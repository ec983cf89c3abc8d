(** Facts about a few points: Knuth's axioms, exchange, and the fall of the measure at a flip. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements.
Import ListNotations.
Open Scope Z_scope.

(** Proves an identity between polynomials in the coordinates. *)
Ltac algebra := intros; unfold circle, distance2, orient, side, lift; cbn [px py rx ry rw]; ring.

Definition ccw (p q r : point) : Prop := 0 < orient p q r.
Definition inCircle (p q r s : point) : Prop := 0 < circle p q r s.

Lemma orient_rotate a b c : orient b c a = orient a b c. Proof. algebra. Qed.
Lemma orient_swap a b c : orient b a c = - orient a b c. Proof. algebra. Qed.
Lemma circle_rotate a b c p : circle b c a p = circle a b c p. Proof. algebra. Qed.
Lemma side_lift a b c : side a b (lift c) = orient a b c. Proof. algebra. Qed.
Lemma side_swap a b r : side b a r = - side a b r. Proof. algebra. Qed.

Lemma distance2_nonneg a b : 0 <= distance2 a b.
Proof. apply Z.add_nonneg_nonneg; apply Z.square_nonneg. Qed.

(** [circle] means what Statements.v says: for any centre o at distance k from a, b and c, it is the
    orientation times the amount by which d is nearer. Scale the plane to make the centre a point. *)
Lemma circle_meaning o k a b c d :
  distance2 o a = k -> distance2 o b = k -> distance2 o c = k ->
  circle a b c d = orient a b c * (k - distance2 o d).
Proof.
  intros Ha Hb Hc.
  transitivity (distance2 o a * orient d b c + distance2 o b * orient d c a
                + distance2 o c * orient d a b - distance2 o d * orient a b c); [algebra|].
  rewrite Ha, Hb, Hc. algebra.
Qed.

(** * Knuth's axioms *)

Theorem axiom1 p q r : ccw p q r -> ccw q r p.
Proof. unfold ccw. now rewrite (orient_rotate p q r). Qed.

Theorem axiom2 p q r : ccw p q r -> ~ ccw p r q.
Proof. unfold ccw. replace (orient p r q) with (- orient p q r) by algebra. lia. Qed.

Theorem axiom3 p q r : orient p q r <> 0 -> ccw p q r \/ ccw p r q.
Proof. unfold ccw. replace (orient p r q) with (- orient p q r) by algebra. lia. Qed.

Theorem axiom4 p q r t : ccw t q r -> ccw p t r -> ccw p q t -> ccw p q r.
Proof.
  unfold ccw. assert (orient p q r = orient t q r + orient p t r + orient p q t) by algebra. lia.
Qed.

Theorem axiom5 p q r s t :
  ccw q p r -> ccw q p s -> ccw q p t -> ccw q r s -> ccw q s t -> ccw q r t.
Proof.
  unfold ccw.
  assert (orient q r t * orient q p s = orient q r s * orient q p t + orient q s t * orient q p r) by algebra.
  nia.
Qed.

(** * Flips *)

Lemma half_exchange p q r s : ccw p q r -> ccw q p s -> inCircle p q r s -> ccw s r p.
Proof.
  unfold ccw, inCircle.
  assert (distance2 p q * orient s r p
          = circle p q r s + distance2 p r * orient q p s + distance2 p s * orient p q r) by algebra.
  pose proof (distance2_nonneg p q). pose proof (distance2_nonneg p r). pose proof (distance2_nonneg p s).
  nia.
Qed.

Theorem exchange p q r s : ccw p q r -> ccw q p s -> inCircle p q r s -> ccw r s q /\ ccw s r p.
Proof.
  intros Hr Hs Hin. split; [apply (half_exchange q p s r) | apply (half_exchange p q r s)]; trivial.
  unfold inCircle in *. now replace (circle q p s r) with (circle p q r s) by algebra.
Qed.

(** The paper's measure: each triangle's prism under the paraboloid, once for each of its darts. *)
Fixpoint mes (mesh : list triangle) : Z :=
  match mesh with
  | [] => 0
  | (a, b, c) :: rest =>
      3 * orient a b c * (distance2 (P 0 0) a + distance2 (P 0 0) b + distance2 (P 0 0) c) + mes rest
  end.

Theorem mes_Flip p q r s rest :
  mes ((p, q, r) :: (q, p, s) :: rest) = mes ((r, s, q) :: (s, r, p) :: rest) + 3 * circle p q r s.
Proof. cbn [mes]. algebra. Qed.

Corollary mes_falls p q r s rest :
  inCircle p q r s -> mes ((r, s, q) :: (s, r, p) :: rest) < mes ((p, q, r) :: (q, p, s) :: rest).
Proof. unfold inCircle. rewrite (mes_Flip p q r s). lia. Qed.

(** A point in a triangle's circle, and beyond a legal edge, is in the neighbour's circle too. *)
Lemma step_toward a b c d p :
  ccw a b c -> ccw b a d -> circle a b c d <= 0 -> orient a b p < 0 ->
  inCircle a b c p -> inCircle b a d p.
Proof.
  unfold ccw, inCircle.
  assert (circle b a d p * orient a b c = circle a b c d * orient a b p + circle a b c p * orient b a d)
    by algebra.
  nia.
Qed.

(** A point on two sides of a triangle is their common corner. *)
Lemma on_two_sides a b c p : ccw a b c -> orient a b p = 0 -> orient b c p = 0 -> p = b.
Proof.
  unfold ccw. intros Hccw Hab Hbc.
  assert (Hx : orient a b c * (px p - px b) = orient b c p * (px a - px b) + orient a b p * (px c - px b))
    by algebra.
  assert (Hy : orient a b c * (py p - py b) = orient b c p * (py a - py b) + orient a b p * (py c - py b))
    by algebra.
  rewrite Hab, Hbc in Hx, Hy.
  assert (px p = px b) by (clear Hy; nia). assert (py p = py b) by (clear Hx; nia).
  destruct p, b; cbn in *; congruence.
Qed.

(** A point inside the edge ab is strictly within the other two sides of any triangle on that edge. *)
Lemma across_edge a b c d p :
  ccw a b c -> ccw b a d -> orient a b p = 0 -> 0 < orient b c p -> 0 < orient c a p ->
  0 < orient a d p /\ 0 < orient d b p.
Proof.
  unfold ccw. intros Hc Hd Hab Hbc Hca.
  assert (H1 : orient a b c * orient a d p = orient c a p * orient b a d + orient a b p * orient a d c)
    by algebra.
  assert (H2 : orient a b c * orient d b p = orient b c p * orient b a d + orient a b p * orient d b c)
    by algebra.
  rewrite Hab in H1, H2. split; [clear H2 | clear H1]; nia.
Qed.
