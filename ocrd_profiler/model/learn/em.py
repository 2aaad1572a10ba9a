"""The loop of expectation maximisation, which both methods run."""

import logging
from collections.abc import Callable
from typing import TypeVar

Model = TypeVar("Model")

log = logging.getLogger("ocrd.profiler")


def maximise(model: Model, reestimate: Callable[[Model], Model], rounds: int) -> Model:
    """`reestimate` weighs the interpretations by a model, and gives the model that their expected counts make."""
    for number in range(1, rounds + 1):
        log.info("Learning, round %d of %d", number, rounds)
        model = reestimate(model)
    return model
