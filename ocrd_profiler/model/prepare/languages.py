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
from ...language.tags import language_code
from ..arrays import Array, numbered

RARE = 1e-6
"""The probability of a word that a pack's frequent words lack."""
MOST_PER_WORD = 5.0
"""One word gains at most this many nats, since garbled words are words of some language too."""
PASSAGE = 15.0
"""What a run of words must gain by a further pack: about four words in a row."""
RUN_COST = 0.5
"""This is taken from each word of a run, so that a long run doesn't gain by chance."""
LOAN_SHARE = 0.006
"""A pack is also needed if this share of the words are long ones that it alone has, as Latin terms are in German."""
LOAN_LENGTH, FEWEST_LOANS = 5, 3
TAGGED = 0.5
"""A language that the metadata names needs this share of the evidence."""
BORROWED = 0.3
"""A language that the main language borrows from needs this share of the scattered words."""

_FEWEST_FREQUENT = 2_000
_PERIOD_ROUNDS = 8


def choose_packs(pages: Sequence[Page], packs: Sequence[Pack], required: Collection[str]) -> tuple[Pack, ...]:
    """Return the main language's pack, and then those that are required or that some words need."""
    forms, form = numbered([token.text for page in pages for token in page.tokens])
    words, word = numbered(list(map(_word, forms)))
    text = word[form]
    lengths = np.array(list(map(len, words)), int)[text]
    text, lengths = text[lengths > 1], lengths[lengths > 1]
    logs = {pack: np.log(_frequencies(words, pack) + RARE)[text] for pack in packs}
    tagged = {language_code(tag) for page in pages for tag in page.languages}
    chosen = [max(packs, key=lambda pack: logs[pack].sum() + TAGGED * PASSAGE * (pack.name in tagged))]
    known = logs[chosen[0]]

    def need(pack: Pack) -> float:
        passage, loans = _evidence(logs[pack], known, lengths)
        borrowed = BORROWED if pack.name in chosen[0].orthography.borrows else 1
        return max(passage, loans / borrowed) / (TAGGED if pack.name in tagged else 1)

    while rest := [pack for pack in packs if pack not in chosen]:
        needs = {pack: need(pack) for pack in rest}
        wanted = [pack for pack in rest if needs[pack] >= 1 or pack.name in required]
        if not wanted:
            break
        chosen.append(max(wanted, key=needs.__getitem__))
        known = np.maximum(known, logs[chosen[-1]])
    return tuple(chosen)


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


def _frequencies(words: Sequence[str], pack: Pack) -> Array:
    if pack.frequent.size < _FEWEST_FREQUENT:
        return pack.probabilities(words).mean(axis=1)
    numbers = pack.frequent.find(words)
    alphabetic = np.array([word.isalpha() for word in words], bool)
    counts = pack.class_counts[1 + native.ENDINGS + numbers].astype(float)
    return (numbers >= 0) * alphabetic * counts / pack.class_counts.sum()


def _evidence(logs: Array, known: Array, lengths: Array) -> tuple[float, float]:
    """Return how far a passage and how far scattered words speak for a further pack, as shares of what it takes."""
    gains = np.cumsum((logs - known).clip(-MOST_PER_WORD, MOST_PER_WORD) - RUN_COST)
    best_run = (gains - np.minimum.accumulate(np.minimum(gains, 0))).max(initial=0)
    loans = ((logs > known) & (known <= np.log(RARE)) & (lengths >= LOAN_LENGTH)).sum()
    return best_run / PASSAGE, loans / (LOAN_SHARE * len(logs) + FEWEST_LOANS)
