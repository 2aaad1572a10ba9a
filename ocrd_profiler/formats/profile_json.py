"""A profile as a JSON file. `profile.schema.json` describes it."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from ..book import json_shapes as shapes
from ..book.interpretation import Edit, Interpretation
from ..book.json_shapes import count, list_of, optional, record, text
from ..book.profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile, WordType
from ..errors import ProfilerError
from .reader_file import load_reader, reader_digest
from .textfile import read_json

FORMAT_VERSION = 2

_WORDS_A_PIECE = 200
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False, separators=(",", ":")).encode


def dump_profile(profile: Profile) -> str:
    """Compact JSON, with a line for each top-level entry and the summary first.

    Of `profile.reader` it holds the checksum. The bytes belong in `reader.safetensors`, beside the JSON.
    """
    return "".join(_pieces(profile))


def profile_bytes(profile: Profile) -> bytes:
    """`dump_profile`'s text in UTF-8. It is encoded bit by bit, since a long book's takes much memory."""
    return b"".join(map(str.encode, _pieces(profile)))


def _pieces(profile: Profile) -> Iterator[str]:
    summary = {
        "format_version": FORMAT_VERSION,
        "method": profile.method,
        "languages": profile.languages,
        "language_fits": profile.language_fits,
        "period": profile.period,
        "words": profile.words,
        "unjudged_words": profile.unjudged_words,
        "unjudged_scripts": profile.unjudged_scripts,
        "words_without_pack": profile.words_without_pack,
        "estimated_word_error_rate": profile.estimated_word_error_rate,
        "estimated_output_word_error_rate": profile.estimated_output_word_error_rate,
        "changed_words": profile.changed_words,
        "missed_text": profile.missed_text,
        "scan_coverage": profile.scan_coverage,
        "problems": [asdict(problem) for problem in profile.problems],
        "ocr_errors": [{"correct": e.correct, "ocr": e.ocr, "expected": e.expected} for e in profile.ocr_errors],
        "historical_patterns": [asdict(pattern) for pattern in profile.historical_patterns],
        "pages": [asdict(page) for page in profile.pages],
    }
    yield "{\n" + "".join(f'"{name}": {_encode(value)},\n' for name, value in summary.items()) + '"word_types": ['
    for start in range(0, len(profile.word_types), _WORDS_A_PIECE):
        words = [
            {"ocr": word.ocr, "count": word.count, "interpretations": list(map(_dump_one, word.interpretations))}
            for word in profile.word_types[start : start + _WORDS_A_PIECE]
        ]
        yield "," * bool(start) + _encode(words)[1:-1]
    reader = None if profile.reader is None else reader_digest(profile.reader)
    yield f'],\n"reader": {_encode(reader)},\n"model": {_encode(profile.model)}\n}}\n'


def _dump_one(interpretation: Interpretation) -> dict[str, Any]:
    confidence = interpretation.modern_confidence
    return {
        "modern": interpretation.modern,
        **({} if confidence is None else {"modern_confidence": confidence}),
        "historical_trace": [(edit.left, edit.right, edit.position) for edit in interpretation.historical_trace],
        "printed": interpretation.printed,
        "ocr_trace": [(edit.left, edit.right, edit.position) for edit in interpretation.ocr_trace],
        "weight": interpretation.weight,
    }


def load_profile(path: str | Path) -> Profile:
    """Read a saved profile with its reader, or raise ProfilerError. The method that uses `model` checks its content."""
    try:
        data = shapes.any_object(read_json(path))
        version = shapes.field(data, "format_version", _positive)
        if version > FORMAT_VERSION:
            raise ProfilerError(f"{path}: profile format {version} needs a newer ocrd_profiler")
        data = _upgraded(data) if version == 1 else data
        profile, digest = _profile(data), shapes.field(data, "reader", optional(_checksum))
    except (RecursionError, ValueError) as error:
        raise ProfilerError(f"{path}: not a profile: {error}") from error
    return replace(profile, reader=load_reader(path, digest)) if digest else profile


def _upgraded(data: Mapping[str, Any]) -> dict[str, Any]:
    """Format 1 knew no period, no quality of the output and no reader, and judged all of a book or nothing."""
    unjudged = 0 if data.get("language_fits") else data.get("words")
    unknown = dict.fromkeys(("period", "estimated_output_word_error_rate", "reader"))
    return {**data, **unknown, "unjudged_words": unjudged}


def _checksum(data: Any) -> str:
    if not re.fullmatch("[0-9a-f]{64}", text(data)):
        raise shapes.ShapeError("must be a SHA-256 of 64 hexadecimal digits")
    return text(data)


def _period(first: int, last: int) -> tuple[int, int]:
    if last < first:
        raise shapes.ShapeError(f"ends in {last}, before it begins in {first}")
    return first, last


def _with_part(make: Callable[..., shapes.Value], part: str) -> Callable[..., shapes.Value]:
    """For a record in which the key `part` counts some of its `words`."""

    def checked(**values: Any) -> shapes.Value:
        if values.get(part, 0) > values["words"]:
            raise shapes.ShapeError(f"is {values[part]}, but there are only {values['words']} words").within(part)
        return make(**values)

    return checked


_positive = shapes.whole_number(1, shapes.MAX_COUNT)
_amount = shapes.number(0, shapes.MAX_COUNT)
_share = shapes.number(0, 1)
_rate = optional(_share)
_year = shapes.whole_number(0, 9999)
_trace = list_of(shapes.row(Edit, text, text, count))
_interpretation = record(
    Interpretation,
    modern=optional(text),
    historical_trace=_trace,
    printed=text,
    ocr_trace=_trace,
    weight=_amount,
    modern_confidence=shapes.Omissible(_share),
)
_page = record(
    _with_part(PageEstimate, "suspicious"),
    id=text,
    words=count,
    suspicious=count,
    estimated_word_error_rate=_rate,
    missed_text=shapes.Omissible(_rate),
)
_profile = record(
    _with_part(_with_part(Profile, "words_without_pack"), "unjudged_words"),
    method=shapes.one_of("full", "paper"),
    languages=shapes.mapping_of(_share),
    language_fits=shapes.boolean,
    period=optional(shapes.row(_period, _year, _year)),
    words=count,
    unjudged_words=count,
    unjudged_scripts=shapes.Omissible(list_of(text)),
    words_without_pack=shapes.Omissible(count),
    estimated_word_error_rate=_rate,
    estimated_output_word_error_rate=_rate,
    changed_words=shapes.Omissible(optional(count)),
    missed_text=shapes.Omissible(_rate),
    scan_coverage=shapes.Omissible(_rate),
    problems=list_of(record(Problem, where=text, cause=text)),
    ocr_errors=list_of(record(OcrError, correct=text, ocr=text, expected=_amount)),
    historical_patterns=list_of(record(HistoricalPattern, modern=text, historical=text, expected=_amount)),
    pages=list_of(_page),
    word_types=list_of(record(WordType, ocr=text, count=_positive, interpretations=list_of(_interpretation))),
    model=shapes.any_object,
)
