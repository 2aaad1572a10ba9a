"""A language pack in the making: what `profile-ocr build-language` gathers from a user's sources."""

import logging
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from ...book.conventions import has_letter
from ...book.interpretation import Pattern
from ...errors import ProfilerError
from ..array_file import Arrays
from ..context import context_bytes
from ..lexica import read_word_list, read_word_pairs
from ..lexicon import lexicon_key
from ..modern_spelling import modern_spelling_bytes
from ..orthography import Orthography, shipped_orthography
from ..pack import Pack, pack_in_memory
from ..pack_file import INCLUDED, write_pack
from ..patterns import format_pattern, read_patterns
from ..registry import BUILT_IN
from .compile import pack_content
from .counts import TextCounts
from .discovery import pair_with_lexicon
from .mining import Pair, Tracer, mine_patterns
from .modern.words import plain_pairs
from .other_parts import make_context_model, make_modern_spelling
from .wordlists import modern_words, uses_built_in_words, word_frequencies, word_list_restriction

MAX_FOUND = 100
"""Patterns taken from one source. Rarer ones explain more OCR errors than spellings."""

_LONG_S = Pattern("s", "ſ")
_MIN_SHARE = 0.005
_PERIODS = ("word lists", "text", "present-day")
"""The periods stand in the pack in this order, however they were added."""

log = logging.getLogger("ocrd.profiler")


def shipped_pattern_lists() -> list[str]:
    """The language codes that have pattern lists in the package."""
    return sorted(path.name.removesuffix("-basic.txt") for path in BUILT_IN.glob("*-basic.txt"))


class Draft:
    """Add words, text and patterns in any order. Then find further patterns, and write the pack."""

    def __init__(self, credits: str = "") -> None:
        self.modern: set[str] = set()
        self.periods: dict[str, TextCounts] = {}
        self.orthography = Orthography()
        self.basic: list[Pattern] = [_LONG_S]
        self.extended: list[Pattern] = []
        self.credits = [credits] if credits else []
        self._texts: list[str] = []
        self._pairs: Counter[Pair] = Counter()

    def add_language(self, code: str) -> None:
        """A modern language's words and frequencies from PyPI, and our patterns for it if there are any."""
        self.orthography = shipped_orthography(code)
        words = modern_words(code)
        frequencies = word_frequencies(code, words)
        self.modern.update(words, frequencies)
        if uses_built_in_words(code):
            self.credits.append(f"Words from ocrd_profiler's {code}.modern, CC BY-SA 4.0.")
        else:
            self.credits.append("Words from simplemma.")
            if restriction := word_list_restriction(code):
                self.credits.append(restriction)
                log.warning(
                    "%s The same holds for this pack; to avoid that, give --words without --language", restriction
                )
        log.info("%d modern words; wordfreq: %d frequencies", len(words), len(frequencies))
        if frequencies:
            self._add_counts("present-day", frequencies)
            self.credits.append("Frequencies from wordfreq (Robyn Speer), CC BY-SA 4.0.")
        if code in shipped_pattern_lists():
            self.add_patterns(code)

    def add_word_list(self, path: Path) -> None:
        counts = read_word_list(path)
        self.modern.update(counts)
        counted = len(set(counts.values()) - {0}) > 1
        if counted:
            self._add_counts("word lists", counts)
        log.info("%s: %d words, %s counts", path, len(counts), "with" if counted else "without")

    def _add_counts(self, period: str, counts: Mapping[str, float]) -> None:
        """Each list weighs the same, whether it gives counts or shares."""
        total = sum(counts.values())
        target = self.periods.setdefault(period, TextCounts())
        for word, count in counts.items():
            target.add_word(word, count / total)

    def add_text(self, text: str) -> None:
        """One book's clean text, in its own spelling."""
        self.periods.setdefault("text", TextCounts()).add_text(text)
        self._texts.append(text)

    def _text_words(self) -> Counter[str]:
        """The text's words as lexica hold them, with their counts."""
        words: Counter[str] = Counter()
        if text := self.periods.get("text"):
            counts = np.bincount(np.concatenate(text.texts), minlength=len(text.numbers)).tolist()
            for form in filter(has_letter, text.numbers):
                words[lexicon_key(form, self.orthography)] += counts[text.numbers[form]]
        return words

    def add_patterns(self, source: str) -> None:
        """A pattern file, or the code of a language whose lists we ship."""
        if source in shipped_pattern_lists() and not Path(source).is_file():
            self.basic += read_patterns(BUILT_IN / f"{source}-basic.txt")
            self.extended += read_patterns(BUILT_IN / f"{source}-extended.txt")
        elif source.isalpha() and not Path(source).exists():
            raise ProfilerError(f"{source}: neither a file nor one of the lists {', '.join(shipped_pattern_lists())}")
        else:
            self.basic += read_patterns(source)

    def learn_from_pairs(self, path: Path) -> None:
        pairs = read_word_pairs(path)
        self._pairs += plain_pairs(pairs)
        if not self._learn(pairs, str(path)):
            log.warning("%s: no pattern is new and occurs in three pairs or more", path)

    def learn_from_text(self) -> None:
        """Take patterns from the words of the text that the modern words lack."""
        if counts := self._text_words():
            log.info("Looking for spelling patterns in the text")
            self._learn(
                pair_with_lexicon(counts, {lexicon_key(word, self.orthography) for word in self.modern}), "the text"
            )

    def _learn(self, pairs: Iterable[Pair], source: str) -> list[Pattern]:
        """Found patterns extend a list that was given, and are the basic list otherwise."""
        tracer = Tracer(dict.fromkeys(self.patterns(), 1.0))
        changed = [pair for pair in pairs if pair[0] != pair[1]]
        mined = mine_patterns(changed, max(3, round(_MIN_SHARE * len(changed))))
        found = [pattern for pattern in mined if not tracer.cheapest(pattern.historical, pattern.modern)][:MAX_FOUND]
        (self.extended if len(self.basic) > 1 else self.basic).extend(found)
        log.info("Found %d new patterns in %s: %s", len(found), source, " ".join(map(format_pattern, found)) or "none")
        return found

    def patterns(self) -> list[Pattern]:
        return list(dict.fromkeys(self.basic + self.extended))

    def write(self, path: Path, with_context: bool = True) -> None:
        """Write the pack, with all parts that its sources allow.

        With no word list, the text's own words stand in for the modern ones.
        """
        words = self.modern or set(self._text_words())
        basic = list(dict.fromkeys(self.basic))
        extended = self.patterns()[len(basic) :]
        periods = {name: self.periods[name] for name in _PERIODS if name in self.periods}
        log.info("Compiling the pack")
        header, arrays = pack_content(path.stem, words, periods, basic, extended, self._credits(), self.orthography)
        header["rules"] = self.orthography.rules.to_json()
        included = self._included_parts(pack_in_memory(header, arrays), with_context)
        write_pack(path, header, arrays | {INCLUDED: included})
        size = path.stat().st_size / 1e6
        log.info("Wrote %s (%.1f MB): %d words, %d patterns", path, size, len(words), len(self.patterns()))
        if not self.periods:
            log.warning("The pack has no frequencies; a list with counts or some text would rank candidates better")

    def _credits(self) -> str:
        return " ".join(self.credits)

    def _included_parts(self, pack: Pack, with_context: bool) -> Arrays:
        spelling = make_modern_spelling(pack, self._pairs) if self.modern else None
        model = make_context_model(self._texts, self._text_words().total()) if with_context else None
        files = {
            "context": context_bytes(model) if model else b"",
            "modern": modern_spelling_bytes(spelling, self._credits()) if spelling else b"",
        }
        return {name: np.frombuffer(data, np.uint8) for name, data in files.items()}
