"""Tell from the ground truth whether an edit of a line is right, and whether what it replaces is wrong."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Box, Page, union
from ocrd_profiler.model.reread.differences import Difference, compact
from ocrd_profiler.model.reread.lines import ScannedLine
from ocrd_profiler.model.witnesses.readings import text_of

SAME_LINE = 0.55
"""A line of the ground truth must be so like the corrected text or the reading."""
LONGEST_SPECK = 2
"""Noise inside a true line is seldom read as more letters."""


class Label(NamedTuple):
    new_right: list[bool]
    """An edit of words has an entry for each new word."""
    old_wrong: bool


def true_line(line: ScannedLine, truths: Sequence[str]) -> str | None:
    """Find the line's ground truth. A line that is like none is no text, unless its OCR and its reading agree."""
    found = [
        process.extractOne(text, truths, scorer=Levenshtein.normalized_similarity, processor=_characters)
        for text in (line.corrected.text, text_of(line.reading))
    ]
    best = max(filter(None, found), key=lambda match: match[1], default=None)
    if best and best[1] >= SAME_LINE:
        return best[0]
    return "" if line.likeness < SAME_LINE else None


def label(difference: Difference, truth: str) -> Label:
    segment, part = difference
    words = [word.text for word in segment.line.corrected.words]
    before = " ".join([*words[: segment.words.start], "".join(segment.old[:part])])
    after = " ".join(["".join(segment.old[part + 1 :]), *words[segment.words.stop :]])
    old, new = (before + text + after for text in (difference.old, difference.new))
    gain = Levenshtein.distance(_characters(old), _characters(truth)) - Levenshtein.distance(
        _characters(new), _characters(truth)
    )
    if letter_runs(old) == letter_runs(new):
        return Label([gain > 0], gain > 0)
    skipped, true_runs = len(letter_runs(before)), letter_runs(truth)
    old_right, new_right = (
        _matched(letter_runs(whole), true_runs)[skipped : skipped + len(letter_runs(text))]
        for whole, text in ((old, difference.old), (new, difference.new))
    )
    word_gain = Levenshtein.distance(letter_runs(old), true_runs) - Levenshtein.distance(letter_runs(new), true_runs)
    is_wrong = word_gain > 0 or not all(old_right) or (not old_right and gain > 0)
    return Label([right and word_gain > 0 for right in new_right] or [word_gain > 0], is_wrong)


def line_boxes(page: Page) -> list[tuple[Box, tuple[str, ...]]]:
    """Give each line's box with its words."""
    lines = (list(line) for _, line in groupby(page.tokens, lambda token: token.line))
    boxed = ((union([token.box for token in line]), " ".join(token.text for token in line)) for line in lines)
    return [(box, letter_runs(text)) for box, text in boxed if box]


def is_stray(difference: Difference, printed: Sequence[tuple[Box, Sequence[str]]]) -> bool | None:
    """Tell whether the words lie outside all true lines. Inside one that lacks them, they may be noise or misread."""
    page, words = difference.segment.line.page, difference.segment.corrected_words
    boxes = filter(None, (page.tokens[number].box for word in words for number in word.tokens))
    touched = [runs for box in boxes for line, runs in printed if _overlaps(box, line)]
    if not touched:
        return True
    old = letter_runs(difference.old)
    return False if sum(map(len, old)) > LONGEST_SPECK or any(run in runs for run in old for runs in touched) else None


def _overlaps(box: Box, line: Box) -> bool:
    width, height = (min(box[2 + axis], line[2 + axis]) - max(box[axis], line[axis]) for axis in (0, 1))
    return width > 0 and height > min(box[3] - box[1], line[3] - line[1]) / 2


def _matched(runs: Sequence[str], true_runs: Sequence[str]) -> list[bool]:
    matched = [False] * len(runs)
    for start, _, size in Levenshtein.editops(runs, true_runs).as_matching_blocks():
        matched[start : start + size] = [True] * size
    return matched


def _characters(text: str) -> str:
    """Transcribers differ in their quotes and dashes."""
    return re.sub('["]', "'", compact(text, "IJ")).replace("—", "-")
