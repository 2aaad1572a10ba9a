"""Find a book's files in a METS, be it OCR-D's, a library's or a transcription tool's."""

from collections.abc import Collection, Mapping
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.mets import Mets, MetsFile, TextKind, text_by_page
from .files import METS, PROFILE, BookFiles, PageFile, ParallelText, legible, relative_names

_NO_COPY = "the METS lists no local copy"
_USE_OCR = ". To have Tesseract read the scans, name their folder as the book, and give --ocr MODEL"


def mets_path(workspace: Path) -> Path:
    return workspace / METS if workspace.is_dir() else workspace


def mets_book(
    mets: Mets, group: str, title: str = "", truth: str = "", witnesses: Mapping[str, str] | None = None
) -> BookFiles:
    """The book whose OCR is in `group`. `truth` is a group too, and `witnesses` has their groups by their names.

    OCR that the METS assigns to no page comes last, with its file's ID for a page ID.
    """
    listed, unassigned = text_files(mets, group)
    entries = listed | {file.id: file for file in unassigned}
    absent = tuple(_no_copy(page, file) for page, file in entries.items() if not file.is_local)
    local: dict[Path, tuple[str, str]] = {}
    for page, file in entries.items():
        if file.is_local:
            local.setdefault(file.path, (page, file.id))  # a file that is listed for several pages is read once
    ocr = tuple(PageFile(path, name, *local[path]) for path, name in relative_names(list(local)).items())
    left_out: list[Problem] = []

    def parallel(name: str) -> ParallelText:
        by_page, loose = text_files(mets, name) if name in mets.groups else ({}, [])
        files = by_page | {file.id: file for file in loose}
        left_out.extend(_no_copy(page, file) for page, file in files.items() if not file.is_local)
        paths = {page: file.path for page, file in by_page.items() if file.is_local}
        return ParallelText(paths, tuple(file.path for file in loose if file.is_local))

    others = {name: parallel(other) for name, other in (witnesses or {}).items()}
    return BookFiles(legible(title), ocr, parallel(truth), others, absent, tuple(left_out), mets, group)


def local_book(
    mets: Mets, group: str, title: str = "", truth: str = "", witnesses: Mapping[str, str] | None = None
) -> BookFiles:
    """`mets_book` for the commands, which download nothing. It fails if there is nothing to read."""
    files = mets_book(mets, group, title, truth, witnesses)
    if files.absent and not files.ocr:
        advice = f"download them with `ocrd workspace find -G {group} --download`, or name their folder as the book"
        raise ProfilerError(f"{mets.path}: file group {group} has no local copies of its files; {advice}")
    if not files.ocr:
        raise ProfilerError(f"{mets.path}: {lack_of_text(mets.files(group), group)}")
    return files


def text_files(mets: Mets, group: str) -> tuple[dict[str, MetsFile], list[MetsFile]]:
    """A group's files of text by page ID, and those that are assigned to no page though they look like pages."""
    files = mets.files(group)
    by_page = text_by_page(files, group)
    kinds = {file.text_kind for file in by_page.values()} or {TextKind.UNKNOWN, TextKind.PLAIN}
    kinds = (kinds | {TextKind.PAGE, TextKind.ALTO, TextKind.HOCR}) - {TextKind.OTHER_MARKUP}
    # OCR-D's specification has this prefix for the files about a whole book.
    rest = (file for file in files if not file.page_id and not file.id.startswith("FULLDOWNLOAD_"))
    return by_page, [file for file in rest if file.text_kind in kinds]


def has_text(files: Collection[MetsFile]) -> bool:
    return any(file.text_kind not in (None, TextKind.OTHER_MARKUP) for file in files)


def lack_of_text(files: Collection[MetsFile], group: str) -> str:
    """Say what a group holds in place of text."""
    if not files:
        return f"file group {group} has no files"
    if has_text(files):
        return f"file group {group} has files, but the METS assigns none of them to a page"
    types = ", ".join(sorted({file.mimetype or "untyped" for file in files}))
    hint = "; run OCR on the images first" if any(file.is_image for file in files) else ""
    return f"file group {group} has no OCR, only {types}{hint}"


def only_text_group(mets: Mets, witnesses: Collection[str]) -> str:
    """The group of the OCR, for a user who has named none."""
    with_text = [name for name, files in mets.groups.items() if has_text(files)]
    with_text = [name for name in with_text if name not in witnesses] or with_text
    if not with_text:
        raise ProfilerError(f"{mets.path}: no file group has OCR; it has {', '.join(mets.groups) or 'none'}{_USE_OCR}")
    if sorted(with_text) == ["ALTO", "PAGEXML"]:  # Transkribus has made the one from the other
        return "PAGEXML"
    if len(with_text) > 1:
        raise ProfilerError(f"{mets.path}: several file groups have text; name one of {', '.join(with_text)} with -I")
    return with_text[0]


def group_profile(mets: Mets, group: str) -> Path | None:
    """The profile of the run that wrote a group. `batch` puts it beside its METS, and lists only the pages."""
    for file in mets.files(group):
        if file.mimetype == "application/json" and file.page_id is None and file.is_local:
            return file.path
    beside = mets.path.parent / PROFILE
    return beside if mets.step_into(group) and beside.is_file() else None


def _no_copy(page: str, file: MetsFile) -> Problem:
    return Problem(page, f"{file.addresses[0] if file.addresses else file.id}: {_NO_COPY}")
