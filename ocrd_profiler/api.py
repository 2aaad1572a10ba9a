"""Profile words or pages, with no METS and no files."""

import logging
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from .align.witness import attach_witnesses
from .book.profile import Problem, Profile, ProfiledBook
from .book.tokens import Page, Token
from .errors import ProfilerError
from .language.registry import AUTO, split_languages
from .language.resources import Resources, load_resources
from .model import full, paper
from .model.decide.decision import unjudged_page
from .model.decide.feedback import with_vetoes_aside
from .model.explain.estimates import ExpectedEdits, summarise
from .model.learn.rounds import sample
from .model.method import Method
from .model.parameters.weights import load_weights
from .model.prepare.language_fit import language_fits
from .model.prepare.languages import choose_packs
from .recognise.choice import adapted_scans, reads_scans, saved_scans
from .recognise.summary import with_scan_figures
from .settings import Settings

Witnesses = Mapping[str, Sequence[Page]]

_DEFAULTS = Settings()
_METHODS: Mapping[str, Method] = {"full": full, "paper": paper}

MOST_UNREAD = 0.8
"""If we can't read more of a book than this, the rest is hardly in our language either."""
ADAPTING_TOKENS = 20_000
"""A longer book adapts the reader with a sample of its pages."""

log = logging.getLogger("ocrd.profiler")


def profile_words(words: Iterable[str], settings: Settings = _DEFAULTS) -> ProfiledBook:
    """Profile the words of a running text as one page. The verdicts are in `.verdicts[0]`, one for each word."""
    if isinstance(words, str):
        raise ProfilerError("words is one string, but must be a list of words; try words.split()")
    return profile_book([Page("1", tuple(Token(word) for word in words))], settings)


def profile_book(
    pages: Sequence[Page],
    settings: Settings = _DEFAULTS,
    start: Profile | None = None,
    witnesses: Witnesses | None = None,
) -> ProfiledBook:
    """Learn a book's profile and judge its words.

    `start` is the profile of a similar book to begin from. `witnesses` has other OCR of the same pages, by name.
    """
    pages, problems = _witnessed(pages, witnesses, settings.method)
    book = _profile(list(map(with_vetoes_aside, pages)), settings, start)
    return with_problems(replace(book, pages=tuple(pages)), problems)


def apply_profile(
    pages: Sequence[Page], profile: Profile, settings: Settings = _DEFAULTS, witnesses: Witnesses | None = None
) -> ProfiledBook:
    """Judge pages by a saved profile, with its method and no learning. The estimates cover just these pages."""
    resources = load_resources(settings)
    if settings.read_scans and profile.method != "full":
        raise ProfilerError(f"read_scans needs a profile of method full, not {profile.method}")
    if not profile.language_fits:
        return _unjudged(pages, profile.method, resources, settings)
    pages, problems = _witnessed(pages, witnesses, profile.method)
    scans = None
    if profile.method == "full" and reads_scans(pages, settings.read_scans):
        scans = saved_scans(profile, resources.threads)
    modelled = list(map(with_vetoes_aside, pages))
    book = _METHODS[profile.method].apply(modelled, profile, resources, settings, scans.frames if scans else None)
    return with_problems(with_scan_figures(replace(book, pages=tuple(pages)), scans, profile.reader), problems)


def _witnessed(pages: Sequence[Page], witnesses: Witnesses | None, method: str) -> tuple[Sequence[Page], list[Problem]]:
    if not witnesses:
        return pages, []
    check_hears_witnesses(method)
    pages, problems = attach_witnesses(pages, witnesses)
    for problem in problems:
        log.warning("%s: %s", problem.where, problem.cause)
    return pages, problems


def with_problems(book: ProfiledBook, problems: Sequence[Problem]) -> ProfiledBook:
    return replace(book, profile=replace(book.profile, problems=(*problems, *book.profile.problems)))


def _profile(pages: Sequence[Page], settings: Settings, start: Profile | None) -> ProfiledBook:
    resources = load_resources(settings)
    if start and start.language_fits and start.method != settings.method:
        raise ProfilerError(f"the start profile was made with method {start.method}, not {settings.method}")
    method, start = _METHODS[settings.method], start if start and start.model else None
    automatic = AUTO in split_languages(settings.language.lower())
    required = (method.packs_of(start) if start else ()) if automatic else [pack.name for pack in resources.packs]
    needed = replace(resources, packs=choose_packs(pages, resources.packs, required))
    if not language_fits(Counter(token.text for page in pages for token in page.tokens), needed):
        return _unjudged(pages, settings.method, resources, settings)
    scans, reader = None, None
    if settings.read_scans:
        chosen = sample(pages, ADAPTING_TOKENS)
        transcribe = partial(full.transcribe, chosen, needed, settings, start)
        scans, reader = adapted_scans(chosen, start, resources.threads, transcribe)
    elif settings.method == "full" and reads_scans(pages, settings.read_scans):
        scans, reader = saved_scans(start, resources.threads), start.reader if start else None
    book = method.profile(pages, needed, settings, start, scans.frames if scans else None)
    if book.profile.unjudged_words > MOST_UNREAD * book.profile.words:
        return _unjudged(pages, settings.method, resources, settings)
    return with_scan_figures(book, scans, reader)


def check_settings(settings: Settings) -> None:
    """Raise ProfilerError now if a pack or another file that the settings name can't be used."""
    load_resources(settings)
    load_weights(settings.weights)


def check_hears_witnesses(method: str) -> None:
    if method != "full":
        raise ProfilerError(f"witnesses need method full, not {method}")


def check_profile(profile: Profile) -> None:
    """Raise ProfilerError now if what the profile's method has learnt is damaged."""
    if profile.model or profile.language_fits:
        _METHODS[profile.method].packs_of(profile)


def _unjudged(pages: Sequence[Page], method: str, resources: Resources, settings: Settings) -> ProfiledBook:
    names = ", ".join(pack.name for pack in resources.packs)
    log.warning(
        "No language pack fits this book (tried: %s), so no word is flagged or corrected. "
        "`profile-ocr build-language` makes a pack for another language.",
        names,
    )
    verdicts = [unjudged_page(page, settings) for page in pages]
    return summarise(method, pages, verdicts, (), ExpectedEdits(), {}, {}, language_fits=False)
