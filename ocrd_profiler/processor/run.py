"""One run on one workspace: all the state that must not outlive it."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ocrd import Processor
from ocrd_utils import VERSION as OCRD_VERSION
from ocrd_utils import config

from ..book.profile import Problem, ProfiledBook
from ..book.profile_json import dump_profile
from ..book.summary import summary_lines
from ..errors import ProfilerError
from ..job import Job
from .book import BookReader
from .failures import check_failure_rate
from .groups import MetsFile, page_files, require_page_files
from .outputs import Output, OutputGroup

log = logging.getLogger("ocrd.profiler")


class Run:
    """Call `profile`, then `annotate` for each of `to_annotate`, then `publish`."""

    def __init__(self, processor: Processor, job: Job) -> None:
        self._processor, self._job = processor, job
        workspace, selection = processor.workspace, processor.page_id or None
        self._group = processor.input_file_grp.split(",")[0]
        self._selected = require_page_files(workspace, self._group, selection)
        # Learning reads the whole book whatever is selected. A saved profile needs only the selection.
        self._is_whole = not (job.profile and selection) or len(self._selected) == len(workspace.mets.physical_pages)
        self._files = page_files(workspace, self._group) if selection and not job.profile else self._selected
        index = int(processor.parameter["ground_truth_index"])
        self._reader = BookReader(workspace, index if index >= 0 else None)
        self.outputs = OutputGroup(workspace, processor.output_file_grp, selection)
        pages = () if processor.parameter["learn_only"] else self._selected
        self._wanted = {page: self._files[page] for page in pages if self.outputs.wants(page)}
        self.failures: list[Problem] = self._reader.failures

    @property
    def is_done(self) -> bool:
        """Whether all output exists already, and is to be kept."""
        if self._wanted or config.OCRD_EXISTING_OUTPUT == "OVERWRITE":
            return False
        return not self._is_whole or self.outputs.is_listed(self.outputs.profile)

    @property
    def to_annotate(self) -> list[MetsFile]:
        failed = {failure.where for failure in self.failures}
        return [file for page, file in self._wanted.items() if page not in failed]

    def profile(self) -> None:
        if len(self._files) > len(self._selected):
            log.info("learning from all %d pages; to spare each job that, use learn_only and profile", len(self._files))
        self._reader.read(self._files, self._ground_truth_files())
        check_failure_rate(self.failures, self._selected)
        self._book = self._job.run(self._reader.pages, self._reader.problems, whole_book=self._is_whole)
        self._verdicts = dict(zip((page.id for page in self._book.pages), self._book.verdicts, strict=True))

    def annotate(self, file: MetsFile) -> None:
        processor, output = self._processor, self.outputs.page(file)
        document = self._reader.document(file)
        document.annotate(self._verdicts[file.pageId], self._job.settings.threshold)
        document.set_id(output.id)
        versions = {processor.executable: processor.version, "ocrd/core": OCRD_VERSION}
        document.add_processing_step(processor.executable, processor.parameter, versions)
        self.outputs.write(output, document.to_bytes())

    def publish(self) -> None:
        check_failure_rate(self.failures, self._selected)
        profile = replace(self._book.profile, problems=(*self.failures, *self._book.profile.problems))
        fresh = [self.outputs.page(file) for file in self.to_annotate]
        stale: list[Output] = []
        for failure in self.failures:
            # Where the output replaces the input, a failed page stays as it is.
            if failure.where in self._wanted and self._group != self._processor.output_file_grp:
                file = self._wanted[failure.where]
                (fresh if self._copy_input(file) else stale).append(self.outputs.page(file))
        if self._is_whole:
            written = self._write_overviews(replace(self._book, profile=profile))
            fresh += written
            stale += [] if self.outputs.report in written else [self.outputs.report]
        self.outputs.publish(fresh)
        for output in stale:
            self.outputs.withdraw(output)
        for line in summary_lines(profile):
            log.info("%s", line)

    def _ground_truth_files(self) -> Mapping[str, MetsFile]:
        workspace, groups = self._processor.workspace, self._processor.input_file_grp.split(",")
        if len(groups) == 1:
            return {}
        if self._is_whole:
            return require_page_files(workspace, groups[1])
        return page_files(workspace, groups[1], self._processor.page_id)

    def _copy_input(self, file: MetsFile) -> bool:
        """Stand the input in for a failed page, if asked to or if an old result can't be removed."""
        is_stuck = self._processor.workspace.is_remote and self.outputs.has_page(file.pageId)
        if config.OCRD_MISSING_OUTPUT == "COPY" or is_stuck:
            with suppress(ProfilerError):
                self.outputs.write(self.outputs.page(file), self._reader.path(file).read_bytes())
                log.warning("page %s: the output is a copy of the input", file.pageId)
                return True
        return False

    def _write_overviews(self, book: ProfiledBook) -> list[Output]:
        self.outputs.write(self.outputs.profile, dump_profile(book.profile).encode())
        if self._processor.parameter["learn_only"] or not self._processor.parameter["report"]:
            return [self.outputs.profile]
        workspace = self._processor.workspace
        title = f"{workspace.mets.unique_identifier or Path(workspace.directory).name}: {self._group}"
        report = self._job.report(book, title, input_group=self._group)
        self.outputs.write(self.outputs.report, report.encode())
        return [self.outputs.profile, self.outputs.report]
