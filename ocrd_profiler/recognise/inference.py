"""Run a reader's network on ONNX Runtime. `network` is the same network in PyTorch, and a test compares the two."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from ..kernel.native import FrameCosts
from .reader import NORM_PARTS, STRIDE, STROKES, STYLE_AFTER, Reader
from .runtime import InferenceSession, SessionOptions
from .straighten import HEIGHT, Strip

_OPSET, _IR_VERSION = 13, 7
_EPSILON = 1e-5
"""PyTorch's batch normalisation adds this to the variance."""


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
        self._classes = len(reader.alphabet)
        self._session = InferenceSession(_model(reader), options, providers=["CPUExecutionProvider"])

    def read(self, strip: Strip) -> Recognition:
        frames = strip.shape[1] // STRIDE
        picture = np.zeros((1, 1, HEIGHT, (frames + 1) * STRIDE), np.float32)
        picture[0, 0, :, : strip.shape[1]] = strip
        logits, *no_text = self._session.run(None, {"picture": picture})
        return Recognition(
            FrameCosts(logits[0, :frames, 0]), np.nan_to_num(no_text[0].ravel()[:frames]) if no_text else None
        )

    def costs(self, strip: Strip) -> NDArray[np.uint8]:
        """Give the costs by frame and class as a dense array, which is slow."""
        costs = self.read(strip).costs
        return np.column_stack([costs.of_class(number) for number in range(self._classes)])


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[Any] = []
        self.constants: list[Any] = []

    def add(self, operator: str, *inputs: str | NDArray[np.float32], **attributes: Any) -> str:
        """Append a node, and return the name of its output."""
        names = []
        for value in inputs:
            if not isinstance(value, str):
                self.constants.append(numpy_helper.from_array(value, f"constant{len(self.constants)}"))
            names.append(value if isinstance(value, str) else self.constants[-1].name)
        self.nodes.append(helper.make_node(operator, names, [f"value{len(self.nodes)}"], **attributes))
        return f"value{len(self.nodes) - 1}"


def _model(reader: Reader) -> bytes:
    graph, weights = _Graph(), reader.weights

    def normalised(layer: str) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """Fold a layer's batch normalisation into its convolution."""
        gain, bias, mean, variance = (weights[f"{layer}.1.{part}"] for part in NORM_PARTS)
        scale = (gain / np.sqrt(np.abs(variance) + _EPSILON)).astype(np.float32)
        return weights[f"{layer}.0.weight"] * scale[:, None, None, None], bias - mean * scale

    def linear(layer: str, value: str) -> str:
        return graph.add("Conv", value, weights[f"{layer}.weight"][:, :, None, None], weights[f"{layer}.bias"])

    def styled(frames: str) -> str:
        ink = graph.add("MaxPool", "picture", kernel_shape=[HEIGHT, STRIDE], strides=[HEIGHT, STRIDE])
        shares = graph.add("Div", ink, graph.add("Add", graph.add("ReduceL1", ink), np.array(255, np.float32)))
        mean = graph.add("MatMul", frames, graph.add("Transpose", shares, perm=[0, 1, 3, 2]))
        style = graph.add("Relu", linear("style", mean))
        gains = graph.add("Sigmoid", linear("gains", style))
        return graph.add("Add", graph.add("Mul", frames, graph.add("Add", gains, gains)), linear("shifts", style))

    edges = weights["edges.weight"] / np.float32(255)
    hidden = graph.add("Conv", "picture", edges, weights["edges.bias"], strides=[2, 2], pads=[2] * 4)
    hidden = graph.add("MaxPool", graph.add("Relu", hidden), kernel_shape=[2, 2], strides=[2, 2])
    hidden = graph.add("Relu", graph.add("Conv", hidden, *normalised("strokes"), pads=[1] * 4))
    hidden = graph.add("MaxPool", hidden, kernel_shape=[2, 1], strides=[2, 1])
    for number in range(reader.planes):
        more = graph.add("Conv", hidden, *normalised(f"planes.{number}"), pads=[1] * 4)
        hidden = graph.add("Add", hidden, graph.add("Relu", more))
    # PyTorch stacks the rows as channels. A kernel as high as the picture does the same without a copy.
    kernel, bias = normalised("shapes")
    kernel = kernel.reshape(len(kernel), -1, STROKES, 3).transpose(0, 2, 1, 3)
    hidden = graph.add("Relu", graph.add("Conv", hidden, kernel, bias, pads=[0, 1, 0, 1]))
    for number, step in enumerate(reader.dilations):
        if reader.has_style and number == STYLE_AFTER:
            hidden = styled(hidden)
        more = graph.add("Conv", hidden, *normalised(f"letters.{number}"), pads=[0, step, 0, step], dilations=[1, step])
        hidden = graph.add("Add", hidden, graph.add("Relu", more))
    results = [graph.add("Transpose", linear("classes", hidden), perm=[0, 3, 2, 1])]
    if reader.has_no_text:
        results.append(graph.add("Sigmoid", linear("no_text", hidden)))
    inputs = [helper.make_tensor_value_info("picture", TensorProto.FLOAT, [1, 1, HEIGHT, "width"])]
    outputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in results]
    whole = helper.make_graph(graph.nodes, "reader", inputs, outputs, graph.constants)
    model = helper.make_model(whole, opset_imports=[helper.make_opsetid("", _OPSET)], ir_version=_IR_VERSION)
    return bytes(model.SerializeToString())
