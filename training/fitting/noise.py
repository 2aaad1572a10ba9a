"""Misread clean text as an engine that we have never seen might, since the corpus knows few engines."""

import math
import random
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_letters, ascii_lowercase, digits

from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.tokens import Page, Token, Truth

from ..practice.compose import divisions

SHAPES = "aeocsz nuvrx mw hbkdlt fſtlij gqpy il1!I| oO0 sS5 BRKEF CGOQD UVWNHM ILTJ".split()  # noqa: SIM905
"""Characters that look alike in some typeface."""
USUAL = (("n", "u"), ("u", "n"), ("e", "c"), ("h", "b"), ("t", "r"), ("i", "l"), ("m", "rn"), ("ſ", "f"))
MARKS = "«»*'^?.,:;-\"°"
SPECKS = "---..,,''·«»*:;"
"""What dirt is read as, with the commoner marks repeated."""

Rules = dict[str, list[tuple[str, float]]]
"""For each printed side, what it is read as and how often. A final $ ties it to a word's end."""


def log_uniform(chance: random.Random, low: float, high: float) -> float:
    return math.exp(chance.uniform(math.log(low), math.log(high)))


class SimulatedEngine:
    """The confusions of a real book, some much stronger and most weaker, and a few quirks that no real book has."""

    def __init__(self, donor: Sequence[Page], error_rate: float, chance: random.Random) -> None:
        def sometimes(share: float, low: float, high: float) -> float:
            return log_uniform(chance, low, high) if chance.random() < share else 0

        self.chance, self.error_rate = chance, error_rate
        self.long_s, self.figures = chance.random() < 0.35, chance.random() ** 2
        self.merges, self.splits = (error_rate * sometimes(0.7, 0.005, most) for most in (0.3, 0.4))
        self.letter_spacing, self.dirt = sometimes(0.25, 0.001, 0.004), sometimes(0.7, 0.002, 0.03 + error_rate)
        self.habit, self.whims = chance.uniform(0, 0.5), chance.uniform(0, 0.25)
        self.quirks = chance.uniform(0, 0.7)
        self.specks = chance.choices(SPECKS, k=5)
        self.earlier: dict[str, list[str]] = {}
        counts = Counter(confusion for page in donor for token in page.tokens for confusion in _confusions(token))
        self.confusions = {edit: count * chance.lognormvariate(0, 1.3) for edit, count in sorted(counts.items())}

    def read(self, pages: Sequence[Page]) -> tuple[Page, ...]:
        text = "$ ".join(token.text.rstrip(MARKS) for page in pages for token in page.tokens)
        errors = self.error_rate * text.count(" ")
        known = {edit: count for edit, count in self.confusions.items() if edit[0] in text}
        rules: Rules = {}
        for share, counts in ((1 - self.quirks, known), (self.quirks, self._quirks(text))):
            for (correct, ocr), count in counts.items():
                rate = errors * share * count / sum(counts.values()) / text.count(correct)
                rules.setdefault(correct, []).append((ocr, min(rate, 0.8)))
        return tuple(Page(page.id, (self._page_number(), *self._read_page(page.tokens, rules))) for page in pages)

    def _quirks(self, text: str) -> dict[tuple[str, str], float]:
        """Return a letter, a pair or a word's last letter that is read as its like, in another case, or as a mark."""
        chance, quirks = self.chance, {}
        for kind in chance.choices(
            (r"[^\W\d]", r"[^\W\d]{2}", r"[^\W\d]\$", "[A-Z]", r"[à-ÿ]"), k=chance.randrange(2, 9)
        ):
            if sides := re.findall(kind, text):
                side = chance.choice(sides)
                letter = unicodedata.normalize("NFD", side)[0]
                alike = "".join(shape for shape in SHAPES if letter in shape) or ascii_letters
                others = chance.choice((alike, alike, letter.swapcase() + letter, MARKS, ascii_letters + digits))
                ocr = "".join(chance.choices(others, k=chance.choice((1, 1, 1, 2))))
                if ocr != side.rstrip("$"):
                    quirks[side, ocr] = chance.lognormvariate(0, 1)
        return quirks

    def _page_number(self) -> Token:
        """Engines trained on running text often take figures for letters."""
        number = str(self.chance.randrange(1, 300))
        read = [self.chance.choice(ascii_letters) if self.chance.random() < self.figures else digit for digit in number]
        return Token("".join(read), line=-3, truth=Truth(number))

    def _read_page(self, tokens: Sequence[Token], rules: Rules) -> Iterator[Token]:
        chance, waiting = self.chance, list(reversed(tokens))
        while waiting:
            token = waiting.pop()
            truth, gap = token.text, ""
            line_end = not waiting or waiting[-1].line != token.line
            if not line_end and (draw := chance.random()) < self.merges + self.dirt / 2:
                truth += " " + waiting.pop().text
                gap = "".join(chance.choices(self.specks, k=chance.choice((1, 1, 1, 2)))) if draw >= self.merges else ""
            text = self._soil(gap.join(self._misread(word, rules) for word in truth.split()) or truth[0], line_end)
            pieces = self._pieces(text if self.long_s else text.replace("ſ", "s"))
            for number, piece in enumerate(pieces):
                yield Token(piece, line=token.line, truth=Truth(truth, piece=number, pieces=len(pieces)))

    def _soil(self, text: str, line_end: bool) -> str:
        """Add a speck beside the word, or misread a mark. The thin hyphen at a line's end suffers most."""
        chance, speck = self.chance, self.chance.choice(self.specks)
        if line_end and text.endswith(("-", "¬", "⸗")) and text[:-1].isalpha() and chance.random() < 4 * self.dirt:
            return text[:-1] + chance.choice((speck, speck, "", "-" + speck))
        if text.endswith((",", ".")) and chance.random() < 2 * self.dirt:
            return chance.choice((text[:-1] + speck, text + speck, text[:-1] + speck + text[-1]))
        speck += chance.choice(self.specks) * chance.choice((0, 0, 1))
        return chance.choice((text + speck, text + speck, speck + text)) if chance.random() < self.dirt / 2 else text

    def _pieces(self, text: str) -> list[str]:
        """Now and then space a word's letters, or split it anywhere or at a syllable, as reflowed text does."""
        chance = self.chance
        if len(text) > 2 and text.isalpha() and chance.random() < self.letter_spacing:
            return list(text)
        if len(text) < 2 or chance.random() >= self.splits * len(text) / 5:
            return [text]
        syllables = [len(head) - 1 for head, _ in divisions(text)]
        cut = chance.choice(syllables) if syllables and chance.random() < 0.7 else chance.randrange(1, len(text))
        return [text[:cut], text[cut:]]

    def _misread(self, word: str, rules: Rules) -> str:
        """An engine that has misread a word tends to do so again, and some of its errors follow no rule."""
        earlier = self.earlier.setdefault(word, [])
        if earlier and self.chance.random() < self.habit:
            return self.chance.choice(earlier)
        read = self._confuse(word, rules)
        if word.isalpha() and self.chance.random() < self.error_rate * self.whims:
            at = self.chance.randrange(len(word))
            read = word[:at] + self.chance.choice(ascii_lowercase) + word[at + self.chance.randrange(3) :]
        earlier.append(read)
        return read

    def _confuse(self, word: str, rules: Rules) -> str:
        # Some words are printed badly all over.
        wear = self.chance.gammavariate(0.7, 1 / 0.7)
        read, at = "", 0
        while at < len(word):
            sides = dict.fromkeys((word[at], word[at : at + 2], word[at] + "$" * (not word[at + 1 : at + 2].isalpha())))
            options = [(side, *rule) for side in sides for rule in rules.get(side, ())]
            hits = [(side, ocr) for side, ocr, rate in options if self.chance.random() < rate * wear]
            side, ocr = hits[0] if hits else (word[at], word[at])
            read, at = read + ocr, at + len(side[:1] + side[1:].rstrip("$"))
        return read


def with_stubborn_error(pages: Sequence[Page], chance: random.Random) -> tuple[Page, ...]:
    """A common word is misread in the same usual way wherever it stands. Only the word tells that from a name."""
    counts = Counter(token.text for page in pages for token in page.tokens if token.text.islower())
    words = [word for word, count in counts.items() if word.isalpha() and len(word) > 2 and 2 < count < 25]
    choices = [(word, word.replace(*usual, 1)) for word in words for usual in USUAL if usual[0] in word]
    printed, read = chance.choice([pair for pair in choices if pair[1] not in counts] or [("", "")])
    return tuple(
        replace(
            page, tokens=tuple(replace(token, text=read) if token.text == printed else token for token in page.tokens)
        )
        for page in pages
    )


def _confusions(token: Token) -> Iterator[tuple[str, str]]:
    """Return the differences of up to two characters between a token and its truth, if they are few."""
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
