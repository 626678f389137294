(** * The positive functions h and g on a leaf *)

(* What a node of layer j adds up over its neighbours, when the term depends on their layer alone. *)
Definition across (links : Z -> link) j (term : Z -> R) :=
  fan_in (links j) * (weight (links j) * term (j - 1)%Z) +
  fan_out (links (j + 1)%Z) * (weight (links (j + 1)%Z) * term (j + 1)%Z).

(* On layer j: both conditions of the second lemma hold with equality, and h rises by g + g. *)
Record balanced s (links : Z -> link) (h g : Z -> R) j : Prop := {
  weight_positive : 0 < weight (links j);
  h_positive : 0 < h j;
  g_positive : 0 < g j;
  mirrored : h j - h (j - 1)%Z = g j + g (j - 1)%Z;
  h_balance : across links j (fun i => h j - h i) = (1 - s) * h j;
  g_balance : across links j (fun i => g j + g i) = (1 + s) * g j }.
Definition profile s depth links h g := forall j, (1 <= j <= depth)%Z -> balanced s links h g j.

(** With N_j the size of layer j, put N_j (1 - s) h_j = f_j - f_(j+1) and N_j (1 + s) g_j = f_j + f_(j+1).
    The core supplies h_0 and g_0. *)

Section FromFlows.
Variables (s : R) (depth : Z) (links : Z -> link) (f : Z -> R) (h0 g0 : R).
Let a j := IZR (fan_out (links j)).
Let b j := IZR (fan_in (links j)).
Let w j := weight (links j).
Hypothesis leaf_usual : usual_leaf depth links.
Hypothesis s_between : 0 < s < 1.
Hypothesis f_obeys : forall i, (1 < i <= depth)%Z -> obeys s f i (links i).
Hypothesis f_positive : forall i, (1 <= i <= depth)%Z -> 0 < f i.
Hypothesis f_ends : f (depth + 1)%Z = 0.
Hypothesis root_signs : 0 <= h0 /\ 0 < w 1.
Hypothesis h_at_root : w 1 * ((f 1 - f 2) / (a 1 * (1 - s)) - h0) = f 1 / a 1.
Hypothesis g_at_root : w 1 * ((f 1 + f 2) / (a 1 * (1 + s)) + g0) = f 1 / a 1.

Lemma link_signs j : (1 <= j <= depth)%Z -> 0 < a j /\ 0 < b j /\ 0 < w j.
Proof.
  intros between. destruct leaf_usual as [_ ? first_b later _], root_signs. unfold a, b.
  destruct (Z.eq_dec j 1) as [-> | ?]; [rewrite first_b; positive|].
  unfold w. destruct (later j ltac:(lia)) as (? & ? & ->). positive.
Qed.

Lemma layer_sizes : exists N : Z -> R, N 0%Z = 1 /\
  forall j, (1 <= j <= depth)%Z -> 0 < N (j - 1)%Z /\ 0 < N j /\ N j = N (j - 1)%Z * a j / b j.
Proof.
  destruct (recursion 0 1 (fun j size => size * a (j + 1) / b (j + 1))) as (N & base & rule).
  assert (sizes : forall j, (0 <= j)%Z -> (j <= depth)%Z -> 0 < N j).
  { refine (upward _ _ _ _); [lra|]. intros j later IH within. rewrite rule by easy.
    destruct (link_signs (j + 1) ltac:(lia)) as (? & ? & _). specialize (IH ltac:(lia)). positive. }
  exists N. split; [easy|]. intros j between. repeat split; try (apply sizes; lia).
  rewrite <- (Z.sub_add 1 j) at 1. now rewrite rule, Z.sub_add by lia.
Qed.

Theorem profile_of_flows : exists h g, profile s depth links h g /\ h 0%Z = h0 /\ g 0%Z = g0 /\
  a 1 * (w 1 * (h 1%Z - h 0%Z)) = f 1 /\ a 1 * (w 1 * (g 1%Z + g 0%Z)) = f 1.
Proof.
  destruct layer_sizes as (N & N_root & sizes). pose proof (has_links _ _ leaf_usual).
  pose (h j := if (j =? 0)%Z then h0 else (f j - f (j + 1)) / (N j * (1 - s))).
  pose (g j := if (j =? 0)%Z then g0 else (f j + f (j + 1)) / (N j * (1 + s))).
  assert (values : forall j, (1 <= j)%Z ->
    h j = (f j - f (j + 1)) / (N j * (1 - s)) /\ g j = (f j + f (j + 1)) / (N j * (1 + s))).
  { intros j later. unfold h, g. now destruct (Z.eqb_spec j 0); [lia|]. }
  (* Each edge of link j carries an equal share of f_j, under h and under g. *)
  assert (shares : forall j, (1 <= j <= depth)%Z ->
    w j * (h j - h (j - 1)%Z) = f j / (N (j - 1)%Z * a j) /\
    w j * (g j + g (j - 1)%Z) = f j / (N (j - 1)%Z * a j)).
  { intros j between. destruct (link_signs j between) as (? & ? & _), (values j ltac:(lia)) as [-> ->].
    destruct (sizes j between) as (? & _ & ->). destruct (Z.eq_dec j 1) as [-> | ?].
    - simpl. rewrite N_root, Rmult_1_l. unfold b. rewrite (first_fan_in _ _ leaf_usual).
      now replace (a 1 / 1) with (a 1) by field.
    - destruct (values (j - 1)%Z ltac:(lia)) as [-> ->]. rewrite Z.sub_add.
      replace (w j) with (1 / (a j + b j)) by (symmetry; apply leaf_usual; lia).
      replace (f (j + 1)) with (((a j + b j) * s * f j - a j * f (j - 1)) / b j).
      + split; field; lra.
      + unfold a, b in *. rewrite <- f_obeys by lia. field. lra. }
  assert (onward : forall j, (1 <= j <= depth)%Z -> 0 <= f (j + 1) /\
    a (j + 1) * (w (j + 1) * (h (j + 1)%Z - h j)) = f (j + 1) / N j /\
    a (j + 1) * (w (j + 1) * (g (j + 1)%Z + g j)) = f (j + 1) / N j).
  { intros j between. destruct (Z.eq_dec j depth) as [-> | ?].
    - unfold a. rewrite f_ends, (nothing_beyond _ _ leaf_usual). lra.
    - pose proof (shares (j + 1)%Z ltac:(lia)) as share. rewrite Z.add_simpl_r in share.
      destruct share as [-> ->], (link_signs (j + 1) ltac:(lia)), (sizes j between) as (_ & ? & _).
      split; [apply Rlt_le, f_positive; lia | split; field; lra]. }
  assert (h_signs : forall j, (0 <= j)%Z -> (j <= depth)%Z -> 0 <= h j /\ ((1 <= j)%Z -> 0 < h j)).
  { refine (upward _ _ _ _); [split; [apply root_signs | lia]|]. intros j later IH within.
    destruct (IH ltac:(lia)) as [? _], (shares (j + 1)%Z ltac:(lia)) as [rise _].
    destruct (link_signs (j + 1) ltac:(lia)) as (? & _ & ?), (sizes (j + 1)%Z ltac:(lia)) as [? _].
    pose proof (f_positive (j + 1) ltac:(lia)).
    assert (0 < w (j + 1) * (h (j + 1)%Z - h (j + 1 - 1)%Z)) as rising by (rewrite rise; positive).
    rewrite Z.add_simpl_r in rising. clear rise. split; intros; nra. }
  exists h, g. split.
  - intros j between. destruct (shares j between) as [h_in g_in], (onward j between) as (? & h_out & g_out).
    destruct (link_signs j between) as (? & ? & ?), (sizes j between) as (? & ? & size).
    destruct (values j ltac:(lia)) as [h_is g_is]. pose proof (f_positive j between).
    split; [easy | apply h_signs; lia | rewrite g_is; positive | apply Rmult_eq_reg_l with (w j); lra | |].
    + transitivity (b j * (w j * (h j - h (j - 1)%Z)) - a (j + 1) * (w (j + 1) * (h (j + 1)%Z - h j))).
      * unfold across, a, b, w. ring.
      * rewrite h_in, h_out, h_is, size. field. lra.
    + transitivity (b j * (w j * (g j + g (j - 1)%Z)) + a (j + 1) * (w (j + 1) * (g (j + 1)%Z + g j))).
      * unfold across, a, b, w. ring.
      * rewrite g_in, g_out, g_is, size. field. lra.
  - destruct (shares 1%Z ltac:(lia)) as [h_in g_in], (link_signs 1 ltac:(lia)). simpl in h_in, g_in.
    rewrite h_in, g_in, N_root. repeat split; field; lra.
Qed.

End FromFlows.

(** * From layers to nodes

    The leaves may differ here: leaf p has its own depth, links and functions. *)

Definition sign j := if Z.even j then 1 else -1.

Lemma sign_flips j : sign (j + 1) = - sign j /\ sign (j - 1) = - sign j.
Proof. unfold sign. rewrite Z.even_add, Z.even_sub. destruct (Z.even j); simpl; lra. Qed.

(* The weights inside the leaves. An edge belongs to the leaf of its outer end. *)
Definition leaf_weights (links : Z -> Z -> link) (leaf layer : Z -> Z) u v :=
  by_link 0 (links (leaf (if (layer u <? layer v)%Z then v else u))) layer u v.

Lemma leaf_weights_symmetric links leaf layer : symmetric (leaf_weights links leaf layer).
Proof.
  intros u v. unfold leaf_weights, by_link. rewrite (Z.eqb_sym (layer v)), Z.max_comm.
  destruct (Z.eqb_spec (layer u) (layer v)) as [-> | ?]; [easy|].
  destruct (Z.ltb_spec (layer u) (layer v)), (Z.ltb_spec (layer v) (layer u)); easy || lia.
Qed.

(* A function of the leaf and the layer, as a vector. It fits when a shared root gets one value. *)
Definition lifted (leaf layer : Z -> Z) (x : Z -> Z -> R) u := x (leaf u) (layer u).
Definition fits G leaf layer x := forall u v, In u (nodes G) -> In v (nodes G) -> adjacent G u v = true ->
  (0 < layer u)%Z -> lifted leaf layer x v = x (leaf u) (layer v).
(* The eigenvectors for s and for -s, with a scale for each leaf. *)
Definition slow (h : Z -> Z -> R) (scale : Z -> R) p j := scale p * h p j.
Definition fast (g : Z -> Z -> R) (scale : Z -> R) p j := scale p * sign j * g p j.

(* Every node lies in a leaf, and that leaf has its functions. *)
Definition layered G leaf layer (depth : Z -> Z) (links : Z -> Z -> link) s (h g : Z -> Z -> R) :=
  forall u, In u (nodes G) -> let p := leaf u in
    in_leaf G leaf layer (depth p) (links p) u /\ profile s (depth p) (links p) (h p) (g p).

Section Nodes.
Context {G : graph} {leaf layer depth : Z -> Z} {links : Z -> Z -> link} {s : R} {h g : Z -> Z -> R}.
Context (leaves : layered G leaf layer depth links s h g).
Let w := leaf_weights links leaf layer.
Let placed u (inside : In u (nodes G)) := proj1 (leaves u inside).

Lemma balanced_at u : In u (nodes G) -> (0 < layer u)%Z ->
  balanced s (links (leaf u)) (h (leaf u)) (g (leaf u)) (layer u).
Proof. intros inside deep. destruct (placed u inside) as [? _]. apply leaves; easy || lia. Qed.

Lemma leaf_weights_nonnegative u v : In u (nodes G) -> In v (nodes G) -> 0 <= w u v.
Proof.
  intros u_inside v_inside. destruct (placed u u_inside) as [? _], (placed v v_inside) as [? _].
  unfold w, leaf_weights, by_link. destruct (Z.eqb_spec (layer u) (layer v)); [destruct (_ =? _)%Z; lra|].
  destruct (Z.ltb_spec (layer u) (layer v)); [rewrite Z.max_r by lia | rewrite Z.max_l by lia];
    apply Rlt_le, balanced_at; easy || lia.
Qed.

Lemma weight_outward u v : layer v = (layer u + 1)%Z -> w u v = weight (links (leaf v) (layer u + 1)).
Proof.
  intros next. unfold w, leaf_weights, by_link. rewrite Z.max_r, next by lia.
  destruct (Z.eqb_spec (layer u) (layer u + 1)), (Z.ltb_spec (layer u) (layer u + 1)); easy || lia.
Qed.

Lemma around_by_layer u term inward outward : In u (nodes G) ->
  (forall v, In v (nodes G) -> adjacent G u v = true ->
     (layer v = (layer u - 1)%Z -> w u v * term v = inward) /\
     (layer v = (layer u + 1)%Z -> w u v * term v = outward)) ->
  around G w u term =
  neighbours G layer u (layer u - 1) * inward + neighbours G layer u (layer u + 1) * outward.
Proof.
  intros inside terms. unfold neighbours, around. rewrite <- !sum_count. termwise v v_inside.
  destruct (adjacent G u v) eqn:edge; simpl; [|ring].
  destruct (terms v v_inside edge) as [before after].
  destruct (placed u inside) as (_ & _ & edges), (edges v v_inside edge) as [near _].
  destruct (Z.eqb_spec (layer v) (layer u - 1)), (Z.eqb_spec (layer v) (layer u + 1)); simpl;
    [lia | rewrite <- before by easy; ring | rewrite <- after by easy; ring |].
  unfold w, leaf_weights, by_link. replace (layer v) with (layer u) by lia.
  rewrite Z.eqb_refl. destruct (_ =? _)%Z; ring.
Qed.

Lemma around_inside u term by_layer : In u (nodes G) -> (0 < layer u)%Z ->
  (forall v, In v (nodes G) -> adjacent G u v = true -> term v = by_layer (layer v)) ->
  around G w u term = across (links (leaf u)) (layer u) by_layer.
Proof.
  intros inside deep terms. destruct (placed u inside) as (_ & degrees & edges).
  unfold across. destruct (degrees deep) as [<- <-]. apply around_by_layer; [easy|].
  intros v v_inside edge. rewrite terms by easy. split; intros side; rewrite side; f_equal.
  - unfold w. rewrite leaf_weights_symmetric. fold w. rewrite weight_outward by lia. do 2 f_equal. lia.
  - rewrite weight_outward by easy. destruct (edges v v_inside edge) as [_ ->]; easy || lia.
Qed.

Section Inside.
Notation vector := (lifted leaf layer).
Notation fit := (fits G leaf layer).
Variable u : Z.
Hypotheses (inside : In u (nodes G)) (deep : (0 < layer u)%Z).

Lemma laplacian_inside x : fit x ->
  laplacian G w (vector x) u = across (links (leaf u)) (layer u) (fun i => vector x u - x (leaf u) i).
Proof. intros fitting. apply around_inside; auto. intros v ? ?. now rewrite (fitting u v). Qed.

Lemma h_inside : fit h -> laplacian G w (vector h) u = (1 - s) * vector h u.
Proof. intros. rewrite laplacian_inside by easy. now apply balanced_at. Qed.

Lemma g_inside : fit g -> around G w u (fun v => vector g u + vector g v) = (1 + s) * vector g u.
Proof.
  intros fitting. unfold lifted at 3. rewrite <- (g_balance _ _ _ _ _ (balanced_at u inside deep)).
  apply around_inside; auto. intros v ? ?. now rewrite (fitting u v).
Qed.

Lemma slow_inside scale : fit (slow h scale) ->
  laplacian G w (vector (slow h scale)) u = (1 - s) * vector (slow h scale) u.
Proof.
  intros. rewrite laplacian_inside by easy. destruct (balanced_at u inside deep) as [_ _ _ _ balance _].
  apply Rmult_eq_compat_l with (r := scale (leaf u)) in balance. unfold across, lifted, slow in *. lra.
Qed.

Lemma fast_inside scale : fit (fast g scale) ->
  laplacian G w (vector (fast g scale)) u = (1 + s) * vector (fast g scale) u.
Proof.
  intros. rewrite laplacian_inside by easy. destruct (balanced_at u inside deep) as [_ _ _ _ _ balance].
  apply Rmult_eq_compat_l with (r := scale (leaf u) * sign (layer u)) in balance.
  unfold across, lifted, fast in *. destruct (sign_flips (layer u)) as [-> ->]. lra.
Qed.

(* The hypothesis of the first lemma, on an edge of a leaf. *)
Lemma equal_on_edge v ks (p q : Z -> Z -> R) : In v (nodes G) -> adjacent G u v = true ->
  (forall k, fit (slow h (p k)) /\ fit (fast g (q k))) ->
  sum ks (fun k => p k (leaf u) ^ 2) = sum ks (fun k => q k (leaf u) ^ 2) ->
  sum ks (fun k => (vector (slow h (p k)) u - vector (slow h (p k)) v) ^ 2) =
  sum ks (fun k => (vector (fast g (q k)) u - vector (fast g (q k)) v) ^ 2).
Proof.
  intros v_inside edge fitting same_scale.
  assert (same_square : (h (leaf u) (layer u) - h (leaf u) (layer v)) ^ 2 =
    (sign (layer u) * g (leaf u) (layer u) - sign (layer v) * g (leaf u) (layer v)) ^ 2).
  { destruct (placed u inside) as (_ & _ & edges), (edges v v_inside edge) as [near same_leaf].
    assert (layer v = layer u \/ layer v = layer u - 1 \/ layer u = layer v - 1)%Z as [-> | [side | side]]
      by lia.
    - ring.
    - rewrite side, (mirrored _ _ _ _ _ (balanced_at u inside deep)), (proj2 (sign_flips _)).
      unfold sign. destruct (Z.even _); ring.
    - rewrite side, <- same_leaf, <- Ropp_minus_distr by lia.
      rewrite (mirrored _ _ _ _ _ (balanced_at v v_inside ltac:(lia))), (proj2 (sign_flips _)).
      unfold sign. destruct (Z.even _); ring. }
  transitivity ((h (leaf u) (layer u) - h (leaf u) (layer v)) ^ 2 * sum ks (fun k => p k (leaf u) ^ 2)).
  - termwise k listed. rewrite (proj1 (fitting k) u v) by easy. unfold lifted, slow. ring.
  - rewrite same_square, same_scale. termwise k listed.
    rewrite (proj2 (fitting k) u v) by easy. unfold lifted, fast. ring.
Qed.

End Inside.
End Nodes.

(** Scales for n equal leaves: the k-th is n on leaf k, less 1 on every leaf. *)

Definition contrast (n k p : Z) := indicator (k =? p)%Z * n - 1.

Lemma contrast_sum n k : (0 <= k < n)%Z -> sum (range n) (contrast n k) = 0.
Proof. intros. unfold contrast. rewrite <- sum_minus, sum_range_single, sum_range by lia. ring. Qed.

Lemma contrast_products n p q : (0 <= p < n)%Z -> (0 <= q < n)%Z ->
  sum (range n) (fun k => contrast n k p * contrast n k q) = n * contrast n p q.
Proof.
  intros p_between q_between.
  transitivity (n * sum (range n) (fun k => indicator (p =? k)%Z * contrast n k q)
                - sum (range n) (contrast n q)).
  - termwise k listed. unfold contrast. rewrite (Z.eqb_sym p), (Z.eqb_sym q). ring.
  - rewrite sum_range_single, contrast_sum by easy. ring.
Qed.

Lemma contrast_squares n p : (0 <= p < n)%Z -> sum (range n) (fun k => contrast n k p ^ 2) = n * (n - 1).
Proof.
  intros between. transitivity (n * contrast n p p).
  - rewrite <- contrast_products by easy. termwise k listed. ring.
  - unfold contrast. rewrite Z.eqb_refl. simpl. ring.
Qed.

Lemma contrast_nonzero n p : (2 <= n)%Z -> contrast n p p <> 0.
Proof. intros several%IZR_le. unfold contrast. rewrite Z.eqb_refl. simpl. lra. Qed.
