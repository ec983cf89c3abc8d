(** An outer face that never turns left, and has one local minimum, is a convex polygon. *)
From Coq Require Import ZArith List Bool Lia Floats Permutation Morphisms.
From Flipcert Require Import Statements Boundary JS Meaning Runs Facts.
From Flipcert Require Geometry Sums.
Open Scope Z_scope.

Lemma convex_permutation K edges edges' : Permutation edges edges' -> convex K edges -> convex K edges'.
Proof.
  intros Hsame [Hsupported Honce]. split.
  - intros c d u. unfold ends. rewrite <- Hsame. apply Hsupported.
  - intros r Hr. rewrite <- (Sums.sum_permutation _ _ _ Hsame). now apply Honce.
Qed.

Lemma precedes_total a b : a <> b -> precedes a b \/ precedes b a.
Proof.
  destruct a as [x y], b as [x' y']. unfold precedes. cbn [px py]. intros Hapart.
  assert (~ (x = x' /\ y = y')) by (now intros [-> ->]). lia.
Qed.

Lemma least_point (p : Z -> point) from to :
  from < to -> exists s, from <= s < to /\ forall i, from <= i < to -> ~ precedes (p i) (p s).
Proof.
  revert to. apply Z.lt_ind; [now intros ? ? ->| |].
  - exists from. split; [lia|]. intros i Hi. replace i with from by lia. unfold precedes. lia.
  - intros to Hto (s & Hs & Hleast).
    assert (precedes (p to) (p s) \/ ~ precedes (p to) (p s)) as [H|H] by (unfold precedes; lia);
      [exists to | exists s]; (split; [lia|]); intros i Hi;
      (destruct (Z.eq_dec i to) as [->|]; [|specialize (Hleast i ltac:(lia))]); unfold precedes in *; lia.
Qed.

(** * A clockwise cycle of n points, as a sequence of period n *)

Section Cycle.
  Variables (p : Z -> point) (n : Z).
  Let rising i := precedes (p i) (p (i + 1)).
  Let falling i := precedes (p (i + 1)) (p i).
  Let backward i : edge := (p (i + 1), p i).

  Hypothesis not_empty : 0 < n.
  Hypothesis periodic : forall i, p (i + n) = p i.
  Hypothesis neighbours_differ : forall i, p i <> p (i + 1).
  Hypothesis never_left : forall i, orient (p (i - 1)) (p i) (p (i + 1)) <= 0.
  Hypothesis minima_apart : forall i j, i < j < i + n -> falling (i - 1) -> rising i -> falling (j - 1) -> ~ rising j.

  Lemma backward_chain from to : from < to -> chain (p to) (p from) (rev (map backward (range from to))).
  Proof.
    assert (Hgrow : forall i, from <= i ->
      rev (map backward (range from (i + 1))) = backward i :: rev (map backward (range from i))).
    { intros i Hi. now rewrite range_snoc, map_app, rev_app_distr. }
    revert to. apply Z.lt_ind; [now intros ? ? ->| |]; unfold Z.succ.
    - rewrite Hgrow, range_empty by lia. constructor.
    - intros i Hi. rewrite (Hgrow i) by lia. pose proof (Hgrow (i - 1) ltac:(lia)) as E.
      unfold backward at 2 in E. rewrite Z.sub_add in E. rewrite E. apply more_edges.
      rewrite Geometry.orient_swap, Geometry.orient_rotate. specialize (never_left i). lia.
  Qed.

  Lemma minimum_exists from : exists s, from <= s < from + n /\ falling (s - 1) /\ rising s.
  Proof.
    destruct (least_point p from (from + n)) as (s & Hs & Hleast); [lia|]. exists s. split; [trivial|]. split.
    - destruct (precedes_total _ _ (neighbours_differ (s - 1))) as [H|H]; [exfalso | exact H].
      rewrite Z.sub_add in H. revert H. destruct (Z.eq_dec s from); [rewrite <- (periodic (s - 1))|]; apply Hleast; lia.
    - destruct (precedes_total _ _ (neighbours_differ s)) as [H|H]; [exact H | exfalso]. revert H.
      destruct (Z.eq_dec (s + 1) (from + n)) as [->|]; [rewrite periodic|]; apply Hleast; lia.
  Qed.

  (** A rise after a fall would make a second minimum. *)
  Lemma rises_then_falls s : falling (s - 1) -> rising s -> forall to, s < to -> to <= s + n ->
    exists top, s < top <= to /\ (forall i, s <= i < top -> rising i) /\ (forall i, top <= i < to -> falling i).
  Proof.
    intros Hbefore Hafter to Hto. pattern to. revert to Hto.
    apply Z.lt_ind; [now intros ? ? ->| |]; unfold Z.succ.
    - exists (s + 1). repeat split; try lia. intros i Hi. now replace i with s by lia.
    - intros k Hk IH Hkn. destruct IH as (top & Htop & Hup & Hdown); [lia|].
      destruct (precedes_total _ _ (neighbours_differ k)) as [H|H].
      + destruct (Z.eq_dec top k) as [->|]; [|destruct (minima_apart s k); trivial; [|apply Hdown]; lia].
        exists (k + 1). repeat split; try lia.
        intros i Hi. destruct (Z.eq_dec i k) as [->|]; [exact H | apply Hup; lia].
      + exists top. repeat split; trivial; try lia.
        intros i Hi. destruct (Z.eq_dec i k) as [->|]; [exact H | apply Hdown; lia].
  Qed.

  Lemma start_anywhere from s : from <= s <= from + n ->
    Permutation (map backward (range s (s + n))) (map backward (range from (from + n))).
  Proof.
    intros Hs. rewrite (range_split s (from + n) (s + n)), (range_split from s (from + n)), !map_app by lia.
    rewrite Permutation_app_comm. apply Permutation_app_tail, eq_subrelation; [exact _|].
    unfold range. rewrite !map_map. replace (s + n - (from + n)) with (s - from) by lia. apply map_ext. intros i.
    unfold backward. rewrite <- (periodic (from + _ + 1)), <- (periodic (from + Z.of_nat i)). f_equal; f_equal; lia.
  Qed.

  Theorem cycle_convex from : exists K, convex K (map backward (range from (from + n))).
  Proof.
    destruct (minimum_exists from) as (s & Hs & Hbefore & Hafter).
    destruct (rises_then_falls s Hbefore Hafter (s + n)) as (top & Htop & Hup & Hdown); [lia .. |].
    assert (Hfalls : top <> s + n).
    { intros ->. specialize (Hup (s - 1 + n) ltac:(lia)). unfold rising, falling in Hup, Hbefore.
      rewrite (Z.add_shuffle0 _ n 1), !periodic in Hup. clear - Hup Hbefore. unfold precedes in *. lia. }
    destruct (boundary_convex (p s) (p top)
      (rev (map backward (range top (s + n)))) (rev (map backward (range s top)))) as [K HK].
    - rewrite <- (periodic s). apply backward_chain. lia.
    - intros e (i & <- & Hi%in_range)%in_rev%in_map_iff. now apply Hdown.
    - apply backward_chain. lia.
    - intros e (i & <- & Hi%in_range)%in_rev%in_map_iff. now apply Hup.
    - exists K. revert HK. apply convex_permutation.
      rewrite <- rev_app_distr, <- Permutation_rev, <- map_app, <- range_split by lia. apply start_anywhere. lia.
  Qed.
End Cycle.

(** * The outer face is such a cycle *)

Section OuterFace.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis triangulated : Triangulated m q outer.
  Let n := dart_limit m - outer.

  Definition outer_dart (i : Z) : Z := outer + (i - outer) mod n.

  Lemma outer_dart_range i : outer <= outer_dart i < dart_limit m.
  Proof.
    pose proof (layout _ _ _ triangulated). pose proof (Z.mod_pos_bound (i - outer) n). unfold outer_dart. lia.
  Qed.

  Lemma next_outer_dart i : next m (outer_dart i) = outer_dart (i + 1).
  Proof.
    pose proof (outer_dart_range i) as Hi. rewrite (outer_face _ _ _ triangulated _ Hi). unfold outer_dart in *.
    rewrite (Z.add_sub_swap i), <- (Z.add_mod_idemp_l (i - outer)) by lia.
    revert Hi. generalize ((i - outer) mod n). intros k Hk. destruct (Z.ltb_spec (outer + k + 1) (dart_limit m)).
    - rewrite Z.mod_small; lia.
    - replace (k + 1) with n by lia. rewrite Z_mod_same_full. lia.
  Qed.

  Lemma previous_outer_dart i : previous m (outer_dart i) = outer_dart (i - 1).
  Proof.
    rewrite <- (Z.sub_add 1 i) at 1. rewrite <- next_outer_dart. apply (inverses _ _ _ triangulated).
    pose proof (layout _ _ _ triangulated). pose proof (outer_dart_range (i - 1)). lia.
  Qed.

  Lemma outer_darts_differ i j : i < j < i + n -> outer_dart i <> outer_dart j.
  Proof.
    intros Hij E%Z.add_reg_l. enough (H : (j - i) mod n = 0) by (rewrite Z.mod_small in H; lia).
    replace (j - i) with (j - outer - (i - outer)) by lia. now rewrite Zminus_mod, E, Z.sub_diag.
  Qed.
End OuterFace.

Theorem outline_convex m q outer : Triangulated m q outer -> exists K, convex K (outline_of m outer).
Proof.
  intros T. pose proof (layout _ _ _ T) as [_ [Hlimit _]]. pose proof (outer_dart_range _ _ _ T) as Hrange.
  pose proof (next_outer_dart _ _ _ T) as Hnext. pose proof (previous_outer_dart _ _ _ T) as Hprevious.
  destruct (cycle_convex (fun i => fpoint m (outer_dart m outer i)) (dart_limit m - outer)) with (from := outer)
    as [K HK].
  - lia.
  - intros i. unfold outer_dart. rewrite Z.add_sub_swap, <- Zplus_mod_idemp_r, Z_mod_same_full.
    now rewrite Z.add_0_r.
  - intros i. rewrite <- Hnext. apply (outer_turns _ _ _ T), Hrange.
  - intros i. rewrite <- Hnext, <- Hprevious. apply (outer_turns _ _ _ T), Hrange.
  - intros i j Hij. rewrite !Z.sub_add, <- !Hnext, <- !Hprevious. intros ? ? ? ?.
    apply (outer_darts_differ m outer i j Hij), (one_minimum _ _ _ T); trivial; now split.
  - exists K. revert HK. rewrite Zplus_minus. apply convex_permutation, eq_subrelation; [exact _|]. apply map_ext_in.
    intros x Hx%in_range. rewrite <- Hnext. unfold outer_dart. now rewrite Z.mod_small, Zplus_minus by lia.
Qed.
