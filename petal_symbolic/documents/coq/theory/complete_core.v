(** * Equal leaves on a complete core

    With the weight 1/n, the core pulls each root toward the mean of the roots. That mean takes the place
    of the value at a hub. Here h = g = 1 at the roots. *)

Section CompleteCore.
Variables (G : graph) (leaf layer : Z -> Z) (n depth : Z) (links : Z -> link) (s : R) (h g : Z -> R).
Let w := by_link (1 / n) links layer.
Let in_leaves := leaf_weights (fun _ => links) leaf layer.
Let root u := indicator (layer u =? 0)%Z.
Let mean (x : Z -> R) := / n * sum (nodes G) (fun v => root v * x v).
Hypotheses (several : (2 <= n)%Z) (shape : ccs_petal G leaf layer n depth links) (s_between : 0 < s < 1).
Hypotheses (shaped : profile s depth links h g) (h_root : h 0 = 1) (g_root : g 0 = 1).
Hypothesis h_flow : fan_out (links 1) * (weight (links 1) * (h 1 - 1)) = s.
Hypothesis g_flow : fan_out (links 1) * (weight (links 1) * (g 1 + 1)) = s.

Let placed u (inside : In u (nodes G)) := proj1 (proj2 (proj2 shape u inside)).
Let leaves : layered G leaf layer (fun _ => depth) (fun _ => links) s (fun _ => h) (fun _ => g) :=
  fun u inside => conj (placed u inside) shaped.
Let n_positive : 0 < n.
Proof. positive. Qed.

Lemma root_or_deeper u : In u (nodes G) -> layer u = 0%Z /\ root u = 1 \/ (0 < layer u)%Z /\ root u = 0.
Proof.
  intros inside. destruct (placed u inside) as [? _]. unfold root.
  destruct (Z.eqb_spec (layer u) 0); [left | right]; split; easy || lia.
Qed.

Lemma sum_roots x : sum (nodes G) (fun v => root v * x (leaf v)) = sum (range n) x.
Proof.
  unfold root. rewrite (sum_by_label G n) by apply shape. termwise p listed.
  rewrite (proj1 shape) by now apply in_range. ring.
Qed.

Lemma count_roots c : sum (nodes G) (fun v => root v * c) = n * c.
Proof. rewrite (sum_roots (fun _ => c)). apply sum_range. lia. Qed.

Lemma core_laplacian x u : In u (nodes G) ->
  laplacian G w x u = laplacian G in_leaves x u + root u * (x u - mean x).
Proof.
  intros inside. replace (x u) with (/ n * sum (nodes G) (fun v => root v * x u))
    by (rewrite count_roots; field; lra).
  unfold mean, laplacian, around. termwise v v_inside.
  destruct (Z.eq_dec v u) as [-> | other]; [ring|]. unfold w, in_leaves, leaf_weights, by_link, root.
  destruct (proj2 shape u inside) as (_ & _ & at_root), (Z.eqb_spec (layer u) 0) as [u_root | ?].
  - pose proof (proj2 (at_root u_root) v v_inside other) as joined. rewrite u_root, (Z.eqb_sym 0).
    destruct (layer v =? 0)%Z; [rewrite joined|]; simpl; field; lra.
  - simpl. ring.
Qed.

Lemma core_symmetric : symmetric w.
Proof.
  intros u v. unfold w, by_link. rewrite (Z.eqb_sym (layer v)), Z.max_comm.
  now destruct (Z.eqb_spec (layer u) (layer v)) as [-> | ?].
Qed.

Lemma core_energy x :
  energy G w x = energy G in_leaves x + sum (nodes G) (fun u => root u * (x u * x u)) - n * mean x ^ 2.
Proof.
  replace (n * mean x ^ 2) with (mean x * sum (nodes G) (fun v => root v * x v)) by (unfold mean; field; lra).
  rewrite !energy_laplacian by (apply core_symmetric || apply leaf_weights_symmetric).
  unfold dot. termwise u inside. rewrite core_laplacian by easy. ring.
Qed.

Lemma edge_stays_in_leaf u v : In u (nodes G) -> In v (nodes G) -> adjacent G u v = true ->
  (0 < layer u)%Z -> leaf v = leaf u.
Proof.
  intros u_inside v_inside edge deep. destruct (root_or_deeper v v_inside) as [[v_root _] | [? _]].
  - destruct (proj2 shape v v_inside) as (_ & _ & at_root).
    pose proof (proj2 (at_root v_root) u u_inside ltac:(intros ->; lia)) as own.
    destruct (Z.eqb_spec (layer u) 0); [lia|]. symmetry. apply own. now rewrite undirected.
  - now apply (placed u u_inside).
Qed.

Lemma everything_fits x : fits G leaf layer x.
Proof. intros u v ? ? ? ?. unfold lifted. now rewrite (edge_stays_in_leaf u v). Qed.

Lemma around_root u term outward : In u (nodes G) -> layer u = 0%Z ->
  (forall v, layer v = 1%Z -> leaf v = leaf u -> term v = outward) ->
  around G in_leaves u term = fan_out (links 1) * (weight (links 1) * outward).
Proof.
  intros inside u_root terms.
  destruct (proj2 shape u inside) as (_ & _ & at_root), (at_root u_root) as [<- _].
  unfold in_leaves.
  rewrite (around_by_layer leaves u term 0 (weight (links 1) * outward)); [|easy|].
  - rewrite u_root. simpl. ring.
  - intros v v_inside edge. destruct (placed v v_inside) as [? _]. split; [lia|]. intros next.
    rewrite weight_outward, u_root, terms; try easy; [lia|].
    symmetry. apply edge_stays_in_leaf; [easy.. | now rewrite undirected | lia].
Qed.

Notation h_vector := (lifted leaf layer (fun _ => h)).
Notation g_vector := (lifted leaf layer (fun _ => g)).

Lemma core_energy_within : energy_within G w s.
Proof.
  intros x centred.
  pose proof (leaf_weights_nonnegative leaves) as nonnegative.
  pose proof (balanced_at leaves) as balance. split.
  - set (y u := x u - mean x). rewrite <- (energy_shifted G w x (mean x)). fold y. rewrite core_energy.
    replace (mean y) with 0.
    + assert (at_least : sum (nodes G) (fun u => (1 - s - root u) * (y u * y u)) <= energy G in_leaves y).
      { apply (energy_at_least G _ _ _ (leaf_weights_symmetric _ _ _) nonnegative h_vector).
        intros u inside. right. destruct (root_or_deeper u inside) as [[u_root ->] | [deep ->]].
        - unfold laplacian, lifted. rewrite u_root, h_root.
          rewrite (around_root u _ (1 - h 1)); [lra | easy.. | now intros v ->].
        - rewrite (h_inside leaves) by auto using everything_fits.
          split; [now apply balance | lra]. }
      replace (sum _ _) with ((1 - s) * dot G y y - sum (nodes G) (fun u => root u * (y u * y u))) in at_least
        by (unfold dot; termwise u inside; ring).
      pose proof (dot_shifted G x (mean x) centred) as longer. fold y in longer. nra.
    + transitivity (mean x - / n * sum (nodes G) (fun v => root v * mean x));
        [rewrite count_roots; field; lra|].
      unfold mean at 1 3. termwise v inside. unfold y. ring.
  - assert (at_most : energy G in_leaves x <= sum (nodes G) (fun u => (1 + s - root u) * (x u * x u))).
    { apply (energy_at_most G _ _ _ (leaf_weights_symmetric _ _ _) nonnegative g_vector).
      intros u inside. destruct (root_or_deeper u inside) as [[u_root ->] | [deep ->]].
      - unfold lifted. rewrite u_root, g_root.
        rewrite (around_root u _ (1 + g 1)); [lra | easy.. | now intros v ->].
      - rewrite (g_inside leaves) by auto using everything_fits.
        split; [now apply balance | lra]. }
    replace (sum _ _) with ((1 + s) * dot G x x - sum (nodes G) (fun u => root u * (x u * x u))) in at_most
      by (unfold dot; termwise u inside; ring).
    rewrite core_energy. pose proof (pow2_ge_0 (mean x)). nra.
Qed.

Let slow_vector k := lifted leaf layer (slow (fun _ => h) (contrast n k)).
Let fast_vector k := lifted leaf layer (fast (fun _ => g) (contrast n k)).

Lemma vectors_at_root k u : layer u = 0%Z ->
  slow_vector k u = contrast n k (leaf u) /\ fast_vector k u = contrast n k (leaf u).
Proof.
  intros u_root. unfold slow_vector, fast_vector, lifted, slow, fast, sign.
  rewrite u_root, h_root, g_root. simpl. lra.
Qed.

Lemma mean_zero k x :
  In k (range n) -> (forall u, layer u = 0%Z -> x u = contrast n k (leaf u)) -> mean x = 0.
Proof.
  intros listed%in_range at_roots. rewrite <- (Rmult_0_r (/ n)), <- (contrast_sum n k), <- sum_roots by easy.
  unfold mean. termwise u inside.
  destruct (root_or_deeper u inside) as [[u_root _] | [_ ->]]; [now rewrite at_roots | ring].
Qed.

Theorem core_is_optimal : optimal G w s.
Proof.
  apply (optimal_by_eigenvectors G (range n) (range n) slow_vector fast_vector).
  - pose proof (fun u v inside deep v_inside edge =>
      equal_on_edge leaves u inside deep v (range n)
        (contrast n) (contrast n) v_inside edge
          (fun _ => conj (everything_fits _) (everything_fits _)) eq_refl)
      as on_leaves.
    intros u v u_inside v_inside edge.
    destruct (root_or_deeper u u_inside) as [[u_root _] | [? _]]; [|now apply on_leaves].
    destruct (root_or_deeper v v_inside) as [[v_root _] | [? _]].
    + termwise k listed.
      now destruct (vectors_at_root k u u_root) as [-> ->], (vectors_at_root k v v_root) as [-> ->].
    + apply either_end, on_leaves; auto. now rewrite undirected.
  - exact core_symmetric.
  - exact s_between.
  - exact core_energy_within.
  - intros k listed u inside. rewrite core_laplacian, (mean_zero k) by (easy || apply vectors_at_root).
    destruct (root_or_deeper u inside) as [[u_root ->] | [deep ->]].
    + unfold laplacian. rewrite (proj1 (vectors_at_root k u u_root)).
      rewrite (around_root u _ (contrast n k (leaf u) * (1 - h 1))); [rewrite <- h_flow; ring | easy.. |].
      unfold slow_vector, lifted, slow. intros v -> ->. ring.
    + unfold in_leaves, slow_vector.
      rewrite (slow_inside leaves) by auto using everything_fits. ring.
  - intros k listed u inside. rewrite core_laplacian, (mean_zero k) by (easy || apply vectors_at_root).
    destruct (root_or_deeper u inside) as [[u_root ->] | [deep ->]].
    + unfold laplacian. rewrite (proj2 (vectors_at_root k u u_root)).
      rewrite (around_root u _ (contrast n k (leaf u) * (1 + g 1))); [rewrite <- g_flow; ring | easy.. |].
      unfold fast_vector, lifted, fast, sign. intros v -> ->. simpl. ring.
    + unfold in_leaves, fast_vector.
      rewrite (fast_inside leaves) by auto using everything_fits. ring.
  - destruct (counted_once _ _ (proj1 shape 0%Z ltac:(lia)))
      as (u & inside & [u_root first_leaf]%andb_prop & _).
    apply Z.eqb_eq in u_root, first_leaf. exists 0%Z, u. repeat split; [apply in_range; lia | easy |].
    rewrite (proj2 (vectors_at_root _ u u_root)), first_leaf. now apply contrast_nonzero.
Qed.

End CompleteCore.
