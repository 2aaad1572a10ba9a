"""Which run a report belongs to. Its export says so in the header row, which survives a spreadsheet's sorting."""

import os
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

HEADING = "run:"


@dataclass(frozen=True)
class Origin:
    """An export comes from someone else's computer. So it names places only, and never a command or a parameter."""

    folder: str = ""
    """The absolute path of the run's output folder, or of its output group."""
    mets: str = ""
    """For a run of the processor, the name of the workspace's METS."""
    book: str = ""
    """For `profile-ocr run`, a digest of the input's names, since another book may take the folder later."""
    report: str = ""
    """The folder in which the browser found the report. It leads to output that has been moved since the run."""

    @classmethod
    def at(cls, folder: Path, *, mets: str = "", book: str = "") -> "Origin":
        return cls(os.path.abspath(folder), mets, book)

    @classmethod
    def from_heading(cls, heading: str) -> "Origin":
        given = dict(parse_qsl(heading.removeprefix(HEADING).replace("%00", ""), errors="surrogateescape"))
        return cls(**{field.name: given.get(field.name, "") for field in fields(cls)})

    def heading(self) -> str:
        given = {name: value for name, value in asdict(self).items() if value}
        return HEADING + urlencode(given, safe="/", errors="surrogateescape")
