"""A corrector's decisions as feedback: each becomes the `truth` of the tokens it names."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..book.profile import Problem
from ..book.tokens import Page, Token, Truth
from .corrections_file import Correction, Corrections, read_corrections
from .corrections_match import CorrectionMatch, Place, WordIndex

__all__ = ["Corrections", "attach_corrections", "read_corrections"]

_PAGE_HINT = " (without a header line, the third column is the page)"


def attach_corrections(
    pages: Sequence[Page], corrections: Corrections, *, whole_book: bool = True
) -> tuple[tuple[Page, ...], tuple[Problem, ...]]:
    """The pages with the corrections as truth, over any ground truth, and the lines that were not used.

    Without `whole_book`, a line that may belong to another page is no problem.
    """
    index = WordIndex(pages)
    found: list[tuple[Correction, CorrectionMatch]] = []
    causes: dict[int, str] = {}
    for correction in corrections.words:
        known_page = index.has_page(correction.page)
        matches = index.matches(correction) if known_page or not correction.page else []
        found += [(correction, match) for match in matches]
        if not matches and (whole_book or known_page):
            causes[correction.line] = _why_unmatched(correction, known_page)
    truths, contradictions = _settle(found)
    unused = [Problem(corrections.name, f"line {n}: {cause}") for n, cause in sorted((causes | contradictions).items())]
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


def _settle(found: Iterable[tuple[Correction, CorrectionMatch]]) -> tuple[dict[int, dict[int, Truth]], dict[int, str]]:
    """Each token's truth by page and index, and the lines that a later one of equal rank contradicts."""
    winners: dict[Place, tuple[Correction, CorrectionMatch]] = {}
    contradictions = {}
    for correction, match in sorted(found, key=lambda pair: (_rank(*pair), pair[0].line), reverse=True):
        rival = next((winners[place] for place in match.truths if place in winners), None)
        if rival is None:
            winners |= dict.fromkeys(match.truths, (correction, match))
        elif rival[0] is not correction and _rank(*rival) == _rank(correction, match) and rival[1] != match:
            contradictions[correction.line] = f"line {rival[0].line} corrects {correction.ocr!r} otherwise, and wins"
    truths: dict[int, dict[int, Truth]] = defaultdict(dict)
    for (page, index), (correction, match) in winners.items():
        truths[page][index] = replace(match.truths[page, index], is_veto=correction.is_veto)
    return truths, contradictions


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
