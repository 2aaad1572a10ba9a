"""Rank each token's options anew, with a wider window than the lattice's word pairs.

Word pairs see only the comma in `überzeugt, das`. The context model (`language/context.py`) sees four words and marks
to either side, with their endings. `windows` asks it how much likelier an option is there than anywhere, and `ranking`
adds that to the option's score.

>>> import numpy as np
>>> from ocrd_profiler.model.example import BACKGROUND
>>> from ocrd_profiler.model.rescore.windows import Windows
>>> words = "ich bin überzeugt, das er kommen wird".split()
>>> windows = Windows(words, np.zeros(len(words)), BACKGROUND.context_models)
>>> das, dass = windows.log_ratios(np.array([3, 3]), np.array([4, 4]), ["das", "daß"])
>>> bool(dass > das + 2)
True
"""
