"""Pack a profiled book into the compact JSON data that assets/book.js unpacks."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from ..align.corrections_file import COLUMNS, ERROR_VALUE, NO_VETO, VERSION_HEADING
from ..align.corrections_match import split_punctuation
from ..align.spreadsheet import NOT_TEXT
from ..book.conventions import normalise
from ..book.interpretation import Interpretation, Pattern, Trace
from ..book.profile import Profile, ProfiledBook
from ..book.quality import MUCH_MISSED, Quality, qualities, scans_of_little_use
from ..book.tokens import MAX_WORD_LENGTH, Page, Token, Truth, union
from ..book.verdict import Candidate, PageVerdicts, Verdict
from ..formats.corrections import text_changes, written_text
from .places import word_names

Json = dict[str, Any]

# These stand in place of an error probability. assets/book.js has the same.
_NO_WORD, _NOT_JUDGED = -1, -2
_NO_ESTIMATE = {"rate": None, "missed": None}


def book_data(book: ProfiledBook, title: str, spellings: Sequence[Pattern]) -> Json:
    """Tokens refer to `forms` and `readings` by number, so that what recurs is stored once."""
    forms: dict[str, int] = {}
    readings: dict[str, int] = {}
    estimates = {
        page.id: {"rate": page.estimated_word_error_rate, "missed": page.missed_text} for page in book.profile.pages
    }
    # A report on a part of the book numbers its pages as the whole book does.
    numbers = {page.id: number for number, page in enumerate(book.profile.pages, 1)}
    if not all(page.id in numbers for page in book.pages):
        numbers = {page.id: number for number, page in enumerate(book.pages, 1)}
    pages = [
        _layout(page, verdicts, forms)
        | _judgements(page, verdicts, readings)
        | estimates.get(page.id, _NO_ESTIMATE)
        | {"inBook": numbers[page.id]}
        for page, verdicts in zip(book.pages, book.verdicts, strict=True)
    ]
    return {
        "title": title,
        # The same for every report on the same OCR text, so decisions carry over from run to run.
        "key": _fingerprint(f"{page.id}\t{' '.join([t.text for t in page.tokens if t.text])}" for page in book.pages),
        "run": _fingerprint(str(page["truths"]) for page in pages),
        "profile": _overview(book.profile),
        "pages": pages,
        "forms": list(forms),
        "oldSpellings": _old_spellings(forms, book.profile),
        "readings": list(readings),
        "confirmedSpellings": [(pattern.modern, pattern.historical) for pattern in spellings],
        "export": {
            "header": (*COLUMNS, VERSION_HEADING),
            "notText": NOT_TEXT,
            "errorValue": ERROR_VALUE.pattern,
            "noVeto": NO_VETO,
            "longestWord": MAX_WORD_LENGTH,
        },
    }


def _fingerprint(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def _overview(profile: Profile) -> Json:
    return {
        "method": profile.method,
        "languages": list(profile.languages.items()),
        "languageFits": profile.language_fits,
        "wordsWithoutPack": profile.words_without_pack,
        "unjudgedScripts": profile.unjudged_scripts,
        "words": profile.words,
        "changedWords": profile.changed_words,
        "missedText": profile.missed_text,
        "scanCoverage": profile.scan_coverage,
        "scansOfLittleUse": scans_of_little_use(profile),
        "muchMissed": MUCH_MISSED,
        "period": profile.period,
        "qualities": [_quality(quality) for quality in qualities(profile)],
        "problems": [(problem.where, problem.cause) for problem in profile.problems],
    }


def _quality(quality: Quality | None) -> Json | None:
    return None if quality is None else {"rate": quality.error_rate, "interval": quality.interval}


def _layout(page: Page, verdicts: PageVerdicts, forms: dict[str, int]) -> Json:
    tokens = page.tokens
    starts = [i for i, token in enumerate(tokens) if not i or token.line != tokens[i - 1].line]
    extents = {
        i: extent
        for i, verdict in enumerate(verdicts)
        if verdict and (offered := _offered(verdict)) and (extent := offered[0].extent)
    }
    boxes = [union([token.box, extents[i]]) if i in extents else token.box for i, token in enumerate(tokens)]
    return {
        "id": page.id,
        "extents": list(extents.items()),
        "forms": [forms.setdefault(token.written or token.text, len(forms)) for token in tokens],
        "names": word_names(page),
        "lineStarts": starts,
        "lineBoxes": [union(boxes[start:end]) for start, end in pairwise((*starts, len(tokens)))],
        "truths": [
            (i, _written_truth(tokens[i : i + truth.pieces], truth), truth.pieces, truth.source)
            for i, token in enumerate(tokens)
            if (truth := token.truth) and not truth.piece
        ],
        "vetoes": [i for i, token in enumerate(tokens) if token.truth and token.truth.is_veto],
    }


def _written_truth(tokens: Sequence[Token], truth: Truth) -> str:
    """Give what the output has for a corrector's word, or else the ground truth as it is."""
    if truth.written is not None or truth.source != "corrections":
        return truth.written or truth.text
    if truth.pieces == 1 and truth.text == tokens[0].text:
        return tokens[0].written or truth.text
    return written_text(tokens, Candidate(truth.text, 1.0, Interpretation(None, (), "", (), 1.0), truth.source))


def _judgements(page: Page, verdicts: PageVerdicts, readings: dict[str, int]) -> Json:
    judged = {i: verdict for i, verdict in enumerate(verdicts) if verdict}.items()
    return {
        "percents": [_percent(verdict) for verdict in verdicts],
        "suspects": [i for i, verdict in judged if verdict.suspicious],
        "offers": [_offers(i, offered, readings) for i, verdict in judged if (offered := _proposals(verdict))],
        "corrected": [
            (places.start + made.piece, text)
            for places, text, made in text_changes(page, verdicts)
            if made.source != "corrections"
        ],
    }


def _percent(verdict: Verdict | None) -> int:
    if verdict is None:
        return _NO_WORD
    return _NOT_JUDGED if verdict.error_probability is None else round(100 * verdict.error_probability)


def _offered(verdict: Verdict) -> Sequence[Candidate]:
    """The correction that the run made comes first, so that accepting the word agrees with the output."""
    if (correction := verdict.correction) is None:
        return verdict.candidates
    return [correction, *(other for other in verdict.candidates if other.text != correction.text)]


def _proposals(verdict: Verdict) -> list[Candidate]:
    """A corrector's own word is a decision. As a candidate, it would come back as sure when it is withdrawn."""
    return [candidate for candidate in _offered(verdict) if candidate.source != "corrections"]


def _offers(index: int, candidates: Iterable[Candidate], readings: dict[str, int]) -> list[int]:
    """Pack a token's candidates: its index, then each candidate's reading and its confidence in percent."""
    offers = [index]
    for candidate in candidates:
        # One string, since tuples of tuples keep the garbage collector busy for most of the time.
        reading = f"{candidate.text}\n{_why(candidate.interpretation)}"
        if candidate.pieces > 1 or candidate.source != "profile" or candidate.witnesses:
            reading += f"\n{candidate.piece}\n{candidate.pieces}\n{candidate.source}"
        if candidate.witnesses:
            reading += f"\n{json.dumps(candidate.witnesses)}"  # a name may hold any character
        offers += readings.setdefault(reading, len(readings)), round(100 * candidate.confidence)
    return offers


def _why(why: Interpretation) -> str:
    return f"{why.modern or ''}\n{why.printed}\n{_edits(why.historical_trace)}\n{_edits(why.ocr_trace)}"


def _edits(trace: Trace) -> str:
    edits = ""
    for edit in trace:
        edits += f"{edit.left}\t{edit.right}\t{edit.position}\t"
    return edits


def _old_spellings(forms: dict[str, int], profile: Profile) -> list[tuple[int, str]]:
    """List the forms that are old spellings if they are read right, each by its number with that interpretation."""
    as_printed: dict[str, Interpretation | None] = {
        word.ocr: next((why for why in word.interpretations if not why.ocr_trace), None) for word in profile.word_types
    }
    spellings = []
    for form, number in forms.items():
        word = normalise(form if form.isalpha() else split_punctuation(form)[1])
        why = as_printed.get(word) or as_printed.get(word.lower())
        if why and why.historical_trace:
            spellings.append((number, _why(why)))
    return spellings
