"""Carry corrections of Words into the text of their lines and regions.

A line or region that does not read as its parts do was corrected on its own level, often by hand. It is left alone.
"""

import logging
from collections.abc import Iterator, Mapping, Sequence

from ...book.conventions import normalise
from ..changes import Change, applied, differences, shifted, word_changes
from ..tokenise import locate
from ..xmlfile import Element, local_name, parent_of
from .custom import move_tags
from .elements import EQUIV, LINE, PC, REGION, WORD, add_reading, children, text_of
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

    def restore(self, line: Element, text: str) -> None:
        """Take note of text for a line that has none, and must have no Word with text as yet."""
        self._spell_lines(parent_of(line))
        self._lines[line] = "", [Change(0, 0, text)]

    def write(self, name: str, probabilities: Mapping[Element, float]) -> None:
        """Write the new text of regions, and of lines with their probability. `name` stands for the file in the log."""
        for region in dict.fromkeys(region for line in self._lines for region in line.iterancestors(REGION)):
            self._write_region(region)
        for line, (whole, changes) in self._lines.items():
            move_tags(line, whole, changes)
            if changes and (text_of(line).strip() or not whole):
                write_text(line, applied(whole, changes), probabilities.get(line))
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
        whole, direct = text_of(region), children(region, LINE)
        was_unread = direct and region.find(EQUIV) is not None and not any(map(self._text, direct))
        if not whole.strip() and not was_unread:
            return
        for lines in (text_lines(region), direct, _all_lines(region)):
            filled = {line: text for line in lines if (text := self._text(line).strip())}
            if (spans := locate(whole, list(filled.values()))) is not None:
                if changes := list(self._region_changes(whole, lines, dict(zip(filled, spans, strict=True)))):
                    move_tags(region, whole, changes)
                    write_text(region, applied(whole, changes))
                return
        self._left_alone.append(region)

    def _region_changes(self, whole: str, lines: Sequence[Element], spans: Mapping[Element, range]) -> Iterator[Change]:
        """Yield the changes to a region's text, in which the lines that had text have these spans."""
        start, rows = 0, list[str]()
        for line in (*lines, None):
            if line is not None and line not in spans:
                rows.append(applied(*self._lines[line]) if line in self._lines else "")
                continue
            end = len(whole) if line is None else spans[line].start
            if any(rows):
                yield _restored_rows(whole, range(start, end), rows)
            if line is not None:
                yield from self._in(whole, spans[line], line) if line in self._lines else ()
                start, rows = spans[line].stop, []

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


def _restored_rows(whole: str, gap: range, rows: Sequence[str]) -> Change:
    """Fill the white space between two lines of a region's text with the lines that had none, some now restored."""
    before, after = [""] * (gap.start > 0), [""] * (gap.stop < len(whole))
    space = whole[gap.start : gap.stop]
    if before and after and space.count("\n") <= len(rows):  # this file leaves empty lines out
        return Change(gap.start, gap.stop, space.join(["", *filter(None, rows), ""]))
    return Change(gap.start, gap.stop, "\n".join([*before, *rows, *after]))
