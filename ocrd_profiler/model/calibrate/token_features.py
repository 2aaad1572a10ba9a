"""What can be seen of a token without any hypothesis: its shape, its box, and the engine's confidence."""

import re
from collections import Counter

import numpy as np

from ...book.conventions import LETTER_RUN
from ..arrays import Array
from ..parameters.book_model import BookModel
from ..parameters.channel import MARK_PLACES, is_error
from ..prepare.layout import Layout

MISSING = -9.0

_INNER_CAPITAL = re.compile(r"[a-zäöüſß][A-ZÄÖÜ]")


def shape_features(layout: Layout, model: BookModel) -> dict[str, Array]:
    doubts = _character_doubts(model)
    rows = []
    for text in layout.types:
        runs = LETTER_RUN.findall(text) or [""]
        letters = "".join(runs)
        doubt = [doubts.get(letter, 0.5) for letter in letters] or [0]
        rows.append(
            (
                len(letters),
                len(runs),
                0 if letters.isalpha() else sum(map(str.isdigit, letters)),
                0 if letters.islower() else 3 if letters.isupper() else 1 if letters.istitle() else 2,
                bool(_INNER_CAPITAL.search(text)),
                text.endswith(("-", "=")),
                text.endswith("."),
                runs[-1].endswith("ſ"),
                text.find(runs[0]),
                max(doubt),
                sum(doubt),
                max([doubts.get(mark, 0.5) for mark in text if mark not in letters], default=0),
            )
        )
    names = "letters runs digits case inner_capital hyphen full_stop final_long_s leading_marks"
    names += " worst_letter letter_doubt worst_mark"
    features = dict(zip(names.split(), np.array(rows, float)[layout.type].T, strict=True))
    return features | {
        "line_start": layout.line_start,
        "line_end": layout.line_end,
        "lines_above": np.minimum(layout.line - layout.line[np.searchsorted(layout.page, layout.page)], 4),
        "line_words": np.bincount(layout.line)[layout.line],
        "after_hyphen": np.roll(features["hyphen"], 1),
        "case_before": np.roll(features["case"], 1),
        "case_after": np.roll(features["case"], -1),
        "letters_before": np.roll(features["letters"], 1),
        "letters_after": np.roll(features["letters"], -1),
    }


def _character_doubts(model: BookModel) -> dict[str, float]:
    """For each character of the OCR, how often it is a misreading in this book."""
    wrong: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for edit, count in model.errors.edits.items():
        for character in edit[1] if not edit[0].startswith((*MARK_PLACES, "\n")) else "":
            total[character] += count  # type: ignore[assignment]
            wrong[character] += count * is_error(edit)  # type: ignore[assignment]
    return {character: (wrong[character] + 0.5) / (count + 1) for character, count in total.items()}


def engine_features(layout: Layout, model: BookModel, used: bool) -> dict[str, Array]:
    """Confidences as ranks within the book, and boxes relative to their line, since engines differ in both."""
    tokens = layout.tokens
    confidence = np.array([token.confidence if used else None for token in tokens], float)
    steps = np.array(model.confidences)
    # An engine that gives every word the same confidence gives none.
    if len(steps) and steps[0] < steps[-1]:
        ranked = np.linspace(0, 1, len(steps))
        rank = (np.interp(confidence - 1e-6, steps, ranked) + np.interp(confidence + 1e-6, steps, ranked)) / 2
    else:
        rank = confidence = confidence * np.nan
    none = (np.nan,) * 4
    boxes = np.array([token.box if used and token.box and not token.estimated else none for token in tokens], float)
    left, top, right, bottom = boxes.reshape(-1, 4).T
    lengths = np.array([len(text) or 1 for text in layout.types])[layout.type]
    pitch = np.maximum(_line_mean(layout, right - left) / _line_mean(layout, lengths), 1e-3)
    gap = np.where(layout.line_end, np.nan, np.roll(left, -1) - right)
    features = {
        "confidence_rank": rank,
        "confidence_in_line": rank - _line_mean(layout, rank),
        "confidence_before": np.roll(rank, 1),
        "confidence_after": np.roll(rank, -1),
        "confidence": confidence,
        "width": (right - left) / pitch / lengths,
        "spare_width": (right - left) / pitch - lengths,
        "height": (bottom - top) / np.maximum(_line_mean(layout, bottom - top), 1),
        "gap_after": gap / pitch,
        "gap_before": np.roll(gap / pitch, 1),
        "relative_gap_after": gap / np.maximum(_line_mean(layout, gap), 1),
    }
    features["relative_gap_before"] = np.roll(features["relative_gap_after"], 1)
    return {name: np.nan_to_num(values, nan=MISSING) for name, values in features.items()}


def _line_mean(layout: Layout, values: Array) -> Array:
    present = ~np.isnan(values)
    counts = np.bincount(layout.line, present)
    return (np.bincount(layout.line, np.where(present, values, 0)) / np.where(counts, counts, np.nan))[layout.line]
