"""A pattern as one self-contained function in another language."""
