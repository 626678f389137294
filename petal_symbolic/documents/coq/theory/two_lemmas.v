(** * The two lemmas, for any graph

    The energy Q(x) is the sum over the edges of w_uv (x_u - x_v)^2. A step shrinks by the factor t just
    when (1 - t) |x|^2 <= Q(x) <= (1 + t) |x|^2 for every x that sums to zero. *)

Section AnyGraph.
Variable G : graph.

Definition dot (x y : Z -> R) := sum (nodes G) (fun u => x u * y u).
Definition pairs (term : Z -> Z -> R) := sum (nodes G) (fun u => sum (nodes G) (term u)).
(* The sum over the neighbours v of u of w_uv times a term. *)
Definition around (w : Z -> Z -> R) u (term : Z -> R) :=
  sum (nodes G) (fun v => indicator (adjacent G u v) * w u v * term v).
Definition laplacian w (x : Z -> R) u := around w u (fun v => x u - x v).
(* Each edge occurs twice among the pairs. *)
Definition energy w (x : Z -> R) :=
  pairs (fun u v => indicator (adjacent G u v) * w u v * (x u - x v) ^ 2 / 2).
Definition energy_within w t :=
  forall x, sum (nodes G) x = 0 -> (1 - t) * dot x x <= energy w x <= (1 + t) * dot x x.

Lemma dot_nonnegative x : 0 <= dot x x.
Proof. apply sum_nonnegative. intros. nra. Qed.

Lemma dot_square p q x y :
  dot (fun u => p * x u + q * y u) (fun u => p * x u + q * y u) =
  p * p * dot x x + 2 * p * q * dot x y + q * q * dot y y.
Proof. unfold dot. termwise u inside. ring. Qed.

Lemma pairs_le p q :
  (forall u v, In u (nodes G) -> In v (nodes G) -> p u v + p v u <= q u v + q v u) -> pairs p <= pairs q.
Proof.
  intros below.
  assert (twice : forall r, 2 * pairs r = pairs (fun u v => r u v + r v u)).
  { intros r. rewrite double. unfold pairs. rewrite sum_swap at 2. termwise u inside. now merge_sums. }
  enough (2 * pairs p <= 2 * pairs q) by lra.
  rewrite !twice. unfold pairs. termwise u u_inside. termwise v v_inside. auto.
Qed.

Lemma pairs_eq p q :
  (forall u v, In u (nodes G) -> In v (nodes G) -> p u v + p v u = q u v + q v u) -> pairs p = pairs q.
Proof. intros same. apply Rle_antisym; apply pairs_le; intros; rewrite same by easy; lra. Qed.

Lemma sum_around w x term :
  sum (nodes G) (fun u => x u * around w u (term u)) =
  pairs (fun u v => x u * (indicator (adjacent G u v) * w u v * term u v)).
Proof. apply sum_eq. intros. apply sum_scale. Qed.

Lemma step_laplacian w x u : step G w x u = x u - laplacian w x u.
Proof.
  transitivity (x u + -1 * laplacian w x u); [|ring].
  unfold step, laplacian, around. f_equal. termwise v inside. destruct (adjacent G u v); simpl; ring.
Qed.

Section Weights.
Variable w : Z -> Z -> R.
Hypothesis w_symmetric : symmetric w.

Lemma polarization x y :
  4 * dot y (laplacian w x) = energy w (fun u => x u + y u) - energy w (fun u => x u - y u).
Proof.
  transitivity (pairs (fun u v => 2 * indicator (adjacent G u v) * w u v * (x u - x v) * (y u - y v))).
  - unfold dot, laplacian. rewrite sum_scale. erewrite sum_eq by (intros; symmetry; apply Rmult_assoc).
    rewrite sum_around. apply pairs_eq. intros u v _ _. rewrite (w_symmetric v u), (undirected G v u). ring.
  - unfold energy, pairs. termwise u u_inside. termwise v v_inside. field.
Qed.

Lemma energy_laplacian x : energy w x = dot x (laplacian w x).
Proof.
  unfold dot, laplacian. rewrite sum_around. apply pairs_eq. intros u v _ _.
  rewrite (w_symmetric v u), (undirected G v u). field.
Qed.

Lemma laplacian_sums_to_zero x : sum (nodes G) (laplacian w x) = 0.
Proof.
  transitivity (pairs (fun _ _ => 0)).
  - apply pairs_eq. intros u v _ _. rewrite (w_symmetric v u), (undirected G v u). ring.
  - apply sum_zero. intros. now apply sum_zero.
Qed.

Lemma norm_le t x y : 0 < t -> norm G y <= t * norm G x <-> dot y y <= t * t * dot x x.
Proof.
  intros t_positive. pose proof (dot_nonnegative x). pose proof (dot_nonnegative y).
  change (sqrt (dot y y) <= t * sqrt (dot x x) <-> dot y y <= t * t * dot x x).
  rewrite <- (sqrt_square t), <- sqrt_mult at 1 by nra.
  split; [apply sqrt_le_0; nra | apply sqrt_le_1_alt].
Qed.

Lemma shrinks_energy t : 0 < t -> shrinks G w t -> energy_within w t.
Proof.
  intros t_positive shrinking x centred. specialize (shrinking x centred).
  apply norm_le in shrinking; [|easy]. set (y := step G w x) in *.
  replace (energy w x) with (dot x x - dot x y).
  - pose proof (dot_nonnegative (fun u => t * x u + 1 * y u)) as plus.
    pose proof (dot_nonnegative (fun u => t * x u + -1 * y u)) as minus.
    rewrite dot_square in plus, minus. split; apply Rmult_le_reg_l with t; lra.
  - rewrite energy_laplacian. unfold dot, y. termwise u inside. rewrite step_laplacian. ring.
Qed.

(* Apply the bounds to t x + y and t x - y, where y is x after one step. *)
Lemma energy_shrinks t : 0 < t -> energy_within w t -> shrinks G w t.
Proof.
  intros t_positive within x centred. apply norm_le; [easy|]. set (y := step G w x).
  assert (still_centred : forall q, sum (nodes G) (fun u => t * x u + q * y u) = 0).
  { intros q. transitivity ((t + q) * sum (nodes G) x - q * sum (nodes G) (laplacian w x)).
    - termwise u inside. unfold y. rewrite step_laplacian. ring.
    - rewrite centred, laplacian_sums_to_zero. ring. }
  destruct (within _ (still_centred 1)) as [plus _], (within _ (still_centred (-1))) as [_ minus].
  rewrite dot_square in plus, minus.
  assert (difference : energy w (fun u => t * x u + 1 * y u) - energy w (fun u => t * x u + -1 * y u) =
                       t * (4 * dot y (laplacian w x))).
  { rewrite polarization. unfold energy, pairs. termwise u u_inside. termwise v v_inside. field. }
  replace (dot y (laplacian w x)) with (dot x y - dot y y) in difference.
  - apply Rmult_le_reg_l with t; lra.
  - unfold dot, y. termwise u inside. rewrite step_laplacian. ring.
Qed.

End Weights.

(** ** First lemma: no weights do better

    Take two lists of vectors whose squared differences have equal sums on every edge. Both have the same
    total energy whatever the weights, so their total squared norms obey (1 - t) X <= (1 + t) Y. *)

Lemma either_end ks (p q p' q' : Z -> R) :
  sum ks (fun k => (q k - p k) ^ 2) = sum ks (fun k => (q' k - p' k) ^ 2) ->
  sum ks (fun k => (p k - q k) ^ 2) = sum ks (fun k => (p' k - q' k) ^ 2).
Proof. intros reversed. etransitivity; [|etransitivity; [exact reversed|]]; termwise k listed; ring. Qed.

Section TwoLists.
Variables (ks ls : list Z) (x y : Z -> Z -> R).
Hypothesis equal_on_edges : forall u v, In u (nodes G) -> In v (nodes G) -> adjacent G u v = true ->
  sum ks (fun k => (x k u - x k v) ^ 2) = sum ls (fun l => (y l u - y l v) ^ 2).

Lemma same_energy w : sum ks (fun k => energy w (x k)) = sum ls (fun l => energy w (y l)).
Proof.
  unfold energy, pairs. rewrite (sum_swap ks), (sum_swap ls). termwise u u_inside.
  rewrite (sum_swap ks), (sum_swap ls). termwise v v_inside.
  destruct (adjacent G u v) eqn:edge; unfold indicator.
  - transitivity (w u v / 2 * sum ks (fun k => (x k u - x k v) ^ 2)); [|rewrite equal_on_edges by easy];
      termwise k listed; field.
  - rewrite !sum_zero; intros; lra.
Qed.

Lemma no_weights_do_better w t :
  (forall k, In k ks -> sum (nodes G) (x k) = 0) -> (forall l, In l ls -> sum (nodes G) (y l) = 0) ->
  energy_within w t ->
  (1 - t) * sum ks (fun k => dot (x k) (x k)) <= (1 + t) * sum ls (fun l => dot (y l) (y l)).
Proof.
  intros x_centred y_centred within. apply Rle_trans with (sum ks (fun k => energy w (x k))).
  - termwise k listed. apply within; auto.
  - rewrite same_energy. termwise l listed. apply within; auto.
Qed.

Definition eigenvector w value (z : Z -> R) := forall u, In u (nodes G) -> laplacian w z u = value * z u.

Lemma eigenvector_centred w value z :
  symmetric w -> 0 < value -> eigenvector w value z -> sum (nodes G) z = 0.
Proof.
  intros w_symmetric nonzero eigen. apply Rmult_eq_reg_l with value; [|lra].
  rewrite Rmult_0_r, <- (laplacian_sums_to_zero w w_symmetric z). termwise u inside. now rewrite eigen.
Qed.

Lemma eigenvector_energy w value z : symmetric w -> eigenvector w value z -> energy w z = value * dot z z.
Proof.
  intros w_symmetric eigen. rewrite energy_laplacian by easy. unfold dot.
  termwise u inside. rewrite eigen by easy. ring.
Qed.

(* Eigenvectors of one step for s and for -s sum to zero, and have (1 - s) X = (1 + s) Y. *)
Theorem optimal_by_eigenvectors w s : symmetric w -> 0 < s < 1 -> energy_within w s ->
  (forall k, In k ks -> eigenvector w (1 - s) (x k)) -> (forall l, In l ls -> eigenvector w (1 + s) (y l)) ->
  (exists l u, In l ls /\ In u (nodes G) /\ y l u <> 0) -> optimal G w s.
Proof.
  intros w_symmetric s_between within slow fast (l & u & listed & inside & nonzero).
  split; [easy|]. split; [now apply energy_shrinks|]. intros other t other_symmetric shrinking.
  set (X := sum ks (fun k => dot (x k) (x k))). set (Y := sum ls (fun l => dot (y l) (y l))).
  assert (Y_positive : 0 < Y).
  { apply sum_positive with l; [intros; apply dot_nonnegative | easy |].
    apply sum_positive with u; [intros; nra | easy | nra]. }
  assert (balance : (1 - s) * X = (1 + s) * Y).
  { transitivity (sum ks (fun k => energy w (x k))); [symmetry | rewrite same_energy];
      unfold X, Y; termwise k k_listed; apply eigenvector_energy; auto. }
  (* A factor below s could be raised to a positive one that is still below s. *)
  apply Rnot_lt_le. intros better. set (r := Rmax t (s / 2)).
  assert (r_between : 0 < r < s /\ t <= r) by (unfold r, Rmax; destruct Rle_dec; lra).
  assert (bound : (1 - r) * X <= (1 + r) * Y).
  { apply (no_weights_do_better other).
    - intros. apply (eigenvector_centred w (1 - s)); auto; lra.
    - intros. apply (eigenvector_centred w (1 + s)); auto; lra.
    - apply shrinks_energy; [easy | lra |]. intros z centred. specialize (shrinking z centred).
      assert (0 <= norm G z) by apply sqrt_pos. nra. }
  assert (0 < X) by nra. nra.
Qed.

End TwoLists.

(** ** Second lemma: these weights reach s

    Write x_u = g_u z_u for a function g that is not negative. On each edge (x_u - x_v)^2 lies between
    z_u^2 g_u (g_u - g_v) + z_v^2 g_v (g_v - g_u) and the same with plus signs. Now sum over the edges. *)

Section PositiveFunctions.
Variables (w : Z -> Z -> R) (bound x : Z -> R).
Hypothesis w_symmetric : symmetric w.
Hypothesis w_nonnegative : forall u v, In u (nodes G) -> In v (nodes G) -> 0 <= w u v.

Lemma energy_at_most g :
  (forall u, In u (nodes G) -> 0 < g u /\ around w u (fun v => g u + g v) <= bound u * g u) ->
  energy w x <= sum (nodes G) (fun u => bound u * (x u * x u)).
Proof.
  intros at_nodes. set (z u := x u / g u).
  assert (x_is : forall u, In u (nodes G) -> x u = g u * z u).
  { intros u inside. destruct (at_nodes u inside). unfold z. field. lra. }
  apply Rle_trans with (sum (nodes G) (fun u => z u ^ 2 * g u * around w u (fun v => g u + g v))).
  - rewrite sum_around. apply pairs_le. intros u v u_inside v_inside.
    rewrite (w_symmetric v u), (undirected G v u), (x_is u), (x_is v) by easy.
    destruct (at_nodes u u_inside), (at_nodes v v_inside), (adjacent G u v); unfold indicator; [|lra].
    enough (0 <= w u v * (g u * g v * (z u + z v) ^ 2)) by lra.
    repeat (apply pow2_ge_0 || apply Rmult_le_pos); auto; lra.
  - termwise u inside. destruct (at_nodes u inside) as [g_positive below]. rewrite (x_is u inside).
    apply Rmult_le_compat_l with (r := z u ^ 2 * g u) in below; nra.
Qed.

(* Here h may vanish where x does, as at a hub. *)
Lemma energy_at_least h :
  (forall u, In u (nodes G) -> h u = 0 /\ x u = 0 \/ 0 < h u /\ bound u * h u <= laplacian w h u) ->
  sum (nodes G) (fun u => bound u * (x u * x u)) <= energy w x.
Proof.
  intros at_nodes. set (z u := x u / h u).
  assert (x_is : forall u, In u (nodes G) -> x u = h u * z u /\ 0 <= h u).
  { intros u inside. destruct (at_nodes u inside) as [[-> ->] | []]; [lra|]. unfold z. split; [field|]; lra. }
  apply Rle_trans with (sum (nodes G) (fun u => z u ^ 2 * h u * laplacian w h u)).
  - termwise u inside. destruct (x_is u inside) as [-> _].
    destruct (at_nodes u inside) as [[-> _] | [? above]]; [lra|].
    apply Rmult_le_compat_l with (r := z u ^ 2 * h u) in above; nra.
  - unfold laplacian. rewrite sum_around. apply pairs_le. intros u v u_inside v_inside.
    rewrite (w_symmetric v u), (undirected G v u).
    destruct (x_is u u_inside) as [-> ?], (x_is v v_inside) as [-> ?].
    destruct (adjacent G u v); unfold indicator; [|lra].
    enough (0 <= w u v * (h u * h v * (z u - z v) ^ 2)) by lra.
    repeat (apply pow2_ge_0 || apply Rmult_le_pos); auto.
Qed.

End PositiveFunctions.

(* A shift by a constant keeps the energy, and does not shorten a vector that sums to zero. *)
Lemma energy_shifted w x c : energy w (fun u => x u - c) = energy w x.
Proof. apply pairs_eq. intros. field. Qed.

Lemma dot_shifted x c : sum (nodes G) x = 0 -> dot x x <= dot (fun u => x u - c) (fun u => x u - c).
Proof.
  intros centred. replace (dot x x) with (dot x x - 2 * c * sum (nodes G) x) by (rewrite centred; ring).
  unfold dot. termwise u inside. nra.
Qed.

End AnyGraph.
