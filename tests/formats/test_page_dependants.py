"""What depends on a corrected word in PAGE follows it, and the rest stays."""

import re

import pytest
from lxml import etree
from page_samples import (
    Builder,
    annotated,
    coords,
    document,
    equiv,
    findings,
    firsts,
    levels,
    page_xml,
    region,
    simple_page,
    texts,
)


def tagged(data, tag):
    """For each such element, the text that its tags cover."""
    return [
        [
            element.findtext("{*}TextEquiv/{*}Unicode")[int(offset) :][: int(length)]
            for offset, length in re.findall(r"offset: ?(\d+); ?length: ?(\d+)", element.get("custom", ""))
        ]
        for element in etree.fromstring(data).iter("{*}" + tag)
    ]


def with_glyphs(text, glyphs):
    inner = "".join(
        f'<Glyph id="g{n}">{coords(10 + 10 * n, 50, 20 + 10 * n, 90)}{equiv(glyph) if glyph else ""}</Glyph>'
        for n, glyph in enumerate(glyphs)
    )
    own = equiv(text, 'conf="0.8"')
    return simple_page(text).replace(own, inner + own)


@pytest.mark.parametrize("by_hand", ["Herr Quednau las Erſtes", "Herr Oucduan las Erſtes", "Herr Oucduan, las Er ſtes"])
def test_a_line_corrected_by_hand_is_kept_with_a_warning(by_hand, caplog):
    xml = page_xml(region(Builder().line(by_hand, ["Herr", "Oucduan", "las", "Er", "ſtes"]) + equiv(by_hand)))
    output = annotated(xml, {"Oucduan": "Ouedlin"}, correct=True)
    assert levels(output, "TextLine") == levels(output, "TextRegion") == [[by_hand]]
    assert "p.xml: TextLine l1: the text differs" in caplog.text


def test_a_region_corrected_by_hand_is_kept():
    xml = page_xml(region(Builder().line("Dcr Oucduan") + equiv("Der Quednau")))
    output = annotated(xml, {"Dcr": "Der"}, correct=True)
    assert (firsts(output, "TextLine"), levels(output, "TextRegion")) == (["Der Oucduan"], [["Der Quednau"]])


def test_a_line_and_region_that_only_type_their_words_otherwise_are_corrected_in_their_own_way():
    lines = Builder().line(" finden fu\u0308r dcn", ["ﬁnden", "für", "dcn"])
    output = annotated(page_xml(region(lines + equiv("ﬁnden für dcn\n"))), {"dcn": "den"}, correct=True)
    assert firsts(output, "TextLine") + firsts(output, "TextRegion") == [" finden fu\u0308r den", "ﬁnden für den\n"]


def test_an_outer_region_is_corrected_in_the_right_place():
    build = Builder()
    xml = page_xml(region(build.region("Hund", "a") + build.region("und", "b") + equiv("Hund\nund"), "outer"))
    assert firsts(annotated(xml, {"und": "uns"}, correct=True), "TextRegion") == ["Hund\nuns", "Hund", "uns"]


@pytest.mark.parametrize(
    ("text", "name", "readings", "covered"),
    [
        ("rnit Herrn Weber nach", "Weber", {"rnit": "mit"}, "Weber"),
        ("x xaver kam", "xaver", {"x": ""}, "xaver"),
        ("mit Schrnidt, der", "Schrnidt", {"Schrnidt,": "Schmidt,"}, "Schmidt"),
        ("mit eber kam", "eber", {"eber": "Weber"}, "Weber"),
        ("mit Webe kam", "Webe", {"Webe": "Weber,"}, "Weber"),
        ("nachHalle kam", "Halle", {"nachHalle": "nach Halle"}, "Halle"),
        ("nach Hal le kam", "Hal le", {"Hal le": "Halle"}, "Halle"),
        ("Otto x kam", "Otto", {"x": ""}, "Otto"),
        ("Otto x kam", "x", {"x": ""}, ""),
    ],
)
def test_tags_on_lines_and_regions_cover_the_same_print(text, name, readings, covered):
    def tag(offset):
        return f'custom="readingOrder {{index:0;}} person {{ offset: {offset}; length:{len(name)};ref:Q5;}}"'

    xml = simple_page(f"oben\n{text}").replace('id="l2"', f'id="l2" {tag(text.rindex(name))}')
    output = annotated(xml.replace('id="r1"', f'id="r1" {tag(5 + text.rindex(name))}'), readings, correct=True)
    assert (tagged(output, "TextLine"), tagged(output, "TextRegion")) == ([[], [covered]], [[covered]])
    assert output.count(b"ref:Q5;") == 2


def test_tags_on_words_go_to_the_words_that_have_their_letters():
    xml = simple_page("nachHallc Lei pzig")
    for number, span in enumerate(["offset:4; length:5", "offset:0; length:3", "offset:0; length:4"]):
        custom = f"readingOrder {{index:{number};}} place {{{span};}}"
        xml = xml.replace(f'id="w{number + 1}"', f'id="w{number + 1}" custom="{custom}"')
    output = annotated(xml, {"nachHallc": "nach Halle", "Lei pzig": "Leipzig"}, correct=True)
    assert tagged(output, "Word") == [[], ["Halle"], ["Lei", "pzig"]]
    assert re.findall(rb"index:(\d)", output) == [b"0", b"1", b"2"]


@pytest.mark.parametrize(
    ("text", "glyphs", "true", "result"),
    [
        ("ﬁudcn", "ﬁ u d c n", "finden", "ﬁ n d e n"),
        ("Kir\uf502c", "K i r \uf502 c", "Kirche", "K i r \uf502 e"),
        ("fiuden", "ﬁ u d e n", "finden", "ﬁ n d e n"),
        ("nicbt", "n i cb t", "nicht", "n i ch t"),
        ("fu\u0364t", "f u\u0364 t", "für", "f u\u0364 r"),
        ("gem", "g e m", "gern", "g e rn"),
        ("Turm", "T u r m", "Thurm", "T h u r m"),
        ("Thurrn", "T h u r r n", "Thurm", "T h u r m "),
    ],
)
def test_only_the_wrong_glyphs_change(text, glyphs, true, result):
    xml = with_glyphs(text, glyphs.split())
    output = annotated(xml, {text: true}, correct=True)
    assert firsts(output, "Glyph") == result.split(" ")
    assert all(len(set(readings)) == len(readings) for readings in levels(output, "Glyph"))
    assert len(findings(output)) == len(findings(xml))


@pytest.mark.parametrize("glyphs", [[""] * 6, list("irnwal")])
def test_glyphs_without_their_words_text_are_dealt_out_but_not_rewritten(glyphs):
    xml = with_glyphs("imwald", glyphs)
    output = annotated(xml, {"imwald": "im wald"}, correct=True)
    assert levels(output, "Glyph") == levels(xml, "Glyph")
    assert [len(word.findall("{*}Glyph")) for word in etree.fromstring(output).iter("{*}Word")] == [2, 4]


def test_a_relation_passes_to_the_word_that_took_in_its_end():
    links = "".join(
        f'<Relation id="x{end}"><SourceRegionRef regionRef="{end}"/><TargetRegionRef regionRef="w3"/></Relation>'
        for end in ("w2", "w2_g0")
    )
    xml = page_xml(f"<Relations>{links}</Relations>" + Builder("rlwg").region("Er ſt da"))
    output = annotated(xml, {"Er ſt": "Erſt"}, correct=True)
    assert etree.fromstring(output).xpath("//@regionRef") == ["w1", "w3", "w2_g0", "w3"]


def points(*pairs):
    return "<Coords>" + "".join(f'<Point x="{x}" y="{y}"/>' for x, y in pairs) + "</Coords>"


def test_all_that_page_2010_allows_becomes_valid_page_2019():
    square = points((-3, 0), (90, 0), (90, 40), (-3, 40))
    style = 'textColour="red" bgColour="white" reverseVideo="true" fontSize="9.5" kerning="1"'
    text = f'<TextRegion id="r" {style} primaryScript="other" leading="2">{square}{equiv("Der Thurm")}</TextRegion>'
    frame = f'<FrameRegion id="f" bgColour="blue" borderPresent="true">{points()}{text}</FrameRegion>'
    xml = page_xml(f'{frame}<NoiseRegion id="n">{points((5, 5))}</NoiseRegion>').replace("2019-07-15", "2010-03-19")
    output = annotated(xml, {"Thurm": "Turm"}, correct=True)
    root = etree.fromstring(output)
    assert [finding for finding in findings(output) if "NoiseRegion" not in finding] == []  # a point has no area
    assert dict(root.find(".//{*}TextStyle").attrib) == dict(re.findall(r'(\w+)="(.*?)"', style))
    assert dict(root.find(".//{*}GraphicRegion").attrib) == {
        "id": "f",
        "type": "frame",
        "custom": "frame {bgColour:blue; borderPresent:true;}",
    }


RAISED = '<TextStyle superscript="true"/>'


@pytest.mark.parametrize(
    ("text_levels", "plain", "marked"),
    [
        ("rl", 'id="l1"', 'id="l1" custom="textStyle {offset:8; length:1;superscript:true;}"'),
        ("rlw", 'id="w2"', 'id="w2" custom="textStyle {offset:6; length:1;superscript:true;}"'),
        ("rlwg", equiv("1") + "</Glyph>", equiv("1") + RAISED + "</Glyph>"),
    ],
)
def test_a_digit_marked_as_superscript_reads_as_a_footnote_mark_and_is_written_as_it_was(text_levels, plain, marked):
    xml = simple_page("2 Zimmcr1", text_levels).replace(plain, marked)
    assert levels(annotated(xml, {"Zimmcr¹": "Zimmer¹"}), "Word")[1] == ["Zimmcr1", "Zimmer1"]
    output = annotated(xml, {"Zimmcr¹": "Zimmer¹"}, correct=True)
    assert (texts(document(output).page), firsts(output, "TextLine")) == (["2", "Zimmer¹"], ["2 Zimmer1"])
    assert findings(output) == []


def test_what_page_2024_adds_is_kept_in_valid_page_2019():
    form = f'<FormRegion id="f" bgColour="grey">{coords(0, 0, 9, 9)}</FormRegion>'
    xml = (
        simple_page("Der Tnurm")
        .replace("2019-07-15", "2024-07-15")
        .replace("<Page ", '<Page comments="torn; {faded}" ')
        .replace("</Page>", form + "</Page>")
        .replace("<TextLine ", '<TextLine mirrored="vertically" orientation="1.5" ')
        .replace("<Word ", '<MeanLine points="10,60 90,60"/><Word customLanguages="nds" ', 1)
    )
    output = annotated(xml, {"Tnurm": "Thurm"}, correct=True)
    assert findings(output) == []
    kept = "comments:torn\\u003b \\u007bfaded", "mirrored:vertically", "orientation:1.5", "10,60 90,60", ":nds", ":grey"
    assert [part for part in kept if part not in output.decode()] == []
