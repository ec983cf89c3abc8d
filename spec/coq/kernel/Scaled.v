(** The operations on doubles that are exact, in terms of the whole numbers that [scaled] makes of them. *)
From Coq Require Import ZArith Reals Floats Bool Lia Lra.
From Flocq Require Import Core Mult_error BinarySingleNaN PrimFloat.
From Flipcert Require Import JS Doubles.
Local Open Scope Z_scope.

Lemma scaled_compare x y : Rcompare (value x) (value y) = (scaled x ?= scaled y).
Proof. now rewrite <- Rcompare_IZR, !scaled_value, Rcompare_mult_r by apply bpow_gt_0. Qed.

Lemma ltb_scaled x y : finite x -> finite y -> (x <? y)%float = (scaled x <? scaled y).
Proof.
  intros Hx Hy. destruct (compare_finite x y Hx Hy) as (-> & _). unfold Rlt_bool. now rewrite scaled_compare.
Qed.

Lemma leb_scaled x y : finite x -> finite y -> (x <=? y)%float = (scaled x <=? scaled y).
Proof.
  intros Hx Hy. destruct (compare_finite x y Hx Hy) as (_ & -> & _). unfold Rle_bool. now rewrite scaled_compare.
Qed.

Lemma eqb_scaled x y : finite x -> finite y -> (x =? y)%float = (scaled x =? scaled y).
Proof.
  intros Hx Hy. destruct (compare_finite x y Hx Hy) as (_ & _ & ->). unfold Req_bool.
  now rewrite scaled_compare, Z.eqb_compare.
Qed.

Lemma abs_scaled x : scaled (abs x) = Z.abs (scaled x).
Proof.
  apply eq_IZR. rewrite abs_IZR, !scaled_value, (proj2 (abs_value x)), Rabs_mult.
  now rewrite (Rabs_pos_eq _ (bpow_ge_0 radix2 1074)).
Qed.

Lemma abs_stays_finite x : finite x -> finite (abs x).
Proof. now rewrite (proj1 (abs_value x)). Qed.

(** Scaling up by a power of two is exact unless it overflows. *)
Lemma times_power n x power : finite (x * power) -> 0 <= n -> scaled power = 2 ^ (n + 1074) ->
  finite x /\ scaled (x * power) = scaled x * 2 ^ n.
Proof.
  intros (Hx & _ & product)%mul_finite Hn Hpower. split; [exact Hx|].
  assert (E : value power = bpow radix2 n).
  { apply (Rmult_eq_reg_r (bpow radix2 1074)); [|apply Rgt_not_eq, bpow_gt_0].
    rewrite <- scaled_value, Hpower, <- bpow_plus. apply (IZR_Zpower radix2). clear - Hn. lia. }
  apply eq_IZR. rewrite mult_IZR, !scaled_value, (IZR_Zpower radix2), product, E by exact Hn.
  unfold rounded. rewrite round_generic; [ring | apply valid_rnd_N |].
  apply mult_bpow_pos_exact_FLT; [apply value_format | exact Hn].
Qed.
