"""What the engine has left beside the text: its confidences, and the words' boxes."""

import numpy as np

from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..prepare.token_sequence import TokenSequence
from ..weigh.analysis import Analysis
from .columns import FeatureGroup

# A confidence that many words share gets the middle of their ranks.
_TIE = 1e-6
_NARROWEST = 1e-3


def engine_features(analysis: Analysis, model: BookModel, background: Background) -> FeatureGroup:
    """Confidences are ranks within the book, and boxes relative to their line, since engines differ in both."""
    sequence, used = analysis.sequence, background.uses("engine_evidence")
    confidence = np.array([token.confidence if used else None for token in sequence.tokens], float)
    steps = np.array(model.confidences)
    # An engine that gives every word the same confidence gives none.
    if len(steps) and steps[0] < steps[-1]:
        ranked = np.linspace(0, 1, len(steps))
        rank = (np.interp(confidence - _TIE, steps, ranked) + np.interp(confidence + _TIE, steps, ranked)) / 2
    else:
        rank = confidence = confidence * np.nan
    none = (np.nan,) * 4
    boxes = [token.box if used and token.box and not token.estimated else none for token in sequence.tokens]
    left, top, right, bottom = np.array(boxes, float).reshape(-1, 4).T
    lengths = np.array([len(text) or 1 for text in sequence.types])[sequence.type]
    pitch = np.maximum(_line_mean(sequence, right - left) / _line_mean(sequence, lengths), _NARROWEST)
    gap = np.where(sequence.line_end, np.nan, np.roll(left, -1) - right)
    relative_gap = gap / np.maximum(_line_mean(sequence, gap), 1)
    return FeatureGroup(
        {
            "confidence": confidence,  # as the engine gave it
            "confidence_rank": rank,  # the share of the book's words with a lower one
            "confidence_in_line": rank - _line_mean(sequence, rank),  # that against the line's
            "confidence_before": np.roll(rank, 1),  # the previous token's rank
            "confidence_after": np.roll(rank, -1),  # the next token's
            "box_width": (right - left) / pitch / lengths,  # of a character, against the line's
            "box_spare_width": (right - left) / pitch - lengths,  # room for further characters
            "box_height": (bottom - top) / np.maximum(_line_mean(sequence, bottom - top), 1),  # against the line's
            "box_gap_after": gap / pitch,  # in characters
            "box_gap_before": np.roll(gap / pitch, 1),  # likewise
            "box_relative_gap_after": relative_gap,  # against the line's other gaps
            "box_relative_gap_before": np.roll(relative_gap, 1),  # likewise
        }
    )


def _line_mean(sequence: TokenSequence, values: Array) -> Array:
    present = ~np.isnan(values)
    counts = np.bincount(sequence.line, present)
    return (np.bincount(sequence.line, np.where(present, values, 0)) / np.where(counts, counts, np.nan))[sequence.line]
