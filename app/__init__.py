"""Panggil. These modules are internal: other programs use the command line and the files."""

__version__ = "0.2.0"
