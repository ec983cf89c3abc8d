(** Sums over lists, and properties that hold for all large enough integers. *)
From Coq Require Import ZArith List Lia Permutation.
Import ListNotations.
Open Scope Z_scope.

Fixpoint sum {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma sum_app f l m : sum f (l ++ m) = sum f l + sum f m.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_map {B} (h : B -> A) f (l : list B) : sum f (map h l) = sum (fun x => f (h x)) l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_flat_map {B} (h : B -> list A) f (l : list B) :
    sum f (flat_map h l) = sum (fun x => sum f (h x)) l.
  Proof. induction l; cbn; rewrite ?sum_app; lia. Qed.

  Lemma sum_permutation f l m : Permutation l m -> sum f l = sum f m.
  Proof. induction 1; cbn; lia. Qed.

  Lemma sum_plus f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof.
    induction l as [|x l IH]; cbn; intros H; [lia|].
    apply Z.add_le_mono; auto.
  Qed.

  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. intros H. apply Z.le_antisymm; apply sum_le; intros x Hx; rewrite (H x Hx); lia. Qed.

  Lemma sum_zero l : sum (fun _ => 0) l = 0.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intros H. rewrite <- (sum_zero l). now apply sum_le. Qed.

  Lemma sum_positive f l : 0 < sum f l -> exists x, In x l /\ 0 < f x.
  Proof.
    induction l as [|x l IH]; cbn; intros H; [lia|].
    destruct (Z_lt_le_dec 0 (f x)); [eauto|]. destruct IH as (y & ? & ?); [lia | eauto].
  Qed.

  Lemma term_le_sum f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
  Proof.
    intros H Hx. destruct (in_split _ _ Hx) as (front & back & ->). rewrite sum_app. cbn.
    assert (0 <= sum f front /\ 0 <= sum f back); [|lia].
    split; apply sum_nonneg; auto with datatypes.
  Qed.

  (** Where terms are not negative and sum to at most 1, no two of them are 1. *)
  Lemma at_most_one (W : Type) (weight : W -> A -> Z) (Q : A -> A -> Prop) l :
    (forall w x, In x l -> 0 <= weight w x) -> (forall w, sum (weight w) l <= 1) ->
    (forall x y, In x l -> In y l -> (forall w, weight w x + weight w y <= 1) -> Q x y) ->
    ForallOrdPairs Q l.
  Proof.
    induction l as [|x l IH]; intros Hpos Hsum HQ; constructor.
    - apply Forall_forall. intros y Hy. apply HQ; auto with datatypes. intros w.
      specialize (Hsum w). cbn in Hsum.
      assert (weight w y <= sum (weight w) l) by (apply term_le_sum; auto with datatypes). lia.
    - apply IH; auto with datatypes. intros w.
      specialize (Hsum w). specialize (Hpos w x (in_eq _ _)). cbn in Hsum. lia.
  Qed.
End Sums.

Definition eventually (Q : Z -> Prop) : Prop := exists least, forall n, least <= n -> Q n.

Lemma eventually_and Q Q' : eventually Q -> eventually Q' -> eventually (fun n => Q n /\ Q' n).
Proof. intros [a Ha] [b Hb]. exists (Z.max a b). split; [apply Ha | apply Hb]; lia. Qed.

Lemma eventually_all {A} (Q : A -> Z -> Prop) l :
  (forall x, In x l -> eventually (Q x)) -> eventually (fun n => forall x, In x l -> Q x n).
Proof.
  induction l as [|x l IH]; intros H; [now exists 0|].
  destruct (eventually_and _ _ (H x (in_eq _ _)) (IH (fun y Hy => H y (in_cons _ _ _ Hy)))) as [m Hm].
  exists m. intros n Hn y [<-|Hy]; destruct (Hm n Hn); auto.
Qed.

Lemma eventually_some Q : eventually Q -> exists n, 0 < n /\ Q n.
Proof. intros [m Hm]. exists (Z.max m 1). split; [|apply Hm]; lia. Qed.

(** n * a + b has the sign of a; or, if a is 0, of b. *)
Definition leads (a b sum : Z) : Prop := (0 < a -> 0 < sum) /\ (a < 0 -> sum < 0) /\ (a = 0 -> sum = b).

Lemma eventually_leads a b : eventually (fun n => leads a b (n * a + b)).
Proof. exists (Z.abs b + 1). unfold leads. nia. Qed.
