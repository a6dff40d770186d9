"""Asking other catalogues about an ISBN. Nothing else in Panggil uses the internet."""
