(** The kernel's functions on points that need no error bound: comparisons, and the BigInt stage. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Scaled.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma whole_sign a b : whole (Z.b2z (b <? a) - Z.b2z (a <? b)) = Done (Z.sgn (a - b)).
Proof. destruct (Z.ltb_spec b a), (Z.ltb_spec a b); cbn [Z.b2z]; rewrite whole_done by lia; f_equal; lia. Qed.

Lemma signOf_done n : Kernel.signOf n = Done (Z.sgn n).
Proof. unfold Kernel.signOf. now rewrite whole_sign, Z.sub_0_r. Qed.

Lemma order_zero a b : order a b = 0 <-> a = b.
Proof.
  unfold order. split.
  - destruct a as [ax ay], b as [bx by']. cbn [px py]. destruct (Z.eqb_spec ax bx); intros H; f_equal; lia.
  - intros ->. now rewrite Z.eqb_refl, Z.sub_diag.
Qed.

Lemma same_sign_by scale a b : 0 < scale -> b = a * scale -> Z.sgn a = Z.sgn b.
Proof. intros positive ->. now rewrite Z.sgn_mul, (Z.sgn_pos scale), Z.mul_1_r. Qed.

Lemma BigInt_spec x : ensures (BigInt x) (fun n => isFinite x = true /\ n * 2 ^ 1074 = scaled x).
Proof.
  unfold BigInt. generalize (2 ^ 1074). intros unit.
  destruct (_ && _) eqn:test; [|exact I]. apply andb_prop in test as [finite divides%Z.eqb_eq].
  split; [exact finite|]. rewrite (Z_div_mod_eq_full (scaled x) unit) at 2. rewrite divides. ring.
Qed.

(** The tests on the size matter only to whether it returns: in each branch, a result is right. *)
Lemma integerOf_spec x : ensures (Kernel.integerOf x) (fun n => n = scaled x).
Proof.
  unfold Kernel.integerOf. repeat step idtac; call BigInt_spec idtac; intros n [finite result]; step idtac.
  - now rewrite Z.shiftl_mul_pow2.
  - apply (times_power 952) in finite as [_ product]; [|easy | now vm_compute].
    apply (Z.mul_reg_r _ _ (2 ^ 952)); [now apply Z.pow_nonzero|].
    rewrite <- product, <- result, Z.shiftl_mul_pow2, <- Z.mul_assoc, <- Z.pow_add_r by discriminate. reflexivity.
  - apply (times_power 537) in finite as [finite second]; [|easy | now vm_compute].
    apply (times_power 537) in finite as [_ first]; [|easy | now vm_compute].
    apply (Z.mul_reg_r _ _ (2 ^ 1074)); [now apply Z.pow_nonzero|].
    rewrite result, second, first, <- Z.mul_assoc, <- Z.pow_add_r by discriminate. reflexivity.
Qed.

(** Whether or not a point is rightly called coarse, a result is right. *)
Definition unit_of (coarse : bool) : Z := if coarse then 2 ^ 946 else 1.

Lemma wholeOf_spec x coarse : ensures (Kernel.wholeOf x coarse) (fun n => scaled x = n * unit_of coarse).
Proof.
  unfold Kernel.wholeOf, unit_of. destruct coarse; repeat step idtac.
  - call BigInt_spec idtac. intros n [finite result]. repeat step idtac.
    apply (times_power 128) in finite as [_ product]; [|easy | now vm_compute].
    apply (Z.mul_reg_r _ _ (2 ^ 128)); [now apply Z.pow_nonzero|].
    rewrite <- product, <- result, <- Z.mul_assoc, <- Z.pow_add_r by discriminate. reflexivity.
  - call integerOf_spec idtac. intros n ->. symmetry. apply Z.mul_1_r.
Qed.

Section Points.
  Variable coords : array float.
  Notation point := (point_at coords).
  Notation valid := (names_a_point coords).

  Lemma compare_done p q : valid p -> valid q -> Kernel.compare coords p q = Done (order (point p) (point q)).
  Proof.
    intros (Hp & Sp & Xp & Yp) (Hq & Sq & Xq & Yq). unfold Kernel.compare, order, point_at. cbn [px py].
    repeat (rewrite ?whole_done, ?read_done by lia; progress cbn [bind]).
    rewrite (eqb_scaled _ _ Xp Xq). destruct (Z.eqb _ _); cbn [Z.b2z]; rewrite ?Z.add_0_r.
    all: repeat (rewrite ?whole_done, ?read_done by lia; progress cbn [bind]).
    all: now rewrite !ltb_scaled by assumption; rewrite whole_sign.
  Qed.

  Lemma samePoint_spec p q : valid p -> valid q ->
    ensures (Kernel.samePoint coords p q) (fun b => b = true <-> point p = point q).
  Proof.
    intros Hp Hq. unfold Kernel.samePoint. destruct (Z.eqb_spec p q) as [->|_]; [now split|].
    rewrite compare_done by assumption. cbn [bind ensures]. rewrite Z.eqb_eq. apply order_zero.
  Qed.

  Lemma isCoarse_spec p : valid p -> ensures (Kernel.isCoarse coords p) (fun _ => True).
  Proof. intros (Hp & Sp & _). unfold Kernel.isCoarse. now repeat step lia. Qed.

  Lemma apart_spec p r axis coarse : valid p -> valid r -> 0 <= axis <= 1 ->
    ensures (Kernel.apart coords p r axis coarse)
      (fun n => scaled (item coords (2 * p + axis)) = scaled (item coords (2 * r + axis)) + n * unit_of coarse).
  Proof.
    intros (Hp & Sp & _) (Hr & Sr & _) Haxis. unfold Kernel.apart.
    repeat first [step lia | call wholeOf_spec idtac; intros ? ?]. lia.
  Qed.

  (** Runs one test of a point's coarseness, and forgets why it came out so. *)
  Ltac any_answer :=
    apply ensures_bind, weaken with (fun _ => True);
      [now repeat first [step idtac | call isCoarse_spec assumption; intros ? _]|].

  Ltac run_apart := repeat (step lia; call apart_spec easy; intros ? ?); rewrite ?Z.add_0_r in *.

  (** The determinant of the scaled points is the kernel's, times this power of the unit. *)
  Ltac by_scale coarse degree :=
    rewrite signOf_done; cbv [bind ensures circle distance2 orient angle point_at px py];
    repeat match goal with E : scaled _ = _ |- _ => rewrite E; clear E end;
    apply (same_sign_by (unit_of coarse ^ degree)); [now destruct coarse | generalize (unit_of coarse); intros; ring].

  Lemma integerOrientation_spec p q r : valid p -> valid q -> valid r ->
    ensures (Kernel.integerOrientation coords p q r) (fun sign => sign = Z.sgn (orient (point p) (point q) (point r))).
  Proof.
    intros Hp Hq Hr. unfold Kernel.integerOrientation. do 2 (any_answer; intros ? _). any_answer. intros coarse _.
    run_apart. by_scale coarse 2.
  Qed.

  Lemma integerAngle_spec p q r : valid p -> valid q -> valid r ->
    ensures (Kernel.integerAngle coords p q r) (fun sign => sign = Z.sgn (angle (point p) (point q) (point r))).
  Proof.
    intros Hp Hq Hr. unfold Kernel.integerAngle. do 2 (any_answer; intros ? _). any_answer. intros coarse _.
    run_apart. by_scale coarse 2.
  Qed.

  Lemma integerCircle_spec p q r s : valid p -> valid q -> valid r -> valid s ->
    ensures (Kernel.integerCircle coords p q r s)
      (fun sign => sign = Z.sgn (circle (point p) (point q) (point r) (point s))).
  Proof.
    intros Hp Hq Hr Hs. unfold Kernel.integerCircle. do 3 (any_answer; intros ? _). any_answer. intros coarse _.
    destruct Hp as (? & ? & _), Hq as (? & ? & _), Hr as (? & ? & _), Hs as (? & ? & _).
    repeat first [step lia | call wholeOf_spec idtac; intros ? ?]. by_scale coarse 4.
  Qed.
End Points.
