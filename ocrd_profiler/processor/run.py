"""One run on one workspace: all the state that must not outlive it."""

import logging
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ocrd import Processor
from ocrd_utils import config

from ..book.profile import Problem
from ..errors import ProfilerError
from ..fetch.listed_scans import unread_scans
from ..formats.mets import MetsFile
from ..io.changes import HEADER, changes_table, merged_table
from ..io.files import PROFILE, BookFiles
from ..io.publish import locked
from ..io.workspace import lack_of_text, mets_book, text_files
from ..outputs import CHANGES_OVERVIEW, EXPORT_OVERVIEWS, OVERVIEWS, PROFILE_OVERVIEW
from ..pipeline import Job
from ..report.rerun import rerun_of_group
from ..review.stored import with_review
from .coverage import covered_pages, pages_without_ocr, warn_if_premature
from .failures import check_failure_rate, page_failed, pass_over
from .groups import WorkspaceFiles
from .output_group import GroupEntry, OutputGroup, is_overwriting
from .roles import read_roles

log = logging.getLogger("ocrd.profiler")


class WorkspaceRun:
    """Call `profile`, then `annotate` for each of `to_annotate`, then `publish`."""

    def __init__(self, processor: Processor, job: Job) -> None:
        self._processor, self._workspace, self._job = processor, processor.workspace, job
        self._roles, self._selection = read_roles(processor), processor.page_id or None
        job.check_witnesses(list(self._roles.witnesses))
        self.group, self._output_group = self._roles.ocr, processor.output_file_grp
        self._files = WorkspaceFiles(self._workspace)
        self._selected = self._files.text(self.group, self._selection)
        if not self._selected:
            if not (self._selection and self._files.text(self.group)):
                raise ProfilerError(lack_of_text(self._files.listed(self.group), self.group))
            pass_over(self.group, self._selection)
        # Learning reads the whole book whatever is selected. A saved profile needs only the selection.
        learn_only = job.options.learn_only
        learns = not job.profile and bool(self._selected or learn_only)
        self._is_whole = learns or not self._selection or len(self._selected) == len(self._files.pages)
        self._ocr = self._files.text(self.group) if self._selection and learns else self._selected
        self._needed = self._ocr if learn_only else self._selected
        self.output = OutputGroup(self._workspace, self._files, self._output_group, self._selection)
        if (given := job.options.corrections) and given in {self.output.folder / kind.name for kind in OVERVIEWS}:
            raise ProfilerError(f"{given}: an input, which the output would replace; save it under another name")
        self._wanted = [] if learn_only else list(filter(self.output.wants, self._selected))
        self.failures: list[Problem] = []
        """The pages that could not be read or written."""

    @property
    def has_input(self) -> bool:
        return bool(self._ocr)

    @property
    def is_done(self) -> bool:
        """Whether all output exists already, and is to be kept. A profile that lacks pages is no longer the book's."""
        if self._wanted or is_overwriting():
            return False
        exports = (self.output.overview(EXPORT_OVERVIEWS[name]) for name in self._job.options.export)
        if self._is_whole and not all(map(self.output.is_listed, exports)):
            # Made now, an export might differ from the pages that are kept.
            log.warning("group %s lacks an export; --overwrite makes it anew with the pages", self._output_group)
        has_profile = self.output.is_listed(self.output.overview(PROFILE_OVERVIEW))
        return not self._is_whole or (has_profile and covered_pages(self.output.folder / PROFILE) >= self._ocr.keys())

    @property
    def to_annotate(self) -> list[MetsFile]:
        done = self._page_files.keys() - {failure.where for failure in self.failures}
        return [self._ocr[page] for page in self._wanted if page in done]

    def profile(self) -> None:
        if len(self._ocr) > len(self._selected):
            log.info("learning from all %d pages; to spare each job that, use learn_only and profile", len(self._ocr))
        book = self._job.load(self._book_files())
        for problem in book.unread:
            is_missing = not self._ocr[problem.where].path.exists()
            self.failures.append(page_failed(problem.where, ProfilerError(problem.cause), is_missing))
        check_failure_rate(self.failures, self._needed)
        if self._job.profile:
            warn_if_premature(self._job.profile, self.group, self._selected)
        else:
            book.problems[:0] = pages_without_ocr(self._files.pages, self.group, self._ocr)
        if self._job.settings.read_scans is None and self._job.method == "full":
            remote, text = unread_scans(book, "download them with `ocrd workspace find -G GROUP --download`")
            book.problems += remote
            if text:
                log.warning("%s", text)
        self._page_files = {file.page_id: file for file in book.places}
        rerun = rerun_of_group(self._files.mets.path, self._output_group, book.files.title)
        job = with_review(self._job, self.output.folder)
        self._result = job.run(book, Path(self._output_group), whole_book=self._is_whole, rerun=rerun)
        if self._wanted:
            self._result.prepare_pages()

    def annotate(self, page_id: str) -> None:
        entry = self._entry(page_id)
        self.output.write(entry, self._result.annotated(self._page_files[page_id], entry.id))

    def publish(self) -> None:
        check_failure_rate(self.failures, self._needed)
        result = self._result.with_problems(self.failures[len(self._result.book.unread) :])
        overviews = []
        for overview, content in result.overviews() if self._is_whole else ():
            if overview is not CHANGES_OVERVIEW:
                overviews.append(self.output.overview(overview))
                self.output.write(overviews[-1], content)
        if self._job.options.export and not self._is_whole:
            log.warning("nothing is exported, since this job has only some of the book's pages")
        changes = changes_table(result.profiled) if result.changes_text and self._wanted else ""
        with locked(self.output.folder):
            if overviews and self._is_overtaken():
                log.info("another job has learnt from more pages meanwhile; its profile is kept")
                overviews = []
            self._replace_earlier([self.output.page(file, self.group) for file in self.to_annotate], overviews, changes)
        result.log_summary()

    def withdraw(self) -> None:
        """Call this in place of all three if there is no input. What `--overwrite` is to replace goes all the same."""
        if is_overwriting() and self.output.old_pages:
            with self.output.staging.opened():
                self._replace_earlier([], [], "")

    def _book_files(self) -> BookFiles:
        """The book as far as this job reads it. A file that OCR-D assigns to no page can get no output."""
        files, roles, selection = self._files, self._roles, None if self._is_whole else self._selection
        groups, left_out = {}, []
        for group in (self.group, *roles.truths, *roles.witnesses.values()):
            listed = files.listed(group, selection)
            by_page, unassigned = text_files(replace(files.mets, groups={group: listed}), group)
            if group not in self._workspace.mets.file_groups:
                left_out.append(Problem(group, "this witness is left out, since it has no files so far"))
            elif self._is_whole and not by_page:
                raise ProfilerError(lack_of_text(listed, group))
            left_out += [Problem(file.id, f"the METS assigns {file.path} to no page") for file in unassigned]
            groups[group] = files.fetched(by_page.values())
        self._ocr |= {file.page_id: file for file in groups[self.group] if file.page_id}
        title = f"{self._workspace.mets.unique_identifier or Path(self._workspace.directory).name}: {self.group}"
        truth = "+".join(roles.truths)
        groups[truth] = list({file.page_id: file for group in roles.truths for file in groups[group]}.values())
        book = mets_book(replace(files.mets, groups=groups), self.group, title, truth, roles.witnesses)
        return replace(book, mets=files.mets, left_out=(*left_out, *book.left_out))

    def _entry(self, page_id: str) -> GroupEntry:
        return self.output.page(self._ocr[page_id], self.group)

    def _replace_earlier(self, pages: list[GroupEntry], overviews: list[GroupEntry], changes: str) -> None:
        """Publish, and leave nothing of an earlier run that would pass for this run's result."""
        output, is_remote = self.output, self._workspace.is_remote
        fresh, stale = [*pages], []
        for page in self._pages_without_result(pages):
            old = output.old_pages.get(page)
            # A METS server can't remove a file, so there the input takes its place.
            wants_copy = (config.OCRD_MISSING_OUTPUT == "COPY" and page in self._wanted) or (old and is_remote)
            if wants_copy and page in self._ocr and self._copy_input(page):
                fresh.append(self._entry(page))
            elif old:
                stale.append(old.id)
        replaces_pages = bool(stale) or any(entry.page_id in output.old_pages for entry in fresh)
        outdated = [kind for kind in OVERVIEWS if overviews or (replaces_pages and kind.shows_pages)]
        if changes or replaces_pages:
            gone = {page for page, old in output.old_pages.items() if old.id in stale}
            fresh += self._list_changes(changes, pages, gone | {entry.page_id for entry in fresh})
        else:
            outdated = [kind for kind in outdated if kind is not CHANGES_OVERVIEW]
        for overview in outdated:
            entry = output.overview(overview)
            if entry not in (*overviews, *fresh) and output.is_listed(entry):
                if is_remote:
                    output.write(entry, overview.stand_in)
                    fresh.append(entry)
                else:
                    stale.append(entry.id)
        output.publish(fresh + overviews, stale)

    def _list_changes(self, changes: str, pages: list[GroupEntry], replaced: set[str | None]) -> list[GroupEntry]:
        """Stage the table of changes. It has those of the pages that the group holds, whichever jobs wrote them."""
        entry, old = self.output.overview(CHANGES_OVERVIEW), ""
        if self.output.is_listed(entry):
            with suppress(FileNotFoundError):
                old = (self.output.folder / entry.name).read_text("utf-8", "replace")
        order = list(self._files.pages)
        table = merged_table(old, changes, set(order) - replaced, {page.page_id or "" for page in pages}, order)
        if table == HEADER and not changes:
            return []
        self.output.write(entry, table.encode())
        return [entry]

    def _pages_without_result(self, written: list[GroupEntry]) -> list[str]:
        """The pages that failed, and those whose old output is to be overwritten but that get no new one."""
        if self.group == self._output_group:  # where the output replaces the input, such a page stays as it is
            return []
        due = dict.fromkeys((*self._wanted, *(self.output.old_pages if is_overwriting() else ())))
        done = {entry.page_id for entry in written}
        return [page for page in due if page not in done]

    def _is_overtaken(self) -> bool:
        """Whether the group's profile knows pages that got their OCR while this job was learning."""
        added = self._files.text(self.group).keys() - self._ocr.keys() if self._workspace.is_remote else set()
        return bool(added and added & covered_pages(self.output.folder / PROFILE))

    def _copy_input(self, page_id: str) -> bool:
        with suppress(FileNotFoundError):
            self.output.write(self._entry(page_id), self._ocr[page_id].path.read_bytes())
            log.warning("page %s: the output is a copy of the input", page_id)
            return True
        return False
