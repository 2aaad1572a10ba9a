from contextlib import nullcontext

import pytest
from api_calls import watch
from processor_runs import mets_server, run

RECORD = """<mods:originInfo><mods:dateIssued>[ca. 1650]</mods:dateIssued></mods:originInfo>
<mods:language><mods:languageTerm>ger</mods:languageTerm><mods:languageTerm>lat</mods:languageTerm></mods:language>"""


@pytest.mark.parametrize("is_served", [False, True])
def test_every_page_carries_the_books_year_and_after_its_own_languages_the_books(workspace, monkeypatch, is_served):
    calls, first = watch(monkeypatch), workspace / "OCR/0001.xml"
    first.write_text(first.read_text("utf-8").replace("<Page ", '<Page primaryLanguage="Latin" '), "utf-8")
    mets = workspace / "mets.xml"
    mets.write_text(mets.read_text().replace("</mods:mods>", f"{RECORD}</mods:mods>"))
    with mets_server(workspace, workspace.parent / "sock") if is_served else nullcontext() as server:
        run(workspace, "OCR,GT", server=server, learn_only=True)
    seen = [(page.year, page.languages) for page in calls.pages]
    assert seen == [(1650, ("Latin", "ger", "lat")), *[(1650, ("ger", "lat"))] * 3]
