(** What the kernel's keepsConstraints and requireLegalEdges find out. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Orientation Circle Layout Faces Progress Walks.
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
  repeat (first [step lia | rewrite (nextInTriangle_done m) by lia | rewrite (previousInTriangle_done m) by lia];
          read_tests; cbn [negb]; change (item (Darts.edge m)) with (twin m)).

Lemma map_sizes m q outer : Triangulated m q outer ->
  0 < last_dart q < outer /\ outer < dart_limit m <= 2 ^ 28 /\ size (Question.corners q) = last_dart q
  /\ size (Darts.edge m) = dart_limit m /\ size (Darts.site m) = dart_limit m /\ Darts.outer m = outer.
Proof. intros T. destruct (sizes _ _ _ T), (layout _ _ _ T). auto 7. Qed.

(** The twin runs between the same points, the other way. *)
Lemma twin_reverses m q outer x : Triangulated m q outer -> 0 < x < dart_limit m ->
  0 < twin m x < dart_limit m /\ twin m (twin m x) = x
  /\ fpoint m (twin m x) = fpoint m (next m x) /\ fpoint m (next m (twin m x)) = fpoint m x.
Proof.
  intros T Hx. destruct (twins _ _ _ T x Hx) as (Hy & _ & back).
  now rewrite <- !(vertices _ _ _ T), back.
Qed.

Lemma isPoint_names_a_point coords p :
  all_finite coords -> ensures (Kernel.isPoint coords p) (fun b => b = true -> names_a_point coords p).
Proof.
  intros finite. unfold Kernel.isPoint, Kernel.within, Kernel.LIMIT. do 2 step lia.
  destruct (Z.leb_spec 0 p); repeat (step lia; read_tests); try discriminate.
  intros inside%Z.ltb_lt. repeat split; try apply finite; lia.
Qed.

Section Run.
  Variables (m : Darts) (q : Question) (outer : Z).
  Hypothesis T : Triangulated m q outer.
  Notation point := (point_at (Darts.coords m)).
  Notation listed i := (point (item (Question.constraints q) i)).

  Ltac run := run_on m.
  Ltac valid := first [assumption | apply (sites_are_points _ _ _ T); lia].

  Lemma follow_spec chains i first :
    0 <= i /\ i + 1 < size (Question.constraints q) <= 2 ^ 29 -> 0 <= first <= size chains /\ size chains < 2 ^ 28 ->
    ensures (Kernel.follow m q chains i first)
      (fun stop => stop <= size chains /\ walk m q chains (listed i) (listed (i + 1)) first (listed i) stop).
  Proof.
    intros Hi Hfirst. pose proof (map_sizes _ _ _ T) as Hsizes. pose proof (coords_finite _ _ _ T) as finite.
    unfold Kernel.follow. run.
    set (from := item (Question.constraints q) i). set (to := item (Question.constraints q) (i + 1)).
    call isPoint_names_a_point trivial. intros [|] Hfrom; cbn [negb]; run.
    call isPoint_names_a_point trivial. intros [|] Hto; cbn [negb]; run.
    specialize (Hfrom eq_refl). specialize (Hto eq_refl).
    set (leads := walk m q chains (point from) (point to)).
    (* Any walk on from here completes one from the start. *)
    apply (ensures_loop (fun link here =>
      names_a_point (Darts.coords m) here /\ orient (point from) (point to) (point here) = 0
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
    ensures (Kernel.keepsConstraints m q chains) (are_links m q chains).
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
    - intros i links Hi (Hlinks & stays & walked). run; swap 1 2.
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

  (** While no tie has been counted, a dart that is not fixed is no tie either. *)
  Definition is_legal (ties y : Z) : Prop :=
    let inside := circle (fpoint m y) (fpoint m (next m y)) (fpoint m (previous m y)) (fpoint m (previous m (twin m y))) in
    0 < inside \/ inside = 0 /\ ties <= 0 -> is_fixed y.

  Lemma twin_fixed y : 0 < y < dart_limit m -> is_fixed (twin m y) -> is_fixed y.
  Proof.
    intros Hy. destruct (twin_reverses _ _ _ y T Hy) as (_ & _ & -> & ->). intros (u & v & ? & ? & ?). now exists u, v.
  Qed.

  Lemma twin_legal ties y : 0 < y < dart_limit m -> is_legal ties (twin m y) -> is_legal ties y.
  Proof.
    intros Hy legal inside. apply twin_fixed, legal; trivial.
    destruct (twin_reverses _ _ _ y T Hy) as (_ & -> & -> & ->).
    assert (symmetric : forall a b c d, circle b a d c = circle a b c d)
      by (intros; unfold circle, distance2, orient; ring).
    now rewrite symmetric.
  Qed.

  Definition greater_darts (to : Z) : list Z := filter (fun y => twin m y <? y) (range 1 to).

  Lemma in_greater_darts y to : In y (greater_darts to) <-> 1 <= y < to /\ twin m y < y.
  Proof. unfold greater_darts. now rewrite filter_In, in_range, Z.ltb_lt. Qed.

  Lemma greater_darts_snoc y : 1 <= y ->
    Z.of_nat (length (greater_darts (y + 1))) = Z.of_nat (length (greater_darts y)) + Z.b2z (twin m y <? y).
  Proof.
    intros Hy. unfold greater_darts. rewrite range_snoc, filter_app, app_length by assumption. cbn [filter].
    destruct (twin m y <? y); cbn [length Z.b2z]; lia.
  Qed.

  (** So many of the mesh's greater darts, none above [top], are known to be legal. *)
  Definition tested (ties number top : Z) : Prop :=
    0 <= top /\ exists seen, Z.of_nat (length seen) = number /\ NoDup seen
    /\ forall y, In y seen -> y <= top /\ In y (greater_darts (last_dart q + 1)) /\ is_legal ties y.

  Lemma tested_one_more ties more number top y : tested ties number top ->
    ties <= more -> top < y <= last_dart q -> twin m y < y -> is_legal more y -> tested more (number + 1) y.
  Proof.
    intros (Htop & seen & <- & distinct & Hseen) grows Hy greater legal. split; [lia|]. exists (y :: seen).
    split; [cbn [length]; lia|]. split; [constructor; [intros [? _]%Hseen; lia | trivial]|].
    intros z [<-|(? & ? & earlier)%Hseen]; (split; [lia|]); [split; [apply in_greater_darts; lia | trivial]|].
    split; trivial. intros inside. apply earlier. lia.
  Qed.

  (** The pigeonhole principle. *)
  Lemma tested_all ties top y : tested ties (Z.of_nat (length (greater_darts (last_dart q + 1)))) top ->
    In y (greater_darts (last_dart q + 1)) -> is_legal ties y.
  Proof.
    intros (_ & seen & Hlength & distinct & Hseen) Hy. apply Hseen. revert y Hy.
    apply NoDup_length_incl; [trivial | lia | intros z Hz; now apply Hseen].
  Qed.

  Lemma requireLegalEdges_legal e links : are_links m q (Evidence.chains e) links ->
    ensures (Kernel.requireLegalEdges m (last_dart q) e links)
      (fun ties => forall y, In y (greater_darts (last_dart q + 1)) -> is_legal ties y).
  Proof.
    intros linked. pose proof (map_sizes _ _ _ T) as Hsizes. unfold Kernel.requireLegalEdges. run.
    assert (bit : forall b, 0 <= Z.b2z b <= 1) by now intros [|].
    apply (ensures_loop (fun y number => number < y /\ number = Z.of_nat (length (greater_darts y))));
      [lia | lia | now split | |].
    { intros y number Hy Hnumber. pose proof (bit (twin m y <? y)). run. rewrite greater_darts_snoc; lia. }
    rewrite Z.max_r by lia. intros number [Hfew Hnumber]. run.
    pose (top k := if 0 <? k then item (Evidence.inner e) (k - 1) else 0).
    apply (ensures_loop (fun k ties => 0 <= ties <= k /\ tested ties k (top k))); [lia | lia | | |].
    - split; [lia|]. split; [reflexivity|]. exists nil. split; [reflexivity|]. split; [constructor | easy].
    - intros k ties Hk [Hties earlier]. pose proof (proj1 earlier) as Htop. do 2 step lia.
      replace (top (k + 1)) with (item (Evidence.inner e) k)
        by (unfold top; now rewrite Z.add_simpl_r, (proj2 (Z.ltb_lt 0 _)) by lia).
      set (y := item (Evidence.inner e) k). cbv zeta.
      apply ensures_bind, weaken with (eq (top k)); [unfold top; now run | intros ? <-].
      destruct (Z.leb_spec y (top k)); [exact I|]. destruct (Z.ltb_spec (last_dart q) y); [exact I|].
      destruct (twins _ _ _ T y) as (Htwin & differs & _); [lia|].
      assert (goes_on : forall more, twin m y <= y -> ties <= more -> is_legal more y -> tested more (k + 1) y)
        by (intros ? ? ?; apply (tested_one_more _ _ _ _ _ earlier); lia).
      destruct (inverses _ _ _ T y) as (_ & Hapex & _); [lia|].
      destruct (inverses _ _ _ T _ Htwin) as (_ & Hopposite & _).
      repeat (lazymatch goal with |- ensures (if 0 <? links then _ else _) _ => fail | _ => step lia end).
      change (item (Darts.edge m)) with (twin m) in *. read_tests.
      apply weaken with (fun skipped => skipped = true -> is_fixed y).
      { run; [|discriminate]. call (isConstrained_spec e links y linked) lia. intros [|] fixed; run; trivial.
        call (isConstrained_spec e links (twin m y) linked) lia. intros skipped twin_is_fixed. run.
        intros ?%twin_is_fixed. apply twin_fixed; [lia | trivial]. }
      intros [|] fixed; run; [split; [lia | apply goes_on; [trivial | lia | intros _; auto]]|].
      call circleSide_spec valid. intros sign Hsign. pose proof (bit (sign =? 0)).
      run. split; [lia|]. apply goes_on; [trivial | lia|]. intros inside. rewrite <- (vertices _ _ _ T) in inside by lia.
      exfalso. unfold fpoint in inside. destruct (Z.eqb_spec sign 0); cbn [Z.b2z] in inside; lia.
    - rewrite Z.max_r, Hnumber by lia. intros ties [_ all] y. exact (tested_all _ _ y all).
  Qed.
End Run.

Theorem keepsConstraints_spec m q outer chains : Triangulated m q outer ->
  ensures (Kernel.keepsConstraints m q chains)
    (fun links => keeps_constraints m q /\ are_links m q chains links).
Proof.
  intros T. apply (weaken _ _ _ (keepsConstraints_links m q outer T chains)).
  intros links linked. split; trivial. destruct linked as (_ & _ & _ & walked).
  intros u v (first & stop & _ & _ & W)%walked. exact (walk_is_edges _ _ _ _ _ _ _ _ _ T W).
Qed.

Theorem ties_are_counted m q outer e links :
  Triangulated m q outer -> are_links m q (Evidence.chains e) links ->
  ensures (Kernel.requireLegalEdges m (last_dart q) e links)
    (fun ties => forall y, 0 < y <= last_dart q -> twin m y <= last_dart q -> is_legal m q ties y).
Proof.
  intros T linked. apply (weaken _ _ _ (requireLegalEdges_legal m q outer T e links linked)).
  intros ties legal y Hy inner. pose proof (layout _ _ _ T). destruct (twins _ _ _ T y) as (? & ? & back); [lia|].
  destruct (Z_le_gt_dec (twin m y) y); [|apply (twin_legal m q outer T); [lia|]]; apply legal, in_greater_darts; lia.
Qed.

Theorem requireLegalEdges_spec m q outer e links :
  Triangulated m q outer -> are_links m q (Evidence.chains e) links ->
  ensures (Kernel.requireLegalEdges m (last_dart q) e links) (fun _ => no_dart_illegal m q).
Proof.
  intros T linked. apply (weaken _ _ _ (ties_are_counted m q outer e links T linked)).
  intros ties legal y Hy inner inside. apply legal; auto.
Qed.
