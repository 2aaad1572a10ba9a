"""Masks: what an editor has put in the place of text that is not to be published, such as `[redacted]`."""

import re
from itertools import groupby

from .tokens import Page

_WORDS = r"[^\W\d_]{3,}(?:[ _:-]{1,2}[^\W_]+){0,3}\.?"
MASK = re.compile(
    rf"(?<![^\W_])(?:\[+ ?{_WORDS} ?\]+|<{_WORDS}>|\{{{_WORDS}\}}|\[ ?(?:[.*_#xX-]{{2,}}|…) ?\])(?![^\W_]{{2}})"
    r"|(?<![^\W_])(?:X{3,}|[xX]x{2,}|REDACTED)(?![^\W_])|[█▇▆▉▓▒■◼⬛]{2,}|█|\*{3,}|#{3,}|_{4,}"
)
"""A few words in brackets, a row of x, or a row of bars, stars, hashes or underscores."""


def masked_lines(page: Page) -> frozenset[int]:
    """Give the `Token.line` of each line with a mask. The scan and other OCR may show what it hides.

    >>> from ocrd_profiler import Token
    >>> texts = ["Mr. [name withheld], who", "Mr. XXXXXX's", "Mr. W***", "vol. XXXI, p. [12]", "the chu[r]ch"]
    >>> sorted(masked_lines(Page("1", tuple(Token(text, line=line) for line, text in enumerate(texts)))))
    [0, 1, 2]
    """
    lines = groupby(page.tokens, lambda token: token.line)
    return frozenset(line for line, tokens in lines if MASK.search(" ".join([token.text for token in tokens])))
