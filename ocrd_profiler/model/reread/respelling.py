"""Where the reader is unsure of a word that the corrected text lacks, let the language choose among its readings."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...book.frames import OTHER_LETTER, spelled
from ..parameters.book_language import BookLanguage
from ..witnesses.readings import ReadCharacter, Reading, frames_around, signs_of
from ..witnesses.scan_classes import letter_classes, one_shape
from .lines import FramesOfLines, ScannedLine
from .word_scores import score_texts, whole_words

PROPOSALS = 6
LANGUAGE_WEIGHT = 0.6
"""A word's log probability counts so much against its cost in the frames. The reader knows a little language too."""
LETTER_CREDIT = 0.5
"""Each letter earns this, or the language would prefer short words."""
SHORTEST = 3


def respell(lines: Sequence[ScannedLine], alphabet: str, language: BookLanguage, threads: int) -> None:
    """Change the lines' readings in place."""
    same = language.orthography.same_capitals
    runs = [(number, *run) for number, line in enumerate(lines) for run in _new_words(line, same)]
    if not runs:
        return
    frames = FramesOfLines(lines, letter_classes(alphabet, same))
    stretches = [
        frames.stretch(number, frames_around(lines[number].reading, start, end, len(lines[number].frames.costs)))
        for number, start, end in runs
    ]
    proposed = frames.kernel.propose(stretches, language.packs[0].characters, PROPOSALS, threads)
    choices = []
    for run, ((number, start, end), texts) in enumerate(zip(runs, proposed, strict=True)):
        read = one_shape(signs_of(lines[number].reading[start:end]), same)
        choices += [(run, text) for text in dict.fromkeys([read, *filter(None, texts)])]
    costs = np.array(
        frames.kernel.costs([stretches[run] for run, _ in choices], [text for _, text in choices], threads)
    )
    in_context = [_in_context(text, lines[runs[run][0]], *runs[run][1:]) for run, text in choices]
    lengths = np.array([len(text) for _, text in choices])
    scores = LANGUAGE_WEIGHT * score_texts(in_context, language, threads).logs + LETTER_CREDIT * lengths - costs
    # From the last to the first, since a word of another length moves those after it.
    for run, group in groupby(reversed(range(len(choices))), lambda choice: choices[choice][0]):
        *others, as_read = group
        best = max([as_read, *others], key=scores.__getitem__)
        if best != as_read:
            number, start, end = runs[run]
            reading = lines[number].reading
            reading[start:end] = _respelt(reading[start:end], choices[best][1], costs[best], same)


def _new_words(line: ScannedLine, same_capitals: str) -> Iterator[tuple[int, int]]:
    """Yield the glyphs of each word of the reading that the corrected text doesn't have."""
    known = set(LETTER_RUN.findall(one_shape(spelled(line.corrected.text), same_capitals)))
    reading, start = line.reading, 0
    for end in range(1, len(reading) + 1):
        if not LETTER_RUN.match(reading[start].sign):
            start = end
        elif end == len(reading) or reading[end].is_spaced or not LETTER_RUN.match(reading[end].sign):
            word = one_shape(signs_of(reading[start:end]), same_capitals)
            if len(word) >= SHORTEST and word.isalpha() and word not in known and OTHER_LETTER not in word:
                yield start, end
            start = end


def _in_context(word: str, line: ScannedLine, start: int, end: int) -> str:
    is_divided = signs_of(line.reading[end:]) == "-"
    return whole_words(word + "-" * is_divided, "" if start else line.before, line.after)


def _respelt(glyphs: Reading, word: str, cost: float, same_capitals: str) -> Reading:
    """Letters that stay keep their shape, and all share the word's frames evenly."""
    old, signs = signs_of(glyphs), list(word)
    for step in Levenshtein.opcodes(one_shape(old, same_capitals), word):
        if step.tag == "equal":
            signs[step.dest_start : step.dest_end] = old[step.src_start : step.src_end]
        else:
            for place in range(step.dest_start, min(step.dest_end, len(word) - 1)):
                signs[place] = "ſ" if word[place] == "s" and word[place + 1] != " " else word[place]
    bounds = np.linspace(glyphs[0].first, glyphs[-1].last, len(word) + 1).round().astype(int).tolist()
    return [
        ReadCharacter(
            sign,
            bounds[place],
            bounds[place + 1],
            min(cost, 1),
            word[place - 1] == " " if place else glyphs[0].is_spaced,
        )
        for place, sign in enumerate(signs)
        if sign != " "
    ]
