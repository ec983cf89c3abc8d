(** When judge counts no ties, under hull and with no constraints, the mesh is the only Delaunay triangulation. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements Tiling JS Meaning Answers Runs Facts Faces Constraints Criterion Stages OneAnswer.
From Flipcert Require Kernel.
Open Scope Z_scope.

Lemma no_ties_is_Unique m q outer : Triangulated m q outer -> Question.hull q = true -> constraints m q = nil ->
  Delaunay hull (points (Darts.coords m)) nil (mesh m q) ->
  (forall x, 0 < x <= last_dart q -> twin m x <= last_dart q -> is_legal m q 0 x) ->
  Unique (points (Darts.coords m)) (mesh m q).
Proof.
  intros T whole%(no_filler _ _ _ T) free D legal other. apply strict_is_unique; trivial.
  destruct (faces_tile _ _ _ T) as [K tiles]. rewrite whole, <- (as_listed _ _ _ T) in tiles.
  apply (no_ties_is_strict _ _ _ _ tiles D).
  - intros p (x & Hx & <-)%(points_used _ _ _ T). do 2 eexists. apply (has_face _ _ _ _ T). exists x. split; [lia | reflexivity].
  - intros a b c d Hc Hd. destruct (twin_faces m q outer T _ _ _ _ Hc Hd) as (x & Hx & inner & -> & -> & -> & ->).
    apply Z.nle_gt. intros on. destruct (legal x Hx inner) as (u & v & listed & _); [lia | now rewrite free in listed].
Qed.

Theorem no_ties_is_unique m q e : Kernel.judge m q e = Done 0 ->
  Question.hull q = true -> size (Question.constraints q) = 0 -> Unique (points (Darts.coords m)) (mesh m q).
Proof.
  intros returns whole none. assert (free : constraints m q = nil) by (unfold constraints, segments; now rewrite none).
  pose proof (judge_spec m q e) as H. rewrite returns in H. destruct H as (_ & T & kept & _ & no_illegal).
  pose proof (map_is_Delaunay m q _ T kept no_illegal) as D. rewrite whole, free in D.
  apply (no_ties_is_Unique m q _ T whole free D).
  pose proof (judgeTriangulation_spec m q e) as H. unfold Kernel.judge in returns.
  destruct (Kernel.judgeTriangulation m q e) as [links| |]; [cbn [bind] in returns | discriminate ..].
  pose proof (ties_are_counted m q _ e links T ltac:(apply H)) as counted. unfold last_dart in counted at 1.
  destruct (Kernel.requireLegalEdges _ _ _ _); [injection returns as ->; exact counted | discriminate ..].
Qed.
