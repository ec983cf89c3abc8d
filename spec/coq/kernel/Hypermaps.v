(** The paper's hypermaps and operations (its sections 3 and 4), as terms. There are no proofs here.
    The statements follow Dufourd and Bertot's; test/spec/hypermaps.coq.js holds them to those authors' answers. *)
From Coq Require Import ZArith Bool.
Require Import Flipcert.Statements.
Open Scope Z_scope.

(** * Free maps *)

(** Darts are positive, and 0 is the paper's [nil]. *)
Notation dart := Z (only parsing).

Inductive dim := zero | one.

Definition same_dim (j k : dim) : bool := match j, k with zero, zero | one, one => true | _, _ => false end.

Inductive fmap := V | Ins (m : fmap) (x : dart) (p : point) | L (m : fmap) (k : dim) (x y : dart).

(** * Observers *)

Fixpoint exd (m : fmap) (z : dart) : Prop :=
  match m with V => False | Ins m x _ => z = x \/ exd m z | L m _ _ _ => exd m z end.

Fixpoint fpoint (m : fmap) (z : dart) : point :=
  match m with V => P 0 0 | Ins m x p => if z =? x then p else fpoint m z | L m _ _ _ => fpoint m z end.

(** The target of the k-link from z, and the source of the k-link to z. *)
Fixpoint A (m : fmap) (k : dim) (z : dart) : dart :=
  match m with V => 0 | Ins m _ _ => A m k z | L m j x y => if same_dim j k && (z =? x) then y else A m k z end.

Fixpoint A_1 (m : fmap) (k : dim) (z : dart) : dart :=
  match m with V => 0 | Ins m _ _ => A_1 m k z | L m j x y => if same_dim j k && (z =? y) then x else A_1 m k z end.

Definition succ (m : fmap) (k : dim) (z : dart) : bool := negb (A m k z =? 0).
Definition pred (m : fmap) (k : dim) (z : dart) : bool := negb (A_1 m k z =? 0).

(** The last dart of the open k-path through z, and the first. *)
Fixpoint top (m : fmap) (k : dim) (z : dart) : dart :=
  match m with
  | V => 0
  | Ins m x _ => if z =? x then z else top m k z
  | L m j x y => let last := top m k z in if same_dim j k && (last =? x) then top m k y else last
  end.

Fixpoint bottom (m : fmap) (k : dim) (z : dart) : dart :=
  match m with
  | V => 0
  | Ins m x _ => if z =? x then z else bottom m k z
  | L m j x y => let first := bottom m k z in if same_dim j k && (first =? y) then bottom m k x else first
  end.

(** The closures, in which a path is a cycle; and the next dart in a face, and the one before. *)
Definition cA (m : fmap) (k : dim) (z : dart) : dart := if succ m k z then A m k z else bottom m k z.
Definition cA_1 (m : fmap) (k : dim) (z : dart) : dart := if pred m k z then A_1 m k z else top m k z.
Definition cF (m : fmap) (z : dart) : dart := cA_1 m one (cA_1 m zero z).
Definition cF_1 (m : fmap) (z : dart) : dart := cA m zero (cA m one z).

(** Repeating a step leads from x to this dart. With [cA m one] it is the paper's [expv], and with [cF m] its [expf]. *)
Inductive reaches (step : dart -> dart) (x : dart) : dart -> Prop :=
| at_once : reaches step x x
| one_more y : reaches step x y -> reaches step x (step y).

(** * Hypermaps *)

Definition prec_I (m : fmap) (x : dart) : Prop := 0 < x /\ ~ exd m x.

Definition prec_L (m : fmap) (k : dim) (x y : dart) : Prop :=
  exd m x /\ exd m y /\ succ m k x = false /\ pred m k y = false /\ cA m k x <> y.

Fixpoint inv_hmap (m : fmap) : Prop :=
  match m with V => True | Ins m x _ => inv_hmap m /\ prec_I m x | L m k x y => inv_hmap m /\ prec_L m k x y end.

(** * Operations *)

(** Removes the latest k-link from z. *)
Fixpoint B (m : fmap) (k : dim) (z : dart) : fmap :=
  match m with
  | V => V
  | Ins m x p => Ins (B m k z) x p
  | L m j x y => if same_dim j k && (z =? x) then m else L (B m k z) j x y
  end.

(** Moves z to another point. *)
Fixpoint Chp (m : fmap) (z : dart) (q : point) : fmap :=
  match m with
  | V => V
  | Ins m x p => if z =? x then Ins m x q else Ins (Chp m z q) x p
  | L m j x y => L (Chp m z q) j x y
  end.

(** Leaves the orbit of x open after x instead. *)
Definition Shift (m : fmap) (k : dim) (x : dart) : fmap := L (B m k x) k (top m k x) (bottom m k x).

Definition prec_Split (m : fmap) (k : dim) (x y : dart) : Prop := exd m x /\ x <> y /\ reaches (cA m k) x y.

Definition Split (m : fmap) (k : dim) (x y : dart) : fmap :=
  if succ m k x then if succ m k y then B (Shift m k x) k y else B m k x else B m k y.

Definition prec_Merge (m : fmap) (k : dim) (x y : dart) : Prop := exd m x /\ exd m y /\ ~ reaches (cA m k) x y.

Definition Merge (m : fmap) (k : dim) (x y : dart) : fmap :=
  let m1 := if pred m k y then Shift m k (A_1 m k y) else m in
  let m2 := if succ m1 k x then Shift m1 k x else m1 in
  L m2 k x y.

(** In a vertex of one or two darts, the next dart is also the one before. *)
Definition has_three_darts (m : fmap) (x : dart) : Prop := cA m one x <> cA_1 m one x.

Definition prec_Flip (m : fmap) (x : dart) : Prop :=
  let y := cA m zero x in
  exd m x /\ ~ reaches (cF m) x y /\ ~ reaches (cA m one) x y /\ has_three_darts m x /\ has_three_darts m y.

Definition Flip (m : fmap) (x : dart) : fmap :=
  let y := cA m zero x in
  let x_1 := cA_1 m one x in
  let y_1 := cA_1 m one y in
  let xff := cF m y_1 in
  let yff := cF m x_1 in
  let m1 := Split m one x x_1 in
  let m2 := Split m1 one y y_1 in
  let m3 := Merge m2 one xff x in
  let m4 := Merge m3 one yff y in
  Chp (Chp m4 x (fpoint m xff)) y (fpoint m yff).
