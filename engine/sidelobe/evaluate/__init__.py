"""Compiles a pattern to NumPy and evaluates it."""
