(** What comparisons say of doubles that may have overflowed. *)
From Coq Require Import ZArith Reals Lra Floats.
From Flocq Require Import Core BinarySingleNaN PrimFloat.
From Flipcert Require Import JS Doubles.
Open Scope R_scope.

(** * Sums and products of absolute values are never -Infinity *)

Definition unsigned_form (x : spec_float) : Prop :=
  match x with S754_zero sign | S754_infinity sign | S754_finite sign _ _ => sign = false | S754_nan => True end.
Definition unsigned x : Prop := unsigned_form (Prim2SF x).

Lemma rounding_is_unsigned m e l : unsigned_form (SpecFloat.binary_round_aux prec emax false m e l).
Proof.
  unfold SpecFloat.binary_round_aux. do 2 destruct (SpecFloat.shr_fexp _ _ _ _ _).
  destruct (shr_m _); [reflexivity | now destruct (Z.leb _ _) | exact I].
Qed.

Lemma abs_unsigned x : unsigned (abs x).
Proof. unfold unsigned. rewrite abs_spec. now destruct (Prim2SF x). Qed.

Lemma mul_unsigned x y : unsigned x -> unsigned y -> unsigned (x * y).
Proof.
  unfold unsigned. rewrite mul_spec.
  destruct (Prim2SF x), (Prim2SF y); intros Hx Hy; hnf in Hx, Hy; subst; try exact I; try exact eq_refl.
  apply rounding_is_unsigned.
Qed.

Lemma add_unsigned x y : unsigned x -> unsigned y -> unsigned (x + y).
Proof.
  unfold unsigned. rewrite add_spec.
  destruct (Prim2SF x), (Prim2SF y); intros Hx Hy; hnf in Hx, Hy; subst; try exact I; try exact eq_refl.
  cbv [SF64add SFadd cond_Zopp Z.add SpecFloat.binary_normalize SpecFloat.binary_round].
  destruct (shl_align (_ + _) _ _). apply rounding_is_unsigned.
Qed.

Lemma exceeded_is_finite bound x : unsigned bound -> (bound <? x)%float = true -> finite bound.
Proof.
  unfold unsigned, isFinite. rewrite ltb_spec. destruct (Prim2SF bound); trivial.
  intros ->. now destruct (Prim2SF x) as [|[]| |].
Qed.

Lemma undercut_is_finite bound x : unsigned bound -> (x <? - bound)%float = true -> finite bound.
Proof.
  unfold unsigned, isFinite. rewrite ltb_spec, opp_spec. destruct (Prim2SF bound); trivial.
  - intros ->. now destruct (Prim2SF x) as [|[]| |].
  - now destruct (Prim2SF x).
Qed.

Lemma at_most_zero_is_finite x : unsigned x -> (x <=? 0)%float = true -> finite x.
Proof. unfold unsigned, isFinite. rewrite leb_spec. destruct (Prim2SF x); trivial. now intros ->. Qed.

(** * Operations on finite doubles *)

Lemma finite_in_Flocq x : isFinite x = BinarySingleNaN.is_finite (Prim2B x).
Proof. unfold isFinite. rewrite <- B2SF_Prim2B. now destruct (Prim2B x). Qed.

Lemma rounded_monotone a b : a <= b -> rounded a <= rounded b.
Proof. apply round_le; [now apply FLT_exp_valid | apply valid_rnd_N]. Qed.

Lemma value_in_range x : Rabs (value x) < bpow radix2 emax.
Proof. apply abs_B2R_lt_emax. Qed.

Lemma smaller_product_is_finite x y a b : finite x -> finite y -> finite (a * b) ->
  Rabs (value x * value y) <= value a * value b -> finite (x * y).
Proof.
  intros Fx Fy (_ & _ & E)%mul_finite smaller. rewrite finite_in_Flocq in *. rewrite mul_equiv.
  generalize (Bmult_correct _ _ Hprec Hmax mode_NE (Prim2B x) (Prim2B y)).
  rewrite Rlt_bool_true; [now rewrite Fx, Fy|]. change (Rabs (rounded (value x * value y)) < bpow radix2 emax).
  apply Rle_lt_trans with (value (a * b)); [|exact (Rle_lt_trans _ _ _ (Rle_abs _) (value_in_range _))].
  unfold rounded. rewrite E, <- round_NE_abs by now apply FLT_exp_valid.
  now apply rounded_monotone.
Qed.

Lemma value_by_sign x : if Bsign (Prim2B x) then value x <= 0 else 0 <= value x.
Proof.
  unfold value. destruct (Prim2B x) as [[]|[]| |[]]; try apply Rle_refl; [now apply F2R_le_0 | now apply F2R_ge_0].
Qed.

(** A difference that overflows is the infinity on the side of its true value. *)
Lemma difference_cases x y : finite x -> finite y ->
  finite (x - y)
  \/ Prim2SF (x - y) = S754_infinity false /\ bpow radix2 emax <= rounded (value x - value y)
  \/ Prim2SF (x - y) = S754_infinity true /\ rounded (value x - value y) <= - bpow radix2 emax.
Proof.
  rewrite !finite_in_Flocq, <- B2SF_Prim2B, sub_equiv. intros Fx Fy.
  generalize (Bminus_correct _ _ Hprec Hmax mode_NE _ _ Fx Fy).
  change (round _ _ _ _) with (rounded (value x - value y)).
  case Rlt_bool_spec; [tauto|]. intros large [-> signs]. right.
  assert (zero : rounded 0 = 0) by apply round_0, valid_rnd_N.
  generalize (value_by_sign x) (value_by_sign y). rewrite signs.
  destruct (Bsign (Prim2B y)); cbn [negb]; intros Hx Hy; [left | right]; (split; [reflexivity|]).
  - rewrite Rabs_pos_eq in large; trivial. rewrite <- zero. apply rounded_monotone. lra.
  - rewrite Rabs_left1 in large; [lra|]. rewrite <- zero. apply rounded_monotone. lra.
Qed.

Lemma difference_above b x y : finite b -> finite x -> finite y -> (b <? x - y)%float = true ->
  value b < value x - value y.
Proof.
  intros Fb Fx Fy test. apply Rnot_le_lt. intros H%rounded_monotone. rewrite rounded_value in H.
  destruct (difference_cases x y Fx Fy) as [F | [[_ large] | [E _]]].
  - destruct (sub_finite _ _ F) as (_ & _ & E).
    now rewrite (proj1 (compare_finite _ _ Fb F)), E, Rlt_bool_false in test.
  - pose proof (Rabs_lt_inv _ _ (value_in_range b)). lra.
  - rewrite ltb_spec, E in test. now destruct (Prim2SF b) as [|[]| |].
Qed.

Lemma difference_below b x y : finite b -> finite x -> finite y -> (x - y <? b)%float = true ->
  value x - value y < value b.
Proof.
  intros Fb Fx Fy test. apply Rnot_le_lt. intros H%rounded_monotone. rewrite rounded_value in H.
  destruct (difference_cases x y Fx Fy) as [F | [[E _] | [_ large]]].
  - destruct (sub_finite _ _ F) as (_ & _ & E).
    now rewrite (proj1 (compare_finite _ _ F Fb)), E, Rlt_bool_false in test.
  - rewrite ltb_spec, E in test. now destruct (Prim2SF b) as [|[]| |].
  - pose proof (Rabs_lt_inv _ _ (value_in_range b)). lra.
Qed.
