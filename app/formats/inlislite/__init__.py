"""The files that INLISLite writes."""
