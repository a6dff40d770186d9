"""Writing what was decided."""
