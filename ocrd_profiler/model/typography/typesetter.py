"""Give each character of a candidate its shape."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from rapidfuzz.distance import Levenshtein

from ...book.conventions import HYPHENS, LETTER_RUN, normalise
from ...book.frames import spelled
from ...book.interpretation import Interpretation, shared_edit
from ...book.tokens import Page
from ...book.verdict import Candidate
from ..explain.explanation import core
from ..parameters.book_language import BookLanguage
from ..proposals import PageAssessments, ocr_text, span_of
from ..reread.lines import ScannedLine
from ..witnesses.scan_classes import one_shape
from .printed_s import printed_s
from .round_s import RoundS

_HAS_SHAPES = re.compile("[sſIJäöüÄÖÜ'\"—-]")
"""The characters of a plain text that stand for several."""


def typeset(
    pages: Sequence[Page],
    assessments: Sequence[PageAssessments],
    lines: Sequence[Sequence[ScannedLine]],
    language: BookLanguage,
) -> list[PageAssessments]:
    """`lines` has each page's lines with their readings, or none if the reader doesn't tell the shapes of s apart."""
    every = (candidate for page in assessments for one in page if one for candidate in one.candidates)
    words = (candidate.interpretation.printed for candidate in every) if language.model.style.long_s else ()
    round_s = RoundS(
        {run for word in words if "s" in word or "ſ" in word for run in LETTER_RUN.findall(word)}, language
    )
    result = []
    for page, of_page, scanned in zip(pages, assessments, lines, strict=True):
        setter = _Typesetter(page, {line.corrected.line: line for line in scanned}, language, round_s)
        result.append([one and one.with_each_candidate(partial(setter.typeset, n)) for n, one in enumerate(of_page)])
    return result


class _Typesetter:
    def __init__(self, page: Page, lines: Mapping[int, ScannedLine], language: BookLanguage, round_s: RoundS) -> None:
        self._page, self._lines, self._round_s = page, lines, round_s
        self._style, self._same = language.model.style, language.orthography.same_capitals
        self._rules = language.rules

    @cached_property
    def _quotes(self) -> tuple[str, str]:
        """The page's usual opening and closing quotes."""
        texts = [token.text for token in self._page.tokens if len(token.text) > 1]
        return _usual_quote([text[0] for text in texts]), _usual_quote([text.rstrip(".,;:!?")[-1:] for text in texts])

    def typeset(self, number: int, candidate: Candidate) -> Candidate:
        text, tokens = candidate.text, span_of(number, candidate)
        ocr = normalise(ocr_text(self._page, tokens))
        # A candidate that only changes the shape of an s stays as it is, since that is its point.
        if not _HAS_SHAPES.search(text) or (text != ocr and one_shape(text, "") == one_shape(ocr, "")):
            return candidate
        sources = self._sources(text, ocr)
        signs = [self._sign(text, at, ocr, source, tokens) for at, source in enumerate(sources)]
        if "s" in text or "ſ" in text:
            scanned = self._lines.get(self._page.tokens[number].line) if self._style.long_s else None
            seen = printed_s(text, scanned, tokens) if scanned else {}
            for at in (at for at, sign in enumerate(text) if sign in "sſ"):
                signs[at] = seen.get(at) or self._s(candidate, at, ocr, sources[at])
        shaped = "".join(signs)
        if (whole := self._style.umlauts(shaped)) == text:
            return candidate
        return replace(candidate, text=whole, interpretation=_reshaped(candidate.interpretation, text, shaped))

    def _sources(self, text: str, ocr: str) -> list[int | None]:
        """Give, for each character, the OCR's that stands in its place."""
        sources: list[int | None] = [None] * len(text)
        for tag, start, end, first, _ in Levenshtein.opcodes(self._plain(text), self._plain(ocr)).as_list():
            if tag in ("equal", "replace"):
                sources[start:end] = range(first, first + end - start)
        return sources

    def _plain(self, text: str) -> str:
        """Fold the shapes, and keep each character in its place."""
        return one_shape(plain if len(plain := spelled(text)) == len(text) else text, self._same)

    def _sign(self, text: str, at: int, ocr: str, source: int | None, tokens: range) -> str:
        sign = text[at]
        if not _HAS_SHAPES.match(sign):
            return sign
        if source is not None and self._plain(ocr[source]) == self._plain(sign):
            return ocr[source]
        starts_word = not LETTER_RUN.search(text[:at].rpartition(" ")[2])
        if sign == '"':
            # Two single quotes become a straight one, whatever else the page has.
            return sign if "''" in ocr else self._quotes[not starts_word]
        if sign == "-" and at == len(text) - 1 and self._ends_line(tokens):
            return self._style.hyphen
        if sign in self._same and self._same[0] == "I" and not text[at - 1 : at].isalpha():
            return self._style.capital_i(text[at + 1 :], self._rules)
        return self._style.apostrophe if sign == "'" else sign

    def _ends_line(self, tokens: range) -> bool:
        every = self._page.tokens
        return tokens.stop == len(every) or every[tokens.stop].line != every[tokens.start].line

    def _s(self, candidate: Candidate, at: int, ocr: str, source: int | None) -> str:
        before, after = _rest_of_word(candidate, at)
        read = "" if source is None else ocr[source]
        # Engines favour round s where they see a word's end, so its shape says little if the end has moved.
        if (
            source is not None
            and read in "sſ"
            and ocr[source + 1 : source + 2].isalpha() == candidate.text[at + 1 : at + 2].isalpha()
        ):
            return read
        if not self._style.long_s or not after:
            return "s"
        if read == "f" or read == "ſ":
            return "ſ"
        return "s" if self._round_s.is_round(before, after) else "ſ"


def _rest_of_word(candidate: Candidate, at: int) -> tuple[str, str]:
    """Give the letters of the word before and after a character, with those of a divided word's other half."""
    text, whole = candidate.text, candidate.interpretation.printed
    after = LETTER_RUN.match(text, at + 1)
    head = found[0][::-1] if (found := LETTER_RUN.match(text[:at][::-1])) else ""
    tail = after[0] if after else ""
    half = core(text)
    if len(whole) > len(half) and half == head + text[at] + tail:
        if whole.startswith(half) and text.endswith(tuple(HYPHENS)):
            return head, tail + whole[len(half) :]
        if whole.endswith(half):
            return whole[: -len(half)] + head, tail
    return head, tail


def _reshaped(interpretation: Interpretation, plain: str, shaped: str) -> Interpretation:
    """Carry the shapes over to the printed word and its OCR trace. The two texts are equally long."""
    printed, word = interpretation.printed, core(plain)
    start, offset = plain.find(word), printed.find(word)
    if start < 0 or offset < 0:
        return interpretation
    new = printed[:offset] + shaped[start : start + len(word)] + printed[offset + len(word) :]
    trace = [
        shared_edit(new[one.position : one.position + len(one.left)], one.right, one.position)
        if printed.startswith(one.left, one.position)
        else shared_edit(shaped[-1], one.right, one.position)
        if one.left == plain[-1]
        else one
        for one in interpretation.ocr_trace
    ]
    return replace(interpretation, printed=new, ocr_trace=tuple(trace))


def _usual_quote(signs: list[str]) -> str:
    quotes = Counter(sign for sign in signs if spelled(sign) == '"')
    return quotes.most_common(1)[0][0] if quotes else '"'
