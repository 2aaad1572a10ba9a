import shutil

from ocrd import Resolver
from ocrd_validators import WorkspaceValidator

from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from training.practice.sample import SAMPLE, TEXT


def test_the_sample_is_a_valid_workspace(tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "sample")
    report = WorkspaceValidator.validate(Resolver(), str(tmp_path / "sample" / "mets.xml"))
    assert report.errors == []


def test_the_ground_truth_is_the_first_page_of_the_source_text():
    ((page, path),) = page_files(SAMPLE / "mets.xml", "GT").items()
    truth = " ".join(token.text for token in read_page(path, page).page.tokens).replace("- ", "")
    assert len(truth) > 500
    assert " ".join(TEXT.read_text(encoding="utf-8").split()).startswith(truth)
