"""What page-to-alto and dinglehopper see in the output. docs/output.md tells users the same."""

import pytest
from click.testing import CliRunner
from lxml import etree
from page_samples import annotated, simple_page, texts

from ocrd_profiler.formats.files import read_document

OCR, CORRECTED = "Der Tnurm, Er ſtes oberfarbe", "Der Thurm, Erſtes ober farbe"
FIX = {"Tnurm,": "Thurm,", "Er ſtes": "Erſtes", "oberfarbe": "ober farbe"}


@pytest.fixture
def written(tmp_path):
    def write(text_levels="rlw", correct=False):
        # The candidates' confidence of 0.9 is above the OCR's 0.8.
        (tmp_path / "page.xml").write_bytes(annotated(simple_page(OCR, text_levels), FIX, correct))
        return str(tmp_path / "page.xml")

    return write


@pytest.mark.parametrize("text_levels", ["rlw", "rl"])
@pytest.mark.parametrize(("correct", "expected"), [(False, OCR), (True, CORRECTED)])
def test_the_page_to_alto_command_takes_the_first_reading(written, tmp_path, text_levels, correct, expected):
    cli = pytest.importorskip("ocrd_page_to_alto.cli", reason="ocrd-page-to-alto is not installed")
    arguments = ["--no-check-border", "-O", str(tmp_path / "alto.xml"), written(text_levels, correct)]
    assert CliRunner().invoke(cli.main, arguments, catch_exceptions=False).exit_code == 0
    assert texts(read_document(tmp_path / "alto.xml", "p").pages[0]) == expected.split()


@pytest.mark.parametrize(
    ("options", "expected"), [({}, "Der Thurm, Erſtes Erſtes ober farbe"), ({"textequiv_index": 1}, OCR)]
)
def test_the_page_to_alto_api_takes_a_candidate_unless_it_is_told_the_index(written, options, expected):
    convert = pytest.importorskip("ocrd_page_to_alto.convert", reason="ocrd-page-to-alto is not installed")
    converter = convert.OcrdPageAltoConverter(page_filename=written(), check_border=False, **options)
    strings = etree.fromstring(str(converter.convert()).encode()).iter("{*}String")
    assert " ".join(string.get("CONTENT") for string in strings) == expected


@pytest.mark.parametrize("level", ["region", "line"])
@pytest.mark.parametrize(("correct", "expected"), [(False, OCR), (True, CORRECTED)])
def test_dinglehopper_takes_the_first_reading(written, level, correct, expected):
    ocr_files = pytest.importorskip("dinglehopper.ocr_files", reason="dinglehopper is not installed")
    assert ocr_files.extract(written(correct=correct), textequiv_level=level).text == expected
