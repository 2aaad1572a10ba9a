"""hOCR: `document` reads and annotates, `words` makes the missing words, and `correct` changes them."""
