"""Tells each kind of result as a document."""
