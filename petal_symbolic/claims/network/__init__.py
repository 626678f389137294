"""What the quantities of a network mean."""
