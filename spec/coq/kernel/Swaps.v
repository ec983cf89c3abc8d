(** What the paper's operations do to [cA]: each makes two darts exchange their successors. *)
From Coq Require Import ZArith Bool Lia.
From Flipcert Require Import Statements Hypermaps Paths.
Open Scope Z_scope.

Definition swap (x y z : dart) : dart := if z =? x then y else if z =? y then x else z.

Ltac cases :=
  unfold swap in *;
  repeat match goal with
  | |- context [?u =? ?v] =>
      lazymatch constr:((u, v)) with context [_ =? _] => fail | _ => destruct (Z.eqb_spec u v); try congruence end
  end.

Lemma swap_twice x y z : swap x y (swap x y z) = z. Proof. cases. Qed.
Lemma swap_turned x y z : swap x y z = swap y x z. Proof. cases. Qed.
Lemma exd_swap m x y z : exd m x -> exd m y -> exd m z -> exd m (swap x y z). Proof. intros. cases. Qed.
#[export] Hint Resolve exd_swap : darts.

(** n is m, but that at dimension k each dart z has the successor that [f z] had. *)
Record Relinked (m : fmap) (k : dim) (f : dart -> dart) (n : fmap) : Prop := {
  still_hmap : inv_hmap n;
  same_darts : forall z, exd n z <-> exd m z;
  same_points : forall z, fpoint n z = fpoint m z;
  other_links : forall j z, j <> k -> exd m z -> cA n j z = cA m j z;
  new_links : forall z, exd m z -> cA n k z = cA m k (f z)
}.
Arguments still_hmap {m k f n}.
Arguments same_darts {m k f n}.
Arguments same_points {m k f n}.
Arguments other_links {m k f n}.
Arguments new_links {m k f n}.

Notation Shifted m k := (Relinked m k (fun z => z)).

Lemma unchanged m k : inv_hmap m -> Shifted m k m.
Proof. now split. Qed.

Lemma relinked_twice {m k f n g o} h : Relinked m k f n -> Relinked n k g o ->
  (forall z, exd m z -> exd m (g z) /\ f (g z) = h z) -> Relinked m k h o.
Proof.
  intros [? D1 P1 O1 N1] [? D2 P2 O2 N2] E. split; trivial; intros.
  - now rewrite D2.
  - now rewrite P2.
  - rewrite O2, O1; trivial. now apply D1.
  - destruct (E z) as [? <-]; trivial. rewrite N2, N1; trivial. now apply D1.
Qed.

Lemma relinked_as {m k f n} g : Relinked m k f n -> (forall z, f z = g z) -> Relinked m k g n.
Proof. intros [] E. split; trivial. intros. rewrite <- E. auto. Qed.

Lemma reaches_shifted {m k n} x y : Shifted m k n -> inv_hmap m -> exd m x ->
  reaches (cA n k) x y <-> reaches (cA m k) x y.
Proof.
  intros S Hm Hx. split; induction 1 as [|y H IH]; try constructor.
  - rewrite (new_links S); [now constructor | now apply reaches_top in IH].
  - rewrite <- (new_links S); [now constructor | now apply reaches_top in H].
Qed.

(** * L and B *)

Lemma L_swaps m k x y : inv_hmap m -> prec_L m k x y -> Relinked m k (swap x (cA_1 m k y)) (L m k x y).
Proof.
  intros Hm Hprec. assert (Hn : inv_hmap (L m k x y)) by now split.
  destruct Hprec as (Hx & Hy & Hs%no_succ & Hp%no_pred & Hopen); trivial. split; try easy.
  { intros j z Hj Hz. apply cA_same_links; trivial. cbn. intuition congruence. }
  intros z Hz. apply cA_closes; trivial.
  assert (C : forall u, exd m u -> closes (m := m) k u (cA m k u)) by (intros; now apply cA_closes).
  pose proof (cA_cA_1 Hm k y Hy) as Ey. pose proof (C _ (exd_cA_1 Hm k y Hy)) as Cy. rewrite Ey in Cy.
  unfold swap. destruct (Z.eqb_spec z x) as [->|Nx]; [rewrite Ey; left; cbn; tauto|].
  destruct (Z.eqb_spec z (cA_1 m k y)) as [->|Ny].
  - destruct Cy as [H|(Hl & _ & Py)]; [destruct (Hp _ H)|].
    destruct (C x Hx) as [H|(_ & Hf & Px)]; [destruct (Hs _ H)|]. right.
    repeat split; [intros v [?|H]; [tauto | exact (Hl _ H)] | intros v [?|H]; [tauto | exact (Hf _ H)] |].
    now apply path_through.
  - destruct (C z Hz) as [H|(Hl & Hf & Pz)]; [left; now right | right].
    repeat split; [intros v [?|H]; [tauto | exact (Hl _ H)] | | now apply path_L].
    intros v [(_ & _ & E)|H]; [|exact (Hf _ H)]. apply Ny. now rewrite <- E, cA_1_cA.
Qed.

Lemma prec_L_paths m k x y : inv_hmap m ->
  prec_L m k x y <-> exd m x /\ exd m y /\ is_last m k x /\ is_first m k y /\ ~ path m k y x.
Proof.
  intros Hm. unfold prec_L. rewrite no_succ, no_pred by trivial.
  split; intros (Hx & Hy & Hl & Hf & N); repeat split; trivial; rewrite (cA_closes Hm k x y Hx) in *; unfold closes in *.
  - tauto.
  - specialize (Hl y). tauto.
Qed.

Lemma exd_B m k x z : exd (B m k x) z <-> exd m z.
Proof. induction m; cbn; [| |test; cbn]; tauto. Qed.

Lemma fpoint_B m k x z : fpoint (B m k x) z = fpoint m z.
Proof. induction m; cbn; [| now rewrite IHm | test]; trivial. Qed.

Lemma link_B m k z j u v : inv_hmap m -> link (B m k z) j u v <-> link m j u v /\ ~ (j = k /\ u = z).
Proof.
  induction m as [|m IH|m IH i x y]; cbn; [tauto | tauto |]. intros (Hm & _ & _ & Hx%no_succ & _); trivial.
  specialize (IH Hm). specialize (Hx v). test; cbn; intuition (subst; tauto).
Qed.

Lemma inv_hmap_B m k z : inv_hmap m -> inv_hmap (B m k z).
Proof.
  induction m as [|m IH|m IH j x y]; cbn; trivial.
  - unfold prec_I. rewrite exd_B. tauto.
  - intros [Hm H]. test; trivial. split; auto. apply prec_L_paths in H as (? & ? & Hl & Hf & N); trivial.
    assert (Hless : forall u v, link (B m k z) j u v -> link m j u v) by (intros u v; rewrite link_B; tauto).
    apply prec_L_paths; auto. rewrite !exd_B.
    repeat split; trivial; [intros v ?%Hless; now apply (Hl v) | intros v ?%Hless; now apply (Hf v) |].
    eauto using path_mono.
Qed.

(** Putting the link back gives the same links, so B undoes an L. *)
Lemma B_swaps m k x : inv_hmap m -> succ m k x = true -> Relinked m k (swap x (top m k x)) (B m k x).
Proof.
  intros Hm Hs. pose proof (A_spec m k x Hm) as H. rewrite Hs in H. set (y := A m k x) in *.
  destruct (link_exd _ _ _ _ Hm H) as [Hx Hy]. pose proof (inv_hmap_B m k x Hm) as Hn.
  pose proof (fun j u v => link_B m k x j u v Hm) as Hlinks. pose proof (exd_B m k x) as D.
  assert (Hless : forall u v, path (B m k x) k u v -> path m k u v) by (intros u v; apply path_mono, Hlinks).
  assert (Hf : is_first (B m k x) k y).
  { intros u [H' N]%Hlinks. pose proof (link_unique _ _ _ _ _ _ Hm H' H). tauto. }
  assert (Hprec : prec_L (B m k x) k x y).
  { apply prec_L_paths; trivial. rewrite !D. repeat split; trivial; [intros v ?%Hlinks; tauto|].
    intros P%Hless. exact (no_cycle Hm k x y H P). }
  assert (Etop : cA_1 (B m k x) k y = top m k x).
  { unfold cA_1. rewrite (proj2 (no_pred _ k y Hn) Hf). destruct (top_spec _ k y Hn) as [P%Hless Hl]; [now apply D|].
    symmetry. apply top_is; eauto using path. intros v H'. apply (Hl v), Hlinks. split; trivial.
    intros [_ E]. rewrite E in P. exact (no_cycle Hm k x y H P). }
  pose proof (L_swaps _ k x y Hn Hprec) as S. rewrite Etop in S. destruct (cA_top Hm k x Hx) as [Ht _].
  split; auto using fpoint_B.
  - intros j z Hj Hz. apply cA_same_links; trivial; [now apply D|]. intros. rewrite Hlinks. tauto.
  - intros z Hz. rewrite <- (swap_twice x (top m k x) z) at 1. rewrite <- (new_links S) by (apply D; auto with darts).
    apply cA_same_links; [trivial | apply S | auto with darts | apply D; auto with darts |].
    intros u v. cbn. rewrite Hlinks. split; [|intuition congruence]. intros H'.
    pose proof (link_unique _ _ _ _ _ _ Hm H' H). destruct (Z.eq_dec u x); tauto.
Qed.

(** * Shift, Split and Merge *)

Lemma Shift_spec m k x : inv_hmap m -> succ m k x = true ->
  Shifted m k (Shift m k x)
  /\ forall u v, link (Shift m k x) k u v <-> (u = top m k x /\ v = bottom m k x) \/ (link m k u v /\ u <> x).
Proof.
  intros Hm Hs. split; [|intros; cbn; rewrite link_B; tauto].
  pose proof (B_swaps m k x Hm Hs) as S. pose proof (A_spec m k x Hm) as H. rewrite Hs in H.
  destruct (link_exd _ _ _ _ Hm H) as [Hx _], (cA_top Hm k x Hx) as [Ht Et].
  destruct (top_spec m k x Hm Hx) as [_ Hl], (bottom_spec m k x Hm Hx) as [_ Hf]. pose proof (still_hmap S) as Hn.
  assert (Eb : cA (B m k x) k x = bottom m k x) by (rewrite (new_links S) by trivial; cases).
  eapply (relinked_twice _ S).
  - apply L_swaps; trivial. unfold prec_L. rewrite !exd_B, no_succ, no_pred by trivial.
    repeat split; trivial; [rewrite <- Et; auto with darts | intros v [H' _]%link_B; trivial; exact (Hl _ H')
      | intros v [H' _]%link_B; trivial; exact (Hf _ H') |].
    rewrite (new_links S) by trivial. replace (swap _ _ _) with x by cases.
    rewrite (cA_link Hm k _ _ H). intros E. rewrite E in H. exact (Hf _ H).
  - intros z Hz. rewrite <- Eb, cA_1_cA by (trivial; now apply exd_B). split; [auto with darts | cases].
Qed.

Lemma Shift_opens m k x : inv_hmap m -> succ m k x = true ->
  is_last (Shift m k x) k x /\ is_first (Shift m k x) k (A m k x).
Proof.
  intros Hm Hs. destruct (Shift_spec m k x Hm Hs) as [_ E]. pose proof (A_spec m k x Hm) as H. rewrite Hs in H.
  destruct (link_exd _ _ _ _ Hm H) as [Hx _], (top_spec m k x Hm Hx) as [_ Hl], (bottom_spec m k x Hm Hx) as [_ Hf].
  split; intros u [[E1 E2]|[H' N]]%E.
  - rewrite <- E1 in Hl. exact (Hl _ H).
  - easy.
  - rewrite <- E2 in Hf. exact (Hf _ H).
  - now apply N, (link_unique _ _ _ _ _ _ Hm H' H).
Qed.

Lemma cut_open m k x y : inv_hmap m -> prec_Split m k x y -> is_last m k x -> Relinked m k (swap x y) (B m k y).
Proof.
  intros Hm (Hx & N & [Hy E]%reaches_top) Hl; trivial. rewrite (top_is Hm k x x) in E by (trivial; apply stay).
  apply (relinked_as (f := swap y (top m k y))); [|intros; rewrite E; apply swap_turned].
  apply B_swaps; trivial. destruct (succ m k y) eqn:Hs; trivial. apply no_succ in Hs; trivial.
  rewrite (top_is Hm k y y) in E by (trivial; apply stay). congruence.
Qed.

Theorem Split_swaps m k x y : inv_hmap m -> prec_Split m k x y -> Relinked m k (swap x y) (Split m k x y).
Proof.
  intros Hm Hprec. pose proof Hprec as (Hx & N & R). assert (Hy : exd m y) by now apply reaches_top in R.
  unfold Split. destruct (succ m k x) eqn:Sx; [destruct (succ m k y) eqn:Sy|].
  - destruct (Shift_spec m k x Hm Sx) as [S _]. apply (relinked_twice (g := swap x y) _ S); [|auto with darts].
    apply cut_open; [apply S | | now apply Shift_opens].
    repeat split; [now apply (same_darts S) | trivial | now apply (reaches_shifted x y S)].
  - apply (relinked_as (f := swap y x)), swap_turned. apply cut_open; [trivial | | now apply no_succ].
    repeat split; auto using reaches_back.
  - apply cut_open; trivial. now apply no_succ.
Qed.

Lemma cA_1_shifted {m k n} z : Shifted m k n -> inv_hmap m -> exd m z -> cA_1 n k z = cA_1 m k z.
Proof.
  intros S Hm Hz. rewrite <- (cA_cA_1 Hm k z Hz) at 1. rewrite <- (new_links S) by auto with darts.
  apply cA_1_cA; [apply S | apply (same_darts S); auto with darts].
Qed.

Theorem Merge_swaps m k x y : inv_hmap m -> prec_Merge m k x y -> Relinked m k (swap x (cA_1 m k y)) (Merge m k x y).
Proof.
  intros Hm (Hx & Hy & N). unfold Merge. set (m1 := if pred m k y then _ else m).
  assert (Shifted m k m1 /\ is_first m1 k y) as [S1 F1].
  { subst m1. pose proof (A_1_spec m k y Hm) as H. destruct (pred m k y); [|auto using unchanged].
    set (u := A_1 m k y) in *. pose proof (A_spec m k u Hm) as H'. destruct (succ m k u) eqn:Hs; [|destruct (H' _ H)].
    split; [now apply Shift_spec|]. rewrite (proj1 (link_unique _ _ _ _ _ _ Hm H H') eq_refl). now apply Shift_opens. }
  clearbody m1. pose proof (still_hmap S1) as H1. assert (X1 : exd m1 x) by now apply (same_darts S1).
  cbv zeta. set (m2 := if succ m1 k x then _ else m1).
  assert (Shifted m k m2 /\ is_first m2 k y /\ is_last m2 k x) as (S2 & F2 & L2).
  { subst m2. destruct (succ m1 k x) eqn:Hs; [|now apply no_succ in Hs]. destruct (Shift_spec m1 k x H1 Hs) as [S E].
    split; [now apply (relinked_twice _ S1 S)|]. split; [|now apply Shift_opens].
    intros u [[_ ->]|[H _]]%E; [|exact (F1 _ H)]. apply N, (reaches_shifted _ _ S1); trivial.
    destruct (cA_top H1 k x X1) as [Ht <-]. apply one_more, reaches_top; trivial. split; trivial.
    symmetry. apply top_path; trivial. now apply top_spec. }
  clearbody m2. pose proof (still_hmap S2) as H2. eapply (relinked_twice _ S2).
  - apply L_swaps; trivial. unfold prec_L. rewrite !(same_darts S2), no_succ, no_pred, (new_links S2) by trivial.
    repeat split; trivial. intros <-. auto using reaches.
  - intros z Hz. rewrite (cA_1_shifted y S2) by trivial. auto with darts.
Qed.

(** * Chp *)

Lemma exd_Chp m x p z : exd (Chp m x p) z <-> exd m z.
Proof. induction m; cbn; cases; cbn; tauto. Qed.

Lemma link_Chp m x p k u v : link (Chp m x p) k u v <-> link m k u v.
Proof. induction m; cbn; cases; cbn; tauto. Qed.

Lemma fpoint_Chp m x p z : exd m x -> fpoint (Chp m x p) z = if z =? x then p else fpoint m z.
Proof.
  induction m as [|m IH y q|]; cbn; [tauto | | trivial]. intros H.
  destruct (Z.eqb_spec x y); cbn; [|rewrite IH by tauto]; cases.
Qed.

Lemma inv_hmap_Chp m z p : inv_hmap m -> inv_hmap (Chp m z p).
Proof.
  induction m as [|m IH|m IH j x y]; cbn; trivial.
  - destruct (z =? x); cbn; unfold prec_I; rewrite ?exd_Chp; tauto.
  - intros (Hm & Hx & Hy & Hl%no_succ & Hf%no_pred & N); trivial. specialize (IH Hm). unfold prec_L.
    rewrite !exd_Chp, no_succ, no_pred, (cA_same_links m) by (trivial; intros; now rewrite ?exd_Chp, ?link_Chp).
    repeat split; trivial; intros v; rewrite link_Chp; auto.
Qed.

Lemma cA_Chp m x p k z : inv_hmap m -> exd m z -> cA (Chp m x p) k z = cA m k z.
Proof. intros. apply cA_same_links; auto using inv_hmap_Chp; intros; now rewrite ?exd_Chp, ?link_Chp. Qed.
