(* Each node has a leaf and a layer. Link i joins layers i - 1 and i: a node has fan_out neighbours
   across it outward, or fan_in inward. Any wiring will do, and any edges inside a layer of a leaf. *)
Record link := Link { fan_out : Z; fan_in : Z; weight : R }.
Inductive run := Run (first last : Z) (links : Z -> link).
Fixpoint link_at runs i := match runs with [] => Link 0 0 0 | Run first last links :: rest =>
  if (first <=? i)%Z && (i <=? last)%Z then links i else link_at rest i end.
Definition count G (test : Z -> bool) := Z.of_nat (length (filter test (nodes G))).
Definition neighbours G (label : Z -> Z) u j := count G (fun v => adjacent G u v && (label v =? j)%Z).
Definition in_leaf G (leaf layer : Z -> Z) depth (links : Z -> link) u := (0 <= layer u <= depth /\
  (0 < layer u -> neighbours G layer u (layer u - 1) = fan_in (links (layer u)) /\
                  neighbours G layer u (layer u + 1) = fan_out (links (layer u + 1))) /\
  forall v, In v (nodes G) -> adjacent G u v = true ->
    -1 <= layer u - layer v <= 1 /\ (0 < layer u -> 0 < layer v -> leaf v = leaf u))%Z.
(* An edge has the weight of its link, core_weight between two roots, and 0 inside other layers. *)
Definition by_link core_weight (links : Z -> link) (layer : Z -> Z) u v :=
  if (layer u =? layer v)%Z then (if (layer u =? 0)%Z then core_weight else 0)
  else weight (links (Z.max (layer u) (layer v))).
