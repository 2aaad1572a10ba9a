"""Bad OCR in a known language is judged, and a book in another language is left alone."""

from collections import Counter

import pytest
from model_books import ROOT, TEXT, judge, own_text, pages_of

from ocrd_profiler import Settings, apply_profile, dump_profile, load_profile
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.language.build.compile import pack_content
from ocrd_profiler.language.pack_file import write_pack
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model.prepare.language_fit import FEWEST_WORDS, LEAST_SCORE, count_words, measure_fit

CORPUS = ROOT.parent / "shared/corpus"
FOREIGN = {code: own_text(code) for code in ("pt", "cs")}
PORTUGUESE = FOREIGN["pt"]


def fits(text, **settings):
    return judge(text, rounds=0, **settings).book.profile.language_fits


@pytest.mark.parametrize("method", ["full", "paper"])
def test_a_portuguese_book_is_neither_flagged_nor_corrected_and_the_profile_says_so(method, caplog):
    book = judge(PORTUGUESE, method=method, correct=True)
    verdicts = {(v.suspicious, v.error_probability, v.candidates, v.correction) for _, v in book.pairs if v}
    assert verdicts == {(False, None, (), None)}
    assert (book.book.profile.language_fits, book.book.profile.estimated_word_error_rate) == (False, None)
    assert "No language pack fits" in caplog.text
    assert "build-language" in caplog.text


def test_the_saved_profile_of_a_portuguese_book_spares_even_a_short_page(tmp_path):
    (tmp_path / "profile.json").write_text(dump_profile(judge(PORTUGUESE).book.profile), encoding="utf-8")
    book = apply_profile(pages_of("velho moleiro"), load_profile(tmp_path / "profile.json"))
    assert [verdict.error_probability for verdict in book.verdicts[0]] == [None, None]


@pytest.mark.parametrize("code", FOREIGN)
def test_another_language_fits_its_own_word_list_and_no_built_in_pack(code, tmp_path):
    text = FOREIGN[code]
    assert not fits(text)
    assert not fits(text.replace("ſ", "f"))
    write_pack(tmp_path / "own.pack", *pack_content(code, text.split(), {}, (), (), ""))
    assert fits(text, language=str(tmp_path / "own.pack"))
    assert not fits(TEXT, language=str(tmp_path / "own.pack"))


def test_a_lexicon_of_the_user_can_make_a_language_fit(tmp_path):
    (tmp_path / "words.txt").write_text("\n".join(count_words(Counter(PORTUGUESE.split()))), encoding="utf-8")
    assert fits(PORTUGUESE, modern_lexicon=str(tmp_path / "words.txt"))


def test_german_does_not_fit_the_latin_pack():
    assert not fits(TEXT, language="la")


@pytest.mark.parametrize(
    "text",
    [" ".join(set(TEXT.split())), TEXT + PORTUGUESE, TEXT.replace("ſ", "f").replace("h", "b"), PORTUGUESE[:150]],
    ids=["a list of distinct words", "a part in Portuguese", "two letters always misread", "too short to tell"],
)
def test_what_may_be_german_is_judged(text):
    assert fits(text)


@pytest.mark.skipif(not CORPUS.is_dir(), reason="needs ../shared/corpus")
def test_every_short_work_of_the_corpus_fits_with_a_margin_down_to_its_pages():
    resources, scores = load_resources(Settings(language="de+la")), []
    for mets in [*CORPUS.glob("german/*/mets.xml"), *CORPUS.glob("latin/*/mets.xml")]:
        pages = [read_page(path, page_id).page for page_id, path in page_files(mets, "OCR").items()]
        counts = [count_words(Counter(token.text for token in page.tokens)) for page in pages]
        for words in (*counts, sum(counts, Counter())):
            if words.total() >= FEWEST_WORDS:
                scores.append(measure_fit(words, resources).score)
    assert min(scores) > LEAST_SCORE + 0.05
