"""Turn corrections of tokens into new text for a file's word elements."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any, NamedTuple

from ..book.conventions import HYPHENS, compose, has_letter, letter_runs, normalise
from ..book.verdict import Candidate, PageVerdicts, Verdict
from .changes import Change, align, applied, differences, word_changes
from .notes import Note, Offer, element_notes, without_marks
from .tokenise import LOWER, PageText, Piece, is_mark


@dataclass(frozen=True, slots=True)
class NewWord:
    """What one word element is to hold."""

    text: str
    note: Note | None
    part: int = 0
    """Which of the note's verdicts the correction belongs to."""


@dataclass(frozen=True, slots=True)
class Rewrite:
    """Consecutive elements of one line, and the words that replace them. Noise is replaced by none."""

    elements: range
    read: str
    """The elements' text as the file has it, with a space between elements."""
    words: tuple[NewWord, ...]
    correction: Candidate

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


class _Replacement(NamedTuple):
    """Consecutive pieces and what they become. They stay as they are if there is no correction."""

    pieces: Sequence[Piece]
    words: tuple[NewWord, ...]
    correction: Candidate | None = None


def plan(
    page_text: PageText[Any], verdicts: PageVerdicts, threshold: float, *, elements_are_lines: bool = False
) -> tuple[dict[int, Note], list[Rewrite]]:
    """The notes on the elements that stay, by their place on the page, and the rewrites of the others.

    A corrected word stays suspicious if the chance that the correction is wrong reaches `threshold`.
    An element that holds a space is never parted, and with `elements_are_lines` none is.
    """
    notes = element_notes(page_text, verdicts)
    corrections = _corrections(page_text, verdicts)
    groups: list[list[_Replacement]] = []
    for step in _steps(page_text, verdicts, corrections, threshold) if corrections else ():
        if groups and groups[-1][-1].pieces[-1].element == step.pieces[0].element:
            groups[-1].append(step)
        else:
            groups.append([step])
    rewrites = [rewrite for steps in groups if (rewrite := _rewrite(page_text, steps, elements_are_lines))]
    for rewrite in rewrites:
        for place in rewrite.elements:
            notes.pop(place, None)
    for place, note in notes.items():
        if page_text.elements[place].is_raised:
            notes[place] = _lowered(note)
    return notes, rewrites


def _corrections(page_text: PageText[Any], verdicts: PageVerdicts) -> dict[int, Candidate]:
    """The corrections by their first token's place. A piece without a letter has no verdict to say so itself."""
    found: dict[int, Candidate] = {}
    end = 0
    for place, verdict in enumerate(verdicts):
        if verdict and (correction := verdict.correction):
            first = place - correction.piece
            tokens = page_text.tokens[first : first + correction.pieces]
            if first >= end and len(tokens) == correction.pieces and tokens[0].line == tokens[-1].line:
                found[first], end = correction, first + correction.pieces
    return found


def _steps(
    page_text: PageText[Any], verdicts: PageVerdicts, corrections: dict[int, Candidate], threshold: float
) -> Iterator[_Replacement]:
    """The page piece by piece, and what each piece becomes."""
    place = 0
    while place < len(page_text.spans):
        correction = corrections.get(place)
        pieces = page_text.pieces(place, correction.pieces if correction else 1)
        verdict = verdicts[place + (correction.piece if correction else 0)]
        for replaced, text in _shares(pieces, correction.text) if correction else [([one], one.text) for one in pieces]:
            if correction and verdict and [piece.text for piece in replaced] != text.split():
                note = _corrected_note(replaced, text, verdict, threshold, pieces)
                words = tuple(NewWord(word, note if has_letter(word) else None) for word in text.split())
                yield _Replacement(replaced, words, correction)
            else:
                yield from (
                    _Replacement([one], (NewWord(one.text, _kept_note(one, pieces, verdict)),)) for one in replaced
                )
        place += correction.pieces if correction else 1


def _shares(pieces: Sequence[Piece], text: str) -> list[tuple[Sequence[Piece], str]]:
    """Share out a correction, so that punctuation which stands apart does so still, even if it changes or goes."""
    inner, text = without_marks(pieces, text)
    skipped = next(place for place, piece in enumerate(pieces) if piece is inner[0])
    shares = [""] * len(inner)
    ends = list(accumulate(len(piece.text) for piece in inner))
    for link in align("".join(piece.text for piece in inner), text):
        shares[bisect_right(ends, link.start if link.old else link.start - 1)] += link.new
    # A restored hyphen belongs to its word.
    apart = [
        is_mark(piece.text) and is_mark(share) and not share.endswith(tuple(HYPHENS))
        for piece, share in zip(inner, shares, strict=True)
    ]
    word = [place for place, is_apart in enumerate(apart) if not is_apart]
    start, end = (word[0], word[-1] + 1) if word and text else (0, len(inner))
    shares = [*(piece.text for piece in pieces[:skipped]), *shares, *(p.text for p in pieces[skipped + len(inner) :])]
    start, end = start + skipped, end + skipped
    single: list[tuple[Sequence[Piece], str]] = [([one], share) for one, share in zip(pieces, shares, strict=True)]
    return [*single[:start], (pieces[start:end], "".join(shares[start:end])), *single[end:]]


def _kept_note(piece: Piece, span: Sequence[Piece], verdict: Verdict | None) -> Note | None:
    return Note([verdict], _offers(verdict, span)) if verdict and has_letter(piece.text) else None


def _offers(verdict: Verdict, span: Sequence[Piece]) -> list[Offer]:
    """The candidates that replace this token alone, but for the one that is applied."""
    taken = verdict.correction.text if verdict.correction else None
    others = [other for other in verdict.candidates if other.pieces == 1 and other.text != taken]
    return [Offer(without_marks(span, other.text)[1], other) for other in others]


def _corrected_note(
    replaced: Sequence[Piece], text: str, verdict: Verdict, threshold: float, span: Sequence[Piece]
) -> Note:
    assert verdict.correction
    # The runners-up are readings of the new word only if it covers the same print as the token.
    offers = _offers(verdict, span) if len(text.split()) == verdict.correction.pieces == 1 else []
    if letter_runs(text) == letter_runs(" ".join(piece.text for piece in replaced)) and not verdict.suspicious:
        return Note([Verdict(False, verdict.error_probability)], offers)  # its letters are as sure as they were
    doubt = 1 - verdict.correction.confidence
    return Note([Verdict(doubt > 0 and doubt >= threshold, doubt)], offers)


def _rewrite(page_text: PageText[Any], steps: list[_Replacement], elements_are_lines: bool) -> Rewrite | None:
    """The rewrite of the elements that these steps share, if any of them is a correction."""
    first = next((place for place, step in enumerate(steps) if step.correction), None)
    if first is None:
        return None
    elements = range(steps[0].pieces[0].element, steps[-1].pieces[-1].element + 1)
    texts = [text for place in elements if (text := page_text.elements[place].text)]
    read = " ".join(texts)
    text = applied(read, word_changes(read, _replacements(read, steps)))
    words = [word for step in steps for word in step.words]
    if words and (elements_are_lines or len(read.split()) > len(texts)):
        part = sum(word.note is not None for step in steps[:first] for word in step.words)
        new: tuple[NewWord, ...] = (NewWord(text, _joint_note(text.split(), words), part),)
    else:
        new = tuple(NewWord(written, word.note) for written, word in zip(text.split(), words, strict=True))
    if any(page_text.elements[place].is_raised for place in elements):
        read = read.translate(LOWER)
        new = tuple(replace(one, text=one.text.translate(LOWER), note=one.note and _lowered(one.note)) for one in new)
    correction = steps[first].correction
    assert correction
    return Rewrite(elements, read, new, correction)


def _lowered(note: Note) -> Note:
    """Write the candidates' superscript digits as plain ones, for a file whose markup raises them."""
    return Note(note.verdicts, [offer._replace(text=offer.text.translate(LOWER)) for offer in note.offers])


def _replacements(read: str, steps: list[_Replacement]) -> Iterator[Change]:
    """The corrected words. Right letters keep their ligatures and accents, unless a corrector typed the word."""
    spans = (piece.span() for piece in re.finditer(r"\S+", read))
    for step in steps:
        places = [next(spans) for _ in step.pieces]
        if step.correction:
            old, new = read[places[0][0] : places[-1][1]], " ".join(word.text for word in step.words)
            key = compose if step.correction.source == "corrections" else normalise
            yield Change(places[0][0], places[-1][1], applied(old, differences(old, new, key)))


def _joint_note(texts: list[str], words: list[NewWord]) -> Note | None:
    """The note on one element that holds all these words."""
    joint = Note([])
    for place, word in enumerate(words):
        if word.note:
            for offer in word.note.offers:
                whole = " ".join(filter(None, [*texts[:place], offer.text, *texts[place + 1 :]]))
                joint.offers.append(Offer(whole, offer.candidate, len(joint.verdicts)))
            joint.verdicts += word.note.verdicts
    joint.offers.sort(key=lambda offer: -offer.candidate.confidence)
    return joint if joint.verdicts else None
