"""What the engine has left beside the text: its confidences, and the words' boxes."""

import numpy as np

from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..prepare.layout import Layout
from ..weigh.analysis import Analysis
from .evidence import Evidence

# A confidence that many words share gets the middle of their ranks.
_TIE = 1e-6
_NARROWEST = 1e-3


def engine_evidence(analysis: Analysis, model: BookModel, background: Background) -> Evidence:
    """Confidences are ranks within the book, and boxes relative to their line, since engines differ in both."""
    layout, used = analysis.layout, background.uses("engine_evidence")
    confidence = np.array([token.confidence if used else None for token in layout.tokens], float)
    steps = np.array(model.confidences)
    # An engine that gives every word the same confidence gives none.
    if len(steps) and steps[0] < steps[-1]:
        ranked = np.linspace(0, 1, len(steps))
        rank = (np.interp(confidence - _TIE, steps, ranked) + np.interp(confidence + _TIE, steps, ranked)) / 2
    else:
        rank = confidence = confidence * np.nan
    none = (np.nan,) * 4
    boxes = [token.box if used and token.box and not token.estimated else none for token in layout.tokens]
    left, top, right, bottom = np.array(boxes, float).reshape(-1, 4).T
    lengths = np.array([len(text) or 1 for text in layout.types])[layout.type]
    pitch = np.maximum(_line_mean(layout, right - left) / _line_mean(layout, lengths), _NARROWEST)
    gap = np.where(layout.line_end, np.nan, np.roll(left, -1) - right)
    relative_gap = gap / np.maximum(_line_mean(layout, gap), 1)
    return Evidence(
        {
            "confidence": confidence,  # as the engine gave it
            "confidence_rank": rank,  # the share of the book's words with a lower one
            "confidence_in_line": rank - _line_mean(layout, rank),  # that against the line's
            "confidence_before": np.roll(rank, 1),  # the previous token's rank
            "confidence_after": np.roll(rank, -1),  # the next token's
            "box_width": (right - left) / pitch / lengths,  # of a character, against the line's
            "box_spare_width": (right - left) / pitch - lengths,  # room for further characters
            "box_height": (bottom - top) / np.maximum(_line_mean(layout, bottom - top), 1),  # against the line's
            "box_gap_after": gap / pitch,  # in characters
            "box_gap_before": np.roll(gap / pitch, 1),  # likewise
            "box_relative_gap_after": relative_gap,  # against the line's other gaps
            "box_relative_gap_before": np.roll(relative_gap, 1),  # likewise
        }
    )


def _line_mean(layout: Layout, values: Array) -> Array:
    present = ~np.isnan(values)
    counts = np.bincount(layout.line, present)
    return (np.bincount(layout.line, np.where(present, values, 0)) / np.where(counts, counts, np.nan))[layout.line]
