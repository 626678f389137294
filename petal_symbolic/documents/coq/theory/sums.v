(** * Finite sums, ranges of integers, signs and continuity *)

From Coq Require FinFun.

Lemma sum_le l x y : (forall u, In u l -> x u <= y u) -> sum l x <= sum l y.
Proof.
  induction l as [|u l IH]; simpl; intros below; [lra|].
  apply Rplus_le_compat; auto.
Qed.

Lemma sum_eq l x y : (forall u, In u l -> x u = y u) -> sum l x = sum l y.
Proof. intros same. apply Rle_antisym; apply sum_le; intros u inside; rewrite (same u inside); lra. Qed.

Lemma sum_plus l x y : sum l x + sum l y = sum l (fun u => x u + y u).
Proof. induction l; simpl; lra. Qed.

Lemma sum_minus l x y : sum l x - sum l y = sum l (fun u => x u - y u).
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale l c x : c * sum l x = sum l (fun u => c * x u).
Proof. induction l; simpl; lra. Qed.

(* Writes a linear combination of sums as one sum, and then compares the terms. *)
Ltac merge_sums := repeat (rewrite sum_scale || rewrite sum_plus || rewrite sum_minus).
Tactic Notation "termwise" ident(u) ident(inside) :=
  merge_sums; (apply sum_eq || apply sum_le); intros u inside.

Lemma sum_constant l c : sum l (fun _ => c) = INR (length l) * c.
Proof. induction l; [simpl; lra|]. cbn [length]. rewrite S_INR. simpl. lra. Qed.

Lemma sum_zero l x : (forall u, In u l -> x u = 0) -> sum l x = 0.
Proof. intros zero. rewrite (sum_eq _ _ _ zero), sum_constant. ring. Qed.

Lemma sum_nonnegative l x : (forall u, In u l -> 0 <= x u) -> 0 <= sum l x.
Proof. intros signs. rewrite <- (sum_zero l (fun _ => 0)) by easy. now apply sum_le. Qed.

Lemma sum_positive l x u : (forall v, 0 <= x v) -> In u l -> 0 < x u -> 0 < sum l x.
Proof.
  intros signs inside positive. induction l as [|v l IH]; [easy|]. simpl.
  pose proof (sum_nonnegative l x (fun v _ => signs v)). pose proof (signs v).
  destruct inside as [-> | later]; [|specialize (IH later)]; lra.
Qed.

Lemma sum_swap k l (x : Z -> Z -> R) :
  sum k (fun u => sum l (x u)) = sum l (fun v => sum k (fun u => x u v)).
Proof. induction k as [|u k IH]; simpl; [now rewrite sum_zero | now rewrite IH, sum_plus]. Qed.

Definition indicator (test : bool) := if test then 1 else 0.

Lemma sum_single l x u : NoDup l -> In u l -> sum l (fun v => indicator (u =? v)%Z * x v) = x u.
Proof.
  induction 1 as [|v l absent _ IH]; [easy|]. intros [-> | later]; simpl.
  - rewrite Z.eqb_refl, sum_zero; [simpl; ring|].
    intros v inside. destruct (Z.eqb_spec u v); [now subst | simpl; ring].
  - rewrite (IH later). destruct (Z.eqb_spec u v); [now subst | simpl; ring].
Qed.

Lemma sum_count G test c : sum (nodes G) (fun v => indicator (test v) * c) = count G test * c.
Proof.
  unfold count. rewrite <- INR_IZR_INZ, <- sum_constant.
  induction (nodes G) as [|u l IH]; simpl; [easy|]. destruct (test u); simpl; lra.
Qed.

(* The integers from 0 to n - 1. *)
Definition range n := map Z.of_nat (seq 0 (Z.to_nat n)).

Lemma in_range n p : In p (range n) <-> (0 <= p < n)%Z.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & inside). apply in_seq in inside. lia.
  - intros between. exists (Z.to_nat p). rewrite in_seq. lia.
Qed.

Lemma range_distinct n : NoDup (range n).
Proof. apply FinFun.Injective_map_NoDup; [exact Nat2Z.inj | apply seq_NoDup]. Qed.

Lemma sum_range n c : (0 <= n)%Z -> sum (range n) (fun _ => c) = n * c.
Proof. intros. unfold range. now rewrite sum_constant, map_length, seq_length, INR_IZR_INZ, Z2Nat.id. Qed.

Lemma sum_range_single n x p : (0 <= p < n)%Z -> sum (range n) (fun q => indicator (p =? q)%Z * x q) = x p.
Proof. intros. apply sum_single; [apply range_distinct | now apply in_range]. Qed.

(* A sum over some of the nodes, taken label by label. *)
Lemma sum_by_label G n (test : Z -> bool) label x : (forall u, In u (nodes G) -> (0 <= label u < n)%Z) ->
  sum (nodes G) (fun u => indicator (test u) * x (label u)) =
  sum (range n) (fun p => count G (fun u => test u && (label u =? p)%Z) * x p).
Proof.
  intros labels. symmetry. erewrite sum_eq by (intros; symmetry; apply sum_count).
  rewrite sum_swap. termwise u inside. rewrite <- (sum_range_single n x (label u)) by auto.
  termwise p listed. destruct (test u); simpl; ring.
Qed.

Lemma counted_once G test : count G test = 1%Z ->
  exists u, In u (nodes G) /\ test u = true /\ forall v, In v (nodes G) -> test v = true -> v = u.
Proof.
  unfold count. intros once. pose proof (fun v => filter_In test v (nodes G)) as listed.
  destruct (filter test (nodes G)) as [|u [|]]; simpl length in once; try lia.
  exists u. repeat split; try (apply listed; now left).
  intros v inside passes. now destruct (proj2 (listed v) (conj inside passes)).
Qed.

(* Induction and recursion on the integers from a start. *)
Lemma upward (start : Z) (P : Z -> Prop) :
  P start -> (forall i, start <= i -> P i -> P (i + 1))%Z -> forall i, (start <= i)%Z -> P i.
Proof. intros base next. apply Z.le_ind; [now intros ? ? -> | exact base | exact next]. Qed.

Lemma recursion {A} (start : Z) (initial : A) (next : Z -> A -> A) :
  exists F, F start = initial /\ forall i, (start <= i)%Z -> F (i + 1)%Z = next i (F i).
Proof.
  pose (after := nat_rect (fun _ => A) initial (fun j => next (start + Z.of_nat j)%Z)).
  exists (fun i => after (Z.to_nat (i - start))).
  split; [now rewrite Z.sub_diag|]. intros i later.
  replace (Z.to_nat (i + 1 - start)) with (S (Z.to_nat (i - start))) by lia. simpl. f_equal. lia.
Qed.

Lemma sum_range_split c d x : (0 <= c)%Z -> (0 <= d)%Z ->
  sum (range (c + d)) x = sum (range c) x + sum (range d) (fun p => x (c + p)%Z).
Proof.
  assert (one_more : forall n y, (0 <= n)%Z -> sum (range (n + 1)) y = sum (range n) y + y n).
  { intros n y ?. unfold range. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
    rewrite seq_S, map_app. simpl. rewrite Z2Nat.id by easy. induction (map _ _); simpl; lra. }
  intros ?. revert d. apply upward; [rewrite Z.add_0_r; simpl; lra|].
  intros d ? IH. rewrite Z.add_assoc, !one_more, IH by lia. ring.
Qed.

Lemma sum_two_ranges c d x y z : (0 <= c)%Z -> (0 <= d)%Z ->
  (forall p, x p = if (p <? c)%Z then y p else z (p - c)%Z) ->
  sum (range (c + d)) x = sum (range c) y + sum (range d) z.
Proof.
  intros ? ? cases. rewrite sum_range_split by easy.
  f_equal; termwise p listed; apply in_range in listed; rewrite cases.
  - now rewrite (proj2 (Z.ltb_lt _ _)) by lia.
  - now rewrite (proj2 (Z.ltb_ge _ _)), Z.add_simpl_l by lia.
Qed.

Lemma sum_nonzero l x : sum l x <> 0 -> exists u, In u l /\ x u <> 0.
Proof.
  induction l as [|u l IH]; simpl; [lra|]. intros nonzero.
  destruct (Req_EM_T (x u) 0); [destruct IH as (v & ? & ?); [lra | exists v] | exists u]; auto.
Qed.

(* Proves that a formula built from positive parts is positive, or is not zero. *)
Ltac positive :=
  lazymatch goal with
  | |- _ /\ _ => split; positive
  | |- True => exact I
  | |- _ <> 0 => apply Rgt_not_eq; unfold Rgt; positive
  | |- 0 <= _ => apply Rlt_le; positive
  | |- 0 < ?x => assumption ||
      lazymatch x with
      | _ + _ => (apply Rplus_lt_0_compat; positive) || lra
      | _ * _ => apply Rmult_lt_0_compat; positive
      | _ / _ => apply Rdiv_lt_0_compat; positive
      | / _ => apply Rinv_0_lt_compat; positive
      | _ ^ _ => apply pow_lt; positive
      | sqrt _ => apply sqrt_lt_R0; positive
      | IZR _ => apply IZR_lt; solve [reflexivity | lia | auto with zarith]
      | _ => solve [lra | auto with zarith]
      end
  end.

(* Proves that a polynomial in continuous functions is continuous. *)
Ltac continuous :=
  repeat first [assumption | now apply continuity_const | exact (derivable_continuous _ derivable_id) |
                apply continuity_minus | apply continuity_plus | apply continuity_mult].

(* The intermediate value theorem. *)
Lemma root_between f x y : continuity f -> x < y -> f x < 0 -> 0 < f y -> exists t, x < t < y /\ f t = 0.
Proof.
  intros ? ? ? ?. destruct (IVT f x y) as (t & [[? | <-] [? | ->]] & ?); try easy; try lra. now exists t.
Qed.
