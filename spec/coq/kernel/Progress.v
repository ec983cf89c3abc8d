(** Points on one line, ordered by how far along it they are. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements Geometry Facts.
Open Scope Z_scope.

(** How far p is along the line from u to v, times the distance from u to v. *)
Definition progress (u v p : point) : Z := (px p - px u) * (px v - px u) + (py p - py u) * (py v - py u).

Local Ltac identity := unfold progress, distance2, orient; ring.

Lemma same_coordinates a b : px a = px b -> py a = py b -> a = b.
Proof. destruct a, b; cbn; congruence. Qed.

Lemma same_or_apart u v : u = v \/ 0 < distance2 u v.
Proof.
  unfold distance2. pose proof (Z.square_nonneg (px v - px u)). pose proof (Z.square_nonneg (py v - py u)).
  destruct (Z.eq_dec (px v - px u) 0); [destruct (Z.eq_dec (py v - py u) 0)|]; [left | right; nia ..].
  apply same_coordinates; lia.
Qed.

Lemma between_one_point u a : between u a u -> a = u.
Proof. intros [_ H]. destruct (same_or_apart u a); [auto | unfold distance2 in *; lia]. Qed.

Lemma ends_on_line u v : orient u v u = 0 /\ orient u v v = 0.
Proof. split; identity. Qed.

Lemma progress_of_ends u v : progress u v u = 0 /\ progress u v v = distance2 u v.
Proof. split; identity. Qed.

Section Line.
  Variables u v : point.
  Hypothesis apart : 0 < distance2 u v.
  Notation on_line p := (orient u v p = 0).
  Notation at_ := (progress u v).

  Lemma parallel a b : on_line a -> on_line b ->
    distance2 u v * (px b - px a) = (at_ b - at_ a) * (px v - px u)
    /\ distance2 u v * (py b - py a) = (at_ b - at_ a) * (py v - py u).
  Proof.
    intros Ha Hb. split.
    - transitivity ((at_ b - at_ a) * (px v - px u) - (orient u v b - orient u v a) * (py v - py u)); [identity|].
      rewrite Ha, Hb. ring.
    - transitivity ((at_ b - at_ a) * (py v - py u) + (orient u v b - orient u v a) * (px v - px u)); [identity|].
      rewrite Ha, Hb. ring.
  Qed.

  Lemma progress_injective a b : on_line a -> on_line b -> at_ a = at_ b -> a = b.
  Proof.
    intros Ha Hb E. destruct (parallel a b Ha Hb) as [Hx Hy]. rewrite E, Z.sub_diag, Z.mul_0_l in Hx, Hy.
    apply Z.mul_eq_0 in Hx, Hy. apply same_coordinates; lia.
  Qed.

  Lemma order_advances a b : on_line a -> on_line b -> order b a = order v u -> at_ a < at_ b.
  Proof.
    intros Ha Hb. destruct (parallel a b Ha Hb) as [Hx%(f_equal Z.sgn) Hy%(f_equal Z.sgn)].
    rewrite !Z.sgn_mul, (Z.sgn_pos _ apart) in Hx, Hy.
    assert (differ : px v <> px u \/ py v <> py u).
    { destruct (Z.eq_dec (px v) (px u)) as [E|]; [right; intros F | now left].
      unfold distance2 in apart. rewrite E, F, !Z.sub_diag in apart. easy. }
    clear apart Ha Hb. unfold order.
    destruct (Z.sgn_spec (at_ b - at_ a)) as [[? _]|[[_ E]|[_ E]]]; [lia | rewrite E in Hx, Hy; clear E ..];
      destruct (Z.eqb_spec (px b) (px a)), (Z.eqb_spec (px v) (px u)); lia.
  Qed.

  Lemma between_on_line a p b : on_line a -> on_line p -> on_line b ->
    between a p b <-> (at_ p - at_ a) * (at_ p - at_ b) <= 0.
  Proof.
    intros Ha Hp Hb. unfold between.
    assert (flat : distance2 u v * orient a b p
      = (at_ b - at_ a) * (orient u v p - orient u v a) - (at_ p - at_ a) * (orient u v b - orient u v a)) by identity.
    assert (inside : distance2 u v * ((px p - px a) * (px p - px b) + (py p - py a) * (py p - py b))
      = (at_ p - at_ a) * (at_ p - at_ b) + (orient u v p - orient u v a) * (orient u v p - orient u v b)) by identity.
    rewrite Ha, Hp, Hb, !Z.mul_0_r in *. rewrite Z.add_0_r in inside. rewrite <- inside.
    apply Z.mul_eq_0 in flat. clear - apart flat.
    generalize ((px p - px a) * (px p - px b) + (py p - py a) * (py p - py b)). nia.
  Qed.

  Lemma between_by_progress a p b : on_line a -> on_line p -> on_line b -> at_ a <= at_ p <= at_ b -> between a p b.
  Proof. intros Ha Hp Hb H. apply between_on_line; trivial. apply Z.mul_nonneg_nonpos; lia. Qed.

  Lemma on_segment p : between u p v <-> on_line p /\ 0 <= at_ p <= distance2 u v.
  Proof.
    destruct (ends_on_line u v) as [Hu Hv], (progress_of_ends u v) as [Eu Ev]. split.
    - intros H. pose proof (proj1 H) as Hp. split; trivial. apply between_on_line in H; trivial.
      rewrite Eu, Ev in H. clear - H apart. nia.
    - intros [Hp H]. apply between_by_progress; trivial. lia.
  Qed.
End Line.

Lemma between_reversed a p b : between a p b -> between b p a.
Proof. unfold between. rewrite (orient_swap a b). lia. Qed.

Lemma side_in_triangle a b c p : 0 < orient a b c -> between a p b -> in_closed (a, b, c) (lift p).
Proof.
  intros turn H. destruct (same_or_apart a b) as [<-|apart]; [unfold orient in turn; lia|].
  apply on_segment in H; trivial. destruct H as [Hp H]. cbn [in_closed]. rewrite !side_lift.
  assert (Hbc : distance2 a b * orient b c p
    = (distance2 a b - progress a b p) * orient a b c + orient a b p * (progress a b c - distance2 a b)) by identity.
  assert (Hca : distance2 a b * orient c a p = progress a b p * orient a b c - orient a b p * progress a b c)
    by identity.
  rewrite Hp in *. split; [easy | split; [clear Hca | clear Hbc]; nia].
Qed.
