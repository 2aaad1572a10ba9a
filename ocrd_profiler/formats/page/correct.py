"""Apply corrections to a PAGE file: change its Words, and keep glyphs, lines and regions consistent."""

import copy
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from lxml import etree

from ...book.verdict import Candidate
from ..cells import Sheet, gaps, union
from ..geometry import Outline, along, bounds, corners, enclose, format_outline
from ..notes import NewWord, Offer, Rewrite
from ..tags import ESTIMATED, with_verdict
from ..xmlfile import Element, Ids, attributes, detach
from .elements import (
    COORDS,
    EQUIV,
    GLYPH,
    LINE,
    PC,
    REGION,
    WORD,
    add_reading,
    arrange,
    children,
    is_reversed,
    new_reading,
    outline_of,
    readings,
    text_of,
)
from .glyphs import respell_glyphs
from .writer import OCR_READING, foreign, write_correction, write_note, write_text


def apply_rewrites(sheet: Sheet[Element], rewrites: Sequence[Rewrite], ids: Ids) -> None:
    by_line = groupby(rewrites, key=lambda rewrite: _parent(sheet.cells[rewrite.cells.start].node))
    for region, lines in groupby([(line, list(own)) for line, own in by_line], key=lambda entry: _parent(entry[0])):
        before = {line: _spelt(line) for line in children(region, LINE)}
        changed = {line: _rewrite_line(line, own, sheet, ids) for line, own in lines}
        _update_region(region, before, changed)


def _parent(element: Element) -> Element:
    return next(element.iterancestors())


def _spelt(line: Element) -> str:
    return text_of(line).strip() or " ".join(text_of(word).strip() for word in children(line, WORD)).strip()


def _rewrite_line(line: Element, rewrites: Sequence[Rewrite], sheet: Sheet[Element], ids: Ids) -> str:
    """Rewrite a line's words and its own text, which is returned."""
    before = {word: text_of(word).strip() for word in children(line, WORD)}
    changed: dict[Element, str | None] = {}
    for rewrite in rewrites:
        old = [sheet.cells[place].node for place in rewrite.cells]
        changed |= dict.fromkeys(old)
        if rewrite.words:
            changed[old[0]] = " ".join(word.text for word in rewrite.words)
            _replace_words(line, old, rewrite, ids)
        else:
            # A Word with no text would double a space in the line. The line's alternative keeps what it read.
            if not text_of(line).strip():
                _spell_lines(_parent(line))
            _remove_words(old)
    text = _respelt(text_of(line), before, changed, " ")
    if text_of(line).strip():
        write_text(line, text)
    return text


def _spell_lines(region: Element) -> None:
    """Give text to every line without, since OCR-D holds a region against its lines once one of them has any."""
    for line in region.iterchildren(LINE):
        if not text_of(line).strip() and (text := _spelt(line)):
            add_reading(line, text)


def _respelt(whole: str, before: dict[Element, str], changed: dict[Element, str | None], separator: str) -> str:
    """The parent's text with new text for some children, and None for those that are gone. Its spacing stays."""
    filled = {child: text for child, text in before.items() if text}
    spaces = gaps(_composed(whole), [_composed(text) for text in filled.values()])
    if spaces is None or separator.join(before.values()).strip() == whole.strip():
        spaces, filled = [separator] * len(before), before
    texts = [changed.get(child, text) for child, text in filled.items()]
    return "".join(space + text for space, text in zip(spaces, texts, strict=True) if text is not None).strip()


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _update_region(region: Element, before: dict[Element, str], changed: dict[Element, str]) -> None:
    if text_of(region).strip():
        write_text(region, _respelt(text_of(region), before, dict(changed), "\n"))
    for outer in region.iterancestors(REGION):
        text = old = text_of(outer)
        for line, new in changed.items():
            text = text.replace(before[line], new, 1)
        if text != old:
            write_text(outer, text)


def _replace_words(line: Element, old: list[Element], rewrite: Rewrite, ids: Ids) -> None:
    texts = [word.text for word in rewrite.words]
    glyphs = respell_glyphs([glyph for word in old for glyph in children(word, GLYPH)], texts, rewrite.correction)
    if len(old) > 1:
        _join(line, old)
    new = old[:1] if len(texts) == 1 else _split(line, old[0], texts, glyphs, ids)
    for element, word, own in zip(new, rewrite.words, glyphs, strict=True):
        if len(old) > 1 or len(new) > 1:
            for glyph in own if is_reversed(element) else reversed(own):
                _coords(element).addnext(glyph)
        _write_word(element, word, rewrite.correction)


def _write_word(element: Element, word: NewWord, correction: Candidate) -> None:
    if word.correction is None:  # it only shared a Word with the corrected one
        equivs = readings(element)
        arrange(element, [new_reading(element, word.text), *foreign(equivs[1:])])
    else:
        write_correction(element, Offer(word.text, correction), word.note.offers if word.note else ())
    if word.note and word.correction is None:
        write_note(element, word.note)
    elif custom := with_verdict(element.get("custom"), word.note, corrected=True):
        element.set("custom", custom)
    else:
        element.attrib.pop("custom", "")


def _join(line: Element, words: list[Element]) -> None:
    """Make the first Word span them all, and read as they did together."""
    first = words[0]
    box = union([bounds(outline_of(word)) for word in words]) or bounds([])
    inner = [outline_of(glyph) for word in words for glyph in word.iterchildren(GLYPH)]
    _set_outline(first, enclose(box, outline_of(line), inner) or outline_of(line))
    read = " ".join(filter(None, (text_of(word).strip() for word in words)))
    alternatives = [equiv for word in words for equiv in foreign(readings(word)[1:])]
    arrange(first, [new_reading(first, read, {"comments": OCR_READING}), *alternatives])
    _remove_words(words[1:])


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
    for part, own, guess in zip(parts, glyphs, guesses, strict=True):
        inner = [outline_of(glyph) for glyph in own]
        box = union([bounds(outline) for outline in inner if outline])
        _set_outline(part, enclose(box or guess, room, inner) or whole or corners(guess))
        if box is None and ESTIMATED not in part.get("custom", ""):
            part.set("custom", f"{part.get('custom', '')} {ESTIMATED}".strip())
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


def _remove_words(words: Sequence[Element]) -> None:
    """Remove the words, and the relations that would point at nothing."""
    gone = {part.get("id") for word in words for part in word.iter(WORD, GLYPH)}
    for page in words[0].iterancestors(PC + "Page"):
        for relations in page.findall(PC + "Relations"):
            relations[:] = [link for link in relations if not any(end.get("regionRef", "") in gone for end in link)]
            if not len(relations):
                detach(relations)
    for word in words:
        detach(word)
