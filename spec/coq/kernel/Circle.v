(** The kernel's circleSide gives the exact sign, through every stage. *)
From Coq Require Import ZArith List Bool Lia Reals Lra Floats.
From Flipcert Require Import Statements JS Meaning Runs Facts Exact Doubles CircleFilter Ties.
From Flipcert Require Kernel.
Open Scope Z_scope.

Section Determinant.
  Variables (coords : array float) (p q r s : Z).
  Let along_x a b := (value (item coords (2 * a)) - value (item coords (2 * b)))%R.
  Let along_y a b := (value (item coords (2 * a + 1)) - value (item coords (2 * b + 1)))%R.
  Let cross a := (along_x p a * along_y q a - along_y p a * along_x q a)%R.
  Let dot a := (along_x p a * along_x q a + along_y p a * along_y q a)%R.
  Let determinant := (cross s * dot r - cross r * dot s)%R.

  Lemma sign_of_circle :
    let sign := Z.sgn (circle (point_at coords p) (point_at coords q) (point_at coords r) (point_at coords s)) in
    ((0 < determinant)%R -> sign = 1) /\ ((determinant < 0)%R -> sign = -1) /\ (determinant = 0%R -> sign = 0).
  Proof.
    destruct (circle_sign coords p q r s) as (scale & H & E). set (n := circle _ _ _ _) in *.
    replace (_ - _)%R with determinant in E
      by (cbv [determinant cross dot along_x along_y Ties.cross Ties.dot gap]; rewrite !Z.add_0_r; ring).
    clearbody n determinant. clear - H E. repeat split; intros sign.
    - apply Z.sgn_pos, lt_IZR. nra.
    - apply Z.sgn_neg, lt_IZR. nra.
    - apply Z.sgn_null, eq_IZR. rewrite E, sign. ring.
  Qed.
End Determinant.

Lemma read_coordinate {A} coords p (rest : float -> outcome A) Q : names_a_point coords p ->
  (ensures (rest (item coords (2 * p))) Q -> ensures (do i <- whole (2 * p); do x <- read coords i; rest x) Q)
  /\ (ensures (rest (item coords (2 * p + 1))) Q ->
      ensures (do i <- whole (2 * p); do j <- whole (i + 1); do y <- read coords j; rest y) Q).
Proof. intros (small & inside & _). split; intros H; repeat step lia; exact H. Qed.

Theorem circleSide_spec coords p q r s :
  names_a_point coords p -> names_a_point coords q -> names_a_point coords r -> names_a_point coords s ->
  ensures (Kernel.circleSide coords p q r s)
    (fun sign => sign = Z.sgn (circle (point_at coords p) (point_at coords q) (point_at coords r) (point_at coords s))).
Proof.
  intros Hp Hq Hr Hs. pose proof (tiedCircle_spec _ _ _ _ _ Hp Hq Hr Hs) as fallback.
  destruct (sign_of_circle coords p q r s) as (positive & negative & zero).
  cbv beta zeta delta [Kernel.circleSide].
  do 4 (do 2 (eapply (fun H => proj1 (read_coordinate _ _ _ _ H)); [assumption|]);
        do 2 (eapply (fun H => proj2 (read_coordinate _ _ _ _ H)); [assumption|])).
  eapply ensures_call; [apply sureSide_spec; apply products_estimated; exact (difference_close _ _)|].
  cbv beta. intros side sure.
  eapply ensures_call; [apply vanish_spec; exact (difference_close _ _)|]. cbv beta. intros one_way rectangle.
  eapply ensures_call; [apply vanish_spec; exact (difference_close _ _)|]. cbv beta. intros other_way mirrored.
  set (sign := Z.sgn _) in *. clearbody sign.
  assert (Hside : side = 0 \/ side = sign /\ (side = 1 \/ side = -1)).
  { destruct sure as [-> | [[-> ->%positive] | [-> ->%negative]]]; auto. }
  assert (Hone : one_way = 0 \/ one_way = 1 /\ sign = 0).
  { destruct rectangle as [-> | (-> & A & B & C & D)]; [now left | right; split; trivial]. apply zero.
    apply Rminus_diag_uniq in A, B, C, D. rewrite A, B, C, D. ring. }
  assert (Hother : other_way = 0 \/ other_way = 1 /\ sign = 0).
  { destruct mirrored as [-> | (-> & A & B & C & D)]; [now left | right; split; trivial]. apply zero.
    apply Rminus_diag_uniq in A, B, C, D. rewrite A, B, C, D. ring. }
  clear - fallback Hside Hone Hother. assert (square : side * side = Z.abs side) by nia. rewrite square.
  repeat step lia; [lia | exact (weaken _ _ _ fallback (fun _ H => H))].
Qed.
