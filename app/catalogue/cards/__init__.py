"""Catalogue cards, lists and slips."""
