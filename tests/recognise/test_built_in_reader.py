"""The built-in reader knows all that the built-in languages print, and what is no print."""

import random

import pytest
import wordfreq
from model_books import Judged, corrected, own_text
from PIL import Image, ImageDraw, ImageFont

from ocrd_profiler import Page, Settings, Token, profile_book
from ocrd_profiler.language.pack import BUILT_IN, load_pack
from ocrd_profiler.language.registry import KNOWN_LANGUAGES
from ocrd_profiler.model.witnesses.readings import decode, text_of
from ocrd_profiler.recognise.alphabet import label_of
from ocrd_profiler.recognise.inference import Recogniser
from ocrd_profiler.recognise.reader import built_in_reader
from ocrd_profiler.recognise.straighten import straighten
from training.practice.typefaces import LIBERATION
from training.reader.letters import required_characters

SIZE, LEADING = 40, 58


def font():
    return ImageFont.truetype(LIBERATION.path(), SIZE)


@pytest.mark.parametrize("path", sorted(BUILT_IN.glob("*.pack")), ids=lambda path: path.stem)
def test_it_has_every_letter_that_a_built_in_language_prints(path):
    pack = load_pack(path, lazily=True)
    common = wordfreq.top_n_list(path.stem, 5000) if path.stem in wordfreq.available_languages() else []
    words = [word for word, number in zip(common, pack.historical.find(common), strict=True) if number >= 0]
    patterns = [pattern.historical for pattern in pack.basic_patterns]
    printed = label_of("".join((*words, *patterns, KNOWN_LANGUAGES[path.stem].get("own_letters", ""))))
    assert printed and set(filter(str.isalpha, printed)) - set(built_in_reader().alphabet) == set()


def test_it_has_the_letters_and_signs_that_its_training_lists():
    assert set(required_characters()) - set(built_in_reader().alphabet) == set()


@pytest.mark.parametrize(
    "text",
    [
        "Änderung der Öfen, på två år",
        "Łódź i Poznań, żółć i gęś",
        "así llegó aquí el señor",
        "rose 42½ or 45% to £12 and $58",
        "das Wort λόγος oder ψυχή bei Plato",
    ],
)
def test_it_reads_accents_signs_and_greek(text):
    sheet = Image.new("L", (round(font().getlength(text)) + 20, LEADING), 255)
    ImageDraw.Draw(sheet).text((10, 42), text, 0, font(), "ls")
    reader = built_in_reader()
    assert text_of(decode(Recogniser(reader).read(straighten(sheet)).costs, reader.alphabet)) == text


def page_with_a_stray_line(folder, paint):
    """The OCR has made a line of words out of whatever `paint` draws under the text."""
    words, scan, tokens = own_text("en-1880").split(), Image.new("L", (1300, 14 * LEADING), 255), []
    draw = ImageDraw.Draw(scan)
    for row in range(10):
        x, y = 40, LEADING * (row + 1.5)
        for word in words[8 * row : 8 * row + 8]:
            draw.text((x, y), word, 0, font(), "ls")
            tokens.append(Token(word, line=row, box=tuple(map(round, draw.textbbox((x, y), word, font(), "ls")))))
            x += font().getlength(f"{word} ")
    top = 12 * LEADING
    paint(draw, top)
    stray = [
        Token(word, line=10, confidence=0.3, box=(x, top, x + 190, top + 40))
        for word, x in (("EEmw", 300), ("nnuxm", 520))
    ]
    scan.save(folder / "scan.png")
    page = Page("p1", (*tokens, *stray), size=scan.size, image=str(folder / "scan.png"))
    return corrected(Judged(profile_book([page], Settings(correct=True, threads=1)))), words[:80]


def test_words_that_are_made_of_a_worn_rule_are_removed(tmp_path):
    def rule(draw, top):
        chance = random.Random(1)
        for x in range(280, 730, 6):
            draw.rectangle((x, top + 16 + chance.randint(-2, 2), x + 6, top + 24 + chance.randint(-2, 2)), 0)

    found, printed = page_with_a_stray_line(tmp_path, rule)
    assert found == printed


def test_words_that_lie_on_blank_paper_stay(tmp_path):
    found, printed = page_with_a_stray_line(tmp_path, lambda draw, top: None)
    assert found[:-2] == printed and len(found) == len(printed) + 2
