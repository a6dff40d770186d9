"""The catalogue as a static web site."""
