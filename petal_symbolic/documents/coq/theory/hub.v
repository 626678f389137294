(** * Leaves on a hub

    The leaves may differ. Each has functions h and g for the same s, with h = 0 and one value of g at
    the hub. The scales of the eigenvectors for s must balance the flows there. *)

Section Hub.
Variables (G : graph) (leaf layer depth : Z -> Z) (links : Z -> Z -> link) (n : Z).
Variables (s g0 : R) (h g : Z -> Z -> R) (ks : list Z) (scale : Z -> Z -> R).
Let w := leaf_weights links leaf layer.
Let conductance p := fan_out (links p 1) * weight (links p 1).
Hypothesis one_hub : count G (fun u => layer u =? 0)%Z = 1%Z.
Hypothesis shape : forall u, In u (nodes G) ->
  (0 <= leaf u < n /\ in_leaf G leaf layer (depth (leaf u)) (links (leaf u)) u /\
   (layer u = 0 -> forall p, 0 <= p < n -> neighbours G leaf u p = fan_out (links p 1)))%Z.
Hypotheses (s_between : 0 < s < 1) (g0_positive : 0 < g0).
Hypothesis profiles : forall p, (0 <= p < n)%Z ->
  profile s (depth p) (links p) (h p) (g p) /\ h p 0 = 0 /\ g p 0 = g0.
Hypothesis g_at_hub : sum (range n) (fun p => conductance p * (g p 1 + g0)) = (1 + s) * g0.
Hypothesis scales_balance :
  forall k, In k ks -> sum (range n) (fun p => conductance p * h p 1 * scale k p) = 0.
Hypothesis scales_equal : forall p, (0 <= p < n)%Z ->
  sum ks (fun k => scale k p ^ 2) = sum ks (fun k => scale k 0 ^ 2).
Hypothesis scale_nonzero : exists k, In k ks /\ scale k 0 <> 0.

Let placed u (inside : In u (nodes G)) := proj1 (proj2 (shape u inside)).
Let leaves : layered G leaf layer depth links s h g :=
  fun u inside => conj (placed u inside) (proj1 (profiles _ (proj1 (shape u inside)))).

Lemma the_hub : exists hub, In hub (nodes G) /\ layer hub = 0%Z /\
  forall u, In u (nodes G) -> u = hub \/ (0 < layer u)%Z.
Proof.
  destruct (counted_once _ _ one_hub) as (hub & inside & root & only). exists hub.
  apply Z.eqb_eq in root. repeat split; try easy. intros u u_inside. destruct (placed u u_inside) as [? _].
  destruct (Z.eq_dec (layer u) 0); [left; apply only, Z.eqb_eq; easy | lia].
Qed.

Lemma values_at_hub u : In u (nodes G) -> h (leaf u) 0 = 0 /\ g (leaf u) 0 = g0.
Proof. intros. now apply profiles, shape. Qed.

Lemma fits_hub x : (forall u v, In u (nodes G) -> In v (nodes G) -> x (leaf v) 0%Z = x (leaf u) 0%Z) ->
  fits G leaf layer x.
Proof.
  intros shared u v u_inside v_inside edge deep. unfold lifted.
  destruct (placed u u_inside) as (_ & _ & edges), (edges v v_inside edge) as [near same_leaf].
  destruct (Z.eq_dec (layer v) 0) as [-> | ?]; [auto | now rewrite same_leaf by lia].
Qed.

Lemma all_fit : fits G leaf layer h /\ fits G leaf layer g /\
  forall k, fits G leaf layer (slow h (scale k)) /\ fits G leaf layer (fast g (fun _ => scale k 0)).
Proof.
  repeat split; apply fits_hub; intros u v u_inside v_inside; unfold slow, fast;
    destruct (values_at_hub u u_inside) as [hu gu], (values_at_hub v v_inside) as [hv gv];
    rewrite ?hu, ?hv, ?gu, ?gv; ring.
Qed.

Lemma around_hub u term (by_leaf : Z -> R) : In u (nodes G) -> layer u = 0%Z ->
  (forall v, layer v = 1%Z -> term v = by_leaf (leaf v)) ->
  around G w u term = sum (range n) (fun p => conductance p * by_leaf p).
Proof.
  intros inside root terms. destruct (shape u inside) as (_ & (_ & _ & edges) & degrees).
  transitivity (sum (nodes G)
    (fun v => indicator (adjacent G u v) * (weight (links (leaf v) 1) * by_leaf (leaf v)))).
  - apply sum_eq. intros v v_inside. destruct (adjacent G u v) eqn:edge; simpl; [|ring].
    assert (next : layer v = 1%Z).
    { destruct the_hub as (hub & _ & _ & others), (edges v v_inside edge) as [near _].
      destruct (others u inside) as [-> | ?], (others v v_inside) as [-> | ?]; try lia.
      now rewrite no_loops in edge. }
    unfold w. rewrite weight_outward, terms, root by lia. simpl. ring.
  - rewrite (sum_by_label G n _ leaf (fun p => weight (links p 1) * by_leaf p)) by apply shape.
    termwise p listed. unfold conductance. rewrite <- degrees by (easy || now apply in_range).
    unfold neighbours. ring.
Qed.

Lemma hub_energy : energy_within G w s.
Proof.
  intros x centred. destruct the_hub as (hub & hub_inside & root & others), all_fit as (h_fits & g_fits & _).
  pose proof (leaf_weights_nonnegative leaves) as nonnegative.
  pose proof (balanced_at leaves) as balance.
  destruct (values_at_hub hub hub_inside) as [h_hub g_hub]. split.
  - eapply Rle_trans; [apply Rmult_le_compat_l, (dot_shifted G x (x hub)); lra|].
    rewrite <- (energy_shifted G w x (x hub)). unfold dot. rewrite sum_scale.
    apply (energy_at_least G w (fun _ => 1 - s) _ (leaf_weights_symmetric _ _ _) nonnegative
      (lifted leaf layer h)).
    intros u inside. destruct (others u inside) as [-> | deep]; [left; unfold lifted; rewrite root; lra|].
    right. split; [now apply balance|]. right. symmetry. now apply (h_inside leaves).
  - unfold dot. rewrite sum_scale.
    apply (energy_at_most G w (fun _ => 1 + s) _ (leaf_weights_symmetric _ _ _) nonnegative
      (lifted leaf layer g)).
    intros u inside. destruct (others u inside) as [-> | deep].
    + unfold lifted. rewrite root, g_hub, (around_hub hub _ (fun p => g p 1 + g0)); [lra | easy.. |].
      intros v ->. ring.
    + split; [now apply balance|]. right. now apply (g_inside leaves).
Qed.

Theorem hub_is_optimal : optimal G w s.
Proof.
  destruct the_hub as (hub & hub_inside & root & others), all_fit as (_ & _ & fitting).
  destruct (values_at_hub hub hub_inside) as [h_hub g_hub].
  apply (optimal_by_eigenvectors G ks ks
    (fun k => lifted leaf layer (slow h (scale k)))
    (fun k => lifted leaf layer (fast g (fun _ => scale k 0)))).
  - pose proof (fun u v inside deep v_inside edge => equal_on_edge leaves u inside deep
      v ks scale (fun k _ => scale k 0) v_inside edge fitting (scales_equal _ (proj1 (shape u inside))))
        as on_leaves.
    intros u v u_inside v_inside edge. destruct (others u u_inside) as [-> | ?]; [|auto].
    destruct (others v v_inside) as [-> | ?]; [now rewrite no_loops in edge|].
    apply either_end, on_leaves; auto. now rewrite undirected.
  - apply leaf_weights_symmetric.
  - exact s_between.
  - exact hub_energy.
  - intros k listed u inside. destruct (others u inside) as [-> | deep].
    + unfold laplacian, lifted, slow. rewrite root, h_hub.
      rewrite (around_hub hub _ (fun p => - h p 1 * scale k p)); [| easy.. | intros v ->; ring].
      transitivity (-1 * 0); [|ring]. rewrite <- (scales_balance k listed) at 1. termwise p p_listed. ring.
    + apply (slow_inside leaves); easy || apply fitting.
  - intros k listed u inside. destruct (others u inside) as [-> | deep].
    + unfold laplacian, lifted, fast, sign. rewrite root, g_hub.
      rewrite (around_hub hub _ (fun p => scale k 0 * (g p 1 + g0))); [| easy.. | intros v ->; simpl; ring].
      transitivity (scale k 0 * ((1 + s) * g0)); [|simpl; ring].
      rewrite <- g_at_hub. termwise p p_listed. ring.
    + apply (fast_inside leaves); easy || apply fitting.
  - destruct scale_nonzero as (k & listed & nonzero). exists k, hub. repeat split; try easy.
    unfold lifted, fast, sign. rewrite root, g_hub. simpl. nra.
Qed.

End Hub.
