"""Unpack a ZIP of scans."""

import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from ..errors import ProfilerError
from ..formats.imported.layout import check_page_count
from ..formats.known import IMAGE
from .import_folder import kept_or_made

MAX_IMAGE_BYTES = 256 * 2**20
MAX_BYTES = 20 * 2**30
"""Both limits are on the unpacked size."""


def unpack_scans(archive: Path, folder: Path) -> None:
    """The images lose their folders, so that no name in the archive can lead out of `folder`."""
    try:
        with zipfile.ZipFile(archive) as packed:
            images = _images(packed, archive)

            def unpacked(_: object) -> Iterator[tuple[Path, bytes]]:
                for name, member in images.items():
                    with packed.open(member) as file:
                        yield Path(name), file.read(member.file_size + 1)  # bounded, should the stated size be false

            kept_or_made(folder, [(name, member.CRC, member.file_size) for name, member in images.items()], unpacked)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise ProfilerError(f"{archive}: not a readable ZIP file: {str(error)[:100]}") from error
    except OSError as error:
        raise ProfilerError(f"{archive}: {error.strerror or error}") from error


def _images(packed: zipfile.ZipFile, archive: Path) -> dict[str, zipfile.ZipInfo]:
    named = ((PurePosixPath(member.filename.replace("\\", "/")), member) for member in packed.infolist())
    # macOS adds a hidden companion to each file.
    images = [
        (path.name, member) for path, member in named if path.suffix.lower() in IMAGE.suffixes and path.name[0] != "."
    ]
    if not images:
        raise ProfilerError(f"{archive}: has no files that end in {', '.join(IMAGE.suffixes)}")
    check_page_count(archive, len(images))
    for name, member in images:
        # Python unpacks the rarer methods in one piece, whatever their size.
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ProfilerError(f"{archive}: encrypted, or packed in an unusual way; unpack it, and name the folder")
        if member.file_size > MAX_IMAGE_BYTES:
            raise ProfilerError(f"{archive}: {name} unpacks to more than the limit of {MAX_IMAGE_BYTES // 2**20} MiB")
    if sum(member.file_size for _, member in images) > MAX_BYTES:
        raise ProfilerError(f"{archive}: unpacks to more than the limit of {MAX_BYTES // 2**30} GiB")
    name, count = Counter(name for name, _ in images).most_common(1)[0]
    if count > 1:
        raise ProfilerError(f"{archive}: has {name} in {count} folders; unpack it, and name the right one")
    return dict(images)
