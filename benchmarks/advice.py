"""Hold the rule for `advice` against the works that the corpus has with old OCR and with the best of today.

`python -m benchmarks.advice [WORK...]` corrects both, and prints the word errors that are left per hundred words,
beside what a run without `correct` foresees for the old OCR. The shipped weights know these works, so both are too low.
"""

from dataclasses import replace
from pathlib import Path

import click

from ocrd_profiler.batch.advice import advise, rate_after_correction
from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Token
from ocrd_profiler.evaluation.edits import count_edits, total
from ocrd_profiler.formats.corrections import text_changes
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.mets import read_mets
from ocrd_profiler.io.workspace import local_book
from ocrd_profiler.options import JobOptions
from ocrd_profiler.pipeline import Job, load_job
from ocrd_profiler.settings import Settings
from training.sources import in_data


def correct(job: Job, workspace: Path) -> tuple[float, float]:
    """The word errors per hundred true words before and after correction."""
    mets = read_mets(workspace / "mets.xml")
    book = job.run(job.load(local_book(mets, "OCR")), Path(), whole_book=True).profiled
    truths = {file.page_id: file.path for file in local_book(mets, "GT").ocr}
    edits, words = [], 0
    for page, verdicts in zip(book.pages, book.verdicts, strict=True):
        truth, after = read_document(truths[page.id], page.id, is_truth=True).pages[0].tokens, list(page.tokens)
        for change in reversed(text_changes(page, verdicts)):
            after[change.places.start : change.places.stop] = map(Token, change.text.split())
        edits.append(count_edits(page.tokens, after, truth))
        words += sum(len(letter_runs(token.text)) for token in truth)
    return 100 * total(edits).word_errors_before / words, 100 * total(edits).word_errors_after / words


def foresee(job: Job, workspace: Path) -> tuple[str, float]:
    """The advice of a run without `correct`, and the wrong words per hundred that it expects correction to leave."""
    book = job.run(job.load(local_book(read_mets(workspace / "mets.xml"), "OCR")), Path(), whole_book=True).profiled
    remaining = rate_after_correction(book, job.settings)
    advice = advise(book.profile, remaining)
    return advice.action if advice else "", float("nan") if remaining is None else 100 * remaining


@click.command()
@click.argument("works", nargs=-1)
@click.option("--read-scans/--no-read-scans", default=True, help="Whether to read the scans, as a default run does.")
def main(works: tuple[str, ...], read_scans: bool) -> None:
    settings = Settings(read_scans=None if read_scans else False)
    judging, job = (load_job(JobOptions(replace(settings, correct=corrects))) for corrects in (False, True))
    print("| work | advice | foreseen | old OCR | corrected | new OCR | corrected |\n|---|---|--:|--:|--:|--:|--:|")
    for new in (*in_data("corpus/german-best/*"), *in_data("corpus/latin-best/*")):
        language, work = (name.removesuffix("-best") for name in (new.parent.name, new.name))
        if not works or work in works:
            old = new.parents[1] / language / work
            advice, foreseen = foresee(judging, old)
            rates = " | ".join(f"{rate:.1f}" for rate in (foreseen, *correct(job, old), *correct(job, new)))
            click.echo(f"| {work} | {advice} | {rates} |")


if __name__ == "__main__":
    main()
