(** Doubles as real numbers, and what each operation on them does, by Flocq. *)
From Coq Require Import ZArith Reals Floats Lia.
From Flocq Require Import Core Relative Plus_error BinarySingleNaN PrimFloat.
From Flipcert Require Import JS.
Open Scope R_scope.

(** 0 for NaN and the infinities. *)
Definition value (x : Floats.PrimFloat.float) : R := B2R (Prim2B x).
Definition rounded : R -> R := round radix2 (FLT_exp (-1074) 53) ZnearestE.
Notation finite x := (isFinite x = true).

Lemma isFinite_flocq x : isFinite x = is_finite (Prim2B x).
Proof. unfold isFinite. rewrite <- B2SF_Prim2B. now destruct (Prim2B x). Qed.

Lemma value_format x : generic_format radix2 (FLT_exp (-1074) 53) (value x).
Proof. exact (generic_format_B2R _ _ (Prim2B x)). Qed.

Lemma overflow_not_finite (a : binary_float prec emax) sign :
  B2SF a = binary_overflow prec emax mode_NE sign -> is_finite a <> true.
Proof. now destruct a. Qed.

Lemma half_bpow n : / 2 * bpow radix2 (n + 1) = bpow radix2 n.
Proof. rewrite bpow_plus_1. change (IZR radix2) with 2. field. Qed.

Lemma scaled_value x : IZR (scaled x) = value x * bpow radix2 1074.
Proof.
  unfold scaled, value. rewrite <- B2SF_Prim2B.
  destruct (Prim2B x) as [| | |negative mantissa exponent fits]; cbn [B2SF B2R]; try (symmetry; apply Rmult_0_l).
  assert (-1074 <= exponent)%Z.
  { apply andb_prop in fits as [canonical%Zeq_bool_eq _]. rewrite <- canonical. apply Z.le_max_r. }
  rewrite mult_IZR, (IZR_Zpower radix2), bpow_plus, <- Rmult_assoc by lia. now destruct negative.
Qed.

Lemma rounded_value x : rounded (value x) = value x.
Proof. apply round_generic; [apply valid_rnd_N | apply value_format]. Qed.

(** A result is finite only if its operands are, and then it is the real result, rounded. *)
Lemma add_finite x y : finite (x + y) -> finite x /\ finite y /\ value (x + y) = rounded (value x + value y).
Proof.
  unfold value. rewrite !isFinite_flocq, add_equiv. generalize (Prim2B x) (Prim2B y). intros a b H.
  assert (is_finite a = true /\ is_finite b = true) as [Ha Hb]
    by (destruct a as [[]|[]| |], b as [[]|[]| |]; try (split; reflexivity); discriminate H).
  pose proof (Bplus_correct _ _ Hprec Hmax mode_NE a b Ha Hb) as correct. destruct Rlt_bool.
  - repeat split; trivial. apply correct.
  - now destruct (overflow_not_finite _ _ (proj1 correct)).
Qed.

Lemma sub_finite x y : finite (x - y) -> finite x /\ finite y /\ value (x - y) = rounded (value x - value y).
Proof.
  unfold value. rewrite !isFinite_flocq, sub_equiv. generalize (Prim2B x) (Prim2B y). intros a b H.
  assert (is_finite a = true /\ is_finite b = true) as [Ha Hb]
    by (destruct a as [[]|[]| |], b as [[]|[]| |]; try (split; reflexivity); discriminate H).
  pose proof (Bminus_correct _ _ Hprec Hmax mode_NE a b Ha Hb) as correct. destruct Rlt_bool.
  - repeat split; trivial. apply correct.
  - now destruct (overflow_not_finite _ _ (proj1 correct)).
Qed.

Lemma mul_finite x y : finite (x * y) -> finite x /\ finite y /\ value (x * y) = rounded (value x * value y).
Proof.
  unfold value. rewrite !isFinite_flocq, mul_equiv. generalize (Prim2B x) (Prim2B y). intros a b H.
  pose proof (Bmult_correct _ _ Hprec Hmax mode_NE a b) as correct. destruct Rlt_bool.
  - destruct correct as (result & both & _). rewrite both in H. now apply andb_prop in H.
  - now destruct (overflow_not_finite _ _ correct).
Qed.

Lemma abs_value x : isFinite (abs x) = isFinite x /\ value (abs x) = Rabs (value x).
Proof. unfold value. now rewrite !isFinite_flocq, abs_equiv, is_finite_Babs, B2R_Babs. Qed.

Lemma opp_value x : isFinite (- x) = isFinite x /\ value (- x) = - value x.
Proof. unfold value. now rewrite !isFinite_flocq, opp_equiv, is_finite_Bopp, B2R_Bopp. Qed.

Lemma compare_finite x y : finite x -> finite y ->
  (x <? y)%float = Rlt_bool (value x) (value y) /\ (x <=? y)%float = Rle_bool (value x) (value y)
  /\ (x =? y)%float = Req_bool (value x) (value y).
Proof.
  rewrite !isFinite_flocq, ltb_equiv, leb_equiv, eqb_equiv. intros Hx Hy.
  now rewrite Bltb_correct, Bleb_correct, Beqb_correct.
Qed.

(** Sums and differences lose nothing to underflow. *)
Lemma add_error x y :
  exists d, Rabs d <= bpow radix2 (-53) /\ rounded (value x + value y) = (value x + value y) * (1 + d).
Proof.
  destruct (@FLT_plus_error_N_ex radix2 (-1074) 53 Hprec (fun n => negb (Z.even n)) _ _
    (value_format x) (value_format y)) as (d & small & result).
  exists d. split; [|exact result].
  rewrite <- (half_bpow (-53)). exact (Rle_trans _ _ _ small (u_rod1pu_ro_le_u_ro radix2 53)).
Qed.

Lemma sub_error x y :
  exists d, Rabs d <= bpow radix2 (-53) /\ rounded (value x - value y) = (value x - value y) * (1 + d).
Proof. unfold Rminus. rewrite <- (proj2 (opp_value y)). apply add_error. Qed.

Lemma round_error r :
  exists d e, Rabs d <= bpow radix2 (-53) /\ Rabs e <= bpow radix2 (-1075) /\ rounded r = r * (1 + d) + e.
Proof.
  destruct (error_N_FLT radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) r) as (d & e & Hd & He & _ & result).
  exists d, e. rewrite <- (half_bpow (-53)), <- (half_bpow (-1075)). exact (conj Hd (conj He result)).
Qed.
