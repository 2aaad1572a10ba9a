"""The modern form of a printed word, with its confidence and the trace from it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...book.conventions import LETTER_RUN
from ...book.interpretation import Edit, Interpretation, Pattern, Trace, shared_edit
from ...book.verdict import Candidate
from ...language.lexicon import lexicon_key
from ...language.modern_spelling import ModernSpelling, Steps
from ...language.moderniser import Modernised, Moderniser, is_roman_numeral
from ...language.pack import Pack
from ...language.parts import modern_spelling_of
from ...language.patterns import common_patterns
from ...language.resources import Resources
from ..parameters.book_language import BookLanguage
from ..proposals import PageAssessments

LEAST_CONFIDENCE = 0.5
"""A word whose best form is less likely gets none, since a wrong form misleads a search."""

_FIRST_RATE, _RANK_OFFSET = 1.0, 3
"""A pattern with no fitted rate gets the first number, divided by its rank in the list plus the second."""
_LEAST_RATE = 3e-4
"""Rarer patterns would double the time of the search, and hardly ever give a likely form."""
_SETTLED = 0.9
"""If the book's main language gives a form with this confidence, the others are not asked."""
_NEW_PATTERN_RATE = 0.05
"""In a language with fitted rates, this is the rate of a pattern from the user or from the book."""


class TracedForm(NamedTuple):
    text: str | None
    trace: Trace
    confidence: float | None
    """The probability that the text is the modern form, if the word was printed so."""


_NONE = TracedForm(None, (), None)


class ModernForms:
    """Finds the modern forms in one book, and looks each word up once."""

    def __init__(self, language: BookLanguage, resources: Resources) -> None:
        self._orthography, self._resources, self._packs = language.orthography, resources, language.packs
        self._periods = [language.period_shares(pack) for pack in language.packs]
        shares = language.shares()
        self._shares = [sum(shares[name] for name in pack.period_names) for pack in language.packs]
        self._modernisers = []
        for pack, periods in zip(language.packs, self._periods, strict=True):
            spelling = modern_spelling_of(pack)
            self._modernisers.append(Moderniser(pack, spelling, periods, _rates(language, pack, spelling)))
        self._listed = {lexicon_key(word, self._orthography) for word in resources.modern}
        self._known: dict[str, TracedForm] = {}

    def forms(self, texts: Sequence[str]) -> list[TracedForm]:
        """Return the form of each text. A text of several words has one if all of them do."""
        known = self._known
        new = [text for text in dict.fromkeys(texts) if text not in known]
        runs = (word for text in new for word in ([text] if text.isalpha() else LETTER_RUN.findall(text)))
        words = [word for word in dict.fromkeys(runs) if word not in known]
        known.update(zip(words, self._of_words(words), strict=True))
        return [known.get(text) or _of_several(text, known) for text in texts]

    def interpreted(self, pages: Sequence[PageAssessments]) -> list[PageAssessments]:
        """Give every candidate its modern form and its historical trace. Looking all up at once is much quicker."""
        proposing = [one for page in pages for one in page if one and one.candidates]
        candidates = [candidate for one in proposing for candidate in (*one.candidates, one.fallback) if candidate]
        words = [candidate.interpretation.printed for candidate in candidates]
        forms = dict(zip(words, self.forms(words), strict=True))

        def interpreted(candidate: Candidate) -> Candidate:
            known = candidate.interpretation
            modern, trace, confidence = forms[known.printed]
            whole = Interpretation(modern, trace, known.printed, known.ocr_trace, candidate.confidence, confidence)
            return replace(candidate, interpretation=whole)

        return [[one and one.with_each_candidate(interpreted) for one in page] for page in pages]

    def _of_words(self, words: Sequence[str]) -> Iterator[TracedForm]:
        keys, listed_traces = [lexicon_key(word, self._orthography) for word in words], self._resources.traced
        for word, key, found in zip(words, keys, self._in_any_language(keys), strict=True):
            lower = word.lower()
            traced = listed_traces and (listed_traces.get(lower) or listed_traces.get(key))
            if word.isupper() and is_roman_numeral(lower):
                modern, edits, confidence = lower, [], 1.0
            elif traced and not (found and found.modern == key):
                modern, edits, confidence = traced[0][0], list(traced[0][1]), 1 / len(traced)
            elif key in self._listed:
                modern, edits, confidence = key, with_long_s_edits(lower, []), 1.0
            elif found and found.confidence >= LEAST_CONFIDENCE:
                modern, edits, confidence = found.modern, _edits(lower, found.steps), found.confidence
            else:
                yield _NONE
                continue
            if word.isupper() and len(word) > 1:
                modern = modern.upper()
            elif word[0].isupper():
                modern = self._capitalised(modern)
            yield TracedForm(word if modern == word else modern, tuple(edits), round(confidence, 3))

    def _capitalised(self, word: str) -> str:
        size = 2 if word[:2].upper() in self._orthography.capital_digraphs else 1
        return word[:size].upper() + word[size:]

    def _in_any_language(self, keys: Sequence[str]) -> list[Modernised | None]:
        """Take each word's form from the language that is likeliest to print it."""
        main, *others = self._modernisers
        forms = list(main.modernise(keys, self._resources.threads))
        doubtful = (
            [number for number, form in enumerate(forms) if not form or form.confidence < _SETTLED] if others else []
        )
        words = [keys[number] for number in doubtful]
        results = [
            [forms[number] for number in doubtful],
            *(other.modernise(words, self._resources.threads) for other in others),
        ]
        for number, form in zip(doubtful, self._likeliest(words, results), strict=True):
            forms[number] = form
        return forms

    def _likeliest(
        self, keys: Sequence[str], results: Sequence[Iterable[Modernised | None]]
    ) -> Iterator[Modernised | None]:
        """Choose among each word's forms, of which `results` has one for each language."""
        if not keys:
            return
        counted = np.stack([pack.probabilities(keys) @ at for pack, at in zip(self._packs, self._periods, strict=True)])
        for forms, frequencies in zip(zip(*results, strict=True), counted.T.tolist(), strict=True):
            votes = [
                (share * max(form.probability, frequency) * form.confidence, form)
                for form, frequency, share in zip(forms, frequencies, self._shares, strict=True)
                if form and form.confidence
            ]
            best = max(votes)[1] if votes else None
            if best and (against := sum(weight for weight, form in votes if form.modern != best.modern)):
                best = best._replace(confidence=best.confidence * (1 - against / sum(vote[0] for vote in votes)))
            yield best


def _rates(language: BookLanguage, pack: Pack, spelling: ModernSpelling | None) -> dict[Pattern, float]:
    """Return the patterns that lead from the pack's modern words to the book's, with their rates.

    The book's own probabilities say how it departs from old text, and so they are only a lower bound.
    """
    probabilities = zip(language.patterns, language.pattern_probabilities.tolist(), strict=True)
    in_book = {pattern: probability for (name, pattern), probability in probabilities if name == pack.name}
    if not spelling or not spelling.rates:
        rates = {pattern: _FIRST_RATE / (rank + _RANK_OFFSET) for rank, pattern in enumerate(in_book)}
    else:
        periods = language.period_shares(pack)
        fitted = {pattern: float(periods @ rates) for pattern, rates in spelling.rates.items()}
        # The common patterns are only on offer, so the book alone says how often they apply.
        offered = set() if pack.knows_old_spelling else set(common_patterns())
        rates = {pattern: fitted.get(pattern, 0 if pattern in offered else _NEW_PATTERN_RATE) for pattern in in_book}
        # The patterns that only word pairs have shown count as a part of the extended list.
        if in_book.keys() >= {pattern for pattern in pack.extended_patterns if pattern in fitted}:
            rates |= fitted
    rates = {pattern: min(max(rate, in_book.get(pattern, 0)), 1) for pattern, rate in rates.items()}
    return {pattern: rate for pattern, rate in rates.items() if rate >= _LEAST_RATE}


def _edits(printed: str, steps: Steps) -> list[Edit]:
    """Turn steps into edits that have the letters as they were printed, with their long s."""
    edits, shift = [], 0
    for modern, historical, position in steps:
        edits.append(shared_edit(modern, printed[position + shift : position + shift + len(historical)], position))
        shift += len(historical) - len(modern)
    return with_long_s_edits(printed, edits)


def _of_several(text: str, known: Mapping[str, TracedForm]) -> TracedForm:
    modern, used, confidence = "", 0, 1.0
    edits: list[Edit] = []
    for found in LETTER_RUN.finditer(text):
        form = known[found[0]]
        if form.text is None:
            break
        modern += text[used : found.start()]
        edits += [shared_edit(edit.left, edit.right, edit.position + len(modern)) for edit in form.trace]
        modern, used, confidence = modern + form.text, found.end(), confidence * (form.confidence or 0)
    return TracedForm(modern, tuple(edits), round(confidence, 3)) if modern and used == len(text) else _NONE


def with_long_s_edits(printed: str, edits: list[Edit]) -> list[Edit]:
    """Add the edit s -> ſ for each long s that the edits don't cover."""
    if "ſ" not in printed:
        return edits
    result, used, shift = [], 0, 0
    for edit in [*edits, None]:
        end = edit.position + shift if edit else len(printed)
        result += [shared_edit("s", "ſ", at - shift) for at in range(used, end) if printed[at] == "ſ"]
        if edit:
            result.append(edit)
            used, shift = end + len(edit.right), shift + len(edit.right) - len(edit.left)
    return result
