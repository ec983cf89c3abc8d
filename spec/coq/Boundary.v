(** A chain that rises and a chain that falls, neither turning right, bound a convex polygon. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements Geometry Sums Winding.
Import ListNotations.
Open Scope Z_scope.

(** A chain of edges from a to z that never turns right. *)
Inductive chain : point -> point -> list edge -> Prop :=
| last_edge a b : chain a b [(a, b)]
| more_edges a b c z rest :
    0 <= orient a b c -> chain b z ((b, c) :: rest) -> chain a z ((a, b) :: (b, c) :: rest).

Definition ends (edges : list edge) : list point := flat_map (fun e => [fst e; snd e]) edges.

Lemma in_ends a b edges : In (a, b) edges -> In a (ends edges) /\ In b (ends edges).
Proof. intros H. split; apply in_flat_map; exists (a, b); cbn; auto. Qed.

Definition level (k l : Z) (p : point) : Z := k * px p + l * py p.

Section Rising.
  Variables k l : Z.
  Notation h := (level k l).

  Definition rises (edges : list edge) : Prop := forall a b, In (a, b) edges -> h a < h b.

  (** How u stands to the line ab, from how m and n do and how u stands to the line mn. *)
  Lemma interpolate a b m n u :
    orient a b u * (h n - h m)
    = orient a b m * (h n - h u) + orient a b n * (h u - h m) + orient m n u * (h b - h a).
  Proof. unfold level. algebra. Qed.

  Lemma chain_range a z edges :
    chain a z edges -> rises edges ->
    In a (ends edges) /\ In z (ends edges) /\ h a < h z
    /\ forall u, In u (ends edges) -> (u = a \/ h a < h u) /\ h u <= h z.
  Proof.
    induction 1 as [a b | a b c z rest _ _ IH]; intros Hrises;
      assert (Hab : h a < h b) by (apply Hrises; now left).
    - cbn. repeat apply conj; auto. intros u [<-|[<-|[]]]; split; auto; lia.
    - destruct IH as (_ & Hz & Hbz & Hall); [intros u v ?; apply Hrises; now right|].
      repeat apply conj; [now left | now do 2 right | lia |].
      intros u [<-|[<-|Hu]]; cbn [fst snd]; [split; auto; lia .. |].
      destruct (Hall u Hu) as [[->|?] ?]; split; auto; right; lia.
  Qed.

  Lemma chain_supports a z edges :
    chain a z edges -> rises edges ->
    forall c d u, In (c, d) edges -> In u (ends edges) -> 0 <= orient c d u.
  Proof.
    assert (Hends : forall a b, orient a b a = 0 /\ orient a b b = 0) by (split; algebra).
    induction 1 as [a b | a b c z rest Hturn Hchain IH]; intros Hrises.
    - intros c d u [[= <- <-]|[]] [<-|[<-|[]]]; cbn; destruct (Hends a b); lia.
    - assert (Hrest : rises ((b, c) :: rest)) by (intros u v ?; apply Hrises; now right).
      assert (Hab : h a < h b) by (apply Hrises; now left).
      assert (Hbc : h b < h c) by (apply Hrest; now left).
      specialize (IH Hrest). destruct (chain_range _ _ _ Hchain Hrest) as (Hb & _ & _ & Hrange).
      assert (Hfirst : forall u, In u (ends ((b, c) :: rest)) -> 0 <= orient a b u).
      { intros u Hu. pose proof (interpolate a b b c u) as E. rewrite (proj2 (Hends a b)) in E.
        pose proof (IH b c u (in_eq _ _) Hu) as Hu'.
        assert (Hbu : h b <= h u) by (destruct (Hrange u Hu) as [[->|?] _]; lia).
        clear - E Hu' Hbu Hab Hbc Hturn. nia. }
      intros v w u [[= <- <-]|Hvw] [<-|[<-|Hu]]; cbn [fst snd]; auto.
      + destruct (Hends a b); lia.
      + destruct (in_ends _ _ _ Hvw) as [Hv Hw]. destruct (Hrange v Hv) as [[->|Hbv] _].
        * rewrite orient_rotate. auto.
        * pose proof (interpolate v w b v a) as E.
          rewrite (proj1 (Hends v w)), (orient_rotate a b v) in E.
          pose proof (IH v w b Hvw Hb) as H1. pose proof (Hfirst v Hv) as H2.
          pose proof (Hrest v w Hvw) as H3. clear - E H1 H2 H3 Hbv Hab. nia.
  Qed.

  (** Every point of the chain is on or right of its chord. *)
  Lemma chain_chord a z edges u :
    chain a z edges -> rises edges -> In u (ends edges) -> orient a z u <= 0 /\ h a <= h u <= h z.
  Proof.
    intros Hchain Hrises Hu. destruct (chain_range _ _ _ Hchain Hrises) as (Ha & Hz & _ & Hrange).
    assert (Hau : h a <= h u <= h z) by (destruct (Hrange u Hu) as [[->|?] ?]; lia).
    split; trivial. apply in_flat_map in Hu. destruct Hu as ([c d] & Hcd & Hu).
    assert (Hon : orient c d u = 0) by (destruct Hu as [<-|[<-|[]]]; cbn; algebra).
    pose proof (interpolate c d a z u) as E. rewrite Hon in E.
    pose proof (chain_supports _ _ _ Hchain Hrises c d a Hcd Ha) as H1.
    pose proof (chain_supports _ _ _ Hchain Hrises c d z Hcd Hz) as H2.
    pose proof (Hrises c d Hcd) as H3. clear - E H1 H2 H3 Hau. nia.
  Qed.
End Rising.

Lemma half_convex k l k' l' a z there back c d u :
  k' = - k -> l' = - l ->
  chain a z there -> rises k l there -> chain z a back -> rises k' l' back ->
  In (c, d) there -> In u (ends there) \/ In u (ends back) -> 0 <= orient c d u.
Proof.
  intros -> -> Hthere Hup Hback Hdown Hcd [Hu|Hu]; [now apply (chain_supports k l a z there)|].
  destruct (chain_chord _ _ _ _ _ _ Hback Hdown Hu) as [Hchord Hrange].
  rewrite orient_swap in Hchord.
  assert (Hau : level k l a <= level k l u <= level k l z) by (unfold level in *; lia).
  destruct (chain_range _ _ _ _ _ Hthere Hup) as (Ha & Hz & Haz & _).
  pose proof (interpolate k l c d a z u) as E.
  pose proof (chain_supports _ _ _ _ _ Hthere Hup c d a Hcd Ha) as H1.
  pose proof (chain_supports _ _ _ _ _ Hthere Hup c d z Hcd Hz) as H2.
  pose proof (Hup c d Hcd) as H3.
  apply (Z.mul_nonneg_cancel_r _ (level k l z - level k l a)); [lia|]. rewrite E.
  repeat apply Z.add_nonneg_nonneg; apply Z.mul_nonneg_nonneg; lia.
Qed.

(** What the rest of the proof needs of the boundary. *)
Record convex (K : Z) (boundary : list edge) : Prop := {
  supported : forall c d u, In (c, d) boundary -> In u (ends boundary) -> 0 <= orient c d u;
  winds_once : forall r, 0 < rw r -> sum (fun e => cross K (lift (fst e)) (lift (snd e)) r) boundary <= 1
}.

Lemma telescope (f : point -> Z) a z edges :
  chain a z edges -> sum (fun e => f (fst e) - f (snd e)) edges = f a - f z.
Proof. induction 1; cbn in *; lia. Qed.

Lemma past_rises K a b r :
  0 < rw r -> level K 1 a < level K 1 b -> past K (lift a) r < past K (lift b) r.
Proof. unfold past, level, lift; cbn [rx ry rw]. nia. Qed.

Lemma chains_convex K a z lower upper :
  chain a z lower -> rises K 1 lower -> chain z a upper -> rises (- K) (-1) upper ->
  convex K (lower ++ upper).
Proof.
  intros Hlower Hup Hupper Hdown. split.
  - intros c d u Hcd Hu. unfold ends in Hu. rewrite flat_map_app in Hu.
    apply in_app_or in Hcd, Hu. destruct Hcd.
    + now apply (half_convex K 1 (- K) (-1) a z lower upper).
    + apply (half_convex (- K) (-1) K 1 z a upper lower); trivial; [lia | tauto].
  - (* The ray's line meets the lower chain at most once, and the upper chain never counts upward. *)
    intros r Hr. rewrite sum_app. set (before p := if past K (lift p) r <=? 0 then 1 else 0).
    apply Z.le_trans with (sum (fun e => before (fst e) - before (snd e)) lower + sum (fun _ => 0) upper).
    + apply Z.add_le_mono; apply sum_le; intros [c d] Hcd; unfold before, cross; cbn [fst snd].
      * pose proof (past_rises K c d r Hr (Hup c d Hcd)). by_cases; lia.
      * assert (past K (lift d) r < past K (lift c) r); [|by_cases; lia].
        apply past_rises; trivial. specialize (Hdown c d Hcd). unfold level in *. lia.
    + rewrite (telescope before _ _ _ Hlower), sum_zero. unfold before. by_cases; lia.
Qed.

(** The (x, y) order is the order of K x + y, for a large enough K. *)
Definition precedes (a b : point) : Prop := px a < px b \/ (px a = px b /\ py a < py b).

Lemma eventually_level a b : precedes a b -> eventually (fun K => level K 1 a < level K 1 b).
Proof. exists (Z.abs (py a - py b) + 1). unfold precedes, level in *. nia. Qed.

Theorem boundary_convex a z lower upper :
  chain a z lower -> (forall e, In e lower -> precedes (fst e) (snd e)) ->
  chain z a upper -> (forall e, In e upper -> precedes (snd e) (fst e)) ->
  exists K, convex K (lower ++ upper).
Proof.
  intros Hlower Hup Hupper Hdown.
  pose proof (eventually_all _ _ (fun e He => eventually_level _ _ (Hup e He))) as E1.
  pose proof (eventually_all _ _ (fun e He => eventually_level _ _ (Hdown e He))) as E2.
  destruct (eventually_some _ (eventually_and _ _ E1 E2)) as (K & _ & H1 & H2).
  exists K. apply (chains_convex K a z); trivial; intros c d Hcd.
  - apply (H1 _ Hcd).
  - specialize (H2 _ Hcd). unfold level in *. cbn [fst snd] in H2. lia.
Qed.
