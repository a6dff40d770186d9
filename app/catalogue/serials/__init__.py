"""Magazines, journals and newspapers: their records, issues and articles."""
