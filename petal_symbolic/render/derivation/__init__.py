"""A checked proof, told as a document. The sentences and definitions are here; results come from steps."""
