(** A walk along a constraint: links that lead forward on its line, and arrive at its end. *)
From Coq Require Import ZArith List Lia.
From Flipcert Require Import Statements JS Meaning Facts Faces Progress.
Open Scope Z_scope.

(** x is a dart of the mesh from a to b, or from b to a. *)
Definition joins (m : Darts) (q : Question) (x : Z) (a b : point) : Prop :=
  0 < x <= last_dart q /\ (fpoint m x = a /\ fpoint m (next m x) = b \/ fpoint m x = b /\ fpoint m (next m x) = a).

Section Walk.
  Variables (m : Darts) (q : Question) (chains : array Z) (u v : point).

  (** The links from the first number to just before the second lead from the point to v. *)
  Inductive walk : Z -> point -> Z -> Prop :=
  | walk_ends link : walk link v link
  | walk_goes link here far stop :
      0 < distance2 u v -> joins m q (item chains link) here far ->
      orient u v here = 0 -> orient u v far = 0 -> progress u v here < progress u v far ->
      walk (link + 1) far stop -> walk link here stop.

  (** It only goes forward, so it never overshoots. *)
  Lemma walk_bounds link here stop : walk link here stop -> link <= stop /\ progress u v here <= distance2 u v.
  Proof. induction 1; pose proof (progress_of_ends u v); lia. Qed.

  Lemma walk_is_edges outer link here stop :
    Triangulated m q outer -> walk link here stop -> made_of_edges (mesh m q) here v.
  Proof.
    intros T. induction 1 as [|link here far stop apart [Hx ends] Hhere Hfar forward rest IH]; [constructor|].
    apply (along _ here far v (fpoint m (previous m (item chains link)))); trivial.
    - destruct ends as [[<- <-]|[<- <-]]; [left | right]; apply (has_face _ _ _ _ T); now exists (item chains link).
    - apply walk_bounds in rest. apply (between_by_progress u v); trivial; [apply ends_on_line|].
      pose proof (progress_of_ends u v). lia.
  Qed.

  Lemma walk_stays first here stop : walk first here stop -> 0 <= progress u v here ->
    forall link, first <= link < stop ->
    let x := item chains link in
    0 < x <= last_dart q /\ between u (fpoint m x) v /\ between u (fpoint m (next m x)) v.
  Proof.
    induction 1 as [first|first here far stop apart [Hx ends] Hhere Hfar forward rest IH];
      intros started link Hlink; [lia|].
    destruct (Z.eq_dec link first) as [->|]; [|apply IH; lia]. apply walk_bounds in rest.
    assert (between u here v /\ between u far v) as [] by (split; apply on_segment; trivial; lia).
    cbv zeta. now destruct ends as [[-> ->]|[-> ->]].
  Qed.
End Walk.
