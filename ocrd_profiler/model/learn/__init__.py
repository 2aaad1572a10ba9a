"""Learn the book's words, patterns and errors by expectation maximisation, as the paper does.

If `Tnurm` is `Thurm` with probability .9, `counting` adds .9 to the error h -> n and to the word `thurm`, and shares
.9 out among the sources that explain the word. The next of the `rounds` weighs with those counts, so that `Tnür` is
then the likelier to be `Thür`. `discovery` looks among the errors for spellings that no list has.

>>> from ocrd_profiler.model.example import analysed
>>> model = analysed().language.model
>>> round(model.errors.edits["h", "n"]), round(model.errors.edits["n", "u"])
(1, 1)
"""
