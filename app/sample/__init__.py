"""The sample library behind `--demo`. Everything in it is invented."""
