"""Score a profiled file group, alone or beside an earlier run, pooled over workspaces."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from .error_list import ErrorListMatch, compare_error_lists
from .migration import Migration, migrations
from .scores import Detection, Ranks, estimated_error_rate, objective_and_fair, ranks
from .words import ScoredWord
from .workspace import read_estimated_errors, read_runs


@dataclass(frozen=True, slots=True)
class RunScores:
    group: str
    all_words: Detection
    long_words: Detection
    estimated_error_rate: float | None
    candidates: Ranks
    error_list: ErrorListMatch | None


@dataclass(frozen=True, slots=True)
class Evaluation:
    ground_truth: str
    pages: int
    skipped_pages: int
    missing_pages: int
    uncovered_words: int
    problems: tuple[Problem, ...]
    run: RunScores
    compared: RunScores | None
    migrations: tuple[Migration, ...]
    """From `compared` to `run`."""


def evaluate(
    workspaces: Sequence[Path], group: str, truth_group: str, skip_group: str | None, compared_group: str | None
) -> Evaluation:
    """`workspaces` are METS files."""
    if group == compared_group:
        raise ProfilerError(f"file group {group} can't be compared with itself")
    groups = [group, compared_group] if compared_group else [group]
    parts = {
        mets: read_runs(mets, groups, truth_group, skip_group, f"{mets.parent}/" if len(workspaces) > 1 else "")
        for mets in workspaces
    }
    books = [{mets: part.runs[k] for mets, part in parts.items()} for k in range(len(groups))]
    return Evaluation(
        truth_group,
        pages=sum(part.pages for part in parts.values()),
        skipped_pages=sum(part.skipped_pages for part in parts.values()),
        missing_pages=sum(part.missing_pages for part in parts.values()),
        uncovered_words=sum(part.uncovered_words for part in parts.values()),
        problems=tuple(problem for part in parts.values() for problem in part.problems),
        run=_score(group, books[0]),
        compared=_score(compared_group, books[1]) if compared_group else None,
        migrations=migrations(_pooled(books[1]), _pooled(books[0])) if compared_group else (),
    )


def _score(group: str, books: dict[Path, tuple[ScoredWord, ...]]) -> RunScores:
    words = _pooled(books)
    lists = [read_estimated_errors(mets, group, len(book)) for mets, book in books.items()]
    estimated = [error for errors in lists for error in errors or ()]
    error_list = None if None in lists else compare_error_lists(estimated, words)
    return RunScores(group, *objective_and_fair(words), estimated_error_rate(words), ranks(words), error_list)


def _pooled(books: dict[Path, tuple[ScoredWord, ...]]) -> list[ScoredWord]:
    return [word for book in books.values() for word in book]
