"""Turn a IIIF manifest, of Presentation 2 or 3, into a METS with the same pages, images and OCR."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from ..errors import ProfilerError
from ..formats.mets import HREF
from ..formats.xmlfile import Element

_METS = "http://www.loc.gov/METS/"
_SCALED_WIDTH = 1800  # enough for most books, and a fraction of a master's bytes
_ALTO, _HOCR = "application/alto+xml", "text/vnd.hocr+html"

Json = dict[str, Any]


def manifest_as_mets(data: bytes, name: str) -> Element:
    """The OCR is in the group FULLTEXT, and the images are in DEFAULT, MAX and ORIGINAL, from the smallest on."""
    try:
        manifest = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise ProfilerError(f"{name}: neither a METS nor a IIIF manifest") from error
    if not isinstance(manifest, dict) or not _type(manifest).endswith("Manifest"):
        is_list = isinstance(manifest, dict) and _type(manifest).endswith("Collection")
        cause = "a IIIF collection; name each of its manifests as a book" if is_list else "not a IIIF manifest"
        raise ProfilerError(f"{name}: {cause}")
    canvases = _all(manifest, "items") or [
        canvas for sequence in _all(manifest, "sequences")[:1] for canvas in _all(sequence, "canvases")
    ]
    make = ElementMaker(namespace=_METS, nsmap={"mets": _METS, "xlink": etree.QName(HREF).namespace})
    groups: dict[str, Element] = {}
    pages = make.div(ID="PHYS_0000", TYPE="physSequence")
    for number, canvas in enumerate(canvases, 1):
        pages.append(page := make.div(ID=f"PHYS_{number:04}", TYPE="page", ORDER=str(number)))
        for group, mimetype, url in (*_images(canvas), *_ocr(canvas)):
            if not (url + mimetype).isprintable():
                raise ProfilerError(f"{name}: canvas {number} has a control character in an address")
            location = make.FLocat({"LOCTYPE": "URL", HREF: url})
            file = make.file(location, ID=f"{group}_{number:04}", MIMETYPE=mimetype)
            groups.setdefault(group, make.fileGrp(USE=group)).append(file)
            page.append(make.fptr(FILEID=file.get("ID")))
    if "FULLTEXT" not in groups:
        raise ProfilerError(f"{name}: no canvas links to ALTO or hOCR in its seeAlso, rendering or annotations")
    root: Element = make.mets(make.fileSec(*groups.values()), make.structMap(pages, TYPE="PHYSICAL"))
    return root


def _ocr(canvas: Json) -> list[tuple[str, str, str]]:
    """The canvas's ALTO, or else its hOCR."""
    bodies = [
        body for page in _all(canvas, "annotations") for item in _all(page, "items") for body in _all(item, "body")
    ]
    links = [link for link in (*_all(canvas, "seeAlso"), *_all(canvas, "rendering"), *bodies) if _id(link)]
    for mimetype, sign in ((_ALTO, r"\balto\b"), (_HOCR, r"\bhocr\b")):
        for link in links:
            if re.search(sign, f"{link.get('format')} {link.get('profile')} {link.get('label')}", re.IGNORECASE):
                return [("FULLTEXT", mimetype, _id(link))]
    return []


def _images(canvas: Json) -> Iterator[tuple[str, str, str]]:
    annotations = _all(canvas, "images") or [item for page in _all(canvas, "items") for item in _all(page, "items")]
    for body in [body for item in annotations for body in _all(item, "resource") or _all(item, "body")][:1]:
        image = next(iter(_all(body, "default") or _all(body, "items")), body)  # the first of a choice
        mimetype = str(image.get("format"))
        if _id(image):
            yield "MAX", mimetype if mimetype.startswith("image/") else "image/jpeg", _id(image)
        for service in [service for service in _all(image, "service") if _id(service)][:1]:
            about = f"{_type(service)} {service.get('@context')} {service.get('profile')}"
            start = _id(service).removesuffix("/info.json").rstrip("/")
            width = image.get("width", canvas.get("width"))
            if re.search("level[12]", about) and isinstance(width, int) and width > _SCALED_WIDTH:
                yield "DEFAULT", "image/jpeg", f"{start}/full/{_SCALED_WIDTH},/0/default.jpg"
            full = f"{start}/full/{'max' if re.search('ImageService3|image/3', about) else 'full'}/0/default.jpg"
            if full != _id(image):
                yield "ORIGINAL", "image/jpeg", full


def _all(node: Json, key: str) -> list[Json]:
    """IIIF allows one object where it allows a list of them."""
    value = node.get(key)
    return [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, dict)]


def _id(node: Json) -> str:
    return str(node.get("id") or node.get("@id") or "")


def _type(node: Json) -> str:
    return str(node.get("type") or node.get("@type") or "")
