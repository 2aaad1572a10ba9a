"""Print the figures of the default run with `correct`, by the weights and the reader that ship. Nothing is fitted.

SETS are names of the manifest's sets. The figures are held out only for a set that came after the last fit, or that
is only measured. The default is the latter.
"""

from collections.abc import Sequence
from dataclasses import replace

import click

from training.sources import SETS

from .accuracy import Task, process_all, with_scorer, workspace_folds
from .accuracy_runs import Run
from .accuracy_tables import Tables

SHIPPED = Run("SHIPPED", parameters={"correct": True})


@click.command(help=__doc__)
@click.argument("sets", nargs=-1, type=click.Choice(list(SETS)), metavar="[SETS]...")
@click.option("--jobs", type=click.IntRange(1), help="Workspaces at a time. The default is one for each core.")
@with_scorer
@click.option("--only", default="", metavar="REGEX", help="Just the workspaces whose path matches.")
def main(sets: Sequence[str], only: str, scorer: bool, jobs: int | None) -> None:
    chosen = workspace_folds(only, sets or [name for name, source in SETS.items() if source.use == "measure"])
    tasks: list[Task] = [
        (path, replace(SHIPPED, with_scans=SETS[name].has_scans), {}, {}) for name in chosen for path in chosen[name]
    ]
    process_all(tasks, jobs)
    tables = Tables({name: list(workspaces) for name, workspaces in chosen.items()}, {}, scorer)
    tables.outcome("The default run", SHIPPED, SHIPPED)


if __name__ == "__main__":
    main()
