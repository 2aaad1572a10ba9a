"""Weigh the hypotheses by their words, their errors and their context."""
