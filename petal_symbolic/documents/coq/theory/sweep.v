(** * The sweep from the tip of a leaf *)

Section Sweep.
Variable links : Z -> link.

Definition degrees_on i steps := forall j, (i <= j < i + Z.of_nat steps)%Z ->
  0 < fan_out (links j) /\ 0 < fan_in (links j).
(* No pole is reached: every denominator of the sweep is positive. *)
Fixpoint tame s i steps : Prop := match steps with
  | O => True
  | S later => let (a, b, _) := links i in
    0 < (a + b) * s - b * sweep links s (i + 1) later /\ tame s (i + 1)%Z later
  end.

Lemma degrees_split i steps : degrees_on i (S steps) ->
  0 < fan_out (links i) /\ 0 < fan_in (links i) /\ degrees_on (i + 1) steps.
Proof. intros all. split; [|split; [|intros j ?]]; apply all; lia. Qed.

Lemma sweep_falls s t steps : s <= t -> forall i, degrees_on i steps -> tame s i steps ->
  tame t i steps /\ 0 <= sweep links t i steps <= sweep links s i steps.
Proof.
  intros larger. induction steps as [|steps IH]; intros i degrees; [simpl; split; [easy | lra]|].
  apply degrees_split in degrees as (? & ? & later). cbn [tame sweep].
  destruct (links i) as [a b w]. cbv [fan_out fan_in] in *. intros [below deeper].
  destruct (IH _ later deeper) as (still & _ & falls).
  assert (grows : (a + b) * s - b * sweep links s (i + 1) steps <=
                  (a + b) * t - b * sweep links t (i + 1) steps) by nra.
  repeat split; [lra | easy | positive |].
  apply Rmult_le_compat_l; [lra | now apply Rinv_le_contravar].
Qed.

(* The values of the sweep are the ratios of positive flows that vanish beyond the tip. *)
Lemma sweep_flows s steps : forall i c, degrees_on i steps -> tame s i steps -> 0 < c -> exists f,
  f (i - 1)%Z = c /\ f i = c * sweep links s i steps /\ f (i + Z.of_nat steps)%Z = 0 /\
  forall j, (i <= j < i + Z.of_nat steps)%Z -> 0 < f j /\ obeys s f j (links j).
Proof.
  induction steps as [|steps IH]; intros i c degrees.
  - exists (fun j => if (j <? i)%Z then c else 0). simpl.
    rewrite Z.add_0_r, Z.ltb_irrefl, (proj2 (Z.ltb_lt _ _)) by lia. repeat split; lra || lia.
  - apply degrees_split in degrees as (? & ? & later). cbn [tame sweep].
    destruct (links i) as [a b w] eqn:link_i. cbv [fan_out fan_in] in *. intros [below deeper] c_positive.
    set (here := c * (a / _)). assert (here_positive : 0 < here) by (unfold here; positive).
    destruct (IH (i + 1)%Z here later deeper here_positive) as (f & f_here & f_next & ends & rule).
    rewrite Z.add_simpl_r in f_here. pose (longer j := if (j <? i)%Z then c else f j).
    assert (before : longer (i - 1)%Z = c) by (unfold longer; now rewrite (proj2 (Z.ltb_lt _ _)) by lia).
    assert (same : forall j, (i <= j)%Z -> longer j = f j).
    { intros j ?. unfold longer. now rewrite (proj2 (Z.ltb_ge _ _)). }
    exists longer. rewrite before, !same by lia. do 2 (split; [easy|]).
    split; [rewrite <- ends; f_equal; lia|]. intros j between. unfold obeys.
    destruct (Z.eq_dec j i) as [-> | ?].
    + rewrite before, !same, link_i, f_here, f_next by lia. split; [easy|]. unfold here. simpl. field. lra.
    + rewrite !same by lia. apply rule. lia.
Qed.

(* From the point where it equals s up to 1, the sweep is a quotient of continuous functions. *)
Lemma sweep_quotient steps : forall i, degrees_on i steps -> exists p q from,
  continuity p /\ continuity q /\ 0 <= from < 1 /\ q from = from * p from /\ q 1 < p 1 /\
  forall t, from <= t -> tame t i steps /\ 0 < p t /\ q t = sweep links t i steps * p t.
Proof.
  induction steps as [|steps IH]; intros i degrees.
  - exists (fun _ => 1), (fun _ => 0), 0. simpl. repeat split; try lra; continuous.
  - apply degrees_split in degrees as (? & ? & later). cbn [tame sweep].
    destruct (IH _ later) as (p & q & from & ? & ? & ? & meets & at_one & beyond).
    destruct (links i) as [a b w]. cbv [fan_out fan_in] in *.
    destruct (beyond from ltac:(lra)) as (tame_from & p_from & q_from).
    destruct (root_between (fun t => t * ((a + b) * t * p t - b * q t) - a * p t) from 1) as (next & ? & ?).
    + continuous.
    + lra.
    + rewrite meets. assert (0 < a * p from * (1 - from) * (1 + from)) by positive. lra.
    + nra.
    + exists (fun t => (a + b) * t * p t - b * q t), (fun t => a * p t), next.
      do 2 (split; [continuous|]). do 3 (split; [nra|]). intros t past.
      destruct (beyond t ltac:(lra)) as (deeper & ? & ->).
      destruct (sweep_falls from t steps ltac:(lra) _ later tame_from) as (_ & _ & falls).
      replace (sweep links from (i + 1) steps) with from in falls by nra.
      assert (0 < (a + b) * t - b * sweep links t (i + 1) steps) by nra.
      repeat split; [easy.. | nra | field; lra].
Qed.

End Sweep.
