"""A profile as a JSON file. `profile.schema.json` describes it."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..errors import ProfilerError
from ..formats.textfile import read_json
from .interpretation import Edit, Interpretation
from .profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile, WordType

FORMAT_VERSION = 2


def dump_profile(profile: Profile) -> str:
    """Compact JSON, with a line for each top-level entry and the summary first."""
    entries = {
        "format_version": FORMAT_VERSION,
        "method": profile.method,
        "languages": profile.languages,
        "language_fits": profile.language_fits,
        "period": profile.period,
        "words": profile.words,
        "unjudged_words": profile.unjudged_words,
        "estimated_word_error_rate": profile.estimated_word_error_rate,
        "estimated_output_word_error_rate": profile.estimated_output_word_error_rate,
        "problems": [asdict(problem) for problem in profile.problems],
        "ocr_errors": [{"correct": e.correct, "ocr": e.ocr, "expected": e.expected} for e in profile.ocr_errors],
        "historical_patterns": [asdict(pattern) for pattern in profile.historical_patterns],
        "pages": [asdict(page) for page in profile.pages],
        "word_types": [
            {"ocr": word.ocr, "count": word.count, "interpretations": list(map(_dump_one, word.interpretations))}
            for word in profile.word_types
        ],
        "model": profile.model,
    }
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False, separators=(",", ":")).encode
    return "{\n" + ",\n".join(f'"{name}": {encode(value)}' for name, value in entries.items()) + "\n}\n"


def _dump_one(interpretation: Interpretation) -> dict[str, Any]:
    return {
        "modern": interpretation.modern,
        "historical_trace": [(edit.left, edit.right, edit.position) for edit in interpretation.historical_trace],
        "printed": interpretation.printed,
        "ocr_trace": [(edit.left, edit.right, edit.position) for edit in interpretation.ocr_trace],
        "weight": interpretation.weight,
    }


def load_profile(path: str | Path) -> Profile:
    """Read a saved profile, or raise ProfilerError."""
    try:
        data = read_json(path)
        if data["format_version"] == 1:
            data = _upgraded(data)
        elif data["format_version"] != FORMAT_VERSION:
            raise ProfilerError(f"{path}: profile format {data['format_version']} needs a newer ocrd_profiler")
        if data["method"] not in ("full", "paper"):
            raise ProfilerError(f"{path}: unknown method {data['method']!r}")
        return Profile(
            method=data["method"],
            languages=data["languages"],
            language_fits=data["language_fits"],
            words=data["words"],
            estimated_word_error_rate=data["estimated_word_error_rate"],
            ocr_errors=tuple(OcrError(**error) for error in data["ocr_errors"]),
            historical_patterns=tuple(HistoricalPattern(**pattern) for pattern in data["historical_patterns"]),
            pages=tuple(PageEstimate(**page) for page in data["pages"]),
            word_types=tuple(
                WordType(word["ocr"], word["count"], tuple(map(_load_one, word["interpretations"])))
                for word in data["word_types"]
            ),
            model=dict(data["model"]),
            problems=tuple(Problem(**problem) for problem in data["problems"]),
            period=data["period"] and tuple(data["period"]),
            estimated_output_word_error_rate=data["estimated_output_word_error_rate"],
            unjudged_words=data["unjudged_words"],
        )
    except KeyError as error:
        raise ProfilerError(f"{path}: not a profile, since it has no {error}") from error
    except (RecursionError, TypeError, ValueError) as error:
        raise ProfilerError(f"{path}: not a profile: {error}") from error


def _upgraded(data: Mapping[str, Any]) -> dict[str, Any]:
    """Format 1 knew neither the period nor the output's quality, and judged all of a book or nothing."""
    unjudged = 0 if data["language_fits"] else data["words"]
    return {**data, "period": None, "estimated_output_word_error_rate": None, "unjudged_words": unjudged}


def _load_one(data: Mapping[str, Any]) -> Interpretation:
    historical, ocr = (tuple([Edit(*edit) for edit in data[name]]) for name in ("historical_trace", "ocr_trace"))
    return Interpretation(data["modern"], historical, data["printed"], ocr, data["weight"])
