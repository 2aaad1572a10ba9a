"""What a collection keeps of each book."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from ..book import json_shapes as shapes
from ..book.categories import category
from ..book.conventions import HYPHENS, has_letter
from ..book.profile import Profile, ProfiledBook
from ..book.summary import language_notes, scan_warnings, visible
from ..book.tokens import Page
from ..formats.corrections import text_changes
from ..outputs import RunResult
from .advice import advise, rate_after_correction

Status = Literal["ok", "unjudged", "incomplete", "failed", "waiting"]
BROKEN = ("incomplete", "failed")
NOTABLE_SHARE = 0.05
"""If no pack fits a lower share of a book's words, they are a quotation or two."""

_ERRORS = 5
_LEAST_SHARE = 0.1  # a language with less is a few quotations
_RATES = (
    *("estimated_word_error_rate", "estimated_output_word_error_rate", "estimated_corrected_word_error_rate"),
    *("missed_text", "scan_coverage"),
)


@dataclass(frozen=True, slots=True)
class BookRow:
    status: Status
    cause: str = ""
    """Why there is no estimate."""
    language: str = ""
    period: str = ""
    pages: int | None = None
    words: int | None = None
    unjudged_words: int | None = None
    estimated_word_error_rate: float | None = None
    estimated_output_word_error_rate: float | None = None
    commonest_errors: str = ""
    """The errors, parted by spaces."""
    link: str = ""
    """The file to open in the book's folder, if that is up to date."""
    changed_words: int | None = None
    missed_text: float | None = None
    scan_coverage: float | None = None
    advice: str = ""
    note: str = ""
    """What the estimates don't show: scans of no use, print that was missed, or corrections that were dropped."""
    reason: str = ""
    """Why the advice is what it is."""
    estimated_corrected_word_error_rate: float | None = None
    changes: Mapping[str, int] | None = None
    """Their numbers by category. It is None if the run may change no text."""
    automatic_changes: int = 0
    hyphens: int = 0
    """How many words of the OCR are hyphenated at a line's end."""
    lost_hyphens: int = 0
    """How many of those hyphens the run has removed or replaced by itself."""


def _message(data: Any) -> str:
    """A message may quote a file's name, or a NUL from a damaged file."""
    shapes.os_text(data.replace("\0", "") if isinstance(data, str) else data)
    return str(data)


_ROW = shapes.record(
    BookRow,
    status=shapes.one_of(*get_args(Status)),
    **dict.fromkeys(("language", "period", "commonest_errors", "link", "advice", "reason"), shapes.text),
    **dict.fromkeys(("cause", "note"), _message),
    **dict.fromkeys(("pages", "words", "unjudged_words", "changed_words"), shapes.optional(shapes.count)),
    **dict.fromkeys(("automatic_changes", "hyphens", "lost_hyphens"), shapes.count),
    **dict.fromkeys(_RATES, shapes.optional(shapes.number(0, 1))),
    changes=shapes.optional(shapes.mapping_of(shapes.count)),
)


def parse_row(data: Any) -> BookRow:
    """Parse a row of a folder's record, or raise a ShapeError."""
    row = _ROW(data)
    if row.estimated_word_error_rate is not None and None in (row.pages, row.words):
        raise shapes.ShapeError("has an estimate, but no pages or words")
    return row


def summarise(result: RunResult, link: str, fetch_failure: str = "", notes: Sequence[str] = ()) -> BookRow:
    """A book that lacks pages or scans gets no estimate, which would pass for that of the whole."""
    book, unread = result.profiled, result.book.unread
    profile = book.profile
    status: Status = "ok"
    cause = ""
    if fetch_failure:
        status, cause = "incomplete", fetch_failure
    elif unread:
        more = f"; {len(unread) - 1} more can't be read" if len(unread) > 1 else ""
        status, cause = "incomplete", f"{unread[0].where}: {unread[0].cause}{more}"
    elif profile.estimated_word_error_rate is None:
        status, cause = "unjudged", "no language pack fits" if profile.words else "it has no words"
    ok = status == "ok"
    errors = (f"{visible(error.correct)}→{visible(error.ocr)}" for error in profile.ocr_errors[:_ERRORS])
    remaining = rate_after_correction(book, result.options.settings) if ok else None
    advice = None if status == "incomplete" else advise(profile, remaining)
    changes = [] if result.options.learn_only else list(_changes(book))
    automatic = [change for change in changes if change.is_automatic]
    return BookRow(
        status,
        cause,
        language=_languages(profile),
        period="–".join(map(str, profile.period or ())),
        pages=len(profile.pages),
        words=profile.words,
        unjudged_words=profile.unjudged_words,
        estimated_word_error_rate=profile.estimated_word_error_rate if ok else None,
        estimated_output_word_error_rate=profile.estimated_output_word_error_rate if ok else None,
        commonest_errors=" ".join(errors) if ok else "",
        link=link,
        changed_words=profile.changed_words,
        missed_text=profile.missed_text,
        scan_coverage=profile.scan_coverage,
        advice=advice.action if advice else "",
        note="; ".join(filter(None, (*_language_notes(profile), *scan_warnings(profile), *notes))),
        reason=advice.reason if advice else "",
        estimated_corrected_word_error_rate=remaining,
        changes=dict(Counter(change.category for change in changes)) if result.changes_text else None,
        automatic_changes=len(automatic),
        hyphens=sum(_is_hyphenated(page, place) for page in book.pages for place in range(len(page.tokens))),
        lost_hyphens=sum(change.loses_hyphen for change in automatic),
    )


class _Change(NamedTuple):
    category: str
    is_automatic: bool
    loses_hyphen: bool


def _changes(book: ProfiledBook) -> Iterator[_Change]:
    for page, verdicts in zip(book.pages, book.verdicts, strict=True):
        for places, after, correction in text_changes(page, verdicts):
            before = " ".join(token.written or token.text for token in page.tokens[places.start : places.stop])
            loses_hyphen = _is_hyphenated(page, places[-1]) and not after.endswith(tuple(HYPHENS))
            yield _Change(category(before, after), correction.source == "profile", loses_hyphen)


def _is_hyphenated(page: Page, place: int) -> bool:
    token = page.tokens[place]
    ends_line = place + 1 == len(page.tokens) or page.tokens[place + 1].line != token.line
    return ends_line and token.text.endswith(tuple(HYPHENS)) and has_letter(token.text)


def _language_notes(profile: Profile) -> list[str]:
    is_notable = profile.words_without_pack + profile.unjudged_words >= NOTABLE_SHARE * profile.words
    return language_notes(profile) if is_notable else []


def _languages(profile: Profile) -> str:
    """Name the main languages, as in `de+la`. The profile has a share for each period, such as `de 1600`."""
    shares: dict[str, float] = {}
    for name, share in profile.languages.items():
        language = name.partition(" ")[0]
        shares[language] = shares.get(language, 0) + share
    return "+".join(name for name in sorted(shares, key=lambda name: -shares[name]) if shares[name] >= _LEAST_SHARE)
