"""Write the winners out as candidates, verdicts and a profile.

`explanation` changes in the token just what the OCR trace says, sets the new letters in the book's style, and asks
`modern_forms`. `extra_candidates` adds the changes to punctuation, `decision` says whether to correct, and `joins`
makes neighbours agree. `verdicts` does all this for a batch of pages, and `tally` and `estimates` sum it up.

>>> from ocrd_profiler import profile_words
>>> from ocrd_profiler.model.example import SENTENCE
>>> best = profile_words(SENTENCE.split()).verdicts[0][7].candidates[0].interpretation
>>> best.modern, best.historical_trace
('Turm', (Edit(left='t', right='th', position=0),))
>>> best.printed, best.ocr_trace
('Thurm', (Edit(left='h', right='n', position=1),))
"""
