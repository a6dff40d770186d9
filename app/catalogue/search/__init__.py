"""Finding records: the index, the query, and the order of the results."""
