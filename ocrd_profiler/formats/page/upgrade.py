"""Bring PAGE of other years, and Transkribus's dialect, to the 2019 schema, the only one that OCR-D accepts."""

import re

from lxml import etree

from ...errors import ProfilerError
from ..geometry import bounds, format_box, format_outline, parse_outline
from ..xmlfile import Element, Ids, attributes, detach, local_name, parent_of, parse_xml
from .elements import COORDS, EQUIV, NAMESPACE, PC, REGION, UNICODE

_SCRIPTS = {
    "Arabic": "Arab - Arabic",
    "Bengali": "Beng - Bengali",
    "Chinese-simplified": "Hans - Han (Simplified variant)",
    "Chinese-traditional": "Hant - Han (Traditional variant)",
    "Cyrillic": "Cyrl - Cyrillic",
    "Devangari": "Deva - Devanagari (Nagari)",
    "Ethiopic": "Ethi - Ethiopic",
    "Greek": "Grek - Greek",
    "Gujarati": "Gujr - Gujarati",
    "Gurmukhi": "Guru - Gurmukhi",
    "Hebrew": "Hebr - Hebrew",
    "Latin": "Latn - Latin",
    "Thai": "Thai - Thai",
}
_STYLE = ("textColour", "bgColour", "reverseVideo", "fontSize", "kerning")
_ESCAPES = {ord(sign): f"\\u{ord(sign):04x}" for sign in ";{}"}  # they would end a tag
_FRAME = ("bgColour", "borderPresent")
_CELL_ROLE = {"row": "rowIndex", "col": "columnIndex", "rowSpan": "rowSpan", "colSpan": "colSpan"}
_REGION_ATTRIBUTES = ("id", "custom", "comments", "orientation", "readingDirection", "primaryLanguage")

_ELEMENTS_OF_2024 = ("AscentLine", "MeanLine", "DescentLine", "AddPoints")
_ATTRIBUTES_OF_2024 = {
    "": ("customLanguages", "customScripts", "mirrored"),
    "Page": ("comments",),
    "TextLine": ("orientation", "secondaryLanguage"),
    "Word": ("orientation",),
    "Glyph": ("orientation",),
}

_without_unicode = etree.XPath("//pc:TextEquiv[not(pc:Unicode)]", namespaces={"pc": NAMESPACE})


def upgrade(root: Element, name: str) -> Element:
    """The root of a document that says the same in PAGE 2019."""
    if local_name(root) != "PcGts":
        raise ProfilerError(f"{name}: not a PAGE file, since its root element is {local_name(root)}")
    if root.tag != PC + "PcGts":
        is_newer = "/2024-" in root.tag
        root = _in_namespace(root, name)
        if is_newer:
            _downgrade(root)
        _upgrade_points(root)
        _upgrade_scripts(root)
        _upgrade_relations(root)
    for element in list(root.iter(*_DIALECT)):
        _DIALECT[element.tag](element)
    return root


def complete_readings(root: Element) -> None:
    """Add the Unicode element that the schema wants even in an empty TextEquiv."""
    for equiv in _without_unicode(root):  # type: ignore[union-attr]
        etree.SubElement(equiv, UNICODE).text = equiv.findtext(PC + "PlainText")  # type: ignore[arg-type,union-attr]


def _in_namespace(root: Element, name: str) -> Element:
    """lxml can't change a namespace in place."""
    old = etree.QName(root).namespace
    text = etree.tostring(root.getroottree(), encoding="unicode")
    if old:
        text = re.sub(rf'(?<=["\s]){re.escape(old)}(?=["\s/])', NAMESPACE, text)
    else:
        text = re.sub(r"<PcGts\b", f'<PcGts xmlns="{NAMESPACE}"', text, count=1)
    return parse_xml(text.encode(), name)


def _upgrade_points(root: Element) -> None:
    """2010 allows negative coordinates and any number of points, but 2019 neither those nor fewer than two."""
    for coords in reversed(list(root.iter(COORDS))):  # children first
        if coords.get("points") is not None and not len(coords):
            continue
        listed = " ".join(f"{point.get('x')},{point.get('y')}" for point in coords.iter(PC + "Point"))
        outline = [(max(x, 0), max(y, 0)) for x, y in parse_outline(listed)]
        coords[:] = []
        if len(outline) > 1:
            coords.set("points", format_outline(outline))
        else:
            inner = [point for part in parent_of(coords).iter(COORDS) for point in parse_outline(part.get("points"))]
            coords.set("points", format_box(bounds(outline + inner)))


def _upgrade_scripts(root: Element) -> None:
    for attribute in ("primaryScript", "secondaryScript"):
        for element in root.iterfind(f".//*[@{attribute}]"):
            script = element.get(attribute, "")
            element.set(attribute, _SCRIPTS.get(script, script))


def _upgrade_relations(root: Element) -> None:
    ids = Ids(root)
    for relation in root.iter(PC + "Relation"):
        for end, tag in zip(relation.findall(PC + "RegionRef"), ("SourceRegionRef", "TargetRegionRef"), strict=False):
            end.tag = PC + tag
        if relation.get("id") is None:
            relation.set("id", ids.new("relation"))


def _downgrade(root: Element) -> None:
    """What 2024 has added goes into tags, so that nothing is lost."""
    for element in root.findall(f"{PC}Page//*") + root.findall(PC + "Page"):
        kind = local_name(element)
        if kind in _ELEMENTS_OF_2024:
            holder = next(part for part in element.iterancestors() if local_name(part) != "Grid")
            _add_tag(holder, kind, attributes(element))
            detach(element)
            continue
        new = [*_ATTRIBUTES_OF_2024[""], *_ATTRIBUTES_OF_2024.get(kind, ())]
        if kind == "FormRegion":
            new = [key for key in attributes(element) if key not in ("id", "custom", "comments", "continuation")]
        _add_tag(element, "page2024", {key: str(element.attrib.pop(key)) for key in new if key in element.attrib})
        if kind == "FormRegion":
            element.tag = PC + "CustomRegion"
            element.set("type", "form")


def _transkribus_metadata(element: Element) -> None:
    values = list(attributes(element).items())
    values += [(child.get("key", ""), child.get("value", "")) for child in element.iterchildren(PC + "Property")]
    element.clear()
    element.tag = PC + "MetadataItem"
    element.attrib.update({"type": "other", "value": "TranskribusMetadata"})
    labels = etree.SubElement(element, PC + "Labels")
    for key, value in values:
        etree.SubElement(labels, PC + "Label", {"type": key, "value": value})
    if (metadata := element.getparent()) is not None:
        metadata.append(element)


def _text_style(region: Element) -> None:
    """2010 has the style in a region's own attributes."""
    style = {key: str(region.attrib.pop(key)) for key in _STYLE if key in region.attrib}
    if style:
        text_style = region.find(PC + "TextStyle")
        text_style = etree.SubElement(region, PC + "TextStyle") if text_style is None else text_style
        text_style.attrib.update([*style.items(), *attributes(text_style).items()])


def _frame(frame: Element) -> None:
    frame.tag = PC + "GraphicRegion"
    frame.set("type", "frame")
    _add_tag(frame, "frame", {key: str(frame.attrib.pop(key)) for key in _FRAME if key in frame.attrib})


def _table_cell(cell: Element) -> None:
    cell.tag = REGION
    extras = {str(key): str(cell.attrib.pop(key)) for key in list(cell.attrib) if key not in _REGION_ATTRIBUTES}
    role = {new: extras.pop(old) for old, new in _CELL_ROLE.items() if old in extras}
    for corner_points in cell.findall(PC + "CornerPts"):
        extras["cornerPts"] = corner_points.text or ""
        cell.remove(corner_points)
    _add_tag(cell, "tableCell", extras)
    if "rowIndex" in role and "columnIndex" in role and (coords := cell.find(COORDS)) is not None:
        roles = etree.SubElement(cell, PC + "Roles")
        etree.SubElement(roles, PC + "TableCellRole", role)
        coords.addnext(roles)


def _property(element: Element) -> None:
    parent = element.getparent()
    if parent is not None and parent.tag not in (PC + "Metadata", EQUIV):
        _add_tag(parent, "property", {"key": element.get("key", ""), "value": element.get("value", "")})
        parent.remove(element)


def _add_tag(element: Element, name: str, values: dict[str, str]) -> None:
    if values:
        properties = " ".join(f"{key}:{value.translate(_ESCAPES)};" for key, value in values.items())
        element.set("custom", f"{element.get('custom', '')} {name} {{{properties}}}".strip())


def _reading_order(order: Element) -> None:
    """Transkribus writes an empty one on a blank page."""
    if order.find(".//*[@regionRef]") is None:
        detach(order)


_DIALECT = {
    REGION: _text_style,
    PC + "FrameRegion": _frame,
    PC + "TranskribusMetadata": _transkribus_metadata,
    PC + "TableCell": _table_cell,
    PC + "Property": _property,
    PC + "ReadingOrder": _reading_order,
}
