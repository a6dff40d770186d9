"""A record as a catalogue card shows it."""
