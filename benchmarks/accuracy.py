"""Print the scorer's figures for the corpus as Markdown, each book profiled with weights that never saw it.

SECTIONS are any of full, paper, practice and parts. The default is full and paper.
Missing or outdated weights in build/folds are fitted first. The output groups stay in build/accuracy.
"""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from itertools import chain
from multiprocessing import get_context
from pathlib import Path

import click
from scipy.stats import spearmanr

from ocrd_profiler.model.parameters.weights import SHIPPED
from ocrd_profiler.settings import PARTS
from training.fitting.books import CORPUS, FOLDS, fold_of, practice_workspaces

from .accuracy_runs import Run, changed_share, process, score

BUILD = Path(__file__).resolve().parents[1] / "build"

PLAIN = Run("PLAIN")
FEEDBACK = Run("FEEDBACK", "OCR,GT-20")
CORRECTED = Run("CORRECTED", parameters={"correct": True})
CLEAN = Run("CLEAN", "GT", {"correct": True})
PAPER = Run("PAPER", parameters={"method": "paper"})
PAPER_FEEDBACK = Run("PAPER-FEEDBACK", "OCR,GT-20", {"method": "paper"})
WITHOUT = {part: Run(f"WITHOUT-{part}", parameters={"without": part}) for part in PARTS}

Sets = Mapping[str, Sequence[Path]]
"""Workspaces that are scored together, by the name of their row."""


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    lines = [" | ".join(heads), " | ".join(["---"] + ["--:"] * (len(heads) - 1)), *map(" | ".join, rows)]
    print(f"### {title}\n\n" + "".join(f"| {line} |\n" for line in lines), flush=True)


def print_feedback_table(title: str, sets: Sets, runs: tuple[Run, Run], figures: Sequence[str]) -> None:
    def row(name: str) -> list[str]:
        without, with_feedback = (score(run, sets[name]) for run in runs)
        return [name, *(f"{without[figure]:.3f} / {with_feedback[figure]:.3f}" for figure in figures)]

    heads = ["set", *(f"`{figure}`" for figure in figures)]
    print_table(f"{title}, without / with feedback", heads, map(row, sets))


def print_full(sets: Sets) -> None:
    figures = ("precision", "recall", "f1", "long_f1", "top1", "top5")
    print_feedback_table("The full method", sets, (PLAIN, FEEDBACK), figures)

    def row(name: str) -> list[str]:
        plain, removed = score(PLAIN, sets[name]), score(CORRECTED, sets[name])["errors_removed"]
        rates = (plain["error_rate"], plain["estimated_error_rate"], removed)
        changed = changed_share(CLEAN, sets[name])
        return [name, f"{plain['words']:,}", *(f"{rate:.3f}" for rate in rates), f"{changed:.2%}"]

    heads = ["set", "`words`", "`error_rate`", "`estimated_error_rate`", "`errors_removed`", "ground truth changed"]
    print_table("Estimates, and `correct`", heads, map(row, sets))
    workspaces = [workspace for own in sets.values() for workspace in own]
    removed, worst = min((score(CORRECTED, [workspace])["errors_removed"], workspace.name) for workspace in workspaces)
    print(f"The lowest `errors_removed` of {len(workspaces)} workspaces is {removed:.3f} ({worst}).\n")
    short = [score(PLAIN, [workspace]) for workspace in workspaces if workspace.parent.name != "books"]
    if len(short) > 2:
        rho = spearmanr([own["estimated_error_rate"] for own in short], [own["error_rate"] for own in short])[0]
        print(f"Estimated and true error rate of {len(short)} short works have a rank correlation of {rho:.3f}.\n")


def print_paper(sets: Sets) -> None:
    figures = ("long_precision", "long_recall", "long_f1", "f1", "top1", "top5")
    print_feedback_table("The paper's method", sets, (PAPER, PAPER_FEEDBACK), figures)


def print_practice(sets: Sets) -> None:
    print_feedback_table("Practice books", sets, (PLAIN, FEEDBACK), ("f1", "long_f1", "top1", "top5"))


def print_parts(sets: Sets) -> None:
    runs = {"nothing": PLAIN} | {f"`{part}`": run for part, run in WITHOUT.items()}
    rows = (
        [name, *("{f1:.3f} / {top1:.3f}".format_map(score(run, own)) for own in sets.values())]
        for name, run in runs.items()
    )
    print_table("`f1` / `top1` with one part switched off", ["without", *sets], rows)


SECTIONS: dict[str, tuple[Sequence[Run], Callable[[Sets], None]]] = {
    "full": ((PLAIN, FEEDBACK, CORRECTED, CLEAN), print_full),
    "paper": ((PAPER, PAPER_FEEDBACK), print_paper),
    "practice": ((PLAIN, FEEDBACK), print_practice),
    "parts": ((PLAIN, *WITHOUT.values()), print_parts),
}


def sets_of(section: str, only: str) -> Sets:
    """The section's sets, with just the workspaces that have `only` in their folder's or their own name."""
    if section == "practice":
        sets, missing = {"practice": practice_workspaces()}, "there are no practice books: run `make practice`"
    else:
        sets, missing = {}, f"{CORPUS} has no workspaces"
        for mets in sorted(CORPUS.glob("*/*/mets.xml")):
            kind = mets.parents[1].name
            sets.setdefault(mets.parent.name if kind == "books" else kind, []).append(mets.parent)
    if not any(sets.values()):
        raise click.ClickException(missing)
    chosen = {name: [path for path in own if only in f"{path.parent.name}/{path.name}"] for name, own in sets.items()}
    if not any(chosen.values()):
        raise click.ClickException(f"no workspace of the section {section} has {only!r} in its name")
    return {name: own for name, own in chosen.items() if own}


def held_out_weights(workspaces: Sequence[Path]) -> dict[Path, Path]:
    """Each workspace's weights, fitted anew if the shipped ones have changed since."""
    files = {workspace: BUILD / "folds" / f"{fold_of(workspace)}.json" for workspace in workspaces}
    stale = {
        file.stem for file in files.values() if not file.exists() or file.stat().st_mtime < SHIPPED.stat().st_mtime
    }
    if stale:
        # LightGBM is needed for this alone.
        from training.fit import fit_folds

        with redirect_stdout(sys.stderr):
            fit_folds([fold for fold in FOLDS if fold in stale])
    return files


def copy_of(workspace: Path) -> Path:
    return BUILD / "accuracy" / workspace.parent.name / workspace.name


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)), metavar="[SECTIONS]...")
@click.option("--only", default="", metavar="TEXT", help="Just the workspaces with this in their name, as in latin/.")
@click.option("--jobs", type=click.IntRange(1), help="Workspaces at a time. The default is one for each core.")
@click.option(
    "--weights",
    type=click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path),
    help="One file of weights for all books, which are then not held out.",
)
def main(sections: Sequence[str], only: str, jobs: int | None, weights: Path | None) -> None:
    sets = {section: sets_of(section, only) for section in sections or ("full", "paper")}
    runs: dict[Path, list[Run]] = {}
    for section, own in sets.items():
        for workspace in chain.from_iterable(own.values()):
            planned = runs.setdefault(workspace, [])
            planned += [run for run in SECTIONS[section][0] if run not in planned]
    # The paper's method has no fitted weights.
    weighted = [workspace for workspace, own in runs.items() if any(run not in (PAPER, PAPER_FEEDBACK) for run in own)]
    if weights:
        print(f"**Warning: every book has the weights {weights.name}, so these figures are not held out.**\n")
    files = dict.fromkeys(weighted, weights) if weights else held_out_weights(weighted)
    tasks = [(workspace, copy_of(workspace), own, files.get(workspace)) for workspace, own in runs.items()]
    # Forked workers have `ocrd` imported already.
    with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
        for number, copy in enumerate(pool.map(process, *zip(*tasks, strict=True)), 1):
            click.echo(f"Profiled {copy.name} ({number} of {len(tasks)})", err=True)
    for section, own in sets.items():
        SECTIONS[section][1]({name: list(map(copy_of, workspaces)) for name, workspaces in own.items()})


if __name__ == "__main__":
    main()
