"""Score a profiled file group, alone or beside an earlier run, pooled over workspaces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from .edits import Edits, total
from .error_list import ErrorListMatch, compare_error_lists
from .migration import Migration, migrations
from .scores import Detection, Ranks, estimated_error_rate, objective_and_fair, ranks
from .words import ScoredWord
from .workspace import EvaluatedGroups, ScoredWorkspace, read_estimated_errors, read_workspaces


@dataclass(frozen=True, slots=True)
class RunScores:
    group: str
    all_words: Detection
    long_words: Detection
    estimated_error_rate: float | None
    candidates: Ranks | None
    """None for a corrected group, where the best candidates have become the text. So is the next."""
    error_list: ErrorListMatch | None
    errors_removed: float | None
    char_errors_removed: float | None
    changed: float | None
    spoilt: float | None
    long_s_wrong: float | None
    has_flags: bool
    """Without flags, only the error rates and the figures of the text have a meaning."""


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
    """The words that `run` classifies otherwise than `compared`."""
    edits: Edits
    """These are the same for both runs, since they have the same words."""


def evaluate(workspaces: Sequence[Path], groups: EvaluatedGroups) -> Evaluation:
    """`groups.runs` are the run to score, and perhaps an earlier one to compare it with."""
    group, *earlier = groups.runs
    if group in earlier:
        raise ProfilerError(f"file group {group} can't be compared with itself")
    parts = read_workspaces(workspaces, groups)
    scores = [_score(name, parts, run) for run, name in enumerate(groups.runs)]
    if all(part.has_flags and not part.is_corrected for part in parts.values()):
        scores = [replace(score, error_list=_error_list(score.group, parts, run)) for run, score in enumerate(scores)]
    else:
        scores = [replace(score, candidates=None) for score in scores]
    return Evaluation(
        groups.truth,
        pages=sum(part.pages for part in parts.values()),
        skipped_pages=sum(part.skipped_pages for part in parts.values()),
        missing_pages=sum(part.missing_pages for part in parts.values()),
        uncovered_words=sum(part.uncovered_words for part in parts.values()),
        problems=tuple(problem for part in parts.values() for problem in part.problems),
        run=scores[0],
        compared=scores[1] if earlier else None,
        migrations=migrations(_pooled(parts, 1), _pooled(parts, 0)) if earlier else (),
        edits=total(part.edits for part in parts.values()),
    )


def pooled_figures(
    group: str, workspaces: Sequence[Path], *, truth: str = "GT", skip: str | None = None, ocr: str | None = None
) -> dict[str, float | None]:
    """The main figures of `profile-ocr evaluate`, by the short names of the manual's tables."""
    run = _score(group, read_workspaces(workspaces, EvaluatedGroups((group,), truth, skip, ocr)), 0)
    assert run.candidates
    return {
        "words": run.all_words.words,
        "error_rate": run.all_words.error_rate,
        "estimated_error_rate": run.estimated_error_rate,
        **{
            prefix + name: getattr(table, name)
            for prefix, table in (("", run.all_words), ("long_", run.long_words))
            for name in ("precision", "recall", "f1")
        },
        "top1": run.candidates.top1,
        "top5": run.candidates.top5,
        "errors_removed": run.errors_removed,
        "char_errors_removed": run.char_errors_removed,
        "changed": run.changed,
        "spoilt": run.spoilt,
        "long_s_wrong": run.long_s_wrong,
    }


def _score(group: str, parts: Mapping[Path, ScoredWorkspace], run: int) -> RunScores:
    words, edits = _pooled(parts, run), total(part.edits for part in parts.values())
    return RunScores(
        group,
        *objective_and_fair(words),
        estimated_error_rate(words),
        ranks(words),
        error_list=None,
        errors_removed=edits.errors_removed,
        char_errors_removed=edits.char_errors_removed,
        changed=edits.changed,
        spoilt=edits.spoilt,
        long_s_wrong=edits.long_s_wrong,
        has_flags=all(part.has_flags for part in parts.values()),
    )


def _error_list(group: str, parts: Mapping[Path, ScoredWorkspace], run: int) -> ErrorListMatch | None:
    lists = [read_estimated_errors(mets, group, len(part.runs[run])) for mets, part in parts.items()]
    estimated = [error for errors in lists for error in errors or ()]
    return None if None in lists else compare_error_lists(estimated, _pooled(parts, run))


def _pooled(parts: Mapping[Path, ScoredWorkspace], run: int) -> list[ScoredWord]:
    return [word for part in parts.values() for word in part.runs[run]]
