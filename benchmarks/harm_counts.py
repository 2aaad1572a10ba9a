"""Count the numbers and marks that the OCR had right, and that a correction has spoilt."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from rapidfuzz.distance import Editops, Indel, Levenshtein

from ocrd_profiler.book.conventions import LETTER_RUN, fold

_ITEM = re.compile(rf"{LETTER_RUN.pattern}|\S")
_ONE_SHAPE = str.maketrans(dict.fromkeys('„“”‟»«‚‘’›‹"`´', "'") | dict.fromkeys("–—―=", "-"))

Aligner = Callable[[list[str], list[str]], Editops]


def right_items(before: str, after: str, truth: str) -> Iterator[tuple[str, bool]]:
    """Yield the kind of each number and mark that was right, and whether it is spoilt.

    A number is right if it finds its equal when the text's words and marks are aligned with the truth's. Marks are
    aligned character by character, since the letters beside them tell one full stop from the next even in garbled
    words. Transcribers differ in their quotes and dashes, so each kind counts as one.
    """
    texts = [fold(text).translate(_ONE_SHAPE) for text in (before, after, truth)]
    old, new, true = map(_ITEM.findall, texts)
    for item, is_spoilt in _right(old, new, true, Indel.editops):
        if item.isnumeric():
            yield "numbers", is_spoilt
    old, new, true = (list("".join(text.split())) for text in texts)
    for item, is_spoilt in _right(old, new, true, Levenshtein.editops):
        if not LETTER_RUN.match(item):
            yield "marks", is_spoilt


def _right(old: list[str], new: list[str], true: list[str], align: Aligner) -> Iterator[tuple[str, bool]]:
    right, kept = (
        {first + step for _, first, size in align(items, true).as_matching_blocks() for step in range(size)}
        for items in (old, new)
    )
    return ((true[at], at not in kept) for at in sorted(right))


def harm(before: str, after: str, truth: str) -> Counter[tuple[str, bool]]:
    """Count a page's right items by their kind and by whether they are spoilt.

    >>> harm("No. 50, aud 12", "No. 5. and 12", "No. 50, and 12")
    Counter({('numbers', True): 1, ('numbers', False): 1, ('marks', False): 1, ('marks', True): 1})
    >>> harm("Vorsteherinn Eww. Gnaden", "Vorsteherinn Ew. Gnaden", "Vorsteherinn. Ew. Gnaden")
    Counter({('marks', False): 1})
    """
    return Counter(right_items(before, after, truth))
