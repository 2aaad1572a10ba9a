"""Build an ONNX graph whose convolutions compute in 8 bits.

A tensor is stored as bytes that divide a fixed range of values evenly. What falls outside that range is clipped.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

Floats = NDArray[np.floating]

LARGEST_WEIGHT = 64
"""Processors without VNNI add two products of a byte and a weight in 16 bits. With larger weights, that overflows."""
_LARGEST_BIAS = 2**30
"""A convolution's bias is a whole number too, and with the products it must fit into 32 bits."""
_SMALLEST_STEP = 1e-12
_OWN_OPERATORS = "com.microsoft"
"""The domain of the operators that ONNX Runtime has beyond the standard."""
_OPSETS, _IR_VERSION = {"": 13, _OWN_OPERATORS: 1}, 7


class Range(NamedTuple):
    """The values that a tensor's bytes stand for. `low` is 0 or less."""

    low: float
    high: float

    @property
    def step(self) -> float:
        return max((self.high - self.low) / 255, _SMALLEST_STEP)

    @property
    def operands(self) -> tuple[NDArray[np.float32], NDArray[np.uint8]]:
        """The step and the byte that stands for 0, which is how ONNX's operators take a range."""
        return np.array(self.step, np.float32), np.array(round(-self.low / self.step), np.uint8)


class Quantised(NamedTuple):
    name: str
    range: Range

    @property
    def operands(self) -> tuple[str, NDArray[np.float32], NDArray[np.uint8]]:
        return self.name, *self.range.operands


class Graph:
    def __init__(self) -> None:
        self._nodes: list[Any] = []
        self._constants: list[Any] = []

    def add(self, operator: str, *inputs: str | NDArray[Any], **attributes: Any) -> str:
        """Append a node, and return the name of its output."""
        names = []
        for value in inputs:
            if not isinstance(value, str):
                self._constants.append(numpy_helper.from_array(value, f"constant{len(self._constants)}"))
            names.append(value if isinstance(value, str) else self._constants[-1].name)
        self._nodes.append(helper.make_node(operator, names, [f"value{len(self._nodes)}"], **attributes))
        return f"value{len(self._nodes) - 1}"

    def quantised(self, floats: str, values: Range) -> Quantised:
        return Quantised(self.add("QuantizeLinear", floats, *values.operands), values)

    def floats(self, tensor: Quantised) -> str:
        return self.add("DequantizeLinear", *tensor.operands)

    def convolution(self, tensor: Quantised, kernel: Floats, bias: Floats, high: float, **attributes: Any) -> Quantised:
        """The result is clipped to the range from 0 to `high`, so a ReLU is included."""
        result = Range(0, high)
        weights, steps = _in_steps(kernel, np.abs(bias) / (tensor.range.step * _LARGEST_BIAS))
        whole_bias = np.rint(bias / (tensor.range.step * steps)).astype(np.int32)
        operands = weights, steps.astype(np.float32), np.zeros(len(steps), np.int8), *result.operands, whole_bias
        return Quantised(self.add("QLinearConv", *tensor.operands, *operands, **attributes), result)

    def pooled(self, tensor: Quantised, rows: int, columns: int) -> Quantised:
        window = [rows, columns]
        return tensor._replace(name=self.add("MaxPool", tensor.name, kernel_shape=window, strides=window))

    def reshaped(self, tensor: Quantised, shape: Sequence[int]) -> Quantised:
        return tensor._replace(name=self.add("Reshape", tensor.name, np.array(shape, np.int64)))

    def transposed(self, tensor: Quantised, axes: Sequence[int]) -> Quantised:
        return tensor._replace(name=self.add("Transpose", tensor.name, perm=axes))

    def sum(self, first: Quantised, second: Quantised, result: Range) -> Quantised:
        operands = *first.operands, *second.operands, *result.operands
        return Quantised(self.add("QLinearAdd", *operands, domain=_OWN_OPERATORS), result)

    def linear(self, tensor: Quantised, matrix: Floats, bias: Floats) -> str:
        """Apply a linear layer to the last axis. The result is in floats, so it needs no range."""
        weights, steps = _in_steps(matrix)
        step, zero = tensor.range.operands
        operands = weights.T, step, steps.astype(np.float32), zero, np.zeros(len(steps), np.int8), bias
        return self.add("MatMulIntegerToFloat", tensor.name, *operands, domain=_OWN_OPERATORS)

    def model(self, name: str, shape: Sequence[int | str], results: Sequence[str]) -> bytes:
        """Serialise the graph. Its one input has this name and shape, and holds bytes."""
        inputs = [helper.make_tensor_value_info(name, TensorProto.UINT8, shape)]
        outputs = [helper.make_tensor_value_info(result, TensorProto.FLOAT, None) for result in results]
        graph = helper.make_graph(self._nodes, "reader", inputs, outputs, self._constants)
        opsets = [helper.make_opsetid(*opset) for opset in _OPSETS.items()]
        return bytes(helper.make_model(graph, opset_imports=opsets, ir_version=_IR_VERSION).SerializeToString())


def _in_steps(weights: Floats, least_step: Floats | float = 0) -> tuple[NDArray[np.int8], Floats]:
    """Round each output channel's weights to whole multiples of a step of its own. Gives both."""
    rows = weights.reshape(len(weights), -1)
    steps = np.maximum(np.abs(rows).max(axis=1) / LARGEST_WEIGHT, np.maximum(least_step, _SMALLEST_STEP))
    rows = rows / steps[:, None]
    # A layer's inputs are mostly positive, so an error in the sum of a channel's weights would shift all its results
    # one way. Adding the mean error first rounds the closest cases the other way, which nearly restores that sum.
    rounded = np.rint(rows + (rows - np.rint(rows)).mean(axis=1, keepdims=True))
    return rounded.clip(-LARGEST_WEIGHT, LARGEST_WEIGHT).astype(np.int8).reshape(weights.shape), steps
