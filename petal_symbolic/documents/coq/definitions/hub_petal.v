(* The symmetric petal: layer 0 is one node, the hub, which is the root of all n leaves. *)
Definition hub_petal G leaf layer n depth links := (count G (fun u => layer u =? 0) = 1 /\
  forall u, In u (nodes G) -> 0 <= leaf u < n /\ in_leaf G leaf layer depth links u /\
    (layer u = 0 -> forall p, 0 <= p < n -> neighbours G leaf u p = fan_out (links 1)))%Z.
