"""How a book's OCR writes long s, capital J, umlauts and the hyphen, so that candidates can do the same."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ...book.conventions import HYPHENS

_E_ABOVE = str.maketrans({umlaut: vowel + "\u0364" for umlaut, vowel in zip("äöüÄÖÜ", "aouAOU", strict=True)})
_VOWELS = tuple("aeouäöü")


@dataclass(frozen=True)
class Style:
    long_s: bool = False
    e_above: bool = False
    j_before_vowel: bool = True
    j_before_consonant: bool = False
    hyphen: str = "-"

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Style":
        """The habits of a book's tokens."""
        text = " ".join(texts) + " "

        def count(pattern: str) -> int:
            return len(re.findall(pattern, text))

        return cls(
            long_s=text.count("ſ") > count(r"s[a-z]") / 4,
            e_above=text.count("\u0364") > count("[äöü]"),
            j_before_vowel=count("J[aeouäöü]") >= count("I[aeouäöü]"),
            j_before_consonant=count("J[chmnrs]") > count("I[chmnrs]"),
            hyphen=max(HYPHENS.replace("=", ""), key=lambda mark: text.count(mark + " ")),
        )

    def capital_i(self, following: str) -> str:
        """I or J, given the rest of the word."""
        if following.startswith(_VOWELS):
            return "J" if self.j_before_vowel else "I"
        return "J" if self.j_before_consonant and following[:1].islower() else "I"

    def umlauts(self, text: str) -> str:
        return text.translate(_E_ABOVE) if self.e_above else text
