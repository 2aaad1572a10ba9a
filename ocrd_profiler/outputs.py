"""What a run writes: an annotated copy of each file, and the files about the whole book in `OVERVIEWS`."""

import gzip
import json
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from .book.interpretation import Pattern
from .book.profile import Problem, ProfiledBook
from .book.summary import scan_warnings, summary_lines, witness_lines
from .book.verdict import PageVerdicts
from .exports.edition import Edition
from .exports.tei import ProcessingStep
from .formats.files import correct_across_files
from .formats.mets_copy import mets_copy
from .formats.page.document import PageDocument
from .formats.plain import PlainDocument
from .formats.profile_json import profile_bytes
from .formats.reader_file import READER
from .io.changes import changes_table
from .io.files import CHANGES, EXPORT_STEM, METS, PROFILE, REPORT, SUSPECTS, PageFile
from .io.loader import LoadedBook
from .io.publish import Content
from .options import JobOptions
from .report.rerun import Rerun
from .report.table import suspects_table
from .tool import VERSION

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class RunResult:
    options: JobOptions
    book: LoadedBook
    profiled: ProfiledBook
    spellings: Sequence[Pattern]
    """The patterns that the corrections confirm. The report's next export keeps them."""
    folder: Path
    """Where the output will lie."""
    rerun: Rerun | None = None

    def with_problems(self, problems: Sequence[Problem]) -> "RunResult":
        profile = replace(self.profiled.profile, problems=(*problems, *self.profiled.profile.problems))
        return replace(self, profiled=replace(self.profiled, profile=profile))

    @property
    def changes_text(self) -> bool:
        """Whether the run was allowed to change the text, even if it found nothing to change."""
        return bool(self.options.settings.correct or self.options.corrections or self.profiled.profile.changed_words)

    @cached_property
    def edition(self) -> Edition:
        return Edition(self.book, self.profiled, self.options.settings)

    def log_summary(self) -> None:
        profile = self.profiled.profile
        for line in (*summary_lines(profile), *witness_lines(self.profiled.pages, self.book.witnesses)):
            log.info("%s", line)
        for line in scan_warnings(profile):
            log.warning("%s", line)

    def prepare_pages(self) -> None:
        """Let corrections reach the other half of a word that runs on into the next file. Call it first."""
        verdicts = [page for file in self.book.documents for page in self._verdicts(file)]
        settings = self.options.settings
        correct_across_files(self.book.documents.values(), verdicts, settings.threshold, settings.alternatives)

    def annotated(self, file: PageFile, file_id: str = "") -> bytes:
        """The content of a file's copy. `file_id` is the copy's ID in a METS."""
        document, options = self.book.take_document(file), self.options
        parameters: Mapping[str, object] = options.changed_parameters
        if isinstance(document, PageDocument):
            parameters = options.parameters  # OCR-D's processors record them all
            if file_id:
                document.set_id(file_id)
        document.add_processing_step(options.program, parameters, options.versions)
        content = document.annotated(self._verdicts(file), options.settings.threshold, options.settings.alternatives)
        return gzip.compress(content, mtime=0) if file.path.suffix.lower() == ".gz" else content

    def overviews(self) -> Iterator[tuple["Overview", Content]]:
        for overview in OVERVIEWS:
            wanted = not (overview.shows_pages and self.options.learn_only)
            if wanted and (content := overview.content(self)) is not None:
                yield overview, content

    def folder_files(self) -> Iterator[tuple[Path, Content]]:
        """The name and content of each file in an output folder."""
        if not self.options.learn_only:
            self.prepare_pages()
            # Plain text has no place for anything but corrections.
            plain = {file for file, document in self.book.documents.items() if isinstance(document, PlainDocument)}
            copied = [file for file in self.book.places if self.changes_text or file not in plain]
            yield from ((file.name, self.annotated(file)) for file in copied)
            if copied and (mets := self.book.files.mets):
                yield METS, self._mets(mets.path, copied)
        yield from ((overview.name, content) for overview, content in self.overviews())

    def _mets(self, original: Path, files: Sequence[PageFile]) -> bytes:
        copies, group = {file.mets_id: file.name for file in files}, "CORRECTED" if self.changes_text else "PROFILED"
        step = {"input-file-grp": self.book.files.group, "parameter": json.dumps(self.options.changed_parameters)}
        return mets_copy(original, self.folder, copies, group, f"{self.options.program} v{VERSION}", step)

    def _verdicts(self, file: PageFile) -> list[PageVerdicts]:
        return [self.profiled.verdicts[place] for place in self.book.places[file]]


@dataclass(frozen=True)
class Overview:
    """A kind of file about the whole book."""

    name: Path
    mimetype: str
    mets_id: str
    """`{}` stands for the file group."""
    content: Callable[[RunResult], Content | None]
    """It gives None if this run has no such file."""
    stand_in: bytes
    """This replaces an outdated file behind a METS server, which can't remove one."""
    shows_pages: bool = True
    """If so, it is outdated as soon as a page is replaced, and `learn_only` does without it."""


def _report(result: RunResult) -> bytes | None:
    if not result.options.report:
        return None
    from .report.html import render_report

    files = result.book.files
    return render_report(
        result.profiled,
        files.title,
        spellings=result.spellings,
        rerun=result.rerun,
        images={page: scan.path for page, scan in result.book.scans.items()},
        folder=result.folder,
        mets=files.mets.path if files.mets else None,
    ).encode()


def _suspects(result: RunResult) -> bytes:
    return suspects_table(result.profiled).encode()


def _changes(result: RunResult) -> bytes | None:
    return changes_table(result.profiled).encode() if result.changes_text else None


def _tei(result: RunResult) -> bytes:
    options = result.options
    return result.edition.tei(result.folder, ProcessingStep(options.program, VERSION, options.changed_parameters))


def _export(name: str, suffix: str, mimetype: str, content: Callable[[RunResult], Content]) -> tuple[str, Overview]:
    def if_wanted(result: RunResult) -> Content | None:
        return content(result) if name in result.options.export else None

    mets_id = f"FULLDOWNLOAD_{'TEI' if name == 'tei' else suffix.rpartition('.')[2].upper()}_{{}}_{name}"
    return name, Overview(Path(EXPORT_STEM + suffix), mimetype, mets_id, if_wanted, b"")


_TSV = "text/tab-separated-values"
_NO_REPORT = b"<!doctype html><title>No report</title><p>A later run has replaced the results that this report showed."
_NO_READER = (2).to_bytes(8, "little") + b"{}"  # a safetensors file with nothing in it

PROFILE_OVERVIEW = Overview(
    PROFILE, "application/json", "FULLDOWNLOAD_JSON_{}", lambda run: profile_bytes(run.profiled.profile), b"", False
)
CHANGES_OVERVIEW = Overview(CHANGES, _TSV, "FULLDOWNLOAD_TSV_{}_changes", _changes, b"")
EXPORT_OVERVIEWS = dict(
    (
        _export("text", ".txt", "text/plain", lambda run: run.edition.text()),
        _export("modern", ".modern.txt", "text/plain", lambda run: run.edition.text(modern=True)),
        _export("tei", ".tei.xml", "application/tei+xml", _tei),
        _export("pdf", ".pdf", "application/pdf", lambda run: run.edition.pdf()),
    )
)
"""By the values of the parameter `export`."""
OVERVIEWS = (
    *EXPORT_OVERVIEWS.values(),
    CHANGES_OVERVIEW,
    Overview(SUSPECTS, _TSV, "FULLDOWNLOAD_TSV_{}_suspects", _suspects, b""),
    Overview(REPORT, "text/html", "FULLDOWNLOAD_HTML_{}", _report, _NO_REPORT),
    Overview(
        READER,
        "application/octet-stream",
        "FULLDOWNLOAD_SAFETENSORS_{}",
        lambda run: run.profiled.profile.reader,
        _NO_READER,
        shows_pages=False,
    ),
    PROFILE_OVERVIEW,
)
"""In the order in which they are published. The profile comes last, so a new one vouches for the files beside it."""
