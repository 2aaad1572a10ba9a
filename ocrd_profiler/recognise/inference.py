"""Run a reader's network on ONNX Runtime, in 8 bits.

`network` is the same network in PyTorch and in floats, and a test compares the two. In 8 bits, each layer's values
need a range. The ranges follow from the weights alone, so any reader can run at once, also one that was just adapted.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernel.native import FrameCosts
from .graph import Floats, Graph, Quantised, Range
from .reader import NORM_PARTS, STRIDE, STROKES, STYLE_AFTER, Reader
from .runtime import InferenceSession, SessionOptions
from .straighten import HEIGHT, Strip

_EPSILON = 1e-5
"""PyTorch's batch normalisation adds this to the variance."""
_DEVIATIONS = 5
"""Batch normalisation gives each channel a mean and a standard deviation, by its bias and gain. A layer's range ends so
many deviations above the mean of the channel that reaches highest."""
_BELOW_ZERO = 1 / 3
"""The line's style shifts the frames, so their range then goes below 0 by this share of its upper end."""
_PICTURE = Quantised("picture", Range(0, 1))
_CHANNELS_LAST, _CHANNELS_FIRST = [0, 2, 3, 1], [0, 3, 1, 2]


class Recognition(NamedTuple):
    costs: FrameCosts
    no_text: NDArray[np.float32] | None
    """See `LineFrames.no_text`."""


class Recogniser:
    """Turns strips into frames. Threads may share one, and each line is computed on the caller's thread alone."""

    def __init__(self, reader: Reader) -> None:
        options = SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 3
        # Every line has another width, so a plan of the memory would never be used twice.
        options.enable_mem_pattern = False
        # Left alone, ONNX Runtime also moves into 8 bits what the graph computes in floats.
        options.add_session_config_entry("session.disable_quant_qdq", "1")
        self._session = InferenceSession(_Layers(reader).model(), options, providers=["CPUExecutionProvider"])

    def read(self, strip: Strip) -> Recognition:
        frames = strip.shape[1] // STRIDE
        picture = np.zeros((1, 1, HEIGHT, (frames + 1) * STRIDE), np.uint8)
        picture[0, 0, :, : strip.shape[1]] = strip
        logits, *no_text = (result[0, 0, :frames] for result in self._session.run(None, {_PICTURE.name: picture}))
        # A damaged reader may give NaN, which `fmax` turns into 0.
        return Recognition(FrameCosts(logits), np.fmax(no_text[0][:, 0], 0) if no_text else None)


class _Layers:
    """Adds a reader's layers to a graph."""

    def __init__(self, reader: Reader) -> None:
        self._reader, self._weights, self._graph = reader, reader.weights, Graph()

    def model(self) -> bytes:
        """The model's results are the logits of the classes, and `no_text` if the reader has it."""
        reader, graph = self._reader, self._graph
        hidden = self._edges()
        hidden = graph.pooled(self._normalised("strokes", hidden, pads=[1] * 4), 2, 1)
        for number in range(reader.planes):
            hidden = self._residual(f"planes.{number}", hidden, pads=[1] * 4)
        # PyTorch stacks the rows as channels. A kernel as high as the picture does the same without a copy.
        kernel, bias, high = self._folded("shapes")
        kernel = kernel.reshape(len(kernel), -1, STROKES, 3).transpose(0, 2, 1, 3)
        hidden = graph.convolution(hidden, kernel, bias, high, pads=[0, 1, 0, 1])
        for number, step in enumerate(reader.dilations):
            if reader.has_style and number == STYLE_AFTER:
                hidden = self._styled(hidden)
            hidden = self._residual(f"letters.{number}", hidden, pads=[0, step, 0, step], dilations=[1, step])
        frames = graph.transposed(hidden, _CHANNELS_LAST)
        results = [graph.linear(frames, *self._parameters("classes"))]
        if reader.has_no_text:
            results.append(graph.add("Sigmoid", graph.linear(frames, *self._parameters("no_text"))))
        return graph.model(_PICTURE.name, [1, 1, HEIGHT, "width"], results)

    def _parameters(self, layer: str) -> tuple[Floats, Floats]:
        return self._weights[f"{layer}.weight"], self._weights[f"{layer}.bias"]

    def _edges(self) -> Quantised:
        """Apply the first layer, which steps by two pixels, and take the highest of each two by two results.

        ONNX Runtime is slow on a picture with one channel. So each square of four by four pixels becomes one with 16
        channels, and the four places that are pooled get a copy of the kernel each, shifted to that place.
        """
        graph, (kernel, bias) = self._graph, self._parameters("edges")
        padded = _PICTURE._replace(name=graph.add("Pad", _PICTURE.name, np.array([0, 0, 2, 2] * 2, np.int64)))
        squares = graph.transposed(graph.reshaped(padded, [1, HEIGHT // 4 + 1, 4, -1, 4]), [0, 1, 3, 2, 4])
        squares = graph.transposed(graph.reshaped(squares, [1, HEIGHT // 4 + 1, -1, 16]), _CHANNELS_FIRST)
        shifted = [np.pad(kernel[:, 0], ((0, 0), (y, 2 - y), (x, 2 - x))) for y in (0, 2) for x in (0, 2)]
        kernels = np.reshape(shifted, (-1, 2, 4, 2, 4)).transpose(0, 2, 4, 1, 3).reshape(-1, 16, 2, 2)
        # No picture gives more than one that has ink just where a kernel's weights are positive.
        high = float((kernel.clip(0).sum(axis=(1, 2, 3), dtype=float) + bias).max())
        places = graph.transposed(graph.convolution(squares, kernels, np.tile(bias, 4), high), _CHANNELS_LAST)
        side_by_side = graph.reshaped(places, [1, HEIGHT // 4, -1, len(kernel)])
        return graph.pooled(graph.transposed(side_by_side, _CHANNELS_FIRST), 1, 4)

    def _folded(self, layer: str) -> tuple[Floats, Floats, float]:
        """Fold a layer's batch normalisation into its convolution. Gives the kernel, the bias, and the range's end."""
        gain, bias, mean, variance = (self._weights[f"{layer}.1.{part}"].astype(float) for part in NORM_PARTS)
        scale = gain / np.sqrt(np.abs(variance) + _EPSILON)
        kernel = self._weights[f"{layer}.0.weight"] * scale[:, None, None, None]
        return kernel, bias - mean * scale, float((bias + _DEVIATIONS * np.abs(gain)).max())

    def _normalised(self, layer: str, hidden: Quantised, **attributes: Any) -> Quantised:
        return self._graph.convolution(hidden, *self._folded(layer), **attributes)

    def _residual(self, layer: str, hidden: Quantised, **attributes: Any) -> Quantised:
        """The two terms seldom peak together, so their ranges add up as those of independent values do."""
        more = self._normalised(layer, hidden, **attributes)
        return self._graph.sum(hidden, more, Range(hidden.range.low, math.hypot(hidden.range.high, more.range.high)))

    def _styled(self, hidden: Quantised) -> Quantised:
        """This is little work, since it is done once for the line, and so it stays in floats."""
        graph = self._graph

        def linear(layer: str, value: str) -> str:
            matrix, bias = self._parameters(layer)
            return graph.add("Add", graph.add("MatMul", value, matrix.T), bias)

        frames = graph.floats(graph.transposed(hidden, _CHANNELS_LAST))
        columns = _PICTURE._replace(name=graph.add("ReduceMax", _PICTURE.name, axes=[2]))
        ink = graph.add("ReduceMax", graph.floats(graph.reshaped(columns, [1, 1, 1, -1, STRIDE])), axes=[4], keepdims=0)
        shares = graph.add("Div", ink, graph.add("Add", graph.add("ReduceL1", ink), np.ones(1, np.float32)))
        style = graph.add("Relu", linear("style", graph.add("MatMul", shares, frames)))
        gains = graph.add("Sigmoid", linear("gains", style))
        styled = graph.add("Add", graph.add("Mul", frames, graph.add("Add", gains, gains)), linear("shifts", style))
        high = hidden.range.high
        return graph.transposed(graph.quantised(styled, Range(-_BELOW_ZERO * high, high)), _CHANNELS_FIRST)
