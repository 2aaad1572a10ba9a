"""Write an imported page as PAGE."""

from collections.abc import Sequence

from lxml import etree

from ...book.tokens import Box, union
from ..geometry import corners, format_box, format_outline
from ..page.elements import COORDS, NAMESPACE, PC
from ..xmlfile import Element, decimal, xml_text
from .layout import ImportedPage, Line, Word

_NO_DATE = "1970-01-01T00:00:00"  # today's would make two imports of one file differ


def page_xml(page: ImportedPage, image_name: str, creator: str) -> bytes:
    root = etree.Element(PC + "PcGts", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    metadata = etree.SubElement(root, PC + "Metadata")
    for tag, text in (("Creator", creator), ("Created", _NO_DATE), ("LastChange", _NO_DATE)):
        etree.SubElement(metadata, PC + tag).text = text
    size = {"imageWidth": str(page.size[0]), "imageHeight": str(page.size[1])}
    element = etree.SubElement(root, PC + "Page", {"imageFilename": xml_text(image_name), **size})
    whole, count = (0, 0, *page.size), 0
    for number, lines in enumerate(filter(None, page.regions), 1):
        boxes = [union([line.box, *(word.box for word in line.words)]) or whole for line in lines]
        region = _part(element, "TextRegion", f"r{number}", format_box(union(boxes) or whole))
        for line, box in zip(lines, boxes, strict=True):
            count += 1
            _add_line(region, line, f"l{count}", box)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _add_line(region: Element, line: Line, line_id: str, box: Box) -> None:
    boxes = [word.box for word in line.words if word.box]
    element = _part(region, "TextLine", line_id, format_box(box) if line.box or not boxes else _hull(boxes))
    if line.baseline:
        etree.SubElement(element, PC + "Baseline", points=format_outline(list(line.baseline)))
    if len(boxes) == len(line.words):  # otherwise the words' places are estimated when the file is read
        for number, (word, word_box) in enumerate(zip(line.words, boxes, strict=True), 1):
            _add_word(element, word, f"{line_id}_w{number}", word_box)
    _add_text(element, " ".join(word.text for word in line.words))


def _add_word(line: Element, word: Word, word_id: str, box: Box) -> None:
    element = _part(line, "Word", word_id, format_box(box))
    for number, character in enumerate(word.characters, 1):
        glyph = _part(element, "Glyph", f"{word_id}_g{number}", format_box(character.box or box))
        readings = [(character.text, character.confidence), *character.alternatives]
        for index, (text, confidence) in enumerate(readings, 1):
            _add_text(glyph, text, confidence, index if character.alternatives else None)
    _add_text(element, word.text, word.confidence)


def _part(parent: Element, tag: str, part_id: str, points: str) -> Element:
    element = etree.SubElement(parent, PC + tag, id=part_id)
    etree.SubElement(element, COORDS, points=points)
    return element


def _add_text(parent: Element, text: str, confidence: float | None = None, index: int | None = None) -> None:
    equiv = etree.SubElement(parent, PC + "TextEquiv")
    if index is not None:
        equiv.set("index", str(index))
    if confidence is not None:
        equiv.set("conf", decimal(confidence))
    etree.SubElement(equiv, PC + "Unicode").text = xml_text(text)


def _hull(boxes: Sequence[Box]) -> str:
    """Unlike a box, the hull of a skewed line leaves out its neighbours."""
    import shapely  # it takes a while to import, and lines that have boxes do without

    hull = shapely.convex_hull(shapely.linestrings([corner for box in boxes for corner in corners(box)]))
    points = [(round(x), round(y)) for x, y in shapely.get_coordinates(hull)[:-1].tolist()]
    return format_outline(points) if len(points) > 2 else format_box(union(boxes) or boxes[0])
