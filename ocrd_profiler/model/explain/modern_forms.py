"""The modern form of a printed word, and the trace from it."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ...book.conventions import LETTER_RUN
from ...book.interpretation import Edit, Trace, shared_edit
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.resources import Resources
from ..parameters.book_language import BookLanguage

_MAX_PATTERNS = 3
"""In the trace from a modern word."""
_RANK_OFFSET = 3
"""Added to a pattern's rank in its list, so that the first few cost nearly the same."""

Traced = tuple[str | None, Trace]
_NONE: Traced = (None, ())


class ModernForms:
    """For one book, so that each word is looked up once."""

    def __init__(self, language: BookLanguage, resources: Resources) -> None:
        self._key, self._resources = language.orthography.capitals.key, resources
        self._patterns = [[own for name, own in language.patterns if name == pack.name] for pack in language.packs]
        # The book's probabilities say how it departs from old text. From modern text, the lists' order is the guide.
        costs = [1 + math.log(rank + _RANK_OFFSET) for patterns in self._patterns for rank in range(len(patterns))]
        self._languages = language.with_pattern_costs(costs)
        self._listed = {lexicon_key(word) for word in resources.modern}
        self._known: dict[str, Traced] = {}

    def of(self, texts: Sequence[str]) -> list[Traced]:
        """A merge has a modern form if all its words do."""
        known = self._known
        new = [text for text in dict.fromkeys(texts) if text not in known]
        runs = (word for text in new for word in ([text] if text.isalpha() else LETTER_RUN.findall(text)))
        words = [word for word in dict.fromkeys(runs) if word not in known]
        known.update(zip(words, self._of_words(words), strict=True))
        return [known.get(text) or _of_several(text, known) for text in texts]

    def _of_words(self, words: Sequence[str]) -> Iterator[Traced]:
        keys, listed_traces = list(map(self._key, words)), self._resources.traced
        found = native.modernise(self._languages, keys, _MAX_PATTERNS, self._resources.threads)
        for word, key, result in zip(words, keys, found, strict=True):
            lower = word.lower()
            traced = listed_traces and (listed_traces.get(lower) or listed_traces.get(key.lower()))
            if traced and not (result and not result[2]):
                modern, edits = traced[0][0], list(traced[0][1])
            elif self._listed and lexicon_key(word) in self._listed:
                modern, edits = lexicon_key(word), with_long_s_edits(lower, [])
            elif result:
                modern, edits = result[1], []
                for number, at, to in result[2]:
                    pattern = self._patterns[result[0]][number]
                    edits.append(shared_edit(pattern.modern, lower[to : to + len(pattern.historical)], at))
                edits = with_long_s_edits(lower, edits)
            else:
                yield _NONE
                continue
            if word.isupper() and len(word) > 1:
                modern = modern.upper()
            elif word[0].isupper():
                modern = modern.capitalize()
            yield word if modern == word else modern, tuple(edits)


def _of_several(text: str, known: Mapping[str, Traced]) -> Traced:
    modern, used = "", 0
    edits: list[Edit] = []
    for found in LETTER_RUN.finditer(text):
        word, trace = known[found[0]]
        if word is None:
            break
        modern += text[used : found.start()]
        edits += [shared_edit(edit.left, edit.right, edit.position + len(modern)) for edit in trace]
        modern, used = modern + word, found.end()
    return (modern, tuple(edits)) if modern and used == len(text) else _NONE


def with_long_s_edits(printed: str, edits: list[Edit]) -> list[Edit]:
    """The edits, and s -> ſ for each long s that they don't cover."""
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
