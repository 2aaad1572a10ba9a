"""List a file group, from a local METS or a METS server, without a search for each file."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from ocrd import Workspace
from ocrd_models import ClientSideOcrdFile as MetsFile
from ocrd_models import OcrdFileType

from ..errors import ProfilerError
from ..formats.mets import page_rank

_TEXT_TYPES = ("alto", "hocr", "html", "xml", "text/", "octet-stream")
"""Parts of the MIME types under which ground truth and witnesses are listed, from the richest format down."""


def list_files(workspace: Workspace, group: str, selection: str | None = None) -> list[MetsFile]:
    """Plain copies of a group's entries. A local entry would search the METS whenever its page is asked for."""
    try:
        files = workspace.mets.find_all_files(fileGrp=group, pageId=selection)
    # A METS server answers a bad selection with no JSON, which is a ValueError too.
    except ValueError as error:
        cause = "the METS server finds no such pages" if workspace.is_remote else error
        raise ProfilerError(f"can't select pages {selection}: {cause}") from error
    if workspace.is_remote:
        return files
    divs = workspace.mets.get_physical_pages(return_divs=True)
    page_of = {pointer.get("FILEID"): div.get("ID") for div in divs for pointer in div}
    return [_copy(file, page_of.get(file.ID)) for file in files]


def page_files(workspace: Workspace, group: str, selection: str | None = None) -> dict[str, MetsFile]:
    """The group's PAGE file for each page that has one, in the order of the book."""
    return _best_files(workspace, group, selection, _page_rank, "PAGE")


def text_files(workspace: Workspace, group: str, selection: str | None, kind: str) -> dict[str, MetsFile]:
    """Each page's ground truth or witness in any format, since it is only read. Of several, that in the richest one."""
    return _best_files(workspace, group, selection, _text_rank, kind)


def is_page_file(file: MetsFile) -> bool:
    return bool(file.pageId) and _page_rank(file) is not None


def lack_of_files(workspace: Workspace, group: str, wanted: str) -> ProfilerError:
    """An error that says what the group holds in place of the `wanted` kind of files."""
    files = list_files(workspace, group)
    if not files:
        return ProfilerError(f"group {group} has no files")
    if not any(file.pageId for file in files):
        return ProfilerError(f"group {group} has files, but the METS assigns none of them to a page")
    types = sorted({file.mimetype or "untyped" for file in files})
    hint = "; run OCR on the images first" if wanted == "PAGE" and any("image/" in kind for kind in types) else ""
    return ProfilerError(f"group {group} has no {wanted} files, only {', '.join(types)}{hint}")


def is_still_to_come(workspace: Workspace, group: str) -> bool:
    """Whether a group is absent only because the step that writes it has had no page with input so far."""
    if group in workspace.mets.file_groups:
        return False
    notes = (note for agent in workspace.mets.agents for note in agent.notes or ())
    return any("output-file-grp" in about.values() and group in (text or "").split(",") for about, text in notes)


def _best_files(
    workspace: Workspace, group: str, selection: str | None, rank_of: Callable[[MetsFile], int | None], kind: str
) -> dict[str, MetsFile]:
    ranked: dict[str, dict[int, list[MetsFile]]] = defaultdict(lambda: defaultdict(list))
    for file in list_files(workspace, group, selection):
        if file.pageId and (rank := rank_of(file)) is not None:
            ranked[file.pageId][rank].append(file)
    best = {page: ranked[page][min(ranked[page])] for page in workspace.mets.physical_pages if page in ranked}
    for page, files in best.items():
        if len(files) > 1:
            raise ProfilerError(f"group {group} has two {kind} files for page {page}: {files[0].ID}, {files[1].ID}")
    return {page: files[0] for page, files in best.items()}


def _page_rank(file: MetsFile) -> int | None:
    return page_rank(file.mimetype, Path(file.local_filename) if file.local_filename else None)


def _text_rank(file: MetsFile) -> int | None:
    if (rank := _page_rank(file)) is not None:
        return rank
    kind = (file.mimetype or "octet-stream").lower()
    if kind.startswith("image/"):
        return None
    return next((rank for rank, part in enumerate(_TEXT_TYPES, 2) if part in kind), None)


def _copy(file: OcrdFileType, page_id: str | None) -> MetsFile:
    return MetsFile(
        None,
        ID=file.ID,
        fileGrp=file.fileGrp,
        pageId=page_id,
        mimetype=file.mimetype,
        local_filename=file.local_filename,
        url=file.url,
    )
