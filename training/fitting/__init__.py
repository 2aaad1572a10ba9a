"""Fit the weights of the full method.

`books` gathers text with ground truth, `priors` counts its OCR errors and patterns, `examples` runs the
model over it and labels the outcome, and `trees` boosts the detector and the ranker on those examples.
"""
