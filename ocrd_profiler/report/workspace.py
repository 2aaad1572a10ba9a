"""Read a profiled file group back, with its scans, to report on it after the run."""

import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from ..align.corrections import attach_corrections
from ..book.interpretation import Pattern
from ..book.profile import Problem, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..fetch.kept import with_kept_copies
from ..formats.mets import Mets
from ..formats.profile_json import load_profile
from ..io.files import CHANGES, PageFile
from ..io.loader import LoadedBook, LoadOptions, load_book
from ..io.record import read_record
from ..io.workspace import group_profile, local_book
from ..review.stored import with_stored
from .as_run import as_run, read_changes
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
    pages, verdicts = _as_run(mets, group, book)
    cut, problems = _pictures(pages, scans, mets.path) if pictures else ({}, [])
    for problem in problems:
        log.warning("%s: %s", problem.where, problem.cause)
    profile = replace(profile, problems=(*profile.problems, *book.unread, *problems))
    return ProfiledBook(tuple(pages), tuple(verdicts), profile), cut


def output_folder(mets: Mets, group: str) -> Path:
    """The folder that the group's run wrote to. `batch` puts its METS there, and the processor's lies above it."""
    beside = mets.path.parent
    return beside if read_record(beside) and not (beside / group).is_dir() else beside / group


def stored_spellings(mets: Mets, group: str) -> Sequence[Pattern]:
    stored = with_stored(None, output_folder(mets, group))
    return stored.patterns if stored else ()


def _as_run(mets: Mets, group: str, output: LoadedBook) -> tuple[Sequence[Page], Sequence[PageVerdicts]]:
    """The run's input with its changes, and with the decisions that its folder keeps."""
    folder, source = output_folder(mets, group), mets.step_into(group).get("input-file-grp", "").partition(",")[0]
    pages, verdicts = output.pages, output.verdicts
    if source not in ("", group) and (folder / CHANGES).is_file():
        try:
            files = local_book(with_kept_copies(mets, source, folder), source)
            wanted = {file.page_id for file in output.places}
            files = replace(files, ocr=tuple(file for file in files.ocr if file.page_id in wanted))
            originals = {page.id: page for page in load_book(files, LoadOptions(empty_lines=True)).pages}
            if lost := [page.id for page in pages if page.id not in originals]:
                raise ProfilerError(f"page {lost[0]} of its input can't be read")
            changes = read_changes(folder / CHANGES)
            both = [
                as_run(originals[page.id], page, of_page, changes[page.id])
                for page, of_page in zip(pages, verdicts, strict=True)
            ]
            pages, verdicts = [page for page, _ in both], [of_page for _, of_page in both]
        except ProfilerError as error:
            effect = "so the report shows its corrected text, and `apply` can't revise a word that the run has changed"
            log.warning("group %s: %s; %s", group, error, effect)
    stored = with_stored(None, folder)
    return attach_corrections(pages, stored, whole_book=False)[0] if stored else pages, verdicts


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
