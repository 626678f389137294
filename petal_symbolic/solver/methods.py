"""Chooses how the optimal weights of a graph are found."""

from .optimum import find_optimum as find_optimum
