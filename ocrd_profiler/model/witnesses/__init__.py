"""Witnesses: whatever has seen the page beside the OCR. All are scored in the same way.

    other_ocr    another engine's text of the page
    scan         a reader's frames of the line's picture
    engine       the first engine's own alternatives and character confidences

A `witness` proposes letters for some tokens, which brings in words that the search has missed, and says how likely
its own reading is if a hypothesis is the truth. The lattice adds that to each arc, in learning as in judging. So
an `Aufnahme` that recurs is not taken for the book's word if the witness has `Ausnahme` each time. `combined` asks
all of them, and learns how far to trust each. `legibility` measures that for the scan, page by page.

>>> from ocrd_profiler import Page, Token, profile_book
>>> def page(text): return Page("1", tuple(map(Token, text.split())))
>>> ocr, other = page("Er kam mit Herrn Brxmqf nach Hauſe"), page("Er kam mit Herrn Brumpf nach Hauſe")
>>> best = profile_book([ocr], witnesses={"second": [other]}).verdicts[0][4].candidates[0]
>>> best.text, best.witnesses
('Brumpf', ('second',))
"""
