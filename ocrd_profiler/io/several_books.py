"""Notice when the pages of one run look like several books, which would share a profile that suits none."""

import os
import re
from collections import Counter

from .loader import LoadedBook

_MOST_WORDS_ON_A_PAGE = 20_000
"""The densest newspaper page has fewer, so a longer file is a whole work."""

_NUMBERED = re.compile(r"(.*[^\d])(\d+)")


def sign_of_several_books(book: LoadedBook) -> str | None:
    """The reason to suspect several books, as a clause for a message, or None."""
    paths = [file.path for file in book.places]
    folders = {os.path.dirname(os.path.abspath(path)) for path in paths}
    if len(folders) > 1:
        return f"the files lie in {len(folders)} folders"
    works = sum(
        len(places) > 2 or sum(len(book.pages[place].tokens) for place in places) > _MOST_WORDS_ON_A_PAGE
        for places in book.places.values()  # two pages may be one opening
    )
    if works > 1:
        return f"{works} files hold many pages each"
    numbered = {(found[1], int(found[2])) for path in paths if (found := _NUMBERED.fullmatch(path.stem))}
    # Numbers 1 and 2 alone may be the halves of an opening.
    series = Counter(name for name, number in numbered)
    long_series = {name for name, size in series.items() if size > 2}
    numbers = Counter(number for name, number in numbered if name in long_series)
    if max(numbers.values(), default=0) > 1:
        first, second = sorted(long_series)[:2]
        return f"the page numbers start anew with names such as {first}… and {second}…"
    return None
