"""Files for a portal and its search index: who changed what, and what a word is found by."""

import gzip
import re
from dataclasses import replace

import pytest
from format_samples import (
    FORMATS,
    alto,
    alto_findings,
    block,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    string,
    text_line,
    tokens_of,
    written,
)
from lxml import etree
from page_samples import WHY, findings, judge, simple_page

from ocrd_profiler.book.interpretation import Interpretation
from ocrd_profiler.book.verdict import Candidate, ModernForm, Verdict
from ocrd_profiler.errors import ProfilerError

RATED = {
    "PAGE": simple_page("Der Tnurm"),
    "ALTO": alto(block(text_line("Der", string("Tnurm", 'WC="0.8"')))),
    "hOCR": hocr(hocr_line(hocr_word("Der") + " " + hocr_word("Tnurm", "bbox 0 0 9 9; x_wconf 80"))),
}
markup = pytest.mark.parametrize("kind", RATED)


def published(content, readings, alternatives, correct=True):
    document = opened(content)
    return document.annotated([judge(document.pages[0], readings, correct)], 0.5, alternatives)


def terms(output):
    """What solr-ocrhighlighting indexes beside the text, or PAGE's counterpart."""
    further = "//*[local-name()='Word']/*[@index > 1]/*/text()"
    return etree.fromstring(output).xpath(f"//*[local-name()='ALTERNATIVE' or local-name()='del']/text() | {further}")


@markup
@pytest.mark.parametrize("earlier", [False, True])
def test_a_file_for_publication_has_the_corrected_text_and_the_engines_confidence_alone(kind, earlier):
    content = written(RATED[kind], {"Tnurm": "Thurn"}) if earlier else RATED[kind]
    output = published(content, {"Tnurm": "Thurm", "Thurn": "Thurm"}, "none")
    assert [(token.text, token.confidence) for token in opened(output).pages[0].tokens[1:]] == [("Thurm", 0.8)]
    assert not re.search(b"Tnurm|Thurn|profiler|suspicious|corrected", output)
    assert (findings(output) if kind == "PAGE" else alto_findings(output) if kind == "ALTO" else []) == []
    with pytest.raises(ProfilerError, match="alternatives=candidates"):
        opened(output).written_verdicts()


@markup
def test_an_earlier_correction_is_read_with_its_confidence_however_often_the_file_is_profiled(kind):
    output = written(written(RATED[kind], {"Tnurm": "Thurm", "Der": "Der,"}), {})
    assert [token.correction_confidence for token in opened(output).pages[0].tokens] == [None, 0.9]


def test_in_a_line_that_is_one_string_only_the_corrected_word_counts_as_corrected():
    output = written(alto(block(text_line(string("Der Tnurm", 'WC="0.5"')))), {"Tnurm": "Thurm"})
    assert [token.correction_confidence for token in opened(output).pages[0].tokens] == [None, 0.9]


@markup
def test_verdicts_are_read_back_from_every_format(kind):
    ((right, wrong),) = opened(written(RATED[kind], {"Tnurm": "Thurm"}, correct=False)).written_verdicts()
    assert (right.suspicious, wrong.suspicious, wrong.candidates) == (False, True, (Candidate("Thurm", 0.9, WHY),))


@markup
@pytest.mark.parametrize(("correct", "found"), [(False, ["Thurm", "Turm"]), (True, ["Turm"])])
def test_tnurm_is_found_by_thurm_and_by_turm(kind, correct, found):
    output = published(RATED[kind], {"Tnurm": "Thurm"}, "search", correct)
    assert terms(output) == found
    assert opened(output).pages[0].tokens[1].choices is None
    assert terms(published(output, {}, "none")) == []


@markup
def test_a_word_is_found_without_long_s_and_ligatures_whole_and_by_its_modern_form(kind):
    document = opened(FORMATS[kind]([["(ﬁnſter),", "und", "Theil", "Waſ-"], ["ſer."]]))
    unlikely = Candidate("uns", 0.05, Interpretation("uns", (), "uns", (), 0.05))
    right = Verdict(False, 0.01)
    verdicts = (
        right,
        replace(right, candidates=(unlikely,)),
        replace(right, modern=ModernForm("Teil", 0.9)),
        right,
        right,
    )
    output = document.annotated([verdicts], 0.5, "search")
    assert terms(output) == ["finster", "Teil", "Wasser", "Wasser"]
    assert tokens_of(output) == ["(ﬁnſter),", "und", "Theil", "Waſ-", "ſer."]


def test_hocr_has_its_terms_as_solr_reads_them_and_loses_them_without_a_trace():
    content = hocr(hocr_line(hocr_word("<em>Waſſer</em>")))
    output = published(content, {}, "search")
    group = etree.fromstring(output).find(".//{*}em/{*}span[@class='alternatives']")
    assert [(etree.QName(part).localname, part.text, len(part)) for part in group] == [
        ("ins", "Waſſer", 0),
        ("del", "Wasser", 0),
    ]
    assert published(output, {}, "none") == published(content, {}, "none")


def test_a_corrected_line_has_the_probability_that_all_of_it_is_right():
    def line_confidence(text):
        return float(
            etree.fromstring(written(simple_page(text), {"Tnurm": "Thurm"}))
            .find(".//{*}TextLine/{*}TextEquiv")
            .get("conf")
        )

    assert 0.9 >= line_confidence("Tnurm") > line_confidence("Der Tnurm ſteht") > line_confidence("Tnurm Tnurm")


SOFTWARE = "<processingSoftware><softwareName>{}</softwareName></processingSoftware>"
OCR = f'<OCRProcessing ID="o"><ocrProcessingStep>{SOFTWARE}</ocrProcessingStep></OCRProcessing>'
DESCRIPTION = f"<Description><MeasurementUnit>pixel</MeasurementUnit>{OCR}</Description>"
BOX = 'HPOS="0" VPOS="0" WIDTH="9" HEIGHT="9"'


@pytest.mark.parametrize("head", ["", DESCRIPTION], ids=["bare", "described"])
@pytest.mark.parametrize(("version", "tag"), [(2, "postProcessingStep"), (4, "Processing")])
def test_alto_records_each_run_in_the_form_of_its_version(monkeypatch, head, version, tag):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    output = alto(block(text_line("Der", attributes=BOX), attributes=BOX), head=head).replace("ns-v4", f"ns-v{version}")
    output = output.replace("<PrintSpace", f"<PrintSpace {BOX}")
    for _ in range(2):
        document = opened(output)
        document.add_processing_step("profile-ocr", {"correct": True, "lexicon": "\udcff<"}, {"profile-ocr": "9.1"})
        output = document.annotated([(None,)], 0.5, "none")
    assert alto_findings(output, version) == []
    steps = [" ".join("".join(step.itertext()).split()) for step in etree.fromstring(output).iter("{*}" + tag)]
    settings = '{"correct": true, "lexicon": "\\udcff<"}'
    assert steps == [f"1970-01-02 OCR profiling and post-correction {settings} profile-ocr 9.1"] * 2


def test_hocr_records_the_run_in_its_head(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    document = opened(RATED["hOCR"])
    document.add_processing_step("profile-ocr", {"correct": True}, {"profile-ocr": "9.1"})
    meta = etree.fromstring(document.annotated([(None, None)], 0.5)).find("{*}head/{*}meta[@name='processing-step']")
    assert meta.get("content") == 'profile-ocr 9.1; 1970-01-01; {"correct": true}'


@pytest.mark.parametrize(
    ("engine", "shares"), [("tesseract 5.3.0", [0.09, 0.9, 1.0, 0.96]), ("ABBYY", [0.9, 0.9, 0.1, 0.96])]
)
def test_tesseract_writes_nine_per_cent_as_0_9(engine, shares):
    line = text_line(*(string("a", f'WC="{value}"') for value in ("0.9", "0.90", "0.100", "0.96")))
    assert [
        token.confidence for token in opened(alto(block(line), head=DESCRIPTION.format(engine))).pages[0].tokens
    ] == shares


def test_a_gzipped_file_is_read_and_a_damaged_one_is_named():
    packed = gzip.compress(RATED["ALTO"].encode())
    assert tokens_of(packed) == ["Der", "Tnurm"]
    with pytest.raises(ProfilerError, match="p: a damaged gzip file"):
        opened(packed[:-20])


def hocr_file(number):
    page = hocr(hocr_line(f"Tnurm {number}"), head=f'<meta name="n" content="{number}"/>')
    return page.replace('class="ocr_page"', f'class="ocr_page" title="image {number}.png; ppageno {number}"')


FILES = [hocr_file(number) for number in range(3)]
PAGES = [re.search("<div.*</div>", text, re.S)[0] for text in FILES]
JOINED = {
    "appended": "".join(FILES),
    "appended with prologues": "\n".join(f'\ufeff<?xml version="1.0"?>\n<!DOCTYPE html>{text}' for text in FILES),
    "appended HTML": "".join(
        re.sub(" xmlns=.*?>", ">", text, count=1).replace("<body>", "<BODY><br>") for text in FILES
    ),
    "closed after each page": FILES[0] + "".join(f"{page}</body></html>" for page in PAGES[1:]),
    "pages after the end": FILES[0] + PAGES[1] + PAGES[2],
    "never closed": "".join(text.replace("</body></html>", "") for text in FILES[:2]) + FILES[2],
    "pages inside each other": FILES[0].replace("</div>", PAGES[1].replace("</div>", PAGES[2] + "</div>") + "</div>"),
}


@pytest.mark.parametrize("name", JOINED)
def test_joined_hocr_files_keep_all_their_pages(name):
    document = opened(JOINED[name])
    assert (document.image_names, document.page_numbers) == (("0.png", "1.png", "2.png"), (0, 1, 2))
    assert tokens_of(written(JOINED[name], {"Tnurm": "Thurm"})) == ["Thurm", "0", "Thurm", "1", "Thurm", "2"]


def test_joined_hocr_whose_last_file_is_cut_off_is_refused():
    with pytest.raises(ProfilerError, match="cut off"):
        opened("".join(FILES)[:-30])
