"""Ask the context models how well some words would fit between the likeliest words around them."""

from collections.abc import Sequence
from itertools import chain, count

import numpy as np

from ...language.context import ContextModel, context_items
from ..arrays import Array, expand, numbered
from ..parameters.channel import LINE_HYPHEN

NOTHING = -1


def _items(printed: str) -> list[str]:
    return context_items(printed.replace(LINE_HYPHEN + "\n", "").replace("-\n", "") if "\n" in printed else printed)


class Windows:
    def __init__(self, texts: Sequence[str | None], languages: Array, models: Sequence[ContextModel | None]) -> None:
        """Take for each place its likeliest text, or None where a chain ends, and the number of its language."""
        self._languages, self._models = languages, models
        self._reach = max((model.reach for model in models if model), default=0)
        self._numbers: dict[str | None, int] = {None: NOTHING}
        stream, sizes = self._encode([None, *texts, None])
        self._stream, self._offsets = stream, np.cumsum(sizes)

    def log_ratios(self, starts: Array, ends: Array, texts: Sequence[str]) -> Array:
        """Return, for each text in the place of those from its start to its end, the sum over its words and marks.

        It is NaN in a language that has no context model.
        """
        middle, sizes = self._encode(texts)
        owners, at = expand(np.zeros(len(sizes), int), sizes)
        firsts = np.cumsum(sizes) - sizes
        source = np.concatenate([self._stream, middle])
        result, items = np.full(len(texts), np.nan), [item for item in self._numbers if item is not None]
        for language, model in enumerate(self._models):
            in_language = self._languages[starts] == language
            if model is None or not in_language.any():
                continue
            wanted = np.flatnonzero(in_language[owners])
            text = owners[wanted, None]
            near = at[wanted, None] + np.array([*range(-model.reach, 0), *range(1, model.reach + 1)])
            before, after = self._offsets[starts[text]] + near, self._offsets[ends[text]] + near - sizes[text]
            inside = len(self._stream) + firsts[text] + near
            contexts = source[np.where(near < 0, before, np.where(near < sizes[text], inside, after))]
            # The options of one token mostly share their context, and stand side by side.
            new = np.append(True, (contexts[1:] != contexts[:-1]).any(axis=1))[: len(contexts)]
            ratios = model.log_ratios(items, contexts[new], np.cumsum(new) - 1, middle[wanted])
            result[in_language] = np.bincount(owners[wanted], ratios, len(texts))[in_language]
        return result

    def _encode(self, texts: Sequence[str | None]) -> tuple[Array, Array]:
        """Return the numbers of the texts' items in one row, and how many each text has."""
        distinct, chosen = numbered(texts)
        lists = [[None] * self._reach if text is None else _items(text) for text in distinct]
        items, numbers = list(chain.from_iterable(lists)), self._numbers
        numbers.update(zip([item for item in dict.fromkeys(items) if item not in numbers], count(len(numbers) - 1)))
        encoded = np.fromiter(map(numbers.__getitem__, items), int, len(items))
        sizes = np.fromiter(map(len, lists), int, len(lists))
        return encoded[expand((np.cumsum(sizes) - sizes)[chosen], sizes[chosen])[1]], sizes[chosen]
