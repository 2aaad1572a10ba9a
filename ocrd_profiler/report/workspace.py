"""Read a profiled file group back, with its scans, to report on it after the run."""

import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from ..book.profile import Problem, ProfiledBook
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.mets import Mets
from ..formats.profile_json import load_profile
from ..io.files import PageFile
from ..io.loader import LoadOptions, load_book
from ..io.workspace import group_profile, local_book
from .scans import PagePicture, cut_scan

_THREADS = 4  # each holds one decoded scan in memory
_PAGES_PER_PROGRESS_LINE = 100

log = logging.getLogger("ocrd.profiler")


def read_back(
    mets: Mets, group: str, page_ids: Sequence[str], profile_path: Path | None, *, pictures: bool, images: str | None
) -> tuple[ProfiledBook, dict[str, PagePicture]]:
    """The group's pages, or those named, with its profile and their pictures. `images` is a group of scans."""
    files = local_book(mets, group)
    files = replace(files, ocr=_selected(files.ocr, page_ids, f"{mets.path}: file group {group}"))
    if not (profile_path := profile_path or group_profile(mets, group)):
        advice = "name the profiler's output group, or give --profile"
        raise ProfilerError(f"{mets.path}: file group {group} has no profile; {advice}")
    profile, scans = load_profile(profile_path), _group_images(mets, images) if images and pictures else {}
    book = load_book(files, LoadOptions(read_verdicts=True))
    book.require_pages()
    scans = scans or {page: scan.path for page, scan in book.scans.items()}
    cut, problems = _pictures(book.pages, scans, mets.path) if pictures else ({}, [])
    for problem in problems:
        log.warning("%s: %s", problem.where, problem.cause)
    profile = replace(profile, problems=(*profile.problems, *book.unread, *problems))
    return ProfiledBook(tuple(book.pages), tuple(book.verdicts), profile), cut


def _selected(files: Sequence[PageFile], page_ids: Sequence[str], where: str) -> tuple[PageFile, ...]:
    """Each entry is a page's ID, or a range FIRST..LAST."""
    order = [file.page_id for file in files]
    wanted = set() if page_ids else set(order)
    for entry in page_ids:
        first, _, last = entry.partition("..")
        for page_id in (first, last or first):
            if page_id not in order:
                raise ProfilerError(f"{where} has no page {page_id!r}; its pages run from {order[0]} to {order[-1]}")
        start, end = sorted((order.index(first), order.index(last or first)))
        wanted.update(order[start : end + 1])
    return tuple(file for file in files if file.page_id in wanted)


def _group_images(mets: Mets, group: str) -> dict[str, Path]:
    images = {file.page_id: file.path for file in mets.files(group) if file.page_id and file.is_image and file.is_local}
    if not images:
        raise ProfilerError(f"{mets.path}: file group {group} has no local images")
    return images


def _pictures(
    pages: Sequence[Page], scans: dict[str, Path], mets: Path
) -> tuple[dict[str, PagePicture], list[Problem]]:
    def attempt(page: Page) -> PagePicture | Problem | None:
        try:
            if page.id not in scans:
                raise ProfilerError("it has no local image")
            return cut_scan(scans[page.id], page, mets)
        except ProfilerError as error:
            return Problem(page.id, f"no pictures: {error}")

    pictures, problems = {}, []
    with ThreadPoolExecutor(_THREADS) as pool:
        for done, (page, result) in enumerate(zip(pages, pool.map(attempt, pages), strict=True), 1):
            if isinstance(result, Problem):
                problems.append(result)
            elif result:
                pictures[page.id] = result
            if done % _PAGES_PER_PROGRESS_LINE == 0:
                log.info("Read the scans of %d of %d pages", done, len(pages))
    if len(problems) > 1 and not pictures:
        problems = [Problem(problems[0].where, f"{problems[0].cause}; no other page has a usable scan either")]
    return pictures, problems
