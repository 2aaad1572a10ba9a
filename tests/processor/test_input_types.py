"""A file's format is told by its content, whatever type of text the METS lists it as."""

import pytest
from ocrd_utils import MIMETYPE_PAGE
from page_samples import Builder, page_xml, region
from processor_runs import PAGES, SAMPLE, edited, pages_of, profile_of, run

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.page.document import read_page, read_profiled

pytestmark = pytest.mark.slow

PAGE = (SAMPLE / "GT/0001.xml").read_text(encoding="utf-8")
TOKENS = read_page(SAMPLE / "GT/0001.xml", "page").page.tokens
LINES = [[token.text for token in TOKENS if token.line == line] for line in sorted({token.line for token in TOKENS})]


def markup(word, line, page):
    return page.format("".join(line.format("".join(map(word.format, words))) for words in LINES))


PLAIN = markup("{} ", "{}\n", "{}")
ALTO = markup(
    '<String CONTENT="{}"/><SP/>',
    "<TextLine>{}</TextLine>",
    '<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#"><Layout><Page><PrintSpace><TextBlock>{}'
    "</TextBlock></PrintSpace></Page></Layout></alto>",
)
STALE_WORDS = page_xml(
    region("".join(Builder().line(" ".join(words), [word.replace("n", "u") for word in words]) for words in LINES))
)
HOCR = markup(
    '<span class="ocrx_word">{}</span> ',
    '<span class="ocr_line">{}</span>',
    '<html><body><div class="ocr_page">{}</div></body></html>',
)


def add_group(workspace, *files):
    with edited(workspace) as mets:
        for number, (mimetype, content) in enumerate(files):
            (workspace / f"file{number}").write_text(content, "utf-8")
            mets.add_file("TEXT", ID=f"T{number}", pageId=PAGES[0], mimetype=mimetype, local_filename=f"file{number}")


@pytest.mark.parametrize(
    "files",
    [
        [("application/xml", PAGE)],
        [(MIMETYPE_PAGE, STALE_WORDS)],
        [("application/alto+xml", ALTO)],
        [("text/xml", ALTO)],
        [(MIMETYPE_PAGE, ALTO)],
        [("text/vnd.hocr+html", HOCR)],
        [("text/plain; charset=utf-8", PLAIN)],
        [("image/png", "a scan"), ("text/plain", "other words"), ("application/alto+xml", ALTO)],
        [("text/xml", "<alto/>"), ("text/xml", PAGE)],
    ],
    ids=lambda files: ",".join(mimetype for mimetype, _ in files),
)
def test_ground_truth_counts_in_any_format(workspace, files):
    add_group(workspace, *files)
    run(workspace, "OCR,TEXT", rounds=0, report=False, read_scans=False)
    page, verdicts = read_profiled(workspace / "OUT/OUT_0001.xml", "page")
    first = verdicts[2].candidates[0]
    assert (page.tokens[2].text, first.text, first.source) == ("vou", "von", "ground truth")
    assert profile_of(workspace)["problems"] == []


def test_two_transcriptions_of_a_page_in_one_format_are_refused(workspace):
    add_group(workspace, ("text/plain", PLAIN), ("text/plain", PLAIN))
    with pytest.raises(ProfilerError, match="two files for page PHYS_0001: T0, T1"):
        run(workspace, "OCR,TEXT")


def test_ground_truth_of_several_pages_listed_for_one_is_left_out(workspace):
    add_group(workspace, ("text/plain", f"{PLAIN}\f{PLAIN}"))
    run(workspace, "OCR,TEXT", learn_only=True)
    assert "file0: has 2 pages" in profile_of(workspace)["problems"][0]["cause"]


@pytest.mark.parametrize("mimetype", ["application/xml", f"{MIMETYPE_PAGE.upper()};version=2019-07-15"])
def test_ocr_in_page_counts_under_another_type(workspace, whole_book, mimetype):
    mets = workspace / "mets.xml"
    mets.write_text(mets.read_text().replace(MIMETYPE_PAGE, mimetype))
    run(workspace)
    assert pages_of(workspace) == pages_of(whole_book)
