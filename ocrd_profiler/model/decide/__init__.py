"""Turn assessments into verdicts. This is the only place that flags a word or chooses a correction, for both methods.

    context      holds what the safeguards know of a change and of its page
    parts        cuts a candidate into the marks before its word, the word, and the marks after it
    deliberate   finds the text that was put there on purpose, and takes back every change to it
    gain         weighs what a correction may mend against what it may spoil
    safeguards   names the changes that are offered, but never made automatically
    numbers      tells whether a change gives a number another value
    pairs        finds the quotation marks and brackets that have a partner
    neighbours   makes the corrections of neighbouring tokens agree
    feedback     gives the verdict on a token with ground truth, a corrector's word or a veto
    decision     calls these for a page

A safeguard holds for every stage, whichever has proposed the change. It stops only the part that it objects to:

>>> from ocrd_profiler import Settings, profile_words
>>> from ocrd_profiler.model.example import SENTENCE
>>> words = SENTENCE.replace("uud", "''uud").split()
>>> [profile_words(words, Settings(correct=True, keep=keep)).verdicts[0][9].correction.text for keep in ("", "marks")]
['"und', "''und"]
"""
