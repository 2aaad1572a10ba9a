"""Enter into a profile what the reading of the scans has shown."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ..book.profile import ProfiledBook

if TYPE_CHECKING:
    from .book import BookScans
    from .missed_text import PrintedInk


def with_scan_figures(book: ProfiledBook, scans: "BookScans | None", reader: bytes | None) -> ProfiledBook:
    """Add the reader's file, the share of the words that the scans cover, and that of the print in no line."""
    profile = replace(book.profile, reader=reader)
    if scans:
        judged = profile.words - profile.unjudged_words
        # A scan that is another page's says nothing of this page's print.
        ink = {page: amounts for page, amounts in scans.ink.items() if page not in scans.problems}
        profile = replace(
            profile,
            scan_coverage=round(min(sum(scans.frames.covered.values()) / judged, 1), 4) if judged else None,
            missed_text=_missed([ink[page.id] for page in profile.pages if page.id in ink]),
            pages=tuple(
                replace(page, missed_text=_missed([ink[page.id]])) if page.id in ink else page for page in profile.pages
            ),
        )
    return replace(book, profile=profile)


def _missed(pages: "list[PrintedInk]") -> float | None:
    missed, in_lines = sum(page.missed for page in pages), sum(page.in_lines for page in pages)
    return round(missed / (missed + in_lines), 4) if missed + in_lines else None
