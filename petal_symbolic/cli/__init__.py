"""The `petal` command: arguments in, results out."""
