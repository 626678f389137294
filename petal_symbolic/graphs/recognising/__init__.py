"""Finds the structure of a graph, so that a theorem can take the solver's place."""
