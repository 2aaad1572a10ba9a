"""Misread clean text as an engine that we have never seen might, since the corpus knows few engines."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from string import ascii_letters, ascii_lowercase

from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.tokens import Page, Token, Truth


class Engine:
    """The confusions of a real book, some much stronger and most weaker, at a given rate of wrong words."""

    def __init__(self, donor: Sequence[Page], error_rate: float, chance: random.Random) -> None:
        self.chance, self.error_rate = chance, error_rate
        self.long_s, self.figures = chance.random() < 0.4, chance.random() ** 2
        self.merges, self.splits = (error_rate * chance.random() ** 3 * share for share in (0.25, 0.1))
        self.habit, self.whims = chance.uniform(0, 0.5), chance.uniform(0, 0.25)
        self.readings: dict[str, list[str]] = {}
        counts = Counter(confusion for page in donor for token in page.tokens for confusion in _confusions(token))
        self.confusions = {edit: count * chance.lognormvariate(0, 1.3) for edit, count in sorted(counts.items())}

    def read(self, pages: Sequence[Page]) -> tuple[Page, ...]:
        text = " ".join(token.text for page in pages for token in page.tokens)
        scale = self.error_rate * text.count(" ") / sum(n for (side, _), n in self.confusions.items() if side in text)
        rules: dict[str, list[tuple[str, float]]] = {}
        for (correct, ocr), count in self.confusions.items():
            rules.setdefault(correct, []).append((ocr, min(scale * count / max(text.count(correct), 1), 0.5)))
        return tuple(Page(page.id, (self._page_number(), *self._read_page(page.tokens, rules))) for page in pages)

    def _page_number(self) -> Token:
        """Engines trained on running text often take figures for letters."""
        number = str(self.chance.randrange(1, 300))
        read = [self.chance.choice(ascii_letters) if self.chance.random() < self.figures else digit for digit in number]
        return Token("".join(read), line=-3, truth=Truth(number))

    def _read_page(self, tokens: Sequence[Token], rules: dict[str, list[tuple[str, float]]]) -> Iterator[Token]:
        waiting = list(reversed(tokens))
        while waiting:
            token = waiting.pop()
            truth = token.text
            if waiting and waiting[-1].line == token.line and self.chance.random() < self.merges:
                truth += " " + waiting.pop().text
            text = "".join(self._misread(word, rules) for word in truth.split()) or truth[0]
            text = text if self.long_s else text.replace("ſ", "s")
            cut = self.chance.randrange(len(text)) if self.chance.random() < self.splits else 0
            pieces = [text[:cut], text[cut:]] if cut else [text]
            for number, piece in enumerate(pieces):
                yield Token(piece, line=token.line, truth=Truth(truth, piece=number, pieces=len(pieces)))

    def _misread(self, word: str, rules: dict[str, list[tuple[str, float]]]) -> str:
        """An engine that has misread a word tends to do so again, and some of its errors follow no rule."""
        earlier = self.readings.setdefault(word, [])
        if earlier and self.chance.random() < self.habit:
            return self.chance.choice(earlier)
        read = self._confuse(word, rules)
        if word.isalpha() and self.chance.random() < self.error_rate * self.whims:
            at = self.chance.randrange(len(word))
            read = word[:at] + self.chance.choice(ascii_lowercase) + word[at + self.chance.randrange(3) :]
        earlier.append(read)
        return read

    def _confuse(self, word: str, rules: dict[str, list[tuple[str, float]]]) -> str:
        # Some words are printed badly all over.
        wear = self.chance.gammavariate(0.7, 1 / 0.7)
        read, at = "", 0
        while at < len(word):
            options = [(side, *rule) for side in {word[at]: 0, word[at : at + 2]: 0} for rule in rules.get(side, ())]
            hits = [(side, ocr) for side, ocr, rate in options if self.chance.random() < rate * wear]
            side, ocr = hits[0] if hits else (word[at], word[at])
            read, at = read + ocr, at + len(side)
        return read


def _confusions(token: Token) -> Iterator[tuple[str, str]]:
    """The differences of up to two characters between a token and its truth, if they are few."""
    if not token.truth or token.truth.pieces > 1 or " " in token.truth.text:
        return
    truth = token.truth.text
    if Levenshtein.distance(truth, token.text) > 2:
        return
    for step in Levenshtein.opcodes(truth, token.text):
        lead = step.tag == "insert" and step.src_start > 0
        correct, ocr = truth[step.src_start - lead : step.src_end], token.text[step.dest_start - lead : step.dest_end]
        if step.tag != "equal" and 0 < len(correct) <= 2 and len(ocr) <= 2:
            yield correct, ocr
