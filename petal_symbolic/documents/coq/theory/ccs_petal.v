(** * The ccs petal: the flow into a root is 1, and f_1 = s *)

Definition ccs_chain depth runs := Chain 0 2 depth (link_at runs).

Lemma ccs_chain_sound depth runs : leaf_table runs depth -> sound (ccs_chain depth runs).
Proof.
  intros [? ? ? later _]%table_is_usual. cbv [sound ccs_chain start slope finish link_of].
  split; [lia|]. split; [lia|]. intros i between.
  destruct (Z.eq_dec i 1) as [-> | ?]; [lia | now destruct (later i ltac:(lia))].
Qed.

Lemma ccs_flows depth runs s f : leaf_table runs depth ->
  let a := IZR (fan_out (link_at runs 1)) in
  flows (ccs_chain depth runs) s f <->
  f 0%Z = 1 /\ f 1%Z = s /\ f 2%Z = (1 + a) * s * s - a /\ on_runs (obeys s f) (tl runs).
Proof.
  intros table a. rewrite (beyond_first_link _ _ _ table).
  destruct (table_is_usual _ _ table) as [? _ first_b _ _].
  cbv [flows ccs_chain start slope finish link_of]. simpl (0 + 1)%Z.
  assert (first_link : obeys s f 1 (link_at runs 1) <-> 1 * f 2%Z = (a + 1) * s * f 1%Z - a * f 0%Z).
  { unfold obeys. now rewrite first_b. }
  split.
  - intros (f0 & f1 & rule). pose proof (proj1 first_link (rule 1%Z ltac:(lia))) as f2.
    replace (f 1%Z) with s in * by lra. rewrite f0 in f2. repeat split; try lra. intros. apply rule. lia.
  - intros (f0 & f1 & f2 & rule). repeat split; try lra. intros i between.
    destruct (Z.eq_dec i 1) as [-> | ?]; [apply first_link; rewrite f0, f1; lra | apply rule; lia].
Qed.

Theorem ccs_petal_theorem n depth runs core_weight : (2 <= n)%Z -> leaf_table runs depth ->
  core_weight = 1 / n -> weight (link_at runs 1) = 1 / (1 + fan_out (link_at runs 1)) ->
  exists s, leading_root (ccs_chain depth runs) s /\ forall G leaf layer,
    ccs_petal G leaf layer n depth (link_at runs) -> optimal G (by_link core_weight (link_at runs) layer) s.
Proof.
  intros several table -> first_weight.
  destruct (leading_root_exists _ (ccs_chain_sound depth runs table)) as (s & leading).
  exists s. split; [easy|]. intros G leaf layer shape.
  destruct leading as (_ & ? & f & flowing & ends & signs).
  apply ccs_flows in flowing as (_ & f1 & f2 & rule); [|easy].
  rewrite (beyond_first_link _ _ _ table) in rule.
  apply table_is_usual in table. destruct (table) as [? ? _ _ _].
  cbv [positive_upto ccs_chain start finish] in *. set (links := link_at runs) in *.
  assert (a_positive : 0 < fan_out (links 1%Z)) by positive.
  assert (0 < s) by (rewrite <- f1; apply signs; lia).
  destruct (profile_of_flows s depth links f 1 1) as (h & g & shaped & h0 & g0 & h_flow & g_flow); try easy.
  - intros. apply signs. lia.
  - rewrite first_weight. positive.
  - rewrite first_weight, f1, f2. field. lra.
  - rewrite first_weight, f1, f2. field. lra.
  - rewrite h0, f1 in h_flow. rewrite g0, f1 in g_flow.
    now apply (core_is_optimal G leaf layer n depth links s h g).
Qed.

(* The equation as the derivation starts it: its flows beyond the core are ours divided by a_1. *)
Lemma ccs_roots depth runs s : leaf_table runs depth ->
  let a := IZR (fan_out (link_at runs 1)) in
  is_root (ccs_chain depth runs) s <-> exists f,
    f 0%Z = 1 /\ a * f 1%Z = s * f 0%Z /\ 1 * f 2%Z = (1 + a) * s * f 1%Z - f 0%Z /\
      reaches_zero s f (tl runs) depth.
Proof.
  intros table a. destruct (table_is_usual _ _ table) as [? ? _ _ _]. assert (0 < a) by (unfold a; positive).
  pose (scaled c (f : Z -> R) i := if (i =? 0)%Z then 1 else c * f i).
  assert (scaling : forall c f,
    reaches_zero s f (tl runs) depth -> reaches_zero s (scaled c f) (tl runs) depth).
  { intros c f. unfold reaches_zero. rewrite !(beyond_first_link _ _ _ table). unfold obeys, scaled.
    intros [rule ends]. split.
    - intros i between. rewrite !(proj2 (Z.eqb_neq _ 0)) by lia.
      pose proof (Rmult_eq_compat_l c _ _ (rule i between)). lra.
    - rewrite (proj2 (Z.eqb_neq _ 0)), ends by lia. ring. }
  split.
  - intros (f & (_ & f1 & f2 & rule)%ccs_flows & ends); [|easy]. fold a in f2. exists (scaled (/ a) f).
    do 3 (split; [unfold scaled; simpl; rewrite ?f1, ?f2; field; lra|]). now apply scaling.
  - intros (f & f0 & f1 & f2 & [rule ends]%(scaling a)). exists (scaled a f). split; [|easy].
    apply ccs_flows; [easy|]. fold a. rewrite f0, ?Rmult_1_l, ?Rmult_1_r in *.
    do 3 (split; [unfold scaled; simpl; rewrite ?f2, <- ?f1; ring|]). easy.
Qed.

Lemma ccs_closed_form depth runs s value : leaf_table runs depth ->
  let a := IZR (fan_out (link_at runs 1)) in
  decides s depth 2 (tl runs) s ((1 + a) * s * s - a) value -> value = 0 <-> is_root (ccs_chain depth runs) s.
Proof.
  intros table a deciding. apply roots_by_value; [now apply ccs_chain_sound|].
  intros f (_ & f1 & f2 & rule)%ccs_flows; [|easy]. apply deciding; [easy|].
  exists 1. simpl. fold a in f2. lra.
Qed.
