"""Corrections in ALTO, checked against its schema."""

import re

import pytest
from format_samples import (
    SEEDED,
    alto,
    alto_findings,
    block,
    canonical,
    cell,
    draw_verdicts,
    opened,
    parsed,
    string,
    text_line,
    tokens_of,
    written,
)
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from model_books import decided
from page_samples import judge

from ocrd_profiler.book.conventions import normalise
from ocrd_profiler.formats.files import correct_across_files

FOOTNOTES = '<Tags><LayoutTag ID="note" LABEL="footnote"/></Tags>'


def first(text, whole, hyp="-"):
    return string(text, f'SUBS_TYPE="HypPart1" SUBS_CONTENT="{whole}"') + f'<HYP CONTENT="{hyp}"/>'


def second(text, whole):
    return string(text, f'SUBS_TYPE="HypPart2" SUBS_CONTENT="{whole}"')


def corrected(xml, readings):
    output = written(xml, readings)
    assert alto_findings(output) == []
    return etree.fromstring(output)


def values(root, name, tag="String"):
    return [element.get(name) for element in root.iter("{*}" + tag)]


def order(*targets):
    entries = "".join(f'<ElementRef ID="e{n}" REF="{target}"/>' for n, target in enumerate(targets))
    return f'<ReadingOrder><OrderedGroup ID="g">{entries}</OrderedGroup></ReadingOrder>'


def with_glyphs(text, name="s", left=0, attributes=""):
    def box(start, letters):
        return f'HPOS="{left + 10 * start}" VPOS="0" WIDTH="{10 * letters}" HEIGHT="40"'

    glyphs = "".join(
        f'<Glyph ID="{name}_g{n}" CONTENT="&#{ord(letter)};" GC="0.5" {box(n, 1)}/>' for n, letter in enumerate(text)
    )
    return string(text, f'ID="{name}" {box(0, len(text))} {attributes}', glyphs)


@pytest.mark.parametrize(
    ("halves", "whole", "readings", "result"),
    [
        (("Stnn", "de"), "Stnnde", {"Stnn-": "Stun-"}, "Stunde"),
        (("Stnn", "dc,"), "Stnndc,", {"Stnn-": "Stun-", "dc,": "de."}, "Stunde."),
        (("(Stnn", "dc),"), "Stnndc", {"(Stnn-": "(Stun-", "dc),": "de),"}, "Stunde"),
        (("Stun", "de"), "Stunde", {"de": "de,"}, "Stunde"),
        (("Saint", "Dcnis"), "Saint-Dcnis", {"Dcnis": "Denis"}, "Saint-Denis"),
        (("Znk", "ker"), "Zncker", {"Znk-": "Zuk-"}, "Zucker"),
        (("Waſ", "ſcr"), "Wasscr", {"ſcr": "ſer"}, "Wasser"),
        (("Stu", "de"), "Stunde", {"Stu-": "Stun-"}, "Stunde"),
        (("dieStun", "de"), "dieStunde", {"dieStun-": "die Stun-"}, "Stunde"),
        (("Stun", "delang"), "Stundelang", {"delang": "de lang"}, "Stunde"),
    ],
)
def test_the_whole_word_gets_the_corrected_letters_and_keeps_the_rest(halves, whole, readings, result):
    xml = alto(block(text_line(first(halves[0], whole)), text_line(second(halves[1], whole))))
    assert corrected(xml, readings).xpath("//@SUBS_CONTENT") == [result] * 2


@pytest.mark.parametrize("tag", ["", 'TAGREFS="note"'])
def test_a_divided_word_passes_a_divided_footnote_by(tag):
    pages = (
        block(text_line(first("Stnn", "Stnnde"))) + block(text_line(second("merkung", "Anmerkung")), attributes=tag),
        block(text_line(second("de", "Stnnde"))),
    )
    root = corrected(alto(*pages, head=FOOTNOTES), {"Stnn-": "Stun-"})
    assert values(root, "SUBS_CONTENT") == ["Stunde", "Anmerkung", "Stunde"]


def across_files(files, readings):
    documents = [opened(alto(block(*lines))) for lines in files]
    verdicts = [judge(document.pages[0], readings, correct=True) for document in documents]
    correct_across_files(documents, verdicts, 0.5)
    return [etree.fromstring(one.annotated([own], 0.5)) for one, own in zip(documents, verdicts, strict=True)]


@pytest.mark.parametrize(("readings", "whole"), [({"Stnn-": "Stun-"}, "Stundc"), ({"dc": "de"}, "Stnnde")])
def test_a_correction_reaches_the_other_half_in_another_file_and_past_a_blank_page(readings, whole):
    files = [[text_line(first("Stnn", "Stnndc"))], [], [text_line(second("dc", "Stnndc"))]]
    assert [values(root, "SUBS_CONTENT") for root in across_files(files, readings)] == [[whole], [], [whole]]


def test_a_half_without_its_partner_still_gets_its_whole_word_corrected():
    root = corrected(alto(block(text_line(second("dc", "Stundc")))), {"dc": "de"})
    assert values(root, "SUBS_CONTENT") == ["Stunde"]


@pytest.mark.parametrize(
    ("model", "contents", "hyps", "wholes"),
    [
        (first("ei", "eine", "&#173;"), ["Stun", "de,"], ["\xad"] * 2, ["Stunde"] * 2),
        (string("ei") + '<HYP CONTENT="¬"/>', ["Stun", "de,"], ["¬"] * 2, [None] * 2),
        (first("ei-", "eine"), ["Stun-", "de,"], ["-"] * 2, ["Stunde"] * 2),
        ("ei-", ["Stun-", "de,"], [], [None] * 2),
        ("ei", ["Stun-", "de,"], [], [None] * 2),
    ],
)
@pytest.mark.parametrize("read", [["Stunr"], ["Stun", "."]])
def test_a_restored_hyphen_is_marked_as_the_files_others_are(model, contents, hyps, wholes, read):
    root = corrected(alto(block(text_line(model), text_line("ne", *read), text_line("de,"))), {"".join(read): "Stun-"})
    assert (values(root, "CONTENT")[2:], values(root, "CONTENT", "HYP")) == (contents, hyps)
    assert values(root, "SUBS_CONTENT")[2:] == wholes


def test_a_hyphen_restored_at_a_files_end_is_marked_as_the_books_others_are():
    files = [[text_line("Saintr")], [text_line("Denis", first("ei", "eine"))]]
    one, other = across_files(files, {"Saintr": "Saint-"})
    assert (values(one, "CONTENT", "HYP"), values(other, "SUBS_TYPE")) == (["-"], ["HypPart2", "HypPart1"])
    assert values(one, "SUBS_CONTENT") == values(other, "SUBS_CONTENT")[:1] == ["Saint-Denis"]


def test_a_digit_in_superscript_style_reads_as_a_footnote_mark():
    assert tokens_of(alto(block(text_line("Zimmer", string("1", 'STYLE="bold superscript"'))))) == ["Zimmer", "¹"]


def test_a_soft_hyphen_in_hyp_reads_as_a_printed_one():
    assert tokens_of(alto(block(text_line(first("Stun", "Stunde", "&#173;"))))) == ["Stun-"]


@pytest.mark.parametrize(("true", "contents"), [("Ende.", ["am", "Ende.", "Der"]), ("", ["am", "Der"])])
def test_a_hyphen_that_was_none_leaves_no_marks(true, contents):
    xml = alto(block(text_line("am", first("Ende", "EndeDer")), text_line(second("Der", "EndeDer"))))
    root = corrected(xml, {"Ende-": true})
    assert (values(root, "CONTENT"), root.xpath("//@SUBS_TYPE | //*[local-name()='HYP']")) == (contents, [])


def test_a_line_in_one_string_stays_one_with_its_box_and_other_candidates():
    box = 'HPOS="5" VPOS="0" WIDTH="300.5" HEIGHT="40" WC="0.7"'
    document = opened(alto(block(text_line(string("Dcr Tnurm", box)), text_line("imwald"))))
    fixed = judge(document.pages[0], {"Dcr": "Der", "imwald": "im wald"}, correct=True)
    offered = judge(document.pages[0], {"Tnurm": "Thurm"})
    root = etree.fromstring(document.annotated([(fixed[0], offered[1], fixed[2])], 0.5))
    line = root.find(".//{*}String")
    assert values(root, "CONTENT") == ["Der Tnurm", "im wald"]
    assert ([other.text for other in line], line.get("WIDTH"), line.get("WC")) == (
        ["Dcr Tnurm", "Der Thurm", "Der Tnurm"],  # the OCR, a candidate, and the record of the correction
        "300.5",
        "0.7",
    )


def test_right_glyphs_and_their_confidences_stay_when_the_length_changes():
    root = corrected(alto(block(text_line(with_glyphs("Tnurrn", attributes='CC="0 7 0 2 8 8"')))), {"Tnurrn": "Thurm"})
    assert values(root, "CONTENT", "Glyph") == list("Thurm")
    assert values(root, "GC", "Glyph") == ["0.5", None, "0.5", "0.5", None]
    assert (values(root, "WIDTH", "Glyph")[-1], values(root, "CC")) == ("20", ["0 1 0 2 1"])
    assert values(root, "CONTENT", "Variant") == ["n"]


def test_a_merge_is_parted_at_its_glyphs_or_else_marked_as_estimated():
    guessed = string("zumir", 'HPOS="0" VPOS="0" WIDTH="50" HEIGHT="40"')
    root = corrected(alto(block(text_line(with_glyphs("imxwald"), guessed))), {"imxwald": "im wald", "zumir": "zu mir"})
    assert [(token.box[0], token.estimated) for token in opened(etree.tostring(root)).pages[0].tokens] == [
        (0, False),
        (30, False),
        (0, True),
        (20, True),
    ]


def test_removed_punctuation_leaves_the_space_between_its_neighbours():
    root = corrected(alto(block(text_line(string("Der") + string("."), "Thurm"))), {"Der.": "Der"})
    assert [etree.QName(child).localname for child in root.find(".//{*}TextLine")] == ["String", "SP", "String"]


def test_text_that_is_marked_as_corrected_by_hand_keeps_its_reading(caplog):
    xml = alto(block(text_line("Quednau", string("Dcr", 'CS="false"'), attributes='CS="true"')))
    proposed = {"Quednau": "Quedlin", "Dcr": "Der"}
    assert decided(opened(xml).pages[0], proposed, witnesses=("scan",)) == "Quednau Der"
    written(xml, proposed, correct=False)
    assert "1 of its suspicious words keep their reading" in caplog.text


def nested(name):
    line = text_line(with_glyphs(name, f"s{name}"), attributes=f'ID="l{name}"')
    return f'<ComposedBlock ID="c{name}">{block(line, name=f"t{name}")}</ComposedBlock>'


@pytest.mark.parametrize("target", ["c{}", "t{}", "l{}", "s{}", "s{}_g0"])
@pytest.mark.parametrize("in_one_entry", [False, True])
def test_the_reading_order_is_followed_whatever_it_names(target, in_one_entry):
    targets = [target.format(name) for name in "yxw"]
    head = order(" ".join(targets)) if in_one_entry else order(*targets)
    assert tokens_of(alto("".join(map(nested, "wxyz")), head=head)) == list("yzxw")


def test_the_lines_of_one_block_may_be_reordered():
    lines = [text_line(name, attributes=f'ID="{name}"') for name in "xy"]
    assert tokens_of(alto(block(*lines, name="t"), head=order("t", "y", "x"))) == ["y", "x"]


def test_without_a_reading_order_blocks_follow_idnext():
    links = {"x": "", "y": 'IDNEXT="x"', "z": 'IDNEXT="y"'}
    blocks = (block(text_line(name), name=name, attributes=link) for name, link in links.items())
    assert tokens_of(alto("".join(blocks))) == list("zyx")


@pytest.mark.parametrize(
    ("targets", "result"),
    [(["s0", "s1 s2", "s3"], ["s1", "s3 s3_2"]), (["s2"], ["s1"]), (["s0", "s0_g0"], [])],
)
def test_the_reading_order_follows_removed_joined_and_parted_strings(targets, result):
    line = text_line(*(with_glyphs(text, f"s{n}") for n, text in enumerate(["x", "Er", "ſt", "imwald"])))
    root = corrected(alto(block(line), head=order(*targets)), {"x": "", "Er ſt": "Erſt", "imwald": "im wald"})
    assert values(root, "REF", "ElementRef") == result


def test_alto_2_stays_valid_under_every_kind_of_correction():
    box = 'HPOS="0" VPOS="0" WIDTH="90" HEIGHT="40"'
    lines = [["x", "Er", "ſt", "imwald", first("ei", "eine")], [second("ne", "eine"), "Stunr"], ["de"]]
    xml = alto(block(*(text_line(*words) for words in lines))).replace("ns-v4", "ns-v2")
    xml = re.sub("<(String|TextLine|TextBlock|PrintSpace)", rf"<\1 {box}", xml)
    assert alto_findings(xml, 2) == []
    assert alto_findings(written(xml, {"x": "", "Er ſt": "Erſt", "imwald": "im wald", "Stunr": "Stun-"}), 2) == []


@st.composite
def altos(draw):
    lines = draw(st.lists(st.lists(cell, min_size=1, max_size=4), min_size=1, max_size=3))
    divided = [draw(st.booleans()) and words[-1][-1] != "-" for words in lines]
    made, names = [], []
    for row, words in enumerate(lines):
        parts = []
        for column, text in enumerate(words):
            names.append(f"s{row}_{column}")
            attributes = f'WC="0.5" STYLE="bold" CC="{"3" * len(text)}"'
            if column == len(words) - 1 and divided[row]:
                attributes += ' SUBS_TYPE="HypPart1" SUBS_CONTENT="ab"'
            elif column == 0 and row and divided[row - 1]:
                attributes += ' SUBS_TYPE="HypPart2" SUBS_CONTENT="ab"'
            parts.append(with_glyphs(text, names[-1], 100 * column, attributes))
        parts[-1] += '<HYP CONTENT="-"/>' * divided[row]
        made.append(text_line(*parts))
    other = block(text_line(with_glyphs("Ende", "end", attributes='CC="0120"')), name="other")
    return alto(block(*made) + other, head=FOOTNOTES + order(*names))


@SEEDED
@given(altos(), st.data())
def test_annotating_and_stripping_our_marks_gives_the_input_back(xml, data):
    document = opened(xml)
    output = document.annotated([draw_verdicts(data, document.pages[0].tokens, correct=False)[0]], 0.5)
    assert alto_findings(output) == []
    root = parsed(output.replace(b' TAGREFS="profiler_suspicious"', b""))
    for mark in root.xpath("//*[@TYPE='profiler' or starts-with(@PURPOSE, 'profiler')]"):
        mark.getparent().remove(mark)
    assert canonical(root) == canonical(parsed(xml))


@SEEDED
@given(altos(), st.data())
def test_a_correction_leaves_a_valid_consistent_file_whose_other_text_is_untouched(xml, data):
    document = opened(xml)
    verdicts, expected = draw_verdicts(data, document.pages[0].tokens, correct=True, spared="Ende")
    output = document.annotated([verdicts], 0.5)
    assert alto_findings(output) == []
    assert re.sub("-+", "-", normalise("".join(tokens_of(output)))) == re.sub("-+", "-", expected)
    for element in parsed(output).iter("{*}String"):
        glyphs = "".join(values(element, "CONTENT", "Glyph"))
        assert glyphs.replace(" ", "") == element.get("CONTENT").replace(" ", "")
        assert len(element.get("CC", "")) == len(glyphs)
    before, after = (parsed(content).find(".//*[@ID='end']") for content in (xml, output))
    assert (after.get("WC"), list(map(canonical, after))) == (before.get("WC"), list(map(canonical, before)))


def boxed(text, left, attributes=""):
    return string(text, f'HPOS="{left}" VPOS="5" WIDTH="{10 * len(text)}" HEIGHT="40" {attributes}')


def test_a_parted_word_gets_no_sp_in_a_file_that_does_without():
    xml = alto(block(text_line("oberfarbe", "und", "/", "weiß"))).replace("<SP/>", "")
    output = written(xml, {"oberfarbe": "ober farbe"})
    assert b"<SP" not in output
    assert tokens_of(output) == ["ober", "farbe", "und/", "weiß"]


def test_a_new_string_and_sp_continue_the_files_serial_numbers_and_have_a_place():
    space = '<SP ID="P1_SP00001" HPOS="90" VPOS="5" WIDTH="10"/>'
    line = boxed("oberfarbe", 0, 'ID="P1_ST00001"') + space + boxed("und", 100, 'ID="P1_ST00002"')
    root = corrected(alto(block(text_line(line))), {"oberfarbe": "ober farbe"})
    assert values(root, "ID") == ["P1_ST00001", "P1_ST00003", "P1_ST00002"]
    assert dict(next(root.iter("{*}SP")).attrib) == {"ID": "P1_SP00002", "HPOS": "40", "VPOS": "5", "WIDTH": "0"}


@pytest.mark.parametrize(("left", "tokens"), [(32, ["Vorrede", "an"]), (45, ["Vor", "rede", "an"])])
def test_strings_that_touch_and_have_no_sp_between_them_are_one_word(left, tokens):
    xml = alto(block(text_line(boxed("Vor", 0, 'STYLE="bold"') + boxed("rede", left), boxed("an", 100))))
    assert tokens_of(xml) == tokens
    assert values(corrected(xml, {}), "STYLE") == ["bold", None, None]
    assert tokens_of(written(xml, {"Vorrede": "Vorrath", "Vor rede": "Vorrath"})) == ["Vorrath", "an"]
