"""Run the processor on copies of workspaces, and have the independent scorer judge the output."""

import json
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ocrd import Resolver, run_processor
from rapidfuzz.distance import LCSseq

from ocrd_profiler.book.conventions import has_letter, letter_runs
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.processor.profiler import Profiler
from training.sources import DATA

Figures = Mapping[str, float]


@dataclass(frozen=True)
class Run:
    """One way to call the processor."""

    output: str
    inputs: str = "OCR"
    parameters: Mapping[str, object] = field(default_factory=dict)


def process(source: Path, copy: Path, runs: Sequence[Run], weights: Path | None) -> Path:
    """Make a fresh copy of a workspace, without its scans, and give it the runs' output groups."""
    shutil.rmtree(copy, ignore_errors=True)
    for path in source.rglob("*.xml"):
        target = copy / path.relative_to(source)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
    for run in runs:
        # Workspaces run side by side, so more threads would gain nothing.
        parameter = {"report": False, "threads": 1, "weights": str(weights or ""), **run.parameters}
        job = {"input_file_grp": run.inputs, "output_file_grp": run.output, "parameter": parameter}
        run_processor(Profiler, mets_url=str(copy / "mets.xml"), resolver=Resolver(), log_level="WARN", **job)
    return copy


def score(run: Run, workspaces: Sequence[Path]) -> Figures:
    """The scorer's figures for the workspaces, pooled."""
    return json.loads(subprocess.check_output([sys.executable, DATA / "bin/score", "--json", run.output, *workspaces]))


def changed_share(run: Run, workspaces: Sequence[Path]) -> float:
    """The share of the input's words that a run has corrected, on all pages."""
    changed = words = 0
    for workspace in workspaces:
        words += json.loads((workspace / run.output / "profile.json").read_bytes())["words"]
        inputs = page_files(workspace / "mets.xml", run.inputs)
        for page_id, path in page_files(workspace / "mets.xml", run.output).items():
            changed += _changed(read_page(inputs[page_id], page_id).page, read_page(path, page_id).page)
    return changed / words


def _changed(before: Page, after: Page) -> int:
    """How many words of `before` are gone. Typing the same letters in another convention is no change."""
    old, new = (
        [letter_runs(token.text) for token in page.tokens if has_letter(token.text)] for page in (before, after)
    )
    return len(old) - LCSseq.similarity(old, new)
