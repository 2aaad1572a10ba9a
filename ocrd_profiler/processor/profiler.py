"""Profile OCR of historical prints."""

import logging
import os
from collections.abc import Iterator
from concurrent.futures import TimeoutError as PageTimeout
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ocrd import Processor, Workspace
from ocrd_models import ClientSideOcrdFile
from ocrd_utils import config, pushd_popd

from ..errors import ProfilerError
from ..formats.reader_file import reader_path
from ..garbage import rare_garbage_collection
from ..pipeline import Job, load_job
from .failures import page_failed, pass_over
from .groups import is_still_to_come
from .output_group import framework_file
from .parameters import PACKS, job_options, read_settings
from .roles import read_roles
from .run import WorkspaceRun

log = logging.getLogger("ocrd.profiler")


class Profiler(Processor):
    executable = "ocrd-profiler"
    moduledir = str(PACKS)

    input_file_grp: str
    _run: WorkspaceRun

    def setup(self) -> None:
        if self.parameter["learn_only"] and self.parameter["profile"]:
            raise ProfilerError("learn_only and profile exclude each other: a saved profile is applied, not learnt")
        self._settings = read_settings(self)
        self._last_job: tuple[object, Job] | None = None
        self.download = False  # The first pass has done it.

    def process_workspace(self, workspace: Workspace) -> None:
        """Learn a book's spelling and OCR errors from all pages of the first input group.

        Then mark each word of the selected pages as suspicious or not, and add ranked corrections
        as alternatives. The input is PAGE, ALTO or hOCR, and the output has the same format. Its group also gets
        the profile (JSON), a report (HTML), and tables of the suspects and of the changes. The parameter `export`
        adds the whole book as running text, TEI or a searchable PDF.

        Further input groups hold other OCR of the same pages, if the parameter `witnesses` names them.
        One that it doesn't name holds ground truth for any of the pages.

        Example: ocrd-profiler -I OCR -O CORRECTED -P correct true
        """
        self.workspace = workspace
        group = self.input_file_grp.split(",")[0]
        if self.page_id and is_still_to_come(workspace, group):
            pass_over(group, self.page_id)
            return
        try:
            with rare_garbage_collection(), _no_line_for_each_page():
                job = self._job()
                with pushd_popd(workspace.directory):
                    self.verify()
                    self._run = WorkspaceRun(self, job)
                    self._both_passes()
        finally:
            # A worker keeps this instance for other books.
            self.__dict__.pop("_run", None)

    def _both_passes(self) -> None:
        self._run.output.clear_leftovers()
        if not self._run.has_input:
            self._run.withdraw()
            return
        if self._run.is_done:
            log.warning("group %s has this output already; it is kept", self.output_file_grp)
            return
        self._run.profile()
        with self._run.output.staging.opened():
            super().process_workspace(self.workspace)
            self._run.publish()

    def _job(self) -> Job:
        """Page-wise jobs bring the same files again and again, so the last ones stay loaded."""
        options = job_options(self, self._settings)
        profiles = list(filter(None, (options.profile, options.start_profile)))
        readers = filter(os.path.isfile, map(reader_path, profiles))
        key = [_file_state(path) for path in (options.corrections, *profiles, *readers) if path]
        if self._last_job is None or self._last_job[0] != key:
            self._last_job = key, load_job(options)
        return self._last_job[1]

    def verify(self) -> bool:
        if not self.output_file_grp:
            raise ProfilerError("an output group is required (-O)")
        witnesses = read_roles(self).witnesses.values()
        if config.OCRD_MAX_PARALLEL_PAGES > 1 and not self.workspace.is_remote:
            raise ProfilerError("OCRD_MAX_PARALLEL_PAGES above 1 needs a METS server (-U)")
        # The framework would refuse a witness that has had no page so far, though a witness may lack pages.
        given = self.input_file_grp
        awaited = [group for group in witnesses if self.page_id and is_still_to_come(self.workspace, group)]
        self.input_file_grp = ",".join(group for group in given.split(",") if group not in awaited)
        try:
            return super().verify()
        except AssertionError as error:
            # The framework's message goes on to list every file of the workspace.
            raise ProfilerError(str(error).partition(" in workspace ")[0]) from error
        finally:
            self.input_file_grp = given

    def zip_input_files(self, *args: Any, **kwargs: Any) -> list[tuple[ClientSideOcrdFile]]:
        """The OCR alone, since the first pass has dealt with the other groups and with unreadable pages."""
        return [(framework_file(file, self._run.group),) for file in self._run.to_annotate]

    def process_page_file(self, file: ClientSideOcrdFile) -> None:
        self._run.annotate(file.pageId)

    def process_workspace_handle_page_task(
        self, page_id: str, input_files: list[ClientSideOcrdFile], task: Any
    ) -> bool:
        try:
            task.result()
        except Exception as error:
            # A full disk is no fault of this page, and the next one would fare no better.
            if isinstance(error, OSError) and not isinstance(error, PageTimeout):
                raise
            self._run.failures.append(page_failed(page_id, error))
            return False
        return True


def _file_state(path: Path) -> tuple[Path, int, int, int]:
    status = path.stat()
    return path, status.st_ino, status.st_size, status.st_mtime_ns


@contextmanager
def _no_line_for_each_page() -> Iterator[None]:
    """The framework announces each page, which buries the warnings of a long book. At level DEBUG it still does."""
    framework = logging.getLogger("ocrd.processor.base")

    def is_wanted(record: logging.LogRecord) -> bool:
        return framework.isEnabledFor(logging.DEBUG) or not str(record.msg).startswith("preparing page ")

    framework.addFilter(is_wanted)
    try:
        yield
    finally:
        framework.removeFilter(is_wanted)
