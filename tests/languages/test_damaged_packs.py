"""A damaged pack or context model gets one line, whether or not its checksum is right."""

import shutil
import zlib

import numpy as np
import pytest

from checks.fuzz.inputs import PAGES, SMALL_PACK, assert_one_line, small_context
from ocrd_profiler import ProfilerError, Settings, profile_book
from ocrd_profiler.kernel import native
from ocrd_profiler.language.array_file import ArrayFile
from ocrd_profiler.language.context import load_context
from ocrd_profiler.language.context_file import write_arrays
from ocrd_profiler.language.pack import BUILT_IN, load_pack, read_pack, write_pack
from ocrd_profiler.language.pack_file import PACK
from ocrd_profiler.model.prepare.languages import choose_packs

# An edge's fields, as their first bit and their width (see kernel/lexicon.h).
TARGET, SYMBOL, OFFSET, BEST, FINAL, LAST = (0, 24), (24, 8), (32, 24), (56, 6), (62, 1), (63, 1)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "own.pack"


def refusal(path, load=load_pack):
    with pytest.raises(ProfilerError) as raised:
        load(path)
    assert_one_line(raised.value)
    assert str(raised.value).startswith(f"{path}: ")
    return str(raised.value)


def flipped(data, at, folder):
    path = folder / f"{at}.pack"
    path.write_bytes(data[:at] + bytes([data[at] ^ 1 << at % 8]) + data[at + 1 :])
    return path


def own_copy():
    header, parts = read_pack(SMALL_PACK)
    return header, {part: {name: array.copy() for name, array in arrays.items()} for part, arrays in parts.items()}


def test_a_copy_under_another_name_judges_alike(path):
    header, parts = read_pack(SMALL_PACK)
    write_pack(path, header | {"name": "other"}, parts)
    assert load_pack(path).name == "other"
    first, second = (profile_book(PAGES, Settings("paper", str(pack))) for pack in (SMALL_PACK, path))
    assert first.verdicts == second.verdicts


def test_a_flipped_bit_is_noticed_in_the_header_and_in_the_arrays(path, tmp_path):
    write_pack(path, *read_pack(SMALL_PACK))
    data = path.read_bytes()
    start = 24 + int.from_bytes(data[8:16], "little")
    for at in [*range(0, start, 3), *range(start, start + 1400, 31), *range(start, len(data), 4999), len(data) - 1]:
        refusal(flipped(data, at, tmp_path))


def test_format_1_notices_a_flipped_bit_wherever_its_header_describes_the_arrays(tmp_path):
    data = SMALL_PACK.read_bytes()
    described = range(data.index(b'"arrays"'), 16 + int.from_bytes(data[8:16], "little"))
    for at in [*described, len(data) - 1]:
        refusal(flipped(data, at, tmp_path))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: b"", "lacks a language pack's opening"),
        (lambda data: data[:100], "impossible length"),
        (lambda data: data[:-8], "cut short"),
        (lambda data: data + bytes(8), "past its end"),
        (lambda data: data[:8] + (80_000).to_bytes(8, "little") + b"[" * 80_000, "recursion"),
        (lambda data: data.replace(b'version": 1', b'version": 4'), "pack format 4 needs a newer ocrd_profiler"),
        (lambda data: data.replace(b'"<u8"', b'">u8"'), '.arrays.modern.edges.type is ">u8", but must be <u8'),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(change, cause, path):
    path.write_bytes(change(SMALL_PACK.read_bytes()))
    assert cause in refusal(path)


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("name", 7, ".name is 7"),
        ("alphabet", "abc", "not in the alphabet"),
        ("alphabet", "aabcdeghiklmnorstuvwyz", "distinct letters"),
        ("alphabet", "".join(map(chr, range(97, 400))), "up to 253"),
        ("alphabet", "\nbcdeghiklmnorstuvwyz", "no white space"),
        ("periods", ["text"], "don't fit its periods"),
        ("periods", ["text", "text"], "repeated"),
        ("years", [[1500, 1599]], "not those of its years"),
        ("years", [[1500, 1599], [1700, 1600]], ".years[1] ends in 1600"),
        ("basic_patterns", [["t", "", False, False]], ".basic_patterns[0][1] must have a letter"),
        ("extended_patterns", [["", "h", False, False]], ".extended_patterns[0][0] must have a letter"),
        ("orthography", [], "is no orthography"),
        ("orthography", {"bare_capitals": "ß"}, "is no orthography"),
        ("orthography", {"same_capitals": "\n-"}, "no letter"),
        ("scripts", "LATIN", "must be a list"),
        ("joints", True, "don't fit its frequent words"),
    ],
)
def test_an_impossible_header_with_the_right_checksum_is_refused(key, value, cause, path):
    header, parts = read_pack(SMALL_PACK)
    write_pack(path, header | {key: value}, parts)
    assert cause in refusal(path)


@pytest.mark.parametrize(
    ("at", "field", "value", "cause"),
    [
        (0, TARGET, 2**24 - 1, "first edge leads astray"),
        (0, FINAL, 1, "first edge leads astray"),
        (0, TARGET, 1, "differ in number"),
        (-1, TARGET, 2**24 - 1, "an edge leads astray"),
        (1, TARGET, 1, "an edge leads astray"),  # a cycle
        (1, FINAL, 0, "an edge leads astray"),
        (1, SYMBOL, 200, "not in the alphabet"),
        (-1, OFFSET, 2**20, "numbered wrongly"),
        (-1, BEST, 0, "order of cost"),
        (-1, LAST, 0, "have no end"),
    ],
)
def test_an_automaton_that_leads_astray_is_refused(at, field, value, cause, path):
    header, parts = own_copy()
    edges, (shift, width) = parts["historical"]["edges"], field
    edges[at] = int(edges[at]) & ~((2**width - 1) << shift) | value << shift
    write_pack(path, header, parts)
    assert cause in refusal(path)


@pytest.mark.parametrize(
    ("part", "name", "change", "cause"),
    [
        ("modern", "edges", lambda edges: edges[:0], "needs a first edge"),
        ("modern", "costs", lambda costs: costs[1:], "differ in number"),
        ("modern", "capitals", lambda capitals: np.ones(1, np.uint8), "differ in number"),
        ("historical", "round_s", lambda marks: marks[1:], "differ in number"),
        ("historical", "costs", np.ravel, "must be a list of 2"),
        ("characters", "table", np.ones_like, "too full"),
        ("characters", "table", lambda table: table[:0], "impossible size"),
        ("bigrams", "rows", lambda rows: rows[::-1], "rows of word pairs"),
        ("bigrams", "rows", lambda rows: 2 * rows, "rows of word pairs"),
        ("bigrams", "columns", lambda columns: columns + 9000, "columns of word pairs"),
        ("bigrams", "log_ratios", lambda ratios: ratios[1:], "differ in length"),
        ("bigrams", "leftover", lambda shares: shares * np.float32("nan"), "impossible"),
        ("bigrams", "counts", lambda counts: counts + np.float32("inf"), "impossible"),
        ("bigrams", "counts", lambda counts: counts[: native.ENDINGS], "don't fit its frequent words"),
    ],
)
def test_an_impossible_array_with_the_right_checksum_is_refused(part, name, change, cause, path):
    header, parts = own_copy()
    parts[part][name] = change(parts[part][name])
    write_pack(path, header, parts)
    assert cause in refusal(path)


def test_a_pack_loaded_lazily_is_refused_when_its_damaged_part_is_used(path, tmp_path):
    write_pack(path, *read_pack(SMALL_PACK))
    damaged = flipped(path.read_bytes(), path.stat().st_size - 99, tmp_path)
    pack = load_pack(damaged, lazily=True)
    assert pack.modern.size == 22
    assert "wrong checksum" in refusal(damaged, lambda _: pack.bigrams)


def test_the_choice_of_languages_reads_little_of_a_users_pack_and_nothing_through_of_ours(path, monkeypatch):
    shutil.copy(BUILT_IN / "la.pack", path)
    summed, crc32 = [], zlib.crc32
    monkeypatch.setattr(zlib, "crc32", lambda data: summed.append(len(data)) or crc32(data))
    packs = [load_pack(BUILT_IN / "de.pack"), load_pack(path, lazily=True)]
    assert choose_packs(PAGES, packs, ()) == (packs[0],)
    assert 0 < sum(summed) < path.stat().st_size / 10


@pytest.mark.parametrize("built_in", sorted(BUILT_IN.glob("*.pack")), ids=lambda path: path.stem)
def test_a_built_in_pack_passes_the_checks_that_it_is_spared(built_in, path):
    shutil.copy(built_in, path)
    assert load_pack(path).name == built_in.stem and not load_pack(path).file.trusted
    assert ArrayFile(built_in, PACK).version == 2
    assert load_context(built_in.with_suffix(".context")).reach > 0


@pytest.mark.parametrize(
    "change",
    [
        {"widths": [8, 9]},
        {"widths": [16]},
        {"unit": float("nan")},
        {"known": np.zeros(0, np.uint32)},
        {"known": np.arange(23, dtype=np.uint32)},
        {"known": np.array([2, 1], np.uint32)},
        {"table": np.ones((40, 32), np.float32)},
        {"output.weights": np.ones((32, 64), np.int8)},
        {"hidden.biases": np.full(32, np.inf, np.float32)},
    ],
    ids=lambda change: next(iter(change)),
)
def test_an_impossible_context_model_with_the_right_checksum_is_refused(change, tmp_path):
    write_arrays(tmp_path / "sound.context", *small_context())
    assert load_context(tmp_path / "sound.context").reach == 1
    header, arrays = ({key: change.get(key, value) for key, value in part.items()} for part in small_context())
    write_arrays(tmp_path / "own.context", header, arrays)
    assert "not a context model, or a damaged one" in refusal(tmp_path / "own.context", load_context)
