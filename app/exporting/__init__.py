"""Writing the catalogue or the members to a file."""
