import pytest

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import PAGE_MIMETYPE, MetsFile, group_files, page_files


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
    assert group_files(mets, "OCR")[-1] == MetsFile("all", None, "application/json", mets.parent / "OCR/profile.json")


@pytest.mark.parametrize(("group", "cause"), [("GT", "no file group GT; it has OCR, IMG"), ("IMG", "no local PAGE")])
def test_a_missing_group_or_one_of_images_is_an_error(mets, group, cause):
    with pytest.raises(ProfilerError, match=cause):
        page_files(mets, group)
