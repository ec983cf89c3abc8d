(** The kernel's Split, Merge and Flip do to arrays what the paper's do to terms. *)
From Coq Require Import ZArith Bool Lia.
From Flipcert Require Import Statements JS Meaning Runs Hypermaps Paths Swaps FlipSteps FlipMeaning.
From Flipcert Require KernelFlips.
Open Scope Z_scope.

Definition put (a : array Z) (i value : Z) : array Z :=
  {| count := count a; item j := if j =? i then value else item a j |}.

Lemma size_put a i value : size (put a i value) = size a.
Proof. reflexivity. Qed.

Lemma write_done a i value : 0 <= i < size a -> 0 <= value < 2 ^ 31 -> write a i value = Done (put a i value).
Proof.
  intros [H1%Z.leb_le H2%Z.ltb_lt] H. unfold write. now rewrite H1, H2, (proj2 (Z.ltb_lt (Z.abs value) _)) by lia.
Qed.

Ltac fields :=
  unfold Links.edge', Links.edge_1', Links.face', Links.face_1', Links.site';
  cbn [bind Links.edge Links.edge_1 Links.face Links.face_1 Links.site Links.coords].

(** Runs reads and writes, whose bounds must follow from the hypotheses. *)
Ltac run := repeat (fields; first [rewrite read_done by lia | rewrite write_done by (rewrite ?size_put; lia)]); fields.

Lemma tabulate_swap m f forth back x y n g : tabulate m f forth back -> exd m x -> exd m y ->
  (forall z, exd n z <-> exd m z) -> (forall z, exd m z -> g z = f (swap x y z)) ->
  tabulate n g (put (put forth x (f y)) y (f x)) (put (put back (f y) x) (f x) y).
Proof.
  intros T Hx Hy D E z Hz%D. rewrite (E z Hz), !size_put.
  destruct (T x Hx) as (_ & _ & ? & ?), (T y Hy) as (_ & _ & ? & ?), (T z Hz) as (? & ? & ? & ?).
  repeat split; trivial; cbn [put item]; cases.
Qed.

Section Represented.
  Context {a m} (R : Represents a m).
  Let Hm := is_hypermap a m R.

  Lemma in_bounds z : exd m z ->
    0 < z < 2 ^ 31 /\ z < size (Links.edge a) /\ z < size (Links.edge_1 a)
    /\ z < size (Links.face a) /\ z < size (Links.face_1 a) /\ z < size (Links.site a).
  Proof.
    intros Hz. pose proof (exd_positive m z Hm Hz). pose proof (darts_fit a m R z Hz).
    destruct (edges_agree a m R z Hz) as (? & ? & _), (faces_agree a m R z Hz) as (? & ? & _), (points_agree a m R z Hz).
    tauto.
  Qed.

  Lemma read_edge z : exd m z -> read (Links.edge a) z = Done (cA m zero z).
  Proof. intros Hz. pose proof (in_bounds z Hz). run. f_equal. now apply R. Qed.

  Lemma read_face z : exd m z -> read (Links.face a) z = Done (cF m z).
  Proof. intros Hz. pose proof (in_bounds z Hz). run. f_equal. now apply R. Qed.

  Lemma read_site z : exd m z -> read (Links.site a) z = Done (item (Links.site a) z).
  Proof. intros Hz. pose proof (in_bounds z Hz). now run. Qed.

  Lemma read_edge_1 z : exd m z -> read (Links.edge_1 a) z = Done (cA_1 m zero z).
  Proof.
    intros Hz. pose proof (in_bounds z Hz). run. f_equal. rewrite <- (cA_cA_1 Hm zero z Hz) at 1.
    apply (edges_agree a m R). auto with darts.
  Qed.

  Lemma read_face_1 z : exd m z -> read (Links.face_1 a) z = Done (cF_1 m z).
  Proof.
    intros Hz. pose proof (in_bounds z Hz). run. f_equal. rewrite <- (cF_cF_1 m z Hm Hz) at 1.
    apply (faces_agree a m R). auto with darts.
  Qed.

  Lemma cA_done k z : exd m z -> KernelFlips.cA a (index_of k) z = Done (cA m k z).
  Proof.
    intros Hz. unfold KernelFlips.cA. rewrite read_edge, read_face_1 by trivial. destruct k; [reflexivity|].
    cbn [bind]. rewrite read_edge_1 by auto with darts. unfold cF_1. now rewrite cA_1_cA by auto with darts.
  Qed.

  Lemma cA_1_done k z : exd m z -> KernelFlips.cA_1 a (index_of k) z = Done (cA_1 m k z).
  Proof.
    intros Hz. unfold KernelFlips.cA_1. rewrite read_edge, read_edge_1 by trivial. destruct k; [reflexivity|].
    cbn [bind]. now rewrite read_face, cF_twin by auto with darts.
  Qed.

  Lemma cF_done z : exd m z -> KernelFlips.cF a z = Done (cF m z).
  Proof. intros Hz. unfold KernelFlips.cF. now rewrite read_face. Qed.

  Lemma swapInFaces_done edge edge_1 u v : exd m u -> exd m v ->
    KernelFlips.swapInFaces (Links.make edge edge_1 (Links.face a) (Links.face_1 a) (Links.site a) (Links.coords a)) u v
    = Done (Links.make edge edge_1 (put (put (Links.face a) u (cF m v)) v (cF m u))
        (put (put (Links.face_1 a) (cF m v) u) (cF m u) v) (Links.site a) (Links.coords a)).
  Proof.
    intros Hu Hv. unfold KernelFlips.swapInFaces. fields. rewrite !read_face by trivial.
    pose proof (in_bounds u Hu). pose proof (in_bounds v Hv).
    pose proof (in_bounds _ (exd_cF m u Hm Hu)). pose proof (in_bounds _ (exd_cF m v Hm Hv)). now run.
  Qed.

  (** The kernel's Split is the exchange, whether that cuts an orbit or joins two. *)
  Lemma exchange_refines {k x y n} : Relinked m k (swap x y) n -> exd m x -> exd m y ->
    returns (KernelFlips.Split a (index_of k) x y) (fun b => Represents b n /\ Links.coords b = Links.coords a).
  Proof.
    intros S Hx Hy. pose proof S as [Hn D Pts O N]. unfold KernelFlips.Split.
    destruct k; cbn [index_of KernelFlips.zero Z.eqb negb].
    - rewrite !read_edge by trivial. pose proof (exd_cA Hm zero x Hx) as Hu. pose proof (exd_cA Hm zero y Hy) as Hv.
      pose proof (in_bounds x Hx). pose proof (in_bounds y Hy). pose proof (in_bounds _ Hu). pose proof (in_bounds _ Hv).
      run. rewrite swapInFaces_done by trivial. eexists. split; [reflexivity|]. split; trivial. split; fields; trivial.
      + intros z Hz%D. now apply R.
      + intros z Hz. rewrite D. cbn [put item]. cases. now apply R.
      + apply (tabulate_swap m); trivial. apply R.
      + apply (tabulate_swap m); trivial; [apply R|]. intros z Hz. unfold cF.
        rewrite (new_cA_1 S), (other_cA_1 S) by (auto with darts; discriminate). f_equal.
        pose proof (cA_1_cA Hm zero x Hx). pose proof (cA_1_cA Hm zero y Hy). pose proof (cA_cA_1 Hm zero z Hz). cases.
      + intros z Hz%D. rewrite Pts. now apply R.
    - rewrite !read_face_1 by trivial. cbn [bind].
      replace a with (Links.make (Links.edge a) (Links.edge_1 a) (Links.face a) (Links.face_1 a) (Links.site a)
        (Links.coords a)) at 1 by now case a.
      rewrite swapInFaces_done by auto with darts. eexists. split; [reflexivity|]. split; trivial. split; fields; trivial.
      + intros z Hz%D. now apply R.
      + intros z Hz. rewrite D. now apply R.
      + intros z Hz%D. rewrite O by easy. now apply R.
      + apply (tabulate_swap m); auto with darts; [apply R|]. intros z Hz.
        rewrite (refaced_faces _ _ _ (refaced S Hm Hx Hy) z Hz).
        pose proof (cF_cF_1 m x Hm Hx). pose proof (cF_cF_1 m y Hm Hy). pose proof (cF_1_cF m z Hm Hz). cases.
      + intros z Hz%D. rewrite Pts. now apply R.
  Qed.

  Lemma join_refines {k x y n} : Relinked m k (swap x (cA_1 m k y)) n -> exd m x -> exd m y ->
    returns (KernelFlips.Merge a (index_of k) x y) (fun b => Represents b n /\ Links.coords b = Links.coords a).
  Proof.
    intros S Hx Hy. unfold KernelFlips.Merge. rewrite cA_1_done by trivial. cbn [bind].
    destruct (exchange_refines S) as (b & -> & H); auto with darts. now exists b.
  Qed.

  Lemma Chp_refines x p : exd m x -> names_a_point (Links.coords a) p ->
    write (Links.site a) x p = Done (put (Links.site a) x p)
    /\ Represents (Links.site' a (put (Links.site a) x p)) (Chp m x (point_at (Links.coords a) p)).
  Proof.
    intros Hx Hp. pose proof (in_bounds x Hx). split; [destruct Hp; now run|].
    destruct (refaced_Chp m x (point_at (Links.coords a) p) Hm) as [Hn D E F]. split; fields; trivial.
    - intros z Hz%D. now apply R.
    - intros z Hz. rewrite D. now apply R.
    - intros z Hz%D. rewrite E by trivial. now apply R.
    - intros z Hz%D. rewrite F by trivial. now apply R.
    - intros z Hz%D. rewrite fpoint_Chp, size_put by trivial. cbn [put item].
      pose proof (points_agree a m R z Hz). destruct (z =? x); tauto.
  Qed.
End Represented.

Lemma Flip_runs a m x : Represents a m -> Flippable m x ->
  returns (KernelFlips.Flip a x) (fun b => Represents b (Flip m x) /\ Links.coords b = Links.coords a).
Proof.
  intros R F. pose proof (is_hypermap a m R) as Hm.
  destruct (Flip_darts Hm F) as (Hx & Hy & Hx1 & Hy1 & Hxff & Hyff), (Flip_steps Hm F) as (S1 & S2 & [S3 E3] & [S4 _]).
  unfold KernelFlips.Flip, Flip. change KernelFlips.zero with (index_of zero). change KernelFlips.one with (index_of one).
  cbv zeta. repeat (first [rewrite (cA_done R) | rewrite (cA_1_done R) | rewrite (cF_done R) | rewrite (read_site R)];
    [cbn [bind] | assumption]).
  pose proof (same_darts S1) as D1. pose proof (same_darts S2) as D2. pose proof (same_darts S3) as D3.
  pose proof (same_darts S4) as D4.
  destruct (exchange_refines R S1) as (a1 & -> & R1 & C1); trivial. cbn [bind].
  destruct (exchange_refines R1 S2) as (a2 & -> & R2 & C2); [now apply D1..|]. cbn [bind].
  epose proof (join_refines R2 (k := one) (y := x)) as J3. rewrite E3 in J3.
  destruct (J3 S3) as (a3 & -> & R3 & C3); [now apply D2, D1..|]. cbn [bind].
  destruct (join_refines R3 S4) as (a4 & -> & R4 & C4); [now apply D3, D2, D1..|]. cbn [bind].
  assert (C : Links.coords a4 = Links.coords a) by congruence.
  destruct (points_agree a m R _ Hxff) as (_ & Hr & <-), (points_agree a m R _ Hyff) as (_ & Hs & <-).
  rewrite <- C in Hr, Hs |- *.
  destruct (Chp_refines R4 x _ ltac:(now apply D4, D3, D2, D1) Hr) as [-> R5]. cbn [bind].
  destruct (Chp_refines R5 (cA m zero x) _ ltac:(now apply exd_Chp, D4, D3, D2, D1) Hs) as [-> R6].
  eexists. split; [reflexivity|]. split; [exact R6 | reflexivity].
Qed.

Theorem Split_refines a m k x y : Represents a m -> prec_Split m k x y ->
  returns (KernelFlips.Split a (index_of k) x y) (fun b => Represents b (Split m k x y)).
Proof.
  intros R H. pose proof (is_hypermap a m R) as Hm. pose proof H as (Hx & _ & [Hy _]%reaches_top); trivial.
  destruct (exchange_refines R (Split_swaps m k x y Hm H) Hx Hy) as (b & ? & ? & _). now exists b.
Qed.

Theorem Merge_refines a m k x y : Represents a m -> prec_Merge m k x y ->
  returns (KernelFlips.Merge a (index_of k) x y) (fun b => Represents b (Merge m k x y)).
Proof.
  intros R H. pose proof H as (Hx & Hy & _).
  destruct (join_refines R (Merge_swaps m k x y (is_hypermap a m R) H) Hx Hy) as (b & ? & ? & _). now exists b.
Qed.

Theorem Flip_refines a m x : Represents a m -> prec_Flip m x -> apexes_apart m x ->
  returns (KernelFlips.Flip a x) (fun b => Represents b (Flip m x)).
Proof.
  intros R (Hx & Nface & N & Tx & Ty) Hapart. pose proof (is_hypermap a m R) as Hm. pose proof (exd_cA Hm zero x Hx) as Hy.
  destruct (Flip_runs a m x R) as (b & ? & ? & _); [|now exists b].
  unfold Flippable, apexes_apart, has_three_darts in *. cbv zeta in *. set (y := cA m zero x) in *.
  pose proof (cA_cA_1 Hm one x Hx) as Ex. pose proof (cA_cA_1 Hm one y Hy) as Ey.
  pose proof (other_face m x y Hm Hy Nface) as Hother. unfold y in Hother. rewrite cF_twin in Hother by trivial.
  repeat apply conj; trivial; try apply Hapart; try congruence; intros E; apply N.
  - rewrite E. constructor.
  - apply reaches_back; trivial. rewrite <- Ex, E. auto using reaches.
  - rewrite <- Ey, E. auto using reaches.
Qed.
