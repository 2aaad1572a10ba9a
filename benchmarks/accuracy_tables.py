"""The manual's tables of accuracy, as Markdown."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from ocrd_profiler.evaluation.workspace import EvaluatedGroups, read_workspaces
from ocrd_profiler.settings import TEXT_PARTS
from training.sources import LANGUAGES

from .accuracy_runs import FEEDBACK_GROUP, Run, copy_of, score, word_error_rate

PLAIN = Run("PLAIN")
CORRECTED = Run("CORRECTED", parameters={"correct": True})
FEEDBACK = Run("FEEDBACK", f"OCR,{FEEDBACK_GROUP}")
PAPER = Run("PAPER", parameters={"method": "paper"})
OWN_PACK = Run("OWN-PACK")
WITHOUT = {part: Run(f"WITHOUT-{part}", parameters={"without": part, "correct": True}) for part in TEXT_PARTS}

BANDS = (0, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1)
"""The table of reliability parts the error probabilities at these values."""


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    lines = [" | ".join(heads), " | ".join(["---"] + ["--:"] * (len(heads) - 1)), *map(" | ".join, rows)]
    print(f"### {title}\n\n" + "".join(f"| {line} |\n" for line in lines), flush=True)


def _shown(value: float, digits: int = 3) -> str:
    return f"{value:.{digits}f}".replace("0.", ".", 1)


def _estimate_off_by(figures: Mapping[str, float]) -> str:
    """The estimate's miss, as a share of the true error rate. Text that is not judged has no estimate."""
    true, estimated = figures["error_rate"], figures["estimated_error_rate"]
    return f"{estimated / true - 1:+.0%}" if true and estimated else ""


@dataclass(frozen=True)
class Tables:
    sets: Mapping[str, Sequence[Path]]
    """Workspaces that are scored together, by the name of their row."""
    languages: Mapping[str, str]
    """The language of each set, by its name."""
    independent: bool

    def figures(self, run: Run, workspaces: Sequence[Path]) -> Mapping[str, float]:
        return score(run.output, tuple(copy_of(workspace, run) for workspace in workspaces), self.independent)

    def full(self) -> None:
        found = ("error_rate", "estimated_error_rate", "long_f1", "f1", "top1", "top5")
        mended, harm = ("errors_removed", "char_errors_removed"), ("changed", "spoilt")

        def row(name: str) -> list[str]:
            # `correct` makes the OCR's word a candidate, so ranks are taken without it.
            plain, corrected = (self.figures(run, self.sets[name]) for run in (PLAIN, CORRECTED))
            cells = [*(plain[figure] for figure in found), *(corrected[figure] for figure in mended)]
            return [
                name,
                f"{plain['words']:,}",
                *map(_shown, cells),
                *(_shown(corrected[figure], 4) for figure in harm),
                _estimate_off_by(plain),
            ]

        heads = ["set", *(f"`{figure}`" for figure in ("words", *found, *mended, *harm)), "estimate off by"]
        print_table("The full method", heads, map(row, self.sets))
        workspaces = [workspace for books in self.sets.values() for workspace in books]
        faulty = [book for book in workspaces if self.figures(PLAIN, [book])["error_rate"]]
        for figure in mended if faulty else ():
            worst = sorted((self.figures(CORRECTED, [book])[figure], book.name) for book in faulty)[:3]
            lowest = ", ".join(f"{_shown(value)} ({name})" for value, name in worst)
            print(f"The lowest `{figure}` of {len(faulty)} workspaces with errors: {lowest}.\n")
        for workspace in workspaces:
            profile = json.loads((copy_of(workspace, PLAIN) / PLAIN.output / "profile.json").read_bytes())
            if profile["unjudged_words"] > profile["words"] / 10:
                print(
                    f"{workspace.name}: {profile['unjudged_words']:,} of {profile['words']:,} words are not judged.\n"
                )

    def outcome(self, title: str, plain: Run, corrected: Run) -> None:
        """What a user cares for most: the estimate by the run `plain`, and the gain and harm of the run `corrected`."""
        rates, mended = ("error_rate", "estimated_error_rate"), ("errors_removed", "char_errors_removed")

        def row(name: str) -> list[str]:
            before, after = (self.figures(run, self.sets[name]) for run in (plain, corrected))
            estimate = [*(_shown(before[figure]) for figure in rates), _estimate_off_by(before)]
            return [name, *estimate, *(_shown(after[figure]) for figure in mended), _shown(after["spoilt"], 4)]

        heads = [*(f"`{figure}`" for figure in rates), "off by", *(f"`{figure}`" for figure in (*mended, "spoilt"))]
        print_table(title, ["set", *heads], map(row, self.sets))

    def reliability(self) -> None:
        columns = {}
        for language in dict.fromkeys(self.languages[name] for name in self.sets):
            names = [name for name in self.sets if self.languages[name] == language]
            copies = [copy_of(workspace, PLAIN) for name in names for workspace in self.sets[name]]
            parts = read_workspaces(copies, EvaluatedGroups((PLAIN.output,), "GT", FEEDBACK_GROUP, "OCR")).values()
            words = [word for part in parts for word in part.runs[0] if word.verdict.error_probability is not None]
            if not words:
                continue
            bands = np.searchsorted(BANDS[1:-1], [word.verdict.error_probability or 0 for word in words], "right")
            sizes = np.bincount(bands, minlength=len(BANDS) - 1)
            wrong = np.bincount(bands, [word.wrong for word in words], len(sizes))
            columns[language] = [f"{_shown(k / n)} of {n:,}" if n else "" for k, n in zip(wrong, sizes, strict=True)]
        heads = [f"{_shown(low, 2)} to {_shown(high, 2)}" for low, high in pairwise(BANDS)]
        rows = zip(heads, *columns.values(), strict=True)
        print_table("The share of words that are wrong", ["error probability", *columns], rows)

    def feedback(self) -> None:
        self.compare("Without / with feedback", (PLAIN, FEEDBACK), ("f1", "top1"))

    def word_errors(self, columns: Mapping[str, Run]) -> None:
        """The runs have `correct`, and the harm is that of the last."""
        *_, last = columns.values()

        def row(name: str) -> list[str]:
            groups = [("OCR", last), *((run.output, run) for run in columns.values())]
            rates = [word_error_rate(group, [copy_of(book, run) for book in self.sets[name]]) for group, run in groups]
            harm = self.figures(last, self.sets[name])
            return [name, *(f"{rate:.1%}" for rate in rates), _shown(harm["spoilt"], 4), _shown(harm["long_s_wrong"])]

        print_table("Word error rates", ["set", "OCR", *columns, "`spoilt`", "`long_s_wrong`"], map(row, self.sets))

    def word_errors_by_text(self) -> None:
        self.word_errors({"by the text alone": CORRECTED})

    def witnesses(self, columns: Mapping[str, tuple[Run, Run]]) -> None:
        """Each column has a run without `correct` and one with it."""

        def cell(plain: Run, corrected: Run, workspaces: Sequence[Path]) -> str:
            found, mended = (self.figures(run, workspaces) for run in (plain, corrected))
            figures = found["f1"], found["top1"], mended["errors_removed"], mended["char_errors_removed"]
            return " / ".join(map(_shown, figures))

        rows = ([name, *(cell(*runs, books) for runs in columns.values())] for name, books in self.sets.items())
        print_table("`f1` / `top1` / `errors_removed` / `char_errors_removed`", ["set", *columns], rows)
        workspaces = [workspace for books in self.sets.values() for workspace in books]
        (_, alone), *others = columns.values()
        for name, (_, run) in zip(list(columns)[1:], others, strict=True):
            for figure in ("errors_removed", "char_errors_removed"):
                removed = [[self.figures(one, [book])[figure] for book in workspaces] for one in (alone, run)]
                gain, book = min(zip(np.subtract(removed[1], removed[0]).tolist(), workspaces, strict=True))
                print(f"With {name}, the least gain of a workspace in `{figure}` is {_shown(gain)} ({book.name}).\n")

    def own_pack(self) -> None:
        with_pack = replace(
            self, sets={name: books for name, books in self.sets.items() if self.languages[name] in LANGUAGES}
        )
        with_pack.compare("Built in / left out", (PLAIN, OWN_PACK), ("estimated_error_rate", "f1", "top1"))

    def paper(self) -> None:
        self.compare("The paper's method", (PAPER,), ("long_precision", "long_recall", "long_f1", "f1", "top1", "top5"))

    def parts(self) -> None:
        self.earnings({"nothing": CORRECTED} | {f"`{part}`": run for part, run in WITHOUT.items()})

    def earnings(self, runs: Mapping[str, Run]) -> None:
        """The runs have `correct`, and each lacks one part of the method."""

        def cell(run: Run, workspaces: Sequence[Path]) -> str:
            found = self.figures(run, workspaces)
            shown = _shown(found["errors_removed"]), _shown(found["char_errors_removed"]), _shown(found["spoilt"], 4)
            return " / ".join(shown)

        rows = ([name, *(cell(run, books) for books in self.sets.values())] for name, run in runs.items())
        title = "`errors_removed` / `char_errors_removed` / `spoilt` with one part switched off"
        print_table(title, ["without", *self.sets], rows)

    def compare(self, title: str, runs: Sequence[Run], figures: Sequence[str]) -> None:
        rows = (
            [name, *(" / ".join(_shown(self.figures(run, books)[figure]) for run in runs) for figure in figures)]
            for name, books in self.sets.items()
        )
        print_table(title, ["set", *(f"`{figure}`" for figure in figures)], rows)
