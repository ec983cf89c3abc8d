(** Flipping an illegal edge keeps a term a well-embedded triangulation, and is a flip of its list of triangles. *)
From Coq Require Import ZArith List Lia Permutation.
From Flipcert Require Import Statements Geometry Hypermaps Paths Swaps FlipSteps FlipMeaning.
Import ListNotations.
Open Scope Z_scope.

(** Both invariants, but for isPoly, which a flip keeps and does not need. *)
Definition Sound (m : fmap) (o : dart) : Prop := inv_hmap m /\ isMap m /\ isTriangulation m o /\ isWellembed m o.

Lemma corners_differ p q r : 0 < orient p q r -> p <> q /\ q <> r /\ r <> p.
Proof. unfold orient. repeat split; intros ->; lia. Qed.

Lemma vertices_by_faces m : inv_hmap m -> isMap m ->
  (forall z, exd m z -> fpoint m (cA m one z) = fpoint m z) <-> (forall z, exd m z -> fpoint m (cA m zero z) = fpoint m (cF m z)).
Proof.
  intros Hm Hmap. split; intros H z Hz.
  - rewrite <- (proj2 (Hmap z Hz)) at 2. rewrite cF_twin, <- (H (cA_1 _ _ _)), cA_cA_1; auto with darts.
  - rewrite <- (cF_cF_1 m z Hm Hz) at 2. rewrite <- H by auto with darts. unfold cF_1.
    now rewrite (proj2 (Hmap _ (exd_cA Hm one z Hz))).
Qed.

Lemma outer_exd m o z : Sound m o -> is_outer m o z -> exd m z.
Proof. intros (Hm & _ & _ & W). induction 1; [apply W | auto with darts]. Qed.

Lemma inner_face {m o z} : Sound m o -> is_inner m o z ->
  is_inner m o (cF m z) /\ cF m (cF m (cF m z)) = z /\ cF_1 m z = cF m (cF m z).
Proof.
  intros (Hm & _ & T & _) H. destruct (T z H) as [_ E], H as [Hz N]. repeat split; auto with darts.
  - intros R. apply N. rewrite <- E. now do 2 apply one_more.
  - rewrite <- E at 1. apply cF_1_cF; auto with darts.
Qed.

Local Opaque Flip.

Definition occurs (h z : Z) : nat := if Z.eq_dec h z then 1 else 0.

Lemma count_cons h l z : count_occ Z.eq_dec (h :: l) z = (occurs h z + count_occ Z.eq_dec l z)%nat.
Proof. unfold occurs. cbn. now destruct (Z.eq_dec h z). Qed.

Ltac permute := apply (Permutation_count_occ Z.eq_dec); intros ?; cbn [app]; rewrite !count_cons; lia.

Section Diagonal.
  Context {m o x} (Hsound : Sound m o) (Hillegal : illegal m x) (Ix : is_inner m o x) (Iy : is_inner m o (cA m zero x)).

  (** The faces are x a b and y c d, and become x d a and y b c. *)
  Let y := cA m zero x.
  Let a := cF m x.
  Let b := cF m a.
  Let c := cF m y.
  Let d := cF m c.
  Let n := Flip m x.
  Let six := [x; a; b; y; c; d].
  Let Hm : inv_hmap m := proj1 Hsound.
  Let Hmap : isMap m := proj1 (proj2 Hsound).
  Let W : isWellembed m o := proj2 (proj2 (proj2 Hsound)).
  Let meets := proj1 (vertices_by_faces m Hm Hmap) (isWellembedv m o W).
  Notation p := (fpoint m x).
  Notation q := (fpoint m y).
  Notation r := (fpoint m b).
  Notation s := (fpoint m d).

  Lemma six_inner z : In z six -> is_inner m o z.
  Proof. intros [<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]; trivial; repeat (apply (inner_face Hsound); trivial). Qed.

  Lemma six_exist : exd m x /\ exd m a /\ exd m b /\ exd m y /\ exd m c /\ exd m d.
  Proof. repeat split; apply six_inner; cbn; tauto. Qed.

  Lemma before : cF m b = x /\ cF m d = y /\ cA m zero y = x /\ fpoint m a = q /\ fpoint m c = p /\ illegal_edge p q r s.
  Proof.
    destruct (inner_face Hsound Ix) as (_ & ? & Er), (inner_face Hsound Iy) as (_ & ? & Es), Hillegal as [Hx Hedge].
    rewrite Er, Es in Hedge. destruct (Hmap x Hx) as [_ E]. repeat (split; trivial); try apply Hedge.
    - symmetry. now apply meets.
    - rewrite <- E. symmetry. apply meets, Iy.
  Qed.

  Lemma new_turns : 0 < orient r s q /\ 0 < orient s r p.
  Proof. destruct before as (_ & _ & _ & _ & _ & ? & ? & ?). now apply exchange. Qed.

  Lemma six_differ :
    (x <> a /\ x <> b /\ x <> y /\ x <> c /\ x <> d) /\ (a <> b /\ a <> y /\ a <> c /\ a <> d)
    /\ (b <> y /\ b <> c /\ b <> d) /\ y <> c /\ y <> d /\ c <> d.
  Proof.
    destruct before as (? & ? & _ & ? & ? & (? & ? & ?)%corners_differ & (? & ? & ?)%corners_differ & _).
    destruct new_turns as [(? & _)%corners_differ _]. subst a b c d. repeat split; congruence.
  Qed.

  Lemma named : cA_1 m one x = c /\ cA_1 m one y = a.
  Proof.
    destruct six_exist as (? & _ & _ & ? & _), before as (_ & _ & E & _). rewrite <- !cF_twin by trivial. now rewrite E.
  Qed.

  Lemma flippable : Flippable m x.
  Proof.
    unfold Flippable. fold y. cbv zeta. destruct named as [-> ->]. fold b d. split; [apply Ix|].
    pose proof six_differ as H. decompose [and] H. repeat split; auto.
  Qed.

  Lemma after :
    Refaced m (fun z => swap d y (swap b x (swap y a (swap x c z)))) n
    /\ forall z, fpoint n z = if z =? y then s else if z =? x then r else fpoint m z.
  Proof.
    pose proof (Flip_faces Hm flippable) as H. fold y in H. destruct named as [E1 E2]. rewrite E1, E2 in H.
    apply H, six_differ.
  Qed.

  Let Hn : inv_hmap n := refaced_hmap _ _ _ (proj1 after).
  Let D := refaced_darts _ _ _ (proj1 after).
  Let twins := refaced_edges _ _ _ (proj1 after).

  Ltac decide_darts :=
    unfold swap;
    repeat match goal with
    | |- context [?u =? ?u] => is_var u; rewrite (Z.eqb_refl u)
    | |- context [?u =? ?v] => is_var u; rewrite (proj2 (Z.eqb_neq u v)) by auto
    end.

  Lemma new_faces : cF n x = d /\ cF n d = a /\ cF n a = x /\ cF n y = b /\ cF n b = c /\ cF n c = y.
  Proof.
    pose proof six_exist as X. pose proof six_differ as H. decompose [and] X. decompose [and] H.
    rewrite !(refaced_faces _ _ _ (proj1 after)) by trivial. destruct before as (-> & -> & _). fold a b c d.
    repeat split; now decide_darts.
  Qed.

  Lemma new_points :
    fpoint n x = r /\ fpoint n y = s /\ fpoint n a = q /\ fpoint n b = r /\ fpoint n c = p /\ fpoint n d = s.
  Proof.
    pose proof six_differ as H. decompose [and] H. destruct before as (_ & _ & _ & ? & ? & _).
    rewrite !(proj2 after). now decide_darts.
  Qed.

  Lemma same_point z : z <> x -> z <> y -> fpoint n z = fpoint m z.
  Proof. intros. rewrite (proj2 after). now decide_darts. Qed.

  Definition elsewhere z := exd m z /\ ~ In z six.

  Lemma same_face z : elsewhere z -> cF n z = cF m z /\ elsewhere (cF m z).
  Proof.
    intros [Hz N]. assert (N' : ~ In (cF m z) six).
    { destruct six_exist as (? & ? & ? & ? & ? & ?), before as (Eb & Ed & _). contradict N.
      replace six with (map (cF m) [b; x; a; d; y; c]) in N by (cbn; now rewrite Eb, Ed).
      apply in_map_iff in N as (w & E & Hw). assert (In w six) by (cbn in *; tauto).
      apply cF_injective in E as <-; trivial. now apply six_inner. }
    split; [|split; auto with darts]. rewrite (refaced_faces _ _ _ (proj1 after)) by trivial.
    revert N'. generalize (cF m z). intros w N'. cbn in N'. do 6 apply Decidable.not_or in N' as [? N']. now decide_darts.
  Qed.

  Lemma same_triangle z : elsewhere z ->
    cF n z = cF m z /\ cF n (cF m z) = cF m (cF m z) /\ cF n (cF m (cF m z)) = cF m (cF m (cF m z))
    /\ triangle_at n z = triangle_at m z.
  Proof.
    intros H0. destruct (same_face _ H0) as [E1 H1], (same_face _ H1) as [E2 H2], (same_face _ H2) as [E3 _].
    assert (Pt : forall w, elsewhere w -> fpoint n w = fpoint m w).
    { intros w [_ N]. apply same_point; intros ->; apply N; cbn; tauto. }
    unfold triangle_at. now rewrite E1, E2, !Pt.
  Qed.

  Lemma outer_elsewhere z : is_outer m o z -> elsewhere z.
  Proof. intros H. split; [now apply (outer_exd m o)|]. now intros [_ N]%six_inner. Qed.

  Lemma same_outer z : is_outer n o z <-> is_outer m o z.
  Proof.
    split; induction 1 as [|z H IH]; try apply at_once.
    - rewrite (proj1 (same_face z (outer_elsewhere z IH))). now apply one_more.
    - rewrite <- (proj1 (same_face z (outer_elsewhere z H))). now apply one_more.
  Qed.

  Lemma same_inner z : is_inner n o z <-> is_inner m o z.
  Proof. unfold is_inner. now rewrite same_outer, D. Qed.

  (** Leaves a goal for each of the six darts, and one for any other. *)
  Ltac by_dart z :=
    destruct (in_dec Z.eq_dec z six) as [[<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]|?]; [..|assert (elsewhere z) by now split].

  Ltac look_up :=
    let F := fresh in let G := fresh in
    pose proof new_faces as F; pose proof new_points as G; unfold triangle_at, orient_of;
    repeat first [rewrite (proj1 F) | rewrite (proj1 (proj2 F)) | rewrite (proj1 (proj2 (proj2 F)))
      | rewrite (proj1 (proj2 (proj2 (proj2 F)))) | rewrite (proj1 (proj2 (proj2 (proj2 (proj2 F)))))
      | rewrite (proj2 (proj2 (proj2 (proj2 (proj2 F)))))];
    clear F; repeat (let E := fresh in destruct G as [E G]; rewrite ?E; clear E); rewrite ?G; clear G.

  Lemma twin_apart z : exd m z -> z <> x -> z <> y -> fpoint n (cA m zero z) = fpoint m (cF m z).
  Proof.
    intros Hz ? ?. destruct (Hmap z Hz) as [_ ?], before as (_ & _ & ? & _).
    rewrite same_point; [now apply meets | unfold y in *; congruence..].
  Qed.

  Theorem Flip_sound : Sound n o.
  Proof.
    pose proof six_differ as N. decompose [and] N. clear N. destruct before as (Eb & Ed & Ey & Pa & Pc & _), new_turns as [Tx Ty].
    assert (Hmap' : isMap n) by (intros z Hz%D; rewrite (twins z), twins by auto with darts; now apply Hmap).
    refine (conj Hn (conj Hmap' (conj _ _))); [|constructor].
    - intros z Hz%same_inner. pose proof (proj1 Hz). by_dart z; [look_up; auto..|].
      destruct (same_triangle z) as (-> & -> & -> & _); trivial. now apply Hsound.
    - apply D, W.
    - intros z Hz%D. rewrite twins by trivial. destruct (corners_differ _ _ _ Tx) as [? _].
      destruct (Z.eq_dec z x) as [->|]; [fold y; look_up; auto|]. destruct (Z.eq_dec z y) as [->|]; [rewrite Ey; now look_up|].
      rewrite twin_apart, same_point, <- meets by trivial. now apply W.
    - apply vertices_by_faces; trivial. intros z Hz%D. rewrite twins by trivial.
      by_dart z; [fold y | | | rewrite Ey | ..]; try (rewrite twin_apart by auto; rewrite ?Eb, ?Ed); try now look_up.
      destruct (same_triangle z) as (_ & _ & _ & [= _ -> _]); trivial.
      apply twin_apart; trivial; intros ->; cbn in *; tauto.
    - intros z Hz%same_inner. pose proof (proj1 Hz). by_dart z; [look_up; trivial; unfold orient in *; lia..|].
      destruct (same_triangle z) as (_ & _ & _ & ->); trivial. now apply W.
    - intros z Hz%same_outer. destruct (same_triangle z (outer_elsewhere z Hz)) as (_ & _ & _ & ->). now apply W.
    - intros z w Hz%same_outer Hw%same_outer. destruct (same_triangle z (outer_elsewhere z Hz)) as (_ & _ & _ & ->).
      destruct (same_triangle w (outer_elsewhere w Hw)) as (_ & _ & _ & ->). now apply W.
  Qed.

  (** A dart alone in its vertex follows its twin, and then their face is flat, so it is the outer one. *)
  Theorem Flip_isPoly : isPoly m -> isPoly n.
  Proof.
    intros Hpoly z Hz E. destruct Flip_sound as (_ & Hmap' & _ & W'). apply cA_1_is in E; trivial.
    rewrite <- cF_twin in E by trivial. pose proof (proj1 (D z) Hz) as Hz'.
    destruct (in_dec Z.eq_dec (cA m zero z) six) as [H%six_inner%same_inner%W'|N].
    - rewrite <- twins in H by trivial. unfold triangle_at, orient_of in H. rewrite E in H. apply corners_differ in H.
      rewrite <- (proj1 (vertices_by_faces n Hn Hmap') (isWellembedv n o W') z Hz) in H. tauto.
    - rewrite twins, (proj1 (same_face _ (conj (exd_cA Hm zero z Hz') N))), cF_twin in E by trivial.
      apply (Hpoly z Hz'). rewrite <- E at 1. now apply cA_cA_1.
  Qed.

  Theorem Flip_points t : has_point n t <-> has_point m t.
  Proof.
    destruct six_exist as (? & ? & ? & ? & ? & ?). split; intros (z & Hz & <-).
    - apply D in Hz. rewrite (proj2 after). destruct (z =? y), (z =? x); eexists; split; try reflexivity; trivial.
    - destruct (Z.eq_dec z x) as [->|]; [exists c; rewrite D; now look_up|].
      destruct (Z.eq_dec z y) as [->|]; [exists a; rewrite D; now look_up|]. exists z. now rewrite D, same_point.
  Qed.

  Notation three m := (fun z => [z; cF m z; cF m (cF m z)]).

  Lemma first_of u z : is_inner m o u -> In z (three m u) ->
    Permutation (three m u) (three m z) /\ In (triangle_at m z) (rotations (triangle_at m u)).
  Proof.
    intros (_ & E & _)%(inner_face Hsound) [<-|[<-|[<-|[]]]]; unfold triangle_at; rewrite ?E;
      (split; [permute | cbn; tauto]).
  Qed.

  Theorem Flip_is_flip darts mesh : Lists m o darts mesh -> In x darts -> In y darts ->
    exists mesh', flip mesh mesh' /\ Lists n o darts mesh'.
  Proof.
    intros (Hdistinct & Hinner & firsts & -> & Hall) Hx Hy.
    assert (Hfirsts : forall u, In u firsts -> is_inner m o u).
    { intros u Hu. apply Hinner. rewrite Hall. apply in_flat_map. exists u. cbn. tauto. }
    rewrite Hall in Hx, Hy. apply in_flat_map in Hx as (u & Hu & Hx), Hy as (v & Hv & Hy).
    destruct (first_of u x (Hfirsts u Hu) Hx) as [Pu Ru], (first_of v y (Hfirsts v Hv) Hy) as [Pv Rv].
    assert (exists rest, Permutation firsts (u :: v :: rest)) as [rest Hrest].
    { destruct (in_split _ _ Hu) as (front & back & ->). apply in_elt_inv in Hv as [->|Hv].
      - exfalso. apply (Permutation_in _ Pu) in Hy. pose proof six_differ as N. decompose [and] N.
        destruct Hy as [|[|[|[]]]]; auto.
      - destruct (in_split _ _ Hv) as (l & l' & E). exists (l ++ l'). now rewrite <- Permutation_middle, E, <- Permutation_middle. }
    assert (Hsix : Permutation darts (six ++ flat_map (three m) rest)).
    { rewrite Hall, (Permutation_flat_map _ Hrest). exact (Permutation_app Pu (Permutation_app_tail _ Pv)). }
    assert (Helse : forall z, In z rest -> elsewhere z).
    { intros z Hz. split; [apply Hfirsts; rewrite Hrest; cbn; tauto|]. intros (l & l' & E)%in_split.
      apply (Permutation_NoDup Hsix) in Hdistinct. rewrite E, <- app_assoc in Hdistinct. apply NoDup_remove_2 in Hdistinct.
      apply Hdistinct. rewrite !in_app_iff, in_flat_map. do 2 right. exists z. cbn. tauto. }
    destruct before as (_ & _ & _ & Pa & Pc & Hedge). exists ((r, s, q) :: (s, r, p) :: map (triangle_at m) rest). split.
    - exists p, q, r, s, (triangle_at m u), (triangle_at m v), (map (triangle_at m) rest).
      split; [exact (Permutation_map _ Hrest)|]. split; [now rewrite <- Pa|]. split; [now rewrite <- Pc | easy].
    - split; trivial. split; [intros z Hz; now apply same_inner, Hinner|]. exists (x :: y :: rest). cbn [map flat_map]. split.
      + rewrite (map_ext_in (triangle_at n) (triangle_at m)) by (intros; now apply same_triangle, Helse). now look_up.
      + rewrite Hsix, !flat_map_concat_map, (map_ext_in (three n) (three m)).
        * look_up. unfold six. permute.
        * intros z (-> & -> & _)%Helse%same_triangle. reflexivity.
  Qed.

  Theorem Flip_keeps_darts z :
    (exd n z <-> exd m z) /\ (is_inner n o z <-> is_inner m o z) /\ (exd m z -> cA n zero z = cA m zero z).
  Proof. auto using same_inner. Qed.
End Diagonal.
