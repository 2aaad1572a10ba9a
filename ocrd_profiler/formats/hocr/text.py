"""The first reading of an element, and where in its markup each letter stands."""

from collections.abc import Iterator
from typing import NamedTuple

from ..tokenise import LOWER, RAISE
from ..xmlfile import Element, local_name, parent_of
from .elements import LETTERS, WORDS, has_class

_UNREAD = ("", "del", "math", "script", "style")  # "" is a comment
_CHOICES = LETTERS | {"ocr_symbol", "ocr_glyph"}


class TextRun(NamedTuple):
    """Text between two tags: the start of `element`, or its tail."""

    element: Element
    is_tail: bool

    @property
    def holder(self) -> Element:
        return parent_of(self.element) if self.is_tail else self.element

    @property
    def written(self) -> str:
        return (self.element.tail if self.is_tail else self.element.text) or ""

    @property
    def is_raised(self) -> bool:
        return any(local_name(part) == "sup" for part in (self.holder, *self.holder.iterancestors()))

    @property
    def text(self) -> str:
        """The run's text, in which digits inside `sup` are superscripts."""
        raised = self.written.translate(RAISE)
        return raised if raised != self.written and self.is_raised else self.written

    def write(self, text: str) -> None:
        if self.text != self.written:
            text = text.translate(LOWER)
        setattr(self.element, "tail" if self.is_tail else "text", text or None)


def text_of(element: Element) -> str:
    if not len(element):
        text = element.text or ""
        return text if text.isalpha() else TextRun(element, False).text
    return "".join(run.text for run in runs(element))


def runs(element: Element) -> list[TextRun]:
    """The runs of the first reading: without rejected alternatives, listed choices, and the layout of the markup."""
    found = [run for run in _runs(element) if run.written]
    letters = [run for run in found if _is_letter(run)]
    # Where each letter has an element, a printed space has one too.
    if letters and (has_class(element, WORDS) or any(run.written == " " for run in letters)):
        return [run for run in found if run.written.strip() or _is_letter(run)]
    return found


def _is_letter(run: TextRun) -> bool:
    return has_class(run.holder, LETTERS) and not len(run.holder)


def _runs(element: Element) -> Iterator[TextRun]:
    counts = not has_class(element, {"alternatives"})
    if counts or (element.text or "").strip():
        yield TextRun(element, False)
    for child in element:
        if local_name(child) not in _UNREAD and not is_choices(child):
            yield from _runs(child)
        if counts or (child.tail or "").strip():
            yield TextRun(child, True)


def is_choices(element: Element) -> bool:
    """Whether this is one of the lists that Tesseract writes with `lstm_choice_mode`, which may be empty."""
    if not has_class(element, _CHOICES):
        return False
    if element.get("id", "").startswith(("lstm_choices_", "timestep")):
        return True
    inner = [part for part in element.iterdescendants("*") if not len(part)]
    return bool(inner) and all(has_class(part, _CHOICES) and _is_choice(part.get("title", "")) for part in inner)


def _is_choice(title: str) -> bool:
    return title.startswith("x_confs") and "bbox" not in title


def remove_keeping_tail(element: Element) -> None:
    """Remove an element, but not the text after it."""
    if (parent := element.getparent()) is not None:
        before = element.getprevious()
        if before is None:
            parent.text = (parent.text or "") + (element.tail or "")
        else:
            before.tail = (before.tail or "") + (element.tail or "")
        parent.remove(element)
