(** What the kernel's keepsConstraints and no_dart_illegal find out. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Orientation Circle Faces Progress Walks.
From Flipcert Require Kernel.
Open Scope Z_scope.

(** The first [links] darts of the chains are the edges of the constraints. *)
Definition are_links (m : Darts) (q : Question) (chains : array Z) (links : Z) : Prop :=
  0 <= links <= size chains /\ size chains < 2 ^ 28 /\
  (forall link, 0 <= link < links ->
    let x := item chains link in
    0 < x <= last_dart q /\ on_a_constraint (constraints m q) (fpoint m x) (fpoint m (next m x))) /\
  forall u v, In (u, v) (constraints m q) ->
    exists first stop, 0 <= first /\ stop <= links /\ walk m q chains u v first u stop.

(** Turns the outcomes of tests into propositions. *)
Ltac read_tests :=
  repeat match goal with
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <? _) = false |- _ => apply Z.ltb_ge in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <=? _) = false |- _ => apply Z.leb_gt in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ =? _) = false |- _ => apply Z.eqb_neq in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : negb _ = false |- _ => apply negb_false_iff in H
  end.

(** Runs up to the next call or loop, and names what is read from the map m as Facts.v does. *)
Ltac run_on m :=
  repeat (step lia; read_tests; cbn [negb];
          change (item (Darts.edge m)) with (twin m); change (item (Darts.face m)) with (next m);
          change (item (Darts.face_1 m)) with (previous m)).

Lemma map_sizes m q outer : Triangulated m q outer ->
  0 < last_dart q < outer /\ outer < dart_limit m <= 2 ^ 28 /\ size (Question.corners q) = last_dart q
  /\ size (Darts.edge m) = dart_limit m /\ size (Darts.face m) = dart_limit m
  /\ size (Darts.face_1 m) = dart_limit m /\ size (Darts.site m) = dart_limit m.
Proof. intros T. destruct (sizes _ _ _ T) as (? & ? & ?), (layout _ _ _ T). auto 7. Qed.

(** The twin runs between the same points, the other way. *)
Lemma twin_reverses m q outer x : Triangulated m q outer -> 0 < x < dart_limit m ->
  0 < twin m x < dart_limit m /\ twin m (twin m x) = x
  /\ fpoint m (twin m x) = fpoint m (next m x) /\ fpoint m (next m (twin m x)) = fpoint m x.
Proof.
  intros T Hx. destruct (twins _ _ _ T x Hx) as (Hy & _ & back).
  now rewrite <- !(vertices _ _ _ T), back.
Qed.

Lemma isPoint_is_point coords p :
  all_finite coords -> ensures (Kernel.isPoint coords p) (fun b => b = true -> is_point coords p).
Proof.
  intros finite. unfold Kernel.isPoint, Kernel.within, Kernel.LIMIT. do 2 step lia.
  destruct (Z.leb_spec 0 p); repeat (step lia; read_tests); try discriminate.
  intros inside%Z.ltb_lt. repeat split; try apply finite; lia.
Qed.

Section Run.
  Variables (x : expansions) (m : Darts) (q : Question) (outer : Z).
  Hypotheses (exact : expansions_are_exact x) (T : Triangulated m q outer).
  Notation point := (point_at (Darts.coords m)).
  Notation listed i := (point (item (Question.constraints q) i)).

  Ltac run := run_on m.
  Ltac valid := first [assumption | apply (sites_are_points _ _ _ T); lia].

  Lemma follow_spec chains i first :
    0 <= i /\ i + 1 < size (Question.constraints q) <= 2 ^ 29 -> 0 <= first <= size chains /\ size chains < 2 ^ 28 ->
    ensures (Kernel.follow (expansionOrientation x) m q chains i first)
      (fun stop => stop <= size chains /\ walk m q chains (listed i) (listed (i + 1)) first (listed i) stop).
  Proof.
    intros Hi Hfirst. pose proof (map_sizes _ _ _ T) as Hsizes. pose proof (coords_finite _ _ _ T) as finite.
    unfold Kernel.follow. run.
    set (from := item (Question.constraints q) i). set (to := item (Question.constraints q) (i + 1)).
    call isPoint_is_point trivial. intros [|] Hfrom; cbn [negb]; run.
    call isPoint_is_point trivial. intros [|] Hto; cbn [negb]; run.
    specialize (Hfrom eq_refl). specialize (Hto eq_refl).
    set (leads := walk m q chains (point from) (point to)).
    (* Any walk on from here completes one from the start. *)
    apply (ensures_loop (fun link here =>
      is_point (Darts.coords m) here /\ orient (point from) (point to) (point here) = 0
      /\ (point from = point to -> point here = point to)
      /\ forall stop, leads link (point here) stop -> leads first (point from) stop)); [lia | lia | | |].
    - pose proof (ends_on_line (point from) (point to)). tauto.
    - intros link here Hlink (Hhere & on_line & no_length & completes). run.
      call samePoint_spec valid. intros [|] arrived; do 2 (try step lia).
      { split; [lia|]. apply completes. rewrite (proj1 arrived eq_refl). constructor. }
      destruct (same_or_apart (point from) (point to)) as [E|apart]; [now apply no_length, arrived in E|].
      set (dart := item chains link). destruct (Z.ltb_spec dart 1); run.
      destruct (twin_reverses _ _ _ dart T) as (Htwin & back & twin_from & _); [lia|].
      call samePoint_spec valid. intros forward _. apply ensures_bind.
      apply weaken with (fun near => 0 < near < dart_limit m /\ 0 < twin m near < dart_limit m
                                     /\ joins m q dart (fpoint m near) (fpoint m (twin m near))).
      { run; rewrite ?back; (split; [lia | split; [lia | split; [lia | auto]]]). }
      intros near (Hnear & Hfar & joined). run.
      call samePoint_spec valid. intros [|] starts_here; [|now run].
      rewrite !compare_done by valid. run. call orientation_spec valid. intros sign ->. run.
      assert (far_on_line : orient (point from) (point to) (fpoint m (twin m near)) = 0) by now apply Z.sgn_null_iff.
      split; [valid|]. split; [trivial|]. split; [now intros E%no_length%arrived|].
      intros stop rest. apply completes, walk_goes with (fpoint m (twin m near)); trivial.
      + now rewrite <- (proj1 starts_here eq_refl).
      + now apply order_advances.
    - intros here (Hhere & _ & _ & completes). run. call samePoint_spec valid. intros [|] arrived; cbn [negb]; run.
      split; [lia|]. apply completes. rewrite (proj1 arrived eq_refl), Z.max_r by lia. constructor.
  Qed.

  Lemma in_constraints u v : In (u, v) (constraints m q) <->
    exists s, 0 <= s < size (Question.constraints q) / 2 /\ u = listed (2 * s) /\ v = listed (2 * s + 1).
  Proof.
    unfold constraints, segments. rewrite in_map_iff. split.
    - intros (s & E & H%in_range). exists s. split; [trivial | split; congruence].
    - intros (s & H%in_range & -> & ->). now exists s.
  Qed.

  Lemma keepsConstraints_links chains :
    ensures (Kernel.keepsConstraints (expansionOrientation x) m q chains) (are_links m q chains).
  Proof.
    pose proof (size_nonneg (Question.constraints q)). pose proof (size_nonneg chains).
    unfold Kernel.keepsConstraints, Kernel.LIMIT. run.
    destruct (Z.ltb_spec (2 * 268435456) (size (Question.constraints q))); [easy|]. read_tests.
    apply (ensures_loop (fun i links => 0 <= links <= size chains
      /\ (forall link, 0 <= link < links -> let x := item chains link in
          0 < x <= last_dart q /\ on_a_constraint (constraints m q) (fpoint m x) (fpoint m (next m x)))
      /\ forall s, 0 <= 2 * s < i -> exists first stop, 0 <= first /\ stop <= links
          /\ walk m q chains (listed (2 * s)) (listed (2 * s + 1)) first (listed (2 * s)) stop)); [lia | lia | | |].
    - split; [lia | split; intros; lia].
    - intros i links Hi (Hlinks & stays & walked). run.
      + assert (exists s, i = 2 * s /\ 2 * s + 1 < size (Question.constraints q)) as (s & -> & Hs)
          by (exists (i / 2); Z.div_mod_to_equations; lia).
        call follow_spec lia. intros stop [Hstop W]. run. destruct (walk_bounds _ _ _ _ _ _ _ _ W) as [grows _].
        split; [lia | split].
        * intros link Hlink. destruct (Z_lt_le_dec link links); [apply stays; lia|].
          destruct (walk_stays _ _ _ _ _ _ _ _ W) with (link := link) as [Hx on];
            [apply Z.eq_le_incl, eq_sym, progress_of_ends | lia|].
          split; trivial. eexists _, _. split; [|exact on]. apply in_constraints. exists s.
          split; [Z.div_mod_to_equations; lia | auto].
        * intros r Hr. destruct (Z.eq_dec r s) as [->|]; [now exists links, stop|].
          destruct (walked r) as (first & last & ? & ? & ?); [lia|]. exists first, last. repeat split; trivial. lia.
      + split; [|split]; trivial. intros s Hs. apply walked. Z.div_mod_to_equations. lia.
    - intros links (Hlinks & stays & walked). run. split; [trivial | split; [lia | split; [trivial|]]].
      intros u v (s & Hs & -> & ->)%in_constraints. apply walked. Z.div_mod_to_equations. lia.
  Qed.

  Notation is_fixed y := (on_a_constraint (constraints m q) (fpoint m y) (fpoint m (next m y))).

  Lemma isConstrained_spec e links y : are_links m q (Evidence.chains e) links -> 0 <= y ->
    ensures (Kernel.isConstrained e links y) (fun b => b = true -> is_fixed y).
  Proof.
    intros (Hlinks & Hsize & stays & _) Hy. unfold Kernel.isConstrained. run; try discriminate.
    intros <-%Z.eqb_eq. apply stays. lia.
  Qed.

  Definition is_legal (y : Z) : Prop :=
    0 < circle (fpoint m y) (fpoint m (next m y)) (fpoint m (previous m y)) (fpoint m (previous m (twin m y))) ->
    is_fixed y.

  Lemma twin_fixed y : 0 < y < dart_limit m -> is_fixed (twin m y) -> is_fixed y.
  Proof.
    intros Hy. destruct (twin_reverses _ _ _ y T Hy) as (_ & _ & -> & ->). intros (u & v & ? & ? & ?). now exists u, v.
  Qed.

  Lemma twin_legal y : 0 < y < dart_limit m -> is_legal (twin m y) -> is_legal y.
  Proof.
    intros Hy legal inside. apply twin_fixed, legal; trivial.
    destruct (twin_reverses _ _ _ y T Hy) as (_ & -> & -> & ->).
    assert (symmetric : forall a b c d, circle b a d c = circle a b c d)
      by (intros; unfold circle, distance2, orient; ring).
    now rewrite symmetric.
  Qed.

  Lemma no_dart_illegal_legal e links : are_links m q (Evidence.chains e) links ->
    ensures (Kernel.no_dart_illegal (expansionCircle x) m q e links)
      (fun _ => forall y, 0 < y <= last_dart q -> twin m y <= y -> is_legal y).
  Proof.
    intros linked. pose proof (map_sizes _ _ _ T) as Hsizes. unfold Kernel.no_dart_illegal. run.
    apply (ensures_loop (fun y ties => 0 <= ties <= y /\ forall z, 0 < z < y -> twin m z <= z -> is_legal z));
      [lia | lia | split; intros; lia | | intros ties [_ legal] y Hy; apply legal; lia].
    intros y ties Hy [Hties earlier].
    assert (goes_on : forall ties', 0 <= ties' <= y + 1 -> (twin m y <= y -> is_legal y) ->
      0 <= ties' <= y + 1 /\ forall z, 0 < z < y + 1 -> twin m z <= z -> is_legal z).
    { intros ties' ? ?. split; trivial. intros z Hz. destruct (Z.eq_dec z y) as [->|]; [trivial | apply earlier; lia]. }
    destruct (twin_reverses _ _ _ y T) as (Htwin & _ & twin_from & _); [lia|].
    destruct (inverses _ _ _ T y) as (_ & Hapex & _); [lia|].
    destruct (inverses _ _ _ T _ Htwin) as (_ & Hopposite & _).
    run; [apply goes_on; intros; lia|].
    call (isConstrained_spec e links y linked) lia. intros [|] fixed; run.
    { apply goes_on; [lia | intros _ _; auto]. }
    call (isConstrained_spec e links (twin m y) linked) lia. intros [|] twin_is_fixed; run.
    { apply goes_on; [lia | intros _ _; apply twin_fixed; [lia | auto]]. }
    call circleSide_spec valid. intros sign Hsign.
    assert (0 <= Z.b2z (sign =? 0) <= 1) by now destruct (sign =? 0).
    run. apply goes_on; [lia|]. intros _ inside. rewrite <- twin_from in inside.
    rewrite (Z.sgn_pos _ inside : Z.sgn (circle (point _) (point _) (point _) (point _)) = 1) in Hsign. lia.
  Qed.
End Run.

Theorem keepsConstraints_spec x m q outer chains : expansions_are_exact x -> Triangulated m q outer ->
  ensures (Kernel.keepsConstraints (expansionOrientation x) m q chains)
    (fun links => keeps_constraints m q /\ are_links m q chains links).
Proof.
  intros exact T. apply (weaken _ _ _ (keepsConstraints_links x m q outer exact T chains)).
  intros links linked. split; trivial. destruct linked as (_ & _ & _ & walked).
  intros u v (first & stop & _ & _ & W)%walked. exact (walk_is_edges _ _ _ _ _ _ _ _ _ T W).
Qed.

Theorem no_dart_illegal_spec x m q outer e links :
  expansions_are_exact x -> Triangulated m q outer -> are_links m q (Evidence.chains e) links ->
  ensures (Kernel.no_dart_illegal (expansionCircle x) m q e links) (fun _ => no_dart_illegal m q).
Proof.
  intros exact T linked. apply (weaken _ _ _ (no_dart_illegal_legal x m q outer exact T e links linked)).
  intros _ legal y Hy inner. pose proof (layout _ _ _ T). destruct (twins _ _ _ T y) as (? & _ & back); [lia|].
  destruct (Z_le_gt_dec (twin m y) y); [now apply legal|].
  apply (twin_legal m q outer T); [lia|]. apply legal; lia.
Qed.
