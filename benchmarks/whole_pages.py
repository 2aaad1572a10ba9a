"""Print as Markdown what the default run with `correct` does to whole pages, each book held out.

These pages are as an engine has segmented them, with the specks and ornaments that it took for words. The measure is
the data folder's bin/score-pages.
"""

import json
import subprocess
import sys

import click

from training.rereading.examples import WHOLE_OCR
from training.sources import SETS, in_data

from .accuracy import with_choices, workspace_folds
from .accuracy_runs import Run, copy_of
from .accuracy_tables import print_table
from .held_out import HeldOut

WHOLE = Run("WHOLE-CORRECTED", WHOLE_OCR, {"correct": True}, with_scans=True)
COLUMNS = {
    "before": "wrong before",
    "after": "wrong after",
    "lost_after": "in lines that the OCR lost",
    "stray_before": "stray before",
    "stray_after": "stray after",
}


@click.command(help=__doc__)
@with_choices
def main(only: str, quick: bool, jobs: int | None) -> None:
    scorer = in_data("bin/score-pages")[0]
    folds = workspace_folds(only, [name for name, source in SETS.items() if (source.paths()[0] / WHOLE_OCR).is_dir()])
    HeldOut(folds, quick=quick, jobs=jobs).process(WHOLE)
    rows = []
    for name, of_set in folds.items():
        copies = [str(copy_of(path, WHOLE)) for path in of_set]
        figures = json.loads(subprocess.check_output([sys.executable, str(scorer), "--json", WHOLE.output, *copies]))
        rows.append([name, *(f"{figures[key]:.1%}" for key in COLUMNS)])
    print_table("Words of whole pages", ["set", *COLUMNS.values()], rows)


if __name__ == "__main__":
    main()
