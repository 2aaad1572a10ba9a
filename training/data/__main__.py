"""Fetch the public texts and transcribed lines at their pinned revisions, and convert them into the data folder.

PARTS choose what is made, by the start of its path: text, text/es, lines or repositories/OCR17. The default is all.
A part that is there already is kept, so delete it to have it made anew.

The folder is the one that DATA names. Without DATA it is build/data, which also links to all that ../shared has.
"""

import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..sources import DATA, MADE, SHARED
from .clones import GITHUB, Clones
from .folder import DOWNLOADS, DataFolder, NotDownloaded
from .origins import DataError
from .recipes import REVISIONS

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command(help=__doc__)
@click.argument("parts", nargs=-1)
@click.option(
    "--clones", multiple=True, type=_FOLDER, help="A clone, or a folder of clones, to use in place of fetching."
)
@click.option("--offline", is_flag=True, help="Fetch nothing.")
@click.option("--mirror", default=GITHUB, metavar="URL", help="Fetch URL/OWNER/NAME in place of GitHub's repository.")
@click.option("--link", type=_FOLDER, help="Another data folder, whose parts are linked to and not made.")
def main(parts: Sequence[str], clones: Sequence[Path], offline: bool, mirror: str, link: Path | None) -> None:
    if not shutil.which("git"):
        raise click.ClickException("git is needed to read the sources, and is not on PATH")
    path = DATA if os.environ.get("DATA") else MADE
    if link is None and path == MADE and SHARED.is_dir():
        link = SHARED
    folder = DataFolder(path, Clones(REVISIONS, clones, path / "fetched", None if offline else mirror.rstrip("/")))
    for start in parts:
        if not any(part.startswith(start) for part in folder.parts):
            raise click.ClickException(f"no part's path starts with {start}; there are {', '.join(folder.parts)}")
    try:
        if link and (linked := folder.link(link)):
            click.echo(f"Linked to {link}: {', '.join(linked)}")
        made = [_make(folder, part) for part in folder.parts if part.startswith(tuple(parts) or "")]
    except OSError as error:
        raise click.ClickException(f"can't write the data folder {path}: {error}") from error
    if not parts and (lacking := folder.lacking()):
        click.echo(f'{path} still lacks {", ".join(lacking)}. See "The data folder" in docs/training.md.')
    sys.exit(0 if all(made) else 1)


def _make(folder: DataFolder, part: str) -> bool:
    """Tell whether the part went without an error. The other parts are made in either case."""
    try:
        click.echo(f"{part}: {'kept' if (folder.path / part).exists() else folder.make(part)}")
    except NotDownloaded as address:
        click.echo(
            f"{part}: not made; download the TEI files from {address} and unpack them in {folder.path / DOWNLOADS}"
        )
    except DataError as error:
        click.echo(f"Error: {part}: {error}", err=True)
        return False
    return True


if __name__ == "__main__":
    main()
