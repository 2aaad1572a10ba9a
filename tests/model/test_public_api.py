"""The package exports what docs/api.md names, and profiles are what their schema says."""

import doctest
import json
import re
import subprocess
import sys
from dataclasses import replace
from importlib.resources import files

import pytest
from jsonschema import Draft202012Validator
from model_books import ROOT, judge, sample_pages

import ocrd_profiler
from ocrd_profiler import Problem, dump_profile, load_profile
from ocrd_profiler.align.ground_truth import attach_ground_truth

API = ROOT / "docs/api.md"
SCHEMA = json.loads(files("ocrd_profiler").joinpath("profile.schema.json").read_bytes())


def first_column(page, section):
    text = page.read_text(encoding="utf-8").split(f"## {section}\n")[1].split("\n#")[0]
    return {name for cell in re.findall(r"^\| (.*?) \|", text, re.M) for name in re.findall(r"`(\w+)", cell)}


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(API), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


def test_the_package_exports_what_the_manual_names_and_no_more():
    assert {getattr(ocrd_profiler, name).__name__ for name in ocrd_profiler.__all__} == first_column(API, "Reference")
    assert not hasattr(ocrd_profiler, "check_settings")


def test_the_types_come_without_numpy_and_the_functions_without_ocrd():
    script = (
        "import sys; from ocrd_profiler import Settings, Token, load_profile; print('numpy' in sys.modules);"
        "from ocrd_profiler import profile_words; profile_words(['Thurm']); print('ocrd' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split() == ["False", "False"]


def with_feedback():
    first, second, *_ = sample_pages()
    return [attach_ground_truth(first, sample_pages("GT")[0]), second]


BOOKS = {
    "real OCR with feedback": with_feedback,
    "no words": lambda: "1648",
    "no language fits": lambda: (ROOT / "tests/languages/texts/fr.txt").read_text(encoding="utf-8"),
}


@pytest.mark.parametrize("method", ["full", "paper"])
@pytest.mark.parametrize("pages", BOOKS.values(), ids=BOOKS)
def test_a_profile_obeys_the_schema_and_survives_saving(method, pages, tmp_path):
    profile = replace(judge(pages(), method=method).book.profile, problems=(Problem("p9", "not XML"),))
    text = dump_profile(profile)
    Draft202012Validator(SCHEMA).validate(json.loads(text))
    (tmp_path / "profile.json").write_text(text, encoding="utf-8")
    loaded = load_profile(tmp_path / "profile.json")
    assert replace(loaded, model={}) == replace(profile, model={})
    assert dump_profile(loaded) == text


def test_the_schema_is_valid_and_refuses_an_edit_without_a_position():
    Draft202012Validator.check_schema(SCHEMA)
    data = json.loads(dump_profile(judge("Thurm").book.profile))
    data["word_types"][0]["interpretations"][0]["ocr_trace"] = [["h", "n"]]
    assert not Draft202012Validator(SCHEMA).is_valid(data)


def test_the_manual_names_every_key_of_a_profile():
    assert first_column(ROOT / "docs/output.md", "The profile") == set(SCHEMA["properties"])
    # Profiles of the same format version that are stored already lack these.
    added_later = {"changed_words", "missed_text", "scan_coverage", "unjudged_scripts", "words_without_pack"}
    assert set(SCHEMA["properties"]) - set(SCHEMA["required"]) == added_later
