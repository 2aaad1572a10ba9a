"""Practice material: clean text, typeset, worn and read by Tesseract, so that its ground truth is known."""
