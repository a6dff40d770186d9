"""The import dialog: choosing a file, its preview, and its account."""
