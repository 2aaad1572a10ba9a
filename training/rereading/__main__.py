"""Refit the shipped trees for rereading alone, which takes a fraction of a whole fit.

The books are described by the shipped weights, which have seen them, and by the reader after its first stage.
"""

import argparse
import json
import os

from ocrd_profiler.model.parameters.weights import SHIPPED

from ..reader.readers import FIRST_STAGE
from ..sources import BUILD, FOLDS
from .weights import add_rereading, write_weights

if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    data = {name: value for name, value in json.loads(SHIPPED.read_bytes()).items() if name != "rereading"}
    others = write_weights(data, BUILD / "folds" / "shipped-without-rereading.json")
    written = add_rereading([""], dict.fromkeys(("", *FOLDS), others), dict.fromkeys(FOLDS, FIRST_STAGE))
    SHIPPED.write_bytes(written[""].read_bytes())
    print("Wrote", os.path.relpath(SHIPPED))
