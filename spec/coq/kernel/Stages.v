(** The stages of the kernel's judge, run one after another: each finds out what the later ones need. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Constraints Ends Indexing Invariants Layout Listing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma checks_suffice m q outer :
  size (Darts.coords m) mod 2 = 0 /\ size (Darts.coords m) < 2 ^ 29 ->
  (forall p, In p (points (Darts.coords m)) -> is_used m outer p) ->
  last_dart q <> 0 -> (Question.hull q = true -> outer = last_dart q + 1) ->
  Indexed m -> each_dart m (in_triangle m) -> each_dart m (has_twin m) -> LaidOut m (last_dart q) outer ->
  each_dart m (never_left m) -> has_one_minimum m -> each_dart m (first_turns_left m) -> each_dart m (meets_twin m) ->
  mesh m q = faces m 1 (last_dart q + 1) -> Triangulated m q outer.
Proof.
  intros Hcoords Hused Hsome Hfiller Hindexed Htriangles Htwins Hlaid Hconvex [least Hleast] Hfirsts Hvertices Hlisted.
  pose proof (indexed_sizes m Hindexed) as Hsizes. pose proof Hlaid as [Hkinds _ Houter].
  pose proof (next_is_dart m _ _ Hlaid) as Hnext. split.
  - now apply indexed_finite.
  - exact Hcoords.
  - lia.
  - lia.
  - exact Hfiller.
  - auto with indices.
  - intros x Hx. specialize (Hnext x Hx). destruct (Htwins x), (twin_index m x); auto with indices; lia.
  - now apply (next_and_previous m (last_dart q) outer).
  - now apply inner_triangle.
  - intros x Hx. now apply Houter.
  - intros x Hx. specialize (Hnext x Hx). apply Hvertices; lia.
  - intros x. now apply (inner_turns_left m (last_dart q) outer).
  - intros x Hx. apply Hconvex; [lia | now apply Houter].
  - intros x y Hx Hy Hminimum Hminimum'. rewrite (Hleast x), (Hleast y); trivial; try lia; now apply Houter.
  - exact Hused.
  - exact Hlisted.
Qed.

Theorem judgeTriangulation_spec x m q e : expansions_are_exact x ->
  ensures (Kernel.judgeTriangulation (expansionOrientation x) m q e) (fun links =>
    Indexed m /\ Triangulated m q (Evidence.outer e) /\ keeps_constraints m q
    /\ (Question.hasRegion q = true -> covers_if_Delaunay m q) /\ are_links m q (Evidence.chains e) links).
Proof.
  intros Hexact. apply (ensures_call (usesEveryPoint_spec m e)). intros _ (Hfinite & Hcoords & Houter & Hused).
  fold (last_dart q). set (outer := Evidence.outer e) in *. destruct (Z.eqb_spec (last_dart q) 0); [exact I|].
  apply ensures_bind, weaken with (fun wrong => wrong = false -> Question.hull q = true -> outer = last_dart q + 1).
  { run m; [|discriminate]. now destruct (Z.eqb_spec (outer - 1) (last_dart q)); [lia|]. }
  intros [|] Hfiller; [exact I | specialize (Hfiller eq_refl)].
  apply (ensures_call (inv_Triangulation_spec m Hfinite)). intros _ (Hindexed & Htriangles & Htwins).
  apply (ensures_call (isLaidOut_spec m (last_dart q) outer Hindexed (size_nonneg _))). intros _ Hlaid.
  apply (ensures_call (isWellembed_spec m x Hexact Hindexed)). intros _ (Hconvex & Hminimum & Hfirsts & Hvertices).
  pose proof (kinds_in_order _ _ _ Hlaid) as Hkinds. eapply ensures_call.
  { apply isMapOf_spec; fold (last_dart q); [assumption | lia |].
    intros y Hy. apply (inner_turns_left m (last_dart q) outer); trivial. lia. }
  intros ? Hlisted. assert (Hmap : Triangulated m q outer) by now apply checks_suffice.
  apply (ensures_call (keepsConstraints_spec x m q outer _ Hexact Hmap)). intros links [Hkept Hlinks].
  destruct (Question.hasRegion q); cbn [negb ensures]; [|intuition discriminate].
  apply (ensures_call (region_spec x m q outer e Hexact Hmap)). intros _ Hpairs.
  apply (ensures_call Hpairs). intros _ Hcovers. cbn [ensures]. tauto.
Qed.

Theorem judge_spec x m q e : expansions_are_exact x ->
  ensures (Kernel.judge (expansionCircle x) (expansionOrientation x) m q e) (fun _ =>
    Indexed m /\ Triangulated m q (Evidence.outer e) /\ keeps_constraints m q
    /\ (Question.hasRegion q = true -> covers_if_Delaunay m q) /\ no_dart_illegal m q).
Proof.
  intros Hexact. apply (ensures_call (judgeTriangulation_spec x m q e Hexact)).
  intros links (Hindexed & Hmap & Hkept & Hregion & Hlinks).
  apply (ensures_call (no_dart_illegal_spec x m q _ e links Hexact Hmap Hlinks)). intros ties Hlegal.
  cbn [ensures]. tauto.
Qed.
