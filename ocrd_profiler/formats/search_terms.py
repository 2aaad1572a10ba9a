"""The forms by which a full-text index should find each word, for `alternatives=search`.

They are its modern form, its form without long s and ligatures, the whole of a hyphenated word, and the candidates
that are likely but were not applied. None holds punctuation or a space, at which an index would cut it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from rapidfuzz import fuzz

from ..book.conventions import HYPHENS, LETTER_RUN, compose, normalise
from ..book.tokens import Token
from ..book.verdict import Candidate, PageVerdicts, Verdict
from .corrections import corrections_by_token
from .rewrites import Rewrite
from .tokenise import PageText, main_pieces

LIKELY = 0.25
"""A reading or modern form needs this probability to be worth its false hits. `benchmarks/search.py` measures both."""

_WORD = re.compile(rf"{LETTER_RUN.pattern}(?:['’]{LETTER_RUN.pattern})*")
_PLAIN = str.maketrans({"ſ": "s"} | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹"))

Node = TypeVar("Node")


def placed_terms(
    page_text: PageText[Any], verdicts: PageVerdicts, rewritten: Sequence[tuple[Rewrite, Sequence[Node]]]
) -> Iterator[tuple[Node, list[str]]]:
    """Yield each word element of the output that needs terms, with them. `rewritten` has each rewrite's new nodes."""
    by_element: defaultdict[int, list[str]] = defaultdict(list)
    for place, terms in _token_terms(page_text.tokens, verdicts).items():
        by_element[main_pieces(page_text.spans[place])[0].element] += terms
    words: list[tuple[Node, str, list[str]]] = []
    for rewrite, nodes in rewritten:
        texts = [word.text for word in rewrite.words]
        shares: list[list[str]] = [[] for _ in texts]
        for term in (term for place in rewrite.elements for term in by_element.pop(place, ())):
            if scores := [fuzz.ratio(term, text.translate(_PLAIN)) for text in texts]:
                shares[scores.index(max(scores))].append(term)
        words += zip(nodes, texts, shares, strict=False)
    words += [(page_text.elements[n].node, page_text.elements[n].text, terms) for n, terms in by_element.items()]
    for node, text, terms in words:
        present = _WORD.findall(compose(text).lower())
        missing = {term.lower(): term for term in reversed(terms) if term.lower() not in present}
        if text and missing:
            yield node, [term for term in dict.fromkeys(terms) if missing.get(term.lower()) == term]


def _token_terms(tokens: Sequence[Token], verdicts: PageVerdicts) -> dict[int, list[str]]:
    """A correction of several tokens has its terms on the first."""
    corrections = corrections_by_token(tokens, verdicts)
    texts: dict[int, str] = {}
    place = 0
    while place < len(tokens):
        correction = corrections.get(place)
        if text := correction.text if correction else tokens[place].text:
            texts[place] = text
        place += correction.pieces if correction else 1
    terms = {place: _words(text) for place, text in texts.items()}
    for first, second in _divided_words(tokens, texts):
        whole = terms[first][-1] + terms[second][0]
        terms[first][-1] = terms[second][0] = whole
    for place in terms:
        for text in _other_forms(verdicts[place], corrections.get(place)):
            terms[place] += _words(text)
    return terms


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


def _other_forms(verdict: Verdict | None, correction: Candidate | None) -> Iterator[str]:
    if correction:
        yield _modern_form(correction)
    elif verdict and verdict.modern and verdict.modern.confidence * (1 - (verdict.error_probability or 0)) >= LIKELY:
        yield verdict.modern.text
    for candidate in verdict.candidates if verdict else ():
        if candidate.text and candidate.confidence >= LIKELY and candidate != correction:
            # For half of a hyphenated word, `printed` has the whole.
            yield candidate.interpretation.printed or candidate.text
            yield _modern_form(candidate)


def _modern_form(candidate: Candidate) -> str:
    """The candidate's modern form, or "" if that is unlikely."""
    reading = candidate.interpretation
    share = 1 if reading.modern_confidence is None else reading.modern_confidence
    return reading.modern or "" if candidate.text and share * candidate.confidence >= LIKELY else ""
