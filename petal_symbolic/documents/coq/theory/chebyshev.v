(** * A whole run at once, by Chebyshev polynomials *)

Lemma U_recurrence j0 j1 j2 x : (0 <= j1 /\ j0 = j1 - 1 /\ j2 = j1 + 1)%Z -> U j2 x = 2 * x * U j1 x - U j0 x.
Proof.
  intros (? & -> & ->). unfold U. rewrite Z.sub_add, !iter_nat_of_Z by lia.
  replace (Z.abs_nat (j1 + 1 + 1)) with (2 + Z.abs_nat j1)%nat by lia.
  replace (Z.abs_nat (j1 + 1)) with (1 + Z.abs_nat j1)%nat by lia.
  simpl. now destruct (nat_rect _ _ _ _).
Qed.

(* With r^2 = a / b and 2 r z = (a + b) s / b, the sequence f_i / r^i obeys the recurrence of U at z. *)
Lemma decides_run s depth i last next a b w rest x y value (r z : R) j j' :
  (next = last + 1 /\ j = next - i /\ j' = j - 1 /\ 0 <= j)%Z ->
  0 < IZR b -> 0 < r -> b * r * r = IZR a -> 2 * b * r * z = (a + b) * s ->
  decides s depth next rest
    (y * U j' z + r * x * (U j z - 2 * z * U j' z)) (r * (y * U j z - r * x * U j' z)) value ->
  decides s depth i (Run i last (fun _ => Link a b w) :: rest) x y value.
Proof.
  intros (-> & length & -> & not_negative) b_positive r_positive ratio argument deciding.
  intros f [rule later] flowing. apply deciding; [easy|]. replace (last + 1)%Z with (i + j)%Z by lia.
  assert (within : (i + j <= last + 1)%Z) by lia. clear length deciding. revert j not_negative within.
  refine (upward _ _ _ _).
  - intros _. destruct flowing as (c & ? & before & here). exists (c / r). rewrite Z.add_0_r, before, here.
    split; [positive|]. unfold U. simpl. split; field; lra.
  - intros j not_negative IH within. destruct IH as (c & ? & before & here); [lia|].
    specialize (rule (i + j)%Z ltac:(lia)). cbv [obeys fan_out fan_in] in rule.
    rewrite <- argument, <- ratio, before, here in rule.
    exists (c * r). rewrite Z.add_assoc, !Z.add_simpl_r, here, (U_recurrence (j - 1) j (j + 1)) by lia.
    split; [positive|]. split; [ring | apply Rmult_eq_reg_l with (IZR b); lra].
Qed.

(* From here on U is known by its recurrence alone, so no tactic tries to evaluate it at a large degree. *)
Global Opaque U.

(* Cross a run of j links with the ratio r and the argument z; j' is j - 1.
   The two identities that r and z must meet are left to prove. *)
Ltac cross_run r z next j j' :=
  apply (decides_run _ _ _ _ next _ _ _ _ _ _ _ r z j j'); [lia | positive | positive | ..].
