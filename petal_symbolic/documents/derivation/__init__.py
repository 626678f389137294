"""A checked derivation as a document."""
