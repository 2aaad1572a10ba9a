"""List a workspace's file groups, from its METS or from a METS server, and fetch the files that are remote."""

import logging
import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ocrd import Workspace
from ocrd_utils import config

from ..errors import ProfilerError
from ..formats.mets import MetsFile, parse_mets, read_mets, text_by_page
from ..formats.xmlfile import parse_xml

log = logging.getLogger("ocrd.profiler")


class WorkspaceFiles:
    """Paths are relative to the workspace, which must be the current folder."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        path = Path(os.path.relpath(workspace.mets_target))
        # A METS server doesn't serve the metadata, but no processor changes it either, so the file is current.
        self.mets = read_mets(path) if workspace.is_remote else parse_mets(parse_xml(workspace.mets.to_xml(), ""), path)
        known = dict.fromkeys(workspace.mets.physical_pages)
        self.pages = dict.fromkeys(page for page in (*self.mets.pages, *known) if page in known)
        """The IDs of the pages to which OCR-D can add files, in the order of the book."""

    def listed(self, group: str, selection: str | None = None) -> list[MetsFile]:
        """A group's files for the selected pages. Without a selection, those of no page follow."""
        workspace, files = self._workspace, self.mets.groups.get(group, ())
        if group not in workspace.mets.file_groups:
            return []
        try:
            found = (
                workspace.mets.find_all_files(fileGrp=group, pageId=selection)
                if selection or workspace.is_remote
                else []
            )
        # A METS server answers a bad selection with no JSON, which is a ValueError too.
        except ValueError as error:
            cause = "the METS server finds no such pages" if workspace.is_remote else error
            raise ProfilerError(f"can't select pages {selection}: {cause}") from error
        if workspace.is_remote:
            place = {page: number for number, page in enumerate(self.pages)}
            found.sort(key=lambda file: place.get(file.pageId, len(place)))
            return [
                MetsFile(f.ID, f.pageId, f.mimetype or "", tuple(filter(None, (f.local_filename, f.url))), Path())
                for f in found
            ]
        if selection:
            selected = {file.ID for file in found}
            files = [file for file in files if file.id in selected]
        return [file if file.page_id in self.pages else replace(file, page_id=None) for file in files]

    def text(self, group: str, selection: str | None = None) -> dict[str, MetsFile]:
        """The group's file of text for each selected page that has one."""
        return text_by_page(self.listed(group, selection), group)

    def fetched(self, files: Iterable[MetsFile]) -> list[MetsFile]:
        """The files, with a local copy of each that can be had."""
        return [file if file.is_local and file.path.exists() else self._fetch(file) for file in files]

    def _fetch(self, file: MetsFile) -> MetsFile:
        # The framework needs its own entry, in which it records the local name.
        entry = next(self._workspace.mets.find_files(ID=file.id))
        if config.OCRD_DOWNLOAD_INPUT and (entry.url or self._workspace.baseurl):
            try:
                return replace(file, addresses=(str(self._workspace.download_file(entry).local_filename),))
            except (OSError, ValueError) as error:
                log.warning("%s can't be fetched: %s", entry.url or file.path, error)
        return file


def is_still_to_come(workspace: Workspace, group: str) -> bool:
    """Whether a group is absent only because the step that writes it has had no page with input so far."""
    if group in workspace.mets.file_groups:
        return False
    notes = (note for agent in workspace.mets.agents for note in agent.notes or ())
    return any("output-file-grp" in about.values() and group in (text or "").split(",") for about, text in notes)
