"""The CIS Profiler's two output formats."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from .answers import Answer, RatedEdit, Suggestion


def json_output(answers: Mapping[str, Answer]) -> str:
    entries = {
        key: {
            "OCR": key,
            "N": answer.uncorrected,
            "HasCandidates": bool(answer.suggestions),
            "Candidates": [_candidate(suggestion) for suggestion in answer.suggestions],
        }
        for key, answer in answers.items()
    }
    return json.dumps(entries, ensure_ascii=False, allow_nan=False) + "\n"


def simple_output(answers: Mapping[str, Answer], tokens: Iterable[str]) -> str:
    """A line for each candidate of each token. The suggestion has the token's case."""
    return "".join(
        f"{token}@{_cased_like(token, one.text)}:{{{one.modern or one.text}+{_trace(one.patterns)}}}"
        f"+ocr{_trace(one.errors)},voteWeight={one.weight:g},levDistance={one.distance},dict={_dictionary(one)}\n"
        for token in tokens
        if token.lower() in answers
        for one in answers[token.lower()].suggestions
    )


def _candidate(suggestion: Suggestion) -> dict[str, Any]:
    return {
        "Suggestion": suggestion.text,
        "Modern": suggestion.modern or suggestion.text,
        "Dict": _dictionary(suggestion),
        "HistPatterns": _patterns(suggestion.patterns),
        "OCRPatterns": _patterns(suggestion.errors),
        "Distance": suggestion.distance,
        "Weight": suggestion.weight,
    }


def _patterns(steps: Iterable[RatedEdit]) -> list[dict[str, Any]]:
    return [{"Left": left, "Right": right, "Pos": at, "Prob": probability} for left, right, at, probability in steps]


def _trace(steps: Iterable[RatedEdit]) -> str:
    return "[" + "".join(f"({step.left}:{step.right},{step.position})" for step in steps) + "]"


def _dictionary(suggestion: Suggestion) -> str:
    """The reference's names for its modern lexicon, and for the words that it has from elsewhere."""
    return "dict_modern_hypothetic_error" if suggestion.modern else "additional-lex-dynamic"


def _cased_like(token: str, text: str) -> str:
    if text == token.lower():
        return token
    if token.isupper():
        return text.upper()
    return text[:1].upper() + text[1:] if token[0].isupper() and text[0] != "ß" else text
