(** What rounding loses, found exactly: Knuth's sum and Dekker's product, from Flocq. Then twoProducts, of ties.ts. *)
From Coq Require Import ZArith Reals Bool Lia Lra Floats.
From Flocq Require Import Core BinarySingleNaN PrimFloat.
From Flocq Require Pff2Flocq.
From Flipcert Require Import JS Meaning Runs Doubles Overflow CircleError CircleFilter.
From Flipcert Require Kernel.
Open Scope R_scope.

Local Notation u := (1 / 9007199254740992).

Definition not_tiny (r : R) : Prop := r = 0 \/ bpow radix2 (-400) <= Rabs r.

(** What a double says of a real number. One that is not finite says nothing. *)
Definition is_exactly x (r : R) : Prop := finite x -> value x = r /\ not_tiny r.
Definition is_near x (r : R) : Prop := finite x -> Rabs (value x - r) <= 8 * u * Rabs r.
Definition tells (exactly : bool) := if exactly then is_exactly else is_near.

(** From a finite result: that each step is finite, and its value. *)
Ltac unfold_steps :=
  repeat match goal with
  | H : finite (_ + _) |- _ => apply add_finite in H as (? & ? & ?)
  | H : finite (_ - _) |- _ => apply sub_finite in H as (? & ? & ?)
  | H : finite (_ * _) |- _ => apply mul_finite in H as (? & ? & ?)
  end.
Ltac rewrite_steps := repeat match goal with E : value ?x = rounded _ |- context [value ?x] => rewrite E end.

Ltac by_signs := unfold close, Rabs in *; repeat (destruct Rcase_abs; try lra).

Lemma value_zero : value 0 = 0.
Proof. unfold value. now rewrite <- SF2R_B2SF, B2SF_Prim2B. Qed.

Lemma equals_zero x : (x =? 0)%float = true -> finite x /\ value x = 0.
Proof.
  intros test. pose proof (equal_finite _ 0 eq_refl test) as F. split; [exact F|]. revert test.
  destruct (compare_finite x 0 F eq_refl) as (_ & _ & ->). rewrite value_zero. now case Req_bool_spec.
Qed.

Lemma at_most x y : (x <=? y)%float = true -> finite x -> finite y -> value x <= value y.
Proof.
  intros test Fx Fy. revert test. destruct (compare_finite x y Fx Fy) as (_ & -> & _). now case Rle_bool_spec.
Qed.

Lemma tiny_value : value Kernel.TINY = bpow radix2 (-400).
Proof. apply power_of_two_value. now vm_compute. Qed.

Lemma unknown_spec : ensures Kernel.unknown (fun x => ~ finite x).
Proof. vm_compute. discriminate. Qed.

Lemma two_sum x y (d := (x - y)%float) (lost := (x - (d - (d - x)) - (y + (d - x)))%float) :
  finite lost -> value d + value lost = value x - value y.
Proof.
  subst d lost. intros F. unfold_steps. rewrite_steps.
  etransitivity; [|apply (Pff2Flocq.TwoSum_correct (-1074) 53 (fun n => negb (Z.even n))) with (y := - value y)];
    try easy; try apply generic_format_opp; try apply value_format.
  - unfold rounded, Rminus. now rewrite <- Ropp_plus_distr, round_NE_opp.
  - intros n. rewrite Z.even_opp, Z.even_add. now destruct (Z.even n).
Qed.

Lemma exactDifference_spec x y : ensures (Kernel.exactDifference x y) (fun d => is_exactly d (value x - value y)).
Proof.
  unfold Kernel.exactDifference. repeat step idtac; [|call unknown_spec idtac; now intros ? ? ?].
  match goal with H : _ = true |- _ => apply andb_prop in H as [[Flost nothing]%equals_zero size] end.
  pose proof (two_sum x y Flost) as sum. cbv zeta in sum. rewrite nothing, Rplus_0_r in sum. rewrite <- sum.
  intros F. split; [reflexivity|]. apply orb_prop in size as [large | [_ zero]%equals_zero]; [right | now left].
  destruct (abs_value (x - y)) as [Fabs <-]. rewrite <- tiny_value. apply (at_most _ _ large); [easy | congruence].
Qed.

Lemma splitter_value : value Kernel.SPLITTER = bpow radix2 27 + 1.
Proof.
  apply (Rmult_eq_reg_r (bpow radix2 1074)); [|apply Rgt_not_eq, bpow_gt_0].
  rewrite <- scaled_value, <- !(IZR_Zpower radix2), <- plus_IZR, <- mult_IZR by easy. apply f_equal. now vm_compute.
Qed.

Lemma no_underflow a b : not_tiny a -> not_tiny b -> a * b = 0 \/ bpow radix2 (-969) <= Rabs (a * b).
Proof.
  intros [-> | Ha] [-> | Hb]; try (left; ring). right. rewrite Rabs_mult.
  apply Rle_trans with (bpow radix2 (-400) * bpow radix2 (-400)).
  - rewrite <- bpow_plus. now apply bpow_le.
  - apply Rmult_le_compat; trivial; apply bpow_ge_0.
Qed.

Lemma productError_spec x y a b : is_exactly x a -> is_exactly y b ->
  ensures (Kernel.productError x y) (fun lost => finite lost -> value (x * y) + value lost = a * b).
Proof.
  intros Hx Hy. cbv beta iota zeta delta [Kernel.productError Kernel.head bind ensures]. intros F. unfold_steps.
  destruct Hx as [<- Ha], Hy as [<- Hb]; trivial. rewrite_steps. rewrite splitter_value.
  destruct (Pff2Flocq.Dekker radix2 (-1074) 53 (fun n => negb (Z.even n))) with (x := value x) (y := value y)
    as [dekker _]; try easy; try apply value_format; [now left|].
  symmetry. etransitivity; [exact (dekker (no_underflow _ _ Ha Hb))|]. fold rounded.
  now rewrite (Rplus_comm (- rounded (value x * value y))).
Qed.

Lemma three_sums high low high' low' total :
  close high' high -> close low' low -> close total (high' + low') -> Rabs low' <= Rabs total ->
  Rabs (total - (high + low)) <= 8 * u * Rabs (high + low).
Proof.
  unfold close. intros H%Rabs_le_inv L%Rabs_le_inv T%Rabs_le_inv small. apply Rabs_le. revert H L T small. by_signs.
Qed.

Theorem twoProducts_spec a' b' c' d' a b c d exactly :
  is_exactly a' a -> is_exactly b' b -> is_exactly c' c -> is_exactly d' d ->
  ensures (Kernel.twoProducts a' b' c' d' exactly) (fun x => tells exactly x (a * b - c * d)).
Proof.
  intros Ha Hb Hc Hd. unfold Kernel.twoProducts.
  apply (ensures_call (productError_spec _ _ _ _ Ha Hb)). intros first Hfirst.
  apply (ensures_call (productError_spec _ _ _ _ Hc Hd)). intros second Hsecond.
  assert (parts : finite (first - second) ->
    a * b - c * d = value (a' * b') - value (c' * d') + (value first - value second)).
  { intros (<-%Hfirst & <-%Hsecond & _)%sub_finite. ring. }
  destruct exactly; repeat step idtac; try (call unknown_spec idtac; now intros ? ? ?).
  - match goal with H : _ = true |- _ => apply equals_zero in H as [F nothing] end.
    pose proof (difference_close _ _ F) as same. rewrite nothing in same. rewrite (parts F).
    replace (value first - value second) with 0 by (revert same; clear; by_signs). rewrite Rplus_0_r.
    now call exactDifference_spec idtac.
  - intros F. destruct (add_finite _ _ F) as (Fhigh & Flow & _). rewrite (parts Flow).
    apply (three_sums _ _ _ _ _ (difference_close _ _ Fhigh) (difference_close _ _ Flow) (sum_close _ _ F)).
    rewrite <- !(fun x => proj2 (abs_value x)). apply at_most; trivial; now rewrite (proj1 (abs_value _)).
Qed.
