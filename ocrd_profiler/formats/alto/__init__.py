"""ALTO: `document` reads and annotates, and `strings`, `hyphens` and `order` follow a correction through."""
