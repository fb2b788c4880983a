"""Formulas in LaTeX, for sheets, notebooks and reports."""
