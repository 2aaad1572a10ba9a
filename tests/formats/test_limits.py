import pytest
from format_samples import FORMATS
from page_samples import annotated, levels, page_xml, simple_page, texts

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.conventions import compose, normalise
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.formats.xmlfile import MAX_FILE_BYTES

PAGE = simple_page("Der Thurm")
HOCR = '<html><body><div class="ocr_page"><span class="ocr_line">{}</span></div></body></html>'


def refusal(path, content, read=read_page):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(ProfilerError) as caught:
        read(path, "p")
    message = str(caught.value)
    assert message.startswith(f"{path}: ") and "\n" not in message
    return message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (PAGE[:600], "not well-formed XML"),
        ("just words", "not well-formed XML"),
        ("<alto/>", "not a PAGE file"),
        ("<PcGts/>", "has 0 Page elements"),
        (page_xml("<TextRegion>" * 300 + "</TextRegion>" * 300), "deeper than the limit of 256"),
        (simple_page("a\t" * 1002, "l"), "more than the limit of 1,000 spaces"),
        (PAGE.replace("<Page ", f"<!--{'A' * 10_000_001}--><Page "), "longer than the limit of 10 MB"),
        (simple_page("a" * 100_001, "l"), "longer than the limit of 100,000"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_bad_page_file_is_named_with_its_cause(tmp_path, content, cause):
    assert cause in refusal(tmp_path / "bad.xml", content)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("scan.png", b"\x89PNG\r\n", "an image or PDF"),
        ("page.xml", "not markup", "not well-formed XML"),
        ("mets.xml", "<mets/>", "give a workspace to ocrd-profiler"),
        ("page.html", "<html><body><p>Text</p></body></html>", "not hOCR"),
        ("page.hocr", HOCR[:50], "cut off"),
        ("page.hocr", HOCR.format("<span>" * 300 + "a" + "</span>" * 300), "deeper than the limit"),
        ("data.txt", b"some\0thing binary", "not a text file"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_file_of_any_format_is_named_with_its_cause(tmp_path, name, content, cause):
    assert cause in refusal(tmp_path / name, content, read_document)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ProfilerError, match="gone.xml: No such file"):
        read_page(tmp_path / "gone.xml", "p")


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.xml", "wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(ProfilerError, match="larger than the limit of 256 MiB"):
        read_page(tmp_path / "huge.xml", "p")


@pytest.mark.parametrize("body", [PAGE.partition("\n")[2].replace("Thurm", "&other;"), HOCR.format("&other;")], ids=len)
def test_an_external_entity_is_refused_and_not_read(tmp_path, body):
    (tmp_path / "other.txt").write_text("elsewhere")
    doctype = f'<!DOCTYPE x [<!ENTITY other SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'
    assert "entities are never resolved" in refusal(tmp_path / "p.xml", doctype + body, read_document)


def test_an_external_dtd_is_not_loaded(tmp_path):
    (tmp_path / "page.dtd").write_text("this would not parse")
    (tmp_path / "p.xml").write_text(PAGE.replace("\n", f'<!DOCTYPE PcGts SYSTEM "{tmp_path / "page.dtd"}">', 1))
    assert texts(read_page(tmp_path / "p.xml", "p").page) == ["Der", "Thurm"]


def test_a_garbage_word_of_ten_thousand_letters_is_an_ordinary_token():
    garbage = "xq" * 5000
    assert levels(annotated(simple_page(f"Der {garbage}", "l"), {garbage: "x"}), "Word")[1] == [garbage, "x"]


MARKS = "a" + "\N{COMBINING ACUTE ACCENT}\N{COMBINING GRAVE ACCENT BELOW}" * 300_000


@pytest.mark.parametrize("kind", FORMATS)
def test_a_word_of_endless_combining_marks_is_refused_in_every_format(tmp_path, kind):
    assert "longer than the limit of 100,000" in refusal(tmp_path / "p", FORMATS[kind]([[MARKS]]), read_document)


def test_endless_combining_marks_are_normalised_and_none_is_lost():
    assert len(normalise(MARKS + " fu\u0364r")) == len(MARKS) - 1 + len(" für")
    assert compose(MARKS + " fu\u0308r").endswith(" für")


def test_a_garbage_token_gets_no_ground_truth_but_its_neighbours_do():
    def page(*words):
        return Page("p", tuple(map(Token, words)))

    found = attach_ground_truth(page("Der", "Tnurm", MARKS, "ſteht"), page("Der", "Thurm", MARKS + "b", "ſteht"))
    assert [token.truth and token.truth.text for token in found.tokens] == ["Der", "Thurm", None, "ſteht"]


def test_a_correction_beside_endless_combining_marks_leaves_them_alone(tmp_path):
    (tmp_path / "fix.tsv").write_text("der Tnurm\tder Thurm\n")
    page = Page("p", tuple(map(Token, ("der", MARKS, "der", "Tnurm"))))
    [found], _ = attach_corrections([page], read_corrections(tmp_path / "fix.tsv"))
    assert [token.truth and token.truth.text for token in found.tokens] == [None, None, "der", "Thurm"]


LARGE_NODES = {"picture": '<img src="data:{}">', "text": "<p>{}</p>", "comment": "<!--{}-->"}


def html_around(node):
    return HOCR.format(f'Der</span>{node}<span class="ocr_line">Thurm')


@pytest.mark.parametrize("node", LARGE_NODES.values(), ids=LARGE_NODES)
def test_html_with_a_node_past_the_limit_is_refused(tmp_path, node):
    content = html_around(node.format("A" * 10_000_001) + "<br>")
    assert "longer than the limit of 10 MB" in refusal(tmp_path / "p.hocr", content, read_document)


def test_html_whose_pictures_pass_the_limit_only_together_is_read_whole(tmp_path):
    (tmp_path / "p.hocr").write_text(html_around(LARGE_NODES["picture"].format("A" * 5_500_000) * 2))
    assert texts(read_document(tmp_path / "p.hocr", "p").pages[0]) == ["Der", "Thurm"]
