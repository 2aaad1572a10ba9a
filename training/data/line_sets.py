"""Write the sets of transcribed lines that the reader is trained on."""

import io
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from .origins import DataError, Origin
from .recipes import LinesRecipe

ROW = 48
"""The height of a line in a stack, in pixels."""
_TERMS = ("README*", "LICENSE*", "COPYING*", "htr-united.yml")


def copy_files(folder: Path, patterns: Sequence[str], origin: Origin) -> str:
    """Copy a set that the reader takes as it is published, with the files that state its terms."""
    wanted = origin.files(patterns)
    absent = []
    for path, content in origin.read(origin.files([*patterns, *_TERMS])):
        if content is None:
            absent.append(path)
        else:
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(content)
    copied = len(set(wanted).difference(absent))
    if not copied:
        raise DataError(f"the clone of {origin.address} lacks the content of its files")
    return f"{copied:,} files" + (f"; the clone lacks {len(absent):,} more, such as {absent[0]}" if absent else "")


def write_stacks(folder: Path, recipe: LinesRecipe, origin: Origin) -> str:
    """Write each work as WORK.tif, with its lines' pictures one below the other, and WORK.txt."""
    transcribed = set(origin.files(["*.gt.txt"]))
    works = defaultdict(list)
    for path in origin.files(recipe.files):
        if (work := re.search(recipe.work, path)) and _transcription(path) in transcribed:
            works[work[1]].append(path)
    chosen = {name: _spread(paths, recipe.most_lines) for name, paths in works.items()}
    contents = dict(
        origin.read(file for paths in chosen.values() for path in paths for file in (path, _transcription(path)))
    )
    folder.mkdir()
    count = 0
    for name, paths in chosen.items():
        lines = [_line(path, contents[path], contents[_transcription(path)], origin) for path in paths]
        lines = [(text, picture) for text, picture in lines if text]
        if lines:
            _stacked([picture for _, picture in lines]).save(folder / f"{name}.tif", compression="tiff_adobe_deflate")
            (folder / f"{name}.txt").write_text("".join(f"{text}\n" for text, _ in lines), encoding="utf-8")
        count += len(lines)
    if not count:
        raise DataError(f"{origin.address} has no transcribed line that matches {', '.join(recipe.files)}")
    return f"{len(chosen):,} works, {count:,} lines"


def _transcription(picture: str) -> str:
    return f"{picture.removesuffix('.png')}.gt.txt"


def _spread(paths: Sequence[str], most: int) -> list[str]:
    count = min(most, len(paths))
    return [paths[number * len(paths) // count] for number in range(count)]


def _line(path: str, picture: bytes | None, text: bytes | None, origin: Origin) -> tuple[str, Image.Image]:
    if picture is None or text is None:
        raise DataError(f"the clone of {origin.address} lacks the content of {path} or of its transcription")
    try:
        grey = Image.open(io.BytesIO(picture)).convert("L")
        size = max(round(grey.width * ROW / grey.height), 1), ROW
        return " ".join(text.decode("utf-8-sig").split()), grey.resize(size, Image.Resampling.LANCZOS)
    except (OSError, ValueError) as error:
        raise DataError(f"can't convert {path} of {origin.address}: {error}") from error


def _stacked(pictures: Sequence[Image.Image]) -> Image.Image:
    stack = Image.new("L", (max(picture.width for picture in pictures), ROW * len(pictures)), "white")
    for row, picture in enumerate(pictures):
        stack.paste(picture, (0, row * ROW))
    return stack
