"""Parse users' XML: any encoding, no entities, and within limits."""

import gzip
import io
import math
import re
import zlib
from collections.abc import Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from lxml import etree

from ..errors import ProfilerError
from .textfile import decode_verbatim, read_limited

Element = etree._Element

MAX_FILE_BYTES = 256 * 2**20
MAX_DEPTH = 256
"""libxml2 enforces this limit."""

_SERIAL = re.compile(r"(.*_(?:ST|SP))(\d{5,9})")  # as in P1_ST00042
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")
_WESTERN = re.compile(rb"""<\?xml[^>]*encoding=["'](?:iso-?8859-15?|latin-?1|windows-1252|cp1252)["']""", re.I)


def read_bytes(path: str | Path) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    data = read_limited(path, MAX_FILE_BYTES)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as packed:
            data = packed.read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise ProfilerError(f"{path}: a damaged gzip file: {error}") from error
    if len(data) > MAX_FILE_BYTES:
        raise ProfilerError(f"{path}: unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MiB")
    return data


def read_xml(path: str | Path) -> Element:
    return parse_xml(read_bytes(path), str(path))


def parse_xml(data: bytes, name: str, *, keep_blanks: bool = False) -> Element:
    """The root element. `name` stands in messages."""
    if not data.strip():
        raise ProfilerError(f"{name}: the file is empty")
    try:
        root = _parse(data, _true_encoding(data), keep_blanks)
    except etree.XMLSyntaxError:
        root = _parse_as_text(data, name, keep_blanks)
    refuse_entities(root, name)
    return root


def _parse(data: bytes, encoding: str | None, keep_blanks: bool) -> Element:
    parser = etree.XMLParser(
        encoding=encoding, resolve_entities=False, load_dtd=False, no_network=True, remove_blank_text=not keep_blanks
    )
    return etree.fromstring(data, parser)


def _true_encoding(data: bytes) -> str | None:
    """Editors save under a Latin-1 declaration what is really UTF-8 or Windows-1252."""
    if not _WESTERN.match(data):
        return None
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "windows-1252" if re.search(rb"[\x80-\x9f]", data) else None
    return "utf-8"


def _parse_as_text(data: bytes, name: str, keep_blanks: bool) -> Element:
    """The second try, for a file whose declaration is wrong, missing or not at the very start."""
    text = decode_verbatim(data, name)
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    try:
        return _parse(text.encode(), "utf-8", keep_blanks)
    except etree.XMLSyntaxError as error:
        cause = " ".join(str(error.msg).split())
        if "Excessive depth" in cause:
            raise ProfilerError(f"{name}: nested deeper than the limit of {MAX_DEPTH} elements") from error
        if re.search("Buffer size limit|Text node too long|too big found", cause):
            raise ProfilerError(f"{name}: a text, comment or attribute is longer than the limit of 10 MB") from error
        raise ProfilerError(f"{name}: not well-formed XML: {cause}") from error


def refuse_entities(root: Element, name: str) -> None:
    doctype = root.getroottree().docinfo.internalDTD
    if doctype is None:
        return
    entities: list[Any] = [*doctype.entities(), *root.iter(etree.Entity)]  # type: ignore[attr-defined]
    if entities:
        raise ProfilerError(f"{name}: uses the XML entity {entities[0].name}, and entities are never resolved")


def serialise(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True, pretty_print=True)


def xml_text(text: str) -> str:
    """The text with the replacement character for each one that XML can't hold."""
    return _NOT_XML.sub("\ufffd", text)


def local_name(element: Element) -> str:
    """The tag without its namespace, and "" for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attributes(element: Element) -> dict[str, str]:
    return {str(key): str(value) for key, value in element.attrib.items()}


def parent_of(element: Element) -> Element:
    """The parent of an element that is not the root."""
    return next(element.iterancestors())


def new_element(like: Element, name: str, values: dict[str, str] | None = None) -> Element:
    """An element for the document and namespace of `like`, yet to be put in its place."""
    return like.makeelement(like.tag.removesuffix(local_name(like)) + name, values)  # type: ignore[attr-defined]


def set_or_remove(element: Element, name: str, value: str | None) -> None:
    """Set an attribute, or remove it if the value is empty."""
    if value:
        element.set(name, value)
    else:
        element.attrib.pop(name, "")


def insert_before(follower: Element | None, parent: Element, children: Iterable[Element]) -> None:
    """Put the children before `follower`, or at the parent's end if there is none."""
    for child in children:
        if follower is None:
            parent.append(child)
        else:
            follower.addprevious(child)


def detach(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def number(value: str | None) -> float | None:
    """An attribute as a finite number, written with a point or a comma."""
    try:
        parsed = float(value.replace(",", ".")) if value else math.nan
    except ValueError:
        return None
    return parsed if math.isfinite(parsed) else None


@lru_cache(maxsize=1024)
def confidence(value: str | None) -> float | None:
    """An attribute as a share. Some engines write a percentage."""
    parsed = number(value)
    if parsed is None or not 0 <= parsed <= 100:
        return None
    return parsed if parsed <= 1 else parsed / 100


@lru_cache(maxsize=2048)
def decimal(share: float) -> str:
    """Format a number from 0 to 1 for an attribute."""
    return f"{min(max(share, 0.0), 1.0):.4f}".rstrip("0").rstrip(".")


def is_serial(name: str) -> bool:
    """Whether an ID has a serial number, as some libraries' ALTO profiles demand."""
    return _SERIAL.fullmatch(name) is not None


class Ids:
    """Hands out IDs that a document doesn't have yet."""

    def __init__(self, root: Element, attribute: str = "id") -> None:
        self._root, self._attribute = root, attribute

    @cached_property
    def _taken(self) -> set[str]:
        return set(self._root.xpath(f"//@{self._attribute}", smart_strings=False))  # type: ignore[arg-type]

    def after(self, model: str, suffix: str) -> str:
        """A new ID like `model`: with the suffix, or the next number where a library's profile has serial numbers."""
        if not (serial := _SERIAL.fullmatch(model)):
            return self.new(model + suffix)
        others = filter(None, map(_SERIAL.fullmatch, (model, *self._taken)))
        last = max(int(other[2]) for other in others if other[1] == serial[1])
        return self.new(f"{serial[1]}{last + 1:0{len(serial[2])}}")

    def new(self, wish: str) -> str:
        found, attempt = wish, 1
        while found in self._taken:
            attempt += 1
            found = f"{wish}_{attempt}"
        self._taken.add(found)
        return found
