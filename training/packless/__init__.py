"""Fit the trees that judge words without a pack, on books whose packs are withheld."""
