"""A folder of files that were made from the input. They are kept, so that a further run need not make them again."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import ProfilerError
from ..tool import VERSION
from .folder import OutputFolder
from .record import file_digest, read_record

IMPORTED = Path("imported")

Note = dict[str, Any]


def kept_or_made(folder: Path, origin: object, make: Callable[[Note], Iterable[tuple[Path, bytes]]]) -> Note:
    """Bring the folder up to date, and return what `make` has noted of its files, now or in an earlier run.

    `origin` has all that the files depend on. `make` yields their names and contents, and fills the note meanwhile.
    """
    key = hashlib.sha256(ascii((VERSION, origin)).encode()).hexdigest()
    record = read_record(folder)
    ours = record.files if record else {}
    is_same = record is not None and record.note.get("origin") == key
    if record and is_same and all(file_digest(folder / name) in written.digests for name, written in ours.items()):
        return dict(record.note)
    note: Note = {"origin": key}

    def files() -> Iterator[tuple[Path, bytes]]:
        for name, content in make(note):
            if name not in ours and (folder / name).exists():
                raise ProfilerError(f"{folder / name}: exists, and is not from an earlier run; choose another --output")
            yield name, content

    new = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        OutputFolder(folder, ()).write(files(), note)
    except ProfilerError:
        for path in new:
            with suppress(OSError):
                path.rmdir()
        raise
    return note
