"""Proven digits of the SLEM, spectra and tables. Loads without sympy or numpy."""
