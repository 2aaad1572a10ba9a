import os
import shutil

import pytest
from processor_runs import command, pages_of, profile_of, run

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.language.registry import BUILT_IN, resolve_language, split_languages
from ocrd_profiler.processor.parameters import read_settings
from ocrd_profiler.processor.profiler import Profiler

pytestmark = pytest.mark.slow


def settings(**parameter):
    return read_settings(Profiler(None, parameter=parameter))


def packs(**parameter):
    return [path for name in split_languages(settings(**parameter).language) for path in resolve_language(name)]


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The folder where `ocrd resmgr` puts our resources."""
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    folder = tmp_path / "data/ocrd-resources/ocrd-profiler"
    folder.mkdir(parents=True)
    return folder


@pytest.mark.parametrize("name", ["fr", "fr.pack"])
def test_an_installed_pack_is_found_by_name(installed, name):
    (installed / "fr.pack").touch()
    assert packs(language=f"de + {name}") == [BUILT_IN / "de.pack", installed / "fr.pack"]


def test_auto_chooses_among_the_installed_packs_too(installed):
    for name in ("fr.pack", "en.pack", "words.txt"):
        (installed / name).touch()
    assert {path.name for path in packs() if path.parent == installed} == {"en.pack", "fr.pack"}
    assert BUILT_IN / "de.pack" in packs()


def test_an_unknown_language_is_refused_with_the_known_ones(installed):
    (installed / "pt.pack").touch()
    with pytest.raises(
        ProfilerError, match="unknown language 'xx'.* auto, de, en, es, fr, grc, it, la, nl, pl, pt, sv$"
    ):
        settings(language="de+xx")


def test_a_relative_file_stays_valid_inside_the_workspace(tmp_path, monkeypatch):
    (tmp_path / "names.txt").touch()
    monkeypatch.chdir(tmp_path)
    assert settings(special_lexicon="names.txt").special_lexicon == str(tmp_path / "names.txt")


def test_parts_to_switch_off_are_joined_by_plus():
    assert settings(without="context+borders").without == ("context", "borders")


def test_the_resource_manager_installs_and_lists_a_pack(installed, workspace):
    source = shutil.copy(BUILT_IN / "la.pack", workspace.parent / "download")
    assert (
        command(workspace, "ocrd", "resmgr", "download", "-D", "-n", source, "ocrd-profiler", "neo.pack").returncode
        == 0
    )
    assert sorted(name for name in Profiler(None).list_all_resources() if name.endswith(".pack")) == [
        f"{name}.pack" for name in ("de", "en", "es", "fr", "grc", "it", "la", "neo", "nl", "pl", "sv")
    ]
    run(workspace, language="de+neo")
    assert profile_of(workspace)["language_fits"]


@pytest.mark.parametrize("kind", ["gztar", "zip"])
def test_the_resource_manager_unpacks_an_archive_whose_pack_is_then_found(installed, tmp_path, kind):
    (tmp_path / "own-1.0").mkdir()
    (tmp_path / "own-1.0/own.pack").write_bytes(b"A pack")
    archive = shutil.make_archive(tmp_path / "download", kind, tmp_path, "own-1.0")
    options = ["-D", "--resource-type", "archive", "-n", archive]
    assert command(tmp_path, "ocrd", "resmgr", "download", *options, "ocrd-profiler", kind).returncode == 0
    assert packs(language="own") == packs(language=kind) == [installed / kind / "own-1.0/own.pack"]


def test_a_relative_folder_of_packs_stays_valid_inside_the_workspace(tmp_path, monkeypatch):
    (tmp_path / "packs").mkdir()
    (tmp_path / "packs/own.pack").touch()
    monkeypatch.chdir(tmp_path)
    assert settings(language="de+packs").language == f"de+{tmp_path / 'packs'}"


def test_a_preset_works_with_no_home_and_any_hash_seed(installed, workspace, whole_book):
    (installed / "quiet.json").write_text('{"report": false, "threads": 1}')
    env = {"PATH": os.environ["PATH"], "HOME": "/nonexistent", "OCRD_PROFILER_PATH": installed, "PYTHONHASHSEED": "7"}
    result = command(workspace, "ocrd-profiler", "-I", "OCR", "-O", "OUT", "-p", "quiet.json", env=env)
    assert result.returncode == 0, result.stderr
    assert not (workspace / "OUT/report.html").exists()
    assert pages_of(workspace) == pages_of(whole_book)
    assert profile_of(workspace) == profile_of(whole_book)
