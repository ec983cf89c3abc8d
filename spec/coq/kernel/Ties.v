(** The kernel's tiedOrientation and tiedCircle give the exact sign. *)
From Coq Require Import ZArith Reals Bool Lia Lra Floats.
From Flocq Require Import Core.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact.
From Flipcert Require Import Doubles Infinities CircleError CircleFilter Unrounded.
From Flipcert Require Kernel.
Open Scope R_scope.

Local Notation R := Rdefinitions.R. (* Statements.v has an R of its own. *)
Local Notation u := (1 / 9007199254740992).

Definition same_sign (r : R) (n : Z) : Prop := exists scale, 0 < scale /\ IZR n = scale * r.

Lemma sideOf_spec x r n : finite x -> same_sign r n -> Rabs (value x - r) <= Rabs (value x) * (7 / 8) ->
  ensures (Kernel.sideOf x) (fun sign => sign = Z.sgn n).
Proof.
  intros F (scale & positive & E) near%Rabs_le_inv. unfold Kernel.sideOf.
  rewrite (proj1 (compare_finite 0 x eq_refl F)), (proj1 (compare_finite x 0 F eq_refl)), value_zero.
  revert near. unfold Rabs.
  destruct Rcase_abs; do 2 case Rlt_bool_spec; intros; try lra; cbn [Z.b2z]; repeat step lia; symmetry.
  - apply Z.sgn_neg, lt_IZR. nra.
  - apply Z.sgn_pos, lt_IZR. nra.
  - apply Z.sgn_null, eq_IZR. nra.
Qed.

Lemma near_side x r n : is_near x r -> finite x -> same_sign r n ->
  ensures (Kernel.sideOf x) (fun sign => sign = Z.sgn n).
Proof. intros near F same. apply (sideOf_spec x r n F same). generalize (near F). clear. by_signs. Qed.

Lemma near_zero x r : is_near x r -> (x =? 0)%float = true -> r = 0.
Proof. intros near [F%near zero]%equals_zero. revert F. rewrite zero. clear. by_signs. Qed.

Lemma near_product x y a b : is_near x a -> is_near y b -> finite (x * y) ->
  Rabs (value (x * y) - a * b) <= 18 * u * Rabs (value (x * y)) + 2 * underflow.
Proof.
  intros Hx Hy (Fx%Hx & Fy%Hy & ->)%mul_finite. pose proof (product_error _ _ _ _ _ _ Fx Fy) as factors.
  assert (error : Rabs (value x * value y - a * b) <= 16.5 * u * Rabs (a * b)).
  { pose proof (Rabs_pos (a * b)). rewrite Rabs_mult in *. lra. }
  generalize error (rounding_loss (value x * value y)) (proj1 underflow_is_negligible). clear. by_signs.
Qed.

(** The bound of the rough determinant needs only one of its terms, since it matters only when the two are alike. *)
Lemma rough_error first second a b (bound := (0x1p-47 * abs first + Kernel.TINY)%float) :
  (finite first -> Rabs (value first - a) <= 18 * u * Rabs (value first) + 2 * underflow) ->
  (finite second -> Rabs (value second - b) <= 18 * u * Rabs (value second) + 2 * underflow) ->
  finite (first - second) -> (bound <? abs (first - second))%float = true ->
  Rabs (value (first - second) - (a - b)) <= Rabs (value (first - second)) * (7 / 8).
Proof.
  intros Ha Hb F test. destruct (sub_finite _ _ F) as (Ea%Ha & Eb%Hb & _). clear Ha Hb.
  assert (Fbound : finite bound).
  { refine (exceeded_is_finite _ _ _ test). apply add_unsigned; [apply mul_unsigned, abs_unsigned|]; now vm_compute. }
  destruct (abs_value (first - second)) as [Fsize Esize]. rewrite F in Fsize.
  rewrite (proj1 (compare_finite _ _ Fbound Fsize)), Esize in test.
  revert test. case Rlt_bool_spec; [intros test _ | easy].
  assert (large : 63 * u * Rabs (value first) + 64 * underflow <= value bound).
  { pose proof (sum_close _ _ Fbound) as sum. fold bound in sum.
    destruct (add_finite _ _ Fbound) as ((_ & _ & product)%mul_finite & _).
    rewrite product, tiny_value, (proj2 (abs_value first)), (power_of_two_value 0x1p-47 (-47)) in sum by now vm_compute.
    change (bpow radix2 (-47)) with (/ 140737488355328) in sum.
    assert (floor : bpow radix2 7 * underflow <= bpow radix2 (-400))
      by (unfold underflow; rewrite <- bpow_plus; now apply bpow_le).
    change (bpow radix2 7) with 128 in floor. revert sum floor.
    generalize (rounding_loss (/ 140737488355328 * Rabs (value first))).
    generalize (proj1 underflow_is_negligible) (Rabs_pos (value first)).
    generalize (Rabs (value first)) (bpow radix2 (-400)) (value bound). clear. intros size tiny total. by_signs. }
  pose proof (difference_close _ _ F) as Ed. apply Rabs_le_inv in Ea, Eb, Ed. apply Rabs_le.
  generalize Ea Eb Ed test large (proj1 underflow_is_negligible). generalize (value bound).
  clear. intros total. by_signs.
Qed.

Section Points.
  Variable coords : array Floats.PrimFloat.float.
  Notation point := (point_at coords).
  Notation valid := (names_a_point coords).

  Definition gap p r axis := value (item coords (2 * p + axis)) - value (item coords (2 * r + axis)).
  Definition cross p q r := gap p r 0 * gap q r 1 - gap p r 1 * gap q r 0.
  Definition dot p q r := gap p r 0 * gap q r 0 - gap r p 1 * gap q r 1.

  Ltac in_reals :=
    cbv [circle orient distance2 point_at px py cross dot gap]; rewrite !Z.add_0_r;
    repeat (rewrite plus_IZR || rewrite minus_IZR || rewrite mult_IZR); rewrite !scaled_value;
    generalize (bpow radix2 1074); intros scale; ring.

  Lemma orient_sign p q r : same_sign (cross p q r) (orient (point p) (point q) (point r)).
  Proof. exists (bpow radix2 1074 ^ 2). split; [apply pow_lt, bpow_gt_0 | in_reals]. Qed.

  (** The kernel's polynomial is the paper's, but for the scale. *)
  Lemma circle_sign p q r s :
    same_sign (cross p q s * dot p q r - cross p q r * dot p q s) (circle (point p) (point q) (point r) (point s)).
  Proof. exists (bpow radix2 1074 ^ 4). split; [apply pow_lt, bpow_gt_0 | in_reals]. Qed.

  Lemma gap_spec p r axis : valid p -> valid r -> (0 <= axis <= 1)%Z ->
    ensures (Kernel.gap coords p r axis) (fun x => is_exactly x (gap p r axis)).
  Proof.
    intros (Hp & Sp & _) (Hr & Sr & _) Haxis. unfold Kernel.gap. repeat step lia. now call exactDifference_spec idtac.
  Qed.

  Ltac run_products :=
    do 4 (step idtac; call gap_spec easy; intros ? ?); step idtac;
    call twoProducts_spec eassumption; intros x told; exact told.

  Lemma closeCross_spec p q r exactly : valid p -> valid q -> valid r ->
    ensures (Kernel.closeCross coords p q r exactly) (fun x => tells exactly x (cross p q r)).
  Proof. intros Hp Hq Hr. unfold Kernel.closeCross. run_products. Qed.

  Lemma closeDot_spec p q r exactly : valid p -> valid q -> valid r ->
    ensures (Kernel.closeDot coords p q r exactly) (fun x => tells exactly x (dot p q r)).
  Proof. intros Hp Hq Hr. unfold Kernel.closeDot. run_products. Qed.

  Theorem tiedOrientation_spec p q r : valid p -> valid q -> valid r ->
    ensures (Kernel.tiedOrientation coords p q r) (fun sign => sign = Z.sgn (orient (point p) (point q) (point r))).
  Proof.
    intros Hp Hq Hr. apply (ensures_call (closeCross_spec p q r false Hp Hq Hr)). intros x near. repeat step idtac.
    - apply (near_side _ _ _ near); [assumption | apply orient_sign].
    - now apply integerOrientation_spec.
  Qed.

  Theorem tiedCircle_spec p q r s : valid p -> valid q -> valid r -> valid s ->
    ensures (Kernel.tiedCircle coords p q r s)
      (fun sign => sign = Z.sgn (circle (point p) (point q) (point r) (point s))).
  Proof.
    intros Hp Hq Hr Hs. pose proof (circle_sign p q r s) as same. unfold Kernel.tiedCircle.
    apply (ensures_call (closeDot_spec p q r false Hp Hq Hr)). intros dotR HdotR.
    apply (ensures_call (closeDot_spec p q s false Hp Hq Hs)). intros dotS HdotS.
    cbv zeta. destruct (if (dotR =? 0)%float then _ else _) eqn:right_angles.
    { apply andb_prop in right_angles as [atR%(near_zero _ _ HdotR) atS%(near_zero _ _ HdotS)].
      destruct same as (scale & _ & E). symmetry. apply Z.sgn_null, eq_IZR. rewrite E, atR, atS. ring. }
    apply (ensures_call (closeCross_spec p q s false Hp Hq Hs)). intros crossS HcrossS.
    apply (ensures_call (closeCross_spec p q r false Hp Hq Hr)). intros crossR HcrossR.
    destruct (if isFinite _ then _ else _) eqn:sure.
    { apply andb_prop in sure as [F test]. step idtac. apply (sideOf_spec _ _ _ F same).
      exact (rough_error _ _ _ _ (near_product _ _ _ _ HcrossS HdotR) (near_product _ _ _ _ HcrossR HdotS) F test). }
    apply (ensures_call (closeCross_spec p q s true Hp Hq Hs)). intros a Ha.
    apply (ensures_call (closeDot_spec p q r true Hp Hq Hr)). intros b Hb.
    apply (ensures_call (closeCross_spec p q r true Hp Hq Hr)). intros c Hc.
    apply (ensures_call (closeDot_spec p q s true Hp Hq Hs)). intros d Hd.
    apply (ensures_call (twoProducts_spec _ _ _ _ _ _ _ _ false Ha Hb Hc Hd)). intros x near. repeat step idtac.
    - now apply (near_side _ _ _ near).
    - now apply integerCircle_spec.
  Qed.
End Points.
