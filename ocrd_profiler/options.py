"""What the user has asked for, be it of the processor, of `profile-ocr run` or of `batch`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .errors import ProfilerError
from .settings import Settings
from .tool import PARAMETERS

EXPORTS = ("text", "modern", "tei", "pdf")


def split_exports(value: str) -> tuple[str, ...]:
    """The parameter `export` as a tuple, in a fixed order."""
    names = set(re.findall(r"[^\s,+]+", value.lower()))
    for name in sorted(names - set(EXPORTS)):
        raise ProfilerError(f"export names {name!r}, but the exports are {', '.join(EXPORTS)}")
    return tuple(name for name in EXPORTS if name in names)


@dataclass(frozen=True)
class JobOptions:
    settings: Settings
    ground_truth_index: int | None = None
    corrections: Path | None = None
    profile: Path | None = None
    start_profile: Path | None = None
    learn_only: bool = False
    report: bool = True
    ground_truth: tuple[Path, ...] = ()
    """This and the next two are options of the commands. The processor takes file groups in their place."""
    witnesses: tuple[Path, ...] = ()
    images: Path | None = None
    program: str = "profile-ocr"
    """This and the next two are recorded in the annotated files."""
    parameters: Mapping[str, object] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)
    ocr: str = ""
    """The model by which Tesseract reads the scans that have no OCR. It is an option of the commands."""
    export: tuple[str, ...] = ()

    @property
    def changed_parameters(self) -> dict[str, object]:
        """The parameters that differ from their defaults, but for those that change no result."""
        defaults = {name: str(schema.get("default")) for name, schema in PARAMETERS.items()}
        given = self.parameters.items()
        return {name: value for name, value in given if name != "threads" and str(value) != defaults.get(name)}

    @property
    def has_report(self) -> bool:
        return self.report and not self.learn_only
