"""Deciding whether an item is added, updates what is there, or is skipped."""
