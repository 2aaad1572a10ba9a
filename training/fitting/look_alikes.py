"""Guess how often an engine confuses letters that look alike, whether our few books show it or not."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import permutations

from ocrd_profiler.model.parameters.channel import EditKey
from ocrd_profiler.model.search.amendments import DIGIT_LOOKS

_LATIN_LETTERS = [chr(code) for code in (*range(0x41, 0x180), 0x1EBD, 0x1EBC) if chr(code).isalpha()]

_PAIR_LOOKS = "rn:m in:m ni:m nn:m cl:d ii:u ii:n ri:n li:h li:U ll:U il:U ll:H vv:w VV:W fi:h ck:d tz:ß n::m n;:m i::r"
"""Two letters that run together into one, or one that falls apart into two, in any engine."""

_OWN_LOOKS = {
    # A missing accent is far more often the Spanish printer's habit than the engine's error.
    "es": {0.01: "ñ:ú ñ:h ñ:fi í:f í:l", 0.005: "á:a é:e í:i ó:o ú:u"},
    "pl": {
        # Engines that were trained on today's Polish lack é, which was printed until 1891.
        0.2: "é:ć é:ó",
        0.03: "ł:l ą:a ć:c ń:n ś:s ź:z ż:z ź:ż Ł:L Ś:S Ż:Z Ź:Z Ć:C Ą:A Ę:E",
        0.01: "ł:t ż:ź ó:6 ą:ę ę:ą ć:é é:ę ń:ú Ź:Ż",
        0.003: "l:ł t:ł ł:i ł:f ł:I ł:1 ł:ż ą:q ą:g ę:g ń:h ś:ć ć:ś ś:ó ż:ś ć:ó ó:ć L:Ł Ł:E Ż:Ź",
        0.001: "a:ą c:ć n:ń s:ś z:ż z:ź i:ł k:ł Z:Ż S:Ś ś:Ś ż:Ż ź:Ź ć:Ć ł:Ł Ś:ś Ż:ż",
    },
    # Engines that were trained on German Fraktur lack the ring.
    "sv": {0.15: "å:ä å:a Å:A Å:Ä", 0.005: "å:d å:à å:á å:ã w:m ä:d ö:ò"},
    "grc": {
        0.2: "θ:ϑ",
        0.01: "κ:χ κ:ϰ ζ:ξ ξ:ζ ι:ε ν:υ υ:ν ς:ο ς:σ",
        0.003: "χ:κ ε:ι ε:δ ι:ν ι:τ τ:ι α:σ σ:α σ:ο ο:σ α:ο ο:α γ:ν ν:γ π:τ η:ν μ:υ δ:ὁ θ:δ λ:χ φ:ρ ψ:φ",
        0.002: "Λ:Α Α:Λ Δ:Α Θ:Ο Ο:Θ",
    },
}
"""For each language, the rates at which a printed letter is read as another, as printed:read (model-labelled)."""

_LATIN_FOR_GREEK = (
    "α:a α:o β:B β:8 γ:y δ:d δ:5 δ:8 ε:e ε:€ ζ:C η:n η:y θ:0 θ:6 ι:t ι:i κ:x κ:k λ:A μ:p μ:u ν:v ξ:E ο:o π:w π:m π:7 "
    "ρ:p σ:o ς:s τ:r τ:t τ:7 υ:v υ:u φ:p χ:x ω:w ω:o "
    "Α:A Β:B Ε:E Ζ:Z Η:H Ι:I Κ:K Μ:M Ν:N Ο:O Ρ:P Τ:T Υ:Y Χ:X Γ:T Δ:A Λ:A Π:H"
)
"""What an engine writes for a Greek letter, with any accents, when it takes the word for one in Latin letters."""
LATIN_FOR_GREEK, GREEK_FOR_LATIN = 0.003, 0.0005

LOST_MARK, OTHER_MARK, ADDED_MARK = 0.02, 0.01, 0.002
"""The rates at which a Greek letter loses one accent, breathing or subscript, has it misread, or gains one."""
SECOND_MARK = 0.1
"""A second such change to the same letter multiplies the rate by this."""


@cache
def look_alikes(language: str) -> dict[EditKey, float]:
    """Return the guesses for all Latin type, and for the letters of one language."""
    return _in_latin_type() | (_in_greek_type() if language == "grc" else {}) | own_look_alikes(language)


def own_look_alikes(language: str) -> dict[EditKey, float]:
    return {edit: rate for rate, looks in _OWN_LOOKS.get(language, {}).items() for edit in _edits(looks)}


def _edits(looks: str) -> list[EditKey]:
    return [(printed, read) for printed, _, read in (edit.rpartition(":") for edit in looks.split())]


def _by_base(letters: Iterable[str]) -> dict[str, list[str]]:
    bases = defaultdict(list)
    for letter in letters:
        bases[unicodedata.normalize("NFD", letter)[0]].append(letter)
    return bases


def _in_latin_type() -> dict[EditKey, float]:
    """Letters that differ only in accent or case are confused in any language."""
    alike: dict[EditKey, float] = {}
    for base, letters in _by_base(_LATIN_LETTERS).items():
        common = [letter for letter in letters if ord(letter) < 0x100 or letter in "ẽĩũůę"]
        alike |= {(a, b): 0.05 if b == base else 0.001 if a == base else 0.01 for a, b in permutations(common, 2)}
        if base.isascii():
            alike[base, base.swapcase()] = 0.002
    alike |= {(digit, letter): 0.01 for digit, letters in DIGIT_LOOKS.items() for letter in letters}
    for pair, letter in _edits(_PAIR_LOOKS):
        alike |= {(pair, letter): 0.003, (letter, pair): 0.001}
    return alike | {("I", "J"): 0.02, ("J", "I"): 0.02}


def _in_greek_type() -> dict[EditKey, float]:
    signs = map(chr, (*range(0x386, 0x3CF), *range(0x1F00, 0x1FFD)))
    bases = _by_base(sign for sign in signs if _is_printed_greek(sign))
    alike = {
        edit: rate for letters in bases.values() for edit in permutations(letters, 2) if (rate := _by_marks(*edit))
    }
    for base, read in _edits(_LATIN_FOR_GREEK):
        alike |= {(letter, read): LATIN_FOR_GREEK for letter in bases[base] if letter == base or letter.islower()}
        alike[read, base] = GREEK_FOR_LATIN
    # A capital's breathing stands before it, where engines take it for a quotation mark.
    capitals = (letter for letters in bases.values() for letter in letters if letter.isupper() and letter > "\u1f00")
    return alike | {(letter, "'" + unicodedata.normalize("NFD", letter)[0]): OTHER_MARK for letter in capitals}


def _is_printed_greek(sign: str) -> bool:
    """Leave out Unicode's duplicates, and the dictionaries' letters with a mark of length."""
    is_letter = unicodedata.category(sign) in ("Ll", "Lu") and unicodedata.is_normalized("NFC", sign)
    return is_letter and not {"\u0304", "\u0306"} & set(unicodedata.normalize("NFD", sign))


def _by_marks(printed: str, read: str) -> float:
    """Return the rate for two forms of one letter, or 0 if they differ in more than two marks."""
    before, after = (set(unicodedata.normalize("NFD", letter)) for letter in (printed, read))
    lost, added = len(before - after), len(after - before)
    rate = OTHER_MARK if lost and added else LOST_MARK if lost else ADDED_MARK
    return {1: rate, 2: rate * SECOND_MARK}.get(max(lost, added), 0)
