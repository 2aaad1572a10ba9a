"""Readers that have seen all lines, or that have not seen some folds of the corpus.

They stay in build/readers until they are deleted, since each takes long to train.
"""

import random
import re
import shutil
from collections.abc import Iterator, Sequence
from functools import cache
from multiprocessing import Pool
from pathlib import Path

from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.recognise.training import Sample

from ..cache import cached, fingerprint
from ..sources import BUILD, FOLDS, SOURCES
from .drawn_accents import with_drawn_accents
from .no_text import beside_the_text
from .real_lines import work_samples
from .stages import FINISH, GENERAL, JOINT, is_kept_back, mean_of, trained, untrained
from .typeset_lines import typeset_samples

FIRST_STAGE = Path(__file__).with_name("first_stage.safetensors")
"""It has seen no work of the corpus. It is committed, so that held-out figures can be taken without training it."""
TYPESET_AT_ONCE, TYPESET_IN_EPOCH = 6_000, 40_800
FIRST_SEEDS, SECOND_SEEDS = range(8), range(8, 12)
"""Each seed gives other typeset lines. The second stage is short, so it needs fewer."""
WHOLLY_TRANSCRIBED = re.compile("cremma-16-17-print/.../(?!diglib-hab)|HTR-imprime-16e-siecle|HTR_Paul_corpus")
"""These works have all their print in regions, so the ink beside those is no text. One library adds a caption."""
ACCENTED_LINES, ACCENTED_WEIGHT = 12_000, 1.5
"""In the second stage, so many real lines come again with accents drawn on them."""
CORPUS_WEIGHT = 4
"""The corpus's pages are the likest to what libraries digitise, so their lines are seen more often."""

_READERS = BUILD / "readers"
_STRAIGHTEN = "ocrd_profiler/recognise/straighten.py"
_REAL = (_STRAIGHTEN, "training/reader/real_lines.py")
_NO_TEXT = (_STRAIGHTEN, "training/reader/no_text.py")
_TYPESET = (
    *_NO_TEXT,
    "training/practice/type*.py",
    *(f"training/reader/{name}.py" for name in ("typeset_lines", "*copy*", "founts", "letters")),
)


def _is_work(path: Path) -> bool:
    return path.is_dir() or path.suffix == ".tif"


def _samples(work: Path) -> list[Sample]:
    return cached(f"reader/{'-'.join(work.parts[-3:])}", fingerprint(*_REAL), lambda: work_samples(work))


def _no_text(work: Path) -> list[Sample]:
    return cached(f"reader/no-text-{'-'.join(work.parts[-3:])}", fingerprint(*_NO_TEXT), lambda: beside_the_text(work))


def _typeset(seed: int) -> list[Sample]:
    inputs = fingerprint(*_TYPESET), TYPESET_AT_ONCE
    return cached(f"reader/typeset-{seed}", inputs, lambda: list(typeset_samples(TYPESET_AT_ONCE, seed)))


@cache
def _corpus_folds() -> dict[Path, str]:
    with_scans = (source for source in SOURCES if source.has_scans and source.use == "fit")
    return {work: fold for source in with_scans for work, fold in source.folds().items()}


def _line_sets() -> Iterator[tuple[Path, float, str]]:
    """Give each work of the sets of lines with its weight. One that the corpus has too comes with its fold there."""
    folds = {work.name: fold for work, fold in _corpus_folds().items()}
    for source in SOURCES:
        for work in filter(_is_work, source.paths() if source.use == "reader" else ()):
            yield work, source.weight, folds.get(work.stem) or folds.get(work.parent.name, "")


@cache
def real_lines() -> list[tuple[Sequence[Sample], float]]:
    """Give the transcribed lines of no work of the corpus, work by work with their weights."""
    return [(_samples(work), weight) for work, weight, fold in _line_sets() if not fold]


@cache
def general_lines(seeds: range) -> list[tuple[Sequence[Sample], float]]:
    """Add to the real lines the ink beside them that is no text, and the typeset lines."""
    pages = [work for work, _, fold in _line_sets() if not fold and WHOLLY_TRANSCRIBED.search(work.as_posix())]
    with Pool() as pool:
        typeset = pool.map(_typeset, seeds, 1)
    weight = TYPESET_IN_EPOCH / (len(seeds) * TYPESET_AT_ONCE)
    return [*real_lines(), *((_no_text(work), 1) for work in pages), *((lines, weight) for lines in typeset)]


def _accented_lines() -> list[Sample]:
    def drawn() -> list[Sample]:
        lines = [(one, weight) for samples, weight in real_lines() for one in samples if not is_kept_back(one)]
        chosen = random.Random(0).choices([one for one, _ in lines], [weight for _, weight in lines], k=ACCENTED_LINES)
        return list(with_drawn_accents(chosen, Reader.from_bytes(FIRST_STAGE.read_bytes()), seed=0))

    inputs = fingerprint(*_REAL, "training/reader/drawn_accents.py", str(FIRST_STAGE)), ACCENTED_LINES
    return cached("reader/drawn-accents", inputs, drawn)


def _corpus_lines(without: Sequence[str]) -> list[tuple[Sequence[Sample], float]]:
    corpus = [(work, CORPUS_WEIGHT, fold) for work, fold in _corpus_folds().items()]
    return [(_samples(work), weight) for work, weight, fold in [*corpus, *_line_sets()] if fold and fold not in without]


def train_first_stage() -> None:
    """Train from nothing, and discard the readers that went on from the former first stage."""
    FIRST_STAGE.write_bytes(trained(untrained(), general_lines(FIRST_SEEDS), GENERAL).to_bytes())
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
        lines = [*general_lines(SECOND_SEEDS), (_accented_lines(), ACCENTED_WEIGHT), *_corpus_lines(without)]
        earlier = [FIRST_STAGE] if fold else [reader_without(other) for other in FOLDS[:2]]
        start = mean_of([Reader.from_bytes(file.read_bytes()) for file in earlier])
        reader = trained(start, lines, FINISH if fold else JOINT, favours_rare=True)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(reader.to_bytes())
    return path
