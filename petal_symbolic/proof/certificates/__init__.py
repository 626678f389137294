"""The checker of bounds on the SLEM of a whole graph."""

# It stands here so that a file can be told for a certificate without loading numpy.
FORMAT = "petal-graph-certificate"
