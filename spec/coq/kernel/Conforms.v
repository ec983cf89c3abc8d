(** What the kernel's conforms finds out. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements Tiling JS Meaning Runs Facts Exact Orientation Faces Progress Walks Constraints.
From Flipcert Require Kernel.
Open Scope Z_scope.

Section Conforms.
  Variables (m : Darts) (q : Question) (outer : Z) (d : domain) (any : list edge).
  Hypotheses (T : Triangulated m q outer) (D : Delaunay d (points (Darts.coords m)) any (mesh m q)).
  Notation is_given p := (In p (points (Darts.coords m))).

  (** * Every edge on a constraint is a link *)

  Lemma holds_only_corners t : has (mesh m q) t ->
    incl (corners t) (points (Darts.coords m)) /\ forall p, is_given p -> in_closed t (lift p) -> In p (corners t).
  Proof.
    revert t. apply has_ind.
    - intros t Ht. split; [now apply (corners_are_points _ _ _ _ D)|].
      intros p Hp. now apply (only_corners_inside _ _ _ _ D).
    - intros a b c [given only]. split; intros p; [specialize (given p) | specialize (only p)];
        cbn [corners In in_closed] in *; clear T D; tauto.
  Qed.

  Lemma dart_has_face x : 0 < x <= last_dart q -> has (mesh m q) (face_of m x).
  Proof. intros Hx. apply (has_face _ _ _ _ T). now exists x. Qed.

  Lemma ends_are_given x a b : joins m q x a b -> is_given a /\ is_given b.
  Proof.
    intros [[given _]%dart_has_face%holds_only_corners [[<- <-]|[<- <-]]]; split; apply given; cbn [face_of corners In];
      auto.
  Qed.

  Lemma nothing_inside_edge x a b p : joins m q x a b -> is_given p -> between a p b -> p = a \/ p = b.
  Proof.
    intros [Hx ends] Hp inside. pose proof (layout _ _ _ T). pose proof (inner_turns _ _ _ T x ltac:(lia)) as turn.
    assert (on : between (fpoint m x) p (fpoint m (next m x)))
      by (destruct ends as [[-> ->]|[-> ->]]; auto using between_reversed).
    destruct (proj2 (holds_only_corners _ (dart_has_face x Hx)) p Hp (side_in_triangle _ _ _ _ turn on))
      as [<-|[<-|[<-|[]]]]; [clear - ends; tauto .. | destruct on; lia].
  Qed.

  Lemma walk_takes_edge chains u v first here stop x a b :
    walk m q chains u v first here stop -> joins m q x a b -> orient u v a = 0 -> orient u v b = 0 ->
    progress u v here <= progress u v a -> progress u v a < progress u v b <= distance2 u v ->
    exists link, first <= link < stop /\ joins m q (item chains link) a b.
  Proof.
    intros W edge Ha Hb ahead ordered. destruct (ends_are_given _ _ _ edge) as [given_a given_b].
    induction W as [first|first here far stop apart joined Hhere Hfar forward rest IH].
    { pose proof (progress_of_ends u v). lia. }
    destruct (Z_le_gt_dec (progress u v far) (progress u v a)) as [still|passed].
    { destruct (IH still) as (link & ? & ?). exists link. split; [lia | trivial]. }
    (* This link and the edge overlap, and neither has an end inside the other. *)
    clear IH. apply walk_bounds in rest. exists first. split; [lia|].
    destruct (nothing_inside_edge _ _ _ a joined given_a) as [->| ->];
      [apply (between_by_progress u v); trivial; lia | | lia].
    destruct (Z_le_gt_dec (progress u v b) (progress u v far)).
    - destruct (nothing_inside_edge _ _ _ b joined given_b) as [->| ->];
        [apply (between_by_progress u v); trivial; lia | lia | trivial].
    - destruct (nothing_inside_edge _ _ _ far edge (proj2 (ends_are_given _ _ _ joined))) as [->| ->];
        [apply (between_by_progress u v); trivial; lia | lia | trivial].
  Qed.

  Lemma fixed_edge_is_link chains links x : are_links m q chains links -> 0 < x <= last_dart q ->
    on_a_constraint (constraints m q) (fpoint m x) (fpoint m (next m x)) ->
    exists link, 0 <= link < links /\ joins m q (item chains link) (fpoint m x) (fpoint m (next m x)).
  Proof.
    intros (_ & _ & _ & walked) Hx (u & v & (first & stop & Hfirst & Hstop & W)%walked & Ha & Hb). clear walked.
    pose proof (layout _ _ _ T). pose proof (inner_turns _ _ _ T x ltac:(lia)) as turn.
    assert (differ : fpoint m x <> fpoint m (next m x)).
    { intros E. rewrite E in turn. unfold orient in turn. now rewrite !Z.sub_diag in turn. }
    destruct (same_or_apart u v) as [<-|apart]; [apply between_one_point in Ha, Hb; congruence|].
    apply on_segment in Ha as [Ha ?], Hb as [Hb ?]; trivial. destruct (progress_of_ends u v) as [start _].
    destruct (Z.lt_total (progress u v (fpoint m x)) (progress u v (fpoint m (next m x)))) as [|[E|]].
    - destruct (walk_takes_edge _ _ _ _ _ _ x _ _ W (conj Hx (or_introl (conj eq_refl eq_refl))) Ha Hb)
        as (link & ? & ?); [lia ..|].
      exists link. split; [lia | trivial].
    - now apply progress_injective in E.
    - destruct (walk_takes_edge _ _ _ _ _ _ x _ _ W (conj Hx (or_intror (conj eq_refl eq_refl))) Hb Ha)
        as (link & ? & ? & ends%or_comm); [lia ..|].
      exists link. split; [lia | now split].
  Qed.

  (** * What the two loops look at is enough *)

  Definition faces_no_obtuse (x : Z) : Prop := 0 <= angle (fpoint m x) (fpoint m (next m x)) (fpoint m (previous m x)).

  Definition boundary_conforms (limit : Z) : Prop :=
    forall x, 0 < x < limit -> last_dart q < twin m x -> faces_no_obtuse x.

  Definition links_conform (chains : array Z) (limit : Z) : Prop :=
    forall link, 0 <= link < limit ->
    let x := item chains link in faces_no_obtuse x /\ (twin m x <= last_dart q -> faces_no_obtuse (twin m x)).

  Lemma darts_conform chains links :
    are_links m q chains links -> boundary_conforms (last_dart q + 1) -> links_conform chains links ->
    Conforming (constraints m q) (mesh m q).
  Proof.
    intros linked boundary fixed a b c (x & Hx & [= -> -> ->])%(has_face _ _ _ _ T) obtuse%Z.lt_nge.
    fold (faces_no_obtuse x) in obtuse. pose proof (layout _ _ _ T). split.
    - destruct (twin_reverses _ _ _ x T) as (? & _ & <- & <-); [lia|].
      destruct (Z_lt_le_dec (last_dart q) (twin m x)); [destruct obtuse; apply boundary; lia|].
      eexists. apply dart_has_face. lia.
    - intros (link & [near far]%fixed & Hy & ends)%(fixed_edge_is_link _ _ _ linked Hx). apply obtuse.
      destruct (twin_reverses _ _ _ (item chains link) T) as (? & _ & ? & ?); [lia|].
      destruct ends as [[? ?]|[? ?]].
      + rewrite (darts_distinct m q outer x (item chains link)); auto; lia.
      + assert (x = twin m (item chains link)) as ->
          by (apply (darts_distinct m q outer); try congruence; trivial; lia).
        now apply far.
  Qed.

  Lemma facesObtuse_spec y : 0 < y <= last_dart q ->
    ensures (Kernel.facesObtuse m y) (fun b => b = false -> faces_no_obtuse y).
  Proof.
    intros Hy. pose proof (map_sizes _ _ _ T). destruct (inverses _ _ _ T y) as (? & ? & _); [lia|].
    unfold Kernel.facesObtuse. run_on m. call angleSide_spec ltac:(apply (sites_are_points _ _ _ T); lia).
    intros sign -> not_obtuse%Z.ltb_ge. now apply Z.sgn_nonneg.
  Qed.
End Conforms.

Theorem conforms_spec m q outer e d :
  Triangulated m q outer ->
  Delaunay d (points (Darts.coords m)) (constraints m q) (mesh m q) ->
  ensures (Kernel.conforms m q e)
    (fun b => b = true -> Conforming (constraints m q) (mesh m q)).
Proof.
  intros T D. pose proof (map_sizes _ _ _ T) as Hsizes.
  pose proof (facesObtuse_spec m q outer T) as test. unfold Kernel.conforms. run_on m.
  apply (ensures_loop (fun y _ => boundary_conforms m q y)); [lia | lia | intros y ?; lia | |].
  { intros y _ Hy earlier. run_on m; [call test lia; intros [|] tested; run_on m; [discriminate|] |];
      intros z Hz outside; (destruct (Z.eq_dec z y) as [->|]; [|apply earlier; lia]); [auto | lia]. }
  intros _ boundary. rewrite Z.max_r in boundary by lia. run_on m.
  call (keepsConstraints_spec m q outer) trivial. intros links [_ linked].
  pose proof linked as (Hlinks & Hsize & stays & _).
  apply (ensures_loop (fun link _ => links_conform m q (Evidence.chains e) link)); [lia | lia | intros y ?; lia | |].
  - intros link _ Hlink earlier. destruct (stays link Hlink) as [Hy _].
    destruct (twins _ _ _ T (item (Evidence.chains e) link)) as [Htwin _]; [lia|].
    run_on m. call test lia. intros [|] near; run_on m;
      [discriminate | call test lia; intros [|] far; run_on m; [discriminate|] |];
      intros other Hother; (destruct (Z.eq_dec other link) as [->|]; [|apply earlier; lia]); split; auto; lia.
  - intros _ fixed _. rewrite Z.max_r in fixed by lia. exact (darts_conform m q outer d _ T D _ _ linked boundary fixed).
Qed.
