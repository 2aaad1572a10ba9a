"""Results as plain text for a terminal, and as JSON."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from ..book.profile import Problem
from ..book.summary import visible
from .error_list import TOP, ErrorListMatch
from .experiment import BASELINES, Trial
from .migration import Migration
from .runs import Evaluation, RunScores

FORMAT_VERSION = 1

_SHOWN_TOKENS = 12
_ROUTES = {"tp": "errors found", "tn": "false alarms dropped", "fn": "errors lost", "fp": "new false alarms"}

_Cell = str | float | None


def evaluation_json(evaluation: Evaluation) -> str:
    return _json(asdict(evaluation))


def experiment_json(trials: Sequence[Trial], problems: Sequence[Problem]) -> str:
    return _json({"baselines": BASELINES, "trials": trials, "problems": problems})


def evaluation_table(evaluation: Evaluation) -> str:
    runs = [evaluation.compared, evaluation.run] if evaluation.compared else [evaluation.run]
    columns = [_figures(run) for run in runs]
    rows = ([name, *(column.get(name) for column in columns)] for name in columns[0] | columns[-1])
    parts = [_scope(evaluation), _table(["", *(run.group for run in runs)], rows)]
    if evaluation.run.has_flags:
        parts.append(_contingency(runs))
    if evaluation.run.error_list and evaluation.run.error_list.errors:
        parts.append(_errors(evaluation.run.error_list))
    if evaluation.compared:
        parts.append(f"Migrations from {evaluation.compared.group} to {evaluation.run.group}")
        parts += map(_migration, evaluation.migrations)
    return "\n\n".join(parts)


def experiment_table(trials: Sequence[Trial]) -> str:
    header = "baseline,correction,text %,corrected,precision,fair recall,obj. recall,tp,fp,tn,fn (fair),fn (obj.)"
    rows: list[Sequence[_Cell]] = [
        (str(trial.baseline), trial.correction, trial.feedback_percent, trial.feedback_words)
        + (trial.all_words.precision, trial.long_words.recall, trial.all_words.recall)
        + (trial.all_words.tp, trial.all_words.fp, trial.all_words.tn, trial.long_words.fn, trial.all_words.fn)
        for trial in trials
    ]
    names = "\n".join(f"Baseline {baseline.number}: {baseline.name}" for baseline in BASELINES)
    return f"{names}\nScored on the last {trials[0].all_words.words} words.\n\n{_table(header.split(','), rows)}"


def _scope(evaluation: Evaluation) -> str:
    left_out = {
        "Pages skipped or used as feedback": evaluation.skipped_pages,
        "Pages with ground truth that the run lacks": evaluation.missing_pages,
        "Pages that can't be scored": len(evaluation.problems),
        "Words that the ground truth doesn't cover": evaluation.uncovered_words,
    }
    lines = [f"Pages scored against {evaluation.ground_truth}: {evaluation.pages}"]
    return "\n".join(lines + [f"{name}: {count}" for name, count in left_out.items() if count])


def _figures(run: RunScores) -> dict[str, _Cell]:
    """The figures that have a meaning for this run."""
    every, long = run.all_words, run.long_words
    figures: dict[str, _Cell] = {"word error rate": every.error_rate}
    if run.has_flags:
        figures |= {
            "estimated error rate": run.estimated_error_rate,
            "precision": every.precision,
            "objective recall (all words)": every.recall,
            "F1": every.f1,
            "fair precision (long words)": long.precision,
            "fair recall (long words)": long.recall,
            "fair F1 (long words)": long.f1,
            "share of words to inspect": every.share_to_inspect,
            "word accuracy": every.accuracy,
            "  with flagged words corrected": every.reachable_accuracy,
            "  the same, of long words": long.reachable_accuracy,
        }
    if run.candidates:
        figures |= {
            "true reading ranked first": run.candidates.top1,
            "true reading in the first five": run.candidates.top5,
            "mean reciprocal rank": run.candidates.mean_reciprocal_rank,
        }
    figures |= {
        "word errors removed": run.errors_removed,
        "character errors removed": run.char_errors_removed,
        "share of words changed": None if run.changed is None else f"{run.changed:.4f}",
        "share of words spoilt": None if run.spoilt is None else f"{run.spoilt:.4f}",
        "long s wrong in mended words": run.long_s_wrong,
    }
    if errors := run.error_list:
        figures |= {
            "error list: overlap": errors.overlap,
            "error list: correlation": errors.correlation,
            f"error list: shared of top {TOP}": errors.top10_shared,
        }
    return figures


def _contingency(runs: Sequence[RunScores]) -> str:
    rows = (
        (f"{run.group}, {name}", table.words, table.tp, table.fp, table.tn, table.fn)
        for run in runs
        for name, table in (("all words", run.all_words), ("long words", run.long_words))
    )
    return _table(["", "words", "tp", "fp", "tn", "fn"], rows)


def _errors(match: ErrorListMatch) -> str:
    rows = ((f"{visible(e.correct)} → {visible(e.ocr)}", e.true, round(e.estimated)) for e in match.errors)
    return _table(["OCR error", "true", "estimated"], rows)


def _migration(migration: Migration) -> str:
    heading = f"{migration.before} → {migration.after} ({_ROUTES[migration.after]}): {migration.count}"
    return "\n  ".join([heading, *_moved_tokens(migration)])


def _moved_tokens(migration: Migration) -> Iterator[str]:
    wrong = migration.after in ("tp", "fn")
    counts = Counter(f"{token.ocr} for {token.truth or '∅'}" if wrong else token.ocr for token in migration.tokens)
    shown = counts.most_common(_SHOWN_TOKENS)
    yield from (f"{count:>3} × {text}" for text, count in shown)
    if rest := migration.count - sum(count for _, count in shown):
        yield f"and {rest} more, which --json lists"


def _table(header: Sequence[str], rows: Iterable[Sequence[_Cell]]) -> str:
    cells = [header, *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in cells)


def _cell(value: _Cell) -> str:
    if value is None:
        return "-"
    return f"{value:.3f}" if isinstance(value, float) else str(value)


def _json(content: dict[str, object]) -> str:
    content = {"format_version": FORMAT_VERSION, **content}
    return json.dumps(content, default=asdict, ensure_ascii=False, indent=1, allow_nan=False)
