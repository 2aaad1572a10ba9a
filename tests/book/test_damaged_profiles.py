"""A profile with an impossible value anywhere gets one line, and never a traceback."""

import json
import random
from dataclasses import replace
from functools import cache, reduce
from importlib.resources import files
from operator import getitem
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from ocrd_profiler import Problem, ProfilerError, Settings, apply_profile, dump_profile, load_profile, profile_words
from ocrd_profiler.book.summary import summary_lines

MUTATE_THE_MODEL = False

SCHEMA = Draft202012Validator(json.loads(files("ocrd_profiler").joinpath("profile.schema.json").read_bytes()))
RELEASED = Path(__file__).parents[1] / "released/0.1.0"
WORDS = ["Der", "Tnurm", "uud", "das", "Thal"]
MUTATIONS = 120

GONE = object()
ODD_VALUES = (  # as JSON text, since Python can't write them all
    *("null", "true", '""', '"7"', '"a\\nb"', '"\\ud800"', '"\\u0000"', json.dumps("x" * 5000)),
    *("0", "-1", "0.5", "7", "1e300", "-1e300", "1e999", "NaN", "-Infinity", "1" + "0" * 400),
    *("[]", "[[]]", "[null, null]", "{}", '{"a": {}}'),
    GONE,
)


@cache
def book(method):
    return profile_words(WORDS, Settings(method=method, language="de"))


def saved(method="full"):
    """A profile as JSON data, with something under every key."""
    profile = replace(book(method).profile, problems=(Problem("p9", "not XML"),), period=(1600, 1699))
    return json.loads(dump_profile(profile))


def places(data, place=()):
    """The way to every value, as keys and indices."""
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield (*place, key)
            yield from places(data[key], (*place, key))


def one_of_each_kind(data, rng):
    """Entries of a long list or table are one kind of place, or else the word types would get all mutations."""
    kinds = {}
    for place in places(data):
        kind = tuple(key if is_fixed(reduce(getitem, place[:depth], data)) else "*" for depth, key in enumerate(place))
        kinds.setdefault(kind, []).append(place)
    return [rng.choice(kind) for kind in kinds.values()]


def is_fixed(container):
    """Whether it is a record or a row, whose entries differ in type."""
    return len({type(entry) for entry in (container.values() if isinstance(container, dict) else container)}) > 1


def write_mutated(data, place, value, path):
    data = json.loads(json.dumps(data))
    parent = reduce(getitem, place[:-1], data)
    if value is GONE:
        del parent[place[-1]]
    else:
        parent[place[-1]] = "@here@"
    path.write_text(json.dumps(data).replace('"@here@"', str(value)), encoding="utf-8")
    return path


def assert_one_line(error):
    assert len(str(error).splitlines()) == 1 and len(str(error).encode()) < 400


@pytest.mark.parametrize("source", ["full", "paper", "profile-full.json", "profile-paper.json"])
def test_a_mutated_profile_is_applied_or_refused_in_one_line(source, tmp_path):
    data = json.loads((RELEASED / source).read_bytes()) if source.endswith(".json") else saved(source)
    data["word_types"] = data["word_types"][:5]
    rng = random.Random(source)
    targets = [place for place in one_of_each_kind(data, rng) if MUTATE_THE_MODEL or "model" not in place[:-1]]
    for _ in range(MUTATIONS):
        place, value = rng.choice(targets), rng.choice(ODD_VALUES)
        print(place, str(value)[:20])  # the last line of a failure's output names the mutation
        try:
            profile = load_profile(write_mutated(data, place, value, tmp_path / "own.json"))
            "\n".join([*summary_lines(profile), dump_profile(replace(profile, model={}))]).encode()
            applied = apply_profile(book("full").pages, profile)
        except ProfilerError as error:
            assert_one_line(error)
            assert "own.json" in str(error) or place[0] == "model"
        else:
            assert all(0 <= (verdict.error_probability or 0) <= 1 for verdict in applied.verdicts[0])
            dump_profile(applied.profile).encode()


def test_whatever_the_schema_refuses_is_refused(tmp_path):
    data = saved() | {"model": {}}
    data["word_types"] = [word for word in data["word_types"] if word["ocr"] == "Tnurm"]
    del data["word_types"][0]["interpretations"][1:]
    for place in one_of_each_kind(data, random.Random(0)):
        for value in ODD_VALUES:
            path = write_mutated(data, place, value, tmp_path / "own.json")
            try:
                load_profile(path)
            except ProfilerError as error:
                assert_one_line(error)
                assert str(error).startswith(f"{path}: ")
            else:
                assert SCHEMA.is_valid(json.loads(path.read_bytes())), (place, value)


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        (("words",), "-5", ".words is -5, but must be a whole number from 0 to"),
        (("words",), "true", ".words is true"),
        (("words",), "NaN", "NaN is no number"),
        (("unjudged_words",), "6", ".unjudged_words is 6, but there are only 5 words"),
        (("pages", 0, "suspicious"), "9", ".pages[0].suspicious is 9, but there are only 5 words"),
        (("pages", 0, "id"), GONE, ".pages[0].id is missing"),
        (("period",), "[1800, 1700]", ".period ends in 1700, before it begins in 1800"),
        (("languages",), '{"de 1600": 1.5}', '.languages["de 1600"] is 1.5, but must be a number from 0 to 1'),
        (("ocr_errors", 0, "expected"), "1e999", ".ocr_errors[0].expected is Infinity"),
        (("word_types", 0, "ocr"), '"\\ud800"', '.word_types[0].ocr is "\\ud800", but must be text'),
        (("word_types", 0, "interpretations", 0, "ocr_trace"), '[["h", "n"]]', "ocr_trace[0] is a list of 2"),
        (("method",), '"best"', '.method is "best", but must be full or paper'),
        (("format_version",), '"2"', '.format_version is "2"'),
        (("format_version",), "3", "profile format 3 needs a newer ocrd_profiler"),
    ],
)
def test_the_message_names_the_file_the_place_and_the_value(place, value, cause, tmp_path):
    with pytest.raises(ProfilerError, match="own.json: ") as refusal:
        load_profile(write_mutated(saved(), place, value, tmp_path / "own.json"))
    assert cause in str(refusal.value)


def test_a_count_written_with_a_decimal_point_is_a_count(tmp_path):
    profile = load_profile(write_mutated(saved(), ("words",), "5.0", tmp_path / "own.json"))
    assert '"words": 5,' in dump_profile(profile)
