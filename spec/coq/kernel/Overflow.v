(** How a test on doubles shows that nothing before it overflowed. *)
From Coq Require Import ZArith Reals Floats.
From Flocq Require Import Core BinarySingleNaN PrimFloat.
From Flipcert Require Import JS Doubles.
Open Scope R_scope.

Lemma finite_as_binary x : isFinite x = is_finite (Prim2B x).
Proof. unfold isFinite. rewrite <- B2SF_Prim2B. now destruct (Prim2B x). Qed.

(** The sign bit is clear. Flocq counts NaN as such. *)
Definition unsigned x : Prop := Bsign (Prim2B x) = false.

Lemma abs_unsigned x : unsigned (abs x).
Proof. unfold unsigned. rewrite abs_equiv. now destruct (Prim2B x). Qed.

Lemma overflow_sign (x : binary_float prec emax) sign :
  B2SF x = binary_overflow prec emax mode_NE sign -> Bsign x = sign.
Proof. destruct x; try discriminate. now intros [= ->]. Qed.

Lemma add_unsigned x y : unsigned x -> unsigned y -> unsigned (x + y).
Proof.
  unfold unsigned. rewrite add_equiv. generalize (Prim2B x) (Prim2B y). intros a b Ha Hb.
  pose proof (Bplus_correct prec emax Hprec Hmax mode_NE a b) as H.
  destruct a as [s|s| |s m e Ba], b as [s'|s'| |s' m' e' Bb]; cbn [Bsign] in Ha, Hb; subst; try reflexivity.
  specialize (H eq_refl eq_refl). destruct (Rlt_bool _ _); [|apply overflow_sign, H].
  destruct H as (_ & _ & ->). rewrite Rcompare_Gt; [reflexivity|]. now apply Rplus_lt_0_compat; apply F2R_gt_0.
Qed.

Lemma mul_unsigned x y : unsigned x -> unsigned y -> unsigned (x * y).
Proof.
  unfold unsigned. rewrite mul_equiv. intros Hx Hy.
  pose proof (Bmult_correct prec emax Hprec Hmax mode_NE (Prim2B x) (Prim2B y)) as H. rewrite Hx, Hy in H.
  destruct (Rlt_bool _ _); [|apply overflow_sign, H].
  destruct H as (_ & _ & H). destruct (Bmult _ _ _); auto.
Qed.

(** Neither NaN nor +Infinity is less than anything. *)
Lemma unsigned_less_finite x y : unsigned x -> (x <? y)%float = true -> finite x.
Proof.
  unfold unsigned. rewrite ltb_equiv, finite_as_binary.
  destruct (Prim2B x) as [s|[]| |s m e B]; trivial; try discriminate. now destruct (Prim2B y) as [s|[]| |s m e B].
Qed.

Lemma equal_finite x y : finite y -> (x =? y)%float = true -> finite x.
Proof.
  rewrite eqb_equiv, !finite_as_binary.
  destruct (Prim2B x) as [s|[]| |s m e B]; trivial; now destruct (Prim2B y).
Qed.

(** A result does not overflow if, rounded, it is no larger than some double. *)
Lemma add_within x y z : finite x -> finite y -> Rabs (rounded (value x + value y)) <= value z -> finite (x + y).
Proof.
  rewrite !finite_as_binary, add_equiv. intros Hx Hy Hz.
  pose proof (Bplus_correct prec emax Hprec Hmax mode_NE _ _ Hx Hy) as H. rewrite Rlt_bool_true in H; [apply H|].
  apply (Rle_lt_trans _ _ _ Hz), (Rle_lt_trans _ _ _ (Rle_abs _)), abs_B2R_lt_emax.
Qed.

Lemma sub_within x y z : finite x -> finite y -> Rabs (rounded (value x - value y)) <= value z -> finite (x - y).
Proof.
  rewrite !finite_as_binary, sub_equiv. intros Hx Hy Hz.
  pose proof (Bminus_correct prec emax Hprec Hmax mode_NE _ _ Hx Hy) as H. rewrite Rlt_bool_true in H; [apply H|].
  apply (Rle_lt_trans _ _ _ Hz), (Rle_lt_trans _ _ _ (Rle_abs _)), abs_B2R_lt_emax.
Qed.
