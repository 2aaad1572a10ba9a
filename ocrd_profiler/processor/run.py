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
from .coverage import covered_pages, pages_without_ocr, warn_if_premature
from .failures import check_failure_rate, pass_over
from .groups import MetsFile, lack_of_files, page_files, truth_files
from .outputs import Output, OutputGroup, is_overwriting

_NO_REPORT = b"<!doctype html><title>No report</title><p>A later run has replaced the results that this report showed."

log = logging.getLogger("ocrd.profiler")


class Run:
    """Call `profile`, then `annotate` for each of `to_annotate`, then `publish`."""

    def __init__(self, processor: Processor, job: Job) -> None:
        self._processor, self._job = processor, job
        workspace, selection = processor.workspace, processor.page_id or None
        self._group = processor.input_file_grp.split(",")[0]
        self._learn_only = processor.parameter["learn_only"]
        self._selected = page_files(workspace, self._group, selection)
        if not self._selected:
            if not (selection and page_files(workspace, self._group)):
                raise lack_of_files(workspace, self._group, "PAGE")
            pass_over(self._group, selection)
        # Learning reads the whole book whatever is selected. A saved profile needs only the selection.
        learns = not job.profile and bool(self._selected or self._learn_only)
        self._is_whole = learns or not selection or len(self._selected) == len(workspace.mets.physical_pages)
        self._files = page_files(workspace, self._group) if selection and learns else self._selected
        self._needed = self._files if self._learn_only else self._selected
        index = int(processor.parameter["ground_truth_index"])
        self._reader = BookReader(workspace, index if index >= 0 else None)
        self.outputs = OutputGroup(workspace, processor.output_file_grp, selection)
        pages = () if self._learn_only else self._selected
        self._wanted = {page: self._files[page] for page in pages if self.outputs.wants(page)}
        self.failures: list[Problem] = self._reader.failures

    @property
    def has_input(self) -> bool:
        return bool(self._files)

    @property
    def is_done(self) -> bool:
        """Whether all output exists already, and is to be kept. A profile that lacks pages is no longer the book's."""
        if self._wanted or is_overwriting():
            return False
        profile = self.outputs.profile
        return not self._is_whole or (
            self.outputs.is_listed(profile) and covered_pages(self.outputs.path(profile)) >= self._files.keys()
        )

    @property
    def to_annotate(self) -> list[MetsFile]:
        failed = {failure.where for failure in self.failures}
        return [file for page, file in self._wanted.items() if page not in failed]

    def profile(self) -> None:
        if len(self._files) > len(self._selected):
            log.info("learning from all %d pages; to spare each job that, use learn_only and profile", len(self._files))
        self._reader.read(self._files, self._ground_truth_files())
        check_failure_rate(self.failures, self._needed)
        problems = self._reader.problems
        if self._job.profile:
            warn_if_premature(self._job.profile, self._group, self._selected)
        else:
            problems = pages_without_ocr(self._processor.workspace, self._group, self._files) + problems
        self._book = self._job.run(self._reader.pages, problems, whole_book=self._is_whole)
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
        check_failure_rate(self.failures, self._needed)
        profile = replace(self._book.profile, problems=(*self.failures, *self._book.profile.problems))
        pages = [self.outputs.page(file) for file in self.to_annotate]
        overviews = self._write_overviews(replace(self._book, profile=profile)) if self._is_whole else []
        with self.outputs.locked():
            if overviews and self._is_overtaken():
                log.info("another job has learnt from more pages meanwhile; its profile is kept")
                overviews = []
            self._replace_earlier(pages, overviews)
        for line in summary_lines(profile):
            log.info("%s", line)

    def withdraw(self) -> None:
        """In place of all three, for pages without input: what `--overwrite` is to replace goes all the same."""
        if is_overwriting() and self.outputs.old_pages:
            with self.outputs.staging():
                self._replace_earlier([], [])

    def _replace_earlier(self, pages: list[Output], overviews: list[Output]) -> None:
        """Publish, and leave nothing of an earlier run that would pass for this run's result."""
        outputs, is_remote = self.outputs, self._processor.workspace.is_remote
        fresh, stale = [*pages], []
        for page in self._pages_without_result():
            old = outputs.old_pages.get(page)
            # A METS server can't remove a file, so there the input takes its place.
            wants_copy = (config.OCRD_MISSING_OUTPUT == "COPY" and page in self._wanted) or (old and is_remote)
            if wants_copy and page in self._files and self._copy_input(self._files[page]):
                fresh.append(outputs.page(self._files[page]))
            elif old:
                stale.append(outputs.page(old))
        replaces_pages = any(output.page_id in outputs.old_pages for output in (*fresh, *stale))
        if (overviews or replaces_pages) and outputs.report not in overviews and outputs.is_listed(outputs.report):
            if is_remote:
                outputs.write(outputs.report, _NO_REPORT)
            (fresh if is_remote else stale).append(outputs.report)
        outputs.publish(fresh + overviews, stale)

    def _pages_without_result(self) -> list[str]:
        """Those that failed, and those whose old output is to be overwritten but that get no new one."""
        # Where the output replaces the input, such a page stays as it is.
        if self._group == self._processor.output_file_grp:
            return []
        due = [*self._wanted, *(self.outputs.old_pages if is_overwriting() else ())]
        done = {file.pageId for file in self.to_annotate}
        return [page for page in dict.fromkeys(due) if page not in done]

    def _is_overtaken(self) -> bool:
        """Whether the group's profile knows pages that got their OCR while this job was learning."""
        workspace = self._processor.workspace
        added = page_files(workspace, self._group).keys() - self._files.keys() if workspace.is_remote else set()
        return bool(added and added & covered_pages(self.outputs.path(self.outputs.profile)))

    def _ground_truth_files(self) -> Mapping[str, MetsFile]:
        workspace, groups = self._processor.workspace, self._processor.input_file_grp.split(",")
        if len(groups) == 1:
            return {}
        files = truth_files(workspace, groups[1], None if self._is_whole else self._processor.page_id)
        if self._is_whole and not files:
            raise lack_of_files(workspace, groups[1], "text")
        return files

    def _copy_input(self, file: MetsFile) -> bool:
        with suppress(ProfilerError):
            self.outputs.write(self.outputs.page(file), self._reader.path(file).read_bytes())
            log.warning("page %s: the output is a copy of the input", file.pageId)
            return True
        return False

    def _write_overviews(self, book: ProfiledBook) -> list[Output]:
        self.outputs.write(self.outputs.profile, dump_profile(book.profile).encode())
        if self._learn_only or not self._processor.parameter["report"]:
            return [self.outputs.profile]
        workspace = self._processor.workspace
        title = f"{workspace.mets.unique_identifier or Path(workspace.directory).name}: {self._group}"
        folder, mets = Path(self._processor.output_file_grp), Path(workspace.mets_target)
        report = self._job.report(
            book, title, input_group=self._group, images=self._reader.scans, folder=folder, mets=mets
        )
        self.outputs.write(self.outputs.report, report.encode())
        return [self.outputs.profile, self.outputs.report]
