"""A language's texts as packs, context models and made-up books get them: in the spelling of their years."""

import random
from collections.abc import Iterator

from ..texts import Text, language_texts
from .habits import old_spelling_of

PERIOD_SIZE = 5_000_000
"""A made-up period gets about this many characters, in equal passages from all books."""
HELD_OUT_SIZE = 60_000
"""A held-out book gives a passage of this many characters to each made-up period."""


def printed_texts(language: str, *, held_out: bool = False) -> Iterator[Text]:
    """Yield the texts that packs count, or else those that are held out, and then the passages dated back from them."""
    spelling, sources = old_spelling_of(language), []
    for text in language_texts(language):
        if text.held_out != held_out:
            continue
        yield text
        if spelling.made_up_periods and (text.year or 0) in range(*spelling.source_years):
            sources.append(text)
    for first, last in spelling.made_up_periods:
        later = [text for text in sources if (text.year or 0) > last]
        for text in later:
            chance = random.Random(f"{text.id} {first}")
            size = HELD_OUT_SIZE if held_out else PERIOD_SIZE // len(later)
            start, year = chance.randrange(max(len(text.text) - size, 1)), chance.randint(first, last)
            passage = text.text[start : start + size].partition(" ")[2].rpartition(" ")[0]
            yield Text(text.id, year, spelling.respelt(passage, year, chance))
