"""Print the figures with witnesses as Markdown, each book profiled with weights and a reader that never saw it.

SECTIONS are any of scan, adapted, ocr, feedback and parts. The default is the first.
Goethe's second OCR is another engine's in the corpus, and that of the other books is made by another of Tesseract's
models.
"""

from collections.abc import Sequence

import click

from ocrd_profiler.settings import SCAN_PARTS
from training.sources import LANGUAGES, SETS, DataSource

from .accuracy import with_choices, with_scorer, workspace_folds
from .accuracy_runs import FEEDBACK_GROUP, WITNESS_GROUP, Run
from .accuracy_tables import CORRECTED, PLAIN, Tables
from .held_out import SCAN, HeldOut, correcting

OCR = Run("WITNESSED", f"OCR,{WITNESS_GROUP}", {"witnesses": WITNESS_GROUP})
ADAPTED = Run("ADAPTED", parameters={"read_scans": True}, with_scans=True)
FEEDBACK = Run("SCAN-FEEDBACK", f"OCR,{FEEDBACK_GROUP}", with_scans=True)
SECTIONS = {"scan": (SCAN,), "adapted": (SCAN, ADAPTED), "ocr": (OCR,), "feedback": (SCAN, FEEDBACK), "parts": (SCAN,)}
WITHOUT = {
    part: Run(f"SCAN-WITHOUT-{part}", parameters={"without": part, "correct": True}, with_scans=True)
    for part in SCAN_PARTS
}
NAMES = {OCR.output: "a second OCR", SCAN.output: "the scan", ADAPTED.output: "the scan, adapted"}


def has_second_ocr(source: DataSource) -> bool:
    return bool(source.witnesses or (source.language in LANGUAGES and LANGUAGES[source.language].tesseract_model))


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)), metavar="[SECTIONS]...")
@with_choices
@with_scorer
def main(sections: Sequence[str], only: str, quick: bool, scorer: bool, jobs: int | None) -> None:
    folds = workspace_folds(only, [name for name, source in SETS.items() if source.has_scans])
    if "ocr" in sections:
        folds = {name: of_set for name, of_set in folds.items() if has_second_ocr(SETS[name])}
    held_out = HeldOut(folds, quick=quick, jobs=jobs)
    runs = list({run.output: run for section in sections or ["scan"] for run in SECTIONS[section]}.values())
    compared = [run for run in runs if run != FEEDBACK]
    for run in (*runs, PLAIN, CORRECTED, *(WITHOUT.values() if "parts" in sections else ())):
        held_out.process(run)
    for run in compared:
        held_out.process(correcting(run), after=run)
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
