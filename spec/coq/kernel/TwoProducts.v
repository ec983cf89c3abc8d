(** The error analysis for a sum or difference of two products of differences, as in orientation and angleSide. *)
From Coq Require Import ZArith Reals Lra Floats.
From Flocq Require Import Core BinarySingleNaN PrimFloat.
From Flipcert Require Import JS Doubles Overflow.
From Flipcert Require Kernel.
Open Scope R_scope.

(** * Real numbers *)

Lemma rounded_monotone r s : r <= s -> rounded r <= rounded s.
Proof. apply round_le; [now apply FLT_exp_valid | apply valid_rnd_N]. Qed.

Lemma rounded_opposite r : rounded (- r) = - rounded r.
Proof. apply round_NE_opp. Qed.

Lemma rounded_size r s : Rabs r <= s -> Rabs (rounded r) <= rounded s.
Proof. intros H%Rabs_le_inv. apply Rabs_le. rewrite <- rounded_opposite. split; apply rounded_monotone, H. Qed.

Lemma rounded_at_least x r : value x <= r -> value x <= rounded r.
Proof. intros H%rounded_monotone. now rewrite rounded_value in H. Qed.

Lemma unit_roundoff : bpow radix2 (-53) = / 9007199254740992.
Proof. reflexivity. Qed.

Lemma product_size r s a b : Rabs r <= a -> Rabs s <= b -> Rabs (r * s) <= a * b.
Proof. intros Hr Hs. rewrite Rabs_mult. apply Rmult_le_compat; trivial; apply Rabs_pos. Qed.

Lemma three_roundings d1 d2 d3 (u := bpow radix2 (-53)) :
  Rabs d1 <= u -> Rabs d2 <= u -> Rabs d3 <= u -> Rabs ((1 + d1) * (1 + d2) * (1 + d3) - 1) <= 4 * u.
Proof.
  subst u. rewrite unit_roundoff. intros H1 H2 H3.
  pose proof (product_size _ _ _ _ H1 H2) as H12. pose proof (product_size _ _ _ _ H12 H3) as H123.
  pose proof (product_size _ _ _ _ H1 H3) as H13. pose proof (product_size _ _ _ _ H2 H3) as H23.
  apply Rabs_le_inv in H1, H2, H3, H12, H13, H23, H123. apply Rabs_le. lra.
Qed.

(** Turns an error relative to the exact number into one relative to any bound on the computed number. *)
Lemma error_by_result exact d e total (u := bpow radix2 (-53)) :
  Rabs d <= 4 * u -> Rabs e <= u * total -> Rabs (exact + (exact * d + e)) <= total ->
  Rabs (exact * d + e) <= 8 * u * total.
Proof.
  subst u. rewrite unit_roundoff. intros Hd%(product_size exact _ _ _ (Rle_refl _))%Rabs_le_inv.
  intros He%Rabs_le_inv H%Rabs_le_inv. apply Rabs_le. revert Hd. unfold Rabs. destruct (Rcase_abs exact); lra.
Qed.

(** Rounding keeps order, so what the rounded numbers show holds of the unrounded ones. *)
Lemma sign_beyond_error computed exact error :
  Rabs (computed - exact) <= error -> rounded error < Rabs (rounded computed) ->
  if Rlt_bool 0 (rounded computed) then 0 < exact else exact < 0.
Proof.
  intros Herror%Rabs_le_inv H. destruct (Rlt_bool_spec 0 (rounded computed)) as [Hsign|Hsign].
  - rewrite Rabs_pos_eq in H by lra. destruct (Rle_or_lt computed error) as [Hle%rounded_monotone|Hlt]; lra.
  - rewrite Rabs_left1, <- rounded_opposite in H by lra.
    destruct (Rle_or_lt (- computed) error) as [Hle%rounded_monotone|Hlt]; lra.
Qed.

(** * Doubles *)

Lemma value_as_specified x : value x = SF2R radix2 (Prim2SF x).
Proof. now rewrite <- B2SF_Prim2B, SF2R_B2SF. Qed.

Lemma zero_value : value 0 = 0.
Proof. now rewrite value_as_specified. Qed.

Lemma power_value x e : Prim2SF x = S754_finite false (2 ^ 52) e -> value x = bpow radix2 (52 + e).
Proof. rewrite value_as_specified, bpow_plus. now intros ->. Qed.

Lemma relative_value : value Kernel.RELATIVE = 16 * bpow radix2 (-53).
Proof. rewrite (power_value _ (-101)) by reflexivity. exact (bpow_plus radix2 4 (-53)). Qed.

Lemma floor_value : value Kernel.FLOOR = bpow radix2 (-500).
Proof. now apply (power_value _ (-552)). Qed.

Lemma term_error a b c d total :
  finite ((a - b) * (c - d)) -> Rabs (value ((a - b) * (c - d))) <= total -> bpow radix2 (-500) <= total ->
  Rabs (value ((a - b) * (c - d)) - (value a - value b) * (value c - value d)) <= 8 * bpow radix2 (-53) * total.
Proof.
  intros ((_ & _ & Hab)%sub_finite & (_ & _ & Hcd)%sub_finite & ->)%mul_finite. rewrite Hab, Hcd.
  destruct (sub_error a b) as (d1 & H1 & ->), (sub_error c d) as (d2 & H2 & ->).
  set (product := _ * (1 + d1) * _). destruct (round_error product) as (d3 & e & H3 & He & ->).
  set (exact := (value a - value b) * (value c - value d)). set (drift := (1 + d1) * (1 + d2) * (1 + d3) - 1).
  replace (product * (1 + d3) + e) with (exact + (exact * drift + e)) by (unfold product, exact, drift; ring).
  intros Hsize Hfloor. replace (_ - exact) with (exact * drift + e) by ring.
  apply error_by_result; [now apply three_roundings | | exact Hsize].
  apply (Rle_trans _ _ _ He), Rle_trans with (bpow radix2 (-53) * bpow radix2 (-500)).
  - rewrite <- bpow_plus. now apply bpow_le.
  - apply Rmult_le_compat_l; [apply bpow_ge_0 | exact Hfloor].
Qed.

Definition error_bound (x y : Floats.PrimFloat.float) := (Kernel.RELATIVE * (abs x + abs y + Kernel.FLOOR))%float.

Lemma exceeded_bound_finite x y z : (error_bound x y <? z)%float = true -> finite (error_bound x y).
Proof.
  assert (Hconstants : unsigned Kernel.RELATIVE /\ unsigned Kernel.FLOOR).
  { unfold unsigned. now rewrite <- !get_sign_equiv. }
  apply unsigned_less_finite, mul_unsigned, add_unsigned; try apply Hconstants. apply add_unsigned; apply abs_unsigned.
Qed.

Lemma sum_of_sizes x y : finite (abs x + abs y) ->
  finite x /\ finite y /\ value (abs x + abs y) = rounded (Rabs (value x) + Rabs (value y))
  /\ Rabs (value x) <= value (abs x + abs y) /\ Rabs (value y) <= value (abs x + abs y).
Proof.
  intros (Hx & Hy & ->)%add_finite. destruct (abs_value x) as [<- Ex], (abs_value y) as [<- Ey].
  pose proof (Rabs_pos (value x)). pose proof (Rabs_pos (value y)). rewrite <- Ex, <- Ey in *.
  repeat split; trivial; apply rounded_at_least; lra.
Qed.

(** A finite bound rules out overflow in both terms, and in their sum and difference. *)
Lemma finite_bound x y : finite (error_bound x y) ->
  finite x /\ finite y /\ finite (x + y) /\ finite (x - y) /\
  exists total, Rabs (value x) <= total /\ Rabs (value y) <= total /\ bpow radix2 (-500) <= total
    /\ value (error_bound x y) = rounded (16 * bpow radix2 (-53) * total).
Proof.
  unfold error_bound. intros (_ & (Hsum & _ & Etotal)%add_finite & ->)%mul_finite.
  apply sum_of_sizes in Hsum as (Hx & Hy & Esum & Hxsum & Hysum). repeat split; trivial.
  - apply (add_within _ _ (abs x + abs y)); trivial. rewrite Esum. apply rounded_size, Rabs_triang.
  - apply (sub_within _ _ (abs x + abs y)); trivial. rewrite Esum, <- (Rabs_Ropp (value y)).
    apply rounded_size, Rabs_triang.
  - exists (value (abs x + abs y + Kernel.FLOOR)). rewrite relative_value, Etotal.
    pose proof (Rabs_pos (value x)). pose proof (bpow_ge_0 radix2 (-500)). rewrite <- floor_value in *.
    repeat split; [apply (Rle_trans _ _ _ Hxsum) | apply (Rle_trans _ _ _ Hysum) |]; apply rounded_at_least; lra.
Qed.

Lemma tested_sign bound result computed exact error n :
  finite bound -> finite result -> (bound <? abs result)%float = true ->
  value bound = rounded error -> value result = rounded computed -> Rabs (computed - exact) <= error ->
  IZR n = exact * (bpow radix2 1074 * bpow radix2 1074) ->
  (if (0 <? result)%float then 1 else -1)%Z = Z.sgn n.
Proof.
  intros Hbound Hresult Htest Ebound Eresult Herror En. destruct (abs_value result) as [Habs Eabs].
  rewrite Hresult in Habs. rewrite (proj1 (compare_finite _ _ Hbound Habs)), Eabs, Ebound, Eresult in Htest.
  rewrite (proj1 (compare_finite 0 _ eq_refl Hresult)), zero_value, Eresult.
  apply sign_beyond_error in Herror; [|revert Htest; now case Rlt_bool_spec].
  rewrite <- bpow_plus in En. pose proof (bpow_gt_0 radix2 (1074 + 1074)) as Hscale.
  revert En Hscale Herror. clear. generalize (bpow radix2 (1074 + 1074)). intros scale En Hscale.
  destruct (Rlt_bool _ _); intros Hsign; symmetry; [apply Z.sgn_pos | apply Z.sgn_neg]; apply lt_IZR; nra.
Qed.

Section Filters.
  Variables a b c d e f g h : Floats.PrimFloat.float.
  Let x := ((a - b) * (c - d))%float.
  Let y := ((e - f) * (g - h))%float.
  Let exact_x := ((scaled a - scaled b) * (scaled c - scaled d))%Z.
  Let exact_y := ((scaled e - scaled f) * (scaled g - scaled h))%Z.

  Lemma terms_error : finite (error_bound x y) ->
    exists error, value (error_bound x y) = rounded error
      /\ Rabs (value x - (value a - value b) * (value c - value d))
         + Rabs (value y - (value e - value f) * (value g - value h)) <= error.
  Proof.
    intros (Hx & Hy & _ & _ & total & Hxtotal & Hytotal & Hfloor & Ebound)%finite_bound.
    eexists. split; [exact Ebound|].
    pose proof (term_error _ _ _ _ _ Hx Hxtotal Hfloor). pose proof (term_error _ _ _ _ _ Hy Hytotal Hfloor).
    unfold x, y. lra.
  Qed.

  Theorem sum_filter : (error_bound x y <? abs (x + y))%float = true ->
    (if (0 <? x + y)%float then 1 else -1)%Z = Z.sgn (exact_x + exact_y).
  Proof.
    intros Htest. pose proof (exceeded_bound_finite _ _ _ Htest) as Hbound.
    destruct (finite_bound _ _ Hbound) as (_ & _ & Hresult & _), (terms_error Hbound) as (error & Ebound & Herror).
    eapply (tested_sign _ _ _ ((value a - value b) * (value c - value d) + (value e - value f) * (value g - value h))
      _ _ Hbound Hresult Htest Ebound); [apply add_finite, Hresult | |].
    - eapply Rle_trans, Herror. eapply Rle_trans, Rabs_triang. right. f_equal. ring.
    - unfold exact_x, exact_y. rewrite plus_IZR, !mult_IZR, !minus_IZR, !scaled_value. ring.
  Qed.

  Theorem difference_filter : (error_bound x y <? abs (x - y))%float = true ->
    (if (0 <? x - y)%float then 1 else -1)%Z = Z.sgn (exact_x - exact_y).
  Proof.
    intros Htest. pose proof (exceeded_bound_finite _ _ _ Htest) as Hbound.
    destruct (finite_bound _ _ Hbound) as (_ & _ & _ & Hresult & _), (terms_error Hbound) as (error & Ebound & Herror).
    eapply (tested_sign _ _ _ ((value a - value b) * (value c - value d) - (value e - value f) * (value g - value h))
      _ _ Hbound Hresult Htest Ebound); [apply sub_finite, Hresult | |].
    - eapply Rle_trans, Herror. rewrite <- (Rabs_Ropp (value y - _)). eapply Rle_trans, Rabs_triang.
      right. f_equal. ring.
    - unfold exact_x, exact_y. rewrite minus_IZR, !mult_IZR, !minus_IZR, !scaled_value. ring.
  Qed.
End Filters.

(** * The shortcut: differences that are computed as zero are zero *)

Lemma zero_difference a b : finite (a - b) -> Rabs (value (a - b)) <= 0 -> scaled a = scaled b.
Proof.
  intros (_ & _ & ->)%sub_finite. destruct (sub_error a b) as (d & Hd%Rabs_le_inv & ->). intros H%Rabs_le_inv.
  rewrite unit_roundoff in Hd. apply eq_IZR. rewrite !scaled_value. f_equal.
  destruct (Rmult_integral (value a - value b) (1 + d)); lra.
Qed.

Theorem zero_differences a b c d :
  (abs (a - b) + abs (c - d) =? 0)%float = true -> scaled a = scaled b /\ scaled c = scaled d.
Proof.
  intros Htest. pose proof (equal_finite _ 0 eq_refl Htest) as Hsum.
  destruct (compare_finite _ 0 Hsum eq_refl) as (_ & _ & E). rewrite E, zero_value in Htest. revert Htest.
  case Req_bool_spec; [intros Hzero _ | discriminate].
  apply sum_of_sizes in Hsum as (Hab & Hcd & _ & Hsizes). rewrite Hzero in Hsizes. split; now apply zero_difference.
Qed.
