"""Checking the shelves against the catalogue."""
