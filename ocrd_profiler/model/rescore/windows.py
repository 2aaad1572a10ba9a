"""Ask the context models how well some words would fit between the likeliest words around them."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...language.context import ContextModel, context_items
from ..arrays import Array, expand
from ..parameters.channel import LINE_HYPHEN

NOTHING = -1


@lru_cache(maxsize=2**16)
def _items(printed: str) -> list[str]:
    return context_items(printed.replace(LINE_HYPHEN + "\n", "").replace("-\n", ""))


class Windows:
    def __init__(self, texts: Sequence[str | None], languages: Array, models: Sequence[ContextModel | None]) -> None:
        """For each place its likeliest text, or None where a chain ends, and the number of its language."""
        self._languages, self._models = languages, models
        self._reach = max((model.reach for model in models if model), default=0)
        self._numbers: dict[str, int] = {}
        self._encoded: dict[str | None, list[int]] = {None: [NOTHING] * self._reach}
        stream, sizes = self._encode([None, *texts, None])
        self._stream, self._offsets = stream, np.cumsum(sizes)

    def log_ratios(self, starts: Array, ends: Array, texts: Sequence[str]) -> Array:
        """For each text in the place of those from its start to its end, the sum over its words and marks.

        It is NaN in a language that has no context model.
        """
        middle, sizes = self._encode(texts)
        owners, at = expand(np.zeros(len(sizes), int), sizes)
        firsts = np.cumsum(sizes) - sizes
        source = np.concatenate([self._stream, middle])
        result, items = np.full(len(texts), np.nan), list(self._numbers)
        for language, model in enumerate(self._models):
            own = self._languages[starts] == language
            if model is None or not own.any():
                continue
            wanted = np.flatnonzero(own[owners])
            text = owners[wanted, None]
            near = at[wanted, None] + np.array([*range(-model.reach, 0), *range(1, model.reach + 1)])
            before, after = self._offsets[starts[text]] + near, self._offsets[ends[text]] + near - sizes[text]
            inside = len(self._stream) + firsts[text] + near
            contexts = source[np.where(near < 0, before, np.where(near < sizes[text], inside, after))]
            # The options of one token mostly share their context, and stand side by side.
            new = np.append(True, (contexts[1:] != contexts[:-1]).any(axis=1))[: len(contexts)]
            ratios = model.log_ratios(items, contexts[new], np.cumsum(new) - 1, middle[wanted])
            result[own] = np.bincount(owners[wanted], ratios, len(texts))[own]
        return result

    def _encode(self, texts: Sequence[str | None]) -> tuple[Array, Array]:
        numbers, encoded = self._numbers, self._encoded
        for text in texts:
            if text is not None and text not in encoded:
                encoded[text] = [numbers.setdefault(item, len(numbers)) for item in _items(text)]
        lists = [encoded[text] for text in texts]
        return np.array([item for own in lists for item in own], int), np.array(list(map(len, lists)), int)
