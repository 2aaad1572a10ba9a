"""Tell old spelling from OCR errors in historical prints."""
