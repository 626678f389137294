(** * The recurrence and its largest root

    f_i is the total flow across link i of one leaf. The core fixes the first two flows, each link gives
    the next, and s is a root when nothing flows beyond the last layer. *)

Definition obeys s (f : Z -> R) i l :=
  fan_in l * f (i + 1)%Z = (fan_out l + fan_in l) * s * f i - fan_out l * f (i - 1)%Z.

Record chain := Chain { start : Z; slope : Z; finish : Z; link_of : Z -> link }.
Definition sound c := (start c <= finish c /\ 2 <= slope c /\
  forall i, start c < i <= finish c -> 0 < fan_out (link_of c i) /\ 0 < fan_in (link_of c i))%Z.
Definition flows c s (f : Z -> R) :=
  f (start c) = 1 /\ 2 * f (start c + 1)%Z = 2 + slope c * (s - 1) /\
  forall i, (start c < i <= finish c)%Z -> obeys s f i (link_of c i).
Definition is_root c s := exists f, flows c s f /\ f (finish c + 1)%Z = 0.
Definition positive_upto c (f : Z -> R) j := forall i, (start c <= i <= j)%Z -> 0 < f i.
(* The root at which every flow is positive. *)
Definition leading_root c s :=
  sound c /\ 0 <= s < 1 /\ exists f, flows c s f /\ f (finish c + 1)%Z = 0 /\ positive_upto c f (finish c).

Section Chain.
Variable c : chain.
Hypothesis c_sound : sound c.

Lemma slope_at_least_two : 2 <= slope c.
Proof. apply IZR_le, c_sound. Qed.

Lemma degrees_positive i :
  (start c < i <= finish c)%Z -> 0 < fan_out (link_of c i) /\ 0 < fan_in (link_of c i).
Proof. intros between. split; now apply IZR_lt, c_sound. Qed.

Lemma next_flow s f i : flows c s f -> (start c <= i < finish c)%Z ->
  let a := IZR (fan_out (link_of c (i + 1))) in let b := IZR (fan_in (link_of c (i + 1))) in
  0 < a /\ 0 < b /\ b * f (i + 1 + 1)%Z = (a + b) * s * f (i + 1)%Z - a * f i.
Proof.
  intros (_ & _ & rule) between. specialize (rule (i + 1)%Z ltac:(lia)). unfold obeys in rule.
  rewrite Z.add_simpl_r in rule. now destruct (degrees_positive (i + 1) ltac:(lia)).
Qed.

(* The flows exist for every s, and depend on it continuously. *)
Lemma continuous_flows : exists F : Z -> R -> R,
  (forall s, flows c s (fun i => F i s)) /\ forall i, (start c <= i)%Z -> continuity (F i).
Proof.
  pose (next i (two : (R -> R) * (R -> R)) :=
    let a := fan_out (link_of c (i + 1)) in let b := fan_in (link_of c (i + 1)) in
    (snd two, fun s => ((a + b) * s * snd two s - a * fst two s) * / b)).
  destruct (recursion (start c) (fun _ => 1, fun s => (2 + slope c * (s - 1)) * / 2) next)
    as (F & base & rule).
  exists (fun i => fst (F i)). split.
  - intros s. repeat split; [now rewrite base | rewrite rule, base by lia; simpl; field |].
    intros i between. destruct (degrees_positive i between). unfold obeys.
    replace (F (i + 1)%Z) with (next i (F i)) by (symmetry; apply rule; lia).
    replace (F i) with (next (i - 1)%Z (F (i - 1)%Z)) by (rewrite <- rule, Z.sub_add by lia; easy).
    simpl. rewrite Z.sub_add. field. lra.
  - enough (both : forall i, (start c <= i)%Z -> continuity (fst (F i)) /\ continuity (snd (F i)))
      by apply both.
    apply upward; [rewrite base | intros i later []; rewrite rule by easy]; simpl; split; continuous.
Qed.

Lemma flows_at_one f : flows c 1 f -> forall j, (start c <= j)%Z -> (j <= finish c)%Z ->
  f j = 1 /\ f (j + 1)%Z = 1.
Proof.
  intros flowing. refine (upward _ _ _ _); [destruct flowing as (? & ? & _); lra|].
  intros j later IH within. destruct (IH ltac:(lia)) as [before here].
  destruct (next_flow 1 f j flowing ltac:(lia)) as (_ & ? & rule). rewrite before, here in rule. nra.
Qed.

(* While the flows are positive, the ratio of each to the one before grows with s. *)
Lemma ratios_grow s t f g : s < t -> flows c s f -> flows c t g ->
  forall j, (start c <= j)%Z -> (j <= finish c)%Z -> positive_upto c f j ->
  positive_upto c g j /\ f (j + 1)%Z * g j < g (j + 1)%Z * f j.
Proof.
  intros larger f_flows g_flows. refine (upward _ _ _ _).
  - intros _ _. destruct f_flows as (-> & ? & _), g_flows as (g_start & ? & _). split.
    + intros i only. replace i with (start c) by lia. lra.
    + rewrite g_start. pose proof slope_at_least_two. nra.
  - intros j later IH within f_positive.
    destruct IH as [g_positive ratio]; [lia | intros i ?; apply f_positive; lia |].
    pose proof (f_positive j ltac:(lia)). pose proof (f_positive (j + 1)%Z ltac:(lia)).
    pose proof (g_positive j ltac:(lia)). assert (0 < g (j + 1)%Z) by nra. split.
    + intros i between. destruct (Z.eq_dec i (j + 1)) as [-> | ?]; [easy | apply g_positive; lia].
    + destruct (next_flow s f j f_flows ltac:(lia)) as (a_positive & b_positive & f_rule).
      destruct (next_flow t g j g_flows ltac:(lia)) as (_ & _ & g_rule).
      set (a := IZR (fan_out _)) in *. set (b := IZR (fan_in _)) in *.
      apply Rmult_lt_reg_l with b; [easy|]. rewrite <- !Rmult_assoc, f_rule, g_rule.
      assert (0 < (a + b) * (t - s) * f (j + 1)%Z * g (j + 1)%Z) by positive.
      apply Rmult_lt_compat_l with (r := a) in ratio; lra.
Qed.

(* Add one link at a time. At the old root the new last flow is negative, and at 1 it is 1. *)
Theorem leading_root_exists : exists s, leading_root c s.
Proof.
  destruct continuous_flows as (F & flowing & unbroken).
  assert (roots : forall j, (start c <= j)%Z -> (j <= finish c)%Z ->
    exists s, 0 <= s < 1 /\ F (j + 1)%Z s = 0 /\ positive_upto c (fun i => F i s) j).
  { refine (upward _ _ _ _).
    - intros _. pose proof slope_at_least_two. set (gap := 2 / slope c).
      assert (slope c * gap = 2) by (unfold gap; field; lra).
      exists (1 - gap). destruct (flowing (1 - gap)) as (? & ? & _). repeat split; try nra.
      intros i only. replace i with (start c) by lia. lra.
    - intros j later IH within. destruct IH as (s & between & zero & earlier); [lia|].
      assert (negative : F (j + 1 + 1)%Z s < 0).
      { destruct (next_flow s _ j (flowing s) ltac:(lia)) as (? & ? & rule). rewrite zero in rule.
        pose proof (earlier j ltac:(lia)). nra. }
      destruct (flows_at_one _ (flowing 1) (j + 1)%Z) as [_ one]; [lia.. |].
      destruct (root_between (F (j + 1 + 1)%Z) s 1) as (t & ? & t_zero); [apply unbroken; lia | lra.. |].
      destruct (ratios_grow s t _ _ ltac:(lra) (flowing s) (flowing t) j) as [still ratio]; [easy || lia.. |].
      exists t. repeat split; try lra. intros i i_between.
      destruct (Z.eq_dec i (j + 1)) as [-> | ?]; [|apply still; lia].
      rewrite zero in ratio. pose proof (earlier j ltac:(lia)). nra. }
  destruct (roots (finish c)) as (s & ? & ? & ?); [apply c_sound | lia |].
  exists s. split; [easy|]. split; [easy|]. now exists (fun i => F i s).
Qed.

End Chain.

Theorem leading_root_is_largest c s equation :
  leading_root c s -> (forall t, equation t <-> is_root c t) -> largest equation s.
Proof.
  intros (c_sound & _ & f & f_flows & f_zero & f_positive) same. split; [apply same; now exists f|].
  intros t root. apply same in root as (g & g_flows & g_zero). apply Rnot_lt_le. intros larger.
  destruct (ratios_grow c c_sound s t f g larger f_flows g_flows (finish c)) as [_ ratio];
    [apply c_sound | lia | easy |].
  rewrite f_zero, g_zero in ratio. lra.
Qed.
