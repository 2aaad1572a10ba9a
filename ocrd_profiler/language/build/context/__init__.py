"""Train a context model on clean text.

`corpus` turns the texts into one stream of items, and `batches` cuts passages from it and garbles them as OCR would.
`network` has the model in floating point, and `fit` the training loop, which needs SciPy.
"""
