"""Add the likely edits of a line to its verdicts, as candidates that the scan backs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...book.conventions import letter_runs
from ...book.interpretation import Interpretation, shared_edit
from ...book.tokens import Box, Page
from ...book.verdict import Candidate, Verdict
from ...settings import Settings
from ..explain.decision import is_safe
from ..explain.explanation import core
from ..witnesses.scan import ScanWitness
from .differences import CORE, LEAD, TRAIL, Part, Segment
from .drafts import USUAL

LEAST_OFFERED = 0.1
"""A less likely reading is no candidate."""
LIKELY = 0.55
"""A likelier edit of marks is made."""


class JudgedEdit(NamedTuple):
    text: str
    new_right: float
    """The probability that the new text is right. For several words, it is the share that is expected to be."""
    old_wrong: float


Edits = Mapping[Part, JudgedEdit]


@dataclass
class _Proposal:
    """The new first candidate of some neighbouring tokens."""

    tokens: range
    text: str
    confidence: float
    old_wrong: float
    """The probability that what it replaces is wrong, which decides whether it is safe."""
    wrong: float | None = None
    """The probability that the OCR's letters are wrong, if that has changed."""
    extent: Box | None = None


class LineWriter:
    """Changes a page's verdicts in place. `interpret` gives a printed word its modern form."""

    def __init__(
        self, page: Page, verdicts: list[Verdict | None], settings: Settings, interpret: Callable[[str], Interpretation]
    ) -> None:
        self._page, self._verdicts, self._settings, self._interpret = page, verdicts, settings, interpret

    def write(self, segments: Sequence[Segment], edits: Mapping[Segment, Edits]) -> None:
        proposals = {segment: self._proposal(segment, edits.get(segment, {})) for segment in segments if segment.words}
        for number, segment in enumerate(segments):
            if not segment.words and (edit := edits.get(segment, {}).get(CORE)) and edit.new_right >= LEAST_OFFERED:
                # Dropped text joins the word before it, or at a line's start that after it.
                neighbours = [*reversed(segments[:number][-1:]), *segments[number + 1 :][:1]]
                anchor = next((one for one in neighbours if one.words and not _is_fixed(one)), None)
                if anchor:
                    proposals[anchor] = self._with_dropped(anchor, proposals[anchor], segment, edit)
        for proposal in filter(None, proposals.values()):
            self._offer(proposal)

    def _proposal(self, segment: Segment, edits: Edits) -> _Proposal | None:
        if not edits:
            return None
        tokens, words, parts = _tokens(segment), segment.draft_words, list(segment.old)
        marks = {part: edits[part] for part in (LEAD, TRAIL) if part in edits and edits[part].new_right >= LIKELY}
        for part, mark in marks.items():
            parts[part] = mark.text
        corrected = [word.candidate.confidence for word in words if word.candidate]
        if (edit := edits.get(CORE)) and edit.new_right >= LEAST_OFFERED:
            text = parts[LEAD] + edit.text + parts[TRAIL]
            proposal = _Proposal(tokens, text, edit.new_right, edit.old_wrong)
            if len(text) > 2 * len("".join(segment.old)):
                proposal.extent = _extent(segment)
            if letter_runs(text) == letter_runs(self._ocr(tokens)):
                proposal.wrong = 1 - edit.new_right if corrected else None
            else:
                proposal.wrong = max(self._wrong(tokens), edit.new_right) if corrected else edit.old_wrong
            if edit.new_right > 1 - edit.old_wrong and (not marks or self._is_safe(proposal)):
                return proposal
            if len(tokens) == 1:
                self._append(tokens.start, text, edit.new_right)
        if not marks:
            return None
        if corrected:
            return _Proposal(tokens, "".join(parts), min(corrected), self._wrong(tokens))
        confidence = min(mark.new_right for mark in marks.values())
        return _Proposal(tokens, "".join(parts), confidence, confidence)

    def _with_dropped(
        self, anchor: Segment, proposal: _Proposal | None, dropped: Segment, edit: JudgedEdit
    ) -> _Proposal | None:
        tokens, extent = _tokens(anchor), _extent(dropped)
        if self._is_another_words(extent, anchor):
            return proposal
        is_applied = proposal is not None and self._is_safe(proposal)
        text = proposal.text if proposal and is_applied else "".join(anchor.old)
        is_after = dropped.glyphs.start >= anchor.glyphs.stop
        is_spaced = any(glyph.is_spaced for glyph in (dropped if is_after else anchor).reading[:1])
        space = " " if is_spaced or (letter_runs(text) and letter_runs(edit.text)) else ""
        whole = space.join(filter(None, (text, edit.text) if is_after else (edit.text, text)))
        corrected = [word.candidate.confidence for word in anchor.draft_words if word.candidate]
        confidence = min([edit.new_right, *([proposal.confidence] if proposal and is_applied else corrected)])
        boxes = [extent, proposal.extent if proposal else None, *(self._page.tokens[place].box for place in tokens)]
        joined = _Proposal(
            tokens, whole, confidence, edit.old_wrong, proposal.wrong if proposal else None, _union(boxes)
        )
        if self._is_safe(joined):
            return joined
        if len(tokens) == 1:
            self._append(tokens.start, whole, confidence, joined.extent)
        return proposal

    def _is_another_words(self, extent: Box, anchor: Segment) -> bool:
        """A line's outline may take in words that the OCR has put into another line."""
        x, y, line = (extent[0] + extent[2]) / 2, (extent[1] + extent[3]) / 2, anchor.line.draft.line
        boxes = (token.box for token in self._page.tokens if token.text and token.box and token.line != line)
        return any(
            left < x < right and abs(top + bottom - 2 * y) < (bottom - top) / 2 for left, top, right, bottom in boxes
        )

    def _ocr(self, tokens: range) -> str:
        return " ".join([self._page.tokens[place].text for place in tokens])

    def _wrong(self, tokens: range) -> float:
        return max((verdict.error_probability or 0) if (verdict := self._verdicts[place]) else 0 for place in tokens)

    def _is_safe(self, proposal: _Proposal, settings: Settings = USUAL) -> bool:
        candidate = self._candidate(proposal.tokens, proposal.text, proposal.confidence)
        return is_safe(self._ocr(proposal.tokens), proposal.old_wrong, candidate, settings)

    def _candidate(self, tokens: range, text: str, confidence: float, extent: Box | None = None) -> Candidate:
        confidence, printed, ocr = round(confidence, 3), core(text), core(self._ocr(tokens))
        steps = (step for step in Levenshtein.opcodes(printed, ocr) if step.tag != "equal")
        trace = tuple(
            shared_edit(printed[step.src_start : step.src_end], ocr[step.dest_start : step.dest_end], step.src_start)
            for step in steps
        )
        interpretation = replace(self._interpret(printed), ocr_trace=trace, weight=confidence)
        return Candidate(text, confidence, interpretation, "profile", 0, len(tokens), (ScanWitness.name,), extent)

    def _append(self, place: int, text: str, confidence: float, extent: Box | None = None) -> None:
        """Offer a candidate behind the first, with no more confidence than the others have left."""
        verdict = self._verdicts[place] or Verdict(False, round(confidence, 3))
        others = verdict.candidates
        if text != self._page.tokens[place].text and all(letter_runs(text) != letter_runs(one.text) for one in others):
            left = min(others[0].confidence, 1 - sum(one.confidence for one in others)) if others else 1
            if min(confidence, left) >= LEAST_OFFERED:
                candidate = self._candidate(range(place, place + 1), text, min(confidence, left), extent)
                ranked = sorted((*others, candidate), key=lambda one: -one.confidence)
                self._verdicts[place] = replace(verdict, candidates=tuple(ranked))

    def _offer(self, proposal: _Proposal) -> None:
        """Make a proposal its tokens' first candidate. If it is the OCR's own text, it only displaces the others."""
        is_ocr = len(proposal.tokens) == 1 and proposal.text == self._ocr(proposal.tokens)
        first = self._candidate(proposal.tokens, proposal.text, proposal.confidence, proposal.extent)
        is_applied = not is_ocr and self._is_safe(proposal, self._settings)
        for piece, place in enumerate(proposal.tokens):
            verdict = self._verdicts[place] or Verdict(False, round(proposal.old_wrong, 3))
            same = [
                one
                for one in verdict.candidates
                if (one.piece, one.pieces, letter_runs(one.text)) == (piece, first.pieces, letter_runs(first.text))
            ]
            candidate = replace(first, piece=piece)
            if same:
                witnesses = tuple(dict.fromkeys((*same[0].witnesses, *first.witnesses)))
                interpretation = replace(same[0].interpretation, weight=first.confidence)
                candidate = replace(candidate, interpretation=interpretation, witnesses=witnesses)
            others = _squeezed([one for one in verdict.candidates if one not in same], first.confidence)
            wrong = verdict.error_probability if proposal.wrong is None else round(proposal.wrong, 3)
            self._verdicts[place] = replace(
                verdict,
                suspicious=(wrong or 0) >= self._settings.threshold,
                error_probability=wrong,
                candidates=others if is_ocr else (candidate, *others),
                correction=candidate if is_applied else None,
            )


def _squeezed(candidates: Sequence[Candidate], taken: float) -> tuple[Candidate, ...]:
    """Scale the confidences down to what a first candidate leaves, and to no more than it has."""
    if not candidates:
        return ()
    total, most = sum(one.confidence for one in candidates), candidates[0].confidence
    scale = min(1, (1 - taken) / (total or 1), taken / (most or 1))
    confidences = (round(one.confidence * scale, 3) for one in candidates)
    return tuple(
        replace(one, confidence=confidence, interpretation=replace(one.interpretation, weight=confidence))
        for one, confidence in zip(candidates, confidences, strict=True)
        if confidence
    )


def _is_fixed(segment: Segment) -> bool:
    return any(word.is_fixed for word in segment.draft_words)


def _tokens(segment: Segment) -> range:
    return range(segment.draft_words[0].tokens.start, segment.draft_words[-1].tokens.stop)


def _extent(segment: Segment) -> Box:
    """A glyph's frames lie about its middle, so one more is taken on either side."""
    return segment.line.frames.box_of(segment.reading[0].first - 1, segment.reading[-1].last + 1)


def _union(boxes: Sequence[Box | None]) -> Box:
    lefts, tops, rights, bottoms = zip(*filter(None, boxes), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
