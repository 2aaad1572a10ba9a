"""A candidate says which witnesses support it."""

import pytest
from format_samples import FORMATS, opened
from page_samples import WHY, findings

from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.formats.page.document import read_profiled


def annotated(kind, witnesses):
    verdict = Verdict(True, 0.9, (Candidate("Thurm", 0.9, WHY, witnesses=witnesses), Candidate("Sturm", 0.1, WHY)))
    return opened(FORMATS[kind]([["Tnurm"]])).annotated([(verdict,)], 0.5)


@pytest.mark.parametrize("kind", ["PAGE", "ALTO", "hOCR"])
def test_only_a_candidate_with_witnesses_lists_them(kind):
    output = annotated(kind, ("OCR2", "scan"))
    assert b" witnesses:OCR2,scan;" in output and output.count(b"witnesses") == 1


def test_any_name_is_read_back(tmp_path):
    names = ("OCR-D-OCR", "a,b; {c}: \\u0041", "not UTF-8 \udcff\x01\n", "scan")
    (tmp_path / "p.xml").write_bytes(output := annotated("PAGE", names))
    _, (verdict,) = read_profiled(tmp_path / "p.xml", "p")
    assert [candidate.witnesses for candidate in verdict.candidates] == [names, ()]
    assert findings(output) == []
