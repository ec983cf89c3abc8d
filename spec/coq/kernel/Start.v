(** A map that judgeTriangulation accepts stands for a term, so the theorem about replay applies to it. *)
From Coq Require Import ZArith List Bool Lia Permutation.
From Flipcert Require Import Statements JS Meaning Runs Hypermaps Paths Swaps FlipSteps FlipMeaning Diagonal Replaying.
From Flipcert Require Kernel KernelFlips Facts Layout Indexing Stages.
Import ListNotations.
Open Scope Z_scope.

(** * Any two permutations are the closures of a term *)

Lemma any_swap m k x y : inv_hmap m -> exd m x -> exd m y -> exists n, Relinked m k (swap x y) n.
Proof.
  intros Hm Hx Hy. destruct (Z.eq_dec x y) as [<-|N].
  { exists m. apply (relinked_as _ (unchanged m k Hm)). intros. cases. }
  destruct (Z.eq_dec (top m k y) (top m k x)) as [E|E]; [exists (Split m k x y) | exists (Merge m k x (cA m k y))].
  - apply Split_swaps; trivial. repeat split; trivial. now apply reaches_top.
  - rewrite <- (cA_1_cA Hm k y Hy) at 1. apply Merge_swaps; trivial. repeat split; auto with darts.
    intros [_ E']%reaches_top; trivial. apply E. rewrite <- E'. symmetry. apply reaches_top; auto using reaches.
Qed.

Lemma any_permutation m k f l : inv_hmap m -> (forall z, In z l -> exd m z /\ exd m (f z)) ->
  (forall z w, exd m z -> exd m w -> f z = f w -> z = w) ->
  exists n g, Relinked m k g n /\ forall z, In z l -> cA n k z = f z.
Proof.
  intros Hm Hl Hinjective. induction l as [|x l IH]; [exists m, (fun z => z); split; [now apply unchanged | easy]|].
  destruct IH as (n & g & S & E); [intros; apply Hl; now right|]. pose proof S as [Hn D _ _ _].
  destruct (Hl x (or_introl eq_refl)) as [Hx%D Hfx%D]. pose proof (exd_cA_1 Hn k _ Hfx) as Hy.
  destruct (any_swap n k x _ Hn Hx Hy) as [n' S']. pose proof (cA_cA_1 Hn k _ Hfx) as Ey. exists n'. eexists. split.
  - eapply (relinked_twice _ S S'). intros z Hz%D. split; [apply D; auto with darts | reflexivity].
  - intros z Hz. destruct (Hl z Hz) as [Dz _]. rewrite (new_links S') by now apply D. unfold swap.
    destruct (Z.eqb_spec z x) as [->|N]; trivial. destruct Hz as [|Hz%E]; [congruence|].
    destruct (Z.eqb_spec z (cA_1 n k (f x))); trivial. destruct N. apply Hinjective; [trivial | now apply D | congruence].
Qed.

Lemma lone_darts (at_ : dart -> point) l : NoDup l -> (forall z, In z l -> 0 < z) ->
  exists m, inv_hmap m /\ (forall z, exd m z <-> In z l) /\ forall z, In z l -> fpoint m z = at_ z.
Proof.
  induction 1 as [|x l N _ IH]; intros Hl; [now exists V|]. destruct IH as (m & Hm & D & E); [auto using in_cons|].
  exists (Ins m x (at_ x)). cbn. unfold prec_I. rewrite D. split; [auto using in_eq|]. split; intros z.
  - rewrite D. intuition.
  - intros [|]; cases. auto.
Qed.

Lemma any_term limit at_ (f : dim -> dart -> dart) :
  (forall k z, 0 < z < limit -> 0 < f k z < limit) ->
  (forall k z w, 0 < z < limit -> 0 < w < limit -> f k z = f k w -> z = w) ->
  exists m, inv_hmap m /\ (forall z, exd m z <-> 0 < z < limit)
    /\ forall z, 0 < z < limit -> fpoint m z = at_ z /\ forall k, cA m k z = f k z.
Proof.
  intros Hrange Hinjective. assert (I : forall z, In z (range 1 limit) <-> 0 < z < limit) by (intros; rewrite in_range; lia).
  destruct (lone_darts at_ _ (range_distinct 1 limit)) as (m0 & H0 & D0 & P0); [intros z; rewrite I; lia|].
  destruct (any_permutation m0 zero (f zero) (range 1 limit) H0) as (m1 & ? & [H1 D1 P1 _ _] & E1);
    [intros *; rewrite !D0, !I; eauto..|].
  destruct (any_permutation m1 one (f one) (range 1 limit) H1) as (m2 & ? & [H2 D2 P2 O2 _] & E2);
    [intros *; rewrite !D1, !D0, !I; eauto..|].
  exists m2. split; trivial. split; [intros; now rewrite D2, D1, D0|]. intros z Hz%I. rewrite P2, P1. split; auto.
  intros []; auto. rewrite O2; [auto | easy | now apply D1, D0].
Qed.

(** * The term of a judged map *)

Section Judged.
  Context {d q} (T : Facts.Triangulated d q (Kernel.Darts.outer d)) (Hlaid : Layout.LaidOut d).
  Notation outer := (Kernel.Darts.outer d).
  Notation limit := (Facts.dart_limit d).
  Notation twin := (Facts.twin d).
  Notation next := (Facts.next d).
  Notation previous := (Facts.previous d).
  Let twins := Facts.twins d q _ T.
  Let inverses := Facts.inverses d q _ T.
  Let layout := Facts.layout d q _ T.

  Definition IsTerm (m : fmap) : Prop :=
    inv_hmap m /\ (forall z, exd m z <-> 0 < z < limit)
    /\ (forall z, 0 < z < limit -> fpoint m z = Facts.fpoint d z)
    /\ (forall z, 0 < z < limit -> cA m zero z = twin z) /\ (forall z, 0 < z < limit -> cF m z = next z).

  Lemma has_term : exists m, IsTerm m.
  Proof.
    destruct (any_term limit (Facts.fpoint d) (fun k z => match k with zero => twin z | one => twin (previous z) end))
      as (m & Hm & D & E).
    - intros [] z Hz; apply twins; trivial. now apply inverses.
    - intros [] z w Hz Hw E; [destruct (twins z Hz) as (_ & _ & ?), (twins w Hw) as (_ & _ & ?); congruence|].
      destruct (inverses z Hz) as (_ & (_ & _ & ?)%twins & _ & ?), (inverses w Hw) as (_ & (_ & _ & ?)%twins & _ & ?). congruence.
    - exists m. do 2 (split; trivial). repeat split; intros z Hz; [now apply E | now apply E |].
      destruct (inverses z Hz) as (Hnext & _ & Eback & _), (twins z Hz) as (Htwin & _ & Etwin).
      rewrite <- (cF_cF_1 m (next z)) by (trivial; now apply D). f_equal. unfold cF_1.
      now rewrite (proj2 (E _ Hnext)), Eback, (proj2 (E _ Htwin)).
  Qed.

  Context {m} (Hterm : IsTerm m).
  Let Hm := proj1 Hterm.
  Let D := proj1 (proj2 Hterm).
  Let Epoint := proj1 (proj2 (proj2 Hterm)).
  Let Etwin := proj1 (proj2 (proj2 (proj2 Hterm))).
  Let Enext := proj2 (proj2 (proj2 (proj2 Hterm))).

  Lemma outer_darts z : is_outer m outer z <-> outer <= z < limit.
  Proof.
    pose proof layout. split.
    - induction 1 as [|z _ IH]; [lia|]. rewrite Enext, Layout.outer_next by lia. destruct (Z.ltb_spec (z + 1) limit); lia.
    - intros [Hz Hlimit]. revert Hlimit. pattern z. apply Z.le_ind with (n := outer); trivial; [now intros ? ? -> | constructor |].
      intros w Hw IH Hlimit. replace (Z.succ w) with (cF m w); [apply one_more, IH; lia|].
      rewrite Enext, Layout.outer_next by lia. destruct (Z.ltb_spec (w + 1) limit); lia.
  Qed.

  Lemma inner_darts z : is_inner m outer z <-> 0 < z < outer.
  Proof. unfold is_inner. rewrite D, outer_darts. pose proof layout. lia. Qed.

  Lemma triangle_is z : 0 < z < limit ->
    triangle_at m z = (Facts.fpoint d z, Facts.fpoint d (next z), Facts.fpoint d (next (next z))).
  Proof.
    intros Hz. destruct (inverses z Hz) as [H1 _], (inverses _ H1) as [H2 _]. unfold triangle_at.
    now rewrite (Enext z), Enext, !Epoint.
  Qed.

  Lemma term_sound : Sound m outer.
  Proof.
    pose proof layout as Hlayout. pose proof (Facts.inner_faces d q _ T) as Hinner.
    assert (Hmap : isMap m) by (intros z Hz%D; destruct (twins z Hz); now rewrite (Etwin z), Etwin).
    assert (Hon : forall z, outer <= z < limit -> outer <= next z < limit /\ previous (next z) = z).
    { intros z Hz. split; [|apply inverses; lia]. rewrite <- Enext by lia. now apply outer_darts, one_more, outer_darts. }
    refine (conj Hm (conj Hmap (conj _ _))); [|constructor].
    - intros z Hz%inner_darts. destruct (Hinner z Hz) as (? & _ & ? & E), (inverses z) as (_ & ? & _ & ?); [lia|].
      rewrite (Enext z), (Enext (next z)), E, Enext by lia. tauto.
    - apply D. lia.
    - intros z Hz%D. rewrite Etwin, !Epoint, (Facts.vertices d q _ T) by (trivial; now apply twins). apply not_eq_sym.
      destruct (Z.lt_ge_cases z outer); [|apply (Facts.outer_turns d q _ T); lia].
      now destruct (corners_differ _ _ _ (Facts.inner_turns d q _ T z ltac:(lia))).
    - apply vertices_by_faces; trivial. intros z Hz%D. destruct (twins z Hz), (inverses z Hz).
      rewrite Etwin, Enext, !Epoint by trivial. now apply T.
    - intros z Hz%inner_darts. rewrite triangle_is by lia. destruct (Hinner z Hz) as (_ & _ & _ & ->). now apply T.
    - intros z Hz%outer_darts. rewrite triangle_is by lia. destruct (Hon z Hz) as [H E]. rewrite <- E at 1. now apply T.
    - intros z w Hz%outer_darts Hw%outer_darts. rewrite !triangle_is by lia. destruct (Hon z Hz) as [? Ez], (Hon w Hw) as [? Ew].
      intros Dz Dw. enough (next z = next w) by congruence.
      apply (Facts.one_minimum d q _ T); trivial; unfold Facts.is_minimum; now rewrite ?Ez, ?Ew.
  Qed.

  Lemma term_lists : Facts.last_dart q mod 3 = 0 -> Lists m outer (range 1 (Facts.last_dart q + 1)) (Facts.mesh d q).
  Proof.
    intros Hwhole. pose proof layout as Hlayout. split; [apply range_distinct|].
    split; [intros z Hz%in_range; apply inner_darts; lia|]. rewrite (Facts.as_listed d q _ T).
    assert (exists n, Facts.last_dart q = 3 * n) as [n E] by (exists (Facts.last_dart q / 3); Layout.thirds).
    rewrite E in *. pose proof Hlaid as (_ & Houter & _). rewrite Layout.faces_in_order by (trivial; lia).
    exists (map (fun t => 3 * t + 1) (range 0 n)). split.
    - rewrite map_map. apply map_ext_in. intros t Ht%in_range. rewrite triangle_is by lia.
      destruct (Facts.inner_faces d q _ T (3 * t + 1)) as (_ & _ & _ & ->); [lia | reflexivity].
    - match goal with |- Permutation ?l ?r => enough (l = r) as <- by reflexivity end.
      assert (Hn : n <= Kernel.Darts.triangles d) by lia. revert Hn. pattern n.
      apply natlike_ind; [reflexivity | | lia]. unfold Z.succ. intros t Ht IH Hroom.
      destruct (Layout.triangle_darts d Hlaid t) as ((N1 & N2 & _) & _); [lia|].
      rewrite (range_snoc 0), map_app, flat_map_app, <- IH by lia. cbn [map flat_map].
      rewrite (Enext (3 * t + 1)), N1, Enext, N2 by lia. replace (3 * (t + 1) + 1) with (3 * t + 1 + 1 + 1 + 1) by lia.
      rewrite (range_snoc 1 (3 * t + 1 + 1 + 1)), (range_snoc 1 (3 * t + 1 + 1)), (range_snoc 1 (3 * t + 1)), <- !app_assoc by lia.
      now replace (3 * t + 1 + 1 + 1) with (3 * t + 1 + 2) by lia.
  Qed.

  Lemma term_represented a : Unpacks d a -> Represents a m.
  Proof.
    intros [(E1 & E2 & E3 & E4) Hnil Hfaces]. pose proof layout as Hlayout. rewrite E1 in *. fold limit in Hfaces.
    split; rewrite ?E1, ?E2, ?E3, ?E4; trivial.
    - intros z Hz%D. lia.
    - fold limit. intros z Hz N. apply D. destruct (Z.eq_dec z 0); [congruence | lia].
    - intros z Hz%D. rewrite Etwin by trivial. repeat split; try apply Hz. now apply twins.
    - intros z Hz%D. destruct (Hfaces z Hz) as (? & ? & E & ?). rewrite Enext by trivial.
      replace (next z) with (item (Links.face a) z); [easy|].
      destruct (Z.ltb_spec z outer); [rewrite (Layout.nextInTriangle_done d) in E by lia | rewrite Layout.nextInOuterFace_done in E by (trivial; lia)];
        congruence.
    - intros z Hz%D. rewrite Epoint, (proj1 (Facts.sizes d q _ T)) by trivial. split; [lia|]. split; trivial.
      exact (Facts.sites_are_points d q _ T z Hz).
  Qed.
End Judged.

Lemma whole_triangles d q : Facts.Triangulated d q (Kernel.Darts.outer d) -> Facts.last_dart q mod 3 = 0.
Proof.
  intros T. pose proof (Facts.layout d q _ T). destruct (Facts.inner_faces d q _ T (Facts.last_dart q)) as (_ & E & _); [lia|].
  unfold Facts.next in E. rewrite (proj2 (Z.ltb_lt _ (Kernel.Darts.outer d))) in E by lia.
  destruct (Z.eqb_spec (Facts.last_dart q mod 3) 0); lia.
Qed.

Theorem replay_from_judged d q e links a fixed flips count :
  Kernel.judgeTriangulation d q e = Done links -> Unpacks d a ->
  let last := size (Kernel.Question.corners q) in
  let start := triangles (Kernel.Darts.coords d) (Kernel.Question.corners q) in
  size fixed = size (Kernel.Darts.edge d) -> (forall z, last < z < size fixed -> item fixed z <> 0) ->
  0 <= count <= size flips -> count < 2 ^ 53 ->
  exists m, Represents a m /\
  ensures (KernelFlips.replay a fixed flips count) (fun b =>
    let (final, outer) := (flipped m flips count, Kernel.Darts.outer d) in
    Links.coords b = Kernel.Darts.coords d
    /\ Represents b final /\ isMap final /\ isTriangulation final outer /\ isWellembed final outer
    /\ were_illegal m fixed flips count /\ (forall p, has_point final p <-> has_point m p)
    /\ exists result, Lists final outer (range 1 (last + 1)) result /\ flips_in start count result /\ SameRegion start result).
Proof.
  intros E U last start Hsize Hfixed Hcount Hsmall. pose proof (Stages.judgeTriangulation_spec d q e) as H. rewrite E in H.
  destruct H as ([_ Hlaid _ _] & T & _), (has_term T) as [m Hterm].
  assert (R : Represents a m) by (eapply term_represented; eassumption). exists m. split; trivial.
  eapply weaken; [apply (replay_spec a m (Kernel.Darts.outer d) (range 1 (last + 1)) start); trivial|].
  - eapply term_sound; eassumption.
  - eapply term_lists; eauto using whole_triangles.
  - intros z Hz%(proj1 (proj2 Hterm)). unfold Facts.dart_limit in Hz. rewrite in_range. specialize (Hfixed z). lia.
  - intros b [[? C] (_ & ? & ? & ?) _ _ ? (result & ? & ?) ?]. split; [rewrite C; apply U|].
    do 6 (split; trivial). eauto using flips_keep_region.
Qed.

Theorem judged_unpacks d q e links :
  Kernel.judgeTriangulation d q e = Done links -> item (Kernel.Darts.edge d) 0 = 0 -> exists a, Unpacks d a.
Proof.
  intros E Hnil. pose proof (Stages.judgeTriangulation_spec d q e) as H. rewrite E in H.
  destruct H as ([_ Hlaid _ _] & T & _). pose proof Hlaid as (_ & _ & Hlimit & _). unfold Facts.dart_limit in Hlimit.
  set (edge := Kernel.Darts.edge d) in *. pose (table f := {| count := count edge; item := f |} : array Z).
  exists (Links.make edge edge (table (Facts.next d)) (table (Facts.previous d)) (Kernel.Darts.site d) (Kernel.Darts.coords d)).
  constructor; [now repeat split | exact Hnil |]. intros z Hz. cbn in Hz.
  split; [apply Hz|]. split; [apply Hz|]. split; [|apply (Facts.inverses d q _ T z Hz)].
  destruct (Z.ltb_spec z (Kernel.Darts.outer d)).
  - apply Layout.nextInTriangle_done; trivial; lia.
  - apply Layout.nextInOuterFace_done; trivial. now split.
Qed.
