"""From a page's assessments to its verdicts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from ...book.conventions import letter_runs
from ...book.tokens import Page, Token
from ...book.verdict import Candidate, ModernForm, PageVerdicts, Verdict
from ...settings import Settings
from ..parameters.style import Style
from ..proposals import UNJUDGED, Assessment, PageAssessments, ocr_text, span_of, unassessed
from .context import Change, PageContext, has_poor_ocr
from .deliberate import DELIBERATE
from .feedback import feedback_verdict
from .gain import is_worthwhile
from .neighbours import agreed_joins, takes_from_neighbour, whole_spaced_words
from .parts import without_parts
from .safeguards import SAFEGUARDS

Objection = Callable[[Change], bool]

_plain_verdict = lru_cache(maxsize=2**12)(Verdict)


def decide(context: PageContext, assessments: PageAssessments, letter_spaced: Iterable[range] = ()) -> PageVerdicts:
    """Flag the suspicious words, and choose the corrections. `letter_spaced` has the rows of single letters."""
    context = replace(context, is_poor=has_poor_ocr(context.page, assessments))
    page, settings = context.page, context.settings
    deliberate, safeguards = (
        [objection for objection in group if objection.__name__ not in settings.without]
        for group in (DELIBERATE, SAFEGUARDS)
    )
    assessments = [
        _sparing(context, number, one, deliberate) if one and one.candidates else one
        for number, one in enumerate(assessments)
    ]
    corrections: dict[int, Candidate] = {}
    if settings.correct:
        for number, one in enumerate(assessments):
            if one and one.candidates and (correction := _correction(context, number, one, safeguards)):
                corrections[number] = correction
        corrections = agreed_joins(corrections)
        if "letter_spacing" not in settings.without:
            corrections = whole_spaced_words(corrections, letter_spaced)
        corrections = agreed_joins(_sparing_neighbours(context, assessments, corrections))
    return tuple(
        _verdict(token, assessment, corrections.get(number), settings)
        for number, (token, assessment) in enumerate(zip(page.tokens, assessments, strict=True))
    )


def unjudged_page(page: Page, settings: Settings) -> PageVerdicts:
    """Return the verdicts on a page that no pack can read. Feedback is applied even there."""
    verdicts = decide(PageContext(page, settings, Style()), unassessed(page))
    # A few corrected words are no estimate of a book that is not judged.
    return tuple(verdict and replace(verdict, error_probability=None) for verdict in verdicts)


def _unless(
    context: PageContext, number: int, assessment: Assessment, candidate: Candidate, objections: Sequence[Objection]
) -> Candidate | None:
    """Give what is left of a candidate without the parts that meet an objection."""
    tokens = span_of(number, candidate)
    ocr = ocr_text(context.page, tokens)

    def objects(new: str) -> bool:
        change = Change(context, tokens, ocr, new, candidate, assessment)
        return any(objection(change) for objection in objections)

    return without_parts(ocr, candidate, assessment.as_read, objects)


def _sparing(context: PageContext, number: int, assessment: Assessment, deliberate: Sequence[Objection]) -> Assessment:
    """Take back the changes to deliberate text. The probability that they had goes to the OCR's own reading."""
    text = context.page.tokens[number].text
    is_plain = text.isalpha() and text.islower() and not context.masked_lines
    if is_plain and all(one.pieces == 1 for one in assessment.candidates):
        return assessment
    spared = [_unless(context, number, assessment, one, deliberate) for one in assessment.candidates]
    if all(new is old for new, old in zip(spared, assessment.candidates, strict=True)):
        return assessment
    taken_back = sum(
        old.confidence
        for new, old in zip(spared, assessment.candidates, strict=True)
        if new is not old and letter_runs(old.text) != letter_runs(text) == letter_runs(new.text if new else text)
    )
    distinct = {(one.text, one.piece, one.pieces): one for one in reversed(spared) if one}
    return replace(
        assessment,
        error_probability=round(max((assessment.error_probability or 0) - taken_back, 0), 3),
        candidates=tuple(sorted(distinct.values(), key=spared.index)),
        old_wrong=assessment.old_wrong if spared[0] else None,
        fallback=assessment.fallback and _unless(context, number, assessment, assessment.fallback, deliberate),
    )


def _correction(
    context: PageContext, number: int, assessment: Assessment, safeguards: Sequence[Objection]
) -> Candidate | None:
    """Give the first candidate if it gains enough, without the parts that a safeguard stops."""
    best = assessment.candidates[0]
    ocr = ocr_text(context.page, span_of(number, best))
    if is_worthwhile(ocr, best.text, best.confidence, assessment.replaced_is_wrong, context.settings):
        correction = _unless(context, number, assessment, best, safeguards)
        if correction is best or not assessment.fallback:
            return correction
    if not assessment.fallback:
        return None
    own = replace(assessment, candidates=(assessment.fallback,), old_wrong=None, fallback=None, restored_at=None)
    return _correction(context, number, own, safeguards)


def _sparing_neighbours(
    context: PageContext, assessments: PageAssessments, corrections: dict[int, Candidate]
) -> dict[int, Candidate]:
    def neighbours(change: Change) -> bool:
        return takes_from_neighbour(context.page, change.tokens, change.old, change.new, corrections)

    spared = (
        (number, _unless(context, number, assessments[number] or UNJUDGED, correction, [neighbours]))
        for number, correction in corrections.items()
    )
    return {number: correction for number, correction in spared if correction}


def _verdict(
    token: Token, assessment: Assessment | None, correction: Candidate | None, settings: Settings
) -> Verdict | None:
    as_read = assessment.as_read if assessment else None
    if token.truth or token.vetoed:
        verdict = feedback_verdict(token, as_read, settings.correct)
    elif assessment is None:
        return None
    else:
        wrong, suspicious = assessment.error_probability, assessment.is_flagged
        if suspicious is None:
            suspicious = wrong is not None and wrong >= settings.threshold
        if assessment.candidates:
            verdict = Verdict(suspicious, wrong, assessment.candidates[: settings.max_candidates], correction)
        else:
            verdict = _plain_verdict(suspicious, wrong)
    if settings.alternatives != "search" or not verdict or not as_read or as_read.ocr_trace:
        return verdict
    modern, confidence = as_read.modern, as_read.modern_confidence
    return verdict if modern is None or confidence is None else replace(verdict, modern=ModernForm(modern, confidence))
