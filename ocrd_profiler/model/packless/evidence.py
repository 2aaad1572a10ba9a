"""What a book's counts say of a word or an edit. What the word in question has added to them is left out."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...kernel import native
from ...language.build.ngrams import character_arrays
from ...language.lexicon import common_letters, storable
from .counts import Dispute, WordCounts
from .letters import LetterModel

COMMON = 2
"""A word is common if the OCR and the reader agree on it so often."""
ALIKE = 0.5
"""The two texts of a dispute show which letters are mistaken for which only if they are so alike."""
SHORTEST = 3
"""A shorter text is too often a word by chance to settle a dispute."""
USUAL_RATE, USUAL_STRENGTH = 0.05, 10
"""A guess at the share of misread words, and how many words it is worth."""

Edit = tuple[str, str]
"""A character of the OCR and the reader's in its place. Either may be missing."""


class WordEvidence(NamedTuple):
    """Of several words, the rarest speaks for all."""

    agreed: int
    """How often the OCR and the reader agree on it elsewhere."""
    in_ocr: int
    """How often only the OCR has it."""
    in_reading: int
    letters: float
    """The log probability of its letters, by the words that are agreed or surely read."""
    worst_letter: float
    agreed_letters: float
    """The same by the agreed words alone, which hold none of the reader's habitual errors."""


class EditEvidence(NamedTuple):
    """Each number counts distinct words."""

    disputes: int
    for_reader: int
    """The disputes with this edit in which only the reader's text is an agreed word elsewhere."""
    for_ocr: int
    ocr_agreed: int
    """The agreed words that have the OCR's character. An engine may lack a letter altogether, and so may the reader."""
    read_agreed: int


@lru_cache(maxsize=2**12)
def edits_of(ocr: str, read: str) -> frozenset[Edit]:
    """
    >>> sorted(edits_of("omatt", "owat"))
    [('m', 'w'), ('t', '')]
    """
    return frozenset(
        (ocr[step.src_pos] if step.tag != "insert" else "", read[step.dest_pos] if step.tag != "delete" else "")
        for step in Levenshtein.editops(ocr, read)
    )


class Evidence:
    def __init__(self, counts: WordCounts, channel: native.Channel, listed: Iterable[str] = ()) -> None:
        """`channel` has the errors of an unknown book. The user's `listed` words count as common ones."""
        self._counts, self.channel = counts, channel
        self._agreed = counts.agreed + Counter(dict.fromkeys(listed, COMMON))
        self.common = frozenset(word for word, count in self._agreed.items() if count >= COMMON)
        self._in_ocr, self._in_reading = Counter[str](), Counter[str]()
        self._by_side = {side: Counter[Edit]() for side in (-1, 0, 1)}
        for dispute, count in counts.disputed.items():
            for totals, text in zip((self._in_ocr, self._in_reading), dispute, strict=True):
                totals.update(dict.fromkeys(text.split(), count))
            self._by_side[self._side(dispute)].update(self._counted_edits(dispute))
        sure = (word for (_, read), count in counts.surely_read.items() if count for word in read.split())
        self._letters, self._agreed_letters = LetterModel([*self._agreed, *sure]), LetterModel(self._agreed)
        self._characters = Counter(sign for word in self._agreed for sign in ("", " ", *set(word)))

    def _side(self, dispute: Dispute) -> int:
        """Return 1 if the agreed words speak for the reader, -1 if for the OCR, and 0 if for both or neither."""
        ocr, read = (bool(_fewest(self._agreed, text)) for text in dispute)
        return read - ocr if min(map(len, dispute)) >= SHORTEST else 0

    def _counted_edits(self, dispute: Dispute) -> frozenset[Edit]:
        is_counted = dispute in self._counts.disputed and Levenshtein.normalized_similarity(*dispute) >= ALIKE
        return edits_of(*dispute) if is_counted else frozenset()

    def of_word(self, text: str, ocr: str, read: str) -> WordEvidence:
        """Weigh a text for a place in which the OCR has `ocr` and the reader `read`."""
        own = (*ocr.split(), *read.split())
        letters = self._letters.score(text, own)
        return WordEvidence(
            agreed=_fewest(self._agreed, text, ocr if ocr == read else ""),
            in_ocr=_fewest(self._in_ocr, text, "" if ocr == read else ocr),
            in_reading=_fewest(self._in_reading, text, "" if ocr == read else read),
            letters=letters.log,
            worst_letter=letters.worst,
            agreed_letters=self._agreed_letters.score(text, own).log,
        )

    def of_edits(self, text: str, ocr: str, read: str) -> list[EditEvidence]:
        """Weigh each edit that leads from the OCR to a text, for a place in which the reader has `read`."""
        own, own_side = self._counted_edits((ocr, read)), self._side((ocr, read))
        found = []
        for edit in sorted(edits_of(ocr, text)):
            sides = {side: edits[edit] - (side == own_side and edit in own) for side, edits in self._by_side.items()}
            characters = (self._characters[sign] for sign in edit)
            found.append(EditEvidence(sum(sides.values()), sides[1], sides[-1], *characters))
        return found

    @cached_property
    def of_book(self) -> dict[str, float]:
        """How good the OCR and the reader are on this book, as logarithms of shares of its words."""
        counts, by_side = self._counts, Counter[int]()
        for dispute, count in counts.disputed.items():
            by_side[self._side(dispute)] += count
        words = counts.agreed.total() + counts.disputed.total()
        recurring = sum(count for word, count in counts.agreed.items() if word in self.common and len(word) >= SHORTEST)
        settled = recurring + by_side[1] + by_side[-1]

        def share(part: int, whole: int) -> float:
            return math.log((part + USUAL_RATE * USUAL_STRENGTH) / (whole + USUAL_STRENGTH))

        return {
            "book_disputed": share(counts.disputed.total(), words),
            "book_surely_disputed": share(counts.surely_read.total(), words),
            "book_ocr_errors": share(by_side[1], settled),
            "book_reader_errors": share(by_side[-1], settled),
            "book_recurring": share(settled, words),  # the higher, the more it means that a word is unknown
        }

    @cached_property
    def character_model(self) -> native.CharacterModel | None:
        """The letter sequences as the kernel takes them, to guide its search of the frames. None without words."""
        alphabet = common_letters(self._letters.words)
        words = storable(self._letters.words, alphabet)
        return native.CharacterModel(character_arrays(words, alphabet)["table"], alphabet) if words else None


def _fewest(counts: Counter[str], text: str, own: str = "") -> int:
    """Give the count of a text's rarest word, less one for a word of `own`."""
    left_out = own.split()
    return max(min((counts[word] - (word in left_out) for word in text.split()), default=0), 0)
