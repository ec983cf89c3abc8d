(** Flipping illegal edges, on lists of triangles: in whatever order, it ends, and it keeps the region. *)
From Coq Require Import ZArith List Lia Permutation Relations Wellfounded.
From Flipcert Require Import Statements Geometry Sums Tiling.
Import ListNotations.
Open Scope Z_scope.

(** The paper's [illegal], of the edge pq between the triangles pqr and qps. *)
Definition illegal (p q r s : point) : Prop := ccw p q r /\ ccw q p s /\ inCircle p q r s.

(** The two triangles may be anywhere in the list, and may start from any corner. *)
Inductive flip (mesh : list triangle) : list triangle -> Prop :=
| flip_edge p q r s t u rest :
    Permutation mesh (t :: u :: rest) -> In (p, q, r) (rotations t) -> In (q, p, s) (rotations u) ->
    illegal p q r s -> flip mesh ((r, s, q) :: (s, r, p) :: rest).

(** Any number of flips, or none. *)
Definition flips_to : list triangle -> list triangle -> Prop := clos_refl_trans _ flip.

(** * Termination *)

(** A triangle's share of [mes], without its sign, so that no other triangle need be counter-clockwise. *)
Definition prism (t : triangle) : Z := Z.abs (mes [t]).

Lemma prism_ccw a b c t : In (a, b, c) (rotations t) -> ccw a b c -> prism t = mes [(a, b, c)].
Proof.
  intros Ht Hccw. unfold prism. replace (mes [t]) with (mes [(a, b, c)]).
  - apply Z.abs_eq. cbn [mes]. rewrite Z.add_0_r. apply Z.mul_nonneg_nonneg; [unfold ccw in Hccw; lia|].
    auto using Z.add_nonneg_nonneg, distance2_nonneg.
  - destruct t as [[x y] z], Ht as [[= <- <- <-]|[[= <- <- <-]|[[= <- <- <-]|[]]]]; cbn [mes]; algebra.
Qed.

Lemma flip_falls before after : flip before after -> 0 <= sum prism after < sum prism before.
Proof.
  intros [p q r s t u rest E Ht Hu (Hr & Hs & Hin)]. split; [apply sum_nonneg; intros; apply Z.abs_nonneg|].
  destruct (exchange p q r s Hr Hs Hin) as [Hq Hp]. rewrite (sum_permutation _ _ _ E). cbn [sum].
  rewrite (prism_ccw _ _ _ _ Ht Hr), (prism_ccw _ _ _ _ Hu Hs).
  rewrite (prism_ccw r s q (r, s, q) (or_introl eq_refl) Hq), (prism_ccw s r p (s, r, p) (or_introl eq_refl) Hp).
  pose proof (mes_falls p q r s [] Hin) as Hfalls. cbn [mes] in *. lia.
Qed.

(** From no list is there an endless run of flips. So there is none that avoids constraints, either. *)
Theorem flipping_terminates : well_founded (fun after before => flip before after).
Proof.
  apply (well_founded_lt_compat _ (fun mesh => Z.to_nat (sum prism mesh))). intros after before H%flip_falls. lia.
Qed.

(** * The region *)

Lemma closed_rotated s t x : In s (rotations t) -> in_closed s x <-> in_closed t x.
Proof. destruct t as [[a b] c]. intros [<-|[<-|[<-|[]]]]; cbn; tauto. Qed.

(** The corner q of the convex quadrangle psqr, cut off by the diagonal rs, lies within the other two sides. *)
Lemma within_quadrangle p q r s x :
  ccw p q r -> ccw q p s -> ccw r s q -> ccw s r p ->
  in_closed (r, s, q) x -> 0 <= side r p x /\ 0 <= side p s x.
Proof.
  unfold ccw. intros Hr Hs Hq Hp (Hrs & Hsq & Hqr).
  assert (E : orient r s q * side r p x = side r s x * orient p q r + side q r x * orient s r p) by algebra.
  assert (F : orient r s q * side p s x = side r s x * orient q p s + side s q x * orient s r p) by algebra.
  split; apply (Z.mul_nonneg_cancel_l _ _ Hq); rewrite ?E, ?F;
    auto using Z.add_nonneg_nonneg, Z.mul_nonneg_nonneg, Z.lt_le_incl.
Qed.

Lemma other_diagonal p q r s x :
  ccw p q r -> ccw q p s -> ccw r s q -> ccw s r p ->
  in_closed (r, s, q) x -> in_closed (p, q, r) x \/ in_closed (q, p, s) x.
Proof.
  intros Hr Hs Hq Hp H. pose proof (within_quadrangle p q r s x Hr Hs Hq Hp H).
  cbn [in_closed] in *. rewrite (side_swap p q). lia.
Qed.

Lemma both_diagonals p q r s x :
  illegal p q r s ->
  in_closed (p, q, r) x \/ in_closed (q, p, s) x <-> in_closed (r, s, q) x \/ in_closed (s, r, p) x.
Proof.
  intros (Hr & Hs & Hin). destruct (exchange p q r s Hr Hs Hin) as [Hq Hp].
  pose proof (other_diagonal p q r s x). pose proof (other_diagonal q p s r x).
  pose proof (other_diagonal r s q p x). pose proof (other_diagonal s r p q x). tauto.
Qed.

Lemma flip_keeps_region before after x :
  flip before after -> Exists (fun t => in_closed t x) before <-> Exists (fun t => in_closed t x) after.
Proof.
  intros [p q r s t u rest E Ht Hu H%(both_diagonals p q r s x)].
  transitivity (Exists (fun t => in_closed t x) (t :: u :: rest)); [split; now apply Permutation_Exists|].
  rewrite !Exists_cons, <- (closed_rotated _ _ x Ht), <- (closed_rotated _ _ x Hu). tauto.
Qed.

Theorem flipping_keeps_region before after : flips_to before after -> SameRegion before after.
Proof.
  intros H.
  assert (E : forall x, Exists (fun t => in_closed t x) before <-> Exists (fun t => in_closed t x) after).
  { intros x. induction H; [now apply flip_keeps_region | tauto..]. }
  split; intros x _; rewrite <- !Exists_exists; apply E.
Qed.

(** * Where flipping ends *)

Definition none_illegal (mesh : list triangle) : Prop :=
  forall p q r s, has mesh (p, q, r) -> has mesh (q, p, s) -> ~ illegal p q r s.

Lemma illegal_flips mesh p q r s :
  has mesh (p, q, r) -> has mesh (q, p, s) -> illegal p q r s -> exists after, flip mesh after.
Proof.
  intros (t & Ht & Rt)%in_flat_map (u & Hu & Ru)%in_flat_map H.
  destruct (in_split _ _ Ht) as (front & back & ->). apply in_elt_inv in Hu. destruct Hu as [->|Hu].
  - (* One triangle is not on both sides of an edge. *)
    exfalso. destruct H as (Hr & _), t as [[a b] c]. cbn in Rt, Ru.
    assert (Hflat : p = q \/ q = r \/ r = p) by intuition congruence.
    apply (Z.lt_neq _ _ Hr). destruct Hflat as [->|[->| ->]]; algebra.
  - destruct (in_split _ _ Hu) as (l & m & E). eexists. apply (flip_edge _ p q r s t u (l ++ m)); trivial.
    now rewrite <- Permutation_middle, E, <- Permutation_middle.
Qed.

Lemma final_dec mesh : none_illegal mesh \/ exists after, flip mesh after.
Proof.
  pose (bad (pair : triangle * triangle) :=
    let '((p, q, r), (q', p', s)) := pair in (q', p') = (q, p) /\ illegal p q r s).
  pose (all := flat_map rotations mesh).
  destruct (Exists_dec bad (list_prod all all)) as [H|H].
  - intros [[[p q] r] [[q' p'] s]]. unfold bad, illegal, ccw, inCircle.
    assert (D : {(q', p') = (q, p)} + {(q', p') <> (q, p)}) by (do 2 decide equality; apply Z.eq_dec).
    destruct D, (Z_lt_dec 0 (orient p q r)), (Z_lt_dec 0 (orient q p s)), (Z_lt_dec 0 (circle p q r s)); tauto.
  - right. apply Exists_exists in H. destruct H as ([[[p q] r] [[q' p'] s]] & [? ?]%in_prod_iff & [= -> ->] & ?).
    now apply (illegal_flips mesh p q r s).
  - left. intros p q r s Ht Hu Hbad. apply H, Exists_exists. exists ((p, q, r), (q, p, s)).
    split; [now apply in_prod | now split].
Qed.

Theorem flipping_ends_legal start :
  exists result, flips_to start result /\ none_illegal result /\ SameRegion start result.
Proof.
  enough (exists result, flips_to start result /\ none_illegal result) as (result & ? & ?)
    by eauto using flipping_keeps_region.
  induction start as [start IH] using (well_founded_ind flipping_terminates).
  destruct (final_dec start) as [H|[after H]]; [exists start; split; [apply rt_refl | trivial]|].
  destruct (IH after H) as (result & Hrest & ?). exists result. split; trivial.
  exact (rt_trans _ _ _ _ _ (rt_step _ _ _ _ H) Hrest).
Qed.
