(** * The symmetric petal: f_1 = 1 and 2 f_2 = (2 + n a_1) s - n a_1 *)

Definition hub_chain n depth runs := Chain 1 (2 + n * fan_out (link_at runs 1)) depth (link_at runs).

Lemma hub_chain_sound n depth runs : (2 <= n)%Z -> leaf_table runs depth -> sound (hub_chain n depth runs).
Proof.
  intros several [? ? _ later _]%table_is_usual. cbv [sound hub_chain start slope finish link_of].
  split; [easy|]. split; [nia|]. intros i between. now destruct (later i between).
Qed.

Theorem hub_petal_theorem n depth runs : (2 <= n)%Z -> leaf_table runs depth ->
  weight (link_at runs 1) = 2 / (2 + n * fan_out (link_at runs 1)) ->
  exists s, leading_root (hub_chain n depth runs) s /\ forall G leaf layer,
    hub_petal G leaf layer n depth (link_at runs) -> optimal G (by_link 0 (link_at runs) layer) s.
Proof.
  intros several table first_weight.
  destruct (leading_root_exists _ (hub_chain_sound n depth runs several table)) as (s & leading).
  exists s. split; [easy|]. intros G leaf layer [one_hub shape].
  apply table_is_usual in table. destruct (table) as [? ? _ later _].
  destruct leading as (_ & ? & f & (f1 & f2 & rule) & ends & signs).
  cbv [positive_upto hub_chain start slope finish link_of] in *. change (1 + 1)%Z with 2%Z in f2.
  rewrite plus_IZR, mult_IZR in f2. set (links := link_at runs) in *.
  assert (a_positive : 0 < fan_out (links 1%Z)) by positive. set (a := IZR (fan_out _)) in *.
  assert (n_positive : 0 < n) by positive. assert (0 < n * a) by positive.
  assert (0 < s).
  { enough (0 <= f 2%Z) by nra.
    destruct (Z.eq_dec depth 1) as [-> | ?]; [now right | apply Rlt_le, signs; lia]. }
  destruct (profile_of_flows s depth links f 0 (n / (1 + s))) as (h & g & shaped & h0 & g0 & _ & g_flow);
    try easy.
  1-3: rewrite first_weight; fold a; rewrite ?f1;
    try replace (f 2%Z) with ((2 + (2 + n * a) * (s - 1)) / 2) by lra.
  1: split; [lra | positive].
  1-2: field; lra.
  apply (hub_is_optimal G leaf layer (fun _ => depth) (fun _ => links) n s (n / (1 + s))
           (fun _ => h) (fun _ => g) (range n) (contrast n)); try easy.
  - positive.
  - rewrite sum_range, <- g0 at 1 by lia. rewrite Rmult_assoc, g_flow, f1. field. lra.
  - intros k listed. rewrite <- sum_scale, contrast_sum by now apply in_range. ring.
  - intros p between. now rewrite !contrast_squares by lia.
  - exists 0%Z. split; [apply in_range; lia | now apply contrast_nonzero].
Qed.

(* The equation of the hub, in the form in which the derivation starts it. *)
Lemma hub_roots n depth runs s : leaf_table runs depth ->
  let a := IZR (fan_out (link_at runs 1)) in
  is_root (hub_chain n depth runs) s <-> exists f,
    f 1%Z = 1 /\ 2 * f 2%Z = ((2 + n * a) * s - n * a) * f 1%Z /\ reaches_zero s f (tl runs) depth.
Proof.
  intros table a. cbv [is_root flows reaches_zero hub_chain start slope finish link_of].
  rewrite plus_IZR, mult_IZR. fold a. change (1 + 1)%Z with 2%Z.
  split; intros (f & facts); exists f; rewrite (beyond_first_link _ _ _ table) in *.
  - destruct facts as ((-> & ? & ?) & ?). repeat split; easy || lra.
  - destruct facts as (f1 & f2 & ? & ?). rewrite f1 in f2. repeat split; easy || lra.
Qed.

Lemma hub_closed_form n depth runs s value : leaf_table runs depth -> (2 <= n)%Z ->
  let a := IZR (fan_out (link_at runs 1)) in
  decides s depth 2 (tl runs) 2 ((2 + n * a) * s - n * a) value ->
  value = 0 <-> is_root (hub_chain n depth runs) s.
Proof.
  intros table several a deciding. apply roots_by_value; [now apply hub_chain_sound|].
  cbv [flows hub_chain start slope finish link_of]. rewrite plus_IZR, mult_IZR. fold a.
  intros f (f1 & f2 & rule). apply deciding; [now apply (beyond_first_link _ _ _ table)|].
  exists (/ 2). simpl in *. lra.
Qed.
