(** What the kernel's usesEveryPoint and isMapOf find out: the map has the listed points and triangles. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Layout Indexing Invariants.
From Flipcert Require Kernel.
Open Scope Z_scope.

Definition is_used (m : Darts) (p : point) : Prop := exists x, 0 < x < Darts.outer m /\ fpoint m x = p.

Theorem usesEveryPoint_spec m e :
  LaidOut m -> (forall x, is_dart m x -> has_twin m x /\ has_site m (size (Evidence.dartOf e)) x) ->
  ensures (Kernel.usesEveryPoint m e) (fun _ => Indexed m /\ forall p, In p (points (Darts.coords m)) -> is_used m p).
Proof.
  intros Hlaid Hdarts. pose proof Hlaid as (? & ? & ? & ?). pose proof (size_nonneg (Evidence.dartOf e)) as Hsize.
  unfold Kernel.usesEveryPoint, Kernel.LIMIT. run m.
  apply (ensures_each (fun i => isFinite (item (Darts.coords m) i) = true)); [lia | intros i Hi; now run m |].
  intros Hfinite. assert (Hindexed : Indexed m).
  { split; [exact Hfinite | exact Hlaid | apply Hdarts |]. intros x [_ Hsite]%Hdarts. unfold has_site in Hsite.
    apply finite_point; [exact Hfinite | lia ..]. }
  apply (ensures_each (fun p => is_used m (point_at (Darts.coords m) p))); [lia | |].
  - intros p Hp. assert (Hpoint : names_a_point (Darts.coords m) p) by (apply finite_point; [exact Hfinite | lia ..]).
    run m. exists (item (Evidence.dartOf e) p). split; [lia | assumption].
  - intros Hused. split; [assumption|].
    intros ? (p & <- & Hp%in_range)%in_map_iff. apply Hused. Z.div_mod_to_equations. lia.
Qed.

Lemma wound_either_way a b c : 0 < orient a b c -> wound a b c = (a, b, c) /\ wound a c b = (a, b, c).
Proof.
  intros H. unfold wound. replace (orient a c b) with (- orient a b c) by (unfold orient; ring).
  destruct (Z.ltb_spec 0 (orient a b c)), (Z.ltb_spec 0 (- orient a b c)); (now split) || lia.
Qed.

Lemma branch_isAt coords site p (Q : bool -> Prop) : all_finite coords -> names_a_point coords site ->
  (point_at coords site = point_at coords p -> Q true) -> Q false -> ensures (Kernel.isAt coords site p) Q.
Proof.
  intros Hfinite Hsite Hyes Hno. unfold Kernel.isAt. destruct (Z.eqb_spec site p) as [->|]; [now apply Hyes|].
  apply ensures_bind, ensures_bind, branch_isPoint; [assumption | intros Hp | exact Hno].
  rewrite compare_done by assumption. cbn [bind ensures].
  destruct (_ =? 0) eqn:E; [now apply Hyes, order_zero, Z.eqb_eq | exact Hno].
Qed.

Theorem isMapOf_spec m listed : Indexed m -> (forall x, 0 < x < Darts.outer m -> turns_left m x) ->
  ensures (Kernel.isMapOf m listed) (fun _ =>
    size listed mod 3 = 0 /\ size listed < Darts.outer m
    /\ triangles (Darts.coords m) listed = faces m 1 (size listed + 1)).
Proof.
  intros Hindexed Hturns. pose proof (indexed_layout m Hindexed) as Hlaid. pose proof Hlaid as (? & ? & ? & ?).
  pose proof (size_nonneg listed) as Hsize. unfold Kernel.isMapOf. run m.
  assert (exists n, size listed = 3 * n /\ size listed / 3 = n) as (n & Hn & Hthird)
    by (exists (size listed / 3); thirds).
  pose (corner i := point_at (Darts.coords m) (item listed i)).
  apply (ensures_each (fun t =>
    t < n -> wound (corner (3 * t)) (corner (3 * t + 1)) (corner (3 * t + 2)) = face_of m (3 * t + 1))); [lia | |].
  - intros t Ht. destruct (wound_either_way _ _ _ (Hturns (3 * t + 1) ltac:(lia))) as [Hstraight Hturned].
    clear Hturns Hthird. revert Hstraight Hturned. unfold face_of.
    destruct (triangle_darts m Hlaid t Ht) as ((-> & _) & -> & _).
    rewrite <- !Z.add_assoc. cbn [Z.add Pos.add Pos.succ]. unfold corner, fpoint.
    intros Hstraight Hturned. run m; [lia | ..].
    all: repeat (apply branch_isAt; [solve [in_bounds m] .. | intro |]; run m).
    all: rewrite ?Z.add_0_r, ?Z.sub_0_r in *; replace (3 * t + 1 + 1) with (3 * t + 2) in * by lia;
      replace (3 * t + 2 - 1) with (3 * t + 1) in * by lia; congruence.
  - intros Heach. do 2 (split; [assumption|]). unfold triangles. rewrite Hthird, Hn, faces_in_order by (trivial; lia).
    apply map_ext_in. intros t Ht%in_range. apply Heach; lia.
Qed.

Corollary isMapOf_again m q listed : Indexed m -> Triangulated m q (Darts.outer m) -> size listed = last_dart q ->
  ensures (Kernel.isMapOf m listed) (fun _ => triangles (Darts.coords m) listed = mesh m q).
Proof.
  intros Hindexed Hmap Hsize. rewrite (as_listed _ _ _ Hmap), <- Hsize.
  apply (weaken _ _ _ (isMapOf_spec m listed Hindexed (inner_turns _ _ _ Hmap))). tauto.
Qed.
