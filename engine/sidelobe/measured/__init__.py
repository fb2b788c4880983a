"""Measured antennas: pattern files in and out, and compliance."""
