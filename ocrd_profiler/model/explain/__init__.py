"""Tell the whole story of each candidate, from the modern word to the OCR's token, and sum the stories up.

    explanation   writes a hypothesis out: it changes in the token just what the OCR trace says
    assessments   does that for the lattice's best hypotheses, and gives each token its assessment
    traces        finds the OCR trace of a text that a later stage has proposed
    modern_forms  adds each word's modern form, and the spelling patterns that lead from it
    tally         counts the final verdicts by word type, and `estimates` makes the profile of them

>>> from ocrd_profiler import profile_words
>>> from ocrd_profiler.model.example import SENTENCE
>>> best = profile_words(SENTENCE.split()).verdicts[0][7].candidates[0].interpretation
>>> best.modern, best.historical_trace
('Turm', (Edit(left='t', right='th', position=0),))
>>> best.printed, best.ocr_trace
('Thurm', (Edit(left='h', right='n', position=1),))
"""
