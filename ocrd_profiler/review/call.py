"""A call of `profile-ocr run` or `batch`, as the output folder's record keeps it for the next round of a review."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..book import json_shapes as shapes


@dataclass(frozen=True)
class Call:
    command: str
    inputs: Sequence[str]
    options: Sequence[str]
    """All that were given, but for the output and those that change no result."""
    folder: str
    """The real path of the folder in which it ran."""
    output: str
    """The real path of the book's output folder at that time."""
    book: str = ""
    """As in `Origin`."""

    @classmethod
    def from_note(cls, note: Mapping[str, Any]) -> "Call | None":
        try:
            call = shapes.field(note, "call", _CALL)
        except shapes.ShapeError:
            return None
        return call if call.inputs and call.folder and call.output else None

    def as_note(self, corrections: Path | None) -> dict[str, Any]:
        return {"call": asdict(self), "corrections": str(corrections or "")}

    def start_folder(self, output: Path) -> Path | None:
        """Where to run it again, now that its output is at `output`. The input may have been moved along with that."""
        moved = Path(os.path.normpath(output / os.path.relpath(self.folder, self.output)))
        folders = [folder for folder in (moved, Path(self.folder), Path.cwd()) if os.path.isdir(folder)]
        has_input = (folder for folder in folders if os.path.exists(folder / self.inputs[0]))
        return next(has_input, folders[0] if "://" in self.inputs[0] else None)


_CALL = shapes.record(
    Call,
    command=shapes.one_of("run", "batch"),
    inputs=shapes.list_of(shapes.os_text),
    options=shapes.list_of(shapes.os_text),
    folder=shapes.os_text,
    output=shapes.os_text,
    book=shapes.text,
)
