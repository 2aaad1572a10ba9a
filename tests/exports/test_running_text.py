"""Paragraphs, broken words, and what the printer has put around the text."""

import pytest
from cli_books import listing, read, run, write

from ocrd_profiler import Page, Settings, Token
from ocrd_profiler.exports.furniture import mark_furniture
from ocrd_profiler.exports.hyphens import Hyphenation
from ocrd_profiler.exports.lines import printed_page
from ocrd_profiler.exports.paragraphs import paragraphs
from ocrd_profiler.exports.text import running_text
from ocrd_profiler.language.resources import load_resources


def typeset(text, number):
    """The page is set as the text is laid out, with letters of 10 by 20 pixels."""
    tokens = []
    for row, line in enumerate(text.split("\n")):
        end = 0
        for word in line.split():
            start = line.index(word, end)
            end = start + len(word)
            tokens.append(Token(word, line=row, box=(10 * start, 25 * row, 10 * end, 25 * row + 20)))
    return printed_page(number, Page(str(number), tuple(tokens)), (None,) * len(tokens), {})


def text_of(*texts, language="de"):
    pages = [typeset(text, number) for number, text in enumerate(texts, 1)]
    mark_furniture(pages)
    hyphenation = Hyphenation(" ".join(texts).split(), load_resources(Settings(language=language)).packs)
    return running_text(paragraphs(pages, hyphenation))


PAGES = (
    """\
12          Von dem Thurm.
Am Abend kam der alte Mann nach Hauſe,
und ſeine Frau war ſchon in dem Garten.
    Sie ſprachen lange von den Kindern,
die ſeit dem letzten Winter in der Frem-
               A iij                 de""",
    """\
            Von dcm Thurm.           l3
de lebten und nur ſelten Briefe ſchrie-
ben.
    Dann gingen ſie beyde in die Stube,
denn es war kalt geworden, und es wollte
                                  nicht""",
    """\
14          Von dem Thurm.
nicht aufhören zu regnen. Sie ſaßen noch
eine Weile bey dem Ofen und legten ſich
dann nieder.""",
)


def test_unmarked_heads_numbers_catchwords_and_signatures_are_left_out():
    assert text_of(*PAGES).split("\n\n") == [
        "[scan 1, p. 12] Am Abend kam der alte Mann nach Hauſe, und ſeine Frau war ſchon in dem Garten.",
        "Sie ſprachen lange von den Kindern, die ſeit dem letzten Winter in der Fremde [scan 2, p. 13] lebten und nur "
        "ſelten Briefe ſchrieben.",
        "Dann gingen ſie beyde in die Stube, denn es war kalt geworden, und es wollte [scan 3, p. 14] nicht aufhören "
        "zu regnen. Sie ſaßen noch eine Weile bey dem Ofen und legten ſich dann nieder.\n",
    ]


@pytest.mark.parametrize(
    "firsts, lasts",
    [
        (("        Das 3. Capitel.", "        Das 4. Capitel."), ("so ging es", "nach Hauſe.")),
        (("           3.", "Er kam aber nicht wieder in die Stadt"), ("           1650", "es.")),
    ],
)
def test_headings_and_last_lines_are_no_furniture(firsts, lasts):
    bodies = ("\n".join(page.split("\n")[1:3]) for page in (PAGES[0], PAGES[2]))
    pages = ["\n".join(lines) for lines in zip(firsts, bodies, lasts, strict=True)]
    text = text_of(*pages).replace("[scan 1]", "").replace("[scan 2]", "")
    assert text.split() == " ".join(pages).split()


@pytest.mark.parametrize(
    "language, broken, whole",
    [
        ("de", "der Gar⸗\nten", "der Garten"),
        ("de", "der Gar¬\nten", "der Garten"),
        ("de", "der Gar- |\nten", "der Garten"),
        ("de", "der GAR-\nTEN", "der GARTEN"),
        ("de", "ein Zwiebelthurm-\nwächter", "ein Zwiebelthurmwächter"),
        ("de", "das Ober¬\nAmt", "das Ober-Amt"),
        ("de", "der Ein-\nund Ausgang", "der Ein- und Ausgang"),
        ("de", "von 1650-\n1660", "von 1650-1660"),
        ("de", "Wein-mutter oder Wein-\nmutter", "Wein-mutter oder Wein-mutter"),
        ("de", "er hat es ver\nſprochen", "er hat es verſprochen"),
        ("de", "er war in\ndem Garten", "er war in dem Garten"),
        ("de", "er kam -\nund ging", "er kam - und ging"),
        ("en", "a well-\ndressed gentle-\nman", "a well-dressed gentleman"),
        ("en", "the may-\nor came in-\nto the room", "the mayor came into the room"),
        ("fr", "dit-\nil au jar-\ndin", "dit-il au jardin"),
    ],
)
def test_a_broken_word_is_rejoined_and_a_real_hyphen_stays(language, broken, whole):
    assert text_of(broken, language=language) == f"[scan 1] {whole}\n"


def test_the_text_is_corrected_and_modern_where_that_is_sure():
    text = "Am Abend kam der alte Mann nach Hauſe,\nvnd ſeine Frau war ſchon in dem Gartcn\nbey dem Ofen zu Xaquitz.\n"
    run(
        write("1.txt", text + "\nEs war ſehr kalt, vnd es iſt ſo ge-\nblieben."), "--correct", "--export", "text,modern"
    )
    first = "[scan 1] Am Abend kam der alte Mann nach Hauſe, vnd ſeine Frau war ſchon in dem Garten bey dem Ofen zu"
    assert read("fulltext.txt") == f"{first} Xaquitz.\n\nEs war ſehr kalt, vnd es iſt ſo geblieben.\n"
    modern = read("fulltext.txt").replace("ſ", "s").replace("vnd", "und").replace("bey", "bei")
    assert read("fulltext.modern.txt") == modern


def test_an_export_that_is_no_longer_asked_for_is_removed():
    run(write("1.txt", "Am Abend"), "--export", "text, TEI")
    assert {"fulltext.txt", "fulltext.tei.xml"} < set(listing())
    run("1.txt", "--export", "tei")
    assert "fulltext.txt" not in listing()


@pytest.mark.parametrize(
    "options, cause",
    [(["docx"], "the exports are text, modern"), (["pdf"], "needs the scans"), (["text", "--learn-only"], "exclude")],
)
def test_an_export_that_cant_be_made_is_refused_before_the_work(options, cause):
    (line,) = run(write("1.txt", "Am Abend"), "--export", *options, status=1).splitlines()
    assert cause in line
