"""The properties that list a value for each character, on a line, a word or any part of one."""

from collections.abc import Iterable, Sequence
from itertools import chain

from ...book.tokens import union
from ..changes import differences, followed, unspaced
from ..geometry import parse_box, share_out
from ..xmlfile import Element, number
from .elements import LINES, format_bbox, has_class, properties, set_properties
from .text import text_of

_WIDTHS = {"x_bboxes": 4, "x_confs": 1, "x_conf": 1}
"""How many numbers a character has. The last is Tesseract's."""
_LISTS = (*_WIDTHS, "cuts", "nlp")


def snapshot(elements: Iterable[Element]) -> dict[Element, str]:
    """The text of those elements that have such lists, for `follow`."""
    return {element: _text(element) for element in elements if not properties(element).keys().isdisjoint(_LISTS)}


def follow(before: dict[Element, str], confidence: float) -> None:
    """Bring the lists into line with the elements' new text. One that can't follow is dropped."""
    for element, old in before.items():
        if (new := _text(element)) != old:
            lists = {name: _followed(element, name, old, new, confidence) for name in _WIDTHS}
            set_properties(element, **lists, nlp=None, **({} if is_one_for_one(old, new) else {"cuts": None}))


def is_one_for_one(old: str, new: str) -> bool:
    return all(change.end - change.start == len(change.text) for change in differences(old, new))


def join_lists(first: Element, words: Sequence[Element]) -> None:
    """Give the first of some words the lists of them all, before it takes in their text."""
    texts = {word: text for word in words if (text := unspaced(text_of(word)))}  # Kraken makes words of spaces
    lists = {name: [_values(word, name, text) for word, text in texts.items()] for name in _WIDTHS}
    joint = {name: None if None in values else _written(chain(*filter(None, values))) for name, values in lists.items()}
    set_properties(first, **joint, cuts=None, nlp=None)


def part_lists(left: Element, right: Element) -> None:
    """Share out the lists of an element that was cut in two. Both still have the whole."""
    cut = len(unspaced(text_of(left)))
    lists = {name: _values(left, name, unspaced(text_of(left) + text_of(right))) or [] for name in _WIDTHS}
    set_properties(left, **{name: _written(values[:cut]) for name, values in lists.items()}, cuts=None, nlp=None)
    set_properties(right, **{name: _written(values[cut:]) for name, values in lists.items()}, cuts=None, nlp=None)


def _text(element: Element) -> str:
    return " ".join(text_of(element).split())


def _values(element: Element, name: str, text: str) -> list[str] | None:
    """The property's value for each character of `text`, if it has just as many."""
    fields, width = properties(element).get(name, "").split(), _WIDTHS[name]
    if len(fields) != width * len(text):
        return None
    return [" ".join(fields[start : start + width]) for start in range(0, len(fields), width)]


def _written(values: Iterable[str]) -> str | None:
    return " ".join(values) or None


def _followed(element: Element, name: str, old: str, new: str, confidence: float) -> str | None:
    # Engines differ on whether a space has a value.
    counts_spaces = _values(element, name, old) is not None and (" " in old or has_class(element, LINES))
    old, new = (old, new) if counts_spaces else (unspaced(old), unspaced(new))
    values = _values(element, name, old)
    if not values:
        return None
    if name == "x_bboxes":
        return _written(_without_gaps(list(followed(old, new, values, _boxes)), values[0]))
    is_share = name == "x_confs" and len(values) > 1 and all((number(value) or 0) <= 1 for value in values)
    written = f"{confidence if is_share else 100 * confidence:.4g}"
    return _written(followed(old, new, values, lambda _, text: [written] * len(text)))


def _boxes(old: Sequence[str], text: str) -> Sequence[str]:
    if len(old) == len(text):
        return old
    box = union([parse_box(written) for written in old])
    return [format_bbox(part) or "" for part in share_out(box, [1] * len(text), gap=0)] if box else [""] * len(text)


def _without_gaps(boxes: list[str], first: str) -> list[str]:
    """A letter that the OCR missed gets a box without width, right after the letter before it."""
    edge, top, _, bottom = first.split()
    for place, box in enumerate(boxes):
        boxes[place] = box or f"{edge} {top} {edge} {bottom}"
        _, top, edge, bottom = boxes[place].split()
    return boxes
