"""Print the corpus's figures as Markdown, each book profiled with weights that never saw it.

SECTIONS are any of full, reliability, word-errors, feedback, own-pack, paper, parts and modern-forms.
The default is the first two and the last.
Outdated weights in build/folds are fitted first. The output groups stay in build/accuracy.
"""

import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import click

from training.fitting.own_packs import FROM_TEXT, own_pack
from training.fitting.weights import held_out_weights
from training.sources import LANGUAGES, SETS

from . import modern_forms
from .accuracy_runs import Run, process
from .accuracy_tables import CORRECTED, FEEDBACK, OWN_PACK, PAPER, PLAIN, WITHOUT, Tables

Task = tuple[Path, Run, Mapping[str, str], Mapping[str, Path]]
"""The arguments of `process`."""

SECTIONS: dict[str, tuple[Sequence[Run], Callable[[Tables], None]]] = {
    "full": ((PLAIN, CORRECTED), Tables.full),
    "reliability": ((PLAIN,), Tables.reliability),
    "word-errors": ((CORRECTED,), Tables.word_errors_by_text),
    "feedback": ((PLAIN, FEEDBACK), Tables.feedback),
    "own-pack": ((PLAIN, OWN_PACK), Tables.own_pack),
    "paper": ((PAPER,), Tables.paper),
    "parts": ((CORRECTED, *WITHOUT.values()), Tables.parts),
}
MODERN_FORMS = "modern-forms"
"""This section is scored on word pairs, and needs no workspace."""

with_scorer = click.option("--scorer", is_flag=True, help="Score with the data folder's bin/score.")


def with_choices(command: Callable[..., None]) -> Callable[..., None]:
    """The options that choose the workspaces and the weights."""
    for option in (
        click.option("--quick", is_flag=True, help="Fit fewer trees in one pass, and train no reader."),
        click.option("--jobs", type=click.IntRange(1), help="Workspaces at a time. The default is one for each core."),
        click.option("--only", default="", metavar="REGEX", help="Just the workspaces whose path matches."),
    ):
        command = option(command)
    return command


def workspace_folds(only: str, sets: Iterable[str]) -> dict[str, dict[Path, str]]:
    def wanted(path: Path) -> bool:
        return bool(re.search(only, f"{path.parent.name}/{path.name}"))

    folds = {name: {path: fold for path, fold in SETS[name].folds().items() if wanted(path)} for name in sets}
    if not any(folds.values()):
        raise click.ClickException(f"no workspace's path matches {only!r}")
    return {name: workspaces for name, workspaces in folds.items() if workspaces}


def process_all(tasks: Sequence[Task], jobs: int | None) -> None:
    # Forked workers have `ocrd` imported already.
    with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
        done = pool.map(process, *zip(*tasks, strict=True))
        with click.progressbar(done, len(tasks), "Profiling", file=sys.stderr) as bar:
            list(bar)


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice([*SECTIONS, MODERN_FORMS]), metavar="[SECTIONS]...")
@with_choices
@with_scorer
def main(sections: Sequence[str], only: str, quick: bool, scorer: bool, jobs: int | None) -> None:
    sections = sections or ("full", "reliability", MODERN_FORMS)
    if of_workspaces := [section for section in sections if section != MODERN_FORMS]:
        score_workspaces(of_workspaces, only, quick, scorer, jobs)
    if MODERN_FORMS in sections:
        modern_forms.main()


def score_workspaces(sections: Sequence[str], only: str, quick: bool, scorer: bool, jobs: int | None) -> None:
    folds = workspace_folds(only, SETS)
    runs = list({run.output: run for section in sections for run in SECTIONS[section][0]}.values())
    languages = {name: SETS[name].language for name in folds}

    # The paper's method has no fitted weights. A set that nothing is fitted on gets those from all folds.
    held_out = sorted({fold for workspaces in folds.values() for fold in workspaces.values()})
    weights = held_out_weights(held_out, quick=quick) if runs != [PAPER] else {}
    left_out = held_out_weights(sorted(LANGUAGES.keys() & languages.values()), quick=True) if OWN_PACK in runs else {}
    packs = {language: own_pack(language, FROM_TEXT) for language in left_out}

    def parameters(run: Run, language: str, fold: str) -> dict[str, str]:
        if run == OWN_PACK:
            return {"weights": str(left_out[language]), "language": str(packs[language])}
        return {} if run == PAPER else {"weights": str(weights[fold])}

    tasks: list[Task] = [
        (path, run, parameters(run, languages[name], fold), {})
        for name, workspaces in folds.items()
        for path, fold in workspaces.items()
        for run in runs
        if run != OWN_PACK or languages[name] in packs
    ]
    process_all(tasks, jobs)
    tables = Tables({name: list(workspaces) for name, workspaces in folds.items()}, languages, scorer)
    for section in sections:
        SECTIONS[section][1](tables)


if __name__ == "__main__":
    main()
