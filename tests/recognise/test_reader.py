"""The reader's network gives nearly the same frames in floats and in 8 bits, and learns what its labels say."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch
from PIL import Image, ImageOps
from plain_frames import dense
from rapidfuzz.distance import Levenshtein
from scanned_sample import PAGES

from ocrd_profiler.kernel.native import COST_STEP, FrameCosts
from ocrd_profiler.model.witnesses.readings import decode, text_of
from ocrd_profiler.recognise.book import page_strips
from ocrd_profiler.recognise.graph import Graph, Quantised, Range
from ocrd_profiler.recognise.inference import Recogniser
from ocrd_profiler.recognise.network import Network, repeatable
from ocrd_profiler.recognise.reader import STRIDE, Reader, built_in_reader
from ocrd_profiler.recognise.runtime import InferenceSession
from ocrd_profiler.recognise.straighten import straightened
from ocrd_profiler.recognise.training import Hyperparameters, Sample, train

RELEASED = Path(__file__).parents[1] / "released/f0494aa/with-reader/reader.safetensors"
PAGE = PAGES[0]


@pytest.fixture(scope="module")
def strips():
    return [line.strip for line in page_strips(PAGE)[0].values()]


def read(reader, strip):
    return text_of(decode(Recogniser(reader).read(strip).costs, reader.alphabet))


def picture_of(strip):
    return torch.tensor(np.pad(strip, ((0, 0), (0, STRIDE))) / 255, dtype=torch.float32)[None, None]


def untrained(**layers):
    """Its weights are random, but its batch normalisation has seen a line, as in any reader that was trained."""
    with repeatable(), torch.no_grad():
        network = Network(built_in_reader().alphabet, (1, 2, 4), **layers)
        for layer in network.modules():
            if isinstance(layer, torch.nn.BatchNorm2d):
                layer.momentum = 1
        network(picture_of(page_strips(PAGE)[0][4].strip))
        return network.reader()


@pytest.mark.parametrize(
    "reader",
    [built_in_reader, lambda: Reader.from_bytes(RELEASED.read_bytes()), lambda: untrained(planes=1, has_style=True)],
    ids=["built in", "format 1", "untrained"],
)
def test_eight_bits_give_nearly_the_costs_that_pytorch_does(reader, strips):
    reader, strip = reader(), strips[4][:, : 120 * STRIDE]
    with torch.no_grad():
        logits = Network.of(reader)(picture_of(strip))[0, :-1].numpy()
    found = COST_STEP * dense(Recogniser(reader).read(strip).costs, len(reader.alphabet))
    expected = COST_STEP * dense(FrameCosts(logits), len(reader.alphabet))
    errors = np.abs(found - expected)[expected < 8]
    assert errors.mean() < 0.2 and errors.max() < 2


def test_the_largest_products_of_a_convolution_do_not_saturate():
    graph, shape = Graph(), [1, 64, 1, 8]
    sums = graph.convolution(Quantised("ones", Range(0, 1)), np.ones((16, 64, 1, 1)), np.zeros(16), 255)
    session = InferenceSession(graph.model("ones", shape, [graph.floats(sums)]), providers=["CPUExecutionProvider"])
    assert (session.run(None, {"ones": np.full(shape, 255, np.uint8)})[0] == 64).all()


def test_a_channel_whose_weights_have_died_keeps_its_bias(strips):
    reader = built_in_reader()

    def costs(gain):
        weights = {name: values.copy() for name, values in reader.weights.items()}
        weights["shapes.1.weight"][:20], weights["shapes.1.bias"][:20] = gain, 1
        return dense(Recogniser(replace(reader, weights=weights)).read(strips[4]).costs, len(reader.alphabet))

    assert np.abs(costs(0) - costs(1e-3)).mean() < 0.2


def test_frames_say_what_is_no_text_if_the_reader_can_tell(strips):
    reader, strip = untrained(has_no_text=True, channels=192), strips[4][:, : 60 * STRIDE]
    with torch.no_grad():
        network = Network.of(reader)
        expected = network.no_text(network.frames(picture_of(strip))).sigmoid()[0, :-1, 0].numpy()
    assert np.ptp(expected) > 0.2
    assert Recogniser(reader).read(strip).no_text == pytest.approx(expected, abs=0.03)
    assert Recogniser(untrained()).read(strip).no_text is None


def test_a_reader_survives_its_file():
    reader = Network.of(untrained(planes=3, has_style=True), "ꝝ").reader()
    again = Reader.from_bytes(reader.to_bytes())
    assert (again.alphabet[-1], again.dilations[-1], again.planes, again.has_style) == ("ꝝ", 4, 3, True)
    assert all(np.array_equal(values, again.weights[name]) for name, values in reader.weights.items())


def test_a_reader_of_format_2_reads_as_it_did(strips):
    reader = untrained()
    data = reader.to_bytes().replace(rb"\"format_version\": 4", rb"\"format_version\": 2")
    assert data != reader.to_bytes()
    assert (
        Recogniser(Reader.from_bytes(data)).read(strips[4]).costs.runs()
        == Recogniser(reader).read(strips[4]).costs.runs()
    )


def test_a_label_that_leaves_the_shape_of_s_open_does_not_change_it(strips):
    reader = built_in_reader()
    texts = [read(reader, strip) for strip in strips[3:9]]
    assert "ſ" in "".join(texts) and "s" in "".join(texts)
    samples = [
        Sample(strip, text.translate(str.maketrans("sſ", "ʃʃ"))) for strip, text in zip(strips[3:9], texts, strict=True)
    ]
    with repeatable():
        network = Network.of(reader)
        losses = list(train(network, samples, Hyperparameters(steps=6, batch=3, rate=0.0005)))
    assert max(losses) < 0.5
    before, after = " ".join(texts), " ".join(read(network.reader(), strip) for strip in strips[3:9])
    replaced = (step for step in Levenshtein.editops(before, after) if step.tag == "replace")
    changed = {before[step.src_pos] + after[step.dest_pos] for step in replaced}
    assert not changed & {"sſ", "ſs"} and "ſ" in after and "s" in after


@pytest.mark.parametrize(("angle", "loose"), [(0, 0.7), (1.5, 0.1), (-2, 0.3)])
def test_a_line_is_found_among_its_neighbours_in_a_loose_or_skewed_box(angle, loose, strips):
    lefts, tops, rights, bottoms = zip(*(token.box for token in PAGE.tokens if token.line == 6), strict=True)
    left, top, right, bottom = min(lefts), min(tops), max(rights), max(bottoms)
    room = round(loose * (bottom - top) + (right - left) / 2 * abs(np.radians(angle)))
    with Image.open(PAGE.image) as image:
        middle = (left + right) / 2, (top + bottom) / 2
        page = image.convert("L").rotate(angle, Image.Resampling.BILINEAR, center=middle, fillcolor=255)
    picture = ImageOps.autocontrast(page.crop((left - 5, top - room, right + 5, bottom + room)))
    expected, found = (read(built_in_reader(), strip) for strip in (strips[6], straightened(picture).strip))
    assert len(expected) > 30 and Levenshtein.distance(found, expected) <= 2
