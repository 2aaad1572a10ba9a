"""Punctuate."""
