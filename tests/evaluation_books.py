"""Small pages and workspaces for the tests of ground truth and evaluation."""

import random
from xml.sax.saxutils import escape

from ocrd_profiler.book.interpretation import Interpretation
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.formats.mets import PAGE_MIMETYPE
from ocrd_profiler.formats.page.document import read_page

_COORDS = '<Coords points="0,0 900,0 900,40 0,40"/>'


def page(*lines, page_id="P1"):
    return Page(page_id, tuple(Token(word, line=n) for n, line in enumerate(lines) for word in line.split()))


def invented_lines(count, seed=0):
    """Lines of made-up words, frequent and rare ones as in a language."""
    rng = random.Random(seed)
    syllables = [a + b + c for a in "bdfghklmnrstw" for b in "aeiou" for c in ("", "n", "r", "ch")]
    words = ["".join(rng.choices(syllables, k=rng.randint(1, 3))) for _ in range(3000)]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    text = rng.choices(words, weights, k=8 * count)
    return [" ".join(text[start : start + 8]) for start in range(0, len(text), 8)]


def write_workspace(folder, **groups):
    """Each group is a list of page texts, None for a page it lacks. Returns the METS file."""
    for group, texts in groups.items():
        (folder / group).mkdir(parents=True)
        for number, text in enumerate(texts, 1):
            if text is not None:
                (folder / group / f"P{number}.xml").write_text(_page_xml(text), encoding="utf-8")
    return write_mets(folder)


def write_run(folder, group, suspects, source="profile", pages="*", correct=False):
    """Annotate the group OCR. `suspects` has the candidates of each word to flag. `correct` applies the first."""
    (folder / group).mkdir(exist_ok=True)
    for path in (folder / "OCR").glob(f"{pages}.xml"):
        document = read_page(path, path.stem)
        document.annotate(tuple(_verdict(token.text, suspects, source, correct) for token in document.page.tokens))
        (folder / group / path.name).write_bytes(document.to_bytes())
    return write_mets(folder)


def write_mets(folder):
    """List each subfolder as a group. A PAGE file's stem is its page's ID."""
    groups, pointers = "", {}
    for group in sorted(path for path in folder.iterdir() if path.is_dir()):
        groups += f'<fileGrp USE="{group.name}">'
        for path in sorted(group.iterdir()):
            file_id = f"{group.name}_{path.stem}"
            mimetype = PAGE_MIMETYPE if path.suffix == ".xml" else "application/json"
            groups += f'<file ID="{file_id}" MIMETYPE="{mimetype}"><FLocat x:href="{group.name}/{path.name}"/></file>'
            if path.suffix == ".xml":
                pointers[path.stem] = pointers.get(path.stem, "") + f'<fptr FILEID="{file_id}"/>'
        groups += "</fileGrp>"
    pages = "".join(f'<div TYPE="page" ID="{name}">{files}</div>' for name, files in sorted(pointers.items()))
    (folder / "mets.xml").write_text(
        '<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">'
        f'<fileSec>{groups}</fileSec><structMap TYPE="PHYSICAL"><div>{pages}</div></structMap></mets>'
    )
    return folder / "mets.xml"


def _verdict(word, suspects, source, correct):
    if not any(map(str.isalpha, word)):
        return None
    offers = [Candidate(text, 0.4, Interpretation(None, (), text, (), 0.4), source) for text in suspects.get(word, ())]
    return Verdict(
        word in suspects, 0.9 if word in suspects else 0.1, tuple(offers), offers[0] if correct and offers else None
    )


def _page_xml(text):
    lines = "".join(
        f'<TextLine id="l{n}">{_COORDS}<TextEquiv><Unicode>{escape(line)}</Unicode></TextEquiv></TextLine>'
        for n, line in enumerate(text.splitlines())
    )
    return (
        '<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">'
        '<Page imageFilename="scan.png" imageWidth="900" imageHeight="900">'
        f'<TextRegion id="r">{_COORDS}{lines}</TextRegion></Page></PcGts>'
    )
