(** The stages of the kernel's judge, run one after another: each finds out what the later ones need. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Constraints Ends Indexing Invariants Layout Listing.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma checks_suffice m q :
  Indexed m -> (forall p, In p (points (Darts.coords m)) -> is_used m p) ->
  0 < last_dart q < Darts.outer m -> last_dart q mod 3 = 0 ->
  (Question.hull q = true -> Darts.outer m = last_dart q + 1) ->
  runs_clockwise m -> (forall x, 0 < x < Darts.outer m -> turns_left m x) ->
  (forall x, is_dart m x -> meets_twin m x) ->
  mesh m q = faces m 1 (last_dart q + 1) -> Triangulated m q (Darts.outer m).
Proof.
  intros [Hfinite Hlaid Htwins Hsites] Hused Hlast Hwhole Hfiller [least Hconvex] Hturns Hvertices Hlisted.
  pose proof Hlaid as (_ & _ & Hlimit & Hsize). split; auto.
  - now apply next_and_previous.
  - now apply inner_triangle.
  - intros x Hx. now apply outer_next.
  - intros x Hx. now apply Hconvex.
  - intros x y [_ Hx]%Hconvex [_ Hy]%Hconvex ->%Hx ->%Hy. reflexivity.
Qed.

Theorem judgeTriangulation_spec m q e :
  ensures (Kernel.judgeTriangulation m q e) (fun links =>
    Indexed m /\ Triangulated m q (Darts.outer m) /\ keeps_constraints m q
    /\ (Question.hasRegion q = true -> covers_if_Delaunay m q) /\ are_links m q (Evidence.chains e) links).
Proof.
  unfold Kernel.judgeTriangulation. fold (last_dart q). set (outer := Darts.outer m).
  assert (Hlast : 0 <= last_dart q) by apply size_nonneg. destruct (Z.eqb_spec (last_dart q) 0); [exact I|].
  apply (ensures_call (requireMap_spec m _)). intros _ [Hlaid Hdarts]. pose proof Hlaid as (? & ? & ? & _).
  apply ensures_bind, weaken with (fun wrong => wrong = false -> Question.hull q = true -> outer = last_dart q + 1).
  { run m; [|discriminate]. now destruct (Z.eqb_spec (outer - 1) (last_dart q)); [lia|]. }
  intros [|] Hfiller; [exact I | specialize (Hfiller eq_refl)].
  apply (ensures_call (usesEveryPoint_spec m e Hlaid Hdarts)). intros _ [Hindexed Hused].
  apply (ensures_call (requireWellembedded_spec m Hindexed)). intros _ (Hconvex & Hturns & Hvertices).
  apply (ensures_call (isMapOf_spec m _ Hindexed Hturns)). fold (last_dart q). intros _ (Hwhole & Hfits & Hlisted).
  assert (Hmap : Triangulated m q outer) by (apply checks_suffice; trivial; lia).
  apply (ensures_call (keepsConstraints_spec m q outer _ Hmap)). intros links [Hkept Hlinks].
  destruct (Question.hasRegion q); cbn [negb ensures]; [|intuition discriminate].
  apply (ensures_call (region_spec m q outer e Hmap)). intros _ Hpairs.
  apply (ensures_call Hpairs). intros _ Hcovers. cbn [ensures]. tauto.
Qed.

Theorem judge_spec m q e :
  ensures (Kernel.judge m q e) (fun _ =>
    Indexed m /\ Triangulated m q (Darts.outer m) /\ keeps_constraints m q
    /\ (Question.hasRegion q = true -> covers_if_Delaunay m q) /\ no_dart_illegal m q).
Proof.
  apply (ensures_call (judgeTriangulation_spec m q e)).
  intros links (Hindexed & Hmap & Hkept & Hregion & Hlinks).
  apply (ensures_call (requireLegalEdges_spec m q _ e links Hmap Hlinks)). intros ties Hlegal.
  cbn [ensures]. tauto.
Qed.
