"""Read and annotate ALTO files, of any version."""

from collections.abc import Sequence

from lxml import etree

from ..book.conventions import HYPHENS
from ..book.tokens import Box, Page
from ..book.verdict import PageVerdicts
from .cells import NOT_RUNNING, Cell, Sheet, page_ids, union
from .geometry import share_out
from .notes import Note, Offer, Rewrite, plan
from .tags import details, is_ours
from .xmlfile import Element, Ids, attributes, confidence, decimal, detach, local_name, number, serialise

SUSPICIOUS = "profiler_suspicious"
"""The ID of the tag that suspicious Strings refer to."""

_OCR_READING = "OCR"
_MARGINS = ("TopMargin", "LeftMargin", "RightMargin", "BottomMargin")
_BOX = ("HPOS", "VPOS", "WIDTH", "HEIGHT")


class AltoDocument:
    def __init__(self, root: Element, name: str, stem: str) -> None:
        self._root, self._ids = root, Ids(root, "ID")
        namespace = etree.QName(root).namespace or ""
        self._prefix = f"{{{namespace}}}" if namespace else ""
        # Tags came with 2.1, which shares its namespace with 2.0.
        self._has_tags = namespace.rstrip("#").endswith(("ns-v3", "ns-v4")) or root.find("{*}Tags") is not None
        self._side_tags = {
            tag.get("ID") for tag in root.iterfind("{*}Tags/*") if tag.get("LABEL", "").lower() in NOT_RUNNING
        }
        self._sheets = [self._read(page, name) for page in root.iter("{*}Page")]
        ids = page_ids(stem, len(self._sheets))
        self.pages = tuple(Page(page_id, tuple(sheet.tokens)) for page_id, sheet in zip(ids, self._sheets, strict=True))

    def _read(self, page: Element, name: str) -> Sheet[Element | None]:
        sheet: Sheet[Element | None] = Sheet(name)
        blocks = list(page.iter("{*}TextBlock"))
        for block in _in_reading_order(blocks, self._root):
            running = not any(map(self._is_aside, (block, *block.iterancestors())))
            for line in block.iterchildren("{*}TextLine"):
                sheet.add_line(_cells(line, f"l{sheet.lines + 1}"), running)
        return sheet

    def _is_aside(self, element: Element) -> bool:
        return local_name(element) in _MARGINS or not self._side_tags.isdisjoint(element.get("TAGREFS", "").split())

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The file with candidates as ALTERNATIVE, suspects tagged, and corrections applied."""
        corrected: set[Element] = set()
        for sheet, page_verdicts in zip(self._sheets, verdicts, strict=True):
            notes, rewrites = plan(sheet, page_verdicts, threshold)
            for place, note in notes.items():
                if (string := sheet.cells[place].node) is not None:
                    self._write_note(string, note)
            for rewrite in rewrites:
                corrected.update(self._rewrite([sheet.cells[place] for place in rewrite.cells], rewrite))
        _update_substitutions(self._root, corrected)
        if self._has_tags:
            self._declare_tag()
        return serialise(self._root)

    def _write_note(self, string: Element, note: Note | None) -> None:
        for old in string.findall("{*}ALTERNATIVE"):
            if is_ours(old.get("PURPOSE")):
                string.remove(old)
        for offer in reversed(note.offers if note else ()):
            self._add_alternative(string, offer.text, _purpose(offer))
        tags = [tag for tag in attributes(string).get("TAGREFS", "").split() if tag != SUSPICIOUS]
        if note and note.suspicious and self._has_tags:
            tags.append(SUSPICIOUS)
        if tags:
            string.set("TAGREFS", " ".join(tags))
        else:
            string.attrib.pop("TAGREFS", "")

    def _add_alternative(self, string: Element, text: str, purpose: str) -> None:
        alternative = etree.SubElement(string, self._prefix + "ALTERNATIVE", {"PURPOSE": purpose})
        alternative.text = text
        string.insert(len(string.findall("{*}Shape")), alternative)

    def _declare_tag(self) -> None:
        if self._root.find(f"{{*}}Tags/*[@ID='{SUSPICIOUS}']") is not None:
            return
        tags = self._root.find("{*}Tags")
        if tags is None:
            tags = etree.SubElement(self._root, self._prefix + "Tags")
            for follower in list(self._root.iterchildren("{*}ReadingOrder", "{*}Layout"))[:1]:
                follower.addprevious(tags)
        etree.SubElement(tags, self._prefix + "OtherTag", {"ID": SUSPICIOUS, "LABEL": "suspicious", "TYPE": "profiler"})

    def _rewrite(self, cells: Sequence[Cell[Element | None]], rewrite: Rewrite) -> list[Element]:
        """Replace the cells' Strings, and return the new ones."""
        old = [cell.node for cell in cells if cell.node is not None]
        read = " ".join(string.get("CONTENT", "") for string in old)
        # A line must keep one String, even if all of it is noise.
        if not rewrite.words and len(next(old[0].iterancestors()).findall("{*}String")) > len(old):
            _remove(old)
            return []
        texts = [word.text for word in rewrite.words] or [""]
        new = self._reshape(old, texts, union([_box(string) for string in old]))
        for place, (string, text) in enumerate(zip(new, texts, strict=True)):
            word = rewrite.words[place] if rewrite.words else None
            _set_content(string, text)
            self._write_note(string, word.note if word else None)
            if word is None or word.correction:
                string.set("WC", decimal(rewrite.correction.confidence))
                if string.find(f"{{*}}ALTERNATIVE[@PURPOSE='{_OCR_READING}']") is None:
                    self._add_alternative(string, read, _OCR_READING)
        return new

    def _reshape(self, old: list[Element], texts: list[str], box: Box | None) -> list[Element]:
        """As many Strings as there are texts, sharing the box of the old ones."""
        first = old[0]
        if len(old) == len(texts) == 1:
            return old
        ending = {key: value for key in ("SUBS_TYPE", "SUBS_CONTENT") if (value := old[-1].get(key))}
        first[:] = [alternative for string in old for alternative in string.iterchildren("{*}ALTERNATIVE")]
        _remove(old[1:])
        shared = {key: value for key, value in attributes(first).items() if not key.startswith("SUBS_")}
        new = [first]
        for count in range(2, len(texts) + 1):
            string, space = first.makeelement(first.tag, shared), first.makeelement(self._prefix + "SP")  # type: ignore[attr-defined]
            if "ID" in shared:
                string.set("ID", self._ids.new(f"{shared['ID']}_{count}"))
            new[-1].addnext(space)
            space.addnext(string)
            new.append(string)
        if ending.get("SUBS_TYPE") == "HypPart1":
            for key, value in ending.items():
                old[-1].attrib.pop(key, "")
                new[-1].set(key, value)
        for string, part in zip(new, share_out(box, list(map(len, texts)), gap=0) if box else (), strict=False):
            for key, length in zip(_BOX, (*part[:2], part[2] - part[0], part[3] - part[1]), strict=True):
                string.set(key, str(length))
        return new


def _in_reading_order(blocks: list[Element], root: Element) -> list[Element]:
    """By ALTO 4.3's ReadingOrder. A block that it leaves out follows the one before it in the file."""
    references = root.iterfind("{*}ReadingOrder//{*}ElementRef")
    rank = {block_id: place for place, entry in enumerate(references) for block_id in entry.get("REF", "").split()}
    places, current = {}, -1
    for block in blocks:
        current = places[block] = rank.get(block.get("ID", ""), current)
    return sorted(blocks, key=places.__getitem__)


def _cells(line: Element, line_id: str) -> list[Cell[Element | None]]:
    cells: list[Cell[Element | None]] = []
    marks_spaces = line.find("{*}SP") is not None  # SP is optional
    tight, hyphen = False, ""
    for child in line:
        kind = local_name(child)
        if kind == "String":
            text, word_id = child.get("CONTENT", "").strip(), child.get("ID") or f"{line_id}_w{len(cells) + 1}"
            cells.append(Cell(child, text, word_id, confidence(child.get("WC")), _box(child), tight=tight))
            hyphen = "-" if child.get("SUBS_TYPE") == "HypPart1" else ""
        elif kind == "HYP":
            sign = child.get("CONTENT", "")
            hyphen = sign if len(sign) == 1 and sign in HYPHENS else "-"
        tight = marks_spaces and kind == "String"
    if hyphen and cells and not cells[-1].text.endswith(tuple(HYPHENS)):
        cells.append(Cell(None, hyphen, tight=True))
    return cells


def _box(string: Element) -> Box | None:
    left, top, width, height = (number(string.get(name)) for name in _BOX)
    if left is None or top is None or width is None or height is None:
        return None
    return round(left), round(top), round(left + width), round(top + height)


def _purpose(offer: Offer) -> str:
    """ALTERNATIVE has no attribute for a confidence, so that joins the details."""
    return f"{details(offer)[:-1]} confidence:{decimal(offer.candidate.confidence)};}}"


def _remove(strings: Sequence[Element]) -> None:
    """Remove each String with one of the spaces beside it."""
    for string in strings:
        spaces = [other for other in (string.getprevious(), string.getnext()) if other is not None]
        for space in [other for other in spaces if local_name(other) == "SP"][:1]:
            detach(space)
        detach(string)


def _set_content(string: Element, text: str) -> None:
    """An ALTO Glyph holds exactly one letter, so the glyphs can follow only a text of their own length."""
    string.set("CONTENT", text)
    string.attrib.pop("CC", "")
    glyphs = string.findall("{*}Glyph")
    for place, glyph in enumerate(glyphs):
        if len(glyphs) == len(text):
            glyph.set("CONTENT", text[place])
        else:
            string.remove(glyph)


def _update_substitutions(root: Element, corrected: set[Element]) -> None:
    """Both halves of a hyphenated word carry the whole word, which a correction of either changes."""
    halves = [string for string in root.iter("{*}String") if string.get("SUBS_TYPE") in ("HypPart1", "HypPart2")]
    for first, second in zip(halves, halves[1:], strict=False):
        is_pair = (first.get("SUBS_TYPE"), second.get("SUBS_TYPE")) == ("HypPart1", "HypPart2")
        if is_pair and (first in corrected or second in corrected):
            whole = first.get("CONTENT", "").rstrip(HYPHENS) + second.get("CONTENT", "")
            first.set("SUBS_CONTENT", whole)
            second.set("SUBS_CONTENT", whole)
