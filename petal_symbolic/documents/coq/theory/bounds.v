(** * Decimal bounds on s

    Run the ratios f_(i+1) / f_i at a trial value t, as multiples of 1 / unit. Rounded down and still
    positive to the end, they show s < t. Rounded up and not positive somewhere, they show t < s. *)

Section Rounded.
Variables (c : chain) (unit trial : Z).
Local Open Scope Z_scope.

(* `up` is 0 to round down, or 1 to round up. *)
Fixpoint stays_positive up (steps : nat) i ratio := (0 <? ratio) && match steps with
  | O => true
  | S later => let (a, b, _) := link_of c (i + 1) in
    stays_positive up later (i + 1) (((a + b) * trial * ratio - a * unit * unit) / (b * ratio) + up)
  end.
Definition all_positive up :=
  stays_positive up (Z.to_nat (finish c - start c)) (start c)
    ((2 * unit + slope c * (trial - unit)) / 2 + up).

Local Open Scope R_scope.

Lemma rounding p q : (0 < q)%Z -> IZR (p / q) * q <= p < (IZR (p / q) + 1) * q.
Proof.
  intros divisor. pose proof (Z.div_mod p q ltac:(lia)). pose proof (Z.mod_pos_bound p q divisor).
  rewrite <- plus_IZR, <- !mult_IZR. split; [apply IZR_le | apply IZR_lt]; lia.
Qed.

Variables (s : R) (f : Z -> R).
Hypotheses (c_sound : sound c) (flowing : flows c s f) (ends : f (finish c + 1) = 0).
Hypotheses (signs : positive_upto c f (finish c)) (unit_positive : 0 < unit).

(* The error of the next ratio, before rounding, has the sign of the errors of t and of this ratio. *)
Lemma next_ratio i (ratio : Z) : (start c <= i < finish c)%Z -> (0 < ratio)%Z ->
  let (a, b, _) := link_of c (i + 1) in
  let next := IZR (((a + b) * trial * ratio - a * unit * unit) / (b * ratio)) in
  (trial <= s * unit -> ratio * f i <= unit * f (i + 1) -> next * f (i + 1) <= unit * f (i + 1 + 1)) /\
  (s * unit <= trial -> unit * f (i + 1) < ratio * f i -> unit * f (i + 1 + 1) < (next + 1) * f (i + 1)).
Proof.
  intros between ratio_positive.
  destruct (next_flow c c_sound s f i flowing between) as (? & b_positive & rule).
  destruct (link_of c (i + 1)) as [a b w]. intros next. cbv [fan_out fan_in] in *.
  pose proof (lt_IZR _ _ b_positive). pose proof (signs (i + 1)%Z ltac:(lia)).
  destruct (rounding ((a + b) * trial * ratio - a * unit * unit) (b * ratio)) as [down up]; [nia|].
  fold next in down, up. rewrite minus_IZR, !mult_IZR, plus_IZR in down, up.
  apply Rmult_le_compat_r with (r := f (i + 1)) in down; [|lra].
  apply Rmult_lt_compat_r with (r := f (i + 1)) in up; [|lra].
  apply Rmult_eq_compat_l with (r := ratio * unit) in rule.
  assert (0 < b * ratio) by positive. assert (0 < a * unit) by positive.
  assert (0 < (a + b) * ratio * f (i + 1)) by positive.
  split; intros t_error ratio_error;
    apply Rmult_le_compat_l with (r := (a + b) * ratio * f (i + 1)) in t_error; try lra.
  - apply Rmult_le_compat_l with (r := a * unit) in ratio_error; [|lra].
    apply Rmult_le_reg_l with (b * ratio); lra.
  - apply Rmult_lt_compat_l with (r := a * unit) in ratio_error; [|lra].
    apply Rmult_lt_reg_l with (b * ratio); lra.
Qed.

Lemma rounded_ratios steps : forall i (ratio : Z), (start c <= i /\ i + Z.of_nat steps = finish c)%Z ->
  (trial <= s * unit -> ratio * f i <= unit * f (i + 1) -> stays_positive 0 steps i ratio = false) /\
  (s * unit <= trial -> unit * f (i + 1) < ratio * f i -> stays_positive 1 steps i ratio = true).
Proof.
  induction steps as [|steps IH]; intros i ratio between; pose proof (signs i ltac:(lia));
    cbn [stays_positive].
  - replace (f (i + 1)) with 0 by (rewrite <- ends; f_equal; lia).
    destruct (Z.ltb_spec 0 ratio) as [?%IZR_lt | ?%IZR_le]; split; intros; easy || nra.
  - pose proof (signs (i + 1)%Z ltac:(lia)). destruct (Z.ltb_spec 0 ratio) as [above | ?%IZR_le].
    + pose proof (next_ratio i ratio ltac:(lia) above) as errors. destruct (link_of c (i + 1)), errors.
      split; intros; (apply IH; [lia | easy |]); rewrite plus_IZR, ?Rplus_0_r; auto.
    + split; intros; easy || nra.
Qed.

Lemma trial_decides :
  (all_positive 0 = true -> s * unit < trial) /\ (all_positive 1 = false -> trial < s * unit).
Proof.
  pose proof (slope_at_least_two c c_sound). destruct (c_sound) as [? _], (flowing) as (f0 & f1 & _).
  destruct (rounding (2 * unit + slope c * (trial - unit)) 2) as [down up]; [lia|].
  unfold all_positive. set (ratio := (_ / 2)%Z) in *. rewrite plus_IZR, !mult_IZR, minus_IZR in down, up.
  apply Rmult_eq_compat_l with (r := unit) in f1.
  pose proof (fun first => rounded_ratios (Z.to_nat (finish c - start c)) (start c) first ltac:(lia)) as run.
  split; intros outcome; apply Rnot_le_lt; intros wrong;
    [rewrite (proj1 (run _)) in outcome | rewrite (proj2 (run _)) in outcome]; try easy;
      rewrite f0, plus_IZR; nra.
Qed.

End Rounded.

Theorem decimal_bounds c s (unit below above : Z) lower upper : leading_root c s -> (0 < unit)%Z ->
  lower * unit = below -> upper * unit = above ->
  all_positive c unit below 1 = false -> all_positive c unit above 0 = true -> lower < s < upper.
Proof.
  intros (c_sound & _ & f & flowing & ends & signs) unit_positive%IZR_lt lower_is upper_is fails passes.
  apply (trial_decides c unit below s f) in fails; try easy.
  apply (trial_decides c unit above s f) in passes; try easy. nra.
Qed.

Ltac check_bounds leading unit below above :=
  let scale := eval vm_compute in unit in
  apply (decimal_bounds _ _ scale below above _ _ leading);
    [reflexivity | lra | lra | vm_cast_no_check (eq_refl false) | vm_cast_no_check (eq_refl true)].
