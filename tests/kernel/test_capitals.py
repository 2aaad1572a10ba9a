"""Capitals that stand for more than one small letter."""

import numpy as np
import pytest

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import character_arrays
from ocrd_profiler.language.lexicon import make_lexicon

PLAIN, FRAKTUR, FRENCH = native.Capitals("", ""), native.Capitals("IJ", ""), native.Capitals("", "EéEê")


def language(capitals, *words):
    lexicon, characters = make_lexicon(dict.fromkeys(words, 0.1)), character_arrays(["a"], "a")["table"]
    parts = lexicon, lexicon, native.CharacterModel(characters, "a"), lexicon
    return native.Language(*parts, [], [0.5, 0.5, 1e-20, 1e-20], capitals)


@pytest.mark.parametrize(
    ("capitals", "word", "key"),
    [
        (PLAIN, "Jahr", "jahr"),
        (PLAIN, "Haſe", "hase"),
        (FRAKTUR, "Jahr", "Iahr"),
        (FRAKTUR, "Iahr", "Iahr"),
        (FRAKTUR, "JſT", "Ist"),
        (FRAKTUR, "jahr", "jahr"),
        (FRAKTUR, "Etat", "etat"),
        (FRENCH, "Etat", "Etat"),
        (FRENCH, "État", "état"),
        (FRENCH, "Jour", "jour"),
        (FRENCH, "", ""),
    ],
)
def test_a_key_is_in_lower_case_but_for_an_ambiguous_first_capital(capitals, word, key):
    assert capitals.key(word) == key


@pytest.mark.parametrize(
    ("capitals", "printed", "modern"),
    [
        (FRAKTUR, "Iahr", "jahr"),
        (FRAKTUR, "Jst", "ist"),
        (FRAKTUR, "iahr", None),
        (PLAIN, "Iahr", None),
        (FRENCH, "Etat", "état"),
        (FRENCH, "Etre", "être"),
        (FRENCH, "etat", None),
        (PLAIN, "Etat", None),
    ],
)
def test_an_ambiguous_capital_stands_for_each_of_its_letters(capitals, printed, modern):
    [found] = native.modernise([language(capitals, "jahr", "ist", "état", "être")], [capitals.key(printed)], 0, 1)
    assert (found and found[1]) == modern


@pytest.mark.parametrize(("capitals", "printed"), [(FRAKTUR, "Iahr"), (PLAIN, "Jahr")])
def test_the_search_prints_the_one_capital_that_two_letters_share(capitals, printed):
    channel = native.Channel([("I", "T"), ("J", "T")], np.ones(2), 9, 9, 9)
    searcher = native.Searcher(channel, [language(capitals, "jahr")], [], False)
    assert searcher.search(["Tahr"], np.full(1, 99), (9, 9, 1, 9), 1)[0] == [[printed]]


@pytest.mark.parametrize(("same", "bare"), [("I", ""), ("IJY", ""), ("", "E")])
def test_capitals_come_in_pairs(same, bare):
    with pytest.raises(ValueError, match="pairs"):
        native.Capitals(same, bare)
