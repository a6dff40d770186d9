"""Help with describing: from a PDF, a photo, a KDT block, an ISBN or the shelves."""
