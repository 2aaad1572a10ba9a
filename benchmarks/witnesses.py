"""Print the figures with witnesses as Markdown, each book profiled with weights and a reader that never saw it.

SECTIONS are any of scan, adapted, ocr, feedback and parts. The default is the first.
Goethe's second OCR is another engine's in the corpus, and that of the other books is made by another of Tesseract's
models.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.settings import SCAN_PARTS
from training.reader.readers import reader_without
from training.rereading.weights import with_rereading
from training.sources import LANGUAGES, SETS, DataSource
from training.witnesses.second_ocr import second_ocr

from .accuracy import Task, process_all, with_choices, workspace_folds
from .accuracy_runs import FEEDBACK_GROUP, WITNESS_GROUP, Run, copy_of, use_reader
from .accuracy_tables import CORRECTED, PLAIN, Tables

OCR = Run("WITNESSED", f"OCR,{WITNESS_GROUP}", {"witnesses": WITNESS_GROUP})
SCAN = Run("SCAN", with_scans=True)
ADAPTED = Run("ADAPTED", parameters={"read_scans": True}, with_scans=True)
FEEDBACK = Run("SCAN-FEEDBACK", f"OCR,{FEEDBACK_GROUP}", with_scans=True)
SECTIONS = {"scan": (SCAN,), "adapted": (SCAN, ADAPTED), "ocr": (OCR,), "feedback": (SCAN, FEEDBACK), "parts": (SCAN,)}
WITHOUT = {
    part: Run(f"SCAN-WITHOUT-{part}", parameters={"without": part, "correct": True}, with_scans=True)
    for part in SCAN_PARTS
}
NAMES = {OCR.output: "a second OCR", SCAN.output: "the scan", ADAPTED.output: "the scan, adapted"}


def correcting(run: Run) -> Run:
    """Make the run that applies another's profile with `correct`, which spares learning twice."""
    return replace(run, output=f"{run.output}-CORRECTED", parameters={**run.parameters, "correct": True})


def has_second_ocr(source: DataSource) -> bool:
    return bool(source.witnesses or (source.language in LANGUAGES and LANGUAGES[source.language].tesseract_model))


def witness_files(source: DataSource, workspace: Path) -> dict[str, Path]:
    if source.witnesses:
        return page_files(SETS[source.witnesses[0]].paths()[0] / "mets.xml", "OCR")
    return second_ocr(workspace, source.language)


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)), metavar="[SECTIONS]...")
@with_choices
def main(sections: Sequence[str], only: str, quick: bool, scorer: bool, jobs: int | None) -> None:
    folds = workspace_folds(only, [name for name, source in SETS.items() if source.has_scans])
    if "ocr" in sections:
        folds = {name: of_set for name, of_set in folds.items() if has_second_ocr(SETS[name])}
    held_out = sorted({fold for of_set in folds.values() for fold in of_set.values()})
    weights = with_rereading(held_out, quick=quick)
    runs = list({run.output: run for section in sections or ["scan"] for run in SECTIONS[section]}.values())
    compared = [run for run in runs if run != FEEDBACK]

    def tasks(fold: str, run: Run, after: Run | None = None) -> list[Task]:
        return [
            (
                path,
                run,
                {"weights": str(weights[fold])}
                | ({"profile": str(copy_of(path, after) / after.output / "profile.json")} if after else {}),
                witness_files(SETS[name], path) if WITNESS_GROUP in run.inputs else {},
            )
            for name, of_set in folds.items()
            for path in of_set
            if of_set[path] == fold
        ]

    for fold in held_out:
        use_reader(reader_without(fold, quick=quick))
        process_all([task for run in (*runs, PLAIN, CORRECTED) for task in tasks(fold, run)], jobs)
        process_all([task for run in compared for task in tasks(fold, correcting(run), run)], jobs)
        if "parts" in sections:
            process_all([task for run in WITHOUT.values() for task in tasks(fold, run)], jobs)
    tables = Tables({name: list(of_set) for name, of_set in folds.items()}, {}, scorer)
    if SCAN in runs:
        tables.word_errors({"by the text alone": CORRECTED, "by the default run": correcting(SCAN)})
    tables.witnesses(
        {"text alone": (PLAIN, CORRECTED)} | {NAMES[run.output]: (run, correcting(run)) for run in compared}
    )
    if SCAN in runs:
        tables.outcome("The default run", SCAN, correcting(SCAN))
    if "parts" in sections:
        tables.earnings({"nothing": correcting(SCAN)} | {f"`{part}`": run for part, run in WITHOUT.items()})
    if FEEDBACK in runs:
        tables.compare("With the scan: without / with feedback", (SCAN, FEEDBACK), ("f1", "top1"))


if __name__ == "__main__":
    main()
