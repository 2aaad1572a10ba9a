"""Search for what each token, or run of tokens, may have been in print.

The paper lists every word within two errors and two patterns. We walk the lexica letter by letter instead, add up
the costs of word, patterns and errors, and keep the cheapest prefixes (`kernel/search.h`). For `Tnurm` the prefix
`Th` survives, since h -> n is a known error and many words begin so. The token itself is always a hypothesis.

>>> from ocrd_profiler.model.example import analysed
>>> found = analysed().hypotheses
>>> number = found.texts.index("Tnurm")
>>> {"Thurm", "Tnurm"} <= set(found.printed[found.bounds[number] : found.bounds[number + 1]])
True

`searcher` asks once for each distinct text. A *span* of several tokens is searched too where they may be one word.
`amendments` adds numbers and apostrophes, which no lexicon leads to, and `proposals` what witnesses have seen.
"""
