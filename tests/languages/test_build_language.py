import re
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.cli.main import main
from ocrd_profiler.language.build import texts
from ocrd_profiler.language.build.draft import Draft
from ocrd_profiler.language.build.wordlists import modern_words, word_frequencies
from ocrd_profiler.language.lexicon import lexicon_arrays, lexicon_words
from ocrd_profiler.language.modern_spelling import read_modern_spelling
from ocrd_profiler.language.pack import BUILT_IN, load_pack
from ocrd_profiler.language.patterns import read_patterns
from training.practice.workspace import Word, write_page

pytestmark = pytest.mark.slow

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
        ("-o mine.pack old.txt --patterns xx", "xx: neither a file nor one of the lists de, en, es, fr"),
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


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("absent.txt", "absent.txt: No such file"),
        ("--words absent.txt", "absent.txt: No such file"),
        ("--pairs absent.tsv", "absent.tsv: No such file"),
        ("--pairs words.txt", "holds no pair"),
        ("--language xx", "no word list for 'xx'"),
        ("--save-patterns mine.pack", "new file"),
        ("--save-patterns nowhere/found.txt", "no folder"),
        ("-o taken.pack", "is a folder"),
        (f"-o {BUILT_IN / 'mine.pack'}", "folder of the built-in packs"),
    ],
)
def test_a_bad_request_is_refused_before_any_text_is_read(arguments, message):
    Path("taken.pack").mkdir()
    Path("unreadable.txt").write_bytes(b"no\0text" * 9)
    (line,) = run(f"-o mine.pack unreadable.txt {arguments}").output.splitlines()
    assert message in line


def test_a_missing_package_names_the_extra_before_any_text_is_read(monkeypatch):
    monkeypatch.setitem(sys.modules, "simplemma.strategies.dictionaries", None)
    (line,) = run("--language it old.txt").output.splitlines()
    assert ".[languages]" in line


def test_a_pack_may_have_the_name_of_a_built_in_one():
    result = run("-o de.pack old.txt")
    assert "de is built in; de.pack takes its place" in result.output
    assert load_pack(Path("de.pack")).modern.size == 12
    assert "built in" not in run("-o mine.pack old.txt").output


def test_a_long_build_shows_its_progress(monkeypatch):
    monkeypatch.setattr(texts, "_LEAST_REPORTED", 1)
    Path("more.txt").write_text(OLD_TEXT, encoding="utf-8")
    lines = run("-o mine.pack old.txt more.txt").output.splitlines()
    assert lines[1:4] == ["Read 1 of 2 files (50%)", "Read 2 of 2 files (100%)", "Compiling the pack"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("division", ["-\r\n", " -  \n\n  ", "-\n\f"])
def test_the_layout_and_encoding_of_plain_text_make_no_difference(encoding, division):
    Path("typed.txt").write_bytes(OLD_TEXT.replace("Thore", f"Tho{division}re").encode(encoding))
    build("old.txt")
    from_clean_text = Path("mine.pack").read_bytes()
    build("typed.txt")
    assert Path("mine.pack").read_bytes() == from_clean_text


def test_a_format_is_told_by_its_content_and_not_by_its_name():
    write_page(Path(), "GT", 1, [[Word("Thurm", (0, 0, 9, 9))]], (10, 10))
    Path("GT/0001.xml").rename("page.txt")
    assert build("page.txt").modern.size == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"%PDF-1.4 stream", "image or PDF"), (b"\x89PNG\r\n\0\0", "image or PDF"), (b"a" * 100_001, "limit of 100,000")],
    ids=["pdf", "png", "endless word"],
)
def test_a_file_that_is_no_text_is_named(content, message):
    Path("book.txt").write_bytes(content)
    result = run("-o mine.pack book.txt")
    assert result.exit_code == 1
    assert re.search(f"book.txt: .*{message}", result.output)


def test_common_words_complete_the_dictionary_but_dropped_accents_do_not():
    frequencies = word_frequencies("fr", ["étude", "Paris"])
    assert {"pas", "très", "étude", "Paris", "aujourd'hui"} <= set(frequencies)
    assert not {"tres", "etude", "aujourdhui", "fb"} & set(frequencies)


def test_a_dropped_stroke_makes_no_word_either(monkeypatch):
    monkeypatch.setattr("wordfreq.get_frequency_dict", lambda code: {"miał": 5e-4, "mial": 2e-5})
    assert set(word_frequencies("pl", [])) == {"miał"}


def test_a_lexicon_lists_its_words_again():
    words = ["a", "tal", "tale", "tor", "tür"]
    assert lexicon_words(lexicon_arrays(words, "aelortü")["edges"], "aelortü") == words
    assert lexicon_words(lexicon_arrays([], "a")["edges"], "a") == []


def test_a_pack_of_non_commercial_words_says_so(monkeypatch, caplog):
    monkeypatch.setattr("ocrd_profiler.language.build.draft.modern_words", lambda code: ["beseda"])
    draft = Draft()
    draft.add_language("sl")
    assert "non-commercial use only" in caplog.text and "non-commercial use only" in " ".join(draft.credits)


def test_latin_words_come_from_the_built_in_list_which_has_no_non_commercial_ones(monkeypatch):
    monkeypatch.setattr("ocrd_profiler.language.build.wordlists.lexicon_words", lambda edges, alphabet: [len(edges)])
    assert modern_words("la") == [len(read_modern_spelling(BUILT_IN / "la.modern").words["edges"])]
    assert load_pack(BUILT_IN / "la.pack").file.header["credits"].startswith("simplemma 1.1.2;")
