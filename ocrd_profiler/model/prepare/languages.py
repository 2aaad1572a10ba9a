"""Choose the packs that a book needs, and make a first guess at its period.

The choice looks only at each pack's list of frequent words, so a pack that isn't needed is hardly read.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from ...book.conventions import LETTER_RUN, normalise
from ...book.tokens import Page
from ...kernel import native
from ...language.pack import Pack
from ...language.scripts import script_of
from ...language.tags import language_code
from ..arrays import Array, numbered
from .neighbours import is_neighbours_text

RARE = 1e-6
"""The probability of a word that a pack's frequent words lack."""
MOST_PER_WORD = 5.0
"""One word gains at most this many nats, since garbled words are words of some language too."""
PASSAGE = 15.0
"""What a run of words must gain by a further pack: about four words in a row."""
IN_OTHER_SCRIPT = 7.0
"""The same for a pack in another script, such as Greek, whose words are no chance likeness: about two words."""
RUN_COST = 0.5
"""This is taken from each word of a run, so that a long run doesn't gain by chance."""
LOAN_SHARE = 0.006
"""A pack is also needed if this share of the words are long ones that it alone has, as Latin terms are in German."""
LOAN_LENGTH, FEWEST_LOANS = 5, 3
TAGGED = 0.5
"""A language that the metadata names needs this share of the evidence."""
BORROWED = 0.3
"""A language that the main language borrows from needs this share of the scattered words."""

_RAREST = np.log(RARE, dtype=np.float32)
_FEWEST_FREQUENT = 2_000
_PERIOD_ROUNDS = 8


class _Text:
    """A book's words of two letters or more, in small letters, and how likely each pack finds them."""

    def __init__(self, pages: Sequence[Page]) -> None:
        forms, form = numbered([token.text for page in pages for token in page.tokens])
        self.words, word = numbered([word if len(word) > 1 else "" for word in map(_word, forms)])
        self.lengths = np.array(list(map(len, self.words)), int)
        self.order = word[form][self.lengths[word[form]] > 0]
        """The number of each running word."""
        self.counts = np.bincount(self.order, minlength=len(self.words))
        self._is_alphabetic = np.array([word.isalpha() for word in self.words], bool)
        self._scripts = set(map(script_of, set("".join(self.words))))

    def logs(self, pack: Pack) -> Array:
        """Return each distinct word's log probability. A pack whose script the book lacks is not opened."""
        frequencies = np.zeros(len(self.words))
        if self.has_script_of(pack) and pack.frequent.size < _FEWEST_FREQUENT:
            frequencies = pack.probabilities(self.words).mean(axis=1)
        elif self.has_script_of(pack):
            numbers = pack.frequent.find(self.words)
            found = (numbers >= 0) & self._is_alphabetic
            frequencies[found] = pack.class_counts[1 + native.ENDINGS + numbers[found]] / pack.class_counts.sum()
        return np.log(frequencies + RARE, dtype=np.float32)

    def best_passage(self, logs: Array, known: Array) -> tuple[float, slice]:
        """Return the most that a run of words gains by a further pack, and that run."""
        gains = (logs - known).clip(-MOST_PER_WORD, MOST_PER_WORD) - RUN_COST
        sums = np.append(0, np.cumsum(gains[self.order], dtype=float))
        end = int((sums - np.minimum.accumulate(sums)).argmax())
        start = int(sums[: end + 1].argmin())
        return sums[end] - sums[start], slice(start, end)

    def loans(self, logs: Array, known: Array, hosts: Sequence[Pack]) -> int:
        """Count the long words that only a further pack has among its frequent ones, and that `hosts` lack altogether.

        A word that is frequent in Italian may well be a rare one in Spanish.
        """
        numbers = np.flatnonzero((logs > known) & (known <= _RAREST) & (self.lengths >= LOAN_LENGTH))
        for host in hosts:
            numbers = numbers[host.historical.find([self.words[number] for number in numbers]) < 0]
        return int(self.counts[numbers].sum())

    def has_script_of(self, pack: Pack) -> bool:
        return bool(pack.scripts & self._scripts)

    def words_in(self, run: slice) -> Counter[str]:
        return Counter(map(self.words.__getitem__, self.order[run].tolist()))


def choose_packs(pages: Sequence[Page], packs: Sequence[Pack], required: Collection[str]) -> tuple[Pack, ...]:
    """Return the main language's pack, and then those that are required or that some words need."""
    text = _Text(pages)
    logs = {pack: text.logs(pack) for pack in packs}
    tagged = {language_code(tag) for page in pages for tag in page.languages}
    gains = {pack: text.counts @ (logs[pack] - _RAREST) + TAGGED * PASSAGE * (pack.name in tagged) for pack in packs}
    chosen = [max(packs, key=gains.__getitem__)]
    known = logs[chosen[0]]

    def need(pack: Pack) -> float:
        """Return the evidence for a further pack, as a share of what it takes."""
        gain, run = text.best_passage(logs[pack], known)
        if gain >= PASSAGE and is_neighbours_text(text.words_in(run), [pack]):
            return 0
        is_borrowed = pack.name in chosen[0].orthography.borrows
        if not any(pack.scripts & other.scripts for other in chosen):
            # The Latin letters in a Greek book are an editor's notes or misread Greek, and need a pack to be judged.
            if is_borrowed and text.has_script_of(pack):
                return max(gain / PASSAGE, 1)
            gain *= 1 if pack.is_latin else PASSAGE / IN_OTHER_SCRIPT
        loans = text.loans(logs[pack], known, () if is_borrowed else chosen[:1]) / (BORROWED if is_borrowed else 1)
        evidence = max(gain / PASSAGE, loans / (LOAN_SHARE * len(text.order) + FEWEST_LOANS))
        return evidence / (TAGGED if pack.name in tagged else 1)

    rest = [pack for pack in packs if pack not in chosen]
    while True:
        needs = {pack: need(pack) for pack in rest}
        # Each chosen pack leaves less to explain, so a pack that isn't needed now never will be.
        rest = [pack for pack in rest if needs[pack] >= 1 or pack.name in required]
        if not rest:
            return tuple(chosen)
        chosen.append(max(rest, key=needs.__getitem__))
        rest.remove(chosen[-1])
        known = np.maximum(known, logs[chosen[-1]])


def first_shares(counts: Mapping[str, int], packs: Sequence[Pack]) -> dict[str, float]:
    """Return each period's share of the words that some pack has as they stand, by a few rounds of EM."""
    words: Counter[str] = Counter()
    for text, count in counts.items():
        words[_word(text)] += count
    table = np.concatenate([pack.probabilities(list(words)) for pack in packs], axis=1)
    weights = np.array(list(words.values()), float)[:, None]
    shares = np.full(table.shape[1], 1 / table.shape[1])
    for _ in range(_PERIOD_ROUNDS):
        scores = table * shares
        totals = (weights * scores / (scores.sum(axis=1, keepdims=True) + RARE**2)).sum(axis=0) + 1 / len(shares)
        shares = totals / totals.sum()
    return dict(zip((name for pack in packs for name in pack.period_names), shares.tolist(), strict=True))


def book_year(pages: Iterable[Page]) -> int | None:
    return next((page.year for page in pages if page.year), None)


def _word(text: str) -> str:
    text = normalise(text)
    longest = text if text.isalpha() else max(LETTER_RUN.findall(text), key=len, default="")
    return longest.lower().replace("ſ", "s")
