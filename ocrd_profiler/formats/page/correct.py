"""Apply corrections to a PAGE file's Words. `glyphs` and `levels_above` keep the other levels consistent."""

import copy
from collections.abc import Mapping, Sequence
from itertools import groupby

from lxml import etree

from ...book.tokens import Box, union
from ..geometry import Outline, along, bounds, clipped, corners, enclose, format_outline
from ..notes import Offer
from ..rewrites import Rewrite
from ..tags import ESTIMATED, with_verdict
from ..tokenise import PageText
from ..xmlfile import Element, Ids, attributes, confidence, detach, insert_before, parent_of, set_or_remove
from .custom import renumber, word_tags
from .elements import (
    COORDS,
    EQUIV,
    GLYPH,
    LINE,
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


def apply_rewrites(
    page_text: PageText[Element], rewrites: Sequence[Rewrite], ids: Ids, probabilities: Mapping[Element, float]
) -> list[list[Element]]:
    """Apply the rewrites, and return the new Words of each. `probabilities` say of each line that it is right."""
    above, made = LevelsAbove(), []
    nodes = [[page_text.elements[place].node for place in rewrite.elements] for rewrite in rewrites]
    by_line = groupby(zip(nodes, rewrites, strict=True), key=lambda entry: _line_of(entry[0][0]))
    for line, planned in [(line, list(entries)) for line, entries in by_line]:
        if planned[0][1].read:
            above.prepare(line, [(old, rewrite.text) for old, rewrite in planned])
        else:
            above.restore(line, planned[0][1].text)
            planned = [([_only_word(line, ids)], planned[0][1])]
        for old, rewrite in planned:
            if rewrite.words:
                made.append(_replace_words(line, old, rewrite, ids))
            else:
                # A Word with no text would double a space in the line. The line's alternative keeps what it read.
                _remove_words(old)
                made.append([])
        if any(len(rewrite.words) > len(old) for old, rewrite in planned):
            renumber(children(line, WORD))
    above.write(page_text.name, probabilities)
    return made


def _line_of(node: Element) -> Element:
    return node if node.tag == LINE else parent_of(node)


def _only_word(line: Element, ids: Ids) -> Element:
    """Give a line that the OCR left empty one empty Word with its outline, for the restored text to replace."""
    if empty := line.findall(WORD):
        _remove_words(empty)
    set_or_remove(line, "custom", with_verdict(line.get("custom"), None))
    word = etree.SubElement(line, WORD, {"id": ids.new(f"{line.get('id', 'line')}_w1"), "custom": ESTIMATED})
    new_reading(word, "")
    _set_outline(word, outline_of(line) or [(0, 0), (0, 0)])
    insert_before(
        next(line.iterchildren(EQUIV, PC + "TextStyle", PC + "UserDefined", PC + "Labels"), None), line, [word]
    )
    return word


def _replace_words(line: Element, old: list[Element], rewrite: Rewrite, ids: Ids) -> list[Element]:
    texts = [word.text for word in rewrite.words]
    tags = word_tags([(word.get("custom", ""), text_of(word).strip()) for word in old], texts)
    glyphs = respell_glyphs([glyph for word in old for glyph in children(word, GLYPH)], rewrite, ids)
    outlines = {bounds(outline): outline for outline in map(outline_of, old)}
    if len(old) > 1:
        _join(line, old)
    new = _split(line, old[0], len(texts), ids)
    if rewrite.boxes and not is_reversed(line):
        estimated = [
            _move(*entry, outlines, rewrite.is_reread) for entry in zip(new, rewrite.boxes, glyphs, strict=True)
        ]
    else:
        estimated = _share_outline(line, new, texts, glyphs) if len(new) > 1 else [False]
    for element, word, word_glyphs, custom, is_guess in zip(new, rewrite.words, glyphs, tags, estimated, strict=True):
        if word_glyphs != children(element, GLYPH):
            for glyph in word_glyphs if is_reversed(element) else reversed(word_glyphs):
                _coords(element).addnext(glyph)
        if is_guess and ESTIMATED not in custom:
            custom = f"{custom} {ESTIMATED}"
        others = word.note.offers if word.note else ()
        write_correction(element, Offer(word.text, rewrite.correction, word.part), others)
        set_or_remove(element, "custom", with_verdict(custom, word.note, corrected=True))
    if len(old) > 1:
        _remove_words(old[1:], heir=new[0])
    return new


def _join(line: Element, words: list[Element]) -> None:
    """Make the first Word span them all, and read as they did together, with the lowest of their confidences."""
    first = words[0]
    box = union([bounds(outline_of(word)) for word in words]) or bounds([])
    inner = [outline_of(glyph) for word in words for glyph in word.iterchildren(GLYPH)]
    _set_outline(first, enclose(box, outline_of(line), inner) or outline_of(line))
    read = " ".join(filter(None, (text_of(word).strip() for word in words)))
    rated = [value for word in words for equiv in foreign(readings(word))[:1] if (value := equiv.get("conf"))]
    alternatives = [equiv for word in words for equiv in foreign(readings(word)[1:])]
    joint = new_reading(first, read, {"comments": OCR_READING})
    set_or_remove(joint, "conf", min(rated, key=lambda value: confidence(value) or 0, default=None))
    arrange(first, [joint, *alternatives])


def _split(line: Element, word: Element, count: int, ids: Ids) -> list[Element]:
    """Make `count` Words of one, which stays the first. Each begins with the whole of the old reading and outline."""
    parts = [word]
    for number in range(2, count + 1):
        part = etree.SubElement(line, WORD, attributes(word) | {"id": ids.new(f"{word.get('id', 'w')}_{number}")})
        part.extend(copy.deepcopy(child) for child in (_coords(word), *foreign(readings(word))[:1]))
        part.extend(copy.deepcopy(child) for child in word.iterchildren(PC + "TextStyle"))
        (parts[-1].addprevious if is_reversed(line) else parts[-1].addnext)(part)
        parts.append(part)
    return parts


def _share_outline(line: Element, parts: list[Element], texts: list[str], glyphs: list[list[Element]]) -> list[bool]:
    """Give each part of a Word its share of the outline, and say of each whether that is a guess."""
    whole, room = outline_of(parts[0]), outline_of(line)
    step = -1 if is_reversed(line) else 1
    guesses = along(whole, [len(text) for text in texts[::step]], gap=0)[::step]
    for part, word_glyphs, guess in zip(parts, glyphs, guesses, strict=True):
        inner = [outline_of(glyph) for glyph in word_glyphs]
        box = union([bounds(outline) for outline in inner if outline])
        _set_outline(part, enclose(box or guess, room, inner) or whole or corners(guess))
    return [not word_glyphs for word_glyphs in glyphs]


def _move(word: Element, box: Box, glyphs: list[Element], outlines: Mapping[Box, Outline], is_reread: bool) -> bool:
    """Give a Word a box, as far as it lies in the line, and say whether it is a guess. `outlines` are the old ones."""
    room = outline_of(parent_of(word))
    is_restored = all(ESTIMATED in glyph.get("custom", "") for glyph in glyphs)
    inner = [] if is_restored else list(filter(None, map(outline_of, glyphs)))
    has_all = not any(ESTIMATED in glyph.get("custom", "") for glyph in glyphs)
    is_measured = bool(inner) and has_all and not is_reread and box not in outlines
    box = union([None if is_measured else box, *map(bounds, inner)]) or box
    if box in outlines and not inner:
        outline = outlines[box]
    else:
        inside = union([clipped(box, bounds(room)), *map(bounds, inner)]) if room else box
        outline = enclose(inside or box, room, inner) or outline_of(word)
    for element in (word, *(glyphs if is_restored else ())):
        _set_outline(element, outline)
    return box not in outlines and not is_measured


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
