"""The search for the weights of any graph. Nothing here is trusted: it emits certificates."""
