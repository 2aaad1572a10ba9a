"""What a report knows of its run, so that `profile-ocr apply` finds the way back from its export."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..review.origin import Origin

TRUTH_FOLDER = "GT-DONE"


@dataclass(frozen=True)
class Rerun:
    export_name: str
    origin: Origin = Origin()
    note: Mapping[str, Any] = field(default_factory=dict)
    """What the output folder's record has to keep, so that the run can be repeated."""


def export_name(title: str, start: str = "corrections") -> str:
    """Name the exported decisions after their book, so that those of two books can lie in one folder."""
    return "-".join([start, *re.findall(r"[^\W_]+", title[:80])]) + ".tsv"


def rerun_of_group(mets: Path, group: str, title: str) -> Rerun:
    """The way back to the run of the processor that wrote this group. The METS records its parameters."""
    return Rerun(export_name(title), Origin.at(mets.parent / group, mets=mets.name))
