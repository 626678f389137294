"""The averaging iteration x(t+1) = W x(t), with optimal and customary weights."""
