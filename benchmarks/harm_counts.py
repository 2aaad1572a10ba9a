"""Count the numbers and marks that the OCR had right, and that a correction has spoilt."""

import re
from collections import Counter
from collections.abc import Iterator

from rapidfuzz.distance import Indel

from ocrd_profiler.book.conventions import LETTER_RUN, fold

_ITEM = re.compile(rf"{LETTER_RUN.pattern}|\S")
_ONE_SHAPE = str.maketrans(dict.fromkeys('„“”‟»«‚‘’›‹"`´', "'") | dict.fromkeys("–—―=", "-"))


def right_items(before: str, after: str, truth: str) -> Iterator[tuple[str, bool, str]]:
    """Yield each number and mark that was right: its kind, whether it is spoilt, and the truth around it.

    An item is right if it finds its equal when the text's words and marks are aligned with the truth's. Transcribers
    differ in their quotes and dashes, so each kind counts as one.
    """
    old, new, true = (_ITEM.findall(fold(text).translate(_ONE_SHAPE)) for text in (before, after, truth))
    kept = _matched(new, true)
    for at in sorted(_matched(old, true)):
        if true[at].isnumeric() or not LETTER_RUN.match(true[at]):
            yield (
                "numbers" if true[at].isnumeric() else "marks",
                at not in kept,
                " ".join(true[max(at - 2, 0) : at + 3]),
            )


def _matched(items: list[str], true: list[str]) -> set[int]:
    """The longest common subsequence, so that an item which is there is found, whatever stands beside it."""
    return {first + step for _, first, size in Indel.editops(items, true).as_matching_blocks() for step in range(size)}


def harm(before: str, after: str, truth: str) -> Counter[tuple[str, bool]]:
    """Count a page's right items by their kind and by whether they are spoilt.

    >>> harm("No. 50, aud 12", "No. 5. and 12", "No. 50, and 12")
    Counter({('marks', False): 1, ('numbers', True): 1, ('marks', True): 1, ('numbers', False): 1})
    """
    return Counter((kind, is_spoilt) for kind, is_spoilt, _ in right_items(before, after, truth))
