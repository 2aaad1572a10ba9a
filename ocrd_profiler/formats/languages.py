"""The language tags of a page, as its file writes them."""

from collections import Counter
from collections.abc import Iterable, Sequence

from .xmlfile import Element


def language_tags(words: Iterable[Element], main: Sequence[str], further: Sequence[str] = ()) -> tuple[str, ...]:
    """The tags by the number of words that they cover. The nearest `main` attribute counts for a word.

    The tags in `further` attributes come last.
    """
    holders = Counter(word if any(map(word.get, main)) else word.getparent() for word in words)
    first: Counter[str] = Counter()
    second: Counter[str] = Counter()
    for holder, count in holders.items():
        around = [] if holder is None else [holder, *holder.iterancestors()]
        for tag in _tags(around, main)[:1]:
            first[tag] += count
        for tag in _tags(around, further):
            second[tag] += count
    return tuple(dict.fromkeys(tag for tag, _ in (*first.most_common(), *second.most_common())))


def _tags(elements: Sequence[Element], names: Sequence[str]) -> list[str]:
    return [tag for element in elements for name in names if (tag := element.get(name, "").strip())]
