"""Fit the files of modern spellings, `ocrd_profiler/packs/CODE.modern`.

`words` gathers the modern words with their frequencies, and `pairs` the attested pairs of old and modern words.
`derivations` learns from the pack's counts how often each period applies each pattern. `fit` takes the old spellings
out of the word list and puts it all together, and `calibrate` fits the confidences.
"""
