"""What a collection keeps of each book."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..book.profile import Problem, Profile
from ..book.quality import advice
from ..book.summary import scan_warnings, visible

Status = Literal["ok", "unjudged", "incomplete", "failed", "waiting"]
BROKEN = ("incomplete", "failed")

_ERRORS = 5
_LEAST_SHARE = 0.1  # a language with less is a few quotations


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
    """What the scans have shown that the estimates don't."""


def summarise(profile: Profile, unread: Sequence[Problem], link: str) -> BookRow:
    """A book that lacks pages gets no estimate, which would pass for that of the whole."""
    status: Status = "ok"
    cause = ""
    if unread:
        more = f"; {len(unread) - 1} more can't be read" if len(unread) > 1 else ""
        status, cause = "incomplete", f"{unread[0].where}: {unread[0].cause}{more}"
    elif profile.estimated_word_error_rate is None:
        status, cause = "unjudged", "no language pack fits" if profile.words else "it has no words"
    ok = status == "ok"
    errors = (f"{visible(error.correct)}→{visible(error.ocr)}" for error in profile.ocr_errors[:_ERRORS])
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
        advice="" if unread else advice(profile) or "",
        note="; ".join(scan_warnings(profile)),
    )


def _languages(profile: Profile) -> str:
    """Name the main languages, as in `de+la`. The profile has a share for each period, such as `de 1600`."""
    shares: dict[str, float] = {}
    for name, share in profile.languages.items():
        language = name.partition(" ")[0]
        shares[language] = shares.get(language, 0) + share
    return "+".join(name for name in sorted(shares, key=lambda name: -shares[name]) if shares[name] >= _LEAST_SHARE)
