(** Counter-clockwise triangles whose edges pair off, but for a convex boundary, tile that polygon. *)
From Coq Require Import ZArith List Lia Permutation.
From Flipcert Require Import Statements Geometry Sums Winding Boundary.
Import ListNotations.
Open Scope Z_scope.

Definition swap (e : edge) : edge := (snd e, fst e).
Definition sides '((a, b, c) : triangle) : list edge := [(a, b); (b, c); (c, a)].

(** The darts of the triangles, then those of the outer face. *)
Definition darts (triangles : list triangle) (boundary : list edge) : list edge :=
  flat_map sides triangles ++ map swap boundary.

Record tiling (K : Z) (triangles : list triangle) (boundary : list edge) : Prop := {
  all_ccw : forall a b c, In (a, b, c) triangles -> ccw a b c;
  paired : Permutation (darts triangles boundary) (map swap (darts triangles boundary));
  bounded : convex K boundary
}.

(** Edges cancel in pairs. *)
Lemma cancel_paired T B f :
  Permutation (darts T B) (map swap (darts T B)) ->
  (forall e, f (swap e) = - f e) -> sum (fun t => sum f (sides t)) T = sum f B.
Proof.
  intros E%(sum_permutation f) Hf.
  assert (Hneg : forall l, sum f (map swap l) = - sum f l) by (induction l; cbn; rewrite ?Hf; lia).
  rewrite Hneg in E. unfold darts in E. rewrite sum_app, Hneg, sum_flat_map in E. lia.
Qed.

(** * Rotations *)

Lemma has_in T t : In t T -> has T t.
Proof. intros H. apply in_flat_map. exists t. destruct t as [[a b] c]. cbn; auto. Qed.

(** Proves a fact about any rotation of a listed triangle from the fact about the triangle. *)
Lemma has_ind T (Q : triangle -> Prop) :
  (forall t, In t T -> Q t) -> (forall a b c, Q (a, b, c) -> Q (b, c, a)) -> forall t, has T t -> Q t.
Proof.
  intros Hlisted Hrotate t H. apply in_flat_map in H.
  destruct H as ([[a b] c] & Hin & [<-|[<-|[<-|[]]]]); auto.
Qed.

Lemma has_rotate T a b c : has T (a, b, c) -> has T (b, c, a).
Proof.
  intros H. apply in_flat_map in H. destruct H as ([[x y] z] & Hin & H). apply in_flat_map.
  exists (x, y, z). split; trivial. destruct H as [[= <- <- <-]|[[= <- <- <-]|[[= <- <- <-]|[]]]]; cbn; auto.
Qed.

Lemma in_sides T a b : In (a, b) (flat_map sides T) <-> exists c, has T (a, b, c).
Proof.
  unfold has. setoid_rewrite in_flat_map. split.
  - intros ([[x y] z] & Hin & [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]]);
      eexists; exists (x, y, z); cbn; eauto.
  - intros (c & [[x y] z] & Hin & [[= <- <- <-]|[[= <- <- <-]|[[= <- <- <-]|[]]]]);
      exists (x, y, z); cbn; auto.
Qed.

(** * Moving a point a little *)

(** A point so near r, on the way to g, that it is across none of the listed lines from r. *)
Lemma nudge (lines : list edge) r g :
  0 < rw r -> 0 < rw g ->
  exists r', 0 < rw r' /\ forall a b, In (a, b) lines -> leads (side a b r) (side a b g) (side a b r').
Proof.
  intros Hr Hg.
  pose proof (eventually_all _ lines
    (fun e _ => eventually_leads (side (fst e) (snd e) r) (side (fst e) (snd e) g))) as E.
  destruct (eventually_some _ E) as (n & Hn & H).
  exists (R (n * rx r + rx g) (n * ry r + ry g) (n * rw r + rw g)). split; [cbn; nia|].
  intros a b Hab. specialize (H _ Hab). cbn [fst snd] in H.
  now replace (side a b (R _ _ _)) with (n * side a b r + side a b g) by algebra.
Qed.

Lemma centre_inside a b c : ccw a b c -> in_interior (a, b, c) (mean [a; b; c]).
Proof.
  intros H. repeat split; (eapply Z.lt_le_trans; [exact H|]); apply Z.eq_le_incl; cbn [mean]; algebra.
Qed.

(** Near a corner there are points of the interior. *)
Lemma enter (lines : list edge) p b c g :
  ccw p b c -> 0 < rw g -> in_interior (p, b, c) g ->
  exists r, 0 < rw r /\ in_interior (p, b, c) r
            /\ forall u v, In (u, v) lines -> leads (orient u v p) (side u v g) (side u v r).
Proof.
  intros Hccw Hg (H1 & H2 & H3).
  destruct (nudge (sides (p, b, c) ++ lines) (lift p) g Z.lt_0_1 Hg) as (r & Hr & H).
  setoid_rewrite side_lift in H. exists r. split; [|split]; auto with datatypes.
  assert (orient p b p = 0 /\ orient c p p = 0) as [Z1 Z2] by (split; algebra).
  unfold ccw in Hccw. rewrite <- orient_rotate in Hccw.
  pose proof (H p b ltac:(cbn; auto)). pose proof (H b c ltac:(cbn; auto)). pose proof (H c p ltac:(cbn; auto)).
  unfold leads in *. cbn. lia.
Qed.

Section Tiling.
  Variables (K : Z) (T : list triangle) (B : list edge).
  Hypothesis tiles : tiling K T B.

  Lemma has_ccw a b c : has T (a, b, c) -> ccw a b c.
  Proof.
    apply (has_ind T (fun '(a, b, c) => ccw a b c)); [|exact axiom1].
    intros [[x y] z]. apply (all_ccw _ _ _ tiles).
  Qed.

  Lemma twin_dart e : In e (darts T B) -> In (swap e) (darts T B).
  Proof. intros H. apply (Permutation_in _ (Permutation_sym (paired _ _ _ tiles))), in_map, H. Qed.

  Lemma dart_cases a b : In (a, b) (darts T B) -> (exists c, has T (a, b, c)) \/ In (b, a) B.
  Proof.
    intros H. apply in_app_or in H. destruct H as [H|H]; [left; now apply in_sides|].
    apply in_map_iff in H. destruct H as ([x y] & [= <- <-] & H). now right.
  Qed.

  Lemma twin a b c : has T (a, b, c) -> (exists d, has T (b, a, d)) \/ In (a, b) B.
  Proof. intros H. apply dart_cases, (twin_dart (a, b)), in_or_app. left. apply in_sides. eauto. Qed.

  Lemma sum_twins f : sum f (darts T B) = sum (fun e => f (swap e)) (darts T B).
  Proof. now rewrite (sum_permutation f _ _ (paired _ _ _ tiles)), sum_map. Qed.

  Lemma cancel f : (forall e, f (swap e) = - f e) -> sum (fun t => sum f (sides t)) T = sum f B.
  Proof. apply cancel_paired, (paired _ _ _ tiles). Qed.

  (** * How many triangles lie over a point *)

  Definition cover (r : rational) '((a, b, c) : triangle) : Z := wind K (lift a) (lift b) (lift c) r.

  (** The same for the triangle that joins p to an edge. *)
  Definition fan (p r : rational) (e : edge) : Z := wind K p (lift (fst e)) (lift (snd e)) r.

  Lemma fan_swap p r e : fan p r (swap e) = - fan p r e.
  Proof. apply wind_swap. Qed.

  Lemma fan_sides p r t : sum (fan p r) (sides t) = cover r t.
  Proof.
    destruct t as [[a b] c]. unfold fan, cover, wind. cbn [sides sum fst snd].
    rewrite (cross_swap K p (lift a)), (cross_swap K p (lift b)), (cross_swap K p (lift c)). lia.
  Qed.

  Lemma cover_cases r t : 0 < rw r -> In t T -> cover r t = 0 \/ (cover r t = 1 /\ in_closed t r).
  Proof.
    destruct t as [[a b] c]. intros Hr Hin. pose proof (all_ccw _ _ _ tiles _ _ _ Hin) as Hccw.
    pose proof (wind_cases K (lift a) (lift b) (lift c) r Z.lt_0_1 Z.lt_0_1 Z.lt_0_1 Hr) as H.
    rewrite !det_side, side_lift in H. unfold ccw in Hccw. cbn [cover in_closed]. lia.
  Qed.

  Lemma cover_nonneg r t : 0 < rw r -> In t T -> 0 <= cover r t.
  Proof. intros Hr Hin. destruct (cover_cases r t Hr Hin) as [|[]]; lia. Qed.

  Lemma cover_interior r t : 0 < rw r -> in_interior t r -> cover r t = 1.
  Proof. destruct t as [[a b] c]. intros Hr (? & ? & ?). apply wind_inside; now rewrite ?det_side. Qed.

  Lemma covered_once r : 0 < rw r -> sum (cover r) T <= 1.
  Proof.
    intros Hr. eapply Z.le_trans; [|exact (winds_once _ _ (bounded _ _ _ tiles) r Hr)].
    rewrite <- cancel by (intros; apply cross_swap).
    apply sum_le. intros [[a b] c] _. unfold cover, wind. cbn [sides sum fst snd]. lia.
  Qed.

  Definition disjoint (s t : triangle) : Prop := forall r, 0 < rw r -> ~ (in_interior s r /\ in_interior t r).

  Theorem part_disjoint part rest : T = part ++ rest -> ForallOrdPairs disjoint part.
  Proof.
    intros E. assert (Hin : forall t, In t part \/ In t rest -> In t T) by (intros; rewrite E; now apply in_or_app).
    apply (at_most_one {r | 0 < rw r} (fun r => cover (proj1_sig r))).
    - intros [r Hr] t Ht. apply cover_nonneg; auto.
    - intros [r Hr]. cbn. pose proof (covered_once r Hr) as H. rewrite E, sum_app in H.
      assert (0 <= sum (cover r) rest) by (apply sum_nonneg; intros; apply cover_nonneg; auto). lia.
    - intros s t _ _ H r Hr [Hs Ht]. specialize (H (exist _ r Hr)). cbn in H.
      rewrite !cover_interior in H; trivial. lia.
  Qed.

  Lemma as_listed t :
    has T t ->
    exists u, In u T /\ (forall r, in_interior t r -> in_interior u r) /\ forall p, In p (corners t) <-> In p (corners u).
  Proof.
    revert t. apply has_ind; [intros t ?; exists t; now split|].
    intros a b c (u & Hin & Hr & Hp). exists u. split; [trivial|split].
    - intros r H. apply Hr. cbn in *. tauto.
    - intros p. rewrite <- Hp. cbn. tauto.
  Qed.

  Lemma same_corners s t r p :
    has T s -> has T t -> 0 < rw r -> in_interior s r -> in_interior t r -> In p (corners s) -> In p (corners t).
  Proof.
    intros Hs Ht Hr Is It.
    destruct (as_listed s Hs) as (s' & Hs' & Rs & Ps), (as_listed t Ht) as (t' & Ht' & Rt & Pt).
    rewrite Ps, Pt.
    destruct (ForallOrdPairs_In (part_disjoint T [] (app_nil_end T)) _ _ Hs' Ht') as [->|[H|H]];
      trivial; destruct (H r Hr); auto.
  Qed.

  (** * Corners *)

  Theorem corner_within p b c u v : has T (p, b, c) -> In (u, v) B -> 0 <= orient u v p.
  Proof.
    intros Hhas Huv. apply Z.nlt_ge. intros Hout. pose proof (has_ccw _ _ _ Hhas) as Hccw.
    destruct (enter [(u, v)] p b c (mean [p; b; c]) Hccw eq_refl (centre_inside _ _ _ Hccw)) as (r & Hr & Hin & H).
    destruct (H u v (in_eq _ _)) as (_ & Hbeyond & _). specialize (Hbeyond Hout).
    (* r is covered, so it is in some triangle of the fan from u to the boundary. *)
    destruct (as_listed _ Hhas) as (t & Ht & Hint & _).
    assert (Hsum : 0 < sum (fan (lift u) r) B).
    { rewrite <- cancel by apply fan_swap. rewrite (sum_ext _ (cover r)) by (intros; apply fan_sides).
      pose proof (term_le_sum (cover r) T t (fun t => cover_nonneg r t Hr) Ht) as L.
      rewrite cover_interior in L; auto. lia. }
    destruct (sum_positive _ _ Hsum) as ([x y] & Hxy & Hfan). unfold fan in Hfan. cbn [fst snd] in Hfan.
    pose proof (supported _ _ (bounded _ _ _ tiles)) as Hsup.
    pose proof (wind_cases K (lift u) (lift x) (lift y) r Z.lt_0_1 Z.lt_0_1 Z.lt_0_1 Hr) as W.
    rewrite !det_side, side_lift, <- orient_rotate in W.
    destruct (W (Hsup x y u Hxy (proj1 (in_ends _ _ _ Huv)))) as [?|(_ & W0 & W1 & _ & W2)]; [lia|].
    destruct (in_ends _ _ _ Hxy) as [Hx Hy]. apply (Hsup u v _ Huv) in Hx, Hy.
    assert (E : side u v r * orient x y u = side y u r * orient u v x + side u x r * orient u v y) by algebra.
    clear - E W0 W1 W2 Hx Hy Hbeyond. nia.
  Qed.

  Lemma mean_within l u v :
    In (u, v) B -> (forall p, In p l -> exists b c, has T (p, b, c)) -> 0 <= side u v (mean l).
  Proof.
    intros Huv. induction l as [|p l IH]; intros H; [apply Z.eq_le_incl; cbn [mean]; algebra|].
    replace (side u v (mean (p :: l))) with (orient u v p + side u v (mean l)) by (cbn [mean]; algebra).
    destruct (H p (in_eq _ _)) as (b & c & Hp). apply Z.add_nonneg_nonneg; auto with datatypes.
    now apply (corner_within p b c).
  Qed.

  (** A corner is neither inside a triangle nor inside its edge ab: near it, some point would be covered twice. *)
  Lemma corner_not_inside p x y a b c :
    has T (p, x, y) -> has T (a, b, c) -> 0 <= orient a b p -> 0 < orient b c p -> 0 < orient c a p -> False.
  Proof.
    intros Hp Ht Hab Hbc Hca. pose proof (has_ccw _ _ _ Hp) as Cp. pose proof (has_ccw _ _ _ Ht) as Ct.
    (* g is inside p's triangle, and off the line ab. *)
    destruct (nudge ((a, b) :: sides (p, x, y)) (mean [p; x; y]) (lift c) eq_refl Z.lt_0_1) as (g & Hg & G).
    assert (Gin : in_interior (p, x, y) g).
    { destruct (centre_inside _ _ _ Cp) as (? & ? & ?). repeat split; apply G; cbn; auto. }
    specialize (G a b (in_eq _ _)). rewrite side_lift in G.
    assert (Hmeet : forall u v w, has T (u, v, w) -> 0 < orient v w p -> 0 < orient w u p ->
                    0 < orient u v p \/ (orient u v p = 0 /\ 0 < side u v g) -> False).
    { intros u v w Hu H2 H3 H1. destruct (enter (sides (u, v, w)) p x y g Cp Hg Gin) as (r & Hr & Rin & H).
      assert (Ru : in_interior (u, v, w) r).
      { split; [|split; apply H; cbn; auto]. pose proof (H u v (in_eq _ _)) as L. unfold leads in L. lia. }
      assert (orient w u u = 0 /\ orient v w v = 0 /\ orient v w w = 0) by (repeat split; algebra).
      destruct (same_corners _ _ r p Hp Hu Hr Rin Ru (in_eq _ _)) as [<-|[<-|[<-|[]]]]; lia. }
    unfold leads, ccw in G, Ct.
    destruct (Z_lt_le_dec 0 (orient a b p)), (Z_lt_le_dec (side a b (mean [p; x; y])) 0);
      try (apply (Hmeet a b c); trivial; lia).
    destruct (twin _ _ _ Ht) as [[d Hd]|HB].
    - destruct (across_edge a b c d p Ct (has_ccw _ _ _ Hd)); trivial; [lia|].
      apply (Hmeet b a d); trivial. rewrite orient_swap, side_swap. lia.
    - assert (0 <= side a b (mean [p; x; y])); [|lia].
      apply mean_within; trivial. intros q [<-|[<-|[<-|[]]]]; eauto using has_rotate.
  Qed.

  Theorem only_corners p x y t : has T (p, x, y) -> has T t -> in_closed t (lift p) -> In p (corners t).
  Proof.
    destruct t as [[a b] c]. intros Hp H1. cbn. rewrite !side_lift. intros (Hab & Hbc & Hca).
    pose proof (has_rotate _ _ _ _ H1) as H2. pose proof (has_rotate _ _ _ _ H2) as H3.
    pose proof (fun a b c H => on_two_sides a b c p (has_ccw a b c H)) as Two.
    destruct (Z.eq_dec (orient a b p) 0), (Z.eq_dec (orient b c p) 0), (Z.eq_dec (orient c a p) 0);
      try (rewrite (Two _ _ _ H1) by trivial; tauto);
      try (rewrite (Two _ _ _ H2) by trivial; tauto);
      try (rewrite (Two _ _ _ H3) by trivial; tauto); exfalso;
      first [ apply (corner_not_inside p x y a b c); trivial; lia
            | apply (corner_not_inside p x y b c a); trivial; lia
            | apply (corner_not_inside p x y c a b); trivial; lia ].
  Qed.
End Tiling.
