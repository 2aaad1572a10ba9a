"""Readers that have seen all lines, or that have not seen some folds of the corpus.

They stay in build/readers until they are deleted, since each takes long to train.
"""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.recognise.training import Sample

from ..cache import cached, fingerprint
from ..sources import BUILD, FOLDS, SOURCES
from .real_lines import work_samples
from .stages import FINISH, GENERAL, trained, untrained
from .typeset_lines import typeset_samples

TYPESET, TYPESET_WEIGHT = 60_000, 0.4
CORPUS_WEIGHT = 4
"""The corpus's pages are the likest to what libraries digitise, so their lines are seen more often."""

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


def _stored(name: str, train: Callable[[], Reader]) -> Path:
    path = BUILD / "readers" / f"{name}.safetensors"
    if not path.exists():
        reader = train()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(reader.to_bytes())
    return path


def general_reader(start: Path | None = None) -> Path:
    """Give the file of the reader after its first stage, which has seen no work of the corpus."""

    def train() -> Reader:
        return trained(Reader.from_bytes(start.read_bytes()) if start else untrained(), general_lines(), GENERAL)

    return _stored("general", train)


def reader_without(fold: str) -> Path:
    """Give the file of a reader that has not seen a fold. Every second fold shares one, and "" holds nothing out."""
    without = FOLDS[FOLDS.index(fold) % 2 :: 2] if fold else ()

    def train() -> Reader:
        general = Reader.from_bytes(general_reader().read_bytes())
        return trained(general, [*general_lines(), _corpus_lines(without)], FINISH, favours_rare=True)

    return _stored("-".join(("without", *without)) if fold else "all", train)
