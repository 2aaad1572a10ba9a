"""Find the texts that are a book of the corpus, which no pack may count: its figures would flatter us."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

SEQUENCE_LENGTH = 5
SHARED_SEQUENCES = 30
"""A text that shares so many sequences of words with one page has that page. A quotation or a formula shares fewer."""


class CorpusPages:
    """The word sequences of the corpus's pages, compared without case, accents and punctuation."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        self._pages: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
        for page, text in texts.items():
            for sequence in _sequences(text):
                self._pages[sequence].add(page)

    def page_in(self, text: str) -> str | None:
        """The name of a page that the text has too, or None."""
        if not self._pages:
            return None
        shared = Counter(page for sequence in self._pages.keys() & _sequences(text) for page in self._pages[sequence])
        return next((page for page, count in shared.most_common(1) if count >= SHARED_SEQUENCES), None)


def _sequences(text: str) -> Iterator[tuple[str, ...]]:
    words = list(filter(None, map(_letters, text.split())))
    shifted: Iterable[list[str]] = (words[start:] for start in range(SEQUENCE_LENGTH))
    return zip(*shifted, strict=False)


@cache
def _letters(word: str) -> str:
    """The modifier letter ʼ, which some Greek texts have for the apostrophe, doesn't count as a letter."""
    return "".join(filter(str.islower, unicodedata.normalize("NFKD", word).casefold()))
