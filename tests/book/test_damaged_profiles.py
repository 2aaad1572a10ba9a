"""A profile with an impossible value anywhere gets one line, and never a traceback."""

import json
import random
from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from checks.fuzz.inputs import assert_one_line, assert_sound
from checks.fuzz.mutations import GONE, ODD_VALUES, one_of_each_kind, with_value
from ocrd_profiler import Problem, ProfilerError, Settings, apply_profile, dump_profile, load_profile, profile_words
from ocrd_profiler.book.summary import summary_lines

SCHEMA = Draft202012Validator(json.loads(files("ocrd_profiler").joinpath("profile.schema.json").read_bytes()))
RELEASED = Path(__file__).parents[1] / "released/0.1.0"
WORDS = ["Der", "Tnurm", "uud", "das", "Thal"]
MUTATIONS = 120


@cache
def book(method):
    return profile_words(WORDS, Settings(method=method, language="de"))


def saved(method="full"):
    """A profile as JSON data, with something under every key."""
    profile = replace(book(method).profile, problems=(Problem("p9", "not XML"),), period=(1600, 1699))
    return json.loads(dump_profile(profile))


def write_mutated(data, place, value, path):
    path.write_text(with_value(data, place, value), encoding="utf-8")
    return path


@pytest.mark.parametrize("source", ["full", "paper", "profile-full.json", "profile-paper.json"])
def test_a_mutated_profile_is_applied_or_refused_in_one_line(source, tmp_path):
    data = json.loads((RELEASED / source).read_bytes()) if source.endswith(".json") else saved(source)
    data["word_types"] = data["word_types"][:5]
    rng = random.Random(source)
    targets = one_of_each_kind(data, rng)
    for _ in range(MUTATIONS):
        place, value = rng.choice(targets), rng.choice(ODD_VALUES)
        print(place, value[:20])  # the last line of a failure's output names the mutation
        try:
            profile = load_profile(write_mutated(data, place, value, tmp_path / "own.json"))
            "\n".join([*summary_lines(profile), dump_profile(replace(profile, model={}))]).encode()
            applied = apply_profile(book("full").pages, profile)
        except ProfilerError as error:
            assert_one_line(error)
            assert "own.json" in str(error) or place[0] == "model"
        else:
            assert_sound(applied)


def test_whatever_the_schema_refuses_is_refused(tmp_path):
    data = saved() | {"model": {}}
    data["word_types"] = [word for word in data["word_types"] if word["ocr"] == "Tnurm"]
    del data["word_types"][0]["interpretations"][1:]
    for place in one_of_each_kind(data, random.Random(0)):
        for value in ODD_VALUES:
            if (place, value) == (("format_version",), "1"):
                continue  # The schema is that of the present format alone.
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


def test_a_model_that_names_a_pack_twice_is_refused(tmp_path):
    profile = load_profile(write_mutated(saved(), ("model", "packs"), '["de", "de"]', tmp_path / "own.json"))
    with pytest.raises(ProfilerError, match="names a pack twice"):
        apply_profile(book("full").pages, profile)


@pytest.mark.parametrize(
    ("method", "key", "value"), [("full", "packs", '["a\\nb"]'), ("paper", "languages", '{"a\\nb": 1}')]
)
def test_the_name_of_a_missing_pack_does_not_break_the_line(method, key, value, tmp_path):
    profile = load_profile(write_mutated(saved(method), ("model", key), value, tmp_path / "own.json"))
    with pytest.raises(ProfilerError, match="learnt with") as refusal:
        apply_profile(book(method).pages, profile)
    assert_one_line(refusal.value)
