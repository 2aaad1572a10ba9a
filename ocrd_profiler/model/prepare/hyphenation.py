"""When a hyphen at a line's end divides a word. Both methods ask here."""

from ...book.conventions import HYPHENS


def ends_in_hyphen(text: str) -> bool:
    """A dash that stands alone divides nothing."""
    return len(text) > 1 and text[-1] in HYPHENS


def continues(first: str, second: str) -> bool:
    """Tell whether the next line goes on with the same word. A capital begins another part of a compound.

    >>> continues("Stun", "de"), continues("Ober", "Farbe"), continues("CAPI", "TEL")
    (True, False, True)
    """
    return not second[:1].isupper() or first.isupper()
