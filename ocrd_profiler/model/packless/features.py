"""Compute the features of the disputed and the undisputed words, for the trees that judge them."""

import math
import unicodedata
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cache
from statistics import fmean
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import has_letter, letter_runs
from ...book.tokens import MAX_WORD_LENGTH
from ...kernel import native
from ..arrays import Array
from ..parameters.channel import is_error
from ..prepare.token_sequence import observed
from ..reread.differences import CORE, TRAIL, AlignedPiece, Difference
from ..reread.features import describe_without_language
from .alternatives import Alternative, Choice
from .comparison import SAME_CAPITALS, ComparedLine, doubt_of, tokens_of, words_of
from .counts import SURE
from .evidence import EditEvidence, Evidence, WordEvidence

Row = dict[str, float]


class PlainWord(NamedTuple):
    """A token for whose letters the scan offers no others. Mostly the reader agrees with the OCR there."""

    piece: AlignedPiece
    number: int


class Surroundings:
    """How much the reader disputes in each line and on each page, and how sure the engine is there."""

    def __init__(self, pages: Sequence[Sequence[ComparedLine]]) -> None:
        self._rows: dict[int, Row] = {}
        self._confidences: dict[int, list[float]] = {}
        for lines in filter(None, pages):
            page = lines[0].scanned.page
            self._confidences[id(page)] = sorted(one.confidence for one in page.tokens if one.confidence is not None)
            of_page = _disputed("page", [piece for line in lines for piece in line.pieces])
            self._rows |= {id(line.scanned): of_page | _disputed("line", line.pieces) for line in lines}

    def of(self, piece: AlignedPiece, tokens: range) -> Row:
        page = piece.line.page
        own = [page.tokens[number].confidence for number in tokens]
        every, lowest = self._confidences[id(page)], min((one for one in own if one is not None), default=math.nan)
        return self._rows[id(piece.line)] | {
            "lowest_confidence": lowest,
            "confidence_rank": math.nan if math.isnan(lowest) else bisect_left(every, lowest) / len(every),
            "page_confidence": every[len(every) // 2] if every else math.nan,
        }


def _disputed(prefix: str, pieces: Sequence[AlignedPiece]) -> Row:
    words = [piece for piece in pieces if has_letter(piece.old[CORE])]
    disputed = [piece for piece in words if letter_runs(piece.old[CORE]) != letter_runs(piece.new[CORE])]
    return {
        f"{prefix}_disputed": len(disputed) / (len(words) + 1),
        f"{prefix}_surely_disputed": sum(doubt_of(piece) < SURE for piece in disputed) / (len(words) + 1),
    }


def describe_choices(
    choices: Sequence[Choice], surroundings: Surroundings, alphabet: str, evidence: Evidence, threads: int
) -> dict[str, Array]:
    """Give a row to each alternative of each choice, in their order."""
    rows = []
    for choice in choices:
        piece = choice.difference.segment
        shared = evidence.of_book | surroundings.of(piece, tokens_of(piece))
        shared |= _of_word("old", choice.ocr_word, len(piece.old[CORE]))
        rows += [shared | _of_alternative(one, choice, evidence) for one in choice.alternatives]
    found = [one.difference for choice in choices for one in choice.alternatives]
    lines = list({id(one.segment.line): one.segment.line for one in found}.values())
    columns = describe_without_language(found, lines, alphabet, SAME_CAPITALS, threads)
    return columns | _columns(rows) | _of_channel(found, evidence.channel, threads)


def _of_channel(found: Sequence[Difference], channel: native.Channel, threads: int) -> dict[str, Array]:
    """Say how usual the errors are in other books: engines read `c` for `e` in any language, but seldom `ř` for `r`."""

    def text(words: str) -> str:
        return " ".join(map(observed, words[:MAX_WORD_LENGTH].split()))

    def costs(printed: Sequence[str], misread: Sequence[str]) -> tuple[Array, Array]:
        traces = native.Traces(channel, list(map(native.with_long_s, printed)), misread, threads)
        errors = np.array([is_error(edit) for edit in traces.edits], float)
        return traces.sums(errors * channel.costs(traces.edits)), traces.sums(errors)

    olds, news = [text(one.old) for one in found], [text(one.new) for one in found]
    (cost, errors), (reverse, _) = costs(news, olds), costs(olds, news)
    return {"error_cost": cost, "cost_per_error": cost / errors.clip(1), "reverse_lead": reverse - cost}


def _without_accents(text: str) -> str:
    return "".join(sign for sign in unicodedata.normalize("NFD", words_of(text)) if not unicodedata.combining(sign))


def _of_alternative(alternative: Alternative, choice: Choice, evidence: Evidence) -> Row:
    piece, old, new = choice.difference.segment, choice.ocr_word, alternative.word
    text = alternative.difference.segment.new[CORE]
    rivals = [one.score for one in choice.alternatives if one is not alternative]
    edits = evidence.of_edits(*map(words_of, (text, piece.old[CORE], piece.new[CORE])))
    return {
        "is_reading": alternative.is_reading,
        "score": alternative.score,
        "scan_gain": alternative.scan_gain,
        "same_but_accents": _without_accents(text) == _without_accents(piece.old[CORE]),
        "over_rival": alternative.score - max(rivals, default=math.nan),
        **_of_word("new", new, len(text)),
        "letters_gain": new.letters - old.letters,
        "agreed_letters_gain": new.agreed_letters - old.agreed_letters,
        "agreed_gain": math.log1p(new.agreed) - math.log1p(old.agreed),
        **_of_edits(edits),
    }


def _of_word(prefix: str, word: WordEvidence, length: int) -> Row:
    return {
        f"{prefix}_agreed": math.log1p(word.agreed),
        f"{prefix}_in_ocr": math.log1p(word.in_ocr),
        f"{prefix}_in_reading": math.log1p(word.in_reading),
        f"{prefix}_letters": word.letters / (length + 1),
        f"{prefix}_worst_letter": word.worst_letter,
        f"{prefix}_agreed_letters": word.agreed_letters / (length + 1),
    }


def _of_edits(edits: Sequence[EditEvidence]) -> Row:
    """One edit that is surely an error shows that a word is wrong, but a right text needs all to be likely."""
    measures = {
        "edit_disputes": [math.log1p(edit.disputes) for edit in edits],
        "edit_lead": [math.log((edit.for_reader + 0.5) / (edit.for_ocr + 0.5)) for edit in edits],
        # How seldom the two agree on the OCR's character, and on the reader's, against how often they dispute it.
        "edit_ocr_share": [math.log((edit.disputes + 0.5) / (edit.ocr_agreed + 1)) for edit in edits],
        "edit_read_share": [math.log((edit.disputes + 0.5) / (edit.read_agreed + 1)) for edit in edits],
    }
    return {
        f"{name}_{end.__name__}": end(values) if values else math.nan
        for name, values in measures.items()
        for end in (min, max)
    }


def describe_plain_words(
    words: Sequence[PlainWord], surroundings: Surroundings, evidence: Evidence
) -> dict[str, Array]:
    of_word, rows = cache(evidence.of_word), []
    for piece, number in words:
        line, text = piece.line, piece.line.page.tokens[number].text
        own, ocr, read = map(words_of, (text, piece.old[CORE], piece.new[CORE]))
        row = {
            "similarity": Levenshtein.normalized_similarity(ocr, read),
            "same_marks": piece.old[TRAIL] == piece.new[TRAIL],
            "length": len(own),
            "runs": own.count(" ") + 1,
            "capitals": sum(map(str.isupper, text)),
            "digits": sum(map(str.isdigit, text)),
            "starts_line": not piece.glyphs.start,
            "ends_line": piece.glyphs.stop == len(line.reading),
            "most_doubt": doubt_of(piece),
            "mean_doubt": fmean([glyph.doubt for glyph in piece.reading] or [math.nan]),
            "line_length": len(line.reading),
            "likeness": line.likeness,
            "page_doubt": line.legibility.doubt,
        }
        row |= _of_word("old", of_word(own, ocr, read), len(own))
        rows.append(row | evidence.of_book | surroundings.of(piece, range(number, number + 1)))
    return _columns(rows)


def _columns(rows: Sequence[Mapping[str, float]]) -> dict[str, Array]:
    """All rows have the same keys in the same order."""
    return dict(zip(rows[0], np.array([list(row.values()) for row in rows], float).T, strict=True))
