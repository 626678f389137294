(** * Explicit graphs, and a test by computation that one is a petal network *)

From Coq Require FMapPositive.
Module Table := FMapPositive.PositiveMap.

Section Explicit.
Local Open Scope Z_scope.

(* A node, its leaf, its layer, and its neighbours that have larger numbers. *)
Record row := Node { row_node : Z; row_leaf : Z; row_layer : Z; row_neighbours : list Z }.

Definition lookup (rows : list row) : Z -> row :=
  let table := fold_right (fun r => Table.add (Z.to_pos (row_node r + 1)) r) (Table.empty row) rows in
  fun u => match Table.find (Z.to_pos (u + 1)) table with Some r => r | None => Node u 0 0 [] end.

Definition joined (row_of : Z -> row) u v :=
  if u =? v then false else existsb (Z.eqb (Z.max u v)) (row_neighbours (row_of (Z.min u v))).

Lemma joined_undirected row_of u v : joined row_of u v = joined row_of v u.
Proof. unfold joined. now rewrite Z.eqb_sym, Z.max_comm, Z.min_comm. Qed.

Lemma joined_no_loops row_of u : joined row_of u u = false.
Proof. unfold joined. now rewrite Z.eqb_refl. Qed.

Definition graph_of size row_of :=
  Build_graph (range size) (joined row_of) (range_distinct size) (joined_undirected row_of)
    (joined_no_loops row_of).

(* Each connective has a test that implies it, so a test for a whole statement can be put together. *)
Definition tests (test : bool) (P : Prop) := test = true -> P.

Lemma tests_and p q (P Q : Prop) : tests p P -> tests q Q -> tests (p && q) (P /\ Q).
Proof. intros ? ? []%andb_prop. auto. Qed.

Lemma tests_implies (p : bool) q (P Q : Prop) :
  (P -> p = true) -> tests q Q -> tests (if p then q else true) (P -> Q).
Proof. intros premise conclusion passed holds. rewrite premise in passed; auto. Qed.

Lemma tests_if (c : bool) p q (P Q : Prop) :
  tests p P -> tests q Q -> tests (if c then p else q) (if c then P else Q).
Proof. now destruct c. Qed.

Lemma tests_all (l : list Z) p (P : Z -> Prop) :
  (forall u, tests (p u) (P u)) -> tests (forallb p l) (forall u, In u l -> P u).
Proof. intros each passed u inside. apply each. now apply (proj1 (forallb_forall p l)). Qed.

Lemma tests_range n p (P : Z -> Prop) :
  (forall u, tests (p u) (P u)) -> tests (forallb p (range n)) (forall u, 0 <= u < n -> P u).
Proof. intros each passed u between. now apply (tests_all _ _ _ each passed), in_range. Qed.

Lemma unequal_test u v : u <> v -> negb (u =? v) = true.
Proof. now intros ->%Z.eqb_neq. Qed.

End Explicit.

Ltac assemble_test :=
  lazymatch goal with
  | |- tests _ (_ /\ _) => eapply tests_and; assemble_test
  | |- tests _ (forall u, In u _ -> _) => eapply tests_all; intro; assemble_test
  | |- tests _ (forall u, (0 <= u < _)%Z -> _) => eapply tests_range; intro; assemble_test
  | |- tests _ (if _ then _ else _) => eapply tests_if; assemble_test
  | |- tests _ (?p = true -> _) => eapply (tests_implies p); [easy | assemble_test]
  | |- tests _ (_ = _ -> _) => eapply tests_implies; [apply Z.eqb_eq | assemble_test]
  | |- tests _ (_ <> _ -> _) => eapply tests_implies; [apply unequal_test | assemble_test]
  | |- tests _ ((_ < _)%Z -> _) => eapply tests_implies; [apply Z.ltb_lt | assemble_test]
  | |- tests _ (?p = true) => exact (fun passed : p = true => passed)
  | |- tests _ (?u = ?v) => exact (proj1 (Z.eqb_eq u v))
  | |- tests _ (?u <= ?v)%Z => exact (proj1 (Z.leb_le u v))
  | |- tests _ (?u < ?v)%Z => exact (proj1 (Z.ltb_lt u v))
  end.

(* Proves, by running such a test, that an explicit graph meets the definition that has been unfolded. *)
Ltac by_computation :=
  let sound_test := fresh in
  unfold in_leaf;
  lazymatch goal with |- ?P => eassert (sound_test : tests _ P) by assemble_test end;
  apply sound_test; vm_cast_no_check (eq_refl true).
