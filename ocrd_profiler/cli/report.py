"""`profile-ocr report`: the report as one file, with the scans inside it."""

import logging
from pathlib import Path

import click

from ..errors import ProfilerError
from .options import PATH

log = logging.getLogger("ocrd.profiler")


@click.command("report")
@click.option("-m", "--mets", type=PATH, default="mets.xml", show_default=True, help="The METS file, or its folder.")
@click.option("-I", "--input-file-grp", "group", required=True, metavar="GROUP", help="The profiler's output group.")
@click.option("-o", "--output", type=PATH, default="report.html", show_default=True, help="The HTML file to write.")
@click.option("-g", "--page-id", "pages", metavar="IDS", default="", help="Only these pages: A,B or FIRST..LAST.")
@click.option("--images", metavar="GROUP", help="Take the scans from this group, not from the names in the OCR.")
@click.option("--pictures/--no-pictures", default=True, help="Whether to include the scans.")
@click.option("--profile", type=PATH, help="The book's profile, if the group has none of its own.")
@click.option("--title", help="The report's heading.  [default: the workspace's folder]")
def command(
    mets: Path,
    group: str,
    output: Path,
    pages: str,
    images: str | None,
    pictures: bool,
    profile: Path | None,
    title: str | None,
) -> None:
    """Write a profiled book's report as one file, with the scans inside it.

    It can be sent to a corrector, and shows scans of any format.

    \b
    Example, in a workspace:
      ocrd-profiler -I OCR -O PROFILED
      profile-ocr report -I PROFILED -g PHYS_0001..PHYS_0004 -o part-1.html
    """
    from ..formats.mets import read_mets
    from ..io.workspace import mets_path
    from ..report.html import render_report
    from ..report.rerun import Rerun, export_name
    from ..report.workspace import output_folder, read_back, stored_spellings
    from ..review.origin import Origin

    if output.suffix.lower() not in (".html", ".htm"):
        raise ProfilerError(f"{output}: the report's name must end in .html")
    if not output.parent.is_dir():
        raise ProfilerError(f"{output}: there is no folder {output.parent}")
    mets, page_ids = mets_path(mets), pages.replace(",", " ").split()
    workspace, title = read_mets(mets), title or mets.resolve().parent.name
    book, scans = read_back(workspace, group, page_ids, profile, pictures=pictures, images=images)
    # Each part's export has a name of its own, so that one doesn't replace another.
    name = export_name(" ".join(page_ids), export_name(title).removesuffix(".tsv"))
    rerun = Rerun(name, Origin.at(output_folder(workspace, group), mets=mets.name))
    page = render_report(book, title, spellings=stored_spellings(workspace, group), scans=scans, rerun=rerun)
    _write_whole(output, page.encode())
    size = output.stat().st_size / 1e6
    log.info("Wrote %s (%.1f MB), with pictures on %d of %d pages", output, size, len(scans), len(book.pages))


def _write_whole(path: Path, content: bytes) -> None:
    """A full disk must not cost the earlier report."""
    part = path.with_name(f".{path.name}.part")
    try:
        part.write_bytes(content)
        part.replace(path)
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error
    finally:
        part.unlink(missing_ok=True)
