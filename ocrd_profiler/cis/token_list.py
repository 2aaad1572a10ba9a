"""The CIS Profiler's input: EXT, one token a line in either dialect, and plain text."""

import re
from dataclasses import dataclass

from ..book.conventions import LETTER_RUN
from ..book.tokens import Page, Token, Truth

_FEWEST_FOR_CONTEXT = 5


@dataclass(frozen=True, slots=True)
class ListedToken:
    text: str
    name: str
    """What the client calls it: an EXT token as it came, or a word of plain text without its punctuation."""
    correction: str = ""


@dataclass(frozen=True)
class TokenList:
    tokens: tuple[ListedToken, ...]
    lexicon: tuple[str, ...] = ()

    def page(self, adaptive: bool) -> Page:
        def truth(token: ListedToken) -> Truth | None:
            return Truth(token.correction, "corrections") if adaptive and token.correction else None

        return Page("1", tuple(Token(token.text, truth=truth(token)) for token in self.tokens))

    def is_running_text(self) -> bool:
        """A word list is sorted or repeats no word, and a word's neighbours in it mean nothing."""
        words = [token.text for token in self.tokens]
        ordered = words == sorted(words) or words == sorted(words, key=str.lower)
        return len(words) >= _FEWEST_FOR_CONTEXT and not ordered and len(set(words)) < len(words)


def split_marks(text: str) -> tuple[str, str, str]:
    """The punctuation before a word, the word, and the punctuation after it."""
    runs = list(LETTER_RUN.finditer(text))
    start, end = (runs[0].start(), runs[-1].end()) if runs else (0, 0)
    return text[:start], text[start:end], text[end:]


def parse_text(text: str) -> TokenList:
    return TokenList(tuple(ListedToken(token, split_marks(token)[1]) for token in text.split()))


def parse_ext(text: str) -> TokenList:
    """The Java dialect has a colon on every line, so a colon among Go's tokens is only punctuation."""
    lines = [line for line in map(str.strip, re.split("[\r\n]", text)) if line]
    entries = {line for line in lines if line[0] == "#" and len(line) > 1 and ":" not in line}
    rest = [line for line in lines if line not in entries]
    java = 2 * sum(":" in line for line in rest) >= len(rest)
    pairs = (_java_pair(line) if java and ":" in line else _go_pair(line) for line in rest)
    tokens = tuple(ListedToken(ocr, ocr, correction) for ocr, correction in pairs if ocr)
    return TokenList(tokens, tuple(word for entry in sorted(entries) for word in entry[1:].split()))


def _java_pair(line: str) -> tuple[str, str]:
    """A colon inside a token is likely to be inside its correction too, so the middle one divides them."""
    if line[-1] == ":":
        return line[:-1].strip(), ""
    colons = [found.start() for found in re.finditer(":", line)]
    at = colons[len(colons) // 2]
    return line[:at].strip(), line[at + 1 :].strip()


def _go_pair(line: str) -> tuple[str, str]:
    ocr, *correction = line.split()
    return ocr, " ".join(correction)
