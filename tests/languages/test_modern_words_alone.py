"""A pack that has never seen old text must leave a book its spelling, and still correct its errors."""

import re
from collections import Counter
from pathlib import Path

import pytest
import wordfreq
from model_books import corrected, judge, own_text, planted, proposal
from scanned_sample import PAGES

from ocrd_profiler.language.build.draft import Draft

pytestmark = pytest.mark.slow

OLD_WORD = "[uv]nn?d|auff|bey|ſeyn|zwey|daß|Th(urm|or|ür|eil|al)|gantz|ſtarck"


def pack_of_modern_words(code, folder):
    frequencies = wordfreq.get_frequency_dict(code, "small")
    # The web has nearly every short string as an abbreviation.
    words = {word: share for word, share in frequencies.items() if word.isalpha() and (len(word) > 3 or share > 1e-4)}
    lines = (f"{word} {round(1e8 * share)}\n" for word, share in words.items())
    (folder / "words.txt").write_text("".join(lines), encoding="utf-8")
    draft = Draft()
    draft.add_word_list(folder / "words.txt")
    draft.write(folder / "modern.pack")
    return str(folder / "modern.pack")


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    return pack_of_modern_words("de", tmp_path_factory.mktemp("de"))


def old_german():
    text = re.sub(r"\bu", "v", own_text("de-1880"))
    return re.sub(r"ei\b", "ey", text).replace("auf", "auff") + "Der Thurm stand im Thal, vnd der Rath that nichts.\n"


def learnt_edits(book):
    profile = book.book.profile
    spellings = {(pattern.modern, pattern.historical) for pattern in profile.historical_patterns}
    return spellings, {(error.correct, error.ocr) for error in profile.ocr_errors if error.expected > 1}


def test_old_german_is_the_books_spelling_and_its_errors_are_still_corrected(german):
    errors = {"kleinen Bahnhofe": "kleincn Bahnhofe", "nicht": "uicht", "Zimmer": "Zimmcr", "sprachen": "sprachcn"}
    book = judge(planted(errors, old_german()), language=german, correct=True, alternatives="search")
    assert corrected(book) == old_german().split()
    spellings, misreadings = learnt_edits(book)
    assert {("u", "v"), ("t", "th"), ("f", "ff")} <= spellings
    assert not {("u", "v"), ("i", "y"), ("", "h"), ("", "f")} & misreadings
    assert book["Thurm"].modern.text == "Turm"


def test_some_text_in_todays_spelling_does_not_make_a_pack_modernise(german, tmp_path):
    draft = Draft()
    draft.add_word_list(Path(german).with_name("words.txt"))
    draft.add_text(own_text("de-1880").replace("Thore", "Tore"))
    draft.write(tmp_path / "with-text.pack")
    assert (
        corrected(judge(old_german(), language=str(tmp_path / "with-text.pack"), correct=True)) == old_german().split()
    )


def test_old_polish_keeps_iest_and_woysko(tmp_path):
    old = own_text("pl") + "To jest wojsko, które jest wielkie, a wojna jest daleko, i mój kraj jest spokojny.\n"
    old = re.sub("j", "y", re.sub("j(?=[aąeęou])", "i", old))
    book = judge(planted({"przez": "prrez"}, old), language=pack_of_modern_words("pl", tmp_path), correct=True)
    assert {"iest", "woysko,"} <= set(old.split())
    assert corrected(book) == old.split()
    assert {("j", "i"), ("j", "y")} <= learnt_edits(book)[0]


def test_a_word_that_the_book_always_spells_in_its_own_way_stays(german):
    sentence = "Er kam dardurch in die Stadt, vnd wir sind dardurch reich geworden, aber dardurch nicht klug.\n"
    book = judge(
        planted({"nicht": "uicht"}, old_german()) + 2 * sentence, language=german, correct=True, alternatives="search"
    )
    assert corrected(book).count("dardurch") == 6
    assert book["dardurch"].modern.text == "dadurch"


def test_a_misreading_that_recurs_is_no_spelling(german):
    text = old_german().replace(" einen ", " eiuen ") + "Er sah eiuen Mann, vnd der hatte eiuen Hund.\n"
    book = judge(text, language=german)
    assert len(book.all("eiuen")) >= 3 and set(map(proposal, book.all("eiuen"))) == {"einen"}


def test_the_scan_confirms_the_books_spelling(german):
    book = judge(PAGES[:2], language=german, correct=True)
    old = Counter(token.text for token, _ in book.pairs if re.fullmatch(OLD_WORD, token.text))
    assert len(old) >= 4 and not old - Counter(corrected(book))
    assert any(verdict.correction.witnesses for _, verdict in book.pairs if verdict and verdict.correction)


def test_the_common_patterns_belong_to_the_extended_list(german):
    def learnt(pattern_list):
        patterns = judge(old_german(), language=german, pattern_list=pattern_list).book.profile.model["patterns"]
        return {(modern, historical) for _, modern, historical, *_ in patterns}

    assert ("z", "tz") in learnt("extended") - learnt("basic")
