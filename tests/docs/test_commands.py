"""The commands of the README and the recipes run, and do what the text says."""

import csv
import json
import os
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from lxml import etree
from ocrd_validators import XsdMetsValidator

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "tests/sample"
README = (ROOT / "README.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r"^## (.*?)\n(.*?)(?=^## |\Z)", (ROOT / "docs/recipes.md").read_text("utf-8"), re.M | re.S))

NOT_RUN = {
    "make test": "it would run this test again",
    "pip install .": "the commands are installed already, and `make check-install` tries a fresh install",
}
METS = """<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
<fileSec><fileGrp USE="MAX">{scans}</fileGrp><fileGrp USE="FULLTEXT">{texts}</fileGrp></fileSec>
<structMap TYPE="PHYSICAL"><div ID="PHYS" TYPE="physSequence">{pages}</div></structMap></mets>"""
METS_FILE = '<file ID="{}" MIMETYPE="{}"><FLocat LOCTYPE="URL" xlink:href="{}"/></file>'
METS_PAGE = '<div ID="P{0}" TYPE="page" ORDER="{0}"><fptr FILEID="MAX{0}"/><fptr FILEID="ALTO{0}"/></div>'


def blocks(text):
    """Each fenced block's language and text."""
    return re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S)


def command_of(line):
    return line.partition(" #")[0].strip()


def follow(text, folder, **variables):
    """Run the shell blocks in one shell. A `text` block has lines that the block before it must print."""
    logs, script = folder.with_name(f"{folder.name}-logs"), "set -euo pipefail\n"
    logs.mkdir()
    for place, (language, block) in enumerate(blocks(text)):
        if language == "sh":
            lines = [line for line in block.splitlines() if command_of(line) not in NOT_RUN]
            script += "\n".join([f"exec >{shlex.quote(str(logs / str(place)))} 2>&1", *lines, ""])
    # The flags of an outer `make test` would overrule VENV.
    env = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MFLAGS")}
    env |= {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{env['PATH']}", **variables}
    status = subprocess.run(["bash", "-c", script], cwd=folder, env=env, stdin=subprocess.DEVNULL).returncode
    printed = {int(log.name): log.read_text(encoding="utf-8") for log in logs.iterdir()}
    assert status == 0, "".join(printed.values())
    for place, (language, shown) in enumerate(blocks(text)):
        for line in shown.splitlines() if language == "text" else ():
            assert re.search(".*".join(map(re.escape, line.split("…"))), printed[place - 1]), line
    return printed[max(printed)]


def words(group, pages="*"):
    """The readings of each word in PAGE files, page after page."""
    found = (word for page in sorted(group.glob(f"{pages}.xml")) for word in etree.parse(page).iter("{*}Word"))
    return [[text.text or "" for text in word.iterfind("{*}TextEquiv/{*}Unicode")] for word in found]


def text(group):
    return " ".join(readings[0] for readings in words(group))


def strings(folder):
    """The words of the ALTO files."""
    return [word for page in sorted(folder.glob("?.xml")) for word in etree.parse(page).iter("{*}String")]


def profile(group):
    return json.loads((group / "profile.json").read_bytes())


def table(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines(), delimiter="\t"))


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """The folder `build` after the README's commands, in a copy of the tracked files.

    The venv has only make's stamp, so make installs nothing, and uses PATH.
    """
    folder = tmp_path_factory.mktemp("readme")
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True).split("\0")
    for name in (name for name in tracked if (ROOT / name).is_file()):
        (folder / "clone" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / "clone" / name)
    (folder / "venv").mkdir()
    (folder / "venv/.product").touch()
    follow(README, folder / "clone", VENV=str(folder / "venv"))
    return folder / "clone/build"


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    """Two books with Tesseract's ALTO, as a library exports them. The OCR of PPN2 has lost two lines in three."""
    folder = tmp_path_factory.mktemp("export")
    for name, numbers in {"PPN1": (1, 2), "PPN2": (3,)}.items():
        for part in ("max", "ocr"):
            (folder / name / part).mkdir(parents=True)
        for number in numbers:
            shutil.copy(SAMPLE / f"IMG/000{number}.png", folder / name / f"max/{number}.png")
            tesseract = ["tesseract", f"max/{number}.png", f"ocr/{number}", "-l", "Fraktur", "alto"]
            subprocess.run(tesseract, cwd=folder / name, env=os.environ | {"OMP_THREAD_LIMIT": "1"}, check=True)
        mets = METS.format(
            scans="".join(METS_FILE.format(f"MAX{n}", "image/png", f"max/{n}.png") for n in numbers),
            texts="".join(METS_FILE.format(f"ALTO{n}", "text/xml", f"ocr/{n}.xml") for n in numbers),
            pages="".join(map(METS_PAGE.format, numbers)),
        )
        (folder / name / f"{name}.xml").write_text(mets, "utf-8")
    page = etree.parse(folder / "PPN2/ocr/3.xml")
    for place, line in enumerate(list(page.iter("{*}TextLine"))):
        if place % 3:
            line.getparent().remove(line)
    page.write(folder / "PPN2/ocr/3.xml", encoding="utf-8")
    return folder


def follow_on_export(recipe, export, folder):
    shutil.copytree(export, folder / "export")
    follow(RECIPES[recipe], folder)


@pytest.fixture(scope="module")
def searchable(export, tmp_path_factory):
    folder = tmp_path_factory.mktemp("solr")
    follow_on_export("Solr", export, folder)
    return folder / "searchable/PPN1"


def test_no_command_escapes_these_tests():
    tested = re.findall(r'(?:RECIPES\[|follow_on_export\()"(.*?)"', Path(__file__).read_text("utf-8"))
    assert set(RECIPES) <= set(tested)
    assert {language for page in (README, *RECIPES.values()) for language, _ in blocks(page)} == {"sh", "text", "xml"}
    assert set(NOT_RUN) <= {command_of(line) for _, block in blocks(README) for line in block.splitlines()}


@pytest.mark.parametrize("output", ["demo/PROFILED", "demo/CORRECTED", "pages", "ranked/demo", "ranked/sample"])
def test_each_run_of_the_readme_reads_the_scans_and_writes_the_pages_and_a_report(build, output):
    assert len(list((build / output).glob("*[0-9].xml"))) == 4
    assert profile(build / output)["problems"] == []
    assert profile(build / output)["scan_coverage"] > 0.9
    assert (build / output / "report.html").stat().st_size


def test_the_readmes_pdf_becomes_corrected_text_in_each_export(build):
    assert profile(build / "book")["problems"] == [] and profile(build / "book")["scan_coverage"] > 0.9
    assert "von dem Thurm" in (build / "book/fulltext.txt").read_text("utf-8")
    assert len(etree.parse(build / "book/fulltext.tei.xml").findall(".//{*}pb[@facs]")) == 4


def test_the_recipe_for_a_pdf_runs(tmp_path):
    shutil.copy(ROOT / "tests/sample.pdf", tmp_path / "book.pdf")
    recipe = (ROOT / "docs/import.md").read_text("utf-8").split("\n## ")[1]
    follow(recipe, tmp_path)
    old, new = (
        subprocess.check_output(["pdftotext", tmp_path / name, "-"]) for name in ("book.pdf", "out/fulltext.pdf")
    )
    assert b"Kurgtzer Bericht" in old and b"Kurtzer Bericht" in new and b"Kurgtzer" not in new
    assert "ſ".encode() in old and "ſ".encode() not in new


def test_the_readme_corrects_only_where_it_says_so(build):
    assert "kaum cine Mühle" in text(build / "pages")
    assert "kaum eine Mühle" in text(build / "demo/CORRECTED")


def test_the_readmes_batch_ranks_both_books(build):
    assert {row["book"]: row["status"] for row in table(build / "ranked/books.tsv")} == {"demo": "ok", "sample": "ok"}


def test_the_workflow_corrects_tesseracts_text_and_a_page_job_gets_the_same(tmp_path):
    book = shutil.copytree(SAMPLE, tmp_path / "book", ignore=shutil.ignore_patterns("OCR", "GT"))
    mets = etree.parse(book / "mets.xml")
    for entry in mets.xpath("//*[@USE and @USE != 'IMG'] | //*[@FILEID and not(starts-with(@FILEID, 'IMG'))]"):
        entry.getparent().remove(entry)
    mets.write(book / "mets.xml")
    models = subprocess.check_output(["tesseract", "--list-langs"], text=True).split('"')[1]
    follow(RECIPES["An OCR-D workflow"], book, TESSDATA_PREFIX=models, OMP_THREAD_LIMIT="1")
    truth = set(text(SAMPLE / "GT").split())
    before, after = (sum(w[0] not in truth for w in words(book / group, "*0001")) for group in ("OCR", "CORRECTED"))
    assert after < before / 2
    assert words(book / "PAGES") == words(book / "CORRECTED", "*0001")
    assert table(book / "CORRECTED/changes.tsv") and (book / "CORRECTED/report.html").is_file()


def test_an_export_becomes_corrected_alto_under_a_valid_mets(export, tmp_path):
    follow_on_export("A Kitodo or Goobi export", export, tmp_path)
    book = tmp_path / "published/PPN1"
    assert XsdMetsValidator.validate(book / "mets.xml").errors == []
    mets = etree.parse(book / "mets.xml")
    assert mets.xpath("//@USE") == ["MAX", "FULLTEXT", "CORRECTED"]
    for address in mets.xpath("//@*[local-name() = 'href']"):
        assert (book / address.replace("https://digital.example.org", str(tmp_path / "www"))).is_file()
    assert mets.xpath("//*[@USE = 'CORRECTED']//@*[local-name() = 'href']")[0].startswith("https://")
    for_goobi = {path.name: path.read_bytes() for path in (tmp_path / "hotfolder/PPN1_alto").iterdir()}
    assert for_goobi == {
        f"{scan.stem}.xml": (book / f"{scan.stem}.xml").read_bytes() for scan in export.glob("PPN1/max/*")
    }
    before, after = ({word.get("CONTENT") for word in strings(folder)} for folder in (export / "PPN1/ocr", book))
    listed = {word for row in table(book / "changes.tsv") for word in row["after"].split()}
    assert set() < after - before <= listed
    assert not any(len(word) for word in strings(book))
    assert '"alternatives": "none"' in etree.parse(book / "1.xml").xpath("string(//*[local-name() = 'Description'])")


def test_an_index_of_the_alternatives_finds_old_spellings_by_modern_ones(export, searchable):
    def found(folder, query):
        with closing(sqlite3.connect(":memory:")) as index:
            index.execute("CREATE VIRTUAL TABLE words USING fts5(content, alternatives)")
            rows = [(word.get("CONTENT"), " ".join(word.itertext())) for word in strings(folder)]
            index.executemany("INSERT INTO words VALUES (?, ?)", rows)
            return {content.strip("./,") for (content,) in index.execute("SELECT content FROM words(?)", [query])}

    assert found(export / "PPN1/ocr", "Turm") == set()
    assert "Thurm" in found(searchable, "Turm")


SOLR_SCHEMA = """<schema name="ocr" version="1.6"><field name="text" type="ocr"/>
<fieldType name="ocr" class="solr.TextField"><analyzer type="index">{}</analyzer><analyzer type="query">{}</analyzer>
</fieldType></schema>"""
SOLR_CONFIG = """<config><luceneMatchVersion>LATEST</luceneMatchVersion>
<schemaFactory class="ClassicIndexSchemaFactory"/><requestHandler name="/select" class="solr.SearchHandler"/>
</config>"""
SOLR_SEARCH = """import java.nio.file.*;
class Search {
  public static void main(String[] arguments) throws Exception {
    try (var solr = new org.apache.solr.client.solrj.embedded.EmbeddedSolrServer(Path.of("").toAbsolutePath(), "ocr")) {
      solr.add(new org.apache.solr.common.SolrInputDocument("text", Files.readString(Path.of(arguments[0]))));
      solr.commit();
      for (var line : Files.readAllLines(Path.of("queries"))) {
        var query = new org.apache.solr.client.solrj.SolrQuery("text:\\"" + line + "\\"");
        if (solr.query(query).getResults().getNumFound() > 0) System.out.println("found " + line);
      }
    }
  }
}"""


@pytest.mark.skipif("SOLR_CLASSPATH" not in os.environ, reason="SOLR_CLASSPATH names no Solr with solr-ocrhighlighting")
def test_solr_finds_old_spellings_by_modern_ones_also_in_phrases(export, searchable, tmp_path):
    queries = ["Bericht", "Turm", "Bericht von dem Turm", "engen Tal", "Turm Bericht"]
    analyzer = dict(blocks(RECIPES["Solr"]))["xml"]

    def found(page, home):
        files = {
            "solr.xml": "<solr/>",
            "ocr/core.properties": "",
            "ocr/conf/solrconfig.xml": SOLR_CONFIG,
            "ocr/conf/schema.xml": SOLR_SCHEMA.format(analyzer, re.sub(".*solrocr.*", "", analyzer)),
            "Search.java": SOLR_SEARCH,
            "queries": "\n".join(queries),
        }
        (home / "ocr/conf").mkdir(parents=True)
        for name, content in files.items():
            (home / name).write_text(content, "utf-8")
        java = ["java", "-XX:TieredStopAtLevel=1", "-cp", os.environ["SOLR_CLASSPATH"], "Search.java", page]
        return re.findall(r"^found (.*)", subprocess.check_output(java, cwd=home, text=True), re.M)

    assert found(export / "PPN1/ocr/1.xml", tmp_path / "before") == queries[:1]
    assert found(searchable / "1.xml", tmp_path / "after") == queries[:-1]


def test_triage_corrects_the_book_that_is_worth_it_and_not_the_one_that_lost_lines(export, tmp_path):
    follow_on_export("A collection's triage", export, tmp_path)
    assert {row["book"]: row["advice"] for row in table(tmp_path / "ranked/books.tsv")} == {
        "PPN1": "correct",
        "PPN2": "redo",
    }
    (corrected,) = table(tmp_path / "corrected/books.tsv")
    assert corrected["book"] == "PPN1" and int(corrected["changed_words"]) > 10


def test_the_review_is_applied_and_the_ocrs_readings_stay(tmp_path):
    book = shutil.copytree(SAMPLE, tmp_path / "book")
    scores = follow(RECIPES["A review"], book)
    assert text(book / "PROFILED") == text(book / "OCR") == text(SAMPLE / "OCR")
    assert ["cine", "eine"] in [readings[:2] for readings in words(book / "PROFILED")]
    corrected = text(book / "CORRECTED")
    for phrase in ("kam ſie die", "welches ſie auch", "die Bürger nicht", "dem Thurm mitten", "Morgen wuſte kein"):
        assert phrase in corrected
    assert ["Bürger", "Virger"] in [readings[:2] for readings in words(book / "CORRECTED")]
    assert profile(book / "CORRECTED")["problems"] == []
    assert {row["by"] for row in table(book / "CORRECTED/changes.tsv")} == {"automatic", "corrections"}
    assert float(re.search(r"word errors removed +(\S+)", scores)[1]) > 0.5
