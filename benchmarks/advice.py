"""Hold the rule for `advice` against the works that the corpus has with old OCR and with the best of today.

`python -m benchmarks.advice [WORK...]` corrects both, and prints the word errors that are left per hundred words.
"""

from pathlib import Path

import click

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.profile import Profile
from ocrd_profiler.book.quality import advice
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


def correct(job: Job, workspace: Path) -> tuple[Profile, float, float]:
    """The profile, and the word errors per hundred true words before and after correction."""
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
    return book.profile, 100 * total(edits).word_errors_before / words, 100 * total(edits).word_errors_after / words


@click.command()
@click.argument("works", nargs=-1)
def main(works: tuple[str, ...]) -> None:
    job = load_job(JobOptions(Settings(correct=True)))
    print("| work | estimate | advice | old OCR | corrected | new OCR | corrected |\n|---|--:|---|--:|--:|--:|--:|")
    for new in (*in_data("corpus/german-best/*"), *in_data("corpus/latin-best/*")):
        language, work = (name.removesuffix("-best") for name in (new.parent.name, new.name))
        if not works or work in works:
            (profile, *old_errors), (_, *new_errors) = (
                correct(job, path) for path in (new.parents[1] / language / work, new)
            )
            errors = " | ".join(f"{rate:.1f}" for rate in (*old_errors, *new_errors))
            click.echo(f"| {work} | {profile.estimated_word_error_rate} | {advice(profile)} | {errors} |")


if __name__ == "__main__":
    main()
