"""A module for each format: `fits` knows it by its lines, `read` yields traces, `write` gives lines."""
