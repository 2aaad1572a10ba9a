"""Find the tokens that a line of a corrections file means, and what each of them then reads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from os.path import commonprefix

from rapidfuzz.distance import Levenshtein

from ..book.conventions import HYPHENS, LETTER_RUN, compose, fold, has_letter, normalise
from ..book.tokens import Page, Token, Truth
from ..formats.same_print import is_word_for_word
from ..formats.tokenise import PageText, WordElement
from .corrections_file import Correction
from .spreadsheet import visible

Place = tuple[int, int]
"""The indices of a page and of a token on it."""


@dataclass(frozen=True, slots=True)
class CorrectionMatch:
    truths: dict[Place, Truth]
    literal: bool
    """Whether the line has the word in the very form of the page, long s included."""


@lru_cache(maxsize=2**16)
def split_punctuation(text: str) -> tuple[str, str, str]:
    """The punctuation before a word, the word, and the punctuation after it. Punctuation alone is a word."""
    runs = list(LETTER_RUN.finditer(text))
    start, end = (runs[0].start(), runs[-1].end()) if runs else (0, len(text))
    return text[:start], text[start:end], text[end:]


@lru_cache(maxsize=2**16)
def _key(text: str) -> str:
    return split_punctuation(fold(text))[1]


class WordIndex:
    """A book's tokens by their text and by their IDs."""

    def __init__(self, pages: Sequence[Page]) -> None:
        self._pages = pages
        self._numbers = {page.id: number for number, page in enumerate(pages)}
        # A line without text has a token only in some runs, so it has no number.
        self._numbered = [[index for index, token in enumerate(page.tokens) if token.text] for page in pages]
        self._places: dict[str, list[Place]] = defaultdict(list)
        self._ids: dict[tuple[int, str], list[Place]] = defaultdict(list)
        self._hyphenated: dict[str, list[tuple[Place, Place]]] = defaultdict(list)
        self._halves: set[Place] = set()
        for number, page in enumerate(pages):
            for index, token in enumerate(page.tokens):
                self._places[_key(token.text)].append((number, index))
                self._ids[number, token.id].append((number, index))
        for first, second in _hyphenations(pages):
            self._hyphenated[_key(self._text(first)[:-1] + self._text(second))].append((first, second))
            self._halves |= {first, second}

    def has_page(self, page_id: str) -> bool:
        return page_id in self._numbers

    def matches(self, correction: Correction) -> list[CorrectionMatch]:
        """Every occurrence that the line applies to. Its page, if it names one, must exist."""
        if correction.word:
            return self._at_word(correction)
        page = self._numbers.get(correction.page)
        ocr, correct = correction.ocr, correction.correct
        keys = dict.fromkeys((_key(ocr.split()[0]), _key(_as_tokens(ocr).split()[0])))
        starts = [place for key in keys for place in self._places.get(key, ()) if page in (None, place[0])]
        found = {place: match for place in starts if (match := self._match(place, ocr, correct))}
        whole = [match for place, match in found.items() if place not in self._halves]
        for first, second in self._hyphenated.get(_key(ocr), ()):
            if page in (None, first[0]) and (match := self._match_hyphenated(first, second, ocr, correct)):
                whole.append(match)
        # "ber" for "der" must not touch the second half of "a-ber", unless halves are all the line can mean.
        return whole or list(found.values())

    def _at_word(self, correction: Correction) -> list[CorrectionMatch]:
        page, word = self._numbers[correction.page], correction.word
        places = self._ids.get((page, word), [])
        if _is_number(word):
            places = [*places, *((page, index) for index in self._numbered[page][int(word) - 1 : int(word)])]
        # A word that already reads right is confirmed, so a file can be applied to its own result.
        for ocr in (correction.ocr, correction.correct or correction.ocr):
            for place in places:
                if match := self._match(place, ocr, correction.correct):
                    return [match]
        return []

    def _text(self, place: Place) -> str:
        return self._pages[place[0]].tokens[place[1]].text

    def _spelt_as(self, place: Place, ocr: str) -> Sequence[Token]:
        """Find the tokens from this place on that read `ocr` in the file, with the very spaces at their punctuation."""
        tokens = self._pages[place[0]].tokens[place[1] : place[1] + ocr.count(" ") + 1]
        rest = f"{ocr} "
        for count, token in enumerate(tokens, 1):
            text = visible(compose(token.written or token.text)) + " "
            if token.line != tokens[0].line or not rest.startswith(text):
                break
            if not (rest := rest[len(text) :]):
                return tokens[:count]
        return ()

    def _match(self, place: Place, ocr: str, correct: str) -> CorrectionMatch | None:
        page, start = place
        if spelt := self._spelt_as(place, ocr):
            exact = _confirmed(spelt) if ocr == correct else _exact_truths(spelt, correct)
            return CorrectionMatch({(page, start + i): truth for i, truth in enumerate(exact)}, True)
        count = ocr.count(" ") + 1
        tokens = self._pages[page].tokens[start : start + count]
        if len(tokens) < count or tokens[0].line != tokens[-1].line:
            return None
        text = " ".join(token.text for token in tokens)
        corrected = _replace(text, ocr, correct)
        if corrected is None:
            return None
        truths = {(page, start + i): truth for i, truth in enumerate(_truths(tokens, corrected))}
        return CorrectionMatch(truths, normalise(ocr) in normalise(text))

    def _match_hyphenated(self, first: Place, second: Place, ocr: str, correct: str) -> CorrectionMatch | None:
        head, hyphen, tail = self._text(first)[:-1], self._text(first)[-1], self._text(second)
        corrected = _replace(head + tail, ocr, correct)
        if not corrected:
            return None
        cut = _same_position(head + tail, corrected, len(head))
        halves = {first: corrected[:cut].strip() + hyphen, second: corrected[cut:].strip()}
        truths = {place: Truth(text, "corrections") for place, text in halves.items()}
        return CorrectionMatch(truths, normalise(ocr) in normalise(head + tail))


def _is_number(word: str) -> bool:
    return word.isdecimal() and len(word) < 10 and int(word) > 0


def _hyphenations(pages: Sequence[Page]) -> Iterator[tuple[Place, Place]]:
    pending: tuple[Place, int] | None = None
    for number, page in enumerate(pages):
        for index, token in enumerate(page.tokens):
            if not token.running:
                continue
            if pending and (pending[0][0], pending[1]) != (number, token.line) and token.text[:1].isalpha():
                yield pending[0], (number, index)
            breaks = token.text.endswith(tuple(HYPHENS)) and has_letter(token.text)
            pending = ((number, index), token.line) if breaks else None


def _replace(text: str, ocr: str, correct: str) -> str | None:
    """Make the correction in `text` and keep its other punctuation. Give None if `text` is another word."""
    if compose(text) == ocr:
        return text if ocr == correct else correct
    if _key(text) != _key(ocr):
        return None
    if ocr == correct:
        return text
    before, _, after = split_punctuation(text)
    ocr_before, _, ocr_after = split_punctuation(ocr)
    new_before, word, new_after = split_punctuation(correct)
    leading = _mend(before[::-1], ocr_before[::-1], new_before[::-1])
    trailing = _mend(after, ocr_after, new_after)
    return None if leading is None or trailing is None else leading[::-1] + word + trailing


def _mend(found: str, wrong: str, right: str) -> str | None:
    """Correct the punctuation on one side of a word, read outwards. What the line changes must be there."""
    shared = len(commonprefix([wrong[::-1], right[::-1]]))
    wrong, right = wrong[: len(wrong) - shared], right[: len(right) - shared]
    if not fold(found).startswith(fold(wrong)):
        return None
    rest = found[len(wrong) :]
    return rest if rest.startswith(right) else right + rest


def _confirmed(tokens: Sequence[Token]) -> list[Truth]:
    return [Truth(token.text, "corrections") for token in tokens]


def _exact_truths(tokens: Sequence[Token], corrected: str) -> list[Truth]:
    """A line that quotes the file's spaces also decides them. The model learns from the text without loose marks."""
    if not corrected:
        return _truths(tokens, corrected)
    if is_word_for_word([token.text for token in tokens], words := corrected.split()):
        return [
            Truth(word, "corrections", written=None if word == (token.written or token.text) else word)
            for token, word in zip(tokens, words, strict=True)
        ]
    text = _as_tokens(corrected)
    return [Truth(text, "corrections", piece, len(tokens), written=corrected) for piece in range(len(tokens))]


def _as_tokens(text: str) -> str:
    """Close up the punctuation that belongs to a word, as the readers of OCR files do."""
    if " " not in text:
        return text
    line: PageText[None] = PageText("a correction")
    line.add_line([WordElement(None, word) for word in text.split()])
    return " ".join(token.text for token in line.tokens)


def _truths(tokens: Sequence[Token], corrected: str) -> list[Truth]:
    words = corrected.split() or [""] * len(tokens)
    if not corrected.split() or is_word_for_word([token.text for token in tokens], words):
        return [Truth(word, "corrections") for word in words]
    return [Truth(corrected, "corrections", piece, len(tokens)) for piece in range(len(tokens))]


def _same_position(old: str, new: str, position: int) -> int:
    """Where a position of `old` lies in `new`."""
    for step in Levenshtein.opcodes(old, new):
        if step.src_start <= position < step.src_end:
            return min(step.dest_start + position - step.src_start, step.dest_end)
    return len(new)
