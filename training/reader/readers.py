"""Readers that have seen all lines, or that have not seen some folds of the corpus.

They stay in build/readers until they are deleted, since each takes long to train.
"""

import shutil
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.recognise.training import Sample

from ..cache import cached, fingerprint
from ..sources import BUILD, FOLDS, SOURCES
from .real_lines import work_samples
from .stages import FINISH, GENERAL, trained, untrained
from .typeset_lines import typeset_samples

FIRST_STAGE = Path(__file__).with_name("first_stage.safetensors")
"""It has seen no work of the corpus. It is committed, so that held-out figures can be taken without training it."""
TYPESET, TYPESET_WEIGHT = 60_000, 0.4
CORPUS_WEIGHT = 4
"""The corpus's pages are the likest to what libraries digitise, so their lines are seen more often."""

_READERS = BUILD / "readers"
_STRAIGHTEN = "ocrd_profiler/recognise/straighten.py"
_REAL = (_STRAIGHTEN, "training/reader/real_lines.py")
_TYPESET = (_STRAIGHTEN, "training/practice/type*.py", *(f"training/reader/{n}*.py" for n in ("type", "copy", "fount")))


def _is_work(path: Path) -> bool:
    return path.is_dir() or path.suffix == ".tif"


def _samples(work: Path) -> list[Sample]:
    return cached(f"reader/{'-'.join(work.parts[-3:])}", fingerprint(*_REAL), lambda: work_samples(work))


@cache
def general_lines() -> list[tuple[Sequence[Sample], float]]:
    """Give the lines of no work of the corpus, source by source with their weights. The typeset ones come last."""
    real = [
        ([sample for work in source.paths() if _is_work(work) for sample in _samples(work)], source.weight)
        for source in SOURCES
        if source.use == "reader"
    ]
    typeset = cached("reader/typeset", (fingerprint(*_TYPESET), TYPESET), lambda: list(typeset_samples(TYPESET, 0)))
    return [*real, (typeset, TYPESET_WEIGHT)]


def _corpus_lines(without: Sequence[str]) -> tuple[Sequence[Sample], float]:
    folds = (source.folds() for source in SOURCES if source.has_scans and source.use != "measure")
    works = [work for of_source in folds for work, fold in of_source.items() if fold not in without]
    return [sample for work in works for sample in _samples(work)], CORPUS_WEIGHT


def train_first_stage() -> None:
    """Train from nothing, and discard the readers that went on from the former first stage."""
    FIRST_STAGE.write_bytes(trained(untrained(), general_lines(), GENERAL).to_bytes())
    shutil.rmtree(_READERS, ignore_errors=True)


def reader_without(fold: str, *, quick: bool = False) -> Path:
    """Give the file of a reader that has not seen a fold. Every second fold shares one, and "" holds nothing out.

    `quick` trains nothing, and gives the first stage, which has seen no fold and reads a little worse.
    """
    if quick:
        return FIRST_STAGE
    without = FOLDS[FOLDS.index(fold) % 2 :: 2] if fold else ()
    path = _READERS / f"{'-'.join(('without', *without)) if fold else 'all'}.safetensors"
    if not path.exists():
        lines = [*general_lines(), _corpus_lines(without)]
        reader = trained(Reader.from_bytes(FIRST_STAGE.read_bytes()), lines, FINISH, favours_rare=True)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(reader.to_bytes())
    return path
