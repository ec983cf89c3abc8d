(** The four steps of the paper's Flip meet their preconditions, and what they do together. *)
From Coq Require Import ZArith Lia FinFun.
From Flipcert Require Import Statements Hypermaps Paths Swaps.
Open Scope Z_scope.

Lemma cA_1_is m k u v : inv_hmap m -> exd m u -> cA m k u = v -> cA_1 m k v = u.
Proof. intros Hm Hu <-. now apply cA_1_cA. Qed.

Lemma cF_injective m u v : inv_hmap m -> exd m u -> exd m v -> cF m u = cF m v -> u = v.
Proof. intros Hm Hu Hv E. now rewrite <- (cF_1_cF m u), E, cF_1_cF. Qed.

Lemma cF_twin m z : inv_hmap m -> exd m z -> cF m (cA m zero z) = cA_1 m one z.
Proof. intros. unfold cF. now rewrite cA_1_cA. Qed.

Section Inverses.
  Context {m k x y n} (S : Relinked m k (swap x y) n) (Hm : inv_hmap m) (Hx : exd m x) (Hy : exd m y).

  Lemma new_cA_1 z : exd m z -> cA_1 n k z = swap x y (cA_1 m k z).
  Proof.
    intros Hz. apply cA_1_is; [apply S | apply (same_darts S); auto with darts |].
    rewrite (new_links S), swap_twice, cA_cA_1; auto with darts.
  Qed.

  Lemma other_cA_1 j z : j <> k -> exd m z -> cA_1 n j z = cA_1 m j z.
  Proof.
    intros Hj Hz. apply cA_1_is; [apply S | apply (same_darts S); auto with darts |].
    rewrite (other_links S), cA_cA_1; auto with darts.
  Qed.
End Inverses.

(** What a Split or a Merge of vertices does, in terms of faces. *)
Record Refaced (m : fmap) (f : dart -> dart) (n : fmap) : Prop := {
  refaced_hmap : inv_hmap n;
  refaced_darts : forall z, exd n z <-> exd m z;
  refaced_edges : forall z, exd m z -> cA n zero z = cA m zero z;
  refaced_faces : forall z, exd m z -> cF n z = f (cF m z)
}.

Lemma refaced {m x y n} : Relinked m one (swap x y) n -> inv_hmap m -> exd m x -> exd m y -> Refaced m (swap x y) n.
Proof.
  intros S Hm Hx Hy. split; [apply S | apply S | intros; now apply (other_links S) |].
  intros z Hz. unfold cF. rewrite (other_cA_1 S Hm zero), (new_cA_1 S); auto with darts. discriminate.
Qed.

Lemma refaced_twice {m f n g o} : Refaced m f n -> Refaced n g o -> Refaced m (fun z => g (f z)) o.
Proof.
  intros [? D1 E1 F1] [? D2 E2 F2]. split; trivial; intros; [now rewrite D2 | rewrite E2, E1 | rewrite F2, F1];
    trivial; now apply D1.
Qed.

Lemma refaced_Chp m x p : inv_hmap m -> Refaced m (fun z => z) (Chp m x p).
Proof.
  intros Hm. pose proof (inv_hmap_Chp m x p Hm). split; auto using exd_Chp, cA_Chp.
  assert (E : forall k z, exd m z -> cA_1 (Chp m x p) k z = cA_1 m k z).
  { intros. apply cA_1_is; rewrite ?exd_Chp, ?cA_Chp, ?cA_cA_1; auto with darts. }
  intros. unfold cF. rewrite (E zero), E; auto with darts.
Qed.

Lemma may_Split m k x u : inv_hmap m -> exd m x -> exd m u -> u <> x -> cA m k u = x -> prec_Split m k x u.
Proof. intros Hm Hx Hu N E. repeat split; auto. apply reaches_back; trivial. rewrite <- E. auto using reaches. Qed.

Lemma may_Merge m k u x : inv_hmap m -> exd m u -> exd m x -> u <> x -> cA m k x = x -> prec_Merge m k u x.
Proof.
  intros Hm Hu Hx N E. repeat split; trivial. intros R%reaches_back; trivial. apply N. clear N Hu.
  induction R; congruence.
Qed.

Lemma darts_listed m : exists l, forall z, exd m z -> List.In z l.
Proof. induction m as [|m [l H] x p|]; [now exists nil | exists (cons x l) | assumption]. intros z [->|]; cbn; auto. Qed.

(** A face is a cycle, or else there would be no end to the darts. *)
Lemma face_closes m y : inv_hmap m -> exd m y -> ~ forall d, Nat.iter (S d) (cF m) y <> y.
Proof.
  intros Hm Hy Hnever. destruct (darts_listed m) as [l Hl]. pose (walk i := Nat.iter i (cF m) y).
  assert (Hwalk : forall i, exd m (walk i)) by (induction i; cbn; auto with darts).
  assert (Hnew : Injective walk).
  { intros i. induction i as [|i IH]; intros [|j] E; [easy | now destruct (Hnever j) | now destruct (Hnever i) |].
    f_equal. apply IH, (cF_injective m); trivial. }
  assert (Hall : List.incl (List.map walk (List.seq 0 (S (length l)))) l) by (intros z (i & <- & _)%List.in_map_iff; auto).
  apply List.NoDup_incl_length in Hall; [|apply Injective_map_NoDup, List.seq_NoDup; trivial].
  rewrite List.map_length, List.seq_length in Hall. lia.
Qed.

Lemma other_face m x y : inv_hmap m -> exd m y -> ~ reaches (cF m) x y -> cF m (cF m y) <> x.
Proof.
  intros Hm Hy N <-. apply (face_closes m y Hm Hy). intros [|d] E; apply N.
  - cbn in E. rewrite !E. constructor.
  - rewrite <- E at 2. clear E. induction d; [exact (at_once _ _) | exact (one_more _ _ _ IHd)].
Qed.

(** All that Flip needs: its edge has two darts, and the four others that it names are neither of them.
    Only the first apex may be the twin. *)
Definition Flippable (m : fmap) (x : dart) : Prop :=
  let y := cA m zero x in
  let apart z := z <> x /\ z <> y in
  exd m x /\ y <> x /\ apart (cA_1 m one x) /\ apart (cA_1 m one y)
  /\ apart (cF m (cA_1 m one x)) /\ cF m (cA_1 m one y) <> x.

Section Flip.
  Context {m x} (Hm : inv_hmap m) (Hflip : Flippable m x).
  Let y := cA m zero x.
  Let x_1 := cA_1 m one x.
  Let y_1 := cA_1 m one y.
  Let xff := cF m y_1.
  Let yff := cF m x_1.
  Let m1 := Split m one x x_1.
  Let m2 := Split m1 one y y_1.
  Let m3 := Merge m2 one xff x.
  Let m4 := Merge m3 one yff y.

  Lemma Flip_darts : exd m x /\ exd m y /\ exd m x_1 /\ exd m y_1 /\ exd m xff /\ exd m yff.
  Proof. destruct Hflip as [Hx _]. subst xff yff x_1 y_1 y. auto 12 with darts. Qed.

  Lemma Flip_steps :
    Relinked m one (swap x x_1) m1 /\ Relinked m1 one (swap y y_1) m2
    /\ (Relinked m2 one (swap xff x) m3 /\ cA_1 m2 one x = x)
    /\ (Relinked m3 one (swap yff (cA_1 m3 one y)) m4 /\ (xff <> y -> cA_1 m3 one y = y)).
  Proof.
    destruct Flip_darts as (Hx & Hy & Hx1 & Hy1 & Hxff & Hyff), Hflip as (_ & N & [] & [] & [] & ?).
    fold y x_1 in N, H, H0, H1, H2, H3, H4, H5. fold y_1 yff in H1, H2, H3, H4, H5. fold xff in H5.
    assert (Ex : cA m one x_1 = x) by now apply cA_cA_1. assert (Ey : cA m one y_1 = y) by now apply cA_cA_1.
    assert (S1 : Relinked m one (swap x x_1) m1) by now apply Split_swaps, may_Split.
    pose proof S1 as [I1 D1 _ _ N1].
    assert (S2 : Relinked m1 one (swap y y_1) m2).
    { apply Split_swaps, may_Split; rewrite ?D1, ?N1; trivial. cases. }
    pose proof S2 as [I2 D2 _ _ N2].
    assert (Fx : cA m2 one x = x) by (rewrite N2, N1; rewrite ?D1; auto with darts; cases).
    assert (Fy : cA m2 one y = y) by (rewrite N2, N1; rewrite ?D1; auto with darts; cases).
    assert (Gx : cA_1 m2 one x = x) by (apply cA_1_is; now rewrite ?D2, ?D1).
    assert (S3 : Relinked m2 one (swap xff x) m3).
    { rewrite <- Gx at 1. apply Merge_swaps, may_Merge; now rewrite ?D2, ?D1. }
    pose proof S3 as [I3 D3 _ _ N3].
    assert (Gy : xff <> y -> cA_1 m3 one y = y).
    { intros ?. apply cA_1_is; rewrite ?N3; rewrite ?D3, ?D2, ?D1; trivial. cases. }
    assert (Vy : forall z, reaches (cA m3 one) y z -> z = y \/ z = x /\ xff = y).
    { induction 1 as [|z _ [-> | [-> E]]]; [now left | ..]; rewrite N3 by now rewrite D2, D1.
      - cases; auto.
      - left. cases. }
    enough (Relinked m3 one (swap yff (cA_1 m3 one y)) m4) by tauto.
    apply Merge_swaps; trivial. repeat split; rewrite ?D3, ?D2, ?D1; trivial.
    intros R%reaches_back%Vy; rewrite ?D3, ?D2, ?D1; tauto.
  Qed.

  Lemma Flip_faces : xff <> y ->
    Refaced m (fun z => swap yff y (swap xff x (swap y y_1 (swap x x_1 z)))) (Flip m x)
    /\ forall z, fpoint (Flip m x) z = if z =? y then fpoint m yff else if z =? x then fpoint m xff else fpoint m z.
  Proof.
    destruct Flip_darts as (Hx & Hy & Hx1 & Hy1 & Hxff & Hyff), Flip_steps as (S1 & S2 & [S3 _] & [S4 E4]).
    intros E%E4. rewrite E in S4.
    pose proof S1 as [I1 D1 P1 _ _]. pose proof S2 as [I2 D2 P2 _ _]. pose proof S3 as [I3 D3 P3 _ _].
    pose proof S4 as [I4 D4 P4 _ _]. change (Flip m x) with (Chp (Chp m4 x (fpoint m xff)) y (fpoint m yff)). split.
    - refine (refaced_twice (refaced_twice _ (refaced_Chp _ _ _ I4)) (refaced_Chp _ _ _ (inv_hmap_Chp _ _ _ I4))).
      refine (refaced_twice (refaced_twice (refaced_twice (refaced S1 _ _ _) (refaced S2 _ _ _)) (refaced S3 _ _ _))
        (refaced S4 _ _ _)); now rewrite ?D3, ?D2, ?D1.
    - intros z. rewrite !fpoint_Chp by now rewrite ?exd_Chp, D4, D3, D2, D1. now rewrite P4, P3, P2, P1.
  Qed.
End Flip.
