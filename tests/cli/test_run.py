"""`profile-ocr run`, with the real model."""

import json
import re
from pathlib import Path

import pytest
from cli_books import OCR, TRUE, alto, hocr, mets, read, run, workspace, write
from click.testing import CliRunner
from page_samples import equiv, findings, levels, simple_page
from PIL import Image

from ocrd_profiler.cli.main import main
from ocrd_profiler.formats.page.document import read_profiled


def page_ids():
    return [page["id"] for page in json.loads(read("profile.json"))["pages"]]


def sources(name):
    _, verdicts = read_profiled(Path("profiled", name), "p")
    return {verdict.candidates[0].source for verdict in verdicts if verdict and verdict.candidates}


@pytest.mark.parametrize(
    ("name", "content"),
    [("p.xml", simple_page(OCR)), ("p.alto", alto(OCR)), ("p.hocr", hocr(OCR)), ("p.txt", OCR)],
    ids=len,
)
def test_every_format_gets_the_profile_the_report_and_the_suspects(name, content):
    run(write(name, content))
    assert page_ids() == ["p"]
    assert "Gartcn" in read("report.html")
    assert [row for row in read("suspects.tsv").splitlines() if row.startswith("Gartcn.") and "\tGarten.\t" in row]
    assert not Path("profiled", name).exists() if name == "p.txt" else "Garten." in read(name)
    assert read(name, ".") == content


@pytest.mark.parametrize("option", ["--no-read-scans", "--method=paper"])
def test_a_run_by_the_text_takes_back_what_an_earlier_one_read_in_an_empty_line(option):
    marked = 'TAGREFS="profiler_suspicious"><ALTERNATIVE PURPOSE="profiler {source:profile; confidence:0.8;}">Stadt'
    line = f'<TextLine HPOS="1" VPOS="90" WIDTH="300" HEIGHT="30"><String CONTENT="" {marked}</ALTERNATIVE></String>'
    run(write("p.alto", alto(OCR).replace("</TextBlock>", line + "</TextLine></TextBlock>")), option)
    assert "Stadt<" in read("p.alto", ".") and "Stadt<" not in read("p.alto")


def test_corrected_page_is_valid():
    run(write("p.xml", simple_page(OCR, "rlwg")), "--correct")
    assert ["Garten.", "Gartcn."] in [word[:2] for word in levels(read("p.xml"), "Word")]
    assert findings(read("p.xml")) == []


def test_a_corrections_file_corrects_plain_text_and_its_unused_line_is_reported():
    output = run(write("p.txt", OCR), "--corrections", write("c.tsv", "Gartcn\tGarten\nnirgends\tnirgendwo\n"))
    assert read("p.txt") == TRUE
    assert "c.tsv: line 2" in output


def test_a_correction_reaches_the_half_of_a_word_that_is_in_the_next_file():
    def half(text, content, part):
        return alto(text).replace(f'"{content}"', f'"{content}" SUBS_TYPE="HypPart{part}" SUBS_CONTENT="Gartcn"')

    write("ocr/1.xml", half("in dem Gar", "Gar", 1).replace("</TextLine>", '<HYP CONTENT="-"/></TextLine>'))
    write("ocr/2.xml", half("tcn war ſie", "tcn", 2))
    run("ocr", "-g", write("gt/2.txt", "ten war ſie"), "--correct")
    assert ['SUBS_CONTENT="Garten"' in read(name) for name in ("1.xml", "2.xml")] == [True, True]


def test_a_folder_is_read_in_the_order_of_its_numbers():
    for number in (10, 2, 1):
        write(f"ocr/page{number}.txt", OCR)
    run("ocr", "--learn-only")
    assert page_ids() == ["page1", "page2", "page10"]
    assert [path.name for path in Path("profiled").iterdir()] == ["profile.json"]


def test_files_of_one_name_keep_their_folders():
    run(write("a/p.xml", alto(OCR)), write("b/p.xml", alto(TRUE)), "--no-report")
    assert page_ids() == ["a/p", "b/p"]
    assert "Gartcn" in read("a/p.xml") and "Gartcn" not in read("b/p.xml")


@pytest.mark.parametrize("truth", ["OCR_0002.txt", "OCR_0002.gt.txt", "GT_2.txt"])
def test_ground_truth_finds_its_page_by_name_or_number(truth):
    files = [write(f"OCR_000{number}.xml", simple_page(OCR)) for number in (1, 2)]
    write(f"gt/{truth}", TRUE)
    run(*files, "--ground-truth", "gt")
    assert sources(files[1]) == {"ground truth"}
    assert "ground truth" not in sources(files[0])


def test_ground_truth_of_another_page_or_of_none_is_reported():
    files = [write(f"{number}.txt", OCR) for number in (1, 2)]
    run(*files, "-g", write("gt/1.txt", "Gallia est omnis divisa in partes tres"), "-g", write("gt/9.txt", TRUE))
    assert {problem["where"] for problem in json.loads(read("profile.json"))["problems"]} == {"1", "gt/9.txt"}


def test_ocr4alls_ground_truth_is_feedback_for_its_line_alone():
    wrong, right = OCR.split("\n")[1], TRUE.split("\n")[1]
    both = equiv(right, 'index="0"') + equiv(wrong, 'index="1"')
    run(write("p.xml", simple_page(OCR, "l").replace(equiv(wrong), both)), "--ground-truth-index", "0")
    page, verdicts = read_profiled("profiled/p.xml", "p")
    fed = [
        (token.line, verdict.candidates[0].text)
        for token, verdict in zip(page.tokens, verdicts, strict=True)
        if verdict.candidates and verdict.candidates[0].source == "ground truth"
    ]
    assert fed == [(1, word) for word in right.split()]


def test_a_saved_profile_gives_a_page_alone_the_verdicts_of_the_whole_run():
    run(write("1.xml", alto(OCR)), write("2.xml", alto(TRUE)))
    run("1.xml", "--profile", "profiled/profile.json", "-o", "alone")
    # The processing step names the profile.
    assert read("1.xml", "alone").replace(', "profile": "profiled/profile.json"', "") == read("1.xml")


def test_a_saved_profile_can_be_the_start():
    run(write("1.txt", OCR), "-o", "first")
    run(write("2.txt", OCR), "--start-profile", "first/profile.json")
    assert "Gartcn" in read("suspects.tsv")


def test_a_corrupt_file_is_named_and_the_rest_are_profiled():
    output = run(write("1.xml", simple_page(OCR)), write("2.xml", simple_page(OCR)[:500]), status=1)
    assert "2.xml is left out: not well-formed XML" in output
    assert page_ids() == ["1"]
    assert json.loads(read("profile.json"))["problems"][0]["where"] == "2.xml"
    assert "Garten." in read("1.xml")


def test_a_book_with_no_words_has_a_profile_without_nan():
    run(write("1.xml", simple_page("")), write("2.txt", ""))
    profile = json.loads(read("profile.json"), parse_constant=pytest.fail)
    assert profile["estimated_word_error_rate"] is None


def test_a_garbage_word_of_ten_thousand_letters_is_just_flagged():
    run(write("p.xml", simple_page(f"{TRUE} {'xq' * 5000}", "l")))
    verdict = read_profiled("profiled/p.xml", "p")[1][-1]
    assert (verdict.suspicious, verdict.candidates) == (True, ())


@pytest.mark.parametrize(
    ("names", "text", "sign"),
    [
        (["a/OCR/1.txt", "b/OCR/1.txt"], OCR, "lie in 2 folders"),
        (["a.txt", "b.txt"], "\f".join([OCR] * 3), "2 files hold many pages"),
        ([f"{book}_{page}.txt" for book in ("faust", "werther") for page in (1, 2, 3)], OCR, "numbers start anew"),
    ],
    ids=["folders", "works", "series"],
)
def test_input_that_looks_like_several_books_gets_a_warning(names, text, sign):
    (warning,) = [line for line in run(*(write(name, text) for name in names)).splitlines() if "several" in line]
    assert warning.startswith("Warning") and sign in warning and "profile-ocr batch" in warning


@pytest.mark.parametrize("stems", ["title p1 p2 p3", "1r 1v 2r 2v 3r 3v", "s1_1 s1_2 s2_1 s2_2", "a1 a2 a3 b4 b5 b6"])
def test_the_pages_of_one_book_get_no_warning(stems):
    assert "Warning" not in run(*(write(f"{stem}.txt", OCR) for stem in stems.split()), "--learn-only")


@pytest.mark.parametrize("argument", ["lib/a", "lib/a/mets.xml", "lib/goobi", "lib"])
def test_a_workspace_or_a_library_points_to_batch(argument):
    workspace("lib/a")
    write("lib/goobi/PPN123.xml", mets({}))
    (line,) = run(argument, status=1).splitlines()
    assert f"profile-ocr batch {argument}" in line


def test_pages_beside_a_mets_are_profiled_with_a_pointer_to_batch():
    write("book/mets.xml", mets({}))
    write("book/1.xml", alto(OCR))
    assert "profile-ocr batch book" in run("book")
    assert page_ids() == ["1"]


def test_the_report_refers_to_the_scan_beside_a_page():
    write("book/p.xml", simple_page(OCR))
    Image.new("L", (2000, 3000), "white").save("book/p.png")
    run("book")
    assert '"../book/p.png"' in read("report.html")


@pytest.mark.parametrize("name", ["run", "batch"])
def test_the_help_has_an_example_and_every_option_once_with_the_everyday_ones_first(name):
    text = CliRunner().invoke(main, [name, "--help"]).output
    example, options = text.split("Everyday options:")
    assert f"profile-ocr {name} " in example.split("Examples:")[1]
    assert "--correct /" in options.split("\n\n")[0] and "--rounds" not in options.split("\n\n")[0]
    flags = [param.opts[-1] for param in main.get_command(None, name).params if param.opts[-1].startswith("-")]
    assert sorted(re.findall(r"^  (?:-\w, )?(--[\w-]+)", options, re.MULTILINE)) == sorted([*flags, "--help"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["p.xml", "-o", "."], "p.xml: an input, which the output would replace"),
        (["p.xml", "-o", "link"], "an input, which the output would replace"),
        (["p.xml", "-o", "other"], "other/p.xml: exists, and is not from an earlier run"),
        (["p.xml", "-o", "p.xml"], "must be a folder"),
        (["gone.xml"], "gone.xml: no such file"),
        (["bad.xml"], "bad.xml: not well-formed"),
        (["p.xml", "--threshold", "2"], "threshold is 2.0"),
        (["p.xml", "--language", "klingon"], "klingon"),
        (["p.xml", "--special-lexicon", "gone.txt"], "gone.txt"),
        (["p.xml", "--profile", "bad.xml", "--start-profile", "bad.xml"], "exclude each other"),
    ],
)
def test_a_bad_call_ends_in_one_line_and_changes_nothing(arguments, cause):
    write("p.xml", simple_page(OCR))
    write("bad.xml", "<PcGts>")
    write("other/p.xml", "someone's work")
    Path("link").symlink_to(".")
    before = {path: path.is_file() and path.read_bytes() for path in Path().glob("*/*")}
    (line,) = run(*arguments, status=1).splitlines()
    assert cause in line
    assert {path: path.is_file() and path.read_bytes() for path in Path().glob("*/*")} == before


@pytest.mark.parametrize("retyped", ["Park.", "Gart en."])
def test_a_line_of_ground_truth_overrules_its_stale_words(retyped):
    line = OCR.split("\n")[1]
    truth = simple_page(OCR).replace(equiv(line), equiv(line.replace("Gartcn.", retyped)))
    log = run(write("1.txt", OCR), "--ground-truth", write("1.xml", truth), "--correct")
    assert read("1.txt") == OCR.replace("Gartcn.", retyped)
    assert "1.xml: TextLine l2: the Words read otherwise" in log


_DESCRIPTION = "<Description><sourceImageInformation><fileName>\n{}\n</fileName></sourceImageInformation></Description>"


@pytest.mark.parametrize(
    "content",
    [
        alto("Der Garten")
        .replace("<Layout>", _DESCRIPTION.format("D:\\scans\\scan 7.png") + "<Layout>")
        .replace("<Page>", '<Page WIDTH="1200.0" HEIGHT="2400.0">')
        .replace("<String ", '<String HPOS="120" VPOS="240" WIDTH="360" HEIGHT="120" '),
        hocr('<span class="ocrx_word" title="bbox 30 60 120 90">Garten</span>').replace(
            '"ocr_page"', """"ocr_page" title='image "scan 7.png"; bbox 0 0 300 600'"""
        ),
    ],
    ids=["ALTO in inch1200", "hOCR of a larger scan"],
)
def test_the_report_cuts_words_from_the_scan_that_a_file_names_whatever_its_unit(content):
    write("book/1.xml", content)
    Image.new("L", (100, 200)).save("book/scan 7.png")
    run("book")
    scan = json.loads(re.search('id="scan-0">(.*?)</script>', read("report.html"))[1])
    assert (scan["url"], scan["boxes"][0]) == ("../book/scan%207.png", [10, 20, 40, 30])
