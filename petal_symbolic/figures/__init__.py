"""Drawings: layouts make a scene, and TikZ, SVG or matplotlib shows it."""
