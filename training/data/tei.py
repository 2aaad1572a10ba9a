"""Read the running text, the year and the licence of a TEI file, in version P4 or P5 or in the TCP's variant of P3."""

import html.entities
import re
from collections.abc import Sequence

from lxml import etree

from .plain_text import join_broken_words

_NOT_TEXT = ("note", "fw", "figure", "formula", "table", "rdg", "rdgGrp", "witDetail", "del", "desc", "teiHeader")
_BLOCKS = ("p", "l", "head", "speaker", "stage", "item", "ab", "trailer", "label", "salute", "signed", "dateline")
_EDITORS_CHOICES = "//choice/reg | //choice/expan | //choice[corr]/sic"
# The year of printing is in the first of these places that has one.
_DATES = (
    "//sourceDesc//bibl[@type='firstEdition']//date",
    "//standOff//event[@type='print']",
    "//sourceDesc//date",
    "//sourcedesc//publicationstmt/date",
)
YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_DOCTYPE = re.compile(rb"<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>", re.DOTALL)
_NAMED_ENTITY = re.compile(rb"&(?!(?:lt|gt|amp|quot|apos);)([A-Za-z][\w.-]*);")
_CREATIVE_COMMONS = re.compile(r"creativecommons\.org/(?:licenses|publicdomain)/(zero|by|by-sa)/(\d\.\d)")
# Unicode's separators of paragraphs and lines mark the edition's own breaks. A newline in XML is only a space.
_BLOCK_END, _LINE_END = "\u2029", "\u2028"


class TeiFile:
    """A parsed file. Its DTD is not loaded, so an entity that HTML doesn't know stands for nothing."""

    def __init__(self, content: bytes) -> None:
        parser = etree.XMLParser(
            resolve_entities=False, remove_comments=True, remove_pis=True, collect_ids=False, huge_tree=True
        )
        content = _NAMED_ENTITY.sub(_as_character_references, _DOCTYPE.sub(b"", content, count=1))
        self._root = etree.fromstring(content, parser)
        for element in self._root.iter("*"):
            name = element.tag.rpartition("}")[2]
            # The TCP writes its tags in capitals. Its GAP stands for illegible letters, which spoil their word.
            element.tag = name.lower() if name.isupper() else name
            if name == "GAP":
                element.text = "\ufffd"
        self.year = self._year()
        """The year of the first edition, or else the earliest that the header gives for the source."""
        self.licence = self._open_licence()
        """Such as "CC BY 4.0". It is None unless the header's terms are public domain, CC0, CC BY or CC BY-SA."""

    def text(self, without: Sequence[str] = ()) -> str:
        """The body as it was printed, with a line for each paragraph or verse. `without` are XPaths to leave out.

        Notes, running heads and an editor's normalisations are left out, but misprints are corrected.
        This takes the parsed file apart, so call it once.
        """
        for path in (_EDITORS_CHOICES, *without):
            for element in self._all(path):
                # Where the printer set no hyphen, the editor's version tells that the word goes on in the next line.
                if element.tag == "reg" and _text(element).rstrip().endswith("¬"):
                    element.tail = "\u00ad"
                element.tag = "note"
        etree.strip_elements(self._root, *_NOT_TEXT, with_tail=False)
        for element in self._root.iter(*_BLOCKS):
            element.text = _BLOCK_END + (element.text or "")
            element.tail = _BLOCK_END + (element.tail or "")
        for element in self._root.iter("lb", "pb", "cb"):
            if element.get("break") == "no":
                element.text = "\u00ad" + _LINE_END
            elif element.tag == "lb":
                element.text = _LINE_END
        text = _BLOCK_END.join(map(_text, self._all("//body[not(ancestor::body)]")))
        blocks = (join_broken_words(block.split(_LINE_END)) for block in text.split(_BLOCK_END))
        return "\n".join(filter(None, blocks))

    def _year(self) -> int | None:
        for path in _DATES:
            if years := YEAR.findall(" ".join(f"{date.get('when', '')} {_text(date)}" for date in self._all(path))):
                return int(min(years))
        return None

    def _open_licence(self) -> str | None:
        found = [_CREATIVE_COMMONS.search(licence.get("target", "")) for licence in self._all("//teiHeader//licence")]
        if not found:
            terms = [_text(element).split() for element in self._all("//fileDesc/publicationStmt/availability")]
            return "public domain" if terms == [["In", "the", "public", "domain"]] else None
        names = ["CC0" if match[1] == "zero" else f"CC {match[1].upper()} {match[2]}" for match in found if match]
        return " and ".join(dict.fromkeys(names)) if all(found) else None

    def _all(self, path: str) -> list[etree._Element]:
        found = self._root.xpath(path)
        return [node for node in found if isinstance(node, etree._Element)] if isinstance(found, list) else []


def _text(element: etree._Element) -> str:
    return etree.tostring(element, method="text", encoding=str, with_tail=False)


def _as_character_references(match: re.Match[bytes]) -> bytes:
    return b"".join(b"&#%d;" % ord(character) for character in html.entities.html5.get(f"{match[1].decode()};", ""))
