"""Read the running text of a PAGE file, in any version."""

from lxml import etree

from .plain_text import join_broken_words

_NOT_TEXT = frozenset({"page-number", "header", "footer", "catch-word", "signature-mark", "marginalia"})


def page_text(content: bytes) -> str:
    """A line for each text region, in reading order. Running heads, catchwords and the like are left out."""
    root = etree.fromstring(content, etree.XMLParser(resolve_entities=False))
    order = {entry.get("regionRef"): int(entry.get("index", 0)) for entry in root.iter("{*}RegionRefIndexed")}
    regions = sorted(root.iter("{*}TextRegion"), key=lambda region: order.get(region.get("id"), len(order)))
    texts = (join_broken_words(_lines(region)) for region in regions if region.get("type") not in _NOT_TEXT)
    return "\n".join(filter(None, texts))


def _lines(region: etree._Element) -> list[str]:
    own = _unicode(region)
    return own.splitlines() if own.strip() else [_unicode(line) for line in region.iterfind("{*}TextLine")]


def _unicode(element: etree._Element) -> str:
    return element.findtext("{*}TextEquiv/{*}Unicode") or ""
