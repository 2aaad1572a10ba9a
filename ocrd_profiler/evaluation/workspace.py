"""Read runs, OCR and ground truth from a METS workspace, and say which pages can't be scored."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.conventions import has_letter
from ..book.profile import OcrError, Problem
from ..book.tokens import Page, Token
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..formats.mets import group_files, page_files
from ..formats.page.document import read_page, read_profiled, read_truth
from .edits import Edits, count_edits, total
from .ocr_group import ocr_files
from .words import ScoredWord, label_page, scored_words

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True, slots=True)
class Groups:
    """The names of the file groups to read in each workspace."""

    runs: tuple[str, ...]
    truth: str
    skip: str | None = None
    ocr: str | None = None
    """The first run's input. None leaves it to the METS."""


@dataclass(frozen=True, slots=True)
class Scored:
    """The part of a workspace that can be scored."""

    runs: tuple[tuple[ScoredWord, ...], ...]
    """The same words once for each run."""
    edits: Edits
    """From the OCR to these words."""
    pages: int
    skipped_pages: int
    missing_pages: int
    uncovered_words: int
    problems: tuple[Problem, ...]


def read_workspaces(workspaces: Sequence[Path], groups: Groups) -> dict[Path, Scored]:
    """By METS file, or its folder. One of several may have nothing to score, but not all."""
    named = [mets_file(path) for path in workspaces]
    files = list({mets.resolve(): mets for mets in named}.values())  # a workspace named twice counts once
    if not files:
        raise ProfilerError("there is no workspace to score")
    parts = {mets: _read_runs(mets, groups, f"{mets.parent}/" if len(files) > 1 else "") for mets in files}
    problems = [problem for part in parts.values() for problem in part.problems]
    if not any(part.pages for part in parts.values()):
        raise ProfilerError(problems[0].cause if problems else _all_skipped(files[0], groups.truth))
    _warn(problems)
    for mets, part in parts.items():
        if not part.pages and not part.problems:
            log.warning("%s", _all_skipped(mets, groups.truth))
    return parts


def mets_file(workspace: Path) -> Path:
    return workspace / "mets.xml" if workspace.is_dir() else workspace


def _read_runs(mets: Path, groups: Groups, prefix: str) -> Scored:
    """Pages that gave feedback to any of the runs are skipped. `prefix` goes before each page's ID."""
    files = [page_files(mets, group) for group in groups.runs]
    truths = _truth_files(mets, groups.truth, groups.runs, files)
    to_skip = page_files(mets, groups.skip) if groups.skip else {}
    sources = ocr_files(mets, groups.runs[0], groups.ocr)
    runs: list[list[ScoredWord]] = [[] for _ in files]
    pages = skipped = uncovered = 0
    problems, edits = [], []
    shared = [page_id for page_id in truths if all(page_id in paths for paths in files)]
    for page_id in shared:
        try:
            read = [] if page_id in to_skip else [read_profiled(paths[page_id], prefix + page_id) for paths in files]
            if not read or any(_had_feedback(verdicts) for _, verdicts in read):
                skipped += 1
                continue
            truth = read_truth(truths[page_id], prefix + page_id)
            page = _label(read[0][0], truth, truths[page_id])
        except ProfilerError as error:
            problems.append(Problem(prefix + page_id, str(error)))
            continue
        _require_same_words([page for page, _ in read], groups.runs, mets)
        for words, (_, verdicts) in zip(runs, read, strict=True):
            words += scored_words(page, verdicts)
        if sources:
            edits.append(_edits(sources.get(page_id), page, truth))
        pages += 1
        uncovered += sum(has_letter(token.text) and not token.truth for token in page.tokens)
    missing = len(truths) - len(shared)
    return Scored(tuple(map(tuple, runs)), total(edits), pages, skipped, missing, uncovered, tuple(problems))


def _edits(source: Path | None, labelled: Page, truth: Page) -> Edits:
    """A page whose OCR is lost still has flags and candidates to score."""
    try:
        if source is None:
            raise ProfilerError("the OCR has no such page")
        before = read_page(source, labelled.id).page
        if all(token.truth for token in labelled.tokens):
            return count_edits(before.tokens, labelled.tokens, truth.tokens)
        # Text beyond a partial transcription would count as errors that were never removed.
        return count_edits(_covered(label_page(before, truth)), _covered(labelled), truth.tokens)
    except ProfilerError as error:
        log.warning("What changed on %s is not counted: %s", labelled.id, error)
        return Edits()


def _covered(page: Page) -> list[Token]:
    return [token for token in page.tokens if token.truth]


def read_estimated_errors(mets: Path, group: str, words: int) -> list[OcrError] | None:
    """The OCR errors in the group's profile, scaled to this many words. None if the group has no profile."""
    for file in group_files(mets, group):
        if file.mimetype == "application/json" and file.page_id is None:
            from ..formats.profile_json import load_profile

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
                pages[-1] = _label(pages[-1], read_truth(truths[page_id], page_id), truths[page_id])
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


def _label(page: Page, truth: Page, truth_path: Path) -> Page:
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
