"""Turn corrections of tokens into new text for a file's word elements."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..book.conventions import has_letter, letter_runs
from ..book.tokens import Box, union
from ..book.verdict import Candidate, PageVerdicts, Verdict
from .changes import Change, applied, word_changes
from .corrections import corrections_by_token, respelt, share_among, spaced_text
from .notes import Note, Offer, element_notes, without_marks
from .same_print import stretches
from .tokenise import LOWER, PageText, Piece, main_pieces
from .word_boxes import word_boxes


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
    """The elements' text as the file has it, with a space between elements. A placeholder has none."""
    words: tuple[NewWord, ...]
    correction: Candidate
    boxes: tuple[Box, ...] = ()
    """The words' boxes. There are none if the words just join or part the old ones, whose box the format shares out."""
    is_reread: bool = False
    """Whether the boxes come from the scan. Otherwise they are estimates, and the glyphs' boxes are more exact."""

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


class _Replacement(NamedTuple):
    """Consecutive pieces and what they become. They stay as they are if there is no correction."""

    pieces: Sequence[Piece]
    words: tuple[NewWord, ...]
    correction: Candidate | None = None
    extent: Box | None = None


def plan(
    page_text: PageText[Any], verdicts: PageVerdicts, threshold: float, *, elements_are_lines: bool = False
) -> tuple[dict[int, Note], list[Rewrite]]:
    """The notes on the elements that stay, by their place on the page, and the rewrites of the others.

    A corrected word stays suspicious if the chance that the correction is wrong reaches `threshold`.
    An element that holds a space is never parted, and with `elements_are_lines` none is.
    """
    notes = element_notes(page_text, verdicts)
    corrections = corrections_by_token(page_text.tokens, verdicts)
    groups: list[list[_Replacement]] = []
    for step in _steps(page_text, verdicts, corrections, threshold) if corrections else ():
        if groups and groups[-1][-1].pieces[-1].element == step.pieces[0].element:
            groups[-1].append(step)
        else:
            groups.append([step])
    groups = _with_moved_letters(page_text, groups)
    rewrites = [rewrite for steps in groups if (rewrite := _rewrite(page_text, steps, elements_are_lines))]
    for rewrite in rewrites:
        for place in rewrite.elements:
            notes.pop(place, None)
    for place, note in notes.items():
        if page_text.elements[place].is_raised:
            notes[place] = _lowered(note)
    return notes, rewrites


def unnoted(page_text: PageText[Any], notes: Mapping[int, Note], rewrites: Sequence[Rewrite]) -> list[Any]:
    """Give the nodes that get neither a note nor a rewrite, such as numbers and marks. An earlier note must go."""
    written = {*notes, *(place for rewrite in rewrites for place in rewrite.elements)}
    return [element.node for place, element in enumerate(page_text.elements) if place not in written]


def _steps(
    page_text: PageText[Any], verdicts: PageVerdicts, corrections: dict[int, Candidate], threshold: float
) -> Iterator[_Replacement]:
    """Go through the page piece by piece, and yield what each piece becomes."""
    place = 0
    while place < len(page_text.spans):
        correction = corrections.get(place)
        pieces = page_text.pieces(place, correction.pieces if correction else 1)
        verdict = verdicts[place + (correction.piece if correction else 0)]
        shares: list[tuple[Sequence[Piece], str]] | None = [([one], one.text) for one in pieces]
        if correction:
            wanted = spaced_text(page_text.tokens[place : place + correction.pieces], correction)
            shares = _shares(pieces, page_text.spaces(place, correction.pieces), wanted)
        for replaced, text in shares or [(pieces, wanted)]:
            if correction and verdict and (not shares or [one.text for one in replaced if one.text] != text.split()):
                note = _corrected_note(replaced, text, verdict, threshold, pieces)
                is_main = any(piece is main_pieces(pieces)[0] for piece in replaced)
                is_number = is_main and not has_letter(text)
                words = tuple(NewWord(word, note if is_number or has_letter(word) else None) for word in text.split())
                yield _Replacement(replaced, words, correction, correction.extent if is_main else None)
            else:
                for one in replaced:
                    yield _Replacement([one], (NewWord(one.text, _kept_note(one, pieces, verdict)),))
        place += correction.pieces if correction else 1


def _with_moved_letters(page_text: PageText[Any], groups: list[list[_Replacement]]) -> list[list[_Replacement]]:
    """Join neighbours whose corrections move letters from one to the other, so that boxes and glyphs move too.

    A corrector who goes word by word mends `Thur mder` with one correction to `Thurm` and another to `der`.
    """
    joined: list[list[_Replacement]] = []
    for group in groups:
        if joined and _trade_letters(page_text, joined[-1], group):
            joined[-1] += group
        else:
            joined.append(group)
    return joined


def _trade_letters(page_text: PageText[Any], left: list[_Replacement], right: list[_Replacement]) -> bool:
    one, other = left[-1].correction, right[0].correction
    if not (one and other and one.source == other.source):
        return False
    pieces = [piece for step in (*left, *right) for piece in step.pieces]
    follower = right[0].pieces[0].element
    if page_text.elements[follower].tight or not page_text.is_on_one_line(left[-1].pieces[-1].element, follower):
        return False
    # Where an end touches its neighbour, moving the letters would also move that lack of a space to another word.
    after = page_text.elements[pieces[-1].element + 1 : pieces[-1].element + 2]
    if any(element.tight for element in (page_text.elements[pieces[0].element], *after)):
        return False
    if len({piece.element for piece in pieces}) < len(pieces):  # an element that holds a space is never parted
        return False
    old, new = sum(len(step.pieces) for step in left), sum(len(step.words) for step in left)
    found = stretches([piece.text for piece in pieces], [word.text for step in (*left, *right) for word in step.words])
    return any(
        stretch.old and stretch.new and len({*(n < old for n in stretch.old), *(n < new for n in stretch.new)}) > 1
        for stretch in found
    )


def _shares(pieces: Sequence[Piece], spaces: Sequence[bool], text: str) -> list[tuple[Sequence[Piece], str]] | None:
    """Share out the text so that marks keep their own elements. None if it would then not have just these spaces."""
    shares, spelt, is_spaced, place = share_among(pieces, text), "", False, 0
    for replaced, share in shares:
        is_spaced, place = is_spaced or spaces[place], place + len(replaced)
        if words := share.split():
            spelt, is_spaced = spelt + " " * is_spaced + " ".join(words), False
    return shares if spelt.strip() == text else None


def _kept_note(piece: Piece, span: Sequence[Piece], verdict: Verdict | None) -> Note | None:
    return (
        Note([verdict], _offers(verdict, span))
        if verdict and any(piece is main for main in main_pieces(span))
        else None
    )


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
    words = [word for step in steps for word in step.words]
    text = applied(read, word_changes(read, _replacements(read, steps))) if read else " ".join(w.text for w in words)
    if words and (elements_are_lines or len(read.split()) > len(texts)):
        part = sum(bool(word.note and has_letter(word.text)) for step in steps[:first] for word in step.words)
        new: tuple[NewWord, ...] = (NewWord(text, _joint_note(text.split(), words), part),)
    else:
        new = tuple(NewWord(written, word.note) for written, word in zip(text.split(), words, strict=True))
    if any(page_text.elements[place].is_raised for place in elements):
        read = read.translate(LOWER)
        new = tuple(replace(one, text=one.text.translate(LOWER), note=one.note and _lowered(one.note)) for one in new)
    correction = steps[first].correction
    assert correction
    if len(elements) > 1:  # several corrections that became one are as sure as the least sure
        correction = min(filter(None, (step.correction for step in steps)), key=lambda one: one.confidence)
    extent, boxes = union([step.extent for step in steps]), tuple[Box, ...]()
    written = [word.text for word in new]
    if extent or not read or (new and len(stretches(texts, written)) > 1) or min(len(texts), len(new)) > 1:
        old = [(element.text, element.box) for element in page_text.elements[elements.start : elements.stop]]
        beside = _box_beside(page_text, elements[0], -1), _box_beside(page_text, elements[-1], 1)
        boxes = word_boxes(old, written, extent, beside)
    return Rewrite(elements, read, new, correction, boxes, is_reread=extent is not None)


def _box_beside(page_text: PageText[Any], place: int, side: int) -> Box | None:
    return page_text.elements[place + side].box if page_text.is_on_one_line(place, place + side) else None


def _lowered(note: Note) -> Note:
    """Write the candidates' superscript digits as plain ones, for a file whose markup raises them."""
    return Note(note.verdicts, [offer._replace(text=offer.text.translate(LOWER)) for offer in note.offers])


def _replacements(read: str, steps: list[_Replacement]) -> Iterator[Change]:
    """Yield the corrected words as changes to the elements' text."""
    spans = (piece.span() for piece in re.finditer(r"\S+", read))
    for step in steps:
        places = [next(spans) for _ in step.pieces]
        if step.correction:
            old, new = read[places[0][0] : places[-1][1]], " ".join(word.text for word in step.words)
            yield Change(places[0][0], places[-1][1], respelt(old, new, step.correction))


def _joint_note(texts: list[str], words: list[NewWord]) -> Note | None:
    """The note on one element that holds all these words."""
    joint = Note([])
    for place, word in sorted(enumerate(words), key=lambda entry: not has_letter(entry[1].text)):
        if word.note:
            for offer in word.note.offers:
                whole = " ".join(filter(None, [*texts[:place], offer.text, *texts[place + 1 :]]))
                joint.offers.append(Offer(whole, offer.candidate, len(joint.verdicts)))
            joint.verdicts += word.note.verdicts
    joint.offers.sort(key=lambda offer: -offer.candidate.confidence)
    return joint if joint.verdicts else None
