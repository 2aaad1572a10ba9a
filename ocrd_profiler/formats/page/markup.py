"""Make many elements at once from their markup, which is three times as fast as one by one."""

import re
from collections.abc import Iterable

from lxml import etree

from ..xmlfile import Element
from .elements import NAMESPACE

_SPECIAL = re.compile(r'[&<>"\t\n\r]')


def escaped(text: str) -> str:
    """Escape text for the content of an element, or for an attribute between double quotes."""
    return text if text.isalpha() else _SPECIAL.sub(_reference, text)


def _reference(sign: re.Match[str]) -> str:
    return f"&#{ord(sign[0])};"


def from_markup(parts: Iterable[str]) -> list[Element]:
    """One PAGE element from each part, yet to be put in its place."""
    return list(etree.fromstring(f'<all xmlns="{NAMESPACE}">{"".join(parts)}</all>'))
