(* Chebyshev's U: U (-1) x = 0, U 0 x = 1 and U (j + 1) x = 2 x U j x - U (j - 1) x. *)
Definition U j x := fst (Z.iter (j + 1) (fun '(here, next) => (next, 2 * x * next - here)) (0, 1)).
