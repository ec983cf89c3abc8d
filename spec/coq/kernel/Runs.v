(** Rules for [ensures], one for each construct of the subset. *)
From Coq Require Import ZArith List Lia.
From Coq Require FinFun.
From Flipcert Require Import JS Meaning.
Open Scope Z_scope.

Lemma weaken {A} (run : outcome A) (Q Q' : A -> Prop) : ensures run Q -> (forall a, Q a -> Q' a) -> ensures run Q'.
Proof. destruct run; cbn; auto. Qed.

Lemma ensures_bind {A B} (run : outcome A) (rest : A -> outcome B) Q :
  ensures run (fun a => ensures (rest a) Q) -> ensures (bind run rest) Q.
Proof. now destruct run. Qed.

(** For a call of a function whose specification is known. *)
Lemma ensures_call {A B} {run : outcome A} {Q} (known : ensures run Q) (rest : A -> outcome B) Q' :
  (forall a, Q a -> ensures (rest a) Q') -> ensures (bind run rest) Q'.
Proof. intros H. apply ensures_bind, (weaken _ _ _ known H). Qed.

Lemma read_done {A} (a : array A) i : 0 <= i < size a -> read a i = Done (item a i).
Proof. intros [H1%Z.leb_le H2%Z.ltb_lt]. unfold read. now rewrite H1, H2. Qed.

Lemma whole_done n : - 2 ^ 53 < n < 2 ^ 53 -> whole n = Done n.
Proof. intros H. unfold whole. destruct (Z.ltb_spec (Z.abs n) (2 ^ 53)); [reflexivity | lia]. Qed.

Lemma remainder_done a b : 0 <= a -> 0 < b -> remainder a b = Done (a mod b).
Proof. intros H1%Z.leb_le H2%Z.ltb_lt. unfold remainder. now rewrite H1, H2. Qed.

Lemma size_nonneg {A} (a : array A) : 0 <= size a.
Proof. apply N2Z.is_nonneg. Qed.

Lemma ensures_loop {S R} (Inv : Z -> S -> Prop) from to state body (after : S -> outcome R) Q :
  0 <= from < 2 ^ 53 -> 0 <= to < 2 ^ 53 -> Inv from state ->
  (forall i s, from <= i < to -> Inv i s ->
   ensures (body i s) (fun t => match t with Next s' => Inv (i + 1) s' | Return r => Q r end)) ->
  (forall s, Inv (Z.max from to) s -> ensures (after s) Q) ->
  ensures (loop from to state body after) Q.
Proof.
  intros Hfrom Hto Hstart Hbody Hafter. unfold loop. rewrite !whole_done by lia. cbn [bind].
  enough (H : forall n i s, from <= i -> i + Z.of_nat n = Z.max from to -> Inv i s -> ensures (turns n i s body after) Q)
    by (apply H; trivial; lia).
  induction n as [|n IH]; intros i s Hi E H; cbn [turns].
  - apply Hafter. now replace (Z.max from to) with i by lia.
  - apply (ensures_call (Hbody i s ltac:(lia) H)). intros [s'|r] H'; [apply IH; trivial; lia | exact H'].
Qed.

Lemma in_range x from to : In x (range from to) <-> from <= x < to.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & H%in_seq). lia.
  - exists (Z.to_nat (x - from)). rewrite in_seq. lia.
Qed.

Lemma range_empty from to : to <= from -> range from to = nil.
Proof. intros H. unfold range. now replace (Z.to_nat (to - from)) with O by lia. Qed.

Lemma range_snoc from to : from <= to -> range from (to + 1) = range from to ++ to :: nil.
Proof.
  intros H. unfold range. replace (Z.to_nat (to + 1 - from)) with (S (Z.to_nat (to - from))) by lia.
  rewrite seq_S, map_app. cbn [map]. do 2 f_equal. lia.
Qed.

Lemma range_split from middle to : from <= middle <= to -> range from to = range from middle ++ range middle to.
Proof.
  intros [H1 H2]. pattern to. apply Z.le_ind with (n := middle); trivial; [now intros ? ? ->| |].
  - now rewrite (range_empty middle middle), app_nil_r by lia.
  - intros n Hn IH. unfold Z.succ. now rewrite !range_snoc, IH, app_assoc by lia.
Qed.

Lemma range_distinct from to : NoDup (range from to).
Proof. apply FinFun.Injective_map_NoDup; [intros i j; lia | apply seq_NoDup]. Qed.

Lemma ensures_read {A} (a : array A) i (Q : A -> Prop) : 0 <= i < size a -> Q (item a i) -> ensures (read a i) Q.
Proof. now intros ->%read_done. Qed.

Lemma ensures_whole n (Q : Z -> Prop) : - 2 ^ 53 < n < 2 ^ 53 -> Q n -> ensures (whole n) Q.
Proof. now intros ->%whole_done. Qed.

Lemma ensures_remainder a b (Q : Z -> Prop) : 0 <= a /\ 0 < b -> Q (a mod b) -> ensures (remainder a b) Q.
Proof. intros [Ha Hb]. now rewrite remainder_done. Qed.

(** Runs one construct that is no call and no loop. [bounds] must show that it is not stuck. *)
Ltac step bounds :=
  cbv beta zeta;
  lazymatch goal with
  | |- ensures (bind _ _) _ => apply ensures_bind
  | |- ensures (Done ?a) ?Q => change (Q a); cbv beta
  | |- ensures (Refused _) _ => exact I
  | |- ensures (read _ _) _ => apply ensures_read; [solve [bounds]|]
  | |- ensures (whole _) _ => apply ensures_whole; [solve [bounds]|]
  | |- ensures (remainder _ _) _ => apply ensures_remainder; [solve [bounds]|]
  | |- ensures (if true then ?yes else _) ?Q => change (ensures yes Q)
  | |- ensures (if false then _ else ?no) ?Q => change (ensures no Q)
  | |- ensures (if ?test then _ else _) _ => destruct test eqn:?
  end.

(** Runs a call by its specification, whose hypotheses [bounds] must show. *)
Ltac call specification bounds := eapply weaken; [eapply specification; solve [bounds] | cbv beta].
