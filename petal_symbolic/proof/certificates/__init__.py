"""The checker of bounds on the SLEM of a whole graph."""
