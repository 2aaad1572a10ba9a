"""Fit the files of modern spellings, `ocrd_profiler/packs/CODE.modern`.

`words` gathers the modern words with their frequencies, and `pairs` the attested pairs of old and modern words.
`ocrd_profiler.language.build.modern` fits a language's file on these, and `calibrate` fits the confidences.
"""
