"""Find the run that an export belongs to, and what it was called with."""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import ProfilerError
from ..formats.mets import read_mets
from ..io.files import PROFILE, find_mets
from ..io.record import read_record
from ..tool import PARAMETERS
from .call import Call
from .origin import Origin


@dataclass(frozen=True)
class ProcessorCall:
    """A run of `ocrd-profiler`, as its workspace's METS records it."""

    workspace: Path
    arguments: Sequence[str]


def find_output(origin: Origin, export: Path, given: Path | None, is_output: Callable[[Path], bool]) -> Path:
    """The real path of the export's output folder. `given` is the user's word on it."""
    if given:
        # An export of a book may be given the folder of its collection.
        tries = [given, *([given / Path(origin.folder).name] if origin.folder else [])]
    else:
        recorded, opened = (Path(folder) if folder else None for folder in (origin.folder, origin.report))
        # A report that lies in a folder of the run's name was moved or copied together with the rest.
        moved = opened if opened and recorded and opened.name == recorded.name else None
        tries = list(filter(None, (moved, recorded, opened, export.absolute().parent)))
    if found := next(filter(is_output, tries), None):
        return found.resolve()
    if given:
        raise ProfilerError(f"{given}: not the output of the run that {export} belongs to")
    # The export may come from anywhere, so a line break or a terminal's escape code in it must not be printed.
    shown = origin.folder if origin.folder.isprintable() else ascii(origin.folder)
    cause = f"its run's output is no longer at {shown:.250}" if origin.folder else "it doesn't name its run"
    raise ProfilerError(f"{export}: {cause}; give the output folder, or the output group's folder, with -o")


def holds_a_book(folder: Path) -> bool:
    return os.path.isfile(folder / PROFILE)


def call_of(folder: Path, origin: Origin) -> Call | ProcessorCall | None:
    """None for a folder that an earlier release has written, or whose record is lost."""
    if record := read_record(folder):
        return Call.from_note(record.note)
    named = [folder.parent / Path(origin.mets).name] if origin.mets else []
    for path in filter(os.path.isfile, (*named, *find_mets(folder.parent))):
        step = read_mets(path).step_into(folder.name)
        if "input-file-grp" in step:
            groups = ["-I", step["input-file-grp"], "-O", folder.name]
            parameters = _parameters(step.get("parameter", ""), path)
            return ProcessorCall(folder.parent, ["-m", path.name, *groups, "--overwrite", "-p", parameters])
    return None


def _parameters(recorded: str, mets: Path) -> str:
    """The METS has a file's path as it was typed. If the workspace has no such file, the current folder is tried."""
    try:
        parameters = dict(json.loads(recorded or "{}"))
    except (ValueError, TypeError) as error:
        raise ProfilerError(f"{mets}: the run's parameters can't be read") from error
    for name, value in parameters.items():
        names_file = PARAMETERS.get(name, {}).get("format") == "uri" or name == "language"
        if names_file and isinstance(value, str) and os.path.isfile(value) and not os.path.isfile(mets.parent / value):
            parameters[name] = os.path.abspath(value)
    return json.dumps(parameters)
