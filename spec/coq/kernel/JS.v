(** What the subset of TypeScript means. The translator writes in these terms, and both are trusted. *)
From Coq Require Import ZArith Floats.
From Coq Require Import String.
Export String.StringSyntax.
Open Scope Z_scope.

(** A run returns, throws, or comes to something that this file gives no meaning: JavaScript would go on there,
    with [undefined] or a rounded index. So a theorem must show that a run is never [Stuck]. *)
Inductive outcome (A : Type) := Done (value : A) | Refused (name : string) | Stuck.
Arguments Done {A}.
Arguments Refused {A} name%string.
Arguments Stuck {A}.

Definition bind {A B} (first : outcome A) (rest : A -> outcome B) : outcome B :=
  match first with Done a => rest a | Refused name => Refused name | Stuck => Stuck end.

Notation "'do' x <- first ; rest" := (bind first (fun x => rest))
  (at level 200, x name, first at level 100, rest at level 200).

(** A typed array, of any size. Nothing is assumed of its items, not even that they fit in 32 bits. *)
Record array (A : Type) := { count : N; item : Z -> A }.
Arguments count {A}.
Arguments item {A}.

Definition size {A} (a : array A) : Z := Z.of_N (count a).

Definition read {A} (a : array A) (i : Z) : outcome A :=
  if andb (0 <=? i) (i <? size a) then Done (item a i) else Stuck.

(** To an Int32Array. JavaScript would drop a write out of range, and wrap a value that does not fit. *)
Definition write (a : array Z) (i value : Z) : outcome (array Z) :=
  if andb (andb (0 <=? i) (i <? size a)) (Z.abs value <? 2 ^ 31)
  then Done {| count := count a; item j := if j =? i then value else item a j |} else Stuck.

Definition isInteger (n : Z) : bool := true.

(** A sum, difference or product of whole doubles is exact if it is this small. *)
Definition whole (n : Z) : outcome Z := if Z.abs n <? 2 ^ 53 then Done n else Stuck.

Definition remainder (a b : Z) : outcome Z := if andb (0 <=? a) (0 <? b) then Done (a mod b) else Stuck.

Notation bigint := Z (only parsing).

Definition isFinite (x : float) : bool :=
  match Prim2SF x with S754_zero _ | S754_finite _ _ _ => true | _ => false end.

(** The value of a finite double times 2^1074, which is whole. *)
Definition scaled (x : float) : Z :=
  match Prim2SF x with
  | S754_finite negative mantissa exponent =>
      (if negative then Z.neg mantissa else Z.pos mantissa) * 2 ^ (exponent + 1074)
  | _ => 0
  end.

Definition BigInt (x : float) : outcome Z :=
  if andb (isFinite x) (scaled x mod 2 ^ 1074 =? 0) then Done (scaled x / 2 ^ 1074) else Refused "RangeError".

(** How a turn of a loop ends: with the variables for the next, or with the function's result. *)
Inductive turn (S R : Type) := Next (state : S) | Return (result : R).
Arguments Next {S R}.
Arguments Return {S R}.

Fixpoint turns {S R} (left : nat) (i : Z) (state : S) (body : Z -> S -> outcome (turn S R)) (after : S -> outcome R) :=
  match left with
  | O => after state
  | Datatypes.S left' =>
      do t <- body i state;
      match t with Next state' => turns left' (i + 1) state' body after | Return result => Done result end
  end.

Definition loop {S R} (from to : Z) (state : S) body (after : S -> outcome R) : outcome R :=
  do _ <- whole from; do _ <- whole to; turns (Z.to_nat (to - from)) from state body after.

Notation "statement >> after" := (statement after) (at level 90, after at level 200, only parsing).
