from contextlib import nullcontext
from dataclasses import replace

import pytest
from processor_runs import mets_server, run

from ocrd_profiler.pipeline import Job
from ocrd_profiler.processor.book import BookReader

RECORD = """<mods:originInfo><mods:dateIssued>[ca. 1650]</mods:dateIssued></mods:originInfo>
<mods:language><mods:languageTerm>ger</mods:languageTerm><mods:languageTerm>lat</mods:languageTerm></mods:language>"""


@pytest.mark.parametrize("is_served", [False, True])
def test_every_page_carries_the_books_year_and_after_its_own_languages_the_books(workspace, monkeypatch, is_served):
    def tagged(reader, file):
        return replace(read_ocr(reader, file), languages=("lat",) if file.pageId == "PHYS_0001" else ())

    def watched(job, pages, *arguments, **options):
        seen.extend((page.year, page.languages) for page in pages)
        return run_job(job, pages, *arguments, **options)

    seen, read_ocr, run_job = [], BookReader._read_ocr, Job.run
    monkeypatch.setattr(BookReader, "_read_ocr", tagged)
    monkeypatch.setattr(Job, "run", watched)
    mets = workspace / "mets.xml"
    mets.write_text(mets.read_text().replace("</mods:mods>", f"{RECORD}</mods:mods>"))
    with mets_server(workspace, workspace.parent / "sock") if is_served else nullcontext() as server:
        run(workspace, "OCR,GT", server=server, learn_only=True)
    assert seen == [(1650, ("lat", "ger")), *[(1650, ("ger", "lat"))] * 3]
