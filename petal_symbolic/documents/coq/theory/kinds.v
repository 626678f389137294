(** * Leaves of several kinds on a hub, each kind at least twice

    s solves (1 - s) T(s) = 2, where T adds a_1 / (s - r(s)) over the leaves. Since equal leaves can
    balance each other's flows at the hub, there is no further condition. *)

Definition total kinds s :=
  fold_right (fun k rest => copies k * first_fan k / (s - response k s) + rest) 0 kinds.
Definition sound_kind k := (2 <= copies k)%Z /\
  leaf_table (Run 1 1 (fun _ => Link (first_fan k) 1 0) :: later_runs k) (depth_of k).
Definition past_poles s k :=
  tame (link_at (later_runs k)) s 2 (Z.to_nat (depth_of k - 1)) /\ response k s < s.

Lemma kind_is_usual k w : sound_kind k -> usual_leaf (depth_of k) (links_of k w).
Proof. intros [_ table]. apply table_is_usual. exact table. Qed.

Lemma kind_signs k : sound_kind k -> 0 < copies k /\ 0 < first_fan k /\
  degrees_on (link_at (later_runs k)) 2 (Z.to_nat (depth_of k - 1)).
Proof.
  intros k_sound. destruct (kind_is_usual k 0 k_sound) as [? first _ later _], k_sound as [? _].
  split; [positive|]. split; [exact (IZR_lt _ _ first)|]. intros j between.
  destruct (later j ltac:(lia)) as (? & ? & _). unfold links_of in *. rewrite link_at_later in * by lia.
  positive.
Qed.

Lemma total_falls kinds s t : s <= t -> Forall sound_kind kinds -> Forall (past_poles s) kinds ->
  Forall (past_poles t) kinds /\ 0 <= total kinds t <= total kinds s.
Proof.
  intros larger. induction 1 as [|k rest k_sound _ IH]; [simpl; split; [easy | lra]|].
  intros [[tamed below] others]%Forall_cons_iff. destruct (IH others) as [still smaller].
  destruct (kind_signs k k_sound) as (? & ? & degrees).
  destruct (sweep_falls _ s t _ larger _ degrees tamed) as (? & _ & falls).
  change (response k t <= response k s) in falls. split; [constructor; [split; [easy | lra] | easy]|].
  assert (0 < copies k * first_fan k / (t - response k t)) by positive.
  assert (copies k * first_fan k / (t - response k t) <= copies k * first_fan k / (s - response k s)).
  { apply Rmult_le_compat_l; [positive | apply Rinv_le_contravar; lra]. }
  simpl. lra.
Qed.

(* Add one kind at a time, and keep 2 - (1 - t) T(t) as a quotient of continuous functions. *)
Lemma kinds_root kinds : Forall sound_kind kinds -> exists above below s,
  continuity above /\ continuity below /\ 0 <= s < 1 /\ (kinds = [] /\ s = 0 \/ above s = 0 /\ 0 < s) /\
  Forall (past_poles s) kinds /\
  forall t, s <= t -> 0 < below t /\ above t = below t * (2 - (1 - t) * total kinds t).
Proof.
  induction 1 as [|k rest k_sound rest_sound IH].
  { exists (fun _ => 2), (fun _ => 1), 0. simpl. repeat split; try lra; try continuous; auto. }
  destruct IH as (above & below & old & ? & ? & ? & was_root & old_past & quotient).
  destruct (kind_signs k k_sound) as (? & ? & degrees).
  destruct (sweep_quotient _ _ _ degrees) as (p & q & pole & ? & ? & ? & meets & at_one & beyond).
  pose (reach t := copies k * first_fan k * (1 - t) * p t * below t).
  assert (reach_positive : forall t, old <= t < 1 -> pole <= t -> 0 < reach t).
  { intros t ? past. destruct (quotient t ltac:(lra)), (beyond t past) as (_ & ? & _).
    unfold reach. positive. }
  destruct (root_between (fun t => (t * p t - q t) * above t - reach t) (Rmax old pole) 1)
    as (s & between & zero).
  - unfold reach. continuous.
  - now apply Rmax_lub_lt.
  - unfold Rmax. destruct (Rle_dec old pole).
    + rewrite meets. pose proof (reach_positive pole). lra.
    + destruct was_root as [[] | [-> _]]; pose proof (reach_positive old); lra.
  - unfold reach. destruct (quotient 1 ltac:(lra)) as [? ->]. nra.
  - pose proof (Rmax_l old pole). pose proof (Rmax_r old pole).
    assert (past : forall t, s <= t -> past_poles t k).
    { intros t ?. destruct (beyond pole ltac:(lra)) as (tamed & ? & ?).
      destruct (sweep_falls _ pole t _ ltac:(lra) _ degrees tamed) as (? & _ & falls).
      split; [easy|]. unfold response. replace (sweep _ pole _ _) with pole in falls by nra. lra. }
    exists (fun t => (t * p t - q t) * above t - reach t), (fun t => (t * p t - q t) * below t), s.
    do 2 (split; [unfold reach; continuous|]). split; [lra|]. split; [right; lra|]. split.
    + constructor; [apply past; lra | apply (total_falls rest old); easy || lra].
    + intros t later. destruct (past t later) as [_ ?], (quotient t ltac:(lra)) as [? ->].
      destruct (beyond t ltac:(lra)) as (_ & ? & ->). fold (response k t). unfold reach. simpl.
      split; [apply Rmult_lt_0_compat; nra | field; lra].
Qed.

(* Unit vectors, one for each of c equal leaves, that add up to zero. *)
Lemma opposed_scales c n : (2 <= c <= n)%Z -> exists scale : Z -> Z -> R,
  (forall k, In k (range n) -> sum (range c) (scale k) = 0) /\
  forall p, (0 <= p < c)%Z -> sum (range n) (fun k => scale k p ^ 2) = 1.
Proof.
  intros [several within]. pose proof (IZR_le _ _ several).
  assert (square : sqrt (c * (c - 1)) * sqrt (c * (c - 1)) = c * (c - 1)) by (apply sqrt_sqrt; nra).
  assert (0 < sqrt (c * (c - 1))) by positive. set (size := sqrt _) in *.
  exists (fun k p => indicator (k <? c)%Z / size * contrast c k p). split.
  - intros k listed%in_range. rewrite <- sum_scale.
    destruct (Z.ltb_spec k c); [rewrite contrast_sum by lia | simpl]; field; lra.
  - intros p between. rewrite <- (Zplus_minus c n), sum_range_split, (sum_zero (range (n - c))) by
      (lia || (intros k listed%in_range; rewrite (proj2 (Z.ltb_ge _ _)) by lia; simpl; field; lra)).
    transitivity (/ (size * size) * sum (range c) (fun k => contrast c k p ^ 2)).
    + rewrite Rplus_0_r. termwise k listed. apply in_range in listed.
      rewrite (proj2 (Z.ltb_lt _ _)) by lia. simpl. field. lra.
    + rewrite contrast_squares, square by easy. field. lra.
Qed.

Section AtTheRoot.
Variables (s : R) (first_weight : R -> R -> R).
Hypotheses (s_between : 0 < s < 1) (first_weight_is : forall t r, first_weight t r = (1 - t) / (1 - r)).
Let links k := links_of k (first_weight s (response k s)).
Let conductance k := fan_out (links k 1) * weight (links k 1).

(* The functions of one kind, with h = 0 and g = 1 at the hub. *)
Lemma kind_profile k : sound_kind k -> past_poles s k -> exists h g,
  (profile s (depth_of k) (links k) h g /\ h 0%Z = 0 /\ g 0%Z = 1) /\
  conductance k * (g 1%Z + 1) = (1 - s) * (1 + s) / 2 * (first_fan k / (s - response k s)).
Proof.
  intros k_sound [tamed below]. destruct (kind_signs k k_sound) as (_ & ? & degrees).
  pose proof (kind_is_usual k (first_weight s (response k s)) k_sound) as usual_links.
  pose proof (has_links _ _ usual_links).
  set (flow := _ / 2 * _). assert (flow_positive : 0 < flow) by (unfold flow; positive).
  destruct (sweep_flows _ s _ 2 flow degrees tamed flow_positive) as (f & f1 & f2 & ends & rule).
  fold (response k s) in f2. simpl in f1.
  assert (first_link : links k 1 = Link (first_fan k) 1 ((1 - s) / (1 - response k s))).
  { now rewrite <- first_weight_is. }
  destruct (profile_of_flows s (depth_of k) (links k) f 0 1) as (h & g & ? & ? & g0 & _ & g_flow); try easy.
  - intros i between. unfold links, links_of. rewrite link_at_later by lia. apply rule. lia.
  - intros i between. destruct (Z.eq_dec i 1) as [-> | ?]; [lra | apply rule; lia].
  - rewrite <- ends. f_equal. lia.
  - rewrite first_link. simpl. split; [lra | positive].
  - rewrite first_link, f1, f2. simpl. field. lra.
  - rewrite first_link, f1, f2. unfold flow. simpl. field. lra.
  - exists h, g. split; [easy|]. rewrite <- f1, <- g_flow, g0. unfold conductance. ring.
Qed.

Lemma leaf_count_signs kinds : Forall sound_kind kinds -> (0 <= leaf_count kinds)%Z.
Proof. induction 1 as [|k rest [? _] _ IH]; simpl; lia. Qed.

(* Functions and scales for all the leaves, put together kind after kind. *)
Lemma all_profiles n kinds : Forall sound_kind kinds -> Forall (past_poles s) kinds ->
  (leaf_count kinds <= n)%Z -> exists h g scale : Z -> Z -> R,
  (forall p, (0 <= p < leaf_count kinds)%Z -> let k := kind_at kinds p in
     (profile s (depth_of k) (links k) (h p) (g p) /\ h p 0%Z = 0 /\ g p 0%Z = 1) /\
     sum (range n) (fun l => scale l p ^ 2) = 1) /\
  sum (range (leaf_count kinds)) (fun p => conductance (kind_at kinds p) * (g p 1%Z + 1)) =
    (1 - s) * (1 + s) / 2 * total kinds s /\
  forall l, In l (range n) ->
    sum (range (leaf_count kinds)) (fun p => conductance (kind_at kinds p) * h p 1%Z * scale l p) = 0.
Proof.
  induction 1 as [|k rest k_sound rest_sound IH].
  { exists (fun _ _ => 0), (fun _ _ => 0), (fun _ _ => 0). simpl. split; [lia | split; intros; lra]. }
  intros [past others]%Forall_cons_iff. cbn [leaf_count fold_right kind_at]. fold (leaf_count rest).
  intros within. pose proof (leaf_count_signs rest rest_sound). pose proof (proj1 k_sound).
  destruct (IH others ltac:(lia)) as (hs & gs & scales & profiles & g_total & balance).
  destruct (kind_profile k k_sound past) as (h & g & shaped & g_flow).
  destruct (opposed_scales (copies k) n ltac:(lia)) as (scale & opposed & unit_length).
  pose (c := copies k). exists (fun p => if (p <? c)%Z then h else hs (p - c)%Z).
  exists (fun p => if (p <? c)%Z then g else gs (p - c)%Z).
  exists (fun l p => if (p <? c)%Z then scale l p else scales l (p - c)%Z). fold c. split; [|split].
  - intros p between. destruct (Z.ltb_spec p c); [split; [easy | apply unit_length] | apply profiles]; lia.
  - rewrite (sum_two_ranges c _ _ (fun _ => conductance k * (g 1%Z + 1))
               (fun p => conductance (kind_at rest p) * (gs p 1%Z + 1))) by
      (lia || (intros p; now destruct (p <? c)%Z)).
    rewrite g_total, sum_range, g_flow by lia. unfold c. simpl. unfold Rdiv. ring.
  - intros l listed.
    rewrite (sum_two_ranges c _ _ (fun p => conductance k * h 1%Z * scale l p)
               (fun p => conductance (kind_at rest p) * hs p 1%Z * scales l p)) by
      (lia || (intros p; now destruct (p <? c)%Z)).
    rewrite balance, <- sum_scale, opposed by easy. ring.
Qed.

Lemma kinds_are_optimal kinds G leaf layer : Forall sound_kind kinds -> Forall (past_poles s) kinds ->
  (1 - s) * total kinds s = 2 -> hub_of G leaf layer kinds ->
  optimal G (by_kind kinds first_weight s leaf layer) s.
Proof.
  intros all_sound past equation [one_hub shape]. set (n := leaf_count kinds) in *.
  destruct (all_profiles n kinds all_sound past (Z.le_refl _))
    as (h & g & scale & profiles & g_total & balance).
  assert (has_leaves : (0 <= 0 < n)%Z).
  { destruct (counted_once _ _ one_hub) as (hub & inside & _), (shape hub inside). lia. }
  apply (hub_is_optimal G leaf layer (fun p => depth_of (kind_at kinds p)) (fun p => links (kind_at kinds p))
           n s 1 h g (range n) scale one_hub); try easy.
  - intros u inside. destruct (shape u inside) as (? & (? & degrees & ?) & ?).
    split; [easy|]. split; [|easy]. split; [easy|]. split; [|easy]. intros deep.
    destruct (degrees deep) as [-> ->]. unfold links, links_of. cbn [link_at].
    split; now destruct (_ && _).
  - lra.
  - intros p between. now apply profiles.
  - etransitivity; [exact g_total | nra].
  - intros p between. now rewrite (proj2 (profiles p between)), (proj2 (profiles _ has_leaves)).
  - destruct (sum_nonzero (range n) (fun l => scale l 0%Z ^ 2)) as (l & listed & nonzero).
    + rewrite (proj2 (profiles _ has_leaves)). lra.
    + exists l. split; [easy | nra].
Qed.

End AtTheRoot.

Theorem hub_theorem kinds first_weight equation : kinds <> [] -> Forall sound_kind kinds ->
  (forall t r, first_weight t r = (1 - t) / (1 - r)) ->
  (forall t, equation t <-> (1 - t) * total kinds t = 2) ->
  exists s, largest equation s /\ forall G leaf layer,
    hub_of G leaf layer kinds -> optimal G (by_kind kinds first_weight s leaf layer) s.
Proof.
  intros has_kinds all_sound weights same.
  destruct (kinds_root kinds all_sound)
    as (above & below & s & _ & _ & ? & [[] | [zero ?]] & past & quotient);
    [easy|].
  assert (solves : (1 - s) * total kinds s = 2) by (destruct (quotient s ltac:(lra)); nra).
  exists s. split; [split|].
  - now apply same.
  - intros t root%same. apply Rnot_lt_le. intros larger.
    destruct (total_falls kinds s t ltac:(lra) all_sound past) as (_ & ? & ?).
    assert (0 < total kinds s) by nra. destruct (Rle_dec t 1); nra.
  - intros. apply kinds_are_optimal; easy || lra.
Qed.

(* No tactic may try to run the sweep along a very long leaf. *)
Global Opaque response.
