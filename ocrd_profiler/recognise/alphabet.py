"""The characters that a reader tells apart."""

import re

from ..book.conventions import HYPHENS, LETTER_RUN, normalise
from ..book.frames import WILDCARD

BLANK = "\0"
"""CTC's frame without a character. It opens every alphabet."""
OTHER_LETTER, OTHER_MARK = "\N{MODIFIER LETTER SMALL X}", "*"
"""Stand for all that is too rare for a class of its own."""

MARKS = " .,;:!?-—'\"()/&" + OTHER_MARK

_SHAPES = str.maketrans(
    {"ſ": "s", "–": "—", "[": "(", "]": ")"} | dict.fromkeys(HYPHENS, "-") | dict.fromkeys("’‘‚`´", "'")
) | str.maketrans(dict.fromkeys("„“”«»‹›", '"'))
_UNLISTED = re.compile(rf"({LETTER_RUN.pattern})|[^{re.escape(MARKS + WILDCARD)}]")


def spelled(text: str) -> str:
    """A text as a label. Engines and transcribers differ in long s, hyphens and quotes, so each kind is one.

    >>> spelled("„Waſſer⸗  fall“ §")
    '"Wasser- fall" *'
    """
    plain = " ".join(normalise(text).translate(_SHAPES).split())
    return _UNLISTED.sub(lambda found: found[1] or OTHER_MARK, plain)
