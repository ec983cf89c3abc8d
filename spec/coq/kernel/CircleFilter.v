(** The floating-point stage of circleSide, on doubles: whatever sureSide and vanish claim is true. *)
From Coq Require Import ZArith Reals Lra Floats.
From Flocq Require Import Core BinarySingleNaN PrimFloat.
From Flipcert Require Import JS Meaning Runs Doubles Infinities CircleError.
From Flipcert Require Kernel.
Open Scope R_scope.

Lemma power_of_two_value x e : Prim2SF x = S754_finite false (2 ^ 52) (e - 52) -> value x = bpow radix2 e.
Proof.
  intros E. unfold value. rewrite <- SF2R_B2SF, B2SF_Prim2B, E.
  change (bpow radix2 52 * bpow radix2 (e - 52) = bpow radix2 e). rewrite <- bpow_plus. f_equal. ring.
Qed.

Lemma floor_value : value Kernel.FLOOR = least_size.
Proof. apply power_of_two_value. now vm_compute. Qed.

Lemma relative_value : value Kernel.RELATIVE = bpow radix2 (-49).
Proof. apply power_of_two_value. now vm_compute. Qed.

Lemma sum_close x y : finite (x + y) -> close (value (x + y)) (value x + value y).
Proof. intros (_ & _ & ->)%add_finite. apply close_by_factor, add_error. Qed.

Lemma difference_close x y : finite (x - y) -> close (value (x - y)) (value x - value y).
Proof. intros (_ & _ & ->)%sub_finite. apply close_by_factor, sub_error. Qed.

(** If x is finite, it is [exact] with one rounding. *)
Definition stands_for x (exact : R) : Prop := finite x -> close (value x) exact.

(** If [total] is finite then so is x, and no larger. *)
Definition covers total x : Prop := finite total -> finite x /\ Rabs (value x) <= value total.

Lemma covers_abs x : covers (abs x) x.
Proof. unfold covers. destruct (abs_value x) as [-> ->]. split; [trivial | lra]. Qed.

Lemma covers_sum a b x y : covers a x -> covers b y -> covers (a + b) x /\ covers (a + b) y.
Proof.
  intros Ha Hb. pose proof (Rabs_pos (value x)). pose proof (Rabs_pos (value y)).
  split; intros ([Fx Hx]%Ha & [Fy Hy]%Hb & ->)%add_finite; (split; [assumption|]).
  - apply (Rle_trans _ _ _ Hx). rewrite <- (rounded_value a) at 1. apply rounded_monotone. lra.
  - apply (Rle_trans _ _ _ Hy). rewrite <- (rounded_value b) at 1. apply rounded_monotone. lra.
Qed.

(** * sureSide *)

Definition size_of cross dot := (abs cross + abs dot + Kernel.FLOOR)%float.

Lemma size_unsigned cross dot : unsigned (size_of cross dot).
Proof. repeat apply add_unsigned; try apply abs_unsigned. now vm_compute. Qed.

Lemma size_covers_both cross dot : covers (size_of cross dot) cross /\ covers (size_of cross dot) dot.
Proof.
  destruct (covers_sum _ _ _ _ (covers_abs cross) (covers_abs dot)) as [Hcross Hdot].
  split; [apply (covers_sum _ _ _ _ Hcross (covers_abs Kernel.FLOOR))
         | apply (covers_sum _ _ _ _ Hdot (covers_abs Kernel.FLOOR))].
Qed.

Definition estimated cross' dot' (cross dot : R) : Prop :=
  finite (size_of cross' dot') -> Estimates (value cross') (value dot') (value (size_of cross' dot')) cross dot.

Lemma products_estimated ax' ay' bx' by' ax ay bx by_ :
  stands_for ax' ax -> stands_for ay' ay -> stands_for bx' bx -> stands_for by' by_ ->
  estimated (ax' * by' - ay' * bx') (ax' * bx' + ay' * by') (ax * by_ - ay * bx) (ax * bx + ay * by_).
Proof.
  intros Hax Hay Hbx Hby. set (cross := (ax' * by' - ay' * bx')%float). set (dot := (ax' * bx' + ay' * by')%float).
  intros Fsize. destruct (size_covers_both cross dot) as [[Fcross _] [Fdot _]]; trivial.
  destruct (sub_finite _ _ Fcross) as ((Fax & Fby & E1)%mul_finite & (Fay & Fbx & E2)%mul_finite & _).
  destruct (add_finite _ _ Fdot) as ((_ & _ & E3)%mul_finite & (_ & _ & E4)%mul_finite & _).
  apply (estimates _ _ _ _ _ _ _ _ _ _ (value (abs cross + abs dot)) _ (Hax Fax) (Hay Fay) (Hbx Fbx) (Hby Fby)).
  - rewrite <- E1, <- E2. exact (difference_close _ _ Fcross).
  - rewrite <- E3, <- E4. exact (sum_close _ _ Fdot).
  - rewrite <- (proj2 (abs_value cross)), <- (proj2 (abs_value dot)). apply sum_close, (add_finite _ _ Fsize).
  - rewrite <- floor_value. exact (sum_close _ _ Fsize).
Qed.

Section Sure.
  Variables (crossR' dotR' crossS' dotS' : Floats.PrimFloat.float) (crossR dotR crossS dotS : R).
  Hypotheses (atR : estimated crossR' dotR' crossR dotR) (atS : estimated crossS' dotS' crossS dotS).
  Let first := (crossS' * dotR')%float.
  Let second := (crossR' * dotS')%float.
  Let bound := (Kernel.RELATIVE * (size_of crossR' dotR' * size_of crossS' dotS'))%float.
  Let determinant := crossS * dotR - crossR * dotS.

  Lemma bound_unsigned : unsigned bound.
  Proof. apply mul_unsigned; [now vm_compute | apply mul_unsigned; apply size_unsigned]. Qed.

  Lemma finite_bound_holds : finite bound ->
    finite first /\ finite second /\ - value bound <= value first - value second - determinant <= value bound.
  Proof.
    intros (_ & Fproduct & Ebound)%mul_finite. destruct (mul_finite _ _ Fproduct) as (FR & FS & Eproduct).
    destruct (size_covers_both crossR' dotR') as [[FcrossR HcrossR] [FdotR HdotR]]; trivial.
    destruct (size_covers_both crossS' dotS') as [[FcrossS HcrossS] [FdotS HdotS]]; trivial.
    assert (Ffirst : finite first).
    { apply (smaller_product_is_finite _ _ _ _ FcrossS FdotR Fproduct). rewrite Rmult_comm.
      now apply product_of_bounds. }
    assert (Fsecond : finite second).
    { apply (smaller_product_is_finite _ _ _ _ FcrossR FdotS Fproduct). now apply product_of_bounds. }
    do 2 (split; [assumption|]). apply Rabs_le_inv. unfold first, second, bound.
    destruct (mul_finite _ _ Ffirst) as (_ & _ & ->), (mul_finite _ _ Fsecond) as (_ & _ & ->).
    rewrite Ebound, Eproduct, relative_value. exact (determinant_error _ _ _ _ _ _ _ _ _ _ (atR FR) (atS FS)).
  Qed.

  Lemma surely_positive : (bound <? first - second)%float = true -> 0 < determinant.
  Proof.
    intros test. pose proof (exceeded_is_finite _ _ bound_unsigned test) as F.
    destruct (finite_bound_holds F) as (Ffirst & Fsecond & error).
    pose proof (difference_above _ _ _ F Ffirst Fsecond test). lra.
  Qed.

  Lemma surely_negative : (first - second <? - bound)%float = true -> determinant < 0.
  Proof.
    intros test. pose proof (undercut_is_finite _ _ bound_unsigned test) as F.
    destruct (finite_bound_holds F) as (Ffirst & Fsecond & error), (opp_value bound) as [Fopposite Eopposite].
    rewrite F in Fopposite. pose proof (difference_below _ _ _ Fopposite Ffirst Fsecond test). lra.
  Qed.

  Theorem sureSide_spec : ensures (Kernel.sureSide crossR' dotR' crossS' dotS')
    (fun side => side = 0%Z \/ side = 1%Z /\ 0 < determinant \/ side = (-1)%Z /\ determinant < 0).
  Proof.
    generalize surely_positive surely_negative. unfold Kernel.sureSide, bound, size_of, first, second. cbv zeta.
    destruct (_ <? _ - _)%float, (_ - _ <? _)%float; intros positive negative; hnf; auto.
  Qed.
End Sure.

(** * vanish *)

Lemma covered_by_zero total x exact : unsigned total -> (total <=? 0)%float = true -> covers total x ->
  stands_for x exact -> exact = 0.
Proof.
  intros U test Hcovers Hx. pose proof (at_most_zero_is_finite _ U test) as F.
  destruct (Hcovers F) as [close%Hx small], (compare_finite total 0 F eq_refl) as (_ & E & _).
  replace (value 0) with 0 in E by (unfold value; now rewrite <- SF2R_B2SF, B2SF_Prim2B).
  rewrite test in E. destruct (Rle_bool_spec (value total) 0); [|discriminate].
  apply Rabs_le_inv in close, small. revert close. split_Rabs; lra.
Qed.

Theorem vanish_spec a' b' c' d' a b c d : stands_for a' a -> stands_for b' b -> stands_for c' c -> stands_for d' d ->
  ensures (Kernel.vanish a' b' c' d') (fun all => all = 0%Z \/ all = 1%Z /\ a = 0 /\ b = 0 /\ c = 0 /\ d = 0).
Proof.
  intros Ha Hb Hc Hd. unfold Kernel.vanish, ensures. destruct (_ <=? _)%float eqn:test; [right | now left].
  assert (U : unsigned (abs a' + abs b' + abs c' + abs d')) by (repeat apply add_unsigned; apply abs_unsigned).
  destruct (covers_sum _ _ _ _ (covers_abs a') (covers_abs b')) as [a_in_two b_in_two].
  destruct (covers_sum _ _ _ _ a_in_two (covers_abs c')) as [a_in_three c_in_three].
  destruct (covers_sum _ _ _ _ b_in_two (covers_abs c')) as [b_in_three _].
  destruct (covers_sum _ _ _ _ a_in_three (covers_abs d')) as [a_in_all d_in_all].
  destruct (covers_sum _ _ _ _ b_in_three (covers_abs d')) as [b_in_all _].
  destruct (covers_sum _ _ _ _ c_in_three (covers_abs d')) as [c_in_all _].
  split; [reflexivity|]. repeat split; (eapply (covered_by_zero _ _ _ U test); [|eassumption]); assumption.
Qed.
