"""The proof checker. It works on plain data with exact arithmetic, and never imports the derivation."""
