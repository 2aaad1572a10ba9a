"""The text of short typeset lines: page numbers, signatures, headings and references.

Such lines are few among the real ones, and they are cut and scaled in their own way, since they have few small letters.
"""

import random
import re
from collections.abc import Callable, Sequence

_FORMS = (
    *("{n}", "{n}", "{n}", "{n}", "{n}.", "{n}.", "— {n} —", "( {n} )", "[ {n} ]", "{R}", "{R}.", "{r}", "{y}", "{y}."),
    *("{A}", "{A} {d}", "{A} {d}", "{A} {j}", "{A} {j}", "{A}{a} {d}", "{a} {d}", "{d}*", "{A}.", "{A}. {A}."),
    *("{W}", "{W}.", "{W} {R}.", "{W} {W}", "{W} {W}.", "{n} {W}", "{w} {n}.", "§. {n}.", "§. {R}.", "§ {n}"),
    *("{s}. {n}.", "{s}. {R}. {n}.", "{s}. {j}.", "{s}. {n}. {a}. {d}.", "{d}. {s}. {n}, {n}.", "{a}. {n}. §. {d}."),
)
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "", "", "X", "X", "XX", "XXX", "XL", "L", "LX", "XC", "C")
_CAPITALS = "ABCDEFGHIKLMNOPQRSTVXYZ"


def furniture(words: Sequence[str], chance: random.Random) -> list[str]:
    """Draw the words of a short line, some of them from `words`."""

    def word() -> str:
        return re.sub(r"\W", "", chance.choice(words)).lower() or "a"

    def numeral() -> str:
        return chance.choice(_TENS) + chance.choice(_UNITS) or "I"

    fields: dict[str, Callable[[], str]] = {
        "n": lambda: str(chance.randrange(1, 10 ** chance.choice((1, 2, 2, 3)))),
        "d": lambda: str(chance.randint(1, 8)),
        "y": lambda: str(chance.randint(1480, 1950)),
        "R": numeral,
        "r": lambda: numeral().lower(),
        "j": lambda: chance.choice(("ij", "ii", "iij", "iii", "iiij", "iv", "v", "vj")),
        "A": lambda: chance.choice(_CAPITALS),
        "a": lambda: chance.choice(_CAPITALS).lower(),
        "W": lambda: word().upper(),
        "w": lambda: word().capitalize(),
        "s": lambda: word()[: chance.randint(2, 4)].capitalize(),
    }
    return re.sub(r"{(\w)}", lambda field: fields[field[1]](), chance.choice(_FORMS)).split()
