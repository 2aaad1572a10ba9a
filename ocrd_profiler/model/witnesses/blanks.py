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


def _gaps(words: Sequence[str], reading: str) -> list[Gap]:
    """Return the stretches of the words' letters that the reading lacks.

    A few letters beside a gap often match some within it by chance, so neighbouring gaps count as one.
    """
    gaps: list[Gap] = []
    for step in Levenshtein.opcodes(_joined(words), reading.replace(" ", "")):
        if step.tag == "delete":
            joins = gaps and step.src_start - gaps[-1][1] <= 1
            gaps.append((gaps.pop()[0] if joins else step.src_start, step.src_end))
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
    for step in Levenshtein.opcodes(text, reading):
        for offset in range(step.src_end - step.src_start):
            places[step.src_start + offset] = step.dest_start + offset * (step.tag != "delete")
    bounds = list(accumulate((len(_joined([word])) for word in words), initial=0))
    return {
        number: reading[places[first] : places[last]]
        for number, (first, last) in enumerate(zip(bounds, bounds[1:], strict=False))
        if first < last and any(start < last and first < end for start, end in gaps)
    }
