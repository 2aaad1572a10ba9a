"""Books made from the texts that the packs leave out.

Real OCR with ground truth is scarce, and has few of the things that we must leave alone: names that recur, rare
words, a printer's own spelling, a dialect, a language that no pack has. Clean text has them all.
"""

import math
import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle, islice

import wordfreq

from ocrd_profiler.book.tokens import Page, Token, Truth
from ocrd_profiler.language.pack import load_pack
from ocrd_profiler.language.patterns import read_patterns
from ocrd_profiler.language.registry import BUILT_IN

from ..cache import cached, fingerprint
from ..old_spelling import printed_texts
from ..practice.compose import divisions
from ..practice.early_latin import Habits, as_printed
from ..practice.long_s import with_long_s
from ..sources import FOLDS, LANGUAGES, SOURCES
from ..texts import Text
from .books import TrainingBook, chance_of
from .noise import SimulatedEngine, log_uniform, with_stubborn_error
from .own_packs import KINDS

FOREIGN_BOOKS, FOREIGN_SIZES, FOREIGN_FAULTLESS = 24, (150, 300, 600, 900), 3
"""For each language: how many books have foreign passages, their sizes, and how much likelier they are faultless."""
SIZES = (150, 400, 1000, 2000, 3000, 4000)
"""The books' sizes in words. Short books teach the trees what to trust when a book says little of itself."""
ERROR_RATES = (0.006, 0.16)
FAULTLESS, OWN_PACK, RESPELT = 0.1, 0.18, 0.4
"""The shares of books that have no error, that are run as with a user's pack, and of early ones that are respelt."""
SPOKEN = 0.3
"""The share of books in which some people drop their endings."""
NAMED = 0.4
"""The share of books with recurring names that no lexicon has."""
STUBBORN = 0.45
"""The share of books in which one word is always misread."""
EARLY = 1700
EXCERPT = 120_000
"""The characters kept from the middle of each text."""
LINE, PAGE = 60, 30
"""A line has this many characters, and a page this many lines."""

# Languages that have no pack, but that old books quote.
_STRANGERS = ("ca", "pt", "pt", "ro", "da", "nb", "cs", "sl", "hu")
# Sounds that dialects and sister languages trade for each other.
_SOUNDS = ("a e i o u ei ie ou oo ee y aa ai", "t d s z ss tt", "k ch g ck c", "p b f v w pf")


def held_out_texts(language: str) -> list[Text]:
    def excerpts() -> Iterator[Text]:
        for text in printed_texts(language, held_out=True):
            if text.text.count(" ") > SIZES[2]:
                start = max(len(text.text) - EXCERPT, 0) // 2
                yield replace(text, text=text.text[start : start + EXCERPT])

    sizes = [path.stat().st_size for source in SOURCES if source.use == "pack" for path in source.paths()]
    code = fingerprint("training/texts.py", "training/old_spelling/*.py", "training/old_spelling/*.toml")
    return cached(f"held-out/{language}", (code, EXCERPT, sizes), lambda: list(excerpts()))


def clean_books(languages: Iterable[str] = LANGUAGES) -> list[TrainingBook]:
    """Return one for each held-out text, to count the spelling patterns of its period in."""
    return [
        TrainingBook(
            f"clean-text/{language}-{number}",
            "made up",
            language,
            "",
            _pages(_lines(text, max(SIZES), chance_of(text.id))),
        )
        for language in languages
        for number, text in enumerate(held_out_texts(language))
    ]


def made_up_books(real: Sequence[TrainingBook]) -> list[TrainingBook]:
    books = []
    for language in LANGUAGES:
        texts, count = held_out_texts(language), LANGUAGES[language].made_up_books
        chance_of(language).shuffle(texts)
        for number, text in enumerate(islice(cycle(texts), count + FOREIGN_BOOKS * _is_latin(language))):
            book = TrainingBook(f"made-up/{language}-{number}", "made up", language, FOLDS[number % len(FOLDS)], ())
            chance = chance_of(book.name)
            size = chance.choice(SIZES if number < count else FOREIGN_SIZES)
            lines = _lines(_in_print(text, language, chance), size, chance)
            lines = _with_speech(lines, chance) if chance.random() < SPOKEN else lines
            lines = _with_names(lines, chance) if chance.random() < NAMED else lines
            book = replace(book, pages=_pages(lines), own_pack=chance.choice(KINDS) * (chance.random() < OWN_PACK))
            book = book if number < count else _with_foreign(book, lines, chance)
            faultless = chance.random() < FAULTLESS * (FOREIGN_FAULTLESS if book.foreign else 1)
            book = book if faultless else _misread(book, real, chance)
            if not book.foreign and chance.random() < STUBBORN:
                book = replace(book, pages=with_stubborn_error(book.pages, chance))
            books.append(book)
    return books


def _is_latin(language: str) -> bool:
    """A passage in another script is told by its letters, so the trees needn't learn to find it."""
    return load_pack(BUILT_IN / f"{language}.pack", lazily=True).is_latin


def _in_print(text: Text, language: str, chance: random.Random) -> Text:
    printed = text.text
    if text.year and text.year < EARLY and chance.random() < RESPELT:
        for pattern in chance.sample(read_patterns(BUILT_IN / f"{language}-extended.txt"), 4):
            side = r"\b" * pattern.at_start + pattern.modern + r"\b" * pattern.at_end
            printed = re.sub(side, pattern.historical, printed) if len(pattern.modern) > 1 else printed
    if text.year:
        printed = with_long_s(printed, language, text.year)
    if LANGUAGES[language].latin_habits:
        printed = as_printed(printed, Habits(*(chance.random() < 0.6 for _ in range(6))))
    return replace(text, text=printed)


def _lines(text: Text, words: int, chance: random.Random) -> list[str]:
    """Return a passage, with its long lines broken and now and then a word divided."""
    lines: list[str] = []
    for paragraph in text.text.splitlines():
        line = ""
        for word in paragraph.split():
            if len(line) + len(word) > LINE and len(paragraph) > 2 * LINE:
                ways = divisions(word) if word.isalpha() and chance.random() < 0.5 else []
                head, word = ways[-1] if ways else ("", word)
                lines.append(f"{line} {head}".strip())
                line = ""
            line = f"{line} {word}"
        lines += [line.strip()] if line else []
    size = math.ceil(words * len(lines) / text.text.count(" "))
    start = chance.randrange(max(len(lines) - size, 1))
    return lines[start : start + size]


def _pages(lines: Sequence[str]) -> tuple[Page, ...]:
    def tokens(first: int) -> Iterator[Token]:
        for number, line in enumerate(lines[first : first + PAGE], first):
            yield from (Token(word, line=number, truth=Truth(word)) for word in line.split())

    return tuple(Page(str(first // PAGE), tuple(tokens(first))) for first in range(0, len(lines), PAGE))


def _with_speech(lines: list[str], chance: random.Random) -> list[str]:
    """In a few passages some of the commonest words are clipped, each always alike, as novels print speech."""
    common = [word for word, _ in Counter(re.findall(r"\b[a-zſ]{3,6}\b", " ".join(lines))).most_common(25)]
    clipped = {word: word[:-1] + chance.choice(("", "", "'")) for word in chance.sample(common, min(len(common), 5))}
    spoken = {line for start in range(len(lines)) if chance.random() < 0.05 for line in range(start, start + 5)}
    return [
        re.sub(r"\w+", lambda word: clipped.get(word[0], word[0]), line) if number in spoken else line
        for number, line in enumerate(lines)
    ]


def _with_names(lines: list[str], chance: random.Random) -> list[str]:
    """A few capitalised words that recur become a blend of two others, some with an inner capital."""
    counts = Counter(re.findall(r"(?<=[a-z,] )[A-Z][^\W\d]{4,}", " ".join(lines)))
    recurring = [word for word, count in counts.items() if count > 1]
    names = {}
    for word in chance.sample(recurring, min(len(recurring), 3)):
        first, second = chance.choices(list(counts), k=2)
        names[word] = first[: chance.randrange(1, 5)] + chance.choice((second[-4:], second[-3:], second[2:], second))
    return [re.sub(r"\w+", lambda word: names.get(word[0], word[0]), line) for line in lines]


def _with_foreign(book: TrainingBook, lines: list[str], chance: random.Random) -> TrainingBook:
    """Put all the lines, or a few passages, into another language or a made-up dialect."""
    guests = [code for code in LANGUAGES if code != book.language and _is_latin(code)]
    guest = chance.choice(
        [*guests, *LANGUAGES[book.language].sisters, *[""] * len(guests), *chance.sample(_STRANGERS, 3)]
    )
    if guest in _STRANGERS:
        other = _lines(_at_random(guest, chance), max(SIZES), chance)
    elif guest:
        other = _lines(_in_print(chance.choice(held_out_texts(guest)), guest, chance), max(SIZES), chance)
    else:
        other = _in_dialect(lines, LANGUAGES[book.language].sound_shifts, chance)
    starts = [chance.randrange(len(lines)) for _ in range(1 + len(lines) // 40)]
    passages = {line for start in starts for line in range(start, start + chance.randrange(3, 20))}
    foreign = set(range(len(lines))) if chance.random() < 0.4 else passages
    mixed = [other[number % len(other)] if number in foreign else line for number, line in enumerate(lines)]
    places = frozenset((str(line // PAGE), line) for line in foreign)
    return replace(book, pages=_pages(mixed), foreign=places, withheld=guest)


def _at_random(language: str, chance: random.Random) -> Text:
    """Draw words by their frequency. No pack knows their order, so it does as well as a text."""
    words = wordfreq.top_n_list(language, 20_000)
    drawn = chance.choices(words, [1 / (rank + 3) for rank in range(len(words))], k=2 * max(SIZES))
    text = " ".join(word + chance.choices(("", ",", "."), (17, 2, 1))[0] for word in drawn if word.isalpha())
    return Text(language, None, re.sub(r"(?<=\. )\w", lambda found: found[0].upper(), text))


def _in_dialect(lines: list[str], known: Sequence[tuple[str, str]], chance: random.Random) -> list[str]:
    """Sounds shift until over half of the words differ. Each shift takes some words and spares others, every time."""
    words = sorted(set(re.findall(r"\w+", " ".join(lines))))
    running, shifted = re.findall(r"\w+", " ".join(lines)), dict(zip(words, words, strict=True))
    for old, new in known if chance.random() < 0.7 else ():
        shifted = {word: re.sub(old, new, form) if chance.random() < 0.85 else form for word, form in shifted.items()}
    while sum(shifted[word] != word for word in running) < len(running) / 2:
        old, new = chance.sample(chance.choice(_SOUNDS).split(), 2)
        shifted = {word: form.replace(old, new, 1) if chance.random() < 0.4 else form for word, form in shifted.items()}
    return [re.sub(r"\w+", lambda word: shifted[word[0]], line) for line in lines]


def _misread(book: TrainingBook, real: Sequence[TrainingBook], chance: random.Random) -> TrainingBook:
    """The errors come from a book of the same fold, so holding that fold out leaves no trace of it."""
    donors = [
        other
        for other in real
        if other.fold == book.fold and other.kind != "mended" and other.error_rate * other.size > 40
    ]
    donor = chance.choice([other for other in donors if other.language == book.language] or donors)
    rate = log_uniform(chance, *ERROR_RATES)
    return replace(book, pages=SimulatedEngine(donor.pages, rate, chance).read(book.pages))
