(* The ccs petal: each of the n leaves has one root in layer 0, and the roots form a complete graph. *)
Definition ccs_petal G leaf layer n depth links := (
  (forall p, 0 <= p < n -> count G (fun u => (layer u =? 0) && (leaf u =? p)) = 1) /\
  forall u, In u (nodes G) -> 0 <= leaf u < n /\ in_leaf G leaf layer depth links u /\
    (layer u = 0 -> neighbours G layer u 1 = fan_out (links 1) /\ forall v, In v (nodes G) -> v <> u ->
       if layer v =? 0 then adjacent G u v = true else adjacent G u v = true -> leaf v = leaf u))%Z.
