"""Exact real algebra over a range of values. It knows nothing of networks."""
