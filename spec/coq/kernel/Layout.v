(** What the kernel's usesEveryPoint and isLaidOut find out, and what the layout makes of the invariants. *)
From Coq Require Import ZArith List Bool Lia Floats.
From Flipcert Require Import Statements Geometry JS Meaning Runs Facts Indexing Invariants.
From Flipcert Require Kernel.
Open Scope Z_scope.

Section Layout.
  Variable m : Darts.
  Notation coords := (Darts.coords m).

  Definition is_used (outer : Z) (p : point) : Prop := exists x, 0 < x < outer /\ fpoint m x = p.

  Theorem usesEveryPoint_spec e : ensures (Kernel.usesEveryPoint m e) (fun _ =>
    all_finite coords /\ (size coords mod 2 = 0 /\ size coords < 2 ^ 29) /\ 0 <= Evidence.outer e < 2 ^ 28
    /\ forall p, In p (points coords) -> is_used (Evidence.outer e) p).
  Proof.
    pose proof (size_nonneg (Evidence.dartOf e)) as Hsize. unfold Kernel.usesEveryPoint, Kernel.LIMIT. run m.
    apply (ensures_each (fun i => isFinite (item coords i) = true)); [lia | intros i Hi; now run m |].
    intros Hfinite. change (all_finite coords) in Hfinite.
    apply (ensures_each (fun p => is_used (Evidence.outer e) (point_at coords p))); [lia | |].
    - intros p Hp. assert (Hpoint : is_point coords p) by (apply finite_point; trivial; lia).
      run m. now exists (item (Evidence.dartOf e) p).
    - intros Hused. split; [assumption|]. split; [Z.div_mod_to_equations; lia|]. split; [lia|].
      intros ? (p & <- & Hp%in_range)%in_map_iff. apply Hused. Z.div_mod_to_equations. lia.
  Qed.

  Variables last outer : Z.
  Hypothesis indexed : Indexed m.

  Definition stays_inner (x : Z) : Prop := 0 < next m x < outer /\ (x <= last <-> next m x <= last) /\ mark m x = 0.

  Definition runs_in_order (x : Z) : Prop :=
    next m x = (if x + 1 <? dart_limit m then x + 1 else outer) /\ mark m x <> 0.

  Record LaidOut : Prop := {
    kinds_in_order : 0 <= last < outer /\ outer < dart_limit m;
    inner_darts : forall x, 1 <= x < outer -> stays_inner x;
    outer_darts : forall x, outer <= x < dart_limit m -> runs_in_order x
  }.

  Theorem isLaidOut_spec : 0 <= last -> ensures (Kernel.isLaidOut m last outer) (fun _ => LaidOut).
  Proof.
    intros Hlast. destruct (indexed_sizes m indexed) as (Hface & Hsizes). unfold Kernel.isLaidOut. cbv zeta.
    rewrite Hface. run m. apply (ensures_each stays_inner); [lia | |].
    { intros x Hx. run m; unfold stays_inner; lia. }
    intros Hinner. apply (ensures_each runs_in_order); [lia | |].
    { intros x Hx. unfold runs_in_order. run m; lia. }
    intros Houter. split; [lia | assumption ..].
  Qed.

  Hypothesis laid_out : LaidOut.
  Hypothesis in_triangles : each_dart m (in_triangle m).

  Lemma next_is_dart x : 0 < x < dart_limit m -> 0 < next m x < dart_limit m.
  Proof.
    intros Hx. destruct laid_out as [Hkinds Hinner Houter]. destruct (Z.lt_ge_cases x outer).
    - destruct (Hinner x); lia.
    - destruct (Houter x) as [-> _]; [lia|]. destruct (Z.ltb_spec (x + 1) (dart_limit m)); lia.
  Qed.

  Lemma previous_undoes_next x : 0 < x < dart_limit m -> previous m (next m x) = x.
  Proof. intros Hx. pose proof (next_is_dart x Hx). apply previous_next; auto with indices. lia. Qed.

  Lemma inner_triangle x : 0 < x < outer ->
    0 < next m x < outer /\ (x <= last <-> next m x <= last) /\ next m x <> x /\ next m (next m x) = previous m x.
  Proof.
    intros Hx. destruct laid_out as [Hkinds Hinner _]. destruct (Hinner x) as (Hnext & Hkind & Hmark); [lia|].
    destruct (in_triangles x); lia.
  Qed.

  (** An inner dart is the next of its next's next; an outer one, of the dart before it in the layout. *)
  Lemma next_is_onto x : 0 < x < dart_limit m -> exists y, 0 < y < dart_limit m /\ next m y = x.
  Proof.
    intros Hx. destruct laid_out as [Hkinds _ Houter]. destruct (Z.lt_trichotomy x outer) as [H|[->|H]].
    - destruct (inner_triangle x) as [Hnext _]; [lia|]. destruct (inner_triangle _ Hnext) as (Hthird & _ & _ & E).
      exists (next m (next m x)). rewrite E, previous_undoes_next; lia.
    - exists (dart_limit m - 1). destruct (Houter (dart_limit m - 1)) as [-> _]; [lia|].
      rewrite Z.sub_add, Z.ltb_irrefl. lia.
    - exists (x - 1). destruct (Houter (x - 1)) as [-> _]; [lia|].
      destruct (Z.ltb_spec (x - 1 + 1) (dart_limit m)); lia.
  Qed.

  Lemma next_and_previous x : 0 < x < dart_limit m ->
    0 < next m x < dart_limit m /\ 0 < previous m x < dart_limit m
    /\ previous m (next m x) = x /\ next m (previous m x) = x.
  Proof.
    intros Hx. split; [now apply next_is_dart|]. rewrite previous_undoes_next by assumption.
    destruct (next_is_onto x Hx) as (y & Hy & <-). now rewrite previous_undoes_next.
  Qed.

  (** Only the least dart of a triangle is tested, but all three have the same orientation. *)
  Lemma inner_turns_left x : each_dart m (first_turns_left m) -> 0 < x < outer ->
    0 < orient (fpoint m x) (fpoint m (next m x)) (fpoint m (previous m x)).
  Proof.
    intros Hfirsts Hx. destruct laid_out as [Hkinds Hinner _].
    assert (Hleast : forall a b c, 0 < a < outer -> next m a = b -> next m b = c -> a < b -> a < c ->
                     0 < orient (fpoint m a) (fpoint m b) (fpoint m c)).
    { intros a b c Ha <- <-. destruct (inner_triangle a Ha) as (_ & _ & _ & ->). intros Hb%Z.ltb_lt Hc%Z.ltb_lt.
      apply Hfirsts; [lia | now apply andb_true_intro | apply Hinner; lia]. }
    destruct (inner_triangle x Hx) as (Hy & _ & Hyx & <-). destruct (inner_triangle _ Hy) as (Hz & _ & Hzy & E).
    destruct (inner_triangle _ Hz) as (_ & _ & Hxz & _). rewrite previous_undoes_next in E by lia.
    set (y := next m x) in *. set (z := next m y) in *.
    assert (x < y /\ x < z \/ y < z /\ y < x \/ z < x /\ z < y) as [[]|[[]|[]]] by lia.
    - now apply Hleast.
    - rewrite <- orient_rotate. now apply Hleast.
    - rewrite orient_rotate. now apply Hleast.
  Qed.
End Layout.
