"""Find the words that a line's picture doesn't show, because it is blank, cut off or shifted there.

The OCR may have seen the page before a border was removed or the image was cropped. A reader that finds nothing in a
word's place is then no evidence that the word is noise, or shorter.
"""

from collections.abc import Sequence
from itertools import accumulate

from rapidfuzz.distance import Levenshtein

LONG_GAP = 3
"""A reader that can see a line hardly ever skips so many letters in a row."""
AGREEING = 0.8
"""Only a line whose other letters agree so well shows that its picture lacks some."""
DAMAGED, FEWEST_DAMAGED = 0.25, 3
"""If this share of a page's lines lacks letters, and at least so many do, even one missing letter says nothing."""

Gap = tuple[int, int]
Step = tuple[str, int, int, int]
"""An edit's kind, its start and end in the words' letters, and its start in the reading."""


def unseen_words(lines: Sequence[tuple[Sequence[str], str]]) -> list[dict[int, str]]:
    """Take the words and the reading of each line of a page. Give what the reading has of each word that it lacks.

    >>> unseen_words([(["Der", "alte", "Thurm"], "te Thurm"), (["am", "Markt", "i"], "am Markt")])
    [{0: '', 1: 'te'}, {}]
    """
    gaps = [_gaps(words, reading) for words, reading in lines]
    cut = sum(map(_is_cut, lines, gaps))
    least = 1 if cut >= max(DAMAGED * len(lines), FEWEST_DAMAGED) else LONG_GAP
    return [
        _remains(words, reading, [(start, end) for start, end in found if end - start >= least])
        for (words, reading), found in zip(lines, gaps, strict=True)
    ]


def _joined(words: Sequence[str]) -> str:
    return "".join(words).replace(" ", "")


def _steps(text: str, reading: str) -> list[Step]:
    """Align a line's letters with its reading. Of equally short ways, one with a long gap at an edge is taken.

    >>> _steps("wirdaudreyen", "auffdreyen")[0], _steps("neyerduadriw", "neyerdffua")[-1]
    (('delete', 0, 4, 0), ('delete', 8, 12, 10))
    """
    start = _edge_gap(text, reading)
    end = len(text) - _edge_gap(text[start:][::-1], reading[::-1])
    inner = Levenshtein.opcodes(text[start:end], reading)
    steps = [(step.tag, start + step.src_start, start + step.src_end, step.dest_start) for step in inner]
    every = [("delete", 0, start, 0), *steps, ("delete", end, len(text), len(reading))]
    return [step for step in every if step[1] < step[2]]


def _edge_gap(text: str, reading: str) -> int:
    distance, length = Levenshtein.distance(text, reading), LONG_GAP
    while length <= len(text) and length + Levenshtein.distance(text[length:], reading) == distance:
        length += 1
    return length - 1 if length > LONG_GAP else 0


def _gaps(words: Sequence[str], reading: str) -> list[Gap]:
    """Return the stretches of the words' letters that the reading lacks.

    A few letters beside a gap often match some within it by chance, so neighbouring gaps count as one.
    """
    gaps: list[Gap] = []
    for kind, start, end, _ in _steps(_joined(words), reading.replace(" ", "")):
        if kind == "delete":
            joins = gaps and start - gaps[-1][1] <= 1
            gaps.append((gaps.pop()[0] if joins else start, end))
    return gaps


def _is_cut(line: tuple[Sequence[str], str], gaps: Sequence[Gap]) -> bool:
    text, reading = _joined(line[0]), line[1].replace(" ", "")
    if not any(start <= 1 or end >= len(text) - 1 or end - start > 1 for start, end in gaps):
        return False
    other_errors = Levenshtein.distance(text, reading) - max(len(text) - len(reading), 0)
    return other_errors <= (1 - AGREEING) * len(reading)


def _remains(words: Sequence[str], reading: str, gaps: Sequence[Gap]) -> dict[int, str]:
    if not gaps:
        return {}
    text, reading = _joined(words), reading.replace(" ", "")
    places = [len(reading)] * (len(text) + 1)
    for kind, start, end, place in _steps(text, reading):
        for offset in range(end - start):
            places[start + offset] = place + offset * (kind != "delete")
    bounds = list(accumulate((len(_joined([word])) for word in words), initial=0))
    return {
        number: reading[places[first] : places[last]]
        for number, (first, last) in enumerate(zip(bounds, bounds[1:], strict=False))
        if first < last and any(start < last and first < end for start, end in gaps)
    }
