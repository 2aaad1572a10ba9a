"""Make hypotheses of the letters that witnesses propose. The punctuation stays the OCR's."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

import numpy as np

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ...language.orthography import Orthography
from ..arrays import Array, expand
from ..parameters.channel import LINE_HYPHEN
from ..prepare.token_sequence import TokenSequence
from ..witnesses.witness import Span, Witness, letters_of
from .amendments import with_apostrophes

HALVES = 4
"""So many proposals for each half of a divided word are put together."""
SPARE_LETTERS = 6
"""A proposal that is this much longer than twice the OCR's text belongs to other words."""

LexiconSearch = Callable[[list[str]], list[list[str]]]


def run_together(witnesses: Sequence[Witness], joinable: Array, most: int) -> Iterator[Span]:
    """Return the runs of tokens that a witness takes for one word."""
    for witness in witnesses:
        runs_on = witness.runs_on & joinable
        yield from ((start, 2) for start in np.flatnonzero(runs_on).tolist())
        starts, ends = (np.flatnonzero(runs_on & ~np.roll(runs_on, step)).tolist() for step in (1, -1))
        yield from (
            (start, end - start + 2) for start, end in zip(starts, ends, strict=True) if end - start + 2 <= most
        )


def proposed_letters(
    witnesses: Sequence[Witness], sequence: TokenSequence, spans: Sequence[Span], search: LexiconSearch
) -> list[dict[str, None]]:
    """Return the letters proposed for each span.

    A witness errs too, so the lexica are searched for what it may have misread.
    """
    proposed: list[dict[str, None]] = [{} for _ in spans]
    searched: list[tuple[int, str]] = []
    for witness in witnesses:
        parts = {number: pieces for number, span in enumerate(spans) if (pieces := _parts(witness, sequence, *span))}
        runs = list(dict.fromkeys(run for pieces in parts.values() for run in pieces if witness.covered[run[0]]))
        answers = dict(zip(runs, witness.proposals(runs), strict=True))
        for number, pieces in parts.items():
            as_read = [letters_of(sequence.joined(*run)) for run in pieces]
            halves = [answers.get(run, [letters]) for run, letters in zip(pieces, as_read, strict=True)]
            if len(pieces) > 1:
                halves = [list(dict.fromkeys(half))[:HALVES] for half in halves]
            proposed[number] |= dict.fromkeys(map("\n".join, product(*halves)))
            if (reading := [half[0] for half in halves]) != as_read and all(reading):
                searched.append((number, "-\n".join(reading)))
    texts = list(dict.fromkeys(text for _, text in searched))
    found = dict(zip(texts, search(texts), strict=True))
    for number, text in searched:
        proposed[number] |= dict.fromkeys(map(_halves, found[text]))
    for number, (start, length) in enumerate(spans):
        # Tokens are joined to be rid of their spaces. With those, each is better weighed on its own.
        if length > 1 and proposed[number] and not sequence.line_end[start]:
            most = max(len(letters_of(sequence.joined(start, length)).split()) - length + 1, 1)
            proposed[number] = {letters: None for letters in proposed[number] if len(letters.split()) <= most}
    return proposed


def _parts(witness: Witness, sequence: TokenSequence, start: int, length: int) -> list[Span]:
    """Return what to ask a witness about a span: each half of a divided word, or the whole if it has it as one."""
    if sequence.known[start]:
        return []
    if length == 1:
        return [(start, 1)] if witness.covered[start] and sequence.lettered[start] else []
    covered = witness.covered[start : start + length]
    if sequence.line_end[start]:
        return [(start, 1), (start + 1, 1)] if length == 2 and covered.any() else []
    return [(start, length)] if covered.all() and witness.runs_on[start : start + length - 1].any() else []


def add_proposals(
    proposed: Sequence[Iterable[str]],
    span_texts: Array,
    texts: Sequence[str],
    printed: list[list[str]],
    orthographies: Sequence[Orthography],
) -> tuple[Array, Array]:
    """Add each span's proposals to `printed`, which has a list of hypotheses for each of the texts.

    Returns pairs of a span and a place in its text's list: all that the search has found, and its own proposals.
    """
    searched = expand(np.zeros(len(span_texts), int), np.array(list(map(len, printed)), int)[span_texts])
    places: dict[int, dict[str, range]] = {}
    added = []
    for span, (number, proposals) in enumerate(zip(span_texts.tolist(), proposed, strict=True)):
        if proposals and number not in places:
            places[number] = {_halves(text.replace(native.INNER_MARK, "")): range(0) for text in printed[number]}
        for letters in proposals:
            if letters not in places[number]:
                first = len(printed[number])
                for text in in_marks_of(texts[number], letters):
                    text = with_apostrophes(text, orthographies) if " " in text else text
                    printed[number].append(native.with_long_s(text))
                places[number][letters] = range(first, len(printed[number]))
            added += [(span, place) for place in places[number][letters]]
    pairs = np.concatenate([np.stack(searched, axis=1), np.array(added, int).reshape(-1, 2)])
    return tuple(pairs[np.argsort(pairs[:, 0], kind="stable")].T)


def _halves(printed: str) -> str:
    """Return the letters, with the line break of a divided word."""
    return "\n".join(map(letters_of, printed.split("\n")))


def in_marks_of(ocr: str, letters: str) -> list[str]:
    """Return the letters as they may have been printed. A mark beside them may also be a piece of a letter.

    >>> in_marks_of("„den:", "dem"), in_marks_of("Stnn-\\nde,", "Stun\\nde"), in_marks_of("l'amc", "l ame")
    (['„dem:', '„dem', 'dem:'], ['Stun¬\\nde,', 'Stun¬\\nde'], ["l'ame"])
    """
    runs, halves = list(LETTER_RUN.finditer(ocr)), letters.split("\n")
    if not runs or not all(halves) or len(halves) != ocr.count("\n") + 1 or len(letters) > 2 * len(ocr) + SPARE_LETTERS:
        return []
    lead, trail = ocr[: runs[0].start()], ocr[runs[-1].end() :]
    if any(sign.isspace() for sign in lead + trail):
        lead, trail = lead.rpartition("\n")[2].rpartition(" ")[2], trail.partition("\n")[0].partition(" ")[0]
    between, words = LETTER_RUN.split(ocr)[1:-1], letters.split(" ")
    if len(halves) > 1:
        letters = (LINE_HYPHEN + "\n").join(halves)
    elif len(between) == len(words) - 1:
        letters = "".join(word + marks for word, marks in zip(words, [*between, ""], strict=True))
    return list(dict.fromkeys((lead + letters + trail, lead + letters + trail[1:], lead[:-1] + letters + trail)))
