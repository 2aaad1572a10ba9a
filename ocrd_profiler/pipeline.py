"""The main job between reading and writing, as the processor, `profile-ocr run` and `batch` all do it."""

import logging
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

from . import api
from .align.corrections import Corrections, attach_corrections, read_corrections
from .align.ground_truth import attach_ground_truth
from .align.witness import check_names
from .book.profile import Problem, Profile, ProfiledBook
from .book.tokens import Page, Token
from .errors import ProfilerError
from .formats.profile_json import load_profile
from .language.registry import resolve_language, split_languages
from .settings import Settings

_FEW_WORDS = "vnd der Tnurm eſt in vrbe"  # with an error and old spellings, so that every stage has work

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Job:
    settings: Settings
    corrections: Corrections | None = None
    profile: Profile | None = None
    """A saved profile to apply, with no learning."""
    start: Profile | None = None
    """A saved profile to start learning from."""

    def run(
        self,
        pages: Sequence[Page],
        problems: Sequence[Problem] = (),
        *,
        whole_book: bool = True,
        witnesses: api.Witnesses | None = None,
    ) -> ProfiledBook:
        """Profile the pages. The profile lists `problems`, and the corrections that found no word.

        Without `whole_book`, a correction that may belong to another page is no problem.
        """
        witnesses = {name: own for name, own in (witnesses or {}).items() if own}
        unused: tuple[Problem, ...] = ()
        if self.corrections is not None:
            pages, unused = attach_corrections(pages, self.corrections, whole_book=whole_book)
            for problem in unused:
                log.warning("%s: %s", problem.where, problem.cause)
        if self.profile is None:
            book = api.profile_book(pages, self.settings, self.start, witnesses)
        else:
            book = api.apply_profile(pages, self.profile, self.settings, witnesses)
        return api.with_problems(book, (*problems, *unused))

    def check_witnesses(self, names: Sequence[str]) -> None:
        """Fail before any page is read, if `run` would refuse witnesses of these names."""
        check_names(names)
        if names:
            api.check_hears_witnesses(self.profile.method if self.profile else self.settings.method)

    def warm_up(self) -> None:
        """Load what the first book would, so that processes which are forked after this share it."""
        job = replace(self, settings=replace(self.settings, threads=1, read_scans=False), corrections=None)
        job.report(job.run([Page("1", tuple(map(Token, _FEW_WORDS.split())))]), "")
        if self.settings.read_scans:
            # PyTorch takes seconds to import. It starts no thread before it computes, so a fork is still safe.
            import_module(".recognise.reader", __package__)

    def report(
        self,
        book: ProfiledBook,
        title: str,
        *,
        input_group: str = "OCR",
        images: Mapping[str, Path | None] | None = None,
        folder: Path | None = None,
        mets: Path | None = None,
    ) -> str:
        """`render_report`'s page, whose next export keeps the spellings that the corrections confirm."""
        from .report.html import render_report

        spellings = self.corrections.patterns if self.corrections else ()
        return render_report(
            book, title, spellings=spellings, input_group=input_group, images=images, folder=folder, mets=mets
        )


def load_job(
    settings: Settings, *, corrections: Path | None = None, profile: Path | None = None, start: Path | None = None
) -> Job:
    """Read and check every file that the settings name, so that a bad one fails before any page is read."""
    if profile and start:
        raise ProfilerError("a profile to apply and a profile to start from exclude each other; give one")
    decisions = read_corrections(corrections) if corrections else None
    if decisions is not None:
        settings = replace(settings, extra_patterns=(*settings.extra_patterns, *decisions.patterns))
    api.check_settings(settings)
    return Job(settings, decisions, _checked(profile) if profile else None, _checked(start) if start else None)


def _checked(path: Path) -> Profile:
    profile = load_profile(path)
    try:
        api.check_profile(profile)
    except ProfilerError as error:
        raise ProfilerError(f"{path}: {error}") from None
    return profile


def named_files(settings: Settings) -> list[Path]:
    """The packs that the settings stand for, wherever they are installed, and the lexica, patterns and weights."""
    packs = [path for name in split_languages(settings.language) for path in resolve_language(name)]
    contexts = (pack.with_suffix(".context") for pack in packs)
    others = (Path(value) for value in vars(settings).values() if isinstance(value, str))
    return list(dict.fromkeys(filter(os.path.isfile, (*packs, *contexts, *others))))


def with_ground_truth(page: Page, truth: Page, *, same_lines: bool = False) -> tuple[Page, tuple[Problem, ...]]:
    """The page with its feedback, or as it was and with the reason, which is logged.

    `same_lines` is for `PageDocument.ground_truth`, whose tokens name the OCR's lines that they belong to.
    """
    lines = {token.line for token in (truth if same_lines else page).tokens}
    places = [place for place, token in enumerate(page.tokens) if token.line in lines]
    try:
        covered = attach_ground_truth(Page(page.id, tuple(page.tokens[place] for place in places)), truth)
    except ProfilerError as error:
        log.warning("%s; it is left out", error)
        return page, (Problem(page.id, str(error)),)
    tokens = list(page.tokens)
    for place, token in zip(places, covered.tokens, strict=True):
        tokens[place] = token
    return replace(page, tokens=tuple(tokens)), ()
