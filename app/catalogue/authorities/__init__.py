"""The lists of names and subjects."""
