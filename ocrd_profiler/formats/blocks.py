"""Which region or paragraph each line belongs to, and what the file says that it is. Only the exports ask."""

import re
from enum import Enum
from typing import Any, NamedTuple

from .tokenise import PageText
from .xmlfile import Element, local_name


class Role(Enum):
    BODY = "body"
    HEADING = "heading"
    DROP_CAPITAL = "drop capital"
    FOOTNOTE = "footnote"
    MARGIN_NOTE = "margin note"
    RUNNING_HEAD = "running head"
    FOOTER = "footer"
    PAGE_NUMBER = "page number"
    CATCHWORD = "catchword"
    SIGNATURE = "signature"


class Block(NamedTuple):
    number: int
    role: Role = Role.BODY


Blocks = dict[int, Block]
"""By `Token.line`."""

# The names of PAGE, ALTO, hOCR and SegmOnto.
_NAMES = {
    Role.HEADING: "heading headingline ocr_title",
    Role.DROP_CAPITAL: "drop-capital dropcapitalzone",
    Role.FOOTNOTE: "footnote footnote-continued",
    Role.MARGIN_NOTE: "marginalia leftmargin rightmargin margintextzone",
    Role.RUNNING_HEAD: "header topmargin runningtitlezone",
    Role.FOOTER: "footer bottommargin ocr_footer",
    Role.PAGE_NUMBER: "page-number ocr_pageno numberingzone",
    Role.CATCHWORD: "catch-word",
    Role.SIGNATURE: "signature-mark quiremarkszone",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}
_BLOCKS = {"textregion", "textblock", "ocr_par", "ocr_carea"}
_STRUCTURE = re.compile(r"structure\s*\{[^}]*?type:\s*([\w-]+)")  # Transkribus keeps the type here


def read_blocks(page_text: PageText[Any]) -> Blocks:
    """The nodes of `page_text` are elements of PAGE, ALTO or hOCR."""
    blocks: Blocks = {}
    numbers: dict[Element | None, int] = {}
    labels: dict[str, str] | None = None
    for token, span in zip(page_text.tokens, page_text.spans, strict=True):
        if token.line not in blocks:
            node: Element = page_text.elements[span[0].element].node
            if labels is None:
                tags = node.getroottree().getroot().iterfind("{*}Tags/*")
                labels = {tag.get("ID", ""): tag.get("LABEL", "") for tag in tags}
            around = [(part, _names(part, labels)) for part in node.iterancestors()]
            block = next((part for part, names in around if _BLOCKS.intersection(names)), None)
            role = next((_ROLES[name] for _, names in around for name in names if name in _ROLES), Role.BODY)
            blocks[token.line] = Block(numbers.setdefault(block, len(numbers)), role)
    return blocks


def _names(element: Element, labels: dict[str, str]) -> list[str]:
    names = [local_name(element), element.get("type", ""), element.get("TYPE", ""), *element.get("class", "").split()]
    names += _STRUCTURE.findall(element.get("custom", ""))
    names += [labels.get(tag, "") for tag in element.get("TAGREFS", "").split()]
    return [name.partition(":")[0].strip().lower() for name in names]
