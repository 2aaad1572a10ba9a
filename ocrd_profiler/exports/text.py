"""Write running text: a paragraph on each line, as printed or in modern spelling."""

import re
from collections.abc import Callable, Sequence

from ..book.conventions import HYPHENS, LETTER_RUN
from .hyphens import Joint
from .lines import PrintedPage, PrintedWord, plain_letters
from .paragraphs import NOTES, Paragraph


def running_text(paragraphs: Sequence[Paragraph], *, modern: bool = False) -> str:
    spell: Callable[[PrintedWord], str] = _modernised if modern else lambda word: word.text
    texts, page = [], None
    for paragraph in paragraphs:
        is_note = paragraph.role in NOTES
        parts = [f"[{paragraph.role.value}, {_place(paragraph.lines[0].page)}]"] if is_note else []
        for begins_on, word in _whole_words(paragraph):
            if begins_on is not page and not is_note:
                page = begins_on
                parts.append(f"[{_place(page)}]")
            parts.append(spell(word))
        texts.append(" ".join(parts) + "\n")
    return "\n".join(texts)


def _place(page: PrintedPage) -> str:
    return f"scan {page.number}" + (f", p. {page.label}" if page.label else "")


def _whole_words(paragraph: Paragraph) -> list[tuple[PrintedPage, PrintedWord]]:
    """Each word with the page on which it begins."""
    words: list[tuple[PrintedPage, PrintedWord]] = []
    for flow in paragraph.lines:
        first, *rest = flow.line.words
        if flow.joint is not Joint.SPACE:
            page, half = words.pop()
            words.append((page, _joined(half, first, flow.joint)))
        elif words and first.modern and first.modern == words[-1][1].modern:
            # The model has taken the two for one word, so its form fits neither.
            page, half = words.pop()
            words += [(page, half._replace(modern="")), (flow.page, first._replace(modern=""))]
        else:
            words.append((flow.page, first))
        words += [(flow.page, word) for word in rest]
    return words


def _joined(first: PrintedWord, second: PrintedWord, joint: Joint) -> PrintedWord:
    if joint is Joint.BROKEN:
        # A form that only one half has may be that of the half alone.
        forms = {half.modern for half in (first, second) if _is_of_more(half)} or {first.modern, second.modern}
        return PrintedWord(first.text.rstrip(HYPHENS) + second.text, None, forms.pop() if len(forms) == 1 else "")
    # These two signs only stand for a hyphen at a line's end.
    text = re.sub("[¬\u00ad]$", "-", first.text) + second.text
    has_two_forms = first.modern != second.modern and not (_is_of_more(first) or _is_of_more(second))
    return PrintedWord(text, None, f"{first.modern}-{second.modern}" if has_two_forms else "")


def _is_of_more(word: PrintedWord) -> bool:
    """Whether the modern form is too long to be this word's alone. Spellings have mostly grown shorter."""
    return len("".join(LETTER_RUN.findall(word.modern))) > len("".join(LETTER_RUN.findall(word.text))) + 2


def _modernised(word: PrintedWord) -> str:
    """A word without a sure modern form loses only its long s and ligatures."""
    text, forms = plain_letters(word.text), LETTER_RUN.findall(word.modern)
    if _is_of_more(word) or len(forms) != len(LETTER_RUN.findall(text)):
        return text
    remaining = iter(forms)
    return LETTER_RUN.sub(lambda _: next(remaining), text)
