"""Changes of meaning between two specs or patterns, and their effect on the gain."""
