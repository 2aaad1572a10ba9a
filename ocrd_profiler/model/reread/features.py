"""Describe each difference between a corrected text and a reading to the trees."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN, has_letter
from ...book.frames import spelled
from ...language.rules import GENERAL_RULES, Rules
from ...language.scripts import script_of, without_accents
from ..arrays import Array
from ..decide.numbers import well_formed_numbers
from ..parameters.book_language import BookLanguage
from ..witnesses.readings import frames_around
from ..witnesses.scan_classes import spaceless_classes
from .differences import CORE, TRAIL, AlignedPiece, Difference, compact
from .lines import FramesOfLines, ScannedLine, comparable
from .word_scores import score_texts, whole_words

MARKS = "-.,/;:'\"()?!—"
"""The trees know a mark by its place in this row."""


def describe(
    found: Sequence[Difference], lines: Sequence[ScannedLine], alphabet: str, language: BookLanguage, threads: int
) -> dict[str, Array]:
    columns = describe_without_language(
        found, lines, alphabet, language.orthography.same_capitals, threads, language.rules
    )
    columns |= _of_language(found, language, threads)
    return columns | {"total_gain": columns["frame_gain"] + 0.6 * columns["language_gain"]}


def describe_without_language(
    found: Sequence[Difference],
    lines: Sequence[ScannedLine],
    alphabet: str,
    same: str,
    threads: int,
    rules: Rules = GENERAL_RULES,
) -> dict[str, Array]:
    """Compute the features that need no pack. `same` has the two capitals that count as one letter."""
    repeats = Counter(_kind(difference, same) for difference in found)
    rows = [
        _of_texts(difference, alphabet, same, rules)
        | _of_assessments(difference, same)
        | _of_place(difference)
        | _of_ink(difference.segment)
        | {"repeats": repeats[_kind(difference, same)]}
        for difference in found
    ]
    columns = {name: np.array([row[name] for row in rows], float) for name in rows[0]}
    columns |= _of_frames(found, lines, alphabet, same, threads)
    return columns | {"gain_per_edit": columns["frame_gain"] / np.maximum(columns["distance"], 1)}


def _kind(difference: Difference, same_capitals: str) -> tuple[object, ...]:
    """An edit that recurs on a page is the engine's habit, or a convention that the reader doesn't share."""
    old, new = compact(difference.old, same_capitals), compact(difference.new, same_capitals)
    steps = [step for step in Levenshtein.opcodes(old, new) if step.tag != "equal"]
    edits = ((old[step.src_start : step.src_end], new[step.dest_start : step.dest_end]) for step in steps)
    return id(difference.segment.line.page), difference.part, *edits


def _of_texts(difference: Difference, alphabet: str, same_capitals: str, rules: Rules) -> dict[str, float]:
    old, new = compact(difference.old, same_capitals), compact(difference.new, same_capitals)
    old_runs, new_runs = LETTER_RUN.findall(old), LETTER_RUN.findall(new)
    old_letters, new_letters = "".join(old_runs), "".join(new_runs)
    return {
        "part": difference.part,
        "old_length": len(old),
        "new_length": len(new),
        "growth": len(new) - len(old),
        "distance": Levenshtein.distance(old, new),
        "similarity": Levenshtein.normalized_similarity(old, new),
        "old_runs": len(old_runs),
        "new_runs": len(new_runs),
        "same_runs": old_runs == new_runs,
        "same_letters": old_letters == new_letters,
        "same_but_case": old_letters.lower() == new_letters.lower(),
        "same_but_accents": without_accents(old_letters) == without_accents(new_letters),
        "old_capitals": sum(map(str.isupper, old)),
        "new_capitals": sum(map(str.isupper, new)),
        "old_inner_capitals": _inner_capitals(old),
        "new_inner_capitals": _inner_capitals(new),
        "old_greek": _greek_share(old_letters),
        "new_greek": _greek_share(new_letters),
        "old_digits": sum(map(str.isdigit, old)) / max(len(old_letters), 1),
        "new_digits": sum(map(str.isdigit, new)) / max(len(new_letters), 1),
        "accents_gained": sum(not sign.isascii() for sign in new_letters) - sum(not s.isascii() for s in old_letters),
        "old_unknown_signs": sum(sign not in alphabet for sign in old),
        "old_numbers": len(well_formed_numbers(old, rules)),
        "new_numbers": len(well_formed_numbers(new, rules)),
        "old_mark": _mark(old, new),
        "new_mark": _mark(new, old),
        "extends": len(new) > len(old) and old in new,
        "shortens": len(new) < len(old) and new in old,
    }


def _inner_capitals(text: str) -> int:
    return sum(one.islower() and other.isupper() for one, other in pairwise(text))


def _greek_share(letters: str) -> float:
    return 0 if letters.isascii() else sum(script_of(sign) == "GREEK" for sign in letters) / len(letters)


def _mark(text: str, other: str) -> float:
    """Name the first mark of the text that the other one has less often."""
    for sign in text:
        if not LETTER_RUN.match(sign) and sign != " " and text.count(sign) > other.count(sign):
            return MARKS.index(sign) if sign in MARKS else len(MARKS)
    return -1


def _of_assessments(difference: Difference, same_capitals: str) -> dict[str, float]:
    segment = difference.segment
    line, words = segment.line, segment.corrected_words
    places = [place for word in words for place in word.tokens]
    tokens = [line.page.tokens[place] for place in places]
    assessments = [assessment for place in places if (assessment := line.assessments[place])]
    new = LETTER_RUN.findall(compact(segment.new[CORE], same_capitals))
    offered = [
        candidate.confidence
        for assessment in assessments
        for candidate in assessment.candidates
        if LETTER_RUN.findall(compact(candidate.text, same_capitals)) == new
    ]
    ocr = compact(" ".join(token.text for token in tokens), same_capitals)
    reverted = list(segment.old)
    reverted[difference.part] = difference.new
    return {
        "wrong": _mean([assessment.error_probability for assessment in assessments]),
        "corrected": _mean([word.candidate.confidence for word in words if word.candidate]),
        "offered": max(offered, default=0),
        "best_offered": max(
            (assessment.candidates[0].confidence for assessment in assessments if assessment.candidates), default=0
        ),
        "is_ocr": ocr == compact("".join(reverted), same_capitals),
        "ocr_similarity": Levenshtein.normalized_similarity(ocr, compact("".join(segment.new), same_capitals)),
        "confidence": _mean([token.confidence for token in tokens]),
        "tokens": len(tokens),
        "line_wrong": _mean(
            [
                assessment.error_probability
                for word in line.corrected.words
                if (assessment := line.assessments[word.tokens.start])
            ]
        ),
    }


def _mean(values: Sequence[float | None]) -> float:
    known = [value for value in values if value is not None]
    return math.fsum(known) / len(known) if known else math.nan


def _of_place(difference: Difference) -> dict[str, float]:
    segment = difference.segment
    line, reading, glyphs = segment.line, segment.line.reading, segment.glyphs
    start = sum(len(part.replace(" ", "")) for part in segment.new[: difference.part])
    doubts = [glyph.doubt for glyph in segment.reading[start : start + len(difference.new.replace(" ", ""))]]
    following = reading[glyphs.stop].sign if glyphs.stop < len(reading) else line.after[:1]
    gaps = [reading[gap].first - reading[gap - 1].last for gap in (glyphs.start, glyphs.stop) if 0 < gap < len(reading)]
    return {
        "most_doubt": max(doubts, default=math.nan),
        "mean_doubt": _mean(doubts),
        "line_doubt": _mean([glyph.doubt for glyph in reading]),
        "line_length": len(reading),
        "likeness": line.likeness,
        "page_likeness": line.page_likeness,
        "page_wrong": line.page_wrong,
        "page_agreement": line.legibility.agreement,
        "page_mark_agreement": line.legibility.mark_agreement,
        "page_doubt": line.legibility.doubt,
        "cut_end": (line.frames.cut_ends[0] and not glyphs.start)
        or (line.frames.cut_ends[1] and glyphs.stop == len(reading)),
        "starts_line": not glyphs.start,
        "ends_line": glyphs.stop == len(reading),
        "widest_gap": max(gaps, default=math.nan),
        "next_is_capital": following.isupper() - following.islower(),
        "word_length": len(segment.new[CORE]),
        "core_agrees": spelled(segment.old[CORE]).replace("ſ", "s") == segment.new[CORE].replace("ſ", "s"),
        "has_letter": has_letter(segment.new[CORE]),
    }


def _of_ink(segment: AlignedPiece) -> dict[str, float]:
    """Say how far the reader takes the ink of the old words, of the new ones, and of the whole line for no text."""
    line, no_text = segment.line, segment.line.frames.no_text
    if no_text is None:
        return dict.fromkeys(("old_no_text", "new_no_text", "no_text_near", "line_no_text"), math.nan)
    first, last = frames_around(line.reading, segment.glyphs.start, segment.glyphs.stop, len(no_text))
    return {
        "old_no_text": min(line.no_text[segment.words.start : segment.words.stop], default=math.nan),
        "new_no_text": _mean([float(no_text[glyph.first]) for glyph in segment.reading]),
        "no_text_near": float(no_text[first:last].max(initial=0)),
        "line_no_text": float(no_text.mean()),
    }


def _of_frames(
    found: Sequence[Difference], lines: Sequence[ScannedLine], alphabet: str, same_capitals: str, threads: int
) -> dict[str, Array]:
    frames = FramesOfLines(lines, spaceless_classes(alphabet, same_capitals))
    numbers = {id(line): number for number, line in enumerate(lines)}
    stretches, olds, news = [], [], []
    for segment, part in found:
        line = segment.line
        around = frames_around(line.reading, segment.glyphs.start, segment.glyphs.stop, len(line.frames.costs))
        stretches.append(frames.stretch(numbers[id(line)], (min(around), around[1])))
        olds.append("".join((*segment.new[:part], segment.old[part], *segment.new[part + 1 :])))
        news.append("".join(segment.new))
    old, new = (
        np.array(frames.kernel.costs(stretches, [comparable(text, same_capitals) for text in texts], threads))
        for texts in (olds, news)
    )
    lengths = np.array([max(len(text), 1) for text in news])
    return {"frame_gain": old - new, "frame_cost": new, "frame_cost_per_sign": new / lengths}


def _of_language(found: Sequence[Difference], language: BookLanguage, threads: int) -> dict[str, Array]:
    def in_context(segment: AlignedPiece, core: str, trail: str) -> str:
        line = segment.line
        is_first, is_last = not segment.glyphs.start, segment.glyphs.stop == len(line.reading)
        return whole_words(core + trail, line.before * is_first, line.after * is_last)

    # A hyphen decides whether the word goes on in the next line, so the language has a say on the last marks too.
    olds = [
        in_context(segment, *((segment.old if one == part else segment.new)[one] for one in (CORE, TRAIL)))
        for segment, part in found
    ]
    news = [in_context(segment, segment.new[CORE], segment.new[TRAIL]) for segment, _ in found]
    scores = score_texts(olds + news, language, threads)
    logs, _, least_known, mean_known = (column.reshape(2, -1) for column in scores)
    per_sign = logs / np.array([len(text) + 1 for text in olds + news]).reshape(2, -1)
    return {
        "language_gain": logs[1] - logs[0],
        "old_language": per_sign[0],
        "new_language": per_sign[1],
        "old_least_known": least_known[0],
        "new_least_known": least_known[1],
        "old_mean_known": mean_known[0],
        "new_mean_known": mean_known[1],
    }
