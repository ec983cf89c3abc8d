(** Signed crossings of a ray from r. The ray runs along a line on which K x + y is constant, and an edge
    owns one end only, so that no position of r is special. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements.
Open Scope Z_scope.

Definition det (a b c : rational) : Z :=
  rx a * (ry b * rw c - rw b * ry c) - ry a * (rx b * rw c - rw b * rx c)
  + rw a * (rx b * ry c - ry b * rx c).

Lemma det_side a b r : det (lift a) (lift b) r = side a b r.
Proof. unfold det, side, lift; cbn [rx ry rw]. ring. Qed.

(** From how far each end is past the ray's line, and on which side of the edge r is. *)
Definition crossing (from to turn : Z) : Z :=
  match from <=? 0, to <=? 0 with
  | true, false => if 0 <? turn then 1 else 0
  | false, true => if turn <? 0 then -1 else 0
  | _, _ => 0
  end.

Ltac by_cases :=
  unfold crossing;
  repeat match goal with
  | |- context [?x <=? ?y] => destruct (Z.leb_spec x y)
  | |- context [?x <? ?y] => destruct (Z.ltb_spec x y)
  end.

(** The sum around a triangle, in terms of r's barycentric coordinates a, b, c. *)
Section Numbers.
  Variables a b c ha hb hc : Z.
  Hypothesis balance : a * ha + b * hb + c * hc = 0.
  Let total := crossing ha hb c + crossing hb hc a + crossing hc ha b.

  Lemma total_cases :
    total = 0 \/ (total = 1 /\ 0 <= a /\ 0 <= b /\ 0 <= c /\ 0 < a + b + c)
    \/ (total = -1 /\ a <= 0 /\ b <= 0 /\ c <= 0 /\ a + b + c < 0).
  Proof.
    unfold total. by_cases; try (left; reflexivity); right;
      first [left; split; [reflexivity|] | right; split; [reflexivity|]]; repeat split; nia.
  Qed.

  Lemma total_inside : 0 < a -> 0 < b -> 0 < c -> ~ (ha = 0 /\ hb = 0 /\ hc = 0) -> total = 1.
  Proof.
    intros Ha Hb Hc Hflat. unfold total. by_cases; try lia; destruct Hflat; repeat split; nia.
  Qed.
End Numbers.

Section Ray.
  Variable K : Z.

  Definition past (a r : rational) : Z := (K * rx a + ry a) * rw r - (K * rx r + ry r) * rw a.
  Definition cross (a b r : rational) : Z := crossing (past a r) (past b r) (det a b r).
  Definition wind (a b c r : rational) : Z := cross a b r + cross b c r + cross c a r.

  Lemma cross_swap a b r : cross b a r = - cross a b r.
  Proof.
    unfold cross. replace (det b a r) with (- det a b r) by (unfold det; ring). by_cases; lia.
  Qed.

  Lemma wind_swap p a b r : wind p b a r = - wind p a b r.
  Proof. unfold wind. rewrite (cross_swap a b), (cross_swap p a), (cross_swap b p). lia. Qed.

  Lemma balance a b c r : det b c r * past a r + det c a r * past b r + det a b r * past c r = 0.
  Proof. unfold det, past. ring. Qed.

  Variables a b c r : rational.
  Hypothesis (Ha : 0 < rw a) (Hb : 0 < rw b) (Hc : 0 < rw c) (Hr : 0 < rw r).

  (** A triangle that is not clockwise winds once around r or not at all, and once only if it holds r. *)
  Lemma wind_cases :
    0 <= det a b c ->
    wind a b c r = 0
    \/ (wind a b c r = 1 /\ 0 < det a b c /\ 0 <= det a b r /\ 0 <= det b c r /\ 0 <= det c a r).
  Proof.
    assert (E : det a b c * rw r = det b c r * rw a + det c a r * rw b + det a b r * rw c)
      by (unfold det; ring).
    intros Hccw. unfold wind, cross.
    destruct (total_cases _ _ _ _ _ _ (balance a b c r)) as [H|[(H & ? & ? & ? & ?)|(_ & ? & ? & ? & ?)]].
    - now left.
    - right. repeat split; trivial. clear H. nia.
    - exfalso. nia.
  Qed.

  Lemma wind_inside : 0 < det a b r -> 0 < det b c r -> 0 < det c a r -> wind a b c r = 1.
  Proof.
    intros Hab Hbc Hca. apply (total_inside _ _ _ _ _ _ (balance a b c r)); trivial.
    intros (Za & Zb & _).
    assert (E : det a b r * rw r
                = (rx a * rw r - rx r * rw a) * past b r - (rx b * rw r - rx r * rw b) * past a r)
      by (unfold det, past; ring).
    rewrite Za, Zb in E. clear - E Hab Hr. nia.
  Qed.
End Ray.
