"""The few lines that close a run's log."""

from collections.abc import Iterable

from .profile import Profile

SHOWN = 5


def summary_lines(profile: Profile) -> list[str]:
    """What a person wants to know of a book: its quality, languages, OCR errors, spellings and what was left out."""
    lines = [_quality(profile)]
    languages = (f"{name} {share:.0%}" for name, share in profile.languages.items() if share >= 0.01)
    errors = (_rule(error.correct, error.ocr, error.expected) for error in profile.ocr_errors)
    patterns = (_rule(pattern.modern, pattern.historical, pattern.expected) for pattern in profile.historical_patterns)
    if profile.words and profile.language_fits:
        lines += _ranking("Languages", languages)
        lines += _ranking("Commonest OCR errors", errors)
        lines += _ranking("Commonest old spellings", patterns)
    if profile.problems:
        places = list(dict.fromkeys(problem.where for problem in profile.problems))
        more = f" and {len(places) - SHOWN} more" if len(places) > SHOWN else ""
        lines.append(f"{_count(len(profile.problems), 'problem')} with the input: {', '.join(places[:SHOWN])}{more}")
    return lines


def _quality(profile: Profile) -> str:
    size = f"{_count(profile.words, 'word')} on {_count(len(profile.pages), 'page')}"
    if not profile.words:
        return f"{size}: nothing to judge"
    if not profile.language_fits or profile.estimated_word_error_rate is None:
        return f"{size}: no language pack fits, so there is no estimate and no correction"
    suspicious = sum(page.suspicious for page in profile.pages)
    return f"{size}: {suspicious:,} suspicious, an estimated {profile.estimated_word_error_rate:.1%} wrong"


def _ranking(title: str, entries: Iterable[str]) -> list[str]:
    shown = [entry for _, entry in zip(range(SHOWN), entries, strict=False)]
    return [f"{title}: {', '.join(shown)}"] if shown else []


def _rule(left: str, right: str, expected: float) -> str:
    return f"{_visible(left)} → {_visible(right)} ({expected:,.0f})"


def _visible(side: str) -> str:
    return side.replace(" ", "␣") or "∅"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
