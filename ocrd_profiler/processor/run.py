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
from ..book.summary import summary_lines, witness_lines
from ..errors import ProfilerError
from ..formats.profile_json import profile_bytes
from ..pipeline import Job
from .book import BookReader
from .coverage import covered_pages, pages_without_ocr, warn_if_premature
from .failures import check_failure_rate, pass_over
from .groups import MetsFile, lack_of_files, page_files, text_files
from .outputs import Output, OutputGroup, is_overwriting
from .roles import read_roles

_NO_REPORT = b"<!doctype html><title>No report</title><p>A later run has replaced the results that this report showed."
_NO_READER = (2).to_bytes(8, "little") + b"{}"  # a safetensors file with nothing in it

log = logging.getLogger("ocrd.profiler")


class Run:
    """Call `profile`, then `annotate` for each of `to_annotate`, then `publish`."""

    def __init__(self, processor: Processor, job: Job) -> None:
        self._processor, self._job = processor, job
        workspace, selection = processor.workspace, processor.page_id or None
        self._roles = read_roles(processor)
        job.check_witnesses(list(self._roles.witnesses))
        self._group = self._roles.ocr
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
        self._reader = BookReader(workspace, index if index >= 0 else None, bool(job.settings.read_scans))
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
        truths = self._text_files(self._roles.truth, "ground truth") if self._roles.truth else {}
        witnesses = {name: self._witness_files(group) for name, group in self._roles.witnesses.items()}
        self._reader.read(self._files, truths)
        check_failure_rate(self.failures, self._needed)
        for name, files in witnesses.items():
            self._reader.read_witness(name, files)
        problems = self._reader.problems
        if self._job.profile:
            warn_if_premature(self._job.profile, self._group, self._selected)
        else:
            problems = pages_without_ocr(self._processor.workspace, self._group, self._files) + problems
        self._book = self._job.run(
            self._reader.pages, problems, whole_book=self._is_whole, witnesses=self._reader.witnesses
        )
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
        for line in (*summary_lines(profile), *witness_lines(self._book.pages, self._reader.witnesses)):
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
        # The report shows the pages, while the reader belongs to the profile and stays as long as that does.
        outdated = {outputs.report: _NO_REPORT} if overviews or replaces_pages else {}
        outdated |= {outputs.reader: _NO_READER} if overviews else {}
        for output, stand_in in outdated.items():
            if output not in overviews and outputs.is_listed(output):
                if is_remote:
                    outputs.write(output, stand_in)
                (fresh if is_remote else stale).append(output)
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

    def _text_files(self, group: str, kind: str) -> Mapping[str, MetsFile]:
        workspace = self._processor.workspace
        files = text_files(workspace, group, None if self._is_whole else self._processor.page_id, kind)
        if self._is_whole and not files:
            raise lack_of_files(workspace, group, "text")
        return files

    def _witness_files(self, group: str) -> Mapping[str, MetsFile]:
        if group in self._processor.workspace.mets.file_groups:
            return self._text_files(group, "witness")
        cause = "this witness is left out, since it has no files so far"
        log.warning("group %s: %s", group, cause)
        self._reader.problems.append(Problem(group, cause))
        return {}

    def _copy_input(self, file: MetsFile) -> bool:
        with suppress(ProfilerError):
            self.outputs.write(self.outputs.page(file), self._reader.path(file).read_bytes())
            log.warning("page %s: the output is a copy of the input", file.pageId)
            return True
        return False

    def _write_overviews(self, book: ProfiledBook) -> list[Output]:
        """The reader comes before the profile, so that a job which finds the one finds the other."""
        learnt = [self.outputs.profile]
        self.outputs.write(self.outputs.profile, profile_bytes(book.profile))
        if book.profile.reader is not None:
            self.outputs.write(self.outputs.reader, book.profile.reader)
            learnt.insert(0, self.outputs.reader)
        if self._learn_only or not self._processor.parameter["report"]:
            return learnt
        workspace = self._processor.workspace
        title = f"{workspace.mets.unique_identifier or Path(workspace.directory).name}: {self._group}"
        folder, mets = Path(self._processor.output_file_grp), Path(workspace.mets_target)
        report = self._job.report(
            book, title, input_group=self._group, images=self._reader.scans, folder=folder, mets=mets
        )
        self.outputs.write(self.outputs.report, report.encode())
        return [*learnt, self.outputs.report]
