"""Run the processor on workspaces with scans, each with weights and a reader that have not seen its fold."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ocrd_profiler.formats.mets import page_files
from training.packless.weights import add_packless
from training.reader.readers import reader_without
from training.rereading.weights import with_rereading
from training.sources import FOLDS, SETS, DataSource
from training.witnesses.second_ocr import second_ocr

from .accuracy import Task, process_all
from .accuracy_runs import WITNESS_GROUP, Run, copy_of, use_reader

SCAN = Run("SCAN", with_scans=True)
"""The default run."""


def correcting(run: Run) -> Run:
    """Make the run that applies another's profile with `correct`, which spares learning twice."""
    return replace(run, output=f"{run.output}-CORRECTED", parameters={**run.parameters, "correct": True})


def witness_files(source: DataSource, workspace: Path) -> dict[str, Path]:
    if source.witnesses:
        return page_files(SETS[source.witnesses[0]].paths()[0] / "mets.xml", "OCR")
    return second_ocr(workspace, source.language)


class HeldOut:
    """Fits what is outdated of the weights and readers that some workspaces need."""

    def __init__(self, folds: Mapping[str, Mapping[Path, str]], *, quick: bool, jobs: int | None = None) -> None:
        """`folds` has, for each set, its workspaces with their folds."""
        self._folds, self._jobs = folds, jobs
        names = sorted({fold for of_set in folds.values() for fold in of_set.values()})
        self.weights = with_rereading(names, quick=quick)
        self.readers = {fold: reader_without(fold, quick=quick) for fold in names}
        add_packless(self.weights, {fold: reader_without(fold, quick=quick) for fold in FOLDS})

    def process(self, run: Run, *, after: Run | None = None) -> None:
        """`after` is an earlier run, whose profile this one applies."""
        for fold, reader in self.readers.items():
            use_reader(reader)
            works = ((name, path) for name, of_set in self._folds.items() for path in of_set if of_set[path] == fold)
            process_all([self._task(name, path, run, after) for name, path in works], self._jobs)

    def _task(self, name: str, path: Path, run: Run, after: Run | None) -> Task:
        parameters = {"weights": str(self.weights[self._folds[name][path]])}
        if after:
            parameters["profile"] = str(copy_of(path, after) / after.output / "profile.json")
        return path, run, parameters, witness_files(SETS[name], path) if WITNESS_GROUP in run.inputs else {}
