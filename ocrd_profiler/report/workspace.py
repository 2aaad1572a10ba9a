"""Read a profiled file group back, with its scans, to report on it after the run."""

import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from ..book.profile import Problem, Profile, ProfiledBook
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.mets import group_files, page_files
from ..formats.page.document import read_page, read_profiled
from ..formats.profile_json import load_profile
from .scans import Scan, cut_scan

_THREADS = 4  # each holds one decoded scan in memory
_PAGES_A_MESSAGE = 100

log = logging.getLogger("ocrd.profiler")


def read_book(mets: Path, group: str, page_ids: Sequence[str] = (), profile_path: Path | None = None) -> ProfiledBook:
    """The group's pages, or those named, with its profile. A page that can't be read becomes a problem."""
    files = _selected(page_files(mets, group), page_ids, f"{mets}: file group {group}")
    profile = load_profile(profile_path) if profile_path else _own_profile(mets, group)
    read, problems = [], []
    for page_id, path in files.items():
        try:
            read.append(read_profiled(path, page_id))
        except ProfilerError as error:
            problems.append(Problem(page_id, str(error)))
    if not read:
        raise ProfilerError(problems[0].cause)
    pages, verdicts = zip(*read, strict=True)
    return with_problems(ProfiledBook(pages, verdicts, profile), problems)


def with_problems(book: ProfiledBook, problems: Sequence[Problem]) -> ProfiledBook:
    """Name the problems in the log and in the report."""
    for problem in problems:
        log.warning("%s: %s", problem.where, problem.cause)
    return replace(book, profile=replace(book.profile, problems=(*book.profile.problems, *problems)))


def _own_profile(mets: Path, group: str) -> Profile:
    for file in group_files(mets, group):
        if file.mimetype == "application/json" and file.page_id is None:
            return load_profile(file.path)
    raise ProfilerError(
        f"{mets}: file group {group} has no profile; name the profiler's output group, or give --profile"
    )


def _selected(files: dict[str, Path], page_ids: Sequence[str], where: str) -> dict[str, Path]:
    """Each entry is a page's ID, or a range FIRST..LAST."""
    order = list(files)
    wanted = set() if page_ids else set(order)
    for entry in page_ids:
        first, _, last = entry.partition("..")
        for page_id in (first, last or first):
            if page_id not in files:
                raise ProfilerError(f"{where} has no page {page_id!r}; its pages run from {order[0]} to {order[-1]}")
        start, end = sorted((order.index(first), order.index(last or first)))
        wanted.update(order[start : end + 1])
    return {page_id: path for page_id, path in files.items() if page_id in wanted}


def read_scans(
    mets: Path, group: str, pages: Sequence[Page], image_group: str | None = None
) -> tuple[dict[str, Scan], list[Problem]]:
    """The scans by page ID, from the images that the PAGE files name or from `image_group`."""
    images = _group_images(mets, image_group) if image_group else _named_images(mets, group, pages)

    def attempt(page: Page) -> Scan | Problem | None:
        try:
            if page.id not in images:
                raise ProfilerError("it has no local image")
            return cut_scan(images[page.id], page, mets)
        except ProfilerError as error:
            return Problem(page.id, f"no pictures: {error}")

    scans, problems = {}, []
    with ThreadPoolExecutor(_THREADS) as pool:
        for done, (page, result) in enumerate(zip(pages, pool.map(attempt, pages), strict=True), 1):
            if isinstance(result, Problem):
                problems.append(result)
            elif result:
                scans[page.id] = result
            if done % _PAGES_A_MESSAGE == 0:
                log.info("Read the scans of %d of %d pages", done, len(pages))
    if len(problems) > 1 and not scans:
        problems = [Problem(problems[0].where, f"{problems[0].cause}; no other page has a usable scan either")]
    return scans, problems


def _group_images(mets: Path, group: str) -> dict[str, Path]:
    files = group_files(mets, group)
    images = {file.page_id: file.path for file in files if file.page_id and file.mimetype.startswith("image/")}
    if not images:
        raise ProfilerError(f"{mets}: file group {group} has no local images")
    return images


def _named_images(mets: Path, group: str, pages: Sequence[Page]) -> dict[str, Path]:
    files = page_files(mets, group)
    images = {}
    for page in pages:
        name = read_page(files[page.id], page.id).image_filename
        if name.startswith("file://"):
            name = unquote(name.removeprefix("file://"))
        if name and "://" not in name:
            images[page.id] = mets.parent / name
    return images
