"""Pictures of patterns, and the angles that show a pattern faithfully."""
