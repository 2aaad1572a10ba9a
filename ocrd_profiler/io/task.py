"""What the user wants done with a book, and the files that come of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..book.profile import ProfiledBook
from ..errors import ProfilerError
from ..formats.files import correct_across_files
from ..formats.page.document import PageDocument
from ..formats.plain import PlainDocument
from ..formats.profile_json import profile_bytes
from ..formats.reader_file import READER, reader_path
from ..pipeline import Job, load_job, named_files
from ..report.table import suspects_table
from ..settings import Settings
from .folder import OutputFolder
from .reading import Book
from .record import RECORD
from .scans import find_scans, image_names
from .source import PROFILE, REPORT, SUSPECTS, Source
from .witnesses import name_witnesses


@dataclass(frozen=True)
class Task:
    settings: Settings
    ground_truth: tuple[Path, ...] = ()
    ground_truth_index: int | None = None
    witnesses: tuple[Path, ...] = ()
    images: Path | None = None
    corrections: Path | None = None
    profile: Path | None = None
    start_profile: Path | None = None
    learn_only: bool = False
    report: bool = True
    parameters: Mapping[str, str] = field(default_factory=dict)
    """With `version`, what a PAGE file's metadata says of the run."""
    version: str = ""

    def load_job(self) -> Job:
        job = load_job(self.settings, corrections=self.corrections, profile=self.profile, start=self.start_profile)
        job.check_witnesses(list(name_witnesses(self.witnesses)))
        return job

    def output_folder(self, job: Job, source: Source, path: Path, subject: str = "") -> OutputFolder:
        names = [file.name for file in source.files]
        for name in set(names) & {PROFILE, READER, REPORT, SUSPECTS, RECORD}:
            raise ProfilerError(f"{name}: the output has a file of this name already; rename the input")
        given = filter(None, (self.corrections, self.profile, self.start_profile, source.mets))
        saved = ((self.profile, job.profile), (self.start_profile, job.start))
        readers = (reader_path(file) for file, profile in saved if file and profile and profile.reader)
        inputs = (*source.paths(), *given, *readers, *named_files(self.settings))
        return OutputFolder(path, [*names, PROFILE, READER, REPORT, SUSPECTS], inputs, subject)

    @property
    def has_report(self) -> bool:
        return self.report and not self.learn_only

    def outputs(self, job: Job, book: Book, profiled: ProfiledBook, folder: Path) -> Iterator[tuple[Path, bytes]]:
        """Each file's name and content. The profile comes last, so a new one vouches for the files beside it."""
        if not self.learn_only:
            yield SUSPECTS, suspects_table(profiled).encode()
            if self.report:
                yield REPORT, _report(job, book, profiled, folder).encode()
            yield from self._annotated(job, book, profiled)
        if profiled.profile.reader is not None:
            yield READER, profiled.profile.reader
        yield PROFILE, profile_bytes(profiled.profile)

    def _annotated(self, job: Job, book: Book, profiled: ProfiledBook) -> Iterator[tuple[Path, bytes]]:
        correct_across_files(book.documents.values(), profiled.verdicts, job.settings.threshold)
        verdicts = iter(profiled.verdicts)
        for file, document in book.documents.items():
            own = [next(verdicts) for _ in document.pages]
            if isinstance(document, PageDocument):
                document.add_processing_step("profile-ocr", self.parameters, {"profile-ocr": self.version})
            # Plain text holds nothing but corrections.
            if not isinstance(document, PlainDocument) or job.settings.correct or job.corrections is not None:
                yield file.name, document.annotated(own, job.settings.threshold)


def _report(job: Job, book: Book, profiled: ProfiledBook, folder: Path) -> str:
    source = book.source
    # With a group, the report advises the processor for the next run, and that reads only PAGE.
    group = source.group if all(isinstance(document, PageDocument) for document in book.documents.values()) else ""
    images = find_scans(source, image_names(book.documents))
    return job.report(profiled, source.title, input_group=group, images=images, folder=folder, mets=source.mets)
