"""Divide a book into batches of pages, and work on a few of them at once."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import accumulate, groupby
from operator import itemgetter
from typing import TypeVar

from ..book.tokens import Page

PageBatch = Sequence[Page]
Result = TypeVar("Result")

SHARE_DIVIDED = 0.25
"""A book is divided if it has more than this share of the tokens that are judged at a time. Dividing a shorter one
costs more than it saves."""


def batches(pages: Sequence[Page], tokens: int, at_once: int = 1) -> list[PageBatch]:
    """Divide the pages into even batches, of which `at_once` together have at most about `tokens`.

    These come in pairs, unless the book is very short.
    """
    sizes = [len(page.tokens) for page in pages]
    total = sum(sizes)
    count = 2 * math.ceil(at_once * total / (2 * tokens)) if total > SHARE_DIVIDED * tokens else 1
    middles = (end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True))
    numbers = (int(middle * count / (total + 1)) for middle in middles)
    return [[page for _, page in group] for _, group in groupby(zip(numbers, pages, strict=True), itemgetter(0))]


def overlapping(work: Callable[[PageBatch], Result], todo: Sequence[PageBatch], at_once: int) -> Iterator[Result]:
    """Yield each batch's result in order. While the kernel works on one batch, Python is free for another."""
    if at_once == 1 or len(todo) < 2:
        yield from map(work, todo)
        return
    with ThreadPoolExecutor(at_once) as pool:
        begun: deque[Callable[[], Result]] = deque()
        for batch in todo:
            try:
                begun.append(pool.submit(work, batch).result)
            except RuntimeError:  # the system grants no more threads
                begun.append(partial(work, batch))
            if len(begun) > at_once:
                yield begun.popleft()()
        while begun:
            yield begun.popleft()()
