"""What a library's own shelves say about how it numbers, and about the names that it has."""
