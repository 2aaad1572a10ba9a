"""The order in which a PAGE file's regions and lines are read."""

import re
from collections.abc import Iterator

from ..tokenise import is_aside
from ..xmlfile import Element, local_name, number
from .elements import LINE, PC, REGION, children

_STRUCTURE = re.compile(r"structure\s*\{[^}]*?type:\s*([\w-]+)")  # Transkribus keeps the type here


def text_regions(page: Element) -> list[Element]:
    """All text regions, nested ones too, in reading order.

    A region that the reading order leaves out follows the one before it in the file.
    """
    rank: dict[str, int] = {}
    for order in page.iterchildren(PC + "ReadingOrder"):
        for region_id in _references(order):
            rank.setdefault(region_id, len(rank))
    placed = []
    current = -1
    for region in _regions(page):
        current = rank.get(region.get("id", ""), current)
        if region.tag == REGION:
            placed.append((current, region))
    return [region for _, region in sorted(placed, key=lambda entry: entry[0])]


def text_lines(region: Element) -> list[Element]:
    """The region's own lines: by `index` if all have one."""
    lines = children(region, LINE)
    indexes = {line: index for line in lines if (index := number(line.get("index"))) is not None}
    return sorted(lines, key=indexes.__getitem__) if len(indexes) == len(lines) else lines


def _regions(parent: Element) -> Iterator[Element]:
    for child in parent:
        if local_name(child).endswith("Region"):
            yield child
            yield from _regions(child)


def _references(group: Element) -> Iterator[str]:
    members = [child for child in group if "Group" in local_name(child) or "RegionRef" in local_name(child)]
    for member in sorted(members, key=lambda child: number(child.get("index")) or 0):
        if region_id := member.get("regionRef"):
            yield region_id
        yield from _references(member)


def is_running(region: Element) -> bool:
    """Whether the region belongs to the running text, as does a drop capital or a table's cell."""
    for element in (region, *region.iterancestors(REGION)):
        structure = _STRUCTURE.search(element.get("custom", ""))
        kinds = (element.get("type", ""), structure[1] if structure else "")
        if any(map(is_aside, kinds)):
            return False
    return True
