"""The parameter `export` in a workspace."""

import pypdfium2 as pdfium
from processor_runs import listed, run


def exports(workspace):
    files = listed(workspace, ID="//FULLDOWNLOAD.*")
    return {file.ID: (file.mimetype, file.local_filename) for file in files if "fulltext" in file.local_filename}


def test_the_mets_lists_each_export_until_a_run_does_without_it(scanned, monkeypatch):
    run(scanned, export="text,tei,pdf", read_scans=False, rounds=0)
    assert exports(scanned) == {
        "FULLDOWNLOAD_TXT_OUT_text": ("text/plain", "OUT/fulltext.txt"),
        "FULLDOWNLOAD_TEI_OUT_tei": ("application/tei+xml", "OUT/fulltext.tei.xml"),
        "FULLDOWNLOAD_PDF_OUT_pdf": ("application/pdf", "OUT/fulltext.pdf"),
    }
    assert "Bericht" in (scanned / "OUT/fulltext.txt").read_text("utf-8")
    assert 'facs="../IMG/0004.png"' in (scanned / "OUT/fulltext.tei.xml").read_text("utf-8")
    assert len(pdfium.PdfDocument(scanned / "OUT/fulltext.pdf")) == 4
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(scanned, export="tei", read_scans=False, rounds=0)
    assert list(exports(scanned)) == ["FULLDOWNLOAD_TEI_OUT_tei"] and not (scanned / "OUT/fulltext.pdf").exists()
