"""Refit the trees for words without a pack, which takes a few minutes."""

import argparse
import os
from pathlib import Path

from ocrd_profiler.model.parameters.weights import SHIPPED

from ..reader.readers import FIRST_STAGE
from ..sources import BUILD, FOLDS
from .weights import add_packless

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--reader",
        type=Path,
        default=FIRST_STAGE,
        help="a reader that has not seen the corpus (default: the first stage)",
    )
    parser.add_argument("--folds", action="store_true", help="also write trees without each fold into build/folds/")
    arguments = parser.parse_args()
    if not arguments.reader.is_file():
        parser.error(f"{arguments.reader}: no such file")
    held_out = {fold: BUILD / "folds" / f"whole-{fold}.json" for fold in FOLDS if arguments.folds}
    written = add_packless({"": SHIPPED} | held_out, dict.fromkeys(FOLDS, arguments.reader.absolute()))
    print("Wrote", *map(os.path.relpath, written))
