"""The file of a language pack: its arrays, and its header, which is read so that nothing impossible gets through.

Format 3 adds the language's `rules` to the header, and includes the files of the context model and the modern spelling
as two arrays of bytes. So a language is one file, and can't lose a part when it is copied or installed.
"""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..book import json_shapes as shapes
from ..book.interpretation import Pattern
from ..kernel import native
from .array_file import ArrayFile, Arrays, FileKind, array_file_bytes, replace_file
from .lexicon import MAX_LETTERS
from .orthography import FRAKTUR, Orthography
from .rules import Rules
from .scripts import script_of

INCLUDED = "included"
"""This part has the files that a pack includes. The array of one that it lacks is empty."""

_LEXICON = {"edges": ("<u8", 1), "costs": ("|u1", 2), "capitals": ("|u1", 1)}
PACK = FileKind(
    "language pack",
    b"OCRDPACK",
    version=3,
    arrays={
        "modern": _LEXICON,
        "historical": _LEXICON | {"round_s": ("|u1", 1)},
        "characters": {"table": ("<u8", 1)},
        "frequent": _LEXICON,
        "bigrams": {
            "rows": ("<u4", 1),
            "columns": ("<u2", 1),
            "log_ratios": ("|u1", 1),
            "leftover": ("<f4", 1),
            "counts": ("<f4", 1),
        },
        INCLUDED: {"context": ("|u1", 1), "modern": ("|u1", 1)},
    },
    optional=(INCLUDED,),
)

_LAST_YEAR = 9999


def write_pack(path: Path, header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> None:
    replace_file(path, pack_bytes(header, parts))


def pack_bytes(header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> bytes:
    """A pack that has nothing of format 3 gets format 2, which earlier releases can read."""
    kind = PACK if "rules" in header or INCLUDED in parts else replace(PACK, version=2)
    return array_file_bytes(kind, header, parts)


def language_header(file: ArrayFile) -> dict[str, Any]:
    """Return the header as `write_pack` takes it.

    Format 1 has no orthography, years, scripts or odd forms, and its word pairs know no apostrophe or hyphen.
    """
    header = {key: value for key, value in file.header.items() if key not in ("format_version", "arrays", "crc32")}
    if file.version > 1:
        return header
    scripts = sorted({script_of(letter) for letter in shapes.field(header, "alphabet", shapes.text)} - {""})
    return header | {
        "years": [],
        "scripts": scripts,
        "orthography": FRAKTUR.to_json(),
        "odd_forms": [],
        "joints": False,
    }


def read_fields(file: ArrayFile) -> dict[str, Any]:
    """Return a `Pack`'s fields, and its `rules` if it has any.

    Raises a ValueError if they are impossible, or don't fit the shapes of the arrays.
    """
    fields = _FIELDS({"joints": True} | language_header(file))
    periods, (words, columns) = fields["periods"], file.shape("historical", "costs")
    classes = 1 + native.ENDINGS + file.shape("frequent", "costs")[0] + 2 * fields["joints"]
    if not periods or len(set(periods)) != len(periods) or len(fields["years"]) not in (0, len(periods)):
        raise ValueError("its periods are missing, repeated, or not those of its years")
    if columns != len(periods) or file.shape("modern", "costs")[1] or file.shape("frequent", "costs")[1]:
        raise ValueError("its words' costs don't fit its periods")
    if not file.shape("historical", "round_s") == file.shape("historical", "capitals") == (words,):
        raise ValueError("its historical words and their marks differ in number")
    if file.shape("bigrams", "counts") != (classes,):
        raise ValueError("its word pairs don't fit its frequent words")
    return fields


def read_odd_forms(file: ArrayFile) -> frozenset[str]:
    return shapes.field(language_header(file), "odd_forms", _texts)


def read_pattern_list(file: ArrayFile, key: str) -> tuple[Pattern, ...]:
    return shapes.field(file.header, key, _PATTERNS)


def spelling(data: Any) -> str:
    """Parse a string of letters. White space and the lowest codes are refused, since the kernel reserves them."""
    if min(shapes.text(data), default="") <= " ":
        raise shapes.ShapeError("must have a letter, and no white space")
    return str(data)


def _name(data: Any) -> str:
    if not shapes.text(data):
        raise shapes.ShapeError("is empty")
    return str(data)


def alphabet(data: Any) -> str:
    if len(spelling(data)) > MAX_LETTERS or list(data) != sorted(set(data)):
        raise shapes.ShapeError(f"must have up to {MAX_LETTERS} distinct letters, in order")
    return str(data)


def _span(first: int, last: int) -> tuple[int, int]:
    if first > last:
        raise shapes.ShapeError(f"ends in {last}, before it begins in {first}")
    return first, last


def orthography(data: Any) -> Orthography:
    try:
        parsed = Orthography.from_json(data)
        _ = parsed.capitals
    except (AttributeError, TypeError, ValueError):
        raise shapes.ShapeError("is no orthography") from None
    if not all(map(str.isalpha, parsed.same_capitals + parsed.bare_capitals)):
        raise shapes.ShapeError("has a capital that is no letter")
    return parsed


def _texts(data: Any) -> frozenset[str]:
    return frozenset(shapes.list_of(shapes.text)(data))


_YEAR = shapes.whole_number(-_LAST_YEAR, _LAST_YEAR)
_PATTERNS = shapes.list_of(shapes.row(Pattern, spelling, spelling, shapes.boolean, shapes.boolean))
_FIELDS: shapes.Parser[dict[str, Any]] = shapes.record(
    dict,
    name=_name,
    periods=shapes.list_of(_name),
    years=shapes.list_of(shapes.row(_span, _YEAR, _YEAR)),
    alphabet=alphabet,
    scripts=_texts,
    orthography=orthography,
    joints=shapes.boolean,
    rules=shapes.Omissible(Rules.from_json),
)
