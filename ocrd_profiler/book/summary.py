"""The few lines that close a run's log."""

from collections.abc import Collection, Iterable, Sequence

from .profile import Profile
from .quality import misses_much_text, qualities, scans_of_little_use
from .tokens import Page

SHOWN = 5

_PACK_ADVICE = "`profile-ocr build-language` makes one"


def summary_lines(profile: Profile) -> list[str]:
    """What a person wants to know of a book: quality, languages, period, OCR errors, spellings, what was left out."""
    lines = ["; ".join([_size(profile), *_qualities(profile)])]
    languages = (f"{name} {share:.0%}" for name, share in profile.languages.items() if share >= 0.01)
    errors = (_rule(error.correct, error.ocr, error.expected) for error in profile.ocr_errors)
    patterns = (_rule(pattern.modern, pattern.historical, pattern.expected) for pattern in profile.historical_patterns)
    lines += [note[0].upper() + note[1:] for note in language_notes(profile)]
    if profile.words and (profile.language_fits or profile.words_without_pack):
        lines += [line + _period(profile) for line in _ranking("Languages", languages)]
        lines += _ranking("Commonest OCR errors", errors)
        lines += _ranking("Commonest old spellings", patterns)
    if profile.scan_coverage is not None:
        missed = "" if profile.missed_text is None else f"; {profile.missed_text:.1%} of the print lies in no line"
        lines.append(f"Scans: usable for {profile.scan_coverage:.0%} of the words{missed}")
    if profile.problems:
        places = list(dict.fromkeys(problem.where for problem in profile.problems))
        lines.append(f"{_count(len(profile.problems), 'problem')} with the input: {first_few(places)}")
    return lines


def language_notes(profile: Profile) -> list[str]:
    """Say which words were judged without a pack, and which scripts were left alone."""
    notes = []
    if profile.words_without_pack:
        part = _count(profile.words_without_pack, "word") if profile.language_fits else "the book"
        notes.append(f"no language pack was used for {part}, only the scans and the book's own words")
    if profile.unjudged_scripts:
        notes.append(f"words in {first_few(profile.unjudged_scripts)} script are left as they are")
    return notes


def scan_warnings(profile: Profile) -> list[str]:
    """What the scans have shown that the estimates don't."""
    lines = []
    if scans_of_little_use(profile):
        lines.append(f"the scans were of little use: they could be read for {profile.scan_coverage:.0%} of the words")
    if misses_much_text(profile):
        lines.append(f"the OCR has missed {profile.missed_text:.0%} of the print")
    return lines


def witness_lines(pages: Sequence[Page], names: Collection[str]) -> list[str]:
    """On how many of the profiled pages each witness was heard. No line if none was given."""
    if not names:
        return []
    heard = [{said.witness for token in page.tokens for said in token.testimony} for page in pages]
    shares = (
        f"{name} on {sum(name in on_page for on_page in heard):,} of {_count(len(pages), 'page')}" for name in names
    )
    return [f"Witnesses: {', '.join(shares)}"]


def first_few(names: Sequence[object], shown: int = SHOWN) -> str:
    """Name the first few in a message, and count the rest."""
    return ", ".join(map(str, names[:shown])) + (f" and {len(names) - shown:,} more" if len(names) > shown else "")


def _size(profile: Profile) -> str:
    size = f"{_count(profile.words, 'word')} on {_count(len(profile.pages), 'page')}"
    if not profile.words:
        return f"{size}: nothing to judge"
    if profile.estimated_word_error_rate is None:
        return f"{size}: no language pack fits, so there is no estimate and no correction; {_PACK_ADVICE}"
    suspicious = sum(page.suspicious for page in profile.pages)
    unjudged = f", {profile.unjudged_words:,} not judged since no pack fits them" if profile.unjudged_words else ""
    changed = f", {profile.changed_words:,} changed" if profile.changed_words else ""
    return f"{size}: {suspicious:,} suspicious{changed}{unjudged}"


def _qualities(profile: Profile) -> list[str]:
    labelled = zip(("input", "output"), qualities(profile), strict=True)
    shown = [f"{label} {quality}" for label, quality in labelled if quality]
    return [f"wrong words, by estimate: {', '.join(shown)}"] if shown else []


def _period(profile: Profile) -> str:
    return f"; period of the spelling: {profile.period[0]} to {profile.period[1]}" if profile.period else ""


def _ranking(title: str, entries: Iterable[str]) -> list[str]:
    shown = [entry for _, entry in zip(range(SHOWN), entries, strict=False)]
    return [f"{title}: {', '.join(shown)}"] if shown else []


def _rule(left: str, right: str, expected: float) -> str:
    return f"{visible(left)} → {visible(right)} ({expected:,.0f})"


def visible(side: str) -> str:
    """One side of an OCR error, with signs for a space and for nothing."""
    return side.replace(" ", "␣") or "∅"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
