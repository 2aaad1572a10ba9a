"""Other tools' tags in `@custom`. Transkribus marks names and styles by offset: `person {offset:4; length:6;}`."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate

from ..changes import Change, differences, moved
from ..tags import with_verdict
from ..xmlfile import Element

_TAG = re.compile(r"(?<![^\s}])([^\s{}]+)\s*\{[^{}]*\}\s*")
_OFFSET, _LENGTH, _INDEX = (
    re.compile(rf"({start}\s*:\s*)(\d{{1,9}})\b")
    for start in (r"[{;]\s*offset", r"[{;]\s*length", r"\breadingOrder\s*\{\s*index")
)


def superscript_spans(element: Element, text: str) -> list[range]:
    """The parts of the element's `text` that its tags mark as superscript."""
    tags = [tag[0] for tag in _TAG.finditer(element.get("custom", "")) if re.search(r"superscript\s*:\s*true", tag[0])]
    return [range(len(text)) if span is None else span for span in map(_span, tags)]


def move_tags(element: Element, text: str, changes: Sequence[Change]) -> None:
    """Let the element's tags cover the same print after these changes to its `text`."""
    if custom := element.get("custom"):
        element.set("custom", _with_spans(custom, lambda span: moved(span, text, changes)))


def word_tags(old: Sequence[tuple[str, str]], texts: Sequence[str]) -> list[str]:
    """The attributes of the Words with these texts, from the attribute and text of those that they replace."""
    read = " ".join(text for _, text in old if text)
    changes = differences(read, " ".join(texts))
    joint, start = "", 0
    for custom, text in old:
        shifted = _moved_from(with_verdict(custom, None), start, read, changes)
        joint = f"{joint} {_new_tags(shifted, joint)}".strip()
        start += len(text) + bool(text)
    if len(texts) == 1:
        return [joint]
    starts = accumulate((len(text) + 1 for text in texts), initial=0)
    return [_within(joint, range(start, start + len(text))) for start, text in zip(starts, texts, strict=False)]


def _moved_from(custom: str, start: int, text: str, changes: Sequence[Change]) -> str:
    return _with_spans(custom, lambda span: moved(range(span.start + start, span.stop + start), text, changes))


def _new_tags(custom: str, present: str) -> str:
    """Drop the tags on a whole Word that the Word has already, such as its place in the reading order."""
    names = {tag[1] for tag in _TAG.finditer(present) if not _OFFSET.search(tag[0])}
    return _TAG.sub(lambda tag: "" if tag[1] in names and not _OFFSET.search(tag[0]) else tag[0], custom)


def _within(custom: str, word: range) -> str:
    def clip(span: range) -> range | None:
        start, stop = max(span.start, word.start), min(span.stop, word.stop)
        return range(start - word.start, stop - word.start) if start < stop or (start == stop and not span) else None

    return _with_spans(custom, clip).strip()


def _with_spans(custom: str, place: Callable[[range], range | None]) -> str:
    """The attribute with a new span for each tag that has one. A tag that gets none is dropped."""

    def replace(tag: re.Match[str]) -> str:
        if (old := _span(tag[0])) is None:
            return tag[0]
        span = place(old)
        return "" if span is None else _with_number(_LENGTH, len(span), _with_number(_OFFSET, span.start, tag[0]))

    return _TAG.sub(replace, custom)


def _span(tag: str) -> range | None:
    offset, length = _OFFSET.search(tag), _LENGTH.search(tag)
    return None if offset is None else range(int(offset[2]), int(offset[2]) + (int(length[2]) if length else 0))


def _with_number(key: re.Pattern[str], number: int, text: str) -> str:
    return key.sub(rf"\g<1>{number}", text, count=1)


def renumber(words: Sequence[Element]) -> None:
    """Make room in the tags' reading order for the parts of a Word, which all begin with its index."""
    indexed = [(word, int(index[2])) for word in words if (index := _INDEX.search(word.get("custom", "")))]
    indexed.sort(key=lambda entry: entry[1])
    last = -1
    for word, number in indexed:
        last = max(number, last + 1)
        word.set("custom", _with_number(_INDEX, last, word.get("custom", "")))
