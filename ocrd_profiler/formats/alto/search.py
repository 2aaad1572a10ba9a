"""Write search terms so that solr-ocrhighlighting indexes them, which it doesn't do for every valid ALTERNATIVE."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ..geometry import parse_box
from ..search_terms import WordTerms
from ..xmlfile import Element
from .elements import box_of, polygon_of, set_box
from .hyphens import FIRST, SECOND
from .marks import write_terms
from .strings import Corrector

_DIVIDED = "hyphenated, so that it reads SUBS_CONTENT alone"
_SHAPED = "with a Shape but no box"

log = logging.getLogger("ocrd.profiler")


def write_indexed_terms(root: Element, terms: Sequence[WordTerms[Element]], corrector: Corrector) -> list[str]:
    """Write the terms, and give the cause for each word whose terms the plugin will miss all the same."""
    written: dict[Element, list[str]] = {}
    for placed in terms:
        # The plugin takes the alternatives only of a String that is one word.
        strings = corrector.part(placed.node) if len(placed.by_word) > 1 else [placed.node]
        written |= {string: own for string, own in zip(strings, placed.by_word, strict=False) if own}
    for string, own in written.items():
        # It stops at a String's first end tag, and the schema puts Shape before ALTERNATIVE.
        if string.find("{*}Shape") is not None and (box := box_of(string) or parse_box(polygon_of(string))):
            set_box(string, None if box_of(string) else box)
        write_terms(string, own)
    return list(_missed(root, written)) if written else []


def _missed(root: Element, written: Mapping[Element, Sequence[str]]) -> Iterator[str]:
    for first, second in pairwise(root.iter("{*}String")):
        if (first.get("SUBS_TYPE"), second.get("SUBS_TYPE")) == (FIRST, SECOND):
            whole = first.get("SUBS_CONTENT", "").lower()
            if any(term.lower() not in whole for half in (first, second) for term in written.get(half, ())):
                yield _DIVIDED
    yield from (_SHAPED for string in written if string.find("{*}Shape") is not None)


def warn_of_missed(missed: Sequence[tuple[str, str]]) -> None:
    """Warn once for a book. Each word comes with the name of its file and its cause."""
    if missed:
        counts = "; ".join(f"{count} {cause}" for cause, count in Counter(cause for _, cause in missed).items())
        message = "solr-ocrhighlighting will not index the search terms of some words, first in %s: %s"
        log.warning(message, missed[0][0], counts)
