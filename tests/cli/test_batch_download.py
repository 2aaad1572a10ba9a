"""`batch --download`, against a server on loopback."""

import gzip
import json
import time
from pathlib import Path

import pytest
from cli_books import OCR, alto, batch, contents, hocr, listing, mets, read, rows, write
from library_server import SAMPLE, answer, scan, serving
from lxml import etree

from ocrd_profiler.fetch import client
from ocrd_profiler.fetch.errors import FetchError
from ocrd_profiler.fetch.iiif import manifest_as_mets
from ocrd_profiler.fetch.scratch import scratch_folder
from ocrd_profiler.formats.mets import parse_mets, read_mets

pytestmark = pytest.mark.slow


@pytest.fixture
def library(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(client, "FIRST_PAUSE", 0.01)
    with serving() as server:
        yield server


def text_book(library, name="a", names=("1.xml", "2.xml")):
    files = [(f"P{n}", "text/xml", library.add(f"/{name}/{file}", alto(OCR))) for n, file in enumerate(names, 1)]
    write(f"{name}/mets.xml", mets({"FULLTEXT": files}))
    return name


def test_nothing_is_fetched_without_the_option(library):
    batch(text_book(library), library.add_book("b"), status=1)
    assert all("--download" in row["cause"] for row in rows().values()) and len(rows()) == 2
    assert library.requests == []


def test_scans_that_are_left_on_the_server_are_named(library):
    scans = [("P1", "image/png", library.add("/1.png", scan(1)))]
    write("a/1.xml", alto(OCR))
    write("a/mets.xml", mets({"FULLTEXT": [("P1", "text/xml", "1.xml")], "MAX": scans}))
    log = batch("a")
    assert "scans of 1 of 1 pages were not read" in rows()["a"]["note"] and rows()["a"]["note"] in log
    assert [problem["where"] for problem in json.loads(read("a/profile.json"))["problems"]] == ["P1"]
    batch("a", "--no-read-scans", "--download")
    assert rows()["a"]["note"] == "" and library.requests == []


def test_the_smallest_scans_that_suffice_are_read_and_none_is_kept(library):
    url = library.add_book("PPN1", (1, 2), {"THUMBS": 12, "ORIGINAL": 1, "MAX": 1, "DEFAULT": 4})
    batch(url, "--download")
    assert [len(library.asked(group)) for group in ("thumbs", "default", "max", "original")] == [0, 1, 2, 0]
    assert rows()["PPN1"]["status"] == "ok" and float(rows()["PPN1"]["scan_coverage"]) > 0.9
    assert not [name for name in listing() if name.endswith(".png") or "fetching" in name]
    assert read("PPN1/report.html").count('"url":"data:image/webp') == 2
    assert all(agent.startswith("ocrd_profiler/") for agent in library.agents)
    library.requests.clear()
    assert "1 up to date" in batch("--books-from", "profiled/books.tsv", "--download")
    assert library.asked() == ["/PPN1/mets.xml"]


def test_a_scan_that_fails_makes_the_book_incomplete_until_a_rerun_gets_it(library):
    options = library.add_book("a", (1, 2), {"DEFAULT": 1, "MAX": 1}), "--download", "--image-group", "MAX"
    library.once["/a/max/00000002.png"] = b"<html>Down for maintenance"
    batch(*options, status=1)
    assert rows()["a"]["status"] == "incomplete" and "/a/max/00000002.png: not a readable image" in rows()["a"]["cause"]
    batch(*options)
    assert rows()["a"]["status"] == "ok" and library.asked("default") == []
    before = contents("profiled/a")
    library.once["/a/max/00000002.png"] = answer(404)
    batch(*options, "--correct", status=1)
    assert "still holds an earlier run" in rows()["a"]["cause"] and contents("profiled/a") == before


@pytest.mark.parametrize("fault", [answer(404), b"<html>Down for maintenance"], ids=["404", "an error page"])
def test_a_rerun_fetches_just_the_page_that_failed(library, fault):
    book = text_book(library)
    before = contents(book)
    library.once["/a/2.xml"] = fault
    batch(book, "--download", status=1)
    assert rows()["a"]["status"] == "incomplete" and "2.xml" in rows()["a"]["cause"]
    batch(book, "--download")
    assert rows()["a"]["pages"] == "2" and sorted(library.asked()) == ["/a/1.xml", "/a/2.xml", "/a/2.xml"]
    assert contents(book) == before


def test_a_book_whose_mets_is_out_of_reach_is_incomplete(library):
    batch(f"{library.url}/gone/mets.xml", library.add("/page.html", "<html/>"), "--download", status=1)
    assert [row["status"] for row in rows().values()] == ["incomplete", "failed"]
    assert "404" in rows()["gone"]["cause"] and "neither a METS nor a IIIF" in rows()["page.html"]["cause"]


def test_the_limit_for_a_host_holds_for_all_books_together(library):
    library.delay = 0.05
    books = [text_book(library, name, [f"{n}.xml" for n in range(4)]) for name in "abc"]
    batch(*books, "--download", "--jobs", "3", "--requests-per-host", "2")
    assert library.most_busy == 2 and len(library.requests) == 12


def test_a_remote_mets_may_come_in_an_oai_record_with_relative_urls_and_names_no_local_file(library):
    secret = Path(write("secret.xml", alto("Geheime Worte"))).absolute()
    library.add("/ocr/1.xml", (SAMPLE / "OCR/0001.xml").read_text().replace("IMG/0001.png", f"{SAMPLE}/IMG/0001.png"))
    files = [("P1", "text/xml", "ocr/1.xml"), ("P2", "text/xml", secret.as_uri()), ("P3", "text/xml", str(secret))]
    record = f"<OAI-PMH><GetRecord><metadata>{mets({'FULLTEXT': files})}</metadata></GetRecord></OAI-PMH>"
    batch(library.add("/oai?verb=GetRecord&identifier=oai:PPN7", record), "--download", status=1)
    assert (rows()["oai_PPN7"]["pages"], rows()["oai_PPN7"]["scan_coverage"]) == ("1", "")
    assert not any(b"Geheime" in content for content in contents("profiled").values())


def test_a_remote_page_that_names_a_local_picture_gets_the_scan_of_its_mets(library):
    url = library.add_book("a")
    other = f"{SAMPLE}/IMG/0002.png"
    library.add("/a/ocr/00000001.xml", (SAMPLE / "OCR/0001.xml").read_text("utf-8").replace("IMG/0001.png", other))
    batch(url, "--download")
    assert float(rows()["a"]["scan_coverage"]) > 0.9 and "IMG/0002.png" not in read("a/report.html")
    assert "1 up to date" in batch(url, "--download")


def canvas(version, image, ocr):
    if version == 2:
        service = {"@id": image, "profile": "http://iiif.io/api/image/2/level1.json"}
        resource = {"@id": f"{image}/full/full/0/default.jpg", "service": service}
        return {
            "width": 4000,
            "images": [{"resource": resource}],
            "seeAlso": {"@id": ocr, "format": "text/vnd.hocr+html"},
        }
    body = {
        "id": f"{image}/full/max/0/default.jpg",
        "service": [{"id": image, "type": "ImageService3", "profile": "level2"}],
    }
    links = [{"id": "a.txt", "format": "text/plain"}, {"id": ocr, "profile": "http://www.loc.gov/standards/alto/"}]
    return {"width": 4000, "items": [{"items": [{"body": body}]}], "rendering": links}


def manifest(version, canvases):
    if version == 2:
        return json.dumps({"@type": "sc:Manifest", "sequences": [{"canvases": canvases}]})
    return json.dumps({"type": "Manifest", "items": canvases})


@pytest.mark.parametrize(("version", "content"), [(2, hocr(OCR)), (3, alto(OCR))], ids=["2 with hOCR", "3 with ALTO"])
def test_a_iiif_manifest_is_a_book(library, version, content):
    library.add("/scan/full/1800,/0/default.jpg", scan(1))
    page = canvas(version, f"{library.url}/scan", library.add("/ocr/00001", content))
    batch(library.add("/iiif/bsb1/manifest.json", manifest(version, [{}, page])), "--download", "--correct")
    (file,) = read_mets(Path("profiled/bsb1/mets.xml")).files("CORRECTED")
    assert (file.page_id, file.path.name) == ("PHYS_0002", "00001") and "Garten." in read("bsb1/00001")
    assert library.asked("scan") == ["/scan/full/1800,/0/default.jpg"]


def test_an_image_service_that_cannot_scale_is_not_asked_to():
    page = json.dumps(canvas(3, "scan", "1.xml")).replace("level2", "level0")
    found = parse_mets(manifest_as_mets(manifest(3, [json.loads(page)]).encode(), "a"), Path("a"))
    assert list(found.groups) == ["MAX", "FULLTEXT"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"type": "Collection"}', "name each of its manifests"),
        (manifest(3, [{}]), "no canvas links"),
        ("[1", "neither"),
    ],
)
def test_json_that_is_no_book_gets_its_cause(library, content, cause):
    batch(library.add("/a/manifest", content), "--download", status=1)
    assert cause in rows()["a"]["cause"]


@pytest.mark.parametrize(
    ("urls", "names"),
    [
        (["00%201.xml", "0002.xml?download=1"], ["00 1.xml", "0002.xml"]),
        (["1/alto.xml", "2/alto.xml"], ["1/alto.xml", "2/alto.xml"]),
        (["ocr?page=1", "ocr?page=2"], ["0001.xml", "0002.xml"]),
        (["..%2F..%2Fout.xml", "2.xml"], ["_.._out.xml", "2.xml"]),
    ],
)
def test_corrected_files_have_the_names_of_their_urls(library, urls, names):
    batch(text_book(library, "a_b", urls), "--download", "--correct", "--base-url", "https://x.example/{book}")
    files = read_mets(Path("profiled/a_b/mets.xml")).files("CORRECTED")
    assert [file.path.relative_to("profiled/a_b").as_posix() for file in files] == names
    listed = etree.parse("profiled/a_b/mets.xml").xpath("//*[@USE='CORRECTED']//@*[local-name()='href']")
    assert listed == [f"https://x.example/a_b/{name.replace(' ', '%20')}" for name in names]
    assert all("Garten." in file.path.read_text("utf-8") for file in files)


def test_a_file_that_ocrd_has_downloaded_gets_its_name_and_its_url_back():
    places = '<FLocat LOCTYPE="URL" xlink:href="https://x.example/007.xml"/><FLocat LOCTYPE="OTHER" '
    write("a/mets.xml", mets({"FULLTEXT": [("P1", "text/xml", "FULLTEXT/T1.xml")]}).replace("<FLocat ", places))
    write("a/FULLTEXT/T1.xml", alto(OCR))
    batch("a", "--correct")
    listed = etree.parse("profiled/a/mets.xml").xpath("//*[@USE='CORRECTED']//*[@LOCTYPE]")
    assert [(place.get("LOCTYPE"), place.values()[-1]) for place in listed] == [
        ("URL", "007.xml"),
        ("OTHER", "007.xml"),
    ]
    assert "a/007.xml" in listing()


@pytest.mark.parametrize("url", ["ocr/{book}/", "https://x.example/ocr/"])
def test_a_base_url_is_absolute_and_tells_the_books_apart(url):
    assert "--base-url" in batch(write("a/1.txt", OCR), write("b/2.txt", OCR), "--base-url", url, status=2)


def fetch(url, limit=2**20):
    return client.Client(Path(), 2).read(url, limit)[0]


def test_a_busy_server_is_left_alone_for_as_long_as_it_asks(library):
    library.once["/1"] = answer(429, Retry_After="1")
    assert fetch(library.add("/1", "text")) == b"text"
    (_, first), (_, second) = library.requests
    assert second - first >= 0.99


def test_a_server_that_asks_for_hours_gets_no_further_request(library):
    library.once["/1"] = answer(503, Retry_After="7200")
    for url in (library.add("/1", "text"), library.add("/2", "text")):
        with pytest.raises(FetchError, match="asked for a pause"):
            fetch(url)
    assert library.asked() == ["/1"]


def test_a_server_that_keeps_failing_is_given_up(library):
    wanted = {Path(str(n)): library.add(f"/{n}", answer(500)) for n in range(20)}
    assert len(client.Client(Path(), 1).fetch_all(wanted, 100)) == 20
    assert len(library.requests) == 3 * client.ATTEMPTS


def drip(handler):
    answer(200, **{"Content-Length": "1000"})(handler)
    for _ in range(1000):
        handler.wfile.write(b"x")
        time.sleep(0.02)


def packed(handler):
    content = gzip.compress(bytes(2**21))
    answer(200, Content_Encoding="gzip", **{"Content-Length": str(len(content))})(handler)
    handler.wfile.write(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (answer(200, **{"Content-Length": str(2**40)}), "larger than the limit"),
        (packed, "larger than the limit"),
        (drip, "not complete after"),
        (lambda _: time.sleep(0.5), "no answer within"),
        (answer(200, **{"Content-Length": "10"}), "the connection failed"),
        (answer(302, Location="/1"), "redirects"),
        (answer(302, Location="file:///nowhere/1.xml"), "only http and https"),
    ],
    ids=["too large", "too large unpacked", "dripping", "silent", "cut off", "a loop", "another scheme"],
)
def test_an_answer_past_a_limit_is_refused(library, monkeypatch, content, cause):
    monkeypatch.setattr(client, "FILE_SECONDS", 0.3)
    monkeypatch.setattr(client, "SILENCE_SECONDS", 2 if cause != "no answer within" else 0.1)
    with pytest.raises(FetchError, match=cause):
        fetch(library.add("/1", content))


def test_the_scans_of_a_killed_run_are_removed_by_the_next_but_not_those_of_a_running_one():
    left = Path(write(".fetching-killed/1/scan.png", "")).parent.parent
    with scratch_folder(Path()) as running, scratch_folder(Path()):
        assert running.exists() and not left.exists()
    assert list(Path().iterdir()) == []
