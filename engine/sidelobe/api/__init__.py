"""The public objects and functions. It stays empty, so that a search of the catalogue loads no sympy."""
