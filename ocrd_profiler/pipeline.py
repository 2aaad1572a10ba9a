"""One book from its files to its result, as the processor, `profile-ocr run` and `batch` all do it."""

import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import api
from .align.corrections import Corrections, attach_corrections, read_corrections
from .align.witness import check_names
from .book.profile import Problem, Profile, ProfiledBook
from .book.tokens import Page, Token
from .errors import ProfilerError
from .formats.profile_json import load_profile
from .formats.reader_file import reader_path
from .io.changes import with_changed_words
from .io.files import METS, BookFiles
from .io.folder import OutputFolder
from .io.loader import LoadedBook, LoadOptions, load_book
from .io.names import name_witnesses
from .io.record import RECORD
from .language.registry import files_of, resolve_language, split_languages
from .model.packless.trees import trees_beside
from .options import JobOptions
from .outputs import EXPORT_OVERVIEWS, OVERVIEWS, RunResult
from .recognise.choice import import_engine
from .report.rerun import Rerun
from .settings import Settings

_FEW_WORDS = "vnd der Tnurm eſt in vrbe"  # with an error and old spellings, so that every stage has work

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Job:
    """The user's options, with the files that they name loaded. One job may serve many books."""

    options: JobOptions
    settings: Settings
    """The options' settings, with the spellings that the corrections confirm."""
    corrections: Corrections | None = None
    profile: Profile | None = None
    """A saved profile to apply, with no learning."""
    start: Profile | None = None
    """A saved profile to start learning from."""

    @property
    def method(self) -> str:
        return self.profile.method if self.profile else self.settings.method

    def load(self, files: BookFiles) -> LoadedBook:
        read_scans = self.settings.read_scans if self.method == "full" else False
        # Even without scans, since an earlier run's candidate on an empty line must be taken back.
        options = LoadOptions(self.options.ground_truth_index, read_scans, empty_lines=True)
        return load_book(files, replace(options, read_blocks=bool(self.options.export)))

    def run(self, book: LoadedBook, folder: Path, *, whole_book: bool, rerun: Rerun | None = None) -> RunResult:
        """Profile the book, for output in `folder`.

        Without `whole_book`, a correction that may belong to another page is no problem.
        """
        if "pdf" in self.options.export and not book.scans:
            raise ProfilerError(
                f"{book.files.title}: the export pdf needs the scans, but none were found; try --images"
            )
        pages: Sequence[Page] = book.pages
        unused: tuple[Problem, ...] = ()
        if self.corrections is not None:
            pages, unused = attach_corrections(pages, self.corrections, whole_book=whole_book)
            for problem in unused:
                log.warning("%s: %s", problem.where, problem.cause)
        profiled = self.judge(pages, {name: heard for name, heard in book.witnesses.items() if heard})
        unchanged = replace(profiled, profile=replace(profiled.profile, changed_words=0))
        profiled = unchanged if self.options.learn_only else with_changed_words(profiled)
        spellings = self.corrections.patterns if self.corrections else ()
        result = RunResult(self.options, book, profiled, spellings, folder, rerun)
        return result.with_problems((*book.unread, *book.problems, *unused))

    def judge(self, pages: Sequence[Page], witnesses: api.Witnesses) -> ProfiledBook:
        # The model gives right words their modern forms only for a search. The writers go by the options' settings.
        settings = replace(self.settings, alternatives="search") if "modern" in self.options.export else self.settings
        if self.profile is None:
            return api.profile_book(pages, settings, self.start, witnesses)
        return api.apply_profile(pages, self.profile, settings, witnesses)

    def check_witnesses(self, names: Sequence[str]) -> None:
        """Fail before any page is read, if `run` would refuse witnesses of these names."""
        check_names(names)
        if names:
            api.check_hears_witnesses(self.method)

    def output_folder(self, files: BookFiles, path: Path, subject: str = "") -> OutputFolder:
        """Fail before any page is read, if the output would replace an input or a file that is not ours."""
        unwanted = [overview for name, overview in EXPORT_OVERVIEWS.items() if name not in self.options.export]
        names, overviews = [file.name for file in files.ocr], [one.name for one in OVERVIEWS if one not in unwanted]
        overviews += [METS] if files.mets else []
        for name in set(names) & {*overviews, RECORD}:
            raise ProfilerError(f"{name}: the output has a file of this name already; rename the input")
        options = self.options
        given = (options.corrections, options.profile, options.start_profile, files.mets.path if files.mets else None)
        saved = ((options.profile, self.profile), (options.start_profile, self.start))
        readers = (reader_path(file) for file, profile in saved if file and profile and profile.reader)
        inputs = (*files.paths(), *filter(None, given), *readers, *named_files(self.settings))
        return OutputFolder(path, [*names, *overviews], inputs, subject)

    def warm_up(self) -> None:
        """Load what the first book would, so that processes which are forked after this share it."""
        job = replace(self, settings=replace(self.settings, threads=1, read_scans=False), corrections=None)
        job = replace(job, options=replace(job.options, export=()))
        book = LoadedBook(BookFiles("", ()), LoadOptions(), [Page("1", tuple(map(Token, _FEW_WORDS.split())))])
        list(job.run(book, Path(), whole_book=True).overviews())
        if self.settings.read_scans is not False and self.method == "full":
            import_engine(adapts=self.settings.read_scans is True)


def load_job(options: JobOptions) -> Job:
    """Read and check every file that the options name, so that a bad one fails before any page is read."""
    if options.profile and options.start_profile:
        raise ProfilerError("a profile to apply and a profile to start from exclude each other; give one")
    if options.export and options.learn_only:
        raise ProfilerError("learn_only and export exclude each other: learn_only writes nothing but the profile")
    settings, corrections = options.settings, read_corrections(options.corrections) if options.corrections else None
    if corrections is not None:
        settings = replace(settings, extra_patterns=(*settings.extra_patterns, *corrections.patterns))
    api.check_settings(settings)
    if options.ocr:
        from .formats.imported.tesseract import check_model  # Pillow takes a while to import

        check_model(options.ocr)
    job = Job(options, settings, corrections, _checked(options.profile), _checked(options.start_profile))
    job.check_witnesses(list(name_witnesses(options.witnesses)))
    return job


def _checked(path: Path | None) -> Profile | None:
    if path is None:
        return None
    profile = load_profile(path)
    try:
        api.check_profile(profile)
    except ProfilerError as error:
        raise ProfilerError(f"{path}: {error}") from None
    return profile


def named_files(settings: Settings) -> list[Path]:
    """The packs that the settings stand for, wherever they are installed, and the lexica, patterns and weights."""
    packs = [path for name in split_languages(settings.language) for path in resolve_language(name)]
    parts = (file for pack in packs for file in files_of(pack))
    others = (Path(value) for value in vars(settings).values() if isinstance(value, str))
    trees = [trees_beside(Path(settings.weights))] if settings.weights else []
    return list(dict.fromkeys(filter(os.path.isfile, (*packs, *parts, *others, *trees))))
