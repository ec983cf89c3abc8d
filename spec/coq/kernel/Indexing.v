(** A map in which no dart's entry leads out of its array. With that, a tactic runs code on darts. *)
From Coq Require Import ZArith Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Layout.
From Flipcert Require Kernel.
Open Scope Z_scope.

Definition is_dart (m : Darts) (x : Z) : Prop := 0 < x < dart_limit m.

Definition has_twin (m : Darts) (x : Z) : Prop := is_dart m (twin m x) /\ twin m x <> x /\ twin m (twin m x) = x.

Record Indexed (m : Darts) : Prop := {
  indexed_finite : all_finite (Darts.coords m);
  indexed_layout : LaidOut m;
  indexed_twins : forall x, is_dart m x -> has_twin m x;
  site_point : forall x, is_dart m x -> names_a_point (Darts.coords m) (item (Darts.site m) x)
}.

Lemma twin_dart m x : Indexed m -> is_dart m x -> is_dart m (twin m x).
Proof. intros H Hx. apply (indexed_twins m H x Hx). Qed.

Lemma next_dart m x : Indexed m -> is_dart m x -> is_dart m (next m x).
Proof. intros H Hx. apply (next_and_previous m (indexed_layout m H) x Hx). Qed.

Lemma previous_dart m x : Indexed m -> is_dart m x -> is_dart m (previous m x).
Proof. intros H Hx. apply (next_and_previous m (indexed_layout m H) x Hx). Qed.

Lemma dart_within {A} m (a : array A) x : size a = dart_limit m -> is_dart m x -> 0 <= x < size a.
Proof. unfold is_dart. lia. Qed.

Lemma finite_point coords p : all_finite coords -> 0 <= p < 2 ^ 28 -> 2 * p + 1 < size coords -> names_a_point coords p.
Proof. intros Hfinite Hp Hsize. repeat split; try apply Hfinite; lia. Qed.

(** * Rules for calls and loops *)

(** A loop that keeps no state, and checks something of each index. *)
Lemma ensures_each {R} (checked : Z -> Prop) from to body (after : unit -> outcome R) Q :
  0 <= from < 2 ^ 53 /\ 0 <= to < 2 ^ 53 ->
  (forall i, from <= i < to ->
   ensures (body i tt) (fun t => match t with Next _ => checked i | Return _ => False end)) ->
  ((forall i, from <= i < to -> checked i) -> ensures (after tt) Q) ->
  ensures (loop from to tt body after) Q.
Proof.
  intros [Hfrom Hto] Hbody Hafter.
  apply (ensures_loop (fun i _ => forall j, from <= j < i -> checked j)); [assumption | assumption | lia | |].
  - intros i [] Hi Hbefore. apply (weaken _ _ _ (Hbody i Hi)). intros [s|r] H; [|contradiction].
    intros j Hj. destruct (Z.eq_dec j i) as [->|]; [exact H | apply Hbefore; lia].
  - intros [] H. apply Hafter. intros i Hi. apply H. lia.
Qed.

Lemma branch_isPoint coords p (Q : bool -> Prop) :
  all_finite coords -> (names_a_point coords p -> Q true) -> Q false -> ensures (Kernel.isPoint coords p) Q.
Proof.
  intros Hfinite Hyes Hno. unfold Kernel.isPoint, Kernel.within, Kernel.LIMIT. cbn [bind].
  destruct (Z.leb_spec 0 p); [|exact Hno]. destruct (Z.ltb_spec p 268435456); [|exact Hno].
  repeat step lia. destruct (Z.ltb_spec (2 * p + 1) (size coords)); [|exact Hno].
  apply Hyes, finite_point; trivial; lia.
Qed.

Lemma branch_samePoint coords p q (Q : bool -> Prop) : names_a_point coords p -> names_a_point coords q ->
  (point_at coords p = point_at coords q -> Q true) -> Q false -> ensures (Kernel.samePoint coords p q) Q.
Proof. intros Hp Hq Hyes Hno. apply (weaken _ _ _ (samePoint_spec coords p q Hp Hq)). intros [|]; tauto. Qed.

(** * The tactic *)

Create HintDb indices.
#[export] Hint Resolve twin_dart next_dart previous_dart site_point indexed_finite indexed_layout : indices.
#[export] Hint Extern 5 (is_dart _ _) => unfold is_dart; lia : indices.

Ltac in_bounds m :=
  lazymatch goal with
  | |- 0 <= _ < size _ => first [lia | apply (dart_within m); [reflexivity || lia | auto with indices]]
  | |- _ < _ < _ => lia
  | |- _ => auto with indices
  end.

(** Splits cases on the first comparison that a test makes. *)
Ltac split_on test :=
  lazymatch test with
  | negb ?inner => split_on inner
  | if ?inner then _ else _ => split_on inner
  | ?a <? ?b => destruct (Z.ltb_spec a b)
  | ?a <=? ?b => destruct (Z.leb_spec a b)
  | ?a =? ?b => destruct (Z.eqb_spec a b)
  | _ => destruct test eqn:?
  end.

Ltac advance m :=
  cbn [negb Z.b2z];
  lazymatch goal with
  | |- ensures (if ?test then _ else _) _ => split_on test
  | |- ensures (whole (_ + Z.b2z ?test)) _ => split_on test
  | |- ensures (read _ _) _ => step ltac:(idtac; in_bounds m); fold (twin m)
  | |- ensures (Kernel.within _ _) _ => unfold Kernel.within
  | |- ensures (Kernel.isPoint _ _) _ => apply branch_isPoint; [solve [in_bounds m] | intro |]
  | |- ensures (Kernel.samePoint _ _ _) _ => apply branch_samePoint; [solve [in_bounds m] .. | intro |]
  | |- ensures (Kernel.compare _ _ _) _ => rewrite compare_done by in_bounds m
  | |- ensures (Kernel.nextInOuterFace _ _) _ => rewrite nextInOuterFace_done by (lia || auto with indices)
  | |- _ => step lia
  end.

(** Follows every path through code on the map m, as far as a loop, an unknown call or the end. *)
Ltac run m := repeat advance m; cbv iota.
