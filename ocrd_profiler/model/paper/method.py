"""The paper's method, from pages to a profiled book."""

import logging
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from ...book import json_shapes as shapes
from ...book.conventions import HYPHENS, LETTER_RUN
from ...book.frames import ScanFrames
from ...book.interpretation import Interpretation
from ...book.profile import Profile, ProfiledBook, WordType
from ...book.tokens import Page
from ...errors import ProfilerError
from ...language.lexicon import lexicon_key
from ...language.resources import Resources
from ...settings import Settings
from ..explain.estimates import ExpectedEdits, summarise
from ..learn.em import maximise
from ..parameters.stored import read_model
from ..parameters.style import Style
from .lexica import Lexica, language_shares
from .printing import as_printed
from .rounds import Interpretations
from .text_channel import TextChannelModel
from .verdicts import PaperVerdictWriter
from .words import InspectedWord, Occurrence, find_words

_FEWEST_SHOWN = 8

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class _SavedModel:
    """All that a page needs of its book."""

    model: TextChannelModel
    confirmed: tuple[str, ...]
    style: Style
    languages: Mapping[str, float]

    def to_json(self) -> dict[str, Any]:
        fields = {"confirmed": list(self.confirmed), "style": asdict(self.style), "languages": dict(self.languages)}
        return self.model.to_json() | fields

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "_SavedModel":
        def with_counts(data: Any) -> "_SavedModel":
            words, shares = shapes.list_of(shapes.text), shapes.mapping_of(shapes.number(0, 1))
            fields: dict[str, Any] = shapes.record(dict, confirmed=words, style=Style.from_json, languages=shares)(data)
            if not fields["languages"]:
                raise shapes.ShapeError("names no language")
            return cls(TextChannelModel.from_json(data), **fields)

        return read_model(data, with_counts)


def packs_of(profile: Profile) -> tuple[str, ...]:
    return tuple(_SavedModel.from_json(profile.model).languages)


def profile(
    pages: Sequence[Page],
    resources: Resources,
    settings: Settings,
    start: Profile | None,
    scans: ScanFrames | None = None,
) -> ProfiledBook:
    """Learn the book's model and judge its words. The counts of `start` are added in every round."""
    earlier = _SavedModel.from_json(start.model) if start else _SavedModel(TextChannelModel(), (), Style(), {})
    words = [find_words(page) for page in pages]
    confirmed = tuple(sorted({*earlier.confirmed, *_confirmed(pages, words)}))
    style = Style.of(token.text for page in pages for token in page.tokens)
    keys = Counter(lexicon_key(word.truth or word.ocr) for page in words for word, _ in page)
    learnt = _SavedModel(earlier.model, confirmed, style, language_shares(resources.packs, keys))
    book = _MatchedBook(pages, words, learnt, resources, settings)
    model = maximise(
        learnt.model, lambda current: book.interpretations.reestimate(current) + earlier.model, settings.rounds
    )
    return book.judged(replace(learnt, model=model))


def apply(
    pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings, scans: ScanFrames | None = None
) -> ProfiledBook:
    """Judge pages by a saved model."""
    learnt = _SavedModel.from_json(profile.model)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in learnt.languages if name not in packs]:
        raise ProfilerError(
            f"the profile was learnt with the language pack {missing[0]!r:.60}, which is not in `language`"
        )
    resources = replace(resources, packs=tuple(packs[name] for name in learnt.languages))
    return _MatchedBook(pages, [find_words(page) for page in pages], learnt, resources, settings).judged(learnt)


def _confirmed(pages: Sequence[Page], words: Sequence[Sequence[Occurrence]]) -> set[str]:
    """Return the words that feedback vouches for, but for the first halves of those that could not be rejoined."""
    confirmed: set[str] = set()
    for page, occurrences in zip(pages, words, strict=True):
        for word, parts in occurrences:
            truth = page.tokens[parts[-1].token].truth
            if word.truth and truth and truth.text[-1:] not in HYPHENS:
                confirmed.update(lexicon_key(run) for run in LETTER_RUN.findall(word.truth) if not run.isdigit())
    return confirmed


class _MatchedBook:
    def __init__(
        self,
        pages: Sequence[Page],
        words: Sequence[Sequence[Occurrence]],
        learnt: _SavedModel,
        resources: Resources,
        settings: Settings,
    ) -> None:
        self._pages, self._words, self._settings = pages, words, settings
        self._counts = Counter(occurrence.word for page in words for occurrence in page)
        keys: Counter[InspectedWord] = Counter()
        for word, count in self._counts.items():
            keys[word.key] += count
        log.info("Matching %d word types", len(keys))
        lexica = Lexica(resources, settings.pattern_list, learnt.languages, learnt.style.long_s, learnt.confirmed)
        self.interpretations = Interpretations(keys, lexica, settings, resources.threads)

    def judged(self, learnt: _SavedModel) -> ProfiledBook:
        heaviest = self.interpretations.heaviest(learnt.model, max(_FEWEST_SHOWN, self._settings.max_candidates))
        printed = {word: [as_printed(word, one, learnt.style) for one in heaviest[word.key]] for word in self._counts}
        writer = PaperVerdictWriter(printed, learnt.style, self._settings)
        verdicts = [writer.verdicts(page, words) for page, words in zip(self._pages, self._words, strict=True)]
        expected = ExpectedEdits()
        for word, interpretations in printed.items():
            for one in interpretations:
                expected.add(one.ocr_trace, one.historical_trace, one.weight * self._counts[word])
        types = self._word_types(printed)
        return summarise("paper", self._pages, verdicts, types, expected, learnt.languages, learnt.to_json())

    def _word_types(self, printed: Mapping[InspectedWord, Sequence[Interpretation]]) -> list[WordType]:
        """Feedback may give one OCR word several truths, which share its weight by their counts."""
        variants: defaultdict[str, list[InspectedWord]] = defaultdict(list)
        for word in printed:
            variants[word.ocr].append(word)
        types = []
        for ocr, words in variants.items():
            total = sum(self._counts[word] for word in words)
            interpretations = (
                printed[words[0]] if len(words) == 1 else _mixed({w: self._counts[w] / total for w in words}, printed)
            )
            types.append(WordType(ocr, total, tuple(interpretations)))
        return [word for word in types if word.ocr]


def _mixed(
    shares: Mapping[InspectedWord, float], printed: Mapping[InspectedWord, Sequence[Interpretation]]
) -> list[Interpretation]:
    weights: defaultdict[Interpretation, float] = defaultdict(float)
    for word, share in shares.items():
        for one in printed[word]:
            weights[replace(one, weight=0.0)] += share * one.weight
    ranked = sorted(weights.items(), key=lambda item: -item[1])
    return [replace(one, weight=round(weight, 6)) for one, weight in ranked]
