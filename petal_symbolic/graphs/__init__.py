"""Any connected graph: reading it, recognising petals, solving for weights, and certificates."""
