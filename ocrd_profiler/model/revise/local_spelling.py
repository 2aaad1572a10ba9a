"""Leave a stretch of text its consistent spelling, even where the rest of the book has another.

In a volume of sheets from several printers, the `y` of one sheet is learnt as a misread `ij`. But an engine errs at
the same rate all through the book, while a printer has `y` at every chance. So the chances for a pattern on a page
are taken as a hidden Markov chain of two states: the book's spelling with its OCR errors, and a spelling of its own.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ...book.interpretation import Edit, Pattern
from ..arrays import Array
from ..calibrate.judgement import Judgement
from ..explain.explanation import core
from ..explain.traces import differences
from ..learn.discovery import patterns_in_context
from ..weigh.analysis import Analysis

FEWEST_WORDS = 3
"""A page must show a pattern in this many distinct words."""
CONSISTENCY = 0.95
"""A printer keeps to a spelling at this share of its chances."""
OTHER_PRINTER, SWITCHING = 0.05, 0.01
"""A stretch is in another spelling with the first probability, and ends at each chance with the second."""
LEAST_ERROR_RATE = 0.03
"""Errors come in clusters, so even one that is rare in the book may be this frequent on a bad page."""
REPEAT_WEIGHT = 0.3
"""A word's further occurrences count less, since a misreading recurs too."""


class _Respelling(NamedTuple):
    """A difference between a correction and its token that a pattern of the language may explain."""

    correction: int
    place: int
    edit: Edit


def keep_local_spellings(judgement: Judgement, analysis: Analysis) -> Judgement:
    """Move the confidence of a correction that undoes a stretch's spelling to the reading that keeps it."""
    sequence, lattice, options = analysis.sequence, analysis.lattice, analysis.options
    arcs, places = options.arcs[judgement.corrections], options.places[judgement.corrections].tolist()
    words = np.array([_plain(text) for text in sequence.types], object)[sequence.type]
    printed = [_plain(analysis.hypotheses.printed[number]) for number in lattice.arc_hypotheses[arcs].tolist()]
    listed = {pattern for _, pattern in analysis.language.patterns}
    edits_listed = {sides for pattern in listed for sides in _without_context(pattern)}

    found: defaultdict[tuple[int, Pattern], list[_Respelling]] = defaultdict(list)
    known: dict[tuple[str, str], list[tuple[Pattern, Edit]]] = {}
    for number in np.flatnonzero(lattice.lengths[arcs] == 1).tolist():
        place, pair = places[number], (printed[number], words[places[number]])
        if pair not in known:
            known[pair] = list(_listed_differences(*pair, listed, edits_listed))
        for pattern, edit in known[pair]:
            found[sequence.page[place], pattern].append(_Respelling(number, place, edit))

    spelt: defaultdict[int, dict[Edit, float]] = defaultdict(dict)
    for (page, pattern), respellings in found.items():
        firsts = [one for one in respellings if not one.correction or places[one.correction - 1] != one.place]
        if len({words[one.place] for one in firsts}) < FEWEST_WORDS:
            continue
        on_page = np.flatnonzero((sequence.page == page) & sequence.judged).tolist()
        rate = max(analysis.language.model.errors.rate(one.edit.left, one.edit.right) for one in firsts)
        shares = _spelling_shares(pattern, {one.place for one in firsts}, on_page, words, rate)
        for number, place, edit in respellings:
            if shares.get(place, 0) > max(spelt[number].get(edit, 0), 0.5):
                spelt[number][edit] = shares[place]

    wrong, confidences = judgement.error_probabilities.copy(), judgement.confidences.copy()
    numbers = {pair: number for number, pair in reversed(list(enumerate(zip(places, printed, strict=True))))}
    for number, edits in spelt.items():
        place, text = places[number], printed[number]
        for edit in sorted(edits, key=lambda edit: -edit.position):
            text = text[: edit.position] + edit.right + text[edit.position + len(edit.left) :]
        moved = judgement.confidences[number] * min(edits.values(), default=0)
        confidences[number] -= moved
        if text == words[place]:
            wrong[place] = max(wrong[place] - moved, 0)
        elif (place, text) in numbers:
            confidences[numbers[place, text]] += moved
    return replace(judgement, error_probabilities=wrong, confidences=confidences).in_order(options.places)


def _plain(text: str) -> str:
    return core(text).lower().replace("ſ", "s")


def _without_context(pattern: Pattern) -> Iterator[tuple[str, str]]:
    """Yield the sides of each edit that the pattern may stand for, since a letter at either end may be context."""
    modern, historical = pattern.modern, pattern.historical
    for start, end in product((0, 1), (None, -1)):
        yield modern[start:end], historical[start:end]


def _listed_differences(
    printed: str, ocr: str, listed: set[Pattern], edits_listed: set[tuple[str, str]]
) -> Iterator[tuple[Pattern, Edit]]:
    for edit in differences(printed, ocr):
        if (edit.left, edit.right) not in edits_listed:  # most are not, and this test is much quicker than the next
            continue
        patterns = listed.intersection(patterns_in_context(printed, edit.left, edit.right, edit.position))
        yield from ((pattern, edit) for pattern in sorted(patterns))


def _spelling_shares(
    pattern: Pattern, applied: set[int], places: Sequence[int], words: Array, error_rate: float
) -> dict[int, float]:
    """Return, for each place that has a chance for the pattern, the probability that its stretch spells so."""
    modern, historical = (
        "^" * pattern.at_start + side + "$" * pattern.at_end for side in (pattern.modern, pattern.historical)
    )
    rate = min(max(error_rate, LEAST_ERROR_RATE), CONSISTENCY)
    chances, ratios, seen = [], [], set()
    for place in places:
        word = f"^{words[place]}$"
        if place in applied or modern in (word.replace(historical, "|") if modern in historical else word):
            ratio = CONSISTENCY / rate if place in applied else (1 - CONSISTENCY) / (1 - rate)
            chances.append(place)
            ratios.append(ratio ** (REPEAT_WEIGHT if word in seen else 1))
            seen.add(word)
    prior = OTHER_PRINTER / (1 - OTHER_PRINTER)
    before, after = _odds_before(ratios), _odds_before(ratios[::-1])[::-1]
    odds = np.array(before) * ratios * after / prior
    return dict(zip(chances, (odds / (1 + odds)).tolist(), strict=True))


def _odds_before(ratios: Sequence[float]) -> list[float]:
    """Return the odds of the other spelling at each chance, given the likelihood ratios of the earlier ones."""
    odds, share = [], OTHER_PRINTER
    for ratio in ratios:
        odds.append(share / (1 - share))
        share = share * ratio / (share * ratio + 1 - share)
        share = (1 - SWITCHING) * share + SWITCHING * OTHER_PRINTER
    return odds
