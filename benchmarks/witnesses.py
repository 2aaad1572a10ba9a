"""Print the figures with witnesses as Markdown, each book profiled with weights that never saw it.

SECTIONS are any of ocr, scan and feedback. The default is all. Goethe's witness is another engine's OCR in the
corpus, and that of the other books is made by another of Tesseract's models.
"""

from collections.abc import Sequence
from pathlib import Path

import click

from ocrd_profiler.formats.mets import page_files
from training.sources import SETS, DataSource
from training.witnesses.second_ocr import second_ocr
from training.witnesses.weights import with_witnesses

from .accuracy import Task, process_all, with_choices, workspace_folds
from .accuracy_runs import FEEDBACK_GROUP, WITNESS_GROUP, Run, copy_of
from .accuracy_tables import CORRECTED, PLAIN, Tables

OCR = Run("WITNESSED", f"OCR,{WITNESS_GROUP}", {"witnesses": WITNESS_GROUP})
SCAN = Run("SCAN", parameters={"read_scans": True})
FEEDBACK = Run("SCAN-FEEDBACK", f"OCR,{FEEDBACK_GROUP}", SCAN.parameters)
SECTIONS = {"ocr": (OCR,), "scan": (SCAN,), "feedback": (SCAN, FEEDBACK)}


def correcting(run: Run) -> Run:
    """It applies the run's profile, which spares learning twice."""
    return Run(f"{run.output}-CORRECTED", run.inputs, {**run.parameters, "correct": True})


def witness_files(source: DataSource, workspace: Path) -> dict[str, Path]:
    if source.witnesses:
        return page_files(SETS[source.witnesses[0]].paths()[0] / "mets.xml", "OCR")
    return second_ocr(workspace, source.language)


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)), metavar="[SECTIONS]...")
@with_choices
def main(sections: Sequence[str], only: str, scorer: bool, jobs: int | None) -> None:
    folds = workspace_folds(only, [name for name, source in SETS.items() if source.has_scans])
    weights = with_witnesses(sorted({fold for own in folds.values() for fold in own.values()}))
    sections = sections or list(SECTIONS)
    runs = list({run.output: run for section in sections for run in SECTIONS[section]}.values())
    compared = [run for run in runs if run != FEEDBACK]

    def tasks(run: Run, after: Run | None = None) -> list[Task]:
        return [
            (
                path,
                run,
                {"weights": str(weights[fold])}
                | ({"profile": str(copy_of(path, after) / after.output / "profile.json")} if after else {}),
                witness_files(SETS[name], path) if WITNESS_GROUP in run.inputs else {},
            )
            for name, own in folds.items()
            for path, fold in own.items()
        ]

    process_all([task for run in (*runs, PLAIN, CORRECTED) for task in tasks(run)], jobs)
    process_all([task for run in compared for task in tasks(correcting(run), run)], jobs)
    tables = Tables({name: list(own) for name, own in folds.items()}, {}, scorer)
    names = {OCR.output: "a second OCR", SCAN.output: "the scan"}
    tables.witnesses(
        {"text alone": (PLAIN, CORRECTED)} | {names[run.output]: (run, correcting(run)) for run in compared}
    )
    if FEEDBACK in runs:
        tables.compare("With the scan: without / with feedback", (SCAN, FEEDBACK), ("f1", "top1"))


if __name__ == "__main__":
    main()
