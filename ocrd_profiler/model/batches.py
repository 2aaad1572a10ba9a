"""Divide a book into batches of pages, and work on a few of them at once."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from ..book.tokens import Page

Batch = Sequence[Page]
Result = TypeVar("Result")


def batches(pages: Sequence[Page], tokens: int) -> list[Batch]:
    """Each but the last has at least so many tokens."""
    found, start, size = [], 0, 0
    for end, page in enumerate(pages, 1):
        size += len(page.tokens)
        if size >= tokens or end == len(pages):
            found.append(pages[start:end])
            start, size = end, 0
    return found


def overlapping(work: Callable[[Batch], Result], todo: Sequence[Batch], at_once: int) -> Iterator[Result]:
    """The results in order. While the kernel works on one batch, Python is free for another."""
    if at_once == 1 or len(todo) < 2:
        yield from map(work, todo)
        return
    with ThreadPoolExecutor(at_once) as pool:
        begun: deque[Future[Result]] = deque()
        for batch in todo:
            begun.append(pool.submit(work, batch))
            if len(begun) > at_once:
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
