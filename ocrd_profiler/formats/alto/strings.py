"""Apply a correction to ALTO's Strings, and to their glyphs and character confidences."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise

from ...book.conventions import HYPHENS
from ...book.tokens import Box, union
from ..changes import Value, followed, unspaced
from ..geometry import along, corners, parse_outline, share_out
from ..rewrites import Rewrite
from ..xmlfile import Element, Ids, attributes, detach, is_serial, local_name, new_element, parent_of, set_or_remove
from .elements import LEAST_SURE, box_of, content, line_segment, set_box, set_tags, tags_of
from .hyphens import FIRST, AltoLine, HyphenStyle, hyp_after, implied_hyphen, undivide
from .marks import ESTIMATED, earlier_correction, engine_rating, ocr_reading, record_correction, write_note
from .order import ReadingOrder
from .spaces import Spaces

_SUBSTITUTION = ("SUBS_TYPE", "SUBS_CONTENT")


@dataclass
class Corrector:
    ids: Ids
    order: ReadingOrder
    style: HyphenStyle
    has_tags: bool
    spaces: Spaces
    read_confidence: Callable[[str | None], float | None]

    def only_string(self, line: Element) -> Element:
        """The String that is to hold the text or the candidates of a line that the OCR left empty."""
        string = line.find("{*}String")
        if string is None:
            string = new_element(line, "String", {"CONTENT": ""})
            if line_id := line.get("ID"):
                model = next(line.getroottree().iterfind(".//{*}String[@ID]"), string).get("ID", "")
                string.set("ID", self.ids.after(model, "") if is_serial(model) else self.ids.new(f"{line_id}_w1"))
            set_box(string, box_of(line))
            line.insert(len(line.findall("{*}Shape")), string)
        return string

    def rewrite(self, line: AltoLine, old: list[Element], rewrite: Rewrite) -> list[Element]:
        """Replace the old Strings, and return the new ones."""
        line.is_corrected = True
        read = " ".join(filter(None, map(_first_read, old)))
        texts = self._without_hyphen(line, old[-1], [word.text for word in rewrite.words] or [""], rewrite.read)
        # A line must keep one String, even if all of it is noise.
        if not rewrite.words and len(line.element.findall("{*}String")) > len(old):
            self._remove(old)
            return []
        rating = min(filter(None, map(engine_rating, old)), key=lambda wc: self.read_confidence(wc) or 0, default=None)
        confidence = rewrite.correction.confidence
        glyphs, digits = self._glyphs(old, texts), _confidences(old, texts, confidence)
        keeps_shape = len(old) == len(texts) == 1 and rewrite.boxes in ((), (box_of(old[0]),))
        new = old if keeps_shape else self._reshape(old, texts, glyphs, rewrite.boxes, rewrite.is_reread)
        for place, (string, text) in enumerate(zip(new, texts, strict=True)):
            _fill(string, text, glyphs[place], digits[place])
            note = rewrite.words[place].note if rewrite.words else None
            write_note(string, note, self.has_tags, HYPHENS if implied_hyphen(string) else "")
            record_correction(string, read, confidence, rating)
        return new

    def part(self, string: Element) -> list[Element]:
        """Replace a String that holds several words by one for each, with estimated boxes, and return those."""
        texts, line, box = content(string).split(), parent_of(string), box_of(string)
        outline = corners(box) if box else []
        if len(line.findall("{*}String")) == 1:  # the line's polygon may be skewed
            outline = parse_outline(line_segment(line).points) or outline
        boxes = along(outline, list(map(len, texts))) if outline else []
        glyphs, digits = self._glyphs([string], texts), _confidences([string], texts, 1)
        new = self._reshape([string], texts, glyphs, boxes, is_reread=False)
        for word, text, word_glyphs, word_digits in zip(new, texts, glyphs, digits, strict=True):
            _fill(word, text, word_glyphs, word_digits)
        return new

    def _without_hyphen(self, line: AltoLine, last: Element, texts: list[str], read: str) -> list[str]:
        """The new CONTENT values. A hyphen at the end is added, changed or removed where the file keeps it."""
        stem, sign, implied = texts[-1].rstrip(HYPHENS), texts[-1][-1:], implied_hyphen(last)
        had_hyphen = read.endswith(tuple(HYPHENS))
        if stem == texts[-1]:
            if had_hyphen:
                undivide(last)
        elif implied:
            if sign != implied and (hyp := hyp_after(last)) is not None:
                hyp.set("CONTENT", sign)
            return [*texts[:-1], stem]
        elif stem.strip() and last is line.end(FIRST) and not had_hyphen:
            line.has_new_hyphen = self.style.has_whole
            if self._add_hyp(last, sign) and not self.style.in_content:
                return [*texts[:-1], stem]
        return texts

    def _add_hyp(self, last: Element, sign: str) -> bool:
        """Add the HYP for a restored hyphen, and say whether it was added. `update_wholes` does the rest.

        HYP must end its line, so before an empty String the hyphen stays in CONTENT.
        """
        if self.style.hyp is None or next(last.itersiblings("{*}String", "{*}HYP"), None) is not None:
            return False
        spaces = list(last.itersiblings("{*}SP"))  # no space parts a word from its hyphen
        self.order.replace(spaces, [])
        for space in spaces:
            detach(space)
        last.addnext(new_element(last, "HYP", {"CONTENT": self.style.hyp or sign}))
        return True

    def remove_empty(self, line: Element) -> None:
        """Remove the Strings without text. If that is all of them, the line goes, since it must have one."""
        strings = line.findall("{*}String")
        if not any(map(content, strings)):
            self.order.replace(list(line.iter("*")), [])
            detach(line)
            return
        for string in (string for string in strings if not content(string)):
            before, after = _neighbour(string, preceding=True), _neighbour(string, preceding=False)
            self._remove([string])
            if before is None or after is None:
                continue
            if string.get("CONTENT") and local_name(before) == local_name(after) == "String":  # it held a space
                self.spaces.put_between(before, after)

    def _remove(self, strings: Sequence[Element]) -> None:
        """Remove noise, and one space if it stood between two, or at an end of the line."""
        before, after = (_neighbour(strings[0], preceding=True), _neighbour(strings[-1], preceding=False))
        self.order.replace([part for string in strings for part in string.iter("*")], [])
        _detach_row(strings[0], strings[-1])
        if "String" not in (local_name(other) for other in (before, after) if other is not None):
            for space in [other for other in (before, after) if other is not None][:1]:
                detach(space)

    def _reshape(
        self, old: list[Element], texts: list[str], glyphs: list[list[Element]], boxes: Sequence[Box], is_reread: bool
    ) -> list[Element]:
        """Make as many Strings as there are texts. They get the `boxes`, or else share the box of the old ones."""
        old_boxes = [box_of(string) for string in old if content(string)]
        first, last, box = old[0], old[-1], union([box_of(string) for string in old])
        is_divided = last.get("SUBS_TYPE") == FIRST
        ending = {key: str(last.attrib.pop(key)) for key in _SUBSTITUTION if is_divided and key in last.attrib}
        first.extend(other for string in old[1:] for other in _alternatives(string))
        set_tags(first, [tag for string in old for tag in tags_of(string)])
        if last is not first:
            _detach_row(next(first.itersiblings()), last)
        shared = {key: value for key, value in attributes(first).items() if key not in _SUBSTITUTION}
        new = [first]
        for count in range(2, len(texts) + 1):
            string = new_element(first, "String", shared)
            if "ID" in shared:
                string.set("ID", self.ids.after(shared["ID"], f"_{count}"))
            new[-1].addnext(string)
            new.append(string)
        new[-1].attrib.update(list(ending.items()))
        self.order.replace(old, new)
        guesses = share_out(box, list(map(len, texts)), gap=0) if box and len(new) > 1 else [box] * len(new)
        for string, string_glyphs, guess in zip(new, glyphs, boxes or guesses, strict=True):
            if boxes and (is_reread or guess in old_boxes):
                measured = guess if guess in old_boxes else None
            else:
                measured = union([box_of(glyph) for glyph in string_glyphs]) if len(new) > 1 or boxes else box
            set_box(string, measured or guess)
            if guess and not measured and self.has_tags:
                set_tags(string, [*tags_of(string), ESTIMATED])
        for left, right in pairwise(new):
            self.spaces.put_between(left, right)
        return new

    def _glyphs(self, old: list[Element], texts: list[str]) -> list[list[Element]]:
        """Each new String's glyphs, out of the file. A Glyph holds one character, so they change in number too."""
        by_string = [string.findall("{*}Glyph") for string in old]
        before, texts, glyphs = _counted(old, texts, by_string)
        if not glyphs or [glyph.get("CONTENT") for glyph in glyphs] != list(before):
            before, texts, glyphs = "", [""] * len(texts), []
        new = list(followed(before, "".join(texts), glyphs, lambda wrong, text: self._respell(wrong, text, old[0])))
        for glyph in chain(*by_string):
            detach(glyph)
        self.order.replace(list(set(chain(*by_string)) - set(new)), [])
        dealt = iter(new)
        return [list(islice(dealt, len(text))) for text in texts]

    def _respell(self, old: Sequence[Element], text: str, string: Element) -> list[Element]:
        """The glyphs for letters that change. One for one, the engine's letter stays as a Variant."""
        new = [*old[: len(text)], *(new_element(string, "Glyph") for _ in text[len(old) :])]
        box = union([box_of(glyph) for glyph in old])
        boxes = share_out(box, [1] * len(text), gap=0) if box else [None] * len(text)
        for glyph, letter, part in zip(new, text, boxes, strict=True):
            if len(old) != len(new):
                glyph[:] = []
                set_box(glyph, part)
            elif letter == glyph.get("CONTENT"):
                continue
            else:
                was = {"CONTENT": glyph.get("CONTENT"), "VC": glyph.get("GC")}
                variant = new_element(glyph, "Variant", {key: value for key, value in was.items() if value})
                glyph.insert(len(glyph.findall("{*}Shape")), variant)
            glyph.set("CONTENT", letter)
            glyph.attrib.pop("GC", "")
        return new


def _fill(string: Element, text: str, glyphs: Sequence[Element], digits: str) -> None:
    string.set("CONTENT", text)
    string.extend(glyphs)
    set_or_remove(string, "CC", digits)


def _first_read(string: Element) -> str:
    earlier = earlier_correction(string)
    return earlier.read if earlier else string.get("CONTENT", "")


def _alternatives(string: Element) -> list[Element]:
    return [other for other in string.findall("{*}ALTERNATIVE") if other is not ocr_reading(string)]


def _counted(
    old: list[Element], texts: list[str], lists: Sequence[Sequence[Value]]
) -> tuple[str, list[str], list[Value]]:
    """The old and new characters that have a glyph or confidence, and those values. Spaces may have none."""
    if len(old) == len(texts) == 1 and len(content(old[0])) == len(lists[0]):
        return content(old[0]), texts, list(lists[0])
    values: list[Value] = []
    for text, string_values in zip(map(content, old), lists, strict=True):
        has_spaces = len(string_values) == len(text)
        values += [value for place, value in enumerate(string_values) if not (has_spaces and text[place].isspace())]
    return unspaced("".join(map(content, old))), [unspaced(text) for text in texts], values


def _confidences(old: list[Element], texts: list[str], confidence: float) -> list[str]:
    """Each new String's CC, which is a digit for each character, with or without spaces between them."""
    lists = [string.get("CC", "") for string in old]
    before, texts, digits = _counted(old, texts, [unspaced(listed) for listed in lists])
    if not "".join(digits).isdigit() or len(digits) != len(before):
        return [""] * len(texts)
    doubt = str(round(LEAST_SURE * (1 - confidence)))
    new = followed(before, "".join(texts), digits, lambda _, text: doubt * len(text))
    return [(" " if " " in "".join(lists) else "").join(islice(new, len(text))) for text in texts]


def _neighbour(string: Element, preceding: bool) -> Element | None:
    return next(string.itersiblings("{*}String", "{*}SP", preceding=preceding), None)


def _detach_row(first: Element, last: Element) -> None:
    line = parent_of(first)
    del line[line.index(first) : line.index(last) + 1]
