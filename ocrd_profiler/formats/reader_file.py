"""The file beside a profile that holds its adapted reader. The profile names it by its checksum."""

import hashlib
import logging
from pathlib import Path

from ..errors import ProfilerError

READER = Path("reader.safetensors")
MAX_BYTES = 64 * 2**20

log = logging.getLogger("ocrd.profiler")


def reader_path(profile: str | Path) -> Path:
    return Path(profile).parent / READER


def reader_digest(reader: bytes) -> str:
    return hashlib.sha256(reader).hexdigest()


def load_reader(profile: str | Path, digest: str) -> bytes | None:
    """None, with a warning, if the file is not the profile's. The rest of a profile is of use without it."""
    path = reader_path(profile)
    try:
        return _checked(path, digest)
    except (OSError, ProfilerError) as error:
        log.warning("%s: %s; %s is used without its reader", path, getattr(error, "strerror", error), profile)
        return None


def _checked(path: Path, digest: str) -> bytes:
    if not path.is_file():
        raise ProfilerError("no such file")
    if path.stat().st_size > MAX_BYTES:
        raise ProfilerError(f"larger than the limit of {MAX_BYTES // 2**20} MiB")
    reader = path.read_bytes()
    if reader_digest(reader) != digest:
        raise ProfilerError("damaged, or another profile's")
    return reader
