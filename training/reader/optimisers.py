"""Muon for the convolutions, and Adam for all else.

Muon steps equally far along every direction of a layer's momentum. PyTorch's own takes only matrices, and always
computes in bfloat16, which many CPUs emulate slowly.
"""

from collections.abc import Iterable

import torch

from ocrd_profiler.recognise.network import Network

HAS_BFLOAT16 = bool(torch.cpu._is_avx512_bf16_supported())
MOMENTUM, DECAY = 0.9, 0.05
ADAMS_STEP = 0.2
"""Steps get this root mean square, as Adam's usually have, so that one rate serves both."""
POLYNOMIAL = (3.4445, -4.775, 2.0315)
"""Five rounds of this odd polynomial bring all singular values near 1."""


class Muon(torch.optim.Optimizer):
    def __init__(self, parameters: Iterable[torch.Tensor]) -> None:
        super().__init__(parameters, {"lr": 0.0})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        (group,) = self.param_groups
        for weights in group["params"]:
            momentum = self.state[weights].setdefault("momentum", torch.zeros_like(weights))
            momentum.mul_(MOMENTUM).add_(weights.grad)
            direction = _orthogonal((weights.grad + MOMENTUM * momentum).flatten(1))
            weights.mul_(1 - group["lr"] * DECAY)
            weights.sub_(direction.view(weights.shape), alpha=group["lr"] * ADAMS_STEP * direction.shape[1] ** 0.5)


def _orthogonal(matrix: torch.Tensor) -> torch.Tensor:
    """`matrix` has no more rows than columns."""
    linear, cubic, quintic = POLYNOMIAL
    matrix = (matrix / (matrix.norm() + 1e-9)).to(torch.bfloat16 if HAS_BFLOAT16 else torch.float32)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = matrix.addmm(gram.addmm(gram, gram, beta=cubic, alpha=quintic), matrix, beta=linear)
    return matrix.float()


def muon_and_adam(network: Network) -> list[torch.optim.Optimizer]:
    inner = {name: weights for name, weights in network.named_parameters() if name.endswith(".0.weight")}
    others = [weights for name, weights in network.named_parameters() if name not in inner]
    return [Muon(inner.values()), torch.optim.Adam(others, betas=(0.9, 0.98), fused=True)]
