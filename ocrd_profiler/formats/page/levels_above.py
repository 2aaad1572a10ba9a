"""Carry corrections of Words into the text of their lines and regions.

A line or region that does not read as its parts do was corrected on its own level, often by hand. It is left alone.
"""

import logging
from collections.abc import Sequence

from ...book.conventions import normalise
from ..changes import Change, applied, differences, shifted, word_changes
from ..tokenise import locate
from ..xmlfile import Element, local_name, parent_of
from .custom import move_tags
from .elements import LINE, PC, REGION, WORD, add_reading, children, text_of
from .levels import locate_words
from .order import text_lines, text_regions
from .writer import write_text

log = logging.getLogger("ocrd.profiler")


class LevelsAbove:
    def __init__(self) -> None:
        self._lines: dict[Element, tuple[str, list[Change]]] = {}
        """The old text and the changes of each line that follows its Words."""
        self._left_alone: list[Element] = []

    def prepare(self, line: Element, replaced: Sequence[tuple[Sequence[Element], str]]) -> None:
        """Take note of new text for some of a line's Words, which must be unchanged as yet."""
        if not text_of(line).strip() and not all(text for _, text in replaced):
            self._spell_lines(parent_of(line))
        whole = self._text(line)
        words = {word: text for word in children(line, WORD) if (text := text_of(word).strip())}
        spans = locate_words(whole, list(words.values()))
        if spans is None:
            self._left_alone.append(line)
            return
        span_of = dict(zip(words, spans, strict=True))
        same_typing = all(whole[span.start : span.stop] == words[word] for word, span in span_of.items())
        new = [Change(span_of[old[0]].start, span_of[old[-1]].stop, text) for old, text in replaced]
        self._lines[line] = whole, word_changes(whole, new, str if same_typing else normalise)

    def write(self, name: str) -> None:
        """Write the new text of lines and regions. `name` stands for the file in the log."""
        for region in dict.fromkeys(region for line in self._lines for region in line.iterancestors(REGION)):
            self._write_region(region)
        for line, (whole, changes) in self._lines.items():
            _change(line, whole, changes)
        if self._left_alone:
            first, more = self._left_alone[0], len(self._left_alone) - 1
            log.warning(
                "%s: %s %s%s: the text differs from that of its parts, as after a correction by hand, so it is kept",
                *(name, local_name(first), first.get("id"), f" and {more} more" if more else ""),
            )

    def _text(self, line: Element) -> str:
        """The line's text before the corrections. Its Words spell it, if it has none."""
        if line in self._lines:
            return self._lines[line][0]
        text = text_of(line)
        return text if text.strip() else " ".join(text_of(word).strip() for word in children(line, WORD)).strip()

    def _spell_lines(self, region: Element) -> None:
        """Give text to every line without, since OCR-D holds a region against its lines once one of them has any."""
        for line in region.iterchildren(LINE):
            if not text_of(line).strip() and (text := self._text(line)):
                add_reading(line, text)

    def _write_region(self, region: Element) -> None:
        whole = text_of(region)
        if not whole.strip():
            return
        for lines in (text_lines(region), children(region, LINE), _all_lines(region)):
            filled = {line: text for line in lines if (text := self._text(line).strip())}
            if (spans := locate(whole, list(filled.values()))) is not None:
                changed = [(line, span) for line, span in zip(filled, spans, strict=True) if line in self._lines]
                _change(region, whole, [change for line, span in changed for change in self._in(whole, span, line)])
                return
        self._left_alone.append(region)

    def _in(self, whole: str, span: range, line: Element) -> list[Change]:
        """The line's changes, as changes to the region's text, in which it has this span."""
        old, changes = self._lines[line]
        if whole[span.start : span.stop] == old:
            return shifted(changes, span.start)
        new = applied(old, changes).strip()
        key = str if whole[span.start : span.stop] == old.strip() else normalise
        return shifted(differences(whole[span.start : span.stop], new, key), span.start)


def _all_lines(region: Element) -> list[Element]:
    """List the lines of a region and of those nested in it. The list is empty if none is nested."""
    inside = set(region.iter(REGION))
    if len(inside) == 1:
        return []
    page = next(region.iterancestors(PC + "Page"))
    return [line for inner in text_regions(page) if inner in inside for line in text_lines(inner)]


def _change(element: Element, whole: str, changes: Sequence[Change]) -> None:
    move_tags(element, whole, changes)
    if changes and text_of(element).strip():
        write_text(element, applied(whole, changes))
