"""Formula sheets in LaTeX."""
