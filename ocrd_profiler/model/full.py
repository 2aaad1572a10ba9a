"""The full method, from pages to a profiled book."""

from collections.abc import Sequence
from dataclasses import replace

from ..errors import ProfilerError
from ..profile import Profile, ProfiledBook
from ..settings import Settings
from ..tokens import Page
from .book_language import Background
from .book_model import BookModel
from .estimates import summarise
from .judgement import judge
from .layout import Layout
from .learning import learn
from .resources import Resources
from .verdicts import VerdictWriter
from .weights import Weights, load_weights


def profile(pages: Sequence[Page], resources: Resources, settings: Settings, start: Profile | None) -> ProfiledBook:
    weights = load_weights(settings.weights)
    background, layout = Background(resources, weights.priors, settings), Layout(pages, {})
    model = BookModel.from_json(start.model) if start else BookModel()
    if layout.judged.any():
        model = learn(layout, background, model)
    return _judged(layout, background, model, weights)


def apply(pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings) -> ProfiledBook:
    weights, model = load_weights(settings.weights), BookModel.from_json(profile.model)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in model.packs if name not in packs]:
        raise ProfilerError(
            f"the profile was learnt with the language pack {missing[0]}, which `language` doesn't name"
        )
    if model.packs:
        resources = replace(resources, packs=tuple(packs[name] for name in model.packs))
    return _judged(Layout(pages, model.borders), Background(resources, weights.priors, settings), model, weights)


def _judged(layout: Layout, background: Background, model: BookModel, weights: Weights) -> ProfiledBook:
    if not (layout.judged | layout.known).any():
        verdicts = [(None,) * len(page.tokens) for page in layout.pages]
        return summarise("full", layout.pages, verdicts, (), (), {}, model.to_json())
    return VerdictWriter(judge(layout, background, model, weights)).book(model)
