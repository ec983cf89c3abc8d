(** In a hypermap the links form open paths, and [cA] and [cA_1] are the inverse permutations that close them. *)
From Coq Require Import ZArith Bool Lia.
From Flipcert Require Import Statements Hypermaps.
Open Scope Z_scope.

Fixpoint link (m : fmap) (k : dim) (u v : dart) : Prop :=
  match m with V => False | Ins m _ _ => link m k u v | L m j x y => (j = k /\ u = x /\ v = y) \/ link m k u v end.

Inductive path (m : fmap) (k : dim) : dart -> dart -> Prop :=
| stay u : path m k u u
| go u v w : link m k u v -> path m k v w -> path m k u w.

Definition is_last m k u := forall v, ~ link m k u v.
Definition is_first m k v := forall u, ~ link m k u v.

Lemma test_spec j k u x : reflect (j = k /\ u = x) (same_dim j k && (u =? x)).
Proof. destruct j, k, (Z.eqb_spec u x); constructor; intuition congruence. Qed.

Ltac test := match goal with |- context [same_dim ?j ?k && (?u =? ?x)] => destruct (test_spec j k u x) as [[? ?]|?] end.

Lemma path_trans m k u v w : path m k u v -> path m k v w -> path m k u w.
Proof. induction 1; eauto using path. Qed.

Lemma path_mono m n k u v : (forall a b, link m k a b -> link n k a b) -> path m k u v -> path n k u v.
Proof. induction 2; eauto using path. Qed.

Lemma path_back m k u w : path m k u w -> u = w \/ exists v, path m k u v /\ link m k v w.
Proof. induction 1 as [|u v w H _ [->|(z & ? & ?)]]; eauto 6 using path. Qed.

Lemma exd_positive m z : inv_hmap m -> exd m z -> 0 < z.
Proof. induction m; cbn; unfold prec_I; intuition congruence. Qed.

Lemma link_exd m k u v : inv_hmap m -> link m k u v -> exd m u /\ exd m v.
Proof. induction m; cbn; unfold prec_L; intuition congruence. Qed.

Lemma A_spec m k u : inv_hmap m -> if succ m k u then link m k u (A m k u) else is_last m k u.
Proof.
  unfold succ, is_last. induction m as [|m IH|m IH j x y]; cbn; [tauto | tauto |]. intros (Hm & _ & Hy & _).
  apply exd_positive in Hy; trivial. specialize (IH Hm). test.
  - destruct (Z.eqb_spec y 0); [lia | cbn; tauto].
  - destruct (negb _); firstorder.
Qed.

Lemma A_1_spec m k v : inv_hmap m -> if pred m k v then link m k (A_1 m k v) v else is_first m k v.
Proof.
  unfold pred, is_first. induction m as [|m IH|m IH j x y]; cbn; [tauto | tauto |]. intros (Hm & Hx & _).
  apply exd_positive in Hx; trivial. specialize (IH Hm). test.
  - destruct (Z.eqb_spec x 0); [lia | cbn; tauto].
  - destruct (negb _); firstorder.
Qed.

Lemma no_succ m k u : inv_hmap m -> succ m k u = false <-> is_last m k u.
Proof. intros H%(A_spec m k u). destruct (succ m k u); split; try easy. intros N. destruct (N _ H). Qed.

Lemma no_pred m k v : inv_hmap m -> pred m k v = false <-> is_first m k v.
Proof. intros H%(A_1_spec m k v). destruct (pred m k v); split; try easy. intros N. destruct (N _ H). Qed.

Lemma link_unique m k u v u' v' : inv_hmap m -> link m k u v -> link m k u' v' -> u = u' <-> v = v'.
Proof.
  induction m as [|m IH|m IH j x y]; cbn; [tauto | tauto |]. intros (Hm & _ & _ & Hx & Hy & _).
  apply no_succ in Hx; trivial. apply no_pred in Hy; trivial.
  intros [(? & ? & ?)|H] [(? & ? & ?)|H']; subst; [tauto | | | now apply IH];
    split; intros ?; subst; exfalso; solve [eapply Hx; eassumption | eapply Hy; eassumption].
Qed.

Lemma last_unique m k z t t' :
  inv_hmap m -> path m k z t -> path m k z t' -> is_last m k t -> is_last m k t' -> t = t'.
Proof.
  intros Hm. induction 1 as [u|u v w H _ IH]; intros Hp Ht Ht'; destruct Hp as [u|u v' w' H' Hp]; trivial.
  - destruct (Ht _ H').
  - destruct (Ht' _ H).
  - apply IH; trivial. now rewrite (proj1 (link_unique _ _ _ _ _ _ Hm H H')).
Qed.

Lemma first_unique m k z b b' :
  inv_hmap m -> path m k b z -> path m k b' z -> is_first m k b -> is_first m k b' -> b = b'.
Proof.
  intros Hm Hp Hp' Hb Hb'. enough (E : path m k b' b).
  { destruct (path_back _ _ _ _ E) as [|(v & _ & H)]; [easy | destruct (Hb _ H)]. }
  clear Hb. induction Hp as [|u v w H _ IH]; trivial.
  destruct (path_back _ _ _ _ (IH Hp')) as [->|(u' & ? & H')]; [destruct (Hb' _ H)|].
  now rewrite (proj2 (link_unique _ _ _ _ _ _ Hm H H')).
Qed.

Lemma path_L m j x y k u v : path m k u v -> path (L m j x y) k u v.
Proof. apply path_mono. cbn. tauto. Qed.

Lemma path_through m k x y u v : path m k u x -> path m k y v -> path (L m k x y) k u v.
Proof. intros Hu Hv. apply path_trans with x, go with y; [|cbn; tauto|]; now apply path_L. Qed.

Lemma bottom_spec m k z : inv_hmap m -> exd m z -> path m k (bottom m k z) z /\ is_first m k (bottom m k z).
Proof.
  revert z. induction m as [|m IH x p|m IH j x y]; cbn [inv_hmap exd bottom]; intros z; [tauto| |].
  - intros (Hm & _ & Hx) Hz. destruct (Z.eqb_spec z x) as [->|].
    + split; [constructor|]. now intros u [_ ?]%(link_exd m).
    + destruct (IH z) as [Hp Hb]; [tauto..|]. split; [now apply (path_mono m) | exact Hb].
  - intros (Hm & Hx & _ & Hs & _ & Hopen) Hz. unfold cA in Hopen. rewrite Hs in Hopen.
    destruct (IH z Hm Hz) as [Pz Fz], (IH x Hm Hx) as [Px Fx]. cbv zeta. test.
    + subst. split; [now apply path_through|]. intros u [H|H]; [tauto | exact (Fx _ H)].
    + split; [now apply path_L|]. intros u [H|H]; [tauto | exact (Fz _ H)].
Qed.

Lemma path_exd m k u v : inv_hmap m -> path m k u v -> exd m u <-> exd m v.
Proof. intros Hm. induction 1 as [|u v w H%link_exd]; tauto. Qed.

Lemma bottom_is m k z b : inv_hmap m -> exd m z -> path m k b z -> is_first m k b -> bottom m k z = b.
Proof. intros Hm Hz ? ?. destruct (bottom_spec m k z Hm Hz). now apply (first_unique m k z). Qed.

Lemma top_spec m k z : inv_hmap m -> exd m z -> path m k z (top m k z) /\ is_last m k (top m k z).
Proof.
  revert z. induction m as [|m IH x p|m IH j x y]; cbn [inv_hmap exd top]; intros z; [tauto| |].
  - intros (Hm & _ & Hx) Hz. destruct (Z.eqb_spec z x) as [->|].
    + split; [constructor|]. now intros u [? _]%(link_exd m).
    + destruct (IH z) as [Hp Hb]; [tauto..|]. split; [now apply (path_mono m) | exact Hb].
  - intros (Hm & Hx & Hy & Hs & Hp%no_pred & Hopen) Hz; trivial. unfold cA in Hopen. rewrite Hs in Hopen.
    destruct (IH z Hm Hz) as [Pz Fz], (IH y Hm Hy) as [Py Fy]. cbv zeta. test.
    + subst. split; [now apply path_through|]. intros u [(_ & E & _)|H]; [|exact (Fy _ H)].
      apply Hopen, bottom_is; trivial. now rewrite <- E.
    + split; [now apply path_L|]. intros u [H|H]; [tauto | exact (Fz _ H)].
Qed.

Section Hypermap.
  Context {m : fmap} (Hm : inv_hmap m) (k : dim).

  Lemma top_is z t : exd m z -> path m k z t -> is_last m k t -> top m k z = t.
  Proof. intros Hz ? ?. destruct (top_spec m k z Hm Hz). now apply (last_unique m k z). Qed.

  Lemma no_cycle x y : link m k x y -> ~ path m k y x.
  Proof.
    intros H. destruct (top_spec m k x Hm (proj1 (link_exd _ _ _ _ Hm H))) as [Hp Ht]. revert y H Ht.
    induction Hp as [u|u v w H' _ IH]; intros y H Ht Hback; [exact (Ht _ H)|].
    rewrite (proj1 (link_unique _ _ _ _ _ _ Hm H H') eq_refl) in Hback. destruct Hback as [v|v v' u Hv Hback].
    - exact (IH _ H' Ht (stay _ _ _)).
    - apply (IH _ Hv Ht), path_trans with u; eauto using path.
  Qed.

  Definition closes (u v : dart) : Prop := link m k u v \/ (is_last m k u /\ is_first m k v /\ path m k v u).

  Lemma closes_exd u v : closes u v -> exd m u <-> exd m v.
  Proof. intros [H%link_exd|(_ & _ & H%path_exd)]; tauto. Qed.

  Lemma cA_closes u v : exd m u -> cA m k u = v <-> closes u v.
  Proof.
    intros Hu. unfold cA, closes. pose proof (A_spec m k u Hm) as H. destruct (succ m k u); split.
    - intros <-. tauto.
    - intros [H'|[N _]]; [now apply (link_unique _ _ _ _ _ _ Hm H H') | destruct (N _ H)].
    - intros <-. pose proof (bottom_spec m k u Hm Hu). tauto.
    - intros [H'|(_ & ? & ?)]; [destruct (H _ H') | now apply bottom_is].
  Qed.

  Lemma cA_1_closes u v : exd m v -> cA_1 m k v = u <-> closes u v.
  Proof.
    intros Hv. unfold cA_1, closes. pose proof (A_1_spec m k v Hm) as H. destruct (pred m k v); split.
    - intros <-. tauto.
    - intros [H'|(_ & N & _)]; [now apply (link_unique _ _ _ _ _ _ Hm H H') | destruct (N _ H)].
    - intros <-. pose proof (top_spec m k v Hm Hv). tauto.
    - intros [H'|(? & _ & ?)]; [destruct (H _ H') | now apply top_is].
  Qed.

  Lemma exd_cA z : exd m z -> exd m (cA m k z).
  Proof. intros Hz. apply (closes_exd z), Hz. now apply cA_closes. Qed.

  Lemma exd_cA_1 z : exd m z -> exd m (cA_1 m k z).
  Proof. intros Hz. apply (closes_exd _ z), Hz. now apply cA_1_closes. Qed.

  Lemma cA_1_cA z : exd m z -> cA_1 m k (cA m k z) = z.
  Proof. intros Hz. apply cA_1_closes, cA_closes; auto using exd_cA. Qed.

  Lemma cA_cA_1 z : exd m z -> cA m k (cA_1 m k z) = z.
  Proof. intros Hz. apply cA_closes, cA_1_closes; auto using exd_cA_1. Qed.

  Lemma cA_link u v : link m k u v -> cA m k u = v.
  Proof. intros H. apply cA_closes; [now apply link_exd in H | now left]. Qed.

  Lemma top_path u v : exd m v -> path m k u v -> top m k u = top m k v.
  Proof.
    intros Hv Hp. destruct (top_spec m k v Hm Hv). apply top_is; eauto using path_trans. now apply (path_exd m k u v).
  Qed.

  Lemma cA_top z : exd m z -> exd m (top m k z) /\ cA m k (top m k z) = bottom m k z.
  Proof.
    intros Hz. destruct (top_spec m k z Hm Hz), (bottom_spec m k z Hm Hz).
    assert (exd m (top m k z)) by now apply (path_exd m k z). split; trivial.
    apply cA_closes; trivial. right. eauto using path_trans.
  Qed.

  (** An orbit is the darts with one top. *)
  Lemma reaches_top x y : exd m x -> reaches (cA m k) x y <-> exd m y /\ top m k y = top m k x.
  Proof.
    intros Hx. split.
    - induction 1 as [|y _ [Hy <-]]; [easy|]. pose proof (exd_cA y Hy). split; trivial.
      destruct (proj1 (cA_closes y _ Hy) eq_refl) as [?|(_ & _ & ?)]; [symmetry|]; apply top_path; eauto using path.
    - assert (Hon : forall u v, path m k u v -> reaches (cA m k) x u -> reaches (cA m k) x v).
      { induction 1 as [|u v w <-%cA_link]; auto using reaches. }
      intros [Hy E]. apply (Hon (bottom m k y)); [now apply bottom_spec|].
      rewrite <- (proj2 (cA_top y Hy)), E. apply one_more, (Hon x), at_once. now apply top_spec.
  Qed.

  Lemma reaches_back x y : exd m x -> reaches (cA m k) x y -> reaches (cA m k) y x.
  Proof. intros Hx [Hy E]%reaches_top; trivial. now apply reaches_top. Qed.
End Hypermap.

Lemma cA_same_links m n k z : inv_hmap m -> inv_hmap n -> exd m z -> exd n z ->
  (forall u v, link m k u v <-> link n k u v) -> cA n k z = cA m k z.
Proof.
  intros Hm Hn Hz Hz' E. apply cA_closes; trivial.
  destruct (proj1 (cA_closes Hm k z _ Hz) eq_refl) as [H|(Hl & Hf & Hp)]; [left; now apply E | right].
  repeat split; [intros v H%E; exact (Hl _ H) | intros v H%E; exact (Hf _ H) | apply (path_mono m), Hp; apply E].
Qed.

Lemma exd_cF m z : inv_hmap m -> exd m z -> exd m (cF m z).
Proof. unfold cF. auto using exd_cA_1. Qed.

Lemma exd_cF_1 m z : inv_hmap m -> exd m z -> exd m (cF_1 m z).
Proof. unfold cF_1. auto using exd_cA. Qed.

Lemma cF_cF_1 m z : inv_hmap m -> exd m z -> cF m (cF_1 m z) = z.
Proof. intros. unfold cF, cF_1. rewrite !cA_1_cA; auto using exd_cA. Qed.

Lemma cF_1_cF m z : inv_hmap m -> exd m z -> cF_1 m (cF m z) = z.
Proof. intros. unfold cF, cF_1. rewrite !cA_cA_1; auto using exd_cA_1. Qed.

Create HintDb darts.
#[export] Hint Resolve exd_cA exd_cA_1 exd_cF exd_cF_1 : darts.
