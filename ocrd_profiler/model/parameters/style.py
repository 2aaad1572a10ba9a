"""How a book's OCR writes long s, capital J, umlauts, hyphen and apostrophe, so that candidates can do the same."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any

from ...book import json_shapes as shapes
from ...book.conventions import HYPHENS, LETTER_RUN, normalise
from ...language.rules import GENERAL_RULES, Rules

_E_ABOVE = str.maketrans({umlaut: vowel + "\u0364" for umlaut, vowel in zip("äöüÄÖÜ", "aouAOU", strict=True)})

HABIT = 0.25
"""A shape of s is the book's habit if it is this frequent against the other, in the same place of a word."""
FEWEST_FINAL = 5
FEWEST_ACCENTED = 2
FEWEST_INNER = 2
"""Before a letter, one shape of s must lead by more than this to overturn the usual rule."""


@dataclass(frozen=True)
class Style:
    long_s: bool = False
    e_above: bool = False
    j_before_vowel: bool = True
    j_before_consonant: bool = False
    hyphen: str = "-"
    apostrophe: str = "'"
    final_long_s: bool = False
    """Some early printers end words with long s."""
    round_s_before: str = GENERAL_RULES.round_s_before
    """The letters before which an s inside a word is mostly round."""
    accented_letters: str = ""
    """The letters beyond a to z that several of the book's small-lettered words have, be they right or misread."""

    @classmethod
    def of(cls, texts: Iterable[str], rules: Rules = GENERAL_RULES) -> "Style":
        """Return the habits of a book's tokens."""
        text = " ".join(texts) + " "

        def count(pattern: str) -> int:
            return len(re.findall(pattern, text))

        before_vowel = {capital: sum(text.count(capital + vowel) for vowel in rules.j_before) for capital in "IJ"}
        inner = Counter(re.findall("[sſ][a-z]", text))
        words = set(LETTER_RUN.findall(normalise(text)))
        accented = Counter(sign for word in words if word[0].islower() for sign in set(word) if not sign.isascii())
        return cls(
            accented_letters="".join(sorted(sign for sign, count in accented.items() if count >= FEWEST_ACCENTED)),
            round_s_before="".join(
                letter
                for letter in ascii_lowercase
                if inner["s" + letter] - inner["ſ" + letter]
                > FEWEST_INNER * (-1 if letter in rules.round_s_before else 1)
            ),
            long_s=text.count("ſ") > HABIT * count(r"s[a-z]"),
            e_above=text.count("\u0364") > count("[äöü]"),
            j_before_vowel=before_vowel["J"] >= before_vowel["I"],
            j_before_consonant=count("J[chmnrs]") > count("I[chmnrs]"),
            hyphen=max(HYPHENS.replace("=", ""), key=lambda mark: text.count(mark + " ")),
            apostrophe=max("'’", key=text.count),
            final_long_s=text.count("ſ ") > max(HABIT * text.count("s "), FEWEST_FINAL),
        )

    @classmethod
    def from_json(cls, data: Any) -> "Style":
        """Older profiles lack the last four habits."""
        flags = ("long_s", "e_above", "j_before_vowel", "j_before_consonant", "final_long_s")
        marks = {"hyphen": shapes.one_of(*HYPHENS), "apostrophe": shapes.one_of(*"'’")}
        letters = dict.fromkeys(("round_s_before", "accented_letters"), shapes.Omissible(shapes.text))
        read = shapes.record(cls, **dict.fromkeys(flags, shapes.boolean), **marks, **letters)
        return read({"apostrophe": "'", "final_long_s": False} | shapes.any_object(data))

    def capital_i(self, following: str, rules: Rules = GENERAL_RULES) -> str:
        """Return I or J, given the rest of the word."""
        if following.startswith(tuple(rules.j_before)):
            return "J" if self.j_before_vowel else "I"
        return "J" if self.j_before_consonant and following[:1].islower() else "I"

    def umlauts(self, text: str) -> str:
        return text.translate(_E_ABOVE) if self.e_above else text
