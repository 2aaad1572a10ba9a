"""Find the quotation marks and brackets that have a partner. An engine seldom makes up both marks of a pair."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ...book.conventions import LETTER_RUN
from ...book.tokens import Token

REACH = 60
"""The two marks of a pair stand at most so many tokens apart."""

_KINDS = {"single": "'‘’‚‹›", "double": '"„“”«»', "round": "()", "square": "[]"}
_KIND_OF = {mark: kind for kind, marks in _KINDS.items() for mark in marks}
_ANY = re.compile(f"[{re.escape(''.join(_KIND_OF))}]")


def paired_marks(tokens: Sequence[Token]) -> Counter[int]:
    """Count each token's marks that have a partner. The keys are the tokens' numbers.

    >>> paired_marks([Token(text) for text in "he said: ‘Go home.’ and’ went".split()])
    Counter({2: 1, 3: 1})
    """
    opened: dict[str, int] = {}
    paired = Counter[int]()
    for number, token in enumerate(tokens):
        for kind, opens in _outer_marks(token.text):
            if opens:
                opened[kind] = number
            elif number - (first := opened.pop(kind, -REACH - 1)) <= REACH:
                paired.update((first, number))
    return paired


def count_pairable(text: str) -> int:
    """Count a text's quotation marks and brackets."""
    return len(_ANY.findall(text))


def _outer_marks(text: str) -> Iterator[tuple[str, bool]]:
    """Languages differ in which quotation mark opens, so the side of the word tells."""
    if _ANY.search(text) and (words := list(LETTER_RUN.finditer(text))):
        yield from ((_KIND_OF[mark], True) for mark in _ANY.findall(text[: words[0].start()]) if mark not in ")]")
        yield from ((_KIND_OF[mark], False) for mark in _ANY.findall(text[words[-1].end() :]) if mark not in "([")
