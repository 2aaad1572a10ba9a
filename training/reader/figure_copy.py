"""The text of typeset lines with figures and signs: prices, measures, footnotes, sums, indexes and tables."""

import random
from collections.abc import Sequence

from .letters import FRACTIONS, RAISED

COLUMN_RULE = "\N{BOX DRAWINGS LIGHT VERTICAL}"
"""This word is drawn as a table's rule, and is no part of the line's label."""

_WITH_SIGNS = (
    *("{n}{f}", "{n}{f}", "{n} {f}", "{f}", "{n}%", "{n} %", "{n},{d}%", "{n}{f}%", "{n}‰", "${n}", "${n}.{d}{d}"),
    *("£{n}", "£ {n}", "{n}s. {d}d.", "€{n}", "{n}¢", "{n}°", "{n}° {d}{d}′", "{n} ℔", "℥ {n}", "{n} + {n}", "+{n}"),
    *("{n} × {n}", "{w} = {w}", "{n} = {n}", "{n} < {n}", "{w} > {w}", "§ {n}", "§§ {n}", "¶ {w}", "{n}—{n}", "[{n}]"),
    *("{w}{r}", "{w}.{r}", "{w},{r}", "{w}{r})", "{r} {w}", "{w}{r}{r}", "{w}*)", "{w}†", "† {n}", "{w}‡", "[{w}]"),
    *("{{{w}}}", "<{w}>", "{w}]", "{w} | {w}", "{w} · {w}", "{n}/{d}", "({n})", "{n}:{n}", "«{w}»", "“{w}”", "‘{w}’"),
)
_DITTO = ("„", "„", '"', "»", "—")


def _number(chance: random.Random) -> str:
    return str(chance.randrange(10 ** chance.choice((1, 2, 2, 3, 4))))


def _with_sign(words: Sequence[str], chance: random.Random) -> list[str]:
    filled = chance.choice(_WITH_SIGNS)
    for field, draw in {
        "{n}": lambda: _number(chance),
        "{d}": lambda: str(chance.randrange(10)),
        "{f}": lambda: chance.choice(FRACTIONS + FRACTIONS[:3] * 2),
        "{r}": lambda: chance.choice(RAISED + RAISED[:3]),
        "{w}": lambda: chance.choice(words).strip(".,;:/{}") or "a",
    }.items():
        while field in filled:
            filled = filled.replace(field, draw(), 1)
    return filled.replace("{{", "{").replace("}}", "}").split()


def with_figures(words: Sequence[str], chance: random.Random) -> list[str]:
    """Turn a line of prose into one of a table or an index, or put signs among its words."""
    kind, line = chance.random(), list(words[:4])
    if not line:
        return line
    if kind < 0.1:
        return [*line[:2], *["."] * chance.randint(3, 12), _number(chance)]
    if kind < 0.35:
        line, rule = line[: chance.randint(0, 2)], [COLUMN_RULE] * (chance.random() < 0.7)
        for _ in range(chance.randint(2, 6)):
            amount = _number(chance) + chance.choice(("", "", "", f".{chance.randrange(100):02}", ",000", "½"))
            line += [*rule, chance.choice(_DITTO) if chance.random() < 0.2 else amount]
        return line
    for _ in range(chance.randint(1, 4)):
        place = chance.randint(0, len(line))
        line[place:place] = _with_sign(words, chance)
    return line
