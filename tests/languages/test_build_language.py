import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.cli.main import main
from ocrd_profiler.language.build.wordlists import word_frequencies
from ocrd_profiler.language.pack import load_pack
from ocrd_profiler.language.patterns import read_patterns
from training.practice.workspace import Word, write_page

OLD_TEXT = "Die Thürme und Thore der Stadt; wir theilen und rathen, was sie thaten."
WORDS = "die Türme und Tore der Stadt wir teilen raten was sie taten".replace(" ", "\n")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("words.txt").write_text(WORDS, encoding="utf-8")
    Path("old.txt").write_text(OLD_TEXT, encoding="utf-8")


def run(arguments):
    return CliRunner().invoke(main, ["build-language", *arguments.split()])


def build(arguments):
    result = run(f"-o mine.pack {arguments}")
    assert result.exit_code == 0, result.output
    return load_pack(Path("mine.pack"))


def test_a_bare_word_list_makes_a_pack_that_knows_the_long_s():
    pack = build("--words words.txt")
    assert (pack.name, pack.modern.size, pack.periods) == ("mine", 12, ("word list",))
    assert pack.basic_patterns == (Pattern("s", "ſ"),)


def test_counts_in_a_word_list_become_frequencies():
    Path("counted.txt").write_text("Turm 1000\nWurm 1\n")
    turm, wurm = build("--words counted.txt").costs[:, 0]
    assert turm < wurm


def test_patterns_are_found_in_old_text_beside_a_modern_lexicon():
    assert Pattern("t", "th") in build("--words words.txt old.txt --save-patterns found.txt").basic_patterns
    assert read_patterns("found.txt") == (Pattern("s", "ſ"), Pattern("t", "th"))
    assert Pattern("t", "th") not in build("--words words.txt old.txt --no-find").basic_patterns


def test_patterns_found_in_pairs_extend_a_given_list():
    Path("pairs.tsv").write_text("Thurm\tTurm\nRath\tRat\nTheil\tTeil\nbey\tbei\nzwey\tzwei\nfrey\tfrei\n")
    Path("given.txt").write_text("i:y\n")
    pack = build("--words words.txt --pairs pairs.tsv --patterns given.txt")
    assert (pack.basic_patterns[1:], pack.extended_patterns) == ((Pattern("i", "y"),), (Pattern("t", "th"),))


def test_ground_truth_makes_the_same_pack_as_its_text_with_divided_words_joined():
    lines = ["Die Thürme und Tho⸗", "re der Stadt; wir theilen und ra-"], ["then, was sie thaten."]
    for number, page in enumerate(lines, 1):
        words = [[Word(text, (0, 0, 9, 9)) for text in line.split()] for line in page]
        write_page(Path(), "GT", number, words, (10, 10))
    assert build("GT").modern.size == 12
    from_ground_truth = Path("mine.pack").read_bytes()
    build("old.txt")
    assert Path("mine.pack").read_bytes() == from_ground_truth


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o mine.pack", "no words"),
        ("old.txt", "name the pack"),
        ("-o words.txt old.txt", "ends in .pack"),
        ("-o a+b.pack old.txt", "holds no '+'"),
        ("-o auto.pack old.txt", "built in"),
        ("-o nowhere/mine.pack old.txt", "no folder"),
        ("-o mine.pack absent.txt", "absent.txt: No such file"),
        ("-o mine.pack old.txt --patterns xx", "xx: neither a file nor one of the lists de, en, fr"),
        ("-o mine.pack old.txt --save-patterns words.txt", "new file"),
        ("--language xx", "no word list for 'xx'"),
    ],
)
def test_a_bad_request_gives_one_line_and_changes_no_file(arguments, message):
    result = run(arguments)
    assert result.exit_code == 1
    assert message in result.output
    assert len(result.output.splitlines()) == 1
    assert {path.name: path.read_text("utf-8") for path in Path().iterdir()} == {
        "words.txt": WORDS,
        "old.txt": OLD_TEXT,
    }


def test_a_missing_package_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "simplemma.strategies.dictionaries", None)
    assert ".[languages]" in run("--language fr").output


def test_common_words_complete_the_dictionary_but_dropped_accents_do_not():
    frequencies = word_frequencies("fr", ["étude", "Paris"])
    assert {"pas", "très", "étude", "Paris", "aujourd'hui"} <= set(frequencies)
    assert not {"tres", "etude", "aujourdhui", "fb"} & set(frequencies)
