"""A book's profile: its estimated quality, OCR errors and spelling patterns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .interpretation import Interpretation
from .tokens import Page
from .verdict import PageVerdicts


@dataclass(frozen=True, slots=True)
class OcrError:
    correct: str
    ocr: str
    expected: float
    """How often the book is expected to have it."""


@dataclass(frozen=True, slots=True)
class HistoricalPattern:
    modern: str
    historical: str
    expected: float


@dataclass(frozen=True, slots=True)
class PageEstimate:
    id: str
    words: int
    suspicious: int
    estimated_word_error_rate: float | None
    """The rate is that of the input. It is None for a page on which no word was judged."""
    missed_text: float | None = None
    """The share of the page's print that lies in no line of the OCR. None if its scan was not read."""


@dataclass(frozen=True, slots=True)
class WordType:
    """A distinct OCR word, normalised and without the punctuation around it."""

    ocr: str
    count: int
    interpretations: tuple[Interpretation, ...]
    """By descending weight. One with an empty OCR trace reads the word as correct."""


@dataclass(frozen=True, slots=True)
class Problem:
    """Input that was left out: a corrupt page, ground truth of another page, an unused correction."""

    where: str
    """A page's ID or a file's name."""
    cause: str


@dataclass(frozen=True)
class Profile:
    method: str
    languages: Mapping[str, float]
    """The estimated share of each language, or language and period, largest first."""
    language_fits: bool
    """Whether a language pack was used. If not, words are judged only where their scan can be read."""
    words: int
    estimated_word_error_rate: float | None
    """Of the input, before any correction. None for a book in which no word was judged."""
    ocr_errors: tuple[OcrError, ...]
    historical_patterns: tuple[HistoricalPattern, ...]
    pages: tuple[PageEstimate, ...]
    word_types: tuple[WordType, ...]
    model: Mapping[str, Any]
    """What the method learnt, as JSON data. It suffices to judge a page without the rest of the book."""
    problems: tuple[Problem, ...] = ()
    period: tuple[int, int] | None = None
    """The first and last year of the spelling that the book resembles, if the method tells."""
    estimated_output_word_error_rate: float | None = None
    """Of the output, with the corrections applied. None without judged words, and in a profile of format 1."""
    unjudged_words: int = 0
    """How many of `words` neither a language pack nor the scan could judge. They count in no estimate."""
    reader: bytes | None = field(default=None, repr=False)
    """The file of the reader that has learnt the book's type from its scans. It is stored beside the JSON."""
    changed_words: int | None = None
    """How many words the run changed, removed or restored. None in a profile of an earlier release."""
    missed_text: float | None = None
    """The share of the print that lies in no line of the OCR. None if no scan was read."""
    scan_coverage: float | None = None
    """The share of the judged words for which the scan was a usable witness. None if no scan was read."""
    words_without_pack: int = 0
    """How many of `words` no pack fits, and were judged by their scan and the book's own words."""
    unjudged_scripts: tuple[str, ...] = ()
    """The scripts other than Latin that unjudged words are written in, such as `Cyrillic`, the commonest first."""


@dataclass(frozen=True)
class ProfiledBook:
    """The result of a run. `verdicts` is parallel to `pages`."""

    pages: tuple[Page, ...]
    verdicts: tuple[PageVerdicts, ...]
    profile: Profile
