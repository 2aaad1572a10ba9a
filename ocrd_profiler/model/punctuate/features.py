"""Describe the changes to punctuation to their trees."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...book.conventions import HYPHENS, LETTER_RUN
from ..arrays import Array
from ..calibrate.columns import Columns
from ..parameters.book_model import BookModel
from ..parameters.channel import BETWEEN, LEADING, TRAILING
from ..prepare.token_sequence import TokenSequence, observed
from ..rescore.windows import Windows
from .changes import MarkEdit

KINDS = ("", " ", ",", ".", ";:", "/", "?!", HYPHENS, "'’", "‘‚`´", '"„“”', "«»", "()[]", "—–", "*", "†&§")
"""Marks that the trees tell apart. All others are one more kind."""

OF_TOKENS = (
    *("odds", "line_start", "line_end", "line_words", "kept_rarest", "kept_unknown", "kept_join", "confidence_rank"),
    *("trouble_in_line", "trouble_on_page", "trouble_after", "book_error_rate", "year"),
)
"""The columns of the token that its marks share."""

PAGE_STRENGTH = 30
"""This is added to a page's words, so that a short page's one odd mark is no habit."""

_NO_WORD, _SMALL, _CAPITAL, _DIGIT = range(4)


class _MarkFeatures(NamedTuple):
    mark: int  # its kind
    new: int  # the kind of what it would become
    mark_before: int  # the kind of the mark before it
    mark_after: int  # and of the last one after it
    marks: int  # how many stand in its row
    taken: int  # how many of them the change is to
    side: int  # 1 after a word, 2 before one, 3 between two
    left_length: int  # of the word before it
    left_case: int  # of that word
    right_length: int  # of the word after it, which may be the next token's
    right_case: int  # of that word
    next_mark: int  # the kind of mark that opens the next token
    mended: bool  # whether the token's letters were corrected
    usual: float  # how often the book has the mark on this side, for each token
    for_space: float  # how often it stands for a space
    speck: float  # how often for nothing


def describe_changes(
    changes: Sequence[MarkEdit],
    texts: Mapping[int, str],
    sequence: TokenSequence,
    of_tokens: Columns,
    windows: Windows,
    model: BookModel,
) -> Columns:
    rows = [_mark_features(change, texts[change.place], sequence, model) for change in changes]
    columns = dict(
        zip(_MarkFeatures._fields, np.array(rows, float).reshape(-1, len(_MarkFeatures._fields)).T, strict=True)
    )
    places = np.array([change.place for change in changes], int)

    def fit(at: Array, variants: list[str]) -> Array:
        """Score each text together with the next token, which a mark tells most about."""
        both = [f"{text} {sequence.texts[place + 1]}" for place, text in zip(at.tolist(), variants, strict=True)]
        return windows.log_ratios(at, at + 1 + (sequence.type[at + 1] > 0), both)

    distinct, numbers = np.unique(places, return_inverse=True)
    before = fit(distinct, [texts[place] for place in distinct.tolist()])[numbers]
    after = fit(places, [change.applied(texts[change.place]) for change in changes])
    pages = sequence.page[places]
    words = np.bincount(sequence.page, sequence.judged)[pages] + PAGE_STRENGTH
    _, alike = np.unique(
        np.stack([pages, columns["mark"], columns["new"], columns["side"]]), axis=1, return_inverse=True
    )
    alike = alike.ravel()
    gain = np.nan_to_num(after - before)
    return (
        columns
        | {name: of_tokens[name][places] for name in OF_TOKENS}
        | {
            "fit": before,  # the context model's log ratio of the token and the next one
            "fit_gain": after - before,  # what the change adds to it
            "alike_on_page": np.bincount(alike)[alike] / words,  # how often the page offers the same change
            "alike_gain": (np.bincount(alike, gain)[alike] - gain) / np.bincount(alike)[alike],  # what those gain
            "crowded_on_page": np.bincount(pages, columns["marks"] > 1)[pages] / words,  # marks in rows
            "gains_on_page": np.bincount(pages, gain > 0)[pages] / words,  # changes that the context model likes
        }
    )


def _mark_features(change: MarkEdit, text: str, sequence: TokenSequence, model: BookModel) -> _MarkFeatures:
    following = sequence.texts[change.place + 1]
    left = (LETTER_RUN.findall(text, 0, change.start) or [""])[-1]
    right = (LETTER_RUN.findall(f"{text[change.end :]} {following}") or [""])[0]
    after_word, before_word = (bool(side.strip()) for side in (text[: change.start][-1:], text[change.end :][:1]))
    side = BETWEEN if after_word and before_word else TRAILING if after_word else LEADING
    mark, edits, tokens = observed(change.old[:1]), model.errors.edits, model.errors.chances.get(TRAILING, 0) + 1
    return _MarkFeatures(
        mark=_kind(change.old[:1]),
        new=_kind(change.new[:1]),
        mark_before=_kind(text[change.start : change.at][-1:]),
        mark_after=_kind(text[change.at + 1 : change.end][-1:]),
        marks=change.end - change.start,
        taken=len(change.old),
        side=after_word + 2 * before_word,
        left_length=len(left),
        left_case=_case(left),
        right_length=len(right),
        right_case=_case(right),
        next_mark=_kind("" if following[:1].isalnum() else following[:1]),
        mended=text != sequence.tokens[change.place].text,
        usual=edits.get((side, mark), 0) / tokens,
        for_space=edits.get((" ", mark), 0) / tokens,
        speck=edits.get(("", mark), 0) / tokens,
    )


@lru_cache(maxsize=256)
def _kind(mark: str) -> int:
    return next((number for number, marks in enumerate(KINDS) if mark in marks), len(KINDS))


def _case(word: str) -> int:
    return _NO_WORD if not word else _DIGIT if word[0].isdigit() else _CAPITAL if word[0].isupper() else _SMALL
