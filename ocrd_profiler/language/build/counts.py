"""Count the words of clean text, as the raw material of a language pack."""

import re
from array import array
from collections import defaultdict
from itertools import count

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import HYPHENS, LETTER_RUN, normalise

MARKS = ",.'-"
PAUSE, FULL_STOP, APOSTROPHE, HYPHEN = range(len(MARKS))
"""The numbers of punctuation inside a sentence and at its end, and of the marks that tie words together."""

_DIVISION = re.compile(rf"(?<=\w)[{re.escape(HYPHENS)}] *\n(?=\w)(?![A-ZÄÖÜ][^A-Z])")
_DAMAGED = re.compile(r"\w*\ufffd[\w\ufffd]*")
_ITEM = re.compile(rf"{LETTER_RUN.pattern}|[.,]|(?<=\w)(?:'|-(?=\w))|(?<![.,])'(?=\w)")
_SAME_MARKS = dict.fromkeys("?!:", ".") | dict.fromkeys("/;()[]—", ",") | {"’": "'", "⸗": "-"}


class TextCounts:
    """The word forms of one period or source, with their case and long s, and their order."""

    def __init__(self) -> None:
        self.numbers: defaultdict[str, int] = defaultdict(count(len(MARKS)).__next__)
        self.numbers.update({mark: number for number, mark in enumerate(MARKS)})
        self.texts: list[NDArray[np.uint32]] = []
        self.listed: defaultdict[int, float] = defaultdict(float)

    def add_text(self, text: str) -> None:
        """Count running text. Give it a book at a time: a word of one book counts less than a word of many."""
        text = _DIVISION.sub("", normalise(text))
        # str.translate is ten times slower on text that is not ASCII.
        for mark, same in _SAME_MARKS.items():
            text = text.replace(mark, same)
        if "\ufffd" in text:
            text = _DAMAGED.sub(",", text)
        items = array("I", map(self.numbers.__getitem__, _ITEM.findall(text + ".")))
        self.texts.append(np.array(items, dtype=np.uint32))

    def add_word(self, word: str, count: float) -> None:
        """Count an entry of a frequency list."""
        for run in LETTER_RUN.findall(normalise(word)):
            self.listed[self.numbers[run]] += count
