"""Formulas as printed, in LaTeX and MathML, for sheets, notebooks and reports."""
