"""Run the processor on copies of workspaces, and score the output."""

import json
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ocrd import Resolver, run_processor
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.evaluation.runs import pooled_figures
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.model.packless.trees import trees_path
from ocrd_profiler.processor.profiler import Profiler
from ocrd_profiler.recognise import reader
from training.cache import cached, fingerprint
from training.sources import BUILD, in_data

FEEDBACK_GROUP, WITNESS_GROUP = "GT-20", "OCR2"


@dataclass(frozen=True)
class Run:
    """One way to call the processor."""

    output: str
    inputs: str = "OCR"
    parameters: Mapping[str, object] = field(default_factory=dict)
    with_scans: bool = False
    """Whether the copy gets the workspace's scans, which a default run then reads."""


def use_reader(path: Path) -> None:
    """No parameter chooses the built-in reader, so replace it in this process and in those that it forks."""
    reader.BUILT_IN = path
    reader.built_in_reader.cache_clear()


def copy_of(workspace: Path, run: Run) -> Path:
    return BUILD / "accuracy" / run.output / workspace.parent.name / workspace.name


def process(source: Path, run: Run, parameters: Mapping[str, str], witness: Mapping[str, Path]) -> None:
    """Give a copy of a workspace the run's output group, unless nothing has changed since. `witness` is by page."""
    copy = copy_of(source, run)

    def anew() -> None:
        shutil.rmtree(copy, ignore_errors=True)
        for path in source.rglob("*.xml"):
            target = copy / path.relative_to(source)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)
        if run.with_scans or run.parameters.get("read_scans"):
            (copy / "IMG").symlink_to(source / "IMG")
        if witness:
            _add_witness(copy, witness)
        # Workspaces run side by side, so more threads would gain nothing.
        parameter = {"report": False, "threads": 1, **run.parameters, **parameters}
        job = {"input_file_grp": run.inputs, "output_file_grp": run.output, "parameter": parameter}
        run_processor(Profiler, mets_url=str(copy / "mets.xml"), resolver=Resolver(), log_level="ERROR", **job)

    product = fingerprint(
        "ocrd_profiler/**/*.py",
        "ocrd_profiler/kernel/*.h",
        "ocrd_profiler/packs/*",
        "ocrd_profiler/recognise/*.safetensors",
    )
    fitted = (parameters[name] for name in ("weights", "profile") if name in parameters)
    weights = fingerprint(*fitted, str(trees_path(parameters.get("weights", ""))), str(reader.BUILT_IN))
    files = sorted((path.name, path.stat().st_size) for path in source.rglob("*.xml"))
    cached(
        str(copy.relative_to(BUILD)), (product, weights, run, parameters, files, witness), anew, force=not copy.exists()
    )


def _add_witness(copy: Path, files: Mapping[str, Path]) -> None:
    workspace = Resolver().workspace_from_url(str(copy / "mets.xml"))
    for page_id, path in files.items():
        names = {"file_id": f"{WITNESS_GROUP}_{page_id}", "local_filename": f"{WITNESS_GROUP}/{path.name}"}
        workspace.add_file(WITNESS_GROUP, path.read_bytes(), page_id=page_id, mimetype="application/xml", **names)
    workspace.save_mets()


def word_error_rate(output: str, workspaces: Sequence[Path]) -> float:
    """The edit distance in words to the ground truth, for each true word. Lost and surplus words count too."""

    def words(path: Path) -> list[str]:
        return [run for token in read_page(path, "").page.tokens for run in letter_runs(token.text)]

    errors, total = 0, 0
    for workspace in workspaces:
        found, truths, skipped = (page_files(workspace / "mets.xml", name) for name in (output, "GT", FEEDBACK_GROUP))
        for page_id in truths.keys() & found.keys() - skipped.keys():
            truth = words(truths[page_id])
            errors, total = errors + Levenshtein.distance(words(found[page_id]), truth), total + len(truth)
    return errors / total


@cache
def score(output: str, workspaces: Sequence[Path], independent: bool) -> Mapping[str, float]:
    """The pooled figures, by `profile-ocr evaluate` or by the data folder's own scorer."""
    if independent:
        command = [sys.executable, str(in_data("bin/score")[0]), "--json", "--harm", output, *map(str, workspaces)]
        figures: dict[str, float] = json.loads(subprocess.check_output(command))
        return figures
    pooled = pooled_figures(output, workspaces, skip=FEEDBACK_GROUP, ocr="OCR")
    return {name: value or 0 for name, value in pooled.items()}
