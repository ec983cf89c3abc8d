(** How often a ray crosses some segments, modulo 2. It depends only on their ends and the lines through those;
    and for the sides of disjoint triangles, it tells whether the ray starts in one. *)
From Coq Require Import ZArith List Bool Lia Permutation.
From Flipcert Require Import Statements Geometry Sums Winding Tiling.
Import ListNotations.
Open Scope Z_scope.

Definition ends (segments : list edge) : list edge := flat_map (fun e => [e; swap e]) segments.

(** Two segments from p are on one line. One of no length is on every line, so it only goes with another such. *)
Definition aligned '((p, a, b) : triangle) : Prop :=
  (a = p /\ b = p) \/ (orient p a b = 0 /\ 0 < distance2 p a /\ 0 < distance2 p b).

Definition arms '((p, a, b) : triangle) : list edge := [(p, a); (p, b)].

Lemma interior_apart s t r :
  (let '(a, b, c) := t in ccw a b c) -> disjoint s t -> 0 < rw r -> in_interior s r -> ~ in_closed t r.
Proof.
  destruct s as [[x y] z], t as [[a b] c]. intros Hccw Hapart Hr (? & ? & ?) Hclosed.
  destruct (nudge (sides (x, y, z) ++ sides (a, b, c)) r (mean [a; b; c]) Hr eq_refl) as (near & Hnear & L).
  apply (Hapart near Hnear). split; [repeat split; apply L; cbn; auto|].
  assert (Hside : forall u w, In (u, w) (sides (a, b, c)) ->
                  0 <= side u w r -> 0 < side u w (mean [a; b; c]) -> 0 < side u w near).
  { intros u w Hin. specialize (L u w (in_or_app _ _ _ (or_intror Hin))). unfold leads in L. lia. }
  destruct Hclosed as (? & ? & ?), (centre_inside _ _ _ Hccw) as (? & ? & ?).
  repeat split; apply Hside; trivial; cbn; auto.
Qed.

Section Ray.
  Variables (r : rational) (v : point).
  Hypothesis (Hr : 0 < rw r) (Hv : v <> P 0 0).
  Local Notation h := (offset r v).

  Definition signed '((a, b) : edge) : Z := crossing (h a) (h b) (side a b r).

  Lemma signed_swap e : signed (swap e) = - signed e.
  Proof. destruct e as [a b]. cbn [signed swap fst snd]. rewrite (side_swap a b). by_cases; lia. Qed.

  Lemma count_signed l : Nat.odd (length (filter (crosses r v) l)) = Z.odd (sum signed l).
  Proof.
    induction l as [|[a b] l IH]; [reflexivity|]. cbn [filter sum]. rewrite Z.odd_add, <- IH.
    replace (Z.odd (signed (a, b))) with (crosses r v (a, b)).
    - destruct (crosses r v (a, b)); cbn [length]; rewrite ?Nat.odd_succ, <- ?Nat.negb_odd; now destruct Nat.odd.
    - unfold crosses, passes, signed. rewrite (side_swap a b). by_cases; trivial; lia.
  Qed.

  (** * Ends *)

  (** Positive when the ray meets the line through a and b. *)
  Definition ahead (a b : point) : Z := side a b r * (h b - h a).

  (** The ray crosses a segment when just one of its ends weighs 1. *)
  Definition weight '((a, b) : edge) : Z := if (0 <? h a) && (0 <? ahead a b) then 1 else 0.

  Lemma signed_ends l : Z.odd (sum signed l) = Z.odd (sum weight (ends l)).
  Proof.
    unfold ends. rewrite sum_flat_map. induction l as [|[a b] l IH]; [reflexivity|].
    cbn [sum] in *. rewrite !(Z.odd_add _ (sum _ l)), IH. f_equal. clear IH.
    cbn [signed weight swap fst snd]. unfold ahead. rewrite (side_swap a b).
    generalize (h a) (h b) (side a b r). intros x y s. by_cases; trivial; nia.
  Qed.

  Lemma ahead_aligned p a b : orient p a b = 0 -> ahead p a * distance2 p b = ahead p b * distance2 p a.
  Proof.
    intros Hline. apply Z.sub_move_0_r.
    pose (x := rx r - px p * rw r). pose (y := ry r - py p * rw r).
    transitivity (orient p a b * rw r *
      ((x * px v - y * py v) * ((px a - px p) * (py b - py p) + (py a - py p) * (px b - px p))
       + (y * px v + x * py v) * ((py a - py p) * (py b - py p) - (px a - px p) * (px b - px p)))).
    - unfold ahead, offset, x, y. algebra.
    - now rewrite Hline.
  Qed.

  Lemma weight_aligned p a b : aligned (p, a, b) -> weight (p, a) = weight (p, b).
  Proof.
    intros [[-> ->]|(E%ahead_aligned & Ha & Hb)]; [reflexivity|]. cbn [weight].
    replace (0 <? ahead p b) with (0 <? ahead p a); [reflexivity|]. by_cases; trivial; nia.
  Qed.

  Theorem paired_ends_even l joints :
    Permutation (ends l) (flat_map arms joints) -> Forall aligned joints -> Z.odd (sum signed l) = false.
  Proof.
    intros Hends Hjoints. rewrite signed_ends, (sum_permutation _ _ _ Hends), sum_flat_map. clear Hends.
    induction Hjoints as [|[[p a] b] rest H _ IH]; [reflexivity|]. cbn [sum arms].
    rewrite Z.add_0_r, !Z.odd_add, IH, (weight_aligned _ _ _ H). now rewrite xorb_nilpotent.
  Qed.

  (** * Triangles *)

  Definition around (t : triangle) : Z := sum signed (sides t).

  Lemma offsets_balance a b c : side b c r * h a + side c a r * h b + side a b r * h c = 0.
  Proof. unfold offset. algebra. Qed.

  Lemma around_cases a b c : ccw a b c -> around (a, b, c) = 0 \/ in_closed (a, b, c) r.
  Proof.
    unfold ccw. intros Hccw. assert (0 < side b c r + side c a r + side a b r).
    { replace (_ + _) with (orient a b c * rw r) by algebra. nia. }
    pose proof (total_cases _ _ _ _ _ _ (offsets_balance a b c)) as T.
    cbn [around sides sum signed in_closed]. lia.
  Qed.

  Lemma around_inside t : in_interior t r -> around t = 1.
  Proof.
    destruct t as [[a b] c]. intros (Hab & Hbc & Hca).
    rewrite <- (total_inside _ _ _ _ _ _ (offsets_balance a b c)); trivial; [cbn [around sides sum signed]; lia|].
    intros (Za & Zb & _). apply Hv.
    assert (Ex : px v * (side a b r * rw r) = (px a * rw r - rx r) * h b - (px b * rw r - rx r) * h a)
      by (unfold offset; algebra).
    assert (Ey : py v * (side a b r * rw r) = (py a * rw r - ry r) * h b - (py b * rw r - ry r) * h a)
      by (unfold offset; algebra).
    rewrite Za, Zb, !Z.mul_0_r in Ex, Ey. apply Z.mul_eq_0_l in Ex, Ey; try (clear - Hab Hr; nia).
    destruct v. cbn in Ex, Ey. congruence.
  Qed.

  Lemma around_somewhere mesh :
    (forall a b c, In (a, b, c) mesh -> ccw a b c) ->
    sum around mesh = 0 \/ exists t, In t mesh /\ in_closed t r.
  Proof.
    induction mesh as [|[[a b] c] rest IH]; intros Hccw; [now left|].
    destruct IH as [IH|(t & ? & ?)]; eauto with datatypes.
    destruct (around_cases a b c) as [H|H]; eauto with datatypes. left. cbn [sum]. lia.
  Qed.

  Lemma around_once mesh t :
    (forall a b c, In (a, b, c) mesh -> ccw a b c) -> ForallOrdPairs disjoint mesh ->
    In t mesh -> in_interior t r -> sum around mesh = 1.
  Proof.
    intros Hccw Hpairs Ht Hin. induction Hpairs as [|s rest Hs _ IH]; [easy|].
    rewrite Forall_forall in Hs. cbn [sum]. destruct Ht as [->|Ht].
    - rewrite (around_inside _ Hin).
      destruct (around_somewhere rest) as [->|([[a b] c] & Hu & Hclosed)]; auto with datatypes.
      destruct (interior_apart t (a, b, c) r); auto with datatypes.
    - rewrite IH; auto with datatypes. destruct s as [[a b] c].
      destruct (around_cases a b c) as [->|Hclosed]; auto with datatypes.
      destruct (interior_apart t (a, b, c) r); auto with datatypes.
      intros q Hq [? ?]. now apply (Hs t Ht q Hq).
  Qed.
End Ray.
