"""Fit the weights of the full method.

`books` gathers real OCR with ground truth, and `made_up` adds books from held-out text with the errors of `noise`.
`priors` counts their OCR errors and patterns, `examples` runs the model over them and labels the outcome, and
`trees` boosts on those examples.
"""
