"""Describing a thesis from its PDF, by the layout and cue words of its first pages."""
