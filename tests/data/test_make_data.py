"""`make data`, on small git repositories that the tests make."""

import bz2
import io
import json
import re
import shutil
import subprocess
from fnmatch import fnmatchcase
from pathlib import Path

import pytest
from click.testing import CliRunner
from PIL import Image

from training.data import __main__ as command
from training.data import folder, recipes
from training.data.recipes import LinesRecipe, TextRecipe
from training.sources import ROOT, SOURCES

pytestmark = pytest.mark.slow

SAMPLE = ROOT / "tests/sample"
OPEN, NON_COMMERCIAL = "licenses/by/4.0", "licenses/by-nc/4.0"


def novel(text, licence=OPEN, year=1850):
    terms = f'<publicationStmt><licence target="https://creativecommons.org/{licence}/"/></publicationStmt>'
    header = f"<teiHeader>{terms}<sourceDesc><date>{year}</date></sourceDesc></teiHeader>"
    return f"<TEI>{header}<text><body><p>{text}</p></body></text></TEI>".encode()


def picture(width, height):
    file = io.BytesIO()
    Image.new("L", (width, height), "black").save(file, "PNG")
    return file.getvalue()


class Project:
    """A manifest of the test's own, with a host of repositories and a data folder."""

    def __init__(self, path, monkeypatch):
        self.host, self.data = path / "host", path / "data"
        self.revisions, self.texts, self.lines, self.published = {}, {}, {}, {}
        monkeypatch.setenv("DATA", str(self.data))
        monkeypatch.setattr(command, "DATA", self.data)
        monkeypatch.setattr(command, "REVISIONS", self.revisions)
        monkeypatch.setattr(folder, "TEXTS", self.texts)
        monkeypatch.setattr(folder, "LINES", self.lines)
        monkeypatch.setattr(folder, "published_line_sets", lambda: self.published)

    def commit(self, name, files):
        """The first commit is the pinned one."""
        for path, content in files.items():
            (self.host / name / path).parent.mkdir(parents=True, exist_ok=True)
            (self.host / name / path).write_bytes(content)
        git = ["git", "-C", self.host / name, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "files", "--no-gpg-sign"]):
            subprocess.run([*git, *arguments], check=True)
        self.revisions.setdefault(name, subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip())

    def add_novels(self, collection, files, **options):
        self.commit(f"owner/{collection}", files)
        self.texts[collection] = [
            TextRecipe(["*.xml"], "tei", "by file", "novels/{stem}", [f"owner/{collection}"], **options)
        ]

    def make(self, *arguments):
        return CliRunner().invoke(command.main, ["--mirror", self.host.as_uri(), *map(str, arguments)])

    def records(self, collection):
        with bz2.open(self.data / f"text/{collection}.jsonl.bz2") as file:
            return [json.loads(line) for line in file]


@pytest.fixture
def project(tmp_path, monkeypatch):
    return Project(tmp_path, monkeypatch)


def test_the_pinned_revision_is_fetched_and_converted(project):
    project.add_novels(
        "es", {"tei/Doña.xml": novel("la muger a\u0301 solas"), "tei/b.xml": novel("no", NON_COMMERCIAL)}
    )
    project.commit("owner/es", {"tei/Doña.xml": novel("a later edit")})
    result = project.make()
    assert result.exit_code == 0, result.output
    source = "https://github.com/owner/es"
    assert project.records("es") == [
        {"id": "novels/Doña", "year": 1850, "text": "la muger á solas", "source": source, "licence": "CC BY 4.0"}
    ]
    assert re.search(r"still lacks .*corpus/german/\*.*docs/training\.md", result.output)


def test_what_was_fetched_is_not_fetched_again(project):
    project.add_novels("es", {"a.xml": novel("uno")})
    project.make()
    shutil.rmtree(project.host)
    shutil.rmtree(project.data / "text")
    assert project.make("--offline").exit_code == 0
    assert [record["text"] for record in project.records("es")] == ["uno"]


def test_a_clone_is_found_under_any_name_and_its_working_tree_is_ignored(project, tmp_path):
    project.add_novels("es", {"a.xml": novel("uno")})
    clone = shutil.move(project.host / "owner/es", tmp_path / "host/my copy")
    Path(clone, "a.xml").write_bytes(b"edited")
    assert project.make("--offline", "--clones", project.host).exit_code == 0
    assert [record["text"] for record in project.records("es")] == ["uno"]
    assert Path(clone, "a.xml").read_bytes() == b"edited"


def test_a_clone_without_the_files_contents_is_refused_and_not_filled_up(project, tmp_path):
    project.add_novels("es", {"a.xml": novel("uno")})
    subprocess.run(["git", "-C", project.host / "owner/es", "config", "uploadpack.allowFilter", "true"], check=True)
    clone = [
        "git",
        "clone",
        "-q",
        "--bare",
        "--filter=blob:none",
        (project.host / "owner/es").as_uri(),
        tmp_path / "es",
    ]
    subprocess.run(clone, check=True)
    result = project.make("--offline", "--clones", tmp_path / "es")
    assert result.exit_code == 1 and "a.xml" in result.output


@pytest.mark.parametrize(("arguments", "cause"), [(["--offline"], "no clone of"), ([], "can't fetch")])
def test_a_repository_that_is_not_to_be_had_is_named(project, arguments, cause):
    project.add_novels("es", {"a.xml": novel("uno")})
    shutil.rmtree(project.host)
    result = project.make(*arguments)
    assert result.exit_code == 1
    assert re.search(f"Error: text/es.jsonl.bz2: {cause} .*owner/es", result.output)


def test_a_broken_file_is_named_and_leaves_no_half_collection(project):
    project.add_novels("es", {"a.xml": novel("uno"), "b.xml": b"<TEI><text>"})
    project.add_novels("it", {"a.xml": novel("due")})
    result = project.make()
    assert result.exit_code == 1
    assert "can't convert b.xml of https://github.com/owner/es" in result.output
    assert [path.name for path in (project.data / "text").iterdir()] == ["it.jsonl.bz2"]


def test_a_recipe_that_gives_no_text_is_an_error_even_beside_one_that_does(project):
    project.add_novels("it", {"a.xml": novel("no", NON_COMMERCIAL)})
    project.add_novels("es", {"a.xml": novel("uno")})
    project.texts["es"] += project.texts.pop("it")
    result = project.make()
    assert result.exit_code == 1 and "no file of https://github.com/owner/it gave a text" in result.output


def test_a_header_in_a_file_of_its_own_gives_the_year_and_the_licence(project):
    texts = {f"{name}.xml": novel(name, year=2014) for name in ("open", "closed", "headless")}
    headers = {"open_head.hdr": novel("", year=1596), "closed_head.hdr": novel("", NON_COMMERCIAL)}
    project.add_novels("fr", texts | headers, headers=["*.hdr"], suffix="_head")
    project.make()
    assert [(record["text"], record["year"]) for record in project.records("fr")] == [("open", 1596)]


def test_only_the_chosen_parts_are_made_and_none_is_overwritten(project):
    for collection in ("es", "it", "sv"):
        project.add_novels(collection, {"a.xml": novel(collection)})
    (project.data / "text").mkdir(parents=True)
    (project.data / "text/es.jsonl.bz2").write_bytes(b"mine")
    assert "text/es.jsonl.bz2: kept" in project.make("text/es", "text/it").output
    assert (project.data / "text/es.jsonl.bz2").read_bytes() == b"mine"
    assert sorted(path.name for path in (project.data / "text").iterdir()) == ["es.jsonl.bz2", "it.jsonl.bz2"]
    result = project.make("text/fi")
    assert result.exit_code == 1 and "no part's path starts with text/fi" in result.output


def test_a_modernised_edition_has_the_year_of_the_reform(project):
    files = {"old.xml": novel("en af dem"), "edited.xml": novel("en av dem"), "new.xml": novel("en av dem", year=1920)}
    project.add_novels("sv", files, reform=(1907, "af", "av"))
    project.make()
    years = {record["id"]: record["year"] for record in project.records("sv")}
    assert years == {"novels/old": 1850, "novels/edited": 1907, "novels/new": 1920}


def test_ligatures_are_resolved_and_unreadable_words_dropped(project):
    text = "ie\ueada to w\uf8ffna woy\ufffdko y koniec długi"
    project.add_novels("pl", {"a.xml": novel(text)}, replace={"\ueada": "ſt"}, most_characters=18)
    project.make()
    assert project.records("pl")[0]["text"] == "ieſt to y koniec"


def test_a_text_with_a_page_of_the_linked_corpus_is_left_out(project, tmp_path):
    workspace = shutil.copytree(SAMPLE, tmp_path / "other/corpus/german/sample")
    page = folder.page_text(min(Path(workspace, "GT").glob("*.xml")).read_bytes())
    project.add_novels("de-press", {"same.xml": novel(page.replace("&", "")), "other.xml": novel("ein ander Buch")})
    result = project.make("--link", tmp_path / "other")
    assert "Left out novels/same" in result.output
    assert [record["id"] for record in project.records("de-press")] == ["novels/other"]
    assert (project.data / "corpus").resolve() == tmp_path / "other/corpus"


def test_an_archive_is_asked_for_and_converted_once_it_is_there(project):
    options = {"download": "https://example.org/tei.zip", "suffix": r"\.TEI-P5", "year_in_id": True}
    project.texts["de-1600s"] = [TextRecipe(["*_16??.TEI-P5.xml"], "tei", "by file", "{stem}", **options)]
    assert "download the TEI files from https://example.org/tei.zip" in project.make().output
    (project.data / "downloads/all").mkdir(parents=True)
    for name in ("nn_lied_1650", "nn_lied_1750"):
        (project.data / f"downloads/all/{name}.TEI-P5.xml").write_bytes(novel("Lied"))
    project.make()
    assert [(record["id"], record["year"]) for record in project.records("de-1600s")] == [("nn_lied_1650", 1650)]


def test_line_pictures_are_stacked_by_work(project):
    pairs = {"a/1": ("Il eſtoit\n", 200, 96), "a/2": ("vne fois", 30, 24), "a/3": ("", 50, 48), "b/1": ("fin", 9, 48)}
    files = {f"{name}.gt.txt": text.encode() for name, (text, *_) in pairs.items()}
    project.commit("owner/lines", files | {f"{name}.png": picture(*size) for name, (_, *size) in pairs.items()})
    project.lines["french"] = LinesRecipe("owner/lines", ["*.png"], "^(.)/")
    assert "lines/french: 2 works, 3 lines" in project.make().output
    assert (project.data / "lines/french/a.txt").read_text(encoding="utf-8") == "Il eſtoit\nvne fois\n"
    with Image.open(project.data / "lines/french/a.tif") as stack:
        assert stack.size == (100, 96)
        assert [stack.getpixel(place) for place in ((99, 47), (59, 48), (60, 48))] == [0, 0, 255]


def test_a_published_set_is_copied_with_its_licence_and_without_the_rest(project):
    project.commit("owner/set", {"data/work/1.xml": b"<alto/>", "LICENSE": b"CC0", "models/large.bin": b"0"})
    project.published["repositories/set", "owner/set"] = ["data/*/*"]
    project.make()
    copy = project.data / "repositories/set"
    assert {str(path.relative_to(copy)) for path in copy.rglob("*") if path.is_file()} == {"data/work/1.xml", "LICENSE"}


def test_every_repository_is_pinned_to_a_commit():
    used = {name for entries in recipes.TEXTS.values() for recipe in entries for name in recipe.repositories}
    used |= {recipe.repository for recipe in recipes.LINES.values()} | {
        name for _, name in folder.published_line_sets()
    }
    assert used == set(recipes.REVISIONS)
    assert all(re.fullmatch("[0-9a-f]{40}", revision) for revision in recipes.REVISIONS.values())


def test_the_manual_names_every_text_and_line_set_that_cannot_be_made():
    made = [*(f"text/{name}.jsonl.bz2" for name in recipes.TEXTS), *(f"lines/{name}/*.tif" for name in recipes.LINES)]
    paths = [source.path for source in SOURCES if source.path.startswith(("text/", "lines/"))]
    manual = (ROOT / "docs/training.md").read_text(encoding="utf-8")
    for path in paths:
        assert any(fnmatchcase(part, path) for part in made) or f"`{path.removesuffix('/*.tif')}`" in manual


def test_no_recipe_takes_text_under_non_commercial_terms():
    with pytest.raises(ValueError, match="no pack may count"):
        TextRecipe(["*.xml"], "tei", "CC BY-NC 4.0", "{stem}")
