"""ALTO's SP, which is optional: what its absence means, and how a file writes it."""

from ...book.tokens import Box
from ..xmlfile import Element, Ids, new_element
from .elements import box_of, content

_LETTER_GAP = 0.2
"""A word's letters stand closer than this share of its height, and hardly any two words do."""


def continues_word(left: Element, right: Element) -> bool:
    """Whether two Strings with no SP between them are one word, which ABBYY parts where the style changes."""
    one, other = box_of(left), box_of(right)
    if not (one and other and content(left)[-1:].isalpha() and content(right)[:1].isalpha()):
        return False
    return one[0] < other[0] <= one[2] + _LETTER_GAP * min(one[3] - one[1], other[3] - other[1])


class Spaces:
    """Makes an SP like those that the file has."""

    def __init__(self, root: Element, ids: Ids) -> None:
        self._ids, self._model = ids, next(root.iter("{*}SP"), None)
        lines = root.iter("{*}TextLine")
        # In a file that does without, a line's only SP would say that its other words have no space between them.
        self._does_without = self._model is None and any(len(line.findall("{*}String")) > 1 for line in lines)

    def put_between(self, left: Element, right: Element) -> None:
        if self._does_without:
            return
        space = new_element(left, "SP")
        if self._model is not None:
            if name := self._model.get("ID"):
                space.set("ID", self._ids.after(name, "_2"))
            gap = _gap(box_of(left), box_of(right))
            space.attrib.update([(key, str(value)) for key, value in gap.items() if key in self._model.attrib])
        left.addnext(space)


def _gap(left: Box | None, right: Box | None) -> dict[str, int]:
    if not (left and right):
        return {}
    return {"HPOS": left[2], "VPOS": left[1], "WIDTH": max(right[0] - left[2], 0), "HEIGHT": left[3] - left[1]}
