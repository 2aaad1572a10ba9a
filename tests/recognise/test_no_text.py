"""A word is taken for specks or an ornament only if its own box holds such ink, and no letter."""

from dataclasses import replace

import numpy as np
import pytest

from ocrd_profiler import Page, Token
from ocrd_profiler.book.frames import LineFrames
from ocrd_profiler.kernel.native import FrameCosts
from ocrd_profiler.model.proposals import Assessment
from ocrd_profiler.model.reread.differences import differences, segments
from ocrd_profiler.model.reread.lines import scanned_lines
from ocrd_profiler.model.reread.scripts import in_one_script
from ocrd_profiler.model.witnesses.legibility import PageLegibility
from ocrd_profiler.model.witnesses.readings import decode, text_of

INK, BLANK, WIDTH = "▒", "_", 20


def frames_of(picture, is_upright=False):
    """Each character of the picture has two frames, and `WIDTH` pixels. Gives the frames and their alphabet."""
    alphabet = "\0" + "".join(sorted(set(picture + " ") - {INK, BLANK}))
    logits, no_text = (
        np.full((2 * len(picture), len(alphabet)), -20, np.float32),
        np.zeros(2 * len(picture), np.float32),
    )
    logits[:, 0] = 0
    for place, sign in enumerate(picture):
        if sign == INK:
            no_text[2 * place : 2 * place + 2] = 0.9
        elif sign != BLANK:
            logits[2 * place, alphabet.index(sign)] = 20
    return LineFrames(FrameCosts(logits), lambda a, b: box(a / 2, b / 2, is_upright), no_text=no_text), alphabet


def box(first, last, is_upright):
    start, end = round(first * WIDTH), round(last * WIDTH)
    return (0, 900 - end, 30, 900 - start) if is_upright else (start, 0, end, 30)


def removals(ocr, picture, is_upright=False, cut_ends=(False, False), last_height=30):
    """List the words that rereading would weigh removing, with the probability that their ink is no text."""
    tokens = [Token(word, box=box(ocr.index(word), ocr.index(word) + len(word), is_upright)) for word in ocr.split()]
    if not is_upright:
        tokens[-1] = replace(tokens[-1], box=(*tokens[-1].box[:3], last_height))
    frames, alphabet = frames_of(picture, is_upright)
    frames = frames._replace(cut_ends=cut_ends)
    assessments = [Assessment(0.5)] * len(tokens)
    lines = scanned_lines(Page("p", tuple(tokens)), assessments, PageLegibility(), {0: frames}, alphabet, "")
    found = (one for line in lines for segment in segments(line, "") for one in differences(segment, ""))
    return {one.old: round(one.segment.line.no_text[one.segment.words.start], 1) for one in found if not one.new}


@pytest.mark.parametrize("is_upright", [False, True])
def test_a_word_in_the_books_edge_is_no_text(is_upright):
    assert removals("der alte Thurm  wiil", "der alte Thurm  ▒▒▒▒", is_upright) == {"wiil": 0.9}


def test_a_rule_is_no_text_although_it_runs_on_beyond_the_outline():
    assert removals("EE mm", "▒▒▒▒▒", cut_ends=(True, True)) == {"EE mm": 0.9}
    assert removals("der alte Thurm am", "der alte Thurm __", cut_ends=(False, True)) == {}


@pytest.mark.parametrize(("height", "weighed"), [(4, {"wiil": 0}), (15, {})])
def test_a_blank_speaks_against_a_word_only_if_its_box_is_too_low_for_a_letter(height, weighed):
    assert removals("der alte Thurm  wiil", "der alte Thurm  ____", last_height=height) == weighed


def test_a_row_of_ornaments_is_no_text_as_a_whole():
    assert removals("eSSe 3ED", "▒▒▒▒▒▒▒▒") == {"eSSe 3ED": 0.9}


@pytest.mark.parametrize("picture", ["der alte Thurm  ____", "▒ r alte Thurm  ____", "_" * 20])
def test_a_word_that_the_scan_does_not_show_stays(picture):
    assert "dort" not in " ".join(removals("der alte Thurm  dort", picture))


@pytest.mark.parametrize(
    ("read", "ocr", "expected"),
    [
        ("λoγος Tοd", "Aoyos Tod", "λογος Tod"),
        ("AΘ. οὐ", "ΑΘ. οὐ", "ΑΘ. οὐ"),
        ("ΑI. τί", "ΑΙ. τί", "ΑΙ. τί"),
        ("ΑN οLD", "AN OLD", "AN oLD"),
    ],
)
def test_a_word_is_read_in_one_script(read, ocr, expected):
    frames, alphabet = frames_of(read)
    assert text_of(in_one_script(decode(frames.costs, alphabet), ocr)) == expected
