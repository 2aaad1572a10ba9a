"""List the texts that a disputed word may have: its reading, others that its frames allow, and mixtures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN, has_letter, letter_runs
from ...book.frames import spelled
from ..reread.differences import CORE, LEAD, TRAIL, AlignedPiece, Difference
from ..reread.lines import FramesOfLines, ScannedLine
from ..witnesses.readings import frames_around
from ..witnesses.scan_classes import letter_classes
from ..witnesses.witness import letters_of
from .comparison import words_of
from .evidence import Evidence, WordEvidence

PROPOSALS = 5
"""The kernel proposes this many readings of a word."""
MOST, MARGIN = 3, 4.5
"""Beside the reading, a word keeps this many texts whose score is within this margin of the best."""
FAINTEST = 9.0
"""A text that costs this much more than the reading is not scored. Mixtures are, since the reader may lack a letter."""
LETTERS_WEIGHT, LETTER_CREDIT, WORD_WEIGHT = 0.6, 0.8, 1.5
"""What the letter sequences, each letter, and the logarithm of a word's count add to the frames' log probability.
Without the credit, the letter sequences would prefer short words."""


class Alternative(NamedTuple):
    difference: Difference
    """Its piece has this text in place of the reading's."""
    is_reading: bool
    word: WordEvidence
    score: float
    """A first guess at its log odds against the OCR's text. The trees make the final one."""
    scan_gain: float = math.nan
    """How much less its letters cost in the frames than the OCR's do."""


class Choice(NamedTuple):
    """A part of a piece in which the OCR and the reading differ, and the texts that might replace the OCR's."""

    difference: Difference
    ocr_word: WordEvidence
    alternatives: list[Alternative]
    """The one with the highest score is first. Punctuation has only its reading."""


def list_choices(
    found: Sequence[Difference], lines: Sequence[ScannedLine], alphabet: str, evidence: Evidence, threads: int
) -> list[Choice]:
    frames = FramesOfLines(lines, letter_classes(alphabet, ""))
    numbers = {id(line): number for number, line in enumerate(lines)}
    words = [one for one in found if one.part == CORE]
    stretches = [frames.stretch(numbers[id(one.segment.line)], _frames_of_core(one.segment)) for one in words]
    searched = [number for number, one in enumerate(words) if _is_plain(one)]
    proposed: dict[int, list[str]] = {}
    if model := evidence.character_model:
        of_searched = frames.kernel.propose([stretches[number] for number in searched], model, PROPOSALS, threads)
        proposed = dict(zip(searched, of_searched, strict=True))
    texts = [
        list(dict.fromkeys([one.old, one.new, *_mixtures(one), *filter(None, proposed.get(number, ()))]))
        for number, one in enumerate(words)
    ]
    each = [(stretch, text) for stretch, of_word in zip(stretches, texts, strict=True) for text in of_word]
    costs = iter(
        frames.kernel.costs([one for one, _ in each], [letters_of(spelled(text)) for _, text in each], threads)
    )
    choices = {
        one: _choice(one, {text: next(costs) for text in of_word}, evidence)
        for one, of_word in zip(words, texts, strict=True)
    }
    return [choices.get(one) or _choice_of_marks(one, evidence) for one in found]


def _frames_of_core(piece: AlignedPiece) -> tuple[int, int]:
    lead, trail = (len(piece.new[part].replace(" ", "")) for part in (LEAD, TRAIL))
    line, glyphs = piece.line, piece.glyphs
    first, last = frames_around(line.reading, glyphs.start + lead, glyphs.stop - trail, len(line.frames.costs))
    return min(first, last), last


def _is_plain(difference: Difference) -> bool:
    """The kernel proposes only letters, so it is asked only where the reading is one word without marks."""
    return has_letter(difference.old) and has_letter(difference.new) and bool(LETTER_RUN.fullmatch(difference.new))


def _mixtures(difference: Difference) -> Iterator[str]:
    """Yield the reading with one of its differences from the OCR taken back, for each of them."""
    old, new = (text.replace("ſ", "s") for text in (spelled(difference.old), difference.new))
    steps = Levenshtein.opcodes(new, old).as_list() if _is_plain(difference) else []
    for tag, start, end, first, last in steps:
        if tag != "equal" and (first == last or old[first:last].isalpha()):
            yield from filter(None, [new[:start] + old[first:last] + new[end:]])


def _choice(difference: Difference, costs: dict[str, float], evidence: Evidence) -> Choice:
    """`costs` has the cost in the frames of the OCR's text, the reading, and the other texts."""
    piece, ocr, read = difference.segment, words_of(difference.old), words_of(difference.new)

    def weighed(text: str) -> tuple[WordEvidence, float]:
        word = evidence.of_word(words_of(text), ocr, read)
        by_book = WORD_WEIGHT * math.log1p(word.agreed + word.in_reading / 2) + LETTERS_WEIGHT * word.letters
        return word, by_book + LETTER_CREDIT * len(text) - costs[text]

    (ocr_word, ocr_score), ocr_cost = weighed(difference.old), costs[difference.old]
    word, score = weighed(difference.new)
    reading, others = Alternative(difference, True, word, score - ocr_score, ocr_cost - costs[difference.new]), []
    seen, mixtures = {letter_runs(difference.old), letter_runs(difference.new)}, set(_mixtures(difference))
    for text, cost in costs.items():
        if letter_runs(text) not in seen and (text in mixtures or cost < costs[difference.new] + FAINTEST):
            seen.add(letter_runs(text))
            word, score = weighed(text)
            respelt = replace(piece, new=(piece.new[LEAD], text, piece.new[TRAIL]))
            others.append(Alternative(Difference(respelt, CORE), False, word, score - ocr_score, ocr_cost - cost))
    least = max(one.score for one in (reading, *others)) - MARGIN
    kept = [one for one in sorted(others, key=lambda one: -one.score)[:MOST] if one.score > least]
    return Choice(difference, ocr_word, sorted([reading, *kept], key=lambda one: -one.score))


def _choice_of_marks(difference: Difference, evidence: Evidence) -> Choice:
    """The word beside the marks is weighed, since a mark may be a misread letter of it."""
    ocr, read = words_of(difference.segment.old[CORE]), words_of(difference.segment.new[CORE])
    reading = Alternative(difference, True, evidence.of_word(read, ocr, read), math.nan)
    return Choice(difference, evidence.of_word(ocr, ocr, read), [reading])
