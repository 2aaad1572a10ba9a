"""The scans that a METS lists by URL only. Nothing here opens a connection."""

import re
from collections import defaultdict

from ..book.profile import Problem
from ..io.loader import LoadedBook
from .kept import remote_address

_BY_SIZE = ("DEFAULT", "MAX", "", "PRESENTATION", "OCR-D-IMG", "IMG", "ORIGINAL", "MASTER")
"""The usual groups from the smallest images to the largest. Any other group takes the empty place."""
_PREVIEWS = re.compile(r"thumb|teaser|preview|\bmin\b", re.IGNORECASE)


def remote_scans(book: LoadedBook) -> dict[str, dict[str, str]]:
    """By group, smallest first, the URL of each page that has no local scan. A page goes by its ID in the METS."""
    mets = book.files.mets
    if mets is None:
        return {}
    lacking = {file.page_id for file, places in book.places.items() if book.pages[places.start].id not in book.scans}
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for group in sorted(mets.groups, key=_size_rank):
        for file in () if _PREVIEWS.search(group) else mets.groups[group]:
            if file.page_id in lacking and file.is_image and (url := remote_address(file)):
                found[group].setdefault(str(file.page_id), url)
    return dict(found)


def _size_rank(group: str) -> int:
    return _BY_SIZE.index(group.upper() if group.upper() in _BY_SIZE else "")


def unread_scans(book: LoadedBook, remedy: str) -> tuple[list[Problem], str]:
    """A problem for each page whose scan is remote, and one sentence on them all, which ends in the `remedy`."""
    urls = {page: url for pages in remote_scans(book).values() for page, url in pages.items()}
    problems = [Problem(page, f"its scan was not read, since it is remote: {url}") for page, url in urls.items()]
    share = f"{len(urls):,} of {len(book.places):,} pages"
    return problems, f"the scans of {share} were not read, since the METS has only their URLs; {remedy}" if urls else ""
