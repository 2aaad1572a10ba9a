"""Profile words or pages, with no METS and no files."""

import logging
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from statistics import mode

from .align.witness import attach_witnesses
from .book.conventions import has_letter
from .book.profile import Problem, Profile, ProfiledBook
from .book.tokens import Page, Token
from .errors import ProfilerError
from .language.pack import Pack
from .language.registry import AUTO, split_languages
from .language.resources import Resources, load_resources
from .language.scripts import is_in_other_script, script_of
from .model import full, paper
from .model.decide.decision import unjudged_page
from .model.decide.feedback import with_vetoes_aside
from .model.explain.estimates import ExpectedEdits, summarise
from .model.learn.rounds import MOST_WITNESSED, sample
from .model.method import Method
from .model.packless.comparison import reader_scripts
from .model.packless.counts import WordCounts
from .model.packless.trees import load_trees
from .model.parameters.weights import load_weights
from .model.prepare.language_fit import language_fits
from .model.prepare.languages import choose_packs
from .model.prepare.scanned_scripts import packs_seen_in_scans
from .recognise.choice import adapted_scans, reads_scans, saved_scans
from .recognise.summary import with_scan_figures
from .settings import Settings

Witnesses = Mapping[str, Sequence[Page]]

_DEFAULTS = Settings()
_METHODS: Mapping[str, Method] = {"full": full, "paper": paper}
_LATIN = frozenset({"LATIN"})
_PACK_ADVICE = "`profile-ocr build-language` makes a pack for another language."

MOST_UNREAD = 0.8
"""If the packs can't read more of a book than this, the rest is hardly in their language either."""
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
    return with_problems(_naming_scripts(replace(book, pages=tuple(pages))), problems + _unheard(book, witnesses))


def apply_profile(
    pages: Sequence[Page], profile: Profile, settings: Settings = _DEFAULTS, witnesses: Witnesses | None = None
) -> ProfiledBook:
    """Judge pages by a saved profile, with its method and no learning. The estimates cover just these pages."""
    resources = load_resources(settings)
    if settings.read_scans and profile.method != "full":
        raise ProfilerError(f"read_scans needs a profile of method full, not {profile.method}")
    has_scans = profile.method == "full" and reads_scans(pages, settings.read_scans)
    if not profile.language_fits and not (has_scans and WordCounts.of(profile)):
        return _naming_scripts(_unjudged(pages, profile.method, resources, settings, has_scans=has_scans))
    pages, problems = _witnessed(pages, witnesses, profile.method)
    scans = saved_scans(profile, resources.threads) if has_scans else None
    modelled = list(map(with_vetoes_aside, pages))
    book = _METHODS[profile.method].apply(modelled, profile, resources, settings, scans.frames if scans else None)
    book = with_scan_figures(replace(book, pages=tuple(pages)), scans, profile.reader)
    return with_problems(_naming_scripts(book), problems + _unheard(book, witnesses))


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
    texts = Counter(token.text for page in pages for token in page.tokens)
    has_scans = settings.method == "full" and reads_scans(pages, settings.read_scans)
    if language_fits(texts, needed):
        book = _learnt(pages, needed, resources.packs if automatic else (), settings, start, has_scans=has_scans)
        if book.profile.unjudged_words + book.profile.words_without_pack <= MOST_UNREAD * book.profile.words:
            return book
    if not has_scans or _is_in_unknown_script(texts, saved_scans(start, 1).frames.alphabet):
        return _unjudged(pages, settings.method, resources, settings, has_scans=has_scans)
    book = _learnt(pages, replace(resources, packs=()), (), settings, start, has_scans=True)
    if book.profile.unjudged_words > MOST_UNREAD * book.profile.words:
        return with_problems(_unjudged(pages, "full", resources, settings, has_scans=True), book.profile.problems)
    log.warning("%s, so it is judged by its scans and its own words. %s", _none_fits(resources), _PACK_ADVICE)
    return book


def _learnt(
    pages: Sequence[Page],
    resources: Resources,
    further: Sequence[Pack],
    settings: Settings,
    start: Profile | None,
    *,
    has_scans: bool,
) -> ProfiledBook:
    """Learn the book with the packs of `resources`, of which there may be none, and judge it.

    One of the `further` packs is added if the scans show its script.
    """
    scans, reader = None, None
    if settings.read_scans:
        chosen = sample(pages, ADAPTING_TOKENS)
        transcribe = partial(full.transcribe, chosen, resources, settings, start)
        scans, reader = adapted_scans(chosen, start, resources.threads, transcribe)
    elif has_scans:
        scans, reader = saved_scans(start, resources.threads), start.reader if start else None
    if scans:
        seen = packs_seen_in_scans(sample(pages, MOST_WITNESSED), scans.frames, further, resources.packs)
        resources = replace(resources, packs=resources.packs + seen)
    book = _METHODS[settings.method].profile(pages, resources, settings, start, scans.frames if scans else None)
    return with_scan_figures(book, scans, reader)


def _is_in_unknown_script(texts: Counter[str], alphabet: str) -> bool:
    """Tell whether reading the scans would be in vain, since a reader with this alphabet lacks the book's script."""
    words, scripts = Counter({text: n for text, n in texts.items() if has_letter(text)}), reader_scripts(alphabet)
    return sum(n for text, n in words.items() if is_in_other_script(text, scripts)) > MOST_UNREAD * words.total()


def _naming_scripts(book: ProfiledBook) -> ProfiledBook:
    """Enter into the profile which scripts other than Latin its unjudged words are written in."""
    scripts: Counter[str] = Counter()
    for page, verdicts in zip(book.pages, book.verdicts, strict=True) if book.profile.unjudged_words else ():
        for token, verdict in zip(page.tokens, verdicts, strict=True):
            if verdict and verdict.error_probability is None and is_in_other_script(token.text, _LATIN):
                scripts[mode(script for script in map(script_of, token.text) if script and script not in _LATIN)] += 1
    names = tuple(script.title() for script, _ in scripts.most_common())
    return replace(book, profile=replace(book.profile, unjudged_scripts=names))


def _unheard(book: ProfiledBook, witnesses: Witnesses | None) -> list[Problem]:
    """Another OCR only weighs the words of a pack, so a book without one is told that it had no say."""
    problems = [Problem(name, "this witness is left out, since no language pack fits") for name in witnesses or ()]
    return [] if book.profile.language_fits else problems


def check_settings(settings: Settings) -> None:
    """Raise ProfilerError now if a pack or another file that the settings name can't be used."""
    load_resources(settings)
    load_weights(settings.weights)
    if settings.weights:
        load_trees(settings.weights)


def check_hears_witnesses(method: str) -> None:
    if method != "full":
        raise ProfilerError(f"witnesses need method full, not {method}")


def check_profile(profile: Profile) -> None:
    """Raise ProfilerError now if what the profile's method has learnt is damaged."""
    if profile.model or profile.language_fits:
        _METHODS[profile.method].packs_of(profile)


def _none_fits(resources: Resources) -> str:
    return f"No language pack fits this book (tried: {', '.join(pack.name for pack in resources.packs)})"


def _unjudged(
    pages: Sequence[Page], method: str, resources: Resources, settings: Settings, *, has_scans: bool
) -> ProfiledBook:
    scans = "its scans are of no help" if has_scans else "no scans are read"
    log.warning("%s and %s, so no word is flagged or corrected. %s", _none_fits(resources), scans, _PACK_ADVICE)
    verdicts = [unjudged_page(page, settings) for page in pages]
    return summarise(method, pages, verdicts, (), ExpectedEdits(), {}, {}, language_fits=False)
