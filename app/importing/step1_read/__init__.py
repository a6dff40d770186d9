"""Choosing the reader for a file, and turning its records or rows into incoming items."""
