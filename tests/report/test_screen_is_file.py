"""Whatever a corrector does, each line of the next run's output is the line on screen, in every format.

The report, the corrections file and the writers are the real ones. A table stands in for the model.
"""

import random
import zipfile
from dataclasses import replace
from html import escape

import pytest
from lxml import etree
from report_books import book_of, candidate, only_in

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.book.interpretation import Interpretation
from ocrd_profiler.book.verdict import Verdict
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.model.decide.feedback import feedback_verdict

pytestmark = pytest.mark.slow

WORDS = ["Korn", "nnd", "Ocfen", "Waſ ſer", "oberfarbe", "Ambſterdam", "ſchoͤn", "1650", "z u m T h a l", "xq"]
MARKS = [",", ".", "/", "-", "?", "(", ")", "—", ". ."]
TYPED = ["was?Nein", "?ein", "#NAME?", "=1+1", "'s", '"Ja"', "a;b", "fu\u0308r", "<b>&", "zumThal", "7", *MARKS]
PROPOSED = {"nnd": "und", "Ocfen": "Oefen", "oberfarbe": "ober farbe", "Waſ ſer": "Waſſer", "xq": ""}
AUTOMATIC = ("Ocfen", "Waſ ſer", "xq")

ACT = """
for (const [place, keys, joins, edits] of arguments[0]) {
  const words = document.querySelectorAll(".sheet span");
  words[Math.floor(place * words.length)].click();
  for (const key of keys) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: key < "a" && key > "9", bubbles: true }));
  }
  const press = (label) => [...document.querySelectorAll("dialog[open] button")].findLast(
    (button) => button.textContent.startsWith(label))?.click();
  for (const label of joins) press(label);
  const field = document.querySelector("dialog[open] .book:is(input, textarea)");
  for (const [where, removed, added] of field ? edits : []) {
    const letters = graphemes(field.value);
    if (removed === " ") letters.splice((letters.indexOf(" ", where * letters.length) + 1 || Infinity) - 1, 1);
    else letters.splice(where * (letters.length + 1), removed, added);
    field.value = letters.join("");
  }
  for (const label of ["Apply", "Remove as noise", "They are right"]) press(label);
}
"""
SCREEN = """
return [...document.querySelectorAll(".sheet p")].map((line) =>
  [...line.querySelectorAll("span:not(.removed)")].map((word) => word.textContent).filter(Boolean).join(" "));
"""


def random_lines(rng):
    """Each line is a list of word elements, as (text, whether a space comes before it). Marks have their own."""
    lines = []
    for _ in range(24):
        line = []
        for _ in range(rng.randint(2, 5)):
            line += [(piece, True) for piece in rng.choice(WORDS).split()]
            if rng.random() < 0.6:
                line += [(mark, rng.random() < 0.7) for mark in rng.choice(MARKS).split()]
        lines.append([(line[0][0], False), *line[1:]])
    return lines


def spelt(line):
    return "".join(" " * spaced + text for text, spaced in line)


def marked_up(lines, line_markup, word_markup, space):
    def word(y, n, text, spaced):
        place = {"x": 100 * n, "y": y, "right": 100 * n + 60, "bottom": y + 30}
        return space * spaced + word_markup.format(id=f"w{y}_{n}", text=escape(text), **place)

    return "".join(
        line_markup.format(
            y=y, bottom=y + 30, text=escape(spelt(line)), words="".join(word(y, n, *one) for n, one in enumerate(line))
        )
        for y, line in zip(range(0, 9000, 50), lines, strict=False)
    )


def as_page(lines):
    text = "<TextEquiv><Unicode>{text}</Unicode></TextEquiv>"
    line = '<TextLine id="l{y}"><Coords points="0,{y} 9000,{y} 9000,{bottom} 0,{bottom}"/>{words}'
    word = '<Word id="{id}"><Coords points="{x},{y} {right},{y} {right},{bottom} {x},{bottom}"/>'
    return (
        '<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">'
        '<Page imageFilename="" imageWidth="9000" imageHeight="9000">'
        '<TextRegion id="r"><Coords points="0,0 9000,0 9000,9000 0,9000"/>'
        f"{marked_up(lines, f'{line}{text}</TextLine>', f'{word}{text}</Word>', '')}</TextRegion></Page></PcGts>"
    )


def as_alto(lines):
    line = '<TextLine ID="l{y}" HPOS="0" VPOS="{y}" WIDTH="9000" HEIGHT="30">{words}</TextLine>'
    word = '<String ID="{id}" CONTENT="{text}" HPOS="{x}" VPOS="{y}" WIDTH="60" HEIGHT="30"/>'
    return (
        '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout><Page ID="p"><PrintSpace><TextBlock ID="b">'
        f"{marked_up(lines, line, word, '<SP/>')}</TextBlock></PrintSpace></Page></Layout></alto>"
    )


def as_hocr(lines):
    line = '<span class="ocr_line" id="l{y}" title="bbox 0 {y} 9000 {bottom}">{words}</span>\n'
    word = '<span class="ocrx_word" id="{id}" title="bbox {x} {y} {right} {bottom}">{text}</span>'
    return (
        '<html xmlns="http://www.w3.org/1999/xhtml"><head><title>a</title></head><body><div class="ocr_page">'
        f"{marked_up(lines, line, word, ' ')}</div></body></html>"
    )


def lines_in(content):
    """Read the lines as another program would, with none of the profiler's readers."""
    root = etree.fromstring(content)
    if root.tag.endswith("html"):
        return [" ".join("".join(line.itertext()).split()) for line in root.iterfind(".//*[@class='ocr_line']")]
    lines = list(root.iter("{*}TextLine"))
    if root.tag.endswith("alto"):
        return [
            "".join(part.get("CONTENT", " ") for part in line.iterchildren("{*}String", "{*}SP", "{*}HYP"))
            for line in lines
        ]
    texts = [line.findtext("{*}TextEquiv/{*}Unicode") or "" for line in lines]
    for line, text in zip(lines, texts, strict=True):
        words = [word.findtext("{*}TextEquiv/{*}Unicode") for word in line.iterchildren("{*}Word")]
        assert not words or "".join(words).replace(" ", "") == text.replace(" ", "")
    return texts


def judged(page, earlier):
    """A later run corrects by itself only what the `earlier` did, since no screen can foresee another change."""
    verdicts = [Verdict(False, 0.01) if has_letter(token.text) else None for token in page.tokens]
    for index, token in enumerate(page.tokens):
        if token.truth:
            verdicts[index] = feedback_verdict(token, Interpretation(None, (), "", (), 1.0), True)
        for wrong, right in PROPOSED.items():
            pieces = page.tokens[index : index + len(wrong.split())]
            read = " ".join(piece.text for piece in pieces)
            if wrong in read and pieces[-1].line == token.line and not any(piece.truth for piece in pieces):
                for piece in range(len(pieces)):
                    offer = candidate(read.replace(wrong, right), piece=piece, pieces=len(pieces))
                    before = earlier and earlier.verdicts[0][index + piece]
                    is_made = before.correction == offer if earlier else wrong in AUTOMATIC
                    verdicts[index + piece] = Verdict(True, 0.9, (offer,), offer if is_made else None)
    return tuple(verdicts)


def profiled(path, corrections=None, earlier=None):
    """Give the profiled book and the output's lines."""
    document = read_document(path, "P1")
    pages = document.pages
    if corrections:
        pages, problems = attach_corrections(pages, read_corrections(corrections))
        assert problems == ()
    book = replace(book_of(pages, {}), verdicts=(judged(pages[0], earlier),))
    return book, lines_in(document.annotated(book.verdicts, 0.5))


def random_action(rng):
    keys = rng.choice(["a", "r", "o", "1", "ja", "aa", "u", "uU", "e", "e", "e", "l", "l", "l"])
    joins = rng.choices(["Join", "Join", "Only"], k=rng.choice([0, 0, 1, 2, 5]))
    kinds = [(" ", ""), (" ", ""), (0, " "), (1, ""), (rng.randint(0, 12), rng.choice(TYPED)), (rng.randint(1, 30), "")]
    return rng.random(), keys, joins, [(rng.random(), *rng.choice(kinds)) for _ in range(rng.randint(0, 4))]


@only_in("chromium")
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("write", [as_page, as_alto, as_hocr])
def test_each_line_of_the_output_and_of_the_ground_truth_is_the_line_on_screen(show, tmp_path, write, seed):
    rng, path = random.Random(f"{write.__name__} {seed}"), tmp_path / "page.xml"
    path.write_text(write(random_lines(rng)), encoding="utf-8")
    book, output = profiled(path)
    report = show(book, "#page/0")
    for is_last in (False, False, True):
        assert report.run(SCREEN) == report.run("return arguments[0].map(legible)", output)
        report.run(ACT, [*(random_action(rng) for _ in range(30)), *[(0, "d", [], [])] * is_last])
        screen = report.run(SCREEN)
        book, changed = profiled(path, report.export(), book)
        assert changed != output
        output = changed
        assert screen == report.run("return arguments[0].map(legible)", output)
        if seed % 2:  # the next round is in another browser
            report.run("localStorage.clear()")
        report = show(book, "#page/0")
        assert report.texts("#file-edited:not([hidden])") == []
    assert report.run(SCREEN) == screen
    report.go("#decisions")
    assert lines_in(zipfile.ZipFile(report.export("#export-truth")).read("GT-DONE/P1.xml")) == [*filter(None, output)]


@only_in("chromium")
@pytest.mark.parametrize("write", [as_page, as_alto, as_hocr])
def test_a_loose_hyphen_can_be_joined_and_a_space_before_a_comma_removed(show, tmp_path, write):
    lines = ["alles Korn - vnd", "zu Ambſterdam ,", "nnd ,"]
    path = tmp_path / "page.xml"
    path.write_text(write([[(word, n > 0) for n, word in enumerate(line.split())] for line in lines]), encoding="utf-8")
    report = show(profiled(path)[0], "#page/0/1")
    assert report.run(SCREEN) == lines
    report.press("e")
    report.click("dialog button", "Join")
    report.press("\n")
    report.go("#page/0/4")
    report.press("l")
    report.enter("zu Ambſterdam,")
    report.press("a")
    assert profiled(path, report.export())[1] == report.run(SCREEN) == ["alles Korn- vnd", "zu Ambſterdam,", "und ,"]
