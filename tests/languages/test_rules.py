"""The rules for numbers, long s and J are data of the language."""

import json
from dataclasses import replace

import pytest
from model_books import decided

from ocrd_profiler import ProfilerError, Settings
from ocrd_profiler.language.build.rules_file import read_rules_file
from ocrd_profiler.language.lexicon import lexicon_key
from ocrd_profiler.language.orthography import FRAKTUR, shipped_orthography, shipped_rules
from ocrd_profiler.language.registry import KNOWN_LANGUAGES
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.language.rules import GENERAL_RULES, Rules
from ocrd_profiler.model.decide.numbers import changes_number, well_formed_numbers
from ocrd_profiler.model.parameters.background import Background
from ocrd_profiler.model.parameters.style import Style
from ocrd_profiler.model.parameters.weights import Priors


def test_a_unit_keeps_its_number_in_the_language_that_has_it():
    polish = Rules.from_json({"units": ["zł"]})
    assert (decided("5zł", {"5zł": "szły"}), decided("5zł", {"5zł": "szły"}, rules=polish)) == ("szły", "5zł")
    assert (well_formed_numbers("50zł"), well_formed_numbers("50zł", polish)) == ([], ["50"])


def test_a_book_knows_the_ordinals_of_the_languages_that_it_quotes():
    def rules(language):
        settings = Settings(language=language)
        return Background(load_resources(settings), Priors({}, {}), settings).rules

    assert not changes_number("3me", "âme", rules("de"))
    assert changes_number("3me", "âme", rules("de+fr"))


def test_two_capital_i_may_be_a_word_in_french_but_not_in_german():
    assert not changes_number("II", "Il", shipped_rules("fr"))
    assert changes_number("II", "Il", shipped_rules("de"))


def test_the_language_says_where_s_is_round_until_the_book_shows_otherwise():
    rules = Rules.from_json({"round_s_before": "bh"})
    assert Style.of(["eſt"], rules).round_s_before == "bh"
    assert Style.of(["deſhonneur"] * 3, rules).round_s_before == "b"


def test_the_language_says_before_which_letters_the_one_capital_is_a_j():
    swedish = Rules.from_json({"j_before": "aeouyåäö"})
    assert (lexicon_key("Iylland"), lexicon_key("Iylland", replace(FRAKTUR, rules=swedish))) == ("iylland", "jylland")
    assert (Style().capital_i("ylland"), Style().capital_i("ylland", swedish)) == ("I", "J")


@pytest.mark.parametrize("code", KNOWN_LANGUAGES)
def test_the_rules_of_a_known_language_survive_being_stored(code):
    rules = shipped_rules(code)
    assert Rules.from_json(json.loads(json.dumps(rules.to_json()))) == rules


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_file_changes_only_the_rules_that_it_names(tmp_path, encoding):
    (path := tmp_path / "rules.json").write_text('{"rules": {"units": ["re\u0301is"]}}', encoding=encoding)
    french = shipped_orthography("fr")
    assert read_rules_file(path, french) == replace(french, rules=replace(french.rules, units=("réis",)))
    assert read_rules_file(path, FRAKTUR).rules.ordinal_endings == GENERAL_RULES.ordinal_endings


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("units: rs", "Expecting value"),
        ('{"units": ["rs"]}', 'neither "orthography" nor "rules"'),
        ('{"rules": {"unit": ["rs"]}}', ".rules.unit is none of the rules"),
        pytest.param(json.dumps({"rules": {"x" * 5000: []}}), "xx...] is none of the rules", id="a long key"),
        ('{"rules": {"units": "rs"}}', '.rules.units is "rs", but must be a list'),
        ('{"rules": {"units": ["a b"]}}', "must be one word"),
        ('{"rules": {"j_before": "[a-z]"}}', "letters alone"),
        ('{"orthography": {"elision": []}}', ".orthography.elision is none of"),
        ('{"orthography": {"same_capitals": "I"}}', "is no orthography"),
    ],
)
def test_a_bad_file_of_rules_is_refused_with_its_cause(tmp_path, content, cause):
    (path := tmp_path / "rules.json").write_text(content)
    with pytest.raises(ProfilerError) as raised:
        read_rules_file(path, FRAKTUR)
    assert str(raised.value).startswith(f"{path}: ") and cause in str(raised.value)
