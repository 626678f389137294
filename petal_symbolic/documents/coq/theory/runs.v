(** * Tables of runs

    A fact about every link is proved run by run, so the length of a run costs nothing. *)

Fixpoint consecutive from runs depth : Prop := match runs with
  | [] => from = depth + 1
  | Run first last _ :: rest => (first = from /\ first <= last + 1) /\ consecutive (last + 1) rest depth
  end%Z.
Fixpoint on_runs (P : Z -> link -> Prop) runs : Prop := match runs with
  | [] => True
  | Run first last links :: rest => (forall i, (first <= i <= last)%Z -> P i (links i)) /\ on_runs P rest
  end.

Lemma link_at_here first last links rest i :
  (first <= i <= last)%Z -> link_at (Run first last links :: rest) i = links i.
Proof. intros. simpl. destruct (Z.leb_spec first i), (Z.leb_spec i last); easy || lia. Qed.

Lemma link_at_later first last links rest i :
  (last < i)%Z -> link_at (Run first last links :: rest) i = link_at rest i.
Proof. intros. simpl. destruct (Z.leb_spec i last); [lia | now rewrite andb_false_r]. Qed.

Lemma consecutive_ends runs : forall from depth, consecutive from runs depth ->
  (from <= depth + 1)%Z /\ link_at runs (depth + 1) = Link 0 0 0.
Proof.
  induction runs as [|[first last links] rest IH]; intros from depth; [simpl; split; easy || lia|].
  intros [here later]. destruct (IH _ _ later). rewrite link_at_later by lia. split; easy || lia.
Qed.

Lemma on_runs_iff P runs : forall from depth, consecutive from runs depth ->
  on_runs P runs <-> forall i, (from <= i <= depth)%Z -> P i (link_at runs i).
Proof.
  induction runs as [|[first last links] rest IH]; intros from depth; [simpl; split; easy || lia|].
  intros [here later]. destruct (consecutive_ends _ _ _ later) as [? _].
  cbn [on_runs]. rewrite (IH _ _ later). split.
  - intros [near far] i between. destruct (Z_le_gt_dec i last).
    + rewrite link_at_here by lia. apply near. lia.
    + rewrite link_at_later by lia. apply far. lia.
  - intros all. split; intros i between; specialize (all i ltac:(lia));
      [rewrite link_at_here in all by lia | rewrite link_at_later in all by lia]; exact all.
Qed.

(* Beyond link 1, every link has the weight 1 / (a + b). *)
Definition usual l := (0 < fan_out l)%Z /\ (0 < fan_in l)%Z /\ weight l = 1 / (fan_out l + fan_in l).
Definition leaf_table runs depth := match runs with
  | [] => False
  | Run first last links :: rest =>
    (first = 1 /\ last = 1 /\ 0 < fan_out (links 1) /\ fan_in (links 1) = 1)%Z /\
    consecutive 2 rest depth /\ on_runs (fun _ => usual) rest
  end.

Record usual_leaf depth (links : Z -> link) : Prop := {
  has_links : (1 <= depth)%Z;
  first_fan_out : (0 < fan_out (links 1))%Z;
  first_fan_in : fan_in (links 1%Z) = 1%Z;
  later_links : forall i, (1 < i <= depth)%Z -> usual (links i);
  nothing_beyond : fan_out (links (depth + 1)%Z) = 0%Z }.

Lemma beyond_first_link P runs depth : leaf_table runs depth ->
  on_runs P (tl runs) <-> forall i, (1 < i <= depth)%Z -> P i (link_at runs i).
Proof.
  destruct runs as [|[first last links] rest]; [easy|]. intros (here & later & _).
  cbn [tl]. rewrite (on_runs_iff _ _ _ _ later).
  split; intros all i between; specialize (all i ltac:(lia)); now rewrite link_at_later in * by lia.
Qed.

Lemma table_is_usual runs depth : leaf_table runs depth -> usual_leaf depth (link_at runs).
Proof.
  intros table. pose proof (beyond_first_link (fun _ => usual) _ _ table) as later_usual.
  destruct runs as [|[first last links] rest]; [easy|]. destruct table as (here & later & weights).
  destruct (consecutive_ends _ _ _ later) as [? beyond].
  split; [lia | rewrite link_at_here; lia.. | now apply later_usual |].
  now rewrite link_at_later, beyond by lia.
Qed.

(* Q follows from one premise for each run. Unlike a long conjunction, this is taken apart in one step. *)
Fixpoint given_runs depth (Q : Prop) from runs : Prop := match runs with
  | [] => from = depth + 1 -> Q
  | Run first last links :: rest =>
    (first = from /\ first <= last + 1) /\ (forall i, usual (links i)) -> given_runs depth Q (last + 1) rest
  end%Z.

Lemma run_by_run depth (Q : Prop) runs : forall from,
  (consecutive from runs depth /\ on_runs (fun _ => usual) runs -> Q) -> given_runs depth Q from runs.
Proof.
  induction runs as [|[first last links] rest IH]; simpl; intros from enough; [auto|].
  intros []. apply IH. intros []. auto 6.
Qed.

(* Proves leaf_table for a table that is written out. *)
Ltac whole := solve [reflexivity | lia | auto with zarith].
Ltac check_table :=
  let premises := fresh in
  split; [cbv [fan_out fan_in]; repeat apply conj; whole |];
  lazymatch goal with |- consecutive _ ?rest ?depth /\ _ =>
    pose proof (run_by_run depth _ rest 2 (fun both => both)) as premises
  end;
  cbv [given_runs] in premises; apply premises; clear premises; cbv [usual fan_out fan_in weight];
  [split; [lia | intros; split; [whole | split; [whole | field; positive]]] .. | lia].

(* Reads link 1 off a table that is written out. *)
Ltac read_first_link := rewrite !link_at_here by lia; cbv [tl fan_out weight].
