"""File formats: bytes to rows or records, and back. Nothing here knows a library."""
