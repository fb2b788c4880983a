"""A static catalogue for the browser."""
