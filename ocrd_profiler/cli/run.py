"""`profile-ocr run`: the main job on loose files, without METS."""

import logging
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import ProfilerError
from ..settings import Settings
from .run_files import PROFILE, REPORT, SUSPECTS, OutputFolder, find_files, legible, relative_names
from .tool import PARAMETERS, VERSION

if TYPE_CHECKING:
    from ..book.profile import ProfiledBook
    from ..job import Job
    from .run_book import Book

log = logging.getLogger("ocrd.profiler")

_PATH = click.Path(path_type=Path)
_SETTINGS = [field.name for field in fields(Settings)]
_RESOURCES = ("modern_lexicon", "traced_lexicon", "untraced_lexicon", "special_lexicon", "patterns", "weights")


def _setting_options() -> Iterator[click.Option]:
    for name, schema in PARAMETERS.items():
        if name not in _SETTINGS:
            continue
        flag, default = name.replace("_", "-"), schema["default"]
        yield click.Option(
            [f"--{flag}/--no-{flag}" if schema["type"] == "boolean" else f"--{flag}"],
            type=click.Choice(schema["enum"]) if "enum" in schema else type(default),
            default=default,
            show_default=default != "",
            metavar="FILE" if name in _RESOURCES else None,
            help=schema["description"].replace("built-in and installed", "built-in") + ".",
        )


@click.command("run")
@click.argument("files", nargs=-1, required=True, type=_PATH)
@click.option("-o", "--output", type=_PATH, default="profiled", show_default=True, help="The folder to write to.")
@click.option(
    "-g", "--ground-truth", type=_PATH, multiple=True, help="A transcription named like its page, or a folder of them."
)
@click.option(
    "--ground-truth-index", type=click.IntRange(0), help="The TextEquiv index of ground truth in PAGE (OCR4all: 0)."
)
@click.option("--corrections", type=_PATH, help="A corrector's decisions, to apply to the text and to learn from.")
@click.option("--profile", type=_PATH, help="A saved profile to apply, with no learning.")
@click.option("--start-profile", type=_PATH, help="A saved profile to start learning from.")
@click.option("--learn-only", is_flag=True, help="Write the profile and nothing else.")
@click.option("--report/--no-report", default=True, show_default=True, help="Write the HTML report.")
def command(files: tuple[Path, ...], output: Path, ground_truth: tuple[Path, ...], **options: Any) -> None:
    """Profile PAGE, ALTO, hOCR or plain text files.

    FILES, or the files in the folders among them, are the pages of one book. The output folder gets
    an annotated copy of each, profile.json, report.html and suspects.tsv. A file that can't be read
    is named and left out, and the exit status is then 1.
    """
    # The model takes a while to import, which --help need not wait for.
    from ..book.summary import summary_lines
    from ..job import load_job
    from .run_book import read_book

    values = {name: options[name] for name in _SETTINGS if name in options}
    values["without"] = tuple(filter(None, values["without"].split("+")))
    settings = Settings(**values)
    names, truths = relative_names(find_files(files)), find_files(ground_truth)
    given = [Path(options[key]) for key in ("corrections", "profile", "start_profile", *_RESOURCES) if options[key]]
    folder = OutputFolder(output, list(names.values()), [*names, *truths, *given])
    job = load_job(
        settings, corrections=options["corrections"], profile=options["profile"], start=options["start_profile"]
    )
    book = read_book(names, truths, options["ground_truth_index"])
    profiled = job.run(book.pages, book.problems, whole_book=job.profile is None)
    folder.write(_outputs(job, book, profiled, options))
    for line in (*summary_lines(profiled.profile), f"Written to {output}"):
        log.info("%s", line)
    if book.unread:
        raise ProfilerError(f"the other files are profiled, but not {', '.join(map(str, book.unread))}")


command.params.extend(_setting_options())


def _outputs(
    job: "Job", book: "Book", profiled: "ProfiledBook", options: dict[str, Any]
) -> Iterator[tuple[Path, bytes]]:
    from ..book.profile_json import dump_profile
    from ..formats.page.document import PageDocument
    from ..formats.plain import PlainDocument
    from ..report.table import suspects_table

    yield PROFILE, dump_profile(profiled.profile).encode()
    if options["learn_only"]:
        return
    yield SUSPECTS, suspects_table(profiled).encode()
    if options["report"]:
        yield REPORT, job.report(profiled, book.title, input_group="").encode()
    verdicts = iter(profiled.verdicts)
    parameters = {name: legible(str(value)) for name, value in sorted(options.items()) if value is not None}
    for name, document in book.documents.items():
        own = [next(verdicts) for _ in document.pages]
        if isinstance(document, PageDocument):
            document.add_processing_step("profile-ocr", parameters, {"profile-ocr": VERSION})
        # Plain text holds nothing but corrections.
        if not isinstance(document, PlainDocument) or job.settings.correct or job.corrections is not None:
            yield name, document.annotated(own, job.settings.threshold)
