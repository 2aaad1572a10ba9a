"""Write hypotheses out as they would be printed, each with its modern form and both traces."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ...book.conventions import LETTER_RUN, normalise
from ...book.interpretation import Edit, Interpretation, Trace
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.resources import Resources
from ..parameters.book_language import BookLanguage
from ..parameters.channel import LINE_HYPHEN, error_steps
from ..search.hypotheses import Hypotheses

_MAX_PATTERNS = 3
"""In the trace from a modern word."""
_RANK_OFFSET = 3
"""Added to a pattern's rank in its list, so that the first few cost nearly the same."""
_DIVISION = LINE_HYPHEN + "\n"
_CORE = re.compile(rf"{LETTER_RUN.pattern}(?:.*{LETTER_RUN.pattern})?", re.DOTALL)

Step = tuple[str, str, int]


@lru_cache(maxsize=2**16)
def core(text: str) -> str:
    """A token in normalised form, without the punctuation around it."""
    text = normalise(text)
    if text.isalpha():
        return text
    found = _CORE.search(text)
    return found[0] if found else ""


@dataclass(frozen=True, slots=True, eq=False)
class Explained:
    """A hypothesis for one of its tokens. Its interpretation lacks only the weight."""

    text: str
    modern: str | None
    historical_trace: Trace
    printed: str
    ocr_trace: Trace

    def weighted(self, weight: float) -> Interpretation:
        return Interpretation(self.modern, self.historical_trace, self.printed, self.ocr_trace, weight)


def explain(
    requests: Sequence[tuple[int, str, int]], hypotheses: Hypotheses, language: BookLanguage, resources: Resources
) -> list[Explained]:
    """A request is a hypothesis, its tokens as the file has them, and the half that is wanted if it is divided."""
    steps = error_steps(hypotheses.traces, [hypothesis for hypothesis, _, _ in requests])
    typesetter = _Typesetter(language)
    typesetter.look_up(
        [hypotheses.printed[hypothesis] for (hypothesis, _, _), own in zip(requests, steps, strict=True) if own]
    )
    drafts = [
        typesetter.draft(
            hypotheses.printed[hypothesis], raw, hypotheses.texts[hypotheses.owners[hypothesis]], own, half
        )
        for (hypothesis, raw, half), own in zip(requests, steps, strict=True)
    ]
    traced = _historical_traces([printed for _, printed, _ in drafts], language, resources)
    return [Explained(text, *traced[printed], printed, trace) for text, printed, trace in drafts]


class _Typesetter:
    """Changes in a token just what its OCR trace says, and sets the new letters in the book's style."""

    def __init__(self, language: BookLanguage) -> None:
        self.style, self.packs, self.orthography = language.model.style, language.packs, language.orthography
        self.round_s: dict[str, int] = {}

    def look_up(self, texts: Sequence[str]) -> None:
        if not self.style.long_s:
            return
        words = list(
            {word for text in texts if "ſ" in text for word in LETTER_RUN.findall(text.replace(_DIVISION, ""))}
        )
        keys = [lexicon_key(word, self.orthography) for word in words]
        for pack in self.packs:
            for word, number in zip(words, pack.historical.find(keys).tolist(), strict=True):
                if number >= 0 and pack.round_s[number]:
                    self.round_s[word] = int(pack.round_s[number])

    def draft(self, printed: str, raw: str, observed: str, steps: list[Step], half: int) -> tuple[str, str, Trace]:
        """The candidate's text, the printed word, and the OCR trace into that word."""
        if not steps and "\n" not in raw:
            return raw, core(raw), ()
        if len(raw) != len(observed):
            raw = normalise(raw) if len(normalise(raw)) == len(observed) else observed
        text, used, shift = "", 0, 0
        edits = []
        for correct, ocr, position in steps:
            text += raw[used : position + shift]
            if text[-1:] in "sſ" and position and not (correct[:1].isalpha() and ocr[:1].isalpha()):
                # The word's end has moved, and with it the place for round s.
                text = text[:-1] + self._letter(printed, position - 1)
            letters = "".join([self._letter(printed, k) for k in range(position, position + len(correct))])
            used = position + shift + len(ocr)
            edits.append((letters, raw[used - len(ocr) : used], position))
            text, shift = text + letters, shift + len(ocr) - len(correct)
        text += raw[used:]
        cut = printed.find(_DIVISION)
        whole = text if cut < 0 else text[:cut] + text[cut + 2 :]
        if cut >= 0:
            text = text[cut + 2 :] if half else text[: cut + 1]
            edits = [(a, b, at - 2 * half) for a, b, at in edits if (at > cut + 1) == half]
        word = core(whole)
        lead = max(whole.find(word), 0)
        trace = tuple([Edit(a, b, min(max(at - lead, 0), len(word))) for a, b, at in edits])
        return self.style.umlauts(text), word, trace

    def _letter(self, printed: str, at: int) -> str:
        letter = printed[at]
        if letter == "ſ":
            return "ſ" if self.style.long_s and not self._is_round(printed, at) else "s"
        if letter == "I" == self.orthography.same_capitals[:1] and not printed[at - 1 : at].isalpha():
            return self.style.capital_i(printed[at + 1 :])
        return {LINE_HYPHEN: self.style.hyphen, "'": self.style.apostrophe}.get(letter, letter)

    def _is_round(self, printed: str, at: int) -> bool:
        before = LETTER_RUN.findall(printed[: at + 1].replace(_DIVISION, ""))[-1][:-1]
        after = LETTER_RUN.findall(printed[at:].replace(_DIVISION, ""))[0]
        return bool(self.round_s.get(before + after, 0) >> (before.count("ſ") + before.count("S")) & 1)


def _historical_traces(
    texts: Sequence[str], language: BookLanguage, resources: Resources
) -> dict[str, tuple[str | None, Trace]]:
    """The modern form of each printed text, with the trace from it. A merge has one if all its words do."""
    words = list({word: None for text in texts for word in ([text] if text.isalpha() else LETTER_RUN.findall(text))})
    known = dict(zip(words, _modernise(words, language, resources), strict=True))
    for text in texts:
        if text in known:
            continue
        modern, used = "", 0
        edits: list[Edit] = []
        for found in LETTER_RUN.finditer(text):
            word, trace = known[found[0]]
            if word is None:
                break
            modern += text[used : found.start()]
            edits += [Edit(edit.left, edit.right, edit.position + len(modern)) for edit in trace]
            modern, used = modern + word, found.end()
        known[text] = (modern, tuple(edits)) if modern and used == len(text) else (None, ())
    return known


def _modernise(words: Sequence[str], language: BookLanguage, resources: Resources) -> list[tuple[str | None, Trace]]:
    by_language = [[pattern for name, pattern in language.patterns if name == pack.name] for pack in language.packs]
    # The book's probabilities say how it departs from other old text. From modern text, the lists' order is the guide.
    costs = [1 + math.log(rank + _RANK_OFFSET) for patterns in by_language for rank in range(len(patterns))]
    keys = list(map(language.orthography.capitals.key, words))
    found = native.modernise(language.with_pattern_costs(costs), keys, _MAX_PATTERNS, resources.threads)
    own = {lexicon_key(word) for word in resources.modern}
    results: list[tuple[str | None, Trace]] = []
    for word, key, result in zip(words, keys, found, strict=True):
        lower = word.lower()
        traced = resources.traced.get(lower) or resources.traced.get(key.lower())
        if traced and not (result and not result[2]):
            modern, edits = traced[0][0], list(traced[0][1])
        elif own and lexicon_key(word) in own:
            modern, edits = lexicon_key(word), with_long_s_edits(lower, [])
        elif result:
            patterns = by_language[result[0]]
            applied = [(patterns[number], at, printed_at) for number, at, printed_at in result[2]]
            edits = [Edit(pattern.modern, lower[to : to + len(pattern.historical)], at) for pattern, at, to in applied]
            modern, edits = result[1], with_long_s_edits(lower, edits)
        else:
            results.append((None, ()))
            continue
        cased = (
            modern.upper() if word.isupper() and len(word) > 1 else modern.capitalize() if word[0].isupper() else modern
        )
        results.append((cased, tuple(edits)))
    return results


def with_long_s_edits(printed: str, edits: list[Edit]) -> list[Edit]:
    """The edits, and s -> ſ for each long s that they don't cover."""
    if "ſ" not in printed:
        return edits
    result, used, shift = [], 0, 0
    for edit in [*edits, None]:
        end = edit.position + shift if edit else len(printed)
        result += [Edit("s", "ſ", at - shift) for at in range(used, end) if printed[at] == "ſ"]
        if edit:
            result.append(edit)
            used, shift = end + len(edit.right), shift + len(edit.right) - len(edit.left)
    return result
