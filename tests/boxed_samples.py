"""Small files in every format whose words have boxes and true spaces, and candidates such as the scan gives."""

import re
from dataclasses import replace

from format_samples import (
    alto,
    alto_findings,
    block,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    string,
    text_line,
)
from page_samples import WHY, Builder, equiv, findings, page_xml, region

from ocrd_profiler.book.verdict import Candidate, Verdict


def boxes_of(words, row):
    """Each letter and space is 20 wide. A word of underscores is print that the OCR dropped."""
    left = 10
    for word in words:
        if word.strip("_"):
            yield word, (left, 50 * row, left + 20 * len(word), 50 * row + 40)
        left += 20 * (len(word) + 1)


def alto_box(left, top, right, bottom):
    return f'HPOS="{left}" VPOS="{top}" WIDTH="{right - left}" HEIGHT="{bottom - top}"'


def file_of(kind, text):
    rows = [
        (list(boxes_of(line.split(), n)), (10, 50 * n, 1990, 50 * n + 40)) for n, line in enumerate(text.split("\n"), 1)
    ]
    if kind == "ALTO":
        # The first empty line has no String, and later ones have an empty one.
        strings = [[string(word, alto_box(*box)) for word, box in words] for words, _ in rows]
        strings = [line or [string("")] * ([] in strings[:n]) for n, line in enumerate(strings)]
        lines = (text_line(*line, attributes=alto_box(*box)) for line, (_, box) in zip(strings, rows, strict=True))
        return alto(block(*lines))
    if kind == "hOCR":
        bbox = "bbox {} {} {} {}".format
        return hocr(*(hocr_line(" ".join(hocr_word(w, bbox(*b)) for w, b in words), bbox(*box)) for words, box in rows))
    build = Builder("rlwg" if "glyphs" in kind else "rlw")
    texts = [" ".join(word for word, _ in words) for words, _ in rows]
    lines = (
        re.sub(
            "(<Coords[^>]*>).*(<TextEquiv >)",
            rf"\1{''.join(build.word(w, *b[:2]) for w, b in words)}\2",
            build.line(line),
        )
        for line, (words, _) in zip(texts, rows, strict=True)
    )
    return page_xml(region("".join(lines) + equiv("\n".join(texts))))


def heard(document, offers, correct=True, alternatives="candidates"):
    """Write the file with a candidate, given by its first token's place, on each of its pieces."""
    verdicts = [Verdict(False, 0.01) if token.text.isalpha() else None for token in document.pages[0].tokens]
    for first, offer in offers.items():
        for piece in range(offer.pieces):
            candidate = replace(offer, piece=piece)
            verdicts[first + piece] = Verdict(True, 0.9, (candidate,), candidate if correct else None)
    return document.annotated([tuple(verdicts)], 0.5, alternatives)


def scan(text, **options):
    return Candidate(text, 0.8, WHY, witnesses=("scan",), **options)


def assert_valid(kind, output):
    assert (findings(output) if "PAGE" in kind else alto_findings(output) if kind == "ALTO" else []) == []


def placed(output):
    return [(token.text, token.box[0], token.box[2], token.estimated) for token in opened(output).pages[0].tokens]


def spaced_file(kind, text):
    """Each mark has an element of its own, with the spaces that the text has around it."""
    parts = re.findall(r"( ?)(\w+|\S)", text)
    if kind == "PAGE":
        build = Builder("lw")
        return page_xml(region(build.line(text, [word for _, word in parts])))
    if kind == "ALTO":
        return alto(block(text_line("".join("<SP/>" * len(gap) + string(word) for gap, word in parts))))
    return hocr(hocr_line("".join(gap + hocr_word(word) for gap, word in parts))) if kind == "hOCR" else text
