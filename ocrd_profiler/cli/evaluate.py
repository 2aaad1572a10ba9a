"""`profile-ocr evaluate`: score a run against ground truth, or repeat the paper's experiment."""

import logging
import os
from pathlib import Path

import click

from ..errors import ProfilerError
from .options import PATH

log = logging.getLogger("ocrd.profiler")


@click.command("evaluate")
@click.argument("workspaces", nargs=-1, type=PATH)
@click.option("-m", "--mets", type=PATH, multiple=True, help="Another way to name a workspace.")
@click.option("-I", "--input-file-grp", "group", required=True, metavar="GROUP", help="The profiler's output group.")
@click.option("--gt", "truth_group", default="GT", show_default=True, metavar="GROUP", help="The ground truth.")
@click.option("--ocr", metavar="GROUP", help="The run's input.  [default: as the METS records, or else OCR]")
@click.option("--skip", metavar="GROUP", help="Leave out the pages that have a file in this group.")
@click.option("--compare", metavar="GROUP", help="An earlier run: score both, and list the words that migrated.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of the table.")
@click.option("--experiment", is_flag=True, help="Run the paper's experiment. -I then names the OCR.")
@click.option("-o", "--output", type=PATH, help="The folder for the experiment's results.  [default: experiment]")
@click.option("--language", help="The experiment's language packs.  [default: auto]")
def command(
    workspaces: tuple[Path, ...],
    mets: tuple[Path, ...],
    group: str,
    truth_group: str,
    ocr: str | None,
    skip: str | None,
    compare: str | None,
    as_json: bool,
    experiment: bool,
    output: Path | None,
    language: str | None,
) -> None:
    """Score a profiled file group against ground truth.

    WORKSPACES are METS files or their folders, by default the current one. Several are pooled.
    Pages whose ground truth was feedback to the run are never scored.

    \b
    Examples:
      profile-ocr evaluate -I PROFILED
      profile-ocr evaluate -I CORRECTED --skip GT-20 --json books/*
      profile-ocr evaluate -I ADAPTED --compare PROFILED
    """
    from ..evaluation.runs import evaluate
    from ..evaluation.tables import evaluation_json, evaluation_table
    from ..evaluation.workspace import EvaluatedGroups
    from ..io.workspace import mets_path

    files = workspaces + mets or (Path(),)
    if experiment:
        if skip or compare or ocr or len(files) > 1:
            raise ProfilerError("--experiment takes one workspace, and neither --skip nor --compare nor --ocr")
        _experiment(mets_path(files[0]), group, truth_group, language or "auto", output or Path("experiment"), as_json)
    elif output or language:
        raise ProfilerError("--output and --language belong to --experiment")
    else:
        evaluation = evaluate(files, EvaluatedGroups((group, compare) if compare else (group,), truth_group, skip, ocr))
        click.echo(evaluation_json(evaluation) if as_json else evaluation_table(evaluation))


def _experiment(mets: Path, group: str, truth_group: str, language: str, folder: Path, as_json: bool) -> None:
    from ..evaluation.experiment import run_experiment
    from ..evaluation.plots import plot_baselines, plot_feedback
    from ..evaluation.tables import experiment_json, experiment_table
    from ..evaluation.workspace import read_labelled_book

    pages, problems = read_labelled_book(mets, group, truth_group)
    # Before the runs, which take minutes.
    folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK):
        raise ProfilerError(f"{folder}: can't write to this folder")
    trials = run_experiment(pages, language)
    results = experiment_json(trials, problems)
    click.echo(results if as_json else experiment_table(trials))
    (folder / "experiment.json").write_text(results + "\n", encoding="utf-8")
    title = mets.resolve().parent.name
    plot_baselines(trials, title, folder / "baselines.png")
    plot_feedback(trials, title, folder / "feedback.png")
    log.info("Wrote experiment.json, baselines.png and feedback.png to %s", folder)
