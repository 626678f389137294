"""Networks as plain data: runs of links and a core. Loads without sympy or numpy."""
