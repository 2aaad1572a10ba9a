"""Score the modern forms on RIDGES's development pairs, which nothing is fitted on.

The old words are profiled as one book. Case, long s and ß are folded, and a word with no form counts as unchanged.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ocrd_profiler import Page, Settings, Token, profile_book
from ocrd_profiler.book.conventions import has_letter, normalise
from training.sources import in_data

from .accuracy_tables import print_table

WORDS_PER_PAGE = 300
BANDS = (0.5, 0.6, 0.8, 0.9, 1)
"""The table of reliability parts the confidences at these values."""


def folded(word: str) -> str:
    return normalise(word).lower().replace("ſ", "s").replace("ß", "ss")


def modern_forms(words: Sequence[str]) -> list[tuple[str, float]]:
    """Return each word's first modern form in the book's profile, with its confidence."""
    tokens = [Token(word) for word in words]
    starts = range(0, len(tokens), WORDS_PER_PAGE)
    pages = [Page(str(start), tuple(tokens[start : start + WORDS_PER_PAGE])) for start in starts]
    types = profile_book(pages, Settings(read_scans=False)).profile.word_types
    first = {word.ocr: word.interpretations[0] for word in types if word.interpretations}
    found = [first.get(normalise(word)) for word in words]
    return [
        (one.modern, one.modern_confidence or 0) if one and one.modern else (word, 0)
        for word, one in zip(words, found, strict=True)
    ]


def main() -> None:
    lines = in_data("spelling/ridges-dev.tsv")[0].read_text(encoding="utf-8").splitlines()
    pairs = [(old, modern) for old, _, modern in (line.partition("\t") for line in lines) if old and " " not in old]
    forms = modern_forms([old for old, _ in pairs])
    rows = [
        (folded(old) != folded(modern), folded(form) != folded(old), folded(form) == folded(modern), confidence)
        for (old, modern), (form, confidence) in zip(pairs, forms, strict=True)
        if has_letter(old)
    ]
    differs, changed, right, confidences = map(np.array, zip(*rows, strict=True))
    groups = {"whose spelling differs": differs, "whose form differs from them": changed}
    for low, high in pairwise(BANDS):
        groups[f"of those, with a confidence of {low} to {high}"] = (
            changed & (low <= confidences) & (confidences < high)
        )
    table = ([name, f"{group.sum():,}", f"{right[group].mean():.1%}"] for name, group in groups.items() if group.any())
    print_table("Modern forms on RIDGES", ["words", "number", "with the right form"], table)


if __name__ == "__main__":
    main()
