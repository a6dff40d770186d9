"""Giving records new call numbers."""
