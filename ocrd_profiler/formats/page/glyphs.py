"""Keep a corrected Word's glyphs in step with its text."""

import copy
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...book.conventions import normalise
from ..changes import align, unspaced
from ..notes import Offer
from ..rewrites import Rewrite
from ..tags import ESTIMATED
from ..xmlfile import Element, Ids, detach, new_element
from .elements import COORDS, PC, new_reading, text_of
from .writer import write_correction


class _Share(NamedTuple):
    """Some letters of a new word, and the number of the glyph that printed them, if the OCR saw it."""

    word: int
    glyph: int | None
    text: str


def respell_glyphs(glyphs: Sequence[Element], rewrite: Rewrite, ids: Ids) -> list[list[Element]]:
    """Deal the glyphs out to the new words, and correct the wrong ones.

    Every glyph stays. Of two that were one letter (rn for m), one is left with an empty first reading.
    A letter that the OCR missed gets a new glyph, which is yet to be put in its Word.
    """
    texts, words = [text_of(glyph).strip() for glyph in glyphs], [unspaced(word.text) for word in rewrite.words]
    dealt: list[list[Element]] = [[] for _ in words]
    if not glyphs or normalise("".join(texts)) != normalise(unspaced(rewrite.read)):
        # They have no text, or not the Word's, so only their order tells where they belong.
        owners = [number for number, word in enumerate(words) for _ in word]
        for place, glyph in enumerate(glyphs):
            dealt[owners[(2 * place + 1) * len(owners) // (2 * len(glyphs))]].append(glyph)
        return dealt
    done = 0
    shares = _shares(texts, words, same_typing="".join(texts) == unspaced(rewrite.read))
    for (word, number), group in groupby(shares, key=lambda share: share[:2]):
        text = "".join(share.text for share in group)
        if number is None or number < done:
            glyph, old = _missed_glyph(glyphs[max(done - 1, 0)], ids), ""
        else:
            dealt[word] += glyphs[done:number]  # these read empty
            glyph, old, done = glyphs[number], texts[number], number + 1
        dealt[word].append(glyph)
        if text != old:
            write_correction(glyph, Offer(text, rewrite.correction))
            for graphemes in glyph.findall(PC + "Graphemes"):  # parts of the wrong letter
                detach(graphemes)
    dealt[-1] += glyphs[done:]
    return dealt


def _shares(texts: Sequence[str], words: Sequence[str], same_typing: bool) -> Iterator[_Share]:
    """Without `same_typing` of glyphs and Word, a right ligature stays even though the Word resolves it."""
    owners = [number for number, text in enumerate(texts) for _ in text]
    word = 0
    for link in align("".join(texts), " ".join(words)):
        glyph_numbers = owners[link.start : link.end]
        if link.new == " " and not glyph_numbers:
            word += 1
        elif link.old == link.new or (not same_typing and normalise(link.old) == normalise(link.new)):
            yield from (_Share(word, number, sign) for number, sign in zip(glyph_numbers, link.old, strict=True))
        elif glyph_numbers:
            yield from (_Share(word, number, "" if place else link.new) for place, number in enumerate(glyph_numbers))
        else:
            inside = 0 < link.start < len(owners) and owners[link.start - 1] == owners[link.start]
            yield _Share(word, owners[link.start] if inside else None, link.new)


def _missed_glyph(neighbour: Element, ids: Ids) -> Element:
    """It has its neighbour's outline, which surely lies inside the Word's, and the OCR's reading of it is empty."""
    glyph = new_element(neighbour, "Glyph", {"id": ids.new(neighbour.get("id", "g") + "_2"), "custom": ESTIMATED})
    glyph.extend(copy.deepcopy(coords) for coords in neighbour.iterchildren(COORDS))
    new_reading(glyph, "")
    return glyph
