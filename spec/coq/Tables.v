(** Finite maps keyed by points and edges, and a test for permutations.

    Keys are injective, but no proof needs that: a lookup checks what it finds, so a clash could only make
    the checker refuse. *)
From Coq Require Import ZArith List Bool FMapPositive Mergesort Orders Permutation Lia.
From Flipcert Require Import Statements.
Import ListNotations.
Open Scope Z_scope.

Definition point_eqb (p q : point) : bool := (px p =? px q) && (py p =? py q).
Definition edge_eqb (e f : edge) : bool := point_eqb (fst e) (fst f) && point_eqb (snd e) (snd f).
Definition triangle_eqb (s t : triangle) : bool := edge_eqb (fst s) (fst t) && point_eqb (snd s) (snd t).

Fixpoint list_eqb {A} (eqb : A -> A -> bool) (l m : list A) : bool :=
  match l, m with
  | [], [] => true
  | x :: l', y :: m' => eqb x y && list_eqb eqb l' m'
  | _, _ => false
  end.

Lemma point_eq p q : point_eqb p q = true -> p = q.
Proof. destruct p, q. unfold point_eqb. cbn. rewrite andb_true_iff, !Z.eqb_eq. now intros [-> ->]. Qed.

Lemma edge_eq e f : edge_eqb e f = true -> e = f.
Proof. destruct e, f. intros [H1%point_eq H2%point_eq]%andb_prop. cbn in *. congruence. Qed.

Lemma triangle_eq s t : triangle_eqb s t = true -> s = t.
Proof. destruct s, t. intros [H1%edge_eq H2%point_eq]%andb_prop. cbn in *. congruence. Qed.

Lemma list_eq {A} (eqb : A -> A -> bool) :
  (forall x y, eqb x y = true -> x = y) -> forall l m, list_eqb eqb l m = true -> l = m.
Proof.
  intros H. induction l as [|x l IH]; destruct m; try easy. intros [->%H ->%IH]%andb_prop. reflexivity.
Qed.

(** Each bit of n behind a 1, then a 0, then the rest. *)
Fixpoint prefix (n rest : positive) : positive :=
  match n with xH => rest~0 | n~0 => (prefix n rest)~0~1 | n~1 => (prefix n rest)~1~1 end%positive.

Definition integer_key (z : Z) : positive -> positive :=
  prefix match z with Z0 => 1 | Zpos n => n~0 | Zneg n => n~1 end%positive.

Definition point_key (p : point) (rest : positive) : positive := integer_key (px p) (integer_key (py p) rest).
Definition edge_key (e : edge) : positive := point_key (fst e) (point_key (snd e) 1).

(** A list of edges with values, for lookup by edge. *)
Definition table (A : Type) : Type := PositiveMap.t (edge * A).

Definition table_of {A} (entries : list (edge * A)) : table A :=
  fold_right (fun entry => PositiveMap.add (edge_key (fst entry)) entry) (PositiveMap.empty _) entries.

Definition lookup {A} (t : table A) (e : edge) : option A :=
  match PositiveMap.find (edge_key e) t with
  | Some (found, value) => if edge_eqb found e then Some value else None
  | None => None
  end.

Definition is_key {A} (t : table A) (e : edge) : bool := if lookup t e then true else false.

Lemma lookup_sound {A} (entries : list (edge * A)) e value :
  lookup (table_of entries) e = Some value -> In (e, value) entries.
Proof.
  unfold lookup. destruct PositiveMap.find as [[found v]|] eqn:F; [|easy].
  destruct edge_eqb eqn:E; [|easy]. apply edge_eq in E. intros [= <-]. subst found.
  revert F. generalize (edge_key e). intros k. induction entries as [|entry entries IH]; cbn [table_of fold_right].
  - now rewrite PositiveMap.gempty.
  - destruct (Pos.eq_dec k (edge_key (fst entry))) as [->|Hk].
    + rewrite PositiveMap.gss. intros [= ->]. now left.
    + rewrite PositiveMap.gso by trivial. right. auto.
Qed.

(** Whether every point of the first list is in the second. *)
Definition subset (l m : list point) : bool :=
  let origin := P 0 0 in
  let t := table_of (map (fun p => ((p, origin), tt)) m) in
  forallb (fun p => is_key t (p, origin)) l.

Lemma subset_sound l m : subset l m = true -> incl l m.
Proof.
  intros H p Hp. apply (proj1 (forallb_forall _ _) H) in Hp. unfold is_key in Hp.
  destruct lookup eqn:E; [|easy]. apply lookup_sound, in_map_iff in E. now destruct E as (q & [= <- _] & ?).
Qed.

Module ByKey <: TotalLeBool.
  Definition t : Set := positive * edge.
  Definition leb (x y : t) : bool := (fst x <=? fst y)%positive.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. rewrite !Pos.leb_le. lia. Qed.
End ByKey.
Module Sorter := Sort ByKey.

Definition sorted (l : list edge) : list edge := map snd (Sorter.sort (map (fun e => (edge_key e, e)) l)).
Definition same_edges (l m : list edge) : bool := list_eqb edge_eqb (sorted l) (sorted m).

Lemma same_edges_sound l m : same_edges l m = true -> Permutation l m.
Proof.
  assert (S : forall l, Permutation l (sorted l)).
  { intros k. unfold sorted. rewrite <- Sorter.Permuted_sort, map_map. cbn. now rewrite map_id. }
  intros H%(list_eq _ edge_eq). now rewrite (S l), H, <- (S m).
Qed.
