"""Merge proposed edits into the tokens' assessments, so that each token has one ranked list of candidates.

The edits of one stretch of tokens become one candidate: the likely changes of its marks, the change of its words, and
the text restored beside it. Nothing is decided here, so no setting and no safeguard has a say.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..book.conventions import LETTER_RUN, letter_runs
from ..book.tokens import Box, Page, union
from ..book.verdict import Candidate
from .decide.gain import is_worthwhile
from .explain.explanation import core
from .explain.traces import interpretation_of
from .proposals import Assessment, PageAssessments, Proposal, ocr_text

LEAST_OFFERED = 0.1
"""A less likely edit is no candidate."""
LIKELY_MARK = 0.5
"""A likelier edit of marks joins the candidate."""


class _Merged(NamedTuple):
    """The text that some proposals make of their tokens together."""

    text: str
    confidence: float
    old_wrong: float
    error_probability: float | None = None
    """The probability that the OCR's letters are wrong, if the proposals have changed it."""
    extent: Box | None = None


def merge(page: Page, assessments: PageAssessments, proposals: Iterable[Proposal]) -> PageAssessments:
    """Return the assessments with the proposals worked in. A later proposal for other tokens overrules an earlier."""
    groups: defaultdict[tuple[range, str], list[Proposal]] = defaultdict(list)
    for proposal in proposals:
        if proposal.confidence >= (LIKELY_MARK if proposal.kind == "marks" else LEAST_OFFERED):
            groups[proposal.tokens, proposal.base].append(proposal)
    result = assessments.copy()
    for group in groups.values():
        _Stretch(page, result, group).merge()
    return result


def edited(base: str, edits: Iterable[Proposal]) -> str:
    """Apply edits, the likeliest of those that overlap. Words that a mark held apart stay apart."""
    chosen: list[Proposal] = []
    for edit in sorted(edits, key=lambda edit: -edit.confidence):
        if not any(other.start < edit.end and edit.start < other.end for other in chosen):
            chosen.append(edit)
    for edit in sorted(chosen, key=lambda edit: (-edit.start, -edit.end)):
        is_between_letters = edit.start and LETTER_RUN.fullmatch(base[edit.start - 1] + base[edit.end : edit.end + 1])
        space = " " if edit.kind == "marks" and not edit.text and is_between_letters else ""
        base = base[: edit.start] + edit.text + space + base[edit.end :]
    return " ".join(base.split())


class _Stretch:
    """Neighbouring tokens with the proposals for them. `merge` changes their assessments in place."""

    def __init__(self, page: Page, assessments: PageAssessments, proposals: Sequence[Proposal]) -> None:
        self._assessments, self._proposals = assessments, proposals
        self._tokens, self._base = proposals[0].tokens, proposals[0].base
        self._ocr, self._witnesses = ocr_text(page, self._tokens), proposals[0].witnesses
        self._boxes = [page.tokens[number].box for number in self._tokens]
        own = list(filter(None, (assessments[number] for number in self._tokens)))
        self._wrong = max((one.error_probability or 0 for one in own), default=0)
        in_base = [one.candidates[0] for one in own if one.candidates and one.candidates[0].text in self._base]
        self._corrected = [candidate.confidence for candidate in in_base] if self._base != self._ocr else []
        """The confidences of the candidates that the proposals build on."""

    def merge(self) -> None:
        own = self._own_text()
        whole = own
        for restored in (proposal for proposal in self._proposals if proposal.kind == "restored"):
            longer = self._with_restored(whole, restored)
            if self._is_worthwhile(longer):
                whole = longer
            else:
                self._rank(longer)
        if whole is None:
            return
        if not self._witnesses and not self._corrected:
            self._rank(whole)
        else:
            # These proposals were judged in the light of the other candidates, so they displace them.
            self._put_first(whole, own if own is not whole else None)

    def _own_text(self) -> _Merged | None:
        """Put the changes of the words and of the marks together."""
        marks = [proposal for proposal in self._proposals if proposal.kind == "marks"]
        words = [proposal for proposal in self._proposals if proposal.kind == "words"]
        if words:
            best = max(words, key=lambda proposal: proposal.confidence)
            apart = [mark for mark in marks if mark.end <= best.start or mark.start >= best.end]
            text = edited(self._base, [best, *apart])
            merged = _Merged(text, best.confidence, best.old_wrong, self._error_probability(text, best), best.extent)
            is_likelier = best.confidence > 1 - best.old_wrong
            if not self._witnesses or (is_likelier and (not marks or self._is_worthwhile(merged))):
                return merged
            self._rank(merged._replace(error_probability=None))
        if not marks:
            return None
        if self._corrected:
            return _Merged(edited(self._base, marks), min(self._corrected), self._wrong)
        confidence = min(mark.confidence for mark in marks) * (1 if self._witnesses else 1 - self._wrong)
        return _Merged(edited(self._base, marks), confidence, confidence)

    def _error_probability(self, text: str, words: Proposal) -> float | None:
        if self._witnesses and letter_runs(text) == letter_runs(self._ocr):
            return 1 - words.confidence if self._corrected else None
        return max(self._wrong, words.confidence) if self._corrected else words.old_wrong

    def _with_restored(self, own: _Merged | None, restored: Proposal) -> _Merged:
        if own and self._is_worthwhile(own):
            text, confidences = own.text, [own.confidence]
        else:
            text, confidences = self._base, self._corrected
        return _Merged(
            (text + restored.text if restored.start else restored.text + text).strip(),
            min([restored.confidence, *confidences]),
            restored.old_wrong,
            own.error_probability if own else None,
            union([restored.extent, own.extent if own else None]),
        )

    def _is_worthwhile(self, merged: _Merged) -> bool:
        return is_worthwhile(self._ocr, merged.text, merged.confidence, merged.old_wrong)

    def _candidate(self, merged: _Merged, assessment: Assessment, piece: int) -> tuple[Candidate, list[Candidate]]:
        """Make the candidate for one of the tokens, and list the token's others. It takes the place of its like."""
        confidence, shape = round(merged.confidence, 3), (piece, len(self._tokens), letter_runs(merged.text))
        same = [one for one in assessment.candidates if (one.piece, one.pieces, letter_runs(one.text)) == shape]
        same_word = next((one.interpretation for one in same if core(one.text) == core(merged.text)), None)
        if len(self._tokens) == 1 and core(merged.text) == core(self._ocr):
            same_word = assessment.as_read
        interpretation = interpretation_of(merged.text, self._ocr, confidence, same_word)
        witnesses = tuple(dict.fromkeys((*(same[0].witnesses if same else ()), *self._witnesses)))
        extent = merged.extent and union([merged.extent, *self._boxes])
        candidate = Candidate(
            merged.text, confidence, interpretation, "profile", piece, len(self._tokens), witnesses, extent
        )
        return candidate, [one for one in assessment.candidates if one not in same]

    def _rank(self, merged: _Merged) -> None:
        """Give a single token one more candidate, in the place that its confidence earns."""
        if len(self._tokens) > 1 or merged.text == self._ocr:
            return
        assessment = self._assessments[self._tokens.start] or Assessment(round(merged.confidence, 3))
        if self._witnesses and assessment.candidates:
            # The witness has not convinced the trees, so its text gets only what the others have left.
            confidences = [one.confidence for one in assessment.candidates]
            merged = merged._replace(confidence=min(merged.confidence, confidences[0], 1 - sum(confidences)))
        candidate, others = self._candidate(merged, assessment, 0)
        if self._witnesses and (candidate.confidence < LEAST_OFFERED or len(others) < len(assessment.candidates)):
            return
        ranked = sorted((*_scaled(others, 1 - candidate.confidence, 1), candidate), key=lambda one: -one.confidence)
        if ranked[0] is candidate:
            # What was known of the former first candidate doesn't hold for this one.
            assessment = Assessment(assessment.error_probability, assessment.as_read, restored_at=merged.extent)
        self._assessments[self._tokens.start] = replace(_with_wrong(assessment, merged), candidates=tuple(ranked))

    def _put_first(self, merged: _Merged, without_restored: _Merged | None) -> None:
        """If the text is the OCR's own, it only displaces the candidates."""
        is_ocr = len(self._tokens) == 1 and merged.text == self._ocr
        for piece, number in enumerate(self._tokens):
            assessment = self._assessments[number] or Assessment(round(merged.old_wrong, 3))
            candidate, others = self._candidate(merged, assessment, piece)
            others = _scaled(others, 1 - candidate.confidence, candidate.confidence)
            fallback = None
            if without_restored:
                fallback = self._candidate(without_restored, assessment, piece)[0]
            elif self._corrected and any(proposal.kind == "restored" for proposal in self._proposals):
                fallback = assessment.candidates[0] if assessment.candidates else None
            self._assessments[number] = replace(
                _with_wrong(assessment, merged),
                candidates=(*others,) if is_ocr else (candidate, *others),
                old_wrong=0 if is_ocr else merged.old_wrong,
                fallback=fallback,
                restored_at=merged.extent,
            )


def _with_wrong(assessment: Assessment, merged: _Merged) -> Assessment:
    wrong = merged.error_probability
    return assessment if wrong is None else replace(assessment, error_probability=round(wrong, 3))


def _scaled(candidates: Sequence[Candidate], most_in_all: float, most_each: float) -> list[Candidate]:
    """Scale the confidences down to what a new candidate leaves them."""
    total, best = sum(one.confidence for one in candidates), max((one.confidence for one in candidates), default=0)
    scale = min(most_in_all / (total or 1), most_each / (best or 1))
    if scale >= 1:
        return list(candidates)
    confidences = (round(one.confidence * scale, 3) for one in candidates)
    return [
        replace(one, confidence=confidence, interpretation=replace(one.interpretation, weight=confidence))
        for one, confidence in zip(candidates, confidences, strict=True)
        if confidence
    ]
