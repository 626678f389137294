"""The checker of derivations. It works on plain data with exact arithmetic."""
