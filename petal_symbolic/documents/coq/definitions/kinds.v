(* Leaves of several kinds on one hub, which is layer 0. The leaves are numbered kind after kind. *)
Record kind := Kind { copies : Z; first_fan : Z; depth_of : Z; later_runs : list run }.
Definition links_of k w := link_at (Run 1 1 (fun _ => Link (first_fan k) 1 w) :: later_runs k).
Definition leaf_count := fold_right (fun k rest => copies k + rest)%Z 0%Z.
Fixpoint kind_at kinds p := match kinds with [] => Kind 0 0 0 [] | k :: rest =>
  if (p <? copies k)%Z then k else kind_at rest (p - copies k)%Z end.
Definition hub_of G leaf layer kinds := (count G (fun u => layer u =? 0) = 1 /\
  forall u, In u (nodes G) -> 0 <= leaf u < leaf_count kinds /\
    in_leaf G leaf layer (depth_of (kind_at kinds (leaf u))) (links_of (kind_at kinds (leaf u)) 0) u /\
    (layer u = 0 -> forall p, 0 <= p < leaf_count kinds ->
       neighbours G leaf u p = first_fan (kind_at kinds p)))%Z.
(* A leaf answers the hub with r(s): from r = 0 at the tip, each link makes it a / ((a + b) s - b r). *)
Fixpoint sweep (links : Z -> link) s i steps := match steps with O => 0 | S later =>
  let (a, b, _) := links i in a / ((a + b) * s - b * sweep links s (i + 1)%Z later) end.
Definition response k s := sweep (link_at (later_runs k)) s 2 (Z.to_nat (depth_of k - 1)).
(* An edge belongs to the leaf of its outer end, and link 1 has a weight that depends on r(s). *)
Definition by_kind kinds first_weight s (leaf layer : Z -> Z) u v :=
  let k := kind_at kinds (leaf (if (layer u <? layer v)%Z then v else u)) in
  by_link 0 (links_of k (first_weight s (response k s))) layer u v.
