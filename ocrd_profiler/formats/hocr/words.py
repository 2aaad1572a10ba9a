"""Give a word element to text that has none, as OCRopus writes it. The markup in and around the words stays."""

import re
from collections.abc import Set
from dataclasses import dataclass, field

from ..geometry import share_out
from ..xmlfile import Element, Ids, local_name, new_element
from .elements import WORDS, box_of, find, format_bbox, has_class, letters_box, set_properties
from .text import TextRun, remove_keeping_tail, runs, text_of

_NOT_TEXT = ("img", "svg", "math", "object")


def make_words(line: Element, ids: Ids) -> None:
    if not (line.text or "").strip() and all(has_class(c, WORDS) and not (c.tail or "").strip() for c in line):
        return
    has_words = any(has_class(part, WORDS) for part in line.iterdescendants("*"))
    wrapper = _Wrapper(set(runs(line)))
    wrapper.wrap(line)
    box, words = None if has_words else box_of(line), wrapper.words
    guesses = share_out(box, [len(text_of(word)) for word in words]) if box else []
    for place, (word, continues) in enumerate(words.items()):
        word.set("id", ids.new(f"{line.get('id', 'line')}_w{place + 1}"))
        word_box = letters_box(word) or (guesses[place] if guesses else None)
        set_properties(word, bbox=format_bbox(word_box), x_estimated="1", x_continued="1" if continues else None)


@dataclass
class _Wrapper:
    """A word can't enclose an element that goes on past it, so `<em>der Wirth</em>,` needs one for the comma."""

    read: Set[TextRun]
    words: dict[Element, bool] = field(default_factory=dict)
    """The new words, and whether each continues the one before it."""
    in_word: bool = False

    def wrap(self, parent: Element) -> None:
        content = self._content(parent)
        if not any(text.strip() for _, text in content):
            self.in_word &= not any(text for _, text in content)
            return
        parent.text, parent[:] = None, []
        word: list[str | Element] = []
        silent: list[str | Element] = []  # no part of the reading, and so outside a word unless that goes on
        for part, text in content:
            if not text:
                silent.append(part)
            elif text.split() == [text] and (isinstance(part, str) or not _has_word(part)):
                _append(parent, [] if word else silent)
                word, silent = [*word, *(silent if word else ()), part], []
            else:
                self._close(parent, word)
                _append(parent, [*silent, part])
                word, silent = [], []
                self._pass(part)
        self._close(parent, word)
        _append(parent, silent)

    def _pass(self, part: str | Element) -> None:
        if isinstance(part, str) or local_name(part) == "br":
            self.in_word = False
        elif has_class(part, WORDS):
            self.in_word = bool(text_of(part)[-1:].strip())
        else:
            self.wrap(part)

    def _close(self, parent: Element, content: list[str | Element]) -> None:
        if content:
            word = new_element(parent, "span", {"class": "ocrx_word"})
            parent.append(word)
            _append(word, content)
            self.words[word], self.in_word = self.in_word, True

    def _content(self, parent: Element) -> list[tuple[str | Element, str]]:
        """The parent's words, spaces and children, each with what it adds to the reading."""
        content = self._parts(TextRun(parent, False))
        for child in parent:
            inside = [run for part in child.iter() for run in (TextRun(part, False), TextRun(part, True))]
            text = "".join(run.written for run in inside if run in self.read and run != TextRun(child, True))
            content += [(child, " " if local_name(child) == "br" else text), *self._parts(TextRun(child, True))]
        return content

    def _parts(self, run: TextRun) -> list[tuple[str | Element, str]]:
        return [(part, part if run in self.read else "") for part in re.findall(r"\s+|\S+", run.written)]


def _has_word(element: Element) -> bool:
    return any(has_class(part, WORDS) or local_name(part) == "br" for part in element.iter("*"))


def _append(parent: Element, content: list[str | Element]) -> None:
    for part in content:
        if isinstance(part, str):
            append_text(parent, part)
        else:
            part.tail = None
            parent.append(part)


def append_text(parent: Element, text: str) -> None:
    last = next(parent.iterchildren(reversed=True), None)
    if last is None:
        parent.text = (parent.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def remove_empty_words(root: Element) -> None:
    """Remove the words without text, on which readers of hOCR may fail. A space that one held stays.

    So does an engine's word that holds something else, such as a picture or a formula.
    """
    for word in list(find(root, WORDS)):
        if (text := text_of(word)).strip():
            continue
        if word.get("data-ocr") or not any(local_name(part) in _NOT_TEXT for part in word.iter("*")):
            word.tail = word.tail or text
            remove_keeping_tail(word)


def only_word(line: Element, ids: Ids) -> Element:
    """The word that is to hold the text or the candidates of a line that the OCR left empty."""
    word = next(find(line, WORDS), None)
    if word is None:
        word = new_element(line, "span", {"class": "ocrx_word", "id": ids.new(f"{line.get('id', 'line')}_w1")})
        set_properties(word, bbox=format_bbox(box_of(line)), x_estimated="1")
        line.append(word)
    return word
