"""Propose changes to the marks around each token's likeliest letters.

The stages before keep a token's punctuation as it is. `changes` lists what each mark might be instead, `features`
describes each change, and a set of trees in `marks` says which are for the better. The hyphen of `wir-uns` goes, since
`wir uns` fits the context and the page has other such specks. That of `Kinder-Krankheiten` stays. `quotes` is a
rule for the double quotes that were read as two single ones.

>>> from ocrd_profiler.model.example import analysed
>>> from ocrd_profiler.model.punctuate.changes import propose_changes
>>> sequence = analysed("wir-uns").sequence
>>> changes = propose_changes(sequence, {0: "wir-uns"}, divided=sequence.line_end * 0, hyphen="-")
>>> [change.applied("wir-uns") for change in changes]
['wir uns', 'wir, uns', 'wir. uns']
"""
