"""Write the reader's text as the book's OCR would: it has one sign for all quotes, hyphens and apostrophes."""

from collections import Counter

from rapidfuzz.distance import Levenshtein

from ...book.conventions import normalise
from ...book.frames import spelled
from ...book.tokens import Page
from ...kernel import native
from ..parameters.book_language import BookLanguage
from ..witnesses.scan_classes import one_shape
from .differences import CORE, LEAD, Difference


class Typesetter:
    def __init__(self, page: Page, language: BookLanguage, alphabet: str) -> None:
        self._style, self._same = language.model.style, language.orthography.same_capitals
        self._reads_long_s = "ſ" in alphabet
        texts = [token.text for token in page.tokens if len(token.text) > 1]
        self._opening = _usual_quote([text[0] for text in texts])
        self._closing = _usual_quote([text.rstrip(".,;:!?")[-1:] for text in texts])

    def typeset(self, difference: Difference) -> str:
        """What the reading shares with the draft keeps the draft's characters, but for the shape of s."""
        old, new = normalise(difference.old), difference.new
        if not self._style.long_s:
            new = new.replace("ſ", "s")
        elif not self._reads_long_s:
            new = native.with_long_s(new)
        signs = [self._sign(new, place, difference) for place in range(len(new))]
        if len(plain := spelled(old)) == len(old):
            steps = Levenshtein.editops(one_shape(plain, self._same), one_shape(new, self._same))
            for start, first, size in steps.as_matching_blocks():
                for offset in range(size):
                    if new[first + offset] not in "sſ" or not self._reads_long_s:
                        signs[first + offset] = old[start + offset]
        return self._style.umlauts("".join(signs))

    def _sign(self, text: str, place: int, difference: Difference) -> str:
        sign, segment = text[place], difference.segment
        starts_word = difference.part == LEAD or (difference.part == CORE and not text[place - 1 : place].strip())
        if sign == '"':
            return self._opening if starts_word else self._closing
        if sign == "-" and place == len(text) - 1 and segment.glyphs.stop == len(segment.line.reading):
            return self._style.hyphen
        if sign in self._same and self._same[0] == "I" and starts_word and text[place + 1 : place + 2].islower():
            return self._style.capital_i(text[place + 1 :])
        return self._style.apostrophe if sign == "'" else sign


def _usual_quote(signs: list[str]) -> str:
    quotes = Counter(sign for sign in signs if spelled(sign) == '"')
    return quotes.most_common(1)[0][0] if quotes else '"'
