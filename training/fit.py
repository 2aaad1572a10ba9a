"""Fit the weights of the full method: the shipped ones, or with --folds a set for each fold held out."""

import argparse
import os

from ocrd_profiler.model.parameters.weights import SHIPPED

from .fitting.weights import held_out_weights
from .packless.weights import add_packless
from .reader.readers import reader_without
from .rereading.weights import with_rereading
from .sources import FOLDS

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folds", action="store_true", help="write build/folds/, for text alone, and ship nothing")
    parser.add_argument("--quick", action="store_true", help="give the folds fewer trees, and one pass over the books")
    arguments = parser.parse_args()
    if arguments.folds:
        written = list(held_out_weights(FOLDS, quick=arguments.quick).values())
    else:
        SHIPPED.write_bytes(with_rereading([""], quick=arguments.quick)[""].read_bytes())
        readers = {fold: reader_without(fold, quick=arguments.quick) for fold in FOLDS}
        written = [SHIPPED, *add_packless({"": SHIPPED}, readers)]
    print("Wrote", *map(os.path.relpath, written))
