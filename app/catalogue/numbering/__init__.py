"""Giving records their call numbers, against the shelf list."""
