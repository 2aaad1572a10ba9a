"""Pack a profiled book into the compact JSON data that assets/book.js unpacks."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any

from ..book.conventions import normalise
from ..book.interpretation import Interpretation, Pattern, Trace
from ..book.profile import Profile, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import Candidate, PageVerdicts
from ..evidence.corrections_file import COLUMNS, VERSION_HEADING
from ..evidence.corrections_match import split_punctuation
from ..evidence.spreadsheet import NOT_TEXT
from .places import word_names

Json = dict[str, Any]


def book_data(book: ProfiledBook, title: str, spellings: Sequence[Pattern]) -> Json:
    """Tokens refer to `forms` and `readings` by number, so that what recurs is stored once."""
    forms: dict[str, int] = {}
    readings: dict[str, int] = {}
    rates = {page.id: page.estimated_word_error_rate for page in book.profile.pages}
    pages = [
        _layout(page, forms) | _judgements(verdicts, readings) | {"rate": rates.get(page.id)}
        for page, verdicts in zip(book.pages, book.verdicts, strict=True)
    ]
    return {
        "title": title,
        # The same for every report on the same OCR text, so decisions carry over from run to run.
        "key": _fingerprint(f"{page.id}\t{' '.join([token.text for token in page.tokens])}" for page in book.pages),
        "run": _fingerprint(str(page["truths"]) for page in pages),
        "profile": _overview(book.profile),
        "pages": pages,
        "forms": list(forms),
        "oldSpellings": _old_spellings(forms, book.profile),
        "readings": list(readings),
        "confirmedSpellings": [(pattern.modern, pattern.historical) for pattern in spellings],
        "export": {"header": (*COLUMNS, VERSION_HEADING), "notText": NOT_TEXT},
    }


def _fingerprint(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def _overview(profile: Profile) -> Json:
    return {
        "method": profile.method,
        "languages": list(profile.languages.items()),
        "languageFits": profile.language_fits,
        "words": profile.words,
        "rate": profile.estimated_word_error_rate,
        "errors": [(error.correct, error.ocr, round(error.expected, 1)) for error in profile.ocr_errors],
        "patterns": [(p.modern, p.historical, round(p.expected, 1)) for p in profile.historical_patterns],
        "problems": [(problem.where, problem.cause) for problem in profile.problems],
    }


def _layout(page: Page, forms: dict[str, int]) -> Json:
    tokens = page.tokens
    return {
        "id": page.id,
        "forms": [forms.setdefault(token.text, len(forms)) for token in tokens],
        "names": word_names(page),
        "lineStarts": [i for i, token in enumerate(tokens) if not i or token.line != tokens[i - 1].line],
        "truths": [
            (i, truth.text, truth.pieces, truth.source)
            for i, token in enumerate(tokens)
            if (truth := token.truth) and not truth.piece
        ],
    }


def _judgements(verdicts: PageVerdicts, readings: dict[str, int]) -> Json:
    judged = {i: verdict for i, verdict in enumerate(verdicts) if verdict}.items()
    return {
        "percents": [
            -1 if verdict is None or verdict.error_probability is None else round(100 * verdict.error_probability)
            for verdict in verdicts
        ],
        "suspects": [i for i, verdict in judged if verdict.suspicious],
        "offers": [_offers(i, verdict.candidates, readings) for i, verdict in judged if verdict.candidates],
        "corrected": [(i, verdict.correction.text) for i, verdict in judged if verdict.correction],
    }


def _offers(index: int, candidates: Iterable[Candidate], readings: dict[str, int]) -> list[int]:
    """The token's index, then each candidate's reading and its confidence in percent."""
    offers = [index]
    for candidate in candidates:
        # One string, since tuples of tuples keep the garbage collector busy for most of the time.
        reading = f"{candidate.text}\n{_why(candidate.interpretation)}"
        if candidate.pieces > 1 or candidate.source != "profile":
            reading += f"\n{candidate.piece}\n{candidate.pieces}\n{candidate.source}"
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
    """For each form that is an old spelling if it is right: its number and that interpretation."""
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
