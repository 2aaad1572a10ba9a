"""`profile-ocr-cis` as its clients meet it."""

import json
import re
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

from checks.cis import faults
from ocrd_profiler.cis.cli import main
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

ROOT = Path(__file__).parents[2]
REFERENCE = ROOT.parent / "shared/cis"
needs_reference = pytest.mark.skipif(not REFERENCE.is_dir(), reason="../shared is absent")


@pytest.fixture
def call(tmp_path, capfd):
    def call(text, *options, config="german.ini"):
        (tmp_path / "tokens").write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["--config", str(config), "--sourceFile", str(tmp_path / "tokens"), *options])
        return status, *capfd.readouterr()

    return call


@pytest.fixture
def ask(call):
    def ask(text, *options, **config):
        status, out, _ = call(text, "--jsonOutput=/dev/stdout", *options, **config)
        assert status == 0
        return json.loads(out)

    return ask


def best(entry):
    return entry["Candidates"][0]


def test_a_client_is_answered_through_pipes_without_importing_ocrd():
    program = "import sys; from ocrd_profiler.cis.cli import main; sys.exit(main() or 'ocrd' in sys.modules)"
    options = "--config german.ini --sourceFormat EXT --sourceFile /dev/stdin --jsonOutput /dev/stdout --types"
    done = subprocess.run(
        [sys.executable, "-c", program, *options.split()],
        input="Theyl:\nder:\nſchön:\ntheyl:\n".encode(),
        capture_output=True,
        env={"LC_ALL": "C", "PYTHONPATH": str(ROOT)},
        check=True,
    )
    answer = json.loads(done.stdout)
    assert {key: entry["N"] for key, entry in answer.items()} == {"theyl": 2, "ſchön": 1}
    steps = [(step["Left"], step["Right"], step["Pos"]) for step in best(answer["theyl"])["HistPatterns"]]
    assert (best(answer["theyl"])["Modern"], steps) == ("teil", [("t", "th", 0), ("i", "y", 2)])


def test_every_answer_on_real_ocr_keeps_the_protocol(ask):
    files = page_files(ROOT / "tests/sample/mets.xml", "OCR")
    tokens = [token.text for name, path in files.items() for token in read_page(path, name).page.tokens]
    answer = ask("".join(f"{token}:\n" for token in tokens))
    assert faults(tokens, answer) == []
    assert any(best(entry)["OCRPatterns"] for entry in answer.values() if entry["Candidates"])


def test_corrections_count_only_when_adaptive(ask):
    tokens = "Haus:Maus\nvnnd:vnnd\n"
    assert best(ask(tokens)["haus"])["Suggestion"] == "haus"
    adapted = ask(tokens, "--adaptive")
    assert (best(adapted["haus"])["Suggestion"], best(adapted["haus"])["Distance"]) == ("maus", 1)
    assert (adapted["vnnd"]["N"], best(adapted["vnnd"])["Weight"]) == (0, 1)


def test_a_lexicon_entry_becomes_a_suggestion(ask):
    assert best(ask("#Zwirbelgarn\nZwirbclgarn\n")["zwirbclgarn"])["Suggestion"] == "zwirbelgarn"


def test_keys_stay_in_the_clients_unicode_form(ask):
    tokens = [unicodedata.normalize("NFD", "schön"), "groͤßer"]
    answer = ask("\n".join(tokens))
    assert [best(answer[token])["Suggestion"] for token in tokens] == tokens


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_other_encodings_give_the_same_answer(ask, encoding):
    assert ask("schön\n".encode(encoding)) == ask("schön\n")


def test_no_tokens_and_garbage_are_answered_too(ask):
    assert ask("") == {}
    assert [entry["Candidates"] for entry in ask("x" * 10_000).values()] == [[]]


def test_simple_output_has_a_line_for_each_candidate_of_each_token_or_type(call):
    _, tokens, _ = call("Der Theyl, der Theyl.", "--sourceFormat=TXT", "--simpleOutput")
    _, types, _ = call("Der Theyl, der Theyl.", "--sourceFormat=TXT", "--simpleOutput", "--types")
    line = r"Theyl@Theyl:\{teil\+\[\(t:th,0\)\(i:y,2\)\]\}\+ocr\[\],voteWeight=[\d.]+,levDistance=0,dict=\w+\n"
    assert re.match(line, types)
    assert tokens == 2 * types


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--simpleOutput", "--out_xml=profile.xml"], "--out_xml is not supported"),
        (["--simple"], "--simple is not supported"),
        (["--simpleOutput", "--sourceFormat", "DocXML"], "DOCXML"),
        (["--simpleOutput", "--iterations", "-1"], "--iterations is -1"),
        (["--simpleOutput", "--sourceFile", "missing.ext"], "missing.ext: No such file"),
        (["--jsonOutput", "missing/profile.json"], "missing/profile.json: No such file"),
        ([], "no output"),
    ],
)
def test_what_cannot_be_done_is_refused_in_one_line(call, options, cause):
    status, out, err = call("Thurm\n", *options)
    assert (status, out) == (1, "")
    assert cause in err.splitlines()[-1]


def test_the_configurations_patterns_explain_the_spelling(ask, tmp_path):
    (tmp_path / "patterns.txt").write_text("k:kq\n")
    (tmp_path / "german.ini").write_text("[language_model]\npatternFile = patterns.txt\n")
    candidates = ask("Werkq\nstarkq\nVolkq\n", config=tmp_path / "german.ini")["werkq"]["Candidates"]
    assert ("werkq", "werk") in [(one["Suggestion"], one["Modern"]) for one in candidates]


@needs_reference
def test_the_references_example_gets_an_answer_of_the_same_shape(ask):
    theirs = json.loads((REFERENCE / "example.json").read_text(encoding="utf-8"))
    ours = ask((REFERENCE / "example.ext").read_bytes(), "--types", "--adaptive")
    assert {key: entry["N"] for key, entry in ours.items()} == {key: entry["N"] for key, entry in theirs.items()}
    for key in ("wagenfeil", "waffer", "vnnd", "theyl", "thurm"):
        assert list(ours[key]) == list(theirs[key])
        assert list(best(ours[key])) == list(best(theirs[key]))
        assert best(ours[key])["Suggestion"] == best(theirs[key])["Suggestion"]


@needs_reference
@pytest.mark.parametrize(("language", "word", "modern"), [("german", "theyl", "teil"), ("latin", "sæpe", "saepe")])
def test_the_references_pattern_files_load_as_they_are(ask, tmp_path, language, word, modern):
    config = tmp_path / f"{language}.ini"
    config.write_text(f'[language_model]\npatternFile = "{REFERENCE}/{language}-patterns.txt"\n')
    assert modern in [one["Modern"] for one in ask(word, config=config)[word]["Candidates"]]
