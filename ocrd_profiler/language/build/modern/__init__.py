"""Fit a language's modern spelling, from which a run gives each printed word its modern form.

`words` reads the old and the modern words from a pack. `derivations` learns from their counts how often each period
applies each pattern, which needs SciPy. `fit` takes the old spellings out of the word list and adds the known pairs.
"""
