"""Read runs, OCR and ground truth from a METS workspace, and say which pages can't be scored."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.conventions import has_letter
from ..book.profile import OcrError, Problem
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..formats.mets import group_files, page_files
from ..formats.page.document import read_page, read_profiled
from .words import ScoredWord, label_page, scored_words

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True, slots=True)
class Scored:
    """The part of a workspace that can be scored."""

    runs: tuple[tuple[ScoredWord, ...], ...]
    """The same words once for each run."""
    pages: int
    skipped_pages: int
    missing_pages: int
    uncovered_words: int
    problems: tuple[Problem, ...]


def read_runs(mets: Path, groups: Sequence[str], truth_group: str, skip_group: str | None, prefix: str = "") -> Scored:
    """Pages that gave feedback to any of the runs are skipped. `prefix` goes before each page's ID."""
    files = [page_files(mets, group) for group in groups]
    truths = _truth_files(mets, truth_group, groups, files)
    to_skip = page_files(mets, skip_group) if skip_group else {}
    runs: list[list[ScoredWord]] = [[] for _ in groups]
    pages = skipped = uncovered = 0
    problems = []
    shared = [page_id for page_id in truths if all(page_id in paths for paths in files)]
    for page_id in shared:
        try:
            read = [] if page_id in to_skip else [read_profiled(paths[page_id], prefix + page_id) for paths in files]
            if not read or any(_had_feedback(verdicts) for _, verdicts in read):
                skipped += 1
                continue
            page = _label(read[0][0], truths[page_id])
        except ProfilerError as error:
            problems.append(Problem(prefix + page_id, str(error)))
            continue
        _require_same_words([page for page, _ in read], groups, mets)
        for words, (_, verdicts) in zip(runs, read, strict=True):
            words += scored_words(page, verdicts)
        pages += 1
        uncovered += sum(has_letter(token.text) and not token.truth for token in page.tokens)
    if not pages:
        raise ProfilerError(problems[0].cause if problems else _all_skipped(mets, truth_group))
    _warn(problems)
    return Scored(tuple(map(tuple, runs)), pages, skipped, len(truths) - len(shared), uncovered, tuple(problems))


def read_estimated_errors(mets: Path, group: str, words: int) -> list[OcrError] | None:
    """The OCR errors in the group's profile, scaled to this many words. None if the group has no profile."""
    for file in group_files(mets, group):
        if file.mimetype == "application/json" and file.page_id is None:
            from ..book.profile_json import load_profile

            profile = load_profile(file.path)
            scale = words / max(profile.words, 1)
            return [replace(error, expected=error.expected * scale) for error in profile.ocr_errors]
    log.warning("%s: file group %s has no profile, so the error lists are not compared", mets, group)
    return None


def read_labelled_book(mets: Path, group: str, truth_group: str) -> tuple[list[Page], list[Problem]]:
    """Every readable page of OCR, with its ground truth where there is any."""
    files = page_files(mets, group)
    truths = _truth_files(mets, truth_group, [group], [files])
    pages, problems = [], []
    for page_id, path in files.items():
        try:
            pages.append(read_page(path, page_id).page)
            if page_id in truths:
                pages[-1] = _label(pages[-1], truths[page_id])
        except ProfilerError as error:
            problems.append(Problem(page_id, str(error)))
    if not any(token.truth and has_letter(token.text) for page in pages for token in page.tokens):
        raise ProfilerError(problems[0].cause if problems else f"{mets}: no word of {group} has ground truth")
    _warn(problems)
    return pages, problems


def _truth_files(mets: Path, name: str, groups: Sequence[str], files: Sequence[dict[str, Path]]) -> dict[str, Path]:
    if name in groups:
        raise ProfilerError(f"{mets}: file group {name} can't be its own ground truth")
    truths = page_files(mets, name)
    if not set(truths).intersection(*files):
        raise ProfilerError(f"{mets}: file groups {', '.join(groups)} and {name} have no page in common")
    return truths


def _had_feedback(verdicts: PageVerdicts) -> bool:
    return any(c.source == "ground truth" for verdict in verdicts if verdict for c in verdict.candidates)


def _label(page: Page, truth_path: Path) -> Page:
    truth = read_page(truth_path, page.id).page
    if not page.tokens:
        return page
    try:
        return label_page(page, truth)
    except ProfilerError as error:
        raise ProfilerError(f"{truth_path}: {error}") from error


def _require_same_words(pages: Sequence[Page], groups: Sequence[str], mets: Path) -> None:
    if len({tuple(token.text for token in page.tokens) for page in pages}) > 1:
        raise ProfilerError(
            f"{mets}: {' and '.join(groups)} have different words on page {pages[0].id}; "
            "compare two runs on the same OCR that changed no text"
        )


def _all_skipped(mets: Path, truth_group: str) -> str:
    return f"{mets}: every page of {truth_group} was skipped or used as feedback, so none is left to score"


def _warn(problems: Sequence[Problem]) -> None:
    for problem in problems:
        log.warning("%s is not scored: %s", problem.where, problem.cause)
