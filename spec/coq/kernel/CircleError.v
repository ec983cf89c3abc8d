(** The error bound of sureSide, on real numbers: underflow is allowed for here, and overflow in CircleFilter.v. *)
From Coq Require Import ZArith Reals Lra.
From Flocq Require Import Core.
From Flipcert Require Import Doubles.
Open Scope R_scope.

Local Notation u := (1 / 9007199254740992).
Definition underflow : R := bpow radix2 (-1075).
Definition least_size : R := bpow radix2 (-500).

Lemma unit_roundoff : bpow radix2 (-53) = u.
Proof. change (/ 9007199254740992 = u). lra. Qed.

Lemma underflow_is_negligible :
  0 < underflow /\ underflow <= u / 1024 * least_size /\ underflow <= u / 1024 * (least_size * least_size).
Proof.
  replace (u / 1024) with (bpow radix2 (-63)) by (change (/ 9223372036854775808 = u / 1024); lra).
  unfold underflow, least_size. rewrite <- !bpow_plus. split; [apply bpow_gt_0 | split; now apply bpow_le].
Qed.

(** * One operation at a time *)

(** What a sum or a difference of doubles does. *)
Definition close (computed exact : R) : Prop := Rabs (computed - exact) <= u * Rabs exact.

Lemma close_by_factor computed exact :
  (exists d, Rabs d <= bpow radix2 (-53) /\ computed = exact * (1 + d)) -> close computed exact.
Proof.
  rewrite unit_roundoff. intros (d & small & ->). unfold close.
  replace (exact * (1 + d) - exact) with (d * exact) by ring.
  rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos | exact small].
Qed.

Lemma rounding_loss r : Rabs (rounded r - r) <= u * Rabs r + underflow.
Proof.
  destruct (round_error r) as (d & e & relative & absolute & ->).
  replace (r * (1 + d) + e - r) with (r * (1 + d) - r + e) by ring.
  eapply Rle_trans; [apply Rabs_triang | apply Rplus_le_compat; [|exact absolute]].
  apply close_by_factor. now exists d.
Qed.

Lemma product_of_bounds x y a b : Rabs x <= a -> Rabs y <= b -> Rabs (x * y) <= a * b.
Proof. intros. rewrite Rabs_mult. apply Rmult_le_compat; trivial; apply Rabs_pos. Qed.

Lemma product_error x' y' x y ex ey : Rabs (x' - x) <= ex -> Rabs (y' - y) <= ey ->
  Rabs (x' * y' - x * y) <= ex * Rabs y + Rabs x * ey + ex * ey.
Proof.
  intros Hx Hy. replace (x' * y' - x * y) with ((x' - x) * y + x * (y' - y) + (x' - x) * (y' - y)) by ring.
  repeat (eapply Rle_trans; [apply Rabs_triang | apply Rplus_le_compat]); apply product_of_bounds; lra.
Qed.

(** * The cross and dot products at one point *)

Definition term_close (computed exact : R) : Prop := Rabs (computed - exact) <= 3.1 * u * Rabs exact + underflow.

Lemma term_error x' y' x y : close x' x -> close y' y -> term_close (rounded (x' * y')) (x * y).
Proof.
  intros Hx Hy. pose proof (product_error _ _ _ _ _ _ Hx Hy) as factors.
  pose proof (rounding_loss (x' * y')) as loss. pose proof (Rabs_triang_inv (x' * y') (x * y)) as size.
  pose proof (Rabs_pos (x * y)). apply Rabs_le. rewrite (Rabs_mult x y) in *.
  pose proof (Rabs_le_inv _ _ factors). apply Rabs_le_inv in loss. lra.
Qed.

Lemma term_close_opposite t' t : term_close t' t -> term_close (- t') (- t).
Proof. unfold term_close. replace (- t' - - t) with (- (t' - t)) by ring. now rewrite !Rabs_Ropp. Qed.

Lemma two_terms_error sum s' t' s t : term_close s' s -> term_close t' t -> close sum (s' + t') ->
  Rabs (sum - (s + t)) <= 4.2 * u * (Rabs s + Rabs t) + 3 * underflow.
Proof.
  intros Hs%Rabs_le_inv Ht%Rabs_le_inv Hsum%Rabs_le_inv. destruct underflow_is_negligible as [positive _].
  pose proof (Rabs_le_inv s _ (Rle_refl _)). pose proof (Rabs_le_inv t _ (Rle_refl _)).
  assert (Rabs (s' + t') <= 1.01 * (Rabs s + Rabs t) + 2 * underflow) by (apply Rabs_le; lra).
  apply Rabs_le. lra.
Qed.

Lemma within_hypotenuse x y c d : x * x + y * y = c * c + d * d -> Rabs x <= Rabs c + Rabs d.
Proof.
  intros E. pose proof (Rabs_pos c) as Hc. pose proof (Rabs_pos d) as Hd. apply Rsqr_incr_0_var; [|lra].
  rewrite Rsqr_plus, <- !Rsqr_abs. pose proof (Rle_0_sqr y). pose proof (Rmult_le_pos _ _ Hc Hd). unfold Rsqr in *. lra.
Qed.

(** The sizes of the two terms sum to at most |a| |b|, which is the hypotenuse of cross and dot. *)
Lemma terms_are_small s t s' t' : s * t = s' * t' ->
  Rabs s + Rabs t <= Rabs (s - t) + Rabs (s' + t') /\ Rabs s' + Rabs t' <= Rabs (s - t) + Rabs (s' + t').
Proof.
  intros E. assert (larger : forall a b m, Rabs (a + b) <= m -> Rabs (a - b) <= m -> Rabs a + Rabs b <= m).
  { clear. intros a b m ?%Rabs_le_inv ?%Rabs_le_inv. split_Rabs; lra. }
  pose proof (Rabs_pos (s - t)). pose proof (Rabs_pos (s' + t')). split; apply larger; try lra.
  - apply (within_hypotenuse _ (s' - t')). lra.
  - apply (within_hypotenuse _ (s + t)). lra.
Qed.

(** [size] is the kernel's atR or atS. *)
Record Estimates (cross' dot' size cross dot : R) : Prop := {
  cross_error : Rabs (cross' - cross) <= 5 * u * size;
  dot_error : Rabs (dot' - dot) <= 5 * u * size;
  size_covers : Rabs cross' + Rabs dot' <= 1.01 * size;
  size_at_least : least_size <= 1.01 * size
}.

Lemma estimates ax' ay' bx' by' ax ay bx by_ cross' dot' sum size :
  close ax' ax -> close ay' ay -> close bx' bx -> close by' by_ ->
  close cross' (rounded (ax' * by') - rounded (ay' * bx')) -> close dot' (rounded (ax' * bx') + rounded (ay' * by')) ->
  close sum (Rabs cross' + Rabs dot') -> close size (sum + least_size) ->
  Estimates cross' dot' size (ax * by_ - ay * bx) (ax * bx + ay * by_).
Proof.
  intros Hax Hay Hbx Hby Hcross Hdot Hsum%Rabs_le_inv Hsize%Rabs_le_inv.
  apply (two_terms_error _ _ _ _ _ (term_error _ _ _ _ Hax Hby) (term_close_opposite _ _ (term_error _ _ _ _ Hay Hbx)))
    in Hcross.
  apply (two_terms_error _ _ _ _ _ (term_error _ _ _ _ Hax Hbx) (term_error _ _ _ _ Hay Hby)) in Hdot.
  clear Hax Hay Hbx Hby. rewrite Rabs_Ropp in Hcross. fold (ax * by_ - ay * bx) in Hcross.
  destruct (terms_are_small (ax * by_) (ay * bx) (ax * bx) (ay * by_)) as [cross_terms dot_terms]; [ring|].
  set (cross := ax * by_ - ay * bx) in *. set (dot := ax * bx + ay * by_) in *.
  destruct underflow_is_negligible as (positive & negligible & _).
  pose proof (Rabs_pos cross'). pose proof (Rabs_pos dot').
  rewrite (Rabs_pos_eq (_ + _)) in Hsum by lra. rewrite (Rabs_pos_eq (_ + _)) in Hsize by lra.
  pose proof (Rabs_triang_inv cross cross') as cross_size. pose proof (Rabs_triang_inv dot dot') as dot_size.
  rewrite Rabs_minus_sym in cross_size, dot_size. split; lra.
Qed.

(** * The determinant *)

Lemma half_error x' y' x y atX atY :
  Rabs (x' - x) <= 5 * u * atX -> Rabs (y' - y) <= 5 * u * atY -> Rabs x' <= 1.01 * atX -> Rabs y' <= 1.01 * atY ->
  Rabs (rounded (x' * y') - x * y) <= 5 * u * (atX * Rabs y' + atY * Rabs x') + 1.1 * u * (atX * atY) + underflow.
Proof.
  intros Hx Hy x_size y_size. rewrite Rabs_minus_sym in Hx, Hy.
  pose proof (Rabs_le_inv _ _ (product_error _ _ _ _ _ _ Hx Hy)).
  pose proof (Rabs_le_inv _ _ (rounding_loss (x' * y'))).
  pose proof (product_of_bounds _ _ _ _ x_size y_size). pose proof (Rabs_pos (x' * y')). apply Rabs_le. lra.
Qed.

Lemma bound_is_large atR atS : least_size <= 1.01 * atR -> least_size <= 1.01 * atS ->
  0 <= atR /\ 0 <= atS /\ 14 * u * (atR * atS) + 2 * underflow <= rounded (bpow radix2 (-49) * rounded (atR * atS)).
Proof.
  intros HR HS. assert (floor : 0 <= least_size) by apply bpow_ge_0. do 2 (split; [lra|]).
  pose proof (Rmult_le_compat _ _ _ _ floor floor HR HS).
  destruct underflow_is_negligible as (positive & _ & negligible).
  replace (bpow radix2 (-49)) with (16 * u) by (change (16 * u = / 562949953421312); lra).
  pose proof (Rabs_le_inv _ _ (rounding_loss (atR * atS))) as first. rewrite Rabs_pos_eq in first by lra.
  pose proof (Rabs_le_inv _ _ (rounding_loss (16 * u * rounded (atR * atS)))) as second.
  rewrite Rabs_pos_eq in second by lra. lra.
Qed.

(** The last subtraction is left exact: rounding is monotone, so it cannot carry a value past the bound. *)
Theorem determinant_error crossR' dotR' atR crossR dotR crossS' dotS' atS crossS dotS :
  Estimates crossR' dotR' atR crossR dotR -> Estimates crossS' dotS' atS crossS dotS ->
  Rabs (rounded (crossS' * dotR') - rounded (crossR' * dotS') - (crossS * dotR - crossR * dotS))
  <= rounded (bpow radix2 (-49) * rounded (atR * atS)).
Proof.
  intros [HcrossR HdotR coversR leastR] [HcrossS HdotS coversS leastS].
  destruct (bound_is_large _ _ leastR leastS) as (HR & HS & large).
  pose proof (Rabs_pos crossR'). pose proof (Rabs_pos dotR').
  pose proof (Rabs_pos crossS'). pose proof (Rabs_pos dotS').
  pose proof (Rabs_le_inv _ _ (half_error _ _ _ _ _ _ HcrossS HdotR ltac:(lra) ltac:(lra))) as first.
  pose proof (Rabs_le_inv _ _ (half_error _ _ _ _ _ _ HcrossR HdotS ltac:(lra) ltac:(lra))) as second.
  apply (Rmult_le_compat_l _ _ _ HS) in coversR. apply (Rmult_le_compat_l _ _ _ HR) in coversS.
  pose proof (Rmult_le_pos _ _ HR HS) as positive. clear - large first second coversR coversS positive.
  apply Rabs_le. lra.
Qed.
