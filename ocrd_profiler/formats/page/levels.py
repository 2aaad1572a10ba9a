"""Give every word of a PAGE file a Word element with text, whatever level the text is on."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...book.tokens import Box
from ..geometry import along, down, format_box
from ..tags import ESTIMATED
from ..tokenise import locate
from ..xmlfile import Element, Ids, insert_before
from .elements import (
    EQUIV,
    GLYPH,
    LINE,
    PC,
    REGION,
    WORD,
    add_reading,
    arrange,
    children,
    equiv_text,
    is_reversed,
    outline_of,
    readings,
    text_of,
)
from .markup import escaped, from_markup

# OCR-D requires a line to be its words joined by one space each. So a doubled space needs an empty
# word, and a tab or a no-break space stays inside its word.
_SPACES = re.compile(r"(?<=\S)( +)(?=\S)")


def make_lines(region: Element, ids: Ids) -> None:
    """Give lines to a region that has its text on itself alone."""
    if any(_has_text(part) for part in region.iterchildren(LINE, REGION, PC + "TableRegion")):
        return
    texts = text_of(region).strip().split("\n")
    if texts == [""]:
        return
    _settle_reading(region)
    lines = children(region, LINE)
    if len(lines) != len(texts):
        lines = _add_children(region, "TextLine", down(outline_of(region), len(texts)), [""] * len(texts), ids)
    # OCR-D would hold a line's text against the padding in the region's, so there the words alone get it.
    padded = any(text != text.strip() for text in texts)
    for line, text in zip(lines, texts, strict=True):
        if padded:
            make_words(line, text, ids)
        else:
            add_reading(line, text)


def _has_text(element: Element) -> bool:
    return any(equiv_text(equiv).strip() for equiv in element.iter(EQUIV))


def make_words(line: Element, text: str, ids: Ids) -> list[tuple[Element, str, Box | None]]:
    """Give words to a line whose words, if it has any, have no text. Only estimated words come with a box."""
    texts = _word_texts(text.strip())
    if not texts:
        return []
    _settle_reading(line)
    words = children(line, WORD)
    if len(words) == len(texts):
        for word, word_text in zip(words, texts, strict=True):
            add_reading(word, word_text)
        return [(word, word_text, None) for word, word_text in zip(words, texts, strict=True)]
    step = -1 if is_reversed(line) else 1
    boxes = along(outline_of(line), [len(word_text) for word_text in texts[::step]])
    contents = [f"<TextEquiv><Unicode>{escaped(word_text)}</Unicode></TextEquiv>" for word_text in texts[::step]]
    words = _add_children(line, "Word", boxes, contents, ids)
    return list(zip(words, texts, boxes[::step], strict=True))


def _word_texts(text: str) -> list[str]:
    if " ".join(words := text.split()) == text:
        return words
    first, *rest = _SPACES.split(text)
    words = [first]
    for spaces, word in zip(rest[::2], rest[1::2], strict=True):
        words += [""] * (len(spaces) - 1) + [word]
    return words


def _settle_reading(element: Element) -> None:
    """Index the readings, if other tools might pick another one than the children are made from."""
    equivs = readings(element)
    if len(equivs) > 1 and any(equiv.get("index") is None for equiv in equivs):
        arrange(element, equivs)


def _add_children(parent: Element, tag: str, boxes: Sequence[Box], contents: Sequence[str], ids: Ids) -> list[Element]:
    """New lines or words, from boxes and markup in the file's order. They are returned in the order of reading."""
    follower = next(parent.iterchildren(EQUIV, PC + "TextStyle"), None)
    stem = f"{parent.get('id', 'text')}_{'w' if tag == 'Word' else 'l'}"
    made = from_markup(
        f'<{tag} id="{escaped(ids.new(stem + str(count)))}" custom="{ESTIMATED}">'
        f'<Coords points="{format_box(box)}"/>{content}</{tag}>'
        for count, (box, content) in enumerate(zip(boxes, contents, strict=True), 1)
    )
    insert_before(follower, parent, made)
    return made[::-1] if is_reversed(parent) else made


def text_from_glyphs(word: Element) -> str:
    """Give a word without text the text of its glyphs."""
    text = "".join(map(text_of, children(word, GLYPH))).strip()
    if text:
        add_reading(word, text)
    return text


def locate_words(line_text: str, words: Sequence[str]) -> list[range] | None:
    """Where the Words' texts stand in their line's. None if it reads otherwise, or has two of them as one word."""
    spans = locate(line_text, words)
    touching = (left.stop for left, right in pairwise(spans or ()) if left.stop == right.start)
    return None if any(line_text[border - 1 : border + 1].isalpha() for border in touching) else spans
