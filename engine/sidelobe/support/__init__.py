"""Errors, files, notation, units and columns of numbers. Nothing here knows what a pattern is."""
