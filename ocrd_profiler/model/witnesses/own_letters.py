"""A language's own accented letters that a reader lacks, as a saved reader of an earlier release lacks Swedish `å`.

In another language such a letter is mostly an OCR error, and the scan rightly speaks against it. In its own language,
the scan must have no say on the accent.
"""

from collections.abc import Container, Sequence

from rapidfuzz.distance import Levenshtein

from ...language.pack import Pack
from ...language.registry import KNOWN_LANGUAGES
from ...language.scripts import without_accents


def unread_letters(alphabet: str, packs: Sequence[Pack]) -> frozenset[str]:
    """Return those of the main language's `own_letters` that a reader with this alphabet doesn't read."""
    own = KNOWN_LANGUAGES.get(packs[0].name, {}).get("own_letters", "") if packs else ""
    return frozenset(letter for letter in own + own.upper() if letter not in alphabet)


def other_accents(text: str, reading: str, unread: Container[str]) -> list[tuple[int, int]]:
    """Return the places in both texts where the reading has an unread letter with another accent, or with none.

    >>> other_accents("på vår", "pä war", "å"), other_accents("på", "pe", "å")
    ([(1, 1), (4, 4)], [])
    """
    replaced = ((step.src_pos, step.dest_pos) for step in Levenshtein.editops(text, reading) if step.tag == "replace")
    return [
        (here, there)
        for here, there in replaced
        if text[here] in unread and without_accents(text[here]) == without_accents(reading[there])
    ]


def with_read_accents(text: str, reading: str, unread: Container[str]) -> str:
    """Give the text's unread letters the accents that the reading has in their place."""
    signs = list(text)
    for here, there in other_accents(text, reading, unread):
        signs[here] = reading[there]
    return "".join(signs)
