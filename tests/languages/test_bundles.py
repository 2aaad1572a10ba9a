"""A language has the same parts and rules, whether it is built in, installed, or given by its path."""

import json
import logging
import re
import shlex
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from model_books import judge, own_text

from ocrd_profiler import ProfilerError, Settings
from ocrd_profiler.cli.main import main
from ocrd_profiler.language.build import other_parts
from ocrd_profiler.language.modern_spelling import read_modern_spelling, save_modern_spelling
from ocrd_profiler.language.pack import BUILT_IN, load_pack, read_pack, write_pack
from ocrd_profiler.language.parts import context_of, modern_spelling_of
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.language.rules import GENERAL_RULES

RELEASED = Path(__file__).parents[1] / "released"
MODERN = own_text("de-1880").replace("Thore", "Tore")
OLD = re.sub(r"\bu", "v", MODERN).replace("nicht", "nit")


def build(*arguments):
    result = CliRunner().invoke(main, ["build-language", *map(str, arguments)])
    assert result.exit_code == 0, result.output
    return result.output


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    (folder / "old.txt").write_text(OLD, encoding="utf-8")
    (folder / "words.txt").write_text("\n".join(re.findall(r"\w+", MODERN)), encoding="utf-8")
    (folder / "pairs.tsv").write_text("nit\tnicht\n" * 9, encoding="utf-8")
    (folder / "rules.json").write_text(json.dumps({"rules": {"units": ["rdr"]}, "orthography": {"compounds": False}}))
    return folder


@pytest.fixture(scope="module")
def whole(sources):
    """A pack with every part. The limits are lowered so that our short text is enough."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(sources)
        patch.setattr(other_parts, "FEWEST_CONTEXT_WORDS", 100)
        patch.setattr(other_parts, "FEWEST_OLD_WORDS", 100)
        patch.setattr(other_parts, "PASSES", 20)
        build(*shlex.split("-o xx.pack -w words.txt -p de --pairs pairs.tsv --rules rules.json old.txt"))
    return sources / "xx.pack"


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """The folder where `ocrd resmgr` puts our resources."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("OCRD_PROFILER_PATH", str(tmp_path / "named"))
    return tmp_path / "data/ocrd-resources/ocrd-profiler"


def put(source, target):
    Path(target).parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.copy(source, target))


def pack_for(language, name):
    return next(pack for pack in load_resources(Settings(language=language)).packs if pack.name == name)


RESMGR = "data/ocrd-resources/ocrd-profiler"


@pytest.mark.parametrize(
    ("place", "language"),
    [
        ("xx.pack", "xx"),
        ("xx.pack", "./xx.pack"),
        ("some/where/xx.pack", "some/where/xx.pack"),
        ("unpacked/xx-1.0/xx.pack", "unpacked"),
        ("named/xx.pack", "XX"),
        ("named/xx.pack", "auto"),
        (f"{RESMGR}/xx.pack", "de+xx"),
        (f"{RESMGR}/archive/xx.pack", "xx"),
        (f"{RESMGR}/archive/xx.pack", "archive"),
        (f"{RESMGR}/xx.pack/xx.pack", "xx"),
        (f"{RESMGR}/xx.tar.gz/xx-1.0/xx.pack", "auto"),
    ],
)
def test_a_pack_has_all_its_parts_wherever_it_lies(whole, place, language):
    path = put(whole, place)
    pack = pack_for(language, "xx")
    assert pack.path == path.resolve()
    assert context_of(pack).reach == 4
    assert modern_spelling_of(pack).pairs["nit"][0] == "nicht"
    assert "rdr" in pack.orthography.rules.number_endings and not pack.orthography.compounds


def test_a_run_uses_the_included_parts(whole):
    book = judge(OLD, language=str(whole), alternatives="search")
    assert (book["nit"].modern.text, book["vnd"].modern.text) == ("nicht", "und")
    garbled = OLD.replace("dem ", "dcm ")
    with_model = judge(garbled, language=str(whole))
    header, parts = read_pack(whole)
    write_pack(Path("xx.pack"), header, parts | {"included": parts["included"] | {"context": np.zeros(0, np.uint8)}})
    assert with_model.book.verdicts != judge(garbled, language="xx.pack").book.verdicts


@pytest.mark.parametrize(
    ("arguments", "has_modern_forms"),
    [("old.txt", False), ("-w words.txt", False), ("-w words.txt --pairs pairs.tsv", True)],
)
def test_little_input_makes_the_parts_that_it_allows_and_says_what_is_left_out(sources, arguments, has_modern_forms):
    said = build("-o", "xx.pack", *(word if word[0] == "-" else sources / word for word in arguments.split()))
    pack = load_pack(Path("xx.pack"))
    assert context_of(pack) is None and "No context model is trained" in said
    assert bool(modern_spelling_of(pack)) == has_modern_forms
    if has_modern_forms:
        book = judge(OLD, language="xx.pack", alternatives="search")
        assert (book["nit"].modern.text, book["vnd"].modern.text) == ("nicht", "und")


def test_the_context_model_can_be_left_out_and_a_missing_scipy_is_named(sources, monkeypatch):
    monkeypatch.setattr(other_parts, "FEWEST_CONTEXT_WORDS", 100)
    build("-o", "xx.pack", "--no-context", sources / "old.txt")
    assert context_of(load_pack(Path("xx.pack"))) is None
    monkeypatch.setattr(other_parts, "find_spec", lambda name: None)
    assert "no context model, since SciPy is missing" in build("-o", "xx.pack", sources / "old.txt")


@pytest.mark.parametrize("suffixes", [[".pack"], [".pack", ".context", ".modern"]], ids=["alone", "with its parts"])
def test_an_installed_copy_of_a_built_in_language_judges_as_that_does(installed, suffixes):
    text = own_text("fr-1880").replace("ait", "oit").replace(" une ", " unc ", 1)
    expected = judge(text, language="fr").book.verdicts
    for suffix in suffixes:
        put(BUILT_IN / f"fr{suffix}", installed / f"french/fr{suffix}")
    assert pack_for("fr", "fr").path.parent.name == "french"
    assert judge(text, language="fr").book.verdicts == expected


def renamed_latin():
    header, parts = read_pack(BUILT_IN / "la.pack")
    write_pack(Path("neo.pack"), header | {"name": "neo"}, parts)


def test_a_pack_that_has_lost_the_parts_beside_it_says_so(caplog):
    renamed_latin()
    pack_for("neo", "neo")
    assert "put neo.context beside it" in caplog.text and "put neo.modern beside it" in caplog.text


@pytest.mark.parametrize(("suffix", "cause"), [(".context", "commonest words"), (".modern", "5 periods")])
def test_a_part_of_another_language_is_refused(suffix, cause):
    renamed_latin()
    put(BUILT_IN / f"fr{suffix}", f"neo{suffix}")
    with pytest.raises(ProfilerError, match=f"neo{suffix}: was not made for neo.pack, since .*{cause}"):
        pack_for("neo", "neo")


@pytest.mark.parametrize("part", ["context", "modern"])
def test_a_damaged_part_is_refused_inside_the_pack_and_beside_it(whole, part):
    header, parts = read_pack(whole)
    damaged = parts["included"][part][:-8]
    write_pack(Path("xx.pack"), header, parts | {"included": parts["included"] | {part: damaged}})
    with pytest.raises(ProfilerError, match=f"^xx.pack: not a .*{part}.*cut short"):
        pack_for("xx", "xx")
    write_pack(Path("xx.pack"), header, {name: arrays for name, arrays in parts.items() if name != "included"})
    Path(f"xx.{part}").write_bytes(damaged.tobytes())
    with pytest.raises(ProfilerError, match=f"xx.{part}: not a .*cut short"):
        pack_for("xx", "xx")


@pytest.mark.parametrize(
    "change",
    [
        {"old_shares": [2, 0]},
        {"alphabet": "a"},
        {"pairs": {"nit": ("nicht", [], [99, 99])}},
        {"pairs": {"nit": "nicht"}},
    ],
    ids=str,
)
def test_impossible_modern_forms_with_the_right_checksum_are_refused(whole, change):
    sound = modern_spelling_of(load_pack(whole))
    save_modern_spelling(Path("xx.modern"), replace(sound, pairs={}, rates={}), "")
    assert read_modern_spelling(Path("xx.modern")).alphabet == sound.alphabet
    save_modern_spelling(Path("xx.modern"), replace(sound, **{"pairs": {}, "rates": {}} | change), "")
    with pytest.raises(ProfilerError, match="xx.modern: not a file of modern spellings"):
        read_modern_spelling(Path("xx.modern"))


def test_what_lies_unused_among_the_installed_packs_is_named(whole, installed, caplog):
    for place in ("new/xx.pack", "old/xx.pack", "new/__MACOSX/._xx.pack"):
        put(whole, installed / place)
    Path(shutil.make_archive("download", "gztar", installed / "new")).rename(installed / "yy")
    (installed / "names.txt").write_text("Bogle")
    with caplog.at_level(logging.WARNING):
        assert pack_for("auto", "xx").path.parent.name == "new"
    assert sorted(Path(line.split()[0]).name for line in caplog.messages) == ["xx.pack", "yy"]


@pytest.mark.parametrize(("language", "cause"), [("empty", "holds no language pack"), ("xx.zip", "is an archive")])
def test_a_path_without_a_pack_is_refused(language, cause):
    Path("empty").mkdir()
    shutil.make_archive("xx", "zip", "empty")
    with pytest.raises(ProfilerError, match=f"{language}: .*{cause}"):
        pack_for(language, "xx")


def test_a_file_or_folder_that_happens_to_have_a_languages_name_does_not_hide_it():
    Path("de").mkdir()
    Path("fr").touch()
    assert [pack.path.parent for pack in load_resources(Settings(language="de+fr")).packs] == [BUILT_IN] * 2


@pytest.mark.parametrize(("release", "version"), [("0.1.0", 1), ("f0494aa", 2)])
def test_an_older_pack_keeps_the_general_rules_even_under_a_built_in_name(release, version):
    pack = load_pack(RELEASED / release / "own.pack")
    assert (pack.file.version, context_of(pack), modern_spelling_of(pack)) == (version, None, None)
    header, parts = read_pack(pack.path)
    write_pack(Path("de.pack"), header | {"name": "de"}, parts)
    assert load_pack(Path("de.pack")).orthography.rules.number_endings == GENERAL_RULES.number_endings


def test_auto_reads_no_part_of_a_language_that_the_book_does_not_need(whole, installed):
    header, parts = read_pack(whole)
    empty = {name: np.ones(8, np.uint8) for name in parts["included"]}
    installed.mkdir(parents=True)
    write_pack(installed / "xx.pack", header | {"basic_patterns": "damaged"}, parts | {"included": empty})
    assert judge(own_text("en-1880")).book.profile.model["packs"] == ["en"]
