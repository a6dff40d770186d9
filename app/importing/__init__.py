"""Bringing a file into the library. `pipeline` takes each row through the steps in order."""
