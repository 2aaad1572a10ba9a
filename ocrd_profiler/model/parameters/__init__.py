"""What the model believes before it sees a book, and after.

The paper's model is (V, O, H): the probabilities of words, OCR errors and historical patterns. `weights` and
`background` hold them for an unknown book, and `book_model` holds one book's counts. Prior and counts together give
V and H in `book_language`, and O in `channel`. `period`, `capitals` and `style` are the book's age and habits.

Reading h as n, as in `Tnurm`, is dear in an unknown book. It is cheap in one that has done so 20 times in 100:

>>> from ocrd_profiler.model.example import BACKGROUND
>>> from ocrd_profiler.model.parameters.channel import ErrorCounts
>>> prior = BACKGROUND.channel_prior
>>> book = prior.updated(ErrorCounts({("h", "n"): 20}, {"h": 100}))
>>> bool(prior.channel.costs([("h", "n")])[0] > 5 > book.costs([("h", "n")])[0])
True

A cost is a negative natural logarithm of a probability, in nats.
"""
