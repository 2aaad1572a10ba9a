"""Fit the confidence of modern forms, and print the constants of `ocrd_profiler.language.moderniser`.

The German spelling is fitted on four fifths of RIDGES's training pairs, and its forms for the rest are the examples.
"""

import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from ocrd_profiler.language.build.mining import Pair
from ocrd_profiler.language.build.modern.fit import early_moderniser, fit_spelling
from ocrd_profiler.language.modern_spelling import ModernSpelling
from ocrd_profiler.language.moderniser import confidence_features
from ocrd_profiler.language.pack import BUILT_IN, Pack, load_pack

from ..sources import in_data
from .pairs import listed_pairs, pairs_in
from .words import word_frequencies_of

BLOCK_LINES, FOLDS = 1000, 5


def split_pairs() -> tuple[Counter[Pair], Counter[Pair]]:
    """Return the pairs to fit on and those held out. They are dealt out in blocks, since neighbours share words."""
    lines = in_data("spelling/ridges-train.tsv")[0].read_text(encoding="utf-8").splitlines()
    parts = []
    with tempfile.TemporaryDirectory() as folder:
        for held_out in (False, True):
            part = [line for n, line in enumerate(lines) if (n // BLOCK_LINES % FOLDS == 0) == held_out]
            (path := Path(folder, "pairs.tsv")).write_text("\n".join(part), encoding="utf-8")
            parts.append(pairs_in(path))
    return parts[0], parts[1]


def print_constants(pack: Pack, spelling: ModernSpelling, held_out: Counter[Pair]) -> None:
    pairs = [pair for pair in held_out if pair[0] not in spelling.pairs]
    forms = early_moderniser(pack, spelling).modernise([old for old, _ in pairs])
    rows, labels, unchanged = [], [], Counter[bool]()
    for (old, modern), form in zip(pairs, forms, strict=True):
        if form and form.steps:
            rows.append(confidence_features(old, form.probability, len(form.steps)))
            labels.append(form.modern.replace("ß", "ss") == modern.replace("ß", "ss"))
        elif form:
            unchanged[old == modern] += held_out[old, modern]
    features, signs = np.array(rows), 2 * np.array(labels) - 1
    weights = minimize(lambda weights: np.logaddexp(0, -signs * (features @ weights)).mean(), np.zeros(len(rows[0]))).x
    print(f"CONFIDENCE_WEIGHTS = {tuple(weights.round(2).tolist())}")
    print(f"DOUBT_PER_OLD_SHARE = {unchanged[False] / unchanged.total() / spelling.old_shares[0]:.2f}")


if __name__ == "__main__":
    german, (fitted_on, rest) = load_pack(BUILT_IN / "de.pack"), split_pairs()
    print_constants(german, fit_spelling(german, word_frequencies_of(german), fitted_on, listed_pairs("de")), rest)
