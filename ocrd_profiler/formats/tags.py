"""Verdicts and candidates in the syntax of PAGE's `custom` attribute: `profiler {key:value; key:value;}`."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import get_args

from ..book.interpretation import Edit, Interpretation, Trace
from ..book.tokens import Origin
from ..book.verdict import Candidate, Verdict
from .notes import Note, Offer
from .xmlfile import decimal, number

ESTIMATED = "coords {estimated:true;}"
"""This tag marks an element whose coordinates are a guess."""

SEARCH_TERM = "profiler {search:true;}"
"""These are the details of an alternative that is there for a search index, and is no reading."""

_START = "profiler {"
_TAG = re.compile(r"(?<![^\s}])profiler\s*\{([^}]*)\}\s*")
_PROPERTY = re.compile(r"(\w+):([^;]*);")
_EDIT = re.compile(r"\(([^:]*):([^,]*),(-?\d+)\)")
_ESCAPED = re.compile(r"\\u([0-9a-f]{4})")
_ESCAPES = {ord(sign): f"\\u{ord(sign):04x}" for sign in "\\;:,(){}"}
_NOT_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_SOURCES: dict[str, Origin] = {source: source for source in get_args(Origin)}


def is_ours(details: str | None) -> bool:
    """Whether these are the details of a reading that the profiler wrote."""
    return details is not None and details.startswith(_START)


def has_verdict(custom: str | None) -> bool:
    return _TAG.search(custom or "") is not None


def with_verdict(custom: str | None, note: Note | None, corrected: bool = False) -> str:
    """The attribute with our tag in place of an earlier one. Other tools' tags stay."""
    others = _TAG.sub("", custom).strip() if custom else ""
    if note is None:
        return others
    if len(note.verdicts) == 1:
        tag = _tag_start(note.verdicts[0].suspicious, note.verdicts[0].error_probability)
    else:
        tag = f"{_tag_start(note.suspicious, note.error_probability)} parts:{','.join(map(_part, note.verdicts))};"
    if corrected:
        tag += " corrected:true;"
    return f"{others} {tag}}}" if others else tag + "}"


@lru_cache(maxsize=2**12)
def _tag_start(suspicious: bool, probability: float | None) -> str:
    tag = "profiler {suspicious:true;" if suspicious else "profiler {suspicious:false;"
    return tag if probability is None else f"{tag} errorProbability:{decimal(probability)};"


def _part(verdict: Verdict) -> str:
    probability = "" if verdict.error_probability is None else " " + decimal(verdict.error_probability)
    return str(verdict.suspicious).lower() + probability


def details(offer: Offer) -> str:
    """A candidate's source, modern form and traces, and what else is needed to read it back."""
    candidate, reading = offer.candidate, offer.candidate.interpretation
    text = f"{_START}source:{candidate.source};"
    if reading.modern is not None:
        text += f" modern:{_escape(reading.modern)};"
    text += (
        f" historicalTrace:{_trace(reading.historical_trace)}; printed:{_escape(reading.printed)};"
        f" ocrTrace:{_trace(reading.ocr_trace)};"
    )
    if candidate.witnesses:
        text += f" witnesses:{','.join(map(_escape_name, candidate.witnesses))};"
    if candidate.pieces > 1:
        text += f" piece:{candidate.piece}; pieces:{candidate.pieces};"
    if offer.part:
        text += f" part:{offer.part};"
    if offer.text != candidate.text:
        text += f" token:{_escape(candidate.text)};"
    return text + "}"


def _escape(text: str) -> str:
    return text if text.isalpha() else text.translate(_ESCAPES)


def _escape_name(name: str) -> str:
    """A witness may be named after a file, whose name can hold what XML can't."""
    return _NOT_XML.sub(lambda match: f"\\u{ord(match[0]):04x}", _escape(name))


def _trace(trace: Trace) -> str:
    text = "["
    for edit in trace:
        text += _edit(edit.left, edit.right, edit.position)
    return text + "]"


@lru_cache(maxsize=2**14)
def _edit(left: str, right: str, position: int) -> str:
    return f"({_escape(left)}:{_escape(right)},{position})"


def read_verdicts(custom: str | None, offers: list[Offer]) -> list[Verdict]:
    """The verdicts in a word's attribute, one for each of its parts, or none if it has no tag."""
    found = properties_of(custom)
    if "suspicious" not in found:
        return []
    parts = found.get("parts", f"{found['suspicious']} {found.get('errorProbability', '')}").split(",")
    return [
        Verdict(flag == "true", number(probability), tuple(offer.candidate for offer in offers if offer.part == place))
        for place, (flag, _, probability) in enumerate(part.partition(" ") for part in parts)
    ]


def read_offer(text: str, confidence: float, attribute: str | None) -> Offer:
    found = properties_of(attribute)
    reading = Interpretation(
        _unescape(found["modern"]) if "modern" in found else None,
        _read_trace(found.get("historicalTrace", "")),
        _unescape(found.get("printed", "")),
        _read_trace(found.get("ocrTrace", "")),
        confidence,
    )
    piece, pieces, part = (int(number(found.get(key)) or 0) for key in ("piece", "pieces", "part"))
    source = _SOURCES.get(found.get("source", ""), "profile")
    witnesses = tuple(_unescape(name) for name in found.get("witnesses", "").split(",") if name)
    candidate = Candidate(text, confidence, reading, source, piece, pieces or 1, witnesses)
    return Offer(text, replace(candidate, text=_unescape(found["token"])) if "token" in found else candidate, part)


def properties_of(attribute: str | None) -> dict[str, str]:
    tag = _TAG.search(attribute or "")
    return dict(_PROPERTY.findall(tag[1])) if tag else {}


def _unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)


def _read_trace(text: str) -> Trace:
    return tuple(Edit(_unescape(left), _unescape(right), int(place)) for left, right, place in _EDIT.findall(text))
