"""List a file group, from a local METS or a METS server, without a search for each file."""

from ocrd import Workspace
from ocrd_models import ClientSideOcrdFile as MetsFile
from ocrd_models import OcrdFileType
from ocrd_utils import MIMETYPE_PAGE

from ..errors import ProfilerError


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
    by_page: dict[str, MetsFile] = {}
    for file in list_files(workspace, group, selection):
        if file.pageId and file.mimetype == MIMETYPE_PAGE:
            first = by_page.setdefault(file.pageId, file)
            if first is not file:
                raise ProfilerError(f"group {group} has two PAGE files for page {file.pageId}: {first.ID}, {file.ID}")
    return {page: by_page[page] for page in workspace.mets.physical_pages if page in by_page}


def require_page_files(workspace: Workspace, group: str, selection: str | None = None) -> dict[str, MetsFile]:
    """`page_files`, or an error that says what the group holds in their place."""
    if files := page_files(workspace, group, selection):
        return files
    types = sorted({file.mimetype or "untyped" for file in list_files(workspace, group, selection)})
    scope = f" for pages {selection}" if selection else ""
    if not types:
        raise ProfilerError(f"group {group} has no files{scope}")
    if MIMETYPE_PAGE in types:
        raise ProfilerError(f"group {group} has PAGE files, but the METS assigns none of them to a page")
    hint = "; run OCR on the images first" if any(kind.startswith("image/") for kind in types) else ""
    raise ProfilerError(f"group {group} has no PAGE files{scope}, only {', '.join(types)}{hint}")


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
