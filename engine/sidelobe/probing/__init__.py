"""Tries patterns on drawn antennas, as a second method beside the arguments of `check` and `diff`."""
