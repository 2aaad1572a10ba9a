"""Read the clean historical texts, split into those that packs count and those kept for practice."""

import bz2
import json
import os
import shutil
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .sources import BUILD, SOURCES, in_data

ONE_IN = 40

ALSO_HELD_OUT = frozenset(
    {
        "en-eebo/A18769",
        "eltec/ENG18411_Tupper",
        "eltec/ENG18910_Yeats",
        "eltec/ENG19181_West",
        "gutenberg/29369-Lennep-Merkwaardige-Kasteelen-in-Nederland-2",
        "gutenberg/66778-Kruseman-Een-huwelijk-in-Indie",
        "gutenberg/27664-Lamarck-Zoologische-Philosophie",
        "itadracor/cicognini-mustafa",
        "eltec/IT18711_Barbieri_Lucifero",
        "eltec/IT19201_Tozzi_Tre-croci",
        "eltec/SWE2055258_Mellin",
        "eltec/SWE1205720_Malling",
        "eltec/SWE1619135_Wagner",
        "eltec/POL0024_dygasinski_wilk-psy-i-ludzie",
    }
)
"""Texts of the periods that the draw misses: English before 1600, English and Dutch after 1800."""


@dataclass(frozen=True)
class Text:
    id: str
    year: int | None
    text: str

    @property
    def held_out(self) -> bool:
        """Some texts stay out of the packs, so that OCR made from them meets unknown words."""
        return self.id in ALSO_HELD_OUT or zlib.crc32(self.id.encode()) % ONE_IN == 0


def read_texts(name: str) -> Iterator[Text]:
    """The texts of one collection, such as de-1600s or la."""
    return _read(in_data(f"text/{name}.jsonl.bz2")[0])


def language_texts(language: str) -> Iterator[Text]:
    """The texts of all the manifest's collections in one language."""
    for source in SOURCES:
        if source.language == language and source.path.endswith(".jsonl.bz2"):
            for path in source.paths():
                yield from _read(path)


def _read(path: Path) -> Iterator[Text]:
    """Unpacking takes longer than all the rest, so it is done once."""
    unpacked = BUILD / "cache" / "text" / f"{path.stat().st_size}-{path.stem}"
    if not unpacked.exists():
        unpacked.parent.mkdir(parents=True, exist_ok=True)
        partial = unpacked.with_suffix(f".{os.getpid()}")
        with bz2.open(path) as source, partial.open("wb") as target:
            shutil.copyfileobj(source, target)
        partial.replace(unpacked)
    with unpacked.open(encoding="utf-8") as records:
        for record in map(json.loads, records):
            yield Text(record["id"], record.get("year"), record["text"])
