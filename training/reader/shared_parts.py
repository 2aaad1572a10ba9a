"""Let letters share what is learnt about their parts, so that `å` learns from every `a` and from the ring of `ů`.

While a network is trained, each class's weights are its own plus those of its base letter and of each accent. They are
summed up afterwards, so the reader has one plain class for each character.
"""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

import torch
from torch import nn
from torch.nn.utils import parametrize

from ocrd_profiler.recognise.network import Network

OWN_SHARE = 0.3
"""A letter with accents learns its own weights so much more slowly than those of its parts."""

_STROKED = {
    "ł": "l",
    "Ł": "L",
    "ø": "o",
    "Ø": "O",
    "đ": "d",
    "Đ": "D",
    "Ð": "D",
    "ħ": "h",
    "Ħ": "H",
    "ŧ": "t",
    "Ŧ": "T",
}
"""Unicode doesn't decompose these."""


def parts_of(sign: str) -> list[str]:
    """Name a character's base and its accents. A capital's accents are its own, since they stand elsewhere.

    >>> parts_of("ą"), parts_of("Ł"), parts_of("%")
    (['a', 'COMBINING OGONEK'], ['L', 'capital STROKE'], ['%'])
    """
    base, *marks = list(unicodedata.normalize("NFD", _STROKED.get(sign, sign)))
    accents = ["STROKE"] if sign in _STROKED else list(map(unicodedata.name, marks))
    return [base, *(f"capital {accent}" if sign.isupper() else accent for accent in accents)]


class _SumOfParts(nn.Module):
    def __init__(self, alphabet: str, channels: int) -> None:
        super().__init__()
        parts = list(map(parts_of, alphabet))
        names = sorted({name for of_sign in parts for name in of_sign})
        self.has_part = torch.tensor([[float(name in of_sign) for name in names] for of_sign in parts])
        self.own_share = torch.tensor([[OWN_SHARE if len(of_sign) > 1 else 1] for of_sign in parts])
        self.parts = nn.Parameter(torch.zeros(len(names), channels))

    def forward(self, own: torch.Tensor) -> torch.Tensor:
        return self.own_share * own + self.has_part @ self.parts

    def right_inverse(self, weights: torch.Tensor) -> torch.Tensor:
        return weights / self.own_share


@contextmanager
def sharing_parts(network: Network) -> Iterator[None]:
    parts = _SumOfParts(network.alphabet, network.classes.in_features)
    parametrize.register_parametrization(network.classes, "weight", parts)
    try:
        yield
    finally:
        parametrize.remove_parametrizations(network.classes, "weight")
