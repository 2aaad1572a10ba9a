from ocrd_profiler.language.build.discovery import pair_with_lexicon
from ocrd_profiler.language.build.mining import mine_patterns
from ocrd_profiler.language.patterns import format_pattern


def mined(text):
    patterns = mine_patterns(tuple(pair.split("/")) for pair in text.split())
    return {format_pattern(pattern): count for pattern, count in patterns.items()}


def test_an_added_letter_goes_with_the_neighbour_that_recurs():
    assert mined("werck/werk danck/dank volck/volk thurm/turm rath/rat theil/teil") == {"k:ck": 3, "t:th": 3}


def test_two_spellings_side_by_side_stay_two_patterns():
    found = mined("bey/bei zwey/zwei frey/frei laſt/last ſohn/sohn reyſe/reise")
    assert found == {"i:y": 4, "s:ſ": 3}


def test_a_spelling_of_the_first_letter_alone_is_anchored():
    assert mined("vnd/und vm/um vfer/ufer vhr/uhr vns/uns") == {"^u:^v": 5}


def test_a_spelling_takes_the_letter_that_always_follows():
    assert mined("avoit/avait foible/faible anglois/anglais monnoie/monnaie roide/raide") == {"ai:oi": 5}


def test_a_nasal_bar_stays_on_its_letter():
    assert mined("kom̃t/kommt him̃el/himmel im̃er/immer") == {"mm:m̃": 3}


def test_one_word_makes_no_pattern_however_often_it_occurs():
    assert mined("thurm/turm " * 10) == {}


def test_old_words_find_their_modern_forms_and_endings_are_not_taken_for_spellings():
    stems = ["grün", "klein", "schön", "breit", "hart", "weich", "rund"]
    lexicon = (
        {stem + "e" for stem in stems} | {stem + "er" for stem in stems[:4]} | {"teilen", "türme", "raten", "taten"}
    )
    text = [stem + ending for stem in stems for ending in ("e", "er")] + ["theilen", "thürme", "rathen", "thaten"]
    pairs = pair_with_lexicon(dict.fromkeys(text, 1), lexicon | {"harte", "runde"})
    assert dict(pairs) == {"theilen": "teilen", "thürme": "türme", "rathen": "raten", "thaten": "taten"}
