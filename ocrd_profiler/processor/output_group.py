"""The output group, which gets all of a run's files or none."""

import logging
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ocrd import Workspace
from ocrd_models import ClientSideOcrdFile, OcrdMets
from ocrd_utils import MIMETYPE_PAGE, config, make_file_id, make_xml_id

from ..errors import ProfilerError
from ..formats.mets import MetsFile, TextKind
from ..formats.sniff import plain_suffix, without_gz
from ..io.publish import Content, Staging, clear_leftovers
from ..outputs import Overview
from .groups import WorkspaceFiles

MANY_FILES = 50

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class GroupEntry:
    """A file of the output group, as the METS is to list it."""

    id: str
    name: Path
    mimetype: str
    page_id: str | None = None


class OutputGroup:
    """Files are first staged, by any process, and then published by the main one."""

    def __init__(self, workspace: Workspace, files: WorkspaceFiles, group: str, selection: str | None) -> None:
        if make_xml_id(group) != group:
            raise ProfilerError(f"{group!r} can't be the name of a group: it must be a valid XML ID")
        self._workspace, self._files, self._group = workspace, files, group
        self.folder = Path(workspace.directory, group).absolute()
        # Behind a METS server, jobs on other pages may be writing to the group right now.
        self._is_shared = bool(workspace.is_remote and selection)
        self.staging = Staging(self.folder, zlib.crc32((selection or "").encode()))
        self.old_pages = files.text(group, selection)
        """What earlier runs wrote for the selected pages."""

    def page(self, source: MetsFile, source_group: str) -> GroupEntry:
        """The entry for a file's copy, which has the file's format."""
        old = self.old_pages.get(source.page_id or "")
        file_id = old.id if old else make_file_id(framework_file(source, source_group), self._group)
        is_page = source.text_kind == TextKind.PAGE
        suffix = ".xml" if is_page else plain_suffix(source.path) or ".xml"
        name = Path(file_id + suffix + ".gz" * (source.path != without_gz(source.path)))
        return GroupEntry(file_id, name, MIMETYPE_PAGE if is_page else source.mimetype, source.page_id)

    def overview(self, overview: Overview) -> GroupEntry:
        return GroupEntry(overview.mets_id.format(self._group), overview.name, overview.mimetype)

    def wants(self, page_id: str) -> bool:
        return page_id not in self.old_pages or is_overwriting()

    def is_listed(self, entry: GroupEntry) -> bool:
        return any(self._workspace.mets.find_files(fileGrp=self._group, ID=entry.id))

    def clear_leftovers(self) -> None:
        """Remove what killed runs had staged."""
        if self._is_shared:
            self.staging.clear()
        else:
            clear_leftovers(self.folder)

    def write(self, entry: GroupEntry, content: Content) -> None:
        self.staging.write(entry.name, content)

    def publish(self, entries: Sequence[GroupEntry], stale: Sequence[str] = ()) -> None:
        """List `entries`, and remove the files with the `stale` IDs, so that they don't pass for this run's."""
        # A METS without its cache is searched four times for each new file.
        if len(entries) + len(stale) > MANY_FILES and not self._workspace.is_remote:
            self._workspace.mets = OcrdMets(content=self._workspace.mets.to_xml(), cache_flag=True)
        for entry in entries:
            self._publish(entry)
        if self._workspace.is_remote:
            for file_id in stale:
                log.warning("%s is from an earlier run, but a METS server can't remove files", file_id)
        elif stale:
            self._withdraw(stale)

    def _publish(self, entry: GroupEntry) -> None:
        """Move the file into place before the METS lists it, so that a listed file is always whole."""
        self.staging.publish(entry.name)
        self._workspace.add_file(
            self._group,
            file_id=entry.id,
            page_id=entry.page_id,
            mimetype=entry.mimetype,
            local_filename=f"{self._group}/{entry.name}",
            # A job on other pages may have listed the profile or report already.
            force=True,
        )

    def _withdraw(self, stale: Sequence[str]) -> None:
        """The METS forgets the files first, so that it never lists one that is gone."""
        paths = {file.path for file in self._files.listed(self._group) if file.id in stale and file.is_local}
        for file_id in stale:
            self._workspace.mets.remove_file(ID=file_id, fileGrp=self._group)
        self._workspace.save_mets()
        still_listed = {file.path for files in WorkspaceFiles(self._workspace).mets.groups.values() for file in files}
        for path in paths - still_listed:
            if path.absolute().parent.resolve() == self.folder.resolve():
                path.unlink(missing_ok=True)


def framework_file(file: MetsFile, group: str) -> ClientSideOcrdFile:
    """A plain copy of an entry. The METS's own would search the METS whenever its page is asked for."""
    return ClientSideOcrdFile(None, ID=file.id, fileGrp=group, pageId=file.page_id, mimetype=file.mimetype)


def is_overwriting() -> bool:
    return bool(config.OCRD_EXISTING_OUTPUT == "OVERWRITE")
