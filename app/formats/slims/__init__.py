"""The files that SLiMS writes."""
