"""Find the packs that only the scans call for. An engine without Greek leaves no Greek letter in its text."""

from collections.abc import Sequence

from ...book.conventions import LETTER_RUN
from ...book.frames import ScanFrames
from ...book.masks import masked_lines
from ...book.tokens import Page
from ...language.pack import Pack
from ...language.scripts import is_in_other_script, script_of
from ..witnesses.readings import decode, text_of

FEWEST_WORDS, SHORTEST = 2, 3
"""The reader must find so many distinct words of the pack, of at least so many letters. It sees stray Greek letters
in ornaments and specks too, but those make no words."""


def packs_seen_in_scans(
    pages: Sequence[Page], scans: ScanFrames, packs: Sequence[Pack], chosen: Sequence[Pack]
) -> tuple[Pack, ...]:
    """Return those of `packs` whose script none of the chosen ones has, and whose words the reader finds."""
    covered = frozenset().union(*(pack.scripts for pack in chosen))
    readable = set(map(script_of, scans.alphabet)) - covered
    others = [pack for pack in packs if pack.scripts & readable]
    if not chosen or not others:
        return ()
    read: set[str] = set()
    for page in pages:
        masked = masked_lines(page)
        for number, line in scans.of([page])[0].items():
            if number not in masked:
                read.update(LETTER_RUN.findall(text_of(decode(line.costs, scans.alphabet)).lower()))
    words = [word for word in read if len(word) >= SHORTEST and is_in_other_script(word, covered)]
    return tuple(pack for pack in others if words and (pack.historical.find(words) >= 0).sum() >= FEWEST_WORDS)
