"""Filling the thesis form from PDFs and photos."""
