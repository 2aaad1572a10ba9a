"""The order in which an ALTO file's lines are read, and its references to the Strings that a correction changes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..xmlfile import Element, detach, local_name, set_or_remove


class ReadingOrder:
    """ALTO 4.3's ReadingOrder, which may name any block, line, String or Glyph. Without one, the blocks' IDNEXT."""

    def __init__(self, root: Element) -> None:
        self._entries: defaultdict[str, list[Element]] = defaultdict(list)
        for entry in root.iterfind("{*}ReadingOrder//*[@REF]"):
            for target in entry.get("REF", "").split():
                self._entries[target].append(entry)
        self._rank = {target: place for place, target in enumerate(self._entries or dict.fromkeys(_chained(root)))}

    def lines(self, page: Element) -> list[Element]:
        """A line goes by its own place, or by its first String's. Else it follows what comes before it in the file."""
        if not self._rank:
            return list(page.iter("{*}TextLine"))
        places, current = {}, -1
        for element in page.iter("{*}ComposedBlock", "{*}TextBlock", "{*}TextLine"):
            is_line = local_name(element) == "TextLine"
            named = (self._rank.get(part.get("ID", "")) for part in (element.iter("*") if is_line else [element]))
            current = next((place for place in named if place is not None), current)
            if is_line:
                places[element] = current
        return sorted(places, key=places.__getitem__)

    def replace(self, old: Sequence[Element], new: Sequence[Element]) -> None:
        """Name the new elements where the first of the old ones was named."""
        heirs = [target for element in new if (target := element.get("ID"))]
        gone = [target for element in old if (target := element.get("ID")) in self._entries and target]
        for entry in dict.fromkeys(entry for target in gone for entry in self._entries[target]):
            targets = []
            for target in entry.get("REF", "").split():
                targets += heirs if target == gone[0] else [] if target in gone else [target]
            set_or_remove(entry, "REF", " ".join(targets))
            if not targets:
                _prune(entry)


def _prune(entry: Element | None) -> None:
    """Remove an entry and the groups that it leaves empty, which the schema does not allow."""
    while entry is not None and entry.find("*") is None:
        parent = entry.getparent()
        detach(entry)
        entry = parent


def _chained(root: Element) -> Iterator[str]:
    following = {block.get("ID", ""): block.get("IDNEXT", "") for block in root.iterfind(".//*[@IDNEXT]")}
    continued = set(following.values())
    for block in [block for block in following if block not in continued]:
        while block:
            yield block
            block = following.pop(block, "")
