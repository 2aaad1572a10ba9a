"""Revise the trees' probabilities by what a page or a whole book shows, which no feature of one token holds.

- `local_spelling`: a stretch that writes `hy`, `zyn` and `tydelyk` throughout was printed so.
- `broken_words`: the pieces of `gouverne ment` are one error, and a common one in reflowed text.
- `running_heads`: the repeats of a running head vote on its words.
- `lists`: an `I.` that is followed by `2.` is a 1.
- `small_capitals`: `LEoParDS` gets one case.
- `final_s`: a word does not end in a long s.

The first two change a `Judgement`. The others find texts, which `rules` turns into proposals. None has fitted numbers,
and each needs only the page and the book's model.

>>> from ocrd_profiler.model.example import analysed
>>> from ocrd_profiler.model.revise.lists import misread_ones
>>> misread_ones(analysed("Seite I, 2, 3").sequence)[1]
'1,'
"""
