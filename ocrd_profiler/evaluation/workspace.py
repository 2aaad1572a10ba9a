"""Read runs, OCR and ground truth from a METS workspace, and say which pages can't be scored."""

import logging
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.conventions import has_letter
from ..book.profile import OcrError, Problem
from ..book.tokens import Page, Token
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..formats.mets import Mets, read_mets
from ..formats.profile_json import load_profile
from ..io.files import BookFiles
from ..io.loader import LoadOptions, load_book
from ..io.workspace import group_profile, local_book, mets_path
from .edits import Edits, count_edits, total
from .words import ScoredWord, label_page, scored_words

_WITHOUT_FLAGS = re.compile(r'"alternatives": "(none|search)"')

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True, slots=True)
class EvaluatedGroups:
    """The names of the file groups to read in each workspace."""

    runs: tuple[str, ...]
    truth: str
    skip: str | None = None
    ocr: str | None = None
    """The first run's input. None leaves it to the METS."""


@dataclass(frozen=True, slots=True)
class ScoredWorkspace:
    """The part of a workspace that can be scored."""

    runs: tuple[tuple[ScoredWord, ...], ...]
    """The same words once for each run."""
    edits: Edits
    """What the runs changed in the OCR."""
    pages: int
    skipped_pages: int
    missing_pages: int
    uncovered_words: int
    problems: tuple[Problem, ...]
    is_corrected: bool
    has_flags: bool
    """Output with other `alternatives` than `candidates` has no flags."""


def read_workspaces(workspaces: Sequence[Path], groups: EvaluatedGroups) -> dict[Path, ScoredWorkspace]:
    """Each workspace is a METS file or its folder. One of several may have nothing to score, but not all."""
    named = [mets_path(path) for path in workspaces]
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


def _read_runs(path: Path, groups: EvaluatedGroups, prefix: str) -> ScoredWorkspace:
    """Pages that gave feedback to any of the runs are skipped. `prefix` goes before each page's ID."""
    mets = read_mets(path)
    run_files = [local_book(mets, group) for group in groups.runs]
    truth_files = _truth_files(mets, groups.truth, run_files)
    shared = _page_ids(truth_files).intersection(*map(_page_ids, run_files))
    wanted = shared - (_page_ids(local_book(mets, groups.skip)) if groups.skip else set())
    ocr_files = _ocr_files(mets, groups)
    ocr = _GroupPages(ocr_files, wanted, LoadOptions()) if ocr_files else None
    truths = _GroupPages(truth_files, wanted, LoadOptions(is_truth=True))
    has_flags = not any(_WITHOUT_FLAGS.search(mets.step_into(group).get("parameter", "")) for group in groups.runs)
    outputs = [_GroupPages(files, wanted, LoadOptions(read_verdicts=has_flags)) for files in run_files]
    runs: list[list[ScoredWord]] = [[] for _ in outputs]
    pages, skipped, uncovered = 0, len(shared - wanted), 0
    problems, edits = [], []
    for page_id in (file.page_id for file in truth_files.ocr if file.page_id in wanted):
        try:
            read = [(output.page(page_id, prefix), output.verdicts(page_id)) for output in outputs]
            if any(_had_feedback(verdicts) for _, verdicts in read):
                skipped += 1
                continue
            page = truths.label(read[0][0], page_id)
        except ProfilerError as error:
            problems.append(Problem(prefix + page_id, str(error)))
            continue
        _require_same_words([page for page, _ in read], groups.runs, path)
        for words, (_, verdicts) in zip(runs, read, strict=True):
            words += scored_words(page, verdicts)
        if ocr:
            edits.append(_edits(ocr, page_id, page, truths.page(page_id)))
        pages += 1
        uncovered += sum(has_letter(token.text) and not token.truth for token in page.tokens)
    missing = len(truth_files.ocr) - len(shared)
    changes = total(edits)
    is_corrected = (
        any(word.token.correction_confidence is not None for word in runs[0])
        if ocr is None
        else changes.changed_words > 0
    )
    counts = pages, skipped, missing, uncovered
    return ScoredWorkspace(tuple(map(tuple, runs)), changes, *counts, tuple(problems), is_corrected, has_flags)


class _GroupPages:
    """Some pages of a file group. Asking for one that can't be read raises the cause."""

    def __init__(self, files: BookFiles, page_ids: Collection[str], options: LoadOptions) -> None:
        book = load_book(replace(files, ocr=tuple(file for file in files.ocr if file.page_id in page_ids)), options)
        self._pages = book.pages
        self._verdicts = book.verdicts or [(None,) * len(page.tokens) for page in book.pages]
        self._places = {file.page_id: places for file, places in book.places.items()}
        self._paths = {file.page_id: file.path for file in files.ocr}
        self._causes = {problem.where: problem.cause for problem in book.unread}

    def page(self, page_id: str, prefix: str = "") -> Page:
        """A file of several pages counts as one page, as the METS has it."""
        if page_id not in self._places:
            raise ProfilerError(self._causes.get(page_id, "the OCR has no such page"))
        pages = [self._pages[place] for place in self._places[page_id]]
        return replace(pages[0], id=prefix + page_id, tokens=tuple(token for page in pages for token in page.tokens))

    def verdicts(self, page_id: str) -> PageVerdicts:
        return tuple(verdict for place in self._places[page_id] for verdict in self._verdicts[place])

    def label(self, page: Page, page_id: str) -> Page:
        """The page with this group's text as its ground truth."""
        truth = self.page(page_id)
        try:
            return label_page(page, truth) if page.tokens else page
        except ProfilerError as error:
            raise ProfilerError(f"{self._paths[page_id]}: {error}") from error


def _page_ids(files: BookFiles) -> set[str]:
    return {file.page_id for file in files.ocr}


def _ocr_files(mets: Mets, groups: EvaluatedGroups) -> BookFiles | None:
    """The files that the first run was made from. Only a group that the user has named has to exist."""
    if groups.ocr == groups.runs[0]:
        raise ProfilerError(f"{mets.path}: file group {groups.ocr} can't be its own OCR")
    recorded = mets.step_into(groups.runs[0]).get("input-file-grp", "").split(",")[0]
    try:
        return local_book(mets, groups.ocr or recorded or "OCR")
    except ProfilerError as error:
        if groups.ocr:
            raise
        log.warning("%s. Name the run's input with --ocr to see what it changed.", error)
        return None


def _edits(ocr: _GroupPages, page_id: str, labelled: Page, truth: Page) -> Edits:
    """A page whose OCR is lost still has flags and candidates to score."""
    try:
        before = ocr.page(page_id)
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
    if path := group_profile(read_mets(mets), group):
        profile = load_profile(path)
        scale = words / max(profile.words, 1)
        return [replace(error, expected=error.expected * scale) for error in profile.ocr_errors]
    log.warning("%s: file group %s has no profile, so the error lists are not compared", mets, group)
    return None


def read_labelled_book(path: Path, group: str, truth_group: str) -> tuple[list[Page], list[Problem]]:
    """Every readable page of OCR, with its ground truth where there is any."""
    mets = read_mets(path)
    files = local_book(mets, group)
    truth_files = _truth_files(mets, truth_group, [files])
    ocr = _GroupPages(files, _page_ids(files), LoadOptions())
    truths, with_truth = _GroupPages(truth_files, _page_ids(files), LoadOptions(is_truth=True)), _page_ids(truth_files)
    pages, problems = [], []
    for file in files.ocr:
        try:
            pages.append(ocr.page(file.page_id))
            if file.page_id in with_truth:
                pages[-1] = truths.label(pages[-1], file.page_id)
        except ProfilerError as error:
            problems.append(Problem(file.page_id, str(error)))
    if not any(token.truth and has_letter(token.text) for page in pages for token in page.tokens):
        raise ProfilerError(problems[0].cause if problems else f"{path}: no word of {group} has ground truth")
    _warn(problems)
    return pages, problems


def _truth_files(mets: Mets, name: str, runs: Sequence[BookFiles]) -> BookFiles:
    groups = [files.group for files in runs]
    if name in groups:
        raise ProfilerError(f"{mets.path}: file group {name} can't be its own ground truth")
    truths = local_book(mets, name)
    if not _page_ids(truths).intersection(*map(_page_ids, runs)):
        raise ProfilerError(f"{mets.path}: file groups {', '.join(groups)} and {name} have no page in common")
    return truths


def _had_feedback(verdicts: PageVerdicts) -> bool:
    return any(c.source == "ground truth" for verdict in verdicts if verdict for c in verdict.candidates)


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
