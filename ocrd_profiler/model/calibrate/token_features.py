"""What can be seen of a token without any hypothesis: its shape, and its place on the page."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...book.conventions import LETTER_RUN
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..parameters.channel import MARK_PLACES, is_error
from ..weigh.analysis import Analysis
from .columns import FeatureGroup

UNSEEN_DOUBT = 0.5
"""A character that the book has not shown is misread with this probability."""
HEAD_LINES = 4
"""Headers and page numbers stand in the first lines of a page."""

LOWER, TITLE, MIXED, UPPER = range(4)


class _TokenShape(NamedTuple):
    letters: int  # letters and digits
    runs: int  # of those
    digits: int  # of those
    case: int  # LOWER, TITLE, MIXED or UPPER
    inner_capital: bool  # after a small letter, where neither the language nor the book has one
    hyphen: bool  # at its end
    full_stop: bool  # at its end
    inner_apostrophe: bool  # between letters
    inner_hyphen: bool  # between letters
    final_long_s: bool  # which ends no word
    leading_marks: int  # before the first letter
    worst_letter: float  # the highest share of misreadings among its letters, in this book
    letter_doubt: float  # the sum of those shares
    worst_mark: float  # the highest among its punctuation


def token_features(analysis: Analysis, model: BookModel, background: Background) -> FeatureGroup:
    sequence, doubts = analysis.sequence, _character_doubts(model)
    is_regular = analysis.language.has_inner_capital

    def shape(text: str) -> _TokenShape:
        runs = [text] if text.isalpha() else LETTER_RUN.findall(text) or [""]
        letters = "".join(runs)
        doubt = [doubts.get(letter, UNSEEN_DOUBT) for letter in letters] or [0]
        irregular = [] if letters[1:].islower() else [run for run in runs if not is_regular(run)]
        odd = any(first.islower() and second.isupper() for run in irregular for first, second in pairwise(run))
        title = letters.istitle() or not irregular
        return _TokenShape(
            letters=len(letters),
            runs=len(runs),
            digits=0 if letters.isalpha() else sum(map(str.isdigit, letters)),
            case=LOWER if letters.islower() else UPPER if letters.isupper() else TITLE if title else MIXED,
            inner_capital=odd,
            hyphen=text.endswith(("-", "=")),
            full_stop=text.endswith("."),
            inner_apostrophe=len(runs) > 1 and "'" in text[1:-1],
            inner_hyphen=len(runs) > 1 and "-" in text[1:-1],
            final_long_s=runs[-1].endswith("ſ"),
            leading_marks=text.find(runs[0]),
            worst_letter=max(doubt),
            letter_doubt=sum(doubt),
            worst_mark=max([doubts.get(mark, UNSEEN_DOUBT) for mark in text if mark not in letters], default=0),
        )

    shapes = dict(
        zip(_TokenShape._fields, np.array(list(map(shape, sequence.types)), float)[sequence.type].T, strict=True)
    )
    lines_above = sequence.line - sequence.line[np.searchsorted(sequence.page, sequence.page)]
    return FeatureGroup(
        shapes
        | {
            "line_start": sequence.line_start,  # whether it opens a line
            "line_end": sequence.line_end,  # whether it closes one
            "lines_above": np.minimum(lines_above, HEAD_LINES),  # on its page
            "line_words": np.bincount(sequence.line)[sequence.line],  # few in a heading or a catchword
            "sentence_place": analysis.lattice.places,  # inside, at a line's start, or after a full stop
            "after_hyphen": np.roll(shapes["hyphen"], 1),  # whether the previous token ends in one
            "after_full_stop": np.roll(shapes["full_stop"], 1),  # as after `Mr.`
            "case_before": np.roll(shapes["case"], 1),  # the previous token's, since names come in pairs
            "case_after": np.roll(shapes["case"], -1),  # the next token's
            "letters_before": np.roll(shapes["letters"], 1),  # the previous token's length
            "letters_after": np.roll(shapes["letters"], -1),  # the next token's
        }
    )


def _character_doubts(model: BookModel) -> dict[str, float]:
    """Return, for each character of the OCR, how often it is a misreading in this book."""
    wrong: defaultdict[str, float] = defaultdict(float)
    total: defaultdict[str, float] = defaultdict(float)
    for edit, count in model.errors.edits.items():
        for character in "" if edit[0] in MARK_PLACES else edit[1]:
            total[character] += count
            wrong[character] += count * is_error(edit)
    return {character: (wrong[character] + UNSEEN_DOUBT) / (count + 1) for character, count in total.items()}
