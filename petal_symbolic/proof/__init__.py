"""Every checker and proof format. Nothing here imports the search that wrote a proof."""
