"""A library's export, with ALTO and scans under a METS of the DFG's profile, goes through every step."""

import csv
import json
import shutil

import pytest
from cli_books import batch, contents
from click.testing import CliRunner
from lxml import etree
from ocrd_validators import XsdMetsValidator
from processor_runs import SAMPLE, run

from ocrd_profiler.cli.main import main
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import read_mets
from ocrd_profiler.formats.page.document import read_page

pytestmark = pytest.mark.slow

GROUPS = {"MAX": ("image/png", "max/{}.png"), "FULLTEXT": ("text/xml", "ocr/{}.xml"), "GT": ("text/plain", "gt/{}.txt")}
METS = """<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
<mets:metsHdr><mets:agent ROLE="CREATOR" TYPE="OTHER"><mets:name>Kitodo</mets:name></mets:agent></mets:metsHdr>
<mets:fileSec>{}</mets:fileSec>
<mets:structMap TYPE="LOGICAL"><mets:div ID="LOG" TYPE="monograph"/></mets:structMap>
<mets:structMap TYPE="PHYSICAL"><mets:div ID="PHYS" TYPE="physSequence">{}</mets:div></mets:structMap>
</mets:mets>"""


def lines_of(path):
    lines = {}
    for token in read_page(path, "").page.tokens:
        lines.setdefault(token.line, []).append(token)
    return list(lines.values())


def alto_of(path):
    """The sample's page as ALTO that names a scan on another machine."""

    def placed(tag, boxes, **more):
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        sides = min(lefts), min(tops), max(rights) - min(lefts), max(bottoms) - min(tops)
        return etree.Element(tag, dict(zip(("HPOS", "VPOS", "WIDTH", "HEIGHT"), map(str, sides), strict=True)), **more)

    block = etree.Element("TextBlock", ID="b")
    for tokens in lines_of(path):
        block.append(placed("TextLine", [token.box for token in tokens]))
        for token in tokens:
            block[-1].extend([placed("String", [token.box], ID=token.id, CONTENT=token.text), etree.Element("SP")])
    width, height = read_page(path, "").page.size
    return (
        '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Description><MeasurementUnit>pixel</MeasurementUnit>'
        "<sourceImageInformation><fileName>D:\\job\\scan.tif</fileName></sourceImageInformation></Description>"
        f'<Layout><Page ID="p" PHYSICAL_IMG_NR="1" WIDTH="{width}" HEIGHT="{height}"><PrintSpace>'
        f"{etree.tostring(block, encoding='unicode')}</PrintSpace></Page></Layout></alto>"
    )


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    book = tmp_path / "PPN1"
    for folder in ("max", "ocr", "gt"):
        (book / folder).mkdir(parents=True)
    for number in (1, 2):
        shutil.copy(SAMPLE / f"IMG/000{number}.png", book / f"max/{number}.png")
        (book / f"ocr/{number}.xml").write_text(alto_of(SAMPLE / f"OCR/000{number}.xml"), "utf-8")
    truth = (" ".join(token.text for token in line) for line in lines_of(SAMPLE / "GT/0001.xml"))
    (book / "gt/1.txt").write_text("\n".join(truth), "utf-8")
    groups, pointers = "", {1: "", 2: ""}
    for group, (mimetype, address) in GROUPS.items():
        groups += f'<mets:fileGrp USE="{group}">'
        for number in (number for number in pointers if (book / address.format(number)).exists()):
            location = f'<mets:FLocat LOCTYPE="URL" xlink:href="{address.format(number)}"/>'
            groups += f'<mets:file ID="FILE_{number}_{group}" MIMETYPE="{mimetype}">{location}</mets:file>'
            pointers[number] += f'<mets:fptr FILEID="FILE_{number}_{group}"/>'
        groups += "</mets:fileGrp>"
    pages = (f'<mets:div ID="P{n}" TYPE="page" ORDER="{n}">{files}</mets:div>' for n, files in pointers.items())
    (book / "mets.xml").write_text(METS.format(groups, "".join(pages)), "utf-8")
    return book


def profile_ocr(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


def table(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t"))


def words(mets, group):
    return [[word.get("CONTENT") for word in etree.parse(f.path).iter("{*}String")] for f in pages(mets, group)]


def pages(mets, group):
    return [file for file in read_mets(mets).files(group) if file.page_id]


def errors_removed(workspace):
    return json.loads(profile_ocr("evaluate", "--json", "-I", "CORRECTED", workspace).stdout)["run"]["errors_removed"]


def test_an_export_is_triaged_corrected_accounted_for_and_made_findable(export, tmp_path):
    before, output = contents(export), tmp_path / "profiled/PPN1"
    batch("PPN1", "-I", "FULLTEXT", "--correct", "--alternatives", "search")
    assert contents(export) == before
    (row,) = table(output.parent / "books.tsv")
    changes = table(output / "changes.tsv")
    assert (row["status"], row["advice"], int(row["changed_words"])) == ("ok", "correct", len(changes))
    assert float(row["missed_text"]) < 0.1 < 0.5 < float(row["scan_coverage"])
    assert any("scan" in change["witnesses"] for change in changes)

    published = output / "mets.xml"
    assert XsdMetsValidator.validate(published).errors == []
    assert all(file.path.is_file() for files in read_mets(published).groups.values() for file in files)
    assert [[place.get("LOCTYPE") for place in file] for file in etree.parse(published).iter("{*}file")] == [
        ["URL"]
    ] * 7
    alto = etree.parse(pages(published, "CORRECTED")[0].path)
    assert "Turm" in alto.xpath("//*[starts-with(@CONTENT, 'Thurm')]/*/text()")
    assert "search" in alto.findtext(".//{*}processingStepSettings")
    assert errors_removed(output) > 1 / 3
    assert "precision" not in profile_ocr("evaluate", "-I", "CORRECTED", output).stdout

    run(export, "FULLTEXT", "CORRECTED", language="de", correct=True)
    mets = export / "mets.xml"
    assert XsdMetsValidator.validate(mets).errors == []
    assert [(file.page_id, file.mimetype) for file in pages(mets, "CORRECTED")] == [
        ("P1", "text/xml"),
        ("P2", "text/xml"),
    ]
    assert read_mets(mets).step_into("CORRECTED")["input-file-grp"] == "FULLTEXT"
    assert words(mets, "CORRECTED") == words(published, "CORRECTED") != words(mets, "FULLTEXT")
    assert table(export / "CORRECTED/changes.tsv") == changes and errors_removed(export) == errors_removed(output)
    assert "pictures on 2 of 2 pages" in profile_ocr("report", "-m", export, "-I", "CORRECTED").output


def test_jobs_on_single_pages_add_up_to_the_changes_of_the_whole_book(export, monkeypatch):
    options = {"language": "de", "correct": True, "read_scans": False, "report": False}
    run(export, "FULLTEXT", "WHOLE", **options)
    whole, options["profile"] = table(export / "WHOLE/changes.tsv"), "WHOLE/profile.json"
    for page in ("P2", "P1"):
        run(export, "FULLTEXT", pages=page, **options)
    assert table(export / "OUT/changes.tsv") == whole
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(export, "FULLTEXT", pages="P1", **options | {"correct": False})
    assert table(export / "OUT/changes.tsv") == [row for row in whole if row["page"] == "P2"] != []
    with pytest.raises(ProfilerError, match="changes.tsv: an input, which the output would replace"):
        run(export, "FULLTEXT", corrections="OUT/changes.tsv", **options)
