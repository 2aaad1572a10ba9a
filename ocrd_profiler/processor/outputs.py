"""The output group, which gets all of a run's files or none."""

import fcntl
import logging
import os
import shutil
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ocrd import Workspace
from ocrd_models import OcrdMets
from ocrd_utils import MIMETYPE_PAGE, config, make_file_id, make_xml_id

from ..errors import ProfilerError
from ..formats.reader_file import READER
from .groups import MetsFile, is_page_file, list_files

MANY_FILES = 50

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Output:
    id: str
    name: str
    mimetype: str
    page_id: str | None = None


class OutputGroup:
    """Files are first written to a hidden folder, by any process, and then published by the main one."""

    def __init__(self, workspace: Workspace, group: str, selection: str | None) -> None:
        if make_xml_id(group) != group:
            raise ProfilerError(f"{group!r} can't be the name of a group: it must be a valid XML ID")
        self._workspace = workspace
        self._group = group
        self._folder = Path(workspace.directory, group).absolute()
        # Behind a METS server, jobs on other pages may be writing to the group right now.
        self._is_shared = bool(workspace.is_remote and selection)
        self._staging = self._folder / f".part-{zlib.crc32((selection or '').encode()):08x}"
        listed = list_files(workspace, group, selection) if group in workspace.mets.file_groups else []
        self.old_pages = {file.pageId: file for file in listed if is_page_file(file)}
        """What earlier runs wrote for the selected pages."""
        self.profile = Output(f"FULLDOWNLOAD_JSON_{group}", "profile.json", "application/json")
        self.reader = Output(f"FULLDOWNLOAD_SAFETENSORS_{group}", READER.name, "application/octet-stream")
        self.report = Output(f"FULLDOWNLOAD_HTML_{group}", "report.html", "text/html")

    def page(self, source: MetsFile) -> Output:
        old = self.old_pages.get(source.pageId)
        file_id = old.ID if old else make_file_id(source, self._group)
        return Output(file_id, f"{file_id}.xml", MIMETYPE_PAGE, source.pageId)

    def wants(self, page_id: str) -> bool:
        return page_id not in self.old_pages or is_overwriting()

    def is_listed(self, output: Output) -> bool:
        return any(self._workspace.mets.find_files(fileGrp=self._group, ID=output.id))

    def path(self, output: Output) -> Path:
        return self._folder / output.name

    def clear_leftovers(self) -> None:
        """Remove the hidden folders of killed runs."""
        for folder in [self._staging] if self._is_shared else self._folder.glob(".part-" + "[0-9a-f]" * 8):
            shutil.rmtree(folder, ignore_errors=True)

    @contextmanager
    def staging(self) -> Iterator[None]:
        """Within this, `write` and `publish` work. Afterwards nothing unpublished is left."""
        try:
            self._staging.mkdir(parents=True, exist_ok=True)
            yield
        except OSError as error:
            raise ProfilerError(f"{self._folder}: can't write the output: {error.strerror or error}") from error
        finally:
            shutil.rmtree(self._staging, ignore_errors=True)
            with suppress(OSError):
                self._folder.rmdir()

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other jobs from publishing, if the file system has locks."""
        with ExitStack() as held:
            with suppress(OSError):
                folder = os.open(self._folder, os.O_RDONLY)
                held.callback(os.close, folder)
                fcntl.flock(folder, fcntl.LOCK_EX)
            yield

    def write(self, output: Output, content: bytes) -> None:
        (self._staging / output.name).write_bytes(content)

    def publish(self, outputs: Sequence[Output], stale: Sequence[Output] = ()) -> None:
        """List `outputs`, and remove the `stale` ones of earlier runs, so that they don't pass for this run's."""
        # A METS without its cache is searched four times for each new file.
        if len(outputs) + len(stale) > MANY_FILES and not self._workspace.is_remote:
            self._workspace.mets = OcrdMets(content=self._workspace.mets.to_xml(), cache_flag=True)
        for output in outputs:
            self._publish(output)
        if self._workspace.is_remote:
            for output in stale:
                log.warning("%s is from an earlier run, but a METS server can't remove files", output.id)
        elif stale:
            self._withdraw(stale)

    def _publish(self, output: Output) -> None:
        """Move the file into place before the METS lists it, so that a listed file is always whole."""
        (self._staging / output.name).replace(self.path(output))
        self._workspace.add_file(
            self._group,
            file_id=output.id,
            page_id=output.page_id,
            mimetype=output.mimetype,
            local_filename=f"{self._group}/{output.name}",
            # A job on other pages may have listed the profile or report already.
            force=True,
        )

    def _withdraw(self, stale: Sequence[Output]) -> None:
        """The METS forgets the files first, so that it never lists one that is gone."""
        mets = self._workspace.mets
        names = {next(mets.find_files(fileGrp=self._group, ID=output.id)).local_filename for output in stale}
        for output in stale:
            mets.remove_file(ID=output.id, fileGrp=self._group)
        self._workspace.save_mets()
        for name in names - {file.local_filename for file in mets.find_files()}:
            if name and (path := Path(self._workspace.directory, name).absolute()).parent == self._folder:
                path.unlink(missing_ok=True)


def is_overwriting() -> bool:
    return bool(config.OCRD_EXISTING_OUTPUT == "OVERWRITE")
