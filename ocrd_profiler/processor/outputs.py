"""The output group, which gets all of a run's files or none."""

import logging
import shutil
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ocrd import Workspace
from ocrd_models import OcrdMets
from ocrd_utils import MIMETYPE_PAGE, config, make_file_id, make_xml_id

from ..errors import ProfilerError
from .groups import MetsFile, list_files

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
        # A rerun finds and clears what a killed run left, while jobs on other pages keep apart.
        self._staging = self._folder / f".part-{zlib.crc32((selection or '').encode()):08x}"
        listed = list_files(workspace, group, selection) if group in workspace.mets.file_groups else []
        self._old_pages = {file.pageId: file for file in listed if file.mimetype == MIMETYPE_PAGE}
        self.profile = Output(f"FULLDOWNLOAD_JSON_{group}", "profile.json", "application/json")
        self.report = Output(f"FULLDOWNLOAD_HTML_{group}", "report.html", "text/html")

    def page(self, source: MetsFile) -> Output:
        old = self._old_pages.get(source.pageId)
        file_id = old.ID if old else make_file_id(source, self._group)
        return Output(file_id, f"{file_id}.xml", MIMETYPE_PAGE, source.pageId)

    def wants(self, page_id: str) -> bool:
        return page_id not in self._old_pages or config.OCRD_EXISTING_OUTPUT == "OVERWRITE"

    def has_page(self, page_id: str) -> bool:
        return page_id in self._old_pages

    def is_listed(self, output: Output) -> bool:
        return any(self._workspace.mets.find_files(fileGrp=self._group, ID=output.id))

    @contextmanager
    def staging(self) -> Iterator[None]:
        """Within this, `write` and `publish` work. Afterwards nothing unpublished is left."""
        try:
            shutil.rmtree(self._staging, ignore_errors=True)
            self._staging.mkdir(parents=True)
            yield
        except OSError as error:
            raise ProfilerError(f"{self._folder}: can't write the output: {error.strerror or error}") from error
        finally:
            shutil.rmtree(self._staging, ignore_errors=True)
            with suppress(OSError):
                self._folder.rmdir()

    def write(self, output: Output, content: bytes) -> None:
        (self._staging / output.name).write_bytes(content)

    def publish(self, outputs: Sequence[Output]) -> None:
        # A METS without its cache is searched four times for each new file.
        if len(outputs) > MANY_FILES and not self._workspace.is_remote:
            self._workspace.mets = OcrdMets(content=self._workspace.mets.to_xml(), cache_flag=True)
        for output in outputs:
            self._publish(output)

    def _publish(self, output: Output) -> None:
        """Move the file into place before the METS lists it, so that a listed file is always whole."""
        (self._staging / output.name).replace(self._folder / output.name)
        self._workspace.add_file(
            self._group,
            file_id=output.id,
            page_id=output.page_id,
            mimetype=output.mimetype,
            local_filename=f"{self._group}/{output.name}",
            # A job on other pages may have listed the profile or report already.
            force=True,
        )

    def withdraw(self, output: Output) -> None:
        """Remove what an earlier run left, so that it doesn't pass for this run's result."""
        if not self.is_listed(output):
            return
        if self._workspace.is_remote:
            log.warning("%s is from an earlier run, but a METS server can't remove files", output.id)
            return
        self._workspace.mets.remove_file(ID=output.id, fileGrp=self._group)
        (self._folder / output.name).unlink(missing_ok=True)
