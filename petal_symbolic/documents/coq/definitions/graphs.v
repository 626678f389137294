From Coq Require Import Reals List Bool Lia Lra.
Import ListNotations.  Open Scope R_scope.  Coercion IZR : Z >-> R.

(* A finite graph, one averaging step with weights w, and the factor t by which it shrinks. *)
Record graph := {
  nodes : list Z;  adjacent : Z -> Z -> bool;  distinct : NoDup nodes;
  undirected : forall u v, adjacent u v = adjacent v u;  no_loops : forall u, adjacent u u = false }.
Definition sum (indices : list Z) (x : Z -> R) := fold_right (fun u rest => x u + rest) 0 indices.
Definition norm G (x : Z -> R) := sqrt (sum (nodes G) (fun u => x u * x u)).
Definition step G (w : Z -> Z -> R) (x : Z -> R) u :=
  x u + sum (nodes G) (fun v => if adjacent G u v then w u v * (x v - x u) else 0).
Definition shrinks G w t := forall x, sum (nodes G) x = 0 -> norm G (step G w x) <= t * norm G x.
Definition symmetric (w : Z -> Z -> R) := forall u v, w u v = w v u.
Definition optimal G w s :=
  symmetric w /\ shrinks G w s /\ forall other t, symmetric other -> shrinks G other t -> s <= t.
Definition largest (root : R -> Prop) s := root s /\ forall t, root t -> t <= s.

