"""The engine's rejected alternatives, its character confidences, and Tesseract's choices for each character."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from ..changes import unspaced
from ..choices import ChoiceCollector, Glyph, rated
from ..tokenise import PageText
from ..xmlfile import Element, local_name, number, parent_of
from .elements import has_class, properties
from .text import is_choices, runs, text_of

_LEAST_RATING = 20
"""`lstm_choice_mode=2` writes ratings, not probabilities. A choice below this has about one per cent."""


def read_choices(page_text: PageText[Element]) -> None:
    """A word that we have corrected has none, nor has the markup around it: they were said of another text."""
    choices = ChoiceCollector(page_text)
    around: dict[Element, list[int]] = defaultdict(list)
    for holder, entries in groupby(enumerate(page_text.elements), key=lambda entry: parent_of(entry[1].node)):
        words = {place: element.node for place, element in entries}
        for place, word in words.items():
            if (len(word) or "x_conf" in word.get("title", "")) and word.get("data-ocr") is None:
                choices.add_alternatives([place], list(_alternatives(word)))
                for glyphs in (_rated(word), _letters(word), _listed_choices(word)):
                    choices.add_glyphs([place], glyphs)
        for parent in (holder, *holder.iterancestors()):
            if "x_confs" in parent.get("title", "") or _has_alternatives(parent):
                around[parent] += words
    for parent, places in around.items():
        if all(page_text.elements[place].node.get("data-ocr") is None for place in places):
            choices.add_alternatives(places, _rejected(parent))
            choices.add_glyphs(places, _rated(parent))
    choices.attach()


def _has_alternatives(element: Element) -> bool:
    return has_class(element, {"alternatives"})


def _rejected(element: Element) -> list[str]:
    return [text_of(child).strip() for child in element.iterchildren("{*}del")] if _has_alternatives(element) else []


def _alternatives(word: Element) -> Iterator[str]:
    """The word with one of its parts read otherwise."""
    for part in filter(_has_alternatives, word.iter("*")):
        inside, whole = set(runs(part)), runs(word)
        if places := [place for place, run in enumerate(whole) if run in inside]:
            before, after = (
                "".join(run.text for run in side) for side in (whole[: places[0]], whole[places[-1] + 1 :])
            )
            yield from (before + text + after for text in _rejected(part))


def _rated(element: Element) -> list[Glyph]:
    """Read confidences from the element's own title. `x_confs` has percentages, but shares in Kraken."""
    found = properties(element)
    if "x_confs" not in found:
        return [Glyph(text_of(element), _share(number(found["x_conf"])))] if "x_conf" in found else []
    values = [number(value) for value in found["x_confs"].split()]
    whole = 1 if all(value is None or value <= 1 for value in values) else 100
    return rated(" ".join(text_of(element).split()), [_share(value, whole) for value in values])


def _share(value: float | None, whole: float = 100) -> float | None:
    return value / whole if value is not None and 0 <= value <= whole else None


def _letters(word: Element) -> list[Glyph]:
    """Read confidences from the titles of the elements inside the word."""
    glyphs = []
    for run in runs(word):
        is_whole = run.holder is not word and not len(run.holder)
        glyphs += (is_whole and _rated(run.holder)) or [Glyph(run.text, None)]
    return glyphs


def _listed_choices(word: Element) -> list[Glyph]:
    """Tesseract also lists the space before a word, and may skip a character. So lists and characters are aligned."""
    lists = [options for options in map(_options, _lists(word)) if options and next(iter(options)).strip()]
    if not lists:
        return []
    text = unspaced(text_of(word))
    glyphs = [Glyph(sign, None) for sign in text]
    for step in Levenshtein.opcodes(list(text), [next(iter(options)) for options in lists]):
        places, matched = range(step.src_start, step.src_end), lists[step.dest_start : step.dest_end]
        for place, options in zip(places, matched, strict=False):
            sign = text[place]
            # Where its dictionary has overruled the best choice, the character may be in no list.
            if sign in options or len(places) == len(matched):
                others = [option for option in options.items() if option[0] != sign]
                glyphs[place] = Glyph(sign, options.get(sign), others)
    return glyphs


def _lists(parent: Element) -> Iterator[Element]:
    """Tesseract 4 lists time steps without saying which character they belong to, so those are of no use."""
    for child in parent.iterchildren("*"):
        if is_choices(child):
            yield from () if child.get("id", "").startswith("timestep") else (child,)
        elif local_name(child) != "del":
            yield from _lists(child)


def _options(listed: Element) -> dict[str, float]:
    """Rank the choices. `lstm_choice_mode=1` lists each time step of a symbol, so a choice counts by its peak."""
    least = 0 if has_class(listed, {"ocr_symbol"}) else _LEAST_RATING
    found = [(number(properties(choice).get("x_confs")), choice.text) for choice in listed.iter("*") if not len(choice)]
    options: dict[str, float] = {}
    for value, text in sorted(found, key=lambda option: -(option[0] or 0)):
        if text and (share := _share(value)) is not None and (not options or 100 * share >= least):
            options.setdefault(text, share)
    return options
