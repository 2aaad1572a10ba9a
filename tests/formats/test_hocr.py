"""hOCR as OCRopus, Kraken and Tesseract write it."""

import re
from xml.sax.saxutils import escape

import pytest
from format_samples import (
    SEEDED,
    canonical,
    draw_verdicts,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    tokens_of,
    word,
    written,
)
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from ocrd_profiler.book.conventions import normalise


def words(data):
    return etree.fromstring(data).xpath("//*[@class='ocrx_word']")


def inside(element):
    markup = etree.tostring(element, encoding="unicode", with_tail=False)
    return markup[markup.index(">") + 1 : markup.rindex("<")]


def listed(element, name):
    found = re.search(rf"\b{name} ([^;]*)", element.get("title", ""))
    return found and found[1]


def boxes(count):
    return " ".join(f"{10 * n} 0 {10 * n + 10} 40" for n in range(count))


def letter(text, place=0):
    return f'<span class="ocrx_cinfo" title="x_bboxes {10 * place} 0 {10 * place + 10} 40; x_conf 50">{text}</span>'


def choices(text, mode):
    """What Tesseract lists for one letter."""
    found = "".join(f'\n  <span class="ocrx_cinfo" title="x_confs 40">{other}</span>' for other in (text, " ", "&amp;"))
    found = f'<span class="ocrx_cinfo">{found}</span>'
    return {0: "", 1: f'\n <span class="ocr_symbol">\n {found}{found}</span>', 2: f"\n {found}"}[mode]


def tesseract_word(text, mode, has_boxes):
    parts = [f"\n {letter(sign, n)}" * has_boxes + choices(sign, mode) for n, sign in enumerate(text)]
    return hocr_word(("" if has_boxes else text) + "".join(parts) + "\n")


@pytest.mark.parametrize("mode", [0, 1, 2])
@pytest.mark.parametrize("has_boxes", [False, True])
def test_tesseracts_choices_are_no_text(mode, has_boxes):
    text = ["Dcr", "Thurrn", "imwald", "Er", "ſt", "x"]
    xml = hocr(hocr_line("\n".join(tesseract_word(own, mode, has_boxes) for own in text)))
    assert tokens_of(xml) == text
    output = written(xml, {"Dcr": "Der", "Thurrn": "Thurm", "imwald": "im wald", "Er ſt": "Erſt", "x": ""})
    assert tokens_of(output) == ["Der", "Thurm", "im", "wald", "Erſt"]
    assert output.count(b"x_confs") == tesseract_word("Dcr", mode, has_boxes).count("x_confs")


def test_letters_in_elements_of_their_own_keep_their_boxes():
    xml = hocr(hocr_line(tesseract_word("Tnurrnda", 0, True)))
    thurm, da = words(written(xml, {"Tnurrnda": "Thurm da"}))
    assert [(part.text, listed(part, "x_bboxes"), listed(part, "x_conf")) for part in thurm] == [
        ("T", "0 0 10 40", "50"),
        ("h", "10 0 20 40", "90"),
        ("u", "20 0 30 40", "50"),
        ("r", "30 0 40 40", "50"),
        ("m", "40 0 60 40", "90"),
    ]
    assert (listed(da, "bbox"), listed(da, "x_estimated")) == ("60 0 80 40", None)


def test_a_letter_that_was_two_becomes_two_elements():
    (element,) = words(written(hocr(hocr_line(tesseract_word("gem", 0, True))), {"gem": "gern"}))
    assert [(part.text, part.get("title")) for part in element[2:]] == [
        ("r", "x_bboxes 20 0 25 40; x_conf 90"),
        ("n", "x_bboxes 25 0 30 40; x_conf 90"),
    ]


def test_tesseracts_doctype_stays_and_brings_no_attributes_with_it():
    doctype = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "xhtml1-transitional.dtd">'
    xml = doctype + hocr(f'<p class="ocr_par" lang="frk">{hocr_line(hocr_word("Der"))}</p>')
    output = written(xml, {})
    assert doctype.encode() in output
    assert canonical(without_our_marks(output)) == canonical(etree.fromstring(xml))


@pytest.mark.parametrize(
    ("read", "true", "result", "cuts"),
    [
        ("uud", "und", boxes(3), "10 10"),
        ("arn", "am", "0 0 10 40 10 0 30 40", None),
        ("gem", "gern", boxes(2) + " 20 0 25 40 25 0 30 40", None),
        ("nah", "nach", boxes(2) + " 20 0 20 40 20 0 30 40", None),
    ],
)
@pytest.mark.parametrize("level", ["ocrx_word", "ocr_line"])
def test_character_boxes_follow_the_letters(read, true, result, cuts, level):
    title = f"bbox 0 0 30 40; x_bboxes {boxes(3)}; x_confs 70 70 70; cuts 10 10; nlp 1 2 3"
    xml = hocr(hocr_line(read, title) if level == "ocr_line" else hocr_line(hocr_word(read, title)))
    (element,) = etree.fromstring(written(xml, {read: true})).xpath(f"//*[@class='{level}']")
    assert (listed(element, "x_bboxes"), listed(element, "cuts"), listed(element, "nlp")) == (result, cuts, None)
    assert len(listed(element, "x_confs").split()) == len(true)


def test_krakens_lists_on_a_line_and_its_words_follow_a_join():
    parts = [hocr_word(text, f"bbox 0 0 9 9; x_confs {'0.5 ' * len(text)}; poly 0 0 9 9") for text in ("Er", " ", "ſt")]
    output = written(hocr(hocr_line("\n".join(parts), f"x_bboxes {boxes(5)}")), {"Er ſt": "Erſt"})
    (joined,) = words(output)
    assert (joined.text, listed(joined, "x_confs"), listed(joined, "poly")) == ("Erſt", "0.5 0.5 0.5 0.5", None)
    assert listed(joined.getparent(), "x_bboxes") == boxes(2) + " 30 0 40 40 40 0 50 40"


ALTERNATIVES = '<span class="alternatives">\n<ins class="alt">{}</ins>\n<del class="alt">Wurm</del>\n</span>'


@pytest.mark.parametrize(
    ("markup", "token", "true", "result"),
    [
        ("Zimmcr<sup>1</sup>", "Zimmcr¹", "Zimmer¹", ["Zimmer<sup>1</sup>"]),
        ("Zimme<sup>12</sup>", "Zimme¹²", "Zimmer¹²,", ["Zimmer<sup>12</sup>,"]),
        ("Zimmer<sup>1</sup>", "Zimmer¹", "Zimmer⁷", ["Zimmer<sup>7</sup>"]),
        ("<b>T</b>nurm,", "Tnurm,", "Thurm,", ["<b>T</b>hurm,"]),
        ("(<i>urm</i>)", "(urm)", "(Thurm)", ["(<i>Thurm</i>)"]),
        ('in<i lang="la">usum</i>', "inusum", "in usum", ["in", '<i lang="la">usum</i>']),
        ("<em>imwald</em>,", "imwald,", "im wald,", ["<em>im</em>", "<em>wald</em>,"]),
        (ALTERNATIVES.format("Tnurm"), "Tnurm", "Thurm", [ALTERNATIVES.format("Thurm")]),
    ],
)
@pytest.mark.parametrize("has_word", [False, True])
def test_a_corrected_word_keeps_its_markup(markup, token, true, result, has_word):
    xml = hocr(hocr_line(hocr_word(markup) if has_word else markup))
    assert tokens_of(xml) == [token]
    assert [inside(element) for element in words(written(xml, {token: true}))] == result


@pytest.mark.parametrize(
    ("markup", "tokens"),
    [
        ("<em>der Wirth</em>, und", ["der", "Wirth,", "und"]),
        ("<em>der Wir</em>th<sup>1</sup> und", ["der", "Wirth¹", "und"]),
        ("\n".join(map(letter, "an ihm")), ["an", "ihm"]),
        (f"{hocr_word('Der')} Thurm", ["Der", "Thurm"]),
        (f"<ins>{hocr_word('Thurm')}</ins><del>{hocr_word('Th')} {hocr_word('urm')}</del>", ["Thurm"]),
        ("Der<br/>Thurm<!-- sic -->", ["Der", "Thurm"]),
    ],
)
def test_text_is_read_through_its_markup_and_the_same_on_a_second_run(markup, tokens):
    xml = hocr(hocr_line(markup))
    assert tokens_of(xml) == tokens_of(written(xml, {})) == tokens


def test_text_in_a_paragraph_without_lines_is_read():
    assert tokens_of(hocr('<p class="ocr_par">Der <em>alte Thurm</em></p>')) == ["Der", "alte", "Thurm"]


def test_the_order_property_is_followed():
    areas = (f'<div class="ocr_carea" title="order {n}">{hocr_line(text)}</div>' for n, text in ((2, "b"), (1, "a")))
    assert tokens_of(hocr(*areas)) == ["a", "b"]


def test_xhtml_with_htmls_entities_stays_xhtml():
    output = written(hocr('<a id="top"/>', hocr_line("fu\u0308r&nbsp;Stun&shy;")), {})
    assert [element.text for element in words(output)] == ["fu\u0308r", "Stun\xad"]


def test_made_words_are_declared_and_our_properties_fit_the_grammar():
    head = '<meta name="ocr-capabilities" content="ocr_page ocr_line"/>'
    output = written(written(hocr(hocr_line("<i>Der Tnurm</i>,"), head=head), {}), {"Tnurm,": "Thurm,"}, correct=False)
    assert b'content="ocr_page ocr_line ocrx_word"' in output
    names = {entry.split()[0] for element in words(output) for entry in element.get("title").split(";")}
    assert names == {"bbox", "x_estimated", "x_continued", "x_suspicious", "x_errorprob"}


def test_the_marks_of_version_0_1_are_replaced_and_other_properties_stay_as_written():
    title = "bbox 0 0 9 9;x_font &quot;a; b&quot; ; x_flag; x_suspicious 1; x_error_probability 0.93"
    (element,) = words(written(hocr(hocr_line(hocr_word("Der", title))), {}))
    assert element.get("title") == 'bbox 0 0 9 9;x_font "a; b" ; x_flag; x_suspicious 0; x_errorprob 0.01'


def marked_up(inner):
    tags = ["<em>{}</em>", '<span lang="la">{}</span>', "<sup>{}</sup>", "{}<!--c-->", ALTERNATIVES]
    return st.builds(str.format, st.sampled_from(tags), st.lists(inner, min_size=1, max_size=3).map("".join))


def with_boxes(text):
    return f'<span class="ocr_cinfo" title="x_bboxes {boxes(len(text))}">{escape(text)}</span>'


letters = st.one_of(word.map(escape), word.map(with_boxes))
in_word = st.lists(st.recursive(letters, marked_up, max_leaves=3), min_size=1, max_size=2).map("".join)
in_line = st.lists(st.recursive(st.one_of(letters, st.just(" ")), marked_up, max_leaves=6), max_size=6).map("".join)
lines = st.one_of(in_line, st.lists(in_word, max_size=4).map(lambda found: " ".join(map(hocr_word, found))))
pages = st.lists(lines, max_size=2).map(lambda found: hocr(*map(hocr_line, [*found, hocr_word("<b>Ende</b>")])))


def without_our_marks(data):
    root = etree.fromstring(data)
    for element in root.xpath("//*[@class='ocrx_word']"):
        element.attrib.pop("data-candidates", None)
        element.set("title", re.sub("; x_(suspicious|errorprob) [0-9.]+", "", element.get("title")))
        if "x_estimated" in element.get("title"):
            element.tag = "made"
    etree.strip_tags(root, "made")
    return root


@SEEDED
@given(pages, st.data())
def test_annotating_and_stripping_our_marks_gives_the_input_back(xml, data):
    document = opened(xml)
    output = document.annotated([draw_verdicts(data, document.pages[0].tokens, correct=False)[0]], 0.5)
    assert canonical(without_our_marks(output)) == canonical(etree.fromstring(xml))
    assert opened(output).pages == document.pages


@SEEDED
@given(pages, st.data())
def test_a_correction_leaves_a_consistent_file_whose_other_text_is_untouched(xml, data):
    document = opened(xml)
    verdicts, expected = draw_verdicts(data, document.pages[0].tokens, correct=True, spared="Ende")
    output = document.annotated([verdicts], 0.5)
    assert normalise("".join(tokens_of(output))).replace("⁷", "7") == expected.replace("⁷", "7")
    root = etree.fromstring(output)
    assert len(root.xpath("//@id")) == len(set(root.xpath("//@id")))
    assert (inside(words(output)[-1]), output.count(b"Wurm")) == ("<b>Ende</b>", xml.count("Wurm"))
    for element in root.xpath("//*[@class='ocr_cinfo']"):
        assert len(listed(element, "x_bboxes").split()) == 4 * len("".join(element.itertext()).replace(" ", ""))


def test_properties_that_early_kraken_parts_by_commas_are_read_and_follow_a_correction():
    xml = hocr(hocr_line(hocr_word("rnit", "bbox 5 0 60 40, x_confs 0.1 0.2 0.3 0.4")))
    assert opened(xml).pages[0].tokens[0].box == (5, 0, 60, 40)
    assert words(written(xml, {"rnit": "mit"}))[0].get("title").startswith("bbox 5 0 60 40; x_confs 0.9 0.3 0.4;")
