"""Token lists and language configurations."""

import os

import pytest

from ocrd_profiler.cis.config import read_config
from ocrd_profiler.cis.token_list import parse_ext, parse_text
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.language.registry import BUILT_IN


def pairs(source):
    return [(token.name, token.correction) for token in source.tokens]


def test_both_dialects_say_the_same():
    java = parse_ext("#Wagenseil\nThurm:\nWaffer:Wasser\nsagt::\nf:t:s:t\noberfarbe:ober farbe\n")
    go = parse_ext("#Wagenseil\r\nThurm\r\nWaffer Wasser\r\n\r\nsagt:\r\nf:t s:t\r\noberfarbe ober farbe")
    assert java == go
    assert java.lexicon == ("Wagenseil",)
    assert pairs(java)[:4] == [("Thurm", ""), ("Waffer", "Wasser"), ("sagt:", ""), ("f:t", "s:t")]


def test_plain_text_is_known_by_its_words():
    assert pairs(parse_text("(Der Thurm,\nvnd")) == [("Der", ""), ("Thurm", ""), ("vnd", "")]


def test_a_list_of_types_is_no_running_text():
    assert parse_text("der Thurm vnd der Wall").is_running_text()
    assert not parse_text("der Thurm vnd ein Wall").is_running_text()
    assert not parse_text("der der Thurm vnd Wall").is_running_text()


@pytest.mark.parametrize(("name", "pack"), [("german.ini", "de"), ("/nowhere/Latin.ini", "la"), ("de.ini", "de")])
def test_the_name_picks_the_pack_though_the_file_is_missing(tmp_path, name, pack):
    assert read_config(tmp_path / name).language.endswith(f"packs/{pack}.pack")


def test_an_installed_pack_is_found(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with pytest.raises(ProfilerError, match="profile-ocr build-language --language fi -o .*fi.pack"):
        read_config(tmp_path / "finnish.ini")
    assert read_config(tmp_path / "french.ini").language == str(BUILT_IN / "fr.pack")
    pack = tmp_path / "ocrd-resources/ocrd-profiler/fr.pack"
    os.makedirs(pack.parent)
    pack.touch()
    assert read_config(tmp_path / "french.ini").language == str(pack)


def test_an_existing_file_gives_the_patterns_and_rounds(tmp_path):
    (tmp_path / "german.ini").write_text(
        '# a comment\nBASE = "${INIConfig:iniDir}/lists"\nPATTERNS = "${:BASE}/old.txt"\n'
        "[global]\n  numberOfIterations = 2  # enough\n"
        '[language_model]\npatternFile = "${:PATTERNS}"\n[dict_modern]\npath = "${:UNDEFINED}/modern.fbdic"\n'
    )
    settings = read_config(tmp_path / "german.ini")
    assert (settings.rounds, settings.pattern_list) == (2, "none")
    assert settings.patterns == str(tmp_path / "lists/old.txt")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[global]\nnumberOfIterations = many", "numberOfIterations is 'many'"),
        ("[language_model]\npatternFile = ${:NOWHERE}", "NOWHERE} is not defined"),
        ("A = ${:A}${:A}\n[language_model]\npatternFile = ${:A}", "refers to itself"),
    ],
)
def test_a_bad_value_is_named(tmp_path, text, cause):
    (tmp_path / "german.ini").write_text(text)
    with pytest.raises(ProfilerError, match=f"german.ini: .*{cause}"):
        read_config(tmp_path / "german.ini")
