"""Serials and their articles as MARC records."""
