"""Apply corrections to a PAGE file's Words. `glyphs` and `levels_above` keep the other levels consistent."""

import copy
from collections.abc import Sequence
from itertools import groupby

from lxml import etree

from ..geometry import Outline, along, bounds, corners, enclose, format_outline, union
from ..notes import Offer
from ..rewrites import Rewrite
from ..tags import ESTIMATED, with_verdict
from ..tokenise import PageText
from ..xmlfile import Element, Ids, attributes, detach, parent_of, set_or_remove
from .custom import renumber, word_tags
from .elements import (
    COORDS,
    EQUIV,
    GLYPH,
    PC,
    WORD,
    arrange,
    children,
    is_reversed,
    new_reading,
    outline_of,
    readings,
    text_of,
)
from .glyphs import respell_glyphs
from .levels_above import LevelsAbove
from .writer import OCR_READING, foreign, write_correction


def apply_rewrites(page_text: PageText[Element], rewrites: Sequence[Rewrite], ids: Ids) -> None:
    above = LevelsAbove()
    for line, in_line in groupby(
        rewrites, key=lambda rewrite: parent_of(page_text.elements[rewrite.elements.start].node)
    ):
        planned = [([page_text.elements[place].node for place in rewrite.elements], rewrite) for rewrite in in_line]
        above.prepare(line, [(old, rewrite.text) for old, rewrite in planned])
        for old, rewrite in planned:
            if rewrite.words:
                _replace_words(line, old, rewrite, ids)
            else:
                # A Word with no text would double a space in the line. The line's alternative keeps what it read.
                _remove_words(old)
        if any(len(rewrite.words) > len(old) for old, rewrite in planned):
            renumber(children(line, WORD))
    above.write(page_text.name)


def _replace_words(line: Element, old: list[Element], rewrite: Rewrite, ids: Ids) -> None:
    texts = [word.text for word in rewrite.words]
    tags = word_tags([(word.get("custom", ""), text_of(word).strip()) for word in old], texts)
    glyphs = respell_glyphs([glyph for word in old for glyph in children(word, GLYPH)], rewrite, ids)
    if len(old) > 1:
        _join(line, old)
    new = old[:1] if len(texts) == 1 else _split(line, old[0], texts, glyphs, ids)
    for element, word, word_glyphs, custom in zip(new, rewrite.words, glyphs, tags, strict=True):
        if word_glyphs != children(element, GLYPH):
            for glyph in word_glyphs if is_reversed(element) else reversed(word_glyphs):
                _coords(element).addnext(glyph)
        if len(new) > 1 and not word_glyphs and ESTIMATED not in custom:
            custom = f"{custom} {ESTIMATED}"
        write_correction(
            element, Offer(word.text, rewrite.correction, word.part), word.note.offers if word.note else ()
        )
        set_or_remove(element, "custom", with_verdict(custom, word.note, corrected=True))
    if len(old) > 1:
        _remove_words(old[1:], heir=new[0])


def _join(line: Element, words: list[Element]) -> None:
    """Make the first Word span them all, and read as they did together."""
    first = words[0]
    box = union([bounds(outline_of(word)) for word in words]) or bounds([])
    inner = [outline_of(glyph) for word in words for glyph in word.iterchildren(GLYPH)]
    _set_outline(first, enclose(box, outline_of(line), inner) or outline_of(line))
    read = " ".join(filter(None, (text_of(word).strip() for word in words)))
    alternatives = [equiv for word in words for equiv in foreign(readings(word)[1:])]
    arrange(first, [new_reading(first, read, {"comments": OCR_READING}), *alternatives])


def _split(line: Element, word: Element, texts: list[str], glyphs: list[list[Element]], ids: Ids) -> list[Element]:
    """One Word for each text, the first being `word`. Each begins with the whole of the old reading."""
    whole, room = outline_of(word), outline_of(line)
    step = -1 if is_reversed(line) else 1
    guesses = along(whole, [len(text) for text in texts[::step]], gap=0)[::step]
    parts = [word]
    for count in range(2, len(texts) + 1):
        part = etree.SubElement(line, WORD, attributes(word) | {"id": ids.new(f"{word.get('id', 'w')}_{count}")})
        part.extend(copy.deepcopy(child) for child in (_coords(word), *readings(word)[:1]))
        part.extend(copy.deepcopy(child) for child in word.iterchildren(PC + "TextStyle"))
        (parts[-1].addprevious if step < 0 else parts[-1].addnext)(part)
        parts.append(part)
    for part, word_glyphs, guess in zip(parts, glyphs, guesses, strict=True):
        inner = [outline_of(glyph) for glyph in word_glyphs]
        box = union([bounds(outline) for outline in inner if outline])
        _set_outline(part, enclose(box or guess, room, inner) or whole or corners(guess))
    return parts


def _coords(word: Element) -> Element:
    coords = word.find(COORDS)
    if coords is None:
        coords = etree.SubElement(word, COORDS, {"points": "0,0 0,0"})
        next(word.iterchildren(GLYPH, EQUIV)).addprevious(coords)
    return coords


def _set_outline(word: Element, outline: Outline) -> None:
    if outline:
        _coords(word).set("points", format_outline(outline))


def _remove_words(words: Sequence[Element], heir: Element | None = None) -> None:
    """Remove the words. A relation to one passes to the `heir` that took it in, or goes with it."""
    gone = {part.get("id", "") for word in words for part in word.iter(WORD, GLYPH)}
    for page in words[0].iterancestors(PC + "Page"):
        for relations in page.findall(PC + "Relations"):
            for relation in list(relations):
                ends = relation.findall("*[@regionRef]")
                loose = [end for end in ends if end.get("regionRef") in gone]
                for end in loose:
                    end.set("regionRef", "" if heir is None else heir.get("id", ""))
                if loose and (heir is None or len({end.get("regionRef") for end in ends}) == 1):
                    relations.remove(relation)
            if relations.find("*") is None:
                detach(relations)
    for word in words:
        detach(word)
