(** * The derived equation

    Either it is the recurrence, which is compared with ours run by run, or it is a closed form, which is
    reached by carrying two neighbouring flows across the runs. *)

Definition reaches_zero s f runs depth := on_runs (obeys s f) runs /\ f (depth + 1)%Z = 0.

Lemma same_solutions (P Q : (Z -> R) -> Prop) : (forall f, P f <-> Q f) -> (exists f, P f) <-> exists f, Q f.
Proof. firstorder. Qed.

Lemma both (A B C D : Prop) : (A <-> C) -> (B <-> D) -> A /\ B <-> C /\ D.
Proof. tauto. Qed.

Lemma same_equation d e p q x y : 0 < d -> 0 < e -> e * (p - q) = d * (x - y) -> p = q <-> x = y.
Proof. intros d_positive e_positive multiples. split; intros ->; nra. Qed.

Lemma same_on_run s f first last links rest depth (row : Z -> Prop) (later : Prop) :
  (forall i, row i <-> obeys s f i (links i)) -> (later <-> reaches_zero s f rest depth) ->
  (forall i, (first <= i <= last)%Z -> row i) /\ later <->
    reaches_zero s f (Run first last links :: rest) depth.
Proof. intros same ->. unfold reaches_zero. simpl. firstorder. Qed.

Lemma same_on_link s f before i after links rest depth (row later : Prop) :
  (before = i - 1 /\ after = i + 1)%Z ->
  (let a := fan_out (links i) in let b := fan_in (links i) in
   row <-> b * f after = (a + b) * s * f i - a * f before) ->
  (later <-> reaches_zero s f rest depth) ->
  row /\ later <-> reaches_zero s f (Run i i links :: rest) depth.
Proof.
  intros [-> ->] same ->. cbv zeta in same. rewrite same. unfold reaches_zero. simpl. split.
  - intros (? & ? & ?). repeat split; try easy. intros j only. now replace j with i by lia.
  - intros ((here & ?) & ?). repeat split; try easy. apply here. lia.
Qed.

Lemma same_at_end s f depth beyond : beyond = (depth + 1)%Z -> f beyond = 0 <-> reaches_zero s f [] depth.
Proof. intros ->. unfold reaches_zero. simpl. tauto. Qed.

(* Two equations for the next flow are the same, given its coefficient d in the derived one. *)
Ltac same_row d :=
  cbv [obeys fan_out fan_in];
  lazymatch goal with |- _ <-> ?e * _ = _ => apply (same_equation d e); [positive | positive | ring] end.
Ltac same_link before after d := apply (same_on_link _ _ before _ after); [lia | same_row d |].

(* The two flows before link i + 1 are x and y, up to a positive factor. *)
Definition proportional (f : Z -> R) i x y := exists c, 0 < c /\ f (i - 1)%Z = c * x /\ f i = c * y.
(* From there, the last flow vanishes just when this value does. *)
Definition decides s depth i runs x y value := forall f,
  on_runs (obeys s f) runs -> proportional f i x y -> value = 0 <-> f (depth + 1)%Z = 0.

Lemma roots_by_value c s value : sound c ->
  (forall f, flows c s f -> value = 0 <-> f (finish c + 1)%Z = 0) -> value = 0 <-> is_root c s.
Proof.
  intros c_sound same. destruct (continuous_flows c c_sound) as (F & flowing & _). split.
  - intros zero. exists (fun i => F i s). split; [easy | now apply (same _ (flowing s))].
  - intros (f & f_flows & zero). now apply (same f).
Qed.

Lemma decides_link s depth i next last links rest x y value :
  let a := IZR (fan_out (links i)) in let b := IZR (fan_in (links i)) in
  (next = i + 1 /\ i <= last)%Z -> 0 < b ->
  (forall z, z = (a + b) * s * y - a * x ->
     decides s depth next (Run next last links :: rest) (b * y) z value) ->
  decides s depth i (Run i last links :: rest) x y value.
Proof.
  intros a b [-> within] b_positive deciding f [rule later] (c & ? & before & here).
  apply (deciding _ eq_refl).
  - split; [intros; apply rule; lia | easy].
  - specialize (rule i ltac:(lia)). unfold obeys in rule. fold a b in rule. rewrite before, here in rule.
    exists (c / b). rewrite Z.add_simpl_r, here. split; [positive|].
    split; [|apply Rmult_eq_reg_l with b; [rewrite rule | lra]]; field; lra.
Qed.

Lemma decides_next_run s depth i run rest x y value :
  decides s depth i rest x y value -> decides s depth i (run :: rest) x y value.
Proof. destruct run. intros deciding f [_ later]. now apply deciding. Qed.

Lemma decides_end s depth i x y value multiplier scale :
  i = (depth + 1)%Z -> 0 < multiplier -> 0 < scale -> multiplier * y = scale * value ->
  decides s depth i [] x y value.
Proof.
  intros -> multiplier_positive scale_positive multiples f _ (c & ? & _ & ->).
  split; intros zero; [replace y with 0 by (subst; nra); ring | replace y with 0 in multiples; nra].
Qed.

(* `next` is the number of the link after this one. Its flow gets a name, which keeps all terms short. *)
Tactic Notation "cross_link" constr(next) "as" ident(flow) ident(rule) :=
  apply (decides_link _ _ _ next); cbv [fan_out fan_in]; [lia | positive | intros flow rule].
Ltac next_run := apply decides_next_run.
