"""Text that looks wrong but was put there on purpose. A change to it is not even offered.

Each function tells whether a change would damage one kind of such text. `Settings.without` knows them by name.
"""

import re
from collections.abc import Callable

from rapidfuzz.distance import Levenshtein

from ...book.conventions import HYPHENS, LETTER_RUN, RAISED_DIGITS, fold, normalise
from ...book.masks import MASK
from ...language.scripts import script_of
from .context import Change

_LETTER = r"[^\W\d_]"
_BRACKETED = re.compile(
    "|".join(
        rf"{_LETTER}{pair}|{pair}{_LETTER}"
        for opening, closing in ("[]", "()", "⟨⟩", "〈〉", "<>")
        for pair in [rf"\{opening}(?:{_LETTER}+\.?\??|[?!…]|\.\.\.)\{closing}"]
    )
)
_FOOTNOTE_MARK = re.compile(rf"[{RAISED_DIGITS}†‡]+|\*+\)|(?<=\w)[ᵃ-ᵿᶜᶠʰʲˡʳˢʷʸⁱⁿ₀-₉]+")
_DITTO_MARKS = (",,", "„", "〃", '"', "”", "“", "″", "''", "»")
_EQUALS_INSIDE = re.compile(rf"{_LETTER}{{2}}={_LETTER}{{2}}")
_V_FOR_U = re.compile(rf"V(?![AEIOUÄÖÜY]){_LETTER}|[^\W\dAEIOULR]V|[AEIO]V\b")
_QUE, _BARE_Q = re.compile(r"q\u0301?;"), re.compile(r"q\u0301?(?![\w\u0300-\u036f])")
_ANY_HYPHEN = re.compile(f"[{re.escape(HYPHENS)}]")


def masks(change: Change) -> bool:
    """A mask such as `[redacted]` stays whole, however little it looks like a word."""
    page, line = change.context.page, change.context.page.tokens[change.tokens.start].line
    if line not in change.context.masked_lines:
        return False
    numbers = [number for number, token in enumerate(page.tokens) if token.line == line]
    start = sum(len(page.tokens[number].text) + 1 for number in numbers if number < change.tokens.start)
    found = MASK.finditer(" ".join([page.tokens[number].text for number in numbers]))
    return any(mask.start() < start + len(change.old) and start < mask.end() for mask in found)


def brackets(change: Change) -> bool:
    """An editor's brackets mark supplied letters or a doubt, as in `chu[r]ch` and `Harding[?]`."""
    return any(found[0] not in change.new for found in _BRACKETED.finditer(change.old))


def footnote_marks(change: Change) -> bool:
    """A footnote's mark is so small that the reader often misses it, and the comma or full stop beside it too."""
    found = _FOOTNOTE_MARK.findall(change.old)
    return bool(found) and (
        found != _FOOTNOTE_MARK.findall(change.new) or LETTER_RUN.findall(change.old) == LETTER_RUN.findall(change.new)
    )


def ditto_marks(change: Change) -> bool:
    """In a list or a table, the same quotation mark stands alone several times."""
    tokens = change.context.page.tokens[change.tokens.start : change.tokens.stop]
    pieces = (piece for token in tokens for piece in (token.written or token.text).split())
    marks = (piece for piece in pieces if piece in _DITTO_MARKS and change.context.pieces[piece] > 1)
    return any(change.new.count(mark) < change.old.count(mark) for mark in marks)


def equals_hyphen(change: Change) -> bool:
    """Transcribers of blackletter often write its double hyphen as `=`, in `Reichs=Stände` too."""
    if not _EQUALS_INSIDE.search(change.old):
        return False
    is_usual = sum(count for piece, count in change.context.pieces.items() if re.search(f"{_LETTER}=", piece)) > 1
    return is_usual and len(_ANY_HYPHEN.findall(change.new)) < len(_ANY_HYPHEN.findall(change.old))


def abbreviations(change: Change) -> bool:
    """In `atq;` the semicolon stands for -ue, and an `&` stays one although it is the letters of et."""
    if _QUE.search(change.old) and not _QUE.search(change.new) and _BARE_Q.search(change.new):
        return True
    return "&" in change.old and "&" not in change.new and "et" in LETTER_RUN.findall(change.new)


def capital_v(change: Change) -> bool:
    """Inscriptions and titles in capitals have V for U in every period."""
    is_inscription = change.old.isupper() and _V_FOR_U.search(change.old) and not change.candidate.witnesses
    return bool(is_inscription) and change.new.count("V") < change.old.count("V")


def foreign_names(change: Change) -> bool:
    """A name keeps an accented letter that the book's ordinary words never have, as in `Dvořák`.

    An engine that puts such a letter for another does so in ordinary words too. A witness may still show that the
    rest of the name is misread. In poor OCR, an odd accent is mostly the engine's, so a witness may remove it there.
    """
    if change.old.isascii() or (change.candidate.witnesses and change.context.is_poor):
        return False
    usual, new = change.context.style.accented_letters + "ſ", fold(change.new)
    for word in LETTER_RUN.findall(normalise(change.old)):
        foreign = {sign for sign in word if not sign.isascii() and sign.lower() not in usual and script_of(sign)}
        is_name = len(word) > 2 and word.isalpha() and (word.istitle() or word.isupper())
        if is_name and any(new.count(sign) < word.count(sign) for sign in foreign):
            old = fold(change.old)
            others = [
                step for step in Levenshtein.editops(old, new) if old[step.src_pos : step.src_pos + 1] not in foreign
            ]
            if not change.candidate.witnesses or not others:
                return True
    return False


DELIBERATE: tuple[Callable[[Change], bool], ...] = (
    masks,
    brackets,
    footnote_marks,
    ditto_marks,
    equals_hyphen,
    abbreviations,
    capital_v,
    foreign_names,
)
