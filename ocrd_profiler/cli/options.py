"""The options that `run` and `batch` share, and a help page that shows them in groups."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from ..options import JobOptions, split_exports
from ..settings import Settings
from ..tool import PARAMETERS, VERSION

PATH = click.Path(path_type=Path)

_SETTINGS = [field.name for field in fields(Settings)]
_RESOURCES = ("modern_lexicon", "traced_lexicon", "untraced_lexicon", "special_lexicon", "patterns", "weights")
_HELP_SECTIONS = {
    "Everyday options": (
        "groups",
        "books_from",
        "output",
        "correct",
        "export",
        "corrections",
        "language",
        "report",
        "help",
    ),
    "Fetching and publishing": ("download", "image_group", "requests_per_host", "base_url"),
    "Witnesses: other OCR, and the scans": ("witnesses", "read_scans", "images", "ocr"),
    "Ground truth and saved profiles": ("ground_truth", "ground_truth_index", "start_profile", "profile", "learn_only"),
    "How much is flagged and corrected": ("threshold", "correct_threshold", "min_confidence", "max_candidates")
    + ("keep", "alternatives"),
    "Your own words and spellings": ("special_lexicon", "modern_lexicon", "untraced_lexicon", "traced_lexicon")
    + ("patterns", "pattern_list"),
    "Cores": ("jobs", "threads"),
}
_LAST_SECTION = "Experiments with the model"


class GroupedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = (param for param in self.get_params(ctx) if isinstance(param, click.Option))
        records = {_name(option): record for option in options if (record := option.get_help_record(ctx))}
        groups = {
            title: [records.pop(name) for name in names if name in records] for title, names in _HELP_SECTIONS.items()
        }
        for title, rows in (*groups.items(), (_LAST_SECTION, list(records.values()))):
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows, col_max=25)


def _name(option: click.Option) -> str | None:
    return "help" if "--help" in option.opts else option.name


def shared_options() -> Iterator[click.Option]:
    def path(*flags: str, metavar: str = "FILE", **more: Any) -> click.Option:
        return click.Option(flags, type=PATH, metavar=metavar, **more)

    yield path("-o", "--output", metavar="FOLDER", default="profiled", show_default=True, help="Where to write.")
    yield path(
        "-g",
        "--ground-truth",
        metavar="PATH",
        multiple=True,
        help="A transcription named like its page, or a folder of them.",
    )
    yield click.Option(
        ["--ground-truth-index"],
        type=click.IntRange(0),
        metavar="N",
        help="The TextEquiv index of ground truth in PAGE (OCR4all: 0).",
    )
    yield path(
        "--witness",
        "witnesses",
        metavar="PATH",
        multiple=True,
        help="Other OCR of the same pages: a file, or a folder of files named like their pages. Repeat it for each.",
    )
    yield path("--images", metavar="PATH", help="A folder or ZIP of the scans, if they are not where the OCR says.")
    yield click.Option(
        ["--ocr"],
        metavar="MODEL",
        default="",
        help="Let Tesseract read the scans that have no OCR first, by this model, such as eng or Fraktur+lat.",
    )
    yield path("--corrections", help="A corrector's decisions, to apply to the text and to learn from.")
    yield path("--profile", help="A saved profile to apply, with no learning.")
    yield path("--start-profile", help="A saved profile to start learning from.")
    yield click.Option(["--export"], metavar="LIST", default="", help=PARAMETERS["export"]["description"] + ".")
    yield click.Option(["--learn-only"], is_flag=True, help=PARAMETERS["learn_only"]["description"] + ".")
    yield click.Option(["--report/--no-report"], default=True, show_default=True, help="Write the HTML report.")
    yield from (_setting_option(name, schema) for name, schema in PARAMETERS.items() if name in _SETTINGS)


def _setting_option(name: str, schema: Mapping[str, Any]) -> click.Option:
    flag, default = name.replace("_", "-"), schema.get("default")
    return click.Option(
        [f"--{flag}/--no-{flag}" if schema["type"] == "boolean" else f"--{flag}"],
        type=click.Choice(schema["enum"]) if "enum" in schema else bool if default is None else type(default),
        default=default,
        show_default=default not in ("", None),
        metavar="FILE" if name in _RESOURCES else None,
        help=schema["description"] + ".",
    )


def job_options(given: Mapping[str, Any]) -> JobOptions:
    """`given` has the values of `shared_options`, but for the output."""
    from ..io.files import legible  # lxml takes a while to import, which --help need not wait for

    values = {name: given[name] for name in _SETTINGS if name in given}
    values["without"] = tuple(filter(None, values["without"].split("+")))
    shown = {**given, "ground_truth": None, "witnesses": ",".join(map(str, given["witnesses"])) or None}
    shown["ocr"] = given["ocr"] or None
    others = {name: value for name, value in given.items() if name not in values}
    others["export"] = split_exports(given["export"])
    return JobOptions(
        Settings(**values),
        parameters={name: legible(str(value)) for name, value in sorted(shown.items()) if value is not None},
        versions={"profile-ocr": VERSION},
        **others,
    )
