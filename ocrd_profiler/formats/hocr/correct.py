"""Apply a correction to hOCR's words. Each letter is changed where it stands, so the markup around it stays."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from ...book.tokens import Box, union
from ..changes import Change, Letters, differences, unspaced
from ..geometry import share_out
from ..rewrites import Rewrite
from ..xmlfile import Element, Ids, attributes, decimal, local_name, new_element, parent_of
from .elements import LETTERS, box_of, format_bbox, has_class, letters_box, properties, set_properties
from .letters import follow, is_one_for_one, join_lists, part_lists, snapshot
from .marks import engine_rating
from .text import TextRun, is_choices, remove_keeping_tail, runs, text_of
from .words import append_text


def rewrite_words(old: Sequence[Element], rewrite: Rewrite, ids: Ids) -> list[Element]:
    """The elements of the new words. Noise leaves one without text."""
    word, texts = old[0], [new.text for new in rewrite.words] or [""]
    read = " ".join(filter(None, (part.get("data-ocr", text_of(part).strip()) for part in old)))
    old_boxes, rating = [box_of(part) for part in old], engine_rating(old)
    box = union(old_boxes)
    if not is_one_for_one(rewrite.read, rewrite.text):
        for choices in [inner for part in old for inner in part.iterdescendants("*") if is_choices(inner)]:
            remove_keeping_tail(choices)  # they are listed letter by letter
    if len(old) > 1:
        _join(old)
    before = snapshot(word.iter("*"))
    _respell(word, texts[0] if len(texts) == 1 else "".join(texts))
    follow(before, rewrite.correction.confidence)
    _one_letter_each(word, before)
    word.set("data-ocr", read)
    set_properties(word, x_corrected=decimal(rewrite.correction.confidence), x_ocr_wconf=rating)
    if "x_wconf" in properties(word) and " " not in texts[0]:
        set_properties(word, x_wconf=str(round(100 * rewrite.correction.confidence)))
    new = _cut_into(word, texts, ids)
    if rewrite.boxes:
        for part, planned in zip(new, rewrite.boxes, strict=True):
            is_kept = bool(rewrite.read) and planned in old_boxes
            measured = None if is_kept or rewrite.is_reread else _measured_box(part)
            set_properties(part, bbox=format_bbox(measured or planned), poly=None)
            set_properties(part, **({} if is_kept or measured else {"x_estimated": "1"}))
    elif len(new) > 1:
        _share_box(new, texts, box, gap=0)
    elif len(old) > 1:
        set_properties(word, bbox=format_bbox(box), poly=None)
    return new


def part_words(word: Element, ids: Ids) -> list[Element]:
    """Replace an element that holds several words by one for each, and return those."""
    texts, box, before = text_of(word).split(), box_of(word), snapshot(word.iter("*"))
    _respell(word, "".join(texts))
    follow(before, 1)
    new = _cut_into(word, texts, ids)
    _share_box(new, texts, box, gap=1)
    return new


def _cut_into(word: Element, texts: Sequence[str], ids: Ids) -> list[Element]:
    new = [word]
    for count, text in enumerate(texts[:-1], 2):
        new.append(_cut(new[-1], len(text)))
        new[-1].set("id", ids.new(f"{word.get('id', 'word')}_{count}"))
    return new


def _share_box(words: Sequence[Element], texts: Sequence[str], box: Box | None, gap: int) -> None:
    guesses = share_out(box, list(map(len, texts)), gap) if box else [None] * len(words)
    for word, guess in zip(words, guesses, strict=True):
        measured = letters_box(word)
        set_properties(word, bbox=format_bbox(measured or guess), poly=None)
        set_properties(word, **({} if measured else {"x_estimated": "1"}))


def _measured_box(word: Element) -> Box | None:
    """The box around a word's letters, unless the OCR saw none of them, so that they have no width."""
    box = letters_box(word)
    return box if box and box[0] < box[2] else None


def _join(words: Sequence[Element]) -> None:
    """Move the content of all into the first, without the white space in and between them."""
    first = words[0]
    join_lists(first, words)
    for word in words:
        _strip(word)
    for before, word in zip(words, words[1:], strict=False):
        if not (before.tail or "").strip() and word.getprevious() is first:
            first.tail = None
        append_text(first, word.text or "")
        first.extend(list(word))
        remove_keeping_tail(word)


def _strip(word: Element) -> None:
    found = runs(word)
    for strip, inwards in ((str.lstrip, found), (str.rstrip, found[::-1])):
        for run in inwards:
            run.write(strip(run.text))
            if run.written:
                break


def _respell(word: Element, text: str) -> None:
    if not text_of(word).strip():
        word.text = text
        return
    holding = [run for run in runs(word) for _ in run.text]
    letters = list(text_of(word))
    whole = "".join(letters)
    lead = len(whole) - len(whole.lstrip())
    after: defaultdict[TextRun, str] = defaultdict(str)
    for start, end, new in differences(whole.strip(), text):
        start, end = start + lead, end + lead
        if start < end:
            letters[start:end] = [letters[start].removesuffix(whole[start]) + new, *[""] * (end - start - 1)]
            _widen(holding[start:end] if new else [])
        elif start < len(whole.rstrip()) and (start == lead or _leans_right(Change(start, end, new), whole, holding)):
            letters[start] = letters[start].removesuffix(whole[start]) + new + whole[start]
        elif holding[start - 1].is_raised and holding[start - 1].holder is not word:
            after[TextRun(holding[start - 1].holder, True)] += new
        else:
            letters[start - 1] += new
    texts: defaultdict[TextRun, str] = defaultdict(str)
    for run, letter in zip(holding, letters, strict=True):
        texts[run] += letter
    for run, new in texts.items():
        if new != run.text:
            run.write(new)
    for run, new in after.items():
        run.write(new + run.text)


def _leans_right(insertion: Change, whole: str, holding: Sequence[TextRun]) -> bool:
    """Whether missed letters take the markup of the letter after them, and not of the one before."""
    return holding[insertion.start - 1].is_raised or not whole[insertion.start - 1].isalpha()


def _widen(holding: Sequence[TextRun]) -> None:
    """Where several letters' elements become one letter, give the first the box of all."""
    holders = list(dict.fromkeys(run.holder for run in holding))
    if len(holders) > 1 and all(has_class(holder, LETTERS) and len(text_of(holder)) == 1 for holder in holders):
        set_properties(holders[0], x_bboxes=format_bbox(union([letters_box(holder) for holder in holders])))


def _one_letter_each(word: Element, before: dict[Element, str]) -> None:
    """An element that held one letter with its box goes if it has none now, and is parted if it has several."""
    for part in list(word.iterdescendants("*")):
        if not before.get(part) or len(part):
            continue
        if not part.text:
            remove_keeping_tail(part)
        while len(before[part]) == 1 and len(letters := Letters(part.text or "").letters) > 1:
            twin = _twin(part, letters[-1])
            part.text = "".join(letters[:-1])
            part_lists(part, twin)


def _twin(element: Element, text: str) -> Element:
    """A new element of the same kind, right behind it."""
    values = {name: value for name, value in attributes(element).items() if name != "id"}
    twin = new_element(element, local_name(element), values)
    tail, element.tail = element.tail, None
    element.addnext(twin)
    twin.text, twin.tail = text, tail
    return twin


def _cut(word: Element, count: int) -> Element:
    """Cut a word, and the markup in it, after so many letters. The rest becomes the next word, which is returned."""
    found = runs(word)
    ends = list(accumulate(len(unspaced(run.written)) for run in found))
    run, end = next((run, end) for run, end in zip(found, ends, strict=True) if end > count)
    offset = len(run.written.rstrip()) - (end - count)
    # An element that begins at the cut moves whole.
    while not offset and not run.is_tail:
        before = run.element.getprevious()
        run = TextRun(parent_of(run.element), False) if before is None else TextRun(before, True)
        offset = len(run.written)
    parent, rest = run.holder, run.written[offset:]
    moving = list(run.element.itersiblings() if run.is_tail else run.element)
    setattr(run.element, "tail" if run.is_tail else "text", run.written[:offset])
    while True:
        twin = _twin(parent, rest)
        twin.extend(moving)
        part_lists(parent, twin)
        if parent is word:
            word.tail = " "
            set_properties(twin, x_continued=None)
            return twin
        parent, rest, moving = parent_of(parent), "", list(parent.itersiblings())
