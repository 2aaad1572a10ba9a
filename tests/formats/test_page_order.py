import pytest
from page_samples import Builder, annotated, coords, document, equiv, findings, page_xml, region, texts


def regions(names):
    build = Builder()
    return "".join(build.region(name, name) for name in names)


def indexed(*entries):
    return "".join(f'<RegionRefIndexed index="{index}" regionRef="{name}"/>' for index, name in entries)


def ordered(content):
    return f'<ReadingOrder><OrderedGroup id="g">{content}</OrderedGroup></ReadingOrder>'


def read(content):
    return "".join(texts(document(page_xml(content)).page))


def test_without_a_reading_order_the_file_decides():
    assert read(regions("cab")) == "cab"


def test_the_reading_order_goes_by_index_as_a_number():
    assert read(ordered(indexed((10, "c"), (1, "a"), (2, "b"))) + regions("cba")) == "abc"


def test_a_region_missing_from_the_order_follows_its_neighbour_in_the_file():
    assert read(ordered(indexed((0, "b"), (1, "d"))) + regions("adebc")) == "abcde"


def test_unknown_and_repeated_references_are_harmless():
    assert read(ordered(indexed((0, "a"), (1, "gone"), (2, "b"), (3, "a"))) + regions("ba")) == "ab"


def test_nested_and_unordered_groups_are_read_in_place():
    loose = '<UnorderedGroupIndexed id="u" index="1"><RegionRef regionRef="b"/><OrderedGroup id="o">'
    loose += indexed((1, "d"), (0, "c")) + "</OrderedGroup></UnorderedGroupIndexed>"
    assert read(ordered(indexed((2, "e"), (0, "a")) + loose) + regions("edcba")) == "abcde"


def test_table_cells_are_read_where_their_table_stands():
    table = f'<TableRegion id="t">{coords(0, 0, 2000, 3000)}{regions("bc")}</TableRegion>'
    assert read(ordered(indexed((0, "a"), (1, "t"), (2, "d"))) + table + regions("da")) == "abcd"


def test_transkribus_table_cells_become_regions():
    box = coords(0, 0, 2000, 3000)
    cell = f'<TableCell id="c" row="0" col="1" leftBorderVisible="true">{box}{Builder().line("Zelle")}'
    xml = page_xml(f'<TableRegion id="t">{box}{cell}<CornerPts>0 1 2 3</CornerPts></TableCell></TableRegion>')
    assert texts(document(xml).page) == ["Zelle"]
    assert findings(annotated(xml, {})) == []


def test_an_outer_region_that_repeats_its_inner_ones_is_not_read_twice():
    assert read(region(regions("ab") + equiv("a\nb"), "outer")) == "ab"


@pytest.mark.parametrize(
    ("attributes", "running"),
    [
        *((f'type="{kind}"', False) for kind in ("marginalia", "catch-word", "header", "footer", "page-number")),
        *((f'type="{kind}"', False) for kind in ("signature-mark", "footnote", "caption")),
        ('custom="readingOrder {index:1;} structure {type:marginalia;}"', False),
        *((f'type="{kind}"', True) for kind in ("drop-capital", "heading", "paragraph")),
    ],
)
def test_text_between_the_halves_of_a_word_is_running_or_not_by_its_type(attributes, running):
    build = Builder()
    xml = page_xml(build.region("Stun-", "a") + build.region("NB", "b", attributes) + build.region("de", "c"))
    assert [token.running for token in document(xml).page.tokens] == [True, running, True]


def test_a_region_inside_a_footnote_is_not_running():
    xml = page_xml(region(regions("a"), "outer", 'type="footnote"'))
    assert not document(xml).page.tokens[0].running


def test_lines_go_by_their_index_and_their_regions_text_follows_a_correction():
    build = Builder()
    numbered = {2: "Tnurm", 0: "der", 1: "alte"}
    lines = "".join(build.line(text).replace("<TextLine ", f'<TextLine index="{n}" ') for n, text in numbered.items())
    xml = page_xml(region(lines + equiv("der\nalte\nTnurm")))
    assert texts(document(xml).page) == ["der", "alte", "Tnurm"]
    assert texts(document(xml.replace('index="1"', "")).page) == ["Tnurm", "der", "alte"]
    assert "der\nalte\nThurm" in annotated(xml, {"Tnurm": "Thurm"}, correct=True).decode()
