"""What users call and hold. It joins each result to its documents."""
