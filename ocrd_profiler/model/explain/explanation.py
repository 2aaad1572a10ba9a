"""Write hypotheses out as they would be printed, each with its modern form and both traces."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...book.conventions import LETTER_RUN, normalise
from ...book.interpretation import Interpretation, Trace, shared_edit
from ..parameters.book_language import BookLanguage
from ..parameters.channel import LINE_HYPHEN, error_steps
from ..search.hypotheses import Hypotheses
from .long_s import RoundS
from .modern_forms import ModernForms

_DIVISION = LINE_HYPHEN + "\n"
_CORE = re.compile(rf"{LETTER_RUN.pattern}(?:.*{LETTER_RUN.pattern})?", re.DOTALL)

ErrorStep = tuple[str, str, int]


def core(text: str) -> str:
    """Return a token in normalised form, without the punctuation around it."""
    text = normalise(text)
    if text.isalpha():
        return text
    found = _CORE.search(text)
    return found[0] if found else ""


@dataclass(slots=True, eq=False)
class Explained:
    """A hypothesis for one of its tokens. Its interpretation lacks only the weight."""

    text: str
    modern: str | None
    historical_trace: Trace
    modern_confidence: float | None
    printed: str
    ocr_trace: Trace
    half: int | None = None
    """The token is this half of a divided word, 0 or 1. `printed` and `modern` are then the whole word's."""

    def weighted(self, weight: float) -> Interpretation:
        return Interpretation(
            self.modern, self.historical_trace, self.printed, self.ocr_trace, weight, self.modern_confidence
        )


def explain(
    requests: Sequence[tuple[int, str, int]], hypotheses: Hypotheses, language: BookLanguage, modern_forms: ModernForms
) -> list[Explained]:
    """Explain each request.

    A request is a hypothesis, its tokens as the file has them, and the half that is wanted if it is divided.
    """
    numbers = [hypothesis for hypothesis, _, _ in requests]
    steps = error_steps(hypotheses.traces, numbers)
    changed = [hypotheses.printed[number] for number, errors in zip(numbers, steps, strict=True) if errors]
    typesetter = _Typesetter(language, changed)
    texts = [
        typesetter.typeset(hypotheses.printed[hypothesis], raw, hypotheses.texts[owner], errors, half)
        for (hypothesis, raw, half), errors, owner in zip(
            requests, steps, hypotheses.owners[numbers].tolist(), strict=True
        )
    ]
    traced = modern_forms.forms([printed for _, printed, _ in texts])
    return [
        Explained(text, *modern, printed, trace, half if "\n" in raw else None)
        for (text, printed, trace), modern, (_, raw, half) in zip(texts, traced, requests, strict=True)
    ]


class _Typesetter:
    """Changes in a token just what its OCR trace says, and sets the new letters in the book's style."""

    def __init__(self, language: BookLanguage, texts: Sequence[str]) -> None:
        self.style, self.orthography = language.model.style, language.orthography
        with_long_s = [text.replace(_DIVISION, "") for text in texts if "ſ" in text and self.style.long_s]
        self._round_s = RoundS({word for text in with_long_s for word in LETTER_RUN.findall(text)}, language)

    def typeset(
        self, printed: str, raw: str, observed: str, steps: list[ErrorStep], half: int
    ) -> tuple[str, str, Trace]:
        """Return the candidate's text, the printed word, and the OCR trace into that word."""
        if not steps and "\n" not in raw:
            return raw, core(raw), ()
        if len(raw) != len(observed):
            raw = normalise(raw) if len(normalise(raw)) == len(observed) else observed
        text, used, shift = "", 0, 0
        edits = []
        for correct, ocr, position in steps:
            text += raw[used : position + shift]
            if text[-1:] == "ſ" and position and printed[position - 1] == "s":
                text = text[:-1] + "s"  # The word now ends here.
            elif text[-1:] == "s" and position and not observed[position + shift :][:1].isalpha():
                # Engines favour round s where they see a word's end, so its shape says little.
                text = text[:-1] + self._letter(printed, position - 1)
            letters = "".join([self._letter(printed, k) for k in range(position, position + len(correct))])
            used = position + shift + len(ocr)
            read, following = raw[used - len(ocr) : used], printed[position + len(correct) :]
            if self.style.long_s:
                letters = _with_shapes_as_read(letters, read, ends_word=not following[:1].isalpha())
            edits.append((letters, read, position))
            text, shift = text + letters, shift + len(ocr) - len(correct)
        text += raw[used:]
        cut = printed.find(_DIVISION)
        whole = text if cut < 0 else text[:cut] + text[cut + 2 :]
        if cut >= 0:
            text = text[cut + 2 :] if half else text[: cut + 1]
            edits = [(a, b, at - 2 * half) for a, b, at in edits if (at > cut + 1) == half]
        word = core(whole)
        lead = max(whole.find(word), 0)
        trace = tuple([shared_edit(a, b, min(max(at - lead, 0), len(word))) for a, b, at in edits])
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
        after = LETTER_RUN.findall(printed[at:].replace(_DIVISION, ""))[0][1:]
        return self._round_s.is_round(before, after)


def _with_shapes_as_read(letters: str, read: str, ends_word: bool) -> str:
    """Give an s the shape that the engine saw: the same in `sa` for `sä`, and a long one where it read f."""
    shapes = [letter.replace("f", "ſ") for letter in read if letter in "sſ" or (letter == "f" and "f" not in letters)]
    if len(shapes) != 1 or letters.count("s") + letters.count("ſ") != 1 or (ends_word and letters[-1] == "s"):
        return letters
    return re.sub("[sſ]", shapes[0], letters)
