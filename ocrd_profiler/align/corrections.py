"""A corrector's decisions as feedback: each becomes the `truth` of the tokens it names."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..book.profile import Problem
from ..book.tokens import Page, Token, Truth
from .corrections_file import Correction, Corrections, read_corrections
from .corrections_match import CorrectionMatch, Place, WordIndex

__all__ = ["Corrections", "attach_corrections", "read_corrections"]

_Winners = dict[Place, tuple[Correction, CorrectionMatch]]

_PAGE_HINT = " (without a header line, the third column is the page)"


def attach_corrections(
    pages: Sequence[Page], corrections: Corrections, *, whole_book: bool = True
) -> tuple[tuple[Page, ...], tuple[Problem, ...]]:
    """The pages with the corrections as truth, over any ground truth, and the lines that were not used.

    Without `whole_book`, a line that may belong to another page is no problem.
    """
    index = WordIndex(pages)
    winners, causes = _settle(index, corrections.words, whole_book)
    unused = []
    if stored := corrections.stored:
        newer, unmatched = _settle(index, stored.words, whole_book, is_stored=True)
        winners, overruled = _overlay(winners, newer)
        causes |= dict.fromkeys(overruled, f"a decision in {stored.name} differs, and wins")
        if unmatched:
            line, cause = min(unmatched.items())
            count = f"{len(unmatched):,} of its decisions"
            unused.append(Problem(stored.name, f"this run can't apply {count}, such as line {line}: {cause}"))
    unused[:0] = [Problem(corrections.name, f"line {line}: {cause}") for line, cause in sorted(causes.items())]
    truths: dict[int, dict[int, Truth]] = defaultdict(dict)
    for (number, place), (correction, match) in winners.items():
        if not correction.is_open:
            truths[number][place] = replace(match.truths[number, place], is_veto=correction.is_veto)
    attached = tuple(_with_truths(page, truths.get(number, {})) for number, page in enumerate(pages))
    return attached, (*corrections.problems, *unused)


def _why_unmatched(correction: Correction, known_page: bool) -> str:
    if not correction.page:
        return f"{correction.ocr!r} matches no word"
    if not known_page:
        return f"{correction.ocr!r} matches no word, since there is no page {correction.page!r}{_PAGE_HINT}"
    place = f"at {correction.word} on" if correction.word else "on"
    return f"{correction.ocr!r} matches no word {place} page {correction.page}"


def _rank(correction: Correction, match: CorrectionMatch) -> tuple[int, ...]:
    """The narrower line wins: one word over a page over the book, a phrase over a word."""
    return bool(correction.word), bool(correction.page), match.literal, len(correction.ocr)


def _settle(
    index: WordIndex, lines: Iterable[Correction], whole_book: bool, *, is_stored: bool = False
) -> tuple[_Winners, dict[int, str]]:
    """The line that decides each token, and by their numbers, why other lines are not used."""
    found: list[tuple[Correction, CorrectionMatch]] = []
    causes: dict[int, str] = {}
    for correction in lines:
        known_page = index.has_page(correction.page)
        matches = index.matches(correction) if known_page or not correction.page else []
        found += [(correction, match) for match in matches]
        if not matches and (whole_book or known_page) and not correction.is_open:
            causes[correction.line] = _why_unmatched(correction, known_page)

    def rank(correction: Correction, match: CorrectionMatch) -> tuple[int, ...]:
        # Stored decisions stand in the order in which they were made, and a later one revises an earlier one.
        return (2,) if is_stored and correction.word else _rank(correction, match)

    winners: _Winners = {}
    for correction, match in sorted(found, key=lambda pair: (rank(*pair), pair[0].line), reverse=True):
        rival = next((winners[place] for place in match.truths if place in winners), None)
        if rival is None:
            winners |= dict.fromkeys(match.truths, (correction, match))
        elif is_stored or correction.is_open or rival[0] is correction:
            continue
        elif rank(*rival) == rank(correction, match) and rival[1] != match:
            causes[correction.line] = f"line {rival[0].line} corrects {correction.ocr!r} otherwise, and wins"
    return winners, causes


def _overlay(given: _Winners, stored: _Winners) -> tuple[_Winners, set[int]]:
    """Let the stored decisions win, unless the given line is narrower. Also give the lines that they contradict."""
    winners, overruled = dict(given), set()
    for correction, match in stored.values():
        rivals = [winners[place] for place in match.truths if place in winners and winners[place][0] is not correction]
        if any(_rank(*rival)[:2] > _rank(correction, match)[:2] for rival in rivals):
            continue
        for line, lost in rivals:
            if lost.truths != match.truths and _rank(line, lost)[:2] == _rank(correction, match)[:2]:
                overruled.add(line.line)
            for place in lost.truths:
                winners.pop(place, None)
        winners |= dict.fromkeys(match.truths, (correction, match))
    return winners, overruled


def _with_truths(page: Page, truths: dict[int, Truth]) -> Page:
    if not truths:
        return page
    tokens = list(page.tokens)
    for index in truths:
        # What is left of a split word's ground truth would claim the corrected piece too.
        for piece in _pieces(page.tokens, index):
            tokens[piece] = replace(tokens[piece], truth=None)
    for index, truth in truths.items():
        displaced = page.tokens[index].truth if truth.is_veto else None
        tokens[index] = replace(tokens[index], truth=replace(truth, displaced=displaced))
    return replace(page, tokens=tuple(tokens))


def _pieces(tokens: Sequence[Token], index: int) -> range:
    truth = tokens[index].truth
    if truth is None:
        return range(0)
    return range(max(index - truth.piece, 0), min(index - truth.piece + truth.pieces, len(tokens)))
