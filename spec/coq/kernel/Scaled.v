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

Lemma zero_or_at_least n x bound : (abs x =? 0)%float || (bound <=? abs x)%float = true ->
  finite x -> finite bound /\ scaled bound = 2 ^ n -> scaled x = 0 \/ 2 ^ n <= Z.abs (scaled x).
Proof.
  intros test Hx%abs_stays_finite [Hbound <-]. rewrite eqb_scaled, leb_scaled, abs_scaled in test by easy.
  change (scaled 0) with 0 in test. lia.
Qed.

(** A sum of sizes can overflow only upwards. *)
Lemma bounded_sum_is_finite x y bound : (abs x + abs y <=? bound)%float = true ->
  finite x -> finite y -> finite bound -> finite (abs x + abs y).
Proof.
  intros test Hx%abs_stays_finite Hy%abs_stays_finite. rewrite leb_equiv in test. rewrite !isFinite_flocq in *.
  rewrite add_equiv in *. intros Hbound.
  pose proof (Bplus_correct _ _ Hprec Hmax mode_NE _ _ Hx Hy) as correct. destruct Rlt_bool; [apply correct|].
  unfold Bleb in test. rewrite (proj1 correct), abs_equiv, Bsign_Babs in test. now destruct (Prim2B bound).
Qed.

(** Rounding is monotone, so a sum of sizes is at least either of them. *)
Lemma sum_at_most n x y bound : (abs x + abs y <=? bound)%float = true ->
  finite x -> finite y -> finite bound /\ scaled bound = 2 ^ n ->
  Z.abs (scaled x) <= 2 ^ n /\ Z.abs (scaled y) <= 2 ^ n.
Proof.
  intros test Hx Hy [Hbound <-]. pose proof (bounded_sum_is_finite _ _ _ test Hx Hy Hbound) as Hsum.
  rewrite leb_scaled, Z.leb_le in test by assumption. apply add_finite in Hsum as (_ & _ & sum).
  assert (below : forall z, (value z <= value (abs x) + value (abs y))%R -> scaled z <= scaled bound).
  { intros z Hz. refine (Z.le_trans _ _ _ _ test). unfold Z.le. rewrite <- scaled_compare, sum.
    apply Rcompare_not_Gt, round_ge_generic; [apply FLT_exp_valid, Hprec | apply valid_rnd_N | |exact Hz].
    apply value_format. }
  pose proof (Rabs_pos (value x)). pose proof (Rabs_pos (value y)).
  rewrite <- !abs_scaled. split; apply below; rewrite (proj2 (abs_value x)), (proj2 (abs_value y)); lra.
Qed.
