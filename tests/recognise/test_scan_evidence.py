"""The scan is evidence only of what the reader can write and can see. Each page is typeset from right text."""

import random
from dataclasses import replace

import pytest
from model_books import Judged, corrected, own_text
from PIL import Image, ImageDraw, ImageFont

from ocrd_profiler import Page, Settings, Token, apply_profile, dump_profile, profile_book
from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.tokens import Segment, Segments, union
from training import damage
from training.practice.typefaces import LIBERATION

SIZE, LEADING, LEFT, WIDTH = 40, 58, 40, 1500
CORRECT = Settings(correct=True, threads=1)


def lines_of(name, count):
    words = own_text(name).split()
    return [" ".join(words[start : start + 8]) for start in range(0, 8 * count, 8)]


ENGLISH, GERMAN = lines_of("en-1880", 12), lines_of("de-1880", 10)


@pytest.fixture
def printed(tmp_path):
    """Set lines in type. A tab goes on to the next column."""

    def page_of(lines, name="scan"):
        font = ImageFont.truetype(LIBERATION.path(), SIZE)
        scan = Image.new("L", (WIDTH, LEADING * (len(lines) + 2)), 255)
        draw, tokens = ImageDraw.Draw(scan), []
        for row, line in enumerate(lines):
            for column, cell in enumerate(line.split("\t")):
                x = LEFT + (300 + 200 * column) * bool(column)
                for word in cell.split():
                    draw.text((x, baseline(row)), word, 0, font, "ls")
                    tokens.append(
                        Token(
                            word, line=row, box=tuple(map(round, draw.textbbox((x, baseline(row)), word, font, "ls")))
                        )
                    )
                    x += font.getlength(f"{word} ")
        scan.save(tmp_path / f"{name}.png")
        return Page("p1", tuple(tokens), size=scan.size, image=str(tmp_path / f"{name}.png"))

    return page_of


def baseline(row):
    return LEADING * (row + 1.5)


def words(page):
    return [token.text for token in page.tokens if token.text]


def output(page):
    return corrected(Judged(profile_book([page], CORRECT)))


def with_texts(page, texts):
    return replace(page, tokens=tuple(replace(t, text=texts.get(t.text, t.text)) for t in page.tokens))


def with_outlines(page, outline, baselines=False):
    """Give each line the box that `outline` makes of its row and its right end, and leave the words without theirs."""
    ends = {token.line: token.box[2] for token in page.tokens}
    segments = []
    for row, end in ends.items():
        left, top, right, bottom = map(round, outline(row, end))
        points, y = f"{left},{top} {right},{top} {right},{bottom} {left},{bottom}", round(baseline(row))
        segments.append((Segment(points, None, baseline=f"{left},{y} {right},{y}" * baselines),))
    tokens = tuple(replace(token, box=(LEFT, 0, ends[token.line], 1), estimated=True) for token in page.tokens)
    return replace(page, tokens=tokens, layout=Segments("p.xml", "", tuple(segments)))


def drawn_on(page, paint):
    with Image.open(page.image) as scan:
        scan.load()
    paint(ImageDraw.Draw(scan))
    scan.save(page.image)
    return page


@pytest.mark.parametrize(
    "line",
    [
        "The price rose from 42½ to 61¾, or by 45% in all.",
        "It cost £12 in London and $58 in Boston, at 20° of frost.",
        "So say the others.² But he,³ as we know,⁴ denies it.",
        "From Łódź they went to Plzeň with Dvořák and Bjørnson.",
    ],
    ids=["fractions", "signs", "footnote marks", "foreign letters"],
)
def test_what_the_reader_cannot_write_stays_while_errors_beside_it_are_mended(line, printed):
    page = printed([*ENGLISH, line])
    assert output(with_texts(page, {"the": "tbe"})) == words(page)


def test_a_tables_rule_is_no_digit(printed):
    page = printed([*ENGLISH, "Wheat\t12\t340", "Barley\t8\t95", "Oats\t114\t5", "Rye\t71\t208"])
    drawn_on(page, lambda draw: [draw.line((x, baseline(11.3), x, baseline(15.5)), 0, 3) for x in (530, 730, 820)])
    assert output(page) == words(page)


def test_dots_above_a_tight_outline_are_seen(printed):
    page = printed([*GERMAN, "Die Mütter und Töchter wären müde, wenn er könnte."])
    tight = with_outlines(page, lambda row, end: (LEFT - 3, baseline(row) - 20, end + 3, baseline(row) + 9))
    assert output(tight) == words(page)


def test_an_outline_that_ends_above_its_baseline_still_shows_the_line(printed):
    page = printed(ENGLISH)
    high = with_outlines(page, lambda row, end: (LEFT - 3, baseline(row) - 45, end + 3, baseline(row) - 10), True)
    book = profile_book([with_texts(high, {"the": "she"})], CORRECT)
    assert not book.profile.problems and corrected(Judged(book)) == words(page)


def test_a_baseline_below_the_outline_and_the_words_boxes_is_passed_over(printed):
    page = printed(ENGLISH)
    layout = with_outlines(page, lambda row, end: (LEFT - 3, baseline(row) - 32, end + 3, baseline(row) + 10)).layout
    next_rows = (f"{LEFT},{baseline(row + 1)} {LEFT + 600},{baseline(row + 1)}" for row in range(len(layout.lines)))
    lines = tuple((line._replace(baseline=below),) for (line,), below in zip(layout.lines, next_rows, strict=True))
    misplaced = replace(page, layout=layout._replace(lines=lines))
    book = profile_book([with_texts(misplaced, {"the": "she"})], CORRECT)
    assert not book.profile.problems and corrected(Judged(book)) == words(page)


def test_a_hyphen_that_the_box_cuts_off_stays(printed):
    page = printed([*GERMAN, "Die Zeitung geht an alle Subscriben-", "ten und an die hiesigen Buchhand-", "lungen."])
    short = (replace(t, box=(*t.box[:2], t.box[2] - 18, t.box[3])) if t.text.endswith("-") else t for t in page.tokens)
    assert output(replace(page, tokens=tuple(short))) == words(page)


def test_words_under_a_label_stay(printed):
    def label(draw):
        draw.rectangle((250, baseline(3.3), 620, baseline(5.3)), 255)
        for row, text in ((4, "Public Reading Room"), (5, "Case 77 Number 310")):
            draw.text((260, baseline(row)), text, 0, ImageFont.truetype(LIBERATION.path(), SIZE), "ls")

    page = drawn_on(printed(ENGLISH), label)
    assert output(page) == words(page)


@pytest.mark.parametrize("kind", damage.DAMAGES)
def test_a_damaged_scan_changes_no_right_text(kind, printed, tmp_path):
    page = printed(ENGLISH)
    assert output(damage.with_damaged_scan(page, kind, tmp_path, random.Random(1))) == words(page)


def test_a_scan_too_small_to_read_is_named(printed):
    page = printed(ENGLISH)
    with Image.open(page.image) as scan:
        scan.reduce(7).save(page.image)
    book = profile_book([page], CORRECT)
    assert [problem.where for problem in book.profile.problems if "scan" in problem.cause] == ["p1"]
    assert corrected(Judged(book)) == words(page)


def test_print_that_a_marginal_note_holds_is_not_restored(printed):
    page = printed([ENGLISH[0], f"{ENGLISH[1]}\t\t\t\tthe place", *ENGLISH[2:]])
    note = [token for token in page.tokens if token.box[0] > 1100]
    body = replace(page, tokens=tuple(token for token in page.tokens if token not in note))
    wide = with_outlines(body, lambda row, end: (LEFT - 3, baseline(row) - 34, WIDTH - 9, baseline(row) + 12))
    assert output(wide) != words(body)
    with_note = replace(wide, tokens=(*wide.tokens, *(replace(token, line=99, running=False) for token in note)))
    assert output(with_note) == words(with_note)


def test_a_running_head_does_not_vouch_for_another_pages_scan(printed):
    head = "THE HISTORY OF THE TOWN"
    own, other = printed([head, *(line[:22] for line in ENGLISH[:6])], "own"), printed([head, *ENGLISH[6:]], "other")
    outlined = with_outlines(own, lambda row, end: (LEFT - 3, baseline(row) - 34, end + 3, baseline(row) + 12))
    page = replace(outlined, tokens=(*own.tokens[:5], *(Token("", line=row) for row in range(1, 7))))
    assert len(output(page)) > 20
    assert output(replace(page, image=other.image)) == head.split()


@pytest.mark.parametrize("mask", ["[redacted]", "XXXXXX", "█████", "***", "[name withheld]"])
def test_the_text_behind_a_mask_is_in_no_verdict_and_not_in_the_profile(mask, printed):
    shown = printed([*ENGLISH, "It was signed by Pemberton on the next day."])
    tokens = [
        replace(token, text=text)
        for token in shown.tokens
        for text in (mask.split() if token.text == "Pemberton" else [token.text])
    ]
    masked = replace(shown, tokens=tuple(tokens))
    book = profile_book([masked], replace(CORRECT, alternatives="search"), witnesses={"second": [shown]})
    assert corrected(Judged(book)) == words(masked)
    assert "Pemberton" not in repr(book.verdicts) + dump_profile(book.profile)


def test_lines_that_all_cover_the_whole_scan_are_refused(printed):
    page = printed(ENGLISH)
    faulty = replace(page, tokens=tuple(Token("and", line=n, box=(n % 9, n % 7, WIDTH, 800)) for n in range(200)))
    (problem,) = profile_book([faulty], CORRECT).profile.problems
    assert "boxes are wrong" in problem.cause


def test_a_page_with_ground_truth_comes_out_equal_to_it(printed):
    truth = printed([*ENGLISH[:4], "About 340 of them, he said, were there.", *ENGLISH[4:]])
    misread = with_texts(truth, {"them,": "‘them", "there.": "thcre,", "the": "the-"})
    kept = [token for token in misread.tokens if token.text != "340" and token.line != 6]
    kept.insert(next(n for n, token in enumerate(kept) if token.line == 7), Token("", line=6))
    kept.insert(3, Token("4", line=0))
    assert output(attach_ground_truth(replace(truth, tokens=tuple(kept)), truth)) == words(truth)


def test_a_garbled_heading_is_reread_though_one_like_it_stands_further_up(printed):
    page = printed(["The first riddle", *ENGLISH[:8], "The third riddle", *ENGLISH[8:]])
    lost = [token for token in page.tokens if token.line == 9]
    garble = Token("Wm#kq", line=9, box=union([token.box for token in lost]))
    tokens = [garble if token is lost[0] else token for token in page.tokens if token not in lost[1:]]
    assert " ".join(output(replace(page, tokens=tuple(tokens)))) == " ".join(words(page))


def test_ocr_so_poor_that_it_looks_foreign_is_still_judged_by_the_pack_that_the_scan_shows(printed):
    page, shifted = printed(lines_of("en-1880", 24)), str.maketrans("hreas", "kiuoz")
    garbled = tuple(replace(t, text=t.text.translate(shifted)) if 9 <= t.line < 15 else t for t in page.tokens)
    by_text = profile_book([replace(page, tokens=garbled)], replace(CORRECT, read_scans=False))
    assert by_text.profile.unjudged_words > 20
    with_scan = profile_book([replace(page, tokens=garbled)], CORRECT)
    assert with_scan.profile.words_without_pack == with_scan.profile.unjudged_words == 0


def test_a_page_without_a_scan_between_two_with_one_is_judged_as_by_the_text_alone(printed):
    page = with_texts(printed(ENGLISH), {"that": "tbat", "never": "uevor"})
    pages = [page, replace(page, id="p2", image=""), replace(page, id="p3")]
    book = profile_book(pages, CORRECT)
    by_text = apply_profile(pages, book.profile, replace(CORRECT, read_scans=False))
    assert [one == other for one, other in zip(book.verdicts, by_text.verdicts, strict=True)] == [False, True, False]
