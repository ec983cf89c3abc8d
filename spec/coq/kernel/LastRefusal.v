(** The refusal no_dart_illegal comes last: nothing that judgeTriangulation calls can throw it. *)
From Coq Require Import ZArith.
From Flipcert Require Import JS.
From Flipcert Require Kernel.

Definition is_early {A} (run : outcome A) : Prop := run <> Refused "no_dart_illegal".

Lemma early_bind {A B} (run : outcome A) (rest : A -> outcome B) :
  is_early run -> (forall a, is_early (rest a)) -> is_early (bind run rest).
Proof. unfold is_early. destruct run; cbn; trivial; congruence. Qed.

Lemma early_let {A B} (value : A) (rest : A -> outcome B) : (forall a, is_early (rest a)) -> is_early (let a := value in rest a).
Proof. intros H. apply H. Qed.

Lemma early_if {A} (test : bool) (yes no : outcome A) : is_early yes -> is_early no -> is_early (if test then yes else no).
Proof. now destruct test. Qed.

Lemma early_whole n : is_early (whole n).
Proof. now apply early_if. Qed.

Lemma early_loop {S R} from to (state : S) body (after : S -> outcome R) :
  (forall i s, is_early (body i s)) -> (forall s, is_early (after s)) -> is_early (loop from to state body after).
Proof.
  intros Hbody Hafter. do 2 (apply early_bind; [apply early_whole | intros _]).
  generalize (Z.to_nat (to - from)). intros n. revert from state.
  induction n as [|n IH]; intros i s; cbn [turns]; [trivial|]. apply early_bind; [trivial | now intros [|]].
Qed.

Ltac head_of term := lazymatch term with ?f _ => head_of f | _ => term end.

(** Goes through every branch of every call, with no regard to values. *)
Ltac search :=
  cbv beta;
  lazymatch goal with
  | |- forall _, _ => intro
  | |- is_early (bind _ _) => apply early_bind
  | |- is_early (loop _ _ _ _ _) => apply early_loop
  | |- is_early (let a := ?value in @?rest a) => apply (early_let value rest)
  | |- is_early (if _ then _ else _) => apply early_if
  | |- is_early (match ?state with pair _ _ => _ end) => destruct state
  | |- is_early (Done _) => discriminate
  | |- is_early (Refused _) => discriminate
  | |- is_early Stuck => discriminate
  | |- is_early ?call => let f := head_of call in cbv delta [f]
  end.

Lemma judgeTriangulation_is_early m q e : is_early (Kernel.judgeTriangulation m q e).
Proof. repeat search. Qed.

Theorem last_refusal m q e :
  Kernel.judge m q e = Refused "no_dart_illegal" -> exists links, Kernel.judgeTriangulation m q e = Done links.
Proof.
  pose proof (judgeTriangulation_is_early m q e) as early. unfold Kernel.judge.
  destruct (Kernel.judgeTriangulation m q e); [eauto | contradiction | discriminate].
Qed.
