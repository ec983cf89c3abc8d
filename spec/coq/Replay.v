(** Replays a certificate's flips. Nothing is proved of this: the checker tests its result afresh,
    and Kept.v compares that with the start. *)
From Coq Require Import ZArith List Bool FMapPositive.
From Flipcert Require Import Statements Tiling Tables.
Import ListNotations.
Open Scope Z_scope.

(** A dart's first point, the next dart in its face, and its twin if its edge may be flipped. *)
Record dart := { origin : point; next : positive; twin : option positive }.
Definition state : Type := PositiveMap.t dart.

Notation "x <- a ;; b" := (match a with Some x => b | None => None end)
  (at level 61, a at next level, right associativity).

(** Dart 3t + i + 1 leaves corner i of triangle t. With each edge: its dart, and the next. *)
Fixpoint numbered (mesh : list triangle) (x : positive) : list (edge * (positive * positive)) :=
  match mesh with
  | [] => []
  | (a, b, c) :: rest =>
      ((a, b), (x, x + 1)) :: ((b, c), (x + 1, x + 2)) :: ((c, a), (x + 2, x)) :: numbered rest (x + 3)
  end%positive.

Definition initial (fixed : edge -> bool) (mesh : list triangle) : state :=
  let all := numbered mesh 1 in
  let by_edge := table_of all in
  let twin_of e := if fixed e then None else option_map fst (lookup by_edge (swap e)) in
  fold_left (fun s '(e, (x, after)) => PositiveMap.add x (Build_dart (fst e) after (twin_of e)) s)
    all (PositiveMap.empty _).

(** As in the paper, x runs from p to q with r on its left and s on its right, and must be illegal. *)
Definition Flip (m : state) (x : positive) : option state :=
  let get z := PositiveMap.find z m in
  pq <- get x ;; y <- twin pq ;; qp <- get y ;;
  qr <- get (next pq) ;; rp <- get (next qr) ;; ps <- get (next qp) ;; sq <- get (next ps) ;;
  let put z old from after := PositiveMap.add z (Build_dart (origin from) after (twin old)) in
  if 0 <? circle (origin pq) (origin qp) (origin rp) (origin sq) then
    Some (put x pq rp (next ps) (put (next ps) sq sq (next pq) (put (next pq) qr qr x
         (put y qp sq (next qr) (put (next qr) rp rp (next qp) (put (next qp) ps ps y m))))))
  else None.

(** The face of x, if x is its least dart. *)
Definition face (m : state) (x : positive) : option triangle :=
  a <- PositiveMap.find x m ;; b <- PositiveMap.find (next a) m ;; c <- PositiveMap.find (next b) m ;;
  if (x <? next a)%positive && (x <? next b)%positive then Some (origin a, origin b, origin c) else None.

Definition replay (fixed : edge -> bool) (mesh : list triangle) (flips : list Z) : option (list triangle) :=
  let step m z := match m, z with Some m, Zpos x => Flip m x | _, _ => None end in
  m <- fold_left step flips (Some (initial fixed mesh)) ;;
  Some (flat_map (fun '(_, (x, _)) => match face m x with Some t => [t] | None => [] end) (numbered mesh 1)).
