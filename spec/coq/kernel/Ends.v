(** What the kernel's listsEnds and endsPairOff find out: a Delaunay mesh covers just the region. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Orientation Faces Pairing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Definition covers_if_Delaunay (m : Darts) (q : Question) : Prop :=
  forall d fixed, Delaunay d (points (Darts.coords m)) fixed (mesh m q) ->
  Covers (segments (Darts.coords m) (Question.region q)) (mesh m q).

(** Splits on the comparison that a test starts with. *)
Local Ltac decide_test test :=
  lazymatch test with
  | negb ?inner => decide_test inner
  | if ?inner then _ else _ => decide_test inner
  | ?a =? ?b => destruct (Z.eqb_spec a b)
  | ?a <=? ?b => destruct (Z.leb_spec a b)
  | ?a <? ?b => destruct (Z.ltb_spec a b)
  end; cbn [negb].

Local Ltac run bounds := repeat first [
  lazymatch goal with |- ensures (if ?test then _ else _) _ => decide_test test end
| progress cbn [negb] | step bounds ].

Local Ltac halves := Z.div_mod_to_equations; lia.

Lemma listsEnds_spec m q outer ends : Triangulated m q outer ->
  ensures (Kernel.listsEnds m q ends) (fun _ => size ends mod 2 = 0 /\ size ends <= 2 ^ 31 /\
    segments (Darts.coords m) ends = segments (Darts.coords m) (Question.region q) ++ rim_below m q (dart_limit m)).
Proof.
  intros T. pose proof (layout _ _ _ T) as Hlayout. pose proof (sizes _ _ _ T) as [Hsites _].
  pose proof (size_nonneg (Question.region q)) as Hregion. unfold dart_limit in Hlayout, Hsites.
  unfold Kernel.listsEnds, Kernel.LIMIT. fold (last_dart q). run lia.
  apply (ensures_loop (fun i _ => forall k, 0 <= k < i -> item ends k = item (Question.region q) k)); [lia .. | |].
  { intros i _ Hi Hsame. run lia. intros k Hk. destruct (Z.eq_dec k i) as [->|]; [trivial | apply Hsame; lia]. }
  intros _ Hsame. run lia.
  apply (ensures_loop (fun x i => exists n, i = 2 * n /\ 0 <= i <= size ends /\
    first_segments (Darts.coords m) ends n = segments (Darts.coords m) (Question.region q) ++ rim_below m q x));
    [lia | lia | | |].
  - exists (size (Question.region q) / 2). split; [halves|]. split; [lia|].
    unfold rim_below. rewrite range_empty, app_nil_r by lia.
    apply map_ext_in. intros s Hs%in_range. unfold end_point. now rewrite !Hsame by halves.
  - intros x i Hx (n & -> & Hn & Hlisted). destruct (twins _ _ _ T x) as [Htwin _]; [unfold dart_limit; lia|].
    unfold dart_limit, twin in Htwin. unfold rim_below in *. rewrite range_snoc, flat_map_app by lia.
    cbn [flat_map]. unfold twin in *. rewrite Z.leb_antisym. step lia. step lia. run lia.
    + exists n. now rewrite !app_nil_r.
    + exists (n + 1). split; [lia|]. split; [lia|]. rewrite first_segments_snoc, Hlisted, <- app_assoc by lia.
      unfold end_point, fpoint. cbn [app]. now do 5 f_equal.
  - intros i (n & -> & Hn & Hlisted). run lia. split; [halves|]. split; [lia|].
    rewrite Z.max_r in Hlisted by lia. now replace n with (size ends / 2) in Hlisted by halves.
Qed.

Lemma aligned_when_alike p a b : (p = a <-> p = b) -> orient p a b = 0 -> Parity.aligned (p, a, b).
Proof.
  intros Halike Hline. assert (p = a \/ p <> a) as [E|E] by (repeat decide equality).
  - left. split; symmetry; tauto.
  - right. repeat split; trivial; apply distance2_positive; tauto.
Qed.

Lemma endsPairOff_spec coords e : all_finite coords ->
  size (Evidence.ends e) mod 2 = 0 -> size (Evidence.ends e) <= 2 ^ 31 ->
  ensures (Kernel.endsPairOff coords e) (fun _ =>
    forall i, 0 <= i < size (Evidence.ends e) -> pairs_with coords (Evidence.ends e) (item (Evidence.partners e)) i).
Proof.
  unfold Kernel.endsPairOff, Kernel.isPoint, Kernel.within, Kernel.LIMIT.
  generalize (Evidence.ends e) (Evidence.partners e). intros ends partners Hfinite Heven Hsize. cbv zeta.
  pose proof (size_nonneg ends) as Hends.
  apply (ensures_loop (fun to _ => forall i, 0 <= i < to ->
    i < size partners /\ 0 <= item partners i < size ends /\ names_a_point coords (item ends i))); [lia .. | |].
  { intros i _ Hi Hknown. run lia. intros k Hk. destruct (Z.eq_dec k i) as [->|]; [|apply Hknown; lia].
    repeat split; try apply Hfinite; lia. }
  rewrite Z.max_r by trivial. intros _ Hknown.
  assert (Hother : forall i, 0 <= i < size ends -> 0 <= i mod 2 < 2 /\ 0 <= i + 1 - 2 * (i mod 2) < size ends)
    by (clear - Heven; intros; halves).
  clear Heven.
  apply (ensures_loop (fun to _ => forall i, 0 <= i < to -> pairs_with coords ends (item partners) i));
    [lia .. | | now rewrite Z.max_r].
  intros i _ Hi Hpaired. destruct (Hknown i Hi) as (Hlisted & Hj & _). destruct (Hknown _ Hj) as [Hlisted' _].
  pose proof (Hother _ Hi) as Hi'. pose proof (Hother _ Hj) as Hj'.
  assert (Hpoints : forall k, 0 <= k < size ends -> names_a_point coords (item ends k)) by apply Hknown.
  clear Hknown Hother.
  repeat first [
    progress run lia
  | call samePoint_spec ltac:(apply Hpoints; tauto); intros ? ?
  | call orientation_spec ltac:(trivial; apply Hpoints; tauto); intros ? -> ].
  intros k Hk. destruct (Z.eq_dec k i) as [->|]; [|apply Hpaired; lia].
  match goal with H : (if negb ?same then true else negb (Bool.eqb _ _)) = false |- _ =>
    destruct same; [apply negb_false_iff, eqb_prop in H; subst | discriminate] end.
  unfold pairs_with, end_point, other_end. do 4 (split; [tauto|]).
  apply aligned_when_alike; [tauto | now apply Z.sgn_null_iff].
Qed.

Theorem region_spec m q outer e : Triangulated m q outer ->
  ensures (Kernel.listsEnds m q (Evidence.ends e)) (fun _ =>
  ensures (Kernel.endsPairOff (Darts.coords m) e) (fun _ => covers_if_Delaunay m q)).
Proof.
  intros T. apply (weaken _ _ _ (listsEnds_spec m q outer _ T)). intros _ (Heven & Hsize & Hlisted).
  apply (weaken _ _ _ (endsPairOff_spec _ e (coords_finite _ _ _ T) Heven Hsize)). intros _ Hpairs d fixed D.
  apply (even_crossings_cover m q outer T _ _ _ _ D). intros r v. rewrite <- Hlisted.
  exact (paired_crossings_even _ _ _ r v Heven Hpairs).
Qed.
