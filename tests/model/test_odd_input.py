"""Books that are hardly books, and damaged files."""

import json
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from model_books import TEXT, judge

from ocrd_profiler import (
    Page,
    ProfilerError,
    Settings,
    Token,
    Truth,
    apply_profile,
    dump_profile,
    load_profile,
    profile_book,
    profile_words,
)
from ocrd_profiler.language.build.compile import pack_content
from ocrd_profiler.language.pack_file import write_pack
from ocrd_profiler.model.parameters.weights import SHIPPED

pytestmark = pytest.mark.slow

METHODS = pytest.mark.parametrize("method", ["full", "paper"])


@METHODS
@pytest.mark.parametrize("pages", [[], [Page("1", ())], [Page("1", (Token("1648"), Token("."), Token("")))]])
def test_a_book_without_words_has_no_estimate(method, pages):
    book = profile_book(pages, Settings(method=method))
    assert book.verdicts == tuple((None,) * len(page.tokens) for page in pages)
    assert (book.profile.words, book.profile.estimated_word_error_rate) == (0, None)


@METHODS
def test_a_word_of_ten_thousand_letters_is_just_flagged(method):
    garbage = "xqzvk" * 2000
    verdict = judge(f"{TEXT[:300]} {garbage} {TEXT[300:600]}", method=method)[garbage]
    assert (verdict.suspicious, verdict.candidates) == (True, ())


def test_one_string_is_not_taken_for_a_list_of_letters():
    with pytest.raises(ProfilerError, match="list of words"):
        profile_words("Der Thurm")


ODD = "aenſsßIJİıǅẞﬃæ-¬⸗=.,1²\u0364\u0303\u00ad\u200d\u202e\uf502\ue000\ufffd\U0001d504\U0001f600אλ中\0\1\4\t\n "
TEXTS = st.text(ODD, max_size=8) | st.text(max_size=5) | st.sampled_from(["Thurm", "vnd", "ge-", "ſchrie", "ben"])
TRUTHS = st.builds(Truth, TEXTS, st.sampled_from(["ground truth", "corrections"]), st.integers(0, 1), st.just(2))
TOKENS = st.builds(
    Token,
    TEXTS,
    line=st.integers(0, 2),
    running=st.booleans(),
    confidence=st.none() | st.floats(0, 1),
    box=st.none() | st.tuples(*[st.integers(0, 50)] * 4),
    truth=st.none() | st.builds(Truth, TEXTS) | TRUTHS,
)


@METHODS
@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(TOKENS, max_size=12), min_size=1, max_size=2))
def test_any_text_gets_a_verdict_for_each_word_and_a_profile_that_can_be_saved(method, tmp_path_factory, pages):
    pages = [Page(str(number), tuple(tokens)) for number, tokens in enumerate(pages)]
    book = profile_book(pages, Settings(method=method, correct=True))
    for page, verdicts in zip(pages, book.verdicts, strict=True):
        for token, verdict in zip(page.tokens, verdicts, strict=True):
            if any(map(str.isalpha, token.text)):
                assert 0 <= (verdict.error_probability or 0) <= 1
                assert verdict.error_probability is not None or not token.text.isascii()
    path = tmp_path_factory.getbasetemp() / "odd.json"
    path.write_text(dump_profile(book.profile), encoding="utf-8")
    assert dump_profile(load_profile(path)) == dump_profile(book.profile)


DAMAGE = {
    "empty": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "other JSON": lambda data: b'{"format_version": 1}',
    "a list": lambda data: b"[1]",
    "newer": lambda data: re.sub(rb'("format_version": ?)\d', rb"\g<1>9", data),
}
DAMAGED = pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)


@pytest.mark.parametrize("damage", [*DAMAGE.values(), lambda data: data[:-9] + b"garbled!!"], ids=[*DAMAGE, "garbled"])
def test_a_damaged_pack_is_refused_by_name(damage, tmp_path):
    path = tmp_path / "own.pack"
    write_pack(path, *pack_content("own", TEXT.split(), {}, (), (), ""))
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ProfilerError, match="own.pack"):
        judge("Der Thurm", language=str(path))


@DAMAGED
def test_damaged_weights_are_refused_by_name(damage, tmp_path):
    (tmp_path / "own.json").write_bytes(damage(SHIPPED.read_bytes()))
    with pytest.raises(ProfilerError, match="own.json"):
        judge("Der Thurm", weights=str(tmp_path / "own.json"))


def test_weights_for_other_features_are_refused(tmp_path):
    weights = json.loads(SHIPPED.read_bytes())
    weights["detector"]["names"][0] = "moon_phase"
    (tmp_path / "own.json").write_text(json.dumps(weights))
    with pytest.raises(ProfilerError, match="moon_phase"):
        judge("Der Thurm", weights=str(tmp_path / "own.json"))


@DAMAGED
def test_a_damaged_profile_is_refused_by_name(damage, tmp_path):
    (tmp_path / "own.json").write_bytes(damage(dump_profile(judge("Der Tnurm").book.profile).encode()))
    with pytest.raises(ProfilerError, match="own.json"):
        load_profile(tmp_path / "own.json")


@METHODS
def test_a_profile_that_lacks_a_part_of_its_model_is_refused(method):
    book = judge("Der Tnurm", method=method).book
    assert book.profile.model
    for lost in book.profile.model.keys() - {"head_words"}:  # which older profiles lack
        model = {name: part for name, part in book.profile.model.items() if name != lost}
        with pytest.raises(ProfilerError, match="damaged"):
            apply_profile(book.pages, replace(book.profile, model=model))
