"""Finding out whether the library has an incoming title already."""
