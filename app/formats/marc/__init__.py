"""MARC files: ISO 2709, MARCXML and MarcEdit text, and the copies that they carry."""
