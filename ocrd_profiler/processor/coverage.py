"""Whether a profile knows the whole book. A page-wise job starts as soon as its own page has OCR."""

import json
import logging
from collections.abc import Collection
from pathlib import Path

from ..book.profile import Problem, Profile
from ..book.summary import first_few

log = logging.getLogger("ocrd.profiler")


def pages_without_ocr(pages: Collection[str], group: str, present: Collection[str]) -> list[Problem]:
    """The problem, if any, that pages can't be learnt from. No job can tell a plate from a page that is yet to come."""
    absent = [page for page in pages if page not in present]
    if not absent:
        return []
    cause = f"learnt without {len(absent)} of {len(pages)} pages, which have no OCR so far: {first_few(absent)}"
    log.warning("group %s: %s", group, cause)
    return [Problem(group, cause)]


def warn_if_premature(profile: Profile, group: str, selected: Collection[str]) -> None:
    """Warn of a saved profile that lacked some of the group's pages, and is now applied to them."""
    if any(problem.where == group for problem in profile.problems):
        known = {page.id for page in profile.pages} | {problem.where for problem in profile.problems}
        if late := [page for page in selected if page not in known]:
            log.warning("the profile was learnt before there was OCR for %s; learn it again", first_few(late))


def covered_pages(profile: Path) -> set[str]:
    """The pages that a saved profile has learnt from or found unreadable. A damaged file covers none."""
    try:
        data = json.loads(profile.read_bytes())
        return {page["id"] for page in data["pages"]} | {problem["where"] for problem in data["problems"]}
    except (OSError, ValueError, KeyError, TypeError):
        return set()
