"""Parse hOCR, whether XHTML or HTML, also where several files were joined into one."""

import re
from html.entities import html5

from lxml import etree

from ...errors import ProfilerError
from ..textfile import decode_verbatim
from ..xmlfile import MAX_DEPTH, Element, parse_xml

_HAS_LONG_NODE = " or ".join(f"//{node}[string-length() > 10000000]" for node in ("text()", "comment()", "@*"))

_NOT_HTML = re.compile(r"^\s*<\?xml[^>]*>|[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_END = re.compile(r"</(?:body|html)\s*>", re.I)
_FRAME = re.compile(r"\ufeff(?=\s*<)|<\?xml[^<>]*>|<!doctype[^<>]*>|</?(?:html|body)\b[^<>]*>", re.I)
_HEAD_START, _HEAD_END = re.compile(r"<head\b[^<>]*>", re.I), re.compile(r"</head\s*>", re.I)
_COMMENT_OR_CONTENT = re.compile(r"""<!--.*?(?:-->|$)|(<\w[^<>]*?\sclass\s*=\s*["']?[^<>"']*?\bocrx?_)""", re.S)
_SECOND_START = re.compile(r"</(?:body|html)\s*>|<(?:html|body)\b", re.I)


def parse_hocr(data: bytes, name: str) -> tuple[Element, bool]:
    """The root element, and whether the file is XML."""
    try:
        return parse_xml(data, name, keep_blanks=True), True
    except ProfilerError:
        text = decode_verbatim(data, name)
        if "<!ENTITY" in text:
            raise
    text = _as_one_document(text, name)
    xhtml = _parse_xhtml(text, name)
    root = _parse_html(text, name) if xhtml is None else xhtml
    written, parsed = (_content_count(markup) for markup in (text, etree.tostring(root, encoding="unicode")))
    if parsed < written:
        raise ProfilerError(f"{name}: its markup is so damaged that {written - parsed} hOCR elements would be lost")
    return root, xhtml is not None


def _content_count(markup: str) -> int:
    return sum(map(bool, _COMMENT_OR_CONTENT.findall(markup)))


def _as_one_document(text: str, name: str) -> str:
    """Move what follows the first end of the body into that body. A parser would drop it without a word."""
    body = next((found for found in _COMMENT_OR_CONTENT.finditer(text) if found[1]), None)
    seam = body and _SECOND_START.search(text, body.start())
    if not seam or not _FRAME.sub("", text[seam.start() :]).strip():
        return text
    first, rest = text[: seam.start()], text[seam.start() :]
    tail = _END.split(rest)[-1]
    if _SECOND_START.search(tail) or (_content_count(tail) and not tail.rstrip().lower().endswith("</div>")):
        raise ProfilerError(f"{name}: the file is cut off before the end of its body")
    content, *documents = _HEAD_START.split(rest)
    for document in documents:
        head, *after = _HEAD_END.split(document, maxsplit=1)
        content += after[0] if after else head
        if after and (end := _HEAD_END.search(first)):
            # The later files' metadata stays too, as far as it says anything new.
            added = [tag for tag in re.findall(r"<meta\b[^<>]*>", head, re.I) if tag not in first[: end.start()]]
            first = first[: end.start()] + "".join(added) + first[end.start() :]
    return f"{first}{_FRAME.sub('', content)}</body></html>\n"


def _parse_xhtml(text: str, name: str) -> Element | None:
    """XHTML may use HTML's entities, as hOCR asks for `&nbsp;` and `&shy;`, which only its DTD defines."""

    def by_number(entity: re.Match[str]) -> str:
        return "".join(f"&#{ord(sign)};" for sign in html5.get(entity[1], "")) or entity[0]

    if "http://www.w3.org/1999/xhtml" not in text:
        return None
    try:
        return parse_xml(re.sub(r"&(\w+;)", by_number, _NOT_HTML.sub("", text)).encode(), name, keep_blanks=True)
    except ProfilerError:
        return None


def _parse_html(text: str, name: str) -> Element:
    """An HTML parser accepts anything, so damage is looked for here."""
    if not re.search(r"</(html|body)\s*>", text, re.I):
        raise ProfilerError(f"{name}: the file is cut off before the end of its body")
    # Without huge_tree, libxml2 stops at 10 MB of long nodes taken together, and drops the rest of the page.
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, default_doctype=False, huge_tree=True)  # type: ignore[call-arg]
    root = etree.fromstring(_NOT_HTML.sub("", text).encode(), parser)
    if root is None:
        raise ProfilerError(f"{name}: HTML without any element")
    _check_limits(root, name)
    for entry in parser.error_log.filter_from_fatals():  # type: ignore[attr-defined]
        raise ProfilerError(f"{name}: its HTML can't be read past line {entry.line}: {entry.message.strip()}")
    return root


def _check_limits(root: Element, name: str) -> None:
    """Hold HTML to the limits that the XML parser has, so that a page is treated alike in every format."""
    if root.xpath("boolean(" + "/*" * (MAX_DEPTH + 1) + ")"):
        raise ProfilerError(f"{name}: nested deeper than the limit of {MAX_DEPTH} elements")
    if root.xpath(_HAS_LONG_NODE):
        raise ProfilerError(f"{name}: a text, comment or attribute is longer than the limit of 10 MB")
