"""Read the clean historical texts, split into those that packs count and those kept for practice."""

import bz2
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"


@dataclass(frozen=True)
class Text:
    id: str
    year: int | None
    text: str

    @property
    def held_out(self) -> bool:
        """One text in forty stays out of the packs, so that OCR made from it meets unknown words."""
        return zlib.crc32(self.id.encode()) % 40 == 0


def read_texts(name: str, shared: Path = SHARED) -> Iterator[Text]:
    """The texts of one collection: de-1600s, de-1700s, de-1800s or la."""
    with bz2.open(shared / "text" / f"{name}.jsonl.bz2", "rt", encoding="utf-8") as records:
        for record in map(json.loads, records):
            yield Text(record["id"], record.get("year"), record["text"])
