(** The kernel's replay flips only illegal edges, and so keeps the invariants, the points and the region. *)
From Coq Require Import ZArith List Bool Lia Relations.
From Flipcert Require Import Statements JS Meaning Runs Hypermaps Paths FlipSteps FlipMeaning Refinement Diagonal.
From Flipcert Require KernelFlips Circle Flips.
Open Scope Z_scope.

Local Opaque Flip.

Lemma flip_as_in_Flips before after : flip before after <-> Flips.flip before after.
Proof.
  split.
  - intros (p & q & r & s & t & u & rest & ? & ? & ? & ? & ->). now apply (Flips.flip_edge _ p q r s t u).
  - intros [p q r s t u rest]. now exists p, q, r, s, t, u, rest.
Qed.

Lemma flips_keep_region start n result : flips_in start n result -> SameRegion start result.
Proof.
  intros H. apply Flips.flipping_keeps_region. induction H as [|n before after _ IH H%flip_as_in_Flips]; [apply rt_refl|].
  exact (rt_trans _ _ _ _ _ IH (rt_step _ _ _ _ H)).
Qed.

Definition is_free (m : fmap) (fixed : array Z) (x : dart) : Prop := item fixed x = 0 /\ item fixed (cA m zero x) = 0.

Lemma illegal_spec a m o fixed x : Represents a m -> Sound m o -> free_only m fixed (is_inner m o) ->
  ensures (KernelFlips.illegal a fixed x) (fun yes => yes = true -> illegal m x /\ is_free m fixed x).
Proof.
  intros R S Hfixed. pose proof S as (Hm & Hmap & _ & W). unfold KernelFlips.illegal.
  apply ensures_bind, weaken with (fun yes => yes = true -> exd m x).
  { unfold KernelFlips.exd, isInteger. destruct (Z.leb_spec 0 x), (Z.ltb_spec x (size (Links.edge a))); try easy.
    rewrite read_done by lia. cbn. intros N%negb_true_iff%Z.eqb_neq. now apply R. }
  intros [|] Hx; [specialize (Hx eq_refl) | easy]. cbn [negb]. change KernelFlips.zero with (index_of zero).
  rewrite (cA_done R) by trivial. cbn [bind]. pose proof (exd_cA Hm zero x Hx) as Hy.
  destruct (Hfixed _ Hx) as [? Ix], (Hfixed _ Hy) as [? Iy].
  pose proof (exd_positive m _ Hm Hx). pose proof (exd_positive m _ Hm Hy). rewrite !(read_done fixed) by lia. cbn [bind].
  destruct (Z.eqb_spec (item fixed x) 0) as [Fx|]; [|easy].
  destruct (Z.eqb_spec (item fixed (cA m zero x)) 0) as [Fy|]; [|easy]. cbn [negb bind].
  repeat (first [rewrite (read_site R) | rewrite (read_face_1 R)]; [cbn [bind] | solve [auto with darts]]).
  destruct (points_agree a m R _ Hx) as (_ & Hp & Ep), (points_agree a m R _ Hy) as (_ & Hq & Eq).
  destruct (points_agree a m R _ (exd_cF_1 m _ Hm Hx)) as (_ & Hr & Er), (points_agree a m R _ (exd_cF_1 m _ Hm Hy)) as (_ & Hs & Es).
  change KernelFlips.circleSide with Kernel.circleSide.
  apply (ensures_call (Circle.circleSide_spec _ _ _ _ _ Hp Hq Hr Hs)). rewrite Ep, Eq, Er, Es.
  intros ? -> Hin%Z.ltb_lt. split; [|now split]. split; trivial. split; [|split; [|lia]].
  - destruct (inner_face S (Ix Fx)) as (_ & _ & ->).
    rewrite (proj1 (vertices_by_faces m Hm Hmap) (isWellembedv m o W) x Hx). exact (isWellembedf m o W _ (Ix Fx)).
  - destruct (inner_face S (Iy Fy)) as (_ & _ & ->). rewrite <- (proj2 (Hmap x Hx)) at 2.
    rewrite (proj1 (vertices_by_faces m Hm Hmap) (isWellembedv m o W) _ Hy). exact (isWellembedf m o W _ (Iy Fy)).
Qed.

Lemma flipped_next m flips i : 0 <= i -> flipped m flips (i + 1) = Flip (flipped m flips i) (item flips i).
Proof. intros H. unfold flipped. now rewrite range_snoc, map_app, fold_left_app. Qed.

(** What holds after i flips. *)
Record Replayed a m o darts mesh fixed flips i b : Prop := {
  now_represents : Represents b (flipped m flips i) /\ Links.coords b = Links.coords a;
  now_sound : Sound (flipped m flips i) o;
  now_poly : isPoly m -> isPoly (flipped m flips i);
  now_fixed : free_only (flipped m flips i) fixed (fun z => In z darts);
  now_points : forall p, has_point (flipped m flips i) p <-> has_point m p;
  now_mesh : exists result, Lists (flipped m flips i) o darts result /\ flips_in mesh i result;
  so_far : forall j, 0 <= j < i -> illegal (flipped m flips j) (item flips j) /\ is_free (flipped m flips j) fixed (item flips j)
}.

Lemma replay_spec a m o darts mesh fixed flips count :
  Represents a m -> Sound m o -> Lists m o darts mesh -> free_only m fixed (fun z => In z darts) ->
  0 <= count <= size flips -> count < 2 ^ 53 ->
  ensures (KernelFlips.replay a fixed flips count) (Replayed a m o darts mesh fixed flips count).
Proof.
  intros R0 S0 L0 F0 Hcount Hsmall. apply (ensures_loop (Replayed a m o darts mesh fixed flips)); [lia | lia | | |].
  - split; try easy; [exists mesh; split; [exact L0 | constructor] | lia].
  - intros i b Hi [[R C] S Hpoly F Hpoints (result & Hlists & Hflips) Hpast]. rewrite read_done by lia. cbn [bind].
    set (n := flipped m flips i) in *. set (x := item flips i).
    assert (F' : free_only n fixed (is_inner n o)).
    { intros z [? Hz]%F. split; trivial. intros ?%Hz. now apply Hlists. }
    apply (ensures_call (illegal_spec b n o fixed x R S F')). intros [|] H; [|exact I].
    destruct (H eq_refl) as [Hillegal Hfree]. pose proof Hfree as [Fx Fy]. pose proof (proj1 Hillegal) as Hx.
    pose proof (exd_cA (proj1 S) zero x Hx) as Hy.
    pose proof (proj2 (F' _ Hx) Fx) as Ix. pose proof (proj2 (F' _ Hy) Fy) as Iy.
    destruct (Flip_runs b n x R (flippable S Hillegal Ix Iy)) as (b' & -> & R' & C'). cbn [negb bind ensures].
    split; rewrite ?flipped_next by lia; fold n x.
    + split; [trivial | congruence].
    + now apply Flip_sound.
    + intros ?%Hpoly. now apply (Flip_isPoly S).
    + intros z Hz%(Flip_keeps_darts S Hillegal Ix Iy). now apply F.
    + intros p. now rewrite (Flip_points S Hillegal Ix Iy).
    + destruct (Flip_is_flip S Hillegal Ix Iy darts result Hlists) as (next & ? & ?); [now apply F..|].
      exists next. eauto using flips_in.
    + intros j Hj. destruct (Z.eq_dec j i) as [->|]; [now split | apply Hpast; lia].
  - now rewrite Z.max_r by lia.
Qed.

Theorem replay_is_sound a m outer darts mesh fixed flips count :
  Represents a m -> inv_Triangulation m outer -> isWellembed m outer ->
  Lists m outer darts mesh -> free_only m fixed (fun z => In z darts) -> 0 <= count <= size flips -> count < 2 ^ 53 ->
  ensures (KernelFlips.replay a fixed flips count) (fun b =>
    let final := flipped m flips count in
    Represents b final /\ inv_Triangulation final outer /\ isWellembed final outer
    /\ were_illegal m fixed flips count
    /\ (forall p, has_point final p <-> has_point m p)
    /\ exists result, Lists final outer darts result /\ flips_in mesh count result /\ SameRegion mesh result).
Proof.
  intros R (Hm & Hmap & Hpoly & T) W Hlists F Hcount Hsmall. assert (S : Sound m outer) by (unfold Sound; tauto).
  apply (weaken _ _ _ (replay_spec a m outer darts mesh fixed flips count R S Hlists F Hcount Hsmall)).
  intros b [[R' _] (? & ? & ? & ?) Hpoly' _ Hpoints (result & ? & ?) Hpast]. unfold inv_Triangulation.
  split; trivial. split; [tauto|]. do 3 (split; trivial). eauto using flips_keep_region.
Qed.
