"""Class numbers and subjects for a new book, from the books already on the shelves."""
