"""The forms by which a full-text index should find each word, for `alternatives=search`.

They are its modern form, its form without long s and ligatures, the whole of a hyphenated word, and the candidates
that are likely but were not applied. None holds punctuation or a space, at which an index would cut it.
"""

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Generic, NamedTuple, TypeVar

from rapidfuzz import fuzz

from ..book.conventions import HYPHENS, LETTER_RUN, compose, letter_runs, normalise
from ..book.tokens import Token
from ..book.verdict import Candidate, PageVerdicts, Verdict
from .corrections import corrections_by_token
from .rewrites import Rewrite
from .same_print import stretches
from .tokenise import PageText

LIKELY = 0.25
"""A reading or modern form needs this probability to be worth its false hits. `benchmarks/search.py` measures both."""

_WORD = re.compile(rf"{LETTER_RUN.pattern}(?:['’]{LETTER_RUN.pattern})*")
_PLAIN = str.maketrans({"ſ": "s"} | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹"))

Node = TypeVar("Node")


@dataclass
class WordTerms(Generic[Node]):
    """A word element of the output, and the terms of each word in it. Most elements hold one word."""

    node: Node
    by_word: list[list[str]]

    @property
    def all(self) -> list[str]:
        return list(dict.fromkeys(chain(*self.by_word)))


@dataclass(eq=False)
class _Word:
    """A word of the output between spaces, and the forms that should find it."""

    text: str
    terms: list[str] = field(default_factory=list)
    is_tight: bool = False
    """Whether no space parts it from the element before it."""

    @property
    def missing(self) -> list[str]:
        """The terms that the text doesn't give by itself, each once, whatever its case."""
        found = dict.fromkeys(_WORD.findall(compose(self.text).lower()), "")
        for term in self.terms:
            found.setdefault(term.lower(), term)
        return list(filter(None, found.values()))


class _Reading(NamedTuple):
    """Consecutive tokens that are written as one: those of a correction, or else a single one."""

    places: range
    words: list[_Word]
    correction: Candidate | None


def placed_terms(
    page_text: PageText[Any],
    verdicts: PageVerdicts,
    rewritten: Sequence[tuple[Rewrite, Sequence[Node]]],
    *,
    for_solr: bool = False,
) -> Iterator[WordTerms[Node]]:
    """Yield each word element of the output that needs terms. `rewritten` has each rewrite's new nodes.

    With `for_solr`, a word that is several elements with no space between them, as `(` and `Thurm` may be, has its
    terms on the first. solr-ocrhighlighting would index terms on a later one as part of the word, and so lose both.
    """
    heirs = _heirs(page_text, rewritten)
    taken: set[_Word] = set()
    for places, words, _ in _readings(page_text.tokens, verdicts):
        pieces = page_text.pieces(places.start, len(places))
        written = list(dict.fromkeys(word for piece in pieces for _, held in heirs[piece.element] for word in held))
        for word in words:
            if word.terms and written:
                place = written.index(_as_written(word, written, taken))
                taken.add(written[place])
                terms = _Word(written[place].text, word.terms).missing
                while for_solr and place and written[place].is_tight:
                    place -= 1
                written[place].terms += terms
    for node, words in {id(words): (node, words) for elements in heirs for node, words in elements}.values():
        if any(by_word := [word.missing for word in words]):
            yield WordTerms(node, by_word)


def _heirs(
    page_text: PageText[Any], rewritten: Sequence[tuple[Rewrite, Sequence[Node]]]
) -> list[list[tuple[Node, list[_Word]]]]:
    """For each element of the input, the elements that the output has in its place, with their words."""

    def words(text: str, is_tight: bool) -> list[_Word]:
        return [_Word(word, is_tight=is_tight and not place) for place, word in enumerate(text.split())]

    heirs = [[(element.node, words(element.text, element.tight))] for element in page_text.elements]
    for rewrite, nodes in rewritten:
        is_tight = page_text.elements[rewrite.elements.start].tight
        texts = [words(word.text, is_tight and not place) for place, word in enumerate(rewrite.words)]
        new = list(zip(nodes, texts, strict=False))
        heirs[rewrite.elements.start : rewrite.elements.stop] = [new] * len(rewrite.elements)
    return heirs


def _as_written(word: _Word, written: Sequence[_Word], taken: Set[_Word]) -> _Word:
    """Find a token's word in the file, where its marks may stand apart, and markup may part it."""
    same = (other for other in written if other not in taken and letter_runs(other.text) == letter_runs(word.text))
    return next(same, None) or max(written, key=lambda other: fuzz.ratio(word.text, other.text))


def _readings(tokens: Sequence[Token], verdicts: PageVerdicts) -> list[_Reading]:
    corrections = corrections_by_token(tokens, verdicts)
    readings: list[_Reading] = []
    by_token: list[_Reading] = []
    while (place := len(by_token)) < len(tokens):
        correction = corrections.get(place)
        text = correction.text if correction else tokens[place].text
        words = [_Word(word, _words(word)) for word in text.split()]
        readings.append(_Reading(range(place, place + (correction.pieces if correction else 1)), words, correction))
        by_token += [readings[-1]] * len(readings[-1].places)
    texts = {one.places.start: " ".join(word.text for word in one.words) for one in readings if one.words}
    for first, second in _divided_words(tokens, texts):
        head, tail = by_token[first].words[-1].terms, by_token[second].words[0].terms
        if head and tail:
            head[-1] = tail[0] = head[-1] + tail[0]
    for reading in readings:
        _add_other_forms(reading, verdicts[reading.places.start], by_token)
    return readings


def _words(text: str) -> list[str]:
    return _WORD.findall(normalise(text).translate(_PLAIN))


def _divided_words(tokens: Sequence[Token], texts: dict[int, str]) -> Iterator[tuple[int, int]]:
    """Yield the places of the two halves of each hyphenated word. Running text and other text pass each other by."""
    last: dict[bool, int] = {}
    for place, text in texts.items():
        before, last[tokens[place].running] = last.get(tokens[place].running), place
        if before is not None and tokens[before].line != tokens[place].line:
            first = normalise(texts[before])
            # A capital after the hyphen begins another part of a compound.
            goes_on = text[0].islower() or (text[0].isalpha() and first.isupper())
            if goes_on and first[-1] in HYPHENS and first[-2:-1].isalpha():
                yield before, place


def _add_other_forms(reading: _Reading, verdict: Verdict | None, by_token: Sequence[_Reading]) -> None:
    own = [word.text for word in reading.words]
    if reading.correction:
        _add_forms(reading, reading.words, own, [_modern_form(reading.correction)])
    elif verdict and verdict.modern and verdict.modern.confidence * (1 - (verdict.error_probability or 0)) >= LIKELY:
        _add_forms(reading, reading.words, own, [verdict.modern.text])
    for candidate in verdict.candidates if verdict else ():
        if candidate.text and candidate.confidence >= LIKELY and candidate != reading.correction:
            first = reading.places.start - candidate.piece
            covered = by_token[max(first, 0) : first + candidate.pieces]
            words = list(dict.fromkeys(word for other in covered for word in other.words))
            # For half of a hyphenated word, `printed` has the whole.
            forms = [candidate.interpretation.printed or candidate.text, _modern_form(candidate)]
            _add_forms(reading, words, candidate.text.split(), forms)


def _add_forms(reading: _Reading, words: Sequence[_Word], texts: Sequence[str], forms: Sequence[str]) -> None:
    """Add the forms of `texts`, which are a reading of `words`, each to the word whose print it reads.

    So the candidate `very fertile` gives `fertile` no term `very`: that print lies beside the word.
    """
    targets: list[list[_Word]] = [[] for _ in texts]
    for old, new in stretches([word.text for word in words], texts):
        for place in new:
            targets[place] = [words[number] for number in old if words[number] in reading.words]
    for form in forms if texts else ():
        parts = form.split()
        for count, part in enumerate(parts):
            scores = [fuzz.ratio(part, text) for text in texts]
            place = count if len(parts) == len(texts) else scores.index(max(scores))
            for word in _nearest(texts[place], targets[place]):
                word.terms += _words(part)


def _nearest(text: str, words: Sequence[_Word]) -> list[_Word]:
    """Of several words that a space in the wrong place has made, the one that has most of the text."""
    return sorted(words, key=lambda word: -fuzz.ratio(text, word.text))[:1]


def _modern_form(candidate: Candidate) -> str:
    """The candidate's modern form, or "" if that is unlikely."""
    reading = candidate.interpretation
    share = 1 if reading.modern_confidence is None else reading.modern_confidence
    return reading.modern or "" if candidate.text and share * candidate.confidence >= LIKELY else ""
