"""Set the candidates in the book's typography. No other stage chooses among the shapes of a character.

The stages propose plain texts, with one hyphen, one apostrophe and one kind of quotes, and an s of either shape.
`typesetter` gives back the OCR's own form to every character that stays, and sets the new ones as the book's OCR
would. A new s gets the shape that the scan shows. Failing that, it gets the shape that the engine saw, or else the one
that `round_s` expects of the printer.

>>> from ocrd_profiler import profile_words
>>> from ocrd_profiler.model.example import SENTENCE
>>> profile_words(SENTENCE.replace("ſtehet", "ſtehet daß Waffer").split()).verdicts[0][6].candidates[0].text
'Waſſer'
"""
