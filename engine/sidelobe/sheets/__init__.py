"""Formula sheets: one document model, and a writer for each format."""
