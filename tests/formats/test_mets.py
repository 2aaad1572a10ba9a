import os

import pytest

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import PAGE_MIMETYPE, group_files, page_files, read_mets


def entry(name, mimetype, *locations):
    links = "".join(f'<FLocat xlink:href="{location}"/>' for location in locations)
    return f'<file ID="{name}" MIMETYPE="{mimetype}">{links}</file>'


@pytest.fixture
def mets(tmp_path):
    (tmp_path / "mets.xml").write_text(
        '<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"><fileSec>'
        f'<fileGrp USE="OCR">{entry("all", "application/json", "OCR/profile.json")}'
        f"{entry('b', PAGE_MIMETYPE, 'https://example.org/b.xml', 'OCR/b.xml')}{entry('a', PAGE_MIMETYPE, 'OCR/a.xml')}"
        f'</fileGrp><fileGrp USE="IMG">{entry("i", "image/png", "IMG/a.png")}</fileGrp></fileSec>'
        '<structMap TYPE="PHYSICAL"><div><div TYPE="page" ID="P1"><fptr FILEID="a"/><fptr FILEID="i"/></div>'
        '<div TYPE="page" ID="P2"><fptr FILEID="b"/></div></div></structMap></mets>'
    )
    return tmp_path / "mets.xml"


def test_page_files_come_in_the_order_of_the_book_with_their_local_paths(mets):
    assert list(page_files(mets, "OCR").items()) == [
        ("P1", mets.parent / "OCR/a.xml"),
        ("P2", mets.parent / "OCR/b.xml"),
    ]


def test_a_file_about_the_whole_book_comes_last_and_has_no_page(mets):
    last = group_files(mets, "OCR")[-1]
    assert (last.id, last.page_id, last.path) == ("all", None, mets.parent / "OCR/profile.json")


@pytest.mark.parametrize(("group", "cause"), [("GT", "no file group GT; it has OCR, IMG"), ("IMG", "no local PAGE")])
def test_a_missing_group_or_one_of_images_is_an_error(mets, group, cause):
    with pytest.raises(ProfilerError, match=cause):
        page_files(mets, group)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_files_listed_as_mere_xml_count_if_they_hold_page(mets, encoding):
    mets.write_text(mets.read_text().replace(PAGE_MIMETYPE, "text/xml"))
    (mets.parent / "OCR").mkdir()
    (mets.parent / "OCR/a.xml").write_text("<alto/>", encoding)
    (mets.parent / "OCR/b.xml").write_text("<pc:PcGts/>", encoding)
    assert list(page_files(mets, "OCR")) == ["P2"]


def book_hints(path):
    mets = read_mets(path)
    return mets.year, mets.languages


def describe(mets, *records):
    sections = "".join(
        f'<dmdSec><mdWrap><xmlData><mods xmlns="http://www.loc.gov/mods/v3">{record}</mods></xmlData></mdWrap></dmdSec>'
        for record in records
    )
    mets.write_text(mets.read_text().replace("<fileSec>", f"{sections}<fileSec>"), "utf-8")
    return mets


def issued(date, more="", attributes=""):
    return f"<originInfo {attributes}><dateIssued>{date}</dateIssued>{more}</originInfo>"


def language(term, attributes=""):
    return f"<language {attributes}><languageTerm>{term}</languageTerm></language>"


@pytest.mark.parametrize(
    ("year", "dates"),
    [
        (1650, ["1650", "[ca. 1650]", "1650-1652", "1650/52", "1650-03-01", "16500301", "1.3.1650", "c1650?"]),
        (1650, ["5410 [1650]", "Anno M. DC. L.", "[16--]", "16XX", "<!-- 1700 -->1650"]),
        (1655, ["[165-?]", "165u"]),
        (1649, ["MDCXLIX"]),
        (None, ["", "[s.a.]", "o.J.", "9999", "0000", "123456", "Mai", "16. März"]),
    ],
)
def test_the_year_is_read_as_catalogues_write_it(mets, year, dates):
    bare = mets.read_text()
    for date in dates:
        mets.write_text(bare)
        assert book_hints(describe(mets, issued(date))) == (year, ()), date


@pytest.mark.parametrize(
    ("record", "year"),
    [
        (issued(2011) + issued(1650), 1650),
        (issued(2011, attributes='eventType="digitization"') + issued("[s.a.]"), None),
        (issued(2011, "<edition>[Electronic ed.]</edition>"), None),
        (issued(1650, "<dateCaptured>2011</dateCaptured>"), 1650),
        (issued(2011) + f'<relatedItem type="original">{issued(1650)}</relatedItem>', 1650),
        (f'<relatedItem type="host">{issued(1600)}</relatedItem>' + issued(1650), 1650),
        (issued("1649 [i.e. 1650]", '<dateIssued keyDate="yes">1650</dateIssued>'), 1650),
    ],
)
def test_the_year_is_the_prints_and_not_that_of_its_scans_or_series(mets, record, year):
    assert book_hints(describe(mets, record))[0] == year


def test_the_languages_are_those_of_the_books_own_text(mets):
    catalogue = "<recordInfo><languageOfCataloging><languageTerm>eng</languageTerm></languageOfCataloging></recordInfo>"
    terms = language("ger; lat") + language(" Middle\nFrench ") + language("ger") + language("")
    book = issued(1650) + catalogue + language("ita", 'objectPart="translation"') + terms
    assert book_hints(describe(mets, language("grc"), book)) == (1650, ("ger", "lat", "Middle French"))


def test_hints_come_from_a_mets_in_an_undeclared_encoding(mets):
    describe(mets, issued("März 1650") + language("Français"))
    mets.write_bytes(mets.read_text("utf-8").encode("cp1252"))
    assert book_hints(mets) == (1650, ("Français",))


def test_a_mets_without_a_record_gives_no_hints(mets):
    assert book_hints(mets) == (None, ())


def test_hints_come_from_a_folder_whose_name_is_not_utf_8(mets):
    folder = mets.parent / os.fsdecode(b"B\xfccher")
    folder.mkdir()
    assert book_hints(describe(mets, issued(1650)).rename(folder / mets.name)) == (1650, ())
